/* rejoin.h - whether given words join into a given text, and by which of their possible forms. */
#ifndef VC_CORPUS_IMPORT_REJOIN_H
#define VC_CORPUS_IMPORT_REJOIN_H

#include "base/vec.h"
#include "morph/sandhi/sandhi.h"
#include "text/tape.h"

/* Costs have no unit; an optional rule costs 1. A rare rule costs more than changing one word's
 * form, because a wrong form in the corpus is the likelier explanation. */
enum { VC_COST_CHANGE = 100, VC_COST_RARE = 140 };

/* A form that one word may have. `word` is its index in the sentence. A sentence's options are
 * sorted by `word`, and every word has at least one. */
typedef struct {
    const char *form; /* as vc_spell_form leaves it */
    uint32_t n_phonemes, word, cost;
    uint32_t id; /* the caller's */
} vc_form_option;

/* Working memory. `vc_rejoiner r = {.sandhi = sandhi}` is ready. */
typedef struct {
    const vc_sandhi *sandhi;
    VC_VEC(struct vc_rejoin_state) states;
    VC_VEC(uint32_t) picked; /* after a success, the option for each word */
    VC_VEC(char) spelled;    /* after a success, the phoneme that each letter stands for */
    uint32_t cost;           /* after a success, of those options and their rules */
    uint32_t stuck;          /* after a failure, the last word that does not fit what follows it */
    uint32_t reached;        /* and the letter from which the words after that one fit */
    VC_VEC(vc_letter) letters;
} vc_rejoiner;

/* Finds the cheapest options and sandhi rules that spell the tape, and sets *joins if there are
 * any. Rules for preverbs are not used. */
vc_status vc_rejoin(vc_rejoiner *rejoiner, vc_tape tape, const vc_form_option *options,
                    size_t n_options, bool *joins, vc_error *err);

/* Letters start <= i < end of a tape, give or take `slack` at either edge. */
typedef struct {
    uint32_t start, end, slack;
} vc_tape_part;

/* The same for words that may have others around them, whose sandhi shows in their first and last
 * letters: rājendur is rāja induḥ before a vowel. `part` is what they cover. If it is NULL they
 * cover the whole tape, and no letter of theirs may have fused with a neighbour's. */
vc_status vc_rejoin_part(vc_rejoiner *rejoiner, vc_tape tape, const vc_tape_part *part,
                         const vc_form_option *options, size_t n_options, bool *joins,
                         vc_error *err);
void vc_rejoiner_release(vc_rejoiner *rejoiner);

#endif
