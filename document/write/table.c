/* table.c - the format `table`: each line's text, and under it a row for each word with its
 * likeliest analysis. One that is in doubt has its percentage, and a second row for its rival. */
#include "document/words/matches.h"
#include "document/write/doubt.h"
#include "document/write/notation.h"
#include "document/write/write.h"
#include "library/report/grid.h"
#include "library/report/printable.h"

#include <math.h>

enum { PROBABILITY_DIGITS = 3 };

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
    vc_grid_end_row(cells);
}

static void add_rule(const vc_job *job, const vc_item *item, vc_buffer *cells) {
    vc_shown_rule rule;
    bool has_rule = vc_rule_after(job, item, &rule);
    vc_grid_cell(cells, VC_STYLE_PLAIN, "");
    if (has_rule)
        vc_write_rule(job, &rule, cells);
    vc_grid_cell(cells, VC_STYLE_FAINT, has_rule ? rule.sutra : "");
}

/* The dictionaries are opened when the first word of a passage needs them. */
typedef struct {
    vc_dictionaries dictionaries;
    bool is_open;
} gloss_source;

/* A dictionary that cannot be read must not stop the reading; `define` says what is wrong. */
static void add_dictionary_gloss(const vc_job *job, const vc_word *word, gloss_source *source,
                                 vc_buffer *cells) {
    if (!source->is_open)
        vc_dictionaries_open(job->data_folder, &source->dictionaries, NULL);
    source->is_open = true;
    if (source->dictionaries.n > 0 && word->n_parses > 0)
        vc_write_dictionary_gloss(&source->dictionaries, word->place.form, word->parses, job->to,
                                  cells, NULL);
}

/* An unknown word's gloss is that of its guessed stem. */
static void add_gloss(const vc_job *job, const vc_item *item, gloss_source *source,
                      vc_buffer *cells) {
    const vc_word *word = item->word;
    const char *gloss = item->shown.n_analyses && !word->unknown ? item->analyses->shown.gloss : "";
    vc_grid_cell(cells, word->unknown ? VC_STYLE_FAINT : VC_STYLE_PLAIN, gloss);
    size_t start = cells->n_bytes;
    if (!*gloss)
        add_dictionary_gloss(job, word, source, cells);
    if (!word->unknown || cells->n_bytes > start)
        return;
    vc_buffer_puts(cells, word->suggestion ? "unknown; perhaps " : "unknown");
    if (word->suggestion)
        vc_scheme_write(job->to, word->suggestion, strlen(word->suggestion), cells);
}

/* Only what is in doubt gets one, so it is never rounded up to 80%. */
static void add_percentage(const char *before, double probability, const char *after,
                           vc_buffer *cells) {
    if (probability < 0.01)
        vc_buffer_printf(cells, "%s<1%%%s", before, after);
    else
        vc_buffer_printf(cells, "%s%d%%%s", before,
                         (int)fmin(100 * probability + 0.5, 100 * VC_SURE_PROBABILITY - 1), after);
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
    vc_grid_end_row(cells);
}

static void add_word(const vc_job *job, const vc_item *item, gloss_source *source,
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
    add_gloss(job, item, source, cells);
    vc_grid_end_row(cells);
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
    vc_grid_end_row(cells);
    return end;
}

static bool has_words(const vc_item_solution *solution) {
    for (size_t i = 0; i < solution->shown.n_segments; i++)
        if (solution->items[i]->word)
            return true;
    return false;
}

static void add_solution(const vc_job *job, const vc_item_solution *solution, size_t rank,
                         gloss_source *source, vc_buffer *cells) {
    if (job->options->best > 1) {
        vc_grid_cell(cells, VC_STYLE_FAINT, "");
        vc_buffer_printf(cells, "reading %zu, probability ", rank + 1);
        vc_write_real(solution->shown.probability, PROBABILITY_DIGITS, cells);
        vc_grid_end_row(cells);
    }
    add_header(job, cells);
    for (size_t i = 0; i < solution->shown.n_segments;) {
        if (solution->items[i]->word)
            add_word(job, solution->items[i++], source, cells);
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
        vc_grid_end_row(cells);
    }
    if (job->passage->scheme == VC_SCHEME_PLAIN) {
        begin_note("Read as text with no diacritics: vowel lengths and dots were guessed.", cells);
        vc_grid_end_row(cells);
    }
}

void vc_write_table(const vc_job *job) {
    vc_buffer *cells = &job->worker->cells;
    gloss_source source = {0};
    for (size_t i = 0; i < job->passage->n_lines && job->worker->scan.pieces.n > 0; i++) {
        const vc_item_line *line = &job->lines[i];
        vc_grid_cell(cells, VC_STYLE_BOLD, "");
        vc_write_printable(line->shown.text, line->n_bytes, true, cells);
        vc_grid_end_row(cells);
        vc_grid_write(cells, job->options->color, job->out);
        for (size_t rank = 0; rank < line->shown.n_solutions && !vc_job_overflowed(job); rank++) {
            if (has_words(&line->solutions[rank]))
                add_solution(job, &line->solutions[rank], rank, &source, cells);
            vc_grid_write(cells, job->options->color, job->out);
        }
        if (line->shown.n_solutions > 0 && has_words(line->solutions))
            add_notes(job, line->solutions, cells);
        vc_grid_write(cells, job->options->color, job->out);
        vc_buffer_putc(job->out, '\n');
    }
    vc_dictionaries_close(&source.dictionaries);
}
