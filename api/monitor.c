/* monitor.c - the public function that bounds a thread's work. */
#include "base/budget.h"

void vc_monitor_thread(vc_monitor_fn *monitor, void *context) {
    vc_budget_swap((vc_budget){.monitor = monitor, .context = context});
}
