/* weigh.h - how well one line of ASCII fits each scheme that it might be in. */
#ifndef VC_TEXT_WEIGH_H
#define VC_TEXT_WEIGH_H

#include "text/scan.h"
#include "text/sections.h"

/* The most that a scheme loses, in nats, by a line that may be a heading or a misprint. */
enum { VC_MAX_LOSS = 20 };

typedef struct {
    vc_scheme scheme;
    double handicap; /* what it must make up to be chosen over the first */
} vc_ascii_scheme;

/* In order of preference, IAST first. An index into it is called a candidate. */
extern const vc_ascii_scheme vc_ascii_schemes[VC_N_ASCII_SCHEMES];

/* The log probability of a tape, by a lexicon. */
typedef vc_status vc_fit_fn(void *context, vc_tape tape, double *out, vc_error *err);

typedef struct {
    vc_fit_fn *fit; /* NULL to go by the letters alone */
    void *context;
    vc_scan scan; /* working memory, for its owner to release */
} vc_weigher;

/* The candidates that every line is tried in. The leader is one of them. */
typedef struct {
    size_t leader;
    bool is_running[VC_N_ASCII_SCHEMES];
} vc_contenders;

static inline bool vc_is_iast_like(vc_scheme scheme) {
    return scheme == VC_SCHEME_IAST || scheme == VC_SCHEME_ISO || scheme == VC_SCHEME_PLAIN;
}

/* Only a lexicon can tell plain from IAST. */
static inline bool vc_weigher_allows(const vc_weigher *weigher, size_t candidate) {
    return weigher->fit || vc_ascii_schemes[candidate].scheme != VC_SCHEME_PLAIN;
}

/* Tries the contenders, and the other candidates too if the line looks out of place in the leader.
 * If the line has Sanskrit, sets *sanskrit and the line's `own`, `is_clear` and `is_partial`. */
vc_status vc_weigh_line(vc_weigher *weigher, const char *text, size_t n_bytes,
                        const vc_contenders *contenders, vc_weighed_line *line, bool *sanskrit,
                        vc_error *err);

vc_status vc_has_sanskrit(vc_weigher *weigher, const char *text, size_t n_bytes, vc_scheme scheme,
                          bool *out, vc_error *err);
/* Whether the line has Sanskrit in the first scheme, and other letters in the second. */
vc_status vc_schemes_differ(vc_weigher *weigher, const char *text, size_t n_bytes, vc_scheme first,
                            vc_scheme second, bool *out, vc_error *err);

#endif
