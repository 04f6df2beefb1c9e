/* pairs.h - how often one form follows another in the corpus, and one lemma another.
 *
 * The packed table is lossy, to fit a pair into 16 bits: 13 of its hash, and 3 for its count's
 * octave. A pair has one bucket, so a look-up touches one cache line; a full bucket forgets the
 * rarest of its pairs. */
#ifndef VC_SEGMENTER_LAYER_PAIRS_H
#define VC_SEGMENTER_LAYER_PAIRS_H

#include "base/hash.h"
#include "base/vec.h"

enum { VC_PAIR_BUCKET = 16, VC_PAIR_LEVELS = 8 };
enum { VC_LEAST_SHIPPED_PAIR = 3 }; /* the model has no room for rarer pairs */

/* The key 0 stands for the pause. */
static inline uint64_t vc_form_pair(uint32_t first, uint32_t second) {
    return vc_mix((uint64_t)first << 32 | second);
}

static inline uint64_t vc_lemma_pair(uint32_t first, uint32_t second) {
    return vc_mix(~((uint64_t)first << 32 | second));
}

static inline size_t vc_pair_bucket(size_t n_slots, uint64_t pair) {
    return (size_t)((pair >> 32) * (n_slots / VC_PAIR_BUCKET) >> 32) * VC_PAIR_BUCKET;
}

/* 0 if the pair was never seen, 1 if once, 2 for 2, 3 for 3 or 4, 4 for 5 to 8... */
static inline unsigned vc_pair_level(const uint16_t *slots, size_t n_slots, uint64_t pair) {
    const uint16_t *bucket = slots + vc_pair_bucket(n_slots, pair);
    uint16_t print = (uint16_t)(pair * VC_PAIR_LEVELS), level = 0;
    for (size_t i = 0; i < VC_PAIR_BUCKET; i++) {
        uint16_t difference = bucket[i] ^ print;
        level |= difference < VC_PAIR_LEVELS ? difference : 0;
    }
    return level;
}

typedef VC_VEC(uint16_t) vc_pair_slots;

/* Exact counts. `vc_pair_counts counts = {0}` is empty. */
typedef struct {
    struct vc_pair_count *slots;
    size_t n_slots, n_pairs;
} vc_pair_counts;

typedef struct {
    uint32_t form, lemma; /* keys */
} vc_word_keys;

/* Adds `change` for each pair of the sentence. These are false if memory ran out. */
bool vc_pairs_count(vc_pair_counts *counts, const vc_word_keys *tokens, size_t n_tokens,
                    int change);
/* Leaves out the pairs that were seen fewer than `least` times. */
bool vc_pairs_pack(const vc_pair_counts *counts, int least, vc_pair_slots *out);
void vc_pairs_release(vc_pair_counts *counts);

#endif
