/* dfa.c - the minimal deterministic automaton, over letters that are sets of symbols.
 *
 * A word that belongs to several classes is then one letter, and makes one edge in a lattice
 * rather than one for each class. The subset construction is followed by Moore's refinement.
 *
 * Invariant: the automaton is trimmed first, so every subset but the empty one can reach a
 * terminal state, and VCE_NO_STATE is the only dead state. */
#include <stdlib.h>
#include <string.h>

#include "interner.h"
#include "support.h"

typedef struct subsets {
    const vce_automaton *automaton;
    vce_interner sets;
    uint64_t *source, *target; /* Scratch sets. */
    uint32_t *unexplored;      /* Members of `target` whose epsilon arcs are still to follow. */
    uint32_t n_unexplored;
    uint32_t n_letters;
    uint32_t *next; /* The table, before minimisation. */
    size_t next_capacity;
    uint32_t block[VCE_MAX_DFA_STATES]; /* Starts as 1 for a terminal subset, else 0. */
} subsets;

static void add_member(subsets *job, uint32_t state) {
    if (!vce_bits_has(job->target, state)) {
        vce_bits_add(job->target, state);
        job->unexplored[job->n_unexplored++] = state;
    }
}

/* Closes `target` under epsilon, numbers it, and empties it. */
static vce_status finish_subset(subsets *job, uint32_t *number, vce_error *error) {
    const vce_automaton *automaton = job->automaton;
    bool is_terminal = false;
    while (job->n_unexplored > 0) {
        uint32_t state = job->unexplored[--job->n_unexplored];
        is_terminal |= (automaton->roles[state] & VCE_TERMINAL) != 0;
        for (uint32_t i = automaton->first_arc[state]; i < automaton->first_arc[state + 1]; i++)
            if (automaton->arcs[i].symbol == VCE_EPSILON)
                add_member(job, automaton->arcs[i].to);
    }
    *number = vce_intern(&job->sets, job->target);
    memset(job->target, 0, job->sets.n_words * sizeof *job->target);
    if (*number == VCE_NONE)
        return vce_out_of_memory(error);
    if (*number >= VCE_MAX_DFA_STATES || (size_t)job->sets.n_keys * job->n_letters > VCE_MAX_ARCS)
        return vce_fail(error, VCE_ERR_LIMIT,
                        "the deterministic automaton needs more than %u states or %u arcs",
                        VCE_MAX_DFA_STATES, VCE_MAX_ARCS);
    job->block[*number] = is_terminal;
    return VCE_OK;
}

static void read_letter(subsets *job, uint64_t letter) {
    const vce_automaton *automaton = job->automaton;
    for (size_t word = 0; word < job->sets.n_words; word++) {
        for (uint64_t bits = job->source[word]; bits; bits &= bits - 1) {
            size_t state = word * 64 + (size_t)__builtin_ctzll(bits);
            for (uint32_t i = automaton->first_arc[state]; i < automaton->first_arc[state + 1]; i++)
                if (automaton->arcs[i].symbol < 64 && (letter >> automaton->arcs[i].symbol) & 1)
                    add_member(job, automaton->arcs[i].to);
        }
    }
}

static vce_status explore(subsets *job, const uint64_t *letters, vce_error *error) {
    for (uint32_t state = 0; state < job->automaton->n_states; state++)
        if (job->automaton->roles[state] & VCE_INITIAL)
            add_member(job, state);
    uint32_t start;
    vce_status status = finish_subset(job, &start, error);
    for (size_t from = 0; from < job->sets.n_keys && status == VCE_OK; from++) {
        uint32_t *next =
            vce_grow(job->next, &job->next_capacity, (from + 1) * job->n_letters, sizeof *next);
        if (!next)
            return vce_out_of_memory(error);
        job->next = next;
        uint32_t *row = next + from * job->n_letters;
        memcpy(job->source, vce_interned(&job->sets, (uint32_t)from),
               job->sets.n_words * sizeof *job->source);
        for (uint32_t letter = 0; letter < job->n_letters && status == VCE_OK; letter++) {
            read_letter(job, letters[letter]);
            row[letter] = VCE_NO_STATE;
            if (job->n_unexplored > 0)
                status = finish_subset(job, &row[letter], error);
        }
    }
    return status;
}

static uint32_t block_after(const subsets *job, size_t state, uint32_t letter) {
    uint32_t to = job->next[state * job->n_letters + letter];
    return to == VCE_NO_STATE ? VCE_NO_STATE : job->block[to];
}

/* Splits blocks until all states of a block lead to the same blocks. Blocks are numbered by
 * their first state, so that the initial one is 0. Gives their number, or 0 without memory. */
static uint32_t refine(subsets *job) {
    uint32_t n_states = job->sets.n_keys, n_blocks = 0;
    vce_interner signatures = {.n_words = (size_t)job->n_letters + 1};
    uint64_t *signature = vce_allocate(signatures.n_words, sizeof *signature);
    uint32_t *refined = vce_allocate(n_states, sizeof *refined);
    bool has_memory = signature && refined, is_stable = false;
    while (has_memory && !is_stable) {
        for (uint32_t state = 0; state < n_states && has_memory; state++) {
            signature[job->n_letters] = job->block[state];
            for (uint32_t letter = 0; letter < job->n_letters; letter++)
                signature[letter] = block_after(job, state, letter);
            refined[state] = vce_intern(&signatures, signature);
            has_memory = refined[state] != VCE_NONE;
        }
        memcpy(job->block, refined, n_states * sizeof *refined);
        is_stable = signatures.n_keys == n_blocks;
        n_blocks = signatures.n_keys;
        vce_interner_clear(&signatures);
    }
    free(signature);
    free(refined);
    return has_memory ? n_blocks : 0;
}

static vce_status minimise(subsets *job, vce_dfa **out, vce_error *error) {
    bool was_terminal[VCE_MAX_DFA_STATES];
    const uint32_t n_subsets = job->sets.n_keys;
    for (uint32_t state = 0; state < n_subsets; state++)
        was_terminal[state] = job->block[state];
    uint32_t n_states = refine(job);
    size_t n_entries = (size_t)n_states * job->n_letters;
    vce_dfa *dfa =
        n_states ? calloc(1, sizeof *dfa + n_entries * sizeof(uint32_t) + n_states * sizeof(bool))
                 : NULL;
    if (!dfa)
        return vce_out_of_memory(error);
    uint32_t *next = (uint32_t *)(dfa + 1);
    bool *terminal = (bool *)(next + n_entries);
    for (uint32_t state = 0; state < n_subsets; state++) {
        size_t block = job->block[state];
        terminal[block] = was_terminal[state];
        for (uint32_t letter = 0; letter < job->n_letters; letter++)
            next[block * job->n_letters + letter] = block_after(job, state, letter);
    }
    *dfa = (vce_dfa){next, terminal, n_states, job->n_letters};
    *out = dfa;
    return VCE_OK;
}

/* The useful part of the automaton, without the arcs that no letter can take. */
static vce_status readable_part(const vce_automaton *automaton, uint64_t readable,
                                vce_automaton **out, vce_error *error) {
    *out = NULL;
    vce_transition *arcs = vce_allocate(automaton->n_arcs, sizeof *arcs);
    if (!arcs)
        return vce_out_of_memory(error);
    size_t n_arcs = 0;
    vce_status status = VCE_OK;
    for (uint32_t i = 0; i < automaton->n_arcs && status == VCE_OK; i++) {
        uint32_t symbol = automaton->arcs[i].symbol;
        if (symbol != VCE_EPSILON && symbol >= 64)
            status =
                vce_fail(error, VCE_ERR_LIMIT, "a letter has 64 symbols, and no symbol %u", symbol);
        else if (symbol == VCE_EPSILON || (readable >> symbol) & 1)
            arcs[n_arcs++] = automaton->arcs[i];
    }
    vce_automaton *part = NULL;
    if (status == VCE_OK)
        status =
            vce_automaton_new(automaton->roles, automaton->n_states, arcs, n_arcs, &part, error);
    if (status == VCE_OK)
        status = vce_automaton_trim(part, out, error);
    vce_automaton_free(part);
    free(arcs);
    return status;
}

vce_status vce_determinise(const vce_automaton *automaton, const uint64_t *letters,
                           uint32_t n_letters, vce_dfa **out, vce_error *error) {
    *out = NULL;
    uint64_t readable = 0;
    for (uint32_t i = 0; i < n_letters; i++)
        readable |= letters[i];
    vce_automaton *useful;
    vce_status status = readable_part(automaton, readable, &useful, error);
    if (!useful)
        return status;

    size_t n_words = vce_bits_words(useful->n_states + 1);
    subsets job = {.automaton = useful,
                   .sets = {.n_words = n_words},
                   .source = vce_allocate(n_words, sizeof *job.source),
                   .target = vce_allocate(n_words, sizeof *job.target),
                   .unexplored = vce_allocate(useful->n_states, sizeof *job.unexplored),
                   .n_letters = n_letters};
    status = job.source && job.target && job.unexplored ? explore(&job, letters, error)
                                                        : vce_out_of_memory(error);
    if (status == VCE_OK)
        status = minimise(&job, out, error);
    vce_interner_clear(&job.sets);
    free(job.source);
    free(job.target);
    free(job.unexplored);
    free(job.next);
    vce_automaton_free(useful);
    return status;
}

void vce_dfa_free(vce_dfa *dfa) {
    free(dfa);
}
