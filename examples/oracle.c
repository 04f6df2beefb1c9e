/* oracle.c - a machine that asks an oracle, and so decides any predicate in one step.
 *
 * Huet, "Automates, machines, moteurs réactifs", 2.7: two states, and one arc that is the
 * identity on the data that satisfy the predicate. Ours is "is prime". Given an interface whose
 * input relation is an endless stream, the same kernel enumerates the primes. */
#include <inttypes.h>
#include <string.h>

#include "example.h"

static vce_status if_prime(const void *context, void *environment, vce_step *step) {
    (void)context, (void)environment;
    for (vce_data divisor = 2; divisor * divisor <= step->data; divisor++)
        if (step->data % divisor == 0)
            return VCE_END;
    return step->data >= 2 ? VCE_OK : VCE_END;
}

static vce_status start_counting(const void *context, void *environment, vce_data data,
                                 void *cursor) {
    (void)context, (void)environment;
    *(vce_data *)cursor = data;
    return VCE_OK;
}

static vce_status count(const void *context, void *environment, void *cursor, vce_step *step) {
    (void)context, (void)environment;
    step->data = (*(vce_data *)cursor)++;
    return VCE_OK;
}

static const vce_relation_ops oracle = {.apply = if_prime};
static const vce_relation_ops at_least = {
    .cursor_size = sizeof(vce_data), .start = start_counting, .next = count};

int main(int argc, char **argv) {
    bool enumerates = argc == 3 && strcmp(argv[1], "--first") == 0;
    if (argc != 2 && !enumerates)
        usage("oracle NUMBER | oracle --first N");
    uint64_t number = parse_number(argv[argc - 1], UINT32_MAX);

    vce_machine *machine;
    check(vce_machine_new(2, &machine), NULL);
    vce_machine_mark(machine, 0, VCE_INITIAL);
    vce_machine_mark(machine, 1, VCE_TERMINAL);
    vce_machine_add_arc(machine, 0, (vce_relation){&oracle, NULL}, 1);
    if (enumerates)
        vce_machine_add_interface(machine, (vce_relation){&at_least, NULL}, vce_identity());

    vce_run *run = start(machine, VCE_CANTOR, NULL, enumerates ? 0 : number);
    if (enumerates)
        for (vce_step prime; number-- > 0 && next_solution(run, &prime);)
            printf("%" PRIu64 "\n", prime.data);
    else
        puts(next_solution(run, NULL) ? "accepted" : "rejected");
    vce_run_free(run);
    vce_machine_free(machine);
    return 0;
}
