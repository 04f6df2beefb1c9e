/* lines.h - a line of a saved text, as it is read from its row. */
#ifndef VC_LIBRARY_TEXTS_LINES_H
#define VC_LIBRARY_TEXTS_LINES_H

#include "corpus/import/conllu.h"
#include "library/texts/store.h"

/* Its strings live as long as the row. */
typedef struct {
    size_t position, first_token, document, number;
    vc_slice text;
    vc_slice refs; /* its first word's; then, for each change, a line feed, a word's place, a space,
                      a ref */
    const void *spans; /* for each word, the bytes of the text at which it starts and ends */
    size_t n_words;
} vc_saved_line;

vc_status vc_saved_line_read(vc_sealed *text, sqlite3_stmt *row, vc_saved_line *out, vc_error *err);
/* The reference of its nth word. */
vc_slice vc_saved_ref(const vc_saved_line *line, size_t nth);

/* A line in three parts. */
typedef struct {
    vc_slice left, match, right;
} vc_concordance_line;

/* The match is some words in a row, widened to whole written syllables. A side that is very long is
 * cut short, which *is_cut says for each. False if the line has no such words, as a damaged one may
 * not. */
bool vc_saved_line_part(const vc_saved_line *line, size_t first, size_t n_words,
                        vc_concordance_line *out, bool is_cut[2]);

#endif
