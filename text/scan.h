/* scan.h - a passage of text, cut into runs of Sanskrit and spans of anything else.
 *
 * Invariant: nothing is lost. Each character that is not white space lies in a letter's span (with
 * its accents, joiners and editor's brackets), between two letters of one run (an editor's hyphen,
 * dot or plus), or in an `other` span. Pieces come in the order of the text and do not overlap.
 * Letters overlap only where one character holds several: क is k and a, both with the same span. */
#ifndef VC_TEXT_SCAN_H
#define VC_TEXT_SCAN_H

#include "base/vec.h"
#include "text/scheme.h"
#include "text/tape.h"

typedef struct {
    uint32_t start, end;
} vc_span;

typedef struct {
    uint32_t start, end;           /* code points of the text */
    uint32_t start_byte, end_byte; /* the same, in bytes */
    vc_tape tape;                  /* of a run; `other` has no letters and holds no white space */
    const vc_span *letter_bytes;   /* of a run: the span of each letter, in bytes of the text */
} vc_stretch;

static inline bool vc_stretch_is_run(const vc_stretch *piece) {
    return piece->tape.n_letters > 0;
}

/* `vc_scan scan = {0}` is empty. Use one again and again: it keeps its memory. */
typedef struct {
    VC_VEC(vc_stretch) pieces; /* the result, which lives until the next call */

    const char *text; /* that is being read */
    VC_VEC(vc_letter) letters;
    VC_VEC(vc_span) letter_bytes;
    VC_VEC(struct vc_character) characters;
    VC_VEC(struct vc_token) tokens;
} vc_scan;

/* `text` is UTF-8 and may hold NUL. A line feed ends a run, unless a hyphen before it breaks a
 * word: then the run goes on, with no gap. `scheme` may be auto, which goes by the letters alone.
 * A run of more than VC_MAX_RUN letters is VC_ERR_LIMIT, with its column. */
vc_status vc_scan_text(vc_scan *scan, vc_scheme scheme, const char *text, size_t n_bytes,
                       vc_error *err);
/* The same for words that a user gives as Sanskrit, to join or to look for. None of them is set
 * aside as Prakrit. */
vc_status vc_scan_words(vc_scan *scan, vc_scheme scheme, const char *text, size_t n_bytes,
                        vc_error *err);
void vc_scan_release(vc_scan *scan);

#endif
