/* lines.c - reading files line by line. See lines.h. */
#include "cli/lines.h"

#include "cli/input.h"
#include "cli/output.h"
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"

typedef enum { READ_ALL, READ_STOPPED, READ_FAILED } outcome;

static outcome read_stream(FILE *stream, const char *name, line_fn *visit, void *context) {
    char *text = NULL, place[512];
    size_t capacity = 0, number = 0;
    outcome result = READ_ALL;
    for (ssize_t length; result == READ_ALL && (length = getline(&text, &capacity, stream)) >= 0;) {
        snprintf(place, sizeof place, "%.400s, line %zu", name, ++number);
        size_t n_bytes = (size_t)length;
        while (n_bytes > 0 && (text[n_bytes - 1] == '\n' || text[n_bytes - 1] == '\r'))
            text[--n_bytes] = '\0';
        size_t n_mark = strlen(BYTE_ORDER_MARK);
        size_t first = number == 1 && strncmp(text, BYTE_ORDER_MARK, n_mark) == 0 ? n_mark : 0;
        if (strlen(text) != n_bytes) {
            complain("%s: a NUL byte; this command reads UTF-8 text", place);
            result = READ_FAILED;
        } else if (!visit(context, &(file_line){text + first, n_bytes - first, place})) {
            result = READ_STOPPED;
        }
    }
    if (result == READ_ALL && !feof(stream)) {
        complain("cannot read %s: %s", name, strerror(errno));
        result = READ_FAILED;
    }
    free(text);
    return result;
}

static outcome read_path(const char *path, line_fn *visit, void *context) {
    FILE *stream = strcmp(path, "-") == 0 ? stdin : fopen(path, "rb");
    if (!stream) {
        complain("cannot open %s: %s", path, strerror(errno));
        return READ_FAILED;
    }
    outcome result = read_stream(stream, input_name(path), visit, context);
    if (stream != stdin)
        fclose(stream);
    return result;
}

bool read_lines(const char *const *paths, size_t n_paths, line_fn *visit, void *context) {
    outcome result = n_paths == 0 ? read_path("-", visit, context) : READ_ALL;
    for (size_t i = 0; i < n_paths && result == READ_ALL; i++)
        result = read_path(paths[i], visit, context);
    return result != READ_FAILED;
}
