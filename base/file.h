/* file.h - a file that the build embeds, as scripts/embed writes it. */
#ifndef VC_BASE_FILE_H
#define VC_BASE_FILE_H

#include <stddef.h>

typedef struct {
    const char *name;  /* its path below the embedded folder */
    const char *bytes; /* with a NUL after them */
    size_t n_bytes;
} vc_file;

#endif
