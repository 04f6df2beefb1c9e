/* links.h - which lexicon extends which.
 *
 * Invariant: every base exists, there is no cycle, and no chain is longer than VC_MAX_LAYERS.
 * A link lives in the store of the lexicon that extends, so a check holds only under the folder's
 * lock, which must be kept until the change that it allows is made. */
#ifndef VC_LIBRARY_LEXICONS_LINKS_H
#define VC_LIBRARY_LEXICONS_LINKS_H

#include "lexicon/pending.h"
#include "library/folder.h"

/* Takes the folder's lock. vc_pending_discard releases it. */
vc_status vc_links_lock(const char *folder, vc_pending *lock, vc_error *err);
vc_status vc_links_may_extend(const char *folder, const char *name, const char *base,
                              vc_error *err);
vc_status vc_links_may_delete(const char *folder, const char *name, vc_error *err);

#endif
