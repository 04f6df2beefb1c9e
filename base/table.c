/* table.c - reading the text tables that are embedded from data/. See table.h. */
#include "base/table.h"

#include <stdlib.h>
#include <string.h>

const vc_file *vc_data_file(const char *name) {
    for (const vc_file *file = vc_data_files; file->name; file++)
        if (strcmp(file->name, name) == 0)
            return file;
    return NULL;
}

/* Cuts `line` in place. Gives 0 if it has too many cells. */
static size_t split_cells(char *line, const char *cells[VC_MAX_COLUMNS]) {
    size_t n_cells = 0;
    for (; line && n_cells < VC_MAX_COLUMNS; n_cells++) {
        cells[n_cells] = line;
        line = strchr(line, '\t');
        if (line)
            *line++ = '\0';
    }
    for (size_t i = n_cells; i < VC_MAX_COLUMNS; i++)
        cells[i] = "";
    return line ? 0 : n_cells;
}

vc_status vc_table_parse(const vc_file *file, vc_row_fn *visit, void *context, vc_error *err) {
    char *copy = strndup(file->bytes, file->n_bytes);
    if (!copy)
        return vc_fail_memory(err);
    const char *header[VC_MAX_COLUMNS];
    vc_row row = {.file = file->name};
    vc_status status = VC_OK;
    for (char *next = copy; next && status == VC_OK;) {
        char *line = next;
        next = strchr(line, '\n');
        if (next)
            *next++ = '\0';
        line[strcspn(line, "\r")] = '\0';
        row.line++;
        if (line[0] == '\0' || line[0] == '#')
            continue;
        row.n_cells = split_cells(line, row.header ? row.cells : header);
        if (row.n_cells == 0)
            status = vc_fail(err, VC_ERR_FORMAT, "more than %d columns", VC_MAX_COLUMNS);
        else if (row.header)
            status = visit(context, &row, err);
        row.header = header;
    }
    if (status != VC_OK)
        vc_error_prefix(err, "data/%s, line %zu: ", file->name, row.line);
    free(copy);
    return status;
}

vc_status vc_table_read(const char *name, vc_row_fn *visit, void *context, vc_error *err) {
    const vc_file *file = vc_data_file(name);
    if (!file)
        return vc_fail(err, VC_ERR_NOT_FOUND, "data/%s was not built in", name);
    return vc_table_parse(file, visit, context, err);
}
