#include "corpus/train/trainer.h"

#include <math.h>

void vc_trainer_release(vc_trainer *trainer) {
    vc_pipeline_release(&trainer->pipeline);
    vc_augmenter_release(&trainer->augmenter);
    vc_stages_release(&trainer->stages);
    vc_folds_release(&trainer->folds);
    vc_paths_release(&trainer->right_paths);
    vc_paths_release(&trainer->all_paths);
    VC_VEC_FREE(trainer->positions);
    VC_VEC_FREE(trainer->is_right);
    vc_trellis_release(&trainer->right);
    vc_analyses_release(&trainer->analyses);
}

/* ---- Gradients ---- */

static bool keep_right_paths(vc_trainer *trainer, const vc_trellis *all) {
    if (!vc_trellis_restrict(all, trainer->is_right.at, &trainer->right))
        return false;
    vc_trellis_sum(&trainer->right);
    return true;
}

static float item_gradient(const vc_trainer *trainer, const vc_trellis *all, size_t item) {
    return (float)trainer->right.items.at[item].share - (float)all->items.at[item].share;
}

static float opening_gradient(const vc_trainer *trainer, const vc_trellis *all, size_t item) {
    return (float)vc_trellis_opening_share(&trainer->right, item) -
           (float)vc_trellis_opening_share(all, item);
}

static float link_gradient(const vc_trainer *trainer, const vc_trellis *all, size_t item,
                           size_t k) {
    return (float)vc_trellis_link_share(&trainer->right, item, k) -
           (float)vc_trellis_link_share(all, item, k);
}

/* Most gradients are so small that a step would not repay making the features. */
static bool matters(float gradient) {
    return fabsf(gradient) >= 0.004f;
}

/* The factor's value is its gradient. */
static void learn_factor(const vc_trainer *trainer, vc_factor factor) {
    const vc_stages *stages = &trainer->stages;
    const vc_scorers *scorers = &trainer->pipeline.scorers;
    bool has_path = factor.kind & VC_PATH_FACTORS;
    vc_batch batch = {&stages->candidates, has_path ? &stages->tagging : NULL, &factor, 1,
                      factor.kind};
    for (size_t i = 0; i < scorers->n; i++)
        if (scorers->at[i].learn && scorers->at[i].kinds & factor.kind)
            scorers->at[i].learn(&scorers->at[i], stages->scores.states[i], &batch);
}

/* ---- Words ---- */

/* Marks the candidates that go on with the gold words, and says whether some path has all of those.
 * Several may, by different rules. */
static bool find_gold_words(vc_trainer *trainer) {
    const vc_trellis *trellis = &trainer->stages.scores.trellis;
    const vc_candidate *words = trainer->stages.candidates.words.at;
    uint32_t *positions = trainer->positions.at;
    bool is_there = false;
    for (size_t i = 0; i < trellis->items.n; i++)
        positions[i] = isinf(trellis->items.at[i].opening) ? VC_NO_ID : 0;
    for (size_t i = 0; i < trellis->items.n; i++) {
        const vc_trellis_item *item = &trellis->items.at[i];
        trainer->is_right.at[i] =
            positions[i] < trainer->augmenter.gold.n &&
            item->closes == (positions[i] + 1 == trainer->augmenter.gold.n) &&
            words[i].profile.key == trainer->augmenter.gold.at[positions[i]].keys.form;
        if (!trainer->is_right.at[i])
            continue;
        is_there |= item->closes;
        for (size_t k = 0; k < item->n_next; k++)
            if (!isinf(trellis->links.at[item->first_link + k]))
                positions[item->first_next + k] = positions[i] + 1;
    }
    return is_there;
}

/* Where the gold word is unknown to the lexicon and is a regular formation, its parts are right. */
static void open_formations(vc_trainer *trainer) {
    const vc_candidates *candidates = &trainer->stages.candidates;
    const vc_candidate *words = candidates->words.at;
    const vc_trellis *trellis = &trainer->stages.scores.trellis;
    for (size_t i = 0; i < candidates->words.n; i++) {
        const vc_junction *from = &candidates->junctions.at[words[i].from];
        for (size_t first = from->first_word; words[i].hides_formation && trainer->is_right.at[i] &&
                                              first < from->first_word + from->n_words;
             first++) {
            const vc_trellis_item *item = &trellis->items.at[first];
            for (size_t k = 0, next = item->first_next; k < item->n_next; k++, next++) {
                if (words[next].to != words[i].to || words[next].tail != words[i].tail ||
                    isinf(trellis->links.at[item->first_link + k]) ||
                    !vc_is_formation(candidates, &words[first], &words[next]))
                    continue;
                trainer->is_right.at[first] = trainer->is_right.at[next] = true;
                trainer->is_right.at[i] = false;
            }
        }
    }
}

static void learn_pair(const vc_trainer *trainer, uint32_t left, uint32_t right, float gradient) {
    if (matters(gradient))
        learn_factor(trainer, vc_pair_factor(&trainer->stages.candidates, left, right, &gradient));
}

static void learn_words(const vc_trainer *trainer) {
    const vc_trellis *all = &trainer->stages.scores.trellis;
    for (uint32_t i = 0; i < all->items.n; i++) {
        const vc_trellis_item *item = &all->items.at[i];
        float gradient = item_gradient(trainer, all, i);
        if (matters(gradient))
            learn_factor(trainer, (vc_factor){&gradient, i, .kind = VC_FACTOR_WORD});
        learn_pair(trainer, VC_NO_ID, i, opening_gradient(trainer, all, i));
        learn_pair(trainer, i, VC_NO_ID, item->closes ? gradient : 0);
        for (uint32_t k = 0; k < item->n_next; k++)
            learn_pair(trainer, i, item->first_next + k, link_gradient(trainer, all, i, k));
    }
}

static bool is_right_path(const vc_trainer *trainer, const uint32_t *path, size_t n_words) {
    for (size_t i = 0; i < n_words; i++)
        if (!trainer->is_right.at[path[i]])
            return false;
    return true;
}

/* ---- Joints and examples ---- */

/* Logistic regression. Each joint is then set to the gold one, for the later ones to go by. */
static void learn_joints(vc_trainer *trainer) {
    vc_tagging *tagging = &trainer->stages.tagging;
    for (uint32_t i = 0; i < tagging->slots.n; i++) {
        bool is_member = vc_tag_get(trainer->augmenter.gold.at[i].tag, VC_CASE) == VC_CPD;
        if (tagging->slots.at[i].is_open) {
            float gradient = (float)is_member - 1 / (1 + expf(-vc_joint_odds(tagging, i)));
            learn_factor(trainer, (vc_factor){&gradient, i, .kind = VC_FACTOR_JOINT});
        }
        tagging->slots.at[i].compound = is_member;
    }
}

/* Adds the wrong paths that the network might be asked to rank against the right one. */
static bool note_rivals(vc_trainer *trainer, vc_examples *examples, vc_example *example) {
    enum { MOST_TRIED = 8 };
    const double reach = 3.5, farthest_right = 6; /* nats behind the best path */
    const vc_trellis *all = &trainer->stages.scores.trellis;
    vc_paths *paths = &trainer->all_paths;
    double best = 0, right = trainer->right_paths.score;
    if (!vc_paths_start(paths, all, MOST_TRIED))
        return false;
    for (size_t i = 0; i < MOST_TRIED && example->n_paths < VC_MOST_EXAMPLE_PATHS; i++) {
        const uint32_t *path = NULL;
        size_t n_words;
        if (!vc_paths_next(paths, all, &path, &n_words))
            return false;
        best = i ? best : paths->score;
        if (n_words == 0 || paths->score < best - reach || right < best - farthest_right)
            break;
        if (!is_right_path(trainer, path, n_words) &&
            !vc_example_add_path(examples, example, &trainer->stages.candidates, path, n_words,
                                 (float)(paths->score - right)))
            return false;
    }
    return true;
}

/* Takes the best of the right paths. Whole chapters are held out, as new text would be. */
static bool follow_right_path(vc_trainer *trainer, const vc_gold_sentence *sentence,
                              vc_tasks tasks) {
    enum { ONE_HELD_OUT_IN = 48 };
    vc_tagging *tagging = &trainer->stages.tagging;
    const uint32_t *path = NULL;
    size_t n_words;
    vc_trellis_maximise(&trainer->right);
    if (!vc_paths_start(&trainer->right_paths, &trainer->right, 1) ||
        !vc_paths_next(&trainer->right_paths, &trainer->right, &path, &n_words) ||
        !vc_tagging_start(tagging, &trainer->stages.scores, path, n_words))
        return false;
    bool is_gold = n_words == trainer->augmenter.gold.n;
    if (is_gold)
        learn_joints(trainer);
    vc_examples *all = tasks.examples;
    if (!all)
        return true;
    vc_example example = vc_example_start(all);
    if (!vc_example_add_path(all, &example, &trainer->stages.candidates, path, n_words, 0) ||
        (tasks.notes_rivals && !note_rivals(trainer, all, &example)) ||
        (is_gold &&
         !(vc_tagging_find_analyses(tagging) && vc_tagging_score_analyses(tagging, NULL) &&
           vc_example_add_options(all, &example, tagging, trainer->augmenter.gold.at,
                                  trainer->learner))))
        return false;
    return vc_mix((uint64_t)sentence->work << 32 | (sentence->chapter + 1)) % ONE_HELD_OUT_IN
               ? VC_PUSH(all->trained, example)
               : VC_PUSH(all->held_out, example);
}

/* ---- Sentences ---- */

/* A lattice hook. The aum still has the forms of the lexemes that a fold hides. Such a form has no
 * analysis and never becomes a candidate, so the best path, from which the beam is measured, must
 * not go through it. */
static bool avoid_hidden_forms(void *context, vc_lattice *lattice) {
    vc_analyses *analyses = context;
    for (bool has_hidden = true; has_hidden;) {
        has_hidden = false;
        for (size_t i = 1; i < lattice->best_path.n; i++) {
            const vc_piece *piece = vc_piece_of(lattice, lattice->best_path.at[i]);
            if (piece->role != VC_ROLE_FREE || vc_is_attested(vc_layer_of(lattice, piece), piece))
                continue;
            vc_analyses_clear(analyses);
            if (!vc_analyse_form(lattice, piece, VC_FREE_PHASES, analyses))
                return false;
            if (analyses->list.n == 0) {
                vc_lattice_forbid(lattice, lattice->best_path.at[i]);
                has_hidden = true;
            }
        }
        if (has_hidden)
            vc_lattice_find_best(lattice);
    }
    return true;
}

static bool read_tape(vc_trainer *trainer, vc_tape tape) {
    vc_plan plan = {.last = VC_STAGE_PATHS,
                    .extent = VC_LIKELY_WORDS,
                    .beam = VC_BEAM,
                    .sums = VC_PROBABILITIES,
                    .n_paths = 1,
                    .hook = {avoid_hidden_forms, &trainer->analyses}};
    return vc_pipeline_run(&trainer->pipeline, &trainer->stages, tape, &plan) &&
           VC_RESIZE(trainer->positions, trainer->stages.candidates.words.n) &&
           VC_RESIZE(trainer->is_right, trainer->stages.candidates.words.n);
}

bool vc_trainer_learn(vc_trainer *trainer, const vc_gold_sentence *sentence, vc_tasks tasks) {
    vc_tape tape;
    if (!vc_augment(&trainer->augmenter, &trainer->folds, sentence, &tape))
        return false;
    trainer->n_read++;
    if (tape.n_letters == 0)
        return true;
    if (!read_tape(trainer, tape))
        return false;
    if (!find_gold_words(trainer))
        return true;
    open_formations(trainer);
    if (!keep_right_paths(trainer, &trainer->stages.scores.trellis))
        return false;
    if (isinf(trainer->right.total))
        return true;
    const vc_reranking *paths = &trainer->stages.paths;
    trainer->n_in_beam++;
    trainer->n_right +=
        is_right_path(trainer, vc_words_of_path(paths, paths->taken), paths->taken->n_words);
    learn_words(trainer);
    return !tasks.learns_joints || follow_right_path(trainer, sentence, tasks);
}
