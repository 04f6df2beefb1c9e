/* sutras.h - the words of the sūtras that the sandhi tables cite, each with one plain sentence:
 * data/grammar/sutras.tsv. It is read once and never changes, so any thread may use it. */
#ifndef VC_MORPH_SANDHI_SUTRAS_H
#define VC_MORPH_SANDHI_SUTRAS_H

#include "base/arena.h"
#include "base/error.h"
#include "base/vec.h"

typedef struct {
    const char *number;  /* such as "6.1.87" */
    const char *words;   /* SLP1 */
    const char *meaning; /* English, with its Sanskrit in IAST */
} vc_sutra;

typedef struct {
    VC_VEC(vc_sutra) all;
    vc_arena arena;
} vc_sutra_table;

/* *out lives as long as the program. */
vc_status vc_sutra_table_get(const vc_sutra_table **out, vc_error *err);
const vc_sutra *vc_sutra_find(const vc_sutra_table *table, const char *number); /* or NULL */

#endif
