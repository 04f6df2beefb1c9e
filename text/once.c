#include "text/once.h"

#include <pthread.h>

vc_status vc_once_slowly(atomic_bool *filled, vc_fill_fn *fill, void *table, vc_error *err) {
    static pthread_mutex_t filling = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&filling);
    vc_status status = atomic_load(filled) ? VC_OK : fill(table, err);
    atomic_store(filled, status == VC_OK);
    pthread_mutex_unlock(&filling);
    return status;
}
