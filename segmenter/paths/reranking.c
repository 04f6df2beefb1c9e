#include "segmenter/paths/reranking.h"

#include "model/linear.h"
#include "segmenter/layer/keys.h"

/* ---- What the network reads ---- */

static uint16_t input_row(unsigned kind, uint64_t values) {
    return vc_row_of(vc_feature_of(kind, values), 1, VC_N_INPUT_ROWS);
}

vc_word_rows vc_rows_of_word(const vc_candidates *candidates, const vc_candidate *word) {
    /* Levels of 32 and 16 tokens. Anything rarer has no row of its own. */
    enum { NAMED_FORM = VC_LEVEL_OF_ONE + 10, NAMED_LEMMA = VC_LEVEL_OF_ONE + 8 };
    const vc_profile *own = &word->profile;
    const char *text = vc_text_of(candidates, word);
    uint64_t pos = word->shape & VC_SHAPE_POS, gaps = word->space_before << 1 | word->space_after;
    return (vc_word_rows){{
        [VC_ROW_FORM] = own->count_level >= NAMED_FORM ? input_row(VC_ROW_FORM, own->key) : 0,
        [VC_ROW_LEMMA] =
            own->lemma_level >= NAMED_LEMMA ? input_row(VC_ROW_LEMMA, own->lemma_key) : 0,
        [VC_ROW_TAIL] = input_row(VC_ROW_TAIL, word->tail),
        [VC_ROW_ENDING] = input_row(VC_ROW_ENDING, (word->tail & 0xFFF) << 8 | pos),
        [VC_ROW_TAG] = input_row(VC_ROW_TAG, own->tag),
        [VC_ROW_AGREEMENT] =
            input_row(VC_ROW_AGREEMENT, (uint64_t)own->agreement << 1 | (pos == VC_NOUN)),
        [VC_ROW_GAPS] = input_row(VC_ROW_GAPS, vc_pack(0, 0, own->member_share, gaps)),
        [VC_ROW_COUNTS] = input_row(
            VC_ROW_COUNTS, vc_pack(0, word->origin, own->count_level / 4, own->lemma_level / 6)),
        [VC_ROW_HEAD] =
            input_row(VC_ROW_HEAD, vc_pack(0, pos == VC_VERB, (uint8_t)text[0], (uint8_t)text[1])),
    }};
}

void vc_reranking_prefetch(const vc_reranking *self, const vc_ranked_path *path) {
    const vc_candidates *candidates = self->scores->candidates;
    const uint32_t *words = vc_words_of_path(self, path);
    bool is_due = self->reader->network && !path->sequence && path->n_words <= VC_LONGEST_RERANKED;
    for (size_t i = 0; is_due && i < path->n_words; i++) {
        vc_word_rows rows = vc_rows_of_word(candidates, &candidates->words.at[words[i]]);
        vc_network_prefetch(self->reader->network, &rows);
    }
}

static bool read_path(const vc_reranking *self, vc_ranked_path *path, vc_sequence *sequence,
                      const vc_sequence *similar) {
    enum { STEPS_PER_WORD = 16 };
    const vc_candidates *candidates = self->scores->candidates;
    const uint32_t *words = vc_words_of_path(self, path);
    if (!VC_RESIZE(*sequence, path->n_words) || !vc_budget_work(STEPS_PER_WORD * sequence->n))
        return false;
    for (size_t i = 0; i < sequence->n; i++)
        sequence->at[i].input = vc_rows_of_word(candidates, &candidates->words.at[words[i]]);
    vc_network_read(self->reader->network, self->reader->kernels, sequence, similar);
    path->sequence = sequence;
    return true;
}

/* ---- Ranking again ---- */

static bool take_path(vc_reranking *self, vc_ranked_path *out) {
    const uint32_t *words = NULL;
    size_t n_words;
    if (!vc_paths_next(&self->paths, &self->scores->trellis, &words, &n_words))
        return false;
    *out = (vc_ranked_path){self->paths.last, (uint32_t)n_words, self->paths.score, NULL};
    return true;
}

static double log_sum(const vc_ranked_path *paths, size_t n_paths) {
    double high = paths[0].score, sum = 0;
    for (size_t i = 1; i < n_paths; i++)
        high = fmax(high, paths[i].score);
    for (size_t i = 0; i < n_paths; i++)
        sum += exp(paths[i].score - high);
    return high + log(sum);
}

static bool rerank(vc_reranking *self, size_t n_paths) {
    static const uint16_t row = VC_PATH_ROW;
    vc_ranked_path *paths = self->taken;
    vc_reranking_prefetch(self, &paths[0]);
    vc_reranking_prefetch(self, &paths[1]);
    double mass = log_sum(paths, n_paths);
    for (size_t i = 0; i < n_paths; i++) {
        if (!read_path(self, &paths[i], &self->sequences[i], i ? self->sequences : NULL))
            return false;
        for (size_t k = 0; k < paths[i].n_words; k++)
            paths[i].score += vc_network_score(self->reader->network, self->reader->kernels,
                                               &paths[i].sequence->at[k], &row, 1);
    }
    double excess = log_sum(paths, n_paths) - mass;
    for (size_t i = 0; i < n_paths; i++) {
        vc_ranked_path moved = paths[i];
        moved.score -= excess;
        size_t place = i;
        for (; place > 0 && paths[place - 1].score < moved.score; place--)
            paths[place] = paths[place - 1];
        paths[place] = moved;
    }
    return true;
}

bool vc_reranking_start(vc_reranking *self, const vc_scores *scores, const vc_path_reader *reader,
                        size_t n_wanted) {
    self->scores = scores;
    self->reader = reader;
    self->n_taken = self->n_given = 0;
    bool is_plain = scores->candidates->lattice->is_plain;
    size_t n_most = is_plain ? VC_MOST_RERANKED : VC_USUALLY_RERANKED;
    float gap = VC_RERANKING_GAP + (is_plain ? (float)VC_PLAIN_WIDENING : 0);
    if (!vc_paths_start(&self->paths, &scores->trellis, n_wanted + n_most) ||
        !take_path(self, &self->taken[self->n_taken++]))
        return false;
    const vc_ranked_path *first = self->taken;
    if (!reader->network || first->n_words == 0 || first->n_words > VC_LONGEST_RERANKED)
        return true;
    size_t n_close = 1;
    for (; n_close < n_most; n_close++) {
        vc_ranked_path *rival = &self->taken[self->n_taken++];
        if (!take_path(self, rival))
            return false;
        if (rival->n_words == 0 || rival->score < first->score - gap)
            break;
    }
    return n_close == 1 || rerank(self, n_close);
}

bool vc_reranking_next(vc_reranking *self) {
    if (self->n_given == self->n_taken)
        return take_path(self, &self->current);
    self->current = self->taken[self->n_given++];
    return true;
}

bool vc_reranking_read(vc_reranking *self) {
    return self->current.sequence || !self->reader->network ||
           read_path(self, &self->current, &self->sequences[VC_MOST_RERANKED], NULL);
}

void vc_reranking_release(vc_reranking *self) {
    vc_paths_release(&self->paths);
    for (size_t i = 0; i < VC_COUNT(self->sequences); i++)
        VC_VEC_FREE(self->sequences[i]);
}
