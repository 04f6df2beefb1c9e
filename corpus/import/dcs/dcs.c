/* dcs.c - reads the corpus into a treebank, repairs it, and writes what joins to the store.
 *
 * Invariant: chapters are written in the order of their names, and forms are numbered as they first
 * come there, so a folder and an archive of it give the same store. A chapter is a file, and a work
 * is the folder that holds it. */
#include "corpus/import/dcs/dcs.h"

#include "corpus/import/dcs/lemmas.h"
#include "corpus/import/dcs/repair.h"
#include "corpus/import/dcs/sources.h"
#include "corpus/import/dcs/verbs.h"

typedef struct {
    vc_store *store;
    vc_treebank bank;
    vc_dictionary dictionary;
    uint32_t *row_of; /* by reading: its number in the store + 1, or 0 */
    VC_VEC(uint32_t) words;
    size_t n_by_state[VC_SENTENCE_UNREADABLE + 1];
    size_t n_works, n_forms, n_tokens, n_entries, n_with_unknown;
} import;

static vc_status read_file(void *context, vc_corpus_file kind, const vc_file *file, vc_error *err) {
    import *job = context;
    return kind == VC_FILE_DICTIONARY ? vc_dictionary_read(&job->dictionary, &job->bank, file, err)
                                      : vc_treebank_read(&job->bank, file, err);
}

static vc_status write_reading(import *job, uint32_t id, vc_error *err) {
    const vc_bank_reading *reading = &job->bank.readings.at[id];
    vc_attested attested = {vc_treebank_string(&job->bank, reading->key.form),
                            vc_treebank_string(&job->bank, reading->key.lemma),
                            vc_treebank_string(&job->bank, reading->key.pos),
                            vc_treebank_string(&job->bank, reading->key.feats), reading->n_joined};
    job->row_of[id] = (uint32_t)++job->n_forms;
    return vc_store_add_attested(job->store, &attested, err);
}

/* A sentence with an unknown word adds to the counts of its other words, but is not stored for
 * training. */
static vc_status write_sentence(import *job, const vc_bank_sentence *sentence, uint32_t chapter,
                                vc_error *err) {
    job->n_by_state[sentence->state]++;
    if (sentence->state != VC_SENTENCE_JOINS && sentence->state != VC_SENTENCE_REPAIRED)
        return VC_OK;
    job->words.n = 0;
    for (size_t i = 0; i < sentence->n_tokens; i++) {
        uint32_t id = job->bank.tokens.at[sentence->first_token + i].reading;
        if (!*vc_treebank_string(&job->bank, job->bank.readings.at[id].key.lemma))
            continue;
        if (!job->row_of[id])
            VC_TRY(write_reading(job, id, err));
        if (!VC_PUSH(job->words, job->row_of[id] - 1))
            return vc_fail_memory(err);
    }
    job->n_tokens += job->words.n;
    if (job->words.n < sentence->n_tokens) {
        job->n_with_unknown++;
        return VC_OK;
    }
    vc_corpus_sentence row = {(uint32_t)job->n_works - 1, chapter, sentence->text, job->words.at,
                              job->words.n};
    return vc_store_add_sentence(job->store, &row, err);
}

static int by_name(const void *left, const void *right) {
    const vc_bank_chapter *a = left, *b = right;
    int order = strcmp(a->name, b->name);
    return order
               ? order
               : (a->first_sentence > b->first_sentence) - (a->first_sentence < b->first_sentence);
}

static bool in_one_folder(const char *a, const char *b) {
    while (*a && *a == *b)
        a++, b++;
    return !strchr(a, '/') && !strchr(b, '/');
}

static vc_status write_chapters(import *job, const vc_progress *progress, vc_error *err) {
    vc_bank_chapter *chapters = job->bank.chapters.at;
    size_t n_chapters = job->bank.chapters.n;
    qsort(chapters, n_chapters, sizeof *chapters, by_name);
    job->row_of = calloc(job->bank.readings.n + 1, sizeof *job->row_of);
    if (!job->row_of)
        return vc_fail_memory(err);
    for (uint32_t c = 0; c < n_chapters; c++) {
        job->n_works += c == 0 || !in_one_folder(chapters[c - 1].name, chapters[c].name);
        for (size_t i = 0; i < chapters[c].n_sentences; i++)
            VC_TRY(write_sentence(job, &job->bank.sentences.at[chapters[c].first_sentence + i], c,
                                  err));
        vc_progress_report(progress, "storing", c + 1, n_chapters);
    }
    return VC_OK;
}

static vc_status write_entry(void *context, const vc_entry *entry, vc_error *err) {
    import *job = context;
    job->n_entries++;
    return vc_store_add_entry(job->store, VC_SOURCE_DCS, entry, NULL, err);
}

static vc_status write_report(const import *job, vc_buffer *report, vc_error *err) {
    const size_t *n = job->n_by_state;
    vc_buffer_printf(
        report,
        "\"works\": %zu, \"chapters\": %zu, \"sentences\": %zu, \"joined\": %zu, "
        "\"repaired\": %zu, \"dropped\": %zu, \"unreadable\": %zu, "
        "\"with_unknown_words\": %zu, \"tokens\": %zu, \"forms\": %zu, \"lemmas\": %zu",
        job->n_works, job->bank.chapters.n, job->bank.sentences.n, n[VC_SENTENCE_JOINS],
        n[VC_SENTENCE_REPAIRED], n[VC_SENTENCE_OPEN] + n[VC_SENTENCE_UNREADABLE],
        n[VC_SENTENCE_UNREADABLE], job->n_with_unknown, job->n_tokens, job->n_forms,
        job->n_entries);
    if (job->dictionary.rows.n + job->dictionary.n_skipped > 0)
        vc_buffer_printf(report, ", \"dictionary_rows_skipped\": %zu", job->dictionary.n_skipped);
    return vc_buffer_status(report, err);
}

static vc_status run(import *job, const char *const *paths, size_t n_paths,
                     const vc_progress *progress, vc_error *err) {
    for (size_t i = 0; i < n_paths; i++) {
        size_t n_before = job->bank.sentences.n + job->dictionary.rows.n;
        VC_TRY(vc_corpus_files(paths[i], progress, read_file, job, err));
        if (job->bank.sentences.n + job->dictionary.rows.n == n_before)
            return vc_fail(err, VC_ERR_INPUT, "%s holds no CoNLL-U sentences", paths[i]);
    }
    if (job->bank.sentences.n == 0)
        return vc_fail(err, VC_ERR_INPUT, "no CoNLL-U sentences were given");
    VC_TRY(vc_treebank_repair(&job->bank, progress, err));
    VC_TRY(write_chapters(job, progress, err));
    VC_TRY(vc_treebank_entries(&job->bank, &job->dictionary, write_entry, job, err));
    return vc_dictionary_verbs(&job->dictionary, &job->bank, write_entry, job, err);
}

vc_status vc_import_dcs(vc_store *store, const char *const *paths, size_t n_paths,
                        const vc_progress *progress, vc_buffer *report, vc_error *err) {
import job = {.store = store };
    vc_status status = run(&job, paths, n_paths, progress, err);
    if (status == VC_OK && report)
        status = write_report(&job, report, err);
    vc_treebank_release(&job.bank);
    VC_VEC_FREE(job.dictionary.rows);
    VC_VEC_FREE(job.words);
    free(job.row_of);
    return status;
}
