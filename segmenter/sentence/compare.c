#include "segmenter/sentence/compare.h"

static bool is_same(const vc_word *a, const vc_word *b) {
    if (strcmp(a->place.form, b->place.form) != 0 || a->compound != b->compound ||
        a->unknown != b->unknown)
        return false;
    return a->n_parses == 0 || b->n_parses == 0 ||
           (a->parses->tag == b->parses->tag && strcmp(a->parses->lemma, b->parses->lemma) == 0);
}

void vc_mark_learned(const vc_reading *reading, const vc_reading *base) {
    vc_word *words = (vc_word *)reading->words;
    const vc_word *other = base->words, *end = other + base->n_words;
    for (vc_word *word = words; word < words + reading->n_words; word++) {
        while (other + 1 < end && other->place.from < word->place.from)
            other++;
        word->is_learned = !word->correction.is_set &&
                           !(other->place.from == word->place.from && is_same(word, other));
    }
}
