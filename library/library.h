/* library.h - what a user keeps in one data folder.
 *
 * Each kind of thing kept has a subfolder here and a member in the struct. The subfolders borrow
 * the folder's path and the grammar, and do not know the library itself. */
#ifndef VC_LIBRARY_LIBRARY_H
#define VC_LIBRARY_LIBRARY_H

#include "base/options.h"
#include "library/lexicons/catalog.h"

/* Its members point at each other, so it must not move after vc_library_init. */
struct vc_library {
    char *folder; /* absolute */
    vc_shared_grammar grammar;
    vc_catalog lexicons;
};

/* A NULL folder means the default one. Reads no store. On failure there is nothing to release. */
vc_status vc_library_init(vc_library *library, const char *folder, const vc_options *options,
                          vc_error *err);
void vc_library_release(vc_library *library);

#endif
