/* deep.h - opens what the corpus keeps whole: lexicalised compounds, and preverbs on their verb.
 *
 * The members are another path of the lattice over the same letters, so they too are a derivation.
 * Any long word can be cut into something, so a path must also make sense: its last member has the
 * word's case or person and ends its lemma, and all members are common enough to beat plain
 * spelling. A word that is much commoner than its last member is not felt to hold it. */
#ifndef VC_SEGMENTER_SENTENCE_DEEP_H
#define VC_SEGMENTER_SENTENCE_DEEP_H

#include "segmenter/paths/tagging.h"
#include "segmenter/sentence/word.h"

/* Replaces each word of a reading by its members, where it has any. The reading is that of
 * `tagging`, and has its parses. */
bool vc_open_words(const vc_presenter *presenter, const vc_tagging *tagging, vc_reading *reading);

/* The members of one word, whose lattice is of its form alone and has every known word. There is
 * one if it cannot be opened. */
bool vc_open_form(const vc_presenter *presenter, const vc_word *whole, unsigned lemma_level,
                  vc_reading *members);

#endif
