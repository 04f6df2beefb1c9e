/* tag.c - tags from and to the corpus's notation, and their names for people.
 * The writers run for every word of the output, so they only compare words and copy strings. */
#include "morph/tag.h"

#include "base/vec.h"

enum { MAX_VALUES = 16 };

typedef struct {
    const char *name;
    vc_field field;
    const char *values[MAX_VALUES]; /* by number; NULL where the corpus has no name */
} feature;

static const feature parts_of_speech = {
    "",
    VC_POS,
    {NULL, "NOUN", "ADJ", "PRON", "NUM", "VERB", "ADV", "PART", "CONJ", "SCONJ", "ADP", "INTJ"}};

enum { CASE, GENDER, NUMBER, PERSON, TENSE, MOOD, VERB_FORM, VOICE, FORMATION, N_FEATURES };

static const feature features[N_FEATURES] = {
    {"Case", VC_CASE, {NULL, "Nom", "Acc", "Ins", "Dat", "Abl", "Gen", "Loc", "Voc", "Cpd"}},
    {"Gender", VC_GENDER, {NULL, "Masc", "Fem", "Neut"}},
    {"Number", VC_NUMBER, {NULL, "Sing", "Dual", "Plur"}},
    {"Person", VC_PERSON, {NULL, "1", "2", "3"}},
    {"Tense", VC_TENSE, {NULL, "Pres", "Impf", "Fut", "Past", "Plp"}},
    {"Mood", VC_MOOD, {NULL, "Ind", "Imp", "Opt", "Sub", "Jus", "Prec", "Cond"}},
    {"VerbForm", VC_VERB_FORM, {NULL, "Part", "Gdv", "Conv", "Inf"}},
    {"Voice", VC_VOICE, {NULL, "Act", "Mid", "Pass"}},
    {"Formation", VC_FORMATION, {NULL, "peri", "root", "them", "red", "s", "is", "sis", "sa"}},
};

/* Other names that some chapters use. */
static const struct {
    const char *text;
    vc_field field;
    unsigned value;
} aliases[] = {{"Tense=Pqp", VC_TENSE, VC_PLP}, {"Mood=Pot", VC_MOOD, VC_COND}};

static bool equals(const char *text, size_t n_bytes, const char *word) {
    return word && strncmp(text, word, n_bytes) == 0 && word[n_bytes] == '\0';
}

static bool parse_value(const feature *of, const char *text, size_t n_bytes, vc_tag *tag) {
    for (unsigned value = 1; value < MAX_VALUES; value++) {
        if (equals(text, n_bytes, of->values[value])) {
            *tag = vc_tag_with(*tag, of->field, value);
            return true;
        }
    }
    return false;
}

static bool parse_feature(const char *text, size_t n_bytes, vc_tag *tag) {
    if (n_bytes == 0 || equals(text, n_bytes, "_"))
        return true;
    size_t n_name = strcspn(text, "=|");
    for (size_t i = 0; n_name < n_bytes && i < N_FEATURES; i++)
        if (equals(text, n_name, features[i].name) &&
            parse_value(&features[i], text + n_name + 1, n_bytes - n_name - 1, tag))
            return true;
    for (size_t i = 0; i < VC_COUNT(aliases); i++) {
        if (equals(text, n_bytes, aliases[i].text)) {
            *tag = vc_tag_with(*tag, aliases[i].field, aliases[i].value);
            return true;
        }
    }
    return false;
}

bool vc_tag_parse(const char *pos, const char *feats, vc_tag *out) {
    *out = 0;
    if (*pos && strcmp(pos, "_") != 0 && !parse_value(&parts_of_speech, pos, strlen(pos), out))
        return false;
    while (*feats) {
        size_t n_bytes = strcspn(feats, "|");
        if (!parse_feature(feats, n_bytes, out))
            return false;
        feats += n_bytes + (feats[n_bytes] == '|');
    }
    return true;
}

const char *vc_tag_pos(vc_tag tag) {
    const char *name = parts_of_speech.values[vc_tag_get(tag, VC_POS)];
    return name ? name : "X";
}

void vc_tag_write_feats(vc_tag tag, vc_buffer *out) {
    static const uint8_t finite[N_FEATURES] = {TENSE,  MOOD, FORMATION, VOICE,    PERSON,
                                               NUMBER, CASE, GENDER,    VERB_FORM};
    static const uint8_t other[N_FEATURES] = {CASE,  GENDER,    NUMBER, TENSE, VERB_FORM,
                                              VOICE, FORMATION, MOOD,   PERSON};
    tag = vc_tag_corpus(tag);
    const uint8_t *order = vc_tag_get(tag, VC_MOOD) || vc_tag_get(tag, VC_PERSON) ? finite : other;
    bool first = true;
    for (size_t i = 0; i < N_FEATURES; i++) {
        const feature *next = &features[order[i]];
        const char *value = next->values[vc_tag_get(tag, next->field)];
        if (!value)
            continue;
        if (!first)
            vc_buffer_putc(out, '|');
        first = false;
        vc_buffer_puts(out, next->name);
        vc_buffer_putc(out, '=');
        vc_buffer_puts(out, value);
    }
}

enum { TRADITIONAL, ENGLISH };

static const struct {
    unsigned slot;
    vc_tag mask, value;
    const char *names[2];
} labels[] = {
#include "labels.inc"
};

static void write_names(vc_tag tag, unsigned language, vc_buffer *out) {
    unsigned filled = 0; /* slots count from 1 */
    bool first = true;
    for (size_t i = 0; i < VC_COUNT(labels); i++) {
        if (!vc_tag_matches(tag, labels[i].mask, labels[i].value) || labels[i].slot == filled)
            continue;
        filled = labels[i].slot;
        const char *name = labels[i].names[language];
        if (*name && !first)
            vc_buffer_putc(out, ' ');
        first = first && !*name;
        vc_buffer_puts(out, name);
    }
}

void vc_tag_write_label(vc_tag tag, vc_buffer *out) {
    write_names(tag, TRADITIONAL, out);
}

void vc_tag_write_english(vc_tag tag, vc_buffer *out) {
    write_names(tag, ENGLISH, out);
}
