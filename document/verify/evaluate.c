/* evaluate.c - segmenting the texts of a gold file, and scoring the answers. See evaluate.h.
 *
 * Invariant: it reads only the parts of a result that viccheda.h shows, so its figures are those of
 * the command line's output. The line of figures always comes last. */
#include "document/verify/evaluate.h"
#include "corpus/eval/causes.h"
#include "corpus/eval/coverage.h"
#include "document/result/worker.h"
#include "document/segment.h"
#include "library/lexicons/lexicon.h"
#include "text/filetype.h"
#include "text/mojibake.h"
#include <stdio.h>

enum { N_TENTHS = 10, BLOCK_BYTES = 1 << 16, REPORT_EVERY = 256, DEFAULT_MISSES = 20 };

typedef struct {
    const vc_lexicon *lexicon;
    vc_options options; /* a shallow copy of the caller's */
    vc_scheme scheme;
    vc_worker *worker;
    vc_arena arena;
    vc_diagnosis diagnosis;
    vc_score score;
    size_t n_by_cause[VC_N_CAUSES];
    size_t n_given[N_TENTHS], n_right[N_TENTHS]; /* first readings, by their probability */
    bool json;
    vc_buffer *out;
} evaluation;

static const char *fold(evaluation *e, const char *word) {
    return vc_score_fold((vc_slice){word, strlen(word)}, &e->arena);
}

/* False if memory ran out. */
static bool read_solution(evaluation *e, const vc_item_solution *solution, vc_scored_words *out) {
    if (!(out->words = VC_ARENA_NEW(&e->arena, vc_scored_word, solution->shown.n_segments + 1)))
        return false;
    for (size_t i = 0; i < solution->shown.n_segments; i++) {
        const vc_item *item = solution->items[i];
        const vc_segment *segment = &item->shown;
        if (segment->kind == VC_SEGMENT_OTHER)
            continue;
        const vc_analysis *best = segment->n_analyses ? &item->analyses[0].shown : NULL;
        vc_scored_word word = {fold(e, segment->form), fold(e, best ? best->lemma : ""),
                               best ? best->feats : "", segment->joint == VC_JOINT_COMPOUND};
        if (!word.form || !word.lemma)
            return false;
        out->words[out->n_words++] = word;
    }
    return true;
}

static void write_words(evaluation *e, const char *before, vc_scored_words words) {
    vc_buffer_puts(e->out, before);
    for (size_t i = 0; i < words.n_words; i++) {
        const char *form = words.words[i].form;
        vc_buffer_puts(e->out, !e->json ? " " : i ? ", " : "");
        if (e->json)
            vc_buffer_json(e->out, form, strlen(form));
        else
            vc_buffer_puts(e->out, form);
    }
}

static void write_error(evaluation *e, const vc_gold_row *row, vc_scored_words got, vc_cause cause,
                        const char *word) {
    if (!e->json) {
        vc_buffer_append(e->out, row->text.bytes, row->text.n_bytes);
        write_words(e, "\n  want", row->gold);
        write_words(e, "\n  got ", got);
        vc_buffer_printf(e->out, "\n  why  %s%s%s\n", vc_cause_name(cause), *word ? ": " : "",
                         word);
        return;
    }
    bool is_first = e->score.n_sentences - e->score.n_exact == 1;
    vc_buffer_puts(e->out, is_first ? "{\"text\": " : ", {\"text\": ");
    vc_buffer_json(e->out, row->text.bytes, row->text.n_bytes);
    write_words(e, ", \"want\": [", row->gold);
    write_words(e, "], \"got\": [", got);
    vc_buffer_printf(e->out, "], \"cause\": \"%s\", \"word\": ", vc_cause_name(cause));
    vc_buffer_json(e->out, word, strlen(word));
    vc_buffer_putc(e->out, '}');
}

static vc_status explain_error(evaluation *e, const vc_gold_row *row, vc_scored_words got,
                               vc_error *err) {
    vc_cause cause;
    const char *word;
    VC_TRY(vc_diagnose(&e->diagnosis, e->scheme, row, got, &cause, &word, err));
    e->n_by_cause[cause]++;
    if (e->score.n_sentences - e->score.n_exact <= e->options.errors)
        write_error(e, row, got, cause, word ? word : "");
    return VC_OK;
}

static const vc_item_solution *first_line_solutions(const vc_worker *worker, size_t *n_solutions) {
    *n_solutions = worker->lines.n ? worker->lines.at[0].shown.n_solutions : 0;
    return *n_solutions ? worker->lines.at[0].solutions : NULL;
}

/* An empty line has one reading of no words. */
static vc_status read_text(evaluation *e, vc_slice text, size_t n_best, vc_scored_words **readings,
                           size_t *n_readings, vc_error *err) {
    vc_options options = e->options;
    options.best = n_best < options.best ? n_best : options.best;
    VC_TRY(vc_process_text(e->worker, e->lexicon, &options, text.bytes, text.n_bytes, NULL, err));
    size_t n_solutions;
    const vc_item_solution *solutions = first_line_solutions(e->worker, &n_solutions);
    *n_readings = n_solutions ? n_solutions : 1;
    if (!(*readings = VC_ARENA_NEW(&e->arena, vc_scored_words, *n_readings)))
        return vc_fail_memory(err);
    for (size_t i = 0; i < n_solutions; i++)
        if (!read_solution(e, &solutions[i], &(*readings)[i]))
            return vc_fail_memory(err);
    return VC_OK;
}

/* The reader would mend a row's text but not its words, and each answer would be scored wrong. */
static vc_status refuse_mojibake(vc_slice line, vc_error *err) {
    vc_buffer mended = {0};
    vc_mojibake found = vc_mend_mojibake(line.bytes, line.n_bytes, false, &mended);
    vc_buffer_release(&mended);
    if (found < VC_MOJIBAKE_MENDED)
        return VC_OK;
    return vc_fail(err, VC_ERR_INPUT,
                   "this is UTF-8 that was once read as Latin-1 or Windows-1252; score the "
                   "original file");
}

static vc_status score_line(evaluation *e, vc_slice text, vc_error *err) {
    enum { FEW_READINGS = 2 };
    vc_gold_row row;
    vc_scored_words *readings;
    size_t n_readings;
    vc_arena_reset(&e->arena);
    VC_TRY(refuse_mojibake(text, err));
    VC_TRY(vc_gold_read(text, &e->arena, &row, err));
    /* More readings never change the first ones, so they are made only if those are wrong. */
    VC_TRY(read_text(e, row.text, FEW_READINGS, &readings, &n_readings, err));
    if (e->options.best > n_readings && !vc_score_lists(&row, readings, n_readings))
        VC_TRY(read_text(e, row.text, e->options.best, &readings, &n_readings, err));
    bool exact = vc_score_add(&e->score, &row, readings, n_readings);
    size_t n_solutions;
    const vc_item_solution *first = first_line_solutions(e->worker, &n_solutions);
    double tenths = n_solutions ? N_TENTHS * first->shown.probability : 0;
    size_t tenth = tenths < N_TENTHS ? (size_t)tenths : N_TENTHS - 1;
    e->n_given[tenth]++;
    e->n_right[tenth] += exact;
    return exact || e->options.errors == 0 ? VC_OK : explain_error(e, &row, readings[0], err);
}

static void write_row(vc_buffer *out, size_t count, size_t part, size_t whole) {
    vc_buffer_printf(out, " %9zu  ", count);
    vc_score_write_percent(part, whole, out);
    vc_buffer_putc(out, '\n');
}

static void write_tables(const evaluation *e) {
    size_t n_wrong = e->score.n_sentences - e->score.n_exact;
    vc_buffer_printf(e->out, "\n%-22s sentences  %% of errors\n", "cause");
    for (vc_cause cause = 0; cause < VC_N_CAUSES; cause++) {
        vc_buffer_printf(e->out, "%-22s", vc_cause_name(cause));
        write_row(e->out, e->n_by_cause[cause], e->n_by_cause[cause], n_wrong);
    }
    vc_buffer_printf(e->out, "\n%-22s sentences  %% right\n", "probability of first");
    for (size_t i = 0; i < N_TENTHS; i++) {
        if (e->n_given[i] == 0)
            continue;
        vc_buffer_printf(e->out, "0.%zu to %zu.%-13zu", i, (i + 1) / N_TENTHS, (i + 1) % N_TENTHS);
        write_row(e->out, e->n_given[i], e->n_right[i], e->n_given[i]);
    }
    vc_buffer_putc(e->out, '\n');
}

/* Closes the array of errors, and writes the causes and the calibration table. */
static void write_json_tables(const evaluation *e) {
    for (vc_cause cause = 0; cause < VC_N_CAUSES; cause++)
        vc_buffer_printf(e->out, "%s\"%s\": %zu", cause ? ", " : "], \"causes\": {",
                         vc_cause_name(cause), e->n_by_cause[cause]);
    for (size_t i = 0; i < N_TENTHS; i++)
        vc_buffer_printf(e->out, "%s{\"from\": 0.%zu, \"sentences\": %zu, \"right\": %zu}",
                         i ? ", " : "}, \"calibration\": [", i, e->n_given[i], e->n_right[i]);
    vc_buffer_puts(e->out, "], ");
}

static vc_slice take_line(vc_slice *rest) {
    vc_slice line = vc_slice_take(rest, '\n');
    line.n_bytes -= line.n_bytes > 0 && line.bytes[line.n_bytes - 1] == '\r';
    return line;
}

/* One decision for the whole file, from its texts alone: the words are always IAST. */
static vc_status choose_scheme(evaluation *e, vc_slice gold, vc_error *err) {
    VC_TRY(vc_scheme_source(e->options.from, &e->scheme, err));
    vc_buffer texts = {0};
    while (e->scheme == VC_SCHEME_AUTO && gold.n_bytes > 0 && texts.n_bytes < BLOCK_BYTES) {
        vc_slice line = take_line(&gold), text = vc_slice_take(&line, '\t');
        vc_buffer_append(&texts, text.bytes, vc_slice_valid(text));
        vc_buffer_putc(&texts, '\n');
    }
    vc_status status = vc_buffer_status(&texts, err);
    if (status == VC_OK && e->scheme == VC_SCHEME_AUTO)
        e->scheme = vc_scheme_detect(texts.bytes, texts.n_bytes);
    e->options.from = vc_scheme_name(e->scheme);
    vc_buffer_release(&texts);
    return status;
}

static vc_status score_file(evaluation *e, const char *path, vc_slice gold, vc_error *err) {
    if (gold.n_bytes == 0)
        return vc_fail(err, VC_ERR_INPUT, "%s is empty", path);
    VC_TRY(vc_expect_plain_text(path, gold.bytes, gold.n_bytes, err));
    VC_TRY(choose_scheme(e, gold, err));
    if (e->json)
        vc_buffer_puts(e->out, e->options.errors > 0 ? "{\"errors\": [" : "{");
    size_t n_lines = 0;
    for (vc_slice rest = gold; rest.n_bytes > 0; n_lines++)
        take_line(&rest);
    for (size_t line = 1; line <= n_lines; line++) {
        vc_status status = score_line(e, take_line(&gold), err);
        if (status != VC_OK) {
            vc_error_prefix(err, "%s:%zu: ", path, line);
            vc_error_place(err, line, 0, 0, NULL);
            return status;
        }
        if (line % REPORT_EVERY == 0 || line == n_lines)
            vc_progress_report(&e->options.progress, "scoring", line, n_lines);
    }
    if (e->options.errors > 0)
        (e->json ? write_json_tables : write_tables)(e);
    vc_score_write(&e->score, e->json, e->out);
    vc_buffer_puts(e->out, e->json ? "}\n" : "\n");
    return vc_buffer_status(e->out, err);
}

static vc_status read_file(const char *path, vc_buffer *bytes, vc_error *err) {
    FILE *file = fopen(path, "rbe");
    if (!file)
        return vc_fail_system(err, "open", path);
    while (!feof(file) && !ferror(file) && vc_buffer_reserve(bytes, BLOCK_BYTES))
        bytes->n_bytes += fread(bytes->bytes + bytes->n_bytes, 1, BLOCK_BYTES, file);
    vc_status status =
        ferror(file) ? vc_fail_system(err, "read", path) : vc_buffer_status(bytes, err);
    fclose(file);
    return status;
}

vc_status vc_evaluate_grammar(const vc_lexicon *lexicon, const vc_options *options, vc_buffer *out,
                              vc_error *err) {
    const char *store_path = vc_lexicon_base_path(lexicon);
    if (!store_path)
        return vc_fail(err, VC_ERR_NOT_FOUND,
                       "the lexicon %s has no corpus to score the grammar on; import one first",
                       vc_lexicon_top(lexicon)->name.text);
    const vc_grammar *grammar;
    VC_TRY(vc_lexicon_grammar(lexicon, &grammar, err));
    vc_coverage_options wanted = {options->errors ? options->errors : DEFAULT_MISSES,
                                  options->format == VC_FORMAT_JSONL};
    return vc_coverage(store_path, grammar, &wanted, out, err);
}

vc_status vc_evaluate_gold(const vc_lexicon *lexicon, const vc_options *options,
                           const char *gold_path, vc_buffer *out, vc_error *err) {
    evaluation e = {.lexicon = lexicon,
                    .options = *options,
                    .worker = vc_worker_create(),
                    .diagnosis = {.segmenter = vc_lexicon_segmenter(lexicon)},
                    .json = options->format == VC_FORMAT_JSONL,
                    .out = out};
    e.options.format = VC_FORMAT_JSONL;
    e.options.to = "iast";
    vc_buffer gold = {0};
    size_t n_before = out->n_bytes;
    vc_status status = e.worker ? read_file(gold_path, &gold, err) : vc_fail_memory(err);
    if (status == VC_OK)
        status = score_file(&e, gold_path, (vc_slice){gold.bytes, gold.n_bytes}, err);
    if (status != VC_OK)
        vc_buffer_truncate(out, n_before);
    vc_buffer_release(&gold);
    vc_diagnosis_release(&e.diagnosis);
    vc_arena_release(&e.arena);
    vc_worker_destroy(e.worker);
    return status;
}
