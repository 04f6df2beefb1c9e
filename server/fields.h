/* fields.h - a request's named values, from its query and its JSON body alike.
 *
 * Invariant: a handler sees only fields that its route lists, each once and of the right type. */
#ifndef VC_SERVER_FIELDS_H
#define VC_SERVER_FIELDS_H

#include "server/request.h"

typedef enum {
    HTTP_FIELD_STRING,
    HTTP_FIELD_NUMBER,
    HTTP_FIELD_SWITCH,
    HTTP_FIELD_LIST,  /* of strings; repeated in a query */
    HTTP_FIELD_JSON,  /* an array or an object, for the library to read; in a query, its text */
    HTTP_FIELD_TEXT,  /* required; a text/plain body may stand for it */
    HTTP_FIELD_WORDS, /* required; a string or an array of them */
    HTTP_FIELD_WORD   /* required; a string */
} http_field_kind;

typedef struct {
    const char *name; /* NULL ends a list of them */
    http_field_kind kind;
    const char *option; /* the library's name for it, or NULL if the handler reads it */
} http_field;

/* Fills call->fields and call->options. False after refusing the request. */
bool http_fields_read(http_call *call);

/* NULL if it was not given. */
const char *http_field_string(const http_call *call, const char *name);

/* Refuses the request if `n_bytes` of the field are more than one request may bring. */
bool http_field_within_limit(http_call *call, const char *name, size_t n_bytes);

/* Sets the library's format from the field "format", by default json, and gives its media type.
 * `offered` names the route's formats as a sentence would. NULL after refusing the request. */
const char *http_choose_format(http_call *call, const char *offered);

/* Sets an option of the library's. False after refusing the request. */
bool http_call_set(http_call *call, const char *option, const char *value);

/* Refuses the request for the call's error, and gives false. `field` is to blame, unless the
 * library names another. */
bool http_refuse_field(http_call *call, const char *field);
/* Opens the lexicon that the field "lexicon" names, or the default. False after refusing the
 * request. */
bool http_open_lexicon(http_call *call, vc_lexicon **out);

#endif
