/* fields.c - the names of a list's fields. See fields.h. */
#include "corpus/import/list/fields.h"

#include "base/vec.h"
#include <strings.h>

const char *const vc_list_fields[] = {"lemma", "grammar", "gloss", "band", "parts"};

int vc_list_field_named(const char *name) {
    for (int field = 0; field < VC_N_LIST_FIELDS; field++)
        if (strcasecmp(name, vc_list_fields[field]) == 0)
            return field;
    /* The store assigns ids, but users import the results of a search, which have them. */
    return name[0] == '#' || strcasecmp(name, "id") == 0 ? VC_LIST_SKIPPED : VC_LIST_UNKNOWN;
}

bool vc_list_means_missing(const char *cell) {
    static const char *const markers[] = {"NaN", "nan",  "NA",   "<NA>", "N/A",
                                          "n/a", "#N/A", "NULL", "\\N"};
    for (size_t i = 0; i < VC_COUNT(markers); i++)
        if (cell[0] == markers[i][0] && strcmp(cell, markers[i]) == 0)
            return true;
    return false;
}
