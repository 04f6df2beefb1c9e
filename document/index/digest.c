/* digest.c - a digest is a row of records: a letter for its kind, then numbers, then strings that
 * end in NUL. A line's words come before it. */
#include "document/index/digest.h"

#include "library/texts/writer.h"

enum { TITLE = 't', WORD = 'w', LINE = 'l' };

/* ---- Making ---- */

static void put_string(const char *text, vc_buffer *digest) {
    vc_buffer_append(digest, text, strlen(text) + 1);
}

/* A NUL becomes a space, which keeps the spans true. */
static void put_line(const vc_passage_line *line, vc_buffer *digest) {
    size_t start = digest->n_bytes;
    vc_buffer_append(digest, line->text, line->n_bytes);
    for (size_t i = start; i < digest->n_bytes; i++)
        digest->bytes[i] = digest->bytes[i] ? digest->bytes[i] : ' ';
    vc_buffer_putc(digest, '\0');
}

static void put_word(const vc_job *job, const vc_item *item, vc_buffer *digest) {
    static const vc_parse none = {.lemma = "", .headword = "", .derivation.root = ""};
    const vc_passage_line *line = &job->passage->lines[item->line];
    const vc_parse *parse = item->word->n_parses ? item->word->parses : &none;
    uint32_t offset = (uint32_t)(line->text - job->passage->text), end = item->end_byte - offset;
    uint32_t numbers[] = {parse->tag, item->start_byte - offset,
                          end < line->n_bytes ? end : (uint32_t)line->n_bytes};
    const char *strings[] = {item->word->place.form, parse->lemma, parse->headword,
                             parse->derivation.root,
                             vc_ref_at(job->passage, line->start + (uint32_t)item->shown.start)};
    vc_buffer_putc(digest, WORD);
    vc_buffer_append(digest, numbers, sizeof numbers);
    for (size_t i = 0; i < VC_COUNT(strings); i++)
        put_string(strings[i], digest);
}

void vc_digest_lines(const vc_job *job, vc_buffer *digest) {
    const vc_passage *passage = job->passage;
    const vc_item_solution *solution = job->n_solutions ? job->solutions : NULL;
    if (passage->title) {
        vc_buffer_putc(digest, TITLE);
        put_string(passage->title, digest);
    }
    for (size_t i = 0, next = 0; solution && i < passage->n_lines; i++) {
        const vc_passage_line *line = &passage->lines[i];
        size_t first = next;
        for (; next < solution->shown.n_segments && solution->items[next]->line == i; next++)
            if (solution->items[next]->word)
                put_word(job, solution->items[next], digest);
        if (next == first) /* it is blank */
            continue;
        vc_buffer_putc(digest, LINE);
        vc_buffer_append(digest, &line->number, sizeof line->number);
        put_string(vc_ref_at(passage, line->start), digest);
        put_line(line, digest);
    }
}

/* ---- Writing ---- */

static const char *take_string(const char **at) {
    const char *text = *at;
    *at += strlen(text) + 1;
    return text;
}

static vc_status take_word(vc_text_writer *writer, const char **at, vc_error *err) {
    vc_saved_word word = {
        .tag = vc_number_in(*at, 0), .start = vc_number_in(*at, 1), .end = vc_number_in(*at, 2)};
    const char **strings[] = {&word.form, &word.lemma, &word.headword, &word.root, &word.ref};
    *at += 3 * sizeof(uint32_t);
    for (size_t i = 0; i < VC_COUNT(strings); i++)
        *strings[i] = take_string(at);
    return vc_writer_add_word(writer, &word, err);
}

static vc_status take_line(vc_text_writer *writer, size_t document, const char **at,
                           vc_error *err) {
    size_t number;
    memcpy(&number, *at, sizeof number);
    *at += sizeof number;
    const char *ref = take_string(at);
    return vc_writer_add_line(writer, document, number, ref, take_string(at), err);
}

vc_status vc_write_digests(void *context, size_t document, const char *digests, size_t n_bytes,
                           vc_error *err) {
    vc_text_writer *writer = context;
    for (const char *at = digests; at < digests + n_bytes;) {
        char kind = *at++;
        if (kind == TITLE)
            vc_writer_offer_title(writer, take_string(&at));
        else
            VC_TRY(kind == WORD ? take_word(writer, &at, err)
                                : take_line(writer, document, &at, err));
    }
    return VC_OK;
}
