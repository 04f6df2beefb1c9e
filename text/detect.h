/* detect.h - which scheme a document is in.
 *
 * Indic letters and diacritics speak for themselves. For ASCII, each line that has Sanskrit in it
 * gets a cost in each scheme, and sections.h finds the cheapest way through the lines. So lines
 * that read alike in all decide nothing, and a decision holds until the lines show a change. */
#ifndef VC_TEXT_DETECT_H
#define VC_TEXT_DETECT_H

#include "text/weigh.h"

/* The lines of Sanskrit since the last one with a diacritic. */
typedef struct {
    size_t first, n_lines, n_bytes;
    bool is_empty; /* the last Latin line had a diacritic */
} vc_ascii_run;

/* `vc_detector detector = {0}` goes by the letters alone, and never chooses plain. */
typedef struct {
    vc_weigher weigher;
    bool is_silent; /* words no notices */

    /* Of the lines observed. */
    size_t n_observed;
    vc_sections sections;
    double totals[VC_N_ASCII_SCHEMES]; /* how far each is behind, since the leader last changed */
    size_t n_ascii_lines, n_marked_lines;
    size_t n_iso_lines, n_iast_lines; /* with a letter that the other lacks */
    vc_ascii_run run;

    /* Of the lines chosen for. */
    size_t n_chosen, n_marked_in_a_row;
    vc_scheme last;    /* chosen; or at first, seen ahead */
    vc_scheme section; /* the Latin scheme from which a change gets a notice */
    bool has_last, has_section;
    bool doubted;     /* a close choice has been reported, which is done only once */
    char notice[200]; /* for the user, about the last choice; or "" */
} vc_detector;

/* Takes a line as evidence. Each is shown once, in order, and before its scheme is asked for. */
vc_status vc_detector_observe(vc_detector *detector, const char *text, size_t n_bytes,
                              vc_error *err);
/* The scheme of the next `n_lines` lines, which are given as one text. */
vc_status vc_detector_choose(vc_detector *detector, const char *text, size_t n_bytes,
                             size_t n_lines, vc_scheme *out, vc_error *err);
void vc_detector_release(vc_detector *detector);

#endif
