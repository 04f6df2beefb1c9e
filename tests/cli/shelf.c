/* The commands under `viccheda text`, and `search`. */
#include "tests/cli/edition.h"

static void start_with_saved_text(void) {
    start_with_edition();
    expect_mention("viccheda text add forest a.xml", "words: 6\n");
}

TestSuite(shelf, .init = start_with_saved_text, .fini = program_end, .timeout = 120);

Test(shelf, a_text_is_listed_searched_and_deleted) {
    expect_mention("viccheda text list", "forest");
    expect_mention("viccheda search vana Case=Loc", "V_2  sītā [vane] vasati\n");
    expect_mention("viccheda search वन गम् --format jsonl",
                   "{\"text\":\"forest\",\"ref\":\"V_1\",\"line\":2,\"left\":\"rāmo \","
                   "\"match\":\"vanaṃ gacchati\",\"right\":\"\"");
    expect_output("viccheda search gaja --format jsonl", "");
    expect_status("echo vanam | viccheda text add other -", 0);
    expect_output("viccheda search vana --count --format tsv",
                  "text\tcount\nforest\t2\nother\t1\n");
    expect_output("viccheda search vana --in other --format tsv | cut -f 1", "text\nother\n");
    expect_output("viccheda text delete forest", "");
    expect_failure("viccheda text delete forest", 1, "no text named forest");
}

Test(shelf, export_gives_back_the_very_bytes) {
    expect_status("iconv -f UTF-8 -t UTF-16 a.xml >wide.xml && viccheda text add wide wide.xml && "
                  "viccheda text export wide | cmp - wide.xml",
                  0);
}

Test(shelf, a_program_gets_every_hit_once_and_a_person_one_page) {
    expect_status("yes 'rāmo gacchati' | head -n 4400 | viccheda text add long -", 0);
    expect_status("{ echo line; seq 4400; } >expected; "
                  "viccheda search gam --in long --format tsv | cut -f 3 | cmp - expected",
                  0);
    expect_output("viccheda search gam --in long --format jsonl | wc -l", "4400\n");
    expect_mention("viccheda search gam --in long", "4400 hits, of which 1 to 50 are shown");
    expect_output("viccheda search gam --in long --format tsv --offset 7 -n 2 | cut -f 3",
                  "8\n9\n");
    expect_status("seq 8 4400 >expected; viccheda search gam --in long --format tsv --offset 7 | "
                  "cut -f 3 | cmp - expected",
                  0);
}

Test(shelf, update_reads_the_stale_texts_again) {
    expect_status("viccheda correct -l mine nāsti na asti && "
                  "echo 'śveto dhāvati' | viccheda text add dog - -l mine && "
                  "viccheda correct -l mine 'śveto dhāvati' śvā itaḥ dhāvati",
                  0);
    expect_mention("viccheda search form:itaḥ", "0 hits");
    expect_holds(&complained, "viccheda text update dog");
    expect_mention("viccheda text update --format json", "{\"updated\":[{\"name\":\"dog\"");
    expect_mention("viccheda search form:itaḥ", "1 hit\n");
    cr_expect_str_empty(vc_buffer_data(&complained));
    expect_mention("viccheda text update forest -l mine", "lexicon: mine\n");
}

Test(shelf, bad_input_names_its_cause_and_changes_nothing) {
    expect_failure("viccheda text add forest a.xml bad.xml", 1, "bad.xml, line 2, column ");
    expect_failure("viccheda text add forest absent.xml", 1, "absent.xml");
    expect_failure("viccheda text add forest -", 1, "no Sanskrit");
    expect_failure("viccheda text add forest", 2, "FILE");
    expect_failure("viccheda text add 'a/b' a.xml", 2, "a/b");
    expect_failure("viccheda text update absent", 1, "no text named absent");
    expect_failure("viccheda search", 2, "QUERY");
    expect_failure("viccheda search vana --in absent", 1, "no text named absent");
    expect_failure("viccheda search vana Case=Far", 2, "Far");
    expect_output("viccheda text export forest | cmp - a.xml && ls -A data/texts", "forest.db\n");
}

Test(shelf, a_line_that_looks_like_a_formula_stays_text) {
    expect_output("echo '=1+1 gacchati' | viccheda text add sum - >&2 && "
                  "viccheda search gam --in sum --format tsv | cut -f 4",
                  "left\n'=1+1 \n");
}

Test(shelf, bash_completes_its_commands_and_the_names_of_texts) {
    setenv("COMPLETION", SOURCE_ROOT "/cli/completion.bash", 1);
    expect_output("bash -c '. \"$COMPLETION\"; for line in voc \"text up\" \"text export f\" "
                  "\"search ca --in f\" \"text update --lexicon b\" \"extract --markup t\" "
                  "\"vocabulary --order a\" \"segment --format h\" \"search --co\"; do "
                  "COMP_WORDS=(\"$PROGRAM\" $line); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); "
                  "_viccheda; echo \"${COMPREPLY[@]}\"; done'",
                  "vocabulary\nupdate\nforest\nforest\nbuiltin\ntei\nappearance\nhtml\n--count\n");
}
