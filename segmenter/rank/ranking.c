/* ranking.c - the features of a word and of a pair of words, and their scores.
 *
 * The model is a conditional random field. It starts from the words' frequencies, so that with no
 * weights at all it still ranks by word and word-pair counts. */
#include "segmenter/rank/workspace.h"

#include "segmenter/keys.h"
#include "segmenter/pairs.h"

static const float frequency_weight = 0.5f, pair_weight = 0.12f;
/* Nothing but their spelling would show where two unknown words meet. */
static const float second_guess_cost = 5;
static const float misspelling_bonus = 2;

/* Forms and lemmas rarer than these levels get no weights of their own, which would only recite
 * the training sentences. */
enum { NAMED_LEVEL = VC_LEVEL_OF_ONE + 2, COMMON_LEVEL = VC_LEVEL_OF_ONE + 10 };

/* The pause as a word, which is as common as sentences are. */
static const vc_candidate pause = {.profile = {.count_level = 62, .lemma_level = 62},
                                   .space_after = true};

static unsigned at_most(size_t value, unsigned limit) {
    return value < limit ? (unsigned)value : limit;
}

/* The word's first n phonemes, as one number. */
static uint64_t head_of(const char *text, size_t n_phonemes, size_t n) {
    uint32_t letters = 0;
    for (size_t i = 0; i < n && i < n_phonemes; i++)
        letters = letters << 6 | vc_phoneme_code(text[i]);
    return letters;
}

static unsigned last_of(const vc_candidate *word) {
    return word->tail % (1u << 6);
}

/* n letters of the tape from `offset` past `position`. */
static uint64_t context_at(const vc_workspace *workspace, size_t position, int offset, unsigned n) {
    uint64_t letters;
    memcpy(&letters, workspace->context.at + VC_CONTEXT_MARGIN + position + offset, sizeof letters);
    return letters & (((uint64_t)1 << 8 * n) - 1);
}

static void add_class_features(const vc_workspace *workspace, const vc_candidate *word,
                               vc_features *out) {
    const vc_profile *profile = &word->profile;
    uint64_t origin = word->origin, length = at_most(word->n_phonemes, 14);
    uint64_t gaps = (uint64_t)word->space_before << 4 | word->space_after;
    uint64_t rarity = origin == VC_ATTESTED ? profile->count_level : profile->expected_level;
    uint64_t kind = origin << 8 | rarity / 4;
    vc_feature(out, VC_F_COUNTS, vc_pack(0, origin, rarity / 2, profile->lemma_level / 2));
    vc_feature(out, VC_F_EXPECTED, vc_pack(0, origin, rarity, gaps));
    vc_feature(out, VC_F_LENGTH, vc_pack(0, 0, length, gaps) | kind << 16);
    vc_feature(out, VC_F_LEMMA_LENGTH, vc_pack(0, origin, profile->lemma_level / 3, length));
    vc_feature(out, VC_F_TAG, (uint64_t)profile->tag << 16 | origin << 8 | word->space_after);
    vc_feature(out, VC_F_TAG_EXPECTED,
               kind << 24 | (uint64_t)vc_class_of(word->shape) << 8 | word->space_before);
    vc_feature(out, VC_F_MEMBER, vc_pack(0, 0, profile->member_share, gaps) | kind << 16);
    vc_feature(out, VC_F_SPACING,
               (uint64_t)vc_class_of(word->shape) << 16 | workspace->spacing << 8 | gaps);
    if (origin == VC_GUESSED) {
        vc_feature(out, VC_F_GUESS_SPELLING,
                   vc_pack(0, 0, length / 3,
                           at_most((size_t)(4 * word->cost / (float)word->n_phonemes), 30)));
        vc_feature(out, VC_F_GUESS_LENGTH, at_most(word->n_phonemes, 30));
    }
}

static void add_joint_features(const vc_workspace *workspace, const vc_candidate *word,
                               vc_features *out) {
    const vc_piece *piece = vc_piece_of(workspace, word->last);
    vc_rule_keys keys = piece->rule == VC_NO_RULE
                            ? (vc_rule_keys){0}
                            : workspace->segmenter->machine.joints.keys[piece->rule];
    uint64_t rule = keys.rule,
             sutra = (uint64_t)keys.sutra << 24 | (uint64_t)word->space_after << 20;
    vc_feature(out, VC_F_RULE, rule << 8 | word->space_after);
    vc_feature(out, VC_F_SUTRA, sutra | word->origin);
    vc_feature(out, VC_F_HABIT, sutra | workspace->n_unjoined);
    /* A vowel lost unmarked is likely before a letter that nothing else explains: saṅgostu. */
    const vc_rule *joint =
        piece->rule == VC_NO_RULE ? NULL : &workspace->segmenter->machine.joints.rules[piece->rule];
    if (joint && joint->split == joint->n_result)
        vc_feature(out, VC_F_ELISION, sutra | context_at(workspace, piece->cut, 0, 1));
    vc_feature(out, VC_F_SUTRA_TAG, sutra | vc_class_of(word->shape));
    vc_feature(out, VC_F_JOINT_RIGHT, vc_combine(rule, context_at(workspace, piece->cut, -1, 5)));
}

static unsigned agreement_between(const vc_profile *left, const vc_profile *right) {
    uint32_t shared = left->agreement & right->agreement;
    bool agrees = shared & VC_AGREE_CASE_AND_NUMBER;
    return ((left->agreement != 0) & (right->agreement != 0)) + agrees +
           (agrees & (shared > VC_AGREE_CASE_AND_NUMBER));
}

/* Sandhi often leaves only the ending in doubt, and then the words around decide it. */
static void add_company(const vc_workspace *workspace, const vc_candidate *word, vc_features *out) {
    enum { REACH = 4 };
    const vce_cell *cells = workspace->lattice->cells;
    uint64_t own = word->shape & 0xFFF0, n_agreeing[2] = {0};
    size_t n_after = 0;
    for (size_t i = word->anchor > REACH ? word->anchor - REACH : 0;
         i < workspace->anchors.n && n_after < REACH; i++) {
        const vc_candidate *other = &workspace->words.at[workspace->anchors.at[i]];
        if (i >= word->anchor &&
            vc_cell_rank(cells[other->from].data) < vc_cell_rank(cells[word->to].data))
            continue;
        n_after += i >= word->anchor;
        if (!(other->shape & 0xC00)) /* it has no number */
            continue;
        vc_feature(out, VC_F_COMPANY,
                   own << 24 | (uint64_t)(other->shape & 0xFFF0) << 8 | other->has_twin);
        n_agreeing[other->has_twin] += agreement_between(&word->profile, &other->profile) == 3;
    }
    vc_feature(out, VC_F_COMPANY_AGREEMENT,
               (own & 0xCF0) << 16 | at_most(n_agreeing[0], 3) << 8 | at_most(n_agreeing[1], 2));
}

void vc_word_features(const vc_workspace *workspace, const vc_candidate *word, vc_features *out) {
    const vc_profile *profile = &word->profile;
    const char *text = vc_text_of(workspace, word);
    uint64_t origin = word->origin, gaps = (uint64_t)word->space_before << 1 | word->space_after;
    out->n = 0;
    add_class_features(workspace, word, out);
    add_joint_features(workspace, word, out);
    if (word->has_twin)
        add_company(workspace, word, out);
    uint64_t rarity = origin * 2 + (profile->count_level > COMMON_LEVEL);
    vc_feature(out, VC_F_HEAD,
               head_of(text, word->n_phonemes, 2) << 8 | rarity << 1 | word->space_before);
    vc_feature(out, VC_F_TAIL, (uint64_t)word->tail << 8 | rarity << 1 | word->space_after);
    if (profile->count_level >= NAMED_LEVEL)
        vc_feature(out, VC_F_FORM_GAPS, (uint64_t)profile->key << 8 | gaps);
    if (profile->lemma_level && origin != VC_GUESSED) {
        vc_feature(out, VC_F_LEMMA,
                   (uint64_t)profile->lemma_key << 8 | (profile->lemma_level >= NAMED_LEVEL));
        vc_feature(out, VC_F_LEMMA_GAPS,
                   (uint64_t)profile->lemma_key << 8 | gaps << 1 | (profile->member_share > 3));
    }
    if (origin == VC_COMPOSED || origin == VC_COINED)
        vc_feature(out, VC_F_PREVERB,
                   head_of(text, word->n_phonemes,
                           at_most(vc_piece_of(workspace, word->first)->n_body + 1, 5))
                           << 8 |
                       origin);
}

/* Roughly, in octaves, how much oftener a pair was seen than its members' counts would have it. */
static float affinity(unsigned pair_level, unsigned left_level, unsigned right_level) {
    /* In half octaves, as levels are. */
    enum { CORPUS = 2 * (VC_LEVEL_OF_ONE + 22), MOST = 2 * (VC_PAIR_LEVELS - 2) };
    int by_chance = (int)(left_level + right_level) - CORPUS, fewest = pair_level ? -6 : 0;
    by_chance = by_chance < fewest ? fewest : by_chance;
    by_chance = by_chance > MOST ? MOST : by_chance;
    return 0.5f * (float)(2 * (int)(pair_level - (pair_level > 0)) - by_chance);
}

/* The corpus keeps some compounds whole and splits others. Which it does with this one shows in
 * how often it has the whole word, against how often the pair. */
static void add_contrast(const vc_workspace *workspace, const vc_candidate *left,
                         const vc_candidate *right, uint64_t lemmas, uint64_t forms,
                         vc_features *out) {
    const vc_junction *from = &workspace->junctions.at[left->from];
    const vc_candidate *whole = workspace->words.at + from->first_word,
                       *end = whole + from->n_words;
    while (whole < end && (whole->to != right->to || last_of(whole) != last_of(right)))
        whole++;
    if (whole == end)
        return;
    uint64_t level = whole->profile.lemma_level, rough = (uint64_t)whole->origin << 8 | level / 4;
    vc_feature(out, VC_F_PAIR_WHOLE, vc_pack(whole->origin, level / 2, lemmas, forms));
    vc_feature(out, VC_F_PAIR_WHOLE_RARITY,
               rough << 24 | vc_pack(0, whole->shape & 15, left->profile.lemma_level / 5,
                                     right->profile.lemma_level / 5));
    vc_feature(out, VC_F_PAIR_WHOLE_LEFT, (uint64_t)left->profile.key << 16 | rough);
    vc_feature(out, VC_F_PAIR_WHOLE_RIGHT, (uint64_t)right->profile.lemma_key << 16 | rough);
}

/* Returns the pair's score before the model corrects it. */
static float pair_features(const vc_workspace *workspace, const vc_candidate *left,
                           const vc_candidate *right, vc_features *out) {
    const vc_layer *layer = workspace->segmenter->machine.layers[0];

    left = left ? left : &pause;
    right = right ? right : &pause;
    const vc_profile *a = &left->profile, *b = &right->profile;
    uint64_t space = left->space_after, forms = 0, lemmas = 0;
    if (left->origin != VC_GUESSED && right->origin != VC_GUESSED) {
        lemmas = vc_pair_level(layer->pairs.at, layer->pairs.n,
                               vc_lemma_pair(a->lemma_key, b->lemma_key));
        if (a->count_level && b->count_level)
            forms = vc_pair_level(layer->pairs.at, layer->pairs.n, vc_form_pair(a->key, b->key));
    }
    uint64_t class_a = vc_class_of(left->shape), class_b = vc_class_of(right->shape);
    out->n = 0;
    vc_feature(out, VC_F_PAIR_FORMS,
               vc_pack(0, forms, (a->count_level + b->count_level) / 3u, space));
    vc_feature(out, VC_F_PAIR_LEMMAS,
               vc_pack(lemmas, a->lemma_level / 4, b->lemma_level / 4, space));
    vc_feature(out, VC_F_PAIR_BOTH, vc_pack(forms, lemmas, a->member_share / 2, space));
    vc_feature(out, VC_F_PAIR_TAGS,
               (uint64_t)left->shape << 24 | (uint64_t)right->shape << 8 | space);
    vc_feature(out, VC_F_PAIR_CLASSES, class_a << 24 | class_b << 8 | space);
    vc_feature(out, VC_F_PAIR_AGREEMENT,
               vc_pack(left->shape & 15, right->shape & 15, agreement_between(a, b), space));
    if (!space) {
        vc_feature(out, VC_F_PAIR_SCRAPS,
                   vc_pack(left->origin << 4 | right->origin, at_most(left->n_phonemes, 6),
                           at_most(right->n_phonemes, 6), lemmas > 0));
        vc_feature(out, VC_F_PAIR_RARITY,
                   vc_pack(a->lemma_level / 5, b->lemma_level / 5, a->member_share / 4,
                           left->space_before << 4 | right->space_after));
    }
    if (!space && right != &pause)
        add_contrast(workspace, left, right, lemmas, forms, out);
    if (lemmas > 0)
        vc_feature(out, VC_F_PAIR_NAMED,
                   vc_combine(a->lemma_key, (uint64_t)b->lemma_key << 1 | space));
    if (a->count_level >= COMMON_LEVEL)
        vc_feature(out, VC_F_PAIR_FORM_TAG,
                   vc_combine(a->key, (uint64_t)right->shape << 1 | space));
    if (b->count_level >= COMMON_LEVEL)
        vc_feature(out, VC_F_PAIR_TAG_FORM, vc_combine(b->key, (uint64_t)left->shape << 1 | space));
    if (!space && left->origin == VC_GUESSED && right->origin == VC_GUESSED)
        return -second_guess_cost;
    if (!layer->has_corpus)
        return 0;
    return pair_weight * (affinity(forms, a->count_level, b->count_level) +
                          affinity(lemmas, a->lemma_level, b->lemma_level));
}

void vc_pair_features(const vc_workspace *workspace, const vc_candidate *left,
                      const vc_candidate *right, vc_features *out) {
    pair_features(workspace, left, right, out);
}

/* ---- Scoring ----
 * Weights lie anywhere in some megabytes. They are asked for as the features are made, and added
 * up a batch later, when they have come. */

enum { BATCH = 64 };

typedef struct {
    const vc_workspace *workspace;
    uint32_t slots[BATCH * VC_MAX_FEATURES];
    struct {
        float *score;
        uint32_t n_slots;
    } sums[BATCH];
    size_t n_slots, n_sums;
} scoring;

static void add_up(scoring *job) {
    const vc_model *model = &job->workspace->segmenter->ranking;
    const uint32_t *slots = job->slots;
    for (size_t i = 0; i < job->n_sums; slots += job->sums[i++].n_slots)
        *job->sums[i].score += vc_model_sum(model, slots, job->sums[i].n_slots);
    job->n_slots = job->n_sums = 0;
}

static void score_later(scoring *job, const vc_features *features, float *score) {
    vc_model_fetch(&job->workspace->segmenter->ranking, features, job->slots + job->n_slots);
    job->n_slots += features->n;
    job->sums[job->n_sums].score = score;
    job->sums[job->n_sums].n_slots = (uint32_t)features->n;
    if (++job->n_sums == BATCH)
        add_up(job);
}

static void score_pair(scoring *job, const vc_candidate *left, const vc_candidate *right,
                       float *score) {
    vc_features features;
    *score += pair_features(job->workspace, left, right, &features);
    score_later(job, &features, score);
}

/* Inlined by force: as a function with no effect, gcc would drop it. */
__attribute__((always_inline)) static inline void
fetch_pair(const vc_layer *layer, const vc_profile *left, const vc_profile *right) {
    __builtin_prefetch(
        layer->pairs.at +
        vc_pair_bucket(layer->pairs.n, vc_lemma_pair(left->lemma_key, right->lemma_key)));
    if (left->count_level && right->count_level)
        __builtin_prefetch(layer->pairs.at +
                           vc_pair_bucket(layer->pairs.n, vc_form_pair(left->key, right->key)));
}

/* Two words may each be in the beam, and no path through both. */
static bool may_meet(const vc_workspace *workspace, const vc_candidate *left,
                     const vc_candidate *right) {
    return left->before + right->after > workspace->least;
}

/* Whether an unknown word fills the room between two spaces, and one changed letter makes it known.
 * The corpus has too few such slips to teach the model what they mean. */
static bool is_misspelt(const vc_workspace *workspace, const vc_candidate *word) {
    char near[VC_PIECE_SIZE] = "";
    if (word->origin == VC_GUESSED && word->space_before && word->space_after)
        vc_suggest(workspace->segmenter, vc_text_of(workspace, word), word->n_phonemes, near);
    return strlen(near) == word->n_phonemes;
}

/* A word's own score; and it asks for the counts of the pairs that the word begins. */
static void score_word(scoring *job, size_t index) {
    const vc_workspace *workspace = job->workspace;
    const vc_layer *layer = workspace->segmenter->machine.layers[0];
    const vc_candidate *words = workspace->words.at, *word = &words[index];
    vc_trellis_item *item = &workspace->ranking.items.at[index];
    for (size_t k = 0; k < item->n_next; k++)
        if (may_meet(workspace, word, &words[item->first_next + k]))
            fetch_pair(layer, &word->profile, &words[item->first_next + k].profile);
    if (!word->is_contested)
        return;
    if (item->closes)
        fetch_pair(layer, &word->profile, &pause.profile);
    if (!isinf(item->opening))
        fetch_pair(layer, &pause.profile, &word->profile);
    vc_features features;
    vc_word_features(workspace, word, &features);
    item->score = -frequency_weight * word->cost;
    if (workspace->has_guess && is_misspelt(workspace, word))
        item->score += misspelling_bonus;
    score_later(job, &features, &item->score);
}

static void score_pairs(scoring *job, size_t index) {
    const vc_workspace *workspace = job->workspace;
    const vc_candidate *words = workspace->words.at, *word = &words[index];
    vc_trellis_item *item = &workspace->ranking.items.at[index];
    if (word->is_contested && item->closes)
        score_pair(job, word, NULL, &item->score);
    if (word->is_contested && !isinf(item->opening))
        score_pair(job, NULL, word, &item->opening);
    for (size_t k = 0; k < item->n_next; k++) {
        const vc_candidate *next = &words[item->first_next + k];
        float *link = &workspace->ranking.links.at[item->first_link + k];
        if (!may_meet(workspace, word, next))
            *link = -INFINITY;
        else if (word->is_contested || next->is_contested)
            score_pair(job, word, next, link);
    }
}

static bool note_context(vc_workspace *workspace) {
    enum { SPACE = 0x80 };
    vc_tape tape = workspace->environment.tape;
    if (!VC_RESIZE(workspace->context, tape.n_letters + 3 * VC_CONTEXT_MARGIN))
        return false;
    memset(workspace->context.at, VC_PAUSE, workspace->context.n);
    size_t n_stretches = 1;
    for (size_t i = 0; i < tape.n_letters; i++) {
        bool space =
            tape.letters[i].gap == VC_GAP_SPACE && !vc_hides_space(workspace, &tape.letters[i]);
        workspace->context.at[VC_CONTEXT_MARGIN + i] =
            (uint8_t)(vc_phoneme_code(tape.letters[i].phoneme) | (space ? SPACE : 0));
        n_stretches += space;
    }
    size_t mean = tape.n_letters / n_stretches;
    workspace->spacing = (mean > 6) + (mean > 9) + (mean > 14);
    return true;
}

static bool lay_out(vc_workspace *workspace) {
    vc_trellis *trellis = &workspace->ranking;
    if (!VC_RESIZE(trellis->items, workspace->words.n))
        return false;
    for (size_t i = 0; i < workspace->words.n; i++) {
        const vc_candidate *word = &workspace->words.at[i];
        const vc_junction *to = &workspace->junctions.at[word->to];
        trellis->items.at[i] = (vc_trellis_item){
            .first_next = to->first_word,
            .n_next = to->n_words,
            .closes = workspace->lattice->cells[word->to].accepting,
            .opening = workspace->junctions.at[word->from].is_start ? 0 : -INFINITY};
    }
    return vc_trellis_link(trellis);
}

/* Marks the words that have a rival: another that spans some of the same ranks. */
static void find_contests(vc_workspace *workspace) {
    const vce_cell *cells = workspace->lattice->cells;
    vc_candidate *words = workspace->words.at;
    uint32_t reach = 0;
    for (size_t i = 0; i < workspace->words.n; i++) {
        uint32_t to = vc_cell_rank(cells[words[i].to].data);
        words[i].is_contested =
            reach > vc_cell_rank(cells[words[i].from].data) ||
            (i + 1 < workspace->words.n && vc_cell_rank(cells[words[i + 1].from].data) < to) ||
            (i > 0 && workspace->junctions.at[words[i].from].is_start);
        reach = to > reach ? to : reach;
    }
}

static bool find_anchors(vc_workspace *workspace) {
    const vce_cell *cells = workspace->lattice->cells;
    vc_candidate *words = workspace->words.at;
    vc_path *anchors = &workspace->anchors;
    anchors->n = workspace->n_unjoined = 0;
    workspace->has_guess = false;
    uint32_t reach = 0; /* the rank at which the last anchor ends */
    for (uint32_t i = 0; i < workspace->words.n; i++) {
        bool is_past = vc_cell_rank(cells[words[i].from].data) >= reach;
        words[i].anchor = (uint32_t)anchors->n - !is_past;
        for (size_t k = workspace->junctions.at[words[i].from].first_word; k < i; k++)
            if (words[k].to == words[i].to)
                words[k].has_twin = words[i].has_twin = true;
        if (is_past && words[i].is_on_best_path) {
            reach = vc_cell_rank(cells[words[i].to].data);
            workspace->has_guess |= words[i].origin == VC_GUESSED;
            unsigned rule = vc_piece_of(workspace, words[i].last)->rule;
            if (rule != VC_NO_RULE &&
                workspace->segmenter->machine.joints.rules[rule].kind == VC_RULE_SPACED)
                workspace->n_unjoined = at_most(workspace->n_unjoined + 1, 3);
            if (!VC_PUSH(*anchors, i))
                return false;
        }
    }
    return true;
}

bool vc_score_words(vc_workspace *workspace) {
    if (!note_context(workspace) || !lay_out(workspace) || !find_anchors(workspace))
        return false;
    find_contests(workspace);
    scoring job;
    job.workspace = workspace;
    job.n_slots = job.n_sums = 0;
    for (size_t first = 0; first < workspace->words.n; first += BATCH) {
        size_t end = first + BATCH < workspace->words.n ? first + BATCH : workspace->words.n;
        for (size_t i = first; i < end; i++)
            score_word(&job, i);
        for (size_t i = first; i < end; i++)
            score_pairs(&job, i);
    }
    add_up(&job);
    return true;
}
