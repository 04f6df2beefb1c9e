#include "corpus/import/list/list.h"
#include "base/hash.h"
#include "base/vec.h"

#include <criterion/criterion.h>

static vc_grammar *grammar;
static vc_buffer seen;
static vc_error err;
static vc_list_notes notes;

static void set_up(void) {
    cr_assert_eq(vc_grammar_new(&grammar, &err), VC_OK, "%s", err.message);
}

static void tear_down(void) {
    vc_grammar_free(grammar);
    vc_buffer_release(&seen);
    vc_list_notes_release(&notes);
}

TestSuite(list, .init = set_up, .fini = tear_down, .timeout = 120);

static vc_status print_entry(void *out, const vc_entry *entry, vc_error *error) {
    vc_buffer_printf(out, "%s|%s|%s|%u|%s\n", entry->lemma, entry->grammar, entry->gloss,
                     entry->band, entry->parts);
    return vc_buffer_status(out, error);
}

static vc_status read_list(vc_list list) {
    vc_buffer_clear(&seen);
    vc_list_notes_release(&notes);
    notes = (vc_list_notes){0};
    list.name = "words.tsv";
    list.n_bytes = list.n_bytes ? list.n_bytes : strlen(list.bytes);
    VC_TRY(vc_list_read(&list, grammar, print_entry, &seen, &notes, &err));
    return vc_list_fail_on_faults(&notes, &err);
}

static void assert_list(vc_list list, const char *expected) {
    cr_assert_eq(read_list(list), VC_OK, "%s\n%s", list.bytes, err.message);
    cr_assert_str_eq(vc_buffer_data(&seen), expected, "%s\ngave %s", list.bytes,
                     vc_buffer_data(&seen));
}

static void assert_reads(const char *text, const char *expected) {
    assert_list((vc_list){.bytes = text}, expected);
}

static const char two_words[] = "saNgaRaka|n|computer|0|\nlaB|1Ā|take, get|0|\n";

Test(list, every_layout_gives_the_same_entries) {
    const char *layouts[] = {
        "lemma\tgrammar\tgloss\nsaṅgaṇaka\tn\tcomputer\nlabh\t1Ā\ttake, get\n",
        "lemma,grammar,gloss\r\nsaṅgaṇaka,n,computer\r\nlabh,1Ā,\"take, get\"",
        "sep=;\rGLOSS;Lemma;Grammar\rcomputer;saṅgaṇaka;N.\rtake, get;labh;1a\r",
        "\uFEFF[My words], 2024\n\n\"lemma\" , \"grammar\",gloss,,\n,,,,\n"
        " saṅgaṇaka\u00A0, n ,computer,,\n\n labh ,1 A, \"take,\r\nget\" \n,,\n",
        "# mine\nid\tlemma\t#note\tgrammar\tgloss\n# nouns\n7\tसङ्गणक\tnew\tn\tcomputer\n"
        "9\tলভ্\t\t1A\u0304\ttake, get\n",
        "[{\"lemma\":\"Saṅgaṇaka\",\"grammar\":\"n\",\"gloss\":\"computer\",\"band\":null},\n"
        " {\"lemma\":\"labh\",\"grammar\":\"1A\",\"gloss\":\"take, get\",\"id\":4}]",
        "{\"entries\":[{\"lemma\":\"san\u0307gan\u0323aka\",\"grammar\":\"n\",\"gloss\":"
        "\"computer\"},"
        "{\"lemma\":\"labh\",\"grammar\":\"1Ā\",\"gloss\":\"take, get\",\"band\":0}],\"total\":2}",
    };
    for (size_t i = 0; i < VC_COUNT(layouts); i++)
        assert_reads(layouts[i], two_words);
}

Test(list, may_be_one_object_or_have_no_rows) {
    assert_reads("{\"lemma\":\"deva\",\"grammar\":\"m\",\"band\":3}", "deva|m||3|\n");
    assert_reads("lemma\tgrammar", "");
    assert_reads("[]", "");
}

Test(list, columns_that_are_not_ours_are_skipped_and_named) {
    assert_reads("Remarks,lemma,grammar,#mine,Part of speech\n#1 in my notes,deva,m,x,noun\n",
                 "deva|m||0|\n");
    cr_assert_str_eq(notes.skipped.bytes, "\"Remarks\",\"Part of speech\"");
}

Test(list, may_be_utf16_or_a_named_encoding) {
    static const char little[] = "l\0e\0m\0m\0a\0,\0g\0r\0a\0m\0m\0a\0r\0\n\0r\0\1\1m\0a\0,\0m\0";
    assert_list((vc_list){.bytes = little, .n_bytes = sizeof little - 1}, "rAma|m||0|\n");
    const char *latin = "lemma;grammar;gloss\ndeva;m;G\xF6tter\n";
    assert_list((vc_list){.bytes = latin, .encoding = "windows-1252"}, "deva|m|Götter|0|\n");
    cr_assert_eq(read_list((vc_list){.bytes = latin}), VC_ERR_INPUT);
    cr_assert_eq(err.line, 2);
}

Test(list, ascii_is_iast_unless_its_letters_or_the_user_say_otherwise) {
    assert_reads("lemma,grammar\nBharata,m\nDEVA,m\n", "Barata|m||0|\ndeva|m||0|\n");
    cr_assert_null(notes.scheme);
    assert_reads("lemma,grammar\nkRSNa,m\nbhakti,f\nziva,m\n",
                 "kfzRa|m||0|\nBakti|f||0|\nSiva|m||0|\n");
    cr_assert_str_eq(notes.scheme, "hk");
    assert_reads("lemma,grammar\nkfzRa,m\nBakti,f\n", "kfzRa|m||0|\nBakti|f||0|\n");
    cr_assert_str_eq(notes.scheme, "slp1");
    assert_list((vc_list){.bytes = "lemma,grammar\nBakti,f\nदेव,m\n", .scheme = "slp1"},
                "Bakti|f||0|\ndeva|m||0|\n");
}

Test(list, parts_are_read_in_any_script_and_keep_their_keys) {
    assert_reads("lemma\tgrammar\tparts\tband\nबहु\tadj\tfem=बहु,बह्वी\t2\nprāp\tv\tsplit=pra-āp\n",
                 "bahu|adj||2|fem=bahu,bahvI\nprAp|v||0|split=pra-Ap\n");
}

Test(list, a_lone_quote_in_tsv_is_text_and_swallows_no_row) {
    assert_reads("lemma\tgrammar\tgloss\ndeva\tm\t\"god\nnara\tm\tman\"\naja\tm\t\"a\" goat\n",
                 "deva|m|\"god|0|\nnara|m|man\"|0|\naja|m|\"a\" goat|0|\n");
}

Test(list, a_bad_row_names_its_line_column_and_field) {
    const struct {
        const char *text;
        size_t line, column;
        const char *field;
    } cases[] = {
        {"lemma\tgrammar\ndeva\tm\n\nnara\tmasc\n", 4, 2, "grammar"},
        {"title\r\ngrammar,lemma\r\nm,two words\r\n", 3, 2, "lemma"},
        {"lemma,grammar,gloss\ndeva,m,\"a\nb\"\ngam,11P\n", 4, 2, "grammar"},
        {"lemma,grammar\n,m\n", 2, 1, "lemma"},
        {"lemma,grammar\ndeva\n", 2, 2, "grammar"},
        {"lemma,grammar\ndeva,m f\n", 2, 2, "grammar"},
        {"lemma,grammar\nबऽहु,adj\n", 2, 1, "lemma"},
        {"lemma,grammar,parts\nbahu,adj,fem=बऽह्वी\n", 2, 3, "parts"},
        {"lemma,grammar\nshiva,m\n", 2, 1, "lemma"},
        {"lemma,grammar,band\ndeva,m,9\n", 2, 3, "band"},
        {"lemma,grammar,parts\ndeva,m,colour=nīla\n", 2, 3, "parts"},
        {"lemma,grammar,gloss\ndeva,m,\x1b[0m\n", 2, 3, "gloss"},
        {"lemma,grammar,gloss\ndeva,m,god, king\n", 2, 4, ""},
        {"lemma,grammar,gloss\ndeva,m,\"god\nnara,m,man\n", 2, 3, ""},
        {"lemma,grammar,glos\n", 1, 3, "glos"},
        {"lemma,grammar,Lemma\n", 1, 3, "Lemma"},
        {"lemma,gloss\ndeva,god\n", 1, 0, "grammar"},
        {"deva,m\n", 1, 0, ""},
        {"", 1, 0, ""},
    };
    for (size_t i = 0; i < VC_COUNT(cases); i++) {
        cr_assert_eq(read_list((vc_list){.bytes = cases[i].text}), VC_ERR_INPUT, "%s",
                     cases[i].text);
        cr_expect(err.line == cases[i].line && err.column == cases[i].column &&
                      strcmp(err.field, cases[i].field) == 0 &&
                      strstr(err.message, "words.tsv: ") == err.message &&
                      strstr(err.message, "line "),
                  "%s\n%s", cases[i].text, err.message);
    }
}

Test(list, bad_json_names_its_entry_or_its_line) {
    const char *cases[][2] = {
        {"[{\"lemma\":\"deva\",\"grammar\":\"m\"},{\"lemma\":\"nara\"}]", "entry 2 (grammar): "},
        {"[{\"lemma\":5}]", "entry 1 (lemma): expected a string"},
        {"{\"lemma\":\"deva\",\"grammar\":\"m\",\"glos\":\"\"}", "entry 1 (glos): "},
        {"[[]]", "entry 1: expected an object"},
        {"{\"entries\":[],\"extends\":\"full\"}", "extends: expected only"},
        {"[\n{\"lemma\":}]", "line 2, column "},
    };
    for (size_t i = 0; i < VC_COUNT(cases); i++) {
        cr_assert_eq(read_list((vc_list){.bytes = cases[i][0]}), VC_ERR_INPUT);
        cr_expect_not_null(strstr(err.message, cases[i][1]), "%s", err.message);
    }
}

Test(list, a_cell_has_at_most_2000_bytes) {
    vc_buffer text = {0};
    vc_buffer_printf(&text, "lemma,grammar,gloss\ndeva,m,%02000d", 0);
    cr_assert_eq(read_list((vc_list){.bytes = text.bytes}), VC_OK);
    vc_buffer_putc(&text, '0');
    cr_assert_eq(read_list((vc_list){.bytes = text.bytes}), VC_ERR_INPUT);
    vc_buffer_release(&text);
}

Test(list, an_exported_formula_stays_text) {
    vc_list_write_entry(&(vc_entry){"deva", "m", "", "=1+1", 0}, '\t', &seen);
    vc_list_write_entry(&(vc_entry){"deva", "m", "", "-ness, @x", 2}, ',', &seen);
    cr_assert_str_eq(seen.bytes, "deva\tm\t'=1+1\t\t\ndeva,m,\"'-ness, @x\",2,\n");
}

typedef struct {
    char separator;
    vc_buffer list, expected;
} export;

static vc_status export_entry(void *context, const vc_entry *entry, vc_error *error) {
    export *self = context;
    vc_list_write_entry(entry, self->separator, &self->list);
    return print_entry(&self->expected, entry, error);
}

static void export_random_entries(export *self, uint64_t seed) {
    static const char *const pieces[] = {"=", "+", "-", "@", "'", "\"", ",", ";", "#", "a b", "ā"};
    static const char *const lemmas[] = {"prauga", "titau", "vAkhasta", "mILha",
                                         "reLa",   "kxpta", "aMSa"};
    for (int i = 0; i < 2000; i++) {
        vc_buffer gloss = {0};
        for (uint64_t n_pieces = vc_random(&seed) % 5; n_pieces > 0; n_pieces--)
            vc_buffer_puts(&gloss, pieces[vc_random(&seed) % VC_COUNT(pieces)]);
        vc_entry entry = {lemmas[vc_random(&seed) % VC_COUNT(lemmas)], "m,n", "",
                          vc_buffer_data(&gloss), vc_random(&seed) % 9};
        export_entry(self, &entry, NULL);
        vc_buffer_release(&gloss);
    }
}

static void assert_same_lines(const char *got, const char *expected) {
    while (*got || *expected) {
        int length = (int)strcspn(expected, "\n") + 1;
        cr_assert(strncmp(got, expected, length) == 0, "%.*s is not %.*s", length, got, length,
                  expected);
        got += length;
        expected += length;
    }
}

Test(list, the_builtin_entries_and_random_ones_come_back_from_an_export) {
    for (const char *separator = "\t,"; *separator; separator++) {
        export self = {.separator = *separator};
        vc_list_write_header(*separator, &self.list);
        export_random_entries(&self, 1);
        cr_assert_eq(vc_builtin_entries(export_entry, &self, &err), VC_OK);
        cr_assert_eq(read_list((vc_list){.bytes = self.list.bytes}), VC_OK, "%s", err.message);
        assert_same_lines(seen.bytes, self.expected.bytes);
        vc_buffer_release(&self.list);
        vc_buffer_release(&self.expected);
    }
}
