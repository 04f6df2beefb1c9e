/* folder.h - the names of lexicons, and their files in a library's folder.
 *
 * Invariant: a name that passes vc_name_check is one path component and does not begin with a dot,
 * so it can neither leave the folder nor meet a temporary file. */
#ifndef VC_LIBRARY_FOLDER_H
#define VC_LIBRARY_FOLDER_H

#include "base/vec.h"
#include "lexicon/store.h"
#include <limits.h>

#define VC_BUILTIN "builtin"
#define VC_FULL "full"
#define VC_NO_BASE "none" /* as the value of "extends" */

enum { VC_MAX_NAME = 64 };

typedef struct {
    char text[VC_MAX_NAME + 1];
} vc_name;

typedef VC_VEC(vc_name) vc_names;

/* An error names `field` as the option at fault. */
vc_status vc_name_check(const char *name, const char *field, vc_error *err);
/* For the name of something else that a user keeps, which `noun` says. The field is "name". */
vc_status vc_own_name_check(const char *name, const char *noun, vc_error *err);
vc_name vc_name_of(const char *checked); /* NULL gives "" */
bool vc_is_builtin(const char *name);
vc_status vc_fail_no_lexicon(const char *name, vc_error *err);

/* The absolute path of `given`, or of the default folder if that is NULL. The caller frees it. */
vc_status vc_folder_resolve(const char *given, char **out, vc_error *err);
vc_status vc_folder_make(const char *folder, vc_error *err);
/* Writes FOLDER/NAME.SUFFIX, which always fits, and returns it. */
char *vc_folder_path(const char *folder, const char *name, const char *suffix, char out[PATH_MAX]);
const char *vc_folder_default(const char *folder);
/* The lexicons that have a store, sorted. The caller frees `out`, even on failure. */
vc_status vc_folder_names(const char *folder, vc_names *out, vc_error *err);
/* Opens a lexicon's store to read. */
vc_status vc_folder_store(const char *folder, const char *name, vc_store **out, vc_error *err);
/* The name of the lexicon that a store extends, or "". */
vc_status vc_base_of(const vc_store *store, const char *name, vc_name *out, vc_error *err);

#endif
