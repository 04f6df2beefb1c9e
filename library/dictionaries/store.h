/* store.h - one dictionary as a SQLite file. docs/dictionaries.md gives the format.
 *
 * Invariant: a store is written once, under a temporary name, and never changes after it has been
 * renamed into place. So readers take no locks, and one that has it open finishes on the old file
 * when an import replaces it. */
#ifndef VC_LIBRARY_DICTIONARIES_STORE_H
#define VC_LIBRARY_DICTIONARIES_STORE_H

#include "library/dictionaries/sink.h"

typedef struct vc_dictionary_store vc_dictionary_store;

/* VC_ERR_NOT_FOUND if there is no such file, VC_ERR_VERSION if it is from a newer release, and
 * VC_ERR_FORMAT if it is no dictionary. *out belongs to one thread. */
vc_status vc_dictionary_open(const char *path, vc_dictionary_store **out, vc_error *err);
void vc_dictionary_close(vc_dictionary_store *dictionary); /* Accepts NULL. */

vc_status vc_dictionary_summarize(vc_dictionary_store *dictionary, vc_dictionary_summary *out,
                                  vc_error *err);

/* Calls `visit` for each entry that has the key. It gives false if memory ran out. */
typedef bool vc_key_match_fn(void *context, int64_t id, bool is_synonym);
vc_status vc_dictionary_search(vc_dictionary_store *dictionary, const char *key,
                               vc_key_match_fn *visit, void *context, vc_error *err);
/* The strings live until the next call of this function. */
vc_status vc_dictionary_fetch(vc_dictionary_store *dictionary, int64_t id, vc_dictionary_entry *out,
                              vc_error *err);

/* Begins a store in the empty file at `path`. Errors call it `name`. Nothing is synced. */
vc_status vc_dictionary_create(const char *path, const char *name, vc_dictionary_store **out,
                               vc_error *err);
vc_dictionary_sink vc_dictionary_writer(vc_dictionary_store *dictionary);
vc_status vc_dictionary_commit(vc_dictionary_store *dictionary,
                               const vc_dictionary_summary *summary, vc_error *err);

#endif
