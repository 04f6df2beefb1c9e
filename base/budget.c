#include "base/budget.h"

#include <stdlib.h>
#include <time.h>

_Thread_local vc_budget vc_thread_budget;

uint64_t vc_now_ms(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (uint64_t)now.tv_sec * 1000 + (uint64_t)now.tv_nsec / 1000000;
}

vc_budget vc_budget_swap(vc_budget next) {
    vc_budget old = vc_thread_budget;
    vc_thread_budget = next;
    return old;
}

bool vc_budget_take(size_t n_bytes) {
    vc_budget *budget = &vc_thread_budget;
    budget->n_steps = 0;
    bool is_refused = n_bytes > PTRDIFF_MAX ||
                      (budget->deadline_ms && vc_now_ms() > budget->deadline_ms) ||
                      (budget->monitor && !budget->monitor(budget->context, (ptrdiff_t)n_bytes));
    budget->was_refused |= is_refused;
    return !is_refused;
}

void vc_budget_give(size_t n_bytes) {
    const vc_budget *budget = &vc_thread_budget;
    if (budget->monitor && n_bytes > 0)
        budget->monitor(budget->context, -(ptrdiff_t)n_bytes);
}

void *vc_budget_calloc(size_t count, size_t item_size) {
    size_t n_bytes;
    if (__builtin_mul_overflow(count, item_size, &n_bytes) || !vc_budget_take(n_bytes))
        return NULL;
    void *memory = calloc(count, item_size);
    if (!memory)
        vc_budget_give(n_bytes);
    return memory;
}

void vc_budget_free(void *memory, size_t count, size_t item_size) {
    if (memory)
        vc_budget_give(count * item_size);
    free(memory);
}
