/* derivation.h - says for a person how a word comes from its root. */
#ifndef VC_DOCUMENT_RESULT_DERIVATION_H
#define VC_DOCUMENT_RESULT_DERIVATION_H

#include "segmenter/sentence/sentence.h"
#include "text/scheme.h"

/* Appends "pra + √cud, causative, past participle", with its Sanskrit in `scheme`; or nothing. */
void vc_write_derivation(const vc_parse *parse, vc_scheme scheme, vc_buffer *out);

#endif
