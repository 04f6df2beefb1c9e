/* transliterate.h - running text from one scheme into another.
 *
 * Invariant: what is not Sanskrit stays as it is, and so do spaces, hyphens and line feeds. Only
 * the daṇḍas and numbers that stand among Sanskrit change with its script. */
#ifndef VC_TEXT_TRANSLITERATE_H
#define VC_TEXT_TRANSLITERATE_H

#include "text/scheme.h"

/* Neither scheme is auto, and `to` is not plain. */
vc_status vc_transliterate_text(vc_scheme from, vc_scheme to, const char *text, size_t n_bytes,
                                vc_buffer *out, vc_error *err);

#endif
