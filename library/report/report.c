/* report.c - laying out a JSON report as lines and tables. See report.h. */
#include "library/report/report.h"
#include "library/report/grid.h"

#include <jansson.h>

enum { MAX_COLUMNS = 8 }; /* a grid has one more, for a row's error */

static void write_label(const char *key, vc_buffer *out) {
    for (; *key; key++)
        vc_buffer_putc(out, *key == '_' ? ' ' : *key);
}

static void write_value(json_t *value, vc_buffer *out) {
    const char *key = NULL;
    json_t *item = NULL;
    size_t index = 0;
    if (json_is_string(value)) {
        vc_buffer_puts(out, json_string_value(value));
    } else if (json_is_integer(value)) {
        vc_buffer_printf(out, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    } else if (json_is_real(value)) {
        vc_buffer_printf(out, "%g", json_real_value(value));
    } else if (json_array_size(value) > 0) {
        json_array_foreach(value, index, item) {
            vc_buffer_puts(out, index ? ", " : "");
            write_value(item, out);
        }
    } else if (json_object_size(value) > 0) {
        json_object_foreach(value, key, item) {
            vc_buffer_puts(out, index++ ? ", " : "");
            write_label(key, out);
            vc_buffer_putc(out, ' ');
            write_value(item, out);
        }
    } else {
        vc_buffer_puts(out, json_is_true(value) ? "yes" : json_is_false(value) ? "no" : "-");
    }
}

/* Members that the text form leaves out: they tell a person little, and would crowd out the
 * rest. */
static bool is_for_programs(const char *key) {
    return !strcmp(key, "ids") || !strcmp(key, "revision") || !strcmp(key, "read_only");
}

/* The columns are the first members of `model`. A NULL row is the header. */
static void write_row(json_t *model, json_t *row, vc_buffer *cells) {
    vc_buffer text = {0};
    size_t n_columns = 0;
    const char *key = NULL;
    json_t *example = NULL;
    json_object_foreach(model, key, example) {
        if (json_is_array(example) || is_for_programs(key) || n_columns++ >= MAX_COLUMNS)
            continue;
        vc_buffer_truncate(&text, 0);
        if (row)
            write_value(json_object_get(row, key), &text);
        else
            write_label(key, &text);
        vc_grid_cell(cells, row ? VC_STYLE_PLAIN : VC_STYLE_BOLD, vc_buffer_data(&text));
    }
    const char *error = json_string_value(json_object_get(row, "error"));
    vc_grid_cell(cells, VC_STYLE_UNKNOWN, error ? error : "");
    vc_grid_end_row(cells);
    cells->failed |= text.failed;
    vc_buffer_release(&text);
}

static void write_table(json_t *rows, bool color, vc_buffer *out) {
    vc_buffer cells = {0};
    write_row(json_array_get(rows, 0), NULL, &cells);
    for (size_t i = 0; i < json_array_size(rows); i++)
        write_row(json_array_get(rows, 0), json_array_get(rows, i), &cells);
    vc_grid_write(&cells, color, out);
    vc_buffer_release(&cells);
}

vc_status vc_report_finish(vc_buffer *out, size_t start, const vc_options *options, vc_error *err) {
    VC_TRY(vc_buffer_status(out, err));
    if (options->format != VC_FORMAT_TEXT && options->format != VC_FORMAT_TABLE)
        return VC_OK;
    json_t *object = json_loads(vc_buffer_data(out) + start, 0, NULL), *value = NULL;
    if (!object) /* leave the JSON, which holds the same facts */
        return VC_OK;
    vc_buffer_truncate(out, start);
    const char *key = NULL;
    json_object_foreach(object, key, value) {
        if (strcmp(key, "errors") == 0) {
            for (size_t i = 0; i < json_array_size(value); i++)
                vc_buffer_printf(
                    out, "rejected %s\n",
                    json_string_value(json_object_get(json_array_get(value, i), "detail")));
        } else if (json_is_object(json_array_get(value, 0))) {
            write_table(value, options->color, out);
        } else if (strcmp(key, "notices") == 0) {
            for (size_t i = 0; i < json_array_size(value); i++)
                vc_buffer_printf(out, "notice: %s\n", json_string_value(json_array_get(value, i)));
        } else if (!is_for_programs(key)) {
            write_label(key, out);
            vc_buffer_puts(out, ": ");
            write_value(value, out);
            vc_buffer_putc(out, '\n');
        }
    }
    json_decref(object);
    return vc_buffer_status(out, err);
}

vc_status vc_report_within_limit(const vc_buffer *out, size_t start, const vc_options *options,
                                 vc_error *err) {
    if (options->max_bytes && out->n_bytes - start > options->max_bytes)
        return vc_fail(err, VC_ERR_LIMIT, "the answer is over the limit of %zu bytes",
                       options->max_bytes);
    return vc_buffer_status(out, err);
}
