/* causes.c - tests a wrong sentence against each cause in turn.
 *
 * Scoring normalises words so that punar equals punaḥ and saḥ equals sa. These join differently, so
 * both spellings are tried. */
#include "corpus/eval/causes.h"

#include "morph/sandhi/spell.h"

enum { MAX_MEMBERS = 6 }; /* words of one reading that may make one word of the other */

const char *vc_cause_name(vc_cause cause) {
    static const char *const names[VC_N_CAUSES] = {"form missing", "rule missing",
                                                   "compound granularity", "ranking"};
    return names[cause];
}

/* Converts a word to the lexicon's spelling and gives its length; 0 if it is not IAST. */
static size_t to_slp1(const char *iast, char form[VC_MAX_WORD + 2]) {
    if (!vc_from_iast(iast, form, VC_MAX_WORD + 1) || form[strspn(form, VC_PHONEMES)])
        *form = '\0';
    vc_spell_form(form, strlen(form));
    return strlen(form);
}

static vc_status is_known(vc_diagnosis *d, const char *iast, bool *known, vc_error *err) {
    char form[VC_MAX_WORD + 2];
    vc_letter letters[VC_MAX_WORD + 1];
    const vc_word *found;
    size_t n_form = to_slp1(iast, form), n_found = 0;
    if (n_form > 0)
        VC_TRY(vc_segmenter_lookup(d->segmenter, d->workspace,
                                   vc_tape_from_slp1(form, n_form, letters), &d->arena, &found,
                                   &n_found, err));
    *known = n_found > 0;
    return VC_OK;
}

static bool offer(vc_diagnosis *d, const char *form, size_t n_form, size_t word) {
    const char *copy = vc_arena_string(&d->arena, form, n_form);
    return copy &&
           VC_PUSH(d->options, (vc_form_option){copy, (uint32_t)n_form, (uint32_t)word, 0, 0});
}

static vc_status words_join(vc_diagnosis *d, const vc_scored_word *words, size_t n_words,
                            vc_tape tape, bool *joins, vc_error *err) {
    d->options.n = 0;
    for (size_t i = 0; i < n_words; i++) {
        char form[VC_MAX_WORD + 2];
        size_t n_form = to_slp1(words[i].form, form);
        bool offered = offer(d, form, n_form, i);
        if (n_form > 1 && form[n_form - 1] == 'H') {
            form[n_form - 1] = 'r';
            offered = offered && offer(d, form, n_form, i);
        } else if (strcmp(form, "sa") == 0 || strcmp(form, "eza") == 0) {
            form[n_form] = 'H';
            offered = offered && offer(d, form, n_form + 1, i);
        }
        if (!offered)
            return vc_fail_memory(err);
    }
    return vc_rejoin(&d->rejoiner, tape, d->options.at, d->options.n, joins, err);
}

/* How many of `parts`, from the first, join into `whole`; 0 if no two or more do. */
static vc_status count_members(vc_diagnosis *d, const char *whole, const vc_scored_word *parts,
                               size_t n_parts, size_t *n_members, vc_error *err) {
    char form[VC_MAX_WORD + 2];
    vc_letter letters[VC_MAX_WORD + 1];
    size_t n_form = to_slp1(whole, form);
    vc_tape tape = vc_tape_from_slp1(form, n_form, letters);
    *n_members = 0;
    for (size_t n = 2; n <= n_parts && n <= MAX_MEMBERS && *n_members == 0; n++) {
        bool joins;
        VC_TRY(words_join(d, parts, n, tape, &joins, err));
        *n_members = joins ? n : 0;
    }
    return VC_OK;
}

static vc_status differ_in_granularity(vc_diagnosis *d, vc_scored_words a, vc_scored_words b,
                                       bool *only, vc_error *err) {
    size_t i = 0, j = 0;
    while (i < a.n_words && j < b.n_words) {
        size_t n_of_a = 0, n_of_b = strcmp(a.words[i].form, b.words[j].form) == 0;
        if (!n_of_b)
            VC_TRY(count_members(d, a.words[i].form, b.words + j, b.n_words - j, &n_of_b, err));
        if (!n_of_b)
            VC_TRY(count_members(d, b.words[j].form, a.words + i, a.n_words - i, &n_of_a, err));
        if (!n_of_a && !n_of_b)
            break;
        i += n_of_a ? n_of_a : 1;
        j += n_of_b ? n_of_b : 1;
    }
    *only = i == a.n_words && j == b.n_words;
    return VC_OK;
}

vc_status vc_diagnose(vc_diagnosis *d, vc_scheme scheme, const vc_gold_row *row,
                      vc_scored_words got, vc_cause *cause, const char **word, vc_error *err) {
    if (!d->workspace && !(d->workspace = vc_workspace_new()))
        return vc_fail_memory(err);
    d->rejoiner.sandhi = vc_segmenter_sandhi(d->segmenter);
    vc_arena_reset(&d->arena);
    bool holds = true;
    *cause = VC_CAUSE_FORM;
    for (size_t i = 0; i < row->gold.n_words; i++) {
        *word = row->gold.words[i].form;
        VC_TRY(is_known(d, *word, &holds, err));
        if (!holds)
            return VC_OK;
    }
    *cause = VC_CAUSE_RULE;
    VC_TRY(vc_scan_text(&d->scan, scheme, row->text.bytes, row->text.n_bytes, err));
    /* The gold words do not say where the pauses are, so only a text with none can be tested. */
    if (d->scan.pieces.n == 1 && vc_stretch_is_run(d->scan.pieces.at))
        VC_TRY(words_join(d, row->gold.words, row->gold.n_words, d->scan.pieces.at->tape, &holds,
                          err));
    *word = holds ? NULL : row->gold.words[d->rejoiner.stuck].form;
    if (!holds)
        return VC_OK;
    VC_TRY(differ_in_granularity(d, row->gold, got, &holds, err));
    *cause = holds ? VC_CAUSE_GRANULARITY : VC_CAUSE_RANKING;
    return VC_OK;
}

void vc_diagnosis_release(vc_diagnosis *d) {
    vc_workspace_free(d->workspace);
    vc_rejoiner_release(&d->rejoiner);
    vc_scan_release(&d->scan);
    vc_arena_release(&d->arena);
    VC_VEC_FREE(d->options);
}
