/* builtin.c - the entries of data/lexicon/: lemma, grammar, band, gloss and parts, in IAST. */
#include "morph/grammar.h"

#include "base/table.h"
#include "text/phoneme.h"

enum { LEMMA, GRAMMAR, BAND, GLOSS, PARTS, N_COLUMNS, MAX_PARTS = 2048 };

typedef struct {
    vc_entry_fn *visit;
    void *context;
} visitor;

/* Keys and flags stay as they are; what follows each = becomes SLP1. */
static bool convert_parts(const char *parts, char *out, size_t capacity) {
    size_t n_out = 0;
    bool in_value = false;
    out[0] = '\0';
    while (*parts) {
        char piece[MAX_PARTS];
        size_t n_bytes = strcspn(parts, in_value ? " " : "=");
        n_bytes += parts[n_bytes] != '\0';
        if (n_bytes >= sizeof piece || n_bytes >= capacity - n_out)
            return false;
        memcpy(piece, parts, n_bytes);
        piece[n_bytes] = '\0';
        if (!in_value)
            memcpy(out + n_out, piece, n_bytes + 1);
        else if (!vc_from_iast(piece, out + n_out, capacity - n_out))
            return false;
        n_out += strlen(out + n_out);
        parts += n_bytes;
        in_value = !in_value;
    }
    return true;
}

static vc_status read_entry(void *context, const vc_row *row, vc_error *err) {
    const visitor *caller = context;
    char lemma[VC_MAX_WORD + 1], parts[MAX_PARTS];
    const char *band = row->cells[BAND];
    if (row->n_cells < PARTS || row->n_cells > N_COLUMNS)
        return vc_fail(err, VC_ERR_FORMAT, "expected lemma, grammar, band, gloss and maybe parts");
    if (!vc_from_iast(row->cells[LEMMA], lemma, sizeof lemma))
        return vc_fail(err, VC_ERR_FORMAT, "expected a lemma in IAST, not \"%s\"",
                       row->cells[LEMMA]);
    if (band[0] < '0' + VC_BAND_COMMONEST || band[0] > '0' + VC_BAND_RAREST || band[1])
        return vc_fail(err, VC_ERR_FORMAT, "expected a band from %d to %d, not \"%s\"",
                       VC_BAND_COMMONEST, VC_BAND_RAREST, band);
    if (!convert_parts(row->cells[PARTS], parts, sizeof parts))
        return vc_fail(err, VC_ERR_FORMAT, "expected parts in IAST, not \"%s\"", row->cells[PARTS]);
    vc_entry entry = {lemma, row->cells[GRAMMAR], parts, row->cells[GLOSS],
                      (unsigned)(band[0] - '0')};
    return caller->visit(caller->context, &entry, err);
}

vc_status vc_builtin_entries(vc_entry_fn *visit, void *context, vc_error *err) {
    visitor caller = {visit, context};
    for (const vc_file *file = vc_data_files; file->name; file++) {
        const char *extension = strrchr(file->name, '.');
        if (strncmp(file->name, "lexicon/", strlen("lexicon/")) == 0 && extension &&
            strcmp(extension, ".tsv") == 0)
            VC_TRY(vc_table_parse(file, read_entry, &caller, err));
    }
    return VC_OK;
}
