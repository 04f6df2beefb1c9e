/* program.h - running build/viccheda from a shell, in a folder of the test's own. */
#ifndef VC_TESTS_CLI_PROGRAM_H
#define VC_TESTS_CLI_PROGRAM_H

#include "tests/scratch.h"

#include <sys/wait.h>

#define PROGRAM BUILD_ROOT "/viccheda"

static vc_buffer printed, complained; /* by the last script */

static inline void program_start(void) {
    char data[SCRATCH_PATH];
    scratch_make();
    cr_assert_eq(chdir(scratch), 0);
    setenv("VICCHEDA_DATA", scratch_path(data, "data"), 1);
    setenv("PROGRAM", PROGRAM, 1);
    setenv("TERM", "xterm", 1);
    unsetenv("NO_COLOR");
}

static inline void program_end(void) {
    vc_buffer_release(&printed);
    vc_buffer_release(&complained);
    scratch_remove();
}

/* Gives the script's exit status. In it, `viccheda` is the program under test. */
static inline int run(const char *script) {
    vc_buffer whole = {0};
    vc_buffer_printf(&whole, "viccheda() { \"$PROGRAM\" \"$@\"; }\n{ %s\n} </dev/null >.out 2>.err",
                     script);
    int status = system(whole.bytes); /* NOLINT(cert-env33-c): a shell is how users run it */
    vc_buffer_release(&whole);
    vc_buffer_release(&printed);
    vc_buffer_release(&complained);
    printed = scratch_read(".out");
    complained = scratch_read(".err");
    cr_assert(WIFEXITED(status));
    return WEXITSTATUS(status);
}

static inline void expect_status(const char *script, int expected) {
    int status = run(script);
    cr_expect_eq(status, expected, "%s exited with %d: %s", script, status,
                 vc_buffer_data(&complained));
}

static inline void expect_holds(const vc_buffer *whole, const char *part) {
    cr_expect_not_null(strstr(vc_buffer_data(whole), part), "no \"%s\" in: %s", part,
                       vc_buffer_data(whole));
}

static inline void expect_printed(const char *expected) {
    cr_expect_str_eq(vc_buffer_data(&printed), expected, "printed: %s", vc_buffer_data(&printed));
}

static inline void expect_output(const char *script, const char *expected) {
    expect_status(script, 0);
    expect_printed(expected);
}

static inline void expect_mention(const char *script, const char *part) {
    expect_status(script, 0);
    expect_holds(&printed, part);
}

static inline void expect_failure(const char *script, int status, const char *complaint) {
    expect_status(script, status);
    expect_holds(&complained, complaint);
}

#endif
