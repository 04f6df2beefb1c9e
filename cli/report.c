/* report.c - laying out a report by its shape alone, so that a member which the library adds
 * shows up with no change here. */
#include "cli/report.h"

#include <jansson.h>
#include <stdio.h>
#include <string.h>

enum { MAX_COLUMNS = 24, CELL_BYTES = 1024 };

typedef struct {
    const char *key;
    int width;
    bool numeric;
} column;

static bool is_scalar(const json_t *value) {
    return !json_is_object(value) && !json_is_array(value);
}

static bool is_for_programs(const char *key) {
    return strcmp(key, "ids") == 0 || strcmp(key, "revision") == 0;
}

/* `value` may be NULL. */
static const char *scalar_text(const json_t *value, char cell[CELL_BYTES]) {
    if (json_is_integer(value))
        snprintf(cell, CELL_BYTES, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    else if (json_is_real(value))
        snprintf(cell, CELL_BYTES, "%g", json_real_value(value));
    else if (json_is_boolean(value))
        snprintf(cell, CELL_BYTES, "%s", json_is_true(value) ? "yes" : "no");
    else
        snprintf(cell, CELL_BYTES, "%s", json_is_string(value) ? json_string_value(value) : "-");
    for (char *byte = cell; *byte; byte++)
        if ((unsigned char)*byte < ' ' || *byte == 0x7F)
            *byte = ' ';
    return cell;
}

static const char *key_text(const char *key, char cell[CELL_BYTES]) {
    snprintf(cell, CELL_BYTES, "%s", key);
    for (char *gap = cell; (gap = strchr(gap, '_'));)
        *gap = ' ';
    return cell;
}

static int count_characters(const char *text) {
    int count = 0;
    for (; *text; text++)
        count += ((unsigned char)*text & 0xC0) != 0x80;
    return count;
}

static size_t measure_columns(const json_t *rows, column columns[MAX_COLUMNS]) {
    size_t n_columns = 0;
    char cell[CELL_BYTES];
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const char *key;
        json_t *value;
        json_object_foreach(json_array_get(rows, i), key, value) {
            size_t at = 0;
            while (at < n_columns && strcmp(columns[at].key, key) != 0)
                at++;
            if (!is_scalar(value) || is_for_programs(key) || at == MAX_COLUMNS)
                continue;
            if (at == n_columns)
                columns[n_columns++] = (column){key, count_characters(key), false};
            int width = count_characters(scalar_text(value, cell));
            if (width > columns[at].width)
                columns[at].width = width;
            columns[at].numeric |= json_is_number(value);
        }
    }
    return n_columns;
}

/* A NULL row is the header. */
static void print_row(const json_t *row, const column *columns, size_t n_columns, int indent) {
    char cell[CELL_BYTES];
    int n_spaces = indent;
    for (const column *each = columns; each < columns + n_columns; each++) {
        const char *text =
            row ? scalar_text(json_object_get(row, each->key), cell) : key_text(each->key, cell);
        int padding = each->width - count_characters(text);
        printf("%*s%s", n_spaces + (each->numeric ? padding : 0), "", text);
        n_spaces = 2 + (each->numeric ? 0 : padding);
    }
    putchar('\n');
}

static void print_array(const json_t *items, int indent) {
    char cell[CELL_BYTES];
    column columns[MAX_COLUMNS];
    size_t n_columns = measure_columns(items, columns);
    if (n_columns > 0)
        print_row(NULL, columns, n_columns, indent);
    for (size_t i = 0; i < json_array_size(items); i++) {
        if (n_columns > 0)
            print_row(json_array_get(items, i), columns, n_columns, indent);
        else
            printf("%*s%s\n", indent, "", scalar_text(json_array_get(items, i), cell));
    }
}

static void print_object(json_t *object, int indent) {
    char name[CELL_BYTES], cell[CELL_BYTES];
    const char *key;
    json_t *value;
    json_object_foreach(object, key, value) {
        if (is_for_programs(key))
            continue;
        if (is_scalar(value)) {
            printf("%*s%s: %s\n", indent, "", key_text(key, name), scalar_text(value, cell));
        } else if (json_array_size(value) > 0) {
            printf("%*s%s:\n", indent, "", key_text(key, name));
            print_array(value, indent + 2);
        } else if (json_object_size(value) > 0) {
            printf("%*s%s:\n", indent, "", key_text(key, name));
            print_object(value, indent + 2);
        }
    }
}

bool print_report(const vc_buffer *json) {
    json_t *report = json_loadb(vc_buffer_data(json), vc_buffer_size(json), 0, NULL);
    if (!report)
        return false;
    json_t *lexicons = json_object_get(report, "lexicons");
    if (lexicons) /* its rows say all that the other members do */
        print_array(lexicons, 0);
    else
        print_object(report, 0);
    json_decref(report);
    return true;
}
