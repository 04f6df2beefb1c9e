/* paradigm.h - the forms of one entry, laid out in tables as a grammar book does.
 * `vc_paradigm paradigm = {0}` is empty. */
#ifndef VC_DOCUMENT_WORDS_PARADIGM_H
#define VC_DOCUMENT_WORDS_PARADIGM_H

#include "base/arena.h"
#include "base/vec.h"
#include "document/words/selection.h"
#include "morph/grammar.h"
#include "text/scheme.h"

typedef struct {
    bool of_verb; /* set before the first form: its participles get a line each, not a table */
    vc_selection selection; /* set before the first form too: others are not kept */
    VC_VEC(struct vc_placed_form) forms;
    VC_VEC(struct vc_table_key) tables; /* in the order of their first forms */
    vc_arena strings;
} vc_paradigm;

/* A vc_form_fn whose context is a vc_paradigm. */
vc_status vc_paradigm_add(void *context, const vc_form *form, vc_error *err);

/* Whether `whole` has each form of `part`, under the same tag. */
bool vc_paradigm_contains(const vc_paradigm *whole, const vc_paradigm *part);

/* Drops all but the common forms, and says in `rest` what would select the others. A paradigm with
 * no common form is left whole. */
void vc_paradigm_shorten(vc_paradigm *paradigm, vc_selection *rest);

/* These append the tables as a JSON array, or as text. A failure shows in the buffer's status. */
void vc_paradigm_write_json(vc_paradigm *paradigm, vc_scheme scheme, vc_buffer *out);
void vc_paradigm_write_text(vc_paradigm *paradigm, vc_scheme scheme, bool color, vc_buffer *out);

void vc_paradigm_release(vc_paradigm *paradigm);

#endif
