/* choices.h - the ids of candidates, and those that a user has accepted or rejected.
 *
 * An id is LINE.PIECE.FROM.TO.FORM: the passage's first line, the run among its pieces, and the
 * word's place in that run's lattice. Users take it as opaque. */
#ifndef VC_DOCUMENT_RESULT_CHOICES_H
#define VC_DOCUMENT_RESULT_CHOICES_H

#include "base/buffer.h"
#include "base/vec.h"
#include "segmenter/segmenter.h"

enum { VC_MAX_CHOICES = 1000 }; /* accepted, and as many rejected; each passage parses them all */

typedef struct {
    size_t piece;
    vc_place place;
} vc_choice;

/* The choices that concern one passage. `vc_choices choices = {0}` is empty. */
typedef struct {
    VC_VEC(vc_choice) sorted; /* by piece */
    VC_VEC(vc_place) places;  /* in the same order */
    size_t n_taken;
} vc_choices;

void vc_write_id(size_t line, size_t piece, const vc_place *place, vc_buffer *out);

/* Keeps those of `ids` that name `line`, and borrows them. An error names `field`. */
vc_status vc_choices_read(vc_choices *choices, const char *const *ids, size_t n_ids, size_t line,
                          const char *field, vc_error *err);
/* The choices in one piece. Ask for pieces in rising order. */
const vc_place *vc_choices_take(vc_choices *choices, size_t piece, size_t *n_places);
void vc_choices_release(vc_choices *choices);

#endif
