/* vc_join with the built-in lexicon, vc_sutras, and the tables behind them. */
#include "morph/sandhi/sandhi.h"
#include "morph/sandhi/sutras.h"
#include "morph/sandhi/word_rules.h"
#include "tests/segmenting.h"

TestSuite(joining, .init = segmenting_start, .fini = segmenting_end);

static const char *join_with(const vc_lexicon *with, const char *settings, const char *words) {
    vc_options *options = options_of(settings);
    vc_buffer_clear(output);
    cr_assert_eq(vc_join(with, options, words, output, &failure), VC_OK, "%s: %s", words,
                 failure.message);
    vc_options_free(options);
    return vc_buffer_data(output);
}

/* Each case is "words = result". */
static void expect_all(const vc_lexicon *with, const char *settings, const char *const *cases) {
    for (; *cases; cases++) {
        char words[128], wanted[128];
        const char *sign = strstr(*cases, " = ");
        snprintf(words, sizeof words, "%.*s", (int)(sign - *cases), *cases);
        snprintf(wanted, sizeof wanted, "%s\n", sign + strlen(" = "));
        const char *got = join_with(with, settings, words);
        cr_expect_str_eq(got, wanted, "%s, but got %s", *cases, got);
    }
}

#define CASES(...) ((const char *const[]){__VA_ARGS__, NULL})

/* These hold by the grammar alone, and the lexicon must not spoil them. */
static void expect_by_rule(const char *const *cases) {
    expect_all(NULL, "format=text from=iast", cases);
    expect_all(lexicon, "format=text from=iast", cases);
}

Test(joining, visarga_becomes_a_sibilant_inside_a_compound) {
    expect_by_rule(
        CASES("namaḥ-kṛtya = namaskṛtya", "puraḥ-kāraḥ = puraskāraḥ", "niḥ-kāmaḥ = niṣkāmaḥ",
              "dur-karma = duṣkarma", "catuḥ-pādaḥ = catuṣpādaḥ", "dhanuḥ-pāṇiḥ = dhanuṣpāṇiḥ",
              "ayaḥ-kāraḥ = ayaskāraḥ", "bhāḥ-karaḥ = bhāskaraḥ", "tapaḥ-vī = tapasvī",
              "duḥ-kham = duḥkham", "niḥ-kṣepaḥ = niḥkṣepaḥ", "payaḥ-pānam = payaḥpānam",
              "antaḥ-karaṇam = antaḥkaraṇam", "prātaḥ-kālaḥ = prātaḥkālaḥ",
              "manaḥ-rathaḥ = manorathaḥ", "niḥ-rasaḥ = nīrasaḥ", "hariḥ karoti = hariḥkaroti"));
}

Test(joining, words_that_sound_like_prakrit_are_joined_too) {
    expect_by_rule(CASES("ṇa atthi = ṇātthi"));
}

Test(joining, a_stem_takes_its_compound_form) {
    expect_by_rule(CASES("ātman-jñānam = ātmajñānam", "yogin-indraḥ = yogīndraḥ",
                         "rājan-ṛṣiḥ = rājarṣiḥ", "mahat-ātmā = mahātmā", "mahat-tvam = mahattvam",
                         "go-akṣaḥ = gavākṣaḥ", "ahan-niśam = aharniśam", "ahan-rātraḥ = ahorātraḥ",
                         "vidvas-janaḥ = vidvajjanaḥ", "diś-gajaḥ = diggajaḥ",
                         "puṃs-liṅgam = puṃliṅgam", "ṣaṣ-daśa = ṣoḍaśa", "a-antaḥ = anantaḥ",
                         "an-antaḥ = anantaḥ", "pathin-kṛt = pathikṛt", "tasmin-api = tasminnapi",
                         "rājan iha = rājanniha"));
}

Test(joining, vrddhi_has_its_exceptions) {
    expect_by_rule(CASES("pra-ṛcchati = prārcchati", "upa-oṣati = upoṣati", "upa-eti = upaiti",
                         "pra-edhate = praidhate", "pra-ūḍhaḥ = prauḍhaḥ", "sva-īraḥ = svairaḥ",
                         "sukha-ṛtaḥ = sukhārtaḥ", "kula-aṭā = kulaṭā", "ava-ehi = avehi",
                         "śivāya om = śivāyom", "ca eva = caiva", "upa ṛcchati = upārcchati",
                         "upa-ā-ihi = upehi"));
}

Test(joining, n_and_s_become_retroflex) {
    expect_by_rule(
        CASES("pari-nayaḥ = pariṇayaḥ", "niḥ-nayaḥ = nirṇayaḥ", "pra-mānam = pramāṇam",
              "pra-ni-patati = praṇipatati", "pra-naṣṭaḥ = pranaṣṭaḥ", "pra-nṛtyati = pranṛtyati",
              "prati-namati = pratinamati", "pūrva-ahnaḥ = pūrvāhṇaḥ", "śūrpa-nakhā = śūrpaṇakhā",
              "svarga-kāmena = svargakāmeṇa", "hari-nāma = harināma", "hari-senaḥ = hariṣeṇaḥ",
              "guru-sevā = gurusevā", "raghu-nandanaḥ = raghunandanaḥ", "abhi-sekaḥ = abhiṣekaḥ",
              "abhi-asiñcat = abhyaṣiñcat", "ni-sannaḥ = niṣaṇṇaḥ", "anu-sthānam = anuṣṭhānam",
              "yudhi-sthiraḥ = yudhiṣṭhiraḥ", "agni-stomaḥ = agniṣṭomaḥ", "vi-smarati = vismarati",
              "anu-sāraḥ = anusāraḥ", "prati-sīdati = pratisīdati"));
}

Test(joining, preverbs_add_and_drop_sounds) {
    expect_by_rule(CASES("ud-sthāya = utthāya", "ud-stambhanam = uttambhanam",
                         "sam-kṛtam = saṃskṛtam", "sam-kalpaḥ = saṃkalpaḥ", "sam-rāṭ = samrāṭ",
                         "ā-chādanam = ācchādanam", "mā chidat = mācchidat",
                         "vi-chedaḥ = vicchedaḥ", "sam-ā-gacchati = samāgacchati"));
}

Test(joining, some_words_end_in_r_or_keep_their_vowel) {
    expect_by_rule(CASES("svaḥ gataḥ = svargataḥ", "prātaḥ eva = prātareva",
                         "punaḥ ramate = punāramate", "ahaḥ ahaḥ = aharahaḥ",
                         "amī aśvāḥ = amī aśvāḥ", "i indraḥ = i indraḥ",
                         "pitāmahaḥ api = pitāmaho'pi"));
    expect_all(lexicon, "format=text from=iast",
               CASES("kavī imau = kavī imau", "viṣṇū imau = viṣṇū imau", "gaṅge amū = gaṅge amū",
                     "phale ime = phale ime", "pacete imau = pacete imau", "nadī iva = nadīva",
                     "kanye āgacchataḥ = kanye āgacchataḥ", "devī uvāca = devyuvāca",
                     "vane api = vane'pi", "vane avasatām = vane'vasatām",
                     "rāmakavī etau = rāmakavī etau"));
}

Test(joining, the_lexicon_gives_the_spelling_that_no_rule_can) {
    expect_all(NULL, "format=text from=iast", CASES("ā-caryam = ācaryam"));
    expect_all(lexicon, "format=text from=iast", CASES("ā-caryam = āścaryam"));
}

Test(joining, a_plus_sign_stands_at_any_joint) {
    expect_all(lexicon, "format=text",
               CASES("tat + śrutvā = tacchrutvā", "rājan + puruṣaḥ = rājapuruṣaḥ",
                     "rājan + atra = rājannatra", "namaḥ + kāraḥ = namaskāraḥ",
                     "prati+sthānam = pratiṣṭhānam", "saḥ + api = so'pi",
                     "tasmin + araṇye = tasminnaraṇye", "harī + etau = harī etau",
                     "देव + आलयः = देवालयः", "1 + 2 = 1 + 2"));
}

Test(joining, words_with_no_diacritics_are_read_as_the_lexicon_has_them) {
    expect_all(lexicon, "format=text",
               CASES("krsnah uvaca = kṛṣṇa uvāca", "tat srutva = tacchrutvā"));
    cr_expect(strstr(join_with(lexicon, "", "krsnah uvaca"), "\"scheme\": \"plain\""));
}

Test(joining, the_spaced_spelling_parts_words_but_not_members) {
    expect_all(lexicon, "format=text spaced=true",
               CASES("tat śrutvā rājan-putraḥ gacchati = tac chrutvā rājaputro gacchati",
                     "śiva ehi = śivehi"));
}

Test(joining, a_joint_has_its_sutras_and_its_optional_results) {
    cr_expect_str_eq(
        join_with(lexicon, "format=text explain=true", "hariḥ śete"),
        "hariḥśete\nscheme: iast\nhariḥ + śete → hariḥśete\n"
        "  8.3.36 vā śari: Before a sibilant, visarga either stays or becomes that "
        "sibilant.\n"
        "  or hariśśete, by 8.3.36 vā śari: Before a sibilant, visarga either stays or "
        "becomes that sibilant.\n");
    const char *json = join_with(lexicon, "", "rāma-ayanam");
    cr_expect(strstr(json, "\"left\": \"a\", \"right\": \"ayan\", \"result\": \"āyaṇ\""), "%s",
              json);
    cr_expect(strstr(json, "akaḥ savarṇe dīrghaḥ") && strstr(json, "\"8.4.3\""), "%s", json);
    const char *text = join_with(lexicon, "format=text explain=true", "ud-sthāya api");
    cr_expect(strstr(text, "sthāya + api → sthāyāpi\n"), "%s", text);
    json = join_with(lexicon, "", "phale atra");
    cr_expect(strstr(json, "{\"text\": \"phale atra\", \"rule\": {\"sutra\": \"1.1.11\""), "%s",
              json);
}

Test(joining, sutras_are_written_in_the_scheme_asked_for) {
    vc_options *options = options_of("to=deva");
    cr_assert_eq(vc_sutras(options, output, &failure), VC_OK, "%s", failure.message);
    cr_expect(strstr(vc_buffer_data(output), "{\"sutra\": \"6.1.77\", \"text\": \"इको यणचि\""));
    cr_expect_eq(json_array_size(output_lines()), 1);
    vc_options_free(options);
}

Test(joining_tables, every_sutra_that_a_rule_cites_has_its_words) {
    const vc_sutra_table *sutras;
    const vc_word_rules *rows;
    vc_sandhi *sandhi;
    cr_assert_eq(vc_sutra_table_get(&sutras, &failure), VC_OK, "%s", failure.message);
    cr_assert_eq(vc_word_rules_get(&rows, &failure), VC_OK, "%s", failure.message);
    cr_assert_eq(vc_sandhi_new(&sandhi, &failure), VC_OK, "%s", failure.message);
    size_t n_rules;
    const vc_rule *rules = vc_sandhi_rules(sandhi, &n_rules);
    for (size_t i = 0; i < n_rules; i++)
        cr_assert(vc_sutra_find(sutras, rules[i].sutra), "sutras.tsv lacks %s", rules[i].sutra);
    for (size_t stage = 0; stage < VC_N_WORD_STAGES; stage++)
        for (size_t i = 0; i < rows->stages[stage].n; i++)
            cr_expect(vc_sutra_find(sutras, rows->stages[stage].at[i].sutra), "sutras.tsv lacks %s",
                      rows->stages[stage].at[i].sutra);
    vc_sandhi_free(sandhi);
}

Test(joining_tables, a_bad_row_is_refused_with_its_line_and_cause) {
    static const char *const cases[][2] = {
        {"h\nverb\tany\t\t\t\t\tusual\t1.1.1", "no stage is called 'verb'"},
        {"h\njoint\there\t\t\t\t\tusual\t1.1.1", "no place is called 'here'"},
        {"h\njoint\tany\t[a,i\t\t\t\tusual\t1.1.1", "'[a,i' is neither"},
        {"h\njoint\tany\tPREVERB\t\t\t\tusual\t1.1.1", "'PREVERB' is neither"},
        {"h\njoint\tany\t\t\tas\t\tusual\t1.1.1", "expected old>new"},
        {"h\njoint\tany\t\t\t\t\tusual", "needs a sūtra"}};
    for (size_t i = 0; i < VC_COUNT(cases); i++) {
        vc_word_rules rules = {0};
        vc_file file = {"bad.tsv", cases[i][0], strlen(cases[i][0])};
        cr_expect_eq(vc_word_rules_parse(&file, &rules, &failure), VC_ERR_FORMAT);
        cr_expect(strstr(failure.message, "line 2") && strstr(failure.message, cases[i][1]), "%s",
                  failure.message);
        vc_word_rules_release(&rules);
    }
}
