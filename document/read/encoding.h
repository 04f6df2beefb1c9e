/* encoding.h - a decoder that also heeds the encoding which XML or HTML declares.
 *
 * A declaration is ASCII, which reads alike in all the encodings that it can name. So the choice is
 * put off until the first other byte. If UTF-8 begins there, the file was saved again and its
 * declaration left behind, which is common; then it stays UTF-8. */
#ifndef VC_DOCUMENT_READ_ENCODING_H
#define VC_DOCUMENT_READ_ENCODING_H

#include "text/decode.h"
#include <stdint.h>

typedef struct {
    vc_decoder *decoder;
    const char *name;
    bool is_settled;
    char head[2048]; /* the ASCII at the start */
    size_t n_head;
    uint8_t held[4]; /* the first bytes after the ASCII */
    size_t n_held;
} vc_document_decoder;

/* The arguments are those of text/decode.h. An `encoding` outweighs any declaration. */
vc_status vc_document_decoder_start(vc_document_decoder *decoder, const char *encoding,
                                    const char *name, vc_error *err);
vc_status vc_document_decode(vc_document_decoder *decoder, const void *bytes, size_t n_bytes,
                             bool last, vc_buffer *out, vc_error *err);
void vc_document_decoder_release(vc_document_decoder *decoder);

#endif
