/* buffer.h - appending to a vc_buffer. `vc_buffer b = {0}` is empty.
 *
 * Running out of memory sets `failed` and later appends do nothing, so a writer checks once, at
 * its end. The bytes always end in a NUL that is not counted. */
#ifndef VC_BASE_BUFFER_H
#define VC_BASE_BUFFER_H

#include "base/error.h"
#include <string.h>

struct vc_buffer {
    char *bytes;
    size_t n_bytes, capacity;
    bool failed;
};

bool vc_buffer_grow(vc_buffer *buffer, size_t n_more);

/* Makes room for n_more bytes and the NUL. */
static inline bool vc_buffer_reserve(vc_buffer *buffer, size_t n_more) {
    return n_more < buffer->capacity - buffer->n_bytes || vc_buffer_grow(buffer, n_more);
}

static inline void vc_buffer_append(vc_buffer *buffer, const void *bytes, size_t n_bytes) {
    if (n_bytes == 0 || !vc_buffer_reserve(buffer, n_bytes))
        return;
    memcpy(buffer->bytes + buffer->n_bytes, bytes, n_bytes);
    buffer->n_bytes += n_bytes;
    buffer->bytes[buffer->n_bytes] = '\0';
}

static inline void vc_buffer_puts(vc_buffer *buffer, const char *text) {
    vc_buffer_append(buffer, text, strlen(text));
}

static inline void vc_buffer_putc(vc_buffer *buffer, char byte) {
    vc_buffer_append(buffer, &byte, 1);
}

void vc_buffer_printf(vc_buffer *buffer, const char *format, ...) VC_PRINTF(2, 3);
void vc_buffer_number(vc_buffer *buffer, size_t number);
/* Valid UTF-8 as a JSON string, with its quotes. */
void vc_buffer_json(vc_buffer *buffer, const char *text, size_t n_bytes);
void vc_buffer_truncate(vc_buffer *buffer, size_t n_bytes);
vc_status vc_buffer_status(const vc_buffer *buffer, vc_error *err);
void vc_buffer_release(vc_buffer *buffer); /* for one that is not on the heap */

#endif
