/* merge.c - rows that a lexicon already has, and the report of bad rows. */
#include "tests/library/fixture.h"

TestSuite(merge, .init = fixture_set_up, .fini = fixture_tear_down, .timeout = 120);

#define HEADER "lemma,grammar,gloss,band,parts\n"

static void expect_added(const char *rows, const char *counts, const char *ids) {
    char list[512];
    snprintf(list, sizeof list, HEADER "%s", rows);
    vc_buffer_clear(&out);
    OK(vc_library_add(library, "mine", list, strlen(list), NULL, &out, &err));
    HOLDS(out.bytes, counts);
    HOLDS(out.bytes, ids);
}

static void expect_rows(const char *rows) {
    const char *found = entries("mine", "format", "csv") + strlen(HEADER);
    cr_expect_str_eq(found, rows, "%s", found);
}

#define COUNTS(added, updated, unchanged)                                                          \
    "\"added\":" #added ",\"updated\":" #updated ",\"unchanged\":" #unchanged ","

Test(merge, the_same_row_twice_is_one_entry_in_any_script) {
    OK(put("mine", HEADER, NULL));
    expect_added("deva,m,god\nnara,m,man\nदेव,M.,god\n", COUNTS(2, 0, 1), "[1,2,1]");
    expect_added("nara,m,man\naja,m,goat\n", COUNTS(1, 0, 1), "[2,3]");
    expect_rows("deva,m,god,,\nnara,m,man,,\naja,m,goat,,\n");
}

Test(merge, a_new_gloss_or_band_replaces_the_old_and_an_empty_one_does_not) {
    OK(put("mine", HEADER "deva,m,god,2\nnara,m,man,3\naja,m,,4\n", NULL));
    expect_added("deva,m,deity\nnara,m,man,5\naja,m,goat\n", COUNTS(0, 3, 0), "[1,2,3]");
    expect_added("deva,m\nnara,m,,6\n", COUNTS(0, 1, 1), "[1,2]");
    expect_rows("deva,m,deity,2,\nnara,m,man,6,\naja,m,goat,4,\n");
}

Test(merge, homonyms_and_other_grammars_are_all_kept) {
    const char *rows =
        "hari,m,lion,,\nhari,m,monkey,,\nhari,adj,tawny,,\nhari,adj,tawny,,fem=harī\n";
    OK(put("mine", HEADER, NULL));
    expect_added(rows, COUNTS(4, 0, 0), "[1,2,3,4]");
    expect_added(rows, COUNTS(0, 0, 4), "[1,2,3,4]");
    expect_added("hari,m,ape\nhari,m,lion\n", COUNTS(0, 1, 1), "[2,1]");
    expect_added("hari,m,horse\n", COUNTS(1, 0, 0), "[5]"); /* it might replace either */
    expect_added("hari,adj,green\nhari,adj,tawny\n", COUNTS(1, 0, 1), "[6,3]");
    expect_rows("hari,m,lion,,\nhari,m,ape,,\nhari,adj,tawny,,\nhari,adj,tawny,,fem=harī\n"
                "hari,m,horse,,\nhari,adj,green,,\n");
}

Test(merge, the_error_numbers_every_bad_row_and_the_report_has_them_if_asked) {
    const char *list = HEADER "deva,q\nnara,m,\"a\nb\"\n\n,m\n";
    FAILS(vc_library_put(library, "mine", list, strlen(list), NULL, &out, &err), VC_ERR_INPUT);
    HOLDS(err.message, "line 2, column 2 (grammar): ");
    HOLDS(err.message, "(2 bad rows: 2, 5)");
    cr_expect(err.line == 2 && err.column == 2 && out.n_bytes == 0);

    vc_options *options = vc_options_new();
    OK(vc_options_set(options, "bad-rows", "true", &err));
    FAILS(vc_library_put(library, "mine", list, strlen(list), options, &out, &err), VC_ERR_INPUT);
    HOLDS(out.bytes, "{\"row\":5,\"line\":6,\"column\":1,\"field\":\"lemma\",\"detail\":\"row 5 ");
    HOLDS(out.bytes, "],\"more_errors\":0}\n");
    vc_options_free(options);
}

Test(merge, each_page_of_the_builtin_entries_imports_as_json) {
    enum { PAGE = 1000 };
    vc_options *options = vc_options_new();
    vc_buffer page = {0};
    OK(vc_options_set(options, "limit", "1000", &err));
    OK(vc_options_set(options, "compile", "false", &err));
    OK(put("mine", HEADER, NULL));
    for (size_t offset = 0; !strstr(vc_buffer_data(&page), "\"entries\":[]"); offset += PAGE) {
        char number[32];
        snprintf(number, sizeof number, "%zu", offset);
        OK(vc_options_set(options, "offset", number, &err));
        vc_buffer_clear(&page);
        OK(vc_library_entries(library, "builtin", options, &page, &err));
        OK(vc_library_add(library, "mine", page.bytes, page.n_bytes, options, NULL, &err));
    }
    vc_buffer_clear(&page);
    vc_buffer_puts(&page, entries("builtin", "format", "tsv"));
    cr_expect(strcmp(page.bytes, entries("mine", "format", "tsv")) == 0);
    vc_buffer_release(&page);
    vc_options_free(options);
}
