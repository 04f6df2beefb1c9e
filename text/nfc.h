/* nfc.h - Unicode's composed normal form, NFC, for text that is UTF-8. */
#ifndef VC_TEXT_NFC_H
#define VC_TEXT_NFC_H

#include "base/buffer.h"

/* Normalises what `text` holds from byte `start` on. A failure shows in the buffer's status. */
void vc_normalize_nfc(vc_buffer *text, size_t start);

#endif
