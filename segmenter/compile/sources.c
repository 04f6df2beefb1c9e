/* sources.c - what the corpus attests and what the entries list, gathered into lexemes. */
#include "segmenter/compile/compiler.h"

#include "morph/verb/verb.h"
#include "segmenter/compile/attest.h"
#include "segmenter/compile/infer_verbs.h"
#include "segmenter/layer/keys.h"
#include "segmenter/layer/model.h"
#include "segmenter/layer/usage.h"

typedef struct {
    vc_compiler *compiler;
    VC_VEC(vc_attested) verbs;
    VC_VEC(vc_use) row_uses;
    VC_VEC(uint32_t) row_forms;
    vc_intern classes;                   /* lemma and grammar value of each entry so far */
    VC_VEC(uint64_t) unsearched_classes; /* more of them, which wait until one is looked for */
    size_t n_listed_bytes;
    bool is_in_list;  /* the entry being added is a user's */
    vc_buffer joined; /* a gloss that is being made */
} gathering;

static const char *keep(vc_compiler *compiler, const char *text) {
    return vc_arena_string(&compiler->arena, text, strlen(text));
}

/* ---- The corpus ---- */

static vc_status add_use(void *context, const char *text, const char *lemma, vc_tag tag,
                         uint32_t n_tokens, vc_error *err) {
    gathering *job = context;
    vc_compiler *compiler = job->compiler;
    uint32_t form = vc_intern_add(&compiler->form_ids, text, strlen(text));
    uint32_t lexeme = vc_compiler_lexeme(compiler, lemma, vc_kind_of(tag));
    return form != VC_NO_ID && lexeme != VC_NO_ID && VC_PUSH(job->row_forms, form) &&
                   VC_PUSH(job->row_uses, (vc_use){.lexeme = lexeme, .tag = tag, .count = n_tokens})
               ? VC_OK
               : vc_fail_memory(err);
}

static vc_status add_row(void *context, const vc_attested *row, vc_error *err) {
    gathering *job = context;
    vc_compiler *compiler = job->compiler;
    vc_tag tag = vc_attested_tag(row);
    VC_TRY(add_use(job, row->form, row->lemma, tag, row->count, err));
    uint32_t form = job->row_forms.at[job->row_forms.n - 1];
    uint32_t lexeme = job->row_uses.at[job->row_uses.n - 1].lexeme;
    compiler->summary.at->n_tokens += row->count;
    vc_word_keys token = {vc_form_key(row->form, strlen(row->form)),
                          compiler->lexemes.at[lexeme].key};
    bool kept = VC_PUSH(compiler->row_tokens, token);
    if (kept && vc_kind_of(tag) == VC_KIND_VERB) {
        vc_attested copy = {compiler->form_ids.keys.at[form].bytes, keep(compiler, row->lemma),
                            "VERB", keep(compiler, row->feats), row->count};
        kept = copy.lemma && copy.feats && VC_PUSH(job->verbs, copy);
    }
    return kept ? VC_OK : vc_fail_memory(err);
}

/* A small corpus is the user's own kind of text, so its words count for more than the model's. */
static vc_status add_models_counts(gathering *job, vc_error *err) {
    const vc_compiler *compiler = job->compiler;
    for (size_t i = 0; i < job->row_uses.n; i++)
        job->row_uses.at[i].count *= (uint32_t)VC_TRUSTED_TOKENS;
    if (!compiler->is_base)
        return VC_OK;
    vc_model model;
    if (compiler->settings.counts)
        model.counts = *compiler->settings.counts;
    else
        VC_TRY(vc_shipped_model(&model, err));
    return vc_attest_builtin(compiler->grammar, &model.counts, add_use, job, err);
}

typedef struct {
    uint32_t count, id;
} counted_form;

static int commonest_first(const void *left, const void *right) {
    const counted_form *a = left, *b = right;
    return a->count != b->count ? (a->count < b->count) - (a->count > b->count)
                                : (a->id > b->id) - (a->id < b->id);
}

/* Numbers the forms commonest first, so that the rows that most text needs share cache lines. */
static vc_status lay_out_forms(gathering *job, vc_error *err) {
    vc_compiler *compiler = job->compiler;
    size_t n_forms = compiler->form_ids.keys.n, n_rows = job->row_forms.n;
    counted_form *order = VC_ARENA_NEW(&compiler->arena, counted_form, n_forms);
    uint32_t *next_use = VC_ARENA_NEW(&compiler->arena, uint32_t, n_forms);
    compiler->form_texts = VC_ARENA_NEW(&compiler->arena, const char *, n_forms);
    if (!order || !next_use || !compiler->form_texts || !VC_RESIZE(compiler->uses, n_rows + 1) ||
        !VC_RESIZE(compiler->forms, n_forms + 1) || !VC_RESIZE(compiler->profiles, n_forms + 1) ||
        !VC_RESIZE(compiler->costs, n_forms))
        return vc_fail_memory(err);
    for (size_t row = 0; row < n_rows; row++) {
        uint32_t id = job->row_forms.at[row];
        order[id] = (counted_form){order[id].count + job->row_uses.at[row].count, id};
        next_use[id]++;
        compiler->lexemes.at[job->row_uses.at[row].lexeme].count += job->row_uses.at[row].count;
    }
    qsort(order, n_forms, sizeof *order, commonest_first);
    uint32_t n_uses = 0;
    for (uint32_t form = 0; form < n_forms; form++) {
        const vc_interned *text = &compiler->form_ids.keys.at[order[form].id];
        compiler->form_texts[form] = text->bytes;
        compiler->forms.at[form] = (vc_attested_form){n_uses, VC_NO_ID};
        compiler->profiles.at[form] = (vc_profile){.key = vc_form_key(text->bytes, text->n_bytes)};
        n_uses += next_use[order[form].id];
        next_use[order[form].id] = compiler->forms.at[form].first_use;
        VC_TRY(vc_compiler_form(compiler, VC_AUM_WORDS, text->bytes, text->n_bytes,
                                VC_IS_ATTESTED | form, err));
    }
    compiler->forms.at[n_forms] = (vc_attested_form){n_uses, VC_NO_ID};
    compiler->profiles.at[n_forms] = (vc_profile){0};
    compiler->uses.at[n_rows] = (vc_use){0};
    for (size_t row = 0; row < n_rows; row++)
        compiler->uses.at[next_use[job->row_forms.at[row]]++] = job->row_uses.at[row];
    return VC_OK;
}

/* ---- The entries ---- */

static vc_kind kind_named(const char *value, size_t length) {
    static const struct {
        const char *name;
        vc_kind kind;
    } names[] = {{"m", VC_KIND_NOUN},  {"f", VC_KIND_NOUN},    {"n", VC_KIND_NOUN},
                 {"adj", VC_KIND_ADJ}, {"pron", VC_KIND_PRON}, {"num", VC_KIND_NUM}};
    for (size_t i = 0; i < VC_COUNT(names); i++)
        if (strlen(names[i].name) == length && memcmp(names[i].name, value, length) == 0)
            return names[i].kind;
    return VC_KIND_OTHER;
}

static bool add_gloss(gathering *job, uint32_t lexeme, const char *gloss) {
    vc_compiler *compiler = job->compiler;
    const char *old = compiler->strings.at + compiler->lexemes.at[lexeme].gloss;
    if (strstr(old, gloss))
        return true;
    vc_buffer *joined = &job->joined;
    vc_buffer_clear(joined);
    vc_buffer_puts(joined, old);
    vc_buffer_puts(joined, *old ? "; " : "");
    vc_buffer_puts(joined, gloss);
    uint32_t offset =
        joined->failed ? VC_NO_ID : vc_compiler_string(compiler, joined->bytes, joined->n_bytes);
    compiler->lexemes.at[lexeme].gloss = offset;
    return offset != VC_NO_ID;
}

/* Notes a lemma's grammar value, and says whether to keep it: always if `is_wanted`, and else if no
 * earlier entry gave it. -1 if memory ran out. */
static int keeps_class(gathering *job, const char *lemma, const char *value, size_t length,
                       bool is_wanted) {
    uint64_t key = vc_mix(vc_lemma_key(lemma, false)) + vc_hash(value, length) + strlen(lemma);
    if (is_wanted)
        return VC_PUSH(job->unsearched_classes, key) ? 1 : -1;
    while (job->unsearched_classes.n > 0)
        if (vc_intern_add(&job->classes, &job->unsearched_classes.at[--job->unsearched_classes.n],
                          sizeof key) == VC_NO_ID)
            return -1;
    size_t n_known = job->classes.keys.n;
    uint32_t id = vc_intern_add(&job->classes, &key, sizeof key);
    return id == VC_NO_ID ? -1 : id == n_known;
}

/* Keeps the grammar values that are new, so that the first entry's irregular parts hold. A user's
 * entry and one with parts of its own are kept whole. */
static vc_status add_entry(gathering *job, const vc_entry *entry, float prior, bool whole,
                           vc_error *err) {
    vc_compiler *compiler = job->compiler;
    char *grammar = vc_arena_alloc(&compiler->arena, strlen(entry->grammar) + 1, 1);
    if (!grammar)
        return vc_fail_memory(err);
    vc_index_prefetch(&compiler->string_index, vc_hash(entry->gloss, strlen(entry->gloss)));
    vc_source_entry source = {.entry = *entry};
    bool is_rare = vc_is_rare_root(entry);
    prior = is_rare ? VC_RARE_ROOT_TOKENS : prior;
    size_t n_kept = 0;
    for (const char *value = entry->grammar; *value; value += *value == ',') {
        size_t length = strcspn(value, ",");
        vc_kind kind = vc_is_verb(entry) ? VC_KIND_VERB : kind_named(value, length);
        uint32_t lexeme =
            vc_compiler_lexeme(compiler, entry->lemma, kind | (is_rare ? VC_OF_RARE_ROOT : 0));
        int is_kept = keeps_class(job, entry->lemma, value, length, whole || *entry->parts);
        if (lexeme == VC_NO_ID || is_kept < 0 || !add_gloss(job, lexeme, entry->gloss))
            return vc_fail_memory(err);
        compiler->lexemes.at[lexeme].prior = fmaxf(compiler->lexemes.at[lexeme].prior, prior);
        compiler->lexemes.at[lexeme].is_users |= job->is_in_list && prior >= VC_TRUSTED_TOKENS;
        if (is_kept) {
            if (n_kept)
                grammar[n_kept++] = ',';
            else
                source.lexeme = lexeme;
            memcpy(grammar + n_kept, value, length);
            n_kept += length;
        }
        value += length;
    }
    if (n_kept == 0)
        return VC_OK;
    source.entry = (vc_entry){keep(compiler, entry->lemma), grammar, keep(compiler, entry->parts),
                              keep(compiler, entry->gloss), entry->band};
    if (!source.entry.lemma || !source.entry.parts || !source.entry.gloss ||
        !VC_PUSH(compiler->sources, source))
        return vc_fail_memory(err);
    return VC_OK;
}

static bool is_bare_verb(const vc_entry *entry) {
    return strcmp(entry->grammar, "v") == 0 && !*entry->parts;
}

static vc_status add_builtin(void *context, const vc_entry *entry, vc_error *err) {
    gathering *job = context;
    if (vc_is_rare_root(entry))
        return VC_OK;
    vc_compiler *compiler = job->compiler;
    size_t n_sources = compiler->sources.n;
    VC_TRY(add_entry(job, entry, VC_BUILTIN_SHARE * vc_band_count(entry->band), true, err));
    if (compiler->sources.n > n_sources)
        compiler->sources.at[n_sources].is_written = true;
    return VC_OK;
}

/* The rare roots come last, so that they change nothing of what a corpus or a list says. */
static vc_status add_rare_root(void *context, const vc_entry *entry, vc_error *err) {
    gathering *job = context;
    size_t n_sources = job->compiler->sources.n;
    if (vc_is_rare_root(entry))
        VC_TRY(add_entry(job, entry, 0, true, err));
    if (job->compiler->sources.n > n_sources)
        job->compiler->sources.at[n_sources].is_written = true;
    return VC_OK;
}

static vc_status add_listed(gathering *job, const vc_entry *entry, vc_error *err) {
    vc_compiler *compiler = job->compiler;
    size_t n_sources = compiler->sources.n, n_bytes = compiler->strings.n;
    job->is_in_list = true;
    VC_TRY(add_entry(job, entry, vc_band_count(entry->band), true, err));
    job->is_in_list = false;
    if (compiler->sources.n > n_sources) {
        compiler->sources.at[n_sources].is_listed = true;
        compiler->sources.at[n_sources].is_written = !is_bare_verb(entry);
    }
    size_t n_own = strlen(entry->lemma) + strlen(entry->gloss),
           n_joined = compiler->strings.n - n_bytes;
    job->n_listed_bytes +=
        (n_own > n_joined ? n_own : n_joined) + strlen(entry->grammar) + strlen(entry->parts);
    const vc_compile_limits *limits = compiler->settings.limits;
    if (limits && job->n_listed_bytes > limits->n_text_bytes)
        return vc_fail(err, VC_ERR_LIMIT, "its words and glosses are over the limit of %zu bytes",
                       limits->n_text_bytes);
    return VC_OK;
}

static vc_status add_stored(void *context, long long id, vc_source source, const vc_entry *entry,
                            vc_error *err) {
    (void)id;
    gathering *job = context;
    if (source == VC_SOURCE_LIST)
        return add_listed(job, entry, err);
    /* A lemma that the corpus attests counts for what it attests, so that training can hide it. */
    bool counted = false;
    if (source == VC_SOURCE_DCS) {
        vc_kind kind = vc_is_verb(entry) ? VC_KIND_VERB
                                         : kind_named(entry->grammar, strcspn(entry->grammar, ","));
        uint32_t lexeme = vc_compiler_lexeme(job->compiler, entry->lemma, kind);
        if (lexeme == VC_NO_ID)
            return vc_fail_memory(err);
        counted = job->compiler->lexemes.at[lexeme].count > 0;
    }
    return add_entry(job, entry, counted ? 0 : VC_DICTIONARY_TOKENS, false, err);
}

static vc_status add_inferred(void *context, const vc_entry *entry, vc_error *err) {
    return add_entry(context, entry, 0, false, err);
}

static vc_status infer_verbs(gathering *job, vc_error *err) {
    vc_compiler *compiler = job->compiler;
    vc_entry *known = VC_ARENA_NEW(&compiler->arena, vc_entry, compiler->sources.n);
    if (!known)
        return vc_fail_memory(err);
    for (size_t i = 0; i < compiler->sources.n; i++)
        known[i] = compiler->sources.at[i].entry;
    return vc_infer_verbs(compiler->grammar, job->verbs.at, job->verbs.n, known,
                          compiler->sources.n, add_inferred, job, err);
}

/* A root that is common after preverbs is common in the phase `bound`, however rare it is alone. */
static vc_status credit_roots(vc_compiler *compiler, vc_error *err) {
    for (size_t i = 0; i < compiler->sources.n; i++) {
        const vc_source_entry *source = &compiler->sources.at[i];
        char root[VC_MAX_WORD + 1];
        if (!vc_verb_split_root(&source->entry, root, sizeof root))
            continue;
        uint32_t lexeme = vc_compiler_lexeme(compiler, root, VC_KIND_VERB);
        if (lexeme == VC_NO_ID)
            return vc_fail_memory(err);
        const vc_lexeme *prefixed = &compiler->lexemes.at[source->lexeme];
        compiler->lexemes.at[lexeme].prior +=
            VC_ROOT_SHARE * ((float)prefixed->count + prefixed->prior);
    }
    return VC_OK;
}

/* An imported verb with no class says nothing once its lemma has an entry that says more. */
static vc_status drop_bare_verbs(vc_compiler *compiler, vc_error *err) {
    bool *is_described = VC_ARENA_NEW(&compiler->arena, bool, compiler->lexemes.n);
    if (!is_described)
        return vc_fail_memory(err);
    vc_source_entry *sources = compiler->sources.at;
    for (size_t i = 0; i < compiler->sources.n; i++)
        is_described[sources[i].lexeme] |= !is_bare_verb(&sources[i].entry);
    size_t n_kept = 0;
    for (size_t i = 0; i < compiler->sources.n; i++)
        if (!is_bare_verb(&sources[i].entry) || !is_described[sources[i].lexeme] ||
            sources[i].entry.band)
            sources[n_kept++] = sources[i];
    compiler->sources.n = n_kept;
    return VC_OK;
}

static vc_status gather(gathering *job, vc_error *err) {
    vc_compiler *compiler = job->compiler;
    if (compiler->store)
        VC_TRY(vc_store_attested(compiler->store, add_row, job, err));
    if (!vc_has_large_corpus(compiler->summary.at))
        VC_TRY(add_models_counts(job, err));
    VC_TRY(lay_out_forms(job, err));
    if (compiler->is_base)
        VC_TRY(vc_builtin_entries(add_builtin, job, err));
    if (compiler->store)
        VC_TRY(vc_store_entries(compiler->store, add_stored, job, err));
    if (job->verbs.n)
        VC_TRY(infer_verbs(job, err));
    if (compiler->is_base)
        VC_TRY(vc_builtin_entries(add_rare_root, job, err));
    VC_TRY(drop_bare_verbs(compiler, err));
    return credit_roots(compiler, err);
}

vc_status vc_compile_sources(vc_compiler *compiler, vc_error *err) {
    gathering job = {.compiler = compiler};
    vc_status status = gather(&job, err);
    VC_VEC_FREE(job.verbs);
    vc_buffer_release(&job.joined);
    VC_VEC_FREE(job.row_uses);
    VC_VEC_FREE(job.row_forms);
    vc_intern_release(&job.classes);
    VC_VEC_FREE(job.unsearched_classes);
    return status;
}
