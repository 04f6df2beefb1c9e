/* infer_stems.c - finds the stems that a verb's attested forms show.
 *
 * It has no list of endings. It conjugates a dummy stem of each kind and notes which suffix goes
 * with which tag, so it follows any change to the tables. Taking those suffixes off an attested
 * form proposes stems. Stems are then chosen greedily: first the one that explains most of the
 * forms that the verb's entries do not generate. */
#include "segmenter/compile/infer_stems.h"

#define DUMMY "tat"

enum { MAX_GUESSES = 3 /* stems of one kind, for one verb */ };

/* The kinds of stem that can be inferred, by their keys in an entry's parts. Of two stems that
 * explain equally many forms, the kind that is listed first wins. */
static const struct {
    const char *key, *tail; /* every such stem ends in `tail` */
    bool is_reduplicated;
    unsigned min_forms; /* the distinct forms needed to add it to a known verb */
} parts[] = {
    {"abs", "vA", false, 1},  {"absya", "ya", false, 1}, {"inf", "um", false, 1},
    {"pp", "a", false, 1},    {"gdv", "ya", false, 1},   {"aniya", "Iya", false, 1},
    {"pres", "a", false, 3},  {"pass", "ya", false, 2},  {"fut", "ya", false, 2},
    {"peri", "Am", false, 1}, {"perf3", "a", true, 1},   {"perfweak", "", true, 2},
    {"aora", "a", false, 2},  {"aorred", "a", true, 2},  {"aoris", "", false, 2},
    {"weakv", "", false, 3},
};

/* A form with some tag may be a stem of the kind `part`, followed by `suffix`. */
typedef struct {
    uint32_t next; /* the next rule with the same tag, or VC_NO_ID */
    uint8_t part;
    bool is_augmented;
    char suffix[18];
} suffix_rule;

/* An attested form, with its number of tokens. */
typedef struct {
    uint32_t count;
    bool is_explained;
} observation;

/* One way to take the preverbs off an observation; `text` is an id in `texts`. */
typedef struct {
    uint32_t observation, text;
} unprefixed;

/* A stem that would explain an observation. */
typedef struct {
    uint32_t observation, stem;
    char changed; /* the s or n that a preverb has made retroflex, or 0 */
} proposal;

/* How much that is still unexplained a stem would explain. */
typedef struct {
    uint32_t n_forms, n_tokens;
    uint32_t last_observation; /* the last one counted, so that none counts twice */
} support;

struct vc_guesser {
    const vc_verbs *verbs;
    vc_intern tags;
    VC_VEC(uint32_t) first_rule; /* by tag */
    VC_VEC(suffix_rule) suffix_rules;
    uint8_t current_part;

    const char *lemma;
    vc_intern texts, stems;    /* a stem's key is its part's number, and then its letters */
    VC_VEC(bool) is_generated; /* by text */
    VC_VEC(observation) observations;
    VC_VEC(unprefixed) unprefixed_forms;
    VC_VEC(proposal) proposals;
    VC_VEC(support) supports; /* by stem */
};

static vc_status add_suffix_rule(void *context, const vc_form *form, vc_error *err) {
    vc_guesser *guesser = context;
    suffix_rule found = {.part = guesser->current_part, .is_augmented = form->text[0] == 'a'};
    size_t n_before = found.is_augmented + strlen(DUMMY);
    vc_tag tag = vc_tag_corpus(form->tag);
    if (form->rarity > 1 || vc_tag_get(tag, VC_POS) != VC_VERB || form->n_phonemes <= n_before ||
        form->n_phonemes - n_before >= sizeof found.suffix)
        return VC_OK;
    memcpy(found.suffix, form->text + n_before, form->n_phonemes - n_before);
    uint32_t id = vc_intern_add(&guesser->tags, &tag, sizeof tag);
    if (id == VC_NO_ID || (id == guesser->first_rule.n && !VC_PUSH(guesser->first_rule, VC_NO_ID)))
        return vc_fail_memory(err);
    found.next = guesser->first_rule.at[id];
    guesser->first_rule.at[id] = (uint32_t)guesser->suffix_rules.n;
    return VC_PUSH(guesser->suffix_rules, found) ? VC_OK : vc_fail_memory(err);
}

static vc_status learn_suffixes(vc_guesser *guesser, uint8_t part, vc_error *err) {
    vc_buffer text = {0};
    vc_buffer_printf(&text, "extra %s=" DUMMY "%s", parts[part].key, parts[part].tail);
    guesser->current_part = part;
    vc_status status = vc_buffer_status(&text, err);
    if (status == VC_OK)
        status = vc_verb_inflect(guesser->verbs, &(vc_entry){DUMMY, "v", text.bytes, "", 0},
                                 VC_EVERYTHING, add_suffix_rule, guesser, err);
    vc_buffer_release(&text);
    return status;
}

vc_status vc_guesser_new(const vc_verbs *verbs, vc_guesser **out, vc_error *err) {
    vc_guesser *guesser = calloc(1, sizeof *guesser);
    *out = NULL;
    if (!guesser)
        return vc_fail_memory(err);
    guesser->verbs = verbs;
    vc_status status = VC_OK;
    for (size_t part = 0; part < VC_COUNT(parts) && status == VC_OK; part++)
        status = learn_suffixes(guesser, (uint8_t)part, err);
    if (status == VC_OK)
        *out = guesser;
    else
        vc_guesser_free(guesser);
    return status;
}

void vc_guesser_start(vc_guesser *guesser, const char *lemma) {
    guesser->lemma = lemma;
    vc_intern_release(&guesser->texts);
    vc_intern_release(&guesser->stems);
    guesser->texts = guesser->stems = (vc_intern){0};
    guesser->is_generated.n = guesser->observations.n = guesser->unprefixed_forms.n = 0;
    guesser->proposals.n = guesser->supports.n = 0;
}

void vc_guesser_free(vc_guesser *guesser) {
    if (!guesser)
        return;
    vc_intern_release(&guesser->tags);
    vc_intern_release(&guesser->texts);
    vc_intern_release(&guesser->stems);
    VC_VEC_FREE(guesser->first_rule);
    VC_VEC_FREE(guesser->suffix_rules);
    VC_VEC_FREE(guesser->is_generated);
    VC_VEC_FREE(guesser->observations);
    VC_VEC_FREE(guesser->unprefixed_forms);
    VC_VEC_FREE(guesser->proposals);
    VC_VEC_FREE(guesser->supports);
    free(guesser);
}

/* ---- Proposing stems ---- */

static bool has_suffix(const vc_phonemes *word, const char *suffix) {
    size_t n_suffix = strlen(suffix);
    if (word->n <= n_suffix)
        return false;
    for (const char *letter = word->at + word->n - n_suffix; *suffix; letter++, suffix++)
        if (*letter != *suffix && !(*letter == 'R' && *suffix == 'n'))
            return false;
    return true;
}

/* A guard against wrong annotation and wrongly restored vowels: a stem begins as its root does. */
static bool resembles(const char *stem, const char *lemma, bool is_reduplicated) {
    if (vc_count_vowels(stem) == 0)
        return false;
    if (vc_is_vowel(lemma[0]))
        return is_reduplicated ? stem[0] == 'A' : stem[0] == lemma[0];
    if (!is_reduplicated)
        return stem[0] == lemma[0];
    return !vc_is_vowel(stem[0]) && vc_is_vowel(stem[1]) &&
           (stem[0] == lemma[0] || stem[2] == lemma[0] || stem[0] == lemma[1]);
}

static bool propose(vc_guesser *guesser, const suffix_rule *tried, vc_phonemes word, char changed) {
    const char *tail = parts[tried->part].tail;
    const char number = (char)(tried->part + 1);
    if (tried->is_augmented) {
        if (word.at[0] != 'a' || vc_is_vowel(guesser->lemma[0]))
            return true;
        vc_phonemes_splice(&word, 0, strncmp(word.at, "acC", 3) == 0 ? 2 : 1, "", 0);
    }
    size_t n_suffix = strlen(tried->suffix);
    if (!has_suffix(&word, tried->suffix) || vc_is_vowel(word.at[word.n - n_suffix - 1]) ||
        !vc_phonemes_splice(&word, word.n - n_suffix, n_suffix, tail, strlen(tail)) ||
        word.n > VC_MAX_STEM ||
        !resembles(word.at, guesser->lemma, parts[tried->part].is_reduplicated) ||
        !vc_phonemes_splice(&word, 0, 0, &number, 1))
        return true;
    uint32_t stem = vc_intern_add(&guesser->stems, word.at, word.n);
    return stem != VC_NO_ID && VC_RESIZE(guesser->supports, guesser->stems.keys.n) &&
           VC_PUSH(guesser->proposals,
                   (proposal){(uint32_t)guesser->observations.n - 1, stem, changed});
}

/* Adds an unprefixed form of the latest observation, and the stems that it proposes. False if
 * memory ran out. */
static bool add_unprefixed(vc_guesser *guesser, vc_phonemes word, vc_tag tag, bool is_prefixed) {
    uint32_t text = vc_intern_add(&guesser->texts, word.at, word.n);
    if (text == VC_NO_ID ||
        (text == guesser->is_generated.n && !VC_PUSH(guesser->is_generated, false)) ||
        !VC_PUSH(guesser->unprefixed_forms,
                 (unprefixed){(uint32_t)guesser->observations.n - 1, text}))
        return false;
    vc_phonemes plain = word;
    if (is_prefixed && (guesser->lemma[0] == 's' || guesser->lemma[0] == 'n'))
        vc_undo_retroflexion(&plain);
    char changed = vc_phonemes_equal(&plain, &word) ? '\0' : guesser->lemma[0];
    uint32_t id = vc_intern_find(&guesser->tags, &tag, sizeof tag);
    for (uint32_t i = id == VC_NO_ID ? id : guesser->first_rule.at[id]; i != VC_NO_ID;
         i = guesser->suffix_rules.at[i].next)
        if (!propose(guesser, &guesser->suffix_rules.at[i], plain, changed))
            return false;
    return true;
}

vc_status vc_guesser_observe(vc_guesser *guesser, const char *prefix, const vc_attested *row,
                             vc_error *err) {
    vc_phonemes words[VC_MAX_REMAINDERS];
    vc_tag tag;
    size_t n_form = strlen(row->form);
    if (!vc_tag_parse(row->pos, row->feats, &tag) || !vc_is_stem(row->form, n_form))
        return VC_OK;
    size_t n_words = *prefix ? vc_strip_preverb(prefix, row->form, words)
                             : vc_phonemes_set(&words[0], row->form, n_form);
    if (!VC_PUSH(guesser->observations, (observation){.count = row->count}))
        return vc_fail_memory(err);
    for (size_t i = 0; i < n_words; i++)
        if (!add_unprefixed(guesser, words[i], vc_tag_corpus(tag), *prefix))
            return vc_fail_memory(err);
    return VC_OK;
}

/* ---- Choosing among them ---- */

/* The tag is not compared: a form that is only tagged otherwise shows no new stem. */
static vc_status mark_generated(void *context, const vc_form *form, vc_error *err) {
    vc_guesser *guesser = context;
    (void)err;
    uint32_t text = vc_intern_find(&guesser->texts, form->text, form->n_phonemes);
    if (text != VC_NO_ID && strcmp(form->lemma, guesser->lemma) == 0)
        guesser->is_generated.at[text] = true;
    return VC_OK;
}

vc_status vc_guesser_explain(vc_guesser *guesser, const vc_entry *entry, vc_error *err) {
    VC_TRY(vc_verb_inflect(guesser->verbs, entry, VC_EVERYTHING, mark_generated, guesser, err));
    for (size_t i = 0; i < guesser->unprefixed_forms.n; i++)
        if (guesser->is_generated.at[guesser->unprefixed_forms.at[i].text])
            guesser->observations.at[guesser->unprefixed_forms.at[i].observation].is_explained =
                true;
    return VC_OK;
}

static size_t part_of(const vc_guesser *guesser, size_t stem) {
    return (size_t)guesser->stems.keys.at[stem].bytes[0] - 1;
}

static void count_support(vc_guesser *guesser) {
    for (size_t i = 0; i < guesser->supports.n; i++)
        guesser->supports.at[i] = (support){.last_observation = VC_NO_ID};
    for (size_t i = 0; i < guesser->proposals.n; i++) {
        const proposal *each = &guesser->proposals.at[i];
        const observation *seen = &guesser->observations.at[each->observation];
        support *total = &guesser->supports.at[each->stem];
        if (seen->is_explained || total->last_observation == each->observation)
            continue;
        total->last_observation = each->observation;
        total->n_forms++;
        total->n_tokens += seen->count;
    }
}

static uint32_t best_stem(vc_guesser *guesser, bool is_strict, const size_t *n_taken) {
    uint32_t best = VC_NO_ID, most = 0;
    count_support(guesser);
    for (uint32_t stem = 0; stem < guesser->supports.n; stem++) {
        const support *total = &guesser->supports.at[stem];
        size_t part = part_of(guesser, stem);
        if (total->n_forms == 0 || n_taken[part] == MAX_GUESSES ||
            (is_strict && (total->n_forms < parts[part].min_forms || total->n_tokens < 2)))
            continue;
        if (total->n_forms > most || (total->n_forms == most && part < part_of(guesser, best))) {
            best = stem;
            most = total->n_forms;
        }
    }
    return best;
}

void vc_guesser_guess(vc_guesser *guesser, bool is_strict, vc_buffer *out, size_t *n_tokens) {
    const char *taken[VC_COUNT(parts)][MAX_GUESSES] = {0};
    size_t n_taken[VC_COUNT(parts)] = {0};
    char changed = '\0';
    *n_tokens = 0;
    for (uint32_t stem; (stem = best_stem(guesser, is_strict, n_taken)) != VC_NO_ID;) {
        size_t part = part_of(guesser, stem);
        taken[part][n_taken[part]++] = guesser->stems.keys.at[stem].bytes + 1;
        *n_tokens += guesser->supports.at[stem].n_tokens;
        for (size_t i = 0; i < guesser->proposals.n; i++) {
            const proposal *each = &guesser->proposals.at[i];
            if (each->stem != stem)
                continue;
            guesser->observations.at[each->observation].is_explained = true;
            changed = each->changed ? each->changed : changed;
        }
    }
    if (changed)
        vc_buffer_puts(out, changed == 's' ? " satva" : " natva");
    for (size_t part = 0; part < VC_COUNT(parts); part++) {
        if (n_taken[part])
            vc_buffer_printf(out, " %s=%s", parts[part].key, taken[part][0]);
        for (size_t i = 1; i < n_taken[part]; i++)
            vc_buffer_printf(out, ",%s", taken[part][i]);
    }
}
