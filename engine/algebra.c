/* algebra.c - relations made of relations.
 *
 * Union, composition and star are small machines, so they need no streams of their own: the
 * reactive engine enters them as it enters any inner machine, with the strategy of the run. */
#include "machine.h"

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
