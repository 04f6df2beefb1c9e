/* attest.c - conjugating each prefixed verb in full would take many seconds. So its rows are first
 * filed by its plain verb and their tags, and only the plain verb's forms that fit are joined to
 * the preverbs. */
#include "segmenter/compile/attest.h"

#include "base/intern.h"
#include "morph/verb/verb.h"
#include "segmenter/layer/keys.h"

typedef struct {
    const char *lemma, *prefix;
    vc_row_range rows;
} prefixed_verb;

/* A prefixed verb that has a row in some cell of its plain verb's paradigm. */
typedef struct {
    uint32_t verb, next; /* `next` in the same cell, or VC_NO_ID */
} claim;

typedef struct {
    const vc_grammar *grammar;
    const vc_counts *counts;
    vc_counted_fn *visit;
    void *context;
    vc_arena arena;
    bool *is_found; /* by row */

    VC_VEC(prefixed_verb) verbs;
    vc_intern plain_verbs, cells;  /* keys of lemmas; and those with a cell */
    VC_VEC(uint32_t) first_claims; /* by cell */
    VC_VEC(claim) claims;

    /* Of the form before, whose lemma the next one mostly shares. */
    char lemma[VC_MAX_WORD + 1];
    bool is_verb, has_prefixed;
    uint32_t lemma_key;
    vc_row_range rows;
} search;

/* What the corpus's tag and the grammar's must share. A verb has thousands of forms, and one of the
 * others would too often have the same hash. */
static uint32_t cell_of(vc_tag tag) {
    const vc_tag fields =
        VC_FIELD_MASK(VC_CASE) | VC_FIELD_MASK(VC_NUMBER) | VC_FIELD_MASK(VC_PERSON);
    return vc_tag_get(tag, VC_POS) == VC_VERB ? tag & fields : 0;
}

static vc_status look_up(search *job, vc_row_range of_lemma, const char *lemma, const char *text,
                         size_t n_phonemes, vc_tag tag, vc_error *err) {
    vc_row_range rows = vc_counts_of_form(job->counts, of_lemma, vc_form_key(text, n_phonemes));
    bool fits = false;
    for (uint32_t row = rows.first; row < rows.end; row++)
        fits |= !job->is_found[row] && cell_of(vc_counts_tag(job->counts, row)) == cell_of(tag);
    if (!fits || n_phonemes > VC_MAX_WORD)
        return VC_OK;
    char form[VC_MAX_WORD + 1];
    memcpy(form, text, n_phonemes);
    form[n_phonemes] = '\0';
    for (uint32_t row = rows.first; row < rows.end; row++) {
        if (!job->is_found[row])
            VC_TRY(job->visit(job->context, form, lemma, vc_counts_tag(job->counts, row),
                              vc_counts_tokens(job->counts, row), err));
        job->is_found[row] = true;
    }
    return VC_OK;
}

/* ---- Prefixed verbs ---- */

static bool add_claim(search *job, uint32_t plain_key, vc_tag tag) {
    const uint32_t key[2] = {plain_key, cell_of(tag)}, verb = (uint32_t)job->verbs.n - 1;
    uint32_t cell = vc_intern_add(&job->cells, key, sizeof key);
    if (cell == VC_NO_ID || (cell == job->first_claims.n && !VC_PUSH(job->first_claims, VC_NO_ID)))
        return false;
    uint32_t first = job->first_claims.at[cell];
    if (first != VC_NO_ID && job->claims.at[first].verb == verb)
        return true;
    job->first_claims.at[cell] = (uint32_t)job->claims.n;
    return VC_PUSH(job->claims, (claim){verb, first});
}

static vc_status file_prefixed(void *context, const vc_entry *entry, vc_error *err) {
    search *job = context;
    char plain[VC_MAX_WORD + 1], prefix[VC_MAX_WORD + 1];
    if (!vc_verb_split_root(entry, plain, sizeof plain) ||
        !vc_verb_split_prefix(entry, prefix, sizeof prefix))
        return VC_OK;
    prefixed_verb verb = {vc_arena_string(&job->arena, entry->lemma, strlen(entry->lemma)),
                          vc_arena_string(&job->arena, prefix, strlen(prefix)),
                          vc_counts_of_lemma(job->counts, vc_lemma_key(entry->lemma, true))};
    uint32_t plain_key = vc_lemma_key(plain, true);
    bool is_filed = verb.lemma && verb.prefix && VC_PUSH(job->verbs, verb) &&
                    vc_intern_add(&job->plain_verbs, &plain_key, sizeof plain_key) != VC_NO_ID;
    for (uint32_t row = verb.rows.first; is_filed && row < verb.rows.end; row++)
        is_filed = add_claim(job, plain_key, vc_counts_tag(job->counts, row));
    return is_filed ? VC_OK : vc_fail_memory(err);
}

static vc_status look_up_prefixed(search *job, const vc_form *form, vc_error *err) {
    const uint32_t key[2] = {job->lemma_key, cell_of(form->tag)};
    uint32_t cell = vc_intern_find(&job->cells, key, sizeof key);
    if (cell == VC_NO_ID || form->n_phonemes > VC_MAX_WORD)
        return VC_OK;
    char plain[VC_MAX_WORD + 1], joined[VC_MAX_WORD + 1];
    memcpy(plain, form->text, form->n_phonemes);
    plain[form->n_phonemes] = '\0';
    for (uint32_t i = job->first_claims.at[cell]; i != VC_NO_ID; i = job->claims.at[i].next) {
        const prefixed_verb *verb = &job->verbs.at[job->claims.at[i].verb];
        size_t n_joined = vc_join_preverb(verb->prefix, plain, joined, sizeof joined);
        VC_TRY(look_up(job, verb->rows, verb->lemma, joined, n_joined, form->tag, err));
    }
    return VC_OK;
}

/* ---- All entries ---- */

static vc_status take_form(void *context, const vc_form *form, vc_error *err) {
    enum { BOUND = VC_PHASE_BOUND | VC_PHASE_BOUND_S | VC_PHASE_BOUND_N | VC_PHASE_AUXILIARY };
    search *job = context;
    bool is_verb = vc_kind_of(form->tag) == VC_KIND_VERB;
    if (is_verb != job->is_verb || strcmp(form->lemma, job->lemma) != 0) {
        *stpncpy(job->lemma, form->lemma, VC_MAX_WORD) = '\0';
        job->is_verb = is_verb;
        job->lemma_key = vc_lemma_key(form->lemma, is_verb);
        job->rows = vc_counts_of_lemma(job->counts, job->lemma_key);
        job->has_prefixed =
            vc_intern_find(&job->plain_verbs, &job->lemma_key, sizeof job->lemma_key) != VC_NO_ID;
    }
    if (job->rows.first < job->rows.end)
        VC_TRY(look_up(job, job->rows, form->lemma, form->text, form->n_phonemes, form->tag, err));
    return job->has_prefixed && form->phases & BOUND ? look_up_prefixed(job, form, err) : VC_OK;
}

/* A rare root is passed over: the counts of its lemma are those of some commoner homonym. */
static vc_status take_entry(void *context, const vc_entry *entry, vc_error *err) {
    search *job = context;
    return vc_is_rare_root(entry)
               ? VC_OK
               : vc_grammar_inflect(job->grammar, entry, VC_EVERYTHING, take_form, job, err);
}

vc_status vc_attest_builtin(const vc_grammar *grammar, const vc_counts *counts,
                            vc_counted_fn *visit, void *context, vc_error *err) {
    search job = {.grammar = grammar, .counts = counts, .visit = visit, .context = context};
    job.is_found = VC_ARENA_NEW(&job.arena, bool, counts->n_rows + 1);
    vc_status status =
        job.is_found ? vc_builtin_entries(file_prefixed, &job, err) : vc_fail_memory(err);
    if (status == VC_OK)
        status = vc_builtin_entries(take_entry, &job, err);
    vc_arena_release(&job.arena);
    vc_intern_release(&job.plain_verbs);
    vc_intern_release(&job.cells);
    VC_VEC_FREE(job.verbs);
    VC_VEC_FREE(job.first_claims);
    VC_VEC_FREE(job.claims);
    return status;
}
