/* rejoin.h - whether given words join into a given text, and by which of their possible forms. */
#ifndef VC_CORPUS_IMPORT_REJOIN_H
#define VC_CORPUS_IMPORT_REJOIN_H

#include "base/vec.h"
#include "morph/sandhi/sandhi.h"
#include "text/tape.h"

/* A rare rule costs more than one change of form, which is the likelier story. */
enum { VC_COST_CHANGE = 100, VC_COST_RARE = 140 };

/* A form that one word may have. The choices of a sentence are sorted by `word`, with no gap. */
typedef struct {
    const char *form; /* as vc_spell_form leaves it */
    uint32_t n_phonemes, word, cost;
    uint32_t id; /* the caller's */
} vc_form_option;

/* Working memory. `vc_rejoiner r = {.sandhi = sandhi}` is ready. */
typedef struct {
    const vc_sandhi *sandhi;
    VC_VEC(struct vc_rejoin_state) states;
    VC_VEC(uint32_t) picked; /* after a success, the choice for each word */
    uint32_t cost;           /* after a success, of those choices and their rules */
    uint32_t stuck;          /* after a failure, the last word that does not fit what follows it */
} vc_rejoiner;

/* Finds the cheapest way, by any rule but those of preverbs. */
vc_status vc_rejoin(vc_rejoiner *rejoiner, vc_tape tape, const vc_form_option *choices,
                    size_t n_choices, bool *joins, vc_error *err);
void vc_rejoiner_release(vc_rejoiner *rejoiner);

#endif
