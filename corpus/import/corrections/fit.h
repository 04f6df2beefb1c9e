/* fit.h - turns a typed correction into one that can be kept, if its words join back into its text.
 */
#ifndef VC_CORPUS_IMPORT_CORRECTIONS_FIT_H
#define VC_CORPUS_IMPORT_CORRECTIONS_FIT_H

#include "corpus/import/corrections/typed.h"
#include "corpus/import/rejoin.h"
#include "segmenter/corrections/correction.h"
#include "text/scan.h"

/* Set `rejoiner.sandhi` and zero the rest. It may be used again and again. */
typedef struct {
    vc_rejoiner rejoiner;
    VC_VEC(vc_correction) made; /* one for each run of the text; they last until the next call */

    /* Working memory. */
    vc_scan scan;
    vc_buffer text;
    VC_VEC(vc_corrected_word) words;
    VC_VEC(const char *) typed_forms;
    VC_VEC(vc_form_option) options;
    vc_arena strings;
} vc_fitter;

/* The schemes of a row. `ascii` is that of its words that are ASCII; the others show their own. */
typedef struct {
    vc_scheme text, words, ascii; /* `words` may be auto */
} vc_typed_schemes;

/* VC_ERR_INPUT says what is wrong, and if the words do not join, where they part from the text. */
vc_status vc_fit_correction(vc_fitter *fitter, const char *text, const vc_typed_word *words,
                            size_t n_words, vc_typed_schemes schemes, vc_error *err);
void vc_fitter_release(vc_fitter *fitter);

static inline bool vc_is_ascii(const char *text) {
    while (*text && (unsigned char)*text < 0x80)
        text++;
    return !*text;
}

#endif
