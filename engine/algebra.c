/* algebra.c - relations made of relations.
 *
 * Union, composition and star are small machines, so they need no streams of their own: the
 * reactive engine enters them as it enters any inner machine, with the strategy of the run. */
#include "machine.h"
#include "support.h"

static vce_status keep(const void *context, void *environment, vce_step *step) {
    (void)context, (void)environment, (void)step;
    return VCE_OK;
}

vce_relation vce_identity(void) {
    static const vce_relation_ops ops = {.apply = keep};
    return (vce_relation){&ops, NULL};
}

/* The engines recognise vce_characteristic_ops and do not call them. They serve a relation
 * that wraps a characteristic one, and are fair so that the wrapper can be. */
enum { MOVES_PER_TURN = 64 };

static vce_status start_run(const void *context, void *environment, vce_data data, void *cursor) {
    vce_run *run;
    vce_status status = vce_run_new(&run);
    if (status == VCE_OK)
        status = vce_run_start(run, context, VCE_CANTOR, environment, data, NULL);
    if (status == VCE_OK)
        *(vce_run **)cursor = run;
    else
        vce_run_free(run);
    return status;
}

static vce_status continue_run(const void *context, void *environment, void *cursor,
                               vce_step *step) {
    (void)context, (void)environment;
    return vce_run_next(*(vce_run **)cursor, MOVES_PER_TURN, step, NULL);
}

static void end_run(const void *context, void *cursor) {
    (void)context;
    vce_run_free(*(vce_run **)cursor);
}

const vce_relation_ops vce_characteristic_ops = {
    .cursor_size = sizeof(vce_run *), .start = start_run, .next = continue_run, .release = end_run};

vce_relation vce_characteristic(const vce_machine *machine) {
    return (vce_relation){&vce_characteristic_ops, machine};
}

vce_status vce_union(const vce_relation *relations, uint32_t n_relations, vce_machine **out) {
    vce_status status = vce_machine_new(2, out);
    if (status != VCE_OK)
        return status;
    vce_machine_mark(*out, 0, VCE_INITIAL);
    vce_machine_mark(*out, 1, VCE_TERMINAL);
    for (uint32_t i = 0; i < n_relations; i++)
        vce_machine_add_arc(*out, 0, relations[i], 1);
    return vce_machine_deliver(*out, out, NULL);
}

vce_status vce_compose(const vce_relation *relations, uint32_t n_relations, vce_machine **out) {
    *out = NULL;
    vce_status status =
        n_relations < VCE_MAX_STATES ? vce_machine_new(n_relations + 1, out) : VCE_ERR_LIMIT;
    if (status != VCE_OK)
        return status;
    vce_machine_mark(*out, 0, VCE_INITIAL);
    vce_machine_mark(*out, n_relations, VCE_TERMINAL);
    for (uint32_t i = 0; i < n_relations; i++)
        vce_machine_add_arc(*out, i, relations[i], i + 1);
    return vce_machine_deliver(*out, out, NULL);
}

vce_status vce_star(vce_relation relation, vce_machine **out) {
    vce_status status = vce_machine_new(1, out);
    if (status != VCE_OK)
        return status;
    vce_machine_mark(*out, 0, VCE_INITIAL | VCE_TERMINAL);
    vce_machine_add_arc(*out, 0, relation, 0);
    return vce_machine_deliver(*out, out, NULL);
}
