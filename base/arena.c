/* arena.c - allocating from blocks that are freed together. See arena.h. */
#include "base/arena.h"

#include "base/budget.h"
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { ALIGNMENT = 8, FIRST_BLOCK = 1 << 14, LARGEST_KEPT_BLOCK = 1 << 20 };

struct vc_arena_block {
    struct vc_arena_block *older;
    size_t n_bytes;
    char bytes[];
};

static bool add_block(vc_arena *arena, size_t n_wanted) {
    size_t n_bytes = arena->blocks ? 2 * arena->blocks->n_bytes : FIRST_BLOCK;
    if (n_bytes > LARGEST_KEPT_BLOCK)
        n_bytes = LARGEST_KEPT_BLOCK;
    if (n_bytes < n_wanted)
        n_bytes = n_wanted;
    if (!vc_budget_take(n_bytes))
        return false;
    struct vc_arena_block *block = malloc(sizeof *block + n_bytes);
    if (!block) {
        vc_budget_give(n_bytes);
        return false;
    }
    block->older = arena->blocks;
    block->n_bytes = n_bytes;
    *arena = (vc_arena){block, block->bytes, n_bytes};
    return true;
}

static char *take(vc_arena *arena, size_t n_bytes) {
    if (n_bytes > SIZE_MAX / 2)
        return NULL;
    n_bytes = (n_bytes + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if ((n_bytes > arena->n_free || !arena->next) && !add_block(arena, n_bytes))
        return NULL;
    char *start = arena->next;
    arena->next += n_bytes;
    arena->n_free -= n_bytes;
    return start;
}

void *vc_arena_alloc(vc_arena *arena, size_t count, size_t item_size) {
    size_t n_bytes;
    if (__builtin_mul_overflow(count, item_size, &n_bytes))
        return NULL;
    char *start = take(arena, n_bytes);
    return start ? memset(start, 0, n_bytes) : NULL;
}

char *vc_arena_string(vc_arena *arena, const char *text, size_t n_bytes) {
    char *copy = take(arena, n_bytes + 1);
    if (!copy)
        return NULL;
    if (n_bytes)
        memcpy(copy, text, n_bytes);
    copy[n_bytes] = '\0';
    return copy;
}

void vc_arena_reset(vc_arena *arena) {
    struct vc_arena_block *kept = arena->blocks;
    if (!kept || kept->n_bytes > LARGEST_KEPT_BLOCK) {
        vc_arena_release(arena);
        return;
    }
    arena->blocks = kept->older;
    vc_arena_release(arena);
    kept->older = NULL;
    *arena = (vc_arena){kept, kept->bytes, kept->n_bytes};
}

void vc_arena_release(vc_arena *arena) {
    while (arena->blocks) {
        struct vc_arena_block *older = arena->blocks->older;
        vc_budget_free(arena->blocks, arena->blocks->n_bytes, 1);
        arena->blocks = older;
    }
    *arena = (vc_arena){0};
}
