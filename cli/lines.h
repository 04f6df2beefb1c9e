/* lines.h - files read as lines of UTF-8, for the commands that take a word or a record a line. */
#ifndef VC_CLI_LINES_H
#define VC_CLI_LINES_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *text; /* without its line ending or a byte order mark; ends in its only NUL */
    size_t n_bytes;
    const char *place; /* the file and line, for a message */
} file_line;

/* False stops the reading. */
typedef bool line_fn(void *context, const file_line *line);

/* With no paths, or for "-", reads standard input. False, after saying why, if a file cannot be
 * read. */
bool read_lines(const char *const *paths, size_t n_paths, line_fn *visit, void *context);

#endif
