/* guess.h - what its ending suggests of a form that the user has given no analysis. */
#ifndef VC_SEGMENTER_CORRECTIONS_GUESS_H
#define VC_SEGMENTER_CORRECTIONS_GUESS_H

#include "segmenter/machine/machine.h"

typedef struct {
    const char *lemma; /* lives only during the call */
    vc_tag tag;
    float share; /* of all unknown words; comparable among the guesses for one form */
} vc_guess;

/* Visits the guesses until `visit` gives false, and then gives false. */
bool vc_guess_form(const vc_machine *machine, const char *form,
                   bool (*visit)(void *context, const vc_guess *guess), void *context);

/* The lemma of the likeliest guess. False if that is no noun, or if a layer has the form. */
bool vc_guess_noun(const vc_machine *machine, const char *form, char lemma[VC_PIECE_SIZE]);

#endif
