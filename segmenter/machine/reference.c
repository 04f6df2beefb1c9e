/* reference.c - level 1 as Huet and Razet define it: an aum is a machine, run by the engine.
 *
 *     AT_ADDRESS --enter--> IN_SKELETON --choose--> DONE
 *          |                  ^      |
 *          |                  +-arc--+
 *          +--leave: a word that is all ending, or a guess--> DONE
 *
 * At AT_ADDRESS and DONE the datum is a cell. In the skeleton it numbers a branch, which the
 * environment keeps. */
#include "segmenter/machine/choices.h"

enum { AT_ADDRESS, IN_SKELETON, DONE, N_STATES };

static const vc_aum *aum_at(const vc_state *state, size_t layer) {
    bool is_guessing = state->roles & 1u << VC_ROLE_ENDING;
    return &state->machine->layers[layer]->aums[is_guessing ? VC_AUM_ENDINGS : VC_AUM_WORDS];
}

/* Goes on to `branch`, with `letter` added to its body unless it is 0. */
static bool go_on(vc_environment *environment, vce_steps *steps, uint32_t cell, vc_branch branch,
                  char letter) {
    size_t body = environment->texts.n;
    if (!VC_RESIZE(environment->texts, body + branch.n_body + 1))
        return false;
    memcpy(environment->texts.at + body, environment->texts.at + branch.body, branch.n_body);
    environment->texts.at[body + branch.n_body] = letter;
    branch.body = (uint32_t)body;
    branch.n_body += letter != '\0';
    return vce_steps_push(steps, (vce_step){environment->branches.n, VCE_NONE, VCE_NONE}) &&
           VC_PUSH(environment->branches, (vc_fork){branch, letter, cell});
}

static bool is_at_space(const vc_environment *environment, size_t position) {
    return environment->tape.letters[position].gap == VC_GAP_SPACE;
}

static vce_status enter(const void *context, void *run, vce_data cell, vce_steps *steps) {
    const vc_state *state = context;
    unsigned address = vc_cell_address(cell);
    if (address == VC_PAUSE ||
        (is_at_space(run, vc_cell_position(cell)) && !(cell & VC_PAST_SPACE)))
        return VCE_OK;
    for (size_t layer = 0; layer < state->machine->n_layers; layer++) {
        const vc_aum *aum = aum_at(state, layer);
        vc_aum_node root = vc_aum_at(aum, aum->root);
        vc_branch branch = {aum->root, vc_cell_position(cell), 0, 0, (uint8_t)layer};
        if (address == VC_NO_PHONEME && !go_on(run, steps, (uint32_t)cell, branch, '\0'))
            return VCE_ERR_MEMORY;
        if (address == VC_NO_PHONEME || !(root.arcs >> address & 1))
            continue;
        branch.node = vc_aum_child(&root, address);
        if (!go_on(run, steps, (uint32_t)cell, branch, VC_PHONEMES[address]))
            return VCE_ERR_MEMORY;
    }
    return VCE_OK;
}

static vce_status follow_arc(const void *context, void *run, vce_data index, vce_steps *steps) {
    vc_environment *environment = run;
    vc_branch at = environment->branches.at[index].branch;
    uint32_t cell = environment->branches.at[index].cell;
    if (at.position == environment->tape.n_letters || at.n_body == VC_MAX_WORD)
        return VCE_OK;
    vc_aum_node node = vc_aum_at(aum_at(context, at.layer), at.node);
    const vc_letter *letter = &environment->tape.letters[at.position];
    for (unsigned code = 0; code < VC_N_PHONEMES; code++) {
        for (uint32_t n_read = 1; n_read <= 2; n_read++) {
            uint64_t codes = node.arcs & (n_read == 1 ? letter->phonemes : letter->with_next);
            if (!(codes >> code & 1) || is_at_space(environment, at.position + n_read))
                continue;
            vc_branch next = at;
            next.node = vc_aum_child(&node, code);
            next.position += n_read;
            if (!go_on(environment, steps, cell, next, VC_PHONEMES[code]))
                return VCE_ERR_MEMORY;
        }
    }
    return VCE_OK;
}

static vce_status choose(const void *context, void *run, vce_data index, vce_steps *steps) {
    vc_environment *environment = run;
    vc_branch at = environment->branches.at[index].branch;
    uint32_t cell = environment->branches.at[index].cell;
    vc_aum_node node = vc_aum_at(aum_at(context, at.layer), at.node);
    vc_choice_point choice =
        vc_choice_at(&node, &environment->match_lists.at[at.position], at.n_body);
    return vc_add_choice(&(vc_chooser){context, environment, steps, cell, at.layer}, &choice,
                         at.body)
               ? VCE_OK
               : VCE_ERR_MEMORY;
}

static vce_status leave(const void *context, void *run, vce_data cell, vce_steps *steps) {
    const vc_state *state = context;
    const vc_joints *joints = &state->machine->joints;
    vc_environment *environment = run;
    vc_match_list within;
    if (vc_cell_address(cell) == VC_PAUSE)
        return VCE_OK;
    if (!vc_match_within(environment, joints, (uint32_t)cell, &within))
        return VCE_ERR_MEMORY;
    within.endings &= joints->whole_words[vc_cell_address(cell)];
    for (size_t layer = 0; layer < state->machine->n_layers; layer++) {
        vc_aum_node root = vc_aum_at(aum_at(state, layer), aum_at(state, layer)->root);
        vc_choice_point choice = vc_choice_at(&root, &within, 0);
        vc_chooser chooser = {state, environment, steps, (uint32_t)cell, (uint8_t)layer};
        if (!vc_add_choice(&chooser, &choice, 0))
            return VCE_ERR_MEMORY;
    }
    if (environment->given && !vc_add_given(state, environment, (uint32_t)cell, steps))
        return VCE_ERR_MEMORY;
    return !environment->may_guess || vc_add_guesses(state, environment, (uint32_t)cell, steps)
               ? VCE_OK
               : VCE_ERR_MEMORY;
}

vce_status vc_level_one_reference(vc_state *state, vce_relation *out) {
    static const struct {
        uint32_t from, to;
        vce_relation_ops ops;
    } arcs[] = {{AT_ADDRESS, IN_SKELETON, {.batch = enter}},
                {IN_SKELETON, IN_SKELETON, {.batch = follow_arc}},
                {IN_SKELETON, DONE, {.batch = choose}},
                {AT_ADDRESS, DONE, {.batch = leave}}};
    vce_status status = vce_machine_new(N_STATES, &state->inner);
    if (status != VCE_OK)
        return status;
    vce_machine_mark(state->inner, AT_ADDRESS, VCE_INITIAL);
    for (size_t i = 0; i < VC_COUNT(arcs); i++)
        vce_machine_add_arc(state->inner, arcs[i].from, (vce_relation){&arcs[i].ops, state},
                            arcs[i].to);
    *out = vce_characteristic(state->inner);
    return vce_machine_mark(state->inner, DONE, VCE_TERMINAL);
}
