/* The sorter of forms, against qsort. */
#include "segmenter/compile/sorter.h"
#include "base/vec.h"
#include "tests/random.h"
#include "text/phoneme.h"

#include <criterion/criterion.h>

typedef struct {
    uint8_t codes[VC_MAX_WORD];
    size_t n_codes;
    unsigned ending;
    uint32_t value;
} record;

typedef VC_VEC(record) records;

static int by_form(const record *a, const record *b) {
    int order = memcmp(a->codes, b->codes, a->n_codes < b->n_codes ? a->n_codes : b->n_codes);
    order = order ? order : (int)a->n_codes - (int)b->n_codes;
    return order ? order : (int)a->ending - (int)b->ending;
}

static int by_form_and_value(const void *left, const void *right) {
    const record *a = left, *b = right;
    return by_form(a, b) ? by_form(a, b) : (a->value > b->value) - (a->value < b->value);
}

static vc_status collect(void *context, const vc_sorted_form *form, vc_error *err) {
    records *out = context;
    record next = {.n_codes = form->n_codes, .ending = form->ending};
    memcpy(next.codes, form->codes, form->n_codes);
    if (out->n > 0 && by_form(&out->at[out->n - 1], &next) == 0)
        return vc_fail(err, VC_ERR_ARGUMENT, "a form came twice");
    for (size_t i = 0; i < form->n_values; i++) {
        next.value = form->values[i];
        if (!VC_PUSH(*out, next))
            return vc_fail_memory(err);
    }
    return VC_OK;
}

/* Few letters fill the buckets past what insertion sorts; a long shared start deepens the radix. */
static void add_random(vc_sorter *sorter, records *added, uint64_t random) {
    const char *letters = one_in(&random, 3) ? VC_PHONEMES : "aLk";
    size_t n_shared = one_in(&random, 4) ? VC_MAX_WORD - 6 : 0;
    for (size_t n_left = 1 + below(&random, 3000); n_left > 0; n_left--) {
        char body[VC_MAX_WORD];
        record next = {.n_codes = n_shared + below(&random, 7),
                       .ending = (unsigned)below(&random, 4) * 21,
                       .value = (uint32_t)vc_mix(below(&random, 6))};
        for (size_t i = 0; i < next.n_codes; i++) {
            body[i] = i < n_shared ? 'r' : one_of(&random, letters);
            next.codes[i] = (uint8_t)vc_phoneme_code(body[i]);
        }
        if (!vc_sorter_add(sorter, body, next.n_codes, next.ending, next.value) ||
            !VC_PUSH(*added, next))
            abort();
    }
}

Test(sorter, gives_the_order_of_qsort_with_each_value_once) {
    vc_sorter *sorter = vc_sorter_new(); /* one for all seeds, since draining must empty it */
    cr_assert_not_null(sorter);
    records added = {0}, drained = {0};
    for (unsigned seed = 0; seed < 40; seed++) {
        added.n = drained.n = 0;
        add_random(sorter, &added, seed);
        qsort(added.at, added.n, sizeof(record), by_form_and_value);
        vc_error err;
        cr_assert_eq(vc_sorter_drain(sorter, collect, &drained, &err), VC_OK, "seed %u: %s", seed,
                     err.message);
        size_t n_distinct = 0;
        for (size_t i = 0; i < added.n; i++) {
            if (i > 0 && by_form_and_value(&added.at[i - 1], &added.at[i]) == 0)
                continue;
            if (n_distinct == drained.n || by_form_and_value(&added.at[i], &drained.at[n_distinct]))
                cr_assert_fail("seed %u: record %zu differs", seed, n_distinct);
            n_distinct++;
        }
        cr_assert_eq(drained.n, n_distinct, "seed %u", seed);
    }
    VC_VEC_FREE(added);
    VC_VEC_FREE(drained);
    vc_sorter_free(sorter);
}
