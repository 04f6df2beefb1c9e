/* transliterate.c - a passage in another scheme, with its line endings and its markup kept.
 *
 * An edition's text is converted as a whole, since a tag may stand inside a syllable. The markup is
 * then put back at the nearest place: rām<hi>o</hi> becomes रामो<hi></hi>. */
#include "document/transliterate.h"
#include "document/markup/prolog.h"
#include "document/write/weave.h"
#include "text/transliterate.h"

#include <strings.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

enum { MAX_ALIGNED = 1024 }; /* bytes of a word; markup later in it goes to its end */

/* Puts back the ending that each line had, in place of the line feeds from `start` on. */
static void restore_endings(const vc_passage *passage, size_t start, vc_buffer *out) {
    vc_buffer joined = {0};
    vc_buffer_append(&joined, vc_buffer_data(out) + start, out->n_bytes - start);
    vc_buffer_truncate(out, start);
    const char *text = vc_buffer_data(&joined), *end = text + joined.n_bytes;
    for (size_t i = 0; i + 1 < passage->n_lines; i++) {
        const char *feed = memchr(text, '\n', (size_t)(end - text));
        if (!feed)
            break;
        vc_buffer_append(out, text, (size_t)(feed - text));
        vc_buffer_puts(out, passage->lines[i].ending);
        text = feed + 1;
    }
    vc_buffer_append(out, text, (size_t)(end - text));
    out->failed |= joined.failed;
    vc_buffer_release(&joined);
}

typedef struct {
    size_t start, end;
} word_place;

/* A passage's text beside its conversion. They have the same words, which are walked together. */
typedef struct {
    const vc_passage *passage;
    vc_scheme to;
    vc_buffer converted, scratch;
    word_place typed, written; /* the present word of each */
    size_t n_found;            /* the last answer of find_place */
} alignment;

static word_place word_at(const char *text, size_t n_bytes, size_t start) {
    size_t end = start;
    while (end < n_bytes && text[end] != ' ' && text[end] != '\n')
        end++;
    return (word_place){start, end};
}

static size_t count_blanks(const char *text, size_t n_bytes) {
    size_t count = 0;
    for (size_t i = 0; i < n_bytes; i++)
        count += text[i] == ' ' || text[i] == '\n';
    return count;
}

/* Mending a split diacritic may drop a space. Then each word is converted alone. */
static vc_status convert(alignment *self, vc_error *err) {
    const vc_passage *passage = self->passage;
    vc_buffer *out = &self->converted;
    VC_TRY(vc_transliterate_text(passage->scheme, self->to, passage->text, passage->n_bytes, out,
                                 err));
    if (count_blanks(out->bytes, out->n_bytes) == count_blanks(passage->text, passage->n_bytes))
        return VC_OK;
    vc_buffer_truncate(out, 0);
    for (size_t at = 0; at <= passage->n_bytes;) {
        word_place word = word_at(passage->text, passage->n_bytes, at);
        VC_TRY(vc_transliterate_text(passage->scheme, self->to, passage->text + at, word.end - at,
                                     out, err));
        vc_buffer_append(out, passage->text + word.end, word.end < passage->n_bytes);
        at = word.end + 1;
    }
    return vc_buffer_status(out, err);
}

/* Inside a word: where the conversion of the part before `byte` stops agreeing with the whole's, or
 * the end of the syllable there. */
static vc_status find_inside_word(alignment *self, size_t byte, size_t *out, vc_error *err) {
    const char *typed = self->passage->text, *written = vc_buffer_data(&self->converted);
    size_t at = self->written.start, end = self->written.end;
    *out = end - (byte + 1 == self->typed.end && typed[byte] == '-' && end > at &&
                  written[end - 1] == '-');
    if (*out < end || byte - self->typed.start > MAX_ALIGNED)
        return VC_OK;
    vc_buffer_truncate(&self->scratch, 0);
    VC_TRY(vc_transliterate_text(self->passage->scheme, self->to, typed + self->typed.start,
                                 byte - self->typed.start, &self->scratch, err));
    for (const char *part = vc_buffer_data(&self->scratch);
         at < end && *part && *part == written[at];)
        part++, at++;
    while (U8_IS_TRAIL(written[at]))
        at--;
    for (*out = at; at < end; *out = at) {
        UChar32 code;
        U8_NEXT_UNSAFE((const uint8_t *)written, at, code);
        if (!(U_GET_GC_MASK(code) & U_GC_M_MASK))
            break;
    }
    return VC_OK;
}

/* Sets `n_found` to the byte of the conversion that answers to this one. They come in order. */
static vc_status find_place(alignment *self, size_t byte, vc_error *err) {
    const vc_buffer *converted = &self->converted;
    while (byte > self->typed.end) {
        size_t next = self->written.end + (self->written.end < converted->n_bytes);
        self->typed = word_at(self->passage->text, self->passage->n_bytes, self->typed.end + 1);
        self->written = word_at(converted->bytes, converted->n_bytes, next);
    }
    size_t found = byte == self->typed.start ? self->written.start : self->written.end;
    if (byte > self->typed.start && byte < self->typed.end)
        VC_TRY(find_inside_word(self, byte, &found, err));
    self->n_found = found > self->n_found ? found : self->n_found;
    return VC_OK;
}

/* The output is UTF-8, so a declaration of any other encoding is changed. */
static void put_markup(const char *markup, size_t n_bytes, vc_buffer *out) {
    size_t length;
    const char *name = vc_declared_encoding(markup, n_bytes, &length);
    if (name && (length != strlen("utf-8") || strncasecmp(name, "utf-8", length) != 0)) {
        vc_buffer_append(out, markup, (size_t)(name - markup));
        vc_buffer_puts(out, "UTF-8");
        n_bytes -= (size_t)(name - markup) + length;
        markup = name + length;
    }
    vc_buffer_append(out, markup, n_bytes);
}

static vc_status put_line(alignment *self, const vc_passage_line *line, vc_buffer *out,
                          vc_error *err) {
    size_t base = (size_t)(line->text - self->passage->text), n_copied = 0;
    for (size_t i = 0; i < line->n_spans; i++) {
        const vc_source_span *span = &line->spans[i];
        VC_TRY(find_place(self, base + span->start, err));
        size_t start = self->n_found;
        VC_TRY(find_place(self, base + span->end, err));
        const char *written = vc_buffer_data(&self->converted) + start;
        size_t n_bytes = self->n_found - start;
        if (n_bytes == span->end - span->start &&
            memcmp(written, line->text + span->start, n_bytes) == 0)
            continue; /* it is copied as it was typed */
        put_markup(line->source + n_copied,
                   span->source_start > n_copied ? span->source_start - n_copied : 0, out);
        if (span->in_cdata)
            vc_buffer_append(out, written, n_bytes);
        else
            vc_write_xml_text(written, n_bytes, out);
        n_copied = span->source_end;
    }
    put_markup(line->source + n_copied, line->n_source_bytes - n_copied, out);
    vc_buffer_puts(out, line->ending);
    return vc_buffer_status(out, err);
}

static vc_status transliterate_edition(const vc_passage *passage, vc_scheme to, vc_buffer *out,
                                       vc_error *err) {
    alignment aligned = {.passage = passage, .to = to};
    vc_status status = convert(&aligned, err);
    aligned.typed = word_at(passage->text, passage->n_bytes, 0);
    aligned.written = word_at(aligned.converted.bytes, aligned.converted.n_bytes, 0);
    for (size_t i = 0; status == VC_OK && i < passage->n_lines; i++)
        status = put_line(&aligned, &passage->lines[i], out, err);
    vc_buffer_release(&aligned.converted);
    vc_buffer_release(&aligned.scratch);
    return status;
}

vc_status vc_transliterate_passage(const vc_options *options, const vc_passage *passage,
                                   vc_buffer *out, vc_error *err) {
    vc_scheme to;
    size_t start = out->n_bytes;
    VC_TRY(vc_scheme_target(options->to, passage->scheme, &to, err));
    if (passage->lines[0].source)
        return transliterate_edition(passage, to, out, err);
    VC_TRY(vc_transliterate_text(passage->scheme, to, passage->text, passage->n_bytes, out, err));
    if (passage->n_lines > 1)
        restore_endings(passage, start, out);
    vc_buffer_puts(out, passage->lines[passage->n_lines - 1].ending);
    return vc_buffer_status(out, err);
}
