/* list.h - users' word lists: TSV, CSV or JSON, in any encoding and script. See docs/lexicons.md.
 *
 * Invariant: what vc_list_write_entry writes, vc_list_read gives back unchanged. */
#ifndef VC_CORPUS_IMPORT_LIST_LIST_H
#define VC_CORPUS_IMPORT_LIST_LIST_H

#include "corpus/import/list/notes.h"
#include "morph/grammar.h"
#include "text/scheme.h"

typedef struct {
    const char *name; /* for error messages, or NULL */
    const char *bytes;
    size_t n_bytes;
    const char *encoding, *scheme; /* NULL to detect them */
} vc_list;

/* Gives the entry of each good row, checked, and puts each bad row in `notes`. So when all lists
 * are read, the caller must ask vc_list_fail_on_faults whether to keep the entries. It fails itself
 * only if the list as a whole cannot be read. */
vc_status vc_list_read(const vc_list *list, const vc_grammar *grammar, vc_entry_fn *visit,
                       void *context, vc_list_notes *notes, vc_error *err);

/* These write IAST. `separator` is a tab or a comma. */
void vc_list_write_header(char separator, vc_buffer *out);
void vc_list_write_entry(const vc_entry *entry, char separator, vc_buffer *out);
/* An entry's members as JSON, without braces. */
void vc_list_write_members(const vc_entry *entry, vc_scheme scheme, vc_buffer *out);

#endif
