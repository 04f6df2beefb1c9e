/* shelf.h - the saved texts of a data folder, each in texts/NAME.db.
 *
 * Nothing is cached: each call opens the files, and so sees every change that has finished. */
#ifndef VC_LIBRARY_TEXTS_SHELF_H
#define VC_LIBRARY_TEXTS_SHELF_H

#include "base/options.h"
#include "lexicon/pending.h"
#include "library/texts/store.h"

vc_status vc_shelf_names(const char *data, vc_names *out, vc_error *err);
/* Checks the name. Close *out, which is NULL on failure, with vc_sealed_close. */
vc_status vc_shelf_open(const char *data, const char *name, vc_sealed **out,
                        vc_text_summary *summary, vc_error *err);
/* Whether its lexicon or that lexicon's corrections, or the release, have changed since it was
 * read. */
bool vc_text_is_stale(const char *data, const vc_text_summary *summary);
/* Appends the members of its description, without braces. */
void vc_text_write_members(const char *data, const char *name, const vc_text_summary *summary,
                           vc_buffer *out);

/* Waits for other writers of a text, and checks the options' conditions on its revision. *exists
 * says whether it has a file. Discard `file` whatever this returns. */
vc_status vc_shelf_lock(const char *data, const char *name, const vc_options *options,
                        vc_pending *file, bool *exists, vc_error *err);
vc_status vc_shelf_publish(const char *data, vc_pending *file, vc_error *err);

/* These are public functions of viccheda.h, for a data folder. */
vc_status vc_describe_texts(const char *data, const vc_options *options, vc_buffer *out,
                            vc_error *err);
vc_status vc_write_text_lines(const char *data, const char *name, const vc_options *options,
                              vc_buffer *out, vc_error *err);
vc_status vc_write_text_source(const char *data, const char *name, const vc_options *options,
                               vc_buffer *out, vc_error *err);
vc_status vc_delete_text(const char *data, const char *name, const vc_options *options,
                         vc_error *err);

#endif
