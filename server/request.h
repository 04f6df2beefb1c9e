/* request.h - one request and its answer, from the first header to the last byte sent.
 *
 * Invariant: it belongs to the network thread, except between http_pool_submit and http_pool_take,
 * when it belongs to the pool. Only `abandoned` is touched by both. So it needs no lock, and a
 * handler never sees libmicrohttpd. */
#ifndef VC_SERVER_REQUEST_H
#define VC_SERVER_REQUEST_H

#include "server/answer.h"
#include "server/settings.h"
#include "viccheda.h"

#include <jansson.h>
#include <stdatomic.h>

/* What all threads share. */
typedef struct {
    http_settings settings;
    vc_library *library;
    atomic_size_t n_bytes_held; /* counted against --max-memory */
    atomic_size_t n_moved;      /* requests that outran their lane, ever */
} http_service;

/* Each lane has its own queue and workers, so that work waits only for work of its own size. */
typedef enum {
    HTTP_LANE_SHORT,
    HTTP_LANE_MEDIUM,
    HTTP_LANE_LONG,
    HTTP_LANE_WRITE,
    HTTP_N_LANES
} http_lane;

typedef enum {
    HTTP_MEDIA_JSON = 1,
    HTTP_MEDIA_PLAIN = 2,
    HTTP_MEDIA_JSON_LINES = 4,
    HTTP_MEDIA_TSV = 8,
    HTTP_MEDIA_CSV = 16,
    HTTP_MEDIA_MARKUP = 32, /* XML or HTML */
    HTTP_MEDIA_DOCUMENT = HTTP_MEDIA_PLAIN | HTTP_MEDIA_MARKUP
} http_media;

enum { HTTP_MAX_CAPTURES = 2, HTTP_CHARSET_SIZE = 48, HTTP_ALLOW_SIZE = 64 };
enum { HTTP_REVISION_SIZE = 17, HTTP_NOTICE_SIZE = 512 };
enum { HTTP_AUTHORITY_SIZE = 264 }; /* the longest name in DNS, and a port */

typedef struct http_route http_route;
typedef struct http_request http_request;

struct http_request {
    http_service *service;
    struct MHD_Connection *connection;
    const http_route *route;           /* NULL if none fits */
    const char *method;                /* a constant: never the client's own bytes */
    char *captures[HTTP_MAX_CAPTURES]; /* the path's variable parts, decoded */
    json_t *query;                     /* name -> array of strings; NULL if there is none */
    http_media media;                  /* of the body; 0 if there is none */
    char charset[HTTP_CHARSET_SIZE];   /* of the body, or "" */
    http_media list_accepted;          /* the one of JSON, TSV and CSV that Accept prefers */
    bool gzip_accepted, gzip_required;
    char authority[HTTP_AUTHORITY_SIZE]; /* the host and port that it names, or "" */
    bool host_trusted;                   /* it may read the user's lexicons */
    http_bytes if_match, if_none_match;  /* a write's conditions, as lists of revisions */
    http_bytes body;
    size_t n_received, n_discarded;
    size_t n_working;         /* bytes that its handler has taken, so far */
    size_t n_held;            /* bytes counted against --max-memory */
    bool stopped;             /* its handler was made to fail, so it is for budget.c to say why */
    double started, deadline; /* by http_now */
    http_lane lane;
    atomic_bool abandoned;
    http_request *next; /* in a queue */

    unsigned status; /* 0 until it is answered or refused */
    const char *type;
    char allow[HTTP_ALLOW_SIZE];       /* the path's methods, for 405 and OPTIONS */
    const char *preflight_reads;       /* for OPTIONS: the methods of the path that only read */
    char revision[HTTP_REVISION_SIZE]; /* of the lexicon that the answer is about, or "" */
    bool revision_is_tag;              /* the answer depends on nothing else */
    char notice[HTTP_NOTICE_SIZE];     /* about the text; ASCII that quotes none of it; or "" */
    http_answer answer;
    bool replied, unread; /* `unread`: answered before its body was read */
};

/* What a handler works with. */
typedef struct {
    http_request *request;
    vc_worker *worker;
    vc_buffer *out;      /* empty at first */
    vc_options *options; /* set from the fields that are the library's options */
    json_t *fields;      /* all of them, checked and typed */
    vc_error error;
} http_call;

double http_now(void); /* seconds, monotonic */

http_request *http_request_new(http_service *service); /* NULL if memory ran out */
void http_request_free(http_request *request);

/* Counts the body, the answer, the handler's memory and `n_more` bytes against --max-memory. False
 * if the request has grown, and all requests together are over it. */
bool http_request_count(http_request *request, size_t n_more);

/* Each of these gives false after refusing the request. */

bool http_refuse_no_room(http_request *request);
/* As http_request_count. */
bool http_request_hold(http_request *request, size_t n_more);
bool http_request_write(http_request *request, const char *data, size_t n_bytes);
/* Ends the answer that was written. */
bool http_request_finish(http_request *request, unsigned status, const char *type);
/* Whether there is still time, and someone waiting. */
bool http_request_wanted(http_request *request);

/* Whether work of `cost`, in bytes of text, belongs in the request's lane. If not, the request is
 * given a slower one, where its handler will be called again. */
bool http_request_fits_lane(http_request *request, size_t cost);

/* Answers with what the library left in call->out as JSON, or else with its error. */
void http_call_answer(http_call *call, vc_status result, unsigned status);

#endif
