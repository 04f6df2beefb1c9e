/* noun.c - declines entries and participles by the classes of declension.h.
 *
 * A form's rarity is its stem's plus its ending's, and each reach admits rarities up to a limit.
 * So a stem that is itself unusual, such as a noun in another gender, gets no Vedic endings.
 * Words live on the stack; nothing is allocated. */
#include "morph/noun/noun.h"

#include "morph/noun/nominal.h"
#include "morph/noun/tables.h"
#include "morph/sandhi/retroflex.h"
#include "morph/sandhi/spell.h"

/* The rarity that each kind of derived stem adds, in powers of e. */
enum { OTHER_GENDER = 2, OTHER_FEMININE = 3, TAS = 2, DEGREE = 4, CVI = 3, OTHER_SPELLING = 1 };
enum { DENTAL_N = 1, RETROFLEX_N = 2 }; /* the same for an n that is not as the stem alone has it */
/* The greatest rarity that each reach admits. */
static const unsigned limits[] = {
    [VC_PARADIGM] = 0, [VC_COMMON] = 2, [VC_EVERYTHING] = VC_MAX_RARITY};

typedef struct {
    char text[VC_MAX_WORD + VC_SUFFIX_SIZE];
    size_t n_phonemes;
} word;

/* What a group of forms has in common. A subgroup, such as one gender, gets a changed copy. */
typedef struct {
    const vc_declensions *declensions;
    vc_form_fn *emit;
    void *context;
    vc_error *err;
    const char *lemma;
    vc_tag tag;
    uint32_t phases;
    unsigned rarity;    /* of the stem */
    unsigned allowance; /* the greatest rarity that an ending may add */
    uint64_t skipped;   /* the cells to leave out, by cell_bit */
    unsigned kind;      /* a vc_stem_kind */
    enum { ANY_GRADE, WEAK_ONLY, NOT_WEAK } grades;
} job;

/* A set of a paradigm's cells has one bit for each case of each number. */
enum { CELLS_PER_NUMBER = 16 };

static uint64_t cells_of_number(unsigned number) {
    return (((uint64_t)1 << CELLS_PER_NUMBER) - 1) << number * CELLS_PER_NUMBER;
}

static uint64_t cell_bit(vc_tag tag) {
    return (uint64_t)1 << (vc_tag_get(tag, VC_NUMBER) * CELLS_PER_NUMBER +
                           vc_tag_get(tag, VC_CASE));
}

/* Copies `from` with `rarity` added. False if the result is rarer than the reach admits. */
static bool rarer(const job *from, unsigned rarity, job *out) {
    if (rarity > from->allowance)
        return false;
    *out = *from;
    out->rarity += rarity;
    out->allowance -= rarity;
    return true;
}

static bool make_word(const char *head, size_t n_head, const char *tail, word *out) {
    size_t n_tail = strlen(tail);
    if (n_head + n_tail == 0 || n_head + n_tail > VC_MAX_WORD)
        return false;
    memcpy(out->text, head, n_head);
    memcpy(out->text + n_head, tail, n_tail + 1);
    out->n_phonemes = n_head + n_tail;
    vc_spell_nasals(out->text, out->n_phonemes);
    return true;
}

static vc_status give_word(const job *run, const char *text, size_t n_phonemes, vc_tag tag) {
    word whole;
    if (!make_word(text, n_phonemes, "", &whole))
        return VC_OK;
    vc_spell_form(whole.text, n_phonemes);
    vc_spell_nasals(whole.text, n_phonemes); /* the last letter may have become a stop */
    vc_form form = {whole.text,  n_phonemes, run->lemma, vc_tag_merge(run->tag, tag),
                    run->phases, run->rarity};
    return run->emit(run->context, &form, run->err);
}

/* An r two syllables or more from the ending may be in an earlier member of a compound, and then
 * often leaves the n alone: karmayogena beside karmayogeṇa (8.4.11). */
static bool cause_is_distant(const char *base, size_t n_phonemes) {
    unsigned n_vowels = 0;
    while (n_phonemes-- > 0 && !strchr("rzfF", base[n_phonemes]))
        n_vowels += vc_is_vowel(base[n_phonemes]);
    return n_vowels >= 2;
}

/* Whether an r in an earlier member of a compound could reach the ending: varṣa-bhogyeṇa (8.4.13).
 */
static bool lets_cause_through(const char *base, size_t n_phonemes) {
    char after_r[VC_MAX_WORD + VC_SUFFIX_SIZE + 1] = "r";
    memcpy(after_r + 1, base, n_phonemes);
    return vc_reaches_n(after_r, n_phonemes + 1);
}

static vc_status give_suffixes(const job *run, const word *stem, const vc_stem_pattern *pattern,
                               vc_suffixes suffixes) {
    size_t n_base = stem->n_phonemes - pattern->n_replaced;
    char text[sizeof stem->text];
    memcpy(text, stem->text, stem->n_phonemes);
    bool retroflex = vc_reaches_n(text, n_base);
    bool also_other = retroflex ? cause_is_distant(text, n_base) : lets_cause_through(text, n_base);
    unsigned other_rarity = retroflex ? DENTAL_N : RETROFLEX_N;
    bool ends_in_anusvara = n_base > 0 && text[n_base - 1] == 'M';
    vc_form form = {.text = text, .lemma = run->lemma, .phases = run->phases};
    for (size_t i = 0; i < suffixes.n && suffixes.at[i].rarity <= run->allowance; i++) {
        const vc_suffix *suffix = &suffixes.at[i];
        form.n_phonemes = n_base + suffix->n_phonemes;
        if ((run->skipped & cell_bit(suffix->tag)) || form.n_phonemes > VC_MAX_WORD ||
            form.n_phonemes == 0 || run->grades == (suffix->weak ? NOT_WEAK : WEAK_ONLY))
            continue;
        form.tag = vc_tag_merge(run->tag, suffix->tag);
        form.rarity = run->rarity + suffix->rarity;
        size_t n_variants =
            also_other && suffix->varies && suffix->rarity + other_rarity <= run->allowance ? 2 : 1;
        /* Endings are stored in their final spelling. Only a very short one, or one after an
         * anusvāra, must be spelled again together with the base. */
        bool respell = suffix->n_phonemes < 2 || ends_in_anusvara;
        for (size_t variant = 0; variant < n_variants; variant++, form.rarity += other_rarity) {
            memcpy(text + n_base, retroflex != (variant == 1) ? suffix->retroflex : suffix->text,
                   VC_SUFFIX_SIZE);
            if (respell)
                vc_spell_form(text, form.n_phonemes);
            VC_TRY(run->emit(run->context, &form, run->err));
            if (respell)
                memcpy(text, stem->text, n_base);
        }
    }
    return VC_OK;
}

static const vc_stem_pattern *find(const job *run, const word *stem, unsigned gender) {
    return vc_declensions_find(run->declensions, stem->text, stem->n_phonemes, run->kind, gender);
}

/* The class of the stem in the first of `genders` (m, f, n) in which it has one. */
static const vc_stem_pattern *find_any(const job *run, const word *stem, unsigned genders) {
    const vc_stem_pattern *pattern = NULL;
    for (unsigned gender = VC_MASC; !pattern && gender <= VC_NEUT; gender++)
        if (genders >> gender & 1)
            pattern = find(run, stem, gender);
    return pattern;
}

enum { ALL_GENDERS = 1 << VC_MASC | 1 << VC_FEM | 1 << VC_NEUT };

static bool derive(const word *stem, const vc_stem_pattern *pattern, const vc_suffix *suffix,
                   word *out) {
    size_t n_base = stem->n_phonemes - pattern->n_replaced;
    bool retroflex = suffix->varies && vc_reaches_n(stem->text, n_base);
    return make_word(stem->text, n_base, retroflex ? suffix->retroflex : suffix->text, out);
}

static vc_status give_gender(const job *run, const word *stem, unsigned gender) {
    const vc_stem_pattern *pattern = find(run, stem, gender);
    return pattern ? give_suffixes(run, stem, pattern, pattern->class->forms[gender]) : VC_OK;
}

static vc_status give_feminine_stem(const job *run, const word *stem) {
    job noun = *run;
    noun.grades = ANY_GRADE;
    noun.kind = VC_FOR_PLAIN; /* so that ghnī is not taken for a root noun like śrī */
    if (!find(&noun, stem, VC_FEM))
        noun.kind = VC_FOR_NOUN;
    return give_gender(&noun, stem, VC_FEM);
}

/* The feminine that goes with a masculine: on stems of its own where the class has them. */
static vc_status give_feminine(const job *run, const word *stem) {
    const vc_stem_pattern *pattern = find(run, stem, VC_MASC);
    if (!pattern || pattern->class->feminine.n == 0)
        return give_gender(run, stem, VC_FEM);
    for (size_t i = 0; i < pattern->class->feminine.n; i++) {
        const vc_suffix *suffix = &pattern->class->feminine.at[i];
        job variant;
        word feminine;
        if (rarer(run, suffix->rarity, &variant) && derive(stem, pattern, suffix, &feminine))
            VC_TRY(give_feminine_stem(&variant, &feminine));
    }
    return VC_OK;
}

static vc_status give_listed_feminine(const job *run, const word *stem, const vc_variants *listed) {
    word feminine;
    for (size_t i = 0; i < listed->n; i++)
        if (make_word(listed->at[i].text, listed->at[i].n_phonemes, "", &feminine))
            VC_TRY(give_feminine_stem(run, &feminine));
    job by_rule;
    return rarer(run, listed->n ? OTHER_FEMININE : 0, &by_rule) ? give_feminine(&by_rule, stem)
                                                                : VC_OK;
}

static vc_status give_adjective(const job *run, const word *stem, const vc_variants *feminines) {
    VC_TRY(give_gender(run, stem, VC_MASC));
    VC_TRY(give_listed_feminine(run, stem, feminines));
    return give_gender(run, stem, VC_NEUT);
}

static job as_member(const job *run) {
    job member = *run;
    member.phases = (run->phases & ~(uint32_t)VC_PHASE_NOUN) | VC_PHASE_MEMBER;
    return member;
}

/* ---- Entries ---- */

typedef struct {
    const vc_nominal *facts;
    vc_reach reach;
    word stem;
} declined_entry;

/* A noun at the end of a possessive compound takes the gender of what it describes. */
static vc_status give_other_genders(const job *run, const declined_entry *entry, unsigned own) {
    const word *stem = &entry->stem;
    word shortened;
    const vc_stem_pattern *pattern = own == 1 << VC_FEM ? find(run, stem, VC_FEM) : NULL;
    if (pattern && pattern->class->shortened.n &&
        derive(stem, pattern, pattern->class->shortened.at, &shortened))
        stem = &shortened;
    job other;
    if (!rarer(run, OTHER_GENDER, &other))
        return VC_OK;
    other.rarity -= entry->facts->final ? OTHER_GENDER : 0;
    other.skipped = 0;
    if (!(own >> VC_MASC & 1))
        VC_TRY(give_gender(&other, stem, VC_MASC));
    if (!(own >> VC_FEM & 1))
        VC_TRY(give_listed_feminine(&other, stem, &entry->facts->feminines));
    return own >> VC_NEUT & 1 ? VC_OK : give_gender(&other, stem, VC_NEUT);
}

/* -tara and -tama (5.3.55, 5.3.57). The corpus gives each a lemma of its own. */
static vc_status give_degrees(const job *run, const word *stem, const vc_stem_pattern *pattern) {
    static const char *const suffixes[] = {"tara", "tama"};
    word base, degree;
    job compared;
    if (pattern->class->degree.n == 0 || !rarer(run, DEGREE, &compared) ||
        !derive(stem, pattern, pattern->class->degree.at, &base))
        return VC_OK;
    compared.skipped = 0;
    compared.lemma = degree.text;
    for (size_t i = 0; i < VC_COUNT(suffixes); i++) {
        if (!make_word(base.text, base.n_phonemes, suffixes[i], &degree))
            continue;
        VC_TRY(give_adjective(&compared, &degree, &(vc_variants){0}));
        job member = as_member(&compared);
        VC_TRY(give_word(&member, degree.text, degree.n_phonemes, vc_tag_with(0, VC_CASE, VC_CPD)));
    }
    return VC_OK;
}

/* Compound stems, -tas (5.4.45), which the corpus tags as an ablative, and cvi (5.4.50). */
static vc_status give_derived(const job *run, const declined_entry *entry, unsigned genders) {
    const word *stem = &entry->stem;
    vc_tag in_compound = vc_tag_with(0, VC_CASE, VC_CPD);
    job member = as_member(run), other;
    if (vc_tag_get(run->tag, VC_POS) <= VC_ADJ)
        member.phases |= VC_PHASE_BASE;
    for (size_t i = 0; i < entry->facts->members.n; i++) {
        vc_part_value listed = entry->facts->members.at[i];
        VC_TRY(give_word(&member, listed.text, listed.n_phonemes, in_compound));
    }
    const vc_stem_pattern *pattern = find_any(run, stem, genders);
    if (!pattern && !(pattern = find_any(run, stem, ALL_GENDERS)))
        return give_word(&member, stem->text, stem->n_phonemes, in_compound);
    VC_TRY(give_suffixes(&member, stem, pattern, pattern->class->member));

    for (unsigned gender = VC_MASC; gender <= VC_NEUT && rarer(run, TAS, &other); gender++) {
        other.tag = vc_tag_with(other.tag, VC_GENDER, gender);
        other.skipped = 0;
        if (genders >> gender & 1 && (gender != VC_FEM || pattern->genders >> VC_FEM & 1))
            VC_TRY(give_suffixes(&other, stem, pattern, pattern->class->tas));
    }
    if (rarer(run, CVI, &other)) {
        other.tag = vc_tag_with(0, VC_POS, VC_ADV);
        other.phases = VC_PHASE_CVI;
        VC_TRY(give_suffixes(&other, stem, pattern, pattern->class->cvi));
    }
    return vc_tag_get(run->tag, VC_POS) == VC_ADJ ? give_degrees(run, stem, pattern) : VC_OK;
}

static vc_status give_noun(job run, const declined_entry *entry) {
    const vc_nominal *facts = entry->facts;
    run.tag = vc_tag_with(0, VC_POS, VC_NOUN);
    run.kind = VC_FOR_NOUN;
    for (unsigned gender = VC_MASC; gender <= VC_NEUT; gender++) {
        if (!(facts->genders >> gender & 1))
            continue;
        if (gender == VC_FEM && (facts->feminines.n || !find(&run, &entry->stem, VC_FEM)))
            VC_TRY(give_listed_feminine(&run, &entry->stem, &facts->feminines));
        else
            VC_TRY(give_gender(&run, &entry->stem, gender));
    }
    if (entry->reach == VC_EVERYTHING && !(facts->classes >> VC_ADJ & 1))
        VC_TRY(give_other_genders(&run, entry, facts->genders));
    return entry->reach == VC_PARADIGM ? VC_OK : give_derived(&run, entry, facts->genders);
}

/* An adjective, a pronoun or a numeral. A pronoun or numeral that no row of stems.tsv names is
 * declined as an adjective. */
static vc_status give_agreeing(job run, const declined_entry *entry, unsigned pos) {
    const word *stem = &entry->stem;
    run.tag = vc_tag_with(0, VC_POS, pos);
    run.kind = pos == VC_PRON ? VC_FOR_PRON : pos == VC_NUM ? VC_FOR_NUM : VC_FOR_ADJ;
    const vc_stem_pattern *pattern = find_any(&run, stem, ALL_GENDERS);
    if (!pattern)
        run.kind = VC_FOR_ADJ;
    VC_TRY(give_adjective(&run, stem, &entry->facts->feminines));
    unsigned genders = run.kind == VC_FOR_NUM ? pattern->genders : ALL_GENDERS;
    if (entry->reach != VC_PARADIGM)
        VC_TRY(give_derived(&run, entry, genders));
    /* The numerals from twenty on are nouns. */
    run.kind = VC_FOR_NOUN;
    if (entry->reach == VC_EVERYTHING && genders != ALL_GENDERS)
        VC_TRY(give_other_genders(&run, entry, genders));
    return VC_OK;
}

static vc_status give_declined(const job *run, const declined_entry *entry) {
    if (entry->facts->genders)
        VC_TRY(give_noun(*run, entry));
    for (unsigned pos = VC_ADJ; pos <= VC_NUM; pos++)
        if (entry->facts->classes >> pos & 1)
            VC_TRY(give_agreeing(*run, entry, pos));
    return VC_OK;
}

/* Gives the forms that the entry spells out, for its first gender, in place of the rule's. */
static vc_status give_irregular(job *run, const vc_nominal *facts) {
    unsigned gender = VC_MASC;
    while (facts->genders && !(facts->genders >> gender & 1))
        gender++;
    vc_tag tag = vc_tag_with(0, VC_POS, facts->genders ? VC_NOUN : VC_ADJ);
    for (size_t i = 0; i < facts->n_irregular; i++) {
        vc_part_value form = facts->irregular[i].form;
        vc_tag cell = vc_tag_with(facts->irregular[i].tag, VC_GENDER, gender);
        VC_TRY(give_word(run, form.text, form.n_phonemes, vc_tag_merge(tag, cell)));
        if (facts->genders == 1u << gender)
            run->skipped |= cell_bit(cell);
    }
    return VC_OK;
}

static vc_status give_indeclinable(job run, const declined_entry *entry, unsigned uses) {
    const word *stem = &entry->stem;
    const vc_variants *members = &entry->facts->members;
    for (unsigned pos = VC_ADV; pos <= VC_INTJ; pos++) {
        if (!(entry->facts->classes >> pos & 1))
            continue;
        vc_tag tag = vc_tag_with(0, VC_POS, pos);
        run.phases = uses & VC_USE_PREFIX ? VC_PHASE_MEMBER : VC_PHASE_INDECLINABLE;
        run.phases |= uses & VC_USE_MEMBER ? VC_PHASE_MEMBER : 0;
        VC_TRY(give_word(&run, stem->text, stem->n_phonemes, tag));
        run.phases = VC_PHASE_MEMBER;
        for (size_t i = 0; entry->reach != VC_PARADIGM && i < members->n; i++)
            VC_TRY(give_word(&run, members->at[i].text, members->at[i].n_phonemes, tag));
    }
    run.phases = VC_PHASE_CVI;
    if ((uses & VC_USE_CVI) && entry->reach != VC_PARADIGM)
        return give_word(&run, stem->text, stem->n_phonemes, vc_tag_with(0, VC_POS, VC_ADV));
    return VC_OK;
}

/* Declines the stem again in each spelling of data/grammar/spellings.tsv that fits it. */
static vc_status give_respelled(const job *run, const vc_nouns *nouns,
                                const declined_entry *entry) {
    for (size_t i = 0; i < nouns->spellings.n; i++) {
        const vc_lemma_spelling *rule = &nouns->spellings.at[i];
        const char *found = strstr(entry->stem.text + 1, rule->letters);
        job variant;
        word head;
        if (!found || !rarer(run, rule->rarity, &variant))
            continue;
        declined_entry respelled = *entry;
        if (make_word(entry->stem.text, (size_t)(found - entry->stem.text), rule->also, &head) &&
            make_word(head.text, head.n_phonemes, found + strlen(rule->letters), &respelled.stem))
            VC_TRY(give_declined(&variant, &respelled));
    }
    return VC_OK;
}

/* All its letters are phonemes, and each anusvāra follows a vowel. */
static bool is_pronounceable(const char *lemma) {
    for (size_t i = 0; lemma[i]; i++)
        if (vc_phoneme_code(lemma[i]) >= VC_PAUSE ||
            (lemma[i] == 'M' && (i == 0 || !vc_is_vowel(lemma[i - 1]))))
            return false;
    return true;
}

vc_status vc_noun_inflect(const vc_nouns *nouns, const vc_entry *entry, vc_reach reach,
                          vc_form_fn *emit, void *context, vc_error *err) {
    vc_nominal facts;
    (void)vc_nominal_parse(entry, &facts, NULL); /* what is not valid is left out */
    declined_entry declined = {.facts = &facts, .reach = reach};
    word *stem = &declined.stem;
    if (!is_pronounceable(entry->lemma) || !make_word(entry->lemma, strlen(entry->lemma), "", stem))
        return VC_OK;
    job run = {&nouns->declensions,       emit, context, err, entry->lemma, .phases = VC_PHASE_NOUN,
               .allowance = limits[reach]};
    VC_TRY(give_irregular(&run, &facts));
    for (unsigned number = VC_SING; facts.numbers && number <= VC_PLUR; number++)
        if (reach != VC_EVERYTHING && !(facts.numbers >> number & 1))
            run.skipped |= cells_of_number(number);

    uint32_t prefix = vc_intern_find(&nouns->prefixes, stem->text, stem->n_phonemes);
    unsigned uses = prefix == VC_NO_ID ? 0 : nouns->uses.at[prefix];
    VC_TRY(give_declined(&run, &declined));
    VC_TRY(give_respelled(&run, nouns, &declined));
    VC_TRY(give_indeclinable(run, &declined, uses));
    job respelled;
    for (size_t i = 0; i < facts.spellings.n && rarer(&run, OTHER_SPELLING, &respelled); i++) {
        if (!make_word(facts.spellings.at[i].text, facts.spellings.at[i].n_phonemes, "", stem))
            continue;
        VC_TRY(give_declined(&respelled, &declined));
        VC_TRY(give_indeclinable(respelled, &declined, uses));
    }
    return VC_OK;
}

static vc_status check_stem(const vc_nouns *nouns, vc_part_value letters, unsigned genders,
                            const char *field, vc_error *err) {
    job run = {&nouns->declensions, .kind = VC_FOR_NOUN | VC_FOR_ADJ};
    word stem;
    if (make_word(letters.text, letters.n_phonemes, "", &stem) && find_any(&run, &stem, genders))
        return VC_OK;
    vc_error_set(err, VC_ERR_INPUT, "no declension has a stem that ends so; expected %s",
                 genders == ALL_GENDERS ? "a stem without its case ending, such as deva or rājan"
                                        : "a whole feminine stem, such as devī");
    vc_error_place(err, 0, 0, 0, field);
    return VC_ERR_INPUT;
}

vc_status vc_noun_check(const vc_nouns *nouns, const vc_entry *entry, vc_error *err) {
    vc_nominal facts;
    VC_TRY(vc_nominal_parse(entry, &facts, err));
    if (!is_pronounceable(entry->lemma)) {
        vc_error_set(err, VC_ERR_INPUT, "expected Sanskrit letters, with a vowel before each ṃ");
        vc_error_place(err, 0, 0, 0, "lemma");
        return VC_ERR_INPUT;
    }
    for (size_t i = 0; i < facts.feminines.n; i++)
        VC_TRY(check_stem(nouns, facts.feminines.at[i], 1 << VC_FEM, "parts", err));
    if (!facts.genders && !(facts.classes & (1 << VC_ADJ | 1 << VC_PRON | 1 << VC_NUM)))
        return VC_OK;
    for (size_t i = 0; i < facts.spellings.n; i++)
        VC_TRY(check_stem(nouns, facts.spellings.at[i], ALL_GENDERS, "parts", err));
    vc_part_value lemma = {entry->lemma, strlen(entry->lemma)};
    return check_stem(nouns, lemma, ALL_GENDERS, "lemma", err);
}

/* ---- Participles ---- */

/* The neuter dual of a stem in -at is its feminine stem: tudantī and tudatī (7.1.80). */
static vc_status give_neuter_in_at(job run, const word *stem, const vc_variants *feminines) {
    static const unsigned cases[] = {VC_NOM, VC_ACC, VC_VOC};
    for (size_t c = 0; c < VC_COUNT(cases); c++) {
        vc_tag cell = vc_tag_with(vc_tag_with(0, VC_CASE, cases[c]), VC_NUMBER, VC_DUAL);
        run.skipped |= cell_bit(cell);
        for (size_t i = 0; i < feminines->n; i++)
            VC_TRY(give_word(&run, feminines->at[i].text, feminines->at[i].n_phonemes,
                             vc_tag_with(cell, VC_GENDER, VC_NEUT)));
    }
    return give_gender(&run, stem, VC_NEUT);
}

vc_status vc_decline_participle(const vc_nouns *nouns, const vc_participle *participle,
                                vc_reach reach, vc_form_fn *emit, void *context, vc_error *err) {
    job run = {&nouns->declensions,
               emit,
               context,
               err,
               participle->lemma,
               participle->tag,
               participle->phases,
               participle->rarity,
               limits[reach],
               .kind = (unsigned)VC_FOR_PLAIN << participle->kind};
    word stem, weak, feminine;
    if (!make_word(participle->stem, strlen(participle->stem), "", &stem))
        return VC_OK;
    const vc_stem_pattern *pattern = find(&run, &stem, VC_MASC);
    if (!pattern)
        return VC_OK;
    job member = as_member(&run);
    if (reach != VC_PARADIGM)
        VC_TRY(give_suffixes(&member, &stem, pattern, pattern->class->member));

    /* To decline a given weak stem in -uṣ, take the weak cases of that stem with -vas for -uṣ. */
    size_t n_weak = participle->weak ? strlen(participle->weak) : 0;
    const word *feminine_base = &stem;
    if (participle->kind == VC_PARTICIPLE_VAS && n_weak > 2 &&
        make_word(participle->weak, n_weak - 2, "vas", &weak)) {
        run.grades = WEAK_ONLY;
        VC_TRY(give_gender(&run, &weak, VC_MASC));
        VC_TRY(give_gender(&run, &weak, VC_NEUT));
        run.grades = NOT_WEAK;
        feminine_base = &weak;
    }
    VC_TRY(give_suffixes(&run, &stem, pattern, pattern->class->forms[VC_MASC]));

    vc_variants feminines = {0};
    for (; feminines.n < 2 && participle->feminines[feminines.n]; feminines.n++) {
        const char *listed = participle->feminines[feminines.n];
        feminines.at[feminines.n] = (vc_part_value){listed, strlen(listed)};
        if (make_word(listed, strlen(listed), "", &feminine))
            VC_TRY(give_feminine_stem(&run, &feminine));
    }
    if (feminines.n == 0)
        VC_TRY(give_feminine(&run, feminine_base));
    if (participle->kind != VC_PARTICIPLE_ANT)
        return give_gender(&run, &stem, VC_NEUT);
    if (feminines.n == 0 && pattern->class->feminine.n > 0 &&
        derive(&stem, pattern, pattern->class->feminine.at, &feminine))
        feminines.at[feminines.n++] = (vc_part_value){feminine.text, feminine.n_phonemes};
    return give_neuter_in_at(run, &stem, &feminines);
}
