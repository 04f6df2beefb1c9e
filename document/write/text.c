/* text.c - the format `text`: one line for each line of input, with its words separated.
 *
 * Only what lies inside a run is rewritten; the rest, markup and white space too, is copied.
 * Several readings share the line, separated by tabs, since any visible mark could be part of the
 * text. */
#include "document/write/notation.h"
#include "document/write/weave.h"
#include "document/write/write.h"

static size_t line_end(const vc_item_line *line) {
    return line->start_byte + line->n_bytes;
}

static void write_word(const vc_item *item, vc_buffer *out) {
    if (item->shown.kind == VC_SEGMENT_UNKNOWN)
        vc_buffer_putc(out, '?');
    vc_buffer_append(out, item->shown.form, item->n_form);
}

static void write_forms(const vc_job *job, vc_weave *weave, const vc_item_line *line,
                        const vc_item *const *items, size_t n_items) {
    for (size_t i = 0; i < n_items; i++) {
        const vc_item *item = items[i];
        if (item->continued)
            continue;
        write_word(item, job->out);
        bool is_last = i + 1 == n_items;
        if (!is_last)
            vc_weave_joint(weave, items[i + 1]->start_byte, item->word->compound ? '-' : ' ');
        else if (item->word->compound &&
                 job->worker->scan.pieces.at[item->piece].end_byte > line_end(line))
            vc_buffer_putc(job->out, '-');
    }
}

/* Whether the typed text can be cut before this letter. A syllable of an Indic script cannot be
 * parted from its vowel: मक must become म् अक. */
static bool cuts_cleanly(const vc_job *job, const vc_stretch *run, size_t letter) {
    const vc_letter *letters = run->tape.letters;
    if (letter == 0 || letter == run->tape.n_letters || letters[letter].gap != VC_GAP_NONE)
        return true;
    if (run->letter_bytes[letter - 1].end > run->letter_bytes[letter].start)
        return false;
    return !vc_scheme_is_indic(job->passage->scheme) || !vc_is_vowel(letters[letter].phoneme) ||
           vc_is_vowel(letters[letter - 1].phoneme);
}

static void write_typed(const vc_job *job, vc_weave *weave, const vc_stretch *run, size_t first,
                        size_t end) {
    if (vc_keeps_scheme(job) && cuts_cleanly(job, run, first) && cuts_cleanly(job, run, end))
        vc_weave_copy(weave, run->letter_bytes[first].start, run->letter_bytes[end - 1].end);
    else
        vc_write_letters(job, run, first, end, job->out);
}

/* A cut stands before the first letter of each word, so a vowel that two words share goes with the
 * second. Where the text has a space or a hyphen already, that stays. */
static void write_cuts(const vc_job *job, vc_weave *weave, const vc_item_line *line,
                       const vc_item *const *items, size_t n_items) {
    const vc_stretch *run = &job->worker->scan.pieces.at[items[0]->piece];
    const vc_span *bytes = run->letter_bytes;
    size_t first = items[0]->first_letter, end = first;
    while (end < run->tape.n_letters && bytes[end].start < line_end(line))
        end++;
    size_t copied = items[0]->start_byte;
    for (size_t i = 0; i < n_items; i++) {
        size_t cut = i + 1 < n_items ? items[i + 1]->first_letter : end;
        if (cut <= first)
            continue;
        vc_weave_copy(weave, copied, bytes[first].start);
        write_typed(job, weave, run, first, cut);
        copied = bytes[cut - 1].end;
        if (cut < end && bytes[cut].start <= copied)
            vc_buffer_putc(job->out, items[i]->word && items[i]->word->compound ? '-' : ' ');
        first = cut;
    }
    vc_weave_copy(weave, copied, run->end_byte < line_end(line) ? run->end_byte : line_end(line));
}

static void write_solution(const vc_job *job, vc_weave *weave, const vc_item_line *line,
                           const vc_item_solution *solution) {
    size_t copied = line->start_byte, n_items = solution->shown.n_segments;
    for (size_t first = 0, end = 0; first < n_items; first = end) {
        const vc_item *const *items = &solution->items[first];
        while (end < n_items && solution->items[end]->piece == items[0]->piece)
            end++;
        if (!items[0]->word && !items[0]->continued)
            continue; /* `other` is copied with the white space around it */
        if (first > 0 && copied == items[0]->start_byte)
            vc_buffer_putc(job->out, ' '); /* two runs that touch */
        vc_weave_copy(weave, copied, items[0]->start_byte);
        if (job->options->keep_sandhi)
            write_cuts(job, weave, line, items, end - first);
        else
            write_forms(job, weave, line, items, end - first);
        copied = job->worker->scan.pieces.at[items[0]->piece].end_byte;
    }
    vc_weave_copy(weave, copied, line_end(line));
}

static void explain(const vc_job *job, const vc_item_solution *solution) {
    vc_buffer *out = job->out;
    for (size_t i = 0; i < solution->shown.n_segments; i++) {
        const vc_item *item = solution->items[i];
        vc_shown_rule rule;
        if (!vc_rule_after(job, item, &rule))
            continue;
        vc_buffer_puts(out, "\n  ");
        vc_write_rule(job, &rule, out);
        vc_buffer_printf(out, "  %s  (", rule.sutra);
        write_word(item, out);
        if (!rule.right[0]) {
            vc_buffer_puts(out, " in pause");
        } else if (item->shown.joint != VC_JOINT_END) {
            vc_buffer_putc(out, item->word->compound ? '-' : ' ');
            write_word(solution->items[i + 1], out);
        }
        vc_buffer_putc(out, ')');
    }
}

static void replace_tabs(vc_buffer *out, size_t start) {
    for (size_t i = start; i < out->n_bytes; i++)
        if (out->bytes[i] == '\t')
            out->bytes[i] = ' ';
}

void vc_write_text(const vc_job *job) {
    for (size_t i = 0; i < job->passage->n_lines; i++) {
        const vc_item_line *line = &job->lines[i];
        for (size_t rank = 0; rank < line->shown.n_solutions && !vc_job_overflowed(job); rank++) {
            if (rank > 0)
                vc_buffer_putc(job->out, job->options->explain ? '\n' : '\t');
            size_t start = job->out->n_bytes;
            vc_weave weave = {job->passage, &job->passage->lines[i], job->out, 0};
            write_solution(job, &weave, line, &line->solutions[rank]);
            if (job->options->best > 1)
                replace_tabs(job->out, start);
            if (job->options->explain)
                explain(job, &line->solutions[rank]);
        }
        vc_buffer_putc(job->out, '\n');
    }
}
