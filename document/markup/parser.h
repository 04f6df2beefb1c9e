/* parser.h - libxml2's push parsers for XML and HTML, behind one set of events.
 *
 * Invariant: all the events of a chunk come before the call that takes it returns. No DTD, outside
 * entity or address is ever opened. */
#ifndef VC_DOCUMENT_MARKUP_PARSER_H
#define VC_DOCUMENT_MARKUP_PARSER_H

#include "document/markup/chunks.h"
#include "document/markup/elements.h"

enum { VC_MAX_MARKUP_DEPTH = 256 }; /* elements inside each other */

/* How a piece of text is written in the document. */
typedef enum { VC_TYPED_LITERALLY, VC_TYPED_IN_CDATA, VC_TYPED_AS_REFERENCE } vc_typed_as;

typedef struct {
    void (*start)(void *context, const vc_element *element);
    void (*end)(void *context);
    /* Unless it comes from a reference, `text` lies inside the chunk. */
    void (*text)(void *context, const char *text, size_t n_bytes, vc_typed_as typed);
    /* A reference whose text is in another file. */
    void (*unloaded)(void *context);
    void *context;
} vc_markup_events;

typedef struct vc_markup_parser vc_markup_parser;

vc_status vc_markup_parser_new(vc_markup markup, vc_markup_events events, vc_markup_parser **out,
                               vc_error *err);
void vc_markup_parser_free(vc_markup_parser *parser); /* Accepts NULL. */
/* `chunk` is NULL at the end of the document. An error's message has no place; *fault is its byte
 * in the chunk. */
vc_status vc_markup_parse(vc_markup_parser *parser, const vc_chunk *chunk, size_t *fault,
                          vc_error *err);

#endif
