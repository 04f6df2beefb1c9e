/* given.c - the steps that read a given form. See given.h. */
#include "segmenter/machine/choices.h"

bool vc_given_form_of(const vc_machine *machine, const char *text, vc_given_form *out) {
    size_t n_phonemes = strlen(text);
    int ending = vc_sandhi_ending(machine->sandhi, text, n_phonemes);
    if (ending < 0)
        return false;
    *out = (vc_given_form){text, (uint8_t)(n_phonemes - machine->joints.endings[ending].n_phonemes),
                           (uint8_t)ending};
    for (size_t i = 0; i < machine->n_layers; i++) {
        const vc_layer *layer = machine->layers[i];
        uint32_t annotation;
        if (vc_aum_find(&layer->aums[VC_AUM_WORDS], text, out->n_body, out->ending, &annotation) &&
            VC_ROW(layer->costs, annotation)->phases & VC_FREE_PHASES)
            return false;
    }
    return true;
}

static int compare_forms(const void *left, const void *right) {
    const char *a = ((const vc_given_form *)left)->text, *b = ((const vc_given_form *)right)->text;
    return *a != *b ? (int)vc_phoneme_code(*a) - (int)vc_phoneme_code(*b) : strcmp(a, b);
}

void vc_given_sort(vc_given_forms *given) {
    if (given->forms.n > 1)
        qsort(given->forms.at, given->forms.n, sizeof *given->forms.at, compare_forms);
    for (uint32_t code = 0, i = 0; code <= VC_N_PHONEMES; code++) {
        while (i < given->forms.n && vc_phoneme_code(*given->forms.at[i].text) < code)
            i++;
        given->first[code] = i;
    }
}

/* Adds a step for each rule in the list that may end the form. */
static bool leave(const vc_chooser *by, const vc_given_form *form, vc_match_list list) {
    vc_environment *environment = by->environment;
    if (!(list.endings >> form->ending & 1))
        return true;
    vc_piece piece = {.annotation = VC_NO_ID,
                      .body = (uint32_t)environment->texts.n,
                      .cost = VC_GIVEN_FORM_COST,
                      .n_body = form->n_body,
                      .role = VC_ROLE_FREE};
    if (!VC_RESIZE(environment->texts, piece.body + form->n_body + 1u))
        return false;
    memcpy(environment->texts.at + piece.body, form->text, form->n_body);
    for (uint32_t i = list.first; i < list.end; i++) {
        const vc_match *match = &environment->matches.at[i];
        if (match->endings >> form->ending & 1 &&
            !vc_add_exits(by, piece, vc_symbol(VC_ROLE_FREE, VC_PHASE_NOUN | VC_PHASE_MEMBER),
                          match, form->ending))
            return false;
    }
    return true;
}

/* Reads the body from its nth phoneme on. The recursion is no deeper than the word is long. */
static bool follow(const vc_chooser *by, const vc_given_form *form, size_t nth, size_t position) {
    vc_tape tape = by->environment->tape;
    for (; position <= tape.n_letters; nth++, position++) {
        const vc_letter *letter = &tape.letters[position];
        if (letter->gap == VC_GAP_SPACE && !(nth == 1 && by->cell & VC_PAST_SPACE))
            break;
        if (nth == form->n_body)
            return leave(by, form, by->environment->match_lists.at[position]);
        uint64_t bit = vc_phoneme_bit(form->text[nth]);
        if (letter->with_next & bit && !follow(by, form, nth + 1, position + 2))
            return false;
        if (!(letter->phonemes & bit))
            break;
    }
    return true;
}

bool vc_add_given(const vc_state *state, vc_environment *environment, uint32_t cell,
                  vce_steps *steps) {
    const vc_given_forms *given = environment->given;
    unsigned address = vc_cell_address(cell);
    if (address >= VC_PAUSE || !(state->roles & 1u << VC_ROLE_FREE))
        return true;
    vc_chooser by = {state, environment, steps, cell, 0};
    for (uint32_t i = given->first[address]; i < given->first[address + 1]; i++) {
        const vc_given_form *form = &given->forms.at[i];
        vc_match_list within;
        if (form->n_body > 0
                ? !follow(&by, form, 1, vc_cell_position(cell))
                : !(vc_match_within(environment, &state->machine->joints, cell, &within) &&
                    leave(&by, form, within)))
            return false;
    }
    return vc_budget_work(given->first[address + 1] - given->first[address]);
}
