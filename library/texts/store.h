/* store.h - one saved text as a SQLite file (sealed.h). docs/search.md gives the format.
 *
 * A *word* is a distinct form with its analysis, and a *token* one place where the text has it. The
 * tokens are kept in their order as plain numbers, and a search reads through them all: that takes
 * a few milliseconds for each million, whatever the query, and needs no list of places for any
 * word. */
#ifndef VC_LIBRARY_TEXTS_STORE_H
#define VC_LIBRARY_TEXTS_STORE_H

#include "base/buffer.h"
#include "library/folder.h"
#include "library/sealed.h"

extern const vc_sealed_kind vc_text_store;

typedef enum {
    VC_ADD_SUMMARY,
    VC_ADD_DOCUMENT,
    VC_ADD_SOURCE,
    VC_ADD_TAG,
    VC_ADD_WORD,
    VC_ADD_WORD_TAGS,
    VC_ADD_TOKENS,
    VC_ADD_LINE,
    VC_GET_SUMMARY,
    VC_GET_DOCUMENTS,
    VC_GET_SOURCE,
    VC_GET_TAGS,
    VC_GET_WORD_TAGS,
    VC_GET_TOKENS,
    VC_GET_LINE_OF_TOKEN,
    VC_GET_LINES,
    VC_FIND_FORM,
    VC_FIND_LEMMA,
    VC_FIND_HEADWORD,
    VC_FIND_ROOT,
    VC_N_TEXT_QUERIES
} vc_text_query;

/* The columns of VC_ADD_LINE, from 0, and of the queries that get lines. */
enum {
    VC_LINE_POSITION,
    VC_LINE_FIRST_TOKEN,
    VC_LINE_DOCUMENT,
    VC_LINE_NUMBER,
    VC_LINE_REFS,
    VC_LINE_TEXT,
    VC_LINE_SPANS
};

/* A token is its word's number, with this bit if it is the first of its line. */
#define VC_BEGINS_LINE ((uint32_t)1 << 31)

/* How a text was read, so that it can be read again in the same way. */
typedef struct {
    char title[256];
    vc_name lexicon;
    uint64_t fingerprint, revision; /* of that lexicon, and of this file */
    char from[32], encoding[64];    /* "" if they were detected */
    unsigned markup;                /* a vc_markup */
    bool deep;
    size_t n_lines, n_tokens, n_words;
} vc_text_summary;

vc_status vc_text_summarize(vc_sealed *text, vc_text_summary *out, vc_error *err);
vc_status vc_text_put_summary(vc_sealed *text, const vc_text_summary *summary, vc_error *err);

/* A column that must be UTF-8; NULL if it is not. */
const char *vc_utf8_column(sqlite3_stmt *row, int column, size_t *n_bytes);

/* The source is kept in compressed blocks, which are numbered through all its documents. */
vc_status vc_text_put_source(vc_sealed *text, size_t document, const vc_buffer *block,
                             vc_error *err);
/* Appends the first block of a document whose number is above *after, and sets that to its number.
 * Appends nothing if there is none. */
vc_status vc_text_get_source(vc_sealed *text, size_t document, int64_t *after, vc_buffer *out,
                             vc_error *err);

/* Numbers in blobs are little-endian, as the processor's are. */
static inline uint32_t vc_number_in(const void *blob, size_t nth) {
    uint32_t number;
    memcpy(&number, (const char *)blob + nth * sizeof number, sizeof number);
    return number;
}

#endif
