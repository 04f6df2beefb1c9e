/* pages.h - large pages for tables of many megabytes that are read in no order. With small ones,
 * nearly each read would also wait for the page tables. */
#ifndef VC_BASE_PAGES_H
#define VC_BASE_PAGES_H

#include <stddef.h>

/* Only a hint, which helps if it comes before the memory is first used. Accepts NULL. */
void vc_prefer_large_pages(void *memory, size_t n_bytes);

/* As calloc, with that hint. */
void *vc_large_calloc(size_t count, size_t item_size);

/* Only a hint: maps the pages in one go, and not by a fault for each. */
void vc_fetch_pages(const void *memory, size_t n_bytes);

#endif
