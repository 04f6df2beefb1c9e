/* sources.h - all the corrections that bear on one reading: those of each layer of the lexicon, and
 * those that came with the request. It borrows them, and adds up their counts. */
#ifndef VC_SEGMENTER_CORRECTIONS_SOURCES_H
#define VC_SEGMENTER_CORRECTIONS_SOURCES_H

#include "morph/grammar.h"
#include "segmenter/corrections/index.h"
#include "segmenter/layer/layer.h"

typedef struct {
    const vc_correction_index *index;
    const vc_correction_index *amendments; /* a later source that forgets some of it, or NULL */
    const char *lexicon;                   /* its name; NULL for those of a request */
    unsigned rank;                         /* where corrections conflict, the higher rank wins */
} vc_correction_source;

enum { VC_MAX_SOURCES = 2 * VC_MAX_LAYERS + 1 };

/* `vc_corrections corrections = {0}` has none. */
typedef struct vc_corrections {
    vc_correction_source at[VC_MAX_SOURCES];
    size_t n;
    const vc_grammar *grammar; /* declines the new nouns; set if there is a source */
} vc_corrections;

/* How often the corrections have a key of index.h, or a form. */
float vc_sum_taught(const vc_corrections *corrections, uint64_t key);

typedef struct {
    float n_all, n_members, n_free; /* the last two: stated to be inside a compound, or not */
} vc_form_counts;

vc_form_counts vc_count_taught_form(const vc_corrections *corrections, uint32_t form_key);

/* For how many tokens of the corpus one word of a correction counts. A few corrections must be
 * enough to teach a name, and many must not drown the corpus. */
float vc_taught_weight(const vc_corrections *corrections);

typedef VC_VEC(vc_taught_word) vc_taught_words;

/* Makes `out` the distinct words of a form, each with its count in all the sources, in an order
 * that does not depend on how they came there. False if memory ran out. */
bool vc_list_taught(const vc_corrections *corrections, uint32_t form_key, vc_taught_words *out);

#endif
