/* misfits.h - finds an ASCII word that its list's scheme can read, but that was not meant in it.
 *
 * In Harvard-Kyoto, SLP1, ITRANS and WX a capital is a letter of its own, so the name Rama reads as
 * ṛama or ṇama. And a list that was put together from several sources may mix schemes. */
#ifndef VC_CORPUS_IMPORT_LIST_MISFITS_H
#define VC_CORPUS_IMPORT_LIST_MISFITS_H

#include "base/intern.h"
#include "text/phoneme.h"
#include "text/scheme.h"

/* The built-in lemmas, which are read in when first needed. It starts zeroed. */
typedef struct {
    vc_intern lemmas;
} vc_known_lemmas;

typedef enum {
    VC_FITS,
    VC_MISFIT_POSSIBLE, /* it is capitalised like a name, and neither reading is a known word */
    VC_MISFIT_LIKELY,   /* only its other reading is a known word, or sounds like Sanskrit */
    VC_MISFIT_CLEAR,    /* both of those hold */
    VC_MISFIT_CERTAIN   /* it begins as not even a grammarian's term does */
} vc_misfit_grade;

typedef struct {
    vc_misfit_grade grade;
    vc_scheme scheme;            /* of the other reading; the list's own if only capitals differ */
    char other[VC_MAX_WORD + 1]; /* SLP1 */
} vc_misfit;

/* `literal` is the SLP1 of `word` in `scheme`. Other schemes are tried only if `is_guessed`. */
vc_status vc_find_misfit(vc_known_lemmas *known, const char *word, size_t n_bytes, vc_scheme scheme,
                         bool is_guessed, const char *literal, vc_misfit *out, vc_error *err);

void vc_known_lemmas_release(vc_known_lemmas *known);

#endif
