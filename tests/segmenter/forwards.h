/* forwards.h - sandhi done forwards, from the table alone: the oracle of the machine's tests.
 *
 * Nothing here uses an aum, a cell, the trie of joints or the engine. */
#ifndef VC_TESTS_SEGMENTER_FORWARDS_H
#define VC_TESTS_SEGMENTER_FORWARDS_H

#include "base/buffer.h"
#include "base/intern.h"
#include "morph/sandhi/sandhi.h"
#include "text/tape.h"

enum { MOST_WORDS = 6, MOST_LETTERS = 400 };

typedef struct {
    const char *const *at; /* SLP1 */
    size_t n;
} word_list;

typedef struct {
    const char *forms[MOST_WORDS];
    const vc_rule *rules[MOST_WORDS];
    size_t firsts[MOST_WORDS]; /* the letter that shows each word's first phoneme, until blurred */
    size_t n_words;
    vc_letter letters[MOST_LETTERS];
    size_t n_letters;
    char shown[2 * MOST_LETTERS]; /* for messages */
} sentence;

static inline vc_tape tape_of(const sentence *made) {
    return (vc_tape){made->letters, made->n_letters};
}

/* Joins up to `most_words` random words by random rules, with a gap of any kind at some joints. */
void join_at_random(const vc_sandhi *sandhi, word_list words, size_t most_words, uint64_t *random,
                    sentence *out);
/* Makes letters stand for more phonemes and pairs of them for one, and strews gaps. */
void blur(sentence *made, uint64_t *random);

/* A solution is a line with this for each word. `end` is the letter after its rule's result. */
void write_word(vc_buffer *line, const char *form, unsigned rule, size_t end);

/* Adds each sequence of words and rules that is written as the tape is. */
void solve_by_force(const vc_sandhi *sandhi, word_list words, vc_tape tape, vc_intern *solutions);

#endif
