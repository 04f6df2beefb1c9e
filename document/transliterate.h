/* transliterate.h - converting a passage to another scheme, without segmenting it. */
#ifndef VC_DOCUMENT_TRANSLITERATE_H
#define VC_DOCUMENT_TRANSLITERATE_H

#include "base/options.h"
#include "document/read/passage.h"

/* Appends the passage in the scheme of the option "to", with the line endings that it had. */
vc_status vc_transliterate_passage(const vc_options *options, const vc_passage *passage,
                                   vc_buffer *out, vc_error *err);

#endif
