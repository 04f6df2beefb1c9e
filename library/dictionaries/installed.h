/* installed.h - the dictionaries of a data folder, each in dictionaries/NAME.db.
 *
 * Nothing is cached: each call opens the stores, which takes a fraction of a millisecond, and so
 * sees every import that any process has finished. */
#ifndef VC_LIBRARY_DICTIONARIES_INSTALLED_H
#define VC_LIBRARY_DICTIONARIES_INSTALLED_H

#include "base/options.h"
#include "library/dictionaries/store.h"
#include "library/folder.h"

typedef struct {
    vc_name name;
    vc_dictionary_store *store;
} vc_named_dictionary;

typedef VC_VEC(vc_named_dictionary) vc_dictionaries;

/* Opens them all, in the order of their names. Close `out` even on failure. */
vc_status vc_dictionaries_open(const char *data, vc_dictionaries *out, vc_error *err);
void vc_dictionaries_close(vc_dictionaries *dictionaries);

/* These are the public functions of viccheda.h, for a data folder. */
vc_status vc_install_dictionary(const char *data, const char *name, const char *path,
                                const vc_options *options, vc_buffer *report, vc_error *err);
vc_status vc_describe_dictionaries(const char *data, const vc_options *options, vc_buffer *out,
                                   vc_error *err);
vc_status vc_uninstall_dictionary(const char *data, const char *name, vc_error *err);

#endif
