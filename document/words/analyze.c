/* analyze.c - every reading of one word.
 *
 * The word is read as any text is, so it may be in any scheme and spelling. What is no single word
 * of the lexicon (a compound, a new derivative, a name) gets its best split instead. */
#include "document/words/analyze.h"
#include "document/read/reader.h"
#include "document/result/items.h"
#include "document/result/solve.h"
#include "document/write/write.h"
#include "library/report/grid.h"
#include "library/report/printable.h"

static vc_status refuse(const char *problem, vc_error *err) {
    vc_error_set(err, VC_ERR_ARGUMENT, "word: %s", problem);
    vc_error_place(err, 0, 0, 0, "word");
    return VC_ERR_ARGUMENT;
}

/* Finds nothing unless the passage has just one run; punctuation around it does not matter. */
static vc_status look_up(vc_job *job, vc_items *found, vc_error *err) {
    vc_worker *worker = job->worker;
    size_t n_runs = 0, piece = 0, n_words = 0;
    for (size_t i = 0; i < worker->scan.pieces.n; i++) {
        if (vc_stretch_is_run(&worker->scan.pieces.at[i])) {
            n_runs++;
            piece = i;
        }
    }
    const vc_word *words = NULL;
    if (n_runs == 1)
        VC_TRY(vc_segmenter_lookup(job->segmenter, worker->workspace,
                                   worker->scan.pieces.at[piece].tape, &worker->arena, &words,
                                   &n_words, err));
    *found = (vc_items){VC_ARENA_NEW(&worker->arena, vc_item, n_words), n_words};
    if (!found->at)
        return vc_fail_memory(err);
    for (size_t i = 0; i < n_words; i++)
        if (!vc_item_of_word(job, piece, &words[i], &found->at[i]))
            return vc_fail_memory(err);
    return VC_OK;
}

static void write_object(const vc_job *job, vc_items found) {
    vc_buffer *out = job->out;
    vc_buffer_puts(out, "{\"word\":");
    vc_buffer_json(out, job->passage->text, job->passage->n_bytes);
    if (job->passage->notice) {
        vc_buffer_puts(out, ",\"notice\":");
        vc_buffer_json(out, job->passage->notice, strlen(job->passage->notice));
    }
    vc_buffer_printf(out, ",\"scheme\":\"%s\",\"to\":\"%s\",\"analyses\":[",
                     vc_scheme_name(job->passage->scheme), vc_scheme_name(job->to));
    const char *comma = "";
    for (const vc_item *item = found.at; item < found.at + found.n; item++) {
        for (size_t i = 0; i < item->shown.n_analyses; i++, comma = ",") {
            vc_buffer_printf(out, "%s{\"form\":", comma);
            vc_buffer_json(out, item->shown.form, item->n_form);
            vc_buffer_putc(out, ',');
            vc_write_json_analysis(&item->analyses[i], out);
            vc_buffer_putc(out, '}');
        }
    }
    vc_buffer_putc(out, ']');
    if (found.n == 0) {
        vc_buffer_puts(out, ",\"segments\":");
        vc_write_json_segments(job, &job->solutions[0]);
    }
    vc_buffer_puts(out, "}\n");
}

/* Whether an earlier analysis differs from this one only in its lemma, which a row does not show:
 * the corpus files paśyati under both paś and dṛś. */
static bool repeats_row(const vc_item *item, size_t index) {
    const vc_analysis *own = &item->analyses[index].shown;
    for (size_t i = 0; i < index; i++) {
        const vc_analysis *other = &item->analyses[i].shown;
        if (strcmp(own->headword, other->headword) == 0 && strcmp(own->pos, other->pos) == 0 &&
            strcmp(own->label, other->label) == 0 && strcmp(own->feats, other->feats) == 0 &&
            strcmp(own->gloss, other->gloss) == 0)
            return true;
    }
    return false;
}

/* Adds a row for each analysis. If `goes_on`, the item is a non-final member of a compound, and
 * only its first analysis is shown. */
static void add_rows(const vc_job *job, const vc_item *item, bool goes_on, vc_buffer *cells) {
    bool unknown = item->word->unknown;
    size_t n_rows = goes_on || item->shown.n_analyses == 0 ? 1 : item->shown.n_analyses;
    for (size_t i = 0; i < n_rows; i++) {
        if (i > 0 && repeats_row(item, i))
            continue;
        vc_grid_cell(cells, unknown ? VC_STYLE_UNKNOWN : VC_STYLE_BOLD, unknown ? "?" : "");
        vc_buffer_printf(cells, "%s%s", item->shown.form, goes_on ? "-" : "");
        if (i < item->shown.n_analyses) {
            const vc_analysis *analysis = &item->analyses[i].shown;
            vc_grid_cell(cells, VC_STYLE_PLAIN, analysis->headword);
            vc_grid_cell(cells, VC_STYLE_GRAMMAR, analysis->pos);
            vc_grid_cell(cells, VC_STYLE_GRAMMAR, analysis->feats);
            vc_grid_cell(cells, VC_STYLE_GRAMMAR, analysis->label);
            vc_grid_cell(cells, VC_STYLE_PLAIN, unknown ? "(a guess)" : analysis->gloss);
            if (*analysis->derivation)
                vc_grid_cell(cells, VC_STYLE_FAINT, analysis->derivation);
        }
        vc_grid_end_row(cells);
    }
    const char *suggestion = item->word->suggestion;
    if (suggestion) {
        vc_grid_cell(cells, VC_STYLE_FAINT, "perhaps ");
        vc_scheme_write(job->to, suggestion, strlen(suggestion), cells);
        vc_grid_end_row(cells);
    }
}

static void add_split(const vc_job *job, const vc_item_solution *split, vc_buffer *cells) {
    size_t n_words = 0;
    for (size_t i = 0; i < split->shown.n_segments; i++)
        n_words += split->items[i]->word != NULL;
    vc_grid_cell(cells, VC_STYLE_FAINT, "");
    vc_write_printable(job->passage->text, job->passage->n_bytes, true, cells);
    vc_buffer_puts(cells, n_words == 0   ? " is not Sanskrit"
                          : n_words == 1 ? " is not in the lexicon:"
                                         : " is no single word of the lexicon; its best split:");
    vc_grid_end_row(cells);
    for (size_t i = 0; i < split->shown.n_segments; i++) {
        const vc_item *item = split->items[i];
        if (item->word)
            add_rows(job, item, item->shown.joint == VC_JOINT_COMPOUND, cells);
    }
}

static void write_rows(const vc_job *job, vc_items found) {
    vc_buffer *cells = &job->worker->cells;
    for (size_t i = 0; i < found.n; i++)
        add_rows(job, &found.at[i], false, cells);
    if (found.n == 0)
        add_split(job, &job->solutions[0], cells);
    if (job->passage->notice) {
        vc_grid_cell(cells, VC_STYLE_FAINT, job->passage->notice);
        vc_grid_end_row(cells);
    }
    vc_grid_write(cells, job->options->color, job->out);
}

static vc_status write_analyses(const vc_job *job, vc_items found, vc_error *err) {
    (void)err;
    if (job->options->format == VC_FORMAT_TEXT || job->options->format == VC_FORMAT_TABLE)
        write_rows(job, found);
    else
        write_object(job, found);
    return VC_OK;
}

static vc_status analyze_passage(vc_job *job, const vc_passage *passage, vc_word_answer_fn *answer,
                                 vc_error *err) {
    if (passage)
        VC_TRY(vc_job_scan(job, passage, err));
    if (!passage || job->worker->scan.pieces.n == 0)
        return refuse("it is empty", err);
    vc_items found;
    VC_TRY(vc_job_solve(job, err));
    VC_TRY(look_up(job, &found, err));
    VC_TRY(answer(job, found, err));
    return vc_job_output_status(job, err);
}

static vc_status read_word(const vc_lexicon *lexicon, const vc_options *options, const char *word,
                           vc_passage **out, vc_error *err) {
    if (strpbrk(word, "\r\n"))
        return refuse("it holds a line break", err);
    vc_reader *reader = NULL;
    VC_TRY(vc_reader_create(lexicon, options, "word", &reader, err));
    vc_status status = vc_reader_push(reader, word, strlen(word), true, err);
    if (status == VC_OK)
        status = vc_reader_pull(reader, out, err);
    vc_reader_destroy(reader);
    return status;
}

vc_status vc_answer_word(const vc_lexicon *lexicon, const vc_options *options, const char *word,
                         vc_word_answer_fn *answer, vc_buffer *out, vc_error *err) {
    vc_options own = *options; /* borrows its strings */
    own.encoding = "utf-8";
    own.best = 1;
    own.lattice = false;
    own.accept.n = own.reject.n = 0;
    vc_worker *worker = vc_worker_create();
    if (!worker)
        return vc_fail_memory(err);
    vc_job job = vc_job_start(worker, lexicon, &own, out);
    job.parses = true;

    vc_passage *passage = NULL;
    vc_status status = read_word(lexicon, &own, word, &passage, err);
    if (status == VC_OK)
        status = analyze_passage(&job, passage, answer, err);
    if (status != VC_OK)
        vc_buffer_truncate(out, job.out_start);
    free(passage);
    vc_worker_destroy(worker);
    return status;
}

vc_status vc_analyze_word(const vc_lexicon *lexicon, const vc_options *options, const char *word,
                          vc_buffer *out, vc_error *err) {
    return vc_answer_word(lexicon, options, word, write_analyses, out, err);
}
