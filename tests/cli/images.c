/* What the command line says about images, and does when one is overwritten under it. */
#define _XOPEN_SOURCE 700 /* pseudo-terminals */
#include "tests/cli/program.h"

#include <fcntl.h>

static void set_up(void) {
    program_start();
    expect_status(
        "printf 'lemma\\tgrammar\\nṭippaka\\tm\\n' | viccheda lexicon import mine --as list -", 0);
}

TestSuite(images, .init = set_up, .fini = program_end, .timeout = 600);

Test(images, every_command_says_once_that_it_compiles_an_image) {
    static const char *const scripts[] = {"rm data/mine.img; viccheda segment -l mine ṭippakena",
                                          "rm data/mine.img; viccheda lexicon list"};
    for (size_t i = 0; i < sizeof scripts / sizeof *scripts; i++) {
        expect_status(scripts[i], 0);
        expect_holds(&complained, "viccheda: compiling the lexicon mine, because ");
        cr_expect_eq(strchr(complained.bytes, '\n'), complained.bytes + complained.n_bytes - 1);
        expect_output("viccheda segment -l mine ṭippakena", "ṭippakena\n");
        cr_expect_eq(complained.n_bytes, 0);
    }
}

Test(images, a_terminal_gets_progress_too) {
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    cr_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    char script[256], shown[4096] = {0};
    snprintf(script, sizeof script, "rm data/mine.img; viccheda analyze -l mine ca 2>%s",
             ptsname(terminal));
    expect_status(script, 0);
    for (size_t n_shown = 0; n_shown < sizeof shown - 1 && read(terminal, shown + n_shown, 1) == 1;)
        n_shown++;
    close(terminal);
    cr_expect_not_null(strstr(shown, "inflecting: 0%"), "%s", shown);
}

/* Runs `spoil` between the first line's answer and the second line. */
static void expect_clean_stop(const char *program, const char *spoil) {
    char script[1024];
    snprintf(script, sizeof script,
             "rm -f in out; mkfifo in out\n"
             "%s segment -l mine --from iast <in >out &\n"
             "exec 3>in 4<out\n"
             "echo ṭippakena >&3; read -r first <&4; echo \"$first\"\n"
             "%s\n"
             "echo ṭippakena >&3; exec 3>&-; cat <&4; wait $!",
             program, spoil);
    expect_failure(script, 1, "overwritten");
    expect_printed("ṭippakena\n");
}

Test(images, overwriting_an_image_under_a_pipeline_stops_it_with_an_error) {
    expect_clean_stop("viccheda", ": >data/mine.img");
    expect_status("viccheda lexicon list", 0); /* compiles the image again */
    expect_clean_stop(
        "viccheda",
        "tr -c '\\0' '\\0' <data/mine.img >zeros; echo >>zeros; cp zeros data/mine.img");
    expect_holds(&complained, "mine.img");
}

Test(images, the_builtin_image_is_guarded_and_announced_too) {
    expect_status("mkdir -p a/b; cp \"$PROGRAM\" " BUILD_ROOT "/builtin.img a/b", 0);
    expect_clean_stop("a/b/viccheda", ": >a/b/builtin.img");
    expect_output("a/b/viccheda segment tacchrutvā", "tat śrutvā\n");
    expect_holds(&complained, "compiling the lexicon builtin");
    expect_holds(&complained, "builtin.img is damaged");
}
