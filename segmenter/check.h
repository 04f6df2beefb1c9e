/* check.h - replays a derivation forwards and compares it with the text.
 *
 * It shares the sandhi table and the tape with the segmenter, and no search code. */
#ifndef VC_SEGMENTER_CHECK_H
#define VC_SEGMENTER_CHECK_H

#include "morph/sandhi/sandhi.h"
#include "text/tape.h"

typedef struct {
    const char *form;    /* SLP1, as vc_spell_form leaves it */
    const vc_rule *rule; /* towards the next word or the pause; NULL leaves the letters alone */
    uint32_t start, end; /* the code points that it claims */
    bool is_guess; /* it is not saḥ or bhoḥ, which join in their own way, even if so spelled */
} vc_step;

/* The ending that the step's rule must have, or -1. */
int vc_step_ending(const vc_sandhi *sandhi, const vc_step *step);

typedef struct {
    const vc_step *steps;
    size_t n_steps;  /* at least 1 */
    bool open_start; /* words of the line before come first on the tape */
    bool open_end;   /* words of the next line follow on it */
} vc_derivation;

/* VC_ERR_INPUT says what does not fit; *at_fault is then the step. */
vc_status vc_check_derivation(const vc_sandhi *sandhi, vc_tape tape, vc_derivation derivation,
                              size_t *at_fault, vc_error *err);

#endif
