/* Random words, joined forwards by random rules: the search and the checker must both accept the
 * text, and both refuse it with one letter changed. */
#include "corpus/import/rejoin.h"
#include "base/hash.h"
#include "segmenter/check.h"
#include <criterion/criterion.h>
#include <string.h>

enum { N_WORDS = 4, MAX_TEXT = 100, N_SEEDS = 3000 };

/* Each has a k, for the test to change. */
static const char *const words[] = {"eka",   "lokaH", "SukAH", "kapiH", "akar",  "ikza",
                                    "fktu",  "okasi", "Cekam", "hakat", "takAn", "rakzan",
                                    "nakte", "sakO",  "vAkyE", "ukta"};

typedef struct {
    vc_step steps[N_WORDS];
    vc_form_option choices[N_WORDS];
    char text[MAX_TEXT];
    size_t n_text;
} sample;

static void make_sample(const vc_sandhi *sandhi, uint64_t seed, sample *out) {
    const char *forms[N_WORDS + 1] = {[N_WORDS] = "."};
    for (size_t i = 0; i < N_WORDS; i++)
        forms[i] = words[vc_random(&seed) % VC_COUNT(words)];
    *out = (sample){.text = {*forms[0]}, .n_text = 1};
    for (uint32_t i = 0, start = 0; i < N_WORDS; i++) {
        size_t n_form = strlen(forms[i]), n_endings, n_rules;
        int ending = vc_sandhi_ending(sandhi, forms[i], n_form);
        const vc_rule *rules = vc_sandhi_between(sandhi, ending, *forms[i + 1], &n_rules), *rule;
        do
            rule = &rules[vc_random(&seed) % n_rules];
        while (rule->kind == VC_RULE_PREVERB);
        for (size_t k = 1; k + vc_sandhi_endings(sandhi, &n_endings)[ending].n_phonemes < n_form;
             k++)
            out->text[out->n_text++] = forms[i][k];
        uint32_t joint = (uint32_t)out->n_text;
        for (size_t k = 0; k < rule->n_result && rule->result[k] != '.'; k++) {
            out->text[out->n_text++] = rule->result[k];
            if (k + 1 == rule->split && i + 1 < N_WORDS &&
                (rule->kind == VC_RULE_SPACED || vc_random(&seed) % 2))
                out->text[out->n_text++] = ' ';
        }
        out->steps[i] = (vc_step){forms[i], rule, start, (uint32_t)out->n_text, false};
        out->choices[i] = (vc_form_option){forms[i], (uint32_t)n_form, i, 0, 0};
        start = joint;
    }
}

static void expect_verdict(vc_rejoiner *rejoiner, const sample *given, bool wanted, uint64_t seed) {
    vc_letter letters[MAX_TEXT + 1];
    vc_tape tape = vc_tape_from_slp1(given->text, given->n_text, letters);
    bool joins;
    size_t at_fault;
    vc_error err = {0};
    vc_status searched = vc_rejoin(rejoiner, tape, given->choices, N_WORDS, &joins, NULL);
    vc_status checked = vc_check_derivation(
        rejoiner->sandhi, tape, (vc_derivation){.steps = given->steps, .n_steps = N_WORDS},
        &at_fault, &err);
    if (searched != VC_OK || joins != wanted || checked != (wanted ? VC_OK : VC_ERR_INPUT))
        cr_assert_fail("seed %d: %s: joins %d; %s", (int)seed, given->text, joins, err.message);
}

Test(rejoin, accepts_what_the_rules_write_and_nothing_near_it) {
    vc_sandhi *sandhi;
    cr_assert_eq(vc_sandhi_new(&sandhi, NULL), VC_OK);
    vc_rejoiner rejoiner = {.sandhi = sandhi};
    for (uint64_t seed = 0; seed < N_SEEDS; seed++) {
        sample given;
        make_sample(sandhi, seed, &given);
        expect_verdict(&rejoiner, &given, true, seed);
        *strrchr(given.text, 'k') = 'W';
        expect_verdict(&rejoiner, &given, false, seed);
    }
    vc_rejoiner_release(&rejoiner);
    vc_sandhi_free(sandhi);
}
