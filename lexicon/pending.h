/* pending.h - the next version of a file: written beside it, then renamed over it.
 *
 * Invariant: the temporary file has one fixed name, and only the holder of its flock(2) may write,
 * rename or remove it. So it is also the lock that orders writers, among threads as among
 * processes; the kernel frees it when its holder dies; and a temporary file that no one holds is
 * left over from a crash, and anyone may remove it. */
#ifndef VC_LEXICON_PENDING_H
#define VC_LEXICON_PENDING_H

#include "base/error.h"
#include <limits.h>

/* `vc_pending file = {0}` is not held. */
typedef struct {
    bool held;
    int descriptor;
    char path[PATH_MAX], target[PATH_MAX];
} vc_pending;

/* Gives an empty file for the target FOLDER/NAME.SUFFIX, with the target's permissions.
 * VC_ERR_CONFLICT if another holds it for longer than `timeout_s` seconds. */
vc_status vc_pending_begin(vc_pending *file, const char *folder, const char *name,
                           const char *suffix, unsigned timeout_s, vc_error *err);
vc_status vc_pending_write(vc_pending *file, const void *bytes, size_t n_bytes, vc_error *err);
vc_status vc_pending_sync(vc_pending *file, vc_error *err);
/* Renames it over its target, and unlocks it. Sync it before, and its folder after. */
vc_status vc_pending_publish(vc_pending *file, vc_error *err);
void vc_pending_discard(vc_pending *file); /* does nothing unless it is held */

vc_status vc_sync_folder(const char *folder, vc_error *err);
/* Removes what killed writers left. */
void vc_pending_sweep(const char *folder);

#endif
