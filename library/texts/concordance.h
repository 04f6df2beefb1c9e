/* concordance.h - searches the saved texts, and writes the hits and their counts. */
#ifndef VC_LIBRARY_TEXTS_CONCORDANCE_H
#define VC_LIBRARY_TEXTS_CONCORDANCE_H

#include "base/buffer.h"
#include "base/options.h"

/* The public function of viccheda.h, for a data folder. */
vc_status vc_write_concordance(const char *data, const char *query, const vc_options *options,
                               vc_buffer *out, vc_error *err);

#endif
