/* platform.c - platform.h for Linux. */
#define _GNU_SOURCE /* dladdr */
#include "base/platform.h"

#include <dlfcn.h>
#include <stdbool.h>
#include <string.h>
#include <sys/mman.h>

void vc_advise_huge_pages(void *pages, size_t n_bytes) {
    madvise(pages, n_bytes, MADV_HUGEPAGE);
}

void vc_advise_populate(const void *pages, size_t n_bytes) {
#ifdef MADV_POPULATE_READ
    madvise((void *)pages, n_bytes, MADV_POPULATE_READ);
#else
    (void)pages, (void)n_bytes;
#endif
}

void vc_advise_unused(const void *pages, size_t n_bytes) {
    madvise((void *)pages, n_bytes, MADV_DONTNEED);
}

/* For a shared library dladdr gives its path. For a program it gives argv[0], which is no path if
 * the program was found through $PATH. */
const char *vc_code_file(void) {
    static const char anchor = 0;
    Dl_info code;
    bool has_path = dladdr(&anchor, &code) && code.dli_fname && strchr(code.dli_fname, '/');
    return has_path ? code.dli_fname : NULL;
}

const char *vc_program_file(void) {
    return "/proc/self/exe";
}
