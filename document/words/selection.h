/* selection.h - which forms of a paradigm are wanted: by tense, voice, gender and conjugation. */
#ifndef VC_DOCUMENT_WORDS_SELECTION_H
#define VC_DOCUMENT_WORDS_SELECTION_H

#include "base/error.h"
#include "base/options.h"
#include "morph/tag.h"

typedef enum { VC_BY_TENSE, VC_BY_VOICE, VC_BY_GENDER, VC_BY_CONJUGATION, VC_N_FILTERS } vc_filter;

/* For each filter, a bit for each of its values. A filter with no bits is not set. */
typedef struct {
    uint32_t values[VC_N_FILTERS];
} vc_selection;

/* Checks the value of the option `name`, which is one of the filters: English or Sanskrit names,
 * parted by commas. The error lists the good ones. */
vc_status vc_selection_check(const char *name, const char *value, vc_error *err);

vc_status vc_selection_read(const vc_options *options, vc_selection *out, vc_error *err);

bool vc_selection_is_set(const vc_selection *selection); /* whether any of its filters is */
bool vc_selection_has(const vc_selection *selection, vc_tag tag);

/* Narrows a selection to one voice of the primary conjugation, and if `is_partial` to the present
 * system and the perfect. False if nothing is left. */
bool vc_selection_keep_voice(vc_selection *selection, unsigned voice, bool is_partial);

/* Whether a form that was selected belongs in a short paradigm. That has the verb's own
 * conjugation, which is that of `own`, the common tenses, and of the passive only the present;
 * but a filter that is set is obeyed. For any other form, adds to `rest` what would select it. */
bool vc_selection_is_common(const vc_selection *selection, vc_tag own, vc_tag tag,
                            vc_selection *rest);

/* Appends a line for each filter that is set, as a flag with its values. */
void vc_selection_write(const vc_selection *selection, vc_buffer *out);

#endif
