/* program.c - see program.h. No shell is involved, so arguments need no quoting. */
#include "program.h"

#include <criterion/criterion.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAX_OUTPUT = 1 << 16 };

const char *run_program(const char *input, const char *const *arguments) {
    static char output[MAX_OUTPUT + 32];
    char path[4096];
    snprintf(path, sizeof path, "%s/examples/%s", BUILD_ROOT, arguments[0]);
    FILE *given = tmpfile();
    int ends[2] = {-1, -1};
    cr_assert(given && fputs(input ? input : "", given) >= 0 && pipe(ends) == 0);
    rewind(given);

    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, fileno(given), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
    posix_spawn_file_actions_addclose(&actions, ends[0]);
    pid_t child;
    cr_assert_eq(posix_spawn(&child, path, &actions, NULL, (char **)arguments, (char *[]){NULL}), 0,
                 "cannot run %s", path);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    fclose(given);

    FILE *written = fdopen(ends[0], "r");
    size_t n_bytes = fread(output, 1, MAX_OUTPUT, written);
    fclose(written);
    output[n_bytes] = '\0';
    int status = 0;
    cr_assert_eq(waitpid(child, &status, 0), child);
    if (status != 0)
        sprintf(output + n_bytes, "exit %d", WIFEXITED(status) ? WEXITSTATUS(status) : -1);
    return output;
}

size_t count_of(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)) != NULL; text += strlen(part))
        count++;
    return count;
}

const char *last_lines(const char *text, int n_lines) {
    const char *start = text + strlen(text);
    for (; start > text; start--)
        if (start[-1] == '\n' && *start && --n_lines == 0)
            break;
    return start;
}
