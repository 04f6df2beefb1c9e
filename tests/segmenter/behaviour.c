/* What a reader of Sanskrit expects of the built-in lexicon. */
#include "base/vec.h"
#include "tests/random.h"
#include "tests/segmenting.h"
#include "text/phoneme.h"

TestSuite(behaviour, .init = segmenting_start, .fini = segmenting_end, .timeout = 300);

/* The words of a solution, parted by spaces; an unknown one has ? before it. */
static const char *words_of(json_t *solution) {
    static char words[1024];
    json_t *segments = at(solution, "segments");
    size_t n_bytes = 0;
    for (size_t i = 0; i < json_array_size(segments) && n_bytes < sizeof words; i++) {
        json_t *word = json_array_get(segments, i);
        n_bytes += (size_t)snprintf(words + n_bytes, sizeof words - n_bytes, "%s%s%s", i ? " " : "",
                                    strcmp(string_at(word, "kind"), "unknown") == 0 ? "?" : "",
                                    string_at(word, "form"));
    }
    return words;
}

/* Returns the segments. */
static json_t *expect_first(const char *settings, const char *text, const char *expected) {
    json_t *solution = at(segment_json(settings, text), "0.solutions.0");
    cr_expect_str_eq(words_of(solution), expected, "%s gave %s", text, words_of(solution));
    return at(solution, "segments");
}

static bool can_be(const char *text, const char *words) {
    json_t *solutions = at(segment_json("from=iast best=1000", text), "0.solutions");
    cr_assert_lt(json_array_size(solutions), 1000, "%s has too many readings to tell", text);
    for (size_t i = 0; i < json_array_size(solutions); i++)
        if (strcmp(words_of(json_array_get(solutions, i)), words) == 0)
            return true;
    return false;
}

/* Whether a known word of this form is among the candidates; with a lemma, in that sense. */
static bool has_candidate(const char *text, const char *form, const char *lemma) {
    json_t *candidates = at(segment_json("from=iast lattice=true", text), "0.lattice.candidates");
    cr_assert_gt(json_array_size(candidates), 0, "%s", vc_buffer_data(output));
    for (size_t i = 0; i < json_array_size(candidates); i++) {
        json_t *word = json_array_get(candidates, i), *analyses = at(word, "analyses");
        if (strcmp(string_at(word, "form"), form) != 0 ||
            strcmp(string_at(word, "kind"), "word") != 0)
            continue;
        for (size_t k = 0; k < json_array_size(analyses); k++)
            if (strcmp(string_at(json_array_get(analyses, k), "lemma"), lemma) == 0)
                return true;
    }
    return false;
}

/* ---- Hyphens ---- */

Test(behaviour, an_unknown_word_is_kept_whole_up_to_a_hyphen) {
    expect_first("", "koronā-virodhi yuddham", "?koronā virodhi yuddham");
    expect_first("to=iast", "कोरोना-विरोधि", "?koronā virodhi");
    expect_first("", "nava-landana-nagaram", "nava ?landana nagaram");
    expect_first("", "sva-mobāilam paśyati", "sva ?mobāilam paśyati");
    expect_first("", "iṇṭarneṭ-viṣaye", "?iṇṭarneṭ viṣaye");
}

Test(behaviour, a_hyphen_is_a_boundary_with_or_without_sandhi) {
    expect_first("", "dharma-kṣetre", "dharma kṣetre");
    expect_first("", "tapo-vanam", "tapaḥ vanam");
    expect_first("", "nara-indraḥ", "nara indraḥ");
    expect_first("", "nar-endraḥ", "nara indraḥ");
    expect_first("", "mano-'nukūlam", "manaḥ anukūlam");
    cr_expect_str_eq(string_at(expect_first("", "yan-mūrdhni", "yat mūrdhni"), "0.joint"),
                     "compound");
}

Test(behaviour, a_hyphen_may_set_off_a_prefix_an_ending_or_a_syllable) {
    static const char *const words[][2] = {
        {"pra-ṇamya", "praṇamya"},    {"sam-ā-gatya", "samāgatya"},     {"a-dharmaḥ", "adharmaḥ"},
        {"vi-jñānam", "vijñānam"},    {"deva-sya", "devasya"},          {"rāja-bhiḥ", "rājabhiḥ"},
        {"gam-iṣya-ti", "gamiṣyati"}, {"pra-āpnoti", "prāpnoti"},       {"prati-ekam", "pratyekam"},
        {"rāma-āyaṇam", "rāmāyaṇam"}, {"yudhi-ṣṭhiraḥ", "yudhiṣṭhiraḥ"}};
    for (size_t i = 0; i < VC_COUNT(words); i++)
        expect_first("", words[i][0], words[i][1]);
}

/* ---- Sandhi ---- */

Test(behaviour, the_preverb_a_fuses_on_both_sides) {
    cr_expect(can_be("ihehi", "iha ehi"));
    cr_expect(has_candidate("ihehi", "ehi", "e"));
    cr_expect(can_be("ihehi", "iha ā ihi"));
}

Test(behaviour, sa_and_esa_drop_their_visarga_but_other_words_do_not) {
    cr_expect_str_eq(string_at(expect_first("", "sa gacchati", "saḥ gacchati"), "0.sandhi.sutra"),
                     "6.1.132");
    expect_first("", "eṣa dharmaḥ", "eṣaḥ dharmaḥ");
    expect_first("", "so 'pi", "saḥ api");
    cr_expect_not(has_candidate("rāma gacchati", "rāmaḥ", "rāma"));
}

Test(behaviour, final_r_and_final_s_join_differently) {
    expect_first("", "punar api", "punaḥ api");
    expect_first("", "punarapi", "punaḥ api");
    expect_first("", "punā ramate", "punaḥ ramate");
    expect_first("", "rāmo 'pi", "rāmaḥ api");
    expect_first("", "rāmopi", "rāmaḥ api");
    cr_expect_not(has_candidate("rāmar api", "rāmaḥ", "rāma"));
    cr_expect_not(has_candidate("puno 'pi", "punaḥ", "punar"));
}

Test(behaviour, duals_do_not_fuse) {
    json_t *words = expect_first("", "kavīetau", "kavī etau");
    cr_expect_str_eq(string_at(words, "0.sandhi.sutra"), "1.1.11");
    expect_part(string_at(words, "0.analyses.0.feats"), "Number=Dual");
    expect_first("", "sādhū imau", "sādhū imau");
    expect_first("", "phale icchati", "phale icchati");
}

Test(behaviour, a_preverb_changes_its_verb_and_selects_the_absolutive_in_ya) {
    cr_expect_str_eq(string_at(expect_first("", "praṇamati", "praṇamati"), "0.analyses.0.lemma"),
                     "praṇam");
    cr_expect_str_eq(string_at(expect_first("", "niṣīdati", "niṣīdati"), "0.analyses.0.lemma"),
                     "niṣad");
    cr_expect_not(has_candidate("ṣīdāvaḥ", "ṣīdāvaḥ", "sad"));
    cr_expect_not(has_candidate("ṇamati", "ṇamati", "nam"));
    cr_expect(has_candidate("āgamya", "āgamya", "āgam"));
    cr_expect_not(has_candidate("āgatvā", "āgatvā", "āgam"));
}

Test(behaviour, a_space_is_a_boundary_with_or_without_sandhi) {
    static const char *const texts[] = {"tacchrutvā rāmo vanaṃ gacchatīti",
                                        "tac chrutvā rāmo vanaṃ gacchatīti",
                                        "tat śrutvā rāmaḥ vanam gacchati iti"};
    for (size_t i = 0; i < VC_COUNT(texts); i++)
        expect_first("", texts[i], "tat śrutvā rāmaḥ vanam gacchati iti");
    cr_expect_not(has_candidate("rā maḥ", "rāmaḥ", "rāma"));
    cr_expect_not(has_candidate("pra ṇamati", "praṇamati", "praṇam"));
    cr_expect_not(has_candidate("tatśrutvā", "tat", "tad"));
}

/* ---- Any text at all ---- */

static void write_random_letters(uint64_t random, vc_buffer *text) {
    static const char *const alphabets[] = {VC_PHONEMES "  -", "aaaAiueonmrtsvHM' ", "aAsezH ",
                                            "aMMnmkcCrH'Bo -"};
    const char *letters = alphabets[below(&random, VC_COUNT(alphabets))];
    vc_buffer_clear(text);
    vc_buffer_putc(text, one_of(&random, "aAkseH"));
    for (size_t n_left = below(&random, one_in(&random, 20) ? 300 : 16); n_left > 0; n_left--)
        vc_buffer_putc(text, one_of(&random, letters));
}

Test(behaviour, any_letters_get_a_reading_that_replays) {
    static const char *const settings[] = {"from=slp1", "from=slp1 best=5", "from=slp1 deep=true",
                                           "from=slp1 deep=true best=5"};
    vc_buffer text = {0};
    for (unsigned seed = 0; seed < 1000; seed++) {
        write_random_letters(seed, &text);
        const char *json = segment(settings[seed % VC_COUNT(settings)], text.bytes);
        size_t n_solutions = 0;
        cr_assert_eq(vc_check(json, strlen(json), &n_solutions, &failure), VC_OK,
                     "seed %u, \"%s\": %s", seed, text.bytes, failure.message);
        cr_assert_gt(n_solutions, 0, "seed %u, \"%s\"", seed, text.bytes);
    }
    vc_buffer_release(&text);
}

static vc_status replay(const char *settings, const char *text) {
    const char *json = segment(settings, text);
    return vc_check(json, strlen(json), NULL, &failure);
}

Test(behaviour, odd_guesses_and_scripts_that_merge_letters_replay) {
    static const char *const texts[] = {"sorn", "kMMNXA", "MnMn", "sambanDaH balam"};
    for (size_t i = 0; i < VC_COUNT(texts); i++) {
        cr_expect_eq(replay("from=slp1 best=20", texts[i]), VC_OK, "%s", failure.message);
        cr_expect_eq(replay("from=slp1 to=bengali", texts[i]), VC_OK, "%s", failure.message);
    }
}

Test(behaviour, no_unknown_word_begins_with_a_vowel_l_that_only_sandhi_implies) {
    cr_expect_eq(replay("best=300", "puṣpitalaṭṭumbhaḥ"), VC_OK, "%s", failure.message);
    cr_expect_null(strstr(vc_buffer_data(output), "\"form\":\"ḷ"));
}

Test(behaviour, b_for_v_is_refused_in_a_script_that_has_both) {
    cr_assert_eq(replay("from=slp1", "vanam"), VC_OK);
    char *json = strdup(vc_buffer_data(output)), *form = strstr(json, "\"form\":\"vanam");
    cr_assert_not_null(form);
    *strchr(form, 'v') = 'b';
    cr_expect_eq(vc_check(json, strlen(json), NULL, &failure), VC_ERR_INPUT);
    free(json);
}

/* ---- Unknown words, all made up ---- */

Test(behaviour, an_unknown_name_comes_back_whole_between_neighbours_that_are_split) {
    json_t *words = expect_first("", "tacchrutvā jhaṭṭumbhako 'pi vanaṃ gacchati",
                                 "tat śrutvā ?jhaṭṭumbhakaḥ api vanam gacchati");
    cr_expect_str_eq(string_at(words, "2.analyses.0.lemma"), "jhaṭṭumbhaka");
    cr_expect_str_eq(string_at(words, "2.analyses.0.feats"), "Case=Nom|Gender=Masc|Number=Sing");
    words = expect_first("", "tataśca ḍiṇḍhuphenoktam", "tataḥ ca ?ḍiṇḍhuphena uktam");
    cr_expect_gt(json_array_size(at(words, "2.analyses")), 0);
}

Test(behaviour, one_slip_brings_a_suggestion_and_leaves_the_text_alone) {
    static const char *const slips[] = {"yudhiṣṭhuraḥ", "yudhṣṭhiraḥ", "yudhiṣṭhḍiraḥ"};
    for (size_t i = 0; i < VC_COUNT(slips); i++) {
        char text[64], expected[64];
        snprintf(text, sizeof text, "rājā %s uvāca", slips[i]);
        snprintf(expected, sizeof expected, "rājā ?%s uvāca", slips[i]);
        cr_expect_str_eq(string_at(expect_first("", text, expected), "1.suggestion"),
                         "yudhiṣṭhiraḥ");
    }
    cr_expect_null(at(expect_first("", "jhaṭṭumbhakaḥ", "?jhaṭṭumbhakaḥ"), "0.suggestion"));
}

Test(behaviour, a_misspelt_word_is_not_cut_into_an_unknown_one_and_a_common_one) {
    json_t *words = expect_first("", "rāmo yudhiṣṭirasya gṛham", "rāmaḥ ?yudhiṣṭirasya gṛham");
    cr_expect_str_eq(string_at(words, "1.suggestion"), "yudhiṣṭhirasya");
}

Test(behaviour, a_word_that_a_user_adds_wins_over_known_words_and_over_a_guess) {
    static const char list[] = "lemma\tgrammar\tgloss\njhaṭṭumbhaka\tm\ta name\n"
                               "gajavanaphala\tn\ta fruit\n";
    expect_first("", "gajavanaphalenaiva", "gaja vana phalena eva");
    cr_assert_eq(vc_library_put(library, "mine", list, strlen(list), NULL, NULL, &failure), VC_OK,
                 "%s", failure.message);
    vc_lexicon_close(lexicon);
    cr_assert_eq(vc_lexicon_open(library, "mine", &lexicon, &failure), VC_OK);
    json_t *words = expect_first("", "gajavanaphalenaiva", "gajavanaphalena eva");
    cr_expect_str_eq(string_at(words, "0.analyses.0.gloss"), "a fruit");
    expect_first("", "jhaṭṭumbhakasyāśvaḥ", "jhaṭṭumbhakasya aśvaḥ");
}

Test(behaviour, a_whole_compound_with_no_gloss_shows_its_members_glosses) {
    static const char list[] = "lemma\tgrammar\ngajavanaphala\tn\njhaṭṭumbhaka\tm\n";
    cr_assert_eq(vc_library_put(library, "mine", list, strlen(list), NULL, NULL, &failure), VC_OK,
                 "%s", failure.message);
    vc_lexicon_close(lexicon);
    cr_assert_eq(vc_lexicon_open(library, "mine", &lexicon, &failure), VC_OK);
    json_t *words = expect_first("", "gajavanaphalenaiva", "gajavanaphalena eva");
    cr_expect_str_eq(string_at(words, "0.analyses.0.gloss"), "elephant + forest + fruit");
    words = expect_first("", "jhaṭṭumbhakasya", "jhaṭṭumbhakasya");
    cr_expect_str_empty(string_at(words, "0.analyses.0.gloss"));
}

/* ---- Deep readings ---- */

Test(behaviour, deep_opens_lexicalised_compounds_and_preverbs) {
    expect_first("", "śūlapāṇiḥ", "śūlapāṇiḥ");
    json_t *words = expect_first("deep=true", "śūlapāṇiḥ", "śūla pāṇiḥ");
    cr_expect_str_eq(string_at(words, "0.joint"), "compound");
    cr_expect_str_eq(string_at(words, "1.analyses.0.lemma"), "pāṇi");
    expect_first("", "samutthāya", "samutthāya");
    expect_first("deep=true", "samutthāya", "sam utthāya");
}

Test(behaviour, deep_leaves_simple_words_whole) {
    expect_first("deep=true", "rāmaḥ pāṇḍavaḥ", "rāmaḥ pāṇḍavaḥ");
    expect_first("deep=true", "parvataḥ brāhmaṇaḥ samudraḥ", "parvataḥ brāhmaṇaḥ samudraḥ");
    expect_first("deep=true", "mahātmānam", "mahā ātmānam");
}
