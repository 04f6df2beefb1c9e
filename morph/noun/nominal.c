/* nominal.c - see nominal.h. The values and keys are described in docs/grammar.md. */
#include "morph/noun/nominal.h"

#include "base/vec.h"
#include "text/phoneme.h"

static const char *const genders[] = {"m", "f", "n", NULL};
static const char *const numbers[] = {"sg", "du", "pl", NULL};
static const char *const cases[] = {"nom", "acc", "ins", "dat", "abl", "gen", "loc", "voc", NULL};
/* The grammar value of each part of speech, from VC_NOUN on. A comma fills the places of those
 * that have none, since it matches no value. */
static const char *const classes[] = {",",    "adj",  "pron",  "num",  ",",    "ind",
                                      "part", "conj", "sconj", "prep", "intj", NULL};

static bool equals(const char *text, size_t n_bytes, const char *word) {
    return strncmp(text, word, n_bytes) == 0 && word[n_bytes] == '\0';
}

/* The place of the text in `names`, from 1; 0 if it is not there. */
static unsigned index_of(const char *text, size_t n_bytes, const char *const *names) {
    for (unsigned i = 0; names[i]; i++)
        if (equals(text, n_bytes, names[i]))
            return i + 1;
    return 0;
}

static vc_status refuse(vc_error *err, const char *field, const char *expected, const char *found,
                        size_t n_bytes) {
    vc_error_set(err, VC_ERR_INPUT, "expected %s, not \"%.*s\"", expected, (int)n_bytes, found);
    vc_error_place(err, 0, 0, 0, field);
    return VC_ERR_INPUT;
}

static vc_status parse_value(const char *value, size_t n_bytes, vc_nominal *out, vc_error *err) {
    unsigned gender = index_of(value, n_bytes, genders);
    unsigned class = index_of(value, n_bytes, classes);
    if (gender)
        out->genders |= 1u << gender;
    else if (class)
        out->classes |= 1u << class;
    else
        return refuse(err, "grammar",
                      "m, f, n, adj, pron, num, ind, part, conj, sconj, prep, intj, or only verb "
                      "classes such as 1P, 4Ā, 10U",
                      value, n_bytes);
    return VC_OK;
}

/* The case and number of a key such as ins.sg, or 0. */
static vc_tag parse_cell(const char *key, size_t n_bytes) {
    if (n_bytes != strlen("ins.sg") || key[3] != '.')
        return 0;
    unsigned case_ = index_of(key, 3, cases);
    unsigned number = index_of(key + 4, 2, numbers);
    return case_ && number ? vc_tag_with(vc_tag_with(0, VC_CASE, case_), VC_NUMBER, number) : 0;
}

static vc_status parse_part(const char *part, size_t n_bytes, vc_nominal *out, vc_error *err) {
    unsigned number = index_of(part, n_bytes, numbers);
    if (number) {
        out->numbers |= 1u << number;
        return VC_OK;
    }
    if (equals(part, n_bytes, "final")) {
        out->final = true;
        return VC_OK;
    }
    size_t n_key = strcspn(part, "= ");
    vc_tag cell = parse_cell(part, n_key);
    vc_variants *variants = equals(part, n_key, "fem")      ? &out->feminines
                            : equals(part, n_key, "member") ? &out->members
                            : equals(part, n_key, "stem")   ? &out->spellings
                                                            : NULL;
    if (n_key == n_bytes || (!cell && !variants))
        return refuse(err, "parts",
                      "fem=, member=, stem=, a form such as ins.sg=, final, sg, du or pl", part,
                      n_key);
    for (size_t at = n_key + 1; at <= n_bytes;) {
        vc_part_value word = {part + at, strcspn(part + at, ", ")};
        if (word.n_phonemes == 0 || word.n_phonemes > VC_MAX_WORD ||
            strspn(word.text, VC_PHONEMES) != word.n_phonemes)
            return refuse(err, "parts", "Sanskrit words parted by commas", part, n_bytes);
        if (variants ? variants->n == VC_MAX_VARIANTS : out->n_irregular == VC_MAX_IRREGULAR)
            return refuse(err, "parts", "at most 4 stems of a kind and 48 forms", part, n_bytes);
        if (variants) {
            variants->at[variants->n++] = word;
        } else {
            out->irregular[out->n_irregular].form = word;
            out->irregular[out->n_irregular++].tag = cell;
        }
        at += word.n_phonemes + 1;
    }
    return VC_OK;
}

vc_status vc_nominal_parse(const vc_entry *entry, vc_nominal *out, vc_error *err) {
    out->genders = out->classes = out->numbers = 0;
    out->feminines.n = out->members.n = out->spellings.n = out->n_irregular = 0;
    out->final = false;
    bool valid = true;
    for (const char *value = entry->grammar;; value++) {
        size_t n_bytes = strcspn(value, ",");
        valid &= parse_value(value, n_bytes, out, valid ? err : NULL) == VC_OK;
        value += n_bytes;
        if (*value == '\0')
            break;
    }
    for (const char *part = entry->parts; *(part += strspn(part, " "));) {
        size_t n_bytes = strcspn(part, " ");
        valid &= parse_part(part, n_bytes, out, valid ? err : NULL) == VC_OK;
        part += n_bytes;
    }
    return valid ? VC_OK : VC_ERR_INPUT;
}
