/* detect.h - which scheme a document is in.
 *
 * Indic letters and diacritics speak for themselves. For ASCII, each line that has Sanskrit in it
 * adds to the cost of each scheme, and the cheapest so far is chosen; a scheme that falls far
 * behind is dropped for good. So lines that read alike in all decide nothing, and one decision
 * holds once it is made. */
#ifndef VC_TEXT_DETECT_H
#define VC_TEXT_DETECT_H

#include "text/scan.h"

/* The log probability of a tape, by a lexicon. */
typedef vc_status vc_fit_fn(void *context, vc_tape tape, double *out, vc_error *err);

enum { VC_N_ASCII_SCHEMES = 7 };

/* `vc_detector detector = {0}` goes by the letters alone, and never chooses plain. */
typedef struct {
    vc_fit_fn *fit;
    void *context;

    double costs[VC_N_ASCII_SCHEMES]; /* above that of the cheapest */
    bool settled;                     /* only one is left */
    size_t n_ascii_lines, n_marked_lines;
    size_t n_iso_lines, n_iast_lines; /* with a letter that the other lacks */
    vc_scheme last;                   /* chosen; or at first, seen ahead */
    bool has_last;
    bool doubted;
    char doubt[200]; /* for the user, the first time that a choice is close; or "" */
    vc_scan scan;
} vc_detector;

/* Takes a line as evidence. Each is shown once, in order, and before its scheme is asked for. */
vc_status vc_detector_observe(vc_detector *detector, const char *text, size_t n_bytes,
                              vc_error *err);
vc_status vc_detector_choose(vc_detector *detector, const char *text, size_t n_bytes,
                             vc_scheme *out, vc_error *err);
void vc_detector_release(vc_detector *detector);

#endif
