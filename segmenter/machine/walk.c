/* walk.c - level 1 as one loop: all the forms that can be read from a cell. reference.c says the
 * same more plainly. This is the product's hot path, so the rules at a place are matched once, and
 * the skeleton is followed without a stack except where a letter may be several phonemes. */
#include "segmenter/machine/machine.h"

typedef struct {
    const vc_state *state;
    vc_environment *environment;
    vce_steps *steps;
    const vc_aum *aum;
    uint8_t layer;
} walking;

static inline bool choose(const walking *job, const vc_aum_node *node, vc_branch at, uint32_t cell,
                          const vc_match *first, const vc_match *end) {
    vc_piece piece = {.body = at.body, .n_body = at.n_body, .layer = job->layer};
    return vc_add_choices(job->state, job->environment, job->steps, piece, node, cell, first, end);
}

/* Notes a branch for each of `codes`, with a copy of the body so far. */
static bool put_off(const walking *job, const vc_aum_node *node, vc_branch at, uint64_t codes,
                    uint32_t n_read) {
    vc_environment *environment = job->environment;
    for (; codes; codes &= codes - 1) {
        unsigned code = (unsigned)__builtin_ctzll(codes);
        vc_branch branch = {vc_aum_child(node, code), at.position + n_read, at.body, at.n_body,
                            job->layer};
        if (!VC_PUSH(environment->branches, (vc_fork){branch, VC_PHONEMES[code]}))
            return false;
    }
    return true;
}

/* Follows the skeleton as far as the tape allows. The branch's body ends the texts, and there is
 * room after it for the longest word. */
static bool follow(const walking *job, vc_branch at, bool past_space) {
    vc_environment *environment = job->environment;
    char *body = environment->texts.at + at.body;
    const vc_letter *letters = environment->tape.letters;
    for (;; past_space = false) {
        const vc_letter *letter = &letters[at.position];
        if (letter->gap == VC_GAP_SPACE && !past_space)
            break;
        vc_aum_node node = vc_aum_at(job->aum, at.node);
        const vc_match_list *list = &environment->match_lists.at[at.position];
        const vc_match *matches = environment->matches.at;
        if (node.endings & list->endings &&
            !choose(job, &node, at, 0, matches + list->first, matches + list->end))
            return false;
        uint64_t codes = node.arcs & letter->phonemes, pairs = node.arcs & letter->with_next;
        if (at.n_body == VC_MAX_WORD || at.position == environment->tape.n_letters)
            break;
        if ((pairs | (codes & (codes - 1))) &&
            !(put_off(job, &node, at, codes & (codes - 1), 1) && put_off(job, &node, at, pairs, 2)))
            return false;
        if (!codes)
            break;
        unsigned code = (unsigned)__builtin_ctzll(codes);
        body[at.n_body++] = VC_PHONEMES[code];
        at.node = vc_aum_child(&node, code);
        at.position++;
    }
    environment->texts.n += at.n_body;
    return true;
}

/* `letter`, unless it is 0, is added to a copy of the branch's body. */
static bool take_branch(const walking *job, vc_branch branch, char letter, bool past_space) {
    vc_environment *environment = job->environment;
    if (!VC_RESERVE(environment->texts, environment->texts.n + VC_MAX_WORD + 1))
        return false;
    char *body = environment->texts.at + environment->texts.n;
    if (branch.n_body)
        memcpy(body, environment->texts.at + branch.body, branch.n_body);
    body[branch.n_body] = letter;
    branch.n_body += letter != '\0';
    branch.body = (uint32_t)environment->texts.n;
    return follow(job, branch, past_space);
}

/* The words that are all ending. Mostly the address is just the letter before the cell, whose
 * matches are known. */
static bool choose_whole_words(const walking *job, const vc_aum_node *root, vc_branch at,
                               uint32_t cell) {
    vc_environment *environment = job->environment;
    const vc_letter *letter = &environment->tape.letters[at.position - 1];
    if (letter->phonemes == (uint64_t)1 << vc_cell_address(cell) && !letter->with_next) {
        const vc_match_list *list = &environment->match_lists.at[at.position - 1];
        return choose(job, root, at, cell, environment->matches.at + list->first,
                      environment->matches.at + list->end);
    }
    vc_matches *whole = &environment->spare_matches;
    whole->n = 0;
    return vc_joints_within(&job->state->machine->joints, environment->tape, cell, whole) &&
           (whole->n == 0 || choose(job, root, at, cell, whole->at, whole->at + whole->n));
}

static bool walk_aum(const walking *job, uint32_t cell) {
    vc_environment *environment = job->environment;
    const vc_joints *joints = &job->state->machine->joints;
    vc_aum_node root = vc_aum_at(job->aum, job->aum->root);
    unsigned address = vc_cell_address(cell);
    vc_branch first = {job->aum->root, vc_cell_position(cell), 0, 0, job->layer};
    if (address == VC_NO_PHONEME) {
        if (!take_branch(job, first, '\0', false))
            return false;
    } else {
        if (root.endings & joints->whole_words[address] &&
            !choose_whole_words(job, &root, first, cell))
            return false;
        if (!(root.arcs >> address & 1))
            return true;
        first.node = vc_aum_child(&root, address);
        if (!take_branch(job, first, VC_PHONEMES[address], cell & VC_PAST_SPACE))
            return false;
    }
    while (environment->branches.n) {
        vc_fork fork = environment->branches.at[--environment->branches.n];
        if (!take_branch(job, fork.branch, fork.letter, false))
            return false;
    }
    return true;
}

/* ---- Fetching ahead ----
 * A walk waits on memory at each node, and one walk cannot begin before the last has ended. So the
 * likely walks over a window of the tape are first rehearsed side by side, a level at a time, only
 * to ask for their nodes. This changes no result. */

enum { WINDOW = 96, MOST_REHEARSED = 3 * WINDOW };

typedef struct {
    uint32_t node;
    const vc_letter *letter;
} rehearsal;

static size_t begin_rehearsals(const vc_aum *aum, const vc_letter *letter, const vc_letter *end,
                               rehearsal *walks) {
    /* What a fused vowel may hide. */
    static const char hidden[VC_N_PHONEMES][3] = {
        [1] = "a", [10] = "iI", [11] = "e", [12] = "uU", [VC_PAUSE - 1] = "a"};
    vc_aum_node root = vc_aum_at(aum, aum->root);
    size_t n_walks = 0;
    for (; letter < end; letter++) {
        const char *next = hidden[vc_phoneme_code(letter->phoneme) % VC_N_PHONEMES];
        for (char first = letter->phoneme; first; first = *next++)
            if (root.arcs & vc_phoneme_bit(first))
                walks[n_walks++] =
                    (rehearsal){vc_aum_child(&root, vc_phoneme_code(first)), letter + 1};
    }
    return n_walks;
}

static void rehearse(const vc_machine *machine, vc_environment *environment, size_t first) {
    const vc_layer *layer = machine->layers[0];
    const vc_aum *aum = &layer->aums[VC_AUM_WORDS];
    const vc_letter *letters = environment->tape.letters;
    environment->n_rehearsed = first + WINDOW;
    size_t end =
        first + WINDOW < environment->tape.n_letters ? first + WINDOW : environment->tape.n_letters;
    rehearsal walks[MOST_REHEARSED];
    for (size_t n_walks = begin_rehearsals(aum, letters + first, letters + end, walks);
         n_walks > 0;) {
        size_t n_left = 0;
        for (const rehearsal *walk = walks; walk < walks + n_walks; walk++) {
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
            walks[n_left] = (rehearsal){child, walk->letter + 1};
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
        !vc_pace_enter(&environment->pace, cell, !(state->roles & 1u << VC_ROLE_FREE)))
        return VCE_OK;
    environment->branches.n = 0;
    if (vc_cell_position(cell) > environment->n_rehearsed)
        rehearse(machine, environment, vc_cell_position(cell) - 1);
    int aum = vc_cell_address(cell) == VC_NO_PHONEME ? VC_AUM_ENDINGS : VC_AUM_WORDS;
    for (size_t layer = 0; layer < machine->n_layers; layer++) {
        walking job = {state, environment, steps, &machine->layers[layer]->aums[aum],
                       (uint8_t)layer};
        if (!walk_aum(&job, cell))
            return VCE_ERR_MEMORY;
    }
    return !environment->may_guess || vc_add_guesses(state, environment, cell, steps)
               ? VCE_OK
               : VCE_ERR_MEMORY;
}

vce_status vc_level_one_walk(vc_state *state, vce_relation *out) {
    static const vce_relation_ops walk = {.batch = read_forms};
    *out = (vce_relation){&walk, state};
    return VCE_OK;
}
