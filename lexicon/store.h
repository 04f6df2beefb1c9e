/* store.h - a lexicon's SQLite file, the source of truth from which its image is derived. */
#ifndef VC_LEXICON_STORE_H
#define VC_LEXICON_STORE_H

#include "base/buffer.h"
#include "lexicon/entry.h"

typedef struct vc_store vc_store;

/* Stores hold these numbers. */
typedef enum { VC_SOURCE_LIST = 0, VC_SOURCE_DCS = 1, VC_SOURCE_MW = 2 } vc_source;

/* A sentence of the corpus whose words join back into its text. */
typedef struct {
    uint32_t work, chapter; /* numbered from 0 in the order of import */
    const char *text;       /* SLP1 with spaces */
    const uint32_t
        *words; /* attested forms, numbered from 0 in the order in which they are added */
    size_t n_words;
} vc_corpus_sentence;

/* What these are given lives only during the call. */
typedef vc_status vc_stored_entry_fn(void *context, long long id, vc_source source,
                                     const vc_entry *entry, vc_error *err);
typedef vc_status vc_attested_fn(void *context, const vc_attested *attested, vc_error *err);
typedef vc_status vc_sentence_fn(void *context, const vc_corpus_sentence *sentence, vc_error *err);

typedef enum { VC_STORE_READ, VC_STORE_WRITE, VC_STORE_CREATE } vc_store_mode;

/* An open store is one transaction: closing it without a commit changes nothing. After a commit
 * it may still be read. VC_ERR_NOT_FOUND if the file is missing, unless the mode is CREATE, which
 * makes it; VC_ERR_FORMAT if it is damaged; VC_ERR_VERSION, untouched, if it is too new. */
vc_status vc_store_open(const char *path, vc_store_mode mode, vc_store **out, vc_error *err);
/* A copy of `original`, or an empty store if that is NULL, in an empty file that no one else uses.
 * It keeps no journal and is not synced: unless it is committed, the file must be thrown away. */
vc_status vc_store_draft(vc_store *original, const char *path, vc_store **out, vc_error *err);
vc_status vc_store_commit(vc_store *store, vc_error *err);
/* Commits a draft in which only corrections have changed, so it keeps its words' revision. */
vc_status vc_store_commit_corrections(vc_store *draft, const vc_store *original, vc_error *err);
void vc_store_close(vc_store *store);

/* Whether the path of a store that was opened to read still names the same file, unwritten. A
 * program such as cp ignores SQLite's locks; a query that it may have spoilt is VC_ERR_CONFLICT. */
bool vc_store_is_in_place(const vc_store *store);

uint64_t vc_store_revision(const vc_store *store);       /* differs after every change; never 0 */
uint64_t vc_store_words_revision(const vc_store *store); /* the same, but for corrections */
const char *vc_store_extends(const vc_store *store);     /* a lexicon's name, or NULL */
vc_status vc_store_set_extends(vc_store *store, const char *name, vc_error *err); /* or NULL */

typedef struct {
    size_t n_entries, n_imported; /* all entries, and those that come from no list */
    size_t n_attested, n_sentences, n_corrections;
} vc_store_counts;

vc_status vc_store_count(vc_store *store, vc_store_counts *out, vc_error *err);

/* The id of an entry that is removed is never given again. */
vc_status vc_store_remove_entry(vc_store *store, long long id, vc_error *err);
/* Removes a source's entries; for VC_SOURCE_DCS also attested forms, sentences and models. */
vc_status vc_store_clear(vc_store *store, vc_source source, vc_error *err);
vc_status vc_store_copy_models(vc_store *store, vc_store *from, vc_error *err);

vc_status vc_store_add_entry(vc_store *store, vc_source source, const vc_entry *entry,
                             long long *id, vc_error *err); /* `id` may be NULL */
/* Replaces an entry's gloss unless the new one is empty, and its band unless that is unknown. */
vc_status vc_store_amend_entry(vc_store *store, long long id, const char *gloss, unsigned band,
                               vc_error *err);
vc_status vc_store_replace_entry(vc_store *store, long long id, const vc_entry *entry,
                                 vc_error *err);
vc_status vc_store_add_attested(vc_store *store, const vc_attested *attested, vc_error *err);
vc_status vc_store_add_sentence(vc_store *store, const vc_corpus_sentence *sentence, vc_error *err);
vc_status vc_store_put_model(vc_store *store, const char *name, const void *bytes, size_t n_bytes,
                             vc_error *err);

/* These visit in the order of adding. */
vc_status vc_store_entries(vc_store *store, vc_stored_entry_fn *visit, void *context,
                           vc_error *err);
vc_status vc_store_attested(vc_store *store, vc_attested_fn *visit, void *context, vc_error *err);
vc_status vc_store_sentences(vc_store *store, vc_sentence_fn *visit, void *context, vc_error *err);
/* Appends nothing if there is no such model. */
vc_status vc_store_get_model(vc_store *store, const char *name, vc_buffer *out, vc_error *err);

/* ---- Corrections. The store takes their columns as plain strings, which the reader must check
 * ---- */

typedef struct {
    long long id;
    const char *text, *words;
} vc_stored_correction;

typedef enum { VC_PUT_ADDED, VC_PUT_UPDATED, VC_PUT_UNCHANGED } vc_put_outcome;

typedef vc_status vc_stored_correction_fn(void *context, const vc_stored_correction *row,
                                          vc_error *err);
typedef vc_status vc_stored_tag_fn(void *context, long long id, const char *name, vc_error *err);

/* Replaces the correction that has the same key, and sets the row's id, which is a new one. */
vc_status vc_store_put_correction(vc_store *store, uint64_t key, vc_stored_correction *row,
                                  vc_put_outcome *outcome, vc_error *err);
vc_status vc_store_remove_correction(vc_store *store, long long id, vc_error *err);
vc_status vc_store_count_corrections(vc_store *store, size_t *out, vc_error *err);
/* Tags are numbered from 1, and never removed. */
vc_status vc_store_add_tag(vc_store *store, const char *name, vc_error *err);
/* These visit in the order of ids. */
vc_status vc_store_corrections(vc_store *store, vc_stored_correction_fn *visit, void *context,
                               vc_error *err);
vc_status vc_store_tags(vc_store *store, vc_stored_tag_fn *visit, void *context, vc_error *err);
/* The error for a row that its reader finds not valid. */
vc_status vc_store_bad_row(vc_store *store, const char *table, long long id, vc_error *err);

#endif
