/* The minimal DAG, against the sorted list that it was built from. */
#include "lexicon/aum.h"
#include "base/buffer.h"
#include "base/intern.h"
#include "tests/random.h"

#include <criterion/criterion.h>

enum { LONGEST = 6, MOST_FORMS = 300, N_SEEDS = 150 };

/* In the order of their codes, from both ends of the alphabet. */
static const char letters[] = "aOkL";
static const unsigned endings[] = {0, 31, 32, 63};

typedef struct {
    char body[VC_MAX_WORD + 1];
    unsigned ending;
    uint32_t value;
} form;

typedef struct {
    form forms[MOST_FORMS];
    size_t n_forms;
    vc_aum_cells cells;
    vc_aum_shape shape;
    vc_aum aum;
} sample;

static int in_order(const void *left, const void *right) {
    const form *a = left, *b = right;
    size_t i = 0;
    while (a->body[i] && a->body[i] == b->body[i])
        i++;
    if (a->body[i] && b->body[i])
        return (int)vc_phoneme_code(a->body[i]) - (int)vc_phoneme_code(b->body[i]);
    return a->body[i] != b->body[i] ? a->body[i] - b->body[i] : (int)a->ending - (int)b->ending;
}

static void build(sample *list) {
    qsort(list->forms, list->n_forms, sizeof(form), in_order);
    vc_aum_builder *builder = vc_aum_builder_new();
    cr_assert_not_null(builder);
    for (const form *next = list->forms; next < list->forms + list->n_forms; next++) {
        uint8_t codes[VC_MAX_WORD];
        for (size_t i = 0; next->body[i]; i++)
            codes[i] = (uint8_t)vc_phoneme_code(next->body[i]);
        cr_assert(vc_aum_add(builder, codes, strlen(next->body), next->ending, next->value));
    }
    cr_assert(vc_aum_finish(builder, &list->cells, &list->shape));
    vc_aum_builder_free(builder);
    cr_assert(vc_aum_view(list->cells.at, list->cells.n, (uint32_t)list->shape.root, &list->aum));
}

static form random_form(uint64_t *random, size_t variety) {
    form made = {.ending = endings[below(random, variety)],
                 .value = (uint32_t)-below(random, variety)};
    for (size_t i = below(random, LONGEST + 1); i-- > 0;)
        made.body[i] = letters[below(random, variety < 2 ? 2 : variety)];
    return made;
}

static const form *listed(const sample *list, const form *wanted) {
    for (size_t i = 0; i < list->n_forms; i++)
        if (in_order(&list->forms[i], wanted) == 0)
            return &list->forms[i];
    return NULL;
}

/* With little variety there is much to share. Seed 0 gives the empty list. */
static void make_sample(sample *list, uint64_t seed) {
    *list = (sample){0};
    size_t n_tries = seed ? 1 + below(&seed, MOST_FORMS) : 0, variety = 1 + below(&seed, 4);
    while (n_tries-- > 0) {
        form made = random_form(&seed, variety);
        if (!listed(list, &made))
            list->forms[list->n_forms++] = made;
    }
    build(list);
}

static size_t count_forms(const vc_aum *aum, uint32_t address, vc_intern *visited) {
    vc_intern_add(visited, &address, sizeof address);
    vc_aum_node node = vc_aum_at(aum, address);
    size_t n_forms = (size_t)__builtin_popcountll(node.endings);
    for (unsigned code = 0; code < VC_NO_PHONEME; code++)
        if (node.arcs >> code & 1)
            n_forms += count_forms(aum, vc_aum_child(&node, code), visited);
    return n_forms;
}

Test(aum, accepts_exactly_its_words_with_their_values) {
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        sample list;
        make_sample(&list, seed);
        uint64_t random = ~(uint64_t)seed;
        for (size_t i = 0; i < list.n_forms + 200; i++) {
            form asked = i < list.n_forms ? list.forms[i] : random_form(&random, 4);
            const form *expected = listed(&list, &asked);
            uint32_t value = 7;
            bool found =
                vc_aum_find(&list.aum, asked.body, strlen(asked.body), asked.ending, &value);
            cr_assert(expected ? found && value == expected->value : !found, "seed %u: %s|%u", seed,
                      asked.body, asked.ending);
        }
        vc_intern visited = {0};
        cr_assert_eq(count_forms(&list.aum, list.aum.root, &visited), list.n_forms, "seed %u",
                     seed);
        cr_assert_eq(list.shape.n_forms, list.n_forms, "seed %u", seed);
        vc_intern_release(&visited);
        VC_VEC_FREE(list.cells);
    }
}

/* All that can follow a prefix, written out. */
static void add_right_language(const sample *list, const char *prefix, size_t n_prefix,
                               vc_intern *languages) {
    vc_buffer language = {0};
    for (const form *next = list->forms; next < list->forms + list->n_forms; next++)
        if (strncmp(next->body, prefix, n_prefix) == 0)
            vc_buffer_printf(&language, "%s|%u=%u ", next->body + n_prefix, next->ending,
                             next->value);
    vc_intern_add(languages, language.bytes, language.n_bytes);
    vc_buffer_release(&language);
}

Test(aum, has_one_node_for_each_distinct_right_language) {
    size_t n_saved = 0;
    for (unsigned seed = 1; seed < N_SEEDS; seed++) {
        sample list;
        make_sample(&list, seed);
        vc_intern prefixes = {0}, languages = {0}, visited = {0};
        for (const form *next = list.forms; next < list.forms + list.n_forms; next++) {
            for (size_t n = 0; n <= strlen(next->body); n++) {
                size_t n_known = prefixes.keys.n;
                if (vc_intern_add(&prefixes, next->body, n) == n_known)
                    add_right_language(&list, next->body, n, &languages);
            }
        }
        count_forms(&list.aum, list.aum.root, &visited);
        cr_assert_eq(visited.keys.n, languages.keys.n, "seed %u", seed);
        cr_assert_eq(list.shape.n_shared_nodes, languages.keys.n, "seed %u", seed);
        cr_assert_eq(list.shape.n_trie_nodes, prefixes.keys.n, "seed %u", seed);
        n_saved += prefixes.keys.n - languages.keys.n;
        vc_intern_release(&prefixes);
        vc_intern_release(&languages);
        vc_intern_release(&visited);
        VC_VEC_FREE(list.cells);
    }
    cr_assert_gt(n_saved, N_SEEDS, "the samples share too little to prove anything");
}

Test(aum, holds_the_longest_word_and_the_fullest_node) {
    sample list = {0};
    for (unsigned ending = 0; ending < 64; ending++)
        list.forms[list.n_forms++] = (form){"", ending, ending};
    for (unsigned code = 0; code < VC_N_PHONEMES; code++) {
        list.forms[list.n_forms].value = 100 + code;
        memset(list.forms[list.n_forms++].body, VC_PHONEMES[code], VC_MAX_WORD);
    }
    build(&list);
    for (const form *next = list.forms; next < list.forms + list.n_forms; next++) {
        uint32_t value;
        cr_assert(vc_aum_find(&list.aum, next->body, strlen(next->body), next->ending, &value));
        cr_assert_eq(value, next->value);
    }
    VC_VEC_FREE(list.cells);
}

Test(aum, a_root_without_room_for_a_node_is_refused) {
    static const uint32_t cells[VC_AUM_PADDING + 2];
    vc_aum aum;
    cr_assert(vc_aum_view(cells, VC_COUNT(cells), 2, &aum));
    cr_assert_not(vc_aum_view(cells, VC_COUNT(cells), 3, &aum));
    cr_assert_not(vc_aum_view(cells, VC_COUNT(cells), UINT32_MAX, &aum));
}

Test(aum, a_walk_over_random_cells_only_goes_down) {
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        uint32_t cells[4 * VC_AUM_PADDING];
        uint64_t random = seed;
        for (size_t i = 0; i < VC_COUNT(cells); i++)
            cells[i] = (uint32_t)(one_in(&random, 2) ? vc_random(&random) : below(&random, 600));
        vc_aum aum;
        cr_assert(vc_aum_view(cells, VC_COUNT(cells), 3 * VC_AUM_PADDING, &aum));
        for (uint32_t address = 1; address <= aum.root; address++) {
            vc_aum_node node = vc_aum_at(&aum, address);
            for (unsigned code = 0; code < VC_N_PHONEMES; code++)
                if (node.arcs >> code & 1 && vc_aum_child(&node, code) >= address)
                    cr_assert_fail("seed %u: an arc of node %u leads up", seed, address);
        }
    }
}
