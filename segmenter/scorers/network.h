/* network.h - the scorer of analyses by what the network has read around their word. */
#ifndef VC_SEGMENTER_SCORERS_NETWORK_H
#define VC_SEGMENTER_SCORERS_NETWORK_H

#include "segmenter/paths/reranking.h"
#include "segmenter/paths/tagging.h"

enum { VC_ROWS_PER_ANALYSIS = 5 };

/* The rows of the network's outputs that stand for an analysis of a slot. */
void vc_analysis_rows(const vc_slot *slot, const vc_evidence *analysis,
                      uint16_t out[VC_ROWS_PER_ANALYSIS]);

/* Borrows `reader`. It adds nothing to a tagging that has no `sequence`. */
vc_scorer vc_network_scorer(vc_path_reader *reader);

#endif
