/* Search against a naive scan of the format tsv, on seeded texts and queries. */
#include "tests/texts/fixture.h"

#include "base/vec.h"
#include <jansson.h>

TestSuite(oracle, .init = fixture_set_up, .fini = fixture_tear_down, .timeout = 300);

enum { REF, LINE, FORM, HEADWORD, LEMMA, ROOT, POS, FEATS, N_COLUMNS, MOST_TERMS = 3 };

typedef struct {
    const char *cells[N_COLUMNS];
} row;

typedef VC_VEC(row) rows;

#define ANY(array, seed) (array)[vc_random(seed) % VC_COUNT(array)]

static void write_text(uint64_t *seed, vc_buffer *text) {
    static const char *const words[] = {
        "rāmo",     "girau",       "giriṃ",  "mahāgirer", "tacchrutvā", "dṛṣṭvā",
        "paśyati",  "saṃdarśanam", "ca",     "na",        "api",        "gacchati",
        "āgamanaṃ", "vanaṃ",       "tasmāt", "aham",      "bhagavān",   "rājapuruṣaiḥ",
        "kṛtvā",    "phuṇṭakena",  "|",      "12",        "nāsti",      "tvayoktam"};
    for (int line = 1; line <= 400; line++) {
        for (uint64_t n = vc_random(seed) % 7; n > 0; n--)
            vc_buffer_printf(text, "%s ", ANY(words, seed));
        if (vc_random(seed) % 3 == 0)
            vc_buffer_printf(text, "// T_%d // %s", line,
                             vc_random(seed) % 4 ? "" : ANY(words, seed));
        vc_buffer_putc(text, '\n');
    }
}

/* It cuts `tsv` into the cells. */
static rows read_rows(char *tsv) {
    static const char *const names[N_COLUMNS] = {"ref",   "line", "form", "headword",
                                                 "lemma", "root", "pos",  "feats"};
    size_t places[N_COLUMNS] = {0};
    rows all = {0};
    for (size_t number = 0; tsv; number++) {
        char *line = strsep(&tsv, "\n");
        row next = {{0}};
        for (size_t place = 0; line; place++) {
            const char *cell = strsep(&line, "\t");
            for (size_t i = 0; i < N_COLUMNS; i++) {
                places[i] = number == 0 && strcmp(cell, names[i]) == 0 ? place : places[i];
                next.cells[i] = places[i] == place ? cell : next.cells[i];
            }
        }
        cr_assert(number == 0 || VC_PUSH(all, next));
    }
    return all;
}

typedef struct {
    int column; /* FORM, ROOT, HEADWORD for a headword or lemma, or REF for any word */
    const char *word;
    char feature[32];
} term;

/* Nasals may be spelled either way, so the two are compared as the lexicon spells them. */
static bool is_same_word(const char *a, const char *b) {
    char left[VC_MAX_WORD + 1], right[VC_MAX_WORD + 1];
    cr_assert(vc_from_iast(a, left, sizeof left) && vc_from_iast(b, right, sizeof right));
    vc_spell_nasals(left, strlen(left));
    vc_spell_nasals(right, strlen(right));
    return strcmp(left, right) == 0;
}

static bool fits(const row *word, const term *wanted) {
    char tag[256], feature[64];
    snprintf(tag, sizeof tag, "|pos=%s|%s|", word->cells[POS], word->cells[FEATS]);
    snprintf(feature, sizeof feature, "|%s|", wanted->feature);
    return (!*wanted->feature || strstr(tag, feature)) &&
           (wanted->column == REF || is_same_word(word->cells[wanted->column], wanted->word) ||
            (wanted->column == HEADWORD && is_same_word(word->cells[LEMMA], wanted->word)));
}

/* A term that some row fits, so that most queries have hits. */
static term write_term(uint64_t *seed, const row *model, vc_buffer *query) {
    static const int columns[] = {REF, FORM, HEADWORD, LEMMA, ROOT};
    int column = ANY(columns, seed);
    column = *model->cells[column] ? column : REF;
    term made = {column == LEMMA ? HEADWORD : column, model->cells[column], ""};
    const char *feats = model->cells[FEATS];
    if (vc_random(seed) % 4 == 0 && *model->cells[POS])
        snprintf(made.feature, sizeof made.feature, "pos=%s", model->cells[POS]);
    else if (vc_random(seed) % 3 == 0 && strchr(feats, '='))
        snprintf(made.feature, sizeof made.feature, "%.*s", (int)strcspn(feats, "|"), feats);
    vc_buffer_printf(query, "%s%s %s ",
                     column == FORM   ? "form:"
                     : column == ROOT ? "root:"
                                      : "",
                     column == REF ? "*" : made.word, made.feature);
    return made;
}

static void scan(const rows *all, const term *terms, size_t n_terms, vc_buffer *places) {
    for (const row *first = all->at; first + n_terms <= all->at + all->n; first++) {
        size_t n = 0;
        while (n < n_terms && fits(first + n, &terms[n]) &&
               strcmp(first[n].cells[LINE], first->cells[LINE]) == 0)
            n++;
        if (n == n_terms)
            vc_buffer_printf(places, "%s:%s ", first->cells[LINE], first->cells[REF]);
    }
}

/* In pages of a random size. */
static void search(uint64_t *seed, const char *query, vc_buffer *places) {
    for (size_t offset = 0, size = 1 + vc_random(seed) % 300, n_hits = size; n_hits == size;
         offset += size) {
        char numbers[2][24];
        snprintf(numbers[0], sizeof numbers[0], "%zu", offset);
        snprintf(numbers[1], sizeof numbers[1], "%zu", size);
        json_t *answer = json_loads(FOUND(query, "format", "json", "from", "iast", "offset",
                                          numbers[0], "limit", numbers[1]),
                                    0, NULL);
        const json_t *hits = json_object_get(answer, "hits");
        n_hits = json_array_size(hits);
        for (size_t i = 0; i < n_hits; i++)
            vc_buffer_printf(
                places, "%d:%s ",
                (int)json_integer_value(json_object_get(json_array_get(hits, i), "line")),
                json_string_value(json_object_get(json_array_get(hits, i), "ref")));
        json_decref(answer);
    }
}

Test(oracle, search_finds_what_a_scan_of_the_rows_does) {
    for (uint64_t first_seed = 1; first_seed <= 2; first_seed++) {
        uint64_t seed = first_seed;
        vc_buffer text = {0}, query = {0}, wanted = {0}, got = {0};
        write_text(&seed, &text);
        OK(save_with("builtin", "t", text.bytes,
                     (const char *const[]){"threads", first_seed == 1 ? "1" : "3", NULL}));
        char *tsv = strdup(READ("builtin", text.bytes, "format", "tsv"));
        rows all = read_rows(tsv);
        size_t n_with_hits = 0;
        if (!all.at || all.n <= MOST_TERMS)
            abort(); /* the analyser does not know that a failed assertion ends the test */
        for (int round = 0; round < 150; round++) {
            term terms[MOST_TERMS];
            size_t n_terms = 1 + vc_random(&seed) % MOST_TERMS,
                   first = vc_random(&seed) % (all.n - MOST_TERMS);
            vc_buffer_clear(&query), vc_buffer_clear(&wanted), vc_buffer_clear(&got);
            for (size_t i = 0; i < n_terms; i++)
                terms[i] = write_term(&seed, &all.at[first + i], &query);
            scan(&all, terms, n_terms, &wanted);
            search(&seed, query.bytes, &got);
            cr_assert_str_eq(vc_buffer_data(&got), vc_buffer_data(&wanted), "seed %d: %s",
                             (int)first_seed, query.bytes);
            n_with_hits += wanted.n_bytes > 0;
        }
        cr_assert_gt(n_with_hits, 100);
        free(tsv);
        VC_VEC_FREE(all);
        vc_buffer_release(&text), vc_buffer_release(&query), vc_buffer_release(&wanted),
            vc_buffer_release(&got);
    }
}
