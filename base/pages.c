/* pages.c - rounding a range of memory to page boundaries for the kernel's hints. See pages.h. */
#include "base/pages.h"
#include "base/platform.h"

#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>

enum { LARGE_PAGE = 2 << 20 };

void vc_prefer_large_pages(void *memory, size_t n_bytes) {
    size_t n_before = -(uintptr_t)memory % LARGE_PAGE;
    if (memory && n_bytes >= n_before + LARGE_PAGE)
        vc_advise_huge_pages((char *)memory + n_before,
                             (n_bytes - n_before) / LARGE_PAGE * LARGE_PAGE);
}

void *vc_large_calloc(size_t count, size_t item_size) {
    void *memory = calloc(count, item_size);
    vc_prefer_large_pages(memory, count * item_size);
    return memory;
}

void vc_fetch_pages(const void *memory, size_t n_bytes) {
    size_t n_before = (uintptr_t)memory % (size_t)sysconf(_SC_PAGESIZE);
    vc_advise_populate((const char *)memory - n_before, n_before + n_bytes);
}

void vc_release_pages(const void *memory, size_t n_bytes) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE), n_before = -(uintptr_t)memory % page;
    if (n_bytes >= n_before + page)
        vc_advise_unused((const char *)memory + n_before, (n_bytes - n_before) / page * page);
}
