/* random.h - small seeded choices for the property tests. */
#ifndef VC_TESTS_RANDOM_H
#define VC_TESTS_RANDOM_H

#include "base/hash.h"

#include <stdbool.h>
#include <string.h>

static inline size_t below(uint64_t *random, size_t bound) {
    return (size_t)(vc_random(random) % bound);
}

static inline bool one_in(uint64_t *random, size_t n) {
    return below(random, n) == 0;
}

static inline char one_of(uint64_t *random, const char *letters) {
    return letters[below(random, strlen(letters))];
}

#endif
