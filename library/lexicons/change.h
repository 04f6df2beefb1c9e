/* change.h - one change to one lexicon, all or nothing.
 *
 * Invariant: a store that readers can see is never written. A change copies it, edits the copy,
 * compiles the copy's image, syncs both and renames them into place; the store's rename is the one
 * moment at which it happens. So readers never wait for a writer, a crash or a full disk leaves the
 * old lexicon whole, and NAME.db may be copied at any time. The copy costs far less than the
 * compilation, which only a change to corrections does without. */
#ifndef VC_LIBRARY_LEXICONS_CHANGE_H
#define VC_LIBRARY_LEXICONS_CHANGE_H

#include "base/options.h"
#include "lexicon/pending.h"
#include "library/lexicons/catalog.h"
#include "library/lexicons/revision.h"

/* The most that a lexicon may take from word lists. They keep the memory of compiling it
 * under about 256 MiB. One that is larger already still opens, and its entries may be removed. */
enum {
    VC_MAX_LISTED_ENTRIES = 300000,
    VC_MAX_LISTED_STEMS = 1200000,
    VC_MAX_LISTED_BYTES = 16 << 20
};

enum { VC_MAX_CORRECTIONS = 1000000 }; /* of one lexicon; they are all held in memory */

typedef struct {
    vc_catalog *catalog;
    const char *name;
    vc_store *store;    /* the copy, for the caller to edit */
    vc_store *original; /* NULL if the lexicon is new */
    bool is_limited;    /* set by a caller that adds a word list: the limits below then hold */
    bool keeps_words;   /* set by a caller that changes only corrections: the image then stays */
    bool created, relinked, sealed;
    vc_revision revision; /* the new one, once it is sealed */
    vc_pending file;
} vc_change;

/* Refuses a name that is not valid, and the built-in lexicon. */
vc_status vc_change_check_name(const char *name, vc_error *err);

/* Waits for other writers of this lexicon, then checks the options' conditions on its revision.
 * Call vc_change_end whatever it returns. */
vc_status vc_change_begin(vc_change *change, vc_catalog *catalog, const char *name, bool may_create,
                          const vc_options *options, vc_error *err);
/* `base` is the option "extends". If NULL, a new lexicon gets the default and an old one stays. */
vc_status vc_change_extend(vc_change *change, const char *base, vc_error *err);
/* Ends the editing and draws the new revision, but publishes nothing. Committing does this too. */
vc_status vc_change_seal(vc_change *change, vc_error *err);
vc_status vc_change_commit(vc_change *change, const vc_options *options, vc_error *err);
void vc_change_end(vc_change *change);

/* Removes a lexicon's files. VC_ERR_CONFLICT if another lexicon extends it, or a condition fails.
 */
vc_status vc_delete_lexicon(vc_catalog *catalog, const char *name, const vc_options *options,
                            vc_error *err);

#endif
