/* platform.h - the calls that only Linux has. To port the library, rewrite platform.c. */
#ifndef VC_BASE_PLATFORM_H
#define VC_BASE_PLATFORM_H

#include <stddef.h>

/* Hints to the kernel, which may ignore them. `pages` must be the start of a page. */
void vc_advise_huge_pages(void *pages, size_t n_bytes);
void vc_advise_populate(const void *pages, size_t n_bytes); /* map them all at once, to be read */
/* Unmaps pages of a file that were only read. They come back if they are read again. */
void vc_advise_unused(const void *pages, size_t n_bytes);

/* A path to the shared library or program that holds this code, or NULL if none is known. */
const char *vc_code_file(void);
/* A path to the running program. It may be a symbolic link. */
const char *vc_program_file(void);

#endif
