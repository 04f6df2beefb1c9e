/* causes.h - error analysis: says why a sentence was split wrongly. */
#ifndef VC_CORPUS_EVAL_CAUSES_H
#define VC_CORPUS_EVAL_CAUSES_H

#include "corpus/eval/score.h"
#include "corpus/import/rejoin.h"
#include "segmenter/segmenter.h"
#include "text/scan.h"

/* Causes are tested in this order, and the first that holds is given. */
typedef enum {
    VC_CAUSE_FORM,        /* a gold word is not in the lexicon */
    VC_CAUSE_RULE,        /* the gold words do not join into the text */
    VC_CAUSE_GRANULARITY, /* gold and result differ only in how finely compounds are cut */
    VC_CAUSE_RANKING,     /* none of those: another reading scored higher */
    VC_N_CAUSES
} vc_cause;

/* Working memory: set `segmenter`, and leave the rest zero. */
typedef struct {
    const vc_segmenter *segmenter;
    vc_workspace *workspace;
    vc_rejoiner rejoiner;
    vc_scan scan;
    vc_arena arena;
    VC_VEC(vc_form_option) options;
} vc_diagnosis;

/* *word is the gold word at fault where the cause names one, and else NULL. */
vc_status vc_diagnose(vc_diagnosis *diagnosis, vc_scheme scheme, const vc_gold_row *row,
                      vc_scored_words got, vc_cause *cause, const char **word, vc_error *err);
void vc_diagnosis_release(vc_diagnosis *diagnosis);

const char *vc_cause_name(vc_cause cause);

#endif
