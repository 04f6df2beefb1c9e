#include "corpus/train/folds.h"

#include "base/pages.h"
#include "segmenter/layer/keys.h"
#include "segmenter/layer/usage.h"

enum {
    LARGEST_WHOLE_WORK = 12000, /* sentences; half of the smaller works go whole into one fold */
    COMMONEST_HIDDEN = 20,      /* tokens; of the nouns that are no commoner, */
    ONE_HIDDEN_IN = 16,         /* one in so many is hidden in each fold */
    ONE_CHOSEN_ANYWAY_IN = 5    /* see hide_own_entries */
};

typedef struct {
    vc_folds *folds;
    const vc_sandhi *sandhi;
} loading;

static uint32_t find_use(const loading *job, const vc_attested *row, const vc_gold_word *word) {
    const vc_layer *layer = job->folds->whole;
    size_t n_phonemes = strlen(row->form), n_endings, n_uses;
    int ending = vc_sandhi_ending(job->sandhi, row->form, n_phonemes);
    uint32_t annotation;
    if (ending < 0 ||
        !vc_aum_find(&layer->aums[VC_AUM_WORDS], row->form,
                     n_phonemes - vc_sandhi_endings(job->sandhi, &n_endings)[ending].n_phonemes,
                     (unsigned)ending, &annotation))
        return VC_NO_ID;
    const vc_use *uses = vc_layer_uses(layer, annotation, &n_uses);
    for (size_t i = 0; i < n_uses; i++)
        if (uses[i].tag == word->tag &&
            (uses[i].count == row->count || !vc_has_large_corpus(layer->summary.at)) &&
            VC_ROW(layer->lexemes, uses[i].lexeme)->key == word->keys.lemma)
            return (uint32_t)(uses + i - layer->uses.at);
    return VC_NO_ID;
}

static vc_status add_row(void *context, const vc_attested *row, vc_error *err) {
    loading *job = context;
    vc_gold_word word = {.form = vc_arena_string(&job->folds->forms, row->form, strlen(row->form)),
                         .tag = vc_attested_tag(row),
                         .n_tokens = row->count};
    word.keys = (vc_word_keys){vc_form_key(row->form, strlen(row->form)),
                               vc_lemma_key(row->lemma, vc_kind_of(word.tag) == VC_KIND_VERB)};
    word.use = find_use(job, row, &word);
    return word.form && VC_PUSH(job->folds->rows, word) ? VC_OK : vc_fail_memory(err);
}

static vc_status add_sentence(void *context, const vc_corpus_sentence *sentence, vc_error *err) {
    vc_folds *folds = context;
    vc_gold_sentence kept = {
        folds->texts.n_bytes,        folds->words.n, (uint32_t)strlen(sentence->text),
        (uint32_t)sentence->n_words, sentence->work, sentence->chapter};
    if (sentence->n_words == 0 || kept.n_bytes == 0)
        return VC_OK;
    vc_buffer_puts(&folds->texts, sentence->text);
    for (size_t i = 0; i < sentence->n_words; i++) {
        if (sentence->words[i] >= folds->rows.n)
            return vc_fail(err, VC_ERR_FORMAT, "the store is damaged: a sentence has no such word");
        if (!VC_PUSH(folds->words, sentence->words[i]))
            return vc_fail_memory(err);
    }
    return !folds->texts.failed && VC_PUSH(folds->sentences, kept) ? VC_OK : vc_fail_memory(err);
}

static bool divide(vc_folds *folds) {
    const vc_gold_sentence *sentences = folds->sentences.at;
    for (size_t first = 0, end = 0; first < folds->sentences.n; first = end) {
        while (end < folds->sentences.n && sentences[end].work == sentences[first].work)
            end++;
        uint64_t work = vc_mix(sentences[first].work + 1);
        bool stays_whole = end - first <= LARGEST_WHOLE_WORK && work >> 63;
        for (size_t i = first; i < end; i++) {
            size_t fold = vc_mix(work + (stays_whole ? 0 : sentences[i].chapter)) % VC_N_FOLDS;
            if (!VC_PUSH(folds->members[fold], (uint32_t)i))
                return false;
        }
    }
    return true;
}

static bool count_pairs(vc_folds *folds, size_t fold, int change) {
    for (size_t i = 0; i < folds->members[fold].n; i++) {
        const vc_gold_sentence *sentence = &folds->sentences.at[folds->members[fold].at[i]];
        if (!VC_RESIZE(folds->tokens, sentence->n_words))
            return false;
        for (size_t k = 0; k < sentence->n_words; k++)
            folds->tokens.at[k] = folds->rows.at[folds->words.at[sentence->first_word + k]].keys;
        if (!vc_pairs_count(&folds->pair_counts, folds->tokens.at, folds->tokens.n, change))
            return false;
    }
    return true;
}

vc_status vc_folds_load(vc_folds *folds, vc_store *store, const vc_layer *whole,
                        const vc_sandhi *sandhi, vc_error *err) {
    *folds = (vc_folds){.layer = *whole, .whole = whole};
    loading job = {folds, sandhi};
    VC_TRY(vc_store_attested(store, add_row, &job, err));
    VC_TRY(vc_store_sentences(store, add_sentence, folds, err));
    bool loaded = divide(folds);
    for (size_t fold = 0; loaded && fold < VC_N_FOLDS; fold++)
        loaded = count_pairs(folds, fold, 1);
    return loaded ? VC_OK : vc_fail_memory(err);
}

void vc_folds_release(vc_folds *folds) {
    VC_VEC_FREE(folds->uses);
    VC_VEC_FREE(folds->lexemes);
    VC_VEC_FREE(folds->costs);
    VC_VEC_FREE(folds->profiles);
    VC_VEC_FREE(folds->pairs);
    vc_pairs_release(&folds->pair_counts);
    VC_VEC_FREE(folds->rows);
    VC_VEC_FREE(folds->words);
    vc_arena_release(&folds->forms);
    vc_buffer_release(&folds->texts);
    VC_VEC_FREE(folds->sentences);
    for (size_t fold = 0; fold < VC_N_FOLDS; fold++)
        VC_VEC_FREE(folds->members[fold]);
    VC_VEC_FREE(folds->tokens);
}

static void subtract(vc_folds *folds, size_t fold) {
    for (size_t i = 0; i < folds->members[fold].n; i++) {
        const vc_gold_sentence *sentence = &folds->sentences.at[folds->members[fold].at[i]];
        for (size_t k = 0; k < sentence->n_words; k++) {
            uint32_t use = folds->rows.at[folds->words.at[sentence->first_word + k]].use;
            if (use != VC_NO_ID && folds->uses.at[use].count > 0) {
                folds->uses.at[use].count--;
                folds->lexemes.at[folds->uses.at[use].lexeme].count--;
            }
        }
    }
}

static void hide_nouns(vc_folds *folds, uint64_t seed) {
    for (size_t i = 0; i < folds->uses.n; i++) {
        vc_use *use = &folds->uses.at[i];
        const vc_lexeme *lexeme = VC_ROW(folds->whole->lexemes, use->lexeme);
        if (vc_kind_of(use->tag) == VC_KIND_NOUN && lexeme->count <= COMMONEST_HIDDEN &&
            vc_mix(seed + lexeme->key) % ONE_HIDDEN_IN == 0)
            use->count = folds->lexemes.at[use->lexeme].count = 0;
    }
    for (size_t i = 0; i < folds->lexemes.n; i++) {
        vc_lexeme *lexeme = &folds->lexemes.at[i];
        if (lexeme->count == 0 && vc_mix(seed + lexeme->key) % ONE_HIDDEN_IN == 0)
            lexeme->prior = 0;
    }
}

/* The built-in entries were chosen by the corpus's counts. So a lemma that only this fold has would
 * seldom have been chosen without it; and with a large corpus, it would be only a dictionary's. */
static bool hide_own_entries(vc_folds *folds, uint64_t seed) {
    vc_intern keys = {0};
    VC_VEC(uint8_t) states = {0}; /* by key: bits for being in the corpus, and in the other folds */
    uint32_t *ids = calloc(folds->lexemes.n, sizeof *ids);
    bool is_whole = ids != NULL;
    for (size_t i = 0; is_whole && i < folds->lexemes.n; i++) {
        const vc_lexeme *lexeme = &folds->lexemes.at[i];
        ids[i] = vc_intern_add(&keys, &lexeme->key, sizeof lexeme->key);
        is_whole = ids[i] != VC_NO_ID && (ids[i] < states.n || VC_PUSH(states, 0));
        if (is_whole)
            states.at[ids[i]] |= (folds->whole->lexemes.at[i].count > 0) | (lexeme->count > 0) << 1;
    }
    float most = vc_has_large_corpus(folds->whole->summary.at) ? VC_DICTIONARY_TOKENS : 0;
    for (size_t i = 0; is_whole && i < folds->lexemes.n; i++) {
        vc_lexeme *lexeme = &folds->lexemes.at[i];
        if (states.at[ids[i]] == 1 && vc_mix(~seed + lexeme->key) % ONE_CHOSEN_ANYWAY_IN != 0)
            lexeme->prior = fminf(lexeme->prior, most);
    }
    free(ids);
    VC_VEC_FREE(states);
    vc_intern_release(&keys);
    return is_whole;
}

static void *copy_rows(void *to, const void *from, size_t n_bytes) {
    vc_prefer_large_pages(to, n_bytes);
    return memcpy(to, from, n_bytes);
}

/* Makes the layer's table a copy of the whole one's, which training may change. */
#define COPY(table)                                                                                \
    (VC_RESIZE(folds->table, folds->whole->table.n) &&                                             \
     (folds->layer.table.at = copy_rows(folds->table.at, folds->whole->table.at,                   \
                                        folds->table.n * sizeof *folds->table.at)))

bool vc_folds_hold_out(vc_folds *folds, size_t fold, uint64_t seed) {
    int least = vc_has_large_corpus(folds->whole->summary.at) ? 1 : VC_LEAST_SHIPPED_PAIR;
    if (!COPY(uses) || !COPY(lexemes) || !COPY(costs) || !COPY(profiles) ||
        !count_pairs(folds, fold, -1) ||
        !vc_pairs_pack(&folds->pair_counts, least, &folds->pairs) || !count_pairs(folds, fold, 1))
        return false;
    folds->layer.pairs.at = folds->pairs.at;
    folds->layer.pairs.n = folds->pairs.n;
    subtract(folds, fold);
    hide_nouns(folds, seed);
    if (!hide_own_entries(folds, seed))
        return false;
    for (uint32_t form = 0; form < folds->layer.n_attested; form++)
        vc_summarise_form(&folds->layer, form, &folds->costs.at[form], &folds->profiles.at[form]);
    return true;
}
