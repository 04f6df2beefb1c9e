/* notice.c - see notice.h. */
#include "library/notice.h"

#include <stdarg.h>
#include <stdio.h>

void vc_notify(const vc_listener *listener, const char *format, ...) {
    if (!listener->notify)
        return;
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    listener->notify(listener->context, message);
}
