/* buffer.c - growing a buffer, and appending numbers and JSON to it. See buffer.h. */
#include "base/buffer.h"

#include "base/vec.h"
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>

vc_buffer *vc_buffer_new(void) {
    return calloc(1, sizeof(vc_buffer));
}

void vc_buffer_release(vc_buffer *buffer) {
    vc_budget_free(buffer->bytes, buffer->capacity, 1);
    *buffer = (vc_buffer){0};
}

void vc_buffer_free(vc_buffer *buffer) {
    if (buffer)
        vc_buffer_release(buffer);
    free(buffer);
}

const char *vc_buffer_data(const vc_buffer *buffer) {
    return buffer->bytes ? buffer->bytes : "";
}

size_t vc_buffer_size(const vc_buffer *buffer) {
    return buffer->n_bytes;
}

void vc_buffer_truncate(vc_buffer *buffer, size_t n_bytes) {
    if (n_bytes < buffer->n_bytes) {
        buffer->n_bytes = n_bytes;
        buffer->bytes[n_bytes] = '\0';
    }
}

void vc_buffer_clear(vc_buffer *buffer) {
    vc_buffer_truncate(buffer, 0);
    buffer->failed = false;
}

bool vc_buffer_grow(vc_buffer *buffer, size_t n_more) {
    if (buffer->failed || n_more > SIZE_MAX / 2 ||
        !vc_vec_grow(&buffer->bytes, &buffer->capacity, buffer->n_bytes + n_more + 1, 1)) {
        buffer->failed = true;
        return false;
    }
    buffer->bytes[buffer->n_bytes] = '\0';
    return true;
}

vc_status vc_buffer_status(const vc_buffer *buffer, vc_error *err) {
    return buffer->failed ? vc_fail_memory(err) : VC_OK;
}

void vc_buffer_printf(vc_buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length <= 0 || !vc_buffer_reserve(buffer, (size_t)length))
        return;
    va_start(arguments, format);
    vsnprintf(buffer->bytes + buffer->n_bytes, (size_t)length + 1, format, arguments);
    va_end(arguments);
    buffer->n_bytes += (size_t)length;
}

void vc_buffer_number(vc_buffer *buffer, size_t number) {
    char digits[24];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    vc_buffer_append(buffer, digits + first, sizeof digits - first);
}

void vc_buffer_json(vc_buffer *buffer, const char *text, size_t n_bytes) {
    vc_buffer_putc(buffer, '"');
    size_t plain = 0;
    for (size_t i = 0; i < n_bytes; i++) {
        unsigned char byte = (unsigned char)text[i];
        if (byte >= ' ' && byte != '"' && byte != '\\')
            continue;
        vc_buffer_append(buffer, text + plain, i - plain);
        plain = i + 1;
        if (byte == '\n')
            vc_buffer_puts(buffer, "\\n");
        else if (byte < ' ')
            vc_buffer_printf(buffer, "\\u%04x", byte);
        else
            vc_buffer_append(buffer, (char[]){'\\', (char)byte}, 2);
    }
    vc_buffer_append(buffer, text + plain, n_bytes - plain);
    vc_buffer_putc(buffer, '"');
}
