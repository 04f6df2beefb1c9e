/* The sandhi table, by the examples of the grammar. */
#include "morph/sandhi/sandhi.h"
#include "morph/sandhi/spell.h"
#include "text/phoneme.h"
#include <criterion/criterion.h>
#include <stdio.h>
#include <string.h>

static vc_sandhi *sandhi;

static void load(void) {
    vc_error err;
    cr_assert_eq(vc_sandhi_new(&sandhi, &err), VC_OK, "%s", err.message);
}

static void unload(void) {
    vc_sandhi_free(sandhi);
}

TestSuite(sandhi, .init = load, .fini = unload);

/* The rule that writes the two words so, with a space wherever one may stand; or NULL. */
static const vc_rule *rule_for(const char *left_iast, const char *right_iast, const char *iast) {
    char left[40], right[40], wanted[80], written[160];
    cr_assert(vc_from_iast(left_iast, left, sizeof left));
    cr_assert(vc_from_iast(right_iast, right, sizeof right));
    cr_assert(vc_from_iast(iast, wanted, sizeof wanted));
    size_t n_left = strlen(left), n_rules, n_endings;
    vc_spell_form(left, n_left);
    int ending = vc_sandhi_ending(sandhi, left, n_left);
    cr_assert_geq(ending, 0);
    int n_kept = (int)n_left - vc_sandhi_endings(sandhi, &n_endings)[ending].n_phonemes;
    const vc_rule *rules = vc_sandhi_between(sandhi, ending, *right, &n_rules);
    for (const vc_rule *rule = rules; rule < rules + n_rules; rule++) {
        bool fused = rule->split == VC_NO_SPLIT;
        int split = fused ? 0 : rule->split;
        snprintf(written, sizeof written, "%.*s%.*s%s%s%s", n_kept, left, split, rule->result,
                 fused ? "" : " ", rule->result + split, right + 1);
        if (strcmp(written, wanted) == 0)
            return rule;
    }
    return NULL;
}

static void expect(vc_rule_kind kind, const char *left, const char *right, const char *written,
                   const char *sutra) {
    const vc_rule *rule = rule_for(left, right, written);
    cr_assert_not_null(rule, "%s + %s does not give %s", left, right, written);
    cr_expect_eq(rule->kind, kind, "%s", written);
    cr_expect_str_eq(rule->sutra, sutra, "%s is by %s", written, rule->sutra);
}

Test(sandhi, vowels_fuse_or_become_semivowels) {
    expect(VC_RULE_USUAL, "na", "asti", "nāsti", "6.1.101");
    expect(VC_RULE_USUAL, "ca", "iti", "ceti", "6.1.87");
    expect(VC_RULE_USUAL, "mahā", "ṛṣiḥ", "maha rṣiḥ", "6.1.87");
    expect(VC_RULE_USUAL, "ca", "eva", "caiva", "6.1.88");
    expect(VC_RULE_USUAL, "iti", "api", "ity api", "6.1.77");
    expect(VC_RULE_USUAL, "te", "api", "te 'pi", "6.1.109");
    expect(VC_RULE_USUAL, "vane", "iha", "vana iha", "8.3.19");
    expect(VC_RULE_USUAL, "tau", "ubhau", "tāv ubhau", "6.1.78");
    expect(VC_RULE_USUAL, "śiva", "chāyā", "śiva cchāyā", "6.1.73");
    expect(VC_RULE_OPTIONAL, "iha", "ehi", "ihehi", "6.1.95");
    expect(VC_RULE_OPTIONAL, "harī", "etau", "harī etau", "1.1.11");
    expect(VC_RULE_OPTIONAL, "tathā", "āha", "tathā ''ha", "6.1.101");
}

Test(sandhi, final_s_and_final_r_join_differently) {
    expect(VC_RULE_USUAL, "rāmas", "api", "rāmo 'pi", "6.1.113");
    expect(VC_RULE_USUAL, "punar", "api", "punar api", "1.4.109");
    expect(VC_RULE_USUAL, "punar", "ramate", "punā ramate", "6.3.111");
    expect(VC_RULE_USUAL, "punar", ".", "punaḥ .", "8.3.15");
    expect(VC_RULE_USUAL, "ahar", "rātra", "aho rātra", "8.2.68");
    expect(VC_RULE_USUAL, "agneḥ", "rūpam", "agne rūpam", "8.3.14");
    expect(VC_RULE_USUAL, "hariḥ", "iha", "harir iha", "8.2.66");
    expect(VC_RULE_USUAL, "devāḥ", "yānti", "devā yānti", "8.3.22");
    expect(VC_RULE_USUAL, "rāmaḥ", "ca", "rāmaś ca", "8.4.40");
    expect(VC_RULE_OPTIONAL, "niḥ", "sāraḥ", "nis sāraḥ", "8.3.36");
    expect(VC_RULE_OPTIONAL, "dhanuḥ", "pāṇiḥ", "dhanuṣ pāṇiḥ", "8.3.45");
    cr_expect_null(rule_for("rāmaḥ", "api", "rāmar api"));
    cr_expect_null(rule_for("punar", "api", "puno 'pi"));
}

Test(sandhi, only_the_whole_words_sa_and_esa_drop_their_visarga) {
    expect(VC_RULE_USUAL, "saḥ", "gacchati", "sa gacchati", "6.1.132");
    expect(VC_RULE_USUAL, "eṣaḥ", "tu", "eṣa tu", "6.1.132");
    expect(VC_RULE_USUAL, "saḥ", "api", "so 'pi", "6.1.113");
    expect(VC_RULE_RARE, "saḥ", "eṣaḥ", "saiṣaḥ", "6.1.134");
    cr_expect_null(rule_for("rasaḥ", "gacchati", "rasa gacchati"));
    cr_expect_eq(vc_sandhi_suffix(sandhi, "saH", 3), vc_sandhi_ending(sandhi, "rasaH", 5));
}

Test(sandhi, stops_and_nasals_assimilate) {
    expect(VC_RULE_USUAL, "tad", "śrutvā", "tac chrutvā", "8.4.63");
    expect(VC_RULE_USUAL, "tat", "hi", "tad dhi", "8.4.62");
    expect(VC_RULE_USUAL, "tat", "jalam", "taj jalam", "8.4.40");
    expect(VC_RULE_USUAL, "vāc", "me", "vāṅ me", "8.4.45");
    expect(VC_RULE_USUAL, "vāk", "api", "vāg api", "8.2.39");
    expect(VC_RULE_USUAL, "tam", "ca", "taṃ ca", "8.3.23");
    expect(VC_RULE_USUAL, "tān", "ca", "tāṃś ca", "8.3.7");
    expect(VC_RULE_USUAL, "tān", "lokān", "tāṃl lokān", "8.4.60");
    expect(VC_RULE_USUAL, "tasmin", "api", "tasminn api", "8.3.32");
    expect(VC_RULE_USUAL, "tān", "api", "tān api", "1.4.109");
    expect(VC_RULE_USUAL, "an", "anta", "an anta", "6.3.74");
    expect(VC_RULE_OPTIONAL, "ṣaṭ", "navati", "ṣaṇ ṇavati", "8.4.42");
}

Test(sandhi, preverbs_have_rules_of_their_own) {
    expect(VC_RULE_PREVERB, "pra", "ṛcchati", "prārcchati", "6.1.91");
    expect(VC_RULE_PREVERB, "ud", "sthāya", "utthāya", "8.4.61");
}

Test(sandhi, every_pair_has_one_usual_rule_and_may_stay_unchanged) {
    size_t n_endings, n_rules;
    const vc_ending *endings = vc_sandhi_endings(sandhi, &n_endings);
    for (size_t e = 0; e < n_endings; e++) {
        for (const char *right = VC_PHONEMES; *right; right++) {
            if (strchr("MH'", *right))
                continue;
            const vc_rule *rules = vc_sandhi_between(sandhi, (int)e, *right, &n_rules);
            char unchanged[8];
            snprintf(unchanged, sizeof unchanged, "%s%c", endings[e].text, *right);
            size_t n_usual = 0, n_unchanged = 0;
            for (const vc_rule *rule = rules; rule < rules + n_rules; rule++) {
                n_usual += rule->kind == VC_RULE_USUAL;
                n_unchanged +=
                    strcmp(rule->result, unchanged) == 0 && rule->split == endings[e].n_phonemes;
                if (rule->split == 0 ||
                    (*right == '.') != (rule->result[rule->n_result - 1] == '.'))
                    cr_assert_fail("row %d gives %s", rule->row, rule->result);
            }
            if (n_usual != 1 || n_unchanged != 1 || rules->kind != VC_RULE_USUAL)
                cr_assert_fail("%s: %zu usual, %zu unchanged", unchanged, n_usual, n_unchanged);
        }
    }
}

Test(sandhi, a_bad_row_is_refused_with_its_line) {
    static const char *const rows[] = {"a\tVOWEL\t1_2\tusual\t1", "a\ta\t1_2\toften\t1",
                                       "a\ta\t1_2\tusual",        "k\ta\t1_2\tusual\t1",
                                       "a\tka\t1_2\tusual\t1",    "a\ta\t1_2\trare\t1"};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        char text[200];
        snprintf(text, sizeof text, "left\tright\tresult\tkind\tsutra\na\t\t\tending\n%s\n",
                 rows[i]);
        vc_file file = {"sandhi.tsv", text, strlen(text)};
        vc_sandhi *other;
        vc_error err;
        cr_assert_eq(vc_sandhi_parse(&file, &other, &err), VC_ERR_INPUT, "%s", rows[i]);
        cr_expect_not_null(strstr(err.message, "3"), "%s", err.message);
    }
}
