/* extract.h - the text that an edition reads, with its references and without its markup. */
#ifndef VC_DOCUMENT_EXTRACT_H
#define VC_DOCUMENT_EXTRACT_H

#include "base/options.h"
#include "document/read/passage.h"

vc_status vc_extract_passage(const vc_options *options, const vc_passage *passage, vc_buffer *out,
                             vc_error *err);

#endif
