/* intern.h - numbers distinct byte strings 0, 1, 2... in the order in which they first come.
 * With a parallel array it is a map. `vc_intern set = {0}` is empty. */
#ifndef VC_BASE_INTERN_H
#define VC_BASE_INTERN_H

#include "base/arena.h"
#include "base/vec.h"
#include <stdint.h>

#define VC_NO_ID UINT32_MAX

typedef struct {
    const char *bytes; /* a copy that never moves, 8-aligned, with a NUL after it */
    uint32_t n_bytes, hash;
} vc_interned;

typedef struct {
    VC_VEC(vc_interned) keys; /* by id */
    uint32_t *slots;          /* id + 1, or 0 */
    size_t n_slots;
    vc_arena arena;
} vc_intern;

uint32_t vc_intern_add(vc_intern *set, const void *key, size_t n_bytes); /* VC_NO_ID: no memory */
uint32_t vc_intern_find(const vc_intern *set, const void *key, size_t n_bytes); /* or VC_NO_ID */
void vc_intern_release(vc_intern *set);

#endif
