/* infer_stems.h - guesses the stems of one verb from its attested forms. */
#ifndef VC_SEGMENTER_COMPILE_INFER_STEMS_H
#define VC_SEGMENTER_COMPILE_INFER_STEMS_H

#include "morph/verb/tables.h"

typedef struct vc_guesser vc_guesser;

vc_status vc_guesser_new(const vc_verbs *verbs, vc_guesser **out, vc_error *err);
void vc_guesser_free(vc_guesser *guesser);

/* For each plain verb: start, observe its forms, explain them by its entries, and guess.
 * `lemma` is borrowed until the next start. */
void vc_guesser_start(vc_guesser *guesser, const char *lemma);
/* `prefix` is the text of the form's preverbs, or "". */
vc_status vc_guesser_observe(vc_guesser *guesser, const char *prefix, const vc_attested *row,
                             vc_error *err);
/* Marks as explained the observed forms that `entry` generates. */
vc_status vc_guesser_explain(vc_guesser *guesser, const vc_entry *entry, vc_error *err);
/* Appends parts such as " pp=gamita" for the forms that are still unexplained. *n_tokens gets the
 * number of tokens that they explain. `is_strict` asks for more evidence, as suits a verb whose
 * class is known. */
void vc_guesser_guess(vc_guesser *guesser, bool is_strict, vc_buffer *parts, size_t *n_tokens);

#endif
