/* elements.c - the tables of elements and of named entities. They are read once, and shared. */
#include "document/markup/elements.h"

#include "base/table.h"
#include "text/once.h"
#include <libxml/HTMLparser.h>
#include <stdio.h>
#include <string.h>

enum { MAX_ROWS = 256, MAX_NAME = 24 };

typedef struct {
    char name[MAX_NAME], attribute[MAX_NAME], word[MAX_NAME];
    uint32_t value; /* a role, or an entity's code point */
} name_row;

typedef struct {
    name_row rows[MAX_ROWS];
    size_t n_rows;
} name_table;

static name_table tei, html, entities;

static vc_status add_row(name_table *table, const char *pattern, uint32_t value, vc_error *err) {
    if (table->n_rows == MAX_ROWS)
        return vc_fail(err, VC_ERR_FORMAT, "the table has more than %d rows", MAX_ROWS);
    name_row *row = &table->rows[table->n_rows++];
    *row = (name_row){.value = value};
    if (sscanf(pattern, "%23[^@]@%23[^=]=%23s", row->name, row->attribute, row->word) < 1)
        return vc_fail(err, VC_ERR_FORMAT, "the row has no name");
    return VC_OK;
}

static vc_status add_element(void *table, const vc_row *row, vc_error *err) {
    static const char *const roles[] = {"inline",  "root",     "header", "title",      "skip",
                                        "gap",     "division", "verse",  "verse-line", "heading",
                                        "line",    "space",    "join",   "choice",     "preferred",
                                        "variant", "group"};
    for (uint32_t role = 0; role < VC_COUNT(roles); role++)
        if (strcmp(row->cells[1], roles[role]) == 0)
            return add_row(table, row->cells[0], role, err);
    return vc_fail(err, VC_ERR_FORMAT, "there is no role \"%.40s\"", row->cells[1]);
}

static vc_status add_entity(void *table, const vc_row *row, vc_error *err) {
    return add_row(table, row->cells[0], (uint32_t)strtoul(row->cells[1], NULL, 16), err);
}

static vc_status fill(void *unused, vc_error *err) {
    (void)unused;
    xmlInitParser();
    tei.n_rows = html.n_rows = entities.n_rows = 0;
    VC_TRY(vc_table_read("markup/tei.tsv", add_element, &tei, err));
    VC_TRY(vc_table_read("markup/html.tsv", add_element, &html, err));
    return vc_table_read("schemes/entities.tsv", add_entity, &entities, err);
}

vc_status vc_elements_load(vc_error *err) {
    static atomic_bool filled;
    return vc_once(&filled, fill, NULL, err);
}

const vc_attribute *vc_element_attribute(const vc_element *element, const char *name) {
    for (size_t i = 0; i < element->n_attributes; i++)
        if (strcmp(element->attributes[i].name, name) == 0)
            return &element->attributes[i];
    return NULL;
}

static bool holds_word(const vc_attribute *attribute, const char *word) {
    const char *value = attribute->value;
    for (size_t start = 0, end = 0; start < attribute->n_bytes; start = ++end) {
        while (end < attribute->n_bytes && value[end] != ' ')
            end++;
        if (end - start == strlen(word) && memcmp(value + start, word, end - start) == 0)
            return true;
    }
    return false;
}

vc_markup_role vc_element_role(vc_markup markup, const vc_element *element) {
    const name_table *table = markup == VC_MARKUP_HTML ? &html : &tei;
    for (const name_row *row = table->rows; row < table->rows + table->n_rows; row++) {
        if (*row->name != '*' &&
            (*row->name != *element->name || strcmp(row->name, element->name) != 0))
            continue;
        if (!*row->attribute)
            return (vc_markup_role)row->value;
        const vc_attribute *found = vc_element_attribute(element, row->attribute);
        if (found && (!*row->word || holds_word(found, row->word)))
            return (vc_markup_role)row->value;
    }
    return VC_ELEMENT_INLINE;
}

uint32_t vc_entity_code_point(const char *name) {
    const htmlEntityDesc *known = htmlEntityLookup((const xmlChar *)name);
    if (known)
        return known->value;
    for (size_t i = 0; i < entities.n_rows; i++)
        if (strcmp(entities.rows[i].name, name) == 0)
            return entities.rows[i].value;
    return 0;
}
