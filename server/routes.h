/* routes.h - the table of routes, and their handlers. server/openapi.json describes the same. */
#ifndef VC_SERVER_ROUTES_H
#define VC_SERVER_ROUTES_H

#include "server/fields.h"

typedef enum {
    HTTP_BODY_NONE,
    HTTP_BODY_FIELDS,  /* a JSON object of fields, or the plain text */
    HTTP_BODY_RESULTS, /* what segmenting gave */
    HTTP_BODY_LIST     /* a word list, corrections, or a text to be saved */
} http_body_kind;

/* The network thread answers these itself, so they work when every worker is busy. */
typedef enum { HTTP_PROBE_NONE, HTTP_PROBE_HEALTH, HTTP_PROBE_METRICS } http_probe;

/* It answers the request, refuses it, or moves it to another lane. */
typedef void http_handler(http_call *call);

struct http_route {
    const char *method, *path; /* "{name}" stands for one segment, "{name*}" for all the rest */
    http_handler *handle;
    const http_field *fields;
    http_body_kind body;
    unsigned media; /* the http_media that the body may have */
    http_lane lane; /* the fastest that it may use */
    http_probe probe;
    bool any_query; /* the query is not the server's to read */
};

extern const http_route http_routes[];
extern const size_t http_n_routes;

/* Sets the request's route, captures and `allow`, from a path that is still percent-encoded.
 * OPTIONS gets no route. False after refusing the request. */
bool http_route_find(http_request *request, const char *path);
/* Runs the request's handler, on a worker's thread. */
void http_route_run(http_request *request, vc_worker *worker);

/* Decodes %XX in place. False if that gives a NUL or what is not UTF-8; *byte then says where. */
bool http_percent_decode(char *text, size_t *byte);

http_handler http_segment, http_transliterate, http_extract, http_vocabulary, http_join,
    http_sutras, http_analyze, http_inflect, http_define, http_dictionaries; /* reading.c */
http_handler http_check;                                                     /* check.c */
http_handler http_describe, http_put, http_delete, http_entries, http_add, http_replace,
    http_remove;
http_handler http_corrections, http_correct, http_remove_correction; /* lexicons.c too */
http_handler http_texts, http_text, http_put_text, http_update_text, http_delete_text,
    http_search;                      /* texts.c */
http_handler http_page, http_openapi; /* files.c */

#endif
