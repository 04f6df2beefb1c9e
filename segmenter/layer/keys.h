/* keys.h - the hashes by which forms and lemmas are known. Trained models depend on them. */
#ifndef VC_SEGMENTER_LAYER_KEYS_H
#define VC_SEGMENTER_LAYER_KEYS_H

#include "base/hash.h"
#include "segmenter/layer/tables.h"
#include <math.h>

/* Of the pause form: punar and punaḥ have one key. */
uint32_t vc_form_key(const char *form, size_t n_phonemes);

/* However its nasals are spelled; and for a verb, whether or not a preverb made ṣ or ṇ in it. */
uint32_t vc_lemma_key(const char *lemma, bool is_verb);

static inline uint64_t vc_stem_key(const char *stem, size_t n_phonemes, uint32_t paradigm) {
    return vc_mix(vc_hash(stem, n_phonemes) + paradigm);
}

static inline uint64_t vc_verb_key(uint32_t lemma_key) {
    return vc_mix(lemma_key);
}

static inline size_t vc_stem_slot(uint64_t key, size_t n_slots) {
    return (size_t)((key >> 32) * n_slots >> 32);
}

vc_kind vc_kind_of(vc_tag tag);

/* A count on a scale of half octaves: 0 for none, VC_LEVEL_OF_ONE for one. */
enum { VC_LEVEL_OF_ONE = 24 };

static inline uint8_t vc_level(float count) {
    enum { HALF_OCTAVE_SHIFT = 22, BITS_OF_ONE = 0x3F800000, HIGHEST = 63 };
    int32_t bits;
    memcpy(&bits, &count, sizeof bits);
    int level = (bits >> HALF_OCTAVE_SHIFT) - (BITS_OF_ONE >> HALF_OCTAVE_SHIFT) + VC_LEVEL_OF_ONE;
    return count <= 0 ? 0 : level < 1 ? 1 : level > HIGHEST ? HIGHEST : (uint8_t)level;
}

#endif
