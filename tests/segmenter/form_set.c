/* The form set, against listing every form, sorting them and adding them one by one. */
#include "segmenter/compile/form_set.h"
#include "tests/random.h"

#include <criterion/criterion.h>

typedef struct {
    char text[VC_MAX_WORD];
    size_t n_phonemes;
    unsigned ending;
    uint32_t value;
} record;

typedef VC_VEC(record) records;

#define MUST(condition) ((condition) ? (void)0 : abort())

static int by_form(const record *a, const record *b) {
    for (size_t i = 0; i < a->n_phonemes && i < b->n_phonemes; i++)
        if (a->text[i] != b->text[i])
            return (int)vc_phoneme_code(a->text[i]) - (int)vc_phoneme_code(b->text[i]);
    int order = (int)a->n_phonemes - (int)b->n_phonemes;
    return order ? order : (int)a->ending - (int)b->ending;
}

static int by_form_and_value(const void *left, const void *right) {
    const record *a = left, *b = right;
    return by_form(a, b) ? by_form(a, b) : (a->value > b->value) - (a->value < b->value);
}

typedef struct {
    vc_aum_builder *builder;
    size_t n_visited;
} building;

/* The annotation is a hash of the values in their order. */
static vc_status add_form(void *context, const vc_sorted_form *form, vc_error *err) {
    (void)err;
    building *job = context;
    job->n_visited++;
    uint32_t annotation = (uint32_t)vc_hash(form->values, form->n_values * sizeof *form->values);
    MUST(vc_aum_add(job->builder, form->codes, form->n_codes, form->ending, annotation));
    if (form->values[form->n_values - 1] & VC_UNSHARED_VALUE)
        vc_aum_favour(job->builder);
    return VC_OK;
}

static void add_one_by_one(records *all, building *job) {
    VC_VEC(uint32_t) values = {0};
    qsort(all->at, all->n, sizeof(record), by_form_and_value);
    for (size_t i = 0; i < all->n; i++) {
        const record *form = &all->at[i];
        if (values.n == 0 || values.at[values.n - 1] != form->value)
            MUST(VC_PUSH(values, form->value));
        if (i + 1 < all->n && by_form(form, form + 1) == 0)
            continue;
        uint8_t codes[VC_MAX_WORD];
        for (size_t k = 0; k < form->n_phonemes; k++)
            codes[k] = (uint8_t)vc_phoneme_code(form->text[k]);
        add_form(job, &(vc_sorted_form){codes, form->n_phonemes, form->ending, values.at, values.n},
                 NULL);
        values.n = 0;
    }
    VC_VEC_FREE(values);
}

static record random_text(uint64_t *random, const char *letters, size_t n_shared, size_t n_most) {
    record text = {.n_phonemes = n_shared + below(random, n_most + 1),
                   .ending = (unsigned)below(random, 4) * 21,
                   .value = (uint32_t)below(random, 4)};
    for (size_t i = 0; i < text.n_phonemes; i++)
        text.text[i] = i < n_shared ? 'r' : one_of(random, letters);
    return text;
}

/* With few letters, prefixes run into each other's suffixes. A long shared start makes the walk as
 * deep as it can be. */
static void add_random(vc_form_set *set, records *all, uint64_t random) {
    enum { N_LISTS = 4, MAX_SUFFIXES = 12 };
    const char *letters = one_in(&random, 3) ? VC_PHONEMES : "aLk";
    size_t n_shared = one_in(&random, 4) ? VC_MAX_WORD - 9 : 0, n_suffixes[N_LISTS];
    record suffixes[N_LISTS][MAX_SUFFIXES];
    uint32_t lists[N_LISTS];
    for (size_t i = 0; i < N_LISTS; i++) {
        n_suffixes[i] = below(&random, MAX_SUFFIXES + 1);
        for (record *suffix = suffixes[i]; suffix < suffixes[i] + n_suffixes[i]; suffix++) {
            *suffix = random_text(&random, letters, 0, 3);
            MUST(vc_form_set_suffix(set, suffix->text, suffix->n_phonemes, suffix->ending,
                                    suffix->value));
        }
        MUST((lists[i] = vc_form_set_end_list(set)) != VC_NO_ID);
    }
    for (size_t n_left = 50 + below(&random, 500); n_left > 0; n_left--) {
        record prefix = random_text(&random, letters, n_shared, 6);
        if (one_in(&random, 8)) {
            prefix.value |= one_in(&random, 2) ? VC_UNSHARED_VALUE : 0;
            MUST(vc_form_set_single(set, prefix.text, prefix.n_phonemes, prefix.ending,
                                    prefix.value));
            MUST(VC_PUSH(*all, prefix));
            continue;
        }
        size_t list = below(&random, N_LISTS);
        MUST(vc_form_set_family(set, prefix.text, prefix.n_phonemes, lists[list], prefix.value));
        for (size_t i = 0; i < n_suffixes[list]; i++) {
            record form = prefix;
            const record *suffix = &suffixes[list][i];
            memcpy(form.text + form.n_phonemes, suffix->text, suffix->n_phonemes);
            form.n_phonemes += suffix->n_phonemes;
            form.ending = suffix->ending;
            form.value += suffix->value;
            MUST(VC_PUSH(*all, form));
        }
    }
}

Test(form_set, builds_the_aum_of_its_sorted_forms_without_visiting_them_all) {
    size_t n_forms = 0, n_visited = 0;
    for (unsigned seed = 0; seed < 60; seed++) {
        vc_form_set *set = vc_form_set_new();
        building fast = {vc_aum_builder_new(), 0}, slow = {vc_aum_builder_new(), 0};
        MUST(set && fast.builder && slow.builder);
        records all = {0};
        add_random(set, &all, seed);
        add_one_by_one(&all, &slow);
        cr_assert_eq(vc_form_set_build(set, fast.builder, add_form, &fast, NULL), VC_OK);

        vc_aum_cells got = {0}, expected = {0};
        vc_aum_shape got_shape, expected_shape;
        MUST(vc_aum_finish(fast.builder, &got, &got_shape) &&
             vc_aum_finish(slow.builder, &expected, &expected_shape));
        cr_assert(got.n == expected.n && !memcmp(got.at, expected.at, got.n * sizeof *got.at),
                  "seed %u", seed);
        cr_assert(!memcmp(&got_shape, &expected_shape, sizeof got_shape), "seed %u", seed);
        n_forms += slow.n_visited;
        n_visited += fast.n_visited;
        VC_VEC_FREE(got);
        VC_VEC_FREE(expected);
        VC_VEC_FREE(all);
        vc_aum_builder_free(fast.builder);
        vc_aum_builder_free(slow.builder);
        vc_form_set_free(set);
    }
    cr_assert_lt(n_visited, n_forms);
}
