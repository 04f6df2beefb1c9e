/* decode.h - bytes in any encoding become valid UTF-8, or an error that names their place.
 *
 * Invariant: nothing is replaced. With no encoding named, a byte order mark decides, else the first
 * bytes tell UTF-16 of either order from UTF-8. A byte order mark at the start is dropped. Line
 * endings and NUL pass unchanged. A file that is not plain text is refused (filetype.h). */
#ifndef VC_TEXT_DECODE_H
#define VC_TEXT_DECODE_H

#include "base/buffer.h"

typedef struct vc_decoder vc_decoder;

/* `encoding` is NULL, "auto" or a name that ICU knows; any other is VC_ERR_ARGUMENT. `name`, which
 * may be NULL, is for error messages, and is borrowed. */
vc_status vc_decoder_new(const char *encoding, const char *name, vc_decoder **out, vc_error *err);
void vc_decoder_free(vc_decoder *decoder);

/* Appends whole characters to `out`; pieces may be cut anywhere. Bad bytes are VC_ERR_INPUT, with
 * the line and the byte of the input, after all that came before them has been appended. */
vc_status vc_decoder_feed(vc_decoder *decoder, const void *bytes, size_t n_bytes, bool last,
                          vc_buffer *out, vc_error *err);

/* The same for a whole input at once. */
vc_status vc_decode(const char *encoding, const char *name, const void *bytes, size_t n_bytes,
                    vc_buffer *out, vc_error *err);

#endif
