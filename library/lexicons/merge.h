/* merge.h - adds the rows of word lists to a store, without doubling what it has.
 *
 * A *word* is a lemma with its grammar and parts. Rows of one word with different glosses are
 * homonyms, and each is an entry. A row that the store has is left alone. A row with a new gloss
 * takes the place of an entry of its word whose gloss the lists no longer give, and keeps that
 * entry's id. If there are more such entries than new rows, nothing says which are meant, so the
 * rows are added. An empty gloss or band changes nothing.
 *
 * The rows are gathered first, and the store is then read once, however many they are. Only entries
 * that came from a list are matched: a corpus's entries are replaced by its next import. */
#ifndef VC_LIBRARY_LEXICONS_MERGE_H
#define VC_LIBRARY_LEXICONS_MERGE_H

#include "base/intern.h"
#include "lexicon/store.h"

enum { VC_MAX_REPORTED_IDS = 1000 };

/* `vc_merge merge = {0}` is empty. */
typedef struct {
    size_t n_updated, n_unchanged; /* of the rows; the others were added */

    vc_intern word_keys, sense_keys; /* a sense is a word with a gloss */
    VC_VEC(struct vc_merged_word) words;
    VC_VEC(struct vc_merged_sense) senses; /* those of the lists, then those only in the store */
    size_t n_listed;                       /* of `senses` */
    VC_VEC(uint32_t) first_rows;           /* their senses, up to VC_MAX_REPORTED_IDS */
    vc_buffer key;
} vc_merge;

/* A vc_entry_fn, whose context is a vc_merge. */
vc_status vc_merge_gather(void *merge, const vc_entry *entry, vc_error *err);
vc_status vc_merge_apply(vc_merge *merge, vc_store *store, vc_error *err);
/* Appends the ids of the first rows' entries, parted by commas. */
void vc_merge_write_ids(const vc_merge *merge, vc_buffer *out);
void vc_merge_release(vc_merge *merge);

#endif
