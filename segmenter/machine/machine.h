/* machine.h - the two-level Eilenberg machine that undoes sandhi.
 *
 * Level 2 is the word automaton, compiled from data/words.regex. Each of its states has one fan of
 * arcs, labelled by level 1: the relation that reads one form from the aums and leaves by a choice
 * point. The form's phases pick the arc. All phases share one aum in each layer, since their
 * skeletons would be walked over the same letters anyway.
 *
 * Level 1 is defined in reference.c as a machine of its own, whose characteristic relation labels
 * level 2. walk.c is the same relation as one loop; a property test holds the two equal. */
#ifndef VC_SEGMENTER_MACHINE_MACHINE_H
#define VC_SEGMENTER_MACHINE_MACHINE_H

#include "segmenter/layer/tables.h"
#include "segmenter/machine/cell.h"
#include "segmenter/machine/given.h"
#include "segmenter/machine/hyphens.h"
#include "segmenter/machine/joints.h"
#include "segmenter/machine/pruner.h"
#include "viccheda-engine.h"

/* What one step has read: the body of a form, and the rule that ends it. A step's label is the
 * number of its piece. */
typedef struct {
    uint32_t annotation; /* VC_NO_ID: a letter, a start, a given form, or an end with no rule */
    uint32_t body;       /* in the environment's `texts` */
    uint32_t cut;        /* as in vc_exit */
    uint16_t rule, cost;
    uint8_t n_body, layer, role;
} vc_piece;

enum { VC_PIECE_SIZE = VC_MAX_WORD + 8 }; /* bytes that hold the form of any piece, and a NUL */

typedef struct {
    uint64_t endings;
    uint32_t first, end; /* in `matches` */
    uint32_t reach;      /* the farthest that one of them ends */
} vc_match_list;

typedef struct {
    uint32_t node, position, body;
    uint8_t n_body, layer;
} vc_branch; /* a place in an aum and on the tape, and the body read so far */

typedef struct {
    vc_branch branch;
    char letter;   /* yet to be added to its body */
    uint32_t cell; /* at which its form began; only the reference machine keeps it here */
} vc_fork;

/* What a run reads and writes. */
typedef struct {
    vc_tape tape;
    const uint8_t *may_guess;    /* by letter: an unknown word may hold it. NULL: nowhere */
    const vc_given_forms *given; /* or NULL */
    /* Every stem is a base, and few have a suffix. So suffixes are tried only where unknown words
     * are, unless a run that has none of those asks for them anywhere. */
    bool derives_anywhere;
    unsigned phases; /* that this run reads */
    VC_VEC(vc_piece) pieces;
    VC_VEC(char) texts;
    VC_VEC(vc_match_list) match_lists; /* by position */
    vc_matches matches;
    vc_hyphens hyphens;
    VC_VEC(vc_fork) branches;
    vc_pruner pruner;
    size_t n_prefetched; /* letters whose nodes have been prefetched */
    size_t n_charged;    /* bytes that the budget was asked for, for the engine's graph */
} vc_environment;

/* Takes a tape, and matches the rules against it. False if memory ran out. */
bool vc_environment_load(vc_environment *environment, const vc_joints *joints, vc_tape tape);
/* Forgets the last run over the same tape. A `beam` of 0 drops no path (pruner.h). */
bool vc_environment_restart(vc_environment *environment, const uint8_t *may_guess, unsigned beam);
void vc_environment_release(vc_environment *environment);

/* A step's symbol is its role and its phases in that role. */
enum { VC_N_SYMBOLS = (VC_ROLE_ENDING + 1) << VC_PHASES_IN_ROLE };

static inline uint32_t vc_symbol(unsigned role, unsigned phases) {
    return role << VC_PHASES_IN_ROLE | phases;
}

typedef struct vc_machine vc_machine;

/* The context of level 1 at one state of level 2. */
typedef struct {
    const vc_machine *machine;
    const uint32_t *fan; /* by symbol: the next state */
    unsigned roles;      /* a bit for each that has an arc here */
    unsigned phases;     /* the same for the phases of forms */
    vce_machine *inner;  /* of the reference machine */
} vc_state;

struct vc_machine {
    const vc_layer *layers[VC_MAX_LAYERS];
    size_t n_layers;
    const vc_sandhi *sandhi;
    vc_joints joints;
    vce_dfa *automaton;
    vc_state *states;
    vce_machine *kernel;
};

/* Gives a state its level-1 relation. */
typedef vce_status vc_level_one_fn(vc_state *state, vce_relation *out);
vc_level_one_fn vc_level_one_walk, vc_level_one_reference;

/* Borrows the layers and the sandhi. The machine must not move. Release it even on failure. */
vc_status vc_machine_init(vc_machine *machine, const vc_layer *const *layers, size_t n_layers,
                          const vc_sandhi *sandhi, vc_level_one_fn *level_one, vc_error *err);
void vc_machine_release(vc_machine *machine);

/* The machine's input is 0, and its ranks stay below this. */
static inline uint32_t vc_machine_n_ranks(vc_tape tape) {
    return (uint32_t)(tape.n_letters + 2) * VC_RANKS_PER_LETTER;
}

/* Makes a form into one that may be given. False if a layer has it, or if no word ends as it does.
 * It borrows `text`. */
bool vc_given_form_of(const vc_machine *machine, const char *text, vc_given_form *out);
/* Readies the forms for a run. */
void vc_given_sort(vc_given_forms *given);

static inline bool vc_is_given(const vc_piece *piece) {
    return piece->annotation == VC_NO_ID && piece->role == VC_ROLE_FREE;
}

/* ---- For the two forms of level 1 ---- */

static inline bool vc_add_step(vc_environment *environment, vce_steps *steps, uint32_t to,
                               uint32_t symbol, vc_piece piece) {
    return vce_steps_push(steps, (vce_step){to, (uint32_t)environment->pieces.n, symbol}) &&
           VC_PUSH(environment->pieces, piece);
}

/* Reports one more cell to the thread's budget. The engine allocates its graph by itself, so that
 * is reckoned here from the number of pieces. False if the run must stop. */
static inline bool vc_charge_cell(vc_environment *environment) {
    enum { GRAPH_BYTES_PER_PIECE = 24, STEPS_PER_CELL = 4 };
    size_t due = environment->pieces.capacity * GRAPH_BYTES_PER_PIECE;
    if (due > environment->n_charged && !vc_budget_take(due - environment->n_charged))
        return false;
    environment->n_charged = due;
    return vc_budget_work(STEPS_PER_CELL);
}

/* The matches for a word that is all ending, and so begins with the cell's address. They last until
 * the next call. */
bool vc_match_within(vc_environment *environment, const vc_joints *joints, uint32_t cell,
                     vc_match_list *out);

/* The steps that read no aum: a letter of an unknown stem, and an end that no rule covers. */
bool vc_add_guesses(const vc_state *state, vc_environment *environment, uint32_t cell,
                    vce_steps *steps);
/* The steps that read one of the environment's given forms. */
bool vc_add_given(const vc_state *state, vc_environment *environment, uint32_t cell,
                  vce_steps *steps);

#endif
