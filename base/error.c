/* error.c - filling the caller's vc_error. See error.h. */
#include "base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* The length of the well-formed UTF-8 sequence at `s`, or 0. */
static size_t sequence_length(const unsigned char *s) {
    if (s[0] < 0x80)
        return 1;
    if (s[0] < 0xC2 || s[0] > 0xF4)
        return 0;
    size_t length = s[0] < 0xE0 ? 2 : s[0] < 0xF0 ? 3 : 4;
    for (size_t i = 1; i < length; i++)
        if ((s[i] & 0xC0) != 0x80)
            return 0;
    bool overlong = (s[0] == 0xE0 && s[1] < 0xA0) || (s[0] == 0xF0 && s[1] < 0x90);
    bool beyond = (s[0] == 0xED && s[1] > 0x9F) || (s[0] == 0xF4 && s[1] > 0x8F);
    return overlong || beyond ? 0 : length;
}

/* A message quotes the user's bytes and may be cut short, yet goes into JSON and to terminals. */
static void make_printable(char *text) {
    while (*text) {
        size_t length = sequence_length((const unsigned char *)text);
        bool is_c1 = length == 2 && (unsigned char)text[0] == 0xC2 && (unsigned char)text[1] < 0xA0;
        if (length == 0 || is_c1 || ((unsigned char)*text < ' ' && *text != '\n')) {
            *text = '?';
            length = 1;
        }
        text += length;
    }
}

void vc_error_set(vc_error *err, vc_status status, const char *format, ...) {
    if (!err)
        return;
    vc_error fresh = {.status = status};
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    make_printable(fresh.message);
    *err = fresh;
}

void vc_error_set_system(vc_error *err, const char *action, const char *path) {
    char reason[128] = "unknown error";
    strerror_r(errno, reason, sizeof reason);
    vc_error_set(err, VC_ERR_IO, "cannot %s %s: %s", action, path, reason);
}

void vc_error_place(vc_error *err, size_t line, size_t column, size_t byte, const char *field) {
    if (!err)
        return;
    err->line = line;
    err->column = column;
    err->byte = byte;
    snprintf(err->field, sizeof err->field, "%s", field ? field : "");
    make_printable(err->field);
}

void vc_error_prefix(vc_error *err, const char *format, ...) {
    if (!err)
        return;
    char message[sizeof err->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    size_t used = strlen(message);
    size_t kept = strnlen(err->message, sizeof message - 1 - used);
    memcpy(message + used, err->message, kept);
    message[used + kept] = '\0';
    make_printable(message);
    memcpy(err->message, message, used + kept + 1);
}
