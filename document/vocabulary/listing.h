/* listing.h - writes a tally's entries, in their order, in the format that the options name. */
#ifndef VC_DOCUMENT_VOCABULARY_LISTING_H
#define VC_DOCUMENT_VOCABULARY_LISTING_H

#include "document/vocabulary/tally.h"

/* On failure `out` may have gained a part of the listing. */
vc_status vc_list_tally(const vc_lexicon *lexicon, const vc_options *options, const vc_tally *tally,
                        vc_buffer *out, vc_error *err);

#endif
