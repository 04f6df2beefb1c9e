/* preverb.c - chains of preverbs: joining one to a verb, taking one off, and preverbs.tsv.
 *
 * The rules are in tables (see preverb_rules.h). Taking a preverb off has no rules of its own: it
 * tries each possible remainder, and keeps those that join back into the word. */
#include "base/table.h"
#include "morph/sandhi/retroflex.h"
#include "morph/sandhi/spell.h"
#include "morph/verb/preverb_rules.h"
#include "morph/verb/tables.h"

static bool is_in(char phoneme, const char *set) {
    return phoneme && strchr(set, phoneme);
}

/* ---- Joining ---- */

/* Gives the length, or 0 if the result and a NUL do not fit. */
static size_t join(const char *prefix, const char *word, char *out, size_t capacity) {
    size_t n_prefix = strlen(prefix), n_word = strlen(word);
    vc_joint_edit edit;
    if (!vc_preverb_edit(VC_PREVERB_JOIN, prefix, n_prefix, word, n_word, &edit))
        edit = (vc_joint_edit){0};
    size_t n_head = n_prefix - edit.n_left, n_tail = n_word - edit.n_right;
    if (n_head + edit.text.n + n_tail >= capacity)
        return 0;
    memcpy(out, prefix, n_head);
    memcpy(out + n_head, edit.text.at, edit.text.n);
    memcpy(out + n_head + edit.text.n, word + edit.n_right, n_tail + 1);
    return n_head + edit.text.n + n_tail;
}

/* Applies the row of `stage` that fits just before word[place], if one does. These stages only
 * exchange sounds, so a row that would change the word's length is passed over. */
static void respell(vc_preverb_stage stage, char *word, size_t n_word, size_t place) {
    vc_joint_edit edit;
    if (vc_preverb_edit(stage, word, place, word + place, n_word - place, &edit) &&
        edit.text.n == edit.n_left + edit.n_right)
        memcpy(word + place - edit.n_left, edit.text.at, edit.text.n);
}

size_t vc_join_preverb(const char *prefix, const char *word, char *out, size_t capacity) {
    size_t n_out = join(prefix, word, out, capacity);
    vc_spell_nasals(out, n_out);
    return n_out;
}

size_t vc_prefixed_lemma(const char *prefix_text, const char *lemma, char *out, size_t capacity) {
    if (vc_preverb_rules_load(NULL) != VC_OK)
        return 0;
    size_t n_out = join(prefix_text, lemma, out, capacity), n_lemma = strlen(lemma);
    if (n_out <= n_lemma)
        return n_out;
    size_t start = n_out - n_lemma; /* of the lemma's first phoneme, or of what it fused into */
    for (size_t place = 1; place <= start; place++)
        respell(VC_PREVERB_SPELLING, out, n_out, place);
    if (out[start] != 'n' || vc_reaches_n(out, start))
        respell(VC_PREVERB_LEMMA, out, n_out, start);
    return n_out;
}

/* ---- Taking a preverb off ---- */

/* Equal but for retroflexion and the spelling of nasals. An m before a vowel is no such spelling.
 */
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
    const char *initials = vc_preverb_changed_initials();
    size_t n_prefix = strlen(prefix), n_whole = strlen(whole), n_found = 0;
    if (n_prefix == 0 || n_whole < n_prefix ||
        (n_prefix > 2 && !alike(prefix, whole, n_prefix - 2)))
        return 0;
    for (size_t place = n_prefix - 1; place <= n_prefix + 1 && place <= n_whole; place++) {
        /* The remainder is whole[place...], first alone, and then after each of `initials`. */
        for (size_t i = 0; (i == 0 || initials[i - 1]) && n_found < VC_MAX_REMAINDERS; i++) {
            vc_phonemes *rest = &out[n_found];
            char joined[2 * sizeof rest->at];
            if (!vc_phonemes_set(rest, i ? &initials[i - 1] : "", i ? 1 : 0) ||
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
        if (out->n > member.n)
            respell(VC_PREVERB_CHAIN, out->at, out->n, out->n - member.n);
    }
    return true;
}

uint32_t vc_chain_phases(const char *text) {
    size_t n_text = strlen(text);
    vc_joint_edit unused;
    bool turns_s = vc_preverb_edit(VC_PREVERB_FORMS, text, n_text, "s", 1, &unused);
    bool turns_n = vc_reaches_n(text, n_text) ||
                   vc_preverb_edit(VC_PREVERB_FORMS, text, n_text, "n", 1, &unused);
    return VC_PHASE_PREVERB | (turns_s ? VC_PHASE_PREVERB_S : 0) |
           (turns_n ? VC_PHASE_PREVERB_N : 0);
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
