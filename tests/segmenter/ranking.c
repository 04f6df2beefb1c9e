/* What ranked readings promise, on random sentences of built-in words. No test here depends on
 * which reading the model likes best. */
#include "segmenter/layer/keys.h"
#include "segmenter/segmenter.h"
#include "tests/random.h"
#include "tests/segmenter/layers.h"

enum { N_SEEDS = 150 };

static const double slack = 1e-3; /* sums of probabilities are made in single precision */

static vc_layer *layer;
static vc_segmenter *segmenter;
static vc_workspace *workspace;
static vc_arena arena;
static vc_intern form_set;
static word_list words;
static sentence made;

static void set_up(void) {
    layer = builtin_layer();
    OK(vc_segmenter_new((const vc_layer *[]){layer}, 1, &segmenter, &err));
    cr_assert_not_null(workspace = vc_workspace_new());
    words = builtin_forms(4, FREE_PHASES, &form_set);
}

static void tear_down(void) {
    vc_intern_release(&form_set);
    vc_arena_release(&arena);
    vc_workspace_free(workspace);
    vc_segmenter_free(segmenter);
    vc_layer_close(layer);
}

TestSuite(ranking, .init = set_up, .fini = tear_down, .timeout = 300);

static void make_sentence(uint64_t random, size_t most_words, bool may_blur) {
    vc_arena_reset(&arena);
    join_at_random(vc_segmenter_sandhi(segmenter), words, most_words, &random, &made);
    if (may_blur && one_in(&random, 3))
        blur(&made, &random);
}

static vc_sentence read_with(vc_request request) {
    vc_sentence found;
    OK(vc_segmenter_run(segmenter, workspace, tape_of(&made), &request, &arena, &found, &err));
    return found;
}

static bool same_words(const vc_reading *a, const vc_reading *b) {
    for (size_t i = 0; i < a->n_words && i < b->n_words; i++)
        if (strcmp(a->words[i].place.form, b->words[i].place.form) != 0)
            return false;
    return a->n_words == b->n_words;
}

static bool same_place(const vc_place *a, const vc_place *b) {
    return a->from == b->from && a->to == b->to && strcmp(a->form, b->form) == 0;
}

static bool has_place(const vc_word *among, size_t n_words, const vc_place *place) {
    for (size_t i = 0; i < n_words; i++)
        if (same_place(&among[i].place, place))
            return true;
    return false;
}

static void expect_ranked(vc_sentence found, unsigned seed) {
    double sum = 0;
    for (const vc_reading *next = found.readings; next < found.readings + found.n_readings;
         next++) {
        bool right = next->probability >= 0 && next->n_words > 0;
        for (const vc_reading *earlier = found.readings; earlier < next; earlier++)
            right &= !same_words(earlier, next) && earlier->probability >= next->probability;
        cr_assert(right, "seed %u, \"%s\": reading %td", seed, made.shown, next - found.readings);
        sum += next->probability;
    }
    cr_assert_leq(sum, 1 + slack, "seed %u, \"%s\": the sum is %g", seed, made.shown, sum);
}

Test(ranking, readings_differ_in_words_descend_and_sum_to_at_most_one) {
    size_t n_full = 0;
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        make_sentence(seed, 4, true);
        vc_request request = {.n_best = 2 + seed % 30, .deep = seed % 4 == 0};
        vc_sentence found = read_with(request);
        cr_assert(found.n_readings >= 1 && found.n_readings <= request.n_best, "seed %u", seed);
        expect_ranked(found, seed);
        n_full += found.n_readings == request.n_best;
    }
    cr_expect_gt(n_full, N_SEEDS / 4);
}

Test(ranking, asking_for_more_changes_no_earlier_reading) {
    static const vc_request others[] = {{.n_best = 1, .lattice = true},
                                        {.n_best = 1, .parses = true},
                                        {.n_best = 3},
                                        {.n_best = 3, .lattice = true, .parses = true}};
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        make_sentence(seed, 4, true);
        vc_sentence plain = read_with((vc_request){.n_best = 1});
        vc_sentence many = read_with((vc_request){.n_best = 20});
        cr_assert(same_words(plain.readings, many.readings), "seed %u, \"%s\"", seed, made.shown);
        for (size_t i = 0; i < VC_COUNT(others); i++) {
            vc_sentence few = read_with(others[i]);
            bool right = few.n_readings ==
                         (many.n_readings < others[i].n_best ? many.n_readings : others[i].n_best);
            for (size_t k = 0; right && k < few.n_readings; k++)
                right = same_words(&few.readings[k], &many.readings[k]) &&
                        fabs(few.readings[k].probability - many.readings[k].probability) < slack;
            cr_assert(right, "seed %u, \"%s\": request %zu", seed, made.shown, i);
        }
    }
}

/* The machine's tests hold with pruning off. This is what turning it on costs, on random words,
 * which are rarer than those of any real text. tests/corpus/pruning.sh does the same on real
 * sentences. */
/* The sample of entries is wide, since a few transparent compounds would decide a narrow one. */
Test(ranking, pruning_seldom_changes_the_first_reading) {
    enum { N_SENTENCES = 10000, MOST_CHANGED = 75 };
    size_t n_changed = 0;
    for (unsigned seed = 0; seed < N_SENTENCES; seed++) {
        make_sentence(seed, 4, false);
        vc_sentence pruned = read_with((vc_request){.n_best = 1});
        vc_sentence whole = read_with((vc_request){.n_best = 1, .unpruned = true});
        n_changed += !same_words(pruned.readings, whole.readings);
    }
    cr_expect(n_changed <= MOST_CHANGED, "%zu of %d changed", n_changed, N_SENTENCES);
}

/* Rare roots make these forms too, and only the whole lattice has those. */
Test(ranking, a_rare_root_does_not_displace_a_prefixed_verb_of_the_same_letters) {
    static const char *const forms[] = {"Ahita", "Agatam"};
    for (size_t i = 0; i < VC_COUNT(forms); i++) {
        vc_letter letters[16];
        vc_tape tape = vc_tape_from_slp1(forms[i], strlen(forms[i]), letters);
        vc_request request = {.n_best = 1, .unpruned = true};
        vc_sentence found;
        OK(vc_segmenter_run(segmenter, workspace, tape, &request, &arena, &found, &err));
        cr_expect_str_eq(found.readings->words[0].place.form, forms[i]);
    }
}

Test(ranking, candidates_differ_hold_every_reading_and_account_for_the_last_letter) {
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        make_sentence(seed, 4, true);
        vc_sentence found = read_with((vc_request){.n_best = 5, .lattice = true});
        cr_assert_geq(found.n_paths, (double)found.n_readings, "seed %u", seed);
        for (size_t i = 0; i < found.n_readings; i++)
            for (size_t k = 0; k < found.readings[i].n_words; k++)
                cr_assert(has_place(found.candidates, found.n_candidates,
                                    &found.readings[i].words[k].place),
                          "seed %u, \"%s\": %s", seed, made.shown,
                          found.readings[i].words[k].place.form);
        double last_letter = 0;
        bool right = true;
        for (size_t i = 0; i < found.n_candidates; i++) {
            const vc_word *word = &found.candidates[i];
            right &= word->probability >= 0 && word->probability <= 1 && word->start < word->end &&
                     !has_place(found.candidates, i, &word->place);
            last_letter += word->end == made.n_letters ? word->probability : 0;
        }
        cr_assert(right && last_letter > 1 - slack, "seed %u, \"%s\"", seed, made.shown);
    }
}

/* The text is sasasa… with no diacritics, which has far more candidates than are listed. */
Test(ranking, a_crowded_lattice_lists_the_likeliest_candidates_and_all_of_the_readings) {
    enum { N_LETTERS = 80 };
    vc_letter letters[N_LETTERS + 1];
    char text[N_LETTERS];
    for (size_t i = 0; i < N_LETTERS; i++)
        text[i] = "sa"[i % 2];
    vc_tape tape = vc_tape_from_slp1(text, N_LETTERS, letters);
    for (size_t i = 0; i < N_LETTERS; i++)
        letters[i].phonemes |=
            i % 2 ? vc_phoneme_bit('A') : vc_phoneme_bit('S') | vc_phoneme_bit('z');
    vc_sentence found;
    OK(vc_segmenter_run(segmenter, workspace, tape, &(vc_request){.n_best = 20, .lattice = true},
                        &arena, &found, &err));
    size_t most = vc_most_candidates(N_LETTERS);
    cr_assert_gt(found.n_omitted, most);
    cr_assert(found.n_candidates >= most && found.n_candidates < most + N_LETTERS);
    for (size_t i = 0; i < found.n_readings; i++)
        for (size_t k = 0; k < found.readings[i].n_words; k++)
            cr_assert(
                has_place(found.candidates, found.n_candidates, &found.readings[i].words[k].place));
    /* The words over a letter share all the probability, so what is left out has little of it. */
    for (uint32_t letter = 0; letter < N_LETTERS; letter++) {
        double listed = 0;
        for (const vc_word *word = found.candidates; word < found.candidates + found.n_candidates;
             word++)
            listed += word->start <= letter && letter < word->end ? word->probability : 0;
        cr_expect_gt(listed, 0.95, "letter %u: %g", letter, listed);
    }
}

static bool is_candidate(vc_sentence found, size_t index) {
    uint32_t key = vc_form_key(made.forms[index], strlen(made.forms[index]));
    for (const vc_word *word = found.candidates; word < found.candidates + found.n_candidates;
         word++)
        if (word->start <= made.firsts[index] + 1 && word->end > made.firsts[index] &&
            word->n_parses > 0 && !word->unknown &&
            vc_form_key(word->place.form, strlen(word->place.form)) == key)
            return true;
    return false;
}

Test(ranking, the_words_that_were_joined_are_candidates_with_analyses) {
    for (unsigned seed = 0; seed < 4 * N_SEEDS; seed++) {
        make_sentence(seed, 4, false);
        vc_sentence found = read_with((vc_request){.n_best = 1, .lattice = true});
        for (size_t i = 0; i < made.n_words; i++)
            cr_assert(is_candidate(found, i), "seed %u: %s in \"%s\"", seed, made.forms[i],
                      made.shown);
    }
}

Test(ranking, an_accepted_candidate_is_in_every_reading_and_a_rejected_one_in_none) {
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        make_sentence(seed, 4, true);
        uint64_t random = seed;
        vc_sentence all = read_with((vc_request){.n_best = 1, .lattice = true});
        const vc_place *place =
            seed % 2 ? &all.candidates[below(&random, all.n_candidates)].place
                     : &all.readings->words[below(&random, all.readings->n_words)].place;
        vc_sentence with = read_with(
            (vc_request){.n_best = 4, .lattice = true, .accepted = place, .n_accepted = 1});
        vc_sentence without = read_with(
            (vc_request){.n_best = 4, .lattice = true, .rejected = place, .n_rejected = 1});
        bool right = with.n_readings > 0 && (without.n_readings > 0) == (without.n_paths > 0) &&
                     fabs(with.n_paths + without.n_paths - all.n_paths) <= 1e-9 * all.n_paths;
        for (size_t i = 0; i < with.n_readings; i++)
            right &= has_place(with.readings[i].words, with.readings[i].n_words, place);
        for (size_t i = 0; i < without.n_readings; i++)
            right &= !has_place(without.readings[i].words, without.readings[i].n_words, place);
        cr_assert(right, "seed %u, \"%s\": %s is on %g of %g paths, and off %g", seed, made.shown,
                  place->form, with.n_paths, all.n_paths, without.n_paths);
        expect_ranked(with, seed);
        expect_ranked(without, seed);
        vc_request both = {
            .n_best = 1, .accepted = place, .n_accepted = 1, .rejected = place, .n_rejected = 1};
        cr_assert_eq(read_with(both).n_readings, 0, "seed %u", seed);
    }
}

Test(ranking, accepting_all_the_words_of_a_later_reading_keeps_it) {
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        make_sentence(seed, 4, true);
        vc_sentence found = read_with((vc_request){.n_best = 4});
        const vc_reading *last = &found.readings[found.n_readings - 1];
        vc_place places[MOST_LETTERS];
        for (size_t i = 0; i < last->n_words; i++)
            places[i] = last->words[i].place;
        vc_sentence left =
            read_with((vc_request){.n_best = 100, .accepted = places, .n_accepted = last->n_words});
        /* It need not be alone: the word ā may stand between two others and take no letter. */
        bool is_kept = false, has_room = true;
        for (size_t i = 0; i < left.n_readings; i++) {
            is_kept |= same_words(&left.readings[i], last);
            has_room &= left.readings[i].n_words >= last->n_words;
        }
        cr_assert(is_kept && has_room, "seed %u, \"%s\"", seed, made.shown);
    }
}
