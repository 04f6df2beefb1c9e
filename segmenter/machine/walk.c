/* walk.c - level 1 as one loop: all the forms that can be read from a cell. reference.c says the
 * same more plainly. This is the product's hot path, so the rules at a place are matched once, and
 * the skeleton is followed without a stack except where a letter may be several phonemes. The
 * longest forms leave first, which lets the pruner drop most of the short ones. */
#include "segmenter/machine/choices.h"

typedef struct {
    vc_chooser by;
    const vc_aum *aum;
    vc_choice_point
        choices[VC_MAX_WORD + 1]; /* along the branch being followed, the shortest first */
    size_t n_choices;
} walking;

/* Notes a branch for each of `codes`, with a copy of the body so far. */
static bool defer_branches(const walking *job, const vc_aum_node *node, vc_branch at,
                           uint64_t codes, uint32_t n_read) {
    for (; codes; codes &= codes - 1) {
        unsigned code = (unsigned)__builtin_ctzll(codes);
        vc_branch branch = {vc_aum_child(node, code), at.position + n_read, at.body, at.n_body,
                            job->by.layer};
        if (!VC_PUSH(job->by.environment->branches, (vc_fork){branch, .letter = VC_PHONEMES[code]}))
            return false;
    }
    return true;
}

/* Follows the skeleton as far as the tape allows. The branch's body ends the texts, and there is
 * room after it for the longest word. */
static inline bool follow(walking *job, vc_branch at, bool past_space) {
    vc_environment *environment = job->by.environment;
    char *body = environment->texts.at + at.body;
    const vc_aum aum = *job->aum;
    const vc_letter *letters = environment->tape.letters;
    const vc_match_list *lists = environment->match_lists.at;
    size_t n_left = environment->tape.n_letters - at.position;
    size_t most = at.n_body + n_left < VC_MAX_WORD ? at.n_body + n_left : VC_MAX_WORD;
    vc_choice_point *choice = job->choices;
    for (;; past_space = false) {
        const vc_letter *letter = &letters[at.position];
        if (letter->gap == VC_GAP_SPACE && !past_space)
            break;
        vc_aum_node node = vc_aum_at(&aum, at.node);
        *choice = vc_choice_at(&node, &lists[at.position], at.n_body);
        choice += choice->allowed != 0;
        uint64_t codes = node.arcs & letter->phonemes, pairs = node.arcs & letter->with_next;
        if (at.n_body == most)
            break;
        if ((pairs | (codes & (codes - 1))) &&
            !(defer_branches(job, &node, at, codes & (codes - 1), 1) &&
              defer_branches(job, &node, at, pairs, 2)))
            return false;
        if (!codes)
            break;
        unsigned code = (unsigned)__builtin_ctzll(codes);
        body[at.n_body++] = VC_PHONEMES[code];
        at.node = vc_aum_child(&node, code);
        at.position++;
    }
    job->n_choices = (size_t)(choice - job->choices);
    environment->texts.n += at.n_body;
    return true;
}

/* Adds the words that have no body before their ending, such as ā. They begin with the cell's
 * address. That is usually the letter before the cell, whose matches are known already. */
static bool add_whole_words(const walking *job, const vc_aum_node *root, uint64_t endings) {
    vc_environment *environment = job->by.environment;
    size_t before = vc_cell_position(job->by.cell) - 1;
    const vc_letter *letter = &environment->tape.letters[before];
    vc_match_list list = environment->match_lists.at[before];
    if ((letter->phonemes != (uint64_t)1 << vc_cell_address(job->by.cell) || letter->with_next) &&
        !vc_match_within(environment, &job->by.state->machine->joints, job->by.cell, &list))
        return false;
    list.endings &= endings;
    vc_choice_point choice = vc_choice_at(root, &list, 0);

    return !choice.allowed || vc_add_choice(&job->by, &choice, 0);
}

/* Adds the forms along the branch, longest first, until the rest would be pruned. */
static inline bool add_choices(const walking *job, vc_branch from, bool are_words) {
    const vc_environment *environment = job->by.environment;
    const vc_match_list *lists = environment->match_lists.at + from.position;
    for (size_t i = job->n_choices; i-- > 0;) {
        const vc_choice_point *choice = &job->choices[i];
        if (are_words &&
            !vc_pruner_has_room(&environment->pruner, lists[choice->n_body - from.n_body].reach))
            break;
        if (!vc_add_choice(&job->by, choice, from.body))
            return false;
    }
    return true;
}

static inline bool walk_aum(walking *job) {
    vc_environment *environment = job->by.environment;
    vc_aum_node root = vc_aum_at(job->aum, job->aum->root);
    unsigned address = vc_cell_address(job->by.cell);
    vc_fork fork = {{job->aum->root, vc_cell_position(job->by.cell), 0, 0, job->by.layer},
                    .letter = '\0'};
    uint64_t whole = 0;
    if (address != VC_NO_PHONEME) {
        whole = root.endings & job->by.state->machine->joints.whole_words[address];
        fork.branch.node = root.arcs >> address & 1 ? vc_aum_child(&root, address) : 0;
        fork.letter = VC_PHONEMES[address];
    }
    for (bool past_space = job->by.cell & VC_PAST_SPACE;; past_space = false) {
        if (!VC_RESERVE(environment->texts, environment->texts.n + VC_MAX_WORD + 1))
            return false;
        char *body = environment->texts.at + environment->texts.n;
        if (fork.branch.n_body)
            memcpy(body, environment->texts.at + fork.branch.body, fork.branch.n_body);
        body[fork.branch.n_body] = fork.letter;
        fork.branch.n_body += fork.letter != '\0';
        fork.branch.body = (uint32_t)environment->texts.n;
        if (!follow(job, fork.branch, past_space) ||
            !add_choices(job, fork.branch, address != VC_NO_PHONEME))
            return false;
        if (environment->branches.n == 0)
            break;
        fork = environment->branches.at[--environment->branches.n];
    }
    return !whole ||
           !vc_pruner_has_room(&environment->pruner, vc_cell_position(job->by.cell) + 1) ||
           add_whole_words(job, &root, whole);
}

/* ---- Prefetching ----
 * A walk waits for memory at each node, and one walk cannot begin before the last has ended. The
 * walks that begin at a space go deepest. So those in a window of the tape are first run side by
 * side, a letter at a time, only to prefetch their nodes. This changes no result. */

enum { WINDOW = 96 }; /* letters */

typedef struct {
    uint32_t node;
    const vc_letter *letter;
} probe;

static size_t start_probes(const vc_aum *aum, const vc_letter *letter, const vc_letter *end,
                           probe *walks) {
    vc_aum_node root = vc_aum_at(aum, aum->root);
    size_t n_walks = 0;
    for (const vc_letter *first = letter; letter < end; letter++) {
        unsigned code = vc_phoneme_code(letter->phoneme);
        if ((letter == first || letter->gap == VC_GAP_SPACE) && root.arcs >> code & 1)
            walks[n_walks++] = (probe){vc_aum_child(&root, code), letter + 1};
    }
    return n_walks;
}

static void prefetch_nodes(const vc_machine *machine, vc_environment *environment, size_t first) {
    const vc_layer *layer = machine->layers[0];
    const vc_aum *aum = &layer->aums[VC_AUM_WORDS];
    const vc_letter *letters = environment->tape.letters;
    environment->n_prefetched = first + WINDOW;
    size_t end =
        first + WINDOW < environment->tape.n_letters ? first + WINDOW : environment->tape.n_letters;
    probe walks[WINDOW];
    for (size_t n_walks = start_probes(aum, letters + first, letters + end, walks); n_walks > 0;) {
        size_t n_left = 0;
        for (const probe *walk = walks; walk < walks + n_walks; walk++) {
            vc_aum_node node = vc_aum_at(aum, walk->node);
            unsigned code = vc_phoneme_code(walk->letter->phoneme);
            const vc_match_list *list = &environment->match_lists.at[walk->letter - letters];
            for (uint64_t endings = node.endings & list->endings; endings; endings &= endings - 1) {
                uint32_t annotation = vc_aum_value(&node, (unsigned)__builtin_ctzll(endings));
                __builtin_prefetch(VC_ROW(layer->costs, annotation));
            }
            bool goes_on =
                (node.arcs >> code & 1) & (code < VC_PAUSE) & (walk->letter->gap != VC_GAP_SPACE);
            uint32_t child = vc_aum_child(&node, code);
            __builtin_prefetch(aum->cells + child);
            __builtin_prefetch(aum->cells + child + 14);
            walks[n_left] = (probe){child, walk->letter + 1};
            n_left += goes_on;
        }
        n_walks = n_left;
    }
}

static vce_status read_forms(const void *context, void *run, vce_data data, vce_steps *steps) {
    const vc_state *state = context;
    const vc_machine *machine = state->machine;
    vc_environment *environment = run;
    uint32_t cell = (uint32_t)data;
    if (vc_cell_address(cell) == VC_PAUSE ||
        !vc_pruner_enter(&environment->pruner, cell, !(state->roles & 1u << VC_ROLE_FREE)))
        return VCE_OK;
    if (!vc_charge_cell(environment))
        return VCE_ERR_MEMORY;
    environment->branches.n = 0;
    if (vc_cell_position(cell) > environment->n_prefetched)
        prefetch_nodes(machine, environment, vc_cell_position(cell) - 1);
    int aum = vc_cell_address(cell) == VC_NO_PHONEME ? VC_AUM_ENDINGS : VC_AUM_WORDS;
    walking job;
    for (size_t layer = 0; layer < machine->n_layers; layer++) {
        job.by = (vc_chooser){state, environment, steps, cell, (uint8_t)layer};
        job.aum = &machine->layers[layer]->aums[aum];
        if (!walk_aum(&job))
            return VCE_ERR_MEMORY;
    }
    if (environment->given && !vc_add_given(state, environment, cell, steps))
        return VCE_ERR_MEMORY;
    return !environment->may_guess || vc_add_guesses(state, environment, cell, steps)
               ? VCE_OK
               : VCE_ERR_MEMORY;
}

vce_status vc_level_one_walk(vc_state *state, vce_relation *out) {
    static const vce_relation_ops walk = {.batch = read_forms};
    *out = (vce_relation){&walk, state};
    return VCE_OK;
}
