#include "base/pages.h"

#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { LARGE_PAGE = 2 << 20 };

void vc_prefer_large_pages(void *memory, size_t n_bytes) {
    size_t n_before = -(uintptr_t)memory % LARGE_PAGE;
    if (memory && n_bytes >= n_before + LARGE_PAGE)
        madvise((char *)memory + n_before, (n_bytes - n_before) / LARGE_PAGE * LARGE_PAGE,
                MADV_HUGEPAGE);
}

void *vc_large_calloc(size_t count, size_t item_size) {
    void *memory = calloc(count, item_size);
    vc_prefer_large_pages(memory, count * item_size);
    return memory;
}

void vc_fetch_pages(const void *memory, size_t n_bytes) {
#ifdef MADV_POPULATE_READ
    size_t n_before = (uintptr_t)memory % (size_t)sysconf(_SC_PAGESIZE);
    madvise((char *)memory - n_before, n_before + n_bytes, MADV_POPULATE_READ);
#else
    (void)memory, (void)n_bytes;
#endif
}
