/* The result of segmenting: its accessors, its JSON, its spans and its limits. */
#include "base/vec.h"
#include "tests/segmenting.h"

#include <unicode/uchar.h>
#include <unicode/utf8.h>

TestSuite(segment, .init = segmenting_start, .fini = segmenting_end, .timeout = 120);

#define VERSE "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ"

Test(segment, accessors_walk_the_result_and_end_in_null) {
    const char *text = "\ntacchrutvā |";
    cr_assert_eq(vc_segment_text(worker, lexicon, NULL, text, strlen(text), NULL, NULL), VC_OK);
    const vc_line *line = vc_worker_line(worker, 1);
    cr_assert_eq(line->number, 2);
    cr_assert_str_eq(line->text, "tacchrutvā |");
    cr_assert_str_eq(line->scheme, "iast");
    const vc_solution *best = vc_line_solution(line, 0);
    cr_assert_eq(best->n_segments, 3);
    const vc_segment *second = vc_solution_segment(best, 1);
    cr_assert_str_eq(second->form, "śrutvā");
    cr_assert_eq(second->joint, VC_JOINT_END);
    cr_assert_str_eq(vc_segment_analysis(second, 0)->lemma, "śru");
    cr_assert_eq(vc_solution_segment(best, 2)->kind, VC_SEGMENT_OTHER);
    cr_assert_null(vc_segment_analysis(second, second->n_analyses));
    cr_assert_null(vc_solution_segment(best, 3));
    cr_assert_null(vc_line_solution(line, 1));
    cr_assert_null(vc_worker_line(worker, 2));
}

Test(segment, json_gives_spans_the_rule_and_analyses) {
    json_t *line = at(segment_json("", "tacchrutvā"), "0");
    cr_assert_str_eq(string_at(line, "to"), "iast");
    json_t *words = at(line, "solutions.0.segments");
    cr_assert_str_eq(string_at(words, "0.form"), "tat");
    cr_expect(number_at(words, "0.start") == 0 && number_at(words, "0.end") == 3);
    cr_expect(number_at(words, "1.start") == 3 && number_at(words, "1.end") == 10);
    expect_part(vc_buffer_data(output), "\"sandhi\":{\"left\":\"t\",\"right\":\"ś\","
                                        "\"result\":\"cch\",\"sutra\":\"8.4.63\"}");
    cr_expect_str_eq(string_at(words, "0.analyses.0.lemma"), "tad");
    cr_expect_str_not_empty(string_at(words, "0.analyses.0.english"));
    cr_expect_str_eq(string_at(words, "1.joint"), "end");
    cr_expect_null(at(words, "1.sandhi"));
    cr_expect_null(at(words, "1.id"));
}

Test(segment, a_pause_has_a_rule_only_if_it_changes_letters) {
    json_t *rule = at(segment_json("", "vanaṃ"), "0.solutions.0.segments.0.sandhi");
    cr_assert_str_eq(string_at(rule, "left"), "m");
    cr_assert_str_eq(string_at(rule, "right"), "");
    cr_assert_str_eq(string_at(rule, "result"), "ṃ");
}

Test(segment, a_line_without_sanskrit_has_one_certain_solution) {
    json_t *lines = segment_json("best=5", "\n|| 12 ||\n");
    cr_assert_eq(json_array_size(at(lines, "0.solutions")), 1);
    cr_assert_eq(json_array_size(at(lines, "0.solutions.0.segments")), 0);
    cr_assert_eq(json_array_size(at(lines, "1.solutions")), 1);
    cr_assert_eq(number_at(lines, "1.solutions.0.probability"), 1);
}

Test(segment, a_final_r_that_stays_is_explained) {
    json_t *word = at(segment_json("", "punar"), "0.solutions.0.segments.0");
    cr_assert_str_eq(string_at(word, "form"), "punaḥ");
    cr_assert_str_eq(string_at(word, "sandhi.result"), "ar");
}

Test(segment, text_is_utf8_even_if_it_looks_like_utf16) {
    cr_assert_str_eq(string_at(segment_json("", "\1 "), "0.text"), "\1 ");
    cr_assert_str_eq(segment("format=text", "\uFEFFnāsti"), "na asti\n");
}

Test(segment, quotes_in_a_scheme_are_escaped) {
    json_t *words = at(segment_json("to=velthuis", "tacchrutvā"), "0.solutions.0.segments");
    cr_assert_str_eq(string_at(words, "1.form"), "\"srutvaa");
    cr_assert_str_eq(string_at(words, "0.sandhi.right"), "\"s");
}

Test(segment, a_broken_word_stands_on_its_first_line) {
    json_t *lines = segment_json("", "rāmo vanaṃ gaccha-\n  ti sadā");
    cr_assert_str_eq(string_at(lines, "0.continues"), "  ti sadā");
    cr_assert_str_eq(string_at(lines, "0.solutions.0.segments.2.form"), "gacchati");
    cr_assert_eq(number_at(lines, "0.solutions.0.segments.2.end"), 18);
    json_t *rest = at(lines, "1.solutions.0.segments");
    cr_assert(json_is_true(at(rest, "0.continued")));
    cr_assert(number_at(rest, "0.start") == 2 && number_at(rest, "0.end") == 4);
    cr_assert_str_eq(string_at(rest, "1.form"), "sadā");
    cr_assert_null(at(lines, "1.continues"));
    cr_assert_null(at(lines, "0.follows"));
    cr_assert_str_eq(string_at(lines, "1.follows"), string_at(lines, "0.text"));
}

Test(segment, a_line_may_begin_just_after_a_lost_a) {
    const char *second = strchr(segment("", "rāmo-\npi gacchati"), '\n') + 1;
    cr_assert_str_eq(string_at(output_lines(), "1.solutions.0.segments.1.form"), "api");
    size_t n_checked;
    cr_assert_eq(vc_check(second, strlen(second), &n_checked, &failure), VC_OK, "%s",
                 failure.message);
}

static bool same_words(const vc_solution *a, const vc_solution *b) {
    bool same = a->n_segments == b->n_segments;
    for (size_t i = 0; same && i < a->n_segments; i++)
        same = strcmp(vc_solution_segment(a, i)->form, vc_solution_segment(b, i)->form) == 0;
    return same;
}

static void assert_ranked(const vc_line *line) {
    double total = 0;
    for (size_t i = 0; i < line->n_solutions; i++) {
        const vc_solution *solution = vc_line_solution(line, i);
        total += solution->probability;
        for (size_t j = 0; j < i; j++) {
            const vc_solution *better = vc_line_solution(line, j);
            cr_assert_geq(better->probability, solution->probability, "in %s", line->text);
            cr_assert_not(same_words(better, solution), "%zu is %zu in %s", i, j, line->text);
        }
    }
    cr_assert_leq(total, 1.0001, "in %s", line->text);
}

Test(segment, readings_of_several_runs_come_best_first_and_differ) {
    segment("best=20", VERSE " | māmakāḥ pāṇḍavāścaiva kimakurvata sañjaya || 1 ||");
    cr_assert_eq(vc_worker_line(worker, 0)->n_solutions, 20);
    assert_ranked(vc_worker_line(worker, 0));
}

static void assert_covered(const vc_line *line, const vc_solution *solution, const char *whole) {
    const uint8_t *text = (const uint8_t *)line->text;
    size_t n_code_points = 0, n_begun = 0, covered_to = 0;
    for (size_t byte = 0; text[byte]; n_code_points++) {
        UChar32 character;
        U8_NEXT_UNSAFE(text, byte, character);
        for (const vc_segment *next;
             (next = vc_solution_segment(solution, n_begun)) && next->start == n_code_points;
             n_begun++) {
            cr_assert_lt(next->start, next->end, "an empty span in %s", whole);
            covered_to = next->end > covered_to ? next->end : covered_to;
        }
        cr_assert(n_code_points < covered_to || u_isUWhiteSpace(character),
                  "code point %zu of line %zu is lost in %s", n_code_points, line->number, whole);
    }
    cr_assert_eq(n_begun, solution->n_segments, "spans are out of order in %s", whole);
    cr_assert_leq(covered_to, n_code_points, "a span passes its line in %s", whole);
}

static void random_text(uint64_t seed, vc_buffer *text) {
    static const char *const parts[] = {
        "rāma", "ḥ",   "gacchati", "ca", "eva", "ā",  "i",      "tac",    "chrutvā", "o",
        "'pi",  "kṣ",  "धर्म",      "ो",  "ऽ",   "्",   "ॐ",      "किम",    "।",       "१",
        " ",    " ",   " ",        "\t", "-",   "+",  ".",      "-\n",    "-\n ",    "\n",
        "||",   "1.2", "(",        "\"", "\\",  "\1", "\u0301", "\u200D", "\u00A0",  "the",
        "漢",   "😀",   "\u2028",   "ṃ",  "Ā",   ":"};
    vc_buffer_clear(text);
    for (size_t n_left = 1 + vc_random(&seed) % 14; n_left > 0; n_left--)
        vc_buffer_puts(text, parts[vc_random(&seed) % VC_COUNT(parts)]);
}

static size_t count_lines(const char *text) {
    size_t count = 0;
    for (; *text; text++)
        count += *text == '\n' || !text[1];
    return count;
}

static const char *settings_for(uint64_t seed) {
    return seed % 3 ? "best=3" : "best=3 deep=true lattice=true to=deva";
}

Test(segment, random_text_is_covered_in_every_solution) {
    vc_buffer text = {0};
    for (uint64_t seed = 1; seed <= 1500; seed++) {
        random_text(seed, &text);
        size_t n_lines = json_array_size(segment_json(settings_for(seed), text.bytes));
        cr_assert_eq(n_lines, count_lines(text.bytes), "in %s", text.bytes);
        for (size_t i = 0; i < n_lines; i++) {
            const vc_line *line = vc_worker_line(worker, i);
            cr_assert_gt(line->n_solutions, 0, "none for %s", text.bytes);
            assert_ranked(line);
            for (size_t rank = 0; rank < line->n_solutions; rank++)
                assert_covered(line, vc_line_solution(line, rank), text.bytes);
        }
        cr_assert_eq(count_lines(segment("format=text best=2", text.bytes)), n_lines);
    }
    vc_buffer_release(&text);
}

static void expect_replays(const char *settings, const char *text) {
    size_t n_checked;
    for (const char *line = segment(settings, text); *line; line = strchr(line, '\n') + 1)
        cr_expect_eq(vc_check(line, strcspn(line, "\n"), &n_checked, &failure), VC_OK, "%s in %s",
                     failure.message, text);
}

Test(segment, every_solution_of_random_text_replays) {
    vc_buffer text = {0};
    for (uint64_t seed = 1; seed <= 1500; seed++) {
        random_text(seed, &text);
        expect_replays(settings_for(seed), text.bytes);
    }
    vc_buffer_release(&text);
}

Test(segment, the_rest_of_a_broken_word_replays_though_it_looks_english) {
    expect_replays("best=10", "mahārathe ra-\nthe gacchati");
    expect_replays("best=10", "chrutvā-\nthe");
}

Test(segment, doubled_letters_replay_however_they_are_paired) {
    expect_replays("best=10 from=plain", "k.r.s.rrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrrn");
}

Test(segment, a_broken_label_replays) {
    expect_replays("best=10", "rāma-\nā1");
    expect_replays("best=10", "Ā-\no1.2");
}

Test(segment, a_nasal_after_a_stray_avagraha_replays) {
    expect_replays("best=10", "ऽṃcachrutvā");
}

/* Without the marks that part words. */
static const char *unmarked(const char *text, vc_buffer *out) {
    vc_buffer_clear(out);
    for (; *text; text++)
        vc_buffer_append(out, text, !strchr(" -\n", *text));
    return vc_buffer_data(out);
}

Test(segment, keep_sandhi_adds_nothing_but_marks_to_random_latin_text) {
    vc_buffer text = {0}, typed = {0}, shown = {0};
    for (uint64_t seed = 1; seed <= 1000; seed++) {
        random_text(seed, &text);
        if (strchr(text.bytes, '\xE0')) /* an Indic syllable is rewritten where it is cut */
            continue;
        const char *cut = segment("format=text keep-sandhi=true from=iast", text.bytes);
        cr_assert_str_eq(unmarked(cut, &shown), unmarked(text.bytes, &typed), "%s became %s",
                         text.bytes, cut);
    }
    vc_buffer_release(&text);
    vc_buffer_release(&typed);
    vc_buffer_release(&shown);
}

static bool has_id(json_t *items, const char *id) {
    bool found = false;
    for (size_t i = 0; i < json_array_size(items); i++) {
        const char *its = json_string_value(at(json_array_get(items, i), "id"));
        found |= its && strcmp(its, id) == 0;
    }
    return found;
}

#define TWO_LINES "tacchrutvā\nca | nāsti rāmaḥ"

Test(segment, a_candidate_can_be_rejected_or_accepted_on_its_own_line) {
    json_t *lines = segment_json("lattice=true", TWO_LINES);
    double n_first = number_at(lines, "0.lattice.readings");
    double n_second = number_at(lines, "1.lattice.readings");
    char id[200], settings[500];
    snprintf(id, sizeof id, "%s", string_at(lines, "1.solutions.0.segments.2.id"));
    cr_assert(has_id(at(lines, "1.lattice.candidates"), id));

    snprintf(settings, sizeof settings, "lattice=true reject=%s", id);
    lines = segment_json(settings, TWO_LINES);
    cr_assert_not(has_id(at(lines, "1.solutions.0.segments"), id));
    cr_assert_not(has_id(at(lines, "1.lattice.candidates"), id));
    cr_assert_eq(number_at(lines, "0.lattice.readings"), n_first);
    double n_without = number_at(lines, "1.lattice.readings");

    snprintf(settings, sizeof settings, "lattice=true best=5 accept=%s", id);
    lines = segment_json(settings, TWO_LINES);
    cr_assert_eq(number_at(lines, "1.lattice.readings") + n_without, n_second);
    json_t *solutions = at(lines, "1.solutions");
    cr_assert_gt(json_array_size(solutions), 0);
    for (size_t i = 0; i < json_array_size(solutions); i++)
        cr_assert(has_id(at(json_array_get(solutions, i), "segments"), id));

    snprintf(settings, sizeof settings, "lattice=true accept=%s reject=%s", id, id);
    lines = segment_json(settings, TWO_LINES);
    cr_assert_eq(json_array_size(at(lines, "0.solutions")), 1);
    cr_assert_eq(json_array_size(at(lines, "1.solutions")), 0);
    cr_assert_eq(number_at(lines, "1.lattice.readings"), 0);
}

Test(segment, accepting_a_candidate_that_is_not_there_leaves_no_solution) {
    const char *const absent[] = {"accept=1.0.0.1.gajaH", "accept=1.1.0.1.ca", "accept=1.9.0.1.ca"};
    for (size_t i = 0; i < VC_COUNT(absent); i++)
        cr_expect_eq(json_array_size(at(segment_json(absent[i], "ca |"), "0.solutions")), 0);
}

Test(segment, a_malformed_id_is_refused_by_its_field) {
    const char *const malformed[] = {"reject=",
                                     "reject=tat",
                                     "reject=1.0.0.1",
                                     "reject=1.0.0.1.",
                                     "reject=1.0.0.99999999999.ca",
                                     "reject=1.0.0.1.ā"};
    for (size_t i = 0; i < VC_COUNT(malformed); i++) {
        cr_expect_eq(try_segment(malformed[i], "ca", 2), VC_ERR_ARGUMENT, "%s", malformed[i]);
        cr_expect_str_eq(failure.field, "reject");
    }
}

Test(segment, candidates_name_their_phases) {
    segment("lattice=true", "rājapuruṣaḥ gacchati ca");
    const char *const phases[] = {"\"member\"", "\"noun\"", "\"verb\"", "\"indeclinable\""};
    for (size_t i = 0; i < VC_COUNT(phases); i++)
        expect_part(vc_buffer_data(output), phases[i]);
}

static vc_buffer repeated(const char *part, size_t count) {
    vc_buffer text = {0};
    while (count--)
        vc_buffer_puts(&text, part);
    return text;
}

Test(segment, the_number_of_readings_stays_a_json_number) {
    vc_buffer text = repeated("nāsti | ", 1100);
    cr_assert_eq(number_at(segment_json("lattice=true", text.bytes), "0.lattice.readings"), 1e308);
    vc_buffer_release(&text);
}

Test(segment, a_lattice_has_a_limit_of_its_own) {
    vc_buffer text = repeated("tatra", 2000);
    cr_assert_eq(try_segment("lattice=true", text.bytes, text.n_bytes), VC_OK);
    vc_buffer_putc(&text, 'm');
    cr_assert_eq(try_segment("", text.bytes, text.n_bytes), VC_OK);
    cr_assert_eq(try_segment("lattice=true", text.bytes, text.n_bytes), VC_ERR_LIMIT);
    cr_assert_str_eq(failure.field, "lattice");
    expect_part(failure.message, "10001 letters");
    vc_buffer_release(&text);
}

Test(segment, text_that_is_no_words_gives_few_guesses_for_each_letter) {
    enum { N_LETTERS = 200 };
    vc_buffer text = repeated("e", N_LETTERS);
    json_t *candidates = at(segment_json("lattice=true", text.bytes), "0.lattice.candidates");
    cr_assert_gt(json_array_size(candidates), N_LETTERS);
    cr_assert_lt(json_array_size(candidates), 10 * N_LETTERS);
    vc_buffer_release(&text);
}

Test(segment, max_bytes_is_exact_and_a_refusal_leaves_nothing) {
    size_t n_bytes = strlen(segment("", VERSE "\n" VERSE));
    char settings[40];
    snprintf(settings, sizeof settings, "max-bytes=%zu", n_bytes);
    cr_assert_eq(strlen(segment(settings, VERSE "\n" VERSE)), n_bytes);
    snprintf(settings, sizeof settings, "max-bytes=%zu", n_bytes - 1);
    cr_assert_eq(try_segment(settings, VERSE "\n" VERSE, 2 * strlen(VERSE) + 1), VC_ERR_LIMIT);
    expect_part(failure.message, settings + strlen("max-bytes="));
    cr_assert_eq(vc_buffer_size(output), 0);
    cr_assert_null(vc_worker_line(worker, 0));
}

Test(segment, many_readings_of_a_long_text_are_refused_before_they_are_made) {
    vc_buffer text = repeated("tatra", 19000);
    cr_assert_eq(try_segment("best=1000 max-bytes=100000000", text.bytes, text.n_bytes),
                 VC_ERR_LIMIT);
    cr_assert_str_eq(failure.field, "best");
    vc_buffer_release(&text);
}

Test(segment, max_ms_stops_a_line_of_many_runs) {
    vc_buffer text = repeated(VERSE " | ", 20000); /* hundreds of times the work allowed */
    cr_assert_eq(try_segment("from=iast max-ms=1", text.bytes, text.n_bytes), VC_ERR_LIMIT);
    cr_assert_str_eq(failure.field, "max-ms");
    expect_text("format=text max-ms=3600000", "nāsti", "na asti\n");
    vc_buffer_release(&text);
}

Test(segment, max_ms_stops_a_vocabulary) {
    vc_buffer text = repeated(VERSE "\n", 20000);
    vc_options *options = options_of("from=iast max-ms=1 threads=2");
    cr_assert_eq(vc_vocabulary(lexicon, options, text.bytes, text.n_bytes, output, &failure),
                 VC_ERR_LIMIT);
    cr_assert_str_eq(failure.field, "max-ms");
    vc_options_free(options);
    vc_buffer_release(&text);
}

Test(segment, max_ms_stops_one_run) {
    vc_buffer text = repeated("e", 50000); /* a thousand times the work allowed */
    cr_assert_eq(try_segment("from=iast max-ms=1", text.bytes, text.n_bytes), VC_ERR_LIMIT);
    cr_assert_str_eq(failure.field, "max-ms");
    vc_buffer_release(&text);
}

Test(segment, letters_times_readings_have_a_limit_that_the_error_names) {
    vc_buffer text = repeated("ca | ", 1001);
    cr_assert_eq(try_segment("format=text best=1000", text.bytes, text.n_bytes), VC_ERR_LIMIT);
    cr_expect_str_eq(failure.message,
                     "line 1: 2002 letters times 1000 readings is over the limit of 2000000; ask "
                     "for at most 999 readings, or break the line");
    cr_expect_str_eq(failure.field, "best");
    cr_expect_eq(try_segment("format=text best=999", text.bytes, text.n_bytes), VC_OK);
    vc_buffer_release(&text);
}

Test(segment, a_run_over_the_limit_is_refused_by_its_line) {
    vc_buffer text = repeated("tatra", 20002);
    text.bytes[2] = '\n';
    cr_assert_eq(try_segment("from=iast", text.bytes, text.n_bytes), VC_ERR_LIMIT);
    cr_assert_eq(failure.line, 2);
    vc_buffer_release(&text);
}
