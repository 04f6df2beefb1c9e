/* inflector.c - from an entry's forms to groups, patterns and a layout. See inflector.h. */
#include "segmenter/compile/inflector.h"

#include "segmenter/layer/keys.h"

typedef struct {
    uint32_t text, next; /* `next` in its group */
    vc_tag tag;
    uint16_t phases;
    uint8_t n_phonemes, rarity, ending, n_body;
} held_form;

typedef struct {
    uint64_t key;
    uint32_t first, last; /* its forms */
    uint32_t lemma;       /* in `texts` */
    size_t n_lemma, n_forms;
    size_t n_stem;   /* the common prefix of its forms */
    size_t n_prefix; /* as much of the stem as is in no form's ending */
    vc_kind kind;
} group;

struct vc_inflector {
    const vc_grammar *grammar;
    const vc_sandhi *sandhi;
    vc_layout_book *book;
    VC_VEC(held_form) forms;
    VC_VEC(group) groups;
    size_t last_group;
    vc_buffer texts, pattern, layout;
};

vc_inflector *vc_inflector_new(const vc_grammar *grammar, const vc_sandhi *sandhi,
                               vc_layout_book *book) {
    vc_inflector *job = malloc(sizeof *job);
    if (job)
        *job = (vc_inflector){.grammar = grammar, .sandhi = sandhi, .book = book};
    return job;
}

void vc_inflector_free(vc_inflector *inflector) {
    if (!inflector)
        return;
    VC_VEC_FREE(inflector->forms);
    VC_VEC_FREE(inflector->groups);
    vc_buffer_release(&inflector->texts);
    vc_buffer_release(&inflector->pattern);
    vc_buffer_release(&inflector->layout);
    free(inflector);
}

unsigned vc_ending_of(const vc_sandhi *sandhi, const char *text, size_t n_phonemes, bool is_whole,
                      size_t *n_body) {
    *n_body = n_phonemes;
    if (n_phonemes == 0 || n_phonemes > VC_MAX_WORD)
        return VC_NO_ENDING;
    for (size_t i = 0; i < n_phonemes; i++)
        if (vc_phoneme_code(text[i]) >= vc_phoneme_code('\''))
            return VC_NO_ENDING;
    int ending = (is_whole ? vc_sandhi_ending : vc_sandhi_suffix)(sandhi, text, n_phonemes);
    if (ending < 0)
        return VC_NO_ENDING;
    size_t n_endings;
    *n_body -= vc_sandhi_endings(sandhi, &n_endings)[ending].n_phonemes;
    return (unsigned)ending;
}

/* ---- Grouping ---- */

static size_t lesser(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t common_prefix(const char *a, const char *b, size_t most) {
    size_t n = 0;
    while (n < most && a[n] == b[n])
        n++;
    return n;
}

static const char *stem_of(const vc_inflector *job, const group *forms) {
    return job->texts.bytes + job->forms.at[forms->first].text;
}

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

static group *find_group(vc_inflector *job, const vc_form *form) {
    uint64_t key = group_key(form);
    if (job->last_group < job->groups.n && job->groups.at[job->last_group].key == key)
        return &job->groups.at[job->last_group];
    for (job->last_group = 0; job->last_group < job->groups.n; job->last_group++)
        if (job->groups.at[job->last_group].key == key)
            return &job->groups.at[job->last_group];
    group fresh = {.key = key,
                   .first = VC_NO_ID,
                   .lemma = (uint32_t)job->texts.n_bytes,
                   .n_lemma = strnlen(form->lemma, VC_MAX_WORD),
                   .n_stem = form->n_phonemes,
                   .n_prefix = form->n_phonemes,
                   .kind = vc_kind_of(form->tag)};
    vc_buffer_append(&job->texts, form->lemma, fresh.n_lemma);
    return VC_PUSH(job->groups, fresh) ? &job->groups.at[job->last_group] : NULL;
}

static vc_status hold_form(void *context, const vc_form *form, vc_error *err) {
    vc_inflector *job = context;
    if (form->n_phonemes == 0 || form->n_phonemes > VC_MAX_WORD)
        return VC_OK;
    group *home = find_group(job, form);
    uint32_t index = (uint32_t)job->forms.n;
    size_t n_body;
    unsigned ending = vc_ending_of(job->sandhi, form->text, form->n_phonemes, true, &n_body);
    held_form held = {.text = (uint32_t)job->texts.n_bytes,
                      .next = VC_NO_ID,
                      .tag = form->tag,
                      .phases = (uint16_t)form->phases,
                      .n_phonemes = (uint8_t)form->n_phonemes,
                      .rarity = (uint8_t)form->rarity,
                      .ending = (uint8_t)ending,
                      .n_body = (uint8_t)n_body};
    vc_buffer_append(&job->texts, form->text, form->n_phonemes);
    if (!home || job->texts.failed || !VC_PUSH(job->forms, held))
        return vc_fail_memory(err);
    if (home->first == VC_NO_ID)
        home->first = index;
    else
        job->forms.at[home->last].next = index;
    home->last = index;
    home->n_forms++;
    home->n_stem =
        common_prefix(stem_of(job, home), form->text, lesser(home->n_stem, form->n_phonemes));
    home->n_prefix = lesser(home->n_prefix, lesser(home->n_stem, n_body));
    return VC_OK;
}

/* ---- Writing down ---- */

static uint64_t signature_of(const vc_inflector *job, const group *forms) {
    uint64_t signature = 0;
    for (uint32_t i = forms->first; i != VC_NO_ID; i = job->forms.at[i].next) {
        const held_form *form = &job->forms.at[i];
        const char *suffix = job->texts.bytes + form->text + forms->n_stem;
        signature = vc_mix(signature + vc_hash(suffix, form->n_phonemes - forms->n_stem)) +
                    ((uint64_t)form->tag << 32 | (uint32_t)form->phases << 8 | form->rarity);
    }
    return vc_mix(signature);
}

/* This and the next give a number in the book, or VC_NO_ID if memory ran out. */
static uint32_t write_pattern(vc_inflector *job, const group *forms) {
    vc_buffer *out = &job->pattern;
    vc_group_pattern head = {signature_of(job, forms), (uint32_t)forms->n_forms,
                             (uint32_t)(forms->n_stem - forms->n_prefix)};
    vc_buffer_clear(out);
    vc_buffer_append(out, &head, sizeof head);
    for (uint32_t i = forms->first; i != VC_NO_ID; i = job->forms.at[i].next) {
        const held_form *form = &job->forms.at[i];
        vc_pattern_form row = {.tag = form->tag,
                               .phases = form->phases,
                               .rarity = form->rarity,
                               .n_dropped = (uint8_t)(form->n_phonemes - forms->n_stem),
                               .ending = form->ending,
                               .n_text = (uint16_t)(form->n_body - forms->n_prefix)};
        vc_buffer_append(out, &row, sizeof row);
    }
    for (uint32_t i = forms->first; i != VC_NO_ID; i = job->forms.at[i].next)
        vc_buffer_append(out, job->texts.bytes + job->forms.at[i].text + forms->n_prefix,
                         job->forms.at[i].n_body - forms->n_prefix);
    return out->failed ? VC_NO_ID : vc_intern_add(&job->book->patterns, out->bytes, out->n_bytes);
}

static uint32_t write_layout(vc_inflector *job, const char *lemma) {
    const group *groups = job->groups.at;
    size_t n_kept = strnlen(lemma, VC_MAX_WORD);
    for (size_t i = 0; i < job->groups.n; i++) {
        n_kept = common_prefix(lemma, stem_of(job, &groups[i]), lesser(n_kept, groups[i].n_prefix));
        n_kept = common_prefix(lemma, job->texts.bytes + groups[i].lemma,
                               lesser(n_kept, groups[i].n_lemma));
    }
    vc_buffer *out = &job->layout;
    vc_layout head = {(uint32_t)job->groups.n, (uint32_t)(strlen(lemma) - n_kept)};
    vc_buffer_clear(out);
    vc_buffer_append(out, &head, sizeof head);
    for (size_t i = 0; i < job->groups.n; i++) {
        vc_layout_group row = {write_pattern(job, &groups[i]), (uint16_t)groups[i].kind,
                               (uint8_t)(groups[i].n_stem - n_kept),
                               (uint8_t)(groups[i].n_lemma - n_kept)};
        if (row.pattern == VC_NO_ID)
            return VC_NO_ID;
        vc_buffer_append(out, &row, sizeof row);
    }
    for (size_t i = 0; i < job->groups.n; i++) {
        vc_buffer_append(out, stem_of(job, &groups[i]) + n_kept, groups[i].n_stem - n_kept);
        vc_buffer_append(out, job->texts.bytes + groups[i].lemma + n_kept,
                         groups[i].n_lemma - n_kept);
    }
    return out->failed ? VC_NO_ID : vc_intern_add(&job->book->layouts, out->bytes, out->n_bytes);
}

static vc_status run_grammar(vc_inflector *job, const vc_entry *entry, vc_reach reach,
                             uint32_t *layout, vc_error *err) {
    job->forms.n = job->groups.n = 0;
    vc_buffer_clear(&job->texts);
    vc_status status = vc_grammar_inflect(job->grammar, entry, reach, hold_form, job, err);
    /* An imported dictionary has oddities, and a store must open whatever the grammar makes of it.
     */
    if (status != VC_OK && status != VC_ERR_INPUT && status != VC_ERR_NOT_FOUND)
        return status;
    *layout = write_layout(job, entry->lemma);
    return *layout == VC_NO_ID ? vc_fail_memory(err) : VC_OK;
}

vc_status vc_inflector_layout(vc_inflector *inflector, const vc_entry *entry, vc_reach reach,
                              uint32_t *layout, vc_error *err) {
    /* The grammar sees nothing that the key leaves out. */
    const vc_entry bare = {entry->lemma, entry->grammar, entry->parts, "", VC_BAND_UNKNOWN};
    const char *texts[] = {bare.lemma, bare.grammar, bare.parts};
    uint64_t key = reach;
    for (size_t i = 0; i < VC_COUNT(texts); i++)
        key = vc_mix(key) + vc_hash(texts[i], strlen(texts[i]));
    VC_TRY(vc_layouts_recall(inflector->book, key, strlen(bare.lemma), layout, err));
    if (*layout == VC_NO_ID)
        VC_TRY(run_grammar(inflector, &bare, reach, layout, err));
    return VC_PUSH(inflector->book->entries, (vc_entry_layout){key, *layout}) ? VC_OK
                                                                              : vc_fail_memory(err);
}
