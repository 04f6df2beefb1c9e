/* arena.h - memory that goes all at once. `vc_arena a = {0}` is empty. What it gives never moves.
 */
#ifndef VC_BASE_ARENA_H
#define VC_BASE_ARENA_H

#include <stddef.h>

typedef struct {
    struct vc_arena_block *blocks;
    char *next;
    size_t n_free;
} vc_arena;

/* These give NULL if memory ran out, and only then. */
void *vc_arena_alloc(vc_arena *arena, size_t count, size_t item_size);    /* zeroed, 8-aligned */
char *vc_arena_string(vc_arena *arena, const char *text, size_t n_bytes); /* adds a NUL */
#define VC_ARENA_NEW(arena, type, count) ((type *)vc_arena_alloc(arena, count, sizeof(type)))

void vc_arena_reset(vc_arena *arena); /* keeps one block for the next use */
void vc_arena_release(vc_arena *arena);

#endif
