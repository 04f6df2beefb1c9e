/* compile.c - runs the steps of the compiler, makes the lesser tables, and writes the image. */
#include "segmenter/compile/compiler.h"

#include "morph/verb/verb.h"
#include "segmenter/layer/keys.h"
#include "segmenter/layer/spelling.h"
#include "segmenter/layer/usage.h"

/* ---- The lesser tables ---- */

static bool file_stems(vc_compiler *compiler) {
    size_t n_slots = compiler->filed.n + compiler->filed.n / 3 + 1;
    if (!VC_RESIZE(compiler->stems, n_slots))
        return false;
    vc_stem_row *slots = memset(compiler->stems.at, 0, n_slots * sizeof *slots);
    for (size_t i = 0; i < compiler->filed.n; i++) {
        vc_stem_row stem = compiler->filed.at[i].row;
        size_t slot = vc_stem_slot((uint64_t)compiler->filed.at[i].high_key << 32, n_slots);
        while (slots[slot].of.lexeme &&
               (slots[slot].check != stem.check || slots[slot].of.lexeme != stem.of.lexeme))
            slot = slot + 1 < n_slots ? slot + 1 : 0;
        stem.of.homonyms |= slots[slot].of.homonyms;
        slots[slot] = stem;
    }
    return true;
}

static int by_key(const void *left, const void *right) {
    const vc_listed *a = left, *b = right;
    if (a->key != b->key)
        return a->key < b->key ? -1 : 1;
    if (!a->gloss != !b->gloss)
        return a->gloss ? -1 : 1;
    const uint32_t first[] = {a->gloss, a->grammar, a->lemma},
                   second[] = {b->gloss, b->grammar, b->lemma};
    for (size_t i = 0; i < VC_COUNT(first); i++)
        if (first[i] != second[i])
            return first[i] < second[i] ? -1 : 1;
    return 0;
}

/* Keys are hashes, so their high bits deal the entries evenly into buckets of a few each. */
static bool sort_entries(vc_compiler *compiler) {
    enum { SHIFT = 16, N_BUCKETS = 1 << (32 - SHIFT) };
    const vc_listed *entries = compiler->entries.at;
    uint32_t *next = VC_ARENA_NEW(&compiler->arena, uint32_t, N_BUCKETS + 1);
    VC_VEC(vc_listed) sorted = {0};
    if (!next || !VC_RESIZE(sorted, compiler->entries.n))
        return false;
    for (size_t i = 0; i < sorted.n; i++)
        next[(entries[i].key >> SHIFT) + 1]++;
    for (size_t bucket = 1; bucket < N_BUCKETS; bucket++)
        next[bucket] += next[bucket - 1];
    for (size_t i = 0; i < sorted.n; i++)
        sorted.at[next[entries[i].key >> SHIFT]++] = entries[i];
    for (size_t bucket = 0, first = 0; first < sorted.n; first = next[bucket++])
        if (next[bucket] - first > 1)
            qsort(sorted.at + first, next[bucket] - first, sizeof *sorted.at, by_key);
    VC_VEC_FREE(compiler->entries);
    VC_MOVE(compiler->entries, sorted);
    return true;
}

/* As vc_compiler_string, but without a search if the text is the string at `likely`. */
static uint32_t string_like(vc_compiler *compiler, uint32_t likely, const char *text) {
    return strcmp(compiler->strings.at + likely, text) == 0
               ? likely
               : vc_compiler_string(compiler, text, strlen(text));
}

/* Lists an entry under its lemma, and under its headword. */
static bool list_entry(vc_compiler *compiler, const vc_entry *entry, vc_listed listed) {
    vc_headword found;
    found.conjugation = 0;
    if (vc_is_verb(entry))
        vc_entry_headword(compiler->headwords, entry, &found);
    else
        vc_noun_headword(compiler->headwords, entry, &found.headword);
    listed.headword = string_like(compiler, listed.lemma, found.headword.at);
    listed.is_derived = found.conjugation != 0 && found.conjugation != VC_DENOMINATIVE;
    vc_listed second = listed;
    second.key = vc_lemma_key(found.headword.at, false);
    return listed.headword != VC_NO_ID && VC_PUSH(compiler->entries, listed) &&
           (second.key == listed.key || VC_PUSH(compiler->entries, second));
}

static bool list_entries(vc_compiler *compiler) {
    vc_buffer both = {0};
    bool whole = true;
    for (size_t i = 0; whole && i < compiler->sources.n; i++) {
        const vc_entry *entry = &compiler->sources.at[i].entry;
        vc_buffer_clear(&both);
        vc_buffer_append(&both, entry->grammar, strlen(entry->grammar) + 1);
        vc_buffer_puts(&both, entry->parts);
        const vc_lexeme *lexeme = &compiler->lexemes.at[compiler->sources.at[i].lexeme];
        vc_listed listed = {.key = vc_lemma_key(entry->lemma, false),
                            .band = (uint16_t)entry->band,
                            .is_written = compiler->sources.at[i].is_written};
        listed.lemma = string_like(compiler, lexeme->lemma, entry->lemma);
        listed.gloss = string_like(compiler, lexeme->gloss, entry->gloss);
        listed.grammar = vc_compiler_string(compiler, both.bytes, both.n_bytes);
        whole = !both.failed && listed.lemma != VC_NO_ID && listed.gloss != VC_NO_ID &&
                listed.grammar != VC_NO_ID && list_entry(compiler, entry, listed);
    }
    vc_buffer_release(&both);
    return whole && sort_entries(compiler);
}

static bool model_spelling(vc_compiler *compiler) {
    uint32_t *counts = VC_ARENA_NEW(&compiler->arena, uint32_t, VC_N_TRIGRAMS);
    if (!counts || !VC_RESIZE(compiler->spelling, (size_t)VC_N_TRIGRAMS))
        return false;
    for (size_t i = 1; i < compiler->lexemes.n; i++)
        if (!(compiler->kinds.at[i] & VC_OF_RARE_ROOT))
            vc_spelling_count(counts, compiler->strings.at + compiler->lexemes.at[i].lemma);
    vc_spelling_costs(counts, compiler->spelling.at);
    return true;
}

typedef struct {
    const vc_compiler *compiler;
    vc_pair_counts counts;
    VC_VEC(vc_word_keys) tokens;
} pairing;

static vc_status count_sentence(void *context, const vc_corpus_sentence *sentence, vc_error *err) {
    pairing *job = context;
    if (!VC_RESIZE(job->tokens, sentence->n_words))
        return vc_fail_memory(err);
    for (size_t i = 0; i < sentence->n_words; i++) {
        if (sentence->words[i] >= job->compiler->row_tokens.n)
            return vc_fail(err, VC_ERR_FORMAT, "the store is damaged: a sentence has no such word");
        job->tokens.at[i] = job->compiler->row_tokens.at[sentence->words[i]];
    }
    return vc_pairs_count(&job->counts, job->tokens.at, job->tokens.n, 1) ? VC_OK
                                                                          : vc_fail_memory(err);
}

static vc_status count_pairs(vc_compiler *compiler, vc_error *err) {
    pairing job = {.compiler = compiler};
    vc_pair_slots slots = {0};
    vc_status status = VC_OK;
    if (vc_has_large_corpus(compiler->summary.at)) {
        vc_progress_report(compiler->settings.progress, "counting pairs", 0, 0);
        status = vc_store_sentences(compiler->store, count_sentence, &job, err);
    }
    if (status == VC_OK && !vc_pairs_pack(&job.counts, 1, &slots))
        status = vc_fail_memory(err);
    VC_MOVE(compiler->pairs, slots);
    vc_pairs_release(&job.counts);
    VC_VEC_FREE(job.tokens);
    return status;
}

static vc_status add_own_ranking(vc_compiler *compiler, vc_error *err) {
    if (!compiler->is_base || !vc_has_large_corpus(compiler->summary.at))
        return VC_OK;
    vc_buffer older = {0}, own = {0};
    vc_status status = vc_store_get_model(compiler->store, VC_OLDER_RANKING_MODEL, &older, err);
    if (status == VC_OK)
        status = vc_store_get_model(compiler->store, VC_RANKING_MODEL, &own, err);
    compiler->summary.at->is_trained = older.n_bytes || own.n_bytes;
    if (status == VC_OK && own.n_bytes && own.n_bytes != VC_N_RANKING_WEIGHTS)
        status = vc_fail(err, VC_ERR_FORMAT, "the store is damaged: its model %s is cut short",
                         VC_RANKING_MODEL);
    if (status == VC_OK && own.n_bytes && !VC_RESIZE(compiler->ranking, own.n_bytes))
        status = vc_fail_memory(err);
    if (status == VC_OK && own.n_bytes)
        memcpy(compiler->ranking.at, own.bytes, own.n_bytes);
    vc_buffer_release(&older);
    vc_buffer_release(&own);
    return status;
}

/* ---- The whole ---- */

/* Gives each empty table its one row of zeros, and a view of them all. */
static bool view_tables(vc_compiler *compiler, vc_layer *view) {
    bool whole = true;
#define VIEW(type, name)                                                                           \
    if (compiler->name.n == 0)                                                                     \
        whole = whole && VC_PUSH(compiler->name, (type){0});                                       \
    view->name.at = compiler->name.at;                                                             \
    view->name.n = compiler->name.n;
    VC_TABLES(VIEW)
#undef VIEW
    view->n_attested = (uint32_t)compiler->forms.n - 1;
    view->estimator = vc_compiler_estimator(compiler);
    return whole;
}

/* Each step's working memory is freed as soon as it is done with, to keep the peak low. */
static void release_sources(vc_compiler *compiler) {
    vc_index_release(&compiler->string_index);
    VC_VEC_FREE(compiler->kinds);
    VC_VEC_FREE(compiler->sources);
    vc_intern_release(&compiler->form_ids);
    vc_arena_release(&compiler->arena);
}

static vc_status compile(vc_compiler *compiler, vc_buffer *image, vc_error *err) {
    if (!compiler->settings.grammar)
        VC_TRY(vc_grammar_new(&compiler->own_grammar, err));
    compiler->grammar = compiler->own_grammar ? compiler->own_grammar : compiler->settings.grammar;
    VC_TRY(vc_sandhi_new(&compiler->sandhi, err));
    VC_TRY(vc_headwords_new(compiler->grammar, &compiler->headwords, err));
    for (size_t i = 0; i < VC_N_AUMS; i++)
        if (!(compiler->form_sets[i] = vc_form_set_new()))
            return vc_fail_memory(err);
    /* String 0 is empty, and lexeme 0 is none. */
    if (!VC_PUSH(compiler->summary, (vc_summary){.is_base = compiler->is_base}) ||
        vc_compiler_lexeme(compiler, "", VC_KIND_OTHER) != 0)
        return vc_fail_memory(err);
    VC_TRY(vc_compile_sources(compiler, err));
    VC_TRY(vc_number_homonyms(compiler, err));
    VC_TRY(vc_compile_paradigms(compiler, err));
    VC_TRY(vc_compile_senses(compiler, err));
    VC_TRY(vc_compile_prefixed_senses(compiler, err));
    vc_index_release(&compiler->lexeme_index);
    if (!list_entries(compiler) || (compiler->is_base && !model_spelling(compiler)))
        return vc_fail_memory(err);
    release_sources(compiler);
    if (!file_stems(compiler))
        return vc_fail_memory(err);
    VC_VEC_FREE(compiler->filed);
    VC_TRY(vc_compile_aums(compiler, err));
    VC_TRY(count_pairs(compiler, err));
    VC_TRY(add_own_ranking(compiler, err));
    vc_layer view = {0};
    if (!view_tables(compiler, &view))
        return vc_fail_memory(err);
    for (uint32_t form = 0; form < view.n_attested; form++)
        vc_summarise_form(&view, form, &compiler->costs.at[form], &compiler->profiles.at[form]);

    vc_section sections[VC_MAX_SECTIONS] = {0}, *section = sections;
#define SECTION(type, name) *section++ = (vc_section){view.name.at, view.name.n * sizeof(type)};
    VC_TABLES(SECTION)
#undef SECTION
    sections[VC_CACHE_SECTION] = (vc_section){compiler->cache.bytes, compiler->cache.n_bytes};
    uint64_t revision = compiler->store ? vc_store_words_revision(compiler->store) : 0;
    return vc_image_write(sections, vc_layer_stamp(revision), image, err);
}

vc_status vc_layer_compile_with(vc_store *store, vc_compilation settings, vc_buffer *image,
                                vc_error *err) {
    vc_compiler compiler = {
        .store = store, .is_base = !store || !vc_store_extends(store), .settings = settings};
    vc_status status = compile(&compiler, image, err);
#define RELEASE(type, name) VC_VEC_FREE(compiler.name);
    VC_TABLES(RELEASE)
#undef RELEASE
    release_sources(&compiler);
    vc_index_release(&compiler.lexeme_index);
    vc_intern_release(&compiler.paradigm_ids);
    vc_intern_release(&compiler.banded_ids);
    for (size_t i = 0; i < VC_N_AUMS; i++)
        vc_form_set_free(compiler.form_sets[i]);
    VC_VEC_FREE(compiler.first_items);
    VC_VEC_FREE(compiler.first_weighed);
    VC_VEC_FREE(compiler.weighed);
    VC_VEC_FREE(compiler.filed);
    VC_VEC_FREE(compiler.row_tokens);
    vc_buffer_release(&compiler.cache);
    vc_headwords_free(compiler.headwords);
    vc_sandhi_free(compiler.sandhi);
    vc_grammar_free(compiler.own_grammar);
    return status;
}

vc_status vc_layer_compile(vc_store *store, const vc_progress *progress, vc_buffer *image,
                           vc_error *err) {
    return vc_layer_compile_with(store, (vc_compilation){.progress = progress}, image, err);
}
