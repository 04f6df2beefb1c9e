/* lexicon.h - an open lexicon: a chain of layers and the segmenter over them.
 *
 * Invariant: a vc_lexicon never changes. A change to a store makes the next open build another, and
 * work under way finishes on the one that it holds. */
#ifndef VC_LIBRARY_LEXICONS_LEXICON_H
#define VC_LIBRARY_LEXICONS_LEXICON_H

#include "library/lexicons/shared_layer.h"
#include "library/shared_grammar.h"
#include "segmenter/segmenter.h"

/* Builds the lexicon of a valid name, with one reference. Borrows `pool` and `grammar`. */
vc_status vc_lexicon_build(vc_layer_pool *pool, vc_shared_grammar *grammar, const char *name,
                           vc_lexicon **out, vc_error *err);
void vc_lexicon_retain(vc_lexicon *lexicon);
void vc_lexicon_release(vc_lexicon *lexicon); /* The last reference frees it. Accepts NULL. */

/* Whether none of its layers' files has changed since they were loaded. */
bool vc_lexicon_is_current(const vc_lexicon *lexicon);
/* VC_ERR_CONFLICT if one of its images is mapped and has been written to. */
vc_status vc_lexicon_check_images(const vc_lexicon *lexicon, vc_error *err);
/* Whether `old` holds another version of one of the layers of `latest`. */
bool vc_lexicon_is_outdated(const vc_lexicon *old, const vc_lexicon *latest);

/* The lexicon's own layer, which has its name and revision. */
const vc_shared_layer *vc_lexicon_top(const vc_lexicon *lexicon);
/* The same for 0, and then each base in turn; NULL past the last. */
const vc_shared_layer *vc_lexicon_layer(const vc_lexicon *lexicon, size_t depth);
const vc_segmenter *vc_lexicon_segmenter(const vc_lexicon *lexicon);
/* The data folder of its library. */
const char *vc_lexicon_folder(const vc_lexicon *lexicon);
/* *out lives as long as the library. */
vc_status vc_lexicon_grammar(const vc_lexicon *lexicon, const vc_grammar **out, vc_error *err);
/* The path of the store at the bottom of the chain, or NULL if that is the built-in lexicon. */
const char *vc_lexicon_base_path(const vc_lexicon *lexicon);

#endif
