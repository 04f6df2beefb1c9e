/* reading.h - the last stage: a tagged path becomes a reading, and the trellis a list of
 * candidates. */
#ifndef VC_SEGMENTER_SENTENCE_READING_H
#define VC_SEGMENTER_SENTENCE_READING_H

#include "segmenter/paths/tagging.h"
#include "segmenter/sentence/particles.h"
#include "segmenter/sentence/word.h"

/* Gives the path's words, with parses if the path has them. */
bool vc_present_path(const vc_presenter *presenter, const vc_tagging *tagging, bool has_parses,
                     vc_reading *out);

/* Lists the likeliest places that have a word on some path, and gives the words of the sentence's
 * readings their probabilities. The scores have their VC_PATH_COUNT. */
bool vc_present_candidates(const vc_presenter *presenter, const vc_scores *scores,
                           vc_sentence *out);

/* Lists the candidates that cover the whole tape, commonest first. */
bool vc_present_whole_words(const vc_presenter *presenter, const vc_word **words, size_t *n_words);

#endif
