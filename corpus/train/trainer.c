#include "corpus/train/trainer.h"

#include <math.h>

static const float negligible = 0.004f; /* a gradient not worth its features */

void vc_pupil_release(vc_pupil *pupil) {
    vc_segmenter_free(pupil->segmenter);
    vc_workspace_free(pupil->workspace);
    vc_learner_release(&pupil->ranking);
    vc_learner_release(&pupil->tagging);
    vc_scribe_release(&pupil->scribe);
    VC_VEC_FREE(pupil->gold);
    VC_VEC_FREE(pupil->places);
    VC_VEC_FREE(pupil->item_shares);
    VC_VEC_FREE(pupil->opening_shares);
    VC_VEC_FREE(pupil->link_shares);
}

/* Replaces each noted share by the trellis's less that. */
static void subtract_shares(vc_pupil *pupil, vc_trellis *trellis) {
    vc_trellis_sum(trellis);
    for (size_t i = 0; i < trellis->items.n; i++) {
        const vc_trellis_item *item = &trellis->items.at[i];
        pupil->item_shares.at[i] = (float)item->share - pupil->item_shares.at[i];
        pupil->opening_shares.at[i] =
            (float)vc_trellis_opening_share(trellis, i) - pupil->opening_shares.at[i];
        float *links = pupil->link_shares.at + item->first_link;
        for (size_t k = 0; k < item->n_next; k++)
            links[k] = (float)vc_trellis_link_share(trellis, i, k) - links[k];
    }
}

/* Leaves in the shares how much likelier each item and link is among the paths over the items that
 * have a place than among all. Rules the other items out. */
static bool find_gradient(vc_pupil *pupil, vc_trellis *trellis) {
    size_t n_items = trellis->items.n;
    if (!VC_RESIZE(pupil->item_shares, n_items + 1) ||
        !VC_RESIZE(pupil->opening_shares, n_items + 1) ||
        !VC_RESIZE(pupil->link_shares, trellis->links.n))
        return false;
    memset(pupil->item_shares.at, 0, n_items * sizeof(float));
    memset(pupil->opening_shares.at, 0, n_items * sizeof(float));
    memset(pupil->link_shares.at, 0, trellis->links.n * sizeof(float));
    subtract_shares(pupil, trellis);
    for (size_t i = 0; i < n_items; i++)
        if (pupil->places.at[i] == VC_NO_ID)
            trellis->items.at[i].score = -INFINITY;
    subtract_shares(pupil, trellis);
    return true;
}

/* ---- Words ---- */

/* Whether the trellis has the gold words. Several paths may, by different rules. */
static bool place_gold_words(vc_pupil *pupil) {
    const vc_workspace *workspace = pupil->workspace;
    uint32_t *places = pupil->places.at;
    bool is_there = false;
    for (size_t i = 0; i < workspace->words.n; i++)
        places[i] = isinf(workspace->ranking.items.at[i].opening) ? VC_NO_ID : 0;
    for (size_t i = 0; i < workspace->words.n; i++) {
        const vc_trellis_item *item = &workspace->ranking.items.at[i];
        if (places[i] >= pupil->gold.n || item->closes != (places[i] + 1 == pupil->gold.n) ||
            workspace->words.at[i].profile.key != pupil->gold.at[places[i]].token.form) {
            places[i] = VC_NO_ID;
            continue;
        }
        is_there |= item->closes;
        for (size_t k = 0; k < item->n_next; k++)
            if (!isinf(workspace->ranking.links.at[item->first_link + k]))
                places[item->first_next + k] = places[i] + 1;
    }
    return is_there;
}

static void teach_pair(vc_pupil *pupil, const vc_candidate *left, const vc_candidate *right,
                       float gradient) {
    if (fabsf(gradient) < negligible)
        return;
    vc_features features;
    vc_pair_features(pupil->workspace, left, right, &features);
    vc_learner_step(&pupil->ranking, &features, gradient);
}

static void teach_words(vc_pupil *pupil) {
    const vc_workspace *workspace = pupil->workspace;
    for (size_t i = 0; i < workspace->words.n; i++) {
        const vc_candidate *word = &workspace->words.at[i];
        const vc_trellis_item *item = &workspace->ranking.items.at[i];
        float gradient = pupil->item_shares.at[i];
        if (fabsf(gradient) >= negligible) {
            vc_features features;
            vc_word_features(workspace, word, &features);
            vc_learner_step(&pupil->ranking, &features, gradient);
        }
        teach_pair(pupil, NULL, word, pupil->opening_shares.at[i]);
        teach_pair(pupil, word, NULL, item->closes ? gradient : 0);
        for (size_t k = 0; k < item->n_next; k++)
            teach_pair(pupil, word, &workspace->words.at[item->first_next + k],
                       pupil->link_shares.at[item->first_link + k]);
    }
}

static bool best_path(vc_workspace *workspace, const uint32_t **path, size_t *n_words) {
    vc_trellis_maximise(&workspace->ranking);
    return vc_paths_start(&workspace->paths, &workspace->ranking, 1) &&
           vc_paths_next(&workspace->paths, &workspace->ranking, path, n_words);
}

/* ---- Joints and analyses ---- */

static void teach_joints(vc_pupil *pupil) {
    vc_workspace *workspace = pupil->workspace;
    for (size_t i = 0; i < workspace->slots.n; i++) {
        bool is_member = vc_tag_get(pupil->gold.at[i].tag, VC_CASE) == VC_CPD;
        vc_features features;
        float odds;
        if (vc_joint_features(workspace, i, &features, &odds))
            vc_learner_step(&pupil->tagging, &features, (float)is_member - 1 / (1 + expf(-odds)));
        workspace->slots.at[i].compound = is_member;
    }
}

/* A word whose gold analysis is not among its rivals teaches nothing: all of them count as right.
 */
static void place_gold_analyses(vc_pupil *pupil, size_t index) {
    const vc_slot *slot = &pupil->workspace->slots.at[index];
    const vc_gold_word *gold = &pupil->gold.at[index];
    uint32_t *places = pupil->places.at + slot->first_item;
    bool is_there = false;
    for (size_t i = 0; i < slot->n_rivals; i++) {
        const vc_evidence *analysis = &pupil->workspace->evidence.at[slot->first + i];
        bool is_gold = analysis->lemma_key == gold->token.lemma &&
                       vc_tag_with(vc_tag_corpus(analysis->tag), VC_FORMATION, 0) ==
                           vc_tag_with(gold->tag, VC_FORMATION, 0);
        places[i] = is_gold ? 0 : VC_NO_ID;
        is_there |= is_gold;
    }
    if (!is_there)
        memset(places, 0, slot->n_rivals * sizeof *places);
}

static bool teach_analyses(vc_pupil *pupil) {
    vc_workspace *workspace = pupil->workspace;
    if (!vc_score_analyses(workspace) || !VC_RESIZE(pupil->places, workspace->tagging.items.n))
        return false;
    for (size_t i = 0; i < workspace->slots.n; i++)
        place_gold_analyses(pupil, i);
    if (!find_gradient(pupil, &workspace->tagging))
        return false;
    for (size_t index = 0; index < workspace->slots.n; index++) {
        const vc_slot *slot = &workspace->slots.at[index];
        for (size_t i = 0; i < slot->n_rivals; i++) {
            const vc_trellis_item *item = &workspace->tagging.items.at[slot->first_item + i];
            vc_features features;
            float gradient = pupil->item_shares.at[slot->first_item + i];
            if (fabsf(gradient) >= negligible) {
                vc_analysis_features(workspace, index, i, &features);
                vc_learner_step(&pupil->tagging, &features, gradient);
            }
            for (size_t k = 0; k < item->n_next; k++) {
                gradient = pupil->link_shares.at[item->first_link + k];
                if (fabsf(gradient) < negligible)
                    continue;
                vc_step_features(&workspace->evidence.at[slot->first + i],
                                 &workspace->evidence.at[slot[1].first + k], &features);
                vc_learner_step(&pupil->tagging, &features, gradient);
            }
        }
    }
    return true;
}

/* ---- Sentences ---- */

static bool read_sentence(vc_pupil *pupil, const vc_folds *folds,
                          const vc_gold_sentence *sentence) {
    vc_workspace *workspace = pupil->workspace;
    if (!VC_RESIZE(pupil->gold, sentence->n_words))
        return false;
    for (size_t i = 0; i < sentence->n_words; i++)
        pupil->gold.at[i] = folds->rows.at[folds->words.at[sentence->first_word + i]];
    vc_tape tape;
    if (!vc_scribe_write(&pupil->scribe, folds, sentence, &tape))
        return false;
    workspace->words.n = 0;
    if (tape.n_letters == 0 || tape.n_letters > VC_MAX_RUN)
        return true;
    return vc_build_lattice(workspace, pupil->segmenter, tape, VC_LIKELY_WORDS) &&
           vc_gather_words(workspace, VC_BEAM) && vc_score_words(workspace) &&
           VC_RESIZE(pupil->places, workspace->words.n);
}

bool vc_learn_sentence(vc_pupil *pupil, const vc_folds *folds, const vc_gold_sentence *sentence,
                       bool with_analyses) {
    vc_workspace *workspace = pupil->workspace;
    if (!read_sentence(pupil, folds, sentence))
        return false;
    pupil->n_read++;
    if (!place_gold_words(pupil))
        return true;
    pupil->n_in_beam++;
    const uint32_t *path;
    size_t n_words, n_gold = 0;
    if (!best_path(workspace, &path, &n_words) || !find_gradient(pupil, &workspace->ranking))
        return false;
    for (size_t i = 0; i < n_words; i++)
        n_gold += pupil->places.at[path[i]] != VC_NO_ID;
    pupil->n_right += n_gold == n_words;
    teach_words(pupil);
    if (!with_analyses)
        return true;
    if (!best_path(workspace, &path, &n_words) || !vc_place_words(workspace, path, n_words))
        return false;
    if (n_words != pupil->gold.n)
        return true;
    teach_joints(pupil);
    return teach_analyses(pupil);
}
