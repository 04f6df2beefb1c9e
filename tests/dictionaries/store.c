/* The stores of dictionaries: their format, and their place in the data folder. */
#include "tests/dictionaries/fixture.h"

#include <sqlite3.h>

TestSuite(store, .init = set_up, .fini = tear_down, .timeout = 60);

#define STORE "data/dictionaries/d.db"

static void run_sql(const char *sql) {
    sqlite3 *db = NULL;
    cr_assert_eq(sqlite3_open(STORE, &db), SQLITE_OK);
    cr_assert_eq(sqlite3_exec(db, sql, NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(db);
}

static const char *listed(void) {
    vc_buffer_clear(&out);
    OK(vc_dictionary_list(library, NULL, &out, &err));
    return out.bytes;
}

Test(store, format_1_still_opens) {
    cr_assert(mkdir("data", 0777) == 0 && mkdir("data/dictionaries", 0777) == 0);
    scratch_copy(SOURCE_ROOT "/tests/dictionaries/format-1.db", STORE);
    cr_expect_str_eq(listed(), "{\"dictionaries\":[{\"name\":\"d\",\"source\":\"cologne\","
                               "\"entries\":10,\"title\":\"d\"}]}\n");
    expect_entries("वनानि", NULL, "text", "वनं n. A stand of trees. Also a thicket.");
    expect_entries("dharmeṇa", NULL, "headword", "dharmmaḥ");
}

Test(store, a_newer_format_is_neither_read_nor_replaced) {
    OK(import("d", MADE_UP));
    run_sql("PRAGMA user_version = 2");
    uint64_t before = scratch_digest(STORE);
    expect_error(vc_define(lexicon, NULL, "agni", &out, &err), VC_ERR_VERSION, "d.db has format 2");
    expect_error(import("d", MADE_UP), VC_ERR_VERSION, "from a newer release");
    cr_expect_not_null(strstr(listed(), "\"error\":\"the dictionary"));
    cr_expect_eq(scratch_digest(STORE), before);
}

Test(store, a_damaged_one_is_named_and_can_be_imported_again) {
    OK(import("d", MADE_UP));
    cr_assert_eq(truncate(STORE, 5000), 0);
    expect_error(vc_define(lexicon, NULL, "agni", &out, &err), VC_ERR_FORMAT, "d.db is damaged");
    OK(import("d", MADE_UP));
    run_sql("UPDATE entry SET text = 'a' || char(27) || CAST(x'FF' AS TEXT) || 'b'");
    expect_entries("agni", NULL, "text", "ab");
}

Test(store, a_lexicon_of_the_same_name_is_another_thing) {
    const char *list = "lemma\tgrammar\tgloss\nṭippaka\tm\tfirst\n";
    OK(import("d", MADE_UP));
    expect_error(vc_library_delete(library, "d", &err), VC_ERR_NOT_FOUND, "no lexicon");
    OK(vc_library_put(library, "d", list, strlen(list), NULL, NULL, &err));
    OK(vc_dictionary_delete(library, "d", &err));
    cr_expect_str_eq(listed(), "{\"dictionaries\":[]}\n");
    expect_error(vc_dictionary_delete(library, "d", &err), VC_ERR_NOT_FOUND,
                 "no dictionary named d");
    scratch_copy("data/d.db", STORE);
    expect_error(vc_define(lexicon, NULL, "agni", &out, &err), VC_ERR_FORMAT,
                 "no dictionary's store");
}

Test(store, a_name_cannot_leave_the_folder) {
    expect_error(import("../d", MADE_UP), VC_ERR_ARGUMENT, "cannot name a dictionary");
    expect_error(vc_dictionary_delete(library, "../d", &err), VC_ERR_ARGUMENT, "cannot name");
}
