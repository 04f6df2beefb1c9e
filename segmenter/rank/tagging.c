/* tagging.c - on one path of words: which joints are inside compounds, and which analysis each word
 * has. Joints are told first, one by one, because plain text output needs nothing more. Analyses
 * are then a conditional random field over those that suit the joints. */
#include "segmenter/rank/workspace.h"

#include "segmenter/keys.h"
#include "segmenter/pairs.h"

enum { MOST_RIVALS = 10, MOST_SHOWN = 12, VERB_REACH = 8, AGREEMENT_REACH = 5, TOPIC_REACH = 4 };

static const vc_candidate *word_at(const vc_workspace *workspace, size_t slot, int offset) {
    static const vc_candidate pause = {.space_after = true};
    return slot + offset < workspace->slots.n ? workspace->slots.at[slot + offset].word : &pause;
}

/* ---- Joints ---- */

bool vc_joint_features(const vc_workspace *workspace, size_t slot, vc_features *out, float *odds) {
    const vc_candidate *word = word_at(workspace, slot, 0), *next = word_at(workspace, slot, 1);
    const vc_piece *piece = vc_piece_of(workspace, word->last);
    const vc_machine *machine = &workspace->segmenter->machine;
    const vc_layer *layer = machine->layers[piece->layer];
    if (slot + 1 == workspace->slots.n || piece->rule == VC_NO_RULE ||
        !(word->profile.member_share ||
          VC_ROW(layer->costs, piece->annotation)->phases & VC_PHASE_MEMBER))
        return false;
    uint64_t space =
        workspace->environment.tape.letters[piece->cut].gap == VC_GAP_SPACE && word->space_after;
    uint64_t share = word->profile.member_share;
    uint64_t key = (uint64_t)word->profile.key << 1 | space, next_class = vc_class_of(next->shape);
    uint64_t before = slot > 0 && workspace->slots.at[slot - 1].compound;
    out->n = 0;
    vc_feature(out, VC_F_JOIN_SHARE,
               vc_pack(word->origin, word->profile.count_level / 6, share, space));
    vc_feature(out, VC_F_JOIN_TAGS,
               (uint64_t)vc_class_of(word->shape) << 24 | next_class << 8 | space);
    vc_feature(out, VC_F_JOIN_RULE, (uint64_t)machine->joints.keys[piece->rule].sutra << 8 | space);
    vc_feature(out, VC_F_JOIN_BEFORE, vc_pack(before, word->space_before, share, space));
    vc_feature(out, VC_F_JOIN_SPACING,
               vc_pack(workspace->spacing, next->space_after, share, space));
    vc_feature(out, VC_F_JOIN_FORM, key);
    vc_feature(out, VC_F_JOIN_FORM_TAG, vc_combine(key, next->shape));
    vc_feature(out, VC_F_JOIN_NEXT_FORM, (uint64_t)next->profile.key << 1 | space);
    vc_feature(out, VC_F_JOIN_NEXT_LEMMA, (uint64_t)next->profile.lemma_key << 1 | space);
    vc_feature(out, VC_F_JOIN_LEMMAS, vc_combine(key, next->profile.lemma_key));
    *odds = 0.7f * (float)share - (space ? 7 : 1.5f) +
            vc_model_score(&workspace->segmenter->tagging, out);
    return true;
}

bool vc_place_words(vc_workspace *workspace, const uint32_t *path, size_t n_words) {
    if (!VC_RESIZE(workspace->slots, n_words))
        return false;
    for (size_t i = 0; i < n_words; i++)
        workspace->slots.at[i] = (vc_slot){.word = &workspace->words.at[path[i]]};
    for (size_t i = 0; i < n_words; i++) {
        vc_features features;
        float odds;
        workspace->slots.at[i].compound =
            vc_joint_features(workspace, i, &features, &odds) && odds > 0;
    }
    return true;
}

/* ---- Features of analyses ---- */

/* How the analysis goes with a neighbour: 0 if that is not declined, 1 if they cannot agree, 2 if
 * they can, 3 if that is the neighbour's only case and number. */
static uint64_t agreement_with(uint32_t own, const vc_candidate *other) {
    uint32_t theirs = other->profile.agreement, shared = own & theirs;
    if (!theirs)
        return 0;
    if (!(shared & VC_AGREE_CASE_AND_NUMBER) || shared <= VC_AGREE_CASE_AND_NUMBER)
        return 1;
    return (theirs & ~own & VC_AGREE_CASE_AND_NUMBER) ? 2 : 3;
}

static void add_agreement(const vc_workspace *workspace, size_t slot, const vc_evidence *analysis,
                          vc_features *out) {
    uint32_t own = vc_agreement_of(analysis->tag);
    uint64_t class = vc_class_of(vc_shape_of(analysis->tag)), n_agreeing[4] = {0}, nearest[2] = {0};
    if (!own)
        return;
    for (int side = 0; side < 2; side++) {
        for (int distance = 1; distance <= AGREEMENT_REACH; distance++) {
            uint64_t agreement =
                agreement_with(own, word_at(workspace, slot, side ? distance : -distance));
            n_agreeing[agreement] += n_agreeing[agreement] < 2;
            if (agreement && !nearest[side])
                nearest[side] = agreement << 4 | (distance > 1);
        }
    }
    vc_feature(out, VC_F_PARSE_AGREEMENT, class << 16 | n_agreeing[2] << 8 | n_agreeing[3]);
    vc_feature(out, VC_F_PARSE_NEAREST, (class & 15) << 16 | nearest[0] << 8 | nearest[1]);
}

static void add_lemma_context(const vc_workspace *workspace, size_t slot,
                              const vc_evidence *analysis, vc_features *out) {
    const vc_layer *layer = workspace->segmenter->machine.layers[0];
    uint32_t lemma = analysis->lemma_key, before = word_at(workspace, slot, -1)->profile.lemma_key;
    uint32_t after = word_at(workspace, slot, 1)->profile.lemma_key;
    uint64_t left = vc_pair_level(layer->pairs.at, layer->pairs.n, vc_lemma_pair(before, lemma));
    uint64_t right = vc_pair_level(layer->pairs.at, layer->pairs.n, vc_lemma_pair(lemma, after));
    vc_feature(out, VC_F_PARSE_PAIRS, vc_pack(0, vc_level(analysis->lemma_count) / 6, left, right));
    vc_feature(out, VC_F_PARSE_LEMMA_BEFORE, vc_combine(lemma, before));
    vc_feature(out, VC_F_PARSE_LEMMA_AFTER, vc_combine(lemma, after));
    for (int offset = -TOPIC_REACH; offset <= TOPIC_REACH; offset++)
        if (offset && word_at(workspace, slot, offset)->profile.lemma_key)
            vc_feature(out, VC_F_PARSE_TOPIC,
                       vc_combine(lemma, word_at(workspace, slot, offset)->profile.lemma_key));
}

void vc_analysis_features(const vc_workspace *workspace, size_t slot, size_t index,
                          vc_features *out) {
    const vc_slot *place = &workspace->slots.at[slot];
    const vc_candidate *word = place->word;
    const vc_evidence *analysis = &workspace->evidence.at[place->first + index];
    uint64_t tag = vc_tag_corpus(analysis->tag), shape = vc_shape_of(analysis->tag);
    uint64_t role = shape & 0xFCF0; /* case, number, and what kind of verb form */
    uint64_t in_compound = slot > 0 && place[-1].compound, count = vc_level(analysis->count);
    size_t n_after = workspace->slots.n - 1 - slot;
    out->n = 0;
    vc_feature(out, VC_F_PARSE_COUNT,
               vc_pack(0, in_compound, count / 2, word->profile.count_level / 4));
    vc_feature(out, VC_F_PARSE_EXPECTED,
               vc_pack(word->origin, count > 0, vc_level(analysis->expected) / 2,
                       vc_level(analysis->lemma_count) / 4));
    vc_feature(out, VC_F_PARSE_TAG, tag << 8 | (count > 0) << 4 | in_compound);
    vc_feature(out, VC_F_PARSE_PLACE, shape << 8 | (slot == 0) << 4 | (n_after < 2 ? n_after : 2));
    vc_feature(out, VC_F_PARSE_TAIL, vc_combine(word->tail, tag));
    vc_feature(out, VC_F_PARSE_FORM,
               vc_combine((uint64_t)word->profile.key << 32 | analysis->lemma_key, tag));
    vc_feature(out, VC_F_PARSE_LEMMA,
               vc_combine(analysis->lemma_key, (shape & 0x30F) << 1 | in_compound));
    vc_feature(out, VC_F_PARSE_FORM_BEFORE,
               vc_combine(word_at(workspace, slot, -1)->profile.key, shape));
    vc_feature(out, VC_F_PARSE_FORM_AFTER,
               vc_combine(word_at(workspace, slot, 1)->profile.key, shape));
    vc_feature(out, VC_F_PARSE_FAR_BEFORE,
               vc_combine(word_at(workspace, slot, -2)->profile.key, role));
    vc_feature(out, VC_F_PARSE_FAR_AFTER,
               vc_combine(word_at(workspace, slot, 2)->profile.key, role));
    const vc_candidate *verb = word_at(workspace, place->verb, 0);
    uint64_t side = (place->verb > slot) + 2 * (place->verb + 1 == slot || place->verb == slot + 1);
    vc_feature(out, VC_F_PARSE_VERB, vc_combine(verb->profile.key, role));
    vc_feature(out, VC_F_PARSE_VERB_TAG,
               (uint64_t)(verb->shape & 0xFC00) << 32 |
                   (uint64_t)vc_tag_get(verb->profile.tag, VC_VOICE) << 24 | role << 8 | side);
    add_agreement(workspace, slot, analysis, out);
    if (place->has_homonyms)
        add_lemma_context(workspace, slot, analysis, out);
}

static inline void step_features(uint64_t a, uint64_t b, vc_features *out) {
    uint64_t differing = a ^ b;
    out->n = 0;
    vc_feature(out, VC_F_STEP_TAGS, a << 16 | b);
    vc_feature(out, VC_F_STEP_AGREEMENT,
               vc_pack(a & 15, b & 15, !(differing & 0xF0) << 4 | !(differing & 0x300),
                       !(differing & 0xC00)));
}

void vc_step_features(const vc_evidence *left, const vc_evidence *right, vc_features *out) {
    step_features(vc_shape_of(left->tag), vc_shape_of(right->tag), out);
}

/* ---- The trellis ---- */

static bool is_governing(const vc_candidate *word) {
    return vc_tag_get(word->profile.tag, VC_POS) == VC_VERB &&
           !vc_tag_get(word->profile.tag, VC_CASE);
}

/* A verb usually follows what it governs, so one after the word is preferred. */
static uint32_t nearest_verb(const vc_workspace *workspace, size_t slot) {
    for (int side = 1; side >= -1; side -= 2)
        for (int distance = 1; distance <= VERB_REACH; distance++)
            if (is_governing(word_at(workspace, slot, side * distance)))
                return (uint32_t)(slot + side * distance);
    return VC_NO_ID;
}

static bool suits(const vc_evidence *analysis, bool compound) {
    return (vc_tag_get(analysis->tag, VC_CASE) == VC_CPD) == compound;
}

static void move_to(vc_evidence *analyses, size_t from, size_t to) {
    vc_evidence moved = analyses[from];
    memmove(analyses + to + 1, analyses + to, (from - to) * sizeof moved);
    analyses[to] = moved;
}

/* In a sentence, an analysis that the corpus and the grammar both make far rarer than the first is
 * only noise; `analyze` still lists it. The first one that suits the joint always stays. */
static uint32_t drop_far_fetched(vc_evidence *analyses, size_t n, bool compound) {
    const float least_share = 0.005f;
    float count = 0, expected = 0;
    for (size_t i = 0; i < n; i++) {
        count = fmaxf(count, analyses[i].count);
        expected = fmaxf(expected, fmaxf(analyses[i].expected, analyses[i].count));
    }
    uint32_t n_kept = 0;
    bool has_suiting = false;
    for (size_t i = 0; i < n; i++) {
        bool is_first_suiting = !has_suiting && suits(&analyses[i], compound);
        bool is_likely = analyses[i].count > least_share * count ||
                         analyses[i].expected > least_share * expected || analyses[i].is_users;
        has_suiting |= is_first_suiting;
        if (is_first_suiting || (is_likely && n_kept < MOST_SHOWN))
            analyses[n_kept++] = analyses[i];
    }
    return n_kept;
}

static bool fill_slot(vc_workspace *workspace, size_t index) {
    vc_slot *slot = &workspace->slots.at[index];
    slot->first = (uint32_t)workspace->evidence.n;
    if (!vc_word_evidence(workspace, slot->word))
        return false;
    slot->n = (uint32_t)workspace->evidence.n - slot->first;
    if (slot->n == 0 && !VC_PUSH(workspace->evidence, (vc_evidence){.lemma = "", .gloss = ""}))
        return false; /* the trellis needs an item even for a word with no analysis */
    vc_evidence *analyses = workspace->evidence.at + slot->first;
    slot->n = drop_far_fetched(analyses, slot->n, slot->compound);
    uint32_t n_suiting = 0;
    for (size_t i = 0; i < slot->n; i++)
        if (suits(&analyses[i], slot->compound))
            move_to(analyses, i, n_suiting++);
    slot->n_rivals = n_suiting == 0 ? 1 : n_suiting < MOST_RIVALS ? n_suiting : MOST_RIVALS;
    slot->has_homonyms = false;
    for (size_t i = 1; i < slot->n_rivals; i++)
        slot->has_homonyms |= analyses[i].lemma_key != analyses[0].lemma_key;
    slot->verb = nearest_verb(workspace, index);
    slot->first_item = index ? slot[-1].first_item + slot[-1].n_rivals : 0;
    return true;
}

/* The weights of all of a slot's analyses are asked for before any is added up. */
static void score_analyses(vc_workspace *workspace, size_t index) {
    const vc_slot *slot = &workspace->slots.at[index];
    const vc_model *model = &workspace->segmenter->tagging;
    bool has_corpus = workspace->segmenter->machine.layers[0]->has_corpus;
    uint32_t slots[MOST_RIVALS][VC_MAX_FEATURES];
    size_t n_slots[MOST_RIVALS], n_rivals = slot->n_rivals;
    for (size_t i = 0; i < n_rivals; i++) {
        vc_features features;
        vc_analysis_features(workspace, index, i, &features);
        vc_model_fetch(model, &features, slots[i]);
        n_slots[i] = features.n;
    }
    for (size_t i = 0; i < n_rivals; i++) {
        const vc_evidence *analysis = &workspace->evidence.at[slot->first + i];
        float expected = analysis->expected /
                         (has_corpus && !analysis->is_users ? 2 * analysis->expected + 2 : 1);
        workspace->tagging.items.at[slot->first_item + i].score =
            0.6f * logf(analysis->count + expected + 1e-6f) +
            vc_model_sum(model, slots[i], n_slots[i]);
    }
}

/* From each of a slot's analyses to each of the next one's. */
static void score_steps(vc_workspace *workspace, const vc_slot *slot) {
    enum { N_STEP_FEATURES = 2 };
    const vc_model *model = &workspace->segmenter->tagging;
    const vc_evidence *analyses = workspace->evidence.at;
    uint32_t slots[MOST_RIVALS * MOST_RIVALS][N_STEP_FEATURES];
    uint16_t next_shapes[MOST_RIVALS];
    size_t n_steps = 0, n_next = slot[1].n_rivals;
    for (size_t k = 0; k < n_next; k++)
        next_shapes[k] = vc_shape_of(analyses[slot[1].first + k].tag);
    for (size_t i = 0; i < slot->n_rivals; i++) {
        uint16_t shape = vc_shape_of(analyses[slot->first + i].tag);
        for (size_t k = 0; k < n_next; k++) {
            vc_features features;
            step_features(shape, next_shapes[k], &features);
            vc_model_fetch(model, &features, slots[n_steps++]);
        }
    }
    float *links =
        workspace->tagging.links.at + workspace->tagging.items.at[slot->first_item].first_link;
    for (size_t i = 0; i < n_steps; i++)
        links[i] = vc_model_sum(model, slots[i], N_STEP_FEATURES);
}

bool vc_score_analyses(vc_workspace *workspace) {
    vc_trellis *trellis = &workspace->tagging;
    size_t n_slots = workspace->slots.n;
    workspace->evidence.n = trellis->items.n = 0;
    for (size_t i = 0; i < n_slots; i++)
        if (!fill_slot(workspace, i))
            return false;
    for (size_t i = 0; i < n_slots; i++) {
        const vc_slot *slot = &workspace->slots.at[i];
        vc_trellis_item item = {.closes = i + 1 == n_slots, .opening = i ? -INFINITY : 0};
        if (!item.closes) {
            item.first_next = slot[1].first_item;
            item.n_next = slot[1].n_rivals;
        }
        for (size_t k = 0; k < slot->n_rivals; k++)
            if (!VC_PUSH(trellis->items, item))
                return false;
    }
    if (!vc_trellis_link(trellis))
        return false;
    for (size_t i = 0; i < n_slots; i++) {
        if (workspace->slots.at[i].n_rivals > 1)
            score_analyses(workspace, i);
        if (i + 1 < n_slots)
            score_steps(workspace, &workspace->slots.at[i]);
    }
    return true;
}

void vc_order_analyses(vc_workspace *workspace) {
    vc_trellis_sum(&workspace->tagging);
    for (const vc_slot *slot = workspace->slots.at; slot < workspace->slots.at + workspace->slots.n;
         slot++) {
        const vc_trellis_item *items = workspace->tagging.items.at + slot->first_item;
        double odds[MOST_RIVALS];
        for (size_t i = 0; i < slot->n_rivals; i++) {
            double own = items[i].share;
            size_t place = i;
            for (; place > 0 && odds[place - 1] < own; place--)
                odds[place] = odds[place - 1];
            odds[place] = own;
            move_to(workspace->evidence.at + slot->first, i, place);
        }
    }
}
