/* families.h - puts the forms of an entry in a form set, given its layout.
 *
 * Each group of the layout is one family. But where many entries have the same layout and the same
 * values, as regular nouns do, all the groups are joined into one suffix list, and each further
 * entry is a single family. That changes no form; it saves time and memory. */
#ifndef VC_SEGMENTER_COMPILE_FAMILIES_H
#define VC_SEGMENTER_COMPILE_FAMILIES_H

#include "segmenter/compile/form_set.h"
#include "segmenter/compile/layouts.h"

typedef struct {
    vc_form_set *set;           /* borrowed */
    const vc_layout_book *book; /* borrowed */

    VC_VEC(uint32_t) pattern_lists; /* by pattern: its suffix list */
    VC_VEC(uint32_t) n_uses;        /* by layout */
    vc_intern joined;               /* a layout and its groups' values */
    VC_VEC(uint32_t) joined_lists, key;
    size_t n_joined_forms;
} vc_families;

/* `kept` is what the layout keeps of the entry's lemma. The forms of group i get the values from
 * values[i] up. False if memory ran out. */
bool vc_families_add(vc_families *families, uint32_t layout, const char *kept, size_t n_kept,
                     const uint32_t *values);
void vc_families_release(vc_families *families);

#endif
