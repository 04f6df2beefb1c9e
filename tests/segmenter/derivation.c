/* Words that no entry lists, and that the word automaton makes from their parts. */
#include "base/vec.h"
#include "tests/segmenting.h"

TestSuite(derivation, .init = segmenting_start, .fini = segmenting_end, .timeout = 300);

static json_t *first_words(const char *text) {
    return at(segment_json("from=iast", text), "0.solutions.0.segments");
}

/* `expected` is as the format `text` has it: ? marks an unknown word, and - a compound's joint. */
static void expect_reading(const char *text, const char *expected) {
    char words[512] = "";
    json_t *segments = first_words(text);
    for (size_t i = 0, n_bytes = 0; i < json_array_size(segments) && n_bytes < sizeof words; i++) {
        json_t *word = json_array_get(segments, i);
        const char *joint = string_at(word, "joint");
        n_bytes += (size_t)snprintf(words + n_bytes, sizeof words - n_bytes, "%s%s%s",
                                    strcmp(string_at(word, "kind"), "unknown") == 0 ? "?" : "",
                                    string_at(word, "form"),
                                    strcmp(joint, "compound") == 0 ? "-"
                                    : strcmp(joint, "word") == 0   ? " "
                                                                   : "");
    }
    cr_expect_str_eq(words, expected, "%s gave %s", text, words);
}

Test(derivation, a_stem_and_a_suffix_are_one_known_word) {
    static const char *const words[][3] = {{"bhramavataḥ", "bhramavant", "having: "},
                                           {"śuddhimattaraḥ", "śuddhimattara", "having more: "},
                                           {"bhramavattamaḥ", "bhramavattama", "having most: "},
                                           {"kusumavatī", "kusumavant", "having: "},
                                           {"vahnisāt", "vahnisāt", "wholly "}};
    for (size_t i = 0; i < VC_COUNT(words); i++) {
        expect_reading(words[i][0], words[i][0]);
        json_t *analysis = at(first_words(words[i][0]), "0.analyses.0");
        cr_expect_str_eq(string_at(analysis, "lemma"), words[i][1]);
        cr_expect(strstr(string_at(analysis, "gloss"), words[i][2]), "%s", words[i][0]);
    }
}

Test(derivation, its_headword_is_spelled_as_in_a_dictionary) {
    cr_expect_str_eq(string_at(first_words("bhramavataḥ"), "0.analyses.0.headword"), "bhramavat");
}

Test(derivation, a_verb_with_a_new_prefix_has_its_root_s_gloss) {
    const char *gloss = string_at(first_words("pratyabhinṛtyati"), "0.analyses.0.gloss");
    cr_expect(strstr(gloss, "with a prefix: dance"), "%s", gloss);
}

Test(derivation, mant_does_not_follow_a) {
    expect_reading("bhaja govindaṃ mūḍhamate", "bhaja govindam mūḍha-mate");
}

Test(derivation, a_root_noun_ends_a_compound) {
    expect_reading("mārgarudhām", "mārga-rudhām");
    expect_reading("hotāraṃ ratnadhātamam", "hotāram ratna-dhātamam");
    expect_reading("pāradṛśvanaḥ", "pāra-dṛśvanaḥ");
}

Test(derivation, an_earlier_member_turns_n_to_its_retroflex) {
    expect_reading("varṣabhogyeṇa bhartuḥ", "varṣa-bhogyeṇa bhartuḥ");
}

Test(derivation, a_prefix_is_joined_by_a_hyphen_unless_the_text_has_a_space) {
    expect_reading("adīnātmā", "a-dīna-ātmā");
    expect_reading("anākṛṣṭasya viṣayaiḥ", "an-ākṛṣṭasya viṣayaiḥ");
    expect_reading("ākailāsadeśeśānām", "ā-kailāsa-deśa-īśānām");
    expect_reading("ā samudrāt", "ā samudrāt");
}

Test(derivation, a_preposition_and_a_neuter_make_an_avyayibhava) {
    expect_reading("upagaṅgam vasati", "upa-gaṅgam vasati");
    expect_reading("anuyamunaṃ gacchati", "anu-yamunam gacchati");
}

Test(derivation, any_verb_has_an_agent_noun_in_aka) {
    json_t *analysis = at(first_words("samutkṣepakaḥ"), "0.analyses.0");
    cr_expect_str_eq(string_at(analysis, "lemma"), "samutkṣepaka");
    cr_expect_str_eq(string_at(analysis, "root"), "kṣip");
}

Test(derivation, an_infinitive_drops_its_m_before_kama_and_manas) {
    expect_reading("pratiyoddhumanāḥ", "pratiyoddhu-manāḥ");
    expect_reading("vaktukāmaḥ", "vaktu-kāmaḥ");
}

Test(derivation, a_denominative_is_not_cut_into_a_dative_and_a_pronoun) {
    expect_reading("śyenāyate kākaḥ", "śyenāyate kākaḥ");
    expect_reading("rāmāya te namaḥ", "rāmāya te namaḥ");
}

static size_t count_other_genders(json_t *word) {
    size_t n = 0;
    json_t *analyses = json_object_get(word, "analyses");
    for (size_t i = 0; i < json_array_size(analyses); i++) {
        json_t *derivation = json_object_get(json_array_get(analyses, i), "derivation");
        n += derivation && strstr(json_string_value(derivation), "bahuvrīhi");
    }
    return n;
}

Test(derivation, a_noun_has_other_genders_only_at_the_end_of_a_compound) {
    cr_expect_eq(count_other_genders(at(first_words("mukham paśyati"), "0")), 0);
    cr_expect_gt(count_other_genders(at(first_words("candramukham paśyati"), "1")), 0);
}

Test(derivation, a_periphrastic_perfect_may_hold_a_space) {
    expect_reading("kathayām āsa", "kathayāmāsa");
    expect_reading("codayām āsuḥ", "codayāmāsuḥ");
    expect_reading("nimantrayāṃ cakre", "nimantrayāñcakre");
    expect_reading("cintayāṃ babhūva", "cintayāmbabhūva");
    expect_reading("pūjāṃ cakāra", "pūjām cakāra");
    expect_reading("sabhām āsādya", "sabhām āsādya");
}

Test(derivation, conllu_keeps_that_space) {
    const char *written = segment("from=iast format=conllu", "sa kathayām āsa");
    cr_expect(strstr(written, "# text = sa kathayām āsa\n"), "%s", written);
    cr_expect(strstr(written, "\n2\tkathayām āsa\tkathay\t"), "%s", written);
}

Test(derivation, buddhist_texts_write_anusvara_for_a_final_n) {
    expect_reading("ekasmiṃ samaye bhagavāṃ viharati", "ekasmin samaye bhagavān viharati");
    expect_reading("senāṃ dṛṣṭvā", "senām dṛṣṭvā");
}
