/* once.h - a table that is filled when it is first needed, and only read after that.
 *
 * Why not pthread_once: filling takes an argument, and may run out of memory and be tried again. */
#ifndef VC_TEXT_ONCE_H
#define VC_TEXT_ONCE_H

#include "base/error.h"
#include <stdatomic.h>

typedef vc_status vc_fill_fn(void *table, vc_error *err);

vc_status vc_once_slowly(atomic_bool *filled, vc_fill_fn *fill, void *table, vc_error *err);

/* `filled` starts false. `fill` must not itself come here. */
static inline vc_status vc_once(atomic_bool *filled, vc_fill_fn *fill, void *table, vc_error *err) {
    if (atomic_load_explicit(filled, memory_order_acquire))
        return VC_OK;
    return vc_once_slowly(filled, fill, table, err);
}

#endif
