/* The figures of `eval`, on sentences small enough to count by hand. */
#include "corpus/eval/score.h"
#include "corpus/eval/align.h"
#include "corpus/eval/sound.h"
#include "tests/random.h"
#include <criterion/criterion.h>
#include <regex.h>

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
        "sentences=2 exact=50.00 f1=80.00 listed=100.00 lemma=50.00 feats=100.00 joint=100.00 "
        "sound=50.00 analysis=20.00 whole=0.00");
    vc_buffer_release(&out);
}

/* Both are gold lines; the second stands for the segmenter's one reading. */
static vc_score scored(const char *want, const char *got) {
    vc_score score = {0};
    vc_gold_row gold = row(want);
    vc_scored_words reading = row(got).gold;
    vc_score_add(&score, &gold, &reading, 1);
    return score;
}

/* A gold line for words that are written with a hyphen after each member of a compound. */
static const char *line_of(const char *words) {
    vc_buffer forms = {0}, tags = {0}, line = {0};
    for (const char *at = words; *at; at++) {
        vc_buffer_putc(&forms, *at == '-' ? ' ' : *at);
        vc_buffer_puts(&tags, *at == '-' ? "Case=Cpd " : *at == ' ' || !at[1] ? "X " : "");
    }
    vc_buffer_printf(&line, "x\t%s\t%s\t%s", forms.bytes, forms.bytes, tags.bytes);
    const char *kept = vc_arena_string(&arena, line.bytes, line.n_bytes);
    vc_buffer_release(&forms);
    vc_buffer_release(&tags);
    vc_buffer_release(&line);
    return kept;
}

Test(score, a_split_is_sound_if_either_side_only_opens_compounds_further) {
    static const struct {
        const char *one, *other;
        bool sound;
    } cases[] = {
        {"gajendraḥ", "gajendraḥ", true},
        {"gajendraḥ yāti", "gaja-indraḥ yāti", true},
        {"gajendraḥ deva-ālayam", "gaja-indraḥ devālayam", true},
        {"gajendraḥ", "gaja indraḥ", false}, /* two words are no compound */
        {"gajendraḥ", "gaja-indram", false},
        {"gajendraḥ", "aja-indraḥ", false},
        {"gajendraḥ", "gaja-indraḥ ca", false},
        {"gaja-indrāśvaḥ", "gajendra-aśvaḥ", false}, /* the cuts cross */
        {"adharmaḥ", "a dharmaḥ", true},
        {"pratidinam", "prati dinam", true},
        {"kadācit", "kadā cit", true},
        {"rāmāyaṇam", "rāma-ayanam", true},
        {"rāmāyanam", "rāma-ayaṇam", false},
        {"gaāāāāāndraḥ", "gaja-indraḥ", true}, /* five letters at the cut */
        {"gaāāāāāāndraḥ", "gaja-indraḥ", false},
        {"gandraḥ", "gaja-indraḥ", false},
        {"jalajalajalajalajalajala", "jala-jala-jala-jala-jala-jala", true},
        {"jalajalajalajalajalajalajala", "jala-jala-jala-jala-jala-jala-jala", false},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *one = line_of(cases[i].one), *other = line_of(cases[i].other);
        cr_expect_eq(scored(one, other).n_sound, cases[i].sound, "want %s", cases[i].one);
        cr_expect_eq(scored(other, one).n_sound, cases[i].sound, "want %s", cases[i].other);
    }
}

Test(score, gold_words_without_tags_may_be_members_and_give_no_analysis) {
    vc_score score = scored("x\tgaja indraḥ", "x\tgajendraḥ");
    vc_buffer out = {0};
    vc_score_write(&score, true, &out);
    cr_expect_str_eq(out.bytes,
                     "\"sentences\": 1, \"exact\": 0.00, \"f1\": 0.00, \"sound\": 100.00");
    vc_buffer_release(&out);
}

Test(score, analysis_counts_the_right_words_of_a_wrongly_cut_sentence) {
    vc_score score = scored("x\tgajendraḥ vanam yāti\tgajendra vana yā\tCase=Nom Case=Acc Person=3",
                            "x\tgaja indraḥ vanam yāti\tgaja indra vana yā\t"
                            "Case=Cpd Case=Nom Case=Nom Person=3");
    cr_expect_eq(score.n_gold_tagged, 3);
    cr_expect_eq(score.n_analysed, 1);
    cr_expect_eq(score.n_whole, 0);
    cr_expect_eq(score.n_tagged, 0);
}

Test(score, a_sentence_is_whole_if_every_word_is_analysed_and_none_is_added) {
    const char *want = "x\tgaja dantaḥ\tgaja danta\tCase=Cpd|Gender=Masc Case=Nom";
    static const struct {
        const char *got;
        size_t n_analysed, n_whole;
    } cases[] = {
        {"x\tgaja dantaḥ\tgaja danta\tCase=Cpd Case=Nom", 2, 1},
        {"x\tgaja dantaḥ\tgaja danta\tCase=Voc Case=Nom", 1, 0},
        {"x\tgaja dantaḥ\tgaja dat\tCase=Cpd Case=Nom", 1, 0},
        {"x\tgaja dantaḥ ca\tgaja danta ca\tCase=Cpd Case=Nom CONJ", 2, 0},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        vc_score score = scored(want, cases[i].got);
        cr_expect_eq(score.n_analysed, cases[i].n_analysed, "%s", cases[i].got);
        cr_expect_eq(score.n_whole, cases[i].n_whole, "%s", cases[i].got);
    }
}

Test(score, either_joint_is_right_after_a_bound_prefix) {
    cr_expect_eq(scored(line_of("a an su sa jalam"), line_of("a-an-su-sa-jalam")).n_joints, 5);
    cr_expect_eq(scored(line_of("ati jalam"), line_of("ati-jalam")).n_joints, 1);
}

enum { MAX_WORDS = 12, N_TRIALS = 3000 };

static vc_scored_words random_words(uint64_t *random, const char *const *forms, size_t n_forms,
                                    vc_scored_word *room) {
    vc_scored_words made = {room, below(random, MAX_WORDS + 1)};
    for (size_t i = 0; i < made.n_words; i++)
        room[i] = (vc_scored_word){forms[below(random, n_forms)], "", "", !one_in(random, 4)};
    return made;
}

static vc_scored_words part(vc_scored_words all, size_t from, size_t to) {
    return (vc_scored_words){all.words + from, to - from};
}

/* Tries every block, the longest first. `offset` is where `got` starts in its sentence. */
static void align_naively(vc_scored_words want, vc_scored_words got, size_t offset,
                          size_t *partners) {
    for (size_t n = want.n_words; n > 0; n--) {
        for (size_t i = 0; i + n <= want.n_words; i++) {
            for (size_t j = 0; j + n <= got.n_words; j++) {
                vc_scored_words block = part(got, j, j + n);
                if (!vc_score_lists(&(vc_gold_row){.gold = part(want, i, i + n)}, &block, 1))
                    continue;
                for (size_t k = 0; k < n; k++)
                    partners[i + k] = offset + j + k;
                align_naively(part(want, 0, i), part(got, 0, j), offset, partners);
                align_naively(part(want, i + n, want.n_words), part(got, j + n, got.n_words),
                              offset + j + n, partners + i + n);
                return;
            }
        }
    }
    for (size_t i = 0; i < want.n_words; i++)
        partners[i] = VC_NO_PARTNER;
}

Test(score, the_alignment_is_that_of_trying_every_block) {
    static const char *const forms[] = {"na", "ca", "tu", "hi"};
    for (uint64_t seed = 1; seed <= N_TRIALS; seed++) {
        uint64_t random = seed;
        vc_scored_word room[2][MAX_WORDS];
        vc_scored_words want = random_words(&random, forms, 2 + seed % 3, room[0]);
        vc_scored_words got = random_words(&random, forms, 2 + seed % 3, room[1]);
        size_t partners[MAX_WORDS] = {0}, expected[MAX_WORDS] = {0};
        vc_align_words(want, got, partners);
        align_naively(want, got, 0, expected);
        if (memcmp(partners, expected, sizeof partners) != 0)
            cr_assert_fail("seed %zu", (size_t)seed);
    }
}

/* For ASCII words of three letters or more that are no prefix or suffix, by a regular expression.
 */
static bool opens_naively(const char *word, vc_scored_words members) {
    if (members.n_words == 1)
        return strcmp(word, members.words[0].form) == 0;
    for (size_t i = 0; i + 1 < members.n_words; i++)
        if (!members.words[i].compound)
            return false;
    vc_buffer pattern = {0};
    for (size_t i = 0; i < members.n_words; i++) {
        const char *kept = members.words[i].form + (i > 0);
        bool last = i + 1 == members.n_words;
        vc_buffer_printf(&pattern, "%s%.*s%s", i ? ".{1,5}" : "^", (int)strlen(kept) - 2 * !last,
                         kept, last ? "$" : "");
    }
    regex_t compiled;
    bool matches = regcomp(&compiled, pattern.bytes, REG_EXTENDED | REG_NOSUB) == 0 &&
                   regexec(&compiled, word, 0, NULL, 0) == 0;
    regfree(&compiled);
    vc_buffer_release(&pattern);
    return matches;
}

static bool is_sound_naively(vc_scored_words a, vc_scored_words b) {
    if (a.n_words == 0 || b.n_words == 0)
        return a.n_words == b.n_words;
    for (size_t n = 1; n <= 6; n++) {
        if (n <= b.n_words && opens_naively(a.words[0].form, part(b, 0, n)) &&
            is_sound_naively(part(a, 1, a.n_words), part(b, n, b.n_words)))
            return true;
        if (n > 1 && n <= a.n_words && opens_naively(b.words[0].form, part(a, 0, n)) &&
            is_sound_naively(part(a, n, a.n_words), part(b, 1, b.n_words)))
            return true;
    }
    return false;
}

/* Two splits that were drawn apart would seldom be sound. So this writes the letters of `words`
 * again, as many in all, but cut in other places. */
static vc_scored_words regrouped(uint64_t *random, vc_scored_words words, vc_scored_word *room) {
    static const char *const by_length[] = {"kaka", "kakakaka", "kakakakakaka"};
    size_t n_left = 0, n_made = 0;
    for (size_t i = 0; i < words.n_words; i++)
        n_left += strlen(words.words[i].form) / 4;
    while (n_left > 0 && n_made < MAX_WORDS) {
        size_t length = 1 + below(random, n_left < 3 ? n_left : 3);
        room[n_made++] = (vc_scored_word){by_length[length - 1], "", "", !one_in(random, 4)};
        n_left -= length;
    }
    return (vc_scored_words){room, n_made};
}

Test(score, soundness_is_that_of_trying_every_grouping) {
    static const char *const forms[] = {"kaka", "kakakaka", "kakakakakaka", "aka", "kakika"};
    size_t n_opened = 0;
    for (uint64_t seed = 1; seed <= N_TRIALS; seed++) {
        uint64_t random = seed;
        vc_scored_word room[2][MAX_WORDS];
        vc_scored_words want = random_words(&random, forms, 2 + seed % 4, room[0]);
        vc_scored_words got = regrouped(&random, want, room[1]);
        uint8_t working[MAX_WORDS + 1];
        bool sound = vc_is_sound(want, want.n_words, got, working);
        if (sound != is_sound_naively(want, got))
            cr_assert_fail("seed %zu", (size_t)seed);
        n_opened += sound && want.n_words != got.n_words;
    }
    cr_expect_gt(n_opened, N_TRIALS / 50, "too few of the trials open a compound: %zu", n_opened);
}

Test(score, a_line_with_no_words_is_refused) {
    vc_gold_row read;
    cr_expect_eq(vc_gold_read((vc_slice){"na ca", 5}, &arena, &read, NULL), VC_ERR_INPUT);
}
