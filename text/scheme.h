/* scheme.h - the ways of writing Sanskrit, and single words into and out of them.
 *
 * Each scheme is a table in data/schemes/, parsed when it is first used and never changed after,
 * so any thread may call these. Running text is read by scan.h. */
#ifndef VC_TEXT_SCHEME_H
#define VC_TEXT_SCHEME_H

#include "base/buffer.h"

typedef enum {
    VC_SCHEME_IAST,
    VC_SCHEME_ISO,
    VC_SCHEME_SLP1,
    VC_SCHEME_HK,
    VC_SCHEME_ITRANS,
    VC_SCHEME_VELTHUIS,
    VC_SCHEME_WX,
    VC_SCHEME_BARAHA,
    VC_SCHEME_PLAIN, /* no diacritics; written as IAST */
    VC_SCHEME_DEVA,
    VC_SCHEME_BENGALI,
    VC_SCHEME_GUJARATI,
    VC_SCHEME_ORIYA,
    VC_SCHEME_TELUGU,
    VC_SCHEME_KANNADA,
    VC_SCHEME_MALAYALAM,
    VC_SCHEME_GRANTHA,
    VC_SCHEME_SHARADA,
    VC_SCHEME_TAMIL,
    VC_N_SCHEMES,
    VC_SCHEME_AUTO = VC_N_SCHEMES /* not chosen: to be detected */
} vc_scheme;

static inline bool vc_scheme_is_indic(vc_scheme scheme) {
    return scheme >= VC_SCHEME_DEVA && scheme < VC_N_SCHEMES;
}

const char *vc_scheme_name(vc_scheme scheme); /* "iast", "deva", ..., "auto" */

/* The scheme to read, by a name or an alias in any case. NULL and "auto" give VC_SCHEME_AUTO.
 * Any other name is VC_ERR_ARGUMENT, with a message that lists the schemes. */
vc_status vc_scheme_source(const char *name, vc_scheme *out, vc_error *err);
/* The scheme to write; never plain or auto. NULL and "auto" give the one that suits `source`. */
vc_status vc_scheme_target(const char *name, vc_scheme source, vc_scheme *out, vc_error *err);

/* Appends SLP1 in a scheme. Bytes that are no phoneme, and the full stop, are copied. A consonant
 * at the end gets its virāma, so write letters that belong together in one call. Plain and auto
 * write IAST. A failure shows in the buffer's status. */
void vc_scheme_write(vc_scheme scheme, const char *slp1, size_t n_bytes, vc_buffer *out);

/* One word of UTF-8, literally, as SLP1 with a NUL; nasals stay as typed. Spaces around it and
 * editors' hyphens in it are dropped. `scheme` may be auto. VC_ERR_INPUT names what is not part of
 * one Sanskrit word; VC_ERR_LIMIT means that `capacity` is too small. */
vc_status vc_scheme_read(vc_scheme scheme, const char *text, size_t n_bytes, char *slp1,
                         size_t capacity, vc_error *err);

/* The scheme that the letters alone suggest, with no lexicon; IAST if nothing tells. Never plain
 * or auto. A vc_reader does better. */
vc_scheme vc_scheme_detect(const char *text, size_t n_bytes);

/* The columns that UTF-8 takes on a terminal. */
size_t vc_display_width(const char *text, size_t n_bytes);

#endif
