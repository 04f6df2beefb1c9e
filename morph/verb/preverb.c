/* preverb.c - chains of preverbs: joining one to a verb, taking one off, and preverbs.tsv.
 *
 * Only a handful of joints occur between a preverb and its verb, so they are written out here
 * rather than looked up in the table of sandhi: the segmenter needs a lemma for each candidate
 * word, and cannot afford more. A test holds these joints to that table. */
#include "base/table.h"
#include "morph/sandhi/retroflex.h"
#include "morph/sandhi/spell.h"
#include "morph/verb/tables.h"

static bool is_in(char phoneme, const char *set) {
    return phoneme && strchr(set, phoneme);
}

static bool is_voiced(char phoneme) {
    return !is_in(phoneme, "kKcCwWtTpPSzs");
}

/* Whether the word begins as one of `beginnings`, which are parted by spaces. */
static bool begins_as(const char *word, const char *beginnings) {
    size_t n_bytes;
    for (const char *each; (each = vc_next_token(&beginnings, ' ', &n_bytes));)
        if (strncmp(word, each, n_bytes) == 0)
            return true;
    return false;
}

/* What replaces the prefix's last phoneme and the first n_eaten of the word. */
typedef struct {
    char text[4];
    size_t n_eaten;
    bool lengthens; /* the vowel before it */
} joint;

static joint join_vowels(char last, const char *word) {
    char first = word[0];
    if (is_in(last, "aA")) {
        if (is_in(first, "fF"))
            return (joint){"Ar", 1, false}; /* 6.1.91 */
        if (begins_as(word, "ej eza ezit ehi"))
            return (joint){"e", 1, false}; /* 6.1.94; but praiti and praidhate (6.1.89) */
        static const char firsts[] = "aAiIuUeEoO", results[] = "AAeeooEEoO";
        const char *found = strchr(firsts, first);
        return (joint){{found ? results[found - firsts] : first}, 1, false};
    }
    if (is_in(last, "iI"))
        return is_in(first, "iI") ? (joint){"I", 1, false} : (joint){"y", 0, false};
    if (is_in(last, "uU"))
        return is_in(first, "uU") ? (joint){"U", 1, false} : (joint){"v", 0, false};
    return (joint){{last}, 0, false};
}

static joint join_after_t(const char *word) {
    static const char firsts[] = "cCjJwWqQlnm", results[] = "ccjjwwqqlnn";
    if (word[0] == 'h')
        return (joint){"dD", 1, false};
    if (word[0] == 'S')
        return (joint){"cC", 1, false};
    if (is_in(word[0], firsts))
        return (joint){{results[strchr(firsts, word[0]) - firsts]}, 0, false};
    return (joint){{is_voiced(word[0]) ? 'd' : 't'}, 0, false};
}

/* After s or r, which `vowel` precedes. */
static joint join_after_visarga(char vowel, char last, const char *word) {
    bool after_a = is_in(vowel, "aA");
    if (word[0] == 'r')
        return (joint){"", 0, true};
    if (is_voiced(word[0]))
        return (joint){"r", 0, false};
    if (is_in(word[0], "cC"))
        return (joint){"S", 0, false};
    if (is_in(word[0], "tT"))
        return (joint){"s", 0, false};
    if (is_in(word[0], "Szs") || (word[0] == 'k' && word[1] == 'z') || (after_a && last == 'r'))
        return (joint){"H", 0, false};
    return (joint){{after_a ? 's' : 'z'}, 0, false}; /* 8.3.40-41 */
}

static joint find_joint(const char *prefix, size_t n_prefix, const char *word) {
    char last = prefix[n_prefix - 1];
    char before = n_prefix > 1 ? prefix[n_prefix - 2] : '\0';
    if (vc_is_vowel(last) && vc_is_vowel(word[0]))
        return join_vowels(last, word);
    if (vc_is_vowel(last))
        return (joint){{last, word[0] == 'C' ? 'c' : '\0'}, 0, false};
    if (last == 'm')
        return (joint){{vc_is_vowel(word[0]) ? 'm' : 'M'}, 0, false};
    if (is_in(last, "td") && is_in(before, "uUo") && word[0] == 's' && is_in(word[1], "tT") &&
        is_in(word[2], "aAiIe"))
        return (joint){"t", 1, false}; /* 8.4.61 */
    if (is_in(last, "td"))
        return join_after_t(word);
    if (is_in(last, "Hsr"))
        return join_after_visarga(before, last, word);
    return (joint){{last}, 0, false};
}

/* Also gives the place in `out` of the word's first phoneme, or of what it fused into. */
static size_t join(const char *prefix, const char *word, char *out, size_t capacity,
                   size_t *word_start) {
    size_t n_kept = strlen(prefix), n_word = strlen(word);
    joint found = {"", 0, false};
    if (n_kept > 1 && is_in(prefix[n_kept - 1], "Hs") && prefix[n_kept - 2] == 'a' && n_word &&
        is_voiced(word[0])) {
        found = vc_is_vowel(word[0]) ? (joint){"a", 0, false} : (joint){"o", 0, false};
        n_kept -= 2; /* tiro-dhā */
    } else if (n_kept && n_word) {
        found = find_joint(prefix, n_kept--, word);
    }
    size_t n_joint = strlen(found.text);
    size_t n_out = n_kept + n_joint + n_word - found.n_eaten;
    if (n_out >= capacity)
        return 0;
    for (size_t i = 0; i < n_kept; i++)
        out[i] = prefix[i];
    if (found.lengthens && n_kept && is_in(out[n_kept - 1], "aiu"))
        out[n_kept - 1] += 'A' - 'a';
    memcpy(out + n_kept, found.text, n_joint);
    memcpy(out + n_kept + n_joint, word + found.n_eaten, n_word - found.n_eaten + 1);
    *word_start = n_kept + n_joint - found.n_eaten;
    return n_out;
}

size_t vc_join_preverb(const char *prefix, const char *word, char *out, size_t capacity) {
    size_t word_start;
    size_t n_out = join(prefix, word, out, capacity, &word_start);
    vc_spell_nasals(out, n_out);
    return n_out;
}

size_t vc_prefixed_lemma(const char *prefix_text, const char *lemma, char *out, size_t capacity) {
    size_t start = 0;
    size_t n_out = join(prefix_text, lemma, out, capacity, &start);
    if (n_out == 0 || start == 0)
        return n_out;
    /* The corpus writes sam- with anusvāra, except before a labial. */
    for (size_t i = 2; i < start && i + 1 < n_out; i++)
        if (out[i - 2] == 's' && out[i - 1] == 'a' && is_in(out[i], "MNYRnm") &&
            !vc_is_vowel(out[i + 1]))
            out[i] = is_in(out[i + 1], "pPbBm") ? 'm' : 'M';
    if (out[start] == 's' && is_in(out[start - 1], "iu") &&
        begins_as(lemma, "sad sAd sic sec siD seD sev saYj svaYj sah su sU st sT skf smi"))
        vc_make_retroflex(out, start);
    if (vc_ends_with(prefix_text, "ava") && begins_as(lemma, "stamB"))
        vc_make_retroflex(out, start); /* 8.3.68 */
    if (out[start] == 'n' && vc_reaches_n(out, start) &&
        begins_as(lemma, "nam nAm naS nAS nI nAy nud nod nad nAd nah nij nej nu nU"))
        out[start] = 'R';
    return n_out;
}

/* ---- Taking a preverb off ---- */

static bool alike(const char *a, const char *b, size_t n_phonemes) {
    for (size_t i = 0; i < n_phonemes; i++) {
        bool either_is_m = (a[i] == 'm') != (b[i] == 'm');
        if (a[i] != b[i] && (vc_fold_phoneme(a[i]) != vc_fold_phoneme(b[i]) ||
                             (either_is_m && vc_is_vowel(a[i + 1]))))
            return false;
    }
    return true;
}

size_t vc_strip_preverb(const char *prefix, const char *whole, vc_phonemes out[VC_MAX_REMAINDERS]) {
    static const char *const eaten[] = {"",  "a", "A", "i", "I", "u", "U", "f",
                                        "e", "E", "o", "O", "h", "S", "s"};
    size_t n_prefix = strlen(prefix), n_whole = strlen(whole), n_found = 0;
    if (n_prefix == 0 || n_whole < n_prefix ||
        (n_prefix > 2 && !alike(prefix, whole, n_prefix - 2)))
        return 0;
    for (size_t place = n_prefix - 1; place <= n_prefix + 1 && place <= n_whole; place++) {
        for (size_t i = 0; i < VC_COUNT(eaten) && n_found < VC_MAX_REMAINDERS; i++) {
            vc_phonemes *rest = &out[n_found];
            char joined[2 * sizeof rest->at];
            if (!vc_phonemes_set(rest, eaten[i], strlen(eaten[i])) ||
                !vc_phonemes_splice(rest, rest->n, 0, whole + place, n_whole - place) ||
                rest->n == 0)
                continue;
            bool is_new = true;
            for (size_t j = 0; j < n_found; j++)
                is_new = is_new && !vc_phonemes_equal(&out[j], rest);
            if (is_new && vc_join_preverb(prefix, rest->at, joined, sizeof joined) == n_whole &&
                alike(joined, whole, n_whole))
                n_found++;
        }
    }
    return n_found;
}

void vc_undo_retroflexion(vc_phonemes *word) {
    size_t place = word->at[0] == 'a' || word->at[0] == 'A';
    if (word->at[place] == 'z') {
        word->at[place] = 's';
        word->at[place + 1] = is_in(word->at[place + 1], "wWR")
                                  ? vc_fold_phoneme(word->at[place + 1])
                                  : word->at[place + 1];
    } else if (word->at[place] == 'R') {
        word->at[place] = 'n';
    }
}

/* ---- Chains ---- */

bool vc_chain_text(const char *members, size_t n_bytes, vc_phonemes *out) {
    vc_phonemes_set(out, "", 0);
    for (size_t start = 0; start < n_bytes;) {
        const char *hyphen = memchr(members + start, '-', n_bytes - start);
        vc_phonemes member, before = *out;
        if (!vc_phonemes_set(&member, members + start,
                             hyphen ? (size_t)(hyphen - members) - start : n_bytes - start))
            return false;
        start += member.n + 1u;
        vc_spell_form(member.at, member.n);
        out->n = (uint8_t)vc_join_preverb(before.at, member.at, out->at, sizeof out->at);
        if (out->n == 0)
            return false;
        if (strcmp(member.at, "ni") == 0 && vc_ends_with(before.at, "pra"))
            out->at[out->n - 2] = 'R'; /* 8.4.17 */
    }
    return true;
}

uint32_t vc_chain_phases(const char *text) {
    char copy[sizeof(vc_phonemes)];
    size_t n_text = strnlen(text, sizeof copy);
    if (n_text == 0)
        return VC_PHASE_PREVERB;
    memcpy(copy, text, n_text);
    if (vc_ends_with(text, "iH") || vc_ends_with(text, "uH"))
        copy[n_text - 1] = 'r';
    bool turns_s =
        is_in(text[n_text - 1], "iu") || vc_ends_with(text, "iH") || vc_ends_with(text, "ava");
    return VC_PHASE_PREVERB | (turns_s ? VC_PHASE_PREVERB_S : 0) |
           (vc_reaches_n(copy, n_text) ? VC_PHASE_PREVERB_N : 0);
}

static vc_status add_preverb(vc_verbs *verbs, const char *iast, size_t n_bytes, bool is_cvi,
                             unsigned rarity, vc_error *err) {
    char copy[VC_MAX_STEM + 1] = "", members[VC_MAX_STEM + 1];
    vc_phonemes text;
    if (n_bytes < sizeof copy)
        memcpy(copy, iast, n_bytes);
    if (!copy[0] || !vc_from_iast(copy, members, sizeof members) ||
        !vc_chain_text(members, strlen(members), &text))
        return vc_fail(err, VC_ERR_FORMAT, "expected preverbs in IAST, parted by hyphens: '%.*s'",
                       (int)n_bytes, iast);
    vc_preverb preverb = {.members = vc_arena_string(&verbs->arena, members, strlen(members)),
                          .text = vc_arena_string(&verbs->arena, text.at, text.n),
                          .phases = is_cvi ? VC_PHASE_CVI : vc_chain_phases(text.at),
                          .rarity = rarity};
    if (!preverb.members || !preverb.text || !VC_PUSH(verbs->preverbs, preverb))
        return vc_fail_memory(err);
    return VC_OK;
}

static vc_status read_preverbs(void *context, const vc_row *row, vc_error *err) {
    enum { BEFORE, RARITY, CHAINS };
    const char *chains = row->cells[CHAINS], *rarity = row->cells[RARITY];
    bool is_cvi = strcmp(row->cells[BEFORE], "auxiliary") == 0;
    if (!is_cvi && strcmp(row->cells[BEFORE], "verb") != 0)
        return vc_fail(err, VC_ERR_FORMAT, "expected 'verb' or 'auxiliary' in the first column");
    if (!is_in(rarity[0], "0123456789") || rarity[1])
        return vc_fail(err, VC_ERR_FORMAT, "expected a digit for the rarity, not '%s'", rarity);
    size_t n_bytes;
    for (const char *chain; (chain = vc_next_token(&chains, ' ', &n_bytes));)
        VC_TRY(add_preverb(context, chain, n_bytes, is_cvi, (unsigned)(rarity[0] - '0'), err));
    return VC_OK;
}

vc_status vc_read_preverbs(vc_verbs *verbs, vc_error *err) {
    return vc_table_read("grammar/preverbs.tsv", read_preverbs, verbs, err);
}

vc_status vc_verb_preverbs(const vc_verbs *verbs, vc_form_fn *emit, void *context, vc_error *err) {
    for (size_t i = 0; i < verbs->preverbs.n; i++) {
        const vc_preverb *preverb = &verbs->preverbs.at[i];
        vc_form form = {.text = preverb->text,
                        .n_phonemes = strlen(preverb->text),
                        .lemma = preverb->members,
                        .tag = vc_tag_with(0, VC_POS, VC_ADV),
                        .phases = preverb->phases,
                        .rarity = preverb->rarity};
        VC_TRY(emit(context, &form, err));
    }
    return VC_OK;
}
