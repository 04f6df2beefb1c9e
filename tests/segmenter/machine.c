/* The two-level machine: every way to run it gives the same solutions, and they are the right ones.
 */
#include "segmenter/machine/machine.h"
#include "tests/random.h"
#include "tests/segmenter/layers.h"

#include <limits.h>
#include <stdio.h>

static vc_sandhi *sandhi;
static vc_machine reference, fast;
static vc_environment environment;
static vce_run *run;
static vce_lattice *lattice;
static vc_buffer line;

static void set_up(void) {
    OK(vc_sandhi_new(&sandhi, &err));
    cr_assert(vce_run_new(&run) == VCE_OK && vce_lattice_new(&lattice) == VCE_OK);
}

static void use_layers(const vc_layer *const *layers, size_t n_layers) {
    vc_machine_release(&reference);
    vc_machine_release(&fast);
    OK(vc_machine_init(&reference, layers, n_layers, sandhi, vc_level_one_reference, &err));
    OK(vc_machine_init(&fast, layers, n_layers, sandhi, vc_level_one_walk, &err));
}

static void tear_down(void) {
    vce_run_free(run);
    vce_lattice_free(lattice);
    vc_machine_release(&reference);
    vc_machine_release(&fast);
    vc_environment_release(&environment);
    vc_buffer_release(&line);
    vc_sandhi_free(sandhi);
}

TestSuite(machine, .init = set_up, .fini = tear_down, .timeout = 300);

/* ---- Solutions as lines of text ---- */

enum { FORM_SIZE = VC_MAX_WORD + 8 };

static const char *form_of(uint32_t label, char form[FORM_SIZE]) {
    const vc_piece *piece = &environment.pieces.at[label];
    snprintf(form, FORM_SIZE, "%.*s%s", piece->n_body,
             piece->n_body ? environment.texts.at + piece->body : "",
             piece->rule == VC_NO_RULE
                 ? ""
                 : fast.joints.endings[fast.joints.rules[piece->rule].ending].text);
    return form;
}

static void write_step(uint32_t label, vce_data cell) {
    char form[FORM_SIZE];
    write_word(&line, form_of(label, form), environment.pieces.at[label].rule,
               vc_cell_position(cell));
}

static void load(const vc_machine *machine, vc_tape tape, const uint8_t *may_guess) {
    cr_assert(vc_environment_load(&environment, &machine->joints, tape));
    cr_assert(vc_environment_restart(&environment, may_guess, 0));
}

/* The first move only enters the tape. */
static void solve_by_reacting(const vc_machine *machine, vce_strategy strategy, vc_tape tape,
                              const uint8_t *may_guess, vc_intern *solutions) {
    load(machine, tape, may_guess);
    vce_status status = vce_run_start(run, machine->kernel, strategy, &environment, 0, NULL);
    for (vce_step last; status == VCE_OK;) {
        const vce_move *moves;
        size_t n_moves;
        if ((status = vce_run_next(run, VCE_UNLIMITED, &last, NULL)) != VCE_OK ||
            (status = vce_run_trace(run, &moves, &n_moves)) != VCE_OK)
            break;
        vc_buffer_clear(&line);
        for (size_t i = 1; i < n_moves; i++)
            write_step(moves[i].step.label, moves[i].step.data);
        vc_intern_add(solutions, line.bytes, line.n_bytes);
    }
    cr_assert_eq(status, VCE_END, "%s", vce_status_text(status));
}

static void tabulate(const vc_machine *machine, vc_tape tape, const uint8_t *may_guess) {
    load(machine, tape, may_guess);
    vce_tabulation ranked = {.n_ranks = vc_machine_n_ranks(tape), .rank_shift = VC_RANK_SHIFT};
    vce_error error;
    cr_assert_eq(vce_tabulate(lattice, machine->kernel, &environment, 0, &ranked, &error), VCE_OK,
                 "%s", error.message);
    vce_lattice_trim(lattice);
}

static void follow_paths(uint32_t from, vc_intern *solutions) {
    const vce_cell *cell = &lattice->cells[from];
    if (cell->accepting)
        vc_intern_add(solutions, line.bytes, line.n_bytes);
    size_t n_before = line.n_bytes;
    for (uint32_t k = 0; k < cell->n_edges; k++) {
        const vce_edge *edge = &lattice->edges[cell->first_edge + k];
        if (from > 0)
            write_step(edge->label, lattice->cells[edge->to].data);
        follow_paths(edge->to, solutions);
        vc_buffer_truncate(&line, n_before);
    }
}

static void solve_by_tabulating(vc_tape tape, const uint8_t *may_guess, vc_intern *solutions) {
    tabulate(&fast, tape, may_guess);
    vc_buffer_clear(&line);
    follow_paths(0, solutions);
}

static double count_solutions(vc_tape tape, const uint8_t *may_guess) {
    tabulate(&fast, tape, may_guess);
    double *sums = calloc(lattice->n_cells, sizeof *sums);
    cr_assert_not_null(sums);
    double count = vce_sum_count(lattice, VCE_BACKWARD, sums);
    free(sums);
    return count;
}

static const char *first_missing(const vc_intern *from, const vc_intern *in) {
    for (size_t i = 0; i < from->keys.n; i++)
        if (vc_intern_find(in, from->keys.at[i].bytes, from->keys.at[i].n_bytes) == VC_NO_ID)
            return from->keys.at[i].bytes;
    return NULL;
}

/* Empties `found`. */
static void expect_same(const vc_intern *expected, vc_intern *found, const char *way, unsigned seed,
                        const sentence *made) {
    const char *lost = first_missing(expected, found), *extra = first_missing(found, expected);
    cr_assert(!lost && !extra, "seed %u, \"%s\": %s %s %s", seed, made->shown, way,
              lost ? "lacks" : "adds", lost ? lost : extra);
    vc_intern_release(found);
    *found = (vc_intern){0};
}

static void expect_every_way_to_give(const vc_intern *expected, const sentence *made,
                                     const uint8_t *may_guess, unsigned seed) {
    static const vce_strategy strategies[] = {VCE_DEPTH_FIRST, VCE_BREADTH_FIRST, VCE_CANTOR,
                                              VCE_FAIR};
    vce_strategy strategy = strategies[seed % VC_COUNT(strategies)];
    vc_intern found = {0};
    solve_by_reacting(&reference, strategy, tape_of(made), may_guess, &found);
    expect_same(expected, &found, "the reactive engine on the reference machine", seed, made);
    solve_by_reacting(&fast, strategy, tape_of(made), may_guess, &found);
    expect_same(expected, &found, "the reactive engine on the fast machine", seed, made);
    solve_by_tabulating(tape_of(made), may_guess, &found);
    expect_same(expected, &found, "tabulation", seed, made);
}

/* ---- Small random lexicons ---- */

enum { N_FORMS = 14, N_IN_LAYER = 8 };

/* Short words of few letters, so that a tape has many readings. */
static void make_forms(uint64_t *random, char texts[N_FORMS][FORM_SIZE],
                       const char *forms[N_FORMS]) {
    static const char *const special[] = {"A", "A",   "u",    "a",   "i",    "e",
                                          "o", "saH", "ezaH", "BoH", "ahar", "an"};
    size_t n_endings;
    const vc_ending *endings = vc_sandhi_endings(sandhi, &n_endings);
    char letters[] = "aaAi....";
    for (char *letter = strchr(letters, '.'); *letter; letter++)
        *letter = one_of(random, "ueEofktcCSsnmrhljyvp");
    for (size_t i = 0; i < N_FORMS; i++) {
        size_t n_body = below(random, 3);
        for (size_t k = 0; k < n_body; k++)
            texts[i][k] = one_of(random, letters);
        const char *ending = endings[below(random, n_endings)].text;
        if (n_body > 0 && one_in(random, 3))
            ending = one_in(random, 2) ? "a" : "aH";
        snprintf(texts[i] + n_body, FORM_SIZE - n_body, "%s", ending);
        forms[i] = i < 2 ? special[below(random, VC_COUNT(special))] : texts[i];
    }
}

Test(machine, reacting_tabulating_and_brute_force_agree_on_random_lexicons) {
    enum { N_LEXICONS = 25, N_TAPES = 30 };
    size_t n_without = 0, n_with_several = 0;
    for (unsigned lexicon = 0; lexicon < N_LEXICONS; lexicon++) {
        uint64_t random = lexicon;
        char texts[N_FORMS][FORM_SIZE];
        const char *forms[N_FORMS];
        make_forms(&random, texts, forms);
        word_list words = {forms, N_FORMS};
        vc_layer *base = layer_of((word_list){forms, N_IN_LAYER}, &random);
        vc_layer *over = layer_of((word_list){forms + N_FORMS - N_IN_LAYER, N_IN_LAYER}, &random);
        use_layers((const vc_layer *[]){base, over}, 2);
        for (unsigned seed = lexicon * N_TAPES; seed < (lexicon + 1) * N_TAPES; seed++) {
            sentence made;
            join_at_random(sandhi, words, 4, &random, &made);
            if (seed % 3)
                blur(&made, &random);
            vc_intern expected = {0};
            solve_by_force(sandhi, words, tape_of(&made), &expected);
            expect_every_way_to_give(&expected, &made, NULL, seed);
            n_without += expected.keys.n == 0;
            n_with_several += expected.keys.n > 1;
            vc_intern_release(&expected);
        }
        vc_layer_close(base);
        vc_layer_close(over);
    }
    cr_expect_gt(n_without, N_LEXICONS * N_TAPES / 50);
    cr_expect_gt(n_with_several, N_LEXICONS * N_TAPES / 5);
}

/* ---- The built-in lexicon ---- */

/* All that the lattice says, which settles its solutions however many they are. */
static void list_edges(vc_intern *edges, size_t n_by_role[VC_ROLE_ENDING + 1]) {
    for (uint32_t i = 0; i < lattice->n_order; i++) {
        const vce_cell *from = &lattice->cells[lattice->order[i]];
        for (uint32_t k = 0; k < from->n_edges; k++) {
            const vce_edge *edge = &lattice->edges[from->first_edge + k];
            const vc_piece *piece = &environment.pieces.at[edge->label];
            const vce_cell *to = &lattice->cells[edge->to];
            vc_buffer_clear(&line);
            write_step(edge->label, to->data);
            vc_buffer_printf(&line, "%u:%u to %u:%u role %u cost %u cut %u annotation %u",
                             from->state, (unsigned)from->data, to->state, (unsigned)to->data,
                             piece->role, piece->cost, piece->cut, piece->annotation);
            vc_intern_add(edges, line.bytes, line.n_bytes);
            n_by_role[piece->role]++;
        }
    }
}

Test(machine, both_machines_agree_on_the_built_in_lexicon_with_preverbs_and_guesses) {
    enum { N_SEEDS = 150, MOST_LISTED = 300, SHORT = 10 };
    vc_layer *layer = builtin_layer();
    use_layers((const vc_layer *[]){layer}, 1);
    vc_intern set = {0};
    word_list words = builtin_forms(100, UINT_MAX, &set);
    size_t n_by_role[VC_ROLE_ENDING + 1] = {0}, n_listed = 0;
    for (unsigned seed = 0; seed < N_SEEDS; seed++) {
        uint64_t random = seed;
        sentence made;
        join_at_random(sandhi, words, 1 + seed % 4, &random, &made);
        if (one_in(&random, 2))
            blur(&made, &random);
        uint8_t may_guess[MOST_LETTERS];
        for (size_t i = 0; i < MOST_LETTERS; i++)
            may_guess[i] = !one_in(&random, 8);
        vc_intern expected = {0}, found = {0}, solutions = {0};
        tabulate(&reference, tape_of(&made), may_guess);
        list_edges(&expected, n_by_role);
        tabulate(&fast, tape_of(&made), may_guess);
        list_edges(&found, n_by_role);
        expect_same(&expected, &found, "the fast machine", seed, &made);
        if (made.n_letters <= SHORT && count_solutions(tape_of(&made), may_guess) < MOST_LISTED) {
            solve_by_reacting(&reference, VCE_DEPTH_FIRST, tape_of(&made), may_guess, &solutions);
            expect_every_way_to_give(&solutions, &made, may_guess, seed);
            n_listed += solutions.keys.n > 0;
        }
        vc_intern_release(&expected);
        vc_intern_release(&solutions);
    }
    for (size_t role = 0; role < VC_COUNT(n_by_role); role++)
        cr_expect_gt(n_by_role[role], N_SEEDS, "too few edges in role %zu", role);
    cr_expect_gt(n_listed, 10);
    vc_intern_release(&set);
    vc_layer_close(layer);
}

/* ---- Hyphens ---- */

typedef struct {
    const sentence *made;
    unsigned seed;
    size_t n_paths, n_holding, n_guessing;
} hyphen_census;

/* Follows every path. `first` is the cut at which the present piece's word began. A path must pay
 * once for each hyphen at which none of its pieces is cut, and for no other. */
static void count_held_hyphens(hyphen_census *job, uint32_t from, size_t first, uint64_t cuts,
                               unsigned n_paid) {
    const vce_cell *cell = &lattice->cells[from];
    const vc_letter *letters = job->made->letters;
    if (cell->accepting) {
        unsigned n_held = 0;
        for (size_t i = 0; i < job->made->n_letters; i++)
            n_held += letters[i].gap == VC_GAP_HYPHEN && !(cuts >> i & 1);
        cr_assert_eq(n_paid, n_held, "seed %u: \"%s\"", job->seed, job->made->shown);
        job->n_paths++;
        job->n_holding += n_held > 0;
    }
    for (uint32_t k = 0; k < cell->n_edges; k++) {
        const vce_edge *edge = &lattice->edges[cell->first_edge + k];
        const vc_piece *piece = &environment.pieces.at[edge->label];
        uint32_t to = (uint32_t)lattice->cells[edge->to].data;
        if (from == 0 || piece->role == VC_ROLE_LETTER) {
            count_held_hyphens(job, edge->to, from ? first : vc_cell_position(to), cuts, n_paid);
            continue;
        }
        for (size_t i = first; piece->role == VC_ROLE_ENDING && i < piece->cut; i++)
            cr_assert_not(vc_gap_is_hyphen(letters[i].gap), "seed %u: a guess holds a hyphen in %s",
                          job->seed, job->made->shown);
        job->n_guessing += piece->role == VC_ROLE_ENDING;
        unsigned n_held = vc_hyphens_held(&environment.hyphens, environment.tape,
                                          (uint32_t)cell->data, to, piece->cut)
                              .n_hyphens;
        count_held_hyphens(job, edge->to, vc_cell_position(to) + ((to & VC_PAST_SPACE) != 0),
                           cuts | (uint64_t)1 << piece->cut, n_paid + n_held);
    }
}

Test(machine, a_path_pays_once_for_each_hyphen_inside_a_word_and_a_guess_holds_none) {
    enum { N_SEEDS = 1500, MOST_PATHS = 3000, LONGEST = 20 };
    vc_layer *layer = builtin_layer();
    use_layers((const vc_layer *[]){layer}, 1);
    vc_intern set = {0};
    word_list words = builtin_forms(40, FREE_PHASES, &set);
    uint8_t may_guess[MOST_LETTERS];
    memset(may_guess, 1, sizeof may_guess);
    sentence made;
    hyphen_census job = {.made = &made};
    for (job.seed = 0; job.seed < N_SEEDS; job.seed++) {
        uint64_t random = job.seed;
        join_at_random(sandhi, words, 2, &random, &made);
        if (made.n_letters < 2 || made.n_letters > LONGEST)
            continue;
        for (size_t n = 1 + below(&random, 2); n > 0; n--)
            made.letters[1 + below(&random, made.n_letters - 1)].gap = VC_GAP_HYPHEN;
        if (count_solutions(tape_of(&made), job.seed % 2 ? may_guess : NULL) < MOST_PATHS)
            count_held_hyphens(&job, 0, 0, 0, 0);
    }
    cr_expect_gt(job.n_holding, N_SEEDS / 2);
    cr_expect_gt(job.n_paths - job.n_holding, N_SEEDS / 2);
    cr_expect_gt(job.n_guessing, N_SEEDS / 2);
    vc_intern_release(&set);
    vc_layer_close(layer);
}

/* ---- Joined words are found again ---- */

static bool has_path(uint32_t from, const sentence *made, size_t index) {
    const vce_cell *cell = &lattice->cells[from];
    if (index == made->n_words)
        return cell->accepting;
    for (uint32_t k = 0; k < cell->n_edges; k++) {
        const vce_edge *edge = &lattice->edges[cell->first_edge + k];
        const vc_piece *piece = &environment.pieces.at[edge->label];
        char form[FORM_SIZE];
        bool fits = piece->role == VC_ROLE_FREE &&
                    piece->rule == made->rules[index] - fast.joints.rules &&
                    strcmp(form_of(edge->label, form), made->forms[index]) == 0;
        if (from == 0 ? has_path(edge->to, made, 0) : fits && has_path(edge->to, made, index + 1))
            return true;
    }
    return false;
}

Test(machine, random_words_joined_by_random_rules_are_among_the_solutions) {
    vc_layer *layer = builtin_layer();
    use_layers((const vc_layer *[]){layer}, 1);
    vc_intern set = {0};
    word_list words = builtin_forms(40, FREE_PHASES, &set);
    for (unsigned seed = 0; seed < 3000; seed++) {
        uint64_t random = seed;
        sentence made;
        join_at_random(sandhi, words, MOST_WORDS, &random, &made);
        tabulate(&fast, tape_of(&made), NULL);
        cr_assert(has_path(0, &made, 0), "seed %u: \"%s\", which begins with %s", seed, made.shown,
                  made.forms[0]);
    }
    vc_intern_release(&set);
    vc_layer_close(layer);
}
