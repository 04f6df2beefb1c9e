/* pages.h - huge pages for tables of many megabytes that are read at random. With ordinary pages,
 * nearly every read would also miss the TLB. */
#ifndef VC_BASE_PAGES_H
#define VC_BASE_PAGES_H

#include <stddef.h>

/* Only a hint, which helps if it comes before the memory is first used. Accepts NULL. */
void vc_prefer_large_pages(void *memory, size_t n_bytes);

/* As calloc, with that hint. */
void *vc_large_calloc(size_t count, size_t item_size);

/* Only a hint: maps the pages in one go, and not by a fault for each. */
void vc_fetch_pages(const void *memory, size_t n_bytes);

/* Only a hint, and only for a file that is mapped to be read: its pages are seldom needed. */
void vc_release_pages(const void *memory, size_t n_bytes);

#endif
