/* form_set.h - holds tens of millions of forms without listing them, and builds their aum.
 *
 * Forms are added a family at a time: one prefix, followed by each suffix of a suffix list that
 * many families share. So memory grows with the families and not with the forms. So does time,
 * nearly: where no other prefix leads on below a node, its subtree depends only on the suffix
 * lists that reach it, and is built once. */
#ifndef VC_SEGMENTER_COMPILE_FORM_SET_H
#define VC_SEGMENTER_COMPILE_FORM_SET_H

#include "base/error.h"
#include "base/intern.h"
#include "lexicon/aum.h"

typedef struct vc_form_set vc_form_set;

/* Marks the value of a single form that the visitor must see, whatever other forms are like it. */
#define VC_UNSHARED_VALUE 0x80000000u

vc_form_set *vc_form_set_new(void); /* NULL if memory ran out */
void vc_form_set_free(vc_form_set *set);

/* All texts are SLP1 and stop before the form's ending, which is less than 64. A form that has
 * something other than phonemes, or over VC_MAX_WORD of them, may be left out with its family. The
 * calls that give a bool are false if memory ran out. */

/* Adds a suffix to the list that is being made. */
bool vc_form_set_suffix(vc_form_set *set, const char *text, size_t n_phonemes, unsigned ending,
                        uint32_t value);
/* Ends that list, and gives its number, or VC_NO_ID if memory ran out. */
uint32_t vc_form_set_end_list(vc_form_set *set);
/* Adds a form for each suffix of the list. Its value is `base` plus the suffix's. */
bool vc_form_set_family(vc_form_set *set, const char *prefix, size_t n_phonemes, uint32_t list,
                        uint32_t base);
/* Adds one form. No list may be under way. */
bool vc_form_set_single(vc_form_set *set, const char *body, size_t n_phonemes, unsigned ending,
                        uint32_t value);

typedef struct {
    const uint8_t *codes;
    size_t n_codes;
    unsigned ending;
    const uint32_t *values; /* all that came with this form, ascending, each once */
    size_t n_values;
} vc_sorted_form;

/* Must add the form to the builder, with an annotation that depends on its values alone. */
typedef vc_status vc_sorted_fn(void *context, const vc_sorted_form *form, vc_error *err);

/* Puts every form in the builder: through `visit`, in order, or by repeating a subtree of forms
 * with the same values that it has visited. Call it once. */
vc_status vc_form_set_build(vc_form_set *set, vc_aum_builder *builder, vc_sorted_fn *visit,
                            void *context, vc_error *err);

#endif
