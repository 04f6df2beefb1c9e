#include "segmenter/layer/pairs.h"

#include "base/pages.h"
#include <string.h>

struct vc_pair_count {
    uint32_t high, low; /* of the pair, with `low` never 0 in a used slot */
    int32_t count;
};

/* Slots go by the pair's high bits, as buckets do, so that packing writes in order. */
static struct vc_pair_count *probe(const vc_pair_counts *counts, uint32_t high, uint32_t low) {
    for (size_t i = (size_t)((uint64_t)high * counts->n_slots >> 32);; i++) {
        struct vc_pair_count *slot = &counts->slots[i & (counts->n_slots - 1)];
        if (!slot->low || (slot->low == low && slot->high == high))
            return slot;
    }
}

static bool double_slots(vc_pair_counts *counts) {
    vc_pair_counts grown = {NULL, counts->n_slots ? 2 * counts->n_slots : 1024, counts->n_pairs};
    grown.slots = vc_large_calloc(grown.n_slots, sizeof *grown.slots);
    if (!grown.slots)
        return false;
    for (size_t i = 0; i < counts->n_slots; i++)
        if (counts->slots[i].low)
            *probe(&grown, counts->slots[i].high, counts->slots[i].low) = counts->slots[i];
    free(counts->slots);
    *counts = grown;
    return true;
}

static bool count_pair(vc_pair_counts *counts, uint64_t pair, int change) {
    if (4 * counts->n_pairs >= 3 * counts->n_slots && !double_slots(counts))
        return false;
    uint32_t high = (uint32_t)(pair >> 32), low = (uint32_t)pair | 1u << 31;
    struct vc_pair_count *slot = probe(counts, high, low);
    counts->n_pairs += !slot->low;
    *slot = (struct vc_pair_count){high, low, slot->count + change};
    return true;
}

bool vc_pairs_count(vc_pair_counts *counts, const vc_word_keys *tokens, size_t n_tokens,
                    int change) {
    vc_word_keys before = {0};
    for (size_t i = 0; i <= n_tokens; i++) {
        vc_word_keys token = i < n_tokens ? tokens[i] : (vc_word_keys){0};
        if (!count_pair(counts, vc_form_pair(before.form, token.form), change) ||
            !count_pair(counts, vc_lemma_pair(before.lemma, token.lemma), change))
            return false;
        before = token;
    }
    return true;
}

static unsigned level_of(int32_t count) {
    unsigned level = 1;
    while (level + 1 < VC_PAIR_LEVELS && count > 1 << (level - 1))
        level++;
    return level;
}

bool vc_pairs_pack(const vc_pair_counts *counts, int least, vc_pair_slots *out) {
    enum { PAIRS_PER_BUCKET = 12 };
    size_t n_pairs = 0;
    for (size_t i = 0; i < counts->n_slots; i++)
        n_pairs += counts->slots[i].count >= least;
    size_t n_slots = (n_pairs / PAIRS_PER_BUCKET + 1) * VC_PAIR_BUCKET;
    if (!VC_RESIZE(*out, n_slots))
        return false;
    vc_prefer_large_pages(out->at, n_slots * sizeof *out->at);
    memset(out->at, 0, n_slots * sizeof *out->at);
    for (size_t i = 0; i < counts->n_slots; i++) {
        const struct vc_pair_count *held = &counts->slots[i];
        if (held->count < least)
            continue;
        uint16_t *bucket = out->at + vc_pair_bucket(n_slots, (uint64_t)held->high << 32);
        uint16_t *rarest = bucket;
        for (size_t j = 1; j < VC_PAIR_BUCKET && *rarest; j++)
            if (bucket[j] % VC_PAIR_LEVELS < *rarest % VC_PAIR_LEVELS)
                rarest = &bucket[j];
        unsigned level = level_of(held->count);
        if (level > *rarest % VC_PAIR_LEVELS)
            *rarest = (uint16_t)(held->low * VC_PAIR_LEVELS + level);
    }
    return true;
}

void vc_pairs_release(vc_pair_counts *counts) {
    free(counts->slots);
    *counts = (vc_pair_counts){0};
}
