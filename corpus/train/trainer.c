#include "corpus/train/trainer.h"

#include <math.h>

void vc_trainer_release(vc_trainer *trainer) {
    vc_pipeline_release(&trainer->pipeline);
    vc_augmenter_release(&trainer->augmenter);
    vc_stages_release(&trainer->stages);
    VC_VEC_FREE(trainer->gold);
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
        trainer->is_right.at[i] = positions[i] < trainer->gold.n &&
                                  item->closes == (positions[i] + 1 == trainer->gold.n) &&
                                  words[i].profile.key == trainer->gold.at[positions[i]].keys.form;
        if (!trainer->is_right.at[i])
            continue;
        is_there |= item->closes;
        for (size_t k = 0; k < item->n_next; k++)
            if (!isinf(trellis->links.at[item->first_link + k]))
                positions[item->first_next + k] = positions[i] + 1;
    }
    return is_there;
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

/* Counts the sentence as right if the best path is. */
static bool judge_best_path(vc_trainer *trainer) {
    const uint32_t *path;
    size_t n_words, n_right = 0;
    if (!vc_paths_next(&trainer->stages.paths, &trainer->stages.scores.trellis, &path, &n_words))
        return false;
    for (size_t i = 0; i < n_words; i++)
        n_right += trainer->is_right.at[path[i]];
    trainer->n_right += n_right == n_words;
    return true;
}

/* ---- Joints and analyses ---- */

/* Starts tagging the best of the right paths. */
static bool take_right_path(vc_trainer *trainer) {
    vc_stages *stages = &trainer->stages;
    const uint32_t *path = NULL;
    size_t n_words;
    vc_trellis_maximise(&trainer->right);
    return vc_paths_start(&stages->paths, &trainer->right, 1) &&
           vc_paths_next(&stages->paths, &trainer->right, &path, &n_words) &&
           vc_tagging_start(&stages->tagging, &stages->scores, path, n_words);
}

/* Logistic regression. Each joint is then set to the gold one, for the later ones to go by. */
static void learn_joints(vc_trainer *trainer) {
    vc_tagging *tagging = &trainer->stages.tagging;
    for (uint32_t i = 0; i < tagging->slots.n; i++) {
        bool is_member = vc_tag_get(trainer->gold.at[i].tag, VC_CASE) == VC_CPD;
        if (tagging->slots.at[i].is_open) {
            float gradient = (float)is_member - 1 / (1 + expf(-vc_joint_odds(tagging, i)));
            learn_factor(trainer, (vc_factor){&gradient, i, .kind = VC_FACTOR_JOINT});
        }
        tagging->slots.at[i].compound = is_member;
    }
}

/* If the gold analysis is not among a word's rivals, all count as right, so none is learnt from. */
static void find_gold_analysis(vc_trainer *trainer, size_t index) {
    const vc_tagging *tagging = &trainer->stages.tagging;
    const vc_slot *slot = &tagging->slots.at[index];
    const vc_gold_word *gold = &trainer->gold.at[index];
    bool *is_right = trainer->is_right.at + slot->first_item, is_there = false;
    for (size_t i = 0; i < slot->n_rivals; i++) {
        const vc_evidence *analysis = &tagging->analyses.list.at[slot->first + i];
        is_right[i] = analysis->lemma_key == gold->keys.lemma &&
                      vc_tag_with(vc_tag_corpus(analysis->tag), VC_FORMATION, 0) ==
                          vc_tag_with(gold->tag, VC_FORMATION, 0);
        is_there |= is_right[i];
    }
    for (size_t i = 0; !is_there && i < slot->n_rivals; i++)
        is_right[i] = true;
}

static void learn_slot(const vc_trainer *trainer, uint32_t index) {
    const vc_trellis *all = &trainer->stages.tagging.trellis;
    const vc_slot *slot = &trainer->stages.tagging.slots.at[index];
    for (uint32_t i = 0; i < slot->n_rivals; i++) {
        uint32_t item = slot->first_item + i, analysis = slot->first + i;
        float gradient = item_gradient(trainer, all, item);
        if (matters(gradient))
            learn_factor(trainer,
                         (vc_factor){&gradient, index, analysis, .kind = VC_FACTOR_ANALYSIS});
        for (uint32_t k = 0; k < all->items.at[item].n_next; k++) {
            gradient = link_gradient(trainer, all, item, k);
            if (matters(gradient))
                learn_factor(trainer, (vc_factor){&gradient, analysis, slot[1].first + k,
                                                  .kind = VC_FACTOR_TRANSITION});
        }
    }
}

static bool learn_analyses(vc_trainer *trainer) {
    vc_tagging *tagging = &trainer->stages.tagging;
    if (!vc_tagging_score_analyses(tagging) ||
        !VC_RESIZE(trainer->is_right, tagging->trellis.items.n))
        return false;
    for (size_t i = 0; i < tagging->slots.n; i++)
        find_gold_analysis(trainer, i);
    if (!keep_right_paths(trainer, &tagging->trellis))
        return false;
    for (uint32_t i = 0; i < tagging->slots.n; i++)
        learn_slot(trainer, i);
    return true;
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

static bool read_tape(vc_trainer *trainer, const vc_folds *folds, vc_tape tape) {
    vc_plan plan = {.last = VC_STAGE_PATHS,
                    .extent = VC_LIKELY_WORDS,
                    .beam = VC_BEAM,
                    .sums = VC_PROBABILITIES,
                    .n_paths = 1};
    if (folds->holds_out)
        plan.hook = (vc_lattice_hook){avoid_hidden_forms, &trainer->analyses};
    return vc_pipeline_run(&trainer->pipeline, &trainer->stages, tape, &plan) &&
           VC_RESIZE(trainer->positions, trainer->stages.candidates.words.n) &&
           VC_RESIZE(trainer->is_right, trainer->stages.candidates.words.n);
}

bool vc_trainer_learn(vc_trainer *trainer, const vc_folds *folds, const vc_gold_sentence *sentence,
                      bool with_analyses) {
    vc_tape tape;
    if (!VC_RESIZE(trainer->gold, sentence->n_words) ||
        !vc_augment(&trainer->augmenter, folds, sentence, &tape))
        return false;
    for (size_t i = 0; i < sentence->n_words; i++)
        trainer->gold.at[i] = folds->rows.at[folds->words.at[sentence->first_word + i]];
    trainer->n_read++;
    if (tape.n_letters == 0 || tape.n_letters > VC_MAX_RUN)
        return true;
    if (!read_tape(trainer, folds, tape))
        return false;
    if (!find_gold_words(trainer))
        return true;
    trainer->n_in_beam++;
    if (!judge_best_path(trainer) || !keep_right_paths(trainer, &trainer->stages.scores.trellis))
        return false;
    learn_words(trainer);
    if (!with_analyses)
        return true;
    if (!take_right_path(trainer))
        return false;
    if (trainer->stages.tagging.slots.n != trainer->gold.n)
        return true;
    learn_joints(trainer);
    return learn_analyses(trainer);
}
