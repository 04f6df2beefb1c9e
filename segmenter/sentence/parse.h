/* parse.h - makes one analysis into a parse, with the gloss, headword and root of the entry that
 * makes its form. The compiler has worked these out, except for a verb with a new prefix. */
#ifndef VC_SEGMENTER_SENTENCE_PARSE_H
#define VC_SEGMENTER_SENTENCE_PARSE_H

#include "segmenter/lattice/lattice.h"
#include "segmenter/layer/usage.h"
#include "segmenter/sentence/sentence.h"

/* Makes a parse of each analysis of one word. Their strings are a layer's or in the arena. False if
 * memory ran out. */
bool vc_make_parses(const vc_lattice *lattice, const vc_evidence *analyses, size_t n_analyses,
                    vc_arena *arena, vc_parse *out);

#endif
