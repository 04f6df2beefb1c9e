/* json.c - the format `jsonl`: one object for each line, written straight to the buffer. */
#include "document/write/notation.h"
#include "document/write/write.h"

#include <math.h>

enum {
    PROBABILITY_DIGITS = 7,
    COUNT_DIGITS = 15,
    CONTEXT_BYTES = 1024 /* longer than any word; bounds what each line repeats of the others */
};
static const double MAX_READINGS = 1e308;

static const char *const kinds[] = {"word", "unknown", "other"};
static const char *const joints[] = {"word", "compound", "end"};

/* Each `before` holds a member's name, and the punctuation around it. */
static inline void put_string(vc_buffer *out, const char *before, const char *value) {
    vc_buffer_puts(out, before);
    vc_buffer_json(out, value, strlen(value));
}

static inline void put_number(vc_buffer *out, const char *before, size_t value) {
    vc_buffer_puts(out, before);
    vc_buffer_number(out, value);
}

static void put_probability(vc_buffer *out, const char *before, double value) {
    vc_buffer_puts(out, before);
    vc_write_real(value > 1 ? 1 : value, PROBABILITY_DIGITS, out);
}

/* Cut to three places, so that those of one word never sum to more than 1. There are many, and this
 * is quicker than formatting a real number. */
static void put_thousandths(vc_buffer *out, const char *before, double probability) {
    unsigned n = (unsigned)(probability * 1000 + 1e-4);
    const char digits[] = {n < 1000 ? '0' : '1', '.', (char)('0' + n / 100 % 10),
                           (char)('0' + n / 10 % 10), (char)('0' + n % 10)};
    vc_buffer_puts(out, before);
    vc_buffer_append(out, digits, sizeof digits);
}

/* The letters of some schemes need escaping: Velthuis has "s. */
static void put_slp1(const vc_job *job, const char *before, const char *slp1) {
    vc_buffer *scratch = &job->worker->scratch;
    vc_buffer_clear(scratch);
    vc_scheme_write(job->to, slp1, strlen(slp1), scratch);
    put_string(job->out, before, vc_buffer_data(scratch));
    job->out->failed |= scratch->failed;
}

void vc_write_json_analysis(const vc_item_analysis *analysis, vc_buffer *out) {
    put_string(out, "\"lemma\":", analysis->shown.lemma);
    vc_buffer_puts(out, analysis->labels->json);
    put_string(out, ",\"gloss\":", analysis->shown.gloss);
    put_string(out, ",\"headword\":", analysis->shown.headword);
    if (*analysis->shown.root)
        put_string(out, ",\"root\":", analysis->shown.root);
    if (*analysis->shown.derivation)
        put_string(out, ",\"derivation\":", analysis->shown.derivation);
    put_thousandths(out, ",\"probability\":", analysis->shown.probability);
}

/* Whether the line's reference is not that of all its words. */
static bool changes_ref(const vc_passage *passage, size_t line) {
    if (passage->n_refs == 0)
        return false;
    uint32_t last = line + 1 < passage->n_lines ? passage->lines[line + 1].start - 1 : UINT32_MAX;
    /* Each entry of `refs` has its own string, so the same reference may come back. */
    return vc_ref_at(passage, passage->lines[line].start) != vc_ref_at(passage, last);
}

static void write_place_in_edition(const vc_job *job, const vc_item *item) {
    const vc_passage_line *line = &job->passage->lines[item->line];
    if (item->is_markup) {
        vc_buffer_puts(job->out, ",\"markup\":true");
        return;
    }
    if (line->source) {
        put_number(job->out, ",\"in_reads\":[", item->read.start);
        put_number(job->out, ",", item->read.end);
        vc_buffer_putc(job->out, ']');
    }
    uint32_t start = line->source ? item->read.start : (uint32_t)item->shown.start;
    if (item->word && changes_ref(job->passage, item->line))
        put_string(job->out, ",\"ref\":", vc_ref_at(job->passage, line->start + start));
}

/* The members that segments and candidates share come first and last. */
static void open_item(const vc_job *job, const vc_item *item) {
    vc_buffer *out = job->out;
    put_string(out, "{\"kind\":", kinds[item->shown.kind]);
    vc_buffer_puts(out, ",\"form\":");
    vc_buffer_json(out, item->shown.form, item->n_form);
    put_number(out, ",\"start\":", item->shown.start);
    put_number(out, ",\"end\":", item->shown.end);
    write_place_in_edition(job, item);
    if (item->word && job->options->lattice) {
        vc_buffer_puts(out, ",\"id\":\"");
        vc_write_id(job->passage->lines[0].number, item->piece, &item->word->place, out);
        put_probability(out, "\",\"probability\":", item->word->probability);
    }
}

static void close_item(const vc_job *job, const vc_item *item) {
    vc_buffer *out = job->out;
    if (item->word && item->word->suggestion)
        put_slp1(job, ",\"suggestion\":", item->word->suggestion);
    vc_buffer_puts(out, ",\"analyses\":[");
    for (size_t i = 0; i < item->shown.n_analyses; i++) {
        vc_buffer_puts(out, i ? ",{" : "{");
        vc_write_json_analysis(&item->analyses[i], out);
        vc_buffer_putc(out, '}');
    }
    vc_buffer_puts(out, "]}");
}

static void write_correction(const vc_corrected_by *correction, vc_buffer *out) {
    vc_buffer_puts(out, ",\"corrected\":true,\"correction\":{");
    if (correction->lexicon)
        put_string(out, "\"lexicon\":", correction->lexicon);
    put_number(out, correction->lexicon ? ",\"id\":" : "\"index\":", (size_t)correction->id);
    vc_buffer_putc(out, '}');
}

static void write_segment(const vc_job *job, const vc_item *item) {
    open_item(job, item);
    put_string(job->out, ",\"joint\":", joints[item->shown.joint]);
    if (item->continued)
        vc_buffer_puts(job->out, ",\"continued\":true");
    if (item->shown.corrected)
        write_correction(&item->word->correction, job->out);
    if (item->shown.learned)
        vc_buffer_puts(job->out, ",\"learned\":true");
    vc_shown_rule rule;
    if (vc_rule_after(job, item, &rule)) {
        put_slp1(job, ",\"sandhi\":{\"left\":", rule.left);
        put_slp1(job, ",\"right\":", rule.right);
        put_slp1(job, ",\"result\":", rule.result);
        put_string(job->out, ",\"sutra\":", rule.sutra);
        vc_buffer_putc(job->out, '}');
    }
    close_item(job, item);
}

void vc_write_json_segments(const vc_job *job, const vc_item_solution *solution) {
    vc_buffer_putc(job->out, '[');
    for (size_t i = 0; i < solution->shown.n_segments && !vc_job_overflowed(job); i++) {
        vc_buffer_append(job->out, ",", i > 0);
        write_segment(job, solution->items[i]);
    }
    vc_buffer_putc(job->out, ']');
}

static const char *phase_of(const vc_word *word) {
    if (word->unknown || word->n_parses == 0)
        return "unknown";
    vc_tag tag = word->parses[0].tag;
    if (vc_tag_get(tag, VC_CASE))
        return vc_tag_get(tag, VC_CASE) == VC_CPD ? "member" : "noun";
    return vc_tag_get(tag, VC_PERSON) ? "verb" : "indeclinable";
}

static void write_lattice(const vc_job *job, const vc_item_line *line) {
    vc_buffer *out = job->out;
    vc_buffer_puts(out, ",\"lattice\":{\"readings\":");
    vc_write_real(fmin(line->n_readings, MAX_READINGS), COUNT_DIGITS, out);
    if (line->n_omitted > 0)
        put_number(out, ",\"omitted\":", line->n_omitted);
    vc_buffer_puts(out, ",\"candidates\":[");
    for (size_t i = 0; i < line->candidates.n && !vc_job_overflowed(job); i++) {
        const vc_item *candidate = &line->candidates.at[i];
        vc_buffer_append(out, ",", i > 0);
        open_item(job, candidate);
        put_string(out, ",\"phase\":", phase_of(candidate->word));
        close_item(job, candidate);
    }
    vc_buffer_puts(out, "]}");
}

/* "continues": the next lines of the passage. A checker needs them for a broken last word. */
static void write_lines_after(const vc_job *job, size_t index) {
    size_t first = job->lines[index + 1].start_byte, end = first;
    while (++index < job->passage->n_lines && end - first < CONTEXT_BYTES)
        end = job->lines[index].start_byte + job->lines[index].n_bytes;
    vc_buffer_puts(job->out, ",\"continues\":");
    vc_buffer_json(job->out, job->passage->text + first, end - first);
}

/* "follows": the previous lines of the passage. They affect how this line's first letters are
 * read. */
static void write_lines_before(const vc_job *job, size_t index) {
    size_t end = job->lines[index].start_byte - 1, first = end + 1;
    while (index-- > 0 && first + CONTEXT_BYTES > end)
        first = job->lines[index].start_byte;
    vc_buffer_puts(job->out, ",\"follows\":");
    vc_buffer_json(job->out, job->passage->text + first, end - first);
}

static void write_line(const vc_job *job, size_t index) {
    vc_buffer *out = job->out;
    const vc_item_line *line = &job->lines[index];
    put_number(out, "{\"line\":", line->shown.number);
    vc_buffer_puts(out, ",\"text\":");
    const vc_passage_line *read = &job->passage->lines[index];
    if (read->source) {
        vc_buffer_json(out, read->source, read->n_source_bytes);
        vc_buffer_puts(out, ",\"reads\":");
    }
    vc_buffer_json(out, read->text, read->n_bytes);
    if (*line->shown.ref)
        put_string(out, ",\"ref\":", line->shown.ref);
    if (line->n_bytes > 0 && line->start_byte > 0)
        write_lines_before(job, index);
    if (line->n_bytes > 0 && index + 1 < job->passage->n_lines)
        write_lines_after(job, index);
    put_string(out, ",\"scheme\":", line->shown.scheme);
    put_string(out, ",\"to\":", vc_scheme_name(job->to));
    if (line->shown.notice)
        put_string(out, ",\"notice\":", line->shown.notice);
    vc_buffer_puts(out, ",\"solutions\":[");
    for (size_t rank = 0; rank < line->shown.n_solutions && !vc_job_overflowed(job); rank++) {
        const vc_item_solution *solution = &line->solutions[rank];
        vc_buffer_append(out, ",", rank > 0);
        put_probability(out, "{\"probability\":", solution->shown.probability);
        vc_buffer_puts(out, ",\"segments\":");
        vc_write_json_segments(job, solution);
        vc_buffer_putc(out, '}');
    }
    vc_buffer_putc(out, ']');
    if (job->options->lattice)
        write_lattice(job, line);
    vc_buffer_puts(out, "}\n");
}

void vc_write_json(const vc_job *job) {
    for (size_t i = 0; i < job->passage->n_lines && !vc_job_overflowed(job); i++)
        write_line(job, i);
}
