/* support.c - errors and growing arrays. No size is multiplied before it is checked. */
#include "support.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

const char *vce_status_text(vce_status status) {
    switch (status) {
    case VCE_OK:
        return "success";
    case VCE_END:
        return "no more elements";
    case VCE_PENDING:
        return "nothing yet";
    case VCE_ERR_MEMORY:
        return "out of memory";
    case VCE_ERR_ARGUMENT:
        return "invalid argument";
    case VCE_ERR_SYNTAX:
        return "syntax error";
    case VCE_ERR_LIMIT:
        return "limit exceeded";
    case VCE_ERR_BUDGET:
        return "budget used up";
    case VCE_ERR_CYCLE:
        return "endless cycle";
    case VCE_ERR_RELATION:
        return "a relation failed";
    }
    return "unknown status";
}

vce_status vce_fail(vce_error *error, vce_status status, const char *format, ...) {
    if (!error)
        return status;
    error->status = status;
    error->line = error->column = 0;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return status;
}

void *vce_grow(void *items, size_t *capacity, size_t n_items, size_t item_size) {
    if (items && n_items <= *capacity)
        return items;
    if (n_items > SIZE_MAX / 4 / item_size)
        return NULL;
    size_t wanted = *capacity < 2 ? 4 : *capacity * 2;
    if (wanted < n_items)
        wanted = n_items;
    void *moved = realloc(items, wanted * item_size);
    if (moved)
        *capacity = wanted;
    return moved;
}

void *vce_allocate(size_t n_items, size_t item_size) {
    return calloc(n_items ? n_items : 1, item_size ? item_size : 1);
}
