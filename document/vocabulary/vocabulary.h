/* vocabulary.h - the headwords of some documents, with their counts, glosses and first references.
 */
#ifndef VC_DOCUMENT_VOCABULARY_VOCABULARY_H
#define VC_DOCUMENT_VOCABULARY_VOCABULARY_H

#include "document/sweep.h"

vc_status vc_write_vocabulary(const vc_lexicon *lexicon, const vc_options *options,
                              const vc_documents *documents, vc_buffer *out, vc_error *err);

#endif
