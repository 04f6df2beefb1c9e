/* store.h - one dictionary as a SQLite file (sealed.h). docs/dictionaries.md gives the format. */
#ifndef VC_LIBRARY_DICTIONARIES_STORE_H
#define VC_LIBRARY_DICTIONARIES_STORE_H

#include "library/dictionaries/sink.h"
#include "library/sealed.h"

typedef vc_sealed vc_dictionary_store;
extern const vc_sealed_kind vc_dictionary_kind;

vc_status vc_dictionary_summarize(vc_dictionary_store *dictionary, vc_dictionary_summary *out,
                                  vc_error *err);

/* Calls `visit` for each entry that has the key. It gives false if memory ran out. */
typedef bool vc_key_match_fn(void *context, int64_t id, bool is_synonym);
vc_status vc_dictionary_search(vc_dictionary_store *dictionary, const char *key,
                               vc_key_match_fn *visit, void *context, vc_error *err);
/* The strings live until the next call of this function. */
vc_status vc_dictionary_fetch(vc_dictionary_store *dictionary, int64_t id, vc_dictionary_entry *out,
                              vc_error *err);

vc_dictionary_sink vc_dictionary_writer(vc_dictionary_store *dictionary);
vc_status vc_dictionary_commit(vc_dictionary_store *dictionary,
                               const vc_dictionary_summary *summary, vc_error *err);

#endif
