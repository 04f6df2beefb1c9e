/* handout.c - the format `html`: each verse, and under it a row for each word of its best reading.
 *
 * A section is kept on one printed page. So a long paragraph is cut at its pauses into several,
 * each with its own text above its own words. */
#include "document/write/doubt.h"
#include "document/write/gloss.h"
#include "document/write/html.h"
#include "document/write/notation.h"
#include "document/write/write.h"
#include "text/transliterate.h"

#include <unicode/uchar.h>
#include <unicode/utf8.h>

enum {
    PAGE_WORDS = 48, /* that fit on a page of A4 with their text */
    PART_WORDS = 20  /* after which a longer passage is cut at the next pause */
};

/* Some items in a row, which begin and end with a piece. */
typedef struct {
    const vc_item *const *items;
    size_t n_items, n_words;
} section;

static const char *ref_of(const vc_job *job, const vc_item *item) {
    return vc_ref_at(job->passage,
                     job->passage->lines[item->line].start + (uint32_t)item->shown.start);
}

/* ---- The text ---- */

static bool has_character(const vc_job *job, const vc_stretch *piece, UBool (*is)(UChar32)) {
    for (uint32_t at = piece->start_byte; at < piece->end_byte;) {
        UChar32 character;
        U8_NEXT_UNSAFE((const uint8_t *)job->passage->text, at, character);
        if (is(character))
            return true;
    }
    return false;
}

static void write_stretch(const vc_job *job, size_t start, size_t end, bool is_sanskrit) {
    const char *text = job->passage->text + start;
    size_t n_bytes = end - start;
    vc_buffer converted = {0};
    if (is_sanskrit && n_bytes > 0) {
        job->out->failed |= vc_transliterate_text(job->passage->scheme, job->to, text, n_bytes,
                                                  &converted, NULL) != VC_OK;
        text = vc_buffer_data(&converted);
        n_bytes = converted.n_bytes;
    }
    for (const char *feed; (feed = memchr(text, '\n', n_bytes)); text = feed + 1) {
        vc_html_text(text, (size_t)(feed - text), job->out);
        vc_buffer_putc(job->out, '\n');
        n_bytes -= (size_t)(feed + 1 - text);
    }
    vc_html_text(text, n_bytes, job->out);
    vc_buffer_release(&converted);
}

/* Words that were not read as Sanskrit stay as typed, and so do the signs after them, unless they
 * are a label such as Ragh_1.1. Text with no diacritics is not converted: that would be a guess. */
static void write_text(const vc_job *job, const section *part) {
    const vc_stretch *pieces = job->worker->scan.pieces.at;
    const vc_stretch *first = &pieces[part->items[0]->piece];
    const vc_stretch *last = &pieces[part->items[part->n_items - 1]->piece];
    bool converts = !vc_keeps_scheme(job) && job->passage->scheme != VC_SCHEME_PLAIN;
    bool is_sanskrit = false;
    size_t start = first->start_byte;
    vc_buffer_printf(job->out, "<p class=\"text\"%s>", part->n_words ? " lang=\"sa\"" : "");
    for (const vc_stretch *piece = first; converts && piece <= last; piece++) {
        is_sanskrit |= vc_stretch_is_run(piece);
        if (vc_stretch_is_run(piece) || !has_character(job, piece, u_isalpha))
            continue;
        write_stretch(job, start, piece->start_byte, is_sanskrit);
        write_stretch(job, piece->start_byte, piece->end_byte, false);
        start = piece->end_byte;
        is_sanskrit &= has_character(job, piece, u_isdigit);
    }
    write_stretch(job, start, last->end_byte, is_sanskrit);
    vc_buffer_puts(job->out, "</p>\n");
}

/* ---- The words ---- */

static void write_percentage(double probability, vc_buffer *out) {
    vc_html_wrap(" <small>(", vc_percentage_of(probability).text, ")</small>", out);
}

static void write_rival(const vc_analysis *best, const vc_doubt *doubt, vc_buffer *out) {
    const vc_analysis *rival = &doubt->rival->shown;
    vc_buffer_puts(out, " <span class=\"rival\">or ");
    if (strcmp(rival->headword, best->headword) != 0)
        vc_html_wrap("<span lang=\"sa\">", rival->headword, "</span>, ", out);
    vc_html_wrap("", doubt->rival->labels->english, "", out);
    if (*rival->gloss && strcmp(rival->gloss, best->gloss) != 0) {
        vc_buffer_puts(out, ", ‘");
        vc_html_text(rival->gloss, strcspn(rival->gloss, ";"), out);
        vc_buffer_puts(out, "’");
    }
    write_percentage(doubt->rival_probability, out);
    vc_buffer_puts(out, "</span>");
}

static void write_unknown(const vc_job *job, const vc_word *word) {
    vc_buffer_puts(job->out, " <span class=\"rival\">unknown, so its grammar is a guess");
    if (word->suggestion) {
        vc_buffer *spelled = &job->worker->scratch;
        vc_buffer_clear(spelled);
        vc_scheme_write(job->to, word->suggestion, strlen(word->suggestion), spelled);
        vc_html_wrap("; perhaps <span lang=\"sa\">", vc_buffer_data(spelled), "</span>", job->out);
        job->out->failed |= spelled->failed;
    }
    vc_buffer_puts(job->out, "</span>");
}

static void write_word(const vc_job *job, const vc_item *item, vc_glossary *glossary) {
    vc_buffer *out = job->out;
    const vc_word *word = item->word;
    const vc_item_analysis *best = item->shown.n_analyses ? item->analyses : NULL;
    vc_doubt doubt;
    bool in_doubt = best && !word->unknown && vc_find_doubt(best, item->shown.n_analyses, &doubt);
    vc_buffer_printf(out, "<tr class=\"%s%s\"><th scope=\"row\" lang=\"sa\">%s",
                     word->compound ? "member" : "word", word->unknown ? " unknown" : "",
                     word->unknown ? "?" : "");
    vc_html_wrap("", item->shown.form, word->compound ? "-</th>" : "</th>", out);
    vc_html_wrap("<td lang=\"sa\">", best ? best->shown.headword : "", "", out);
    if (best && strcmp(best->shown.pos, "VERB") == 0 && *best->shown.root &&
        strcmp(best->shown.root, best->shown.headword) != 0)
        vc_html_wrap(" <small>√", best->shown.root, "</small>", out);
    vc_html_wrap("</td><td class=\"grammar\">", best ? best->labels->english : "", "", out);
    if (in_doubt)
        write_percentage(doubt.probability, out);
    if (item->shown.corrected)
        vc_buffer_puts(out, " <small>(corrected)</small>");
    vc_html_wrap("</td><td>", vc_gloss_of_word(glossary, word, job->to), "", out);
    if (word->unknown)
        write_unknown(job, word);
    if (in_doubt && doubt.rival)
        write_rival(&best->shown, &doubt, out);
    vc_buffer_puts(out, "</td></tr>\n");
}

/* Doubt is told for each run, since a long passage as a whole is nearly always in doubt. */
static void write_notes(const vc_job *job, const section *part) {
    vc_buffer *out = job->out;
    size_t n_doubts = 0;
    for (size_t i = 0; i < part->n_items; i++) {
        const vc_item *item = part->items[i];
        const vc_reading *best = job->worker->pieces.at[item->piece].found.readings;
        if (!item->word || item->word != best->words || best->probability >= VC_SURE_PROBABILITY)
            continue;
        vc_buffer_puts(out, n_doubts++ ? " and " : "<p class=\"note\">The split is in doubt ");
        vc_html_wrap("from <span lang=\"sa\">", item->shown.form, "</span> on", out);
        write_percentage(best->probability, out);
    }
    vc_buffer_puts(out, n_doubts ? ".</p>\n" : "");
    if (job->passage->scheme == VC_SCHEME_PLAIN)
        vc_buffer_puts(out, "<p class=\"note\">Read as text with no diacritics: vowel lengths and "
                            "dots were guessed.</p>\n");
}

/* ---- Sections ---- */

/* What is said of a verse as a whole: each fact is a span, and they share one line. */
static void write_heading(const vc_job *job, const section *part) {
    const char *ref = ref_of(job, part->items[0]);
    if (*ref)
        vc_html_wrap("<h2><span class=\"ref\">", ref, "</span></h2>\n", job->out);
}

static void write_section(const vc_job *job, const section *part, vc_glossary *glossary) {
    vc_buffer_printf(job->out, "<section class=\"%s%s%s\">\n", part->n_words ? "verse" : "other",
                     part->n_words > PAGE_WORDS ? " long" : "",
                     vc_scheme_is_indic(job->to) ? " indic" : "");
    write_heading(job, part);
    write_text(job, part);
    if (part->n_words > 0) {
        vc_buffer_puts(job->out, "<table>\n");
        for (size_t i = 0; i < part->n_items && !vc_job_overflowed(job); i++)
            if (part->items[i]->word)
                write_word(job, part->items[i], glossary);
        vc_buffer_puts(job->out, "</table>\n");
        write_notes(job, part);
    }
    vc_buffer_puts(job->out, "</section>\n");
}

/* The section that begins with the first of these items. It ends where the reference changes; or,
 * once it has `enough` words, before a run that has white space before it. */
static section next_section(const vc_job *job, const vc_item *const *items, size_t n_items,
                            size_t enough) {
    section part = {.items = items};
    const char *ref = ref_of(job, items[0]);
    for (; part.n_items < n_items; part.n_items++) {
        const vc_item *item = items[part.n_items];
        const vc_item *before = items[part.n_items ? part.n_items - 1 : 0];
        if (item->piece != before->piece &&
            (strcmp(ref, ref_of(job, item)) != 0 ||
             (part.n_words >= enough && item->word && item->start_byte > before->end_byte)))
            break;
        part.n_words += item->word != NULL;
    }
    return part;
}

void vc_write_handout(const vc_job *job) {
    const vc_passage *passage = job->passage;
    if (vc_header_is_due(job))
        vc_html_begin(job->options->title ? job->options->title : passage->title, "Handout",
                      job->out);
    else if (passage->is_first && passage->title && !job->options->title)
        vc_html_wrap("<h1>", passage->title, "</h1>\n", job->out);
    if (job->n_solutions == 0)
        return;
    const vc_item *const *items = job->solutions->items;
    size_t n_items = job->solutions->shown.n_segments, n_words = 0;
    for (size_t i = 0; i < n_items; i++)
        n_words += items[i]->word != NULL;
    vc_glossary glossary = {.data_folder = job->data_folder};
    for (size_t first = 0; first < n_items && !vc_job_overflowed(job);) {
        section part = next_section(job, items + first, n_items - first,
                                    n_words > PAGE_WORDS ? PART_WORDS : SIZE_MAX);
        write_section(job, &part, &glossary);
        first += part.n_items;
    }
    vc_glossary_close(&glossary, job->out);
}
