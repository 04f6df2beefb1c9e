/* paradigms.c - inflects every entry, and describes each form as a difference from its stem.
 *
 * An entry's forms are parted into groups that are likely to share a stem (one lemma, tense and
 * voice); the stem is simply their common prefix. Groups with the same endings and tags
 * are one paradigm and share its items, which is what lets their subtrees be shared. */
#include "segmenter/compile/compiler.h"

#include "base/table.h"
#include "morph/verb/verb.h"
#include "segmenter/layer/keys.h"
#include "segmenter/layer/usage.h"
#include <stdio.h>

typedef struct {
    vc_tag pattern, fields; /* what a tag must have, and the mask of that */
    float cost;
} tag_cost;

typedef struct {
    uint32_t text, next; /* `next` in its group */
    vc_tag tag;
    uint16_t phases;
    uint8_t n_phonemes, rarity;
} held_form;

typedef struct {
    uint64_t key;
    uint32_t lexeme, first, last;
    size_t n_stem;
} group;

typedef struct {
    vc_compiler *compiler;
    VC_VEC(tag_cost) tag_costs;
    VC_VEC(held_form) forms;
    VC_VEC(group) groups;
    vc_buffer texts;
    size_t last_group;
    const char *guess; /* the stem of the guessed class being inflected */
    float guess_cost;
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

static bool add_item(vc_compiler *compiler, vc_inflection item, float weight) {
    return VC_PUSH(compiler->weighed, (vc_weighed_item){(uint32_t)compiler->items.n, weight}) &&
           VC_PUSH(compiler->items, item);
}

/* ---- Entries ---- */

static uint64_t group_key(const vc_form *form) {
    vc_tag tag = vc_tag_with(form->tag, VC_CASE, 0);
    tag = vc_tag_with(vc_tag_with(tag, VC_NUMBER, 0), VC_PERSON, 0);
    tag = vc_tag_with(vc_tag_with(tag, VC_GENDER, 0), VC_MOOD, vc_tag_get(tag, VC_MOOD) == VC_COND);
    if (vc_tag_get(tag, VC_VOICE) != VC_PASSIVE)
        tag = vc_tag_with(tag, VC_VOICE, 0);
    /* A verb may have several stems for one tense, and the start of a form tells them apart. */
    size_t n_telling = vc_tag_get(tag, VC_POS) == VC_VERB && form->n_phonemes > 3 ? 3 : 1;
    return vc_hash(form->lemma, strlen(form->lemma)) + vc_hash(form->text, n_telling) * 3 + tag;
}

static group *find_group(inflection *job, const vc_form *form) {
    uint64_t key = group_key(form);
    if (job->last_group < job->groups.n && job->groups.at[job->last_group].key == key)
        return &job->groups.at[job->last_group];
    for (job->last_group = 0; job->last_group < job->groups.n; job->last_group++)
        if (job->groups.at[job->last_group].key == key)
            return &job->groups.at[job->last_group];
    uint32_t lexeme = vc_compiler_lexeme(job->compiler, form->lemma, vc_kind_of(form->tag));
    group fresh = {key, lexeme, VC_NO_ID, VC_NO_ID, form->n_phonemes};
    return lexeme != VC_NO_ID && VC_PUSH(job->groups, fresh) ? &job->groups.at[job->last_group]
                                                             : NULL;
}

static vc_status hold_form(void *context, const vc_form *form, vc_error *err) {
    inflection *job = context;
    if (form->n_phonemes == 0 || form->n_phonemes > VC_MAX_WORD)
        return VC_OK;
    group *home = find_group(job, form);
    uint32_t index = (uint32_t)job->forms.n;
    held_form held = {(uint32_t)job->texts.n_bytes,
                      VC_NO_ID,
                      form->tag,
                      (uint16_t)form->phases,
                      (uint8_t)form->n_phonemes,
                      (uint8_t)form->rarity};
    vc_buffer_append(&job->texts, form->text, form->n_phonemes);
    if (!home || job->texts.failed || !VC_PUSH(job->forms, held))
        return vc_fail_memory(err);
    if (home->first == VC_NO_ID)
        home->first = index;
    else
        job->forms.at[home->last].next = index;
    home->last = index;
    const char *stem = job->texts.bytes + job->forms.at[home->first].text;
    size_t common = 0;
    while (common < home->n_stem && common < form->n_phonemes && stem[common] == form->text[common])
        common++;
    home->n_stem = common;
    return VC_OK;
}

static uint64_t signature_of(const inflection *job, const group *forms) {
    uint64_t signature = 0;
    for (uint32_t i = forms->first; i != VC_NO_ID; i = job->forms.at[i].next) {
        const held_form *form = &job->forms.at[i];
        const char *ending = job->texts.bytes + form->text + forms->n_stem;
        signature = vc_mix(signature + vc_hash(ending, form->n_phonemes - forms->n_stem)) +
                    ((uint64_t)form->tag << 32 | (uint32_t)form->phases << 8 | form->rarity);
    }
    return signature;
}

/* The paradigm's first item, or VC_NO_ID if memory ran out. */
static uint32_t add_paradigm(inflection *job, const group *forms, uint64_t signature) {
    vc_compiler *compiler = job->compiler;
    uint32_t id = vc_intern_add(&compiler->paradigm_ids, &signature, sizeof signature);
    if (id != compiler->first_items.n)
        return id == VC_NO_ID ? id : compiler->first_items.at[id];
    if (!VC_PUSH(compiler->first_items, (uint32_t)compiler->items.n))
        return VC_NO_ID;
    for (uint32_t i = forms->first; i != VC_NO_ID; i = job->forms.at[i].next) {
        const held_form *form = &job->forms.at[i];
        vc_inflection item = {form->tag, (uint32_t)signature, form->phases,
                              (uint8_t)(form->n_phonemes - forms->n_stem),
                              vc_cost_of(share_of(job, form->tag, form->rarity))};
        if (!VC_PUSH(compiler->items, item))
            return VC_NO_ID;
    }
    return compiler->first_items.at[id];
}

/* The first of the paradigm's items as weighed for a lexeme so common, or VC_NO_ID. */
static uint32_t weigh_paradigm(inflection *job, const group *forms, uint64_t signature) {
    vc_compiler *compiler = job->compiler;
    const vc_lexeme *lexeme = &compiler->lexemes.at[forms->lexeme];
    float band = roundf(logf(fmaxf((float)lexeme->count + lexeme->prior, VC_LEAST_TOKENS)) /
                        logf(VC_COUNT_RATIO));
    uint64_t key = signature + (uint64_t)(int64_t)band;
    uint32_t id = vc_intern_add(&compiler->banded_ids, &key, sizeof key);
    if (id != compiler->first_weighed.n)
        return id == VC_NO_ID ? id : compiler->first_weighed.at[id];
    uint32_t item = add_paradigm(job, forms, signature);
    if (item == VC_NO_ID || !VC_PUSH(compiler->first_weighed, (uint32_t)compiler->weighed.n))
        return VC_NO_ID;
    for (uint32_t i = forms->first; i != VC_NO_ID; i = job->forms.at[i].next, item++) {
        float weight =
            powf(VC_COUNT_RATIO, band) * vc_probability_of(compiler->items.at[item].cost);
        if (!VC_PUSH(compiler->weighed, (vc_weighed_item){item, weight}))
            return VC_NO_ID;
    }
    return compiler->first_weighed.at[id];
}

static vc_status file_group(inflection *job, const group *forms, vc_error *err) {
    vc_compiler *compiler = job->compiler;
    uint64_t signature = vc_mix(signature_of(job, forms));
    const char *stem = job->texts.bytes + job->forms.at[forms->first].text;
    vc_filed_stem filed = {vc_stem_key(stem, forms->n_stem, (uint32_t)signature), forms->lexeme};
    uint32_t weighed = weigh_paradigm(job, forms, signature);
    if (weighed == VC_NO_ID || !VC_PUSH(compiler->filed, filed))
        return vc_fail_memory(err);
    for (uint32_t i = forms->first; i != VC_NO_ID; i = job->forms.at[i].next)
        VC_TRY(vc_compiler_form(compiler, VC_AUM_WORDS, job->texts.bytes + job->forms.at[i].text,
                                job->forms.at[i].n_phonemes, weighed++, err));
    return VC_OK;
}

/* A lexeme that has no entry of its own takes after the entry that the grammar derived it from. */
static void inherit(vc_lexeme *derived, const vc_lexeme *from) {
    float count = (float)from->count + from->prior;
    if (derived->key == from->key) {
        derived->gloss = derived->gloss ? derived->gloss : from->gloss;
        derived->prior = derived->count || derived->prior > 0 ? derived->prior : count;
    } else {
        derived->prior =
            fmaxf(derived->prior, fminf(count * VC_DERIVED_SHARE, VC_MOST_DERIVED_TOKENS));
    }
}

static vc_status inflect_entry(inflection *job, const vc_source_entry *source, vc_error *err) {
    vc_compiler *compiler = job->compiler;
    vc_lexeme own = compiler->lexemes.at[source->lexeme];
    float least =
        vc_is_verb(&source->entry) ? VC_TOKENS_FOR_EVERY_VERB_FORM : VC_TOKENS_FOR_EVERY_NOUN_FORM;
    vc_reach reach =
        (float)own.count + own.prior >= least || source->entry.band ? VC_EVERYTHING : VC_COMMON;
    job->forms.n = job->groups.n = 0;
    vc_buffer_clear(&job->texts);
    vc_status status =
        vc_grammar_inflect(compiler->grammar, &source->entry, reach, hold_form, job, err);
    /* An imported dictionary has oddities, and a store must open whatever the grammar makes of it.
     */
    if (status != VC_OK && status != VC_ERR_INPUT && status != VC_ERR_NOT_FOUND)
        return status;
    for (size_t i = 0; i < job->groups.n; i++) {
        if (job->groups.at[i].lexeme != source->lexeme)
            inherit(&compiler->lexemes.at[job->groups.at[i].lexeme], &own);
        VC_TRY(file_group(job, &job->groups.at[i], err));
    }
    return VC_OK;
}

/* ---- Forms that stand for no lexeme ---- */

static vc_status add_preverb(void *context, const vc_form *form, vc_error *err) {
    vc_compiler *compiler = ((inflection *)context)->compiler;
    uint32_t lemma = vc_compiler_string(compiler, form->lemma, strlen(form->lemma));
    float share = VC_PREVERB_SHARE * expf(-(float)form->rarity);
    vc_inflection item = {form->tag, lemma, (uint16_t)form->phases, VC_NO_STEM, vc_cost_of(share)};
    if (lemma == VC_NO_ID || !add_item(compiler, item, share * VC_NOMINAL_TOKENS))
        return vc_fail_memory(err);
    return vc_compiler_form(compiler, VC_AUM_WORDS, form->text, form->n_phonemes,
                            (uint32_t)compiler->weighed.n - 1, err);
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
    vc_inflection item = {form->tag, lemma, VC_PHASE_ENDING, VC_NO_STEM, vc_cost_of(share)};
    if (lemma == VC_NO_ID || !add_item(compiler, item, share * VC_NOMINAL_TOKENS))
        return vc_fail_memory(err);
    return vc_compiler_form(compiler, VC_AUM_ENDINGS, form->text + n_stem,
                            form->n_phonemes - n_stem, (uint32_t)compiler->weighed.n - 1, err);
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

static vc_status inflect_all(inflection *job, vc_error *err) {
    enum { ENTRIES_PER_REPORT = 4096 };
    vc_compiler *compiler = job->compiler;
    VC_TRY(vc_table_read("model/tags.tsv", read_tag_cost, job, err));
    if (compiler->is_base) {
        VC_TRY(vc_grammar_preverbs(compiler->grammar, add_preverb, job, err));
        VC_TRY(vc_table_read("model/guesses.tsv", read_guess, job, err));
    }
    for (size_t i = 0; i < compiler->sources.n; i++) {
        if (i % ENTRIES_PER_REPORT == 0)
            vc_progress_report(compiler->progress, "inflecting", i, compiler->sources.n);
        VC_TRY(inflect_entry(job, &compiler->sources.at[i], err));
    }
    return VC_OK;
}

vc_status vc_compile_paradigms(vc_compiler *compiler, vc_error *err) {
    inflection job = {.compiler = compiler};
    vc_status status = inflect_all(&job, err);
    VC_VEC_FREE(job.tag_costs);
    VC_VEC_FREE(job.forms);
    VC_VEC_FREE(job.groups);
    vc_buffer_release(&job.texts);
    return status;
}
