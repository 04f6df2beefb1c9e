/* chunks.c - finds where each chunk ends. See chunks.h.
 *
 * Each function named end_of_... gives the length of the chunk, or 0 if its end is not here yet. */
#include "document/markup/chunks.h"

#include "base/vec.h"
#include <string.h>
#include <strings.h>

enum { MAX_TEXT = 4096, MAX_REFERENCE = 256 }; /* bytes */

static bool is_ascii_letter(char byte) {
    return (unsigned)((byte | 0x20) - 'a') < 26;
}

bool vc_is_tag_of(const char *tag, const char *name) {
    tag += tag[1] == '/' ? 2 : 1;
    return strncasecmp(tag, name, strlen(name)) == 0 && strchr(" \t\r\n/>", tag[strlen(name)]);
}

static size_t end_of_text(vc_chunker *self, const char *text, size_t n_bytes) {
    if (*text == '\n')
        return 1;
    if (*text == '\r')
        return n_bytes == 1 ? 0 : text[1] == '\n' ? 2 : 1;
    for (size_t at = self->n_searched ? self->n_searched : 1; at < n_bytes; at++)
        if (text[at] == '<' || text[at] == '&' || text[at] == '\r' || text[at] == '\n' ||
            (at >= MAX_TEXT && (text[at] & 0xC0) != 0x80))
            return at;
    self->n_searched = n_bytes;
    return 0;
}

static size_t end_of_reference(const char *text, size_t n_bytes, vc_chunk *out) {
    for (size_t at = 1; at < n_bytes; at++) {
        if (text[at] == ';')
            return at + 1;
        bool is_name = is_ascii_letter(text[at]) || (text[at] & 0x80) ||
                       (text[at] && strchr("0123456789#._-:", text[at]));
        if (!is_name || (at >= MAX_REFERENCE && (text[at] & 0xC0) != 0x80)) {
            out->is_unclosed = true;
            return at;
        }
    }
    return 0;
}

/* Up to and including `closer`, which cannot begin before byte `first`. */
static size_t end_of_delimited(vc_chunker *self, const char *text, size_t n_bytes, size_t first,
                               const char *closer) {
    size_t length = strlen(closer), at = self->n_searched > first ? self->n_searched : first;
    for (; at + length <= n_bytes; at++)
        if (text[at] == *closer && strncasecmp(text + at, closer, length) == 0)
            return at + length;
    self->n_searched = at;
    return 0;
}

bool vc_opens_html_value(const char *quote) {
    do
        quote--;
    while (*quote == ' ' || *quote == '\t' || *quote == '\r' || *quote == '\n');
    return *quote == '=';
}

static size_t end_of_tag(vc_chunker *self, const char *text, size_t n_bytes, vc_chunk *out) {
    for (size_t at = self->n_searched ? self->n_searched : 1; at < n_bytes; at++) {
        char byte = text[at];
        out->is_unclosed = byte == '<' && !self->is_html;
        if (out->is_unclosed || (byte == '>' && !self->quote))
            return at + 1;
        if (self->quote)
            self->quote = byte == self->quote ? '\0' : self->quote;
        else if ((byte == '"' || byte == '\'') &&
                 (!self->is_html || vc_opens_html_value(text + at)))
            self->quote = byte;
    }
    self->n_searched = n_bytes;
    return 0;
}

/* A document type may hold declarations and comments in square brackets. */
static size_t end_of_doctype(vc_chunker *self, const char *text, size_t n_bytes) {
    for (size_t at = self->n_searched ? self->n_searched : 2; at < n_bytes; at++) {
        char byte = text[at];
        if (self->in_comment)
            self->in_comment = memcmp(text + at - 2, "-->", 3) != 0;
        else if (self->quote)
            self->quote = byte == self->quote ? '\0' : self->quote;
        else if (byte == '"' || byte == '\'')
            self->quote = byte;
        else if (byte == '[' || byte == ']')
            self->in_subset = byte == '[';
        else if (self->in_subset)
            self->in_comment = memcmp(text + at - 3, "<!--", 4) == 0;
        else if (byte == '>')
            return at + 1;
    }
    self->n_searched = n_bytes;
    return 0;
}

static bool may_become(const char *text, size_t n_bytes, const char *opener) {
    return n_bytes < strlen(opener) && strncasecmp(text, opener, n_bytes) == 0;
}

static size_t end_of_markup(vc_chunker *self, const char *text, size_t n_bytes, vc_chunk *out) {
    out->kind = VC_CHUNK_OTHER;
    if (may_become(text, n_bytes, "<!--") || may_become(text, n_bytes, "<![CDATA[") ||
        may_become(text, n_bytes, "<!DOCTYPE"))
        return 0;
    if (strncmp(text, "<!--", 4) == 0)
        return end_of_delimited(self, text, n_bytes, self->is_html ? 2 : 4, "-->");
    if (strncmp(text, "<![CDATA[", 9) == 0) {
        out->kind = VC_CHUNK_CDATA;
        return end_of_delimited(self, text, n_bytes, 9, "]]>");
    }
    if (strncasecmp(text, "<!DOCTYPE", 9) == 0)
        return end_of_doctype(self, text, n_bytes);
    if (text[1] == '?' || (text[1] == '!' && self->is_html))
        return end_of_delimited(self, text, n_bytes, 2, self->is_html ? ">" : "?>");
    if (self->is_html && text[1] != '/' && !is_ascii_letter(text[1])) {
        out->kind = VC_CHUNK_TEXT;
        return 1;
    }
    out->kind = VC_CHUNK_TAG;
    return end_of_tag(self, text, n_bytes, out);
}

static const char *raw_end_after(const vc_chunk *tag) {
    static const char *const ends[] = {"</script", "</style", "</textarea"};
    if (tag->bytes[1] == '/' || tag->bytes[tag->n_bytes - 2] == '/')
        return NULL;
    for (size_t i = 0; i < VC_COUNT(ends); i++)
        if (vc_is_tag_of(tag->bytes, ends[i] + 2))
            return ends[i];
    return NULL;
}

bool vc_next_chunk(vc_chunker *self, const char *text, size_t n_bytes, bool last, vc_chunk *out) {
    if (n_bytes == 0)
        return false;
    *out = (vc_chunk){VC_CHUNK_TEXT, text, 0, false};
    size_t length;
    if (self->raw_end) {
        out->kind = VC_CHUNK_OTHER;
        length = end_of_delimited(self, text, n_bytes, 0, self->raw_end);
    } else if (*text == '<') {
        length = end_of_markup(self, text, n_bytes, out);
    } else if (*text == '&') {
        out->kind = VC_CHUNK_REFERENCE;
        length = end_of_reference(text, n_bytes, out);
    } else {
        length = end_of_text(self, text, n_bytes);
    }
    if (length == 0 && !last)
        return false;
    out->is_unclosed |= length == 0 && out->kind != VC_CHUNK_TEXT;
    out->n_bytes = length == 0 ? n_bytes : length - (self->raw_end ? strlen(self->raw_end) : 0);
    *self = (vc_chunker){.is_html = self->is_html};
    if (self->is_html && out->kind == VC_CHUNK_TAG)
        self->raw_end = raw_end_after(out);
    return true;
}
