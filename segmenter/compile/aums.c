/* aums.c - gives each sorted form its annotation, and builds the aums. */
#include "segmenter/compile/compiler.h"

#include "base/hash.h"
#include "segmenter/layer/usage.h"

enum { N_FAVOURED = 40000 }; /* the commonest forms, whose nodes are kept together for the cache */

enum { N_RECENT = 1 << 15 };

typedef struct {
    uint64_t key; /* a hash of some weighed items; 0 if the slot is empty */
    uint32_t annotation;
} recent_annotation;

typedef struct {
    vc_compiler *compiler;
    vc_aum_builder *builder;
    vc_intern lists, annotations;
    VC_VEC(uint32_t) places; /* by list: where it is in `members` */
    VC_VEC(uint32_t) items;
    VC_VEC(recent_annotation) recent; /* by the low bits of the key */
} building;

static vc_costs costs_of(const vc_compiler *compiler, const uint32_t *items, size_t n_items) {
    const vc_estimator *estimator = vc_compiler_estimator(compiler);
    vc_costs costs = {0};
    float expected[VC_N_LEXICAL_ROLES] = {0}, as_ending = 0, of_users = 0;
    float in_derivation[VC_N_LEXICAL_ROLES] = {0};
    for (size_t i = 0; i < n_items; i++) {
        unsigned phases = compiler->items.at[compiler->weighed.at[items[i]].item].phases;
        float weight = compiler->weighed.at[items[i]].weight;
        costs.phases |= (uint16_t)phases;
        as_ending += phases & VC_PHASE_ENDING ? weight : 0;
        if (compiler->weighed.at[items[i]].is_users && vc_role_phases(phases, VC_ROLE_FREE))
            of_users += weight;
        unsigned deriving = phases & (VC_PHASE_BASE | VC_PHASE_SUFFIX);
        for (unsigned role = 0; role < VC_N_LEXICAL_ROLES; role++) {
            expected[role] += vc_role_phases(phases & ~deriving, role) ? weight : 0;
            in_derivation[role] +=
                vc_role_phases(deriving, role) ? weight * VC_DERIVATION_HEAD_START : 0;
        }
    }
    /* A role has one cost. A suffix may be spelled like a rare verb form (tamam), and keeps its
     * own. But a common base must not make the cvi stem of the same letters cheap. */
    expected[VC_ROLE_BOUND] =
        fmaxf(estimator->unseen_bound(expected[VC_ROLE_BOUND]), in_derivation[VC_ROLE_BOUND]);
    if (!(expected[VC_ROLE_GLUED] > 0))
        expected[VC_ROLE_GLUED] = in_derivation[VC_ROLE_GLUED];
    costs.cost[VC_ROLE_FREE] = vc_cost_of_count(
        as_ending > 0 ? as_ending
                      : fmaxf(of_users, estimator->unseen_free(expected[VC_ROLE_FREE])));
    costs.cost[VC_ROLE_BOUND] = vc_cost_of_count(expected[VC_ROLE_BOUND]);
    costs.cost[VC_ROLE_GLUED] = vc_cost_of_count(expected[VC_ROLE_GLUED]);
    /* Rounds to half a nat. The counts are no finer, and more digits would stop subtrees being
     * shared. */
    for (unsigned role = 0; role < VC_N_LEXICAL_ROLES; role++)
        costs.cost[role] -= costs.cost[role] % (VC_COST_UNIT / 2);
    return costs;
}

/* Where the items are listed in `members`, or VC_NO_ID if memory ran out. */
static uint32_t list_items(building *job, const uint32_t *weighed, size_t n_items) {
    vc_compiler *compiler = job->compiler;
    if (!VC_RESIZE(job->items, n_items))
        return VC_NO_ID;
    for (size_t i = 0; i < n_items; i++) {
        uint32_t item = compiler->weighed.at[weighed[i]].item;
        size_t place = i;
        for (; place > 0 && job->items.at[place - 1] > item; place--)
            job->items.at[place] = job->items.at[place - 1];
        job->items.at[place] = item;
    }
    uint32_t id = vc_intern_add(&job->lists, job->items.at, n_items * sizeof *job->items.at);
    if (id != job->places.n)
        return id == VC_NO_ID ? id : job->places.at[id];
    size_t place = compiler->members.n;
    if (!VC_PUSH(job->places, (uint32_t)place) ||
        !VC_RESIZE(compiler->members, place + 1 + n_items))
        return VC_NO_ID;
    compiler->members.at[place] = (uint32_t)n_items;
    memcpy(compiler->members.at + place + 1, job->items.at, n_items * sizeof *job->items.at);
    return (uint32_t)place;
}

/* The annotation for some weighed items, or VC_NO_ID if memory ran out. */
static uint32_t annotate(building *job, const uint32_t *weighed, size_t n_items) {
    vc_compiler *compiler = job->compiler;
    vc_costs costs = costs_of(compiler, weighed, n_items);
    uint32_t key[2] = {list_items(job, weighed, n_items)};
    memcpy(&key[1], costs.cost, sizeof key[1]);
    uint32_t id = vc_intern_add(&job->annotations, key, sizeof key);
    if (key[0] == VC_NO_ID || id == VC_NO_ID ||
        (id == compiler->lists.n &&
         !(VC_PUSH(compiler->lists, key[0]) && VC_PUSH(compiler->costs, costs))))
        return VC_NO_ID;
    return (uint32_t)compiler->forms.n - 1 + id;
}

/* The same few sets of items come again and again, so their annotations are remembered. */
static uint32_t annotate_quickly(building *job, const uint32_t *weighed, size_t n_items) {
    uint64_t key = vc_mix(n_items);
    for (size_t i = 0; i < n_items; i++)
        key = vc_mix(key + weighed[i]);
    recent_annotation *slot = &job->recent.at[key % N_RECENT];
    if (slot->key != key || key == 0)
        *slot = (recent_annotation){key, annotate(job, weighed, n_items)};
    return slot->annotation;
}

static vc_status add_form(void *context, const vc_sorted_form *form, vc_error *err) {
    building *job = context;
    size_t n_items = form->n_values;
    while (n_items > 0 && form->values[n_items - 1] & VC_IS_ATTESTED)
        n_items--;
    uint32_t annotation = VC_NO_ID;
    if (n_items > 0 && (annotation = annotate_quickly(job, form->values, n_items)) == VC_NO_ID)
        return vc_fail_memory(err);
    if (n_items < form->n_values) {
        uint32_t attested = form->values[n_items] & ~VC_IS_ATTESTED;
        job->compiler->forms.at[attested].annotation = annotation;
        annotation = attested;
    }
    if (!vc_aum_add(job->builder, form->codes, form->n_codes, form->ending, annotation))
        return vc_fail_memory(err);
    if (n_items < form->n_values && annotation < N_FAVOURED)
        vc_aum_favour(job->builder);
    return VC_OK;
}

static vc_status build(building *job, int aum, vc_aum_cells *cells, vc_error *err) {
    job->builder = vc_aum_builder_new();
    vc_status status = job->builder ? vc_form_set_build(job->compiler->form_sets[aum], job->builder,
                                                        add_form, job, err)
                                    : vc_fail_memory(err);
    vc_form_set_free(job->compiler->form_sets[aum]);
    job->compiler->form_sets[aum] = NULL;
    if (status == VC_OK &&
        !vc_aum_finish(job->builder, cells, &job->compiler->summary.at->aums[aum]))
        status = vc_fail_memory(err);
    vc_aum_builder_free(job->builder);
    return status;
}

vc_status vc_compile_aums(vc_compiler *compiler, vc_error *err) {
    vc_progress_report(compiler->settings.progress, "building aums", 0, 0);
    building job = {.compiler = compiler};
    vc_aum_cells words = {0}, endings = {0};
    if (!VC_RESIZE(job.recent, (size_t)N_RECENT))
        return vc_fail_memory(err);
    memset(job.recent.at, 0, N_RECENT * sizeof *job.recent.at);
    vc_status status = build(&job, VC_AUM_WORDS, &words, err);
    if (status == VC_OK)
        status = build(&job, VC_AUM_ENDINGS, &endings, err);
    vc_intern_release(&job.lists);
    vc_intern_release(&job.annotations);
    VC_VEC_FREE(job.places);
    VC_VEC_FREE(job.items);
    VC_VEC_FREE(job.recent);
    VC_MOVE(compiler->word_cells, words);
    VC_MOVE(compiler->ending_cells, endings);
    return status;
}
