/* Creating, changing, chaining and describing the lexicons of a library. */
#include "segmenter/layer/tuning.h"
#include "tests/library/fixture.h"

#include <jansson.h>

TestSuite(library, .init = fixture_set_up, .fini = fixture_tear_down, .timeout = 600);

static const char *describe(const char *name) {
    vc_buffer_clear(&out);
    OK(vc_library_describe(library, name, NULL, &out, &err));
    json_t *parsed = json_loads(out.bytes, JSON_REJECT_DUPLICATES, NULL);
    cr_assert_not_null(parsed, "%s", out.bytes);
    json_decref(parsed);
    return out.bytes;
}

static vc_status try_to_open(const char *name) {
    vc_lexicon *lexicon = NULL;
    vc_status status = vc_lexicon_open(library, name, &lexicon, &err);
    vc_lexicon_close(lexicon);
    return status;
}

/* Without compiling, which for a base lexicon takes in all the built-in entries. */
static vc_status import(const char *name, const char *kind, const char *file, const char *text) {
    char path[SCRATCH_PATH];
    const char *paths[] = {scratch_path(path, file)};
    scratch_write(path, text, strlen(text));
    vc_options *options = vc_options_new();
    vc_options_set(options, "compile", "false", NULL);
    vc_status status = vc_library_import(library, name, kind, paths, 1, options, NULL, &err);
    vc_options_free(options);
    unlink(path);
    return status;
}

Test(library, an_empty_folder_has_the_builtin_lexicon_and_stays_empty) {
    cr_assert(knows(NULL, "deva"));
    HOLDS(describe(NULL),
          "{\"name\":\"builtin\",\"extends\":null,\"read_only\":true,\"default\":true");
    HOLDS(entries("builtin", "search", "देव"), "\"lemma\":\"deva\"");
    FAILS(try_to_open("mine"), VC_ERR_NOT_FOUND);
    FAILS(add("mine", LIST_A), VC_ERR_NOT_FOUND);
    FAILS(vc_library_delete(library, "mine", &err), VC_ERR_NOT_FOUND);
    FAILS(put("builtin", LIST_A, NULL), VC_ERR_READ_ONLY);
    FAILS(vc_library_delete(library, "builtin", &err), VC_ERR_READ_ONLY);
    scratch_assert_files("");
}

Test(library, a_folder_is_made_by_the_first_change) {
    char path[SCRATCH_PATH];
    vc_library_close(library);
    OK(vc_library_open(scratch_path(path, "a/b"), &library, &err));
    HOLDS(describe(NULL), "\"default\":\"builtin\"");
    scratch_assert_files("");
    OK(put("mine", LIST_A, NULL));
    cr_assert_eq(access(scratch_path(path, "a/b/mine.db"), F_OK), 0);
}

Test(library, a_name_cannot_leave_the_folder) {
    const char *names[] = {
        "",    "..", "../x",
        "a/b", ".x", "-x",
        "a b", "ā",  "a1234567890123456789012345678901234567890123456789012345678901234"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        FAILS(try_to_open(names[i]), VC_ERR_ARGUMENT);
        FAILS(put(names[i], LIST_A, NULL), VC_ERR_ARGUMENT);
        FAILS(put("mine", LIST_A, names[i]), VC_ERR_ARGUMENT);
        FAILS(vc_library_delete(library, names[i], &err), VC_ERR_ARGUMENT);
        FAILS(vc_library_entries(library, names[i], NULL, &out, &err), VC_ERR_ARGUMENT);
    }
    FAILS(put("none", LIST_A, NULL), VC_ERR_ARGUMENT);
    scratch_assert_files("");
}

Test(library, an_added_word_is_inflected_and_live_at_once) {
    OK(vc_library_put(library, "mine", LIST_A, strlen(LIST_A), NULL, &out, &err));
    char expected[256];
    vc_lexicon *lexicon = NULL;
    OK(vc_lexicon_open(library, "mine", &lexicon, &err));
    snprintf(expected, sizeof expected,
             "{\"name\":\"mine\",\"created\":true,\"entries\":1,\"added\":1,\"updated\":0,"
             "\"unchanged\":0,"
             "\"revision\":\"%016llx\",\"ids\":[1]}\n",
             (unsigned long long)vc_lexicon_top(lexicon)->revision);
    cr_assert_str_eq(out.bytes, expected);
    scratch_assert_files("mine.db mine.img");
    vc_buffer_clear(&out);
    OK(vc_analyze(lexicon, NULL, "ṭippakebhyaḥ", &out, &err));
    HOLDS(out.bytes, "\"first\"");
    cr_assert(lexicon_knows(lexicon, "deva"));
    vc_lexicon_close(lexicon);
}

Test(library, an_open_lexicon_stays_as_it_was_and_is_shared_until_it_changes) {
    vc_lexicon *first = NULL, *again = NULL;
    OK(put("mine", LIST_A, NULL));
    OK(vc_lexicon_open(library, "mine", &first, &err));
    OK(vc_lexicon_open(library, "mine", &again, &err));
    cr_assert_eq(again, first);
    vc_lexicon_close(again);
    OK(put("mine", LIST_B, NULL));
    cr_assert(knows("mine", WORD_B) && !knows("mine", WORD_A));
    OK(vc_library_delete(library, "mine", &err));
    cr_assert(lexicon_knows(first, WORD_A) && !lexicon_knows(first, WORD_B));
    vc_lexicon_close(first);
    scratch_assert_files("");
}

Test(library, a_change_through_another_library_shows_at_once) {
    vc_library *other = NULL;
    OK(vc_library_open(scratch, &other, &err));
    for (int i = 0; i < 6; i++) {
        const char *list = i % 2 ? LIST_A : LIST_B;
        OK(vc_library_put(other, "full", list, strlen(list), NULL, NULL, &err));
        cr_assert_eq(knows(NULL, WORD_A), i % 2);
    }
    OK(vc_library_delete(other, "full", &err));
    cr_assert_not(knows(NULL, WORD_A));
    FAILS(try_to_open("full"), VC_ERR_NOT_FOUND);
    vc_library_close(other);
}

Test(library, entries_are_searched_paged_and_exported_and_no_id_comes_twice) {
    OK(put("mine", LIST_A, NULL));
    OK(put("mine", "lemma,grammar,gloss,band\nsaṃgaṇaka,n,A Computer,7\nṭippaka,m,50%,\n", NULL));
    OK(vc_library_remove(library, "mine", 3, &err));
    FAILS(vc_library_remove(library, "mine", 3, &err), VC_ERR_NOT_FOUND);
    cr_assert_not(knows("mine", WORD_A));
    OK(add("mine", LIST_B));
    cr_assert_str_eq(
        entries("mine", "offset", "1"),
        "{\"entries\":[{\"id\":4,\"lemma\":\"ḍullaka\",\"grammar\":\"n\",\"gloss\":"
        "\"second\",\"band\":0,\"parts\":\"\"}],\"total\":2,\"offset\":1,\"limit\":50}\n");
    HOLDS(entries("mine", "limit", "1"), "\"band\":7,\"parts\":\"\"}],\"total\":2");
    HOLDS(entries("mine", "search", "सङ्ग"), "\"total\":1");
    HOLDS(entries("mine", "search", "saṃ"), "\"total\":1");
    HOLDS(entries("mine", "search", "compu"), "\"total\":1");
    HOLDS(entries("mine", "search", "%"), "\"total\":0");
    cr_assert_str_eq(entries("mine", "format", "csv"), "lemma,grammar,gloss,band,parts\n"
                                                       "saṃgaṇaka,n,A Computer,7,\n"
                                                       "ḍullaka,n,second,,\n");
}

Test(library, those_that_extend_a_lexicon_follow_it_and_hold_it_in_place) {
    OK(put("full", LIST_A, NULL));
    OK(put("mine", "[]", NULL));
    HOLDS(describe("full"), "\"extends\":\"builtin\"");
    HOLDS(describe("mine"), "\"extends\":\"full\"");
    cr_assert(knows("mine", WORD_A) && !knows("mine", WORD_B));
    OK(add("full", LIST_B));
    cr_assert(knows("mine", WORD_B));
    FAILS(vc_library_delete(library, "full", &err), VC_ERR_CONFLICT);
    HOLDS(err.message, "mine");
    OK(put("mine", "[]", "builtin"));
    OK(put("mine", "[]", NULL));
    cr_assert_not(knows("mine", WORD_A));
    OK(vc_library_delete(library, "full", &err));
}

Test(library, a_chain_has_no_cycle_no_gap_and_at_most_eight_layers) {
    FAILS(put("a", LIST_A, "a"), VC_ERR_ARGUMENT);
    FAILS(put("a", LIST_A, "missing"), VC_ERR_NOT_FOUND);
    cr_assert_str_eq(err.field, "extends");
    OK(put("a", LIST_A, NULL));
    for (int name = 'b'; name <= 'g'; name++)
        OK(put((char[]){(char)name, 0}, "[]", (char[]){(char)(name - 1), 0}));
    cr_assert(knows("g", WORD_A));
    FAILS(put("h", "[]", "g"), VC_ERR_LIMIT);
    OK(put("x", "[]", NULL));
    FAILS(put("a", "[]", "x"), VC_ERR_LIMIT);
    OK(vc_library_delete(library, "g", &err));
    OK(put("a", "[]", "x"));
    FAILS(put("e", "[]", "f"), VC_ERR_ARGUMENT);
}

Test(library, more_lexicons_than_it_caches_all_open) {
    char name[16];
    for (int i = 0; i < 70; i++) {
        snprintf(name, sizeof name, "n%d", i);
        OK(put(name, i % 2 ? LIST_A : LIST_B, NULL));
        cr_assert_eq(knows(name, WORD_A), i % 2);
    }
    cr_assert(knows("n1", WORD_A));
}

static const char conllu[] = "# text = rāmo gacchati\n"
                             "1\trāmo\trāma\tNOUN\t_\tCase=Nom|Gender=Masc|Number=Sing\t_\t_\t_\t"
                             "Unsandhied=rāmaḥ\n"
                             "2\tgacchati\tgam\tVERB\t_\tTense=Pres|Mood=Ind|Person=3|Number=Sing"
                             "\t_\t_\t_\tUnsandhied=gacchati\n\n";

Test(library, each_source_replaces_only_its_own_entries) {
    OK(import("full", "list", "words.tsv", LIST_A));
    OK(import("full", "dcs", "text.conllu", conllu));
    OK(import("full", "mw", "stems.csv", "stem,stem_genders\nqullaka,n\n"));
    OK(import("full", "mw", "stems.csv", "stem,stem_genders\nQakkaka,m\n"));
    OK(import("full", "dcs", "text.conllu", conllu));
    const char *exported = entries("full", "format", "tsv");
    cr_assert(strstr(exported, "ṭippaka") && strstr(exported, "ḍhakkaka") &&
                  !strstr(exported, "ḍullaka"),
              "%s", exported);
    FAILS(put("full", LIST_B, NULL), VC_ERR_CONFLICT);
    scratch_assert_files("full.db");
}

/* Imports that sentence as `full`, and counts one more word so often that the corpus is large. */
static void import_large_corpus(void) {
    char path[SCRATCH_PATH], draft_path[SCRATCH_PATH];
    vc_store *small, *large;
    OK(import("full", "dcs", "text.conllu", conllu));
    scratch_write(scratch_path(draft_path, "draft"), "", 0);
    OK(vc_store_open(scratch_path(path, "full.db"), VC_STORE_READ, &small, &err));
    OK(vc_store_draft(small, draft_path, &large, &err));
    OK(vc_store_add_attested(large, &(vc_attested){"ca", "ca", "CONJ", "", VC_ENOUGH_TOKENS},
                             &err));
    OK(vc_store_commit(large, &err));
    vc_store_close(large);
    vc_store_close(small);
    cr_assert_eq(rename(draft_path, path), 0);
}

Test(library, a_small_corpus_is_not_trained_on_and_both_reports_say_so) {
    char path[SCRATCH_PATH];
    OK(import("full", "dcs", "text.conllu", conllu));
    uint64_t before = scratch_digest(scratch_path(path, "full.db"));
    OK(vc_library_train(library, "full", NULL, &out, &err));
    HOLDS(out.bytes, "\"trained\":false");
    HOLDS(out.bytes, "needs a corpus of 500000 words, and this one has 2;");
    cr_assert_eq(scratch_digest(path), before);
    HOLDS(describe("full"), "\"trained\":false");
    HOLDS(describe("builtin"), "\"trained\":false");
}

/* Runs while the model is being trained. */
static void add_meanwhile(void *n_calls, const char *stage, size_t done, size_t total) {
    (void)stage;
    (void)done;
    (void)total;
    if ((*(int *)n_calls)++ > 0)
        return;
    vc_options *options = vc_options_new();
    vc_options_set(options, "compile", "false", NULL);
    OK(vc_library_add(library, "full", LIST_A, strlen(LIST_A), options, NULL, &err));
    vc_options_free(options);
}

Test(library, training_holds_no_lock_and_keeps_what_was_added_meanwhile) {
    int n_calls = 0;
    import_large_corpus();
    HOLDS(describe("full"), "\"trained\":false");
    vc_options *options = vc_options_new();
    vc_options_set_progress(options, add_meanwhile, &n_calls);
    OK(vc_library_train(library, "full", options, &out, &err));
    vc_options_free(options);
    HOLDS(out.bytes, "\"trained\":true,\"sentences\":1");
    scratch_assert_files("full.db full.img");
    cr_assert(knows(NULL, WORD_A));
    HOLDS(describe("full"), "\"trained\":true");
}

Test(library, reports_and_descriptions_can_be_text_for_a_person) {
    vc_options *options = vc_options_new();
    vc_options_set(options, "format", "text", NULL);
    OK(vc_library_put(library, "mine", LIST_A, strlen(LIST_A), options, &out, &err));
    cr_assert_str_eq(out.bytes,
                     "name: mine\ncreated: yes\nentries: 1\nadded: 1\nupdated: 0\nunchanged: 0\n");
    OK(vc_library_describe(library, "mine", options, &out, &err));
    HOLDS(out.bytes, "extends: builtin\n");
    HOLDS(out.bytes, "trie nodes  shared nodes  bytes\n");
    OK(vc_library_describe(library, NULL, options, &out, &err));
    HOLDS(out.bytes, "\nmine     builtin  no ");
    vc_options_free(options);
}

Test(library, a_failed_import_leaves_the_old_lexicon_whole) {
    char path[SCRATCH_PATH];
    OK(put("mine", LIST_A, NULL));
    uint64_t before = scratch_digest(scratch_path(path, "mine.db"));
    FAILS(put("mine", LIST_B "deva\tmasc\n", NULL), VC_ERR_INPUT);
    FAILS(add("mine", LIST_B "deva\tmasc\n"), VC_ERR_INPUT);
    FAILS(import("mine", "dcs", "text.conllu", "# text = x\n1\tbroken\n"), VC_ERR_INPUT);
    FAILS(import("mine", "mw", "stems.csv", "stem,stem_genders\nqullaka,q\n"), VC_ERR_INPUT);
    FAILS(import("mine", "xml", "words.xml", ""), VC_ERR_ARGUMENT);
    FAILS(put("other", "nonsense", NULL), VC_ERR_INPUT);
    FAILS(vc_library_train(library, "mine", NULL, NULL, &err), VC_ERR_ARGUMENT);
    cr_assert_eq(scratch_digest(path), before);
    cr_assert(knows("mine", WORD_A) && !knows("mine", WORD_B));
    scratch_assert_files("mine.db mine.img");
}

Test(library, a_store_of_format_1_opens_and_takes_changes) {
    char path[SCRATCH_PATH];
    scratch_copy(SOURCE_ROOT "/tests/lexicon/format-1.db", scratch_path(path, "old.db"));
    cr_assert(knows("old", "saNgaRaka"));
    OK(add("old", LIST_A));
    HOLDS(describe("old"), "\"entries\":4,\"sentences\":2");
}

Test(library, a_newer_store_is_left_alone_and_a_damaged_one_may_be_deleted) {
    char path[SCRATCH_PATH];
    OK(put("mine", LIST_A, NULL));
    vc_buffer bytes = scratch_read(scratch_path(path, "mine.db"));
    bytes.bytes[63] = 3; /* the low byte of user_version */
    scratch_write(scratch_path(path, "newer.db"), bytes.bytes, bytes.n_bytes);
    FAILS(try_to_open("newer"), VC_ERR_VERSION);
    FAILS(put("newer", LIST_A, NULL), VC_ERR_VERSION);
    FAILS(vc_library_delete(library, "newer", &err), VC_ERR_VERSION);
    cr_assert_eq(scratch_digest(path), vc_hash(bytes.bytes, bytes.n_bytes));
    vc_buffer_release(&bytes);

    scratch_write(scratch_path(path, "broken.db"), "x", 1);
    FAILS(try_to_open("broken"), VC_ERR_FORMAT);
    HOLDS(err.message, path);
    HOLDS(describe(NULL), "{\"name\":\"broken\",\"error\":\"the store ");
    HOLDS(out.bytes, "{\"name\":\"mine\",\"extends\"");
    OK(vc_library_delete(library, "broken", &err));
    scratch_assert_files("mine.db mine.img newer.db");
}
