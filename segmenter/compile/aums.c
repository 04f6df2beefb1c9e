/* aums.c - gives each sorted form its annotation, and builds the aums. */
#include "segmenter/compile/compiler.h"

#include "segmenter/usage.h"

typedef struct {
    vc_compiler *compiler;
    vc_aum_builder *builder;
} building;

static vc_costs costs_of(const vc_compiler *compiler, const uint32_t *items, size_t n_items) {
    bool has_corpus = compiler->summary.at->n_tokens >= VC_ENOUGH_TOKENS;
    vc_costs costs = {0};
    float expected[VC_N_LEXICAL_ROLES] = {0}, as_ending = 0;
    for (size_t i = 0; i < n_items; i++) {
        unsigned phases = compiler->items.at[items[i]].phases;
        float weight = compiler->item_weights.at[items[i]];
        costs.phases |= (uint16_t)phases;
        as_ending += phases & VC_PHASE_ENDING ? weight : 0;
        for (unsigned role = 0; role < VC_N_LEXICAL_ROLES; role++)
            expected[role] += vc_role_phases(phases, role) ? weight : 0;
    }
    costs.cost[VC_ROLE_FREE] =
        as_ending > 0 ? vc_cost_of(as_ending / VC_NOMINAL_TOKENS)
                      : vc_unseen_cost(expected[VC_ROLE_FREE], VC_ROLE_FREE, has_corpus);
    costs.cost[VC_ROLE_BOUND] = vc_unseen_cost(expected[VC_ROLE_BOUND], VC_ROLE_BOUND, has_corpus);
    costs.cost[VC_ROLE_GLUED] = vc_cost_of(expected[VC_ROLE_GLUED] / VC_NOMINAL_TOKENS);
    return costs;
}

/* The annotation for a list of items, or VC_NO_ID if memory ran out. */
static uint32_t annotate(vc_compiler *compiler, const uint32_t *items, size_t n_items) {
    uint32_t id = vc_intern_add(&compiler->list_ids, items, n_items * sizeof *items);
    if (id == VC_NO_ID)
        return id;
    if (id == compiler->lists.n - 1) {
        for (size_t i = 0; i < n_items; i++)
            if (!VC_PUSH(compiler->members, items[i]))
                return VC_NO_ID;
        if (!VC_PUSH(compiler->lists, (uint32_t)compiler->members.n) ||
            !VC_PUSH(compiler->costs, costs_of(compiler, items, n_items)))
            return VC_NO_ID;
    }
    return (uint32_t)compiler->forms.n - 1 + id;
}

static vc_status add_form(void *context, const vc_sorted_form *form, vc_error *err) {
    building *job = context;
    size_t n_items = form->n_values;
    while (n_items > 0 && form->values[n_items - 1] & VC_IS_ATTESTED)
        n_items--;
    uint32_t annotation = VC_NO_ID;
    if (n_items > 0 && (annotation = annotate(job->compiler, form->values, n_items)) == VC_NO_ID)
        return vc_fail_memory(err);
    if (n_items < form->n_values) {
        uint32_t attested = form->values[n_items] & ~VC_IS_ATTESTED;
        job->compiler->forms.at[attested].annotation = annotation;
        annotation = attested;
    }
    return vc_aum_add(job->builder, form->codes, form->n_codes, form->ending, annotation)
               ? VC_OK
               : vc_fail_memory(err);
}

static vc_status build(vc_compiler *compiler, int aum, vc_aum_cells *cells, vc_error *err) {
    building job = {compiler, vc_aum_builder_new()};
    vc_status status = job.builder ? vc_sorter_drain(compiler->sorters[aum], add_form, &job, err)
                                   : vc_fail_memory(err);
    if (status == VC_OK && !vc_aum_finish(job.builder, cells, &compiler->summary.at->aums[aum]))
        status = vc_fail_memory(err);
    vc_aum_builder_free(job.builder);
    return status;
}

vc_status vc_compile_aums(vc_compiler *compiler, vc_error *err) {
    vc_progress_report(compiler->progress, "building aums", 0, 0);
    if (!VC_PUSH(compiler->lists, 0))
        return vc_fail_memory(err);
    vc_aum_cells words = {0}, endings = {0};
    vc_status status = build(compiler, VC_AUM_WORDS, &words, err);
    if (status == VC_OK)
        status = build(compiler, VC_AUM_ENDINGS, &endings, err);
    VC_MOVE(compiler->word_cells, words);
    VC_MOVE(compiler->ending_cells, endings);
    return status;
}
