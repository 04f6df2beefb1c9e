#include "segmenter/corrections/guess.h"

#include "segmenter/layer/spelling.h"
#include <math.h>
#include <stdio.h>

/* A longer ending leaves fewer letters to be spelled as a stem, which is what makes it likelier. */
bool vc_guess_form(const vc_machine *machine, const char *form,
                   bool (*visit)(void *context, const vc_guess *guess), void *context) {
    const vc_layer *layer = machine->layers[0];
    size_t n_phonemes = strlen(form);
    int ending = vc_sandhi_suffix(machine->sandhi, form, n_phonemes);
    size_t n_body = ending < 0 ? 0 : n_phonemes - machine->joints.endings[ending].n_phonemes;
    unsigned spared = 0; /* the cost of spelling the letters of the body that the ending takes */
    for (size_t n_stem = n_body; n_stem > 0; n_stem--) {
        uint32_t annotation;
        size_t n_items = 0;
        const uint32_t *items = vc_aum_find(&layer->aums[VC_AUM_ENDINGS], form + n_stem,
                                            n_body - n_stem, (unsigned)ending, &annotation)
                                    ? vc_layer_items(layer, annotation, &n_items)
                                    : NULL;
        for (size_t i = 0; i < n_items; i++) {
            const vc_inflection *item = VC_ROW(layer->items, items[i]);
            char lemma[VC_PIECE_SIZE];
            snprintf(lemma, sizeof lemma, "%.*s%s", (int)n_stem, form,
                     vc_layer_string(layer, item->paradigm));
            float share = layer->probabilities[item->cost] * expf((float)spared / VC_COST_UNIT);
            if (!visit(context, &(vc_guess){lemma, item->tag, share}))
                return false;
        }
        spared += vc_spelling_cost(layer, n_stem > 2 ? form[n_stem - 3] : '.',
                                   n_stem > 1 ? form[n_stem - 2] : '.', form[n_stem - 1]);
    }
    return true;
}

typedef struct {
    char *lemma;
    vc_tag tag;
    float share;
} best_guess;

static bool keep_best(void *context, const vc_guess *guess) {
    best_guess *best = context;
    if (guess->share > best->share) {
        snprintf(best->lemma, VC_PIECE_SIZE, "%s", guess->lemma);
        best->tag = guess->tag;
        best->share = guess->share;
    }
    return true;
}

bool vc_guess_noun(const vc_machine *machine, const char *form, char lemma[VC_PIECE_SIZE]) {
    vc_given_form given;
    best_guess best = {lemma, 0, 0};
    if (vc_given_form_of(machine, form, &given))
        vc_guess_form(machine, form, keep_best, &best);
    return vc_tag_get(best.tag, VC_POS) == VC_NOUN || vc_tag_get(best.tag, VC_POS) == VC_ADJ;
}
