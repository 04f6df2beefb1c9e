/* bytes.c - see bytes.h. The library's vc_buffer cannot be appended to from outside. */
#include "server/bytes.h"

#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool http_bytes_reserve(http_bytes *bytes, size_t n_more) {
    if (bytes->failed || n_more > SIZE_MAX / 2 - bytes->n_bytes) {
        bytes->failed = true;
        return false;
    }
    size_t needed = bytes->n_bytes + n_more;
    if (bytes->data && needed <= bytes->capacity)
        return true;
    size_t capacity = needed + bytes->n_bytes / 2 + 64;
    char *data = realloc(bytes->data, capacity + 1);
    bytes->failed = !data;
    if (!data)
        return false;
    bytes->data = data;
    bytes->capacity = capacity;
    return true;
}

bool http_bytes_append(http_bytes *bytes, const void *data, size_t n_bytes) {
    if (!http_bytes_reserve(bytes, n_bytes))
        return false;
    if (n_bytes > 0)
        memcpy(bytes->data + bytes->n_bytes, data, n_bytes);
    bytes->n_bytes += n_bytes;
    bytes->data[bytes->n_bytes] = '\0';
    return true;
}

bool http_bytes_printf(http_bytes *bytes, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length < 0 || !http_bytes_reserve(bytes, (size_t)length))
        return false;
    va_start(arguments, format);
    vsnprintf(bytes->data + bytes->n_bytes, (size_t)length + 1, format, arguments);
    va_end(arguments);
    bytes->n_bytes += (size_t)length;
    return true;
}

const char *http_bytes_text(const http_bytes *bytes) {
    return bytes->n_bytes > 0 ? bytes->data : "";
}

void http_bytes_release(http_bytes *bytes) {
    free(bytes->data);
    *bytes = (http_bytes){0};
}

/* The length of the well-formed sequence at `s`, or 0 (Unicode, table 3-7). */
static size_t sequence_length(const unsigned char *s, size_t n_bytes) {
    if (s[0] < 0x80)
        return 1;
    size_t length = s[0] < 0xE0 ? 2 : s[0] < 0xF0 ? 3 : 4;
    if (s[0] < 0xC2 || s[0] > 0xF4 || length > n_bytes)
        return 0;
    for (size_t i = 1; i < length; i++)
        if ((s[i] & 0xC0) != 0x80)
            return 0;
    bool overlong = (s[0] == 0xE0 && s[1] < 0xA0) || (s[0] == 0xF0 && s[1] < 0x90);
    bool beyond = (s[0] == 0xED && s[1] > 0x9F) || (s[0] == 0xF4 && s[1] > 0x8F);
    return overlong || beyond ? 0 : length;
}

size_t http_utf8_span(const char *text, size_t n_bytes) {
    size_t at = 0, length = 0;
    while (at < n_bytes && (length = sequence_length((const uint8_t *)text + at, n_bytes - at)))
        at += length;
    return at;
}
