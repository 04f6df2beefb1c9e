/* measure_pruning.c - what pruning loses. It reads each sentence of a gold file in IAST twice, as
 * the product does and with no beam at all, and compares the first readings.
 *
 *     measure-pruning LEXICON GOLD.tsv
 *
 * It prints, in percent of the sentences: `changed`, whose readings differ; `lost`, which are right
 * only without pruning; and `gained`, which are right only with it. */
#include "corpus/eval/score.h"
#include "corpus/import/whole_file.h"
#include "library/lexicons/lexicon.h"
#include "text/scan.h"

#include <stdio.h>

typedef struct {
    const vc_segmenter *segmenter;
    vc_workspace *workspace;
    vc_scan scan;
    vc_arena arena;
    vc_buffer iast;
    size_t n_sentences, n_changed, n_lost, n_gained;
} measurement;

static vc_status add_words(measurement *job, const vc_reading *reading, vc_scored_words *out,
                           vc_error *err) {
    for (const vc_word *word = reading->words; word < reading->words + reading->n_words; word++) {
        vc_buffer_clear(&job->iast);
        vc_scheme_write(VC_SCHEME_IAST, word->place.form, strlen(word->place.form), &job->iast);
        const char *form =
            vc_score_fold((vc_slice){job->iast.bytes, job->iast.n_bytes}, &job->arena);
        if (!form)
            return vc_fail_memory(err);
        out->words[out->n_words++].form = form;
    }
    return VC_OK;
}

/* The first reading of the scanned text, which has fewer words than twice its letters. */
static vc_status read_words(measurement *job, bool unpruned, vc_scored_words *out, vc_error *err) {
    *out = (vc_scored_words){VC_ARENA_NEW(&job->arena, vc_scored_word, 2 * job->scan.letters.n + 1),
                             0};
    if (!out->words)
        return vc_fail_memory(err);
    vc_request request = {.n_best = 1, .unpruned = unpruned};
    for (size_t i = 0; i < job->scan.pieces.n; i++) {
        vc_sentence found;
        if (!vc_stretch_is_run(&job->scan.pieces.at[i]))
            continue;
        VC_TRY(vc_segmenter_run(job->segmenter, job->workspace, job->scan.pieces.at[i].tape,
                                &request, &job->arena, &found, err));
        VC_TRY(add_words(job, found.readings, out, err));
    }
    return VC_OK;
}

static vc_status measure_line(measurement *job, vc_slice line, vc_error *err) {
    vc_gold_row row, pruned = {0};
    vc_scored_words whole;
    vc_arena_reset(&job->arena);
    VC_TRY(vc_gold_read(line, &job->arena, &row, err));
    VC_TRY(vc_scan_text(&job->scan, VC_SCHEME_IAST, row.text.bytes, row.text.n_bytes, err));
    VC_TRY(read_words(job, false, &pruned.gold, err));
    VC_TRY(read_words(job, true, &whole, err));
    bool is_right = vc_score_lists(&row, &pruned.gold, 1),
         could_be = vc_score_lists(&row, &whole, 1);
    job->n_sentences++;
    job->n_changed += !vc_score_lists(&pruned, &whole, 1);
    job->n_lost += could_be && !is_right;
    job->n_gained += is_right && !could_be;
    return VC_OK;
}

static vc_status measure(const vc_lexicon *lexicon, const char *path, vc_error *err) {
    measurement job = {.segmenter = vc_lexicon_segmenter(lexicon), .workspace = vc_workspace_new()};
    vc_buffer gold = {0};
    vc_status status = job.workspace ? vc_read_whole_file(path, &gold, err) : vc_fail_memory(err);
    for (vc_slice rest = {gold.bytes, gold.n_bytes}; status == VC_OK && rest.n_bytes > 0;)
        status = measure_line(&job, vc_slice_take(&rest, '\n'), err);
    double percent = 100 / (double)job.n_sentences;
    if (status == VC_OK)
        printf("changed=%.2f lost=%.2f gained=%.2f\n", percent * (double)job.n_changed,
               percent * (double)job.n_lost, percent * (double)job.n_gained);
    vc_buffer_release(&gold);
    vc_buffer_release(&job.iast);
    vc_arena_release(&job.arena);
    vc_scan_release(&job.scan);
    vc_workspace_free(job.workspace);
    return status;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: measure-pruning LEXICON GOLD.tsv\n", stderr);
        return 2;
    }
    vc_error err;
    vc_library *library = NULL;
    vc_lexicon *lexicon = NULL;
    bool done = vc_library_open(NULL, &library, &err) == VC_OK &&
                vc_lexicon_open(library, argv[1], &lexicon, &err) == VC_OK &&
                measure(lexicon, argv[2], &err) == VC_OK;
    if (!done)
        fprintf(stderr, "measure-pruning: %s\n", err.message);
    vc_lexicon_close(lexicon);
    vc_library_close(library);
    return done ? 0 : 1;
}
