#include "segmenter/machine/machine.h"

#include "base/table.h"
#include "segmenter/layer/spelling.h"

/* The matches from `first` on. */
static vc_match_list list_from(const vc_matches *matches, size_t first) {
    vc_match_list list = {0, (uint32_t)first, (uint32_t)matches->n, 0};
    for (size_t i = first; i < matches->n; i++) {
        list.endings |= matches->at[i].endings;
        list.reach = matches->at[i].end > list.reach ? matches->at[i].end : list.reach;
    }
    return list;
}

bool vc_environment_load(vc_environment *environment, const vc_joints *joints, vc_tape tape) {
    environment->tape = tape;
    environment->matches.n = environment->n_prefetched = 0;
    if (!VC_RESIZE(environment->match_lists, tape.n_letters + 1) ||
        !VC_RESERVE(environment->matches, 1) || !vc_hyphens_count(&environment->hyphens, tape))
        return false;
    for (size_t position = 0; position <= tape.n_letters; position++) {
        size_t first = environment->matches.n;
        if (!vc_joints_at(joints, tape, position, &environment->matches))
            return false;
        environment->match_lists.at[position] = list_from(&environment->matches, first);
    }
    return vc_environment_restart(environment, NULL, 0);
}

bool vc_match_within(vc_environment *environment, const vc_joints *joints, uint32_t cell,
                     vc_match_list *out) {
    size_t first = environment->match_lists.at[environment->tape.n_letters].end;
    environment->matches.n = first;
    if (!vc_joints_within(joints, environment->tape, cell, &environment->matches))
        return false;
    *out = list_from(&environment->matches, first);
    return true;
}

bool vc_environment_restart(vc_environment *environment, const uint8_t *may_guess, unsigned beam) {
    environment->may_guess = may_guess;
    environment->phases =
        may_guess || environment->derives_anywhere ? ~0u : ~(unsigned)VC_PHASE_BASE;
    environment->pieces.n = environment->texts.n = environment->branches.n = 0;
    return vc_pruner_start(&environment->pruner, environment->tape.n_letters, beam, may_guess);
}

void vc_environment_release(vc_environment *environment) {
    vc_budget_give(environment->n_charged);
    environment->n_charged = 0;
    VC_VEC_FREE(environment->pieces);
    VC_VEC_FREE(environment->texts);
    VC_VEC_FREE(environment->match_lists);
    VC_VEC_FREE(environment->matches);
    VC_VEC_FREE(environment->hyphens);
    VC_VEC_FREE(environment->branches);
    vc_pruner_release(&environment->pruner);
}

/* ---- The interface: from the tape's start, to its end ---- */

static vce_status begin(const void *context, void *run, vce_data input, vce_steps *steps) {
    (void)context, (void)input;
    vc_environment *environment = run;
    const vc_letter *first = environment->tape.letters;
    uint64_t one = first->phonemes, two = first->with_next;
    if (one & vc_phoneme_bit('\'')) /* a half-verse may begin in the middle of a joint */
        one |= vc_phoneme_bit('a');
    if (first->phoneme == 'c' && first[1].phoneme == 'C')
        two |= vc_phoneme_bit('C');
    vc_piece start = {.annotation = VC_NO_ID, .rule = VC_NO_RULE};
    for (size_t n_read = 1; n_read <= 2; n_read++)
        for (uint64_t codes = n_read == 1 ? one : two; codes; codes &= codes - 1) {
            uint32_t cell = vc_cell(n_read, (unsigned)__builtin_ctzll(codes));
            if (vc_pruner_admits(&environment->pruner, cell, 0, false) &&
                !vc_add_step(environment, steps, cell, 0, start))
                return VCE_ERR_MEMORY;
        }
    return VCE_OK;
}

static bool is_at_pause(const void *context, void *environment, vce_data cell) {
    (void)context, (void)environment;
    return vc_cell_address(cell) == VC_PAUSE;
}

/* ---- Unknown words ---- */

bool vc_add_guesses(const vc_state *state, vc_environment *environment, uint32_t cell,
                    vce_steps *steps) {
    uint32_t position = vc_cell_position(cell);
    const vc_letter *next = &environment->tape.letters[position];
    bool is_inside = vc_cell_address(cell) == VC_NO_PHONEME;
    bool is_last = vc_gap_ends_guess(next->gap) || next->phoneme == '.';
    vc_piece piece = {.annotation = VC_NO_ID, .cut = position, .rule = VC_NO_RULE};
    if (is_inside && is_last) {
        piece.role = VC_ROLE_ENDING;
        piece.cost = next->gap == VC_GAP_HYPHEN ? VC_RAW_PART_COST : VC_RAW_END_COST;
        uint32_t to = vc_cell(position + 1, vc_phoneme_code(next->phoneme));
        return !(state->roles & 1u << VC_ROLE_ENDING) ||
               !vc_pruner_admits(&environment->pruner, to, piece.cost, false) ||
               vc_add_step(environment, steps, to, vc_symbol(VC_ROLE_ENDING, 1), piece);
    }
    uint32_t at = is_inside ? position : position - 1;
    if (!(state->roles & 1u << VC_ROLE_LETTER) || !environment->may_guess[at])
        return true;
    char letter = is_inside ? next->phoneme : VC_PHONEMES[vc_cell_address(cell)];
    /* a + ḷ is al, but no word begins so. */
    if ((letter == 'x' || letter == 'X') && environment->tape.letters[at].phoneme != letter)
        return true;
    char second = is_inside ? next[-1].phoneme : '.';
    char first =
        is_inside && position > 1 && !vc_gap_ends_guess(next[-1].gap) ? next[-2].phoneme : '.';
    piece.role = VC_ROLE_LETTER;
    piece.body = (uint32_t)environment->texts.n;
    piece.n_body = 1;
    piece.cost = (uint16_t)(vc_spelling_cost(state->machine->layers[0], first, second, letter) +
                            (is_inside ? 0 : VC_GUESS_COST));
    uint32_t to = vc_cell(at + 1, VC_NO_PHONEME);
    if (!vc_pruner_admits(&environment->pruner, to, piece.cost, true))
        return true;
    return VC_PUSH(environment->texts, letter) &&
           vc_add_step(environment, steps, to, vc_symbol(VC_ROLE_LETTER, 1), piece);
}

/* ---- Level 2 ---- */

static vc_status compile_automaton(vc_machine *machine, vc_error *err) {
    static const char *const phases[VC_N_PHASES] = {
        "noun",      "member",  "indeclinable", "verb",   "spare",   "bound",
        "bound_s",   "bound_n", "auxiliary",    "suffix", "preverb", "preverb_s",
        "preverb_n", "cvi",     "base",         "ending", "letter"};
    uint64_t letters[VC_N_SYMBOLS] = {0};
    for (unsigned role = 0; role < VC_N_LEXICAL_ROLES; role++)
        for (unsigned set = 0; set < 1u << VC_PHASES_IN_ROLE; set++)
            letters[vc_symbol(role, set)] = set << (VC_PHASES_IN_ROLE * role);
    letters[vc_symbol(VC_ROLE_LETTER, 1)] = VC_PHASE_LETTER;
    letters[vc_symbol(VC_ROLE_ENDING, 1)] = VC_PHASE_ENDING;

    const vc_file *file = vc_data_file("words.regex");
    vce_regex *regex = NULL;
    vce_automaton *positions = NULL;
    vce_error error = {0};
    vce_status status = vce_regex_parse(file->bytes, file->n_bytes, VCE_SYNTAX_NAMES, phases,
                                        VC_N_PHASES, &regex, &error);
    if (status == VCE_OK)
        status = vce_regex_compile(regex, VCE_POSITIONS, &positions, &error);
    if (status == VCE_OK)
        status = vce_determinise(positions, letters, VC_N_SYMBOLS, &machine->automaton, &error);
    vce_automaton_free(positions);
    vce_regex_free(regex);
    if (status == VCE_OK)
        return VC_OK;
    return status == VCE_ERR_MEMORY ? vc_fail_memory(err)
                                    : vc_fail(err, VC_ERR_FORMAT, "data/%s, line %u, column %u: %s",
                                              file->name, error.line, error.column, error.message);
}

static vce_status add_state(vc_machine *machine, uint32_t index, vc_level_one_fn *level_one) {
    vc_state *state = &machine->states[index];
    *state = (vc_state){.machine = machine,
                        .fan = machine->automaton->next + (size_t)index * VC_N_SYMBOLS};
    for (uint32_t symbol = 0; symbol < VC_N_SYMBOLS; symbol++)
        if (state->fan[symbol] != VCE_NO_STATE) {
            state->roles |= 1u << (symbol >> VC_PHASES_IN_ROLE);
        }
    for (unsigned phase = 0; phase < VC_N_LEXICAL_ROLES * VC_PHASES_IN_ROLE; phase++)
        if (state->fan[vc_symbol(phase / VC_PHASES_IN_ROLE, 1u << phase % VC_PHASES_IN_ROLE)] !=
            VCE_NO_STATE)
            state->phases |= 1u << phase;
    state->phases |= state->roles & 1u << VC_ROLE_ENDING ? VC_PHASE_ENDING : 0;
    vce_relation relation;
    vce_status status = level_one(state, &relation);
    if (status == VCE_OK && machine->automaton->terminal[index])
        status = vce_machine_mark(machine->kernel, index, VCE_TERMINAL);
    return status == VCE_OK
               ? vce_machine_add_fan(machine->kernel, index, relation, state->fan, VC_N_SYMBOLS)
               : status;
}

vc_status vc_machine_init(vc_machine *machine, const vc_layer *const *layers, size_t n_layers,
                          const vc_sandhi *sandhi, vc_level_one_fn *level_one, vc_error *err) {
    static const vce_relation_ops beginning = {.batch = begin};
    *machine = (vc_machine){.n_layers = n_layers, .sandhi = sandhi};
    if (n_layers == 0 || n_layers > VC_MAX_LAYERS)
        return vc_fail(err, VC_ERR_LIMIT, "a lexicon has from 1 to %d layers", VC_MAX_LAYERS);
    memcpy(machine->layers, layers, n_layers * sizeof *layers);
    if (!vc_joints_init(&machine->joints, sandhi))
        return vc_fail_memory(err);
    VC_TRY(compile_automaton(machine, err));
    uint32_t start = machine->automaton->n_states;
    machine->states = calloc(start, sizeof *machine->states);
    vce_status status =
        machine->states ? vce_machine_new(start + 1, &machine->kernel) : VCE_ERR_MEMORY;
    for (uint32_t index = 0; status == VCE_OK && index < start; index++)
        status = add_state(machine, index, level_one);
    if (status != VCE_OK || vce_machine_mark(machine->kernel, start, VCE_INITIAL) != VCE_OK ||
        vce_machine_add_arc(machine->kernel, start, (vce_relation){&beginning, NULL}, 0) != VCE_OK)
        return vc_fail_memory(err);
    vce_machine_set_accept(machine->kernel, is_at_pause, NULL);
    return VC_OK;
}

void vc_machine_release(vc_machine *machine) {
    vce_machine_free(machine->kernel);
    for (uint32_t i = 0; machine->states && i < machine->automaton->n_states; i++)
        vce_machine_free(machine->states[i].inner);
    free(machine->states);
    vce_dfa_free(machine->automaton);
    vc_joints_release(&machine->joints);
    *machine = (vc_machine){0};
}
