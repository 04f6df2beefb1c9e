/* candidate.h - a word that a reading may have: one edge of the lattice, or several in a row. */
#ifndef VC_SEGMENTER_CANDIDATES_CANDIDATE_H
#define VC_SEGMENTER_CANDIDATES_CANDIDATE_H

#include "segmenter/candidates/place.h"
#include "segmenter/lattice/lattice.h"
#include "segmenter/layer/shape.h"

/* How a word is known, from the surest to the least sure. */
typedef enum {
    VC_ATTESTED,  /* the corpus has the form, or a user listed the lemma */
    VC_GENERATED, /* the grammar made it from a known lemma */
    VC_COMPOSED,  /* the automaton made it from a prefix and a verb, and their lemma is known */
    VC_COINED,    /* the same, and the lemma is new */
    VC_GUESSED
} vc_origin;

typedef struct {
    uint32_t from, to;         /* cells of the lattice */
    uint32_t first, last;      /* edges of the lattice */
    uint32_t text, n_phonemes; /* where its form is kept, spelled as in the lexicon */
    uint32_t tail;             /* its last three phonemes in six bits each, the last one lowest */
    vc_profile profile;
    float cost; /* its negative log frequency, in nats */
    float before,
        after;      /* weights of the best ways through it: up to its end, and from its start */
    vc_shape shape; /* of its likeliest tag */
    uint8_t origin;
    bool space_before, space_after;
    bool is_of_rare_root;
    bool is_misspelt;       /* it is unknown, and one changed letter would make it known */
    bool is_displaced;      /* it is unknown, and a formation or a misspelt word rules it out */
    bool hides_formation;   /* it is unknown, and lies over the joint of a regular formation */
    bool is_on_best_path;   /* by frequency alone */
    bool has_variant;       /* another word lies between the same cells, as sutāḥ beside sutā */
    uint32_t n_best_before; /* how many words of the best path end before it begins */
} vc_candidate;

/* `form` is the word's text, which the place borrows. */
vc_place vc_place_of(const vc_lattice *lattice, const vc_candidate *word, const char *form);

/* Equal for two names of one place, however the nasals and the last letter of the form are spelled.
 */
uint64_t vc_place_key(const vc_place *place);

#endif
