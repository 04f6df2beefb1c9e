#include "library/corrections/loaded.h"

#include "library/corrections/rows.h"
#include <stdatomic.h>
#include <xxhash.h>

struct vc_settled_corrections {
    atomic_size_t n_references;
    vc_correction_index index;
    VC_VEC(uint64_t) digests; /* of the rows of its corrections */
    VC_VEC(vc_tag) tags;      /* by which those rows were read */
};

vc_settled_corrections *vc_settled_retain(vc_settled_corrections *settled) {
    if (settled)
        atomic_fetch_add(&settled->n_references, 1);
    return settled;
}

void vc_settled_release(vc_settled_corrections *settled) {
    if (!settled || atomic_fetch_sub(&settled->n_references, 1) > 1)
        return;
    vc_corrections_release(&settled->index);
    VC_VEC_FREE(settled->digests);
    VC_VEC_FREE(settled->tags);
    free(settled);
}

typedef struct {
    vc_correction_rows rows;
    vc_loaded_corrections *out;
    size_t n_passed; /* of the settled corrections, which have the order of the rows */
} loading;

static uint64_t digest_of(const vc_stored_correction *row) {
    return XXH3_64bits_withSeed(row->words, strlen(row->words),
                                XXH3_64bits(row->text, strlen(row->text)));
}

static vc_status add_row(loading *job, const vc_stored_correction *row, vc_correction_index *index,
                         vc_error *err) {
    vc_correction correction;
    VC_TRY(vc_correction_rows_decode(&job->rows, row, &correction, err));
    return vc_corrections_add(index, &correction) ? VC_OK : vc_fail_memory(err);
}

/* ---- Afresh ---- */

static vc_status settle_row(void *context, const vc_stored_correction *row, vc_error *err) {
    loading *job = context;
    vc_settled_corrections *settled = job->out->settled;
    VC_TRY(add_row(job, row, &settled->index, err));
    return VC_PUSH(settled->digests, digest_of(row)) ? VC_OK : vc_fail_memory(err);
}

static vc_status load_afresh(loading *job, vc_error *err) {
    vc_settled_corrections *settled = job->out->settled = calloc(1, sizeof *settled);
    if (!settled)
        return vc_fail_memory(err);
    atomic_init(&settled->n_references, 1);
    if (!VC_RESIZE(settled->tags, job->rows.tags.n))
        return vc_fail_memory(err);
    memcpy(settled->tags.at, job->rows.tags.at, settled->tags.n * sizeof(vc_tag));
    return vc_store_corrections(job->rows.store, settle_row, job, err);
}

/* ---- By the difference ---- */

static bool forget_next(loading *job) {
    return vc_corrections_forget(&job->out->recent, &job->out->settled->index, job->n_passed++);
}

/* VC_ERR_LIMIT if the difference is too large to be worth keeping apart. */
static vc_status compare_row(void *context, const vc_stored_correction *row, vc_error *err) {
    enum { SETTLED_PER_CHANGE = 16 };
    loading *job = context;
    const vc_settled_corrections *settled = job->out->settled;
    vc_correction_index *recent = &job->out->recent;
    while (job->n_passed < settled->digests.n &&
           settled->index.corrections.at[job->n_passed].id <= row->id) {
        if (settled->index.corrections.at[job->n_passed].id == row->id &&
            settled->digests.at[job->n_passed] == digest_of(row)) {
            job->n_passed++;
            return VC_OK;
        }
        if (!forget_next(job))
            return vc_fail_memory(err);
    }
    if ((recent->corrections.n + recent->forgotten.n) * SETTLED_PER_CHANGE >= settled->digests.n)
        return VC_ERR_LIMIT;
    return add_row(job, row, recent, err);
}

static vc_status load_difference(loading *job, vc_settled_corrections *earlier, vc_error *err) {
    if (earlier->tags.n > job->rows.tags.n ||
        memcmp(earlier->tags.at, job->rows.tags.at, earlier->tags.n * sizeof(vc_tag)) != 0)
        return VC_ERR_LIMIT;
    job->out->settled = vc_settled_retain(earlier);
    VC_TRY(vc_store_corrections(job->rows.store, compare_row, job, err));
    while (job->n_passed < earlier->digests.n)
        if (!forget_next(job))
            return vc_fail_memory(err);
    return VC_OK;
}

vc_status vc_corrections_load(vc_store *store, vc_settled_corrections *earlier,
                              vc_loaded_corrections *out, vc_error *err) {
    loading job = {.out = out};
    *out = (vc_loaded_corrections){0};
    vc_status status = vc_correction_rows_open(&job.rows, store, err);
    if (status == VC_OK)
        status = earlier ? load_difference(&job, earlier, err) : VC_ERR_LIMIT;
    if (status == VC_ERR_LIMIT) {
        vc_loaded_corrections_release(out);
        status = load_afresh(&job, err);
    }
    vc_correction_rows_release(&job.rows);
    return status;
}

void vc_loaded_corrections_release(vc_loaded_corrections *loaded) {
    vc_settled_release(loaded->settled);
    vc_corrections_release(&loaded->recent);
    *loaded = (vc_loaded_corrections){0};
}

void vc_add_correction_sources(const vc_loaded_corrections *loaded, const char *lexicon,
                               unsigned rank, vc_corrections *all) {
    const vc_correction_index *recent = &loaded->recent;
    if (!loaded->settled ||
        loaded->settled->digests.n + recent->corrections.n == recent->forgotten.n)
        return;
    all->at[all->n++] = (vc_correction_source){&loaded->settled->index, recent, lexicon, rank};
    if (recent->words.n > 0)
        all->at[all->n++] = (vc_correction_source){recent, NULL, lexicon, rank};
}
