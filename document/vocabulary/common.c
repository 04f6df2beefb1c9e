/* common.c - sums a corpus's counts under headwords, and ranks those. See common.h. */
#include "document/vocabulary/common.h"
#include "library/lexicons/lexicon.h"
#include "segmenter/layer/tables.h"

typedef struct {
    uint64_t n_tokens;
    uint32_t id;
} counted;

typedef struct {
    vc_intern words;
    VC_VEC(counted) counts; /* by the word's id, until they are sorted */
    vc_buffer key;
} ranking;

static void set_key(ranking *self, const char *headword, vc_tag tag) {
    vc_buffer_clear(&self->key);
    vc_buffer_putc(&self->key, vc_tag_get(tag, VC_POS) == VC_VERB ? 'v' : 'n');
    vc_buffer_puts(&self->key, headword);
}

static bool add_layer(ranking *self, const vc_layer *layer) {
    for (const vc_use *use = layer->uses.at; use < layer->uses.at + layer->uses.n; use++) {
        if (!use->lexeme || !use->count)
            continue;
        vc_lexeme_ref ref = {.lexeme = use->lexeme, .homonyms = use->homonyms};
        const vc_sense *sense = vc_layer_sense(layer, ref, use->tag);
        uint32_t headword = sense ? sense->headword : VC_ROW(layer->lexemes, ref.lexeme)->lemma;
        set_key(self, vc_layer_string(layer, headword), use->tag);
        uint32_t id = vc_intern_add(&self->words, vc_buffer_data(&self->key), self->key.n_bytes);
        if (id == VC_NO_ID || (id == self->counts.n && !VC_PUSH(self->counts, (counted){0, id})))
            return false;
        self->counts.at[id].n_tokens += use->count;
    }
    return true;
}

static int compare_counts(const void *left, const void *right) {
    const counted *a = left, *b = right;
    if (a->n_tokens != b->n_tokens)
        return a->n_tokens < b->n_tokens ? 1 : -1;
    return (a->id > b->id) - (a->id < b->id);
}

/* `last` is the rarest word that counts as common. */
static void drop_up_to(ranking *self, counted last, vc_tally *tally) {
    size_t n_kept = 0;
    for (size_t i = 0; i < tally->entries.n; i++) {
        const vc_vocabulary_entry *entry = &tally->entries.at[i];
        set_key(self, entry->headword, entry->tag);
        uint32_t id = vc_intern_find(&self->words, vc_buffer_data(&self->key), self->key.n_bytes);
        if (entry->unknown || id == VC_NO_ID || compare_counts(&self->counts.at[id], &last) > 0)
            tally->entries.at[n_kept++] = *entry;
    }
    tally->entries.n = n_kept;
}

vc_status vc_drop_common_words(const vc_lexicon *lexicon, size_t n_common, vc_tally *tally,
                               vc_error *err) {
    ranking self = {0};
    VC_VEC(counted) sorted = {0};
    bool has_memory = true;
    const vc_shared_layer *next;
    /* A user's few sentences say little of the language, so only a large corpus adds its counts. */
    for (size_t depth = 0; has_memory && (next = vc_lexicon_layer(lexicon, depth)); depth++)
        if (next->layer->summary.at->is_base || vc_has_large_corpus(next->layer->summary.at))
            has_memory = add_layer(&self, next->layer);
    has_memory = has_memory && VC_RESIZE(sorted, self.counts.n);
    if (has_memory && sorted.n > 0 && n_common > 0) {
        memcpy(sorted.at, self.counts.at, sorted.n * sizeof *sorted.at);
        qsort(sorted.at, sorted.n, sizeof *sorted.at, compare_counts);
        drop_up_to(&self, sorted.at[(n_common < sorted.n ? n_common : sorted.n) - 1], tally);
    }
    has_memory = has_memory && !self.key.failed;
    VC_VEC_FREE(sorted);
    VC_VEC_FREE(self.counts);
    vc_intern_release(&self.words);
    vc_buffer_release(&self.key);
    return has_memory ? VC_OK : vc_fail_memory(err);
}
