/* typed.h - corrections as a user wrote them, in any script, before they are checked. */
#ifndef VC_CORPUS_IMPORT_CORRECTIONS_TYPED_H
#define VC_CORPUS_IMPORT_CORRECTIONS_TYPED_H

#include "base/arena.h"
#include "base/vec.h"
#include "corpus/import/conllu.h"
#include "corpus/import/list/notes.h"

/* A string that is not stated is "". */
typedef struct {
    const char *form, *lemma, *pos, *feats, *joint;
} vc_typed_word;

typedef struct {
    vc_list_place place;
    const char *fault; /* why the row cannot be read at all, or NULL */
    const char *text;
    const char *from, *to; /* the schemes of its text and of its words, or NULL */
    size_t first_word, n_words;
} vc_typed_correction;

/* `vc_typed_corrections all = {0}` is empty. Running out of memory sets `failed`, so a reader
 * checks once, at its end. */
typedef struct {
    VC_VEC(vc_typed_correction) rows;
    VC_VEC(vc_typed_word) words;
    vc_arena strings;
    bool failed;
} vc_typed_corrections;

/* Reads JSON, CoNLL-U or the columns of a gold file, which it tells by their content. `text` is
 * UTF-8 with a NUL after it. VC_ERR_INPUT means that the file as a whole cannot be read. */
vc_status vc_typed_read(const char *text, size_t n_bytes, vc_typed_corrections *out, vc_error *err);
void vc_typed_release(vc_typed_corrections *all);

/* ---- For the readers. Each of these adds to the last row ---- */

vc_status vc_typed_read_json(const char *text, size_t n_bytes, vc_typed_corrections *out,
                             vc_error *err);

/* NULL once memory has run out. */
static inline vc_typed_correction *vc_typed_last(vc_typed_corrections *all) {
    return all->failed ? NULL : &all->rows.at[all->rows.n - 1];
}

/* A copy; "" for the underscore that stands for nothing, or if memory ran out. */
const char *vc_typed_string(vc_typed_corrections *all, vc_slice text);
void vc_typed_start(vc_typed_corrections *all, vc_list_place place, vc_slice text);
void vc_typed_refuse(vc_typed_corrections *all, const char *format, ...) VC_PRINTF(2, 3);
void vc_typed_add_word(vc_typed_corrections *all, vc_typed_word word);
/* Adds words that are parted by spaces, or by hyphens within a compound. */
void vc_typed_add_words(vc_typed_corrections *all, const char *words);

typedef enum { VC_TYPED_LEMMAS, VC_TYPED_TAGS, VC_TYPED_JOINTS } vc_typed_column;

/* Gives each of the row's words an item of a list that is parted by spaces. "" gives none. */
void vc_typed_annotate(vc_typed_corrections *all, vc_typed_column column, const char *items);

#endif
