#include "lexicon/store.h"
#include "base/hash.h"
#include "tests/scratch.h"

#include <sqlite3.h>

static char path[SCRATCH_PATH];
static vc_error err;

static void set_up(void) {
    scratch_make();
    scratch_path(path, "words.db");
}

TestSuite(store, .init = set_up, .fini = scratch_remove, .timeout = 120);

#define OK(call) cr_assert_eq(call, VC_OK, "%s", err.message)

static const vc_entry computer = {"saNgaRaka", "n", "", "computer'); DROP TABLE entry; --", 7};
static const vc_entry go = {"gam", "1P", "pres=gacCa", "to go", 1};

static vc_status print_entry(void *out, long long id, vc_source source, const vc_entry *entry,
                             vc_error *error) {
    vc_buffer_printf(out, "%lld %d %s|%s|%s|%s|%u\n", id, source, entry->lemma, entry->grammar,
                     entry->parts, entry->gloss, entry->band);
    return vc_buffer_status(out, error);
}

static vc_status print_attested(void *out, const vc_attested *word, vc_error *error) {
    vc_buffer_printf(out, "%s %s %s %s %u\n", word->form, word->lemma, word->pos, word->feats,
                     word->count);
    return vc_buffer_status(out, error);
}

static vc_status print_sentence(void *out, const vc_corpus_sentence *sentence, vc_error *error) {
    vc_buffer_printf(out, "%u.%u %s", sentence->work, sentence->chapter, sentence->text);
    for (size_t i = 0; i < sentence->n_words; i++)
        vc_buffer_printf(out, " %u", sentence->words[i]);
    vc_buffer_putc(out, '\n');
    return vc_buffer_status(out, error);
}

static vc_status print_store(const char *file, vc_buffer *out) {
    vc_store *store = NULL;
    vc_status status = vc_store_open(file, VC_STORE_READ, &store, &err);
    if (status == VC_OK)
        status = vc_store_entries(store, print_entry, out, &err);
    if (status == VC_OK)
        status = vc_store_attested(store, print_attested, out, &err);
    if (status == VC_OK)
        status = vc_store_sentences(store, print_sentence, out, &err);
    if (status == VC_OK)
        status = vc_store_get_model(store, "note", out, &err);
    vc_store_close(store);
    return status;
}

static void assert_holds(const char *file, const char *expected) {
    vc_buffer out = {0};
    OK(print_store(file, &out));
    cr_assert_str_eq(vc_buffer_data(&out), expected);
    vc_buffer_release(&out);
}

static void assert_refused(vc_status expected) {
    vc_buffer out = {0};
    cr_assert_eq(print_store(path, &out), expected, "%s", err.message);
    cr_assert_not_null(strstr(err.message, path), "%s", err.message);
    vc_buffer_release(&out);
}

static const char sample[] = "1 0 saNgaRaka|n||computer'); DROP TABLE entry; --|7\n"
                             "2 1 gam|1P|pres=gacCa|to go|1\n"
                             "3 2 aMSa|m|||0\n"
                             "tat tad PRON Case=Acc|Gender=Neut|Number=Sing 2\n"
                             "SrutvA Sru VERB VerbForm=Conv 1\n"
                             "0.0 tacCrutvA 0 1\n"
                             "1.3 tat 0\n"
                             "bytes";

static void write_sample(void) {
    vc_store *store = NULL;
    const vc_attested words[] = {{"tat", "tad", "PRON", "Case=Acc|Gender=Neut|Number=Sing", 2},
                                 {"SrutvA", "Sru", "VERB", "VerbForm=Conv", 1}};
    const uint32_t ids[] = {0, 1};
    OK(vc_store_open(path, VC_STORE_CREATE, &store, &err));
    OK(vc_store_add_entry(store, VC_SOURCE_LIST, &computer, NULL, &err));
    OK(vc_store_add_entry(store, VC_SOURCE_DCS, &go, NULL, &err));
    OK(vc_store_add_entry(store, VC_SOURCE_MW, &(vc_entry){"aMSa", "m", "", "", 0}, NULL, &err));
    OK(vc_store_add_attested(store, &words[0], &err));
    OK(vc_store_add_attested(store, &words[1], &err));
    OK(vc_store_add_sentence(store, &(vc_corpus_sentence){0, 0, "tacCrutvA", ids, 2}, &err));
    OK(vc_store_add_sentence(store, &(vc_corpus_sentence){1, 3, "tat", ids, 1}, &err));
    OK(vc_store_put_model(store, "note", "bytes", 5, &err));
    OK(vc_store_set_extends(store, "builtin", &err));
    OK(vc_store_commit(store, &err));
    vc_store_close(store);
}

static void edit(const char *sql) {
    sqlite3 *db = NULL;
    cr_assert_eq(sqlite3_open(path, &db), SQLITE_OK);
    cr_assert_eq(sqlite3_exec(db, sql, NULL, NULL, NULL), SQLITE_OK);
    sqlite3_close(db);
}

static uint64_t revision(void) {
    vc_store *store = NULL;
    OK(vc_store_open(path, VC_STORE_READ, &store, &err));
    uint64_t value = vc_store_revision(store);
    vc_store_close(store);
    return value;
}

Test(store, gives_back_what_was_committed_from_a_single_file) {
    write_sample();
    assert_holds(path, sample);
    scratch_assert_files("words.db");
}

/* The fixture is what write_sample made with release 0.1.0. Never write it again. */
Test(store, opens_the_fixture_of_format_1) {
    scratch_copy(SOURCE_ROOT "/tests/lexicon/format-1.db", path);
    assert_holds(path, sample);
}

Test(store, closing_without_a_commit_changes_nothing) {
    write_sample();
    uint64_t before = revision();
    vc_store *store = NULL;
    OK(vc_store_open(path, VC_STORE_WRITE, &store, &err));
    OK(vc_store_clear(store, VC_SOURCE_DCS, &err));
    vc_store_close(store);
    assert_holds(path, sample);
    cr_assert_eq(revision(), before);
}

Test(store, the_revision_follows_commits_and_edits_by_other_tools) {
    write_sample();
    uint64_t first = revision();
    vc_store *store = NULL;
    OK(vc_store_open(path, VC_STORE_WRITE, &store, &err));
    OK(vc_store_commit(store, &err));
    uint64_t second = vc_store_revision(store);
    vc_store_close(store);
    cr_assert_neq(second, first);
    cr_assert_eq(revision(), second);
    edit("UPDATE entry SET gloss = 'share' WHERE id = 3");
    cr_assert_neq(revision(), second);
}

Test(store, a_draft_changes_apart_from_its_original_and_reuses_no_id) {
    write_sample();
    char draft_path[SCRATCH_PATH];
    vc_store *original = NULL, *draft = NULL;
    OK(vc_store_open(path, VC_STORE_READ, &original, &err));
    OK(vc_store_draft(original, scratch_path(draft_path, "draft"), &draft, &err));
    cr_assert_str_eq(vc_store_extends(draft), "builtin");
    OK(vc_store_clear(draft, VC_SOURCE_DCS, &err));
    OK(vc_store_clear(draft, VC_SOURCE_MW, &err));
    OK(vc_store_remove_entry(draft, 1, &err));
    cr_assert_eq(vc_store_remove_entry(draft, 1, &err), VC_ERR_NOT_FOUND);
    OK(vc_store_add_entry(draft, VC_SOURCE_LIST, &go, NULL, &err));
    OK(vc_store_copy_models(draft, original, &err));
    OK(vc_store_commit(draft, &err));
    vc_store_close(draft);
    vc_store_close(original);
    assert_holds(draft_path, "4 0 gam|1P|pres=gacCa|to go|1\nbytes");
    assert_holds(path, sample);
}

Test(store, a_newer_one_is_refused_untouched) {
    write_sample();
    edit("PRAGMA user_version = 3; PRAGMA journal_mode = WAL");
    uint64_t before = scratch_digest(path);
    for (vc_store_mode mode = VC_STORE_READ; mode <= VC_STORE_CREATE; mode++) {
        vc_store *store = NULL;
        cr_assert_eq(vc_store_open(path, mode, &store, &err), VC_ERR_VERSION);
    }
    cr_assert_eq(scratch_digest(path), before);
    scratch_assert_files("words.db");
}

Test(store, what_is_no_store_is_refused_by_name) {
    assert_refused(VC_ERR_NOT_FOUND);
    scratch_write(path, "", 0);
    assert_refused(VC_ERR_FORMAT);
    edit("CREATE TABLE other (x)");
    assert_refused(VC_ERR_FORMAT);
    scratch_write(path, sample, sizeof sample);
    assert_refused(VC_ERR_FORMAT);
}

Test(store, a_row_that_makes_no_sense_is_damage) {
    const char *edits[] = {"UPDATE entry SET band = 9",
                           "UPDATE entry SET gloss = CAST(x'ff' AS TEXT)",
                           "UPDATE sentence SET words = x'02000000'",
                           "UPDATE sentence SET words = x'00'",
                           "DELETE FROM attested WHERE id = 1",
                           "DELETE FROM lexicon",
                           "DROP TABLE model"};
    for (size_t i = 0; i < sizeof edits / sizeof *edits; i++) {
        write_sample();
        edit(edits[i]);
        assert_refused(VC_ERR_FORMAT);
        unlink(path);
    }
}

Test(store, a_file_that_is_cut_short_is_damage) {
    write_sample();
    for (off_t n_bytes = 20000; n_bytes > 0; n_bytes -= 1990) {
        cr_assert_eq(truncate(path, n_bytes), 0);
        assert_refused(VC_ERR_FORMAT);
    }
}
