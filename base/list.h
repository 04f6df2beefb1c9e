/* list.h - lists that are written as one string, with spaces between their items. */
#ifndef VC_BASE_LIST_H
#define VC_BASE_LIST_H

#include <stdbool.h>
#include <string.h>

/* Gives the next item, and moves past it. NULL at the end. */
static inline const char *vc_next_item(const char **list, size_t *n_bytes) {
    const char *item = *list + strspn(*list, " ");
    *n_bytes = strcspn(item, " ");
    *list = item + *n_bytes;
    return *n_bytes ? item : NULL;
}

static inline bool vc_has_item(const char *list, const char *word) {
    size_t n_bytes, length = strlen(word);
    for (const char *item; (item = vc_next_item(&list, &n_bytes));)
        if (n_bytes == length && memcmp(item, word, length) == 0)
            return true;
    return false;
}

#endif
