/* members.h - a gloss for a compound that the lexicon keeps whole and does not gloss: "spear +
 * hand" for śūlapāṇi. The machine reads the word's form again by itself, to find its members. */
#ifndef VC_SEGMENTER_SENTENCE_MEMBERS_H
#define VC_SEGMENTER_SENTENCE_MEMBERS_H

#include "segmenter/sentence/word.h"

/* `word` is the candidate as presented, with its parses. If the first has no gloss, it and the
 * others of its lemma get one, provided that each member has one. */
bool vc_gloss_by_members(const vc_presenter *presenter, const vc_candidate *candidate,
                         vc_word *word);

#endif
