/* Best paths, sums and counts of a trellis, against a list of all its paths. */
#include "model/paths.h"
#include "tests/random.h"

#include <criterion/criterion.h>
#include <math.h>

enum { MOST_NODES = 8, MOST_WAYS = 4, N_SEEDS = 300 };

/* Items only go up along a path, so the set of them names it. */
typedef struct {
    uint64_t items;
    double score;
} path;

static vc_trellis trellis;
static VC_VEC(path) all;

static void tear_down(void) {
    vc_trellis_release(&trellis);
    VC_VEC_FREE(all);
}

TestSuite(trellis, .fini = tear_down);

/* In quarters, so that sums are exact and ties are common. */
static float random_score(uint64_t *random) {
    return (float)below(random, 17) / 4 - 3;
}

static void enumerate(size_t index, path so_far) {
    const vc_trellis_item *item = &trellis.items.at[index];
    so_far = (path){so_far.items | (uint64_t)1 << index, so_far.score + item->score};
    if (isinf(so_far.score))
        return;
    if (item->closes && !VC_PUSH(all, so_far))
        abort();
    for (size_t k = 0; k < item->n_next; k++)
        enumerate(item->first_next + k,
                  (path){so_far.items, so_far.score + trellis.links.at[item->first_link + k]});
}

static int best_first(const void *left, const void *right) {
    const path *a = left, *b = right;
    return (a->score < b->score) - (a->score > b->score);
}

/* Some nodes are dead ends, and some items are ruled out. */
static void make_trellis(uint64_t random) {
    size_t n_nodes = 1 + below(&random, MOST_NODES);
    uint32_t first[MOST_NODES + 2] = {0};
    for (size_t node = 0; node < n_nodes; node++)
        first[node + 1] = first[node] + (one_in(&random, 12) ? 0 : 1 + below(&random, MOST_WAYS));
    first[n_nodes + 1] = first[n_nodes];
    trellis.items.n = all.n = 0;
    for (size_t node = 0; node < n_nodes; node++) {
        while (trellis.items.n < first[node + 1]) {
            size_t to = node + 1 + (node + 1 < n_nodes && one_in(&random, 4));
            vc_trellis_item item = {.first_next = first[to],
                                    .n_next = first[to + 1] - first[to],
                                    .closes = to == n_nodes};
            item.score = one_in(&random, 12) ? -INFINITY : random_score(&random);
            item.opening = node == 0 || one_in(&random, 10) ? random_score(&random) : -INFINITY;
            if (!VC_PUSH(trellis.items, item))
                abort();
        }
    }
    cr_assert(vc_trellis_link(&trellis));
    for (size_t i = 0; i < trellis.links.n; i++)
        trellis.links.at[i] = random_score(&random);
    for (size_t i = 0; i < trellis.items.n; i++)
        enumerate(i, (path){0, trellis.items.at[i].opening});
    if (all.n)
        qsort(all.at, all.n, sizeof(path), best_first);
}

/* Strikes the path from the list, if it is there with this score. */
static bool strike(const uint32_t *items, size_t n_items, double score) {
    uint64_t set = 0;
    for (size_t i = 0; i < n_items; i++)
        set |= (uint64_t)1 << items[i];
    for (size_t i = 0; i < all.n; i++) {
        if (all.at[i].items == set && all.at[i].score == score) {
            all.at[i].items = 0;
            return true;
        }
    }
    return false;
}

Test(trellis, paths_come_best_first_and_each_once) {
    vc_paths paths = {0};
    size_t most = 0;
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        make_trellis(seed);
        vc_trellis_maximise(&trellis);
        size_t n_wanted = seed % 2 ? all.n + 1 : 1 + seed % 50; /* few make the heap shed some */
        cr_assert(vc_paths_start(&paths, &trellis, n_wanted));
        for (size_t i = 0; i < n_wanted; i++) {
            const uint32_t *items;
            size_t n_items;
            bool right =
                vc_paths_next(&paths, &trellis, &items, &n_items) &&
                (i < all.n ? paths.score == all.at[i].score && strike(items, n_items, paths.score)
                           : n_items == 0);
            if (!right)
                cr_assert_fail("seed %u: path %zu of %zu is wrong", seed, i, all.n);
        }
        most = all.n > most ? all.n : most;
    }
    cr_assert_gt(most, 500);
    vc_paths_release(&paths);
}

Test(trellis, the_count_is_that_of_the_paths_not_ruled_out) {
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        make_trellis(seed);
        cr_assert_eq(vc_trellis_count(&trellis), (double)all.n, "seed %u", seed);
    }
}

/* Of the paths that have just `wanted` of the items in `among`. */
static double mass_of(uint64_t among, uint64_t wanted) {
    double mass = 0;
    for (size_t i = 0; i < all.n; i++)
        mass += (all.at[i].items & among) == wanted ? exp(all.at[i].score) : 0;
    return mass;
}

static bool is_share(double share, uint64_t among, uint64_t wanted, double total) {
    return fabs(share - (all.n ? mass_of(among, wanted) / total : 0)) < 1e-4;
}

Test(trellis, shares_are_sums_over_the_paths) {
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        make_trellis(seed);
        vc_trellis_sum(&trellis);
        double total = mass_of(0, 0);
        cr_assert(all.n ? fabs(trellis.total - log(total)) < 1e-4 : trellis.total == -INFINITY,
                  "seed %u", seed);
        for (size_t i = 0; i < trellis.items.n; i++) {
            uint64_t own = (uint64_t)1 << i;
            bool right = is_share(trellis.items.at[i].share, own, own, total) &&
                         is_share(vc_trellis_opening_share(&trellis, i), 2 * own - 1, own, total);
            for (size_t k = 0; k < trellis.items.at[i].n_next; k++) {
                uint64_t next = (uint64_t)1 << (trellis.items.at[i].first_next + k);
                right &= is_share(vc_trellis_link_share(&trellis, i, k), 2 * next - own, own | next,
                                  total);
            }
            cr_assert(right, "seed %u, item %zu", seed, i);
        }
    }
}

Test(trellis, a_restricted_copy_sums_just_the_paths_over_the_items_that_are_kept) {
    vc_trellis restricted = {0};
    size_t n_with_paths = 0;
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        make_trellis(seed);
        uint64_t random = seed, dropped = 0;
        bool is_kept[MOST_NODES * MOST_WAYS];
        for (size_t i = 0; i < trellis.items.n; i++) {
            is_kept[i] = !one_in(&random, 5);
            dropped |= (uint64_t)!is_kept[i] << i;
        }
        double sum = 0;
        for (size_t i = 0; i < all.n; i++)
            sum += all.at[i].items & dropped ? 0 : exp(all.at[i].score);
        cr_assert(vc_trellis_restrict(&trellis, is_kept, &restricted));
        vc_trellis_sum(&restricted);
        cr_assert(fabs(exp(restricted.total) - sum) <= 1e-4 * sum, "seed %u", seed);
        n_with_paths += sum > 0;
    }
    cr_expect_gt(n_with_paths, N_SEEDS / 4);
    vc_trellis_release(&restricted);
}
