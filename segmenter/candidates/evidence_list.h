/* evidence_list.h - the analyses of some words, while they are collected. */
#ifndef VC_SEGMENTER_CANDIDATES_EVIDENCE_LIST_H
#define VC_SEGMENTER_CANDIDATES_EVIDENCE_LIST_H

#include "segmenter/candidates/candidate.h"
#include "segmenter/layer/usage.h"

/* `vc_analyses analyses = {0}` is empty. */
typedef struct {
    VC_VEC(vc_evidence) list;
    vc_arena lemmas;        /* those that no lexicon has; their analyses have a lemma_count of 0 */
    vc_taught_words taught; /* working memory */
} vc_analyses;

static inline void vc_analyses_clear(vc_analyses *analyses) {
    analyses->list.n = 0;
    vc_arena_reset(&analyses->lemmas);
}

static inline void vc_analyses_release(vc_analyses *analyses) {
    VC_VEC_FREE(analyses->list);
    VC_VEC_FREE(analyses->taught);
    vc_arena_release(&analyses->lemmas);
}

#endif
