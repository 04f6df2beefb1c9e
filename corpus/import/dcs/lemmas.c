/* lemmas.c - infers each lemma's grammar from the tags of its tokens.
 *
 * A noun at the end of a bahuvrīhi is tagged with the compound's gender, so a gender counts only if
 * a fair share of one sense's tokens have it, and the stem's shape allows it. */
#include "corpus/import/dcs/lemmas.h"

#include "morph/verb/phonemes.h"

enum { MASCULINE, FEMININE, NEUTER, ADJECTIVE, VERB = 12, N_CLASSES };
/* A gender, or a feminine stem, counts if at least one token in so many shows it. */
enum { GENDER_SHARE = 3, FEMININE_SHARE = 10 };

static const struct {
    const char *grammar, *pos;
} classes[N_CLASSES] = {{"m", ""},        {"f", ""},          {"n", ""},       {"adj", "ADJ"},
                        {"pron", "PRON"}, {"num", "NUM"},     {"ind", "ADV"},  {"part", "PART"},
                        {"conj", "CONJ"}, {"sconj", "SCONJ"}, {"prep", "ADP"}, {"intj", "INTJ"},
                        {"v", "VERB"}};

/* Ways to form an adjective's feminine: the stem's end, what replaces it, and the letters with
 * which an inflected form shows that it has this feminine. */
static const struct {
    const char *end, *feminine, *shown_by[4];
    bool regular;
} feminines[] = {{"a", "A", {"A", "e", "ay"}, true},
                 {"a", "I", {"I", "y"}, false},
                 {"aka", "ikA", {"ik"}, false},
                 {"u", "u", {"u", "U", "o", "av"}, true},
                 {"u", "vI", {"vI", "vy"}, false}};

typedef struct {
    const char *lemma;
    uint32_t n_by_class[N_CLASSES], n_genderless;
    uint32_t n_by_feminine[VC_COUNT(feminines)];
    const char
        *glosses[2]; /* [1] for the verb, [0] for the rest; from the commonest glossed sense */
    uint32_t n_glossed[2];
} tally;

typedef struct {
    const vc_treebank *bank;
    uint32_t *tally_of; /* by the id of a lemma: index + 1, or 0 */
    uint32_t *row_of;   /* by the id of a sense's number: index + 1 in the dictionary, or 0 */
    tally *tallies;
    size_t n_tallies;
    vc_buffer grammar, parts;
} census;

/* ---- Counting ---- */

static bool ends_with(const char *text, const char *end) {
    size_t n_text = strlen(text), n_end = strlen(end);
    return n_text >= n_end && strcmp(text + n_text - n_end, end) == 0;
}

static size_t gender_by_shape(const char *lemma) {
    static const struct {
        const char *end;
        size_t gender;
    } shapes[] = {{"A", FEMININE},  {"I", FEMININE}, {"U", FEMININE},
                  {"ti", FEMININE}, {"ana", NEUTER}, {"aRa", NEUTER},
                  {"tva", NEUTER},  {"man", NEUTER}, {"s", NEUTER}};
    for (size_t i = 0; i < VC_COUNT(shapes); i++)
        if (ends_with(lemma, shapes[i].end))
            return shapes[i].gender;
    return MASCULINE;
}

static bool shape_allows(const char *lemma, size_t gender) {
    if (ends_with(lemma, "A"))
        return gender == FEMININE;
    if (ends_with(lemma, "I") || ends_with(lemma, "U"))
        return gender != NEUTER;
    return gender != FEMININE || !(ends_with(lemma, "a") || ends_with(lemma, "in"));
}

/* The lemma's tally, which is added if it is new. The array has room for every lemma. */
static tally *tally_for(census *c, uint32_t lemma) {
    if (!c->tally_of[lemma]) {
        c->tallies[c->n_tallies++] =
            (tally){.lemma = vc_treebank_string(c->bank, lemma), .glosses = {"", ""}};
        c->tally_of[lemma] = (uint32_t)c->n_tallies;
    }
    return &c->tallies[c->tally_of[lemma] - 1];
}

static void offer_gloss(tally *t, bool verb, const char *gloss, uint32_t n_tokens) {
    if (*gloss && (!*t->glosses[verb] || n_tokens > t->n_glossed[verb])) {
        t->glosses[verb] = gloss;
        t->n_glossed[verb] = n_tokens;
    }
}

static void count_genders(tally *t, const vc_bank_sense *sense) {
    uint32_t n_possible = 0;
    for (size_t g = MASCULINE; g <= NEUTER; g++)
        n_possible += shape_allows(t->lemma, g) ? sense->n_by_gender[g] : 0;
    for (size_t g = MASCULINE; g <= NEUTER; g++)
        if (shape_allows(t->lemma, g) && GENDER_SHARE * sense->n_by_gender[g] >= n_possible)
            t->n_by_class[g] += sense->n_by_gender[g];
    t->n_genderless += n_possible == 0;
}

static void count_sense(census *c, const vc_dictionary *dictionary, const vc_bank_sense *sense) {
    tally *t = tally_for(c, sense->lemma);
    const char *pos = vc_treebank_string(c->bank, sense->pos);
    if (strcmp(pos, "NOUN") == 0 || strcmp(pos, "PROPN") == 0)
        count_genders(t, sense);
    for (size_t k = ADJECTIVE; k < N_CLASSES; k++)
        if (strcmp(pos, classes[k].pos) == 0)
            t->n_by_class[k] += sense->n_tokens;
    if (c->row_of[sense->number]) {
        uint32_t gloss = dictionary->rows.at[c->row_of[sense->number] - 1].gloss;
        offer_gloss(t, strcmp(pos, "VERB") == 0, vc_treebank_string(c->bank, gloss),
                    sense->n_tokens);
    }
}

static void count_headword(census *c, const vc_dcs_headword *row) {
    const char *rest = vc_treebank_string(c->bank, row->grammar);
    if (row->is_verb || !*rest)
        return;
    tally *t = tally_for(c, row->lemma);
    size_t n_value;
    for (const char *value; (value = vc_next_token(&rest, ',', &n_value));)
        for (size_t k = 0; k < VERB; k++)
            t->n_by_class[k] += strlen(classes[k].grammar) == n_value &&
                                memcmp(classes[k].grammar, value, n_value) == 0;
    offer_gloss(t, false, vc_treebank_string(c->bank, row->gloss), 0);
}

static void count_feminine(census *c, const vc_bank_reading *reading) {
    if (reading->n_joined == 0 || !c->tally_of[reading->key.lemma] ||
        strcmp(vc_treebank_string(c->bank, reading->key.pos), "ADJ") != 0 ||
        !strstr(vc_treebank_string(c->bank, reading->key.feats), "Gender=Fem"))
        return;
    tally *t = tally_for(c, reading->key.lemma);
    const char *form = vc_treebank_string(c->bank, reading->key.form);
    char stem[VC_MAX_WORD + 1];
    memcpy(stem, t->lemma, strlen(t->lemma) + 1);
    vc_spell_nasals(stem, strlen(stem));
    for (size_t f = 0; f < VC_COUNT(feminines); f++) {
        size_t n_stem = strlen(stem) - strlen(feminines[f].end);
        if (!ends_with(stem, feminines[f].end) || strncmp(form, stem, n_stem) != 0)
            continue;
        for (size_t i = 0; i < VC_COUNT(feminines[f].shown_by); i++) {
            const char *sign = feminines[f].shown_by[i];
            if (sign && strncmp(form + n_stem, sign, strlen(sign)) == 0)
                t->n_by_feminine[f] += reading->n_joined;
        }
    }
}

/* ---- Entries ---- */

/* The index of the greatest count, which is then cleared; n_counts when all are 0. */
static size_t take_greatest(uint32_t *counts, size_t n_counts) {
    size_t best = 0;
    for (size_t i = 1; i < n_counts; i++)
        best = counts[i] > counts[best] ? i : best;
    if (counts[best] == 0)
        return n_counts;
    counts[best] = 0;
    return best;
}

static void write_grammar(tally *t, vc_buffer *out) {
    uint32_t *counts = t->n_by_class;
    if (t->n_genderless && !counts[MASCULINE] && !counts[FEMININE] && !counts[NEUTER])
        counts[gender_by_shape(t->lemma)] = t->n_genderless;
    for (size_t k; (k = take_greatest(counts, VERB)) < VERB;)
        vc_buffer_printf(out, "%s%s", out->n_bytes ? "," : "", classes[k].grammar);
}

/* Writes the part fem=, unless the stem has only the regular feminine. */
static void write_feminines(tally *t, vc_buffer *out) {
    uint32_t *counts = t->n_by_feminine, total = 0;
    bool irregular = false;
    for (size_t f = 0; f < VC_COUNT(feminines); f++)
        total += counts[f];
    for (size_t f = 0; f < VC_COUNT(feminines); f++) {
        counts[f] = FEMININE_SHARE * counts[f] >= total ? counts[f] : 0;
        irregular |= counts[f] && !feminines[f].regular;
    }
    for (size_t f;
         irregular && (f = take_greatest(counts, VC_COUNT(feminines))) < VC_COUNT(feminines);)
        vc_buffer_printf(out, "%s%.*s%s", out->n_bytes ? "," : "fem=",
                         (int)(strlen(t->lemma) - strlen(feminines[f].end)), t->lemma,
                         feminines[f].feminine);
}

static vc_status visit_tally(census *c, tally *t, vc_entry_fn *visit, void *context,
                             vc_error *err) {
    vc_buffer_truncate(&c->grammar, 0);
    vc_buffer_truncate(&c->parts, 0);
    write_grammar(t, &c->grammar);
    write_feminines(t, &c->parts);
    if (c->grammar.failed || c->parts.failed)
        return vc_fail_memory(err);
    vc_entry word = {t->lemma, c->grammar.bytes, c->parts.n_bytes ? c->parts.bytes : "",
                     t->glosses[0], VC_BAND_UNKNOWN};
    vc_entry verb = {t->lemma, classes[VERB].grammar, "", t->glosses[1], VC_BAND_UNKNOWN};
    if (c->grammar.n_bytes > 0)
        VC_TRY(visit(context, &word, err));
    return t->n_by_class[VERB] ? visit(context, &verb, err) : VC_OK;
}

static int by_lemma(const void *a, const void *b) {
    return strcmp(((const tally *)a)->lemma, ((const tally *)b)->lemma);
}

static void count_all(census *c, const vc_dictionary *dictionary) {
    for (size_t i = 0; i < dictionary->rows.n; i++) {
        c->row_of[dictionary->rows.at[i].number] = (uint32_t)i + 1;
        count_headword(c, &dictionary->rows.at[i]);
    }
    for (size_t i = 0; i < c->bank->senses.n; i++)
        count_sense(c, dictionary, &c->bank->senses.at[i]);
    for (size_t i = 0; i < c->bank->readings.n; i++)
        count_feminine(c, &c->bank->readings.at[i]);
    qsort(c->tallies, c->n_tallies, sizeof *c->tallies, by_lemma);
}

vc_status vc_treebank_entries(const vc_treebank *bank, const vc_dictionary *dictionary,
                              vc_entry_fn *visit, void *context, vc_error *err) {
    census c = {.bank = bank};
    c.tally_of = calloc(bank->strings.keys.n + 1, sizeof *c.tally_of);
    c.row_of = calloc(bank->strings.keys.n + 1, sizeof *c.row_of);
    c.tallies = calloc(bank->senses.n + dictionary->rows.n + 1, sizeof *c.tallies);
    vc_status status = VC_OK;
    if (c.tally_of && c.row_of && c.tallies)
        count_all(&c, dictionary);
    else
        status = vc_fail_memory(err);
    for (size_t i = 0; status == VC_OK && i < c.n_tallies; i++)
        status = visit_tally(&c, &c.tallies[i], visit, context, err);
    free(c.tally_of);
    free(c.row_of);
    free(c.tallies);
    vc_buffer_release(&c.grammar);
    vc_buffer_release(&c.parts);
    return status;
}
