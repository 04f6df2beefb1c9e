#include "segmenter/machine/suggest.h"

typedef struct {
    const vc_layer *layer;
    const char *body;
    size_t n_body;
    unsigned ending, best_cost;
    char *out;
    size_t n_out;
} searching;

/* Tries the body with `n_dropped` phonemes at `at` replaced by `added`, unless that is 0. `node` is
 * where the phonemes before `at` lead. */
static void try_edit(searching *job, vc_aum_node node, size_t at, size_t n_dropped, char added) {
    vc_aum rest = {job->layer->aums[VC_AUM_WORDS].cells,
                   added ? vc_aum_child(&node, vc_phoneme_code(added)) : node.address};
    size_t n_rest = job->n_body - at - n_dropped;
    uint32_t annotation;
    if (!vc_aum_find(&rest, job->body + at + n_dropped, n_rest, job->ending, &annotation))
        return;
    const vc_costs *costs = VC_ROW(job->layer->costs, annotation);
    if (!(costs->phases & VC_FREE_PHASES) || costs->cost[VC_ROLE_FREE] >= job->best_cost)
        return;
    job->best_cost = costs->cost[VC_ROLE_FREE];
    memcpy(job->out, job->body, at);
    job->out[at] = added;
    job->n_out = at + (added != '\0');
    memcpy(job->out + job->n_out, job->body + at + n_dropped, n_rest);
    job->n_out += n_rest;
}

static void search_layer(searching *job) {
    const vc_aum *aum = &job->layer->aums[VC_AUM_WORDS];
    vc_aum_node node = vc_aum_at(aum, aum->root);
    for (size_t at = 0; at <= job->n_body; at++) {
        for (uint64_t codes = node.arcs; codes; codes &= codes - 1)
            __builtin_prefetch(aum->cells + vc_aum_child(&node, (unsigned)__builtin_ctzll(codes)));
        for (unsigned code = 0; code < VC_N_PHONEMES; code++) {
            if (!(node.arcs >> code & 1))
                continue;
            try_edit(job, node, at, 0, VC_PHONEMES[code]);
            if (at < job->n_body && VC_PHONEMES[code] != job->body[at])
                try_edit(job, node, at, 1, VC_PHONEMES[code]);
        }
        if (at == job->n_body)
            return;
        try_edit(job, node, at, 1, '\0');
        if (!(node.arcs & vc_phoneme_bit(job->body[at])))
            return;
        node = vc_aum_at(aum, vc_aum_child(&node, vc_phoneme_code(job->body[at])));
    }
}

void vc_suggest(const vc_machine *machine, const char *form, size_t n_phonemes,
                char out[VC_PIECE_SIZE]) {
    *out = '\0';
    int index = n_phonemes >= VC_SHORTEST_MISSPELT && n_phonemes < VC_MAX_WORD
                    ? vc_sandhi_ending(machine->sandhi, form, n_phonemes)
                    : -1;
    if (index < 0)
        return;
    const vc_ending *ending = &machine->joints.endings[index];
    searching job = {NULL, form, n_phonemes - ending->n_phonemes, (unsigned)index, UINT8_MAX,
                     out,  0};
    for (size_t i = 0; i < machine->n_layers; i++) {
        job.layer = machine->layers[i];
        search_layer(&job);
    }
    if (job.best_cost < UINT8_MAX) {
        memcpy(out + job.n_out, ending->text, ending->n_phonemes);
        out[job.n_out + ending->n_phonemes] = '\0';
    }
}
