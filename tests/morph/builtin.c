/* The entries of data/lexicon/ are well formed, distinct, and enough. */
#include "base/intern.h"
#include "base/table.h"
#include "morph/grammar.h"
#include "morph/verb/verb.h"
#include "text/phoneme.h"
#include <criterion/criterion.h>
#include <stdio.h>

typedef struct {
    vc_grammar *grammar;
    vc_intern lemmas, roots, seen;
    size_t n_entries;
} census;

static census all;

static void set_up(void) {
    vc_error err;
    cr_assert_eq(vc_grammar_new(&all.grammar, &err), VC_OK, "%s", err.message);
}

static void tear_down(void) {
    vc_grammar_free(all.grammar);
    vc_intern_release(&all.lemmas);
    vc_intern_release(&all.roots);
    vc_intern_release(&all.seen);
}

TestSuite(builtin, .init = set_up, .fini = tear_down);

static void visit_all(vc_entry_fn *visit) {
    vc_error err;
    cr_assert_eq(vc_builtin_entries(visit, NULL, &err), VC_OK, "%s", err.message);
}

/* A lemma may have a value of its grammar once. Verbs of one class may differ in their parts. */
static vc_status refuse_duplicate(const vc_entry *entry, vc_error *err) {
    vc_buffer key = {0};
    bool distinct = true;
    for (const char *value = entry->grammar; *value;) {
        size_t n_bytes = strcspn(value, ","), n_before = all.seen.keys.n;
        vc_buffer_clear(&key);
        vc_buffer_printf(&key, "%s %.*s %s", entry->lemma, (int)n_bytes, value,
                         vc_is_verb(entry) ? entry->parts : "");
        vc_spell_nasals(key.bytes, strlen(entry->lemma));
        distinct &= vc_intern_add(&all.seen, key.bytes, key.n_bytes) == n_before;
        value += n_bytes + (value[n_bytes] == ',');
    }
    vc_buffer_release(&key);
    return distinct ? VC_OK : vc_fail(err, VC_ERR_INPUT, "%s is listed twice", entry->lemma);
}

static vc_status count_entry(void *context, const vc_entry *entry, vc_error *err) {
    (void)context;
    VC_TRY(vc_grammar_check(all.grammar, entry, err));
    VC_TRY(refuse_duplicate(entry, err));
    if (!*entry->gloss)
        return vc_fail(err, VC_ERR_INPUT, "%s has no gloss", entry->lemma);
    char root[VC_MAX_WORD + 1];
    vc_intern_add(&all.lemmas, entry->lemma, strlen(entry->lemma));
    bool has_class = entry->grammar[0] >= '1' && entry->grammar[0] <= '9';
    if (has_class && !vc_verb_split_root(entry, root, sizeof root))
        vc_intern_add(&all.roots, entry->lemma, strlen(entry->lemma));
    return VC_OK;
}

Test(builtin, the_entries_are_valid_distinct_and_many) {
    visit_all(count_entry);
    cr_expect_geq(all.lemmas.keys.n, 30000);
    cr_expect_geq(all.roots.keys.n, 600);
}

Test(builtin, a_repeated_or_malformed_entry_is_rejected) {
    cr_expect_eq(count_entry(NULL, &(vc_entry){"saNga", "m,n", "", "contact", 3}, NULL), VC_OK);
    cr_expect_neq(count_entry(NULL, &(vc_entry){"saMga", "n", "", "contact", 3}, NULL), VC_OK);
    cr_expect_neq(count_entry(NULL, &(vc_entry){"de va", "m", "", "god", 1}, NULL), VC_OK);
    cr_expect_neq(count_entry(NULL, &(vc_entry){"deva", "masc", "", "god", 1}, NULL), VC_OK);
    cr_expect_neq(count_entry(NULL, &(vc_entry){"deva", "m", "", "", 1}, NULL), VC_OK);
}

typedef struct {
    char previous[VC_MAX_WORD + 1];
    size_t n_rows;
} sorted_rows;

static vc_status expect_order(void *context, const vc_row *row, vc_error *err) {
    sorted_rows *rows = context;
    char lemma[VC_MAX_WORD + 1];
    if (!vc_from_iast(row->cells[0], lemma, sizeof lemma))
        return vc_fail(err, VC_ERR_FORMAT, "expected IAST");
    size_t i = 0;
    while (lemma[i] && lemma[i] == rows->previous[i])
        i++;
    if (rows->previous[i] &&
        (!lemma[i] || vc_phoneme_code(lemma[i]) < vc_phoneme_code(rows->previous[i])))
        return vc_fail(err, VC_ERR_FORMAT, "%s is out of alphabetical order", row->cells[0]);
    memcpy(rows->previous, lemma, sizeof lemma);
    rows->n_rows++;
    return VC_OK;
}

/* The files of words/ are one list, so this also finds a word that is in the wrong one. */
Test(builtin, the_files_are_in_alphabetical_order) {
    sorted_rows rows = {0};
    for (const vc_file *file = vc_data_files; file->name; file++) {
        if (strstr(file->name, "lexicon/") != file->name)
            continue;
        if (!strstr(file->name, "/words/") || !strstr(file[-1].name, "/words/"))
            rows.previous[0] = '\0';
        vc_error err;
        cr_expect_eq(vc_table_parse(file, expect_order, &rows, &err), VC_OK, "%s", err.message);
    }
    cr_expect_geq(rows.n_rows, 30000);
}

/* Gathers a bit for each gender of each part of speech that has a form. */
static vc_status note_form(void *context, const vc_form *form, vc_error *err) {
    (void)err;
    unsigned place = vc_tag_get(form->tag, VC_POS) * 4 + vc_tag_get(form->tag, VC_GENDER);
    *(uint64_t *)context |= (uint64_t)1 << place;
    return VC_OK;
}

static vc_status expect_forms(void *context, const vc_entry *entry, vc_error *err) {
    static const struct {
        const char *value;
        unsigned pos, genders;
        bool needs_all;
    } wanted[] = {
        {",m,", VC_NOUN, 1 << VC_MASC, true}, {",f,", VC_NOUN, 1 << VC_FEM, true},
        {",n,", VC_NOUN, 1 << VC_NEUT, true}, {",adj,", VC_ADJ, 1 << VC_MASC | 1 << VC_FEM, true},
        {",pron,", VC_PRON, 0xF, false},      {",num,", VC_NUM, 0xF, false},
        {",ind,", VC_ADV, 1, true},
    };
    (void)context;
    if (vc_is_verb(entry))
        return VC_OK;
    uint64_t given = 0;
    char values[64];
    snprintf(values, sizeof values, ",%s,", entry->grammar);
    VC_TRY(vc_grammar_inflect(all.grammar, entry, VC_PARADIGM, note_form, &given, err));
    for (size_t i = 0; i < VC_COUNT(wanted); i++) {
        unsigned found = given >> wanted[i].pos * 4 & wanted[i].genders;
        if (strstr(values, wanted[i].value) &&
            (wanted[i].needs_all ? found != wanted[i].genders : !found))
            cr_expect_fail("%s does not inflect as %s", entry->lemma, wanted[i].value);
    }
    all.n_entries++;
    return VC_OK;
}

Test(builtin, each_entry_inflects_in_each_of_its_genders) {
    visit_all(expect_forms);
    cr_expect_gt(all.n_entries, 0);
}
