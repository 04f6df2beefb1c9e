/* reading.h - from the workspace's words to those that the caller gets, in the caller's arena. All
 * that return a bool are false if memory ran out. */
#ifndef VC_SEGMENTER_READING_READING_H
#define VC_SEGMENTER_READING_READING_H

#include "segmenter/rank/workspace.h"

typedef VC_VEC(vc_word) vc_words;

/* Words that differ only in how the next one begins have one place. Its form is the workspace's. */
vc_place vc_place_of(const vc_workspace *workspace, const vc_candidate *word);

/* choices.c: rules out, in the trellis `ranking`, the words that go against the user's choices. */
void vc_obey_choices(vc_workspace *workspace, const vc_request *request);
/* Lists the words that are left, and gives those of out's readings their probabilities. */
bool vc_list_candidates(vc_workspace *workspace, vc_arena *arena, vc_sentence *out);

/* Fills all but the parses, the suggestion and the joint. `start` is the cut after the word before
 * it. */
bool vc_present_word(const vc_workspace *workspace, const vc_candidate *word, uint32_t start,
                     vc_arena *arena, vc_word *out);
bool vc_present_parses(const vc_evidence *analyses, size_t n_analyses, vc_arena *arena,
                       vc_word *out);
/* A word on its own, with its parses by frequency. */
bool vc_present_alone(vc_workspace *workspace, const vc_candidate *word, vc_arena *arena,
                      vc_word *out);

/* A path through the trellis `ranking`. */
bool vc_present_reading(vc_workspace *workspace, const uint32_t *path, size_t n_words,
                        const vc_request *request, vc_arena *arena, vc_reading *out);

/* deep.c: appends the members of a lexicalised compound or a prefixed verb, or else the word. */
bool vc_open_word(vc_workspace *workspace, const vc_candidate *word, const vc_word *whole,
                  vc_arena *arena, vc_words *out);

#endif
