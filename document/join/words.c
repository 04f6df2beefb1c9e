/* words.c - learns what each word to be joined is, where its spelling does not show it: which
 * diacritics it lacks, whether its ḥ is an r, whether it is a dual, and whether it is a member of a
 * compound. The lexicon is asked if there is one. See joiner.h. */
#include "document/join/joiner.h"
#include "morph/sandhi/spell.h"

enum { DUAL_REACH = 2 }; /* how many words away another dual is taken to agree with a word */

/* ---- Asking the lexicon ---- */

static char *copy_word(vc_joiner *joiner, const char *word) {
    size_t n_word = strlen(word);
    char *copy = VC_ARENA_NEW(&joiner->arena, char, n_word + VC_JOIN_GROWTH);
    return copy ? memcpy(copy, word, n_word + 1) : NULL;
}

/* Whether a reading is of just this spelling, apart from how its nasals are written. */
static bool is_spelled(const vc_word *reading, const char *word) {
    char a[VC_MAX_WORD + 1], b[VC_MAX_WORD + 1];
    size_t n_word = strlen(word);
    if (n_word > VC_MAX_WORD || strlen(reading->place.form) != n_word)
        return false;
    memcpy(a, word, n_word + 1);
    memcpy(b, reading->place.form, n_word + 1);
    vc_spell_form(a, n_word);
    vc_spell_form(b, n_word);
    if (a[n_word - 1] == 'r')
        a[n_word - 1] = 'H';
    return strcmp(a, b) == 0;
}

vc_status vc_join_look_up(vc_joiner *joiner, const char *word, vc_join_knowledge *out,
                          vc_error *err) {
    *out = VC_JOIN_UNKNOWN;
    if (!joiner->segmenter || strlen(word) > VC_MAX_WORD)
        return VC_OK;
    vc_letter letters[VC_MAX_WORD + 1];
    const vc_word *found;
    size_t n_found;
    vc_arena_reset(&joiner->lookups);
    VC_TRY(vc_segmenter_lookup(joiner->segmenter, joiner->workspace,
                               vc_tape_from_slp1(word, strlen(word), letters), &joiner->lookups,
                               &found, &n_found, err));
    for (const vc_word *reading = found; reading < found + n_found; reading++) {
        for (size_t i = 0; i < reading->n_parses && is_spelled(reading, word); i++) {
            if (vc_tag_get(reading->parses[i].tag, VC_POS) != VC_VERB)
                *out = VC_JOIN_AS_ENTRY;
            else if (*out == VC_JOIN_UNKNOWN)
                *out = VC_JOIN_AS_VERB;
        }
    }
    return VC_OK;
}

vc_status vc_join_frequency(vc_joiner *joiner, const char *word, double *out, vc_error *err) {
    vc_letter letters[VC_MAX_WORD + 1];
    return vc_segmenter_fit(joiner->segmenter, joiner->workspace,
                            vc_tape_from_slp1(word, strlen(word), letters), out, err);
}

/* The likeliest split of a tape. *out has no words unless all of them are known. */
static vc_status split_known(vc_joiner *joiner, vc_tape tape, vc_reading *out, vc_error *err) {
    vc_sentence sentence;
    VC_TRY(vc_segmenter_run(joiner->segmenter, joiner->workspace, tape,
                            &(vc_request){.n_best = 1, .parses = true}, &joiner->arena, &sentence,
                            err));
    *out = sentence.n_readings ? sentence.readings[0] : (vc_reading){0};
    for (size_t i = 0; i < out->n_words; i++)
        if (out->words[i].unknown)
            out->n_words = 0;
    return VC_OK;
}

/* Keeps the readings that have the word's own spelling. If it is no single word, as a long compound
 * is not, they are those of its last member. */
static vc_status find_readings(vc_joiner *joiner, vc_join_word *word, vc_error *err) {
    size_t n_form = strlen(word->form), n_found;
    if (!joiner->segmenter || n_form > VC_MAX_WORD)
        return VC_OK;
    vc_letter letters[VC_MAX_WORD + 1];
    vc_tape tape = vc_tape_from_slp1(word->form, n_form, letters);
    const vc_word *found;
    VC_TRY(vc_segmenter_lookup(joiner->segmenter, joiner->workspace, tape, &joiner->arena, &found,
                               &n_found, err));
    vc_word *kept = VC_ARENA_NEW(&joiner->arena, vc_word, n_found + 1);
    if (!kept)
        return vc_fail_memory(err);
    word->readings = kept;
    for (size_t i = 0; i < n_found; i++)
        if (found[i].n_parses > 0 && is_spelled(&found[i], word->form))
            kept[word->n_readings++] = found[i];
    if (word->n_readings > 0 || !strchr("HIUe", word->form[n_form - 1]))
        return VC_OK;
    vc_reading split;
    VC_TRY(split_known(joiner, tape, &split, err));
    if (split.n_words > 0 && split.words[split.n_words - 1].n_parses > 0)
        kept[word->n_readings++] = split.words[split.n_words - 1];
    return VC_OK;
}

/* Whether some analysis of a word has the fields that `wanted` has. */
static bool may_be(const vc_word *readings, size_t n_readings, vc_tag wanted) {
    for (const vc_word *reading = readings; reading < readings + n_readings; reading++)
        for (size_t i = 0; i < reading->n_parses; i++)
            if (vc_tag_matches(reading->parses[i].tag, vc_tag_fields(wanted), wanted))
                return true;
    return false;
}

static bool word_may_be(const vc_join_word *word, vc_tag wanted) {
    return may_be(word->readings, word->n_readings, wanted);
}

/* A field of the word's likeliest analysis, or 0 if it has none. */
static unsigned likeliest(const vc_join_word *word, vc_field field) {
    return word->n_readings ? vc_tag_get(word->readings[0].parses[0].tag, field) : 0;
}

/* ---- One word ---- */

static const vc_word_rule *first_row(const vc_joiner *joiner, vc_word_stage stage, unsigned where,
                                     const char *word) {
    vc_word_spellings spelled = {word, word};
    for (size_t i = 0; i < joiner->rules->stages[stage].n; i++) {
        const vc_word_rule *row = &joiner->rules->stages[stage].at[i];
        if (vc_word_rule_fits(row, where, spelled, (vc_word_spellings){"", ""}))
            return row;
    }
    return NULL;
}

/* Only the last two letters are normalised, so that an anusvāra inside the word stays as typed. */
static void spell_end(char *form) {
    size_t n_form = strlen(form), n_tail = n_form > 1 && form[n_form - 2] != 'M' ? 2 : 1;
    vc_spell_form(form + n_form - n_tail, n_tail);
}

/* The words of a split, put together again by the rules that it names. */
static char *spell_split(vc_joiner *joiner, vc_reading split) {
    vc_buffer *text = &joiner->scratch;
    vc_buffer_truncate(text, 0);
    for (size_t i = 0; i < split.n_words; i++) {
        const vc_word *word = &split.words[i];
        vc_buffer_puts(text, word->place.form + (i > 0));
        if (i + 1 < split.n_words && !text->failed) {
            vc_buffer_truncate(text, text->n_bytes - vc_join_n_replaced(joiner, word->rule));
            vc_buffer_puts(text, word->rule->result);
        }
    }
    return text->failed ? NULL : copy_word(joiner, text->bytes);
}

/* Respells a word that was typed with no diacritics as the likeliest one that its letters allow.
 * Before a hyphen that is a stem, if they allow one. */
static vc_status restore_diacritics(vc_joiner *joiner, vc_tape typed, vc_join_word *word,
                                    vc_error *err) {
    if (typed.n_letters > VC_MAX_WORD || first_row(joiner, VC_WORD_PREFIX, ~0u, word->typed))
        return VC_OK;
    vc_letter letters[VC_MAX_WORD + 1];
    memcpy(letters, typed.letters, typed.n_letters * sizeof *letters);
    letters[0].gap = VC_GAP_NONE;
    letters[typed.n_letters - 1].with_next = 0;
    vc_tape_from_slp1("", 0, &letters[typed.n_letters]); /* the pause */
    vc_tape tape = {letters, typed.n_letters};

    const vc_word *found;
    size_t n_found, best = 0;
    VC_TRY(vc_segmenter_lookup(joiner->segmenter, joiner->workspace, tape, &joiner->arena, &found,
                               &n_found, err));
    while (vc_gap_is_hyphen(word->gap) && best < n_found &&
           !may_be(&found[best], 1, VC_FIELD_VALUE(VC_CASE, VC_CPD)))
        best++;
    vc_reading split = {0};
    if (n_found > 0)
        split = (vc_reading){.words = &found[best < n_found ? best : 0], .n_words = 1};
    else
        VC_TRY(split_known(joiner, tape, &split, err));
    if (split.n_words > 0 && !(word->typed = spell_split(joiner, split)))
        return vc_fail_memory(err);
    return VC_OK;
}

static bool ends_in_r(const vc_joiner *joiner, const vc_word *reading) {
    size_t n_endings;
    return vc_sandhi_endings(joiner->sandhi, &n_endings)[reading->rule->ending].text[1] == 'r';
}

/* Gives the word its true last letter, by the table or else by its likeliest reading. */
static void settle_last_letter(const vc_joiner *joiner, vc_join_word *word) {
    size_t n_form = strlen(word->form);
    bool has_visarga = word->typed[n_form - 1] == 'H';
    word->final_row = first_row(joiner, VC_WORD_FINAL, ~0u, word->typed);
    if (word->final_row)
        vc_word_change_end(&word->final_row->first_change, word->form, n_form + VC_JOIN_GROWTH);
    else if (has_visarga && word->n_readings > 0 && ends_in_r(joiner, word->readings))
        word->form[n_form - 1] = 'r';
    if (has_visarga)
        word->typed[n_form - 1] = word->form[n_form - 1];
}

/* The letter after those of `typed` is the first of the next word, or the pause. */
static vc_status add_word(vc_joiner *joiner, vc_tape typed, vc_error *err) {
    vc_join_word word = {.typed =
                             VC_ARENA_NEW(&joiner->arena, char, typed.n_letters + VC_JOIN_GROWTH),
                         .gap = (vc_gap)typed.letters[typed.n_letters].gap};
    if (!word.typed)
        return vc_fail_memory(err);
    for (size_t i = 0; i < typed.n_letters; i++)
        word.typed[i] = typed.letters[i].phoneme;
    if (*word.typed == '\'')
        *word.typed = 'a';
    if (joiner->from == VC_SCHEME_PLAIN && joiner->segmenter)
        VC_TRY(restore_diacritics(joiner, typed, &word, err));
    if (!(word.form = copy_word(joiner, word.typed)))
        return vc_fail_memory(err);
    spell_end(word.form);
    VC_TRY(find_readings(joiner, &word, err));
    settle_last_letter(joiner, &word);
    word.text = word.input = word.form;
    return VC_PUSH(joiner->words, word) ? VC_OK : vc_fail_memory(err);
}

/* ---- A word among its neighbours ---- */

/* Whether a word can stand with no case ending. An unknown one can. */
static bool may_be_stem(const vc_join_word *word) {
    for (const vc_word *reading = word->readings; reading < word->readings + word->n_readings;
         reading++)
        for (size_t i = 0; i < reading->n_parses; i++)
            if (strcmp(reading->parses[i].lemma, word->typed) == 0)
                return true;
    return word->n_readings == 0 || word_may_be(word, VC_FIELD_VALUE(VC_CASE, VC_CPD));
}

/* A plus sign does not say whether it stands in a compound. It is taken to, after a prefix, and
 * between what may be a stem and a noun. */
static bool is_member(const vc_joiner *joiner, const vc_join_word *word) {
    if (word->gap != VC_GAP_HINT)
        return word->gap != VC_GAP_SPACE ||
               first_row(joiner, VC_WORD_PREFIX, VC_BETWEEN_WORDS, word->form);
    if (first_row(joiner, VC_WORD_PREFIX, VC_IN_COMPOUND, word->form))
        return true;
    const vc_join_word *next = word + 1;
    bool before_noun = next->n_readings == 0 ||
                       (likeliest(next, VC_CASE) != 0 && likeliest(next, VC_POS) != VC_PRON);
    bool is_inflected_dual = likeliest(word, VC_NUMBER) == VC_DUAL;
    return before_noun && !is_inflected_dual &&
           (may_be_stem(word) || likeliest(word, VC_CASE) == 0);
}

/* Whether another word shows that this one, which may be a dual, is one. In -ī and -ū a dual near
 * it is enough. Most duals in -e are also locatives, and need a word that agrees in gender. */
static bool agrees_with_dual(const vc_join_word *word, const vc_join_word *other) {
    const vc_tag dual = VC_FIELD_VALUE(VC_NUMBER, VC_DUAL);
    bool is_dual = likeliest(other, VC_NUMBER) == VC_DUAL;
    if (is_dual && word->form[strlen(word->form) - 1] != 'e')
        return true;
    if (word_may_be(other, dual | VC_FIELD_VALUE(VC_PERSON, 3)) &&
        likeliest(other, VC_POS) == VC_VERB)
        return likeliest(word, VC_CASE) == VC_VOC; /* a verb's subject, rather than one called to */
    if (!is_dual && (other != word + 1 || likeliest(other, VC_POS) != VC_PRON ||
                     likeliest(word, VC_POS) == VC_PRON))
        return false;
    for (unsigned gender = VC_MASC; gender <= VC_NEUT; gender++) {
        vc_tag both = dual | VC_FIELD_VALUE(VC_GENDER, gender);
        if (word_may_be(word, both) && word_may_be(other, both))
            return true;
    }
    return false;
}

static bool is_dual(const vc_joiner *joiner, size_t index) {
    const vc_join_word *words = joiner->words.at, *word = &words[index];
    if (likeliest(word, VC_NUMBER) == VC_DUAL)
        return true;
    /* Any adjective in -a can make a feminine in -ī, so that reading yields to a noun's dual. */
    if (likeliest(word, VC_POS) == VC_ADJ && word->form[strlen(word->form) - 1] == 'I' &&
        word_may_be(word, VC_FIELD_VALUE(VC_NUMBER, VC_DUAL) | VC_FIELD_VALUE(VC_POS, VC_NOUN) |
                              VC_FIELD_VALUE(VC_GENDER, VC_MASC)))
        return true;
    size_t first = index > DUAL_REACH ? index - DUAL_REACH : 0;
    for (size_t i = first; i <= index + DUAL_REACH && i < joiner->words.n; i++)
        if (i != index && agrees_with_dual(word, &words[i]))
            return true;
    return false;
}

static void describe_joint(vc_joiner *joiner, size_t index) {
    vc_join_word *word = &joiner->words.at[index];
    if (is_member(joiner, word)) {
        word->where = VC_IN_COMPOUND | (may_be_stem(word) ? VC_AFTER_STEM : 0);
        return;
    }
    word->where = VC_BETWEEN_WORDS;
    /* As words of their own, these are the pronouns, whose ḥ is often left out. */
    if (strcmp(word->form, "sa") == 0 || strcmp(word->form, "eza") == 0) {
        size_t n_form = strlen(word->form);
        word->form[n_form] = word->typed[n_form] = 'H';
    }
    if (word->n_readings > 0 && likeliest(word, VC_CASE) == 0 && likeliest(word, VC_POS) != VC_VERB)
        word->where |= VC_AFTER_PARTICLE;
    if (word_may_be(word, VC_FIELD_VALUE(VC_NUMBER, VC_DUAL))) {
        word->may_be_dual = !is_dual(joiner, index);
        word->where |= word->may_be_dual ? 0 : VC_AFTER_DUAL;
    }
}

vc_status vc_join_read_words(vc_joiner *joiner, vc_tape tape, vc_error *err) {
    joiner->words.n = 0;
    for (size_t start = 0, end = 1; end <= tape.n_letters; end++) {
        if (end == tape.n_letters || tape.letters[end].gap != VC_GAP_NONE) {
            VC_TRY(add_word(joiner, (vc_tape){tape.letters + start, end - start}, err));
            start = end;
        }
    }
    for (size_t i = 0; i + 1 < joiner->words.n; i++)
        describe_joint(joiner, i);
    return VC_OK;
}
