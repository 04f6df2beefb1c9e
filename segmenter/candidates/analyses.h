/* analyses.h - the analyses of a word, read from its annotations in the lexicon. */
#ifndef VC_SEGMENTER_CANDIDATES_ANALYSES_H
#define VC_SEGMENTER_CANDIDATES_ANALYSES_H

#include "segmenter/candidates/evidence_list.h"

/* Whether it is a noun in a gender that is not its own, as at the end of a bahuvrīhi. */
bool vc_is_in_other_gender(const vc_lattice *lattice, const vc_evidence *analysis);

/* Divides a probability among some analyses, by how common each is. */
void vc_share_by_frequency(vc_evidence *analyses, size_t n, float probability);

/* A form's analyses lie at the end of a chain of tables. This asks for one link of it, from 0 on,
 * so that the words of a path can wait for each link together. False if that is the last. */
bool vc_prefetch_analyses(const vc_lattice *lattice, const vc_candidate *word, unsigned link);

/* All of these append to the list, and are false if memory ran out. */

/* The analyses of one piece's form, in any of the given phases. */
bool vc_analyse_form(const vc_lattice *lattice, const vc_piece *piece, unsigned phases,
                     vc_analyses *all);
/* Those that the ending of an unknown word suggests. Each lemma is only the end of a stem. */
bool vc_analyse_ending(const vc_lattice *lattice, const vc_piece *ending, vc_analyses *all);
/* Those that the edges of a word give, which is not an unknown one. */
bool vc_analyse_edges(const vc_lattice *lattice, const vc_candidate *word, vc_analyses *all);
/* Those of every path that spells the word between its cells, and those that corrections have
 * taught; commonest first. */
bool vc_analyse_word(const vc_lattice *lattice, const vc_candidate *word, const char *text,
                     vc_analyses *all);

#endif
