/* bytes.h - a growing run of bytes, and the test for UTF-8. */
#ifndef VC_SERVER_BYTES_H
#define VC_SERVER_BYTES_H

#include <stdbool.h>
#include <stddef.h>

/* All zeros is empty. After an allocation fails, `failed` stays set and appending does nothing. */
typedef struct {
    char *data; /* NULL until room is first made; then it has space for a NUL after `capacity` */
    size_t n_bytes, capacity;
    bool failed;
} http_bytes;

bool http_bytes_reserve(http_bytes *bytes, size_t n_more);
bool http_bytes_append(http_bytes *bytes, const void *data, size_t n_bytes); /* keeps a NUL after */
bool http_bytes_printf(http_bytes *bytes, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
const char *http_bytes_text(const http_bytes *bytes); /* never NULL */
void http_bytes_release(http_bytes *bytes);

/* How many bytes at the start of `text` are well-formed UTF-8. */
size_t http_utf8_span(const char *text, size_t n_bytes);

#endif
