/* What preverbs do to a verb. */
#include "base/hash.h"
#include "morph/sandhi/sandhi.h"
#include "morph/verb/tables.h"
#include "tests/morph/verb_forms.h"
#include <stdio.h>

TestSuite(preverbs, .init = open_grammar, .fini = close_grammar);

Test(preverbs, the_absolutive_in_ya_needs_a_preverb_and_that_in_tva_refuses_one) {
    inflect("kṛ", "8U", VC_EVERYTHING);
    cr_expect_eq(find("kṛtvā", 0)->phases, VC_PHASE_INDECLINABLE);
    expect_in(VC_PHASE_BOUND | VC_PHASE_AUXILIARY, "kṛtya karoti kṛtaḥ kartum kārayati");
    expect_in(VC_PHASE_MEMBER | VC_PHASE_BOUND, "kartu kṛta");
    inflect("gam", "1P", VC_EVERYTHING);
    cr_expect_eq(find("gatya", 0)->phases, VC_PHASE_BOUND);
    inflect("skṛ", "8U", VC_COMMON);
    expect_in(VC_PHASE_NOUN, "*skṛtaḥ");
    expect_in(VC_PHASE_BOUND, "skṛtaḥ skaroti");
}

Test(preverbs, a_preverb_makes_s_and_n_retroflex_only_in_some_roots) {
    inflect("sad", "1P", VC_EVERYTHING);
    expect_in(VC_PHASE_BOUND_S, "ṣīdati aṣīdat ṣasāda ṣaṇṇaḥ ṣadya");
    expect_in(VC_PHASE_VERB, "*ṣīdati");
    inflect("sthā", "1P", VC_EVERYTHING);
    expect_in(VC_PHASE_BOUND_S, "ṣṭhitaḥ taṣṭhau aṣṭhāt");
    cr_expect_str_eq(find("utthāya", VC_PHASE_INDECLINABLE)->lemma.at, "utTA");
    inflect("sṛj", "6P", VC_EVERYTHING);
    expect_in(0, "*ṣṛjati");
    inflect("nam", "1U", VC_EVERYTHING);
    expect_in(VC_PHASE_BOUND_N, "ṇamati aṇamat ṇanāma ṇamya");
    inflect("hā", "3P", VC_EVERYTHING);
    expect_in(VC_PHASE_BOUND_N, "hīṇaḥ");
    inflect("nṛt", "4P", VC_EVERYTHING);
    expect_in(0, "*ṇṛtyati");
}

static void expect_lemma(const char *prefix, const char *lemma, const char *wanted) {
    char out[VC_MAX_WORD];
    cr_expect_eq(vc_prefixed_lemma(prefix, lemma, out, sizeof out), strlen(wanted));
    cr_expect_str_eq(out, wanted);
}

Test(preverbs, a_prefixed_lemma_is_spelled_as_in_the_corpus) {
    static const char *const cases[][3] = {
        {"sam", "gam", "saMgam"},   {"sam", "BU", "samBU"},       {"ut", "sTA", "utTA"},
        {"upot", "sTA", "upotTA"},  {"ut", "sfj", "utsfj"},       {"ut", "hf", "udDf"},
        {"ut", "Sri", "ucCri"},     {"pra", "i", "pre"},          {"pra", "ezay", "prezay"},
        {"ni", "sad", "nizad"},     {"vi", "sfj", "visfj"},       {"prati", "sTA", "pratizWA"},
        {"pra", "nam", "praRam"},   {"niH", "kram", "nizkram"},   {"niH", "ci", "niSci"},
        {"niH", "gam", "nirgam"},   {"vi", "Cid", "vicCid"},      {"tiraH", "DA", "tiroDA"},
        {"namaH", "kf", "namaskf"}, {"antar", "DA", "antarDA"},   {"BasmI", "kf", "BasmIkf"},
        {"pra", "fC", "prArC"},     {"A", "Cad", "AcCad"},        {"niH", "kzip", "niHkzip"},
        {"niH", "ruh", "nIruh"},    {"niH", "nI", "nirRI"},       {"prati", "nI", "pratinI"},
        {"pra", "nft", "pranft"},   {"ava", "stamB", "avazwamB"}, {"sanni", "DA", "saMniDA"},
        {"", "gam", "gam"}};
    for (size_t i = 0; i < VC_COUNT(cases); i++)
        expect_lemma(cases[i][0], cases[i][1], cases[i][2]);
    char small[6];
    cr_expect_eq(vc_prefixed_lemma("sam", "gam", small, sizeof small), 0);
}

Test(preverbs, chains_are_joined_and_know_what_they_change) {
    cr_assert_eq(vc_grammar_preverbs(grammar, keep, NULL, NULL), VC_OK);
    expect_in(VC_PHASE_PREVERB, "ut niḥ samut vyā antar praṇi samupā *namaḥ");
    expect_in(VC_PHASE_PREVERB_S, "ni abhi anu pari *pra *sam *vyā");
    expect_in(VC_PHASE_PREVERB_N, "pra pari niḥ antar parā *prati *vi");
    expect_in(VC_PHASE_CVI, "namaḥ alam āviḥ");
    cr_expect_str_eq(find("samut", 0)->lemma.at, "sam-ud");
}

/* Whether some rule of the table turns `prefix` and `verb` into `joined`. */
static bool table_allows(const vc_sandhi *sandhi, const char *prefix, const char *verb,
                         const char *joined) {
    size_t n_endings, n_rules, n_prefix = strlen(prefix);
    int ending = vc_sandhi_ending(sandhi, prefix, n_prefix);
    size_t n_kept = n_prefix - vc_sandhi_endings(sandhi, &n_endings)[ending].n_phonemes;
    const vc_rule *rules = vc_sandhi_between(sandhi, ending, verb[0], &n_rules);
    for (size_t i = 0; i < n_rules; i++) {
        char text[VC_MAX_WORD];
        int n_text =
            snprintf(text, sizeof text, "%.*s%s%s", (int)n_kept, prefix, rules[i].result, verb + 1);
        vc_spell_nasals(text, (size_t)n_text);
        if (rules[i].kind != VC_RULE_SPACED && strcmp(text, joined) == 0)
            return true;
    }
    return false;
}

Test(preverbs, each_joint_is_a_rule_of_the_sandhi_table_and_can_be_undone) {
    vc_sandhi *sandhi;
    cr_assert_eq(vc_sandhi_new(&sandhi, NULL), VC_OK);
    cr_assert_eq(vc_grammar_preverbs(grammar, keep, NULL, NULL), VC_OK);
    for (const kept_form *chain = forms.at; chain < forms.at + forms.n; chain++) {
        if (!(chain->phases & VC_PHASE_PREVERB) || chain->rarity > 4)
            continue;
        for (const char *first = "aAiIuUfeEoOkKgGcCjtdDnpPbBmyrlvSzsh"; *first; first++) {
            char verb[] = {*first, vc_is_vowel(*first) ? 'k' : 'a', 't', '\0'}, joined[VC_MAX_WORD];
            vc_phonemes rests[VC_MAX_REMAINDERS];
            cr_assert(vc_join_preverb(chain->text.at, verb, joined, sizeof joined));
            cr_expect(table_allows(sandhi, chain->text.at, verb, joined), "%s + %s = %s",
                      chain->text.at, verb, joined);
            bool is_undone = false;
            for (size_t i = vc_strip_preverb(chain->text.at, joined, rests); i-- > 0;)
                is_undone |= strcmp(rests[i].at, verb) == 0;
            cr_expect(is_undone, "%s - %s", joined, chain->text.at);
        }
    }
    vc_sandhi_free(sandhi);
}

static void inflect_split(const char *lemma, const char *parts) {
    const vc_entry entry = {lemma, "v", parts, "", 0};
    forms.n = 0;
    cr_assert_eq(vc_verb_inflect_split(vc_grammar_verbs(grammar), &entry, NULL, VC_PARADIGM, keep,
                                       NULL, NULL),
                 VC_OK);
}

Test(preverbs, a_split_verb_is_printed_whole_with_the_augment_inside) {
    inflect_split("nizad", "split=ni-sad");
    expect_in(0, "niṣīdati nyaṣīdat niṣasāda niṣaṇṇaḥ niṣadya *nisīdati *aniṣīdat *niṣattvā");
    cr_expect_str_eq(find("niṣīdati", 0)->lemma.at, "nizad");
    inflect_split("samutTA", "split=sam-ud-sTA");
    expect_in(0, "samuttiṣṭhati samudatiṣṭhat samutthāya samutthitaḥ *samutsthitaḥ");
    inflect_split("prAp", "split=pra-Ap");
    expect_in(0, "prāpnoti prāpya prāpaṇīyam *prāpṇoti");
    inflect_split("praRaS", "split=pra-naS");
    expect_in(0, "praṇaśyati pranaṣṭaḥ *praṇaṣṭaḥ *pranaśyati");
    const vc_entry orphan = {"praGuw", "v", "split=pra-Guw", "", 0};
    cr_expect_eq(vc_verb_inflect_split(vc_grammar_verbs(grammar), &orphan, NULL, VC_PARADIGM, keep,
                                       NULL, NULL),
                 VC_ERR_NOT_FOUND);
}

Test(preverbs, a_split_verb_leaves_its_forms_to_the_automaton) {
    inflect_parts("āgam", "v", "split=A-gam", VC_EVERYTHING);
    cr_expect_eq(forms.n, 0);
    inflect_parts("bhasmīkṛ", "v", "split=BasmI-kf", VC_EVERYTHING);
    cr_expect_eq(forms.n, 1);
    expect_in(VC_PHASE_CVI, "bhasmī");
}

Test(preverbs, a_prefixed_verb_with_a_class_finds_its_root) {
    inflect("anugam", "1P", VC_COMMON);
    expect_in(VC_PHASE_VERB, "anugacchati anvagacchat anujagāma *anugamati *ānugacchat");
    expect_in(VC_PHASE_INDECLINABLE, "anugamya *anugatvā");
    cr_expect_str_eq(find("anvagacchat", 0)->lemma.at, "anugam");
    inflect("viji", "1Ā", VC_PARADIGM);
    expect_in(0, "vijayate vijigye *vijayati");
    inflect("praghuṭ", "1P", VC_PARADIGM);
    expect_in(0, "praghoṭati prāghoṭat prajughoṭa");
}

static word random_word(uint64_t *seed, size_t longest) {
    static const char letters[] = "aaaAiiIuUfeoEMHkgcCjwRtTdDnpBmyrvSzssh";
    word out = {0};
    for (size_t i = 1 + vc_random(seed) % longest; i-- > 0;)
        out.at[i] = letters[vc_random(seed) % (sizeof letters - 1)];
    return out;
}

Test(preverbs, any_lemma_gives_well_formed_words_or_is_refused) {
    static const char *const classes[] = {"1P", "2U", "3U", "4Ā",  "5U",   "6P",
                                          "7U", "8U", "9U", "10U", "denP", "v"};
    for (uint64_t round = 0; round < 300; round++) {
        uint64_t seed = round;
        word lemma = random_word(&seed, round % 10 ? 4 : 60);
        vc_entry entry = {lemma.at, classes[round % VC_COUNT(classes)],
                          round % 2 ? "satva natva ud" : "", "", 0};
        forms.n = 0;
        cr_assert_eq(vc_grammar_inflect(grammar, &entry, VC_EVERYTHING, keep, NULL, NULL),
                     vc_grammar_check(grammar, &entry, NULL), "seed %d", (int)round);
        size_t n_bad = 0;
        for (const kept_form *form = forms.at; form < forms.at + forms.n; form++)
            n_bad += !form->text.at[0] || form->text.at[strspn(form->text.at, VC_PHONEMES)] ||
                     !form->phases;
        cr_expect_eq(n_bad, 0, "seed %d: %s", (int)round, lemma.at);
    }
}
