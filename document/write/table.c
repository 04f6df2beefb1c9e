/* table.c - the format `table`: each line's text, and under it a row for each word with its
 * likeliest analysis. One that is in doubt has its percentage, and a second row for its rival.
 *
 * The header is written once, before any word is known, so the columns have fixed widths. */
#include "document/write/doubt.h"
#include "document/write/gloss.h"
#include "document/write/notation.h"
#include "document/write/write.h"
#include "library/report/grid.h"
#include "library/report/printable.h"

enum { PROBABILITY_DIGITS = 3 };

/* Ends a row, and writes it. A cell that is too wide pushes on the next ones only until there is
 * room again. The grid is given one cell at a time, for its colour. */
static void write_row(const vc_job *job, vc_buffer *cells) {
    enum { GUTTER = 2 };
    static const size_t starts[2][7] = {{0, 2, 17, 30, 57}, {0, 2, 17, 30, 57, 72, 82}};
    vc_buffer *out = job->out, *one = &job->worker->scratch;
    out->failed |= cells->failed;
    size_t width = 0, column = 0;
    for (const char *cell = vc_buffer_data(cells); *cell && !out->failed; column++) {
        size_t n_bytes = strcspn(cell, "\t"); /* with its byte of style */
        if (n_bytes > 1) {
            size_t start = starts[job->options->explain][column];
            start = width == 0 || start > width + GUTTER ? start : width + GUTTER;
            vc_buffer_printf(out, "%*s", (int)(start - width), "");
            width = start + vc_display_width(cell + 1, n_bytes - 1);
            vc_buffer_clear(one);
            vc_buffer_append(one, cell, n_bytes);
            vc_grid_end_row(one);
            vc_grid_write(one, job->options->color, out);
            if (!out->failed)
                vc_buffer_truncate(out, out->n_bytes - 1);
        }
        cell += n_bytes + (cell[n_bytes] != '\0');
    }
    vc_buffer_putc(out, '\n');
    vc_buffer_clear(cells);
}

/* An empty first cell indents a row. */
static void add_header(const vc_job *job, vc_buffer *cells) {
    vc_grid_cell(cells, VC_STYLE_PLAIN, "");
    vc_grid_cell(cells, VC_STYLE_FAINT, "form");
    vc_grid_cell(cells, VC_STYLE_FAINT, "headword");
    vc_grid_cell(cells, VC_STYLE_FAINT, "grammar");
    if (job->options->explain) {
        vc_grid_cell(cells, VC_STYLE_FAINT, "sandhi");
        vc_grid_cell(cells, VC_STYLE_FAINT, "sūtra");
    }
    vc_grid_cell(cells, VC_STYLE_FAINT, "gloss");
    write_row(job, cells);
}

static void add_rule(const vc_job *job, const vc_item *item, vc_buffer *cells) {
    vc_shown_rule rule;
    bool has_rule = vc_rule_after(job, item, &rule);
    vc_grid_cell(cells, VC_STYLE_PLAIN, "");
    if (has_rule)
        vc_write_rule(job, &rule, cells);
    vc_grid_cell(cells, VC_STYLE_FAINT, has_rule ? rule.sutra : "");
}

static void add_gloss(const vc_job *job, const vc_item *item, vc_glossary *glossary,
                      vc_buffer *cells) {
    const vc_word *word = item->word;
    const char *gloss = vc_gloss_of_word(glossary, word, job->to);
    vc_grid_cell(cells, word->unknown ? VC_STYLE_FAINT : VC_STYLE_PLAIN, gloss);
    if (!word->unknown || *gloss)
        return;
    vc_buffer_puts(cells, word->suggestion ? "unknown; perhaps " : "unknown");
    if (word->suggestion)
        vc_scheme_write(job->to, word->suggestion, strlen(word->suggestion), cells);
}

static void add_percentage(const char *before, double probability, const char *after,
                           vc_buffer *cells) {
    vc_buffer_printf(cells, "%s%s%s", before, vc_percentage_of(probability).text, after);
}

/* The rival's gloss is left out if the row above has it already. */
static void add_rival(const vc_job *job, const vc_item_analysis *best, const vc_doubt *doubt,
                      vc_buffer *cells) {
    const vc_analysis *rival = &doubt->rival->shown;
    vc_grid_cell(cells, VC_STYLE_PLAIN, "");
    vc_grid_cell(cells, VC_STYLE_FAINT, "  or");
    vc_grid_cell(cells, VC_STYLE_FAINT, rival->headword);
    vc_grid_cell(cells, VC_STYLE_FAINT, doubt->rival->labels->english);
    add_percentage(" (", doubt->rival_probability, ")", cells);
    if (job->options->explain) {
        vc_grid_cell(cells, VC_STYLE_PLAIN, "");
        vc_grid_cell(cells, VC_STYLE_PLAIN, "");
    }
    vc_grid_cell(cells, VC_STYLE_FAINT,
                 strcmp(rival->gloss, best->shown.gloss) ? rival->gloss : "");
    write_row(job, cells);
}

static void add_word(const vc_job *job, const vc_item *item, vc_glossary *glossary,
                     vc_buffer *cells) {
    const vc_word *word = item->word;
    const vc_item_analysis *best = item->shown.n_analyses ? item->analyses : NULL;
    /* An unknown word is marked already, and all its analyses are guesses. */
    vc_doubt doubt;
    bool in_doubt =
        best && !word->unknown && vc_find_doubt(item->analyses, item->shown.n_analyses, &doubt);
    vc_grid_cell(cells, VC_STYLE_PLAIN, "");
    vc_grid_cell(cells, word->unknown ? VC_STYLE_UNKNOWN : VC_STYLE_BOLD, word->unknown ? "?" : "");
    vc_buffer_puts(cells, item->shown.form);
    vc_buffer_puts(cells, item->shown.joint == VC_JOINT_COMPOUND ? "-" : "");
    vc_grid_cell(cells, VC_STYLE_PLAIN, best ? best->shown.headword : "");
    vc_grid_cell(cells, VC_STYLE_GRAMMAR, best ? best->labels->english : "");
    if (in_doubt)
        add_percentage(" (", doubt.probability, ")", cells);
    vc_buffer_puts(cells, item->shown.corrected ? " (corrected)"
                          : item->shown.learned ? " (learned)"
                                                : "");
    if (job->options->explain)
        add_rule(job, item, cells);
    add_gloss(job, item, glossary, cells);
    write_row(job, cells);
    if (in_doubt && doubt.rival)
        add_rival(job, best, &doubt, cells);
}

/* Neighbouring `other` items share a row. Gives the index after them. */
static size_t add_others(const vc_job *job, const vc_item_solution *solution, size_t first,
                         vc_buffer *cells) {
    size_t end = first + 1;
    while (end < solution->shown.n_segments && !solution->items[end]->word)
        end++;
    size_t start_byte = solution->items[first]->start_byte;
    vc_grid_cell(cells, VC_STYLE_PLAIN, "");
    vc_grid_cell(cells, VC_STYLE_FAINT, "");
    vc_write_printable(job->passage->text + start_byte,
                       solution->items[end - 1]->end_byte - start_byte, true, cells);
    write_row(job, cells);
    return end;
}

static bool has_words(const vc_item_solution *solution) {
    for (size_t i = 0; i < solution->shown.n_segments; i++)
        if (solution->items[i]->word)
            return true;
    return false;
}

static void add_solution(const vc_job *job, const vc_item_solution *solution, size_t rank,
                         vc_glossary *glossary, vc_buffer *cells) {
    if (job->options->best > 1) {
        vc_grid_cell(cells, VC_STYLE_FAINT, "");
        vc_buffer_printf(cells, "reading %zu, probability ", rank + 1);
        vc_write_real(solution->shown.probability, PROBABILITY_DIGITS, cells);
        write_row(job, cells);
    }
    for (size_t i = 0; i < solution->shown.n_segments;) {
        if (solution->items[i]->word)
            add_word(job, solution->items[i++], glossary, cells);
        else if (solution->items[i]->continued)
            i++;
        else
            i = add_others(job, solution, i, cells);
    }
}

static void begin_note(const char *text, vc_buffer *cells) {
    vc_grid_cell(cells, VC_STYLE_PLAIN, "");
    vc_grid_cell(cells, VC_STYLE_FAINT, text);
}

/* What is in doubt about the whole line. When several readings are asked for, the heading of each
 * gives its probability, so the split needs no note. */
static void add_notes(const vc_job *job, const vc_item_solution *first, vc_buffer *cells) {
    if (job->options->best == 1 && first->shown.probability < VC_SURE_PROBABILITY) {
        begin_note("The split is in doubt: ", cells);
        add_percentage("this reading is ", first->shown.probability, " likely.", cells);
        write_row(job, cells);
    }
    if (job->passage->scheme == VC_SCHEME_PLAIN) {
        begin_note("Read as text with no diacritics: vowel lengths and dots were guessed.", cells);
        write_row(job, cells);
    }
}

void vc_write_table(const vc_job *job) {
    vc_buffer *cells = &job->worker->cells;
    vc_glossary glossary = {.data_folder = job->data_folder};
    if (vc_header_is_due(job))
        add_header(job, cells);
    for (size_t i = 0; i < job->passage->n_lines && job->worker->scan.pieces.n > 0; i++) {
        const vc_item_line *line = &job->lines[i];
        vc_grid_cell(cells, VC_STYLE_BOLD, "");
        vc_write_printable(line->shown.text, line->n_bytes, true, cells);
        write_row(job, cells);
        for (size_t rank = 0; rank < line->shown.n_solutions && !vc_job_overflowed(job); rank++) {
            if (has_words(&line->solutions[rank]))
                add_solution(job, &line->solutions[rank], rank, &glossary, cells);
        }
        if (line->shown.n_solutions > 0 && has_words(line->solutions))
            add_notes(job, line->solutions, cells);
        vc_buffer_putc(job->out, '\n');
    }
    vc_glossary_close(&glossary, job->out);
}
