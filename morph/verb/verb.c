/* verb.c - which conjugation an entry gets: its own, a built-in root's, or that of the verb under
 * its preverbs.
 *
 * A list that says only "gam 1P" or "anugam 1P" cannot mean gamati or ānugamat. So an entry that
 * gives no parts borrows those of the built-in root, and preverbs are found and set aside. */
#include "morph/sandhi/spell.h"
#include "morph/verb/tables.h"

static const uint64_t class_bits = VC_BIT(VC_N_CLASSES) - 1;

static bool is_builtin(const vc_verbs *verbs, const vc_phonemes *lemma) {
    return vc_intern_find(&verbs->root_names, lemma->at, lemma->n) != VC_NO_ID;
}

/* Takes the parts of the first built-in root that has this lemma and one of these classes. One
 * that shares a voice too is preferred: hā 3Ā is jihīte, not the middle of jahāti. */
static vc_status borrow_parts(const vc_verbs *verbs, vc_entry *entry, vc_root *root,
                              vc_error *err) {
    const uint64_t kinds = class_bits | VC_BIT(VC_IS_AY) | VC_BIT(VC_IS_DERIVED);
    VC_TRY(vc_root_read(verbs, entry, root, err));
    if (entry->parts[0] || !is_builtin(verbs, &root->lemma))
        return VC_OK;
    const char *parts = NULL;
    for (size_t i = 0; i < verbs->roots.n; i++) {
        vc_root builtin;
        if (strcmp(verbs->roots.at[i].lemma, root->lemma.at) != 0)
            continue;
        VC_TRY(vc_root_read(verbs, &verbs->roots.at[i], &builtin, err));
        if (!(builtin.flags & root->flags & kinds))
            continue;
        bool shares_voice = vc_root_voices(&builtin) & vc_root_voices(root);
        if (!parts || shares_voice)
            parts = builtin.parts;
        if (shares_voice)
            break;
    }
    if (!parts)
        return VC_OK;
    entry->parts = parts;
    return vc_root_read(verbs, entry, root, err);
}

/* ---- Whole forms of a prefixed verb ---- */

typedef struct {
    const char *prefix;
    const char *lemma, *plain_lemma;
    uint32_t changed; /* BOUND_S, BOUND_N or 0: the variants that this prefix calls for */
    bool is_paradigm;
    vc_form held; /* the last form, held back since its ṣ or ṇ variant may follow and replace it */
    char held_text[2 * VC_MAX_WORD], held_lemma[2 * VC_MAX_WORD];
    const vc_form_sink *sink;
} prefixing;

static uint32_t free_phase(vc_tag tag) {
    if (vc_tag_get(tag, VC_MOOD))
        return VC_PHASE_VERB;
    if (vc_tag_get(tag, VC_CASE))
        return vc_tag_get(tag, VC_CASE) == VC_CPD ? VC_PHASE_MEMBER : VC_PHASE_NOUN;
    return VC_PHASE_INDECLINABLE;
}

static vc_status release_held(prefixing *verb) {
    char text[2 * VC_MAX_WORD], lemma[2 * VC_MAX_WORD];
    vc_form form = verb->held;
    if (!form.phases)
        return VC_OK;
    verb->held.phases = 0;
    form.text = text;
    form.n_phonemes = vc_join_preverb(verb->prefix, verb->held_text, text, VC_MAX_WORD + 1);
    form.lemma = verb->lemma;
    if (strcmp(verb->held_lemma, verb->plain_lemma) != 0) {
        form.lemma = lemma;
        if (!vc_prefixed_lemma(verb->prefix, verb->held_lemma, lemma, VC_MAX_WORD + 1))
            return VC_OK;
    }
    form.phases = free_phase(form.tag) | (verb->is_paradigm ? 0 : VC_PHASE_BOUND);
    return form.n_phonemes ? verb->sink->emit(verb->sink->context, &form, verb->sink->err) : VC_OK;
}

static vc_status add_prefix(void *context, const vc_form *form, vc_error *err) {
    prefixing *verb = context;
    (void)err; /* the sink holds the same one */
    if (form->phases & VC_PHASE_BOUND) {
        VC_TRY(release_held(verb));
        verb->held = *form;
        memcpy(verb->held_lemma, form->lemma, strlen(form->lemma) + 1);
    } else if (!(form->phases & verb->changed)) {
        return VC_OK;
    }
    memcpy(verb->held_text, form->text, form->n_phonemes);
    verb->held_text[form->n_phonemes] = '\0';
    return VC_OK;
}

/* The lemma tells whether this preverb changes this root's s: niṣad, but visṛj. */
static vc_status conjugate_prefixed(const vc_verbs *verbs, const char *prefix, const char *lemma,
                                    vc_root *root, vc_reach reach, const vc_form_sink *sink) {
    prefixing verb = {.prefix = prefix,
                      .lemma = lemma,
                      .plain_lemma = root->lemma.at,
                      .is_paradigm = reach == VC_PARADIGM,
                      .sink = sink};
    uint32_t phases = vc_chain_phases(prefix);
    size_t n_lemma = strlen(lemma);
    bool keeps_first =
        n_lemma >= root->lemma.n && lemma[n_lemma - root->lemma.n] == root->lemma.at[0];
    if ((phases & VC_PHASE_PREVERB_S) && !keeps_first)
        verb.changed |= VC_PHASE_BOUND_S;
    if ((phases & VC_PHASE_PREVERB_N) && !(keeps_first && root->lemma.at[0] == 'n'))
        verb.changed |= VC_PHASE_BOUND_N;
    root->flags &= ~VC_BIT(VC_HAS_UD);
    root->is_prefixed = true;
    VC_TRY(vc_conjugate(verbs, root, reach, &(vc_form_sink){add_prefix, &verb, sink->err}));
    return release_held(&verb);
}

/* The text of all but the last member of the entry's split. */
static bool split_prefix(const vc_entry *entry, vc_phonemes *prefix) {
    size_t n_split;
    const char *split = vc_find_part(entry->parts, "split", &n_split);
    while (split && n_split > 0 && split[--n_split] != '-')
        continue;
    return split && vc_chain_text(split, n_split, prefix);
}

bool vc_verb_split_prefix(const vc_entry *entry, char *out, size_t capacity) {
    vc_phonemes prefix;
    if (!split_prefix(entry, &prefix) || prefix.n >= capacity)
        return false;
    memcpy(out, prefix.at, prefix.n + (size_t)1);
    return true;
}

vc_status vc_verb_inflect_split(const vc_verbs *verbs, const vc_entry *entry, const vc_entry *plain,
                                vc_reach reach, vc_form_fn *emit, void *context, vc_error *err) {
    const vc_form_sink sink = {emit, context, err};
    char name[VC_MAX_STEM + 1];
    vc_phonemes prefix;
    vc_root own, root;
    VC_TRY(vc_root_read(verbs, entry, &own, err));
    if (!split_prefix(entry, &prefix) || !vc_verb_split_root(entry, name, sizeof name))
        return vc_fail(err, VC_ERR_ARGUMENT, "the entry has no split");
    const vc_entry *candidates = plain ? plain : verbs->roots.at;
    size_t n_candidates = plain ? 1 : verbs->roots.n, n_found = 0;
    for (size_t i = 0; i < n_candidates; i++) {
        vc_entry candidate = candidates[i];
        if (!plain && strcmp(candidate.lemma, name) != 0)
            continue;
        VC_TRY(borrow_parts(verbs, &candidate, &root, err));
        n_found++;
        /* An entry that names a class chooses among homonyms, and has its own voice. */
        if ((own.flags & class_bits) && (root.flags & class_bits)) {
            if (!(own.flags & root.flags & class_bits))
                continue;
            for (size_t j = 0; j < root.n_classes; j++)
                root.classes[j].voices = own.classes[0].voices;
        }
        VC_TRY(conjugate_prefixed(verbs, prefix.at, entry->lemma, &root, reach, &sink));
    }
    if (n_found == 0)
        return vc_fail(err, VC_ERR_NOT_FOUND, "the plain verb of this entry has no entry");
    return VC_OK;
}

/* ---- Finding the preverbs of an entry that names none ---- */

/* A primary root has one syllable, so what stands before that syllable is preverbs. */
static bool is_plain_verb(const vc_verbs *verbs, const vc_root *whole, const vc_phonemes *rest) {
    if (is_builtin(verbs, rest))
        return true;
    return (whole->flags & VC_BIT(VC_IS_PRIMARY)) && vc_count_vowels(rest->at) == 1 &&
           rest->n > 1 && !vc_is_vowel(rest->at[0]);
}

static const vc_preverb *find_preverbs(const vc_verbs *verbs, const vc_root *whole,
                                       vc_phonemes *plain) {
    const vc_preverb *best = NULL;
    unsigned best_cost = UINT32_MAX;
    if (is_builtin(verbs, &whole->lemma) || vc_count_vowels(whole->lemma.at) < 2)
        return NULL;
    for (size_t i = 0; i < verbs->preverbs.n; i++) {
        const vc_preverb *preverb = &verbs->preverbs.at[i];
        vc_phonemes rests[VC_MAX_REMAINDERS];
        size_t n_rests = vc_strip_preverb(preverb->text, whole->lemma.at, rests);
        for (vc_phonemes *rest = rests; rest < rests + n_rests; rest++) {
            if (!is_builtin(verbs, rest))
                vc_undo_retroflexion(rest);
            unsigned cost = preverb->rarity + (is_builtin(verbs, rest) ? 0 : 100);
            if (is_plain_verb(verbs, whole, rest) && cost < best_cost) {
                best = preverb;
                best_cost = cost;
                *plain = *rest;
            }
        }
    }
    return best;
}

static bool is_listed(const vc_verbs *verbs, const vc_phonemes *prefix) {
    for (size_t i = 0; i < verbs->preverbs.n; i++)
        if (strcmp(verbs->preverbs.at[i].text, prefix->at) == 0)
            return true;
    return false;
}

/* bhasmī-kṛ needs bhasmī, whether or not bhasman has an entry. */
static vc_status emit_cvi_stem(const vc_verbs *verbs, const vc_entry *entry, vc_reach reach,
                               const vc_form_sink *sink) {
    char name[VC_MAX_STEM + 1];
    size_t n_split = 0;
    vc_phonemes prefix;
    const char *split = vc_find_part(entry->parts, "split", &n_split);
    if (reach == VC_PARADIGM || !split_prefix(entry, &prefix) || is_listed(verbs, &prefix) ||
        !vc_verb_split_root(entry, name, sizeof name) ||
        strcspn(split, "-") + 1 + strlen(name) != n_split)
        return VC_OK;
    vc_form form = {.text = prefix.at,
                    .n_phonemes = prefix.n,
                    .lemma = prefix.at,
                    .tag = vc_tag_with(0, VC_POS, VC_ADV),
                    .phases = VC_PHASE_CVI};
    return sink->emit(sink->context, &form, sink->err);
}

vc_status vc_verb_inflect(const vc_verbs *verbs, const vc_entry *entry, vc_reach reach,
                          vc_form_fn *emit, void *context, vc_error *err) {
    const vc_form_sink sink = {emit, context, err};
    vc_entry own = *entry;
    vc_root root;
    vc_phonemes plain;
    size_t n_split;
    VC_TRY(borrow_parts(verbs, &own, &root, err));
    if (vc_find_part(entry->parts, "split", &n_split))
        return emit_cvi_stem(verbs, entry, reach, &sink);
    /* Stems in the parts are the whole verb's, so an entry that gives any is taken as it stands. */
    bool may_split = !(root.flags & VC_BIT(VC_IS_CLASSLESS)) && !strchr(entry->parts, '=');
    const vc_preverb *preverb = may_split ? find_preverbs(verbs, &root, &plain) : NULL;
    if (!preverb)
        return vc_conjugate(verbs, &root, reach, &sink);
    vc_phonemes lemma = root.lemma;
    own.lemma = plain.at;
    VC_TRY(borrow_parts(verbs, &own, &root, err));
    return conjugate_prefixed(verbs, preverb->text, lemma.at, &root, reach, &sink);
}
