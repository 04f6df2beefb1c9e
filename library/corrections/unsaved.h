/* unsaved.h - corrections that come with a call, as the option "corrections", and are not stored.
 */
#ifndef VC_LIBRARY_CORRECTIONS_UNSAVED_H
#define VC_LIBRARY_CORRECTIONS_UNSAVED_H

#include "segmenter/corrections/index.h"

/* Each one's id is its place among them, from 0. The first that is bad refuses them all. *out is
 * NULL if there are none. */
vc_status vc_unsaved_read(const char *text, vc_correction_index **out, vc_error *err);
void vc_unsaved_free(vc_correction_index *index); /* Accepts NULL. */

#endif
