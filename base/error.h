/* error.h - filling the caller's vc_error. Each function returns the status that it was given, so
 * that a failure is one statement: `return vc_fail(err, ...)`. `err` may be NULL. */
#ifndef VC_BASE_ERROR_H
#define VC_BASE_ERROR_H

#include "viccheda.h"

#define VC_PRINTF(string, first) __attribute__((format(printf, string, first)))

/* Returns from the calling function if `call` fails. */
#define VC_TRY(call)                                                                               \
    do {                                                                                           \
        vc_status tried = (call);                                                                  \
        if (tried != VC_OK)                                                                        \
            return tried;                                                                          \
    } while (0)

/* Sets the status and message, and clears the place. The message is always valid UTF-8. */
void vc_error_set(vc_error *err, vc_status status, const char *format, ...) VC_PRINTF(3, 4);

/* A macro, so that a static analyser sees which status comes back. */
#define vc_fail(err, status, ...) (vc_error_set(err, status, __VA_ARGS__), (status))
#define vc_fail_memory(err) vc_fail(err, VC_ERR_MEMORY, "out of memory")

/* "cannot ACTION PATH: " and the text of errno. */
void vc_error_set_system(vc_error *err, const char *action, const char *path);
#define vc_fail_system(err, action, path) (vc_error_set_system(err, action, path), VC_ERR_IO)

/* These add to an error that is already set. `field` may be NULL. */
void vc_error_place(vc_error *err, size_t line, size_t column, size_t byte, const char *field);
void vc_error_prefix(vc_error *err, const char *format, ...) VC_PRINTF(2, 3);

#endif
