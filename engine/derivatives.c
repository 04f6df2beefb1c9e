/* derivatives.c - Brzozowski's construction (1964): the states are the derivatives.
 *
 * The derivative of E by a symbol matches what is left of E's words that begin with it. Terms
 * are in normal form, so there are finitely many; the derivative 0 gets no state.
 *
 * Invariant: a derivative is taken once for each term and symbol, operands first, from a work
 * list and not by recursion. */
#include <stdlib.h>

#include "automaton.h"
#include "support.h"
#include "terms.h"

typedef struct deriver {
    vce_terms terms;
    vce_interner asked; /* Pairs of term and symbol. */
    uint32_t *answers;  /* For each, its derivative, or VCE_NONE while that is not known. */
    size_t answer_capacity;
    uint32_t *waiting; /* Pairs, each waiting for the one after it. */
    size_t n_waiting, waiting_capacity;
} deriver;

static bool has_failed(const deriver *job) {
    return job->terms.failure.status != VCE_OK;
}

/* The derivative if it is known. If not, puts it on the work list and gives VCE_NONE. */
static uint32_t ask(deriver *job, uint32_t term, uint32_t symbol) {
    vce_term parts = job->terms.items[term];
    if (term == VCE_TERM_ZERO || term == VCE_TERM_ONE || parts.kind == VCE_OP_SYMBOL)
        return parts.kind == VCE_OP_SYMBOL && parts.left == symbol ? VCE_TERM_ONE : VCE_TERM_ZERO;
    uint64_t key = (uint64_t)term << 32 | symbol;
    uint32_t n_asked = job->asked.n_keys, pair = vce_intern(&job->asked, &key);
    if (pair < n_asked && job->answers)
        return job->answers[pair];

    uint32_t *answers = vce_grow(job->answers, &job->answer_capacity, n_asked + 1, sizeof *answers);
    if (answers)
        job->answers = answers;
    uint32_t *waiting =
        vce_grow(job->waiting, &job->waiting_capacity, job->n_waiting + 1, sizeof *waiting);
    if (waiting)
        job->waiting = waiting;
    if (pair == VCE_NONE || !answers || !waiting) {
        vce_out_of_memory(&job->terms.failure);
    } else if (pair >= VCE_MAX_TERMS) {
        vce_fail(&job->terms.failure, VCE_ERR_LIMIT, "the derivatives need more than %u terms",
                 VCE_MAX_TERMS);
    } else {
        answers[pair] = VCE_NONE;
        waiting[job->n_waiting++] = pair;
    }
    return VCE_NONE;
}

/* Brzozowski's rules. VCE_NONE if the derivative of an operand has to come first. */
static uint32_t apply_rule(deriver *job, uint32_t term, uint32_t symbol) {
    vce_terms *terms = &job->terms;
    vce_term parts = terms->items[term];
    uint32_t left = ask(job, parts.left, symbol);
    if (left == VCE_NONE)
        return VCE_NONE;
    if (parts.kind == VCE_OP_STAR)
        return vce_term_product(terms, left, term);
    bool reaches_right = parts.kind == VCE_OP_UNION || terms->items[parts.left].is_nullable;
    uint32_t right = reaches_right ? ask(job, parts.right, symbol) : VCE_TERM_ZERO;
    if (right == VCE_NONE)
        return VCE_NONE;
    if (parts.kind == VCE_OP_PRODUCT)
        left = vce_term_product(terms, left, parts.right);
    return vce_term_union(terms, left, right);
}

static uint32_t derive(deriver *job, uint32_t term, uint32_t symbol) {
    uint32_t result = ask(job, term, symbol);
    while (job->n_waiting > 0 && !has_failed(job)) {
        uint32_t pair = job->waiting[job->n_waiting - 1];
        uint64_t key = *vce_interned(&job->asked, pair);
        result = apply_rule(job, (uint32_t)(key >> 32), (uint32_t)key);
        if (result != VCE_NONE) {
            job->answers[pair] = result;
            job->n_waiting--;
        }
    }
    return has_failed(job) ? VCE_TERM_ZERO : result;
}

static uint32_t state_of(deriver *job, vce_interner *states, uint64_t term) {
    uint32_t state = vce_intern(states, &term);
    if (state == VCE_NONE)
        vce_out_of_memory(&job->terms.failure);
    else if (state >= VCE_MAX_DFA_STATES)
        vce_fail(&job->terms.failure, VCE_ERR_LIMIT, "the expression has more than %u derivatives",
                 VCE_MAX_DFA_STATES);
    return state;
}

vce_status vce_derivatives(const vce_regex *regex, vce_automaton **out, vce_error *error) {
    deriver job = {.asked = {.n_words = 1}};
    vce_interner states = {.n_words = 1};
    vce_draft draft = {0};
    if (vce_terms_init(&job.terms, regex))
        state_of(&job, &states, job.terms.of_node[0]);
    for (uint32_t from = 0; from < states.n_keys && !has_failed(&job); from++) {
        uint32_t term = (uint32_t)*vce_interned(&states, from);
        vce_draft_state(&draft, (from == 0 ? VCE_INITIAL : 0) |
                                    (job.terms.items[term].is_nullable ? VCE_TERMINAL : 0));
        for (uint32_t symbol = 0; symbol < regex->symbols.n && !has_failed(&job); symbol++) {
            uint32_t rest = derive(&job, term, symbol);
            if (rest != VCE_TERM_ZERO)
                vce_draft_arc(&draft, (vce_transition){from, state_of(&job, &states, rest), symbol,
                                                       VCE_NONE});
        }
    }
    if (has_failed(&job))
        draft.failure = job.terms.failure;
    vce_terms_clear(&job.terms);
    vce_interner_clear(&job.asked);
    vce_interner_clear(&states);
    free(job.answers);
    free(job.waiting);
    return vce_draft_finish(&draft, out, error);
}
