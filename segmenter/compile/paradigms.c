/* paradigms.c - follows each entry's layout, to describe its forms as differences from their stems.
 *
 * Groups of forms with the same suffixes and tags are one paradigm and share its items, which is
 * what lets their subtrees be shared. */
#include "segmenter/compile/compiler.h"

#include "base/table.h"
#include "morph/verb/verb.h"
#include "segmenter/compile/families.h"
#include "segmenter/compile/inflector.h"
#include "segmenter/layer/gloss.h"
#include "segmenter/layer/keys.h"
#include "segmenter/layer/usage.h"
#include <stdio.h>

typedef struct {
    vc_tag pattern, fields; /* what a tag must have, and the mask of that */
    float cost;
} tag_cost;

typedef struct {
    vc_compiler *compiler;
    VC_VEC(tag_cost) tag_costs;
    vc_layout_book book;
    vc_inflector *inflector;
    vc_families families;
    VC_VEC(uint32_t) lexemes, values; /* by group of one entry */
    size_t n_listed_stems;
    /* Of the guessed class or the suffix being inflected: the end of its stem, its cost, and the
     * string of a suffix's lemma and gloss. */
    const char *guess;
    float guess_cost;
    uint32_t suffix;
    char excepted[16]; /* the form of the suffix that is left out */
} inflection;

static vc_status read_tag_cost(void *context, const vc_row *row, vc_error *err) {
    inflection *job = context;
    bool any_pos = strcmp(row->cells[0], "*") == 0;
    char *end;
    tag_cost cost = {.cost = strtof(row->cells[2], &end)};
    if (*end || !vc_tag_parse(any_pos ? "NOUN" : row->cells[0], row->cells[1], &cost.pattern))
        return vc_fail(err, VC_ERR_FORMAT, "expected a part of speech, features and a cost");
    if (any_pos)
        cost.pattern = vc_tag_with(cost.pattern, VC_POS, 0);
    cost.fields = vc_tag_fields(cost.pattern);
    return VC_PUSH(job->tag_costs, cost) ? VC_OK : vc_fail_memory(err);
}

/* The probability of a form, given its lexeme. */
static float share_of(const inflection *job, vc_tag tag, unsigned rarity) {
    float cost = (float)rarity;
    for (size_t i = 0; i < job->tag_costs.n; i++)
        if (vc_tag_matches(tag, job->tag_costs.at[i].fields, job->tag_costs.at[i].pattern))
            cost += job->tag_costs.at[i].cost;
    return expf(-cost);
}

/* ---- Entries ---- */

/* The paradigm's first item, or VC_NO_ID if memory ran out. */
static uint32_t add_paradigm(inflection *job, const vc_group_pattern *pattern) {
    vc_compiler *compiler = job->compiler;
    uint32_t id =
        vc_intern_add(&compiler->paradigm_ids, &pattern->signature, sizeof pattern->signature);
    if (id != compiler->first_items.n)
        return id == VC_NO_ID ? id : compiler->first_items.at[id];
    if (!VC_PUSH(compiler->first_items, (uint32_t)compiler->items.n))
        return VC_NO_ID;
    for (size_t i = 0; i < pattern->n_forms; i++) {
        const vc_pattern_form *form = &pattern->forms[i];
        vc_inflection item = {form->tag, (uint32_t)pattern->signature, form->phases,
                              form->n_dropped, vc_cost_of(share_of(job, form->tag, form->rarity))};
        if (!VC_PUSH(compiler->items, item))
            return VC_NO_ID;
    }
    return compiler->first_items.at[id];
}

/* The first of the paradigm's items as weighed for a lexeme so common, or VC_NO_ID. */
static uint32_t weigh_paradigm(inflection *job, const vc_group_pattern *pattern,
                               const vc_lexeme *lexeme) {
    vc_compiler *compiler = job->compiler;
    float band = roundf(logf(fmaxf((float)lexeme->count + lexeme->prior, VC_LEAST_TOKENS)) /
                        logf(VC_COUNT_RATIO));
    uint64_t key = pattern->signature + 2 * (uint64_t)(int64_t)band + lexeme->is_users;
    uint32_t id = vc_intern_add(&compiler->banded_ids, &key, sizeof key);
    if (id != compiler->first_weighed.n)
        return id == VC_NO_ID ? id : compiler->first_weighed.at[id];
    uint32_t item = add_paradigm(job, pattern);
    if (item == VC_NO_ID || !VC_PUSH(compiler->first_weighed, (uint32_t)compiler->weighed.n))
        return VC_NO_ID;
    for (size_t i = 0; i < pattern->n_forms; i++, item++) {
        float weight =
            powf(VC_COUNT_RATIO, band) * vc_probability_of(compiler->items.at[item].cost);
        if (!VC_PUSH(compiler->weighed, (vc_weighed_item){item, weight, lexeme->is_users}))
            return VC_NO_ID;
    }
    return compiler->first_weighed.at[id];
}

/* "cause to: go", for a lemma that the grammar derives and gives this tag. VC_NO_ID if memory ran
 * out. */
static uint32_t derived_gloss(vc_compiler *compiler, uint32_t of_base, vc_tag tag,
                              bool is_from_verb) {
    static const char *const verbs[] = {"a form of", "cause to", "wish to", "again and again"};
    const char *label = vc_kind_of(tag) == VC_KIND_VERB ? verbs[vc_tag_get(tag, VC_CONJUGATION)]
                        : is_from_verb                  ? "from the verb"
                                                        : "more, or most";
    char gloss[VC_GLOSS_SIZE];
    size_t n_bytes = vc_derived_gloss(label, compiler->strings.at + of_base, gloss);
    return vc_compiler_string(compiler, gloss, n_bytes);
}

/* A lexeme that has no entry of its own takes after the entry that the grammar derived it from. */
static void inherit(vc_lexeme *derived, const vc_lexeme *from) {
    float count = (float)from->count + from->prior;
    if (derived->key == from->key) {
        derived->gloss = derived->gloss ? derived->gloss : from->gloss;
        derived->is_users |= from->is_users;
        derived->prior = derived->count || derived->prior > 0 ? derived->prior : count;
    } else {
        derived->prior =
            fmaxf(derived->prior, fminf(count * VC_DERIVED_SHARE, VC_MOST_DERIVED_TOKENS));
    }
}

/* `word` begins with what the layout keeps of the entry's lemma, and has room for a group's text.
 */
static bool find_lexemes(inflection *job, const vc_source_entry *source, const vc_layout *layout,
                         char *word, size_t n_kept) {
    if (!VC_RESIZE(job->lexemes, layout->n_groups))
        return false;
    const char *text = (const char *)(layout->groups + layout->n_groups);
    unsigned own_kind = job->compiler->kinds.at[source->lexeme];
    for (size_t i = 0; i < layout->n_groups; i++) {
        const vc_layout_group *group = &layout->groups[i];
        const char *lemma = text + group->n_stem;
        text = lemma + group->n_lemma;
        if (i > 0 && group->kind == group[-1].kind && group->n_lemma == group[-1].n_lemma &&
            memcmp(word + n_kept, lemma, group->n_lemma) == 0) {
            job->lexemes.at[i] = job->lexemes.at[i - 1];
            continue;
        }
        memcpy(word + n_kept, lemma, group->n_lemma);
        word[n_kept + group->n_lemma] = '\0';
        unsigned kind = group->kind | (own_kind & VC_OF_RARE_ROOT);
        bool is_own = kind == own_kind && strcmp(word, source->entry.lemma) == 0;
        job->lexemes.at[i] =
            is_own ? source->lexeme : vc_compiler_lexeme(job->compiler, word, kind);
        if (job->lexemes.at[i] == VC_NO_ID)
            return false;
    }
    return true;
}

static bool follow_layout(inflection *job, const vc_source_entry *source, uint32_t id) {
    vc_compiler *compiler = job->compiler;
    const vc_layout *layout = vc_layout_at(&job->book, id);
    const vc_lexeme own = compiler->lexemes.at[source->lexeme];
    char word[2 * VC_MAX_WORD + 1];
    size_t n_kept = strlen(source->entry.lemma) - layout->n_cut;
    memcpy(word, source->entry.lemma, n_kept);
    word[n_kept] = '\0';
    if (!find_lexemes(job, source, layout, word, n_kept) ||
        !VC_RESIZE(job->values, layout->n_groups))
        return false;
    const char *text = (const char *)(layout->groups + layout->n_groups);
    for (size_t i = 0; i < layout->n_groups; i++) {
        const vc_layout_group *group = &layout->groups[i];
        const vc_group_pattern *pattern = vc_pattern_at(&job->book, group->pattern);
        uint32_t lexeme = job->lexemes.at[i];
        vc_lexeme *derived = &compiler->lexemes.at[lexeme];
        if (lexeme != source->lexeme)
            inherit(derived, &own);
        if (!derived->gloss && own.gloss &&
            (derived->gloss = derived_gloss(compiler, own.gloss, pattern->forms[0].tag,
                                            vc_is_verb(&source->entry))) == VC_NO_ID)
            return false;
        memcpy(word + n_kept, text, group->n_stem);
        text += group->n_stem + group->n_lemma;
        uint64_t stem = vc_stem_key(word, n_kept + group->n_stem, (uint32_t)pattern->signature);
        job->values.at[i] = weigh_paradigm(job, pattern, &compiler->lexemes.at[lexeme]);
        unsigned homonym = lexeme == source->lexeme ? source->homonym : 0;
        if (job->values.at[i] == VC_NO_ID || !vc_compiler_stem(compiler, stem, lexeme, homonym))
            return false;
    }
    return vc_families_add(&job->families, id, word, n_kept, job->values.at);
}

static vc_status inflect_entry(inflection *job, const vc_source_entry *source, vc_error *err) {
    const vc_lexeme *own = &job->compiler->lexemes.at[source->lexeme];
    float least =
        vc_is_verb(&source->entry) ? VC_TOKENS_FOR_EVERY_VERB_FORM : VC_TOKENS_FOR_EVERY_NOUN_FORM;
    vc_reach reach =
        (float)own->count + own->prior >= least || source->entry.band ? VC_EVERYTHING : VC_COMMON;
    uint32_t layout;
    VC_TRY(vc_inflector_layout(job->inflector, &source->entry, reach, &layout, err));
    const vc_compile_limits *limits = job->compiler->settings.limits;
    job->n_listed_stems += source->is_listed ? vc_layout_at(&job->book, layout)->n_groups : 0;
    if (limits && job->n_listed_stems > limits->n_stems)
        return vc_fail(err, VC_ERR_LIMIT,
                       "its words inflect from more than the limit of %zu stems (a noun has a few, "
                       "a verb dozens)",
                       limits->n_stems);
    return follow_layout(job, source, layout) ? VC_OK : vc_fail_memory(err);
}

/* ---- Forms that stand for no lexeme ---- */

/* Adds a form, less its first `n_dropped` phonemes, with an item of its own. `string` is that
 * item's lemma, or VC_NO_ID if memory ran out. */
static vc_status add_stemless(vc_compiler *compiler, const vc_form *form, size_t n_dropped,
                              unsigned phases, uint32_t string, float share, vc_error *err) {
    vc_inflection item = {form->tag, string, (uint16_t)phases, VC_NO_STEM, vc_cost_of(share)};
    vc_weighed_item weighed = {(uint32_t)compiler->items.n, share * VC_NOMINAL_TOKENS, false};
    if (string == VC_NO_ID || !VC_PUSH(compiler->weighed, weighed) ||
        !VC_PUSH(compiler->items, item))
        return vc_fail_memory(err);
    return vc_compiler_form(compiler, phases == VC_PHASE_ENDING ? VC_AUM_ENDINGS : VC_AUM_WORDS,
                            form->text + n_dropped, form->n_phonemes - n_dropped,
                            (uint32_t)compiler->weighed.n - 1, err);
}

static vc_status add_preverb(void *context, const vc_form *form, vc_error *err) {
    vc_compiler *compiler = ((inflection *)context)->compiler;
    uint32_t lemma = vc_compiler_string(compiler, form->lemma, strlen(form->lemma));
    float share = VC_PREVERB_SHARE * expf(-(float)form->rarity);
    return add_stemless(compiler, form, 0, form->phases, lemma, share, err);
}

static vc_status add_ending(void *context, const vc_form *form, vc_error *err) {
    inflection *job = context;
    vc_compiler *compiler = job->compiler;
    size_t n_stem = strlen(form->lemma) - strlen(job->guess);
    if (form->n_phonemes <= n_stem || form->rarity > 0 ||
        !vc_role_phases(form->phases, VC_ROLE_FREE))
        return VC_OK;
    uint32_t lemma = vc_compiler_string(compiler, job->guess, strlen(job->guess));
    float share = share_of(job, form->tag, 0) * expf(-job->guess_cost);
    return add_stemless(compiler, form, n_stem, VC_PHASE_ENDING, lemma, share, err);
}

static vc_status read_guess(void *context, const vc_row *row, vc_error *err) {
    static const char *const stems[] = {"kolag", "korag"}; /* the second turns n to ṇ */
    inflection *job = context;
    char guess[16], lemma[32], *end;
    job->guess = guess;
    job->guess_cost = strtof(row->cells[2], &end);
    if (*end || !vc_from_iast(row->cells[0], guess, sizeof guess))
        return vc_fail(err, VC_ERR_FORMAT, "expected the end of a stem, its grammar and a cost");
    job->guess_cost += logf(2); /* each stem is half of the class */
    for (size_t i = 0; i < VC_COUNT(stems); i++) {
        snprintf(lemma, sizeof lemma, "%s%s", stems[i], guess);
        vc_entry entry = {lemma, row->cells[1], "", "", 0};
        VC_TRY(vc_grammar_inflect(job->compiler->grammar, &entry, VC_COMMON, add_ending, job, err));
    }
    return VC_OK;
}

static const char any_base[] = "kolag"; /* it neither causes nor takes any change of sounds */

static vc_status add_suffix(void *context, const vc_form *form, vc_error *err) {
    inflection *job = context;
    vc_compiler *compiler = job->compiler;
    size_t n_base = sizeof any_base - 1;
    /* This leaves out a verb's augmented forms and derived stems. */
    if (form->n_phonemes <= n_base || strncmp(form->text, any_base, n_base) != 0 ||
        strlen(form->lemma) < n_base || strcmp(form->lemma + n_base, job->guess) != 0 ||
        form->rarity > 0 || !vc_role_phases(form->phases, VC_ROLE_FREE))
        return VC_OK;
    if (form->n_phonemes - n_base == strlen(job->excepted) &&
        memcmp(form->text + n_base, job->excepted, form->n_phonemes - n_base) == 0)
        return VC_OK;
    float share = share_of(job, form->tag, 0) * expf(-job->guess_cost);
    return add_stemless(compiler, form, n_base, VC_PHASE_SUFFIX, job->suffix, share, err);
}

static vc_status read_suffix(void *context, const vc_row *row, vc_error *err) {
    inflection *job = context;
    char suffix[16], cited[16], lemma[32], described[128], *end;
    job->guess = suffix;
    job->guess_cost = strtof(row->cells[2], &end);
    if (*end || !vc_from_iast(row->cells[0], suffix, sizeof suffix) || !*row->cells[3] ||
        !vc_from_iast(row->cells[6], cited, sizeof cited) ||
        !vc_from_iast(row->cells[5], job->excepted, sizeof job->excepted))
        return vc_fail(err, VC_ERR_FORMAT,
                       "expected a suffix, its grammar, a cost and what it follows");
    snprintf(lemma, sizeof lemma, "%s%s", any_base, suffix);
    snprintf(described, sizeof described, "%s\t%s\t%c%s", suffix, *cited ? cited : suffix,
             *row->cells[3], row->cells[4]);
    job->suffix = vc_compiler_string(job->compiler, described, strlen(described));
    if (job->suffix == VC_NO_ID)
        return vc_fail_memory(err);
    vc_entry entry = {lemma, row->cells[1], "", "", 0};
    VC_TRY(vc_grammar_check(job->compiler->grammar, &entry, err));
    return vc_grammar_inflect(job->compiler->grammar, &entry, VC_COMMON, add_suffix, job, err);
}

static vc_status inflect_all(inflection *job, vc_error *err) {
    enum { ENTRIES_PER_REPORT = 4096 };
    vc_compiler *compiler = job->compiler;
    VC_TRY(vc_table_read("model/tags.tsv", read_tag_cost, job, err));
    if (compiler->is_base) {
        VC_TRY(vc_grammar_preverbs(compiler->grammar, add_preverb, job, err));
        VC_TRY(vc_table_read("model/guesses.tsv", read_guess, job, err));
        VC_TRY(vc_table_read("grammar/suffixes.tsv", read_suffix, job, err));
    }
    for (size_t i = 0; i < compiler->sources.n; i++) {
        if (i % ENTRIES_PER_REPORT == 0)
            vc_progress_report(compiler->settings.progress, "inflecting", i, compiler->sources.n);
        VC_TRY(inflect_entry(job, &compiler->sources.at[i], err));
    }
    return VC_OK;
}

/* Only a lexicon of entries alone keeps a cache. With a corpus it would save little of the time,
 * and make a large image slower to open. */
static vc_status inflect_with_cache(inflection *job, vc_error *err) {
    vc_compiler *compiler = job->compiler;
    bool has_cache = compiler->store && compiler->row_tokens.n == 0;
    if (has_cache && compiler->settings.earlier_image) {
        vc_buffer cache = {0};
        vc_image_read_section(compiler->settings.earlier_image, VC_CACHE_SECTION, &cache);
        VC_TRY(vc_layouts_load(&job->book, &cache, err));
    }
    VC_TRY(inflect_all(job, err));
    return has_cache ? vc_layouts_save(&job->book, &compiler->cache, err) : VC_OK;
}

vc_status vc_compile_paradigms(vc_compiler *compiler, vc_error *err) {
    inflection job = {.compiler = compiler};
    job.families = (vc_families){.set = compiler->form_sets[VC_AUM_WORDS], .book = &job.book};
    job.inflector = vc_inflector_new(compiler->grammar, compiler->sandhi, &job.book);
    vc_status status = job.inflector ? inflect_with_cache(&job, err) : vc_fail_memory(err);
    vc_inflector_free(job.inflector);
    vc_families_release(&job.families);
    vc_layouts_release(&job.book);
    VC_VEC_FREE(job.tag_costs);
    VC_VEC_FREE(job.lexemes);
    VC_VEC_FREE(job.values);
    return status;
}
