/* Which entries a word finds, and in what order. */
#include "tests/dictionaries/fixture.h"

TestSuite(define, .init = set_up, .fini = tear_down, .timeout = 60);

/* A dictionary of these SLP1 headwords, each followed by a space. */
static void import_words(const char *name, const char *words) {
    vc_buffer text = {0};
    for (; *words; words += strcspn(words, " ") + 1)
        vc_buffer_printf(&text, "<L>1<k1>%.*s\nmeaning\n<LEND>\n", (int)strcspn(words, " "), words);
    OK(import_text(name, text.bytes));
    vc_buffer_release(&text);
}

Test(define, any_form_in_any_script_finds_a_nominative) {
    import_words("d", "agniH vanaM rAjA pitA manaH yogI BagavAn vAk punaH ");
    static const char *const cases[][2] = {
        {"agninā", "agniḥ"}, {"अग्नये", "अग्निः"},         {"agni", "agniḥ"},   {"vanāni", "vanaṃ"},
        {"rAjJA", "rAjA"},   {"pitrā", "pitā"},         {"manasā", "manaḥ"}, {"yoginā", "yogī"},
        {"vācā", "vāk"},     {"bhagavatā", "bhagavān"}, {"punar", "punaḥ"},  {"ಅಗ್ನಿನಾ", "ಅಗ್ನಿಃ"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        expect_entries(cases[i][0], NULL, "headword", cases[i][1]);
}

Test(define, a_doubtful_nominative_is_not_sought_beside_its_stem) {
    import_words("a", "karma karman ");
    import_words("b", "karma ");
    expect_entries("karmaṇā", NULL, "headword", "karman | karma");
    expect_entries("karmaṇā", NULL, "dictionary", "a | b");
}

Test(define, a_verb_comes_before_its_root_and_a_participle_before_its_verb) {
    import_words("d", "gam Agam Agata asmad ");
    expect_entries("āgacchati", NULL, "headword", "āgam | gam");
    expect_entries("āgatāyāḥ", NULL, "headword", "āgata | āgam | gam");
    expect_entries("mayā", NULL, "via", "asmad");
}

Test(define, spellings_of_nasals_and_doubled_consonants_are_one) {
    import_words("d", "saMgama kAryya ");
    expect_entries("saṅgamena", NULL, "headword", "saṃgama");
    expect_entries("kāryasya", NULL, "headword", "kāryya");
}

Test(define, a_word_that_the_lexicon_lacks_is_found_by_its_ending) {
    OK(import("d", MADE_UP));
    expect_entries("ḍiṭhukebhyaḥ", NULL, "headword", "ḍiṭhuka");
}

Test(define, a_compound_is_found_whole_or_else_by_its_members) {
    import_words("d", "vana agni nadI vanAgninadI ");
    expect_entries("vanāgninadīṣu", NULL, "headword", "vanāgninadī");
    cr_expect_null(strstr(out.bytes, "\"members\""));
    expect_entries("nadīvanāgninā", NULL, "headword", "nadī | vana | agni");
    cr_expect_not_null(strstr(out.bytes, "\"members\":true"));
}

Test(define, one_dictionary_gives_at_most_a_hundred_entries) {
    for (size_t i = 0; i < 103; i++)
        vc_buffer_puts(&out, "deva ");
    import_words("d", out.bytes);
    vc_buffer_clear(&out);
    OK(vc_define(lexicon, NULL, "deva", &out, &err));
    cr_expect_not_null(strstr(out.bytes, "],\"omitted\":3}"));
}

Test(define, finding_nothing_is_no_failure_but_an_empty_word_is) {
    expect_entries("deva", NULL, "headword", "");
    expect_error(vc_define(lexicon, NULL, "", &out, &err), VC_ERR_ARGUMENT, "empty");
}

Test(define, a_table_borrows_a_gloss_only_for_a_word_that_has_none) {
    OK(import("d", MADE_UP));
    vc_options *options = vc_options_new();
    vc_worker *worker = vc_worker_new();
    const char *text = "ḍiṭhukena vanam";
    OK(vc_options_set(options, "format", "table", &err));
    OK(vc_segment_text(worker, lexicon, options, text, strlen(text), &out, &err));
    cr_expect_not_null(strstr(out.bytes, "a small gadget [d]\n"), "%s", out.bytes);
    cr_expect_null(strstr(out.bytes, "A stand of trees"), "%s", out.bytes);
    vc_worker_free(worker);
    vc_options_free(options);
}
