/* stems.c - internal sandhi, and the making of a verb's stems by verb-stems.tsv.
 *
 * Each stem is derived from an earlier one, so one pass makes them all. A stem that the entry gives
 * replaces the one that the rules would make, and later stems are derived from it. */
#include "morph/sandhi/retroflex.h"
#include "morph/verb/tables.h"

static unsigned last_code(const vc_phonemes *word) {
    return word->n ? vc_phoneme_code(word->at[word->n - 1]) : VC_PAUSE;
}

static unsigned first_code(const vc_phonemes *word) {
    return word->n ? vc_phoneme_code(word->at[0]) : VC_PAUSE;
}

/* The first row from `row` on that may fit this joint, or VC_MAX_JOINS. */
static size_t next_join(const vc_verbs *verbs, const vc_phonemes *stem, const vc_phonemes *suffix,
                        size_t row) {
    const uint64_t *after = verbs->joins_after[last_code(stem)];
    const uint64_t *before = verbs->joins_before[first_code(suffix)];
    for (; row < VC_MAX_JOINS; row = (row / 64 + 1) * 64) {
        uint64_t rows = (after[row / 64] & before[row / 64]) >> (row % 64);
        if (rows)
            return row + (size_t)__builtin_ctzll(rows);
    }
    return VC_MAX_JOINS;
}

/* A nasal before the stem's last consonant follows that consonant's changes: yuñj, yuṅk-te. */
static void loosen_nasal(vc_phonemes *stem) {
    if (stem->n > 2 && (stem->at[stem->n - 2] == 'Y' || stem->at[stem->n - 2] == 'N') &&
        !vc_is_vowel(stem->at[stem->n - 1]))
        stem->at[stem->n - 2] = 'M';
}

bool vc_verb_join(const vc_verbs *verbs, uint64_t flags, vc_phonemes *stem, const char *text,
                  size_t n_text) {
    vc_phonemes suffix;
    if (n_text == 0)
        return true;
    if (!vc_phonemes_set(&suffix, text, n_text))
        return false;
    for (size_t row = 0; (row = next_join(verbs, stem, &suffix, row)) < VC_MAX_JOINS; row++) {
        const vc_join_rule *rule = &verbs->joins.at[row];
        if (!vc_condition_holds(&rule->when, flags) || !vc_pattern_ends(&rule->ends, stem) ||
            !vc_pattern_begins(&rule->begins, &suffix))
            continue;
        if (!vc_sandhi_recipe_apply(&rule->stem, stem) ||
            !vc_sandhi_recipe_apply(&rule->suffix, &suffix))
            return false;
        if (stem->n > 2 && !vc_is_vowel(suffix.at[0])) {
            loosen_nasal(stem);
            vc_spell_nasals(stem->at + stem->n - 2, 2);
        }
    }
    size_t joint = stem->n;
    if (!vc_phonemes_splice(stem, joint, 0, suffix.at, suffix.n))
        return false;
    if (joint > 0 && stem->at[joint - 1] == 'M')
        vc_spell_nasals(stem->at + joint - 1, 2);
    if (memchr(suffix.at, 'n', suffix.n))
        vc_retroflex_n(stem->at, stem->n, joint);
    return true;
}

bool vc_recipe_apply(const vc_verbs *verbs, uint64_t flags, const vc_recipe *recipe, size_t *next,
                     vc_verb_stem *stem) {
    bool applies = true;
    for (const vc_recipe_step *step; (step = &recipe->steps[(*next)++])->kind != VC_STEP_END;) {
        if (step->kind == VC_STEP_RARE)
            stem->rarity += VC_MARKED_RARITY;
        else if (step->kind == VC_STEP_UNCOMMON)
            stem->is_uncommon = true;
        else if (step->kind == VC_STEP_JOIN)
            applies = applies && vc_verb_join(verbs, flags, &stem->word, step->text, step->n_text);
        else
            applies = applies && vc_step_apply(step, &stem->word);
    }
    return applies && stem->word.n > 0;
}

static void add_stem(vc_verb_stems *stems, size_t key, const vc_verb_stem *stem) {
    for (size_t i = 0; i < stems->n_values[key]; i++) {
        vc_verb_stem *known = &stems->values[key][i];
        if (vc_phonemes_equal(&known->word, &stem->word)) {
            known->voices |= stem->voices;
            known->classes |= stem->classes;
            known->is_uncommon &= stem->is_uncommon;
            known->rarity = known->rarity < stem->rarity ? known->rarity : stem->rarity;
            return;
        }
    }
    if (stems->n_values[key] < VC_MAX_VALUES)
        stems->values[key][stems->n_values[key]++] = *stem;
}

unsigned vc_root_voices(const vc_root *root) {
    unsigned voices = 0;
    for (size_t i = 0; i < root->n_classes; i++)
        voices |= root->classes[i].voices;
    return voices;
}

/* Puts in the stems that the entry gives, and marks their keys. Stems given as pres-rare=... stand
 * beside the usual ones, so their key is not marked. */
static void add_given(const vc_verbs *verbs, const vc_root *root, vc_verb_stems *stems,
                      bool *given) {
    const char *rest = root->parts;
    size_t n_part;
    for (const char *part; (part = vc_next_token(&rest, ' ', &n_part));) {
        size_t place = strcspn(part, "= ");
        size_t n_name = vc_stem_name_length(part, place);
        uint32_t key = place < n_part ? vc_intern_find(&verbs->keys, part, n_name) : VC_NO_ID;
        if (key == VC_NO_ID || key == VC_ROOT_KEY)
            continue;
        bool is_rare = n_name < place;
        given[key] |= !is_rare;
        for (place++; place < n_part && part[place] != '-'; place++) {
            vc_verb_stem stem = {.rarity = is_rare ? VC_MARKED_RARITY : 0,
                                 .voices = (uint8_t)vc_root_voices(root),
                                 .classes = UINT16_MAX};
            vc_phonemes_set(&stem.word, part + place, strcspn(part + place, ", "));
            add_stem(stems, key, &stem);
            place += stem.word.n;
        }
    }
}

/* Makes the stem of rules[0..n_rules) for one of the root's classes. It builds only on that class's
 * stems: iṣ 4P,9P must not treat iṣṇī as a stem of the fourth class. */
static void derive(const vc_verbs *verbs, const vc_stem_rule *rules, size_t n_rules,
                   const vc_root *root, size_t class_index, vc_verb_stems *stems) {
    const uint64_t flags =
        (root->flags & ~(VC_BIT(VC_FIRST_FLAG) - 1)) | root->classes[class_index].bits;
    const unsigned voices = root->classes[class_index].voices;
    const uint16_t own_class = (uint16_t)(1u << class_index);
    unsigned settled = 0; /* a bit for each value of the stem `source` that a row has matched */
    size_t source = 0;
    for (const vc_stem_rule *rule = rules; rule < rules + n_rules; rule++) {
        bool also = rule->when.all & VC_BIT(VC_IS_ALSO);
        if (!vc_condition_holds(&rule->when, flags | VC_BIT(VC_IS_ALSO)) ||
            (!also && settled && rule->from != source))
            continue;
        for (size_t i = 0; i < stems->n_values[rule->from]; i++) {
            const vc_verb_stem *from = &stems->values[rule->from][i];
            if (!(from->classes & own_class) || (!also && (settled >> i & 1)) ||
                !vc_pattern_ends(&rule->ends, &from->word))
                continue;
            if (!also) {
                settled |= 1u << i;
                source = rule->from;
            }
            for (size_t next = 0; next < rule->make.n_steps;) {
                vc_verb_stem stem = *from;
                stem.classes = own_class;
                stem.voices = from->voices & voices ? from->voices & voices : from->voices;
                if (vc_recipe_apply(verbs, flags, &rule->make, &next, &stem))
                    add_stem(stems, rule->key, &stem);
            }
        }
    }
}

/* Flags such as fut-active fix a stem's voice; pass-rare keeps it out of printed paradigms;
 * aoris-uncommon prints it, but makes it an unlikely reading. */
static void apply_stem_flags(const vc_verbs *verbs, const vc_root *root, size_t key,
                             vc_verb_stems *stems) {
    const vc_interned *name = &verbs->keys.keys.at[key];
    for (const char *flag = root->parts; (flag = strstr(flag, name->bytes)); flag++) {
        const char *rest = flag + name->n_bytes;
        if ((flag > root->parts && flag[-1] != ' ') || *rest != '-' ||
            rest[strcspn(rest, "= ")] == '=')
            continue;
        for (size_t i = 0; i < stems->n_values[key]; i++) {
            if (rest[1] == 'r')
                stems->values[key][i].rarity += VC_MARKED_RARITY;
            else if (rest[1] == 'u')
                stems->values[key][i].is_uncommon = true;
            else
                stems->values[key][i].voices = rest[1] == 'a' ? VC_IN_ACTIVE : VC_IN_MIDDLE;
        }
    }
}

void vc_make_stems(const vc_verbs *verbs, const vc_root *root, vc_verb_stems *out) {
    bool given[VC_MAX_KEYS] = {0};
    memset(out->n_values, 0, sizeof out->n_values);
    add_stem(out, VC_ROOT_KEY,
             &(vc_verb_stem){.word = root->lemma, .voices = VC_IN_BOTH, .classes = UINT16_MAX});
    add_given(verbs, root, out, given);
    const vc_stem_rule *rules = verbs->stem_rules.at;
    for (size_t start = 0, end = 0; start < verbs->stem_rules.n; start = end) {
        size_t key = rules[start].key;
        while (end < verbs->stem_rules.n && rules[end].key == key)
            end++;
        for (size_t i = 0; i < root->n_classes && !given[key]; i++)
            derive(verbs, rules + start, end - start, root, i, out);
        apply_stem_flags(verbs, root, key, out);
    }
}
