/* The program among pipes, terminals, threads and full disks. */
#define _GNU_SOURCE /* for posix_openpt */
#include "tests/cli/program.h"

#include <fcntl.h>

TestSuite(streams, .init = program_start, .fini = program_end, .timeout = 240);

/* Lines of uneven length, each with its number, so that batches finish out of order. */
static void write_numbered_lines(const char *path, size_t n_lines) {
    vc_buffer text = {0};
    for (size_t i = 1; i <= n_lines; i++) {
        for (size_t n_left = i % 97 == 0 ? 60 : 1; n_left > 0; n_left--)
            vc_buffer_puts(&text, "tacchrutvā rāmo'pi ");
        vc_buffer_printf(&text, "|| %zu\n", i);
    }
    scratch_write(path, text.bytes, text.n_bytes);
    vc_buffer_release(&text);
}

Test(streams, any_number_of_threads_gives_the_same_bytes_in_order) {
    write_numbered_lines("text", 3000);
    expect_status("viccheda segment -i text --threads 1 >one &&"
                  "cat text | viccheda segment --threads 7 | cmp - one &&"
                  "seq 3000 >numbers && sed 's/.* //' one | cmp - numbers",
                  0);
}

Test(streams, batches_with_large_output_keep_their_order) {
    write_numbered_lines("text", 300);
    expect_status("viccheda segment -i text --format jsonl -n 20 --threads 1 >one &&"
                  "viccheda segment -i text --format jsonl -n 20 --threads 4 | cmp - one &&"
                  "test $(wc -c <one) -gt 6000000",
                  0);
}

Test(streams, sentences_of_several_files_have_ids_of_their_own) {
    write_numbered_lines("text", 2);
    expect_status("ids() { viccheda segment --format conllu \"$@\" | sed -n 's/^# sent_id = //p' |"
                  "xargs; }; test \"$(ids -i text)\" = '1 2' &&"
                  "test \"$(ids -i text -i text)\" = '1:1 1:2 2:1 2:2' &&"
                  "test \"$(ids rāmaḥ -i text)\" = '1:1 2:1 2:2'",
                  0);
}

Test(streams, output_before_an_error_is_kept_and_none_follows_it) {
    write_numbered_lines("text", 500);
    expect_failure("{ cat text; printf 'r\\377ma\\n'; cat text; } >bad;"
                   "viccheda segment -i bad --threads 4 >got",
                   1, "bad");
    expect_holds(&complained, "501");
    expect_status("viccheda segment -i text | cmp - got", 0);

    expect_failure("{ cat text; yes tatra | head -20001 | tr -d '\\n'; echo; cat text; } >long;"
                   "viccheda segment -i long --threads 4 >got",
                   1, "long");
    expect_holds(&complained, "501");
    expect_status("viccheda segment -i text | cmp - got", 0);

    expect_failure("echo nāsti >a; viccheda segment -i a -i absent -i a", 1, "absent");
    expect_printed("na asti\n");
    expect_failure("viccheda segment -i .", 1, "directory");
}

Test(streams, a_coprocess_gets_each_answer_before_it_sends_the_next_line) {
    expect_output("mkfifo to from; viccheda segment --threads 3 <to >from & exec 3>to 4<from;"
                  "for line in tacchrutvā 'rAmo gacchati' नास्ति; do echo \"$line\" >&3;"
                  "read -r answer <&4; echo \"$answer\"; done; exec 3>&-; wait $!",
                  "tat śrutvā\nrAmaH gacchati\nन अस्ति\n");
}

Test(streams, a_failure_ends_the_program_while_its_input_is_still_open) {
    expect_failure("mkfifo to; viccheda segment --threads 3 <to >/dev/full & exec 3>to;"
                   "echo nāsti >&3; wait $!",
                   1, "No space left");
}

Test(streams, a_closed_pipe_ends_quietly) {
    expect_output("yes tacchrutvā 2>/dev/null | { viccheda segment; echo $? >status; } | head -1;"
                  "cat status",
                  "tat śrutvā\n0\n");
    cr_expect_eq(complained.n_bytes, 0, "%s", complained.bytes);
}

Test(streams, a_full_disk_is_an_error) {
    expect_failure("viccheda segment ca >/dev/full", 1, "No space left");
    expect_failure("viccheda inflect gaja >/dev/full", 1, "No space left");
    expect_failure("viccheda lexicon list >/dev/full", 1, "No space left");
    expect_failure("viccheda --help >/dev/full", 1, "No space left");
}

static bool colors_a_terminal(const char *environment) {
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    cr_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    char script[200], shown[4096] = "";
    snprintf(script, sizeof script, "%s \"$PROGRAM\" segment --format table ca >%s", environment,
             ptsname(terminal));
    expect_status(script, 0);
    cr_assert_gt(read(terminal, shown, sizeof shown - 1), 0);
    close(terminal);
    return strchr(shown, '\033') != NULL;
}

Test(streams, color_needs_a_terminal_and_no_NO_COLOR) {
    cr_expect(colors_a_terminal(""));
    cr_expect_not(colors_a_terminal("NO_COLOR=1"));
    expect_mention("viccheda segment --format table ca", "headword");
    cr_expect_null(strchr(printed.bytes, '\033'));
}
