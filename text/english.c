/* english.c - finds the English among words that the scheme can spell.
 *
 * Invariant: a word with a diacritic is never English, and no word is without evidence: a letter
 * that the scheme lacks, a word or ending of data/schemes/words.tsv, or sounds that Sanskrit lacks.
 * Words that give none (Jan, na ca tat) go with the clause that they stand in. */
#include "base/intern.h"
#include "base/table.h"
#include "text/once.h"
#include "text/rarities.h"
#include "text/sounds.h"
#include "text/tokens.h"

typedef enum { ENGLISH, EITHER, SANSKRIT, ENDING, INTRODUCES, ODD, NEUTRAL, N_VERDICTS } verdict;

enum {
    MAX_LISTED = 24, /* letters of a word that is looked up */
    MIN_STEM = 2,
    MIN_ENDING = 3,
    MAX_ENDING = 5,
    MIN_ODD = 4 /* letters: shorter words may be roots, affixes or the alphabet */
};

/* Each key is the first letter of its kind, or w for a whole word, and then the text. */
typedef struct {
    vc_intern keys;
    VC_VEC(uint8_t) verdicts;
} word_list;

static vc_status add_row(void *context, const vc_row *row, vc_error *err) {
    static const char *const kinds[] = {"english", "either", "sanskrit", "ending", "introduces"};
    word_list *list = context;
    size_t kind = 0;
    while (kind < VC_COUNT(kinds) && strcmp(row->cells[0], kinds[kind]) != 0)
        kind++;
    if (kind == VC_COUNT(kinds))
        return vc_fail(err, VC_ERR_FORMAT, "there is no kind \"%s\"", row->cells[0]);
    for (const char *word = row->cells[1]; *word; word += strspn(word, " ")) {
        char key[MAX_LISTED + 1] = {kind < ENDING ? 'w' : kinds[kind][0]};
        size_t length = strcspn(word, " ");
        if (length > MAX_LISTED)
            return vc_fail(err, VC_ERR_FORMAT, "a word has more than %d letters", MAX_LISTED);
        memcpy(key + 1, word, length);
        uint32_t id = vc_intern_add(&list->keys, key, length + 1);
        if (id == VC_NO_ID || (id == list->verdicts.n && !VC_PUSH(list->verdicts, (uint8_t)kind)))
            return vc_fail_memory(err);
        word += length;
    }
    return VC_OK;
}

static vc_status fill(void *table, vc_error *err) {
    return vc_table_read("schemes/words.tsv", add_row, table, err);
}

typedef struct {
    vc_scan *scan;
    const word_list *list;
    const vc_sounds *sounds;
    size_t n_sure;
} judge;

/* key[0] is overwritten. */
static verdict look_up(const judge *j, char kind, char *key, size_t length) {
    key[0] = kind;
    uint32_t id = vc_intern_find(&j->list->keys, key, length + 1);
    return id == VC_NO_ID ? NEUTRAL : j->list->verdicts.at[id];
}

/* Whether one of the last few letters of `key`, which begin at key[1], begins a listed end. */
static bool has_listed_end(const judge *j, char kind, char *key, size_t length, size_t min_stem) {
    for (size_t n = MAX_ENDING + 1; n >= MIN_ENDING; n--)
        if (length >= n + min_stem && look_up(j, kind, key + length - n, n) != NEUTRAL)
            return true;
    return false;
}

static const vc_character *first_of(const judge *j, const vc_token *token) {
    return j->scan->characters.at + token->first;
}

static bool ends_in_colon(const judge *j, const vc_token *token) {
    return token->kind == VC_TOKEN_WORD && j->scan->characters.at[token->end - 1].code == ':';
}

static bool capitals_are_letters(const vc_token *token) {
    return token->scheme == VC_SCHEME_SLP1 || token->scheme == VC_SCHEME_HK ||
           token->scheme == VC_SCHEME_ITRANS || token->scheme == VC_SCHEME_WX ||
           token->scheme == VC_SCHEME_BARAHA;
}

static verdict listed(const judge *j, const vc_token *token) {
    const vc_character *text = first_of(j, token);
    size_t length = token->end - token->first - (text[token->end - token->first - 1].code == ':');
    char key[MAX_LISTED + 1];
    size_t n_capitals = 0;
    if (length > MAX_LISTED)
        return NEUTRAL;
    for (size_t i = 0; i < length; i++) {
        key[i + 1] = (char)(text[i].capital ? text[i].code | 0x20 : text[i].code);
        n_capitals += i > 0 && text[i].capital;
    }
    if (capitals_are_letters(token) && n_capitals > 0 && (n_capitals + 1 < length || length < 4))
        return NEUTRAL;
    verdict found = look_up(j, 'w', key, length);
    if (found != NEUTRAL || key[length] == 'a')
        return found;
    return has_listed_end(j, 'e', key, length, MIN_STEM) ? ENGLISH : NEUTRAL;
}

static verdict verdict_on(judge *j, const vc_token *token) {
    if (!token->ascii)
        return token->kind == VC_TOKEN_WORD ? SANSKRIT : NEUTRAL;
    verdict found = listed(j, token);
    j->n_sure += found == ENGLISH;
    if (token->kind == VC_TOKEN_FOREIGN)
        return ENGLISH;
    if (found == NEUTRAL && vc_rarities_of(j->scan, token).n_loans > 0)
        return ODD;
    if (found != NEUTRAL || token->n_letters < MIN_ODD)
        return found;
    const vc_letter *letters = j->scan->letters.at + token->first_letter;
    if (vc_count_oddities(j->sounds, letters, token->n_letters))
        return ODD;
    for (size_t i = 0; i < token->n_letters && !first_of(j, token)->capital; i++)
        if (letters[i].phoneme == 'B' || letters[i].phoneme == 'D' || letters[i].phoneme == 'H')
            return SANSKRIT;
    return NEUTRAL;
}

static bool is_word(const vc_token *token) {
    return token->kind == VC_TOKEN_WORD || token->kind == VC_TOKEN_FOREIGN;
}

/* Daṇḍas, brackets, colons, labels and line breaks end a clause; commas and numbers do not. */
static bool ends_clause(const judge *j, const vc_token *token) {
    uint32_t code = first_of(j, token)->code;
    if (token->kind == VC_TOKEN_LABEL || ends_in_colon(j, token))
        return true;
    if (token->kind == VC_TOKEN_SIGN && (code == u'।' || code == u'॥' || code == u'—' ||
                                         (code < VC_N_ASCII && strchr("|/()[]{}:=\"", (int)code))))
        return true;
    const vc_character *after = j->scan->characters.at + token->end;
    while (after->kind == VC_CHAR_SPACE)
        after++;
    return vc_is_blank(after);
}

static void judge_clause(judge *j, vc_token *first, vc_token *end) {
    size_t counts[N_VERDICTS] = {0}, n_words = 0;
    bool oddities_tell = true;
    for (vc_token *token = first; token < end; token++) {
        if (!is_word(token))
            continue;
        verdict found = verdict_on(j, token);
        if (found == ENGLISH)
            token->kind = VC_TOKEN_FOREIGN;
        oddities_tell &= !capitals_are_letters(token);
        counts[found]++;
        n_words++;
    }
    size_t sure = counts[ENGLISH], odd = counts[ODD];
    bool english = sure ? 2 * (sure + odd) + counts[EITHER] > 2 * counts[SANSKRIT] &&
                              3 * (sure + odd + counts[EITHER]) >= n_words
                        : oddities_tell && odd && !counts[SANSKRIT] &&
                              2 * odd + counts[EITHER] > n_words + (n_words == 1);
    for (vc_token *token = first; english && token < end; token++)
        if (token->kind == VC_TOKEN_WORD && token->ascii)
            token->kind = VC_TOKEN_FOREIGN;
}

/* "Narayana: Hitopadesa", in a scheme that would have given both their diacritics. */
static bool is_heading(const judge *j) {
    size_t n_words = 0, n_colons = 0;
    for (size_t i = 0; i < j->scan->tokens.n; i++) {
        const vc_token *token = &j->scan->tokens.at[i];
        if (is_word(token) &&
            (!token->ascii || !first_of(j, token)->capital || token->scheme > VC_SCHEME_ISO))
            return false;
        n_colons += j->scan->characters.at[token->end - 1].code == ':' && i + 1 < j->scan->tokens.n;
        n_words += is_word(token);
    }
    return n_words > 1 && n_colons == 1;
}

static bool has_true_visarga(const judge *j) {
    for (size_t i = 0; i < j->scan->characters.n; i++)
        if (j->scan->characters.at[i].code == u'ḥ')
            return true;
    return false;
}

static bool introduces(const judge *j, const vc_token *token) {
    char key[MAX_ENDING + 2];
    size_t n_letters = token->n_letters - 1;
    size_t length = n_letters <= MAX_ENDING ? n_letters : MAX_ENDING + 1;
    for (size_t i = 0; i < length; i++)
        key[i + 1] = j->scan->letters.at[token->first_letter + n_letters - length + i].phoneme;
    return has_listed_end(j, 'i', key, length, 0);
}

/* Gives back the colon at the end of a word that introduces speech, or in a passage that knows how
 * to write a visarga. It becomes a token of its own, so they are moved up from the end. */
static bool free_colons(judge *j, size_t n_colons) {
    vc_scan *scan = j->scan;
    bool always = has_true_visarga(j);
    size_t from = scan->tokens.n, to = from + n_colons, end = to;
    if (!VC_RESERVE(scan->tokens, to))
        return false;
    while (from > 0) {
        vc_token token = scan->tokens.at[--from];
        if (ends_in_colon(j, &token) && (always || introduces(j, &token))) {
            scan->tokens.at[--to] = (vc_token){token.end - 1, token.end, .kind = VC_TOKEN_SIGN};
            token.end--;
            token.n_letters--;
            scan->letters.at[token.first_letter + token.n_letters - 1].with_next = 0;
        }
        scan->tokens.at[--to] = token;
    }
    scan->tokens.n = end - to;
    memmove(scan->tokens.at, scan->tokens.at + to, scan->tokens.n * sizeof *scan->tokens.at);
    return true;
}

vc_status vc_judge_words(vc_scan *scan, size_t *n_sure, vc_error *err) {
    static word_list list;
    static atomic_bool filled;
    judge j = {.scan = scan, .list = &list};
    size_t n_ascii = 0, n_colons = 0;
    for (size_t i = 0; i < scan->tokens.n; i++) {
        n_ascii += scan->tokens.at[i].ascii;
        n_colons += ends_in_colon(&j, &scan->tokens.at[i]);
    }
    if (n_ascii || n_colons) {
        VC_TRY(vc_once(&filled, fill, &list, err));
        VC_TRY(vc_sounds_get(&j.sounds, err));
    }
    bool heading = n_ascii && is_heading(&j);
    for (size_t first = 0, i = 0; n_ascii && i < scan->tokens.n; i++) {
        vc_token *token = &scan->tokens.at[i];
        if (heading && is_word(token)) {
            token->kind = VC_TOKEN_FOREIGN;
            j.n_sure++;
        } else if (!heading && ends_clause(&j, token)) {
            judge_clause(&j, scan->tokens.at + first, token + 1);
            first = i + 1;
        }
    }
    if (n_sure)
        *n_sure = j.n_sure;
    return n_colons == 0 || free_colons(&j, n_colons) ? VC_OK : vc_fail_memory(err);
}
