/* sutras.c - reads data/grammar/sutras.tsv. See sutras.h. */
#include "morph/sandhi/sutras.h"

#include "base/table.h"
#include "text/once.h"
#include "text/phoneme.h"
#include <string.h>

enum { NUMBER, WORDS, MEANING };
enum { MAX_SUTRA_PHONEMES = 255 };

static vc_status read_row(void *context, const vc_row *row, vc_error *err) {
    vc_sutra_table *table = context;
    char words[MAX_SUTRA_PHONEMES + 1];
    if (!vc_from_iast(row->cells[WORDS], words, sizeof words) || !*words || !*row->cells[MEANING])
        return vc_fail(err, VC_ERR_FORMAT, "expected a sūtra's words in IAST, and its meaning");
    if (vc_sutra_find(table, row->cells[NUMBER]))
        return vc_fail(err, VC_ERR_FORMAT, "%s has a row already", row->cells[NUMBER]);
    vc_sutra sutra = {
        vc_arena_string(&table->arena, row->cells[NUMBER], strlen(row->cells[NUMBER])),
        vc_arena_string(&table->arena, words, strlen(words)),
        vc_arena_string(&table->arena, row->cells[MEANING], strlen(row->cells[MEANING]))};
    if (!sutra.number || !sutra.words || !sutra.meaning || !VC_PUSH(table->all, sutra))
        return vc_fail_memory(err);
    return VC_OK;
}

static vc_status fill(void *context, vc_error *err) {
    vc_sutra_table *table = context;
    table->all.n = 0; /* an earlier attempt may have run out of memory halfway */
    return vc_table_read("grammar/sutras.tsv", read_row, table, err);
}

vc_status vc_sutra_table_get(const vc_sutra_table **out, vc_error *err) {
    static vc_sutra_table loaded;
    static atomic_bool filled;
    *out = &loaded;
    return vc_once(&filled, fill, &loaded, err);
}

const vc_sutra *vc_sutra_find(const vc_sutra_table *table, const char *number) {
    for (size_t i = 0; i < table->all.n; i++)
        if (strcmp(table->all.at[i].number, number) == 0)
            return &table->all.at[i];
    return NULL;
}
