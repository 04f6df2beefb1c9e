/* The figures of `eval`, on sentences small enough to count by hand. */
#include "corpus/eval/score.h"
#include <criterion/criterion.h>

static vc_arena arena;

static void release(void) {
    vc_arena_release(&arena);
}

TestSuite(score, .fini = release);

static vc_gold_row row(const char *line) {
    vc_gold_row read;
    cr_assert_eq(vc_gold_read((vc_slice){line, strlen(line)}, &arena, &read, NULL), VC_OK);
    return read;
}

Test(score, spelling_conventions_are_folded_away) {
    static const char *const pairs[][2] = {{"punar", "punaḥ"},
                                           {"tad", "tat"},
                                           {"saḥ", "sa"},
                                           {"eṣas", "eṣa"},
                                           {"kṣudh", "kṣut"},
                                           {"?saṃjayaṃ", "sañjayam"},
                                           {"saṃtaṃkaḥ", "santaṅkaḥ"},
                                           {"saṃnyāsa", "saṃnyāsa"},
                                           {"va\u0304c", "vāk"},
                                           {"ṣaṣ", "ṣaṭ"},
                                           {"", ""}};
    for (size_t i = 0; i < sizeof pairs / sizeof *pairs; i++)
        cr_expect_str_eq(vc_score_fold((vc_slice){pairs[i][0], strlen(pairs[i][0])}, &arena),
                         pairs[i][1]);
}

Test(score, tags_count_only_in_exact_sentences) {
    vc_score score = {0};
    vc_gold_row first = row("x\trāja putraḥ\trājan putra\tNOUN|Case=Cpd NOUN|Case=Nom|Number=Sing");
    vc_scored_words right =
        row("x\trāja putras\trāja putra\tCase=Cpd Number=Sing|Case=Nom|Voice=Pass").gold;
    cr_expect(vc_score_add(&score, &first, &right, 1));
    vc_gold_row second = row("x\tna ca na\tna ca na\tPART CONJ PART");
    vc_scored_words wrong[] = {row("x\tna na na").gold, second.gold};
    cr_expect_not(vc_score_add(&score, &second, wrong, 2));
    vc_buffer out = {0};
    vc_score_write(&score, false, &out);
    cr_expect_str_eq(
        out.bytes,
        "sentences=2 exact=50.00 f1=80.00 listed=100.00 lemma=50.00 feats=100.00 joint=100.00");
    vc_buffer_release(&out);
}

Test(score, a_line_with_no_words_is_refused) {
    vc_gold_row read;
    cr_expect_eq(vc_gold_read((vc_slice){"na ca", 5}, &arena, &read, NULL), VC_ERR_INPUT);
}
