/* The roots of data/lexicon/rare-roots.tsv conjugate, and take nothing from common words. */
#include "base/vec.h"
#include "tests/segmenting.h"

TestSuite(rare_roots, .init = segmenting_start, .fini = segmenting_end, .timeout = 300);

/* The analyses of a word, likeliest first. They live until the next call. */
static json_t *analyses_of(const char *word) {
    vc_options *options = options_of("from=iast format=json");
    vc_buffer_clear(output);
    cr_assert_eq(vc_analyze(lexicon, options, word, output, &failure), VC_OK, "%s",
                 failure.message);
    vc_options_free(options);
    return at(output_lines(), "0.analyses");
}

static bool has_lemma(const char *word, const char *lemma) {
    json_t *analyses = analyses_of(word);
    for (size_t i = 0; i < json_array_size(analyses); i++)
        if (strcmp(string_at(json_array_get(analyses, i), "lemma"), lemma) == 0)
            return true;
    return false;
}

Test(rare_roots, their_forms_follow_their_class_and_markers) {
    static const char *const forms[][2] = {
        {"śvindate", "śvind"},     {"śiśvinde", "śvind"},   /* an inserted nasal stays: 7.1.58 */
        {"tupyate", "tump"},       {"stubhnāti", "stumbh"}, /* the root's own is lost: 6.4.24 */
        {"acyutat", "cyut"},       {"acyotīt", "cyut"},     /* two aorists: 3.1.57 */
        {"tūrṇaḥ", "tūr"},         {"ūtaḥ", "ūy"},          /* no i in the participle: 7.2.14 */
        {"gruktvā", "gruc"},       {"grocitvā", "gruc"},    /* optional i: 7.2.56 */
        {"snogdhā", "snuh"},       {"snohitā", "snuh"},     /* the same: 7.2.45 */
        {"kuciṣyati", "kuc"},      {"anuvīt", "nū"},        /* no guṇa: 1.2.1 */
        {"praṇakhati", "pranakh"},                          /* ṇ after a preverb: 8.4.14 */
        {"tuṣṭuce", "stuc"},       {"siseke", "sek"},       /* ṣ only if so taught: 8.3.59 */
        {"stakayati", "stakay"},                            /* a short causative: 6.4.92 */
        {"aśaśvaṭhat", "śvaṭhay"},                          /* a root in a keeps a: 7.4.93 */
        {"paṃsayati", "paṃsay"},   {"paṃsati", "paṃs"}, /* -ay is optional if a nasal is inserted */
        {"ajagādhat", "gādhay"},                        /* a long vowel stays: 7.4.2 */
        {"aragīt", "rag"},                              /* a short one stays: 7.2.5 */
        {"dyāyati", "dyai"},       {"dadyau", "dyai"},      {"khaunāti", "khav"},
        {"vevekti", "vij"},        {"niṅkte", "niñj"},      {"ūrdāṃcakre", "ūrd"}};
    for (size_t i = 0; i < VC_COUNT(forms); i++)
        cr_expect(has_lemma(forms[i][0], forms[i][1]), "%s is not from %s", forms[i][0],
                  forms[i][1]);
    cr_expect_not(has_lemma("arāgīt", "rag"));
    cr_expect_not(has_lemma("siṣeke", "sek"));
    cr_expect_not(has_lemma("stākayati", "stākay"));
}

Test(rare_roots, a_common_word_comes_before_them) {
    /* The word, its common lemma, and a rare root that also makes it. */
    static const char *const words[][3] = {{"śūla", "śūla", "śūl"}, {"jale", "jala", "jal"},
                                           {"hala", "hala", "hal"}, {"male", "mala", "mal"},
                                           {"aṅga", "aṅga", "aṅg"}, {"gaja", "gaja", "gaj"},
                                           {"nīla", "nīla", "nīl"}, {"mūla", "mūla", "mūl"}};
    for (size_t i = 0; i < VC_COUNT(words); i++) {
        cr_expect_str_eq(string_at(analyses_of(words[i][0]), "0.lemma"), words[i][1]);
        cr_expect(has_lemma(words[i][0], words[i][2]), "%s lacks %s", words[i][0], words[i][2]);
    }
}

Test(rare_roots, a_homonym_keeps_its_own_gloss) {
    cr_expect_str_eq(string_at(analyses_of("kṛṇāti"), "0.gloss"), "injure");
    cr_expect_null(strstr(string_at(analyses_of("karoti"), "0.gloss"), "injure"));
    /* Both roots make this form. */
    cr_expect_null(strstr(string_at(analyses_of("cakāra"), "0.gloss"), "injure"));
    /* The causative of tan has no gloss, and does not take that of the tenth class. */
    cr_expect_null(strstr(string_at(analyses_of("tānayati"), "0.gloss"), "trust"));
}

/* yuj 4Ā makes prayujyate too, but the count of prayuj is not its own. */
Test(rare_roots, they_do_not_share_the_count_of_a_prefixed_verb) {
    expect_part(string_at(analyses_of("prayujyate"), "0.feats"), "Voice=Pass");
    expect_part(string_at(analyses_of("visṛjyate"), "0.feats"), "Voice=Pass");
}

static const char *paradigms_of(const char *settings, const char *root) {
    vc_options *options = options_of(settings);
    vc_buffer_clear(output);
    cr_assert_eq(vc_inflect(lexicon, options, root, output, &failure), VC_OK, "%s",
                 failure.message);
    vc_options_free(options);
    return vc_buffer_data(output);
}

Test(rare_roots, they_are_printed_beside_a_common_verb_only_on_request) {
    expect_part(paradigms_of("from=iast", "pard"), "pardate");
    expect_part(paradigms_of("from=iast", "laḍ"), "laḍati");
    expect_part(paradigms_of("from=iast", "śvaṭh"), "śvāṭhayati");
    cr_expect_null(strstr(paradigms_of("from=iast", "smṛ"), "smṛṇoti"));
    cr_expect_null(strstr(paradigms_of("from=iast all=true", "vismṛ"), "smṛṇoti"));
    const char *all = paradigms_of("from=iast all=true", "smṛ");
    const char *common = strstr(all, "smarati"), *rare = strstr(all, "smṛṇoti");
    cr_expect(common && rare && common < rare);
}
