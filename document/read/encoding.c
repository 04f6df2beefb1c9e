/* encoding.c - changes to the declared encoding at the first byte that needs it. See encoding.h. */
#include "document/read/encoding.h"

#include "document/markup/prolog.h"
#include <stdio.h>
#include <strings.h>
#include <unicode/utf8.h>

vc_status vc_document_decoder_start(vc_document_decoder *self, const char *encoding,
                                    const char *name, vc_error *err) {
    self->name = name;
    self->is_settled = encoding && strcasecmp(encoding, "auto") != 0;
    self->n_head = self->n_held = 0;
    return vc_decoder_new(encoding, name, &self->decoder, err);
}

void vc_document_decoder_release(vc_document_decoder *self) {
    vc_decoder_free(self->decoder);
}

/* The declared encoding, unless it is one of Unicode's, which the decoder tells by itself. */
static const char *legacy_encoding(const vc_document_decoder *self, size_t *length) {
    const char *declared = vc_declared_encoding(self->head, self->n_head, length);
    return declared && strncasecmp(declared, "utf", 3) != 0 ? declared : NULL;
}

/* A name that ICU does not know is passed over, so the byte is refused with the usual advice. */
static void settle(vc_document_decoder *self) {
    size_t length = 0, at = 0;
    UChar32 code;
    self->is_settled = true;
    U8_NEXT(self->held, at, self->n_held, code);
    if (code >= 0)
        return;
    const char *declared = legacy_encoding(self, &length);
    char name[64];
    snprintf(name, sizeof name, "%.*s", (int)length, declared);
    vc_decoder *other = NULL;
    bool is_latin = strcasecmp(name, "iso-8859-1") == 0; /* which browsers take as its superset */
    if (vc_decoder_new(is_latin ? "windows-1252" : name, self->name, &other, NULL) != VC_OK)
        return;
    vc_decoder_free(self->decoder);
    self->decoder = other;
}

vc_status vc_document_decode(vc_document_decoder *self, const void *input, size_t n_bytes,
                             bool last, vc_buffer *out, vc_error *err) {
    const uint8_t *bytes = n_bytes ? input : "";
    size_t at = 0, length;
    for (; !self->is_settled && self->n_held == 0 && at < n_bytes && bytes[at] < 0x80; at++) {
        if (self->n_head == sizeof self->head)
            continue;
        self->head[self->n_head++] = (char)bytes[at];
        if (self->n_head == sizeof self->head)
            self->is_settled = !legacy_encoding(self, &length);
    }
    if (!self->is_settled && self->n_held == 0 && at < n_bytes)
        self->is_settled = !legacy_encoding(self, &length);
    if (self->is_settled || (at == n_bytes && self->n_held == 0))
        return vc_decoder_feed(self->decoder, bytes, n_bytes, last, out, err);

    VC_TRY(vc_decoder_feed(self->decoder, bytes, at, false, out, err));
    while (at < n_bytes && self->n_held < sizeof self->held)
        self->held[self->n_held++] = bytes[at++];
    if (self->n_held < sizeof self->held && !last)
        return VC_OK;
    settle(self);
    VC_TRY(vc_decoder_feed(self->decoder, self->held, self->n_held, false, out, err));
    return vc_decoder_feed(self->decoder, bytes + at, n_bytes - at, last, out, err);
}
