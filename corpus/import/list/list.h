/* list.h - users' word lists: TSV, CSV or JSON, in any encoding and script. See docs/lexicons.md.
 *
 * Invariant: what vc_list_write_entry writes, vc_list_read gives back unchanged. */
#ifndef VC_CORPUS_IMPORT_LIST_LIST_H
#define VC_CORPUS_IMPORT_LIST_LIST_H

#include "morph/grammar.h"
#include "text/scheme.h"

typedef struct {
    const char *name; /* for error messages, or NULL */
    const char *bytes;
    size_t n_bytes;
    const char *encoding, *scheme; /* NULL to detect them */
} vc_list;

/* What the reader guessed or skipped, for reporting to the user. It starts zeroed. */
typedef struct {
    const char *scheme; /* of the ASCII words, if their letters showed that it is not IAST */
    vc_buffer skipped;  /* headings of unknown columns: JSON strings, parted by commas */
} vc_list_notes;

/* Gives each entry, checked. It stops at a bad row with VC_ERR_INPUT, which names the line, column
 * and field; the caller must then drop what came before. `notes` may be NULL. */
vc_status vc_list_read(const vc_list *list, const vc_grammar *grammar, vc_entry_fn *visit,
                       void *context, vc_list_notes *notes, vc_error *err);

/* These write IAST. `separator` is a tab or a comma. */
void vc_list_write_header(char separator, vc_buffer *out);
void vc_list_write_entry(const vc_entry *entry, char separator, vc_buffer *out);
/* An entry's members as JSON, without braces. */
void vc_list_write_members(const vc_entry *entry, vc_scheme scheme, vc_buffer *out);

#endif
