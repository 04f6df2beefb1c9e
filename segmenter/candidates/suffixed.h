/* suffixed.h - the analyses of a stem with a suffix of data/grammar/suffixes.tsv. No lexicon has
 * the word, so its lemma and gloss are made from those of its two parts. */
#ifndef VC_SEGMENTER_CANDIDATES_SUFFIXED_H
#define VC_SEGMENTER_CANDIDATES_SUFFIXED_H

#include "segmenter/candidates/analyses.h"

/* Appends one for each tag of the suffix's form, unless `base`, the analysis of the first edge, has
 * no lemma. False if memory ran out. */
bool vc_analyse_suffixed(const vc_lattice *lattice, uint32_t base_edge, uint32_t suffix_edge,
                         const vc_evidence *base, vc_analyses *all);

#endif
