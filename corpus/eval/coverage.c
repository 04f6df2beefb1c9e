/* coverage.c - indexes the corpus's forms by lemma, features and spelling, then inflects every
 * entry and marks the forms that come out. The generated forms themselves are not kept. */
#include "corpus/eval/coverage.h"

#include "base/intern.h"
#include "lexicon/store.h"
#include "morph/verb/verb.h"
#include "text/phoneme.h"
#include "text/scheme.h"

enum { NOUNS, PRONOUNS, VERBS, N_GROUPS };
static const char *const group_names[N_GROUPS] = {"nouns and adjectives", "pronouns and numerals",
                                                  "verbs of built-in roots"};

typedef struct {
    uint32_t lemma;
    vc_tag tag;
    char form[VC_MAX_WORD];
} form_key;

/* An attested form. Rows that differ only in their part of speech share a key. */
typedef struct {
    uint32_t key, count, group;
    vc_tag tag;
} token_row;

typedef struct {
    const vc_grammar *grammar;
    vc_intern lemmas, keys;
    VC_VEC(bool) is_builtin_verb; /* by lemma */
    VC_VEC(bool) generated;       /* by key */
    VC_VEC(token_row) rows;
    char last_lemma[VC_MAX_WORD + 1]; /* caches find_lemma, since forms come lemma by lemma */
    uint32_t last_id;
    bool conjugating;
} coverage;

/* Gives the length, or 0 if it is too long. */
static size_t spell_lemma(const char *lemma, char out[VC_MAX_WORD + 1]) {
    size_t n_phonemes = strlen(lemma);
    if (n_phonemes > VC_MAX_WORD)
        return 0;
    memcpy(out, lemma, n_phonemes + 1);
    vc_spell_nasals(out, n_phonemes);
    return n_phonemes;
}

static uint32_t find_lemma(coverage *state, const char *lemma) {
    if (strcmp(lemma, state->last_lemma) == 0)
        return state->last_id;
    char spelled[VC_MAX_WORD + 1];
    size_t n_phonemes = spell_lemma(lemma, spelled);
    if (n_phonemes == 0)
        return VC_NO_ID;
    memcpy(state->last_lemma, lemma, n_phonemes + 1);
    return state->last_id = vc_intern_find(&state->lemmas, spelled, n_phonemes);
}

/* Gives the key's size. The form has 1 to VC_MAX_WORD letters. */
static size_t make_key(uint32_t lemma, vc_tag tag, const char *form, size_t n_phonemes,
                       form_key *out) {
    out->lemma = lemma;
    out->tag = vc_tag_with(vc_tag_corpus(tag), VC_POS, 0);
    memcpy(out->form, form, n_phonemes);
    if (form[n_phonemes - 1] == 'r')
        out->form[n_phonemes - 1] = 'H';
    return offsetof(form_key, form) + n_phonemes;
}

static vc_status index_attested(void *context, const vc_attested *attested, vc_error *err) {
    coverage *state = context;
    token_row row = {.count = attested->count};
    char lemma[VC_MAX_WORD + 1];
    size_t n_lemma = spell_lemma(attested->lemma, lemma), n_form = strlen(attested->form);
    if (!vc_tag_parse(attested->pos, attested->feats, &row.tag) || n_lemma == 0 || n_form == 0 ||
        n_form > VC_MAX_WORD)
        return vc_fail(err, VC_ERR_FORMAT, "the store's form \"%s\" (%s %s) is not valid",
                       attested->form, attested->pos, attested->feats);
    unsigned pos = vc_tag_get(row.tag, VC_POS);
    if (pos < VC_NOUN || pos > VC_VERB)
        return VC_OK;
    row.group = pos == VC_VERB ? VERBS : pos <= VC_ADJ ? NOUNS : PRONOUNS;
    uint32_t id = vc_intern_add(&state->lemmas, lemma, n_lemma);
    if (id == VC_NO_ID || (id == state->is_builtin_verb.n && !VC_PUSH(state->is_builtin_verb, 0)))
        return vc_fail_memory(err);
    form_key key;
    size_t key_size = make_key(id, row.tag, attested->form, n_form, &key);
    row.key = vc_intern_add(&state->keys, &key, key_size);
    if (row.key == VC_NO_ID || (row.key == state->generated.n && !VC_PUSH(state->generated, 0)))
        return vc_fail_memory(err);
    return VC_PUSH(state->rows, row) ? VC_OK : vc_fail_memory(err);
}

static vc_status mark_generated(void *context, const vc_form *form, vc_error *err) {
    (void)err;
    coverage *state = context;
    uint32_t lemma = find_lemma(state, form->lemma);
    if (lemma == VC_NO_ID || form->n_phonemes == 0 || form->n_phonemes > VC_MAX_WORD)
        return VC_OK;
    if (state->conjugating && vc_tag_get(form->tag, VC_POS) == VC_VERB)
        state->is_builtin_verb.at[lemma] = true;
    form_key key;
    size_t key_size = make_key(lemma, form->tag, form->text, form->n_phonemes, &key);
    uint32_t id = vc_intern_find(&state->keys, &key, key_size);
    if (id != VC_NO_ID)
        state->generated.at[id] = true;
    return VC_OK;
}

static vc_status generate_builtin(void *context, const vc_entry *entry, vc_error *err) {
    coverage *state = context;
    state->conjugating = vc_is_verb(entry);
    char root[VC_MAX_WORD + 1];
    bool prefixed = state->conjugating && vc_verb_split_root(entry, root, sizeof root);
    vc_status status =
        prefixed
            ? vc_verb_inflect_split(vc_grammar_verbs(state->grammar), entry, NULL, VC_EVERYTHING,
                                    mark_generated, state, err)
            : vc_grammar_inflect(state->grammar, entry, VC_EVERYTHING, mark_generated, state, err);
    if (prefixed && status == VC_ERR_NOT_FOUND)
        return VC_OK; /* its root is not built in */
    uint32_t lemma = find_lemma(state, entry->lemma);
    if (state->conjugating && lemma != VC_NO_ID)
        state->is_builtin_verb.at[lemma] = true;
    return status;
}

static vc_status generate_stored(void *context, long long id, vc_source source,
                                 const vc_entry *entry, vc_error *err) {
    (void)id;
    (void)source;
    coverage *state = context;
    state->conjugating = false;
    if (vc_is_verb(entry))
        return VC_OK;
    return vc_grammar_inflect(state->grammar, entry, VC_EVERYTHING, mark_generated, state, err);
}

/* ---- The report ---- */

typedef struct {
    uint64_t n_tokens, n_generated;
    const char *name;
} tally;

typedef struct {
    vc_intern names;
    VC_VEC(tally) classes;
    tally total;
    VC_VEC(token_row) misses;
    vc_buffer text; /* scratch */
} group_report;

static const form_key *key_of(const coverage *state, const token_row *row) {
    return (const form_key *)(const void *)state->keys.keys.at[row->key].bytes;
}

static void write_stem_class(const vc_interned *lemma, vc_buffer *out) {
    static const char *const endings[] = {"a",  "A",   "i",  "I",  "u",  "U",  "f", "an",
                                          "in", "ant", "at", "as", "is", "us", "Yc"};
    for (size_t i = 0; i < VC_COUNT(endings); i++) {
        size_t n_ending = strlen(endings[i]);
        if (lemma->n_bytes >= n_ending &&
            strcmp(lemma->bytes + lemma->n_bytes - n_ending, endings[i]) == 0) {
            vc_buffer_putc(out, '-');
            vc_scheme_write(VC_SCHEME_IAST, endings[i], n_ending, out);
            return;
        }
    }
    vc_buffer_puts(out, vc_is_vowel(lemma->bytes[lemma->n_bytes - 1]) ? "other vowels"
                                                                      : "other consonants");
}

static void write_class(const coverage *state, const token_row *row, vc_buffer *out) {
    static const vc_field within_class[] = {VC_CASE, VC_GENDER, VC_NUMBER, VC_PERSON};
    vc_tag tag = row->tag;
    for (size_t i = 0; i < VC_COUNT(within_class); i++)
        tag = vc_tag_with(tag, within_class[i], 0);
    if (row->group == NOUNS)
        write_stem_class(&state->lemmas.keys.at[key_of(state, row)->lemma], out);
    else if (row->group == PRONOUNS)
        vc_buffer_puts(out, vc_tag_get(tag, VC_POS) == VC_PRON ? "pronouns" : "numerals");
    else
        vc_tag_write_english(tag, out);
    if (out->n_bytes == 0)
        vc_buffer_puts(out, "other");
}

static int by_tokens(const void *left, const void *right) {
    const tally *a = left, *b = right;
    return a->n_tokens != b->n_tokens ? (a->n_tokens < b->n_tokens ? 1 : -1)
                                      : strcmp(a->name, b->name);
}

static int by_count(const void *left, const void *right) {
    const token_row *a = left, *b = right;
    if (a->count != b->count)
        return a->count < b->count ? 1 : -1;
    return a->key != b->key ? (a->key > b->key ? 1 : -1) : (a->tag > b->tag) - (a->tag < b->tag);
}

static vc_status count_group(const coverage *state, unsigned group, group_report *report,
                             vc_error *err) {
    for (size_t i = 0; i < state->rows.n; i++) {
        const token_row *row = &state->rows.at[i];
        if (row->group != group ||
            (group == VERBS && !state->is_builtin_verb.at[key_of(state, row)->lemma]))
            continue;
        vc_buffer_clear(&report->text);
        write_class(state, row, &report->text);
        VC_TRY(vc_buffer_status(&report->text, err));
        uint32_t class = vc_intern_add(&report->names, report->text.bytes, report->text.n_bytes);
        if (class == VC_NO_ID ||
            (class == report->classes.n &&
             !VC_PUSH(report->classes, (tally){.name = report->names.keys.at[class].bytes})))
            return vc_fail_memory(err);
        uint32_t n_generated = state->generated.at[row->key] ? row->count : 0;
        report->classes.at[class].n_tokens += row->count;
        report->classes.at[class].n_generated += n_generated;
        report->total.n_tokens += row->count;
        report->total.n_generated += n_generated;
        if (n_generated < row->count && !VC_PUSH(report->misses, *row))
            return vc_fail_memory(err);
    }
    if (report->classes.n)
        qsort(report->classes.at, report->classes.n, sizeof(tally), by_tokens);
    if (report->misses.n)
        qsort(report->misses.at, report->misses.n, sizeof(token_row), by_count);
    return VC_OK;
}

/* In JSON it leaves the object open. */
static void write_tally(const tally *counts, const char *indent, bool json, vc_buffer *out) {
    unsigned long long n_tokens = counts->n_tokens, n_generated = counts->n_generated;
    /* In whole numbers, so that the locale cannot change the decimal point. */
    unsigned long long share = n_tokens ? n_generated * 10000 / n_tokens : 0;
    if (json) {
        vc_buffer_puts(out, "{\"name\":");
        vc_buffer_json(out, counts->name, strlen(counts->name));
        vc_buffer_printf(out, ",\"tokens\":%llu,\"generated\":%llu,\"percent\":%llu.%02llu",
                         n_tokens, n_generated, share / 100, share % 100);
    } else {
        vc_buffer_printf(out, "%3llu.%02llu%% of %9llu  %s%s\n", share / 100, share % 100, n_tokens,
                         indent, counts->name);
    }
}

static void write_miss(const coverage *state, const token_row *row, bool json, vc_buffer *out) {
    const form_key *key = key_of(state, row);
    const vc_interned *lemma = &state->lemmas.keys.at[key->lemma];
    size_t n_form = state->keys.keys.at[row->key].n_bytes - offsetof(form_key, form);
    if (json)
        vc_buffer_printf(out, "{\"tokens\":%u,\"form\":\"", (unsigned)row->count);
    else
        vc_buffer_printf(out, "%20u  ", (unsigned)row->count);
    vc_scheme_write(VC_SCHEME_IAST, key->form, n_form, out);
    vc_buffer_puts(out, json ? "\",\"lemma\":\"" : "  ");
    vc_scheme_write(VC_SCHEME_IAST, lemma->bytes, lemma->n_bytes, out);
    vc_buffer_puts(out, json ? "\",\"feats\":\"" : "  ");
    vc_tag_write_feats(row->tag, out);
    vc_buffer_puts(out, json ? "\"}" : "\n");
}

static void write_group(const coverage *state, const group_report *report,
                        const vc_coverage_options *options, vc_buffer *out) {
    bool json = options->json;
    size_t n_misses = options->n_misses < report->misses.n ? options->n_misses : report->misses.n;
    write_tally(&report->total, "", json, out);
    vc_buffer_puts(out, json ? ",\"classes\":[" : "");
    for (size_t i = 0; i < report->classes.n; i++) {
        vc_buffer_puts(out, json && i ? "," : "");
        write_tally(&report->classes.at[i], "  ", json, out);
        vc_buffer_puts(out, json ? "}" : "");
    }
    vc_buffer_puts(out, json ? "],\"misses\":[" : n_misses ? "\nCommonest misses:\n" : "");
    for (size_t i = 0; i < n_misses; i++) {
        vc_buffer_puts(out, json && i ? "," : "");
        write_miss(state, &report->misses.at[i], json, out);
    }
    vc_buffer_puts(out, json ? "]}" : "");
}

static vc_status write_report(const coverage *state, const vc_coverage_options *options,
                              vc_buffer *out, vc_error *err) {
    vc_status status = VC_OK;
    vc_buffer_puts(out, options->json ? "{\"groups\":[" : "Tokens that the grammar generates\n\n");
    for (unsigned group = 0; group < N_GROUPS && status == VC_OK; group++) {
        group_report report = {.total.name = group_names[group]};
        status = count_group(state, group, &report, err);
        vc_buffer_puts(out, group == 0 ? "" : options->json ? "," : "\n");
        if (status == VC_OK)
            write_group(state, &report, options, out);
        vc_intern_release(&report.names);
        VC_VEC_FREE(report.classes);
        VC_VEC_FREE(report.misses);
        vc_buffer_release(&report.text);
    }
    vc_buffer_puts(out, options->json ? "]}\n" : "");
    return status == VC_OK ? vc_buffer_status(out, err) : status;
}

static vc_status measure(coverage *state, vc_store *store, vc_error *err) {
    VC_TRY(vc_store_attested(store, index_attested, state, err));
    if (state->rows.n == 0)
        return vc_fail(err, VC_ERR_NOT_FOUND,
                       "this lexicon has no corpus to measure the grammar on");
    VC_TRY(vc_builtin_entries(generate_builtin, state, err));
    return vc_store_entries(store, generate_stored, state, err);
}

vc_status vc_coverage(const char *store_path, const vc_grammar *grammar,
                      const vc_coverage_options *options, vc_buffer *out, vc_error *err) {
    vc_store *store = NULL;
    VC_TRY(vc_store_open(store_path, VC_STORE_READ, &store, err));
    coverage state = {.grammar = grammar, .last_id = VC_NO_ID};
    vc_status status = measure(&state, store, err);
    vc_store_close(store);
    if (status == VC_OK)
        status = write_report(&state, options, out, err);
    vc_intern_release(&state.lemmas);
    vc_intern_release(&state.keys);
    VC_VEC_FREE(state.is_builtin_verb);
    VC_VEC_FREE(state.generated);
    VC_VEC_FREE(state.rows);
    return status;
}
