/* Counts of word pairs, against a square table. */
#include "segmenter/layer/pairs.h"
#include "tests/random.h"

#include <criterion/criterion.h>

enum { N_KEYS = 70, LONGEST = 8 }; /* key 0 is the pause */

typedef struct {
    int forms[N_KEYS][N_KEYS], lemmas[N_KEYS][N_KEYS];
    vc_pair_counts counts;
} tally;

static void count_random_sentence(tally *both, uint64_t random, int change) {
    vc_word_keys tokens[LONGEST + 2] = {0};
    size_t n_tokens = 1 + below(&random, LONGEST);
    for (size_t i = 1; i <= n_tokens; i++) {
        uint32_t form = (uint32_t)below(&random, 1 + below(&random, N_KEYS - 1));
        tokens[i] = (vc_word_keys){1 + form, 1 + form / 3};
    }
    for (size_t i = 0; i <= n_tokens; i++) {
        both->forms[tokens[i].form][tokens[i + 1].form] += change;
        both->lemmas[tokens[i].lemma][tokens[i + 1].lemma] += change;
    }
    cr_assert(vc_pairs_count(&both->counts, tokens + 1, n_tokens, change));
}

static unsigned octave_of(int count) {
    static const int most[] = {0, 1, 2, 4, 8, 16, 32};
    unsigned level = 0;
    while (level < VC_COUNT(most) && count > most[level])
        level++;
    return level;
}

/* The table may forget a pair only from a bucket that is full of pairs at least as common. */
static bool is_crowded_out(const vc_pair_slots *slots, uint64_t pair, unsigned level) {
    const uint16_t *bucket = slots->at + vc_pair_bucket(slots->n, pair);
    for (size_t i = 0; i < VC_PAIR_BUCKET; i++)
        if (bucket[i] % VC_PAIR_LEVELS < level)
            return false;
    return true;
}

Test(pairs, levels_are_the_octaves_of_the_counts_but_for_the_stated_losses) {
    size_t n_asked = 0, n_seen = 0, n_forgotten = 0, n_confused = 0;
    for (unsigned seed = 0; seed < 12; seed++) {
        tally both = {0};
        uint64_t first = (uint64_t)seed << 32, end = first + 1 + 100 * seed;
        for (uint64_t sentence = first; sentence < end; sentence++)
            count_random_sentence(&both, sentence, 1);
        for (uint64_t sentence = first + 1; seed % 2 && sentence < end; sentence += 3)
            count_random_sentence(&both, sentence, -1);
        vc_pair_slots slots = {0};
        cr_assert(vc_pairs_pack(&both.counts, 1, &slots));
        for (uint32_t i = 0; i < 2 * N_KEYS * N_KEYS; i++, n_asked++) {
            uint32_t a = i / 2 % N_KEYS, b = i / 2 / N_KEYS;
            uint64_t pair = i % 2 ? vc_form_pair(a, b) : vc_lemma_pair(a, b);
            unsigned expected = octave_of(i % 2 ? both.forms[a][b] : both.lemmas[a][b]);
            unsigned found = vc_pair_level(slots.at, slots.n, pair);
            n_seen += expected > 0;
            n_forgotten += found < expected;
            n_confused += found > expected;
            if (found < expected)
                cr_assert(is_crowded_out(&slots, pair, expected), "seed %u: %u, %u", seed, a, b);
        }
        VC_VEC_FREE(slots);
        vc_pairs_release(&both.counts);
    }
    /* A full bucket has 16 prints of 13 bits, so at most one look-up in 512 meets another's. */
    cr_expect_lt(n_confused, n_asked / 512);
    cr_expect_lt(n_forgotten, n_seen / 50);
}

Test(pairs, a_sentence_that_is_taken_out_leaves_nothing) {
    tally both = {0};
    count_random_sentence(&both, 1, 1);
    count_random_sentence(&both, 1, -1);
    vc_pair_slots slots = {0};
    cr_assert(vc_pairs_pack(&both.counts, 1, &slots));
    cr_assert_geq(slots.n, VC_PAIR_BUCKET);
    for (size_t i = 0; i < slots.n; i++)
        cr_assert_eq(slots.at[i], 0);
    VC_VEC_FREE(slots);
    vc_pairs_release(&both.counts);
}
