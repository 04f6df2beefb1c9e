/* forms.c - from a verb's stems to its forms, by verb-paradigms.tsv.
 *
 * Every form passes through emit_form, which also emits the variants that it has after a preverb
 * (ṣīdati, ṇamati). Preverbs themselves are not added: the word automaton puts them before any form
 * in a bound phase. A causative, desiderative or intensive is conjugated as a verb of its own. */
#include "morph/noun/noun.h"
#include "morph/sandhi/retroflex.h"
#include "morph/sandhi/spell.h"
#include "morph/verb/tables.h"

/* The `level` column of verb-paradigms.tsv. A verb gets the rows up to its own level. */
enum { LEVEL_CORE = 1, LEVEL_SECONDARY, LEVEL_USUAL, LEVEL_FULL, LEVEL_ALL };
enum {
    OTHER_VOICE_RARITY = 2,
    MAX_VARIANT_RARITY = 2, /* of a form that is also given as a preverb changes it */
    FORM_CAPACITY = 2 * VC_MAX_WORD
};

static const uint32_t free_phases =
    VC_PHASE_NOUN | VC_PHASE_MEMBER | VC_PHASE_INDECLINABLE | VC_PHASE_VERB;

typedef struct {
    const vc_verbs *verbs;
    const vc_root *root;
    const vc_form_sink *sink;
    vc_reach reach;
    unsigned level, rarity, conjugation;
    vc_verb_stems stems;
} conjugation;

static bool has(const conjugation *verb, unsigned flag) {
    return verb->root->flags & VC_BIT(flag);
}

/* ---- What preverbs make of a form ---- */

static vc_status emit_as(const conjugation *verb, vc_form form, const char *text, uint32_t phases) {
    form.text = text;
    form.phases = phases;
    return verb->sink->emit(verb->sink->context, &form, verb->sink->err);
}

/* The root's s is first, or follows the augment (8.3.63) or a reduplication in a (8.3.64). */
static vc_status emit_after_i(const conjugation *verb, const vc_form *form) {
    char text[FORM_CAPACITY];
    size_t place = form->text[0] == 'a';
    if (form->n_phonemes > 3 && form->text[1] == 'a' && form->text[2] == 's')
        place = 2; /* ni-ṣasāda keeps its second s (8.3.118); adhi-taṣṭhau */
    if (form->text[0] == 's')
        place = 0;
    if (form->text[place] != 's')
        return VC_OK;
    memcpy(text, form->text, form->n_phonemes);
    text[form->n_phonemes] = '\0';
    vc_make_retroflex(text, place);
    vc_retroflex_n(text, form->n_phonemes, place);
    for (char *nasal = text; (nasal = strstr(nasal, "Rn")); nasal++)
        nasal[1] = 'R';
    return emit_as(verb, *form, text, VC_PHASE_BOUND_S);
}

static vc_status emit_after_r(const conjugation *verb, const vc_form *form) {
    char text[FORM_CAPACITY] = "r";
    const char *nasal = memchr(form->text, 'n', form->n_phonemes);
    /* Not after a stop (prāpnoti, praghnanti: 8.4.22), nor in naś once it has ṣ (8.4.36). */
    if (!nasal || (nasal > form->text && vc_class_nasal(nasal[-1])) ||
        (form->n_phonemes > 3 && memcmp(form->text, "naz", 3) == 0))
        return VC_OK;
    size_t place = (size_t)(nasal - form->text) + 1;
    memcpy(text + 1, form->text, form->n_phonemes);
    text[form->n_phonemes + 1] = '\0';
    vc_retroflex_n(text, place < form->n_phonemes ? place + 2 : place + 1, place);
    if (text[place] == 'n')
        return VC_OK;
    return emit_as(verb, *form, text + 1, VC_PHASE_BOUND_N);
}

/* ut-thita has lost the s of its root, and the segmenter cannot restore that. So it is emitted with
 * the preverb attached. */
static vc_status emit_after_ud(const conjugation *verb, const vc_form *form) {
    char text[FORM_CAPACITY], lemma[FORM_CAPACITY];
    if (form->text[0] != 's' || !vc_prefixed_lemma("ut", form->lemma, lemma, sizeof lemma))
        return VC_OK;
    vc_form whole = *form;
    text[0] = 'u';
    text[1] = 't';
    memcpy(text + 2, form->text + 1, form->n_phonemes - 1);
    text[++whole.n_phonemes] = '\0';
    whole.lemma = lemma;
    bool is_absolutive = vc_tag_get(form->tag, VC_VERB_FORM) == VC_ABSOLUTIVE;
    return emit_as(verb, whole, text, form->phases | (is_absolutive ? VC_PHASE_INDECLINABLE : 0));
}

static vc_status emit_form(void *context, const vc_form *form, vc_error *err) {
    const conjugation *verb = context;
    (void)err; /* the sink holds the same one */
    uint32_t phases = form->phases;
    if (has(verb, VC_HAS_BOUND) && verb->reach != VC_PARADIGM)
        phases &= ~free_phases;
    if (has(verb, VC_HAS_AUX) && (phases & VC_PHASE_BOUND))
        phases |= VC_PHASE_AUXILIARY;
    if (phases)
        VC_TRY(emit_as(verb, *form, form->text, phases));
    bool is_plain = verb->reach == VC_PARADIGM && !verb->root->is_prefixed;
    if (!(phases & VC_PHASE_BOUND) || is_plain || form->n_phonemes + 3 > FORM_CAPACITY)
        return VC_OK;
    if (form->rarity > MAX_VARIANT_RARITY && !verb->root->is_prefixed)
        return VC_OK;
    if (has(verb, VC_HAS_SATVA))
        VC_TRY(emit_after_i(verb, form));
    if (has(verb, VC_HAS_NATVA))
        VC_TRY(emit_after_r(verb, form));
    return has(verb, VC_HAS_UD) ? emit_after_ud(verb, form) : VC_OK;
}

/* ---- Paradigms ---- */

static vc_tag own_tag(const conjugation *verb, vc_tag tag) {
    if (vc_tag_get(tag, VC_POS) != VC_VERB || vc_tag_get(tag, VC_CONJUGATION))
        return tag;
    return vc_tag_with(tag, VC_CONJUGATION, verb->conjugation);
}

static bool is_other_voice(vc_tag tag, unsigned voices) {
    unsigned voice = vc_tag_get(tag, VC_VOICE);
    bool is_tavat = vc_tag_get(tag, VC_TENSE) ==
                    0; /* the participle in -tavat, which verbs of any voice have */
    return !is_tavat && ((voice == VC_ACTIVE && !(voices & VC_IN_ACTIVE)) ||
                         (voice == VC_MIDDLE && !(voices & VC_IN_MIDDLE)));
}

static unsigned uncommon_rarity(const conjugation *verb, const vc_verb_stem *stem) {
    return stem->is_uncommon && verb->reach != VC_PARADIGM ? VC_UNCOMMON_RARITY : 0;
}

/* Epic authors use either voice. Of a rare verb only the commonest such forms are made. */
static bool add_voice_rarity(const conjugation *verb, const vc_verb_paradigm *paradigm,
                             vc_verb_stem *stem) {
    if (is_other_voice(paradigm->tag, stem->voices)) {
        bool is_usual = paradigm->kind == VC_KIND_FINITE && paradigm->level <= LEVEL_USUAL;
        if (!is_usual && verb->level < LEVEL_ALL)
            return false;
        stem->rarity += OTHER_VOICE_RARITY + (paradigm->level > LEVEL_USUAL);
    }
    stem->rarity += paradigm->rarity + uncommon_rarity(verb, stem);
    return verb->reach != VC_PARADIGM || stem->rarity == 0;
}

/* The consonant that many editions leave out, or NULL: that before the ch of a root (cicheda), or
 * the first of two like stops after a nasal (chindhi for chinddhi, 8.4.65). */
static const char *omitted_consonant(const conjugation *verb, const char *text) {
    static const char *const clusters[] = {"ntt", "ntT", "ndD", "RqQ"};
    for (size_t i = 0; i < VC_COUNT(clusters); i++) {
        const char *cluster = strstr(text, clusters[i]);
        if (cluster)
            return cluster + 1;
    }
    return verb->root->lemma.at[0] == 'C' ? strstr(text, "cC") : NULL;
}

static vc_status emit_word(const conjugation *verb, vc_verb_stem *stem, vc_tag tag,
                           uint32_t phases) {
    bool is_verb = vc_tag_get(tag, VC_POS) == VC_VERB;
    vc_spell_form(stem->word.at, stem->word.n);
    vc_form form = {.text = stem->word.at,
                    .n_phonemes = stem->word.n,
                    .lemma = is_verb ? verb->root->lemma.at : stem->word.at,
                    .tag = own_tag(verb, tag),
                    .phases = phases,
                    .rarity = verb->rarity + stem->rarity};
    VC_TRY(emit_form((void *)verb, &form, verb->sink->err));
    const char *doubled = omitted_consonant(verb, form.text);
    if (!doubled || !is_verb || verb->reach == VC_PARADIGM)
        return VC_OK;
    vc_phonemes_splice(&stem->word, (size_t)(doubled - form.text), 1, "", 0);
    form.n_phonemes--;
    form.rarity++;
    return emit_form((void *)verb, &form, verb->sink->err);
}

static vc_status emit_finite(const conjugation *verb, vc_verb_stem *stem, vc_tag tag, size_t cell) {
    tag = vc_tag_with(tag, VC_PERSON, 3 - (unsigned)cell / 3);
    tag = vc_tag_with(tag, VC_NUMBER, 1 + (unsigned)cell % 3);
    return emit_word(verb, stem, tag, VC_PHASE_VERB | VC_PHASE_BOUND);
}

static bool is_own(const conjugation *verb, const vc_irregular *irregular) {
    return vc_phonemes_equal(&irregular->root, &verb->root->lemma) &&
           vc_condition_holds(&irregular->when, verb->root->flags);
}

static unsigned irregular_cells(const conjugation *verb, vc_tag tag) {
    unsigned cells = 0;
    for (size_t i = 0; i < verb->verbs->irregulars.n; i++) {
        const vc_irregular *irregular = &verb->verbs->irregulars.at[i];
        if (irregular->tag == tag && is_own(verb, irregular))
            cells |= irregular->forms.filled;
    }
    return cells;
}

static vc_status emit_irregular(const conjugation *verb, const vc_irregular *irregular) {
    unsigned voice_rarity =
        is_other_voice(irregular->tag, vc_root_voices(verb->root)) ? OTHER_VOICE_RARITY : 0;
    for (size_t cell = 0; cell < VC_N_CELLS; cell++) {
        for (size_t i = 0; i < irregular->forms.n_choices[cell]; i++) {
            const vc_person_ending *form = &irregular->forms.cells[cell][i];
            vc_verb_stem stem = {.rarity = form->rarity + voice_rarity};
            vc_phonemes_set(&stem.word, form->text, form->n_text);
            if (verb->reach != VC_PARADIGM || stem.rarity == 0)
                VC_TRY(emit_finite(verb, &stem, irregular->tag, cell));
        }
    }
    return VC_OK;
}

static vc_status add_ending(const conjugation *verb, const vc_verb_paradigm *paradigm,
                            const vc_person_ending *ending, size_t cell) {
    const uint64_t flags = verb->root->flags;
    size_t key = ending->key == VC_OWN_STEM ? paradigm->key : ending->key;
    for (size_t i = 0; i < verb->stems.n_values[key]; i++) {
        vc_verb_stem stem = verb->stems.values[key][i];
        size_t next = 0;
        stem.rarity += ending->rarity;
        if (add_voice_rarity(verb, paradigm, &stem) &&
            vc_verb_join(verb->verbs, flags, &stem.word, ending->text, ending->n_text) &&
            vc_recipe_apply(verb->verbs, flags, &paradigm->make, &next, &stem))
            VC_TRY(emit_finite(verb, &stem, paradigm->tag, cell));
    }
    return VC_OK;
}

static vc_status conjugate_finite(const conjugation *verb, const vc_verb_paradigm *paradigm) {
    const vc_ending_set *set = &verb->verbs->sets.at[paradigm->endings];
    unsigned replaced = irregular_cells(verb, paradigm->tag);
    for (size_t cell = 0; cell < VC_N_CELLS; cell++)
        for (size_t i = 0; i < set->n_choices[cell] && !(replaced >> cell & 1); i++)
            VC_TRY(add_ending(verb, paradigm, &set->cells[cell][i], cell));
    return VC_OK;
}

/* Turns a stem in -vas into that in -uṣ, where the root's own last sound changes before it: jigyuṣ,
 * cikriyuṣ, pupuvuṣ, titiruṣ. False for any other stem, which the rules for nouns can weaken. */
static bool weaken_participle(const conjugation *verb, vc_phonemes *stem) {
    const vc_phonemes *root = &verb->root->lemma;
    if (!vc_ends_with(stem->at, "vas") || stem->n < 6 || root->n < 2 ||
        !vc_phonemes_splice(stem, stem->n - 3u, 3, "", 0))
        return false;
    char last = root->at[root->n - 1], *end = stem->at + stem->n;
    if ((last == 'f' || last == 'F') && end[-1] == 'r' && (end[-2] == 'I' || end[-2] == 'U')) {
        end[-2] = end[-2] == 'I' ? 'i' : 'u';
    } else if (end[-1] == 'U' && strcmp(root->at, "BU") != 0) { /* babhūvuṣ keeps its ū (6.4.88) */
        if (!vc_phonemes_splice(stem, stem->n - 1u, 1, "uv", 2))
            return false;
    } else if (end[-1] != 'I' && !(end[-1] == 'i' && last == 'i')) {
        return false;
    }
    return vc_verb_join(verb->verbs, 0, stem, "uz", 2);
}

static vc_status decline(const conjugation *verb, const vc_verb_paradigm *paradigm,
                         const vc_verb_stem *stem) {
    static const vc_participle_kind kinds[] = {[VC_KIND_DECLINED] = VC_PARTICIPLE_PLAIN,
                                               [VC_KIND_ANT] = VC_PARTICIPLE_ANT,
                                               [VC_KIND_ANT_ATI] = VC_PARTICIPLE_ANT,
                                               [VC_KIND_ATI] = VC_PARTICIPLE_ANT,
                                               [VC_KIND_AT] = VC_PARTICIPLE_AT,
                                               [VC_KIND_VAS] = VC_PARTICIPLE_VAS,
                                               [VC_KIND_DECLINED_BOUND] = VC_PARTICIPLE_PLAIN};
    bool is_verb = vc_tag_get(paradigm->tag, VC_POS) == VC_VERB;
    vc_participle participle = {.kind = kinds[paradigm->kind],
                                .stem = stem->word.at,
                                .lemma = is_verb ? verb->root->lemma.at : stem->word.at,
                                .tag = own_tag(verb, paradigm->tag),
                                .phases = VC_PHASE_NOUN | VC_PHASE_BOUND,
                                .rarity = verb->rarity + stem->rarity};
    if (paradigm->kind == VC_KIND_DECLINED_BOUND)
        participle.phases = VC_PHASE_BOUND;
    vc_phonemes ati = stem->word, anti = stem->word;
    if (!vc_phonemes_splice(&ati, ati.n, 0, "I", 1) ||
        !vc_phonemes_splice(&anti, anti.n - 1u, 1, "ntI", 3))
        return VC_OK;
    if (paradigm->kind == VC_KIND_ATI || paradigm->kind == VC_KIND_ANT_ATI)
        participle.feminines[0] = ati.at;
    if (paradigm->kind == VC_KIND_ANT_ATI)
        participle.feminines[1] = anti.at;
    vc_phonemes weak = stem->word;
    if (paradigm->kind == VC_KIND_VAS && weaken_participle(verb, &weak))
        participle.weak = weak.at;
    /* To keep the lexicon small, only the commonest participles get Vedic endings. */
    bool is_minor = verb->level < LEVEL_ALL || paradigm->level > LEVEL_SECONDARY;
    vc_reach reach = verb->reach == VC_EVERYTHING && is_minor ? VC_COMMON : verb->reach;
    return vc_decline_participle(verb->verbs->nouns, &participle, reach, emit_form, (void *)verb,
                                 verb->sink->err);
}

static vc_status derive_word(const conjugation *verb, const vc_verb_paradigm *paradigm,
                             vc_verb_stem *stem) {
    switch (paradigm->kind) {
    case VC_KIND_FREE:
        return emit_word(verb, stem, paradigm->tag, VC_PHASE_INDECLINABLE);
    case VC_KIND_BOUND:
        return emit_word(verb, stem, paradigm->tag, VC_PHASE_BOUND);
    case VC_KIND_EITHER:
        return emit_word(verb, stem, paradigm->tag, VC_PHASE_INDECLINABLE | VC_PHASE_BOUND);
    case VC_KIND_MEMBER:
        if (verb->reach == VC_PARADIGM)
            return VC_OK;
        return emit_word(verb, stem, paradigm->tag, VC_PHASE_MEMBER | VC_PHASE_BOUND);
    default:
        return decline(verb, paradigm, stem);
    }
}

static vc_status derive_words(const conjugation *verb, const vc_verb_paradigm *paradigm) {
    for (size_t i = 0; i < verb->stems.n_values[paradigm->key]; i++) {
        for (size_t next = 0; next < paradigm->make.n_steps;) {
            vc_verb_stem stem = verb->stems.values[paradigm->key][i];
            if (vc_recipe_apply(verb->verbs, verb->root->flags, &paradigm->make, &next, &stem) &&
                add_voice_rarity(verb, paradigm, &stem))
                VC_TRY(derive_word(verb, paradigm, &stem));
        }
    }
    return VC_OK;
}

/* Fills verb->stems, and gives the forms of this one conjugation. */
static vc_status conjugate(conjugation *verb) {
    const vc_verbs *verbs = verb->verbs;
    vc_make_stems(verbs, verb->root, &verb->stems);
    for (size_t i = 0; i < verbs->paradigms.n; i++) {
        const vc_verb_paradigm *paradigm = &verbs->paradigms.at[i];
        if (paradigm->level > verb->level ||
            !vc_condition_holds(&paradigm->when, verb->root->flags))
            continue;
        if (paradigm->kind == VC_KIND_FINITE)
            VC_TRY(conjugate_finite(verb, paradigm));
        else
            VC_TRY(derive_words(verb, paradigm));
    }
    for (size_t i = 0; i < verbs->irregulars.n; i++)
        if (is_own(verb, &verbs->irregulars.at[i]))
            VC_TRY(emit_irregular(verb, &verbs->irregulars.at[i]));
    return VC_OK;
}

/* ---- Secondary conjugations ---- */

typedef struct {
    size_t key;
    unsigned conjugation, level, rarity;
    unsigned voices; /* 0 for the stem's own */
} secondary;

/* Whether a stem in -ay is a built-in verb of the tenth class, whose -ay has no causative sense. */
static bool is_tenth_class(const vc_verbs *verbs, const vc_phonemes *stem) {
    uint32_t name = vc_intern_find(&verbs->root_names, stem->at, stem->n);
    for (size_t i = 0; name != VC_NO_ID && i < verbs->roots.n; i++)
        if (verbs->roots.at[i].lemma == verbs->root_names.keys.at[name].bytes)
            return !strstr(verbs->roots.at[i].parts, "causative");
    return false;
}

static vc_status conjugate_secondary(const conjugation *primary, secondary kind) {
    const uint64_t table_flags = ~(VC_BIT(VC_N_FIXED_FLAGS) - 1); /* those that only tables test */
    const uint64_t inherited = table_flags | VC_BIT(VC_HAS_SATVA) | VC_BIT(VC_HAS_NATVA) |
                               VC_BIT(VC_HAS_UD) | VC_BIT(VC_HAS_AUX) | VC_BIT(VC_HAS_BOUND);
    for (size_t i = 0; i < primary->stems.n_values[kind.key]; i++) {
        const vc_verb_stem *stem = &primary->stems.values[kind.key][i];
        vc_root root = {.lemma = stem->word,
                        .parts = "",
                        .flags = primary->root->flags & inherited,
                        .is_prefixed = primary->root->is_prefixed};
        if (primary->reach == VC_PARADIGM && stem->rarity)
            continue;
        if (kind.conjugation)
            root.flags |= VC_BIT(VC_HAS_CAUSATIVE + kind.conjugation - VC_CAUSATIVE);
        vc_root_add_derived(&root, kind.voices ? kind.voices : stem->voices);
        conjugation verb; /* not zeroed, for its stems are large and vc_make_stems sets them */
        verb.verbs = primary->verbs;
        verb.root = &root;
        verb.sink = primary->sink;
        verb.reach = primary->reach;
        verb.level = kind.level;
        verb.rarity = primary->rarity + stem->rarity + uncommon_rarity(primary, stem) +
                      (verb.reach == VC_PARADIGM ? 0 : kind.rarity);
        verb.conjugation = kind.conjugation;
        if (kind.conjugation == VC_CAUSATIVE && verb.reach != VC_PARADIGM &&
            is_tenth_class(verb.verbs, &stem->word))
            verb.conjugation = 0;
        VC_TRY(conjugate(&verb));
    }
    return VC_OK;
}

static unsigned own_conjugation(const vc_root *root) {
    for (unsigned value = VC_CAUSATIVE; value <= VC_INTENSIVE; value++)
        if (root->flags & VC_BIT(VC_HAS_CAUSATIVE + value - VC_CAUSATIVE))
            return value;
    return 0;
}

vc_status vc_conjugate(const vc_verbs *verbs, const vc_root *root, vc_reach reach,
                       const vc_form_sink *sink) {
    bool is_rare = reach == VC_COMMON;
    conjugation verb = {.verbs = verbs,
                        .root = root,
                        .sink = sink,
                        .reach = reach,
                        .level = is_rare ? LEVEL_USUAL : LEVEL_ALL,
                        .rarity = (root->flags & VC_BIT(VC_HAS_EXTRA)) != 0,
                        .conjugation = own_conjugation(root)};
    VC_TRY(conjugate(&verb));
    /* An entry's frequency counts its primary forms only, so these are given as rarer. A derived
     * stem that is common has an entry of its own. */
    secondary in_ay = {verbs->causative_key, VC_CAUSATIVE, is_rare ? LEVEL_CORE : LEVEL_FULL, 2,
                       VC_IN_BOTH};
    if (root->flags &
        VC_BIT(VC_N_CLASSES - 1)) /* the tenth class is made as a causative is (3.1.25) */
        in_ay = (secondary){verbs->causative_key, 0, verb.level, 0, 0};
    VC_TRY(conjugate_secondary(&verb, in_ay));
    if (is_rare)
        return VC_OK;
    VC_TRY(conjugate_secondary(
        &verb, (secondary){verbs->desiderative_key, VC_DESIDERATIVE, LEVEL_SECONDARY, 4, 0}));
    return conjugate_secondary(
        &verb, (secondary){verbs->intensive_key, VC_INTENSIVE, LEVEL_SECONDARY, 3, VC_IN_MIDDLE});
}
