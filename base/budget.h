/* budget.h - lets a caller bound the time and the memory of whatever the library does on a thread.
 *
 * The containers of base/ report here before they grow, and long loops report their steps. When the
 * thread's deadline has passed or its monitor says no, they fail just as when memory runs out,
 * which all code handles already. So a call stops promptly wherever it is, and cleans up as usual.
 *
 * The state is the thread's own. Handing it to every container would touch nearly every function,
 * and one that was forgotten would be a hole in the bound. */
#ifndef VC_BASE_BUDGET_H
#define VC_BASE_BUDGET_H

#include "viccheda.h"
#include <stdint.h>

typedef struct {
    vc_monitor_fn *monitor; /* or NULL */
    void *context;
    uint64_t deadline_ms; /* by vc_now_ms; 0 for none */
    size_t n_steps;       /* since the last check */
    bool was_refused;     /* some check has failed since this was last cleared */
} vc_budget;

extern _Thread_local vc_budget vc_thread_budget;

uint64_t vc_now_ms(void); /* monotonic */

/* The deadline that is so far from now; 0, which is none, if `n_ms` is 0. */
static inline uint64_t vc_deadline_after(uint64_t n_ms) {
    uint64_t now = n_ms ? vc_now_ms() : 0;
    return n_ms > UINT64_MAX - now ? 0 : now + n_ms;
}

/* Gives the thread another budget, and returns the one that it had. (vc_budget){0} bounds nothing.
 */
vc_budget vc_budget_swap(vc_budget next);

/* Asks for leave to allocate so many bytes; and tells of so many that were freed. */
bool vc_budget_take(size_t n_bytes);
void vc_budget_give(size_t n_bytes);

/* As calloc, with that leave. Free it with vc_budget_free and the same sizes; that accepts NULL. */
void *vc_budget_calloc(size_t count, size_t item_size);
void vc_budget_free(void *memory, size_t count, size_t item_size);

/* Reports steps of work, of about 100 ns each. False if the work must stop. */
static inline bool vc_budget_work(size_t n_steps) {
    enum { STEPS_PER_CHECK = 2048 };
    vc_budget *budget = &vc_thread_budget;
    budget->n_steps += n_steps;
    return budget->n_steps < STEPS_PER_CHECK || vc_budget_take(0);
}

#endif
