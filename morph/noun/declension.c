/* declension.c - reads the two tables, and joins each class's stems to its declensions' endings.
 * Cells stay in IAST until a stem and an ending are joined. The formats are in docs/grammar.md. */
#include "morph/noun/declension.h"

#include "base/table.h"
#include "morph/sandhi/retroflex.h"
#include "morph/sandhi/spell.h"
#include <stdio.h>

enum { N_CASES = 8, MAX_TEXT = 64 };

typedef struct {
    const char *at;
    size_t n;
} span;

typedef struct {
    const char *name, *cells[N_CASES];
    unsigned number;
} declension_row;

typedef struct {
    vc_declensions *out;
    vc_arena scratch;
    VC_VEC(declension_row) rows;
    VC_VEC(vc_suffix) suffixes; /* the list being made */
    const char *stems;          /* of the class being made */
} loader;

static const char *const case_names[] = {"nom", "acc", "ins", "dat", "abl",
                                         "gen", "loc", "voc", NULL};
static const char *const number_names[] = {"sg", "du", "pl", NULL};
static const char *const gender_names[] = {"m", "f", "n", NULL};
static const char *const kind_names[] = {"noun", "adj", "pron", "num", "plain",
                                         "ant",  "at",  "vas",  NULL};
static const char *const stem_names[] = {"weak",   "strong", "pause", "nom", "voc",   "bh",
                                         "su",     "plural", "tail",  "fem", "short", "member",
                                         "degree", "cvi",    "tas",   NULL};

/* ---- Spans of a cell ---- */

static span span_of(const char *text) {
    return (span){text, strlen(text)};
}

static bool span_is(span text, const char *word) {
    return strlen(word) == text.n && memcmp(text.at, word, text.n) == 0;
}

/* Takes what is before the next `separator` off `rest`; all of it if there is none. */
static span take(span *rest, char separator) {
    const char *end = memchr(rest->at, separator, rest->n);
    span head = {rest->at, end ? (size_t)(end - rest->at) : rest->n};
    size_t n_taken = head.n + (end != NULL);
    *rest = (span){rest->at + n_taken, rest->n - n_taken};
    return head;
}

/* The place of `name` in `names`, from 1; 0 if it is not there. */
static unsigned index_of(span name, const char *const *names) {
    for (unsigned i = 0; names[i]; i++)
        if (span_is(name, names[i]))
            return i + 1;
    return 0;
}

static vc_status refuse(vc_error *err, const char *expected, span found) {
    return vc_fail(err, VC_ERR_FORMAT, "expected %s, not \"%.*s\"", expected, (int)found.n,
                   found.at);
}

/* Takes ":3" off the end of `text`, and adds it to *rarity. */
static vc_status take_rarity(span *text, unsigned *rarity, vc_error *err) {
    span digit = *text;
    *text = take(&digit, ':');
    if (digit.n > 1 || (digit.n == 1 && (*digit.at < '0' || *digit.at > '0' + VC_MAX_RARITY)))
        return refuse(err, "a rarity from 0 to 5", digit);
    *rarity += digit.n ? (unsigned)(*digit.at - '0') : 0;
    return VC_OK;
}

/* Appends `iast` to `word` in SLP1. */
static vc_status append_letters(char word[VC_SUFFIX_SIZE], span iast, vc_error *err) {
    char text[MAX_TEXT];
    size_t n_before = strlen(word);
    if (span_is(iast, "0"))
        return VC_OK;
    snprintf(text, sizeof text, "%.*s", (int)iast.n, iast.at);
    if (!vc_from_iast(text, word + n_before, VC_SUFFIX_SIZE - n_before) ||
        strpbrk(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") || word[strspn(word, VC_PHONEMES)])
        return refuse(err, "at most 15 letters of IAST", iast);
    return VC_OK;
}

/* ---- Stems and endings ---- */

/* The value of `name` in the class's stems; `at` is NULL if it has none. */
static span given_stem(const loader *load, span name) {
    for (span rest = span_of(load->stems); rest.n;) {
        span value = take(&rest, ' ');
        span key = take(&value, '=');
        if (key.n == name.n && memcmp(key.at, name.at, key.n) == 0)
            return value;
    }
    return (span){NULL, 0};
}

/* As given_stem, but falls back on the stem's default (see docs/grammar.md). */
static span stem_or_default(const loader *load, span name) {
    static const char *const defaults[][2] = {
        {"plural", "strong"}, {"strong", "weak"}, {"voc", "nom"},
        {"nom", "pause"},     {"bh", "pause"},    {"su", "pause"},
    };
    for (size_t i = 0; i < VC_COUNT(defaults); i++)
        if (span_is(name, defaults[i][0]) && !given_stem(load, name).at)
            name = span_of(defaults[i][1]);
    span value = given_stem(load, name);
    return value.at ? value : span_of("0");
}

/* Finishes a suffix and adds it. One that is there already keeps the lesser rarity. */
static vc_status add_suffix(loader *load, vc_suffix suffix, vc_error *err) {
    suffix.n_phonemes = (uint8_t)strlen(suffix.text);
    if (suffix.tag && suffix.n_phonemes > 1)
        vc_spell_form(suffix.text, suffix.n_phonemes);
    vc_retroflex_n(suffix.text, suffix.n_phonemes, 0);
    char after_r[VC_SUFFIX_SIZE + 1] = "r";
    memcpy(after_r + 1, suffix.text, VC_SUFFIX_SIZE);
    if (!strstr(suffix.text, "Gn")) /* vṛtraghnā, 8.4.22 */
        vc_retroflex_n(after_r, suffix.n_phonemes + 1u, 1);
    memcpy(suffix.retroflex, after_r + 1, VC_SUFFIX_SIZE);
    suffix.varies = strcmp(suffix.text, suffix.retroflex) != 0;

    for (size_t i = 0; i < load->suffixes.n; i++) {
        vc_suffix *old = &load->suffixes.at[i];
        if (old->tag == suffix.tag && strcmp(old->text, suffix.text) == 0) {
            old->rarity = suffix.rarity < old->rarity ? suffix.rarity : old->rarity;
            return VC_OK;
        }
    }
    return VC_PUSH(load->suffixes, suffix) ? VC_OK : vc_fail_memory(err);
}

/* Adds `ending` after each form of the stem `name`, or alone if `name` is empty. */
static vc_status add_joined(loader *load, span name, span ending, vc_tag tag, unsigned rarity,
                            vc_error *err) {
    span tail = stem_or_default(load, span_of("tail"));
    bool lacks_s = span_is(name, "su") && !given_stem(load, name).at;
    for (span stems = name.n ? stem_or_default(load, name) : span_of("0"); stems.n;) {
        span stem = take(&stems, ',');
        unsigned total = rarity;
        VC_TRY(take_rarity(&stem, &total, err));
        vc_suffix suffix = {.tag = tag, .rarity = (uint8_t)total, .weak = span_is(name, "weak")};
        VC_TRY(append_letters(suffix.text, stem, err));
        VC_TRY(append_letters(suffix.text, span_of(lacks_s ? "s" : ""), err));
        VC_TRY(append_letters(suffix.text, ending, err));
        VC_TRY(append_letters(suffix.text, tail, err));
        if (total <= VC_MAX_RARITY)
            VC_TRY(add_suffix(load, suffix, err));
    }
    return VC_OK;
}

/* Adds the alternatives of a cell. Those that name no stem follow `usual_stem`. */
static vc_status add_cell(loader *load, span cell, const char *usual_stem, vc_tag tag,
                          unsigned rarity, vc_error *err) {
    while (cell.n) {
        span ending = take(&cell, ',');
        unsigned total = rarity;
        VC_TRY(take_rarity(&ending, &total, err));
        span name = span_of(usual_stem);
        if (memchr(ending.at, '+', ending.n)) {
            name = take(&ending, '+');
            if (!index_of(name, stem_names))
                return refuse(err, "the name of a stem", name);
        }
        VC_TRY(add_joined(load, name, ending, tag, total, err));
    }
    return VC_OK;
}

static vc_tag cell_tag(unsigned case_, unsigned number, unsigned gender) {
    return vc_tag_with(vc_tag_with(vc_tag_with(0, VC_CASE, case_), VC_NUMBER, number), VC_GENDER,
                       gender);
}

static vc_status add_declension(loader *load, span name, unsigned gender, vc_error *err) {
    unsigned rarity = 0;
    bool found = false;
    VC_TRY(take_rarity(&name, &rarity, err));
    for (size_t i = 0; i < load->rows.n; i++) {
        const declension_row *row = &load->rows.at[i];
        if (!span_is(name, row->name))
            continue;
        found = true;
        for (unsigned c = 0; c < N_CASES; c++)
            VC_TRY(add_cell(load, span_of(row->cells[c]), "weak",
                            cell_tag(c + 1, row->number, gender), rarity, err));
    }
    return found ? VC_OK : refuse(err, "a declension of declensions.tsv", name);
}

/* [GENDER.]CASE.NUMBER=FORMS replaces a cell; with += it adds to it. */
static vc_status add_exception(loader *load, span exception, unsigned gender, vc_error *err) {
    span forms = exception;
    span key = take(&forms, '=');
    bool adds = key.n > 0 && key.at[key.n - 1] == '+';
    key.n -= adds;
    span first = take(&key, '.');
    unsigned only = index_of(first, gender_names);
    unsigned case_ = index_of(only ? take(&key, '.') : first, case_names);
    unsigned number = index_of(key, number_names);
    if (!case_ || !number)
        return refuse(err, "an exception such as m.nom.sg=saḥ", exception);
    if (only && only != gender)
        return VC_OK;
    vc_tag tag = cell_tag(case_, number, gender);
    size_t n_kept = 0;
    for (size_t i = 0; i < load->suffixes.n; i++)
        if (adds || load->suffixes.at[i].tag != tag)
            load->suffixes.at[n_kept++] = load->suffixes.at[i];
    load->suffixes.n = n_kept;
    return add_cell(load, forms, "", tag, 0, err);
}

/* Moves the list that has been made to `out`, in order of rarity. */
static vc_status keep_suffixes(loader *load, vc_suffixes *out, vc_error *err) {
    vc_suffix *kept = VC_ARENA_NEW(&load->out->arena, vc_suffix, load->suffixes.n);
    if (!kept)
        return vc_fail_memory(err);
    *out = (vc_suffixes){kept, load->suffixes.n};
    for (unsigned rarity = 0; rarity <= VC_MAX_RARITY; rarity++)
        for (size_t i = 0; i < load->suffixes.n; i++)
            if (load->suffixes.at[i].rarity == rarity)
                *kept++ = load->suffixes.at[i];
    load->suffixes.n = 0;
    return VC_OK;
}

static vc_status keep_derived(loader *load, const char *name, vc_tag tag, vc_suffixes *out,
                              vc_error *err) {
    span value = given_stem(load, span_of(name));
    if (!value.at && strcmp(name, "member") == 0)
        value = given_stem(load, span_of("pause"));
    if (value.at)
        VC_TRY(add_cell(load, value, "", tag, 0, err));
    return keep_suffixes(load, out, err);
}

/* ---- Rows ---- */

static vc_status add_pattern(loader *load, span text, vc_stem_pattern pattern, vc_error *err) {
    span replaced = text;
    pattern.whole = text.n > 0 && text.at[0] == '^';
    replaced = (span){replaced.at + pattern.whole, replaced.n - pattern.whole};
    span kept = take(&replaced, '-');
    char letters[VC_SUFFIX_SIZE] = "";
    size_t n_wild = 0;
    for (; kept.n > 0 && kept.at[0] == 'C' && n_wild < 2; kept.at++, kept.n--)
        letters[n_wild++] = 'k';
    VC_TRY(append_letters(letters, kept, err));
    size_t n_kept = strlen(letters);
    VC_TRY(append_letters(letters, replaced, err));
    size_t n_letters = strlen(letters);
    if (n_letters == n_wild || !memchr(text.at, '-', text.n))
        return refuse(err, "a pattern such as rāj-an", text);
    vc_spell_nasals(letters, n_letters);
    memset(letters, '*', n_wild);
    memcpy(pattern.text, letters, sizeof letters);
    pattern.n_phonemes = (uint8_t)n_letters;
    pattern.n_replaced = (uint8_t)(n_letters - n_kept);
    pattern.weight = (uint8_t)(2 * n_letters - n_wild + pattern.whole);

    vc_declensions *out = load->out;
    unsigned last = vc_phoneme_code(letters[n_letters - 1]);
    if (!VC_PUSH(out->by_last[last], pattern))
        return vc_fail_memory(err);
    vc_stem_pattern *list = out->by_last[last].at;
    size_t place = out->by_last[last].n - 1;
    for (; place > 0 && list[place - 1].weight < pattern.weight; place--)
        list[place] = list[place - 1];
    list[place] = pattern;
    return VC_OK;
}

static vc_status read_kinds(span names, unsigned *kinds, vc_error *err) {
    while (names.n) {
        span name = take(&names, ' ');
        unsigned index = index_of(name, kind_names);
        if (span_is(name, "any"))
            *kinds |= VC_FOR_NOUN | VC_FOR_ADJ;
        else if (span_is(name, "personal"))
            *kinds |= VC_FOR_PRON;
        else if (index)
            *kinds |= 1u << (index - 1);
        else
            return refuse(err, "any, noun, adj, pron, personal, num, plain, ant, at or vas", name);
    }
    return VC_OK;
}

static vc_status read_class(void *context, const vc_row *row, vc_error *err) {
    enum { PATTERNS, FOR, MASCULINE, STEMS = MASCULINE + 3, EXCEPTIONS, SOURCE };
    loader *load = context;
    vc_stem_class *class = VC_ARENA_NEW(&load->out->arena, vc_stem_class, 1);
    if (!class)
        return vc_fail_memory(err);
    if (row->n_cells != SOURCE + 1)
        return vc_fail(err, VC_ERR_FORMAT, "expected %d columns", SOURCE + 1);
    load->stems = row->cells[STEMS];
    for (span rest = span_of(load->stems); rest.n;) {
        span stem = take(&rest, ' ');
        if (!index_of(take(&(span){stem.at, stem.n}, '='), stem_names))
            return refuse(err, "a stem such as strong=ān", stem);
    }
    vc_stem_pattern pattern = {.class = class};
    VC_TRY(read_kinds(span_of(row->cells[FOR]), &pattern.kinds, err));

    /* A personal pronoun is listed as a masculine, but its forms have no gender. */
    bool personal = strcmp(row->cells[FOR], "personal") == 0;
    for (unsigned gender = VC_MASC; gender <= VC_NEUT; gender++) {
        span names = span_of(row->cells[MASCULINE + gender - VC_MASC]);
        if (names.n == 0)
            continue;
        pattern.genders |= 1u << gender;
        while (names.n)
            VC_TRY(add_declension(load, take(&names, ' '), personal ? 0 : gender, err));
        for (span rest = span_of(row->cells[EXCEPTIONS]); rest.n;)
            VC_TRY(add_exception(load, take(&rest, ' '), personal ? 0 : gender, err));
        VC_TRY(keep_suffixes(load, &class->forms[gender], err));
    }
    VC_TRY(keep_derived(load, "fem", 0, &class->feminine, err));
    VC_TRY(keep_derived(load, "short", 0, &class->shortened, err));
    VC_TRY(keep_derived(load, "degree", 0, &class->degree, err));
    VC_TRY(keep_derived(load, "cvi", 0, &class->cvi, err));
    VC_TRY(keep_derived(load, "member", cell_tag(VC_CPD, 0, 0), &class->member, err));
    VC_TRY(keep_derived(load, "tas", cell_tag(VC_ABL, VC_SING, 0), &class->tas, err));

    for (span rest = span_of(row->cells[PATTERNS]); rest.n;)
        VC_TRY(add_pattern(load, take(&rest, ' '), pattern, err));
    return VC_OK;
}

static vc_status read_declension(void *context, const vc_row *row, vc_error *err) {
    enum { NAME, NUMBER, FIRST_CASE, SOURCE = FIRST_CASE + N_CASES };
    loader *load = context;
    if (row->n_cells != SOURCE + 1)
        return vc_fail(err, VC_ERR_FORMAT, "expected %d columns", SOURCE + 1);
    declension_row kept = {.number = index_of(span_of(row->cells[NUMBER]), number_names)};
    if (!kept.number)
        return refuse(err, "sg, du or pl", span_of(row->cells[NUMBER]));
    kept.name = vc_arena_string(&load->scratch, row->cells[NAME], strlen(row->cells[NAME]));
    for (size_t c = 0; c < N_CASES; c++) {
        span cell = span_of(row->cells[FIRST_CASE + c]);
        kept.cells[c] = vc_arena_string(&load->scratch, cell.at, cell.n);
        if (!kept.cells[c])
            return vc_fail_memory(err);
        /* Parse the cell once here, so that an error names this line and not a class that uses it.
         */
        VC_TRY(add_cell(load, cell, "", 0, 0, err));
        load->suffixes.n = 0;
    }
    return kept.name && VC_PUSH(load->rows, kept) ? VC_OK : vc_fail_memory(err);
}

vc_status vc_declensions_read(vc_declensions *out, vc_error *err) {
    loader load = {.out = out, .stems = ""};
    vc_status status = vc_table_read("grammar/declensions.tsv", read_declension, &load, err);
    if (status == VC_OK)
        status = vc_table_read("grammar/stems.tsv", read_class, &load, err);
    VC_VEC_FREE(load.rows);
    VC_VEC_FREE(load.suffixes);
    vc_arena_release(&load.scratch);
    return status;
}

void vc_declensions_release(vc_declensions *declensions) {
    for (size_t i = 0; i < VC_N_PHONEMES; i++)
        VC_VEC_FREE(declensions->by_last[i]);
    vc_arena_release(&declensions->arena);
}

static bool fits(const vc_stem_pattern *pattern, const char *stem, size_t n_phonemes) {
    if (pattern->whole ? n_phonemes != pattern->n_phonemes : n_phonemes < pattern->n_phonemes)
        return false;
    const char *end = stem + n_phonemes - pattern->n_phonemes;
    for (size_t i = pattern->n_phonemes; i-- > 0;)
        if (pattern->text[i] == '*' ? vc_is_vowel(end[i]) : pattern->text[i] != end[i])
            return false;
    return true;
}

const vc_stem_pattern *vc_declensions_find(const vc_declensions *declensions, const char *stem,
                                           size_t n_phonemes, unsigned kinds, unsigned gender) {
    unsigned last = n_phonemes ? vc_phoneme_code(stem[n_phonemes - 1]) : VC_NO_PHONEME;
    for (size_t i = 0; last < VC_N_PHONEMES && i < declensions->by_last[last].n; i++) {
        const vc_stem_pattern *pattern = &declensions->by_last[last].at[i];
        if ((pattern->kinds & kinds) && (pattern->genders >> gender & 1) &&
            fits(pattern, stem, n_phonemes))
            return pattern;
    }
    return NULL;
}
