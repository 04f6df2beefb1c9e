/* sound.c - matches two splits from left to right. Each step takes the same word from both, or one
 * word from either side and its members from the other.
 *
 * No sandhi rule is used, so that the figure does not depend on the grammar that it judges. The
 * letters next to a cut are simply ignored. A letter here is one code point. */
#include "corpus/eval/sound.h"

#include "base/vec.h"
#include <string.h>

enum {
    MAX_MEMBERS = 6,    /* that one word may be opened into */
    IGNORED_AT_END = 2, /* letters of a member that stands before a cut */
    MAX_AT_CUT = 5      /* letters of the whole word that may stand for those ignored at one cut */
};

static const char *const bound_prefixes[] = {"a", "an", "su", "sa"};
/* Indeclinables that may be written in one word with the next word, or with the one before. */
static const char *const prefixes[] = {"ati",   "duḥ",   "niḥ",  "yathā", "prati",
                                       "antaḥ", "punaḥ", "saha", "nānā"};
static const char *const suffixes[] = {"vat", "cit", "cana"};

static bool is_among(const char *form, const char *const *list, size_t n_listed) {
    for (size_t i = 0; i < n_listed; i++)
        if (strcmp(form, list[i]) == 0)
            return true;
    return false;
}

bool vc_is_bound_prefix(const char *form) {
    return is_among(form, bound_prefixes, VC_COUNT(bound_prefixes));
}

static bool may_join(const vc_scored_word *left, const vc_scored_word *right) {
    return left->compound || vc_is_bound_prefix(left->form) ||
           is_among(left->form, prefixes, VC_COUNT(prefixes)) ||
           is_among(right->form, suffixes, VC_COUNT(suffixes));
}

/* Skips one letter, but never the end of the string. */
static const char *next_letter(const char *text) {
    if (*text)
        text++;
    while ((*text & 0xC0) == 0x80)
        text++;
    return text;
}

static size_t count_letters(const char *text) {
    size_t n_letters = 0;
    for (; *text; text = next_letter(text))
        n_letters++;
    return n_letters;
}

/* What follows if `word` begins with the first letters of `member`, and else NULL. A member's n may
 * have become ṇ in the compound. */
static const char *skip_letters(const char *word, const char *member, size_t n_letters) {
    for (; n_letters > 0; n_letters--) {
        size_t n_bytes = (size_t)(next_letter(member) - member);
        if (strncmp(word, member, n_bytes) != 0 &&
            !(*member == 'n' && strncmp(word, "ṇ", strlen("ṇ")) == 0))
            return NULL;
        word = next_letter(word);
        member += n_bytes;
    }
    return word;
}

/* Whether the members spell `word`, apart from the letters at the cuts. After a cut, a member's
 * first letter is ignored. It recurses once for each member. */
static bool spells(const char *word, const vc_scored_word *members, size_t n_members,
                   bool after_cut) {
    const char *member = after_cut ? next_letter(members->form) : members->form;
    size_t n_letters = count_letters(member), n_ignored = n_members > 1 ? IGNORED_AT_END : 0;
    word = skip_letters(word, member, n_letters > n_ignored ? n_letters - n_ignored : 0);
    if (!word || n_members == 1)
        return word && !*word;
    for (int n_skipped = 0; n_skipped < MAX_AT_CUT && *word; n_skipped++) {
        word = next_letter(word);
        if (spells(word, members + 1, n_members - 1, true))
            return true;
    }
    return false;
}

/* Bit n is set if the n words of `side` that start at `first` are `word` opened as a compound. */
static unsigned openings(const char *word, vc_scored_words side, size_t n_tagged, size_t first) {
    unsigned found = 0;
    for (size_t n = 2; n <= MAX_MEMBERS && first + n <= side.n_words; n++) {
        size_t left = first + n - 2;
        if (left < n_tagged && !may_join(&side.words[left], &side.words[left + 1]))
            break;
        if (spells(word, &side.words[first], n, false))
            found |= 1u << n;
    }
    return found;
}

/* When round j begins, bit k of reached[i] says that the first i words of `want` match the first
 * j + k of `got`. No step takes more than MAX_MEMBERS words, so a byte holds all that lies ahead.
 */
bool vc_is_sound(vc_scored_words want, size_t n_tagged, vc_scored_words got, uint8_t *working) {
    _Static_assert(MAX_MEMBERS < 8, "a step must fit in a byte");
    uint8_t *reached = memset(working, 0, want.n_words + 1);
    reached[0] = 1;
    for (size_t j = 0; j < got.n_words; j++) {
        const char *found = got.words[j].form;
        for (size_t i = 0; i < want.n_words; i++) {
            if (!(reached[i] & 1))
                continue;
            if (strcmp(want.words[i].form, found) == 0)
                reached[i + 1] |= 1u << 1;
            reached[i + 1] |= openings(want.words[i].form, got, got.n_words, j);
            unsigned in_gold = openings(found, want, n_tagged, i);
            for (size_t n = 2; n <= MAX_MEMBERS; n++)
                if (in_gold & (1u << n))
                    reached[i + n] |= 1u << 1;
        }
        for (size_t i = 0; i <= want.n_words; i++)
            reached[i] >>= 1;
    }
    return reached[want.n_words] & 1;
}
