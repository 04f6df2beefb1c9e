/* particles.h - the particles of data/grammar/particles.tsv, which begin compounds.
 *
 * The corpus tags a, an, su and sa as words of their own, and so the model decides no joint after
 * them. A reader expects a-dīna, so the hyphen is added when the reading is shown. */
#ifndef VC_SEGMENTER_SENTENCE_PARTICLES_H
#define VC_SEGMENTER_SENTENCE_PARTICLES_H

#include "base/intern.h"
#include "segmenter/paths/tagging.h"
#include "segmenter/sentence/sentence.h"

/* Sets of forms in SLP1. `vc_particles particles = {0}` is empty. */
typedef struct {
    vc_intern opened, hyphenated;
} vc_particles;

vc_status vc_particles_read(vc_particles *particles, vc_error *err);
void vc_particles_release(vc_particles *particles);

/* Makes the joint after each such particle a compound's, and also that after a preverb which
 * follows one: an-ati-prasaṅga. `words` has one for each slot of the tagging. */
void vc_hyphenate_particles(const vc_particles *particles, const vc_tagging *tagging,
                            vc_word *words);

#endif
