/* fields.h - a list's row as named cells, still spelled as the user typed them. */
#ifndef VC_CORPUS_IMPORT_LIST_FIELDS_H
#define VC_CORPUS_IMPORT_LIST_FIELDS_H

#include "corpus/import/list/notes.h"

typedef enum {
    VC_LIST_LEMMA,
    VC_LIST_GRAMMAR,
    VC_LIST_GLOSS,
    VC_LIST_BAND,
    VC_LIST_PARTS,
    VC_N_LIST_FIELDS
} vc_list_field;

enum { VC_LIST_SKIPPED = VC_N_LIST_FIELDS, VC_LIST_UNKNOWN };

#define VC_LIST_FIELD_NAMES "lemma, grammar, gloss, band or parts"

extern const char *const vc_list_fields[VC_N_LIST_FIELDS];

typedef struct {
    const char *cells[VC_N_LIST_FIELDS]; /* trimmed, and "" if absent */
    vc_list_place place;
    bool has_every_field; /* as the rows of an export have */
} vc_list_row;

/* The row lives only during the call. VC_ERR_INPUT makes it a bad row, and the reading goes on. */
typedef vc_status vc_list_row_fn(void *context, const vc_list_row *row, vc_error *err);

typedef struct {
    vc_list_row_fn *visit;
    void *context;
    vc_list_notes *notes; /* gets the bad rows and skipped columns; may be NULL */
} vc_list_visitor;

/* The field that a heading or a member stands for, VC_LIST_SKIPPED or VC_LIST_UNKNOWN. */
int vc_list_field_named(const char *name);

/* Whether a table's cell is what pandas, R or a spreadsheet writes for a missing value. */
bool vc_list_means_missing(const char *cell);

#define vc_list_refuse(err, field, ...)                                                            \
    (vc_error_set(err, VC_ERR_INPUT, __VA_ARGS__),                                                 \
     vc_error_place(err, 0, 0, 0, vc_list_fields[field]), VC_ERR_INPUT)

#endif
