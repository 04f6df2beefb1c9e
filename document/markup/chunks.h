/* chunks.h - cutting XML or HTML at the edges of its tags, references and lines.
 *
 * libxml2 does not say where in the input its text came from. So it is fed one chunk at a time, and
 * all that it reports belongs to that chunk. Invariant: the cuts depend only on the document, and
 * not on the pieces in which it arrives. Nothing is judged here. */
#ifndef VC_DOCUMENT_MARKUP_CHUNKS_H
#define VC_DOCUMENT_MARKUP_CHUNKS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    VC_CHUNK_TEXT, /* within a line, or one line ending */
    VC_CHUNK_REFERENCE,
    VC_CHUNK_TAG,
    VC_CHUNK_CDATA,
    VC_CHUNK_OTHER /* a comment, a declaration, or the inside of a script */
} vc_chunk_kind;

typedef struct {
    vc_chunk_kind kind;
    const char *bytes;
    size_t n_bytes;
    bool is_unclosed; /* it lacks its last delimiter */
} vc_chunk;

/* Set `is_html`, and zero the rest. */
typedef struct {
    bool is_html;
    const char *raw_end; /* inside an element that holds no tags: the start of its end tag */
    /* How far the next chunk has been searched, so that a long one is searched only once. */
    size_t n_searched;
    char quote;
    bool in_subset, in_comment;
} vc_chunker;

/* The chunk at the start of `text`, which has a NUL after it. False if more input is needed; call
 * again with the same start. */
bool vc_next_chunk(vc_chunker *chunker, const char *text, size_t n_bytes, bool last, vc_chunk *out);
/* Whether a tag is the start or end tag of this element, in either case. */
bool vc_is_tag_of(const char *tag, const char *name);
/* Whether a quote inside a tag of HTML opens a value, as it does only after an equals sign. */
bool vc_opens_html_value(const char *quote);

#endif
