#include "library/texts/store.h"

#include "base/options.h"
#include "corpus/import/conllu.h"
#include <stdio.h>
#include <zlib.h>

/* Large pages make the blobs of tokens quick to read. The cache is 32 MiB. */
static const char schema[] =
    "PRAGMA page_size = 16384; PRAGMA cache_size = -32768; BEGIN;"
    "CREATE TABLE text (title TEXT NOT NULL, lexicon TEXT NOT NULL, fingerprint INTEGER NOT NULL,"
    " revision INTEGER NOT NULL, scheme TEXT NOT NULL, encoding TEXT NOT NULL, markup INTEGER NOT "
    "NULL,"
    " deep INTEGER NOT NULL, lines INTEGER NOT NULL, tokens INTEGER NOT NULL, words INTEGER NOT "
    "NULL) STRICT;"
    "CREATE TABLE document (id INTEGER PRIMARY KEY, name TEXT NOT NULL) STRICT;"
    "CREATE TABLE source (id INTEGER PRIMARY KEY, document INTEGER NOT NULL, size INTEGER NOT NULL,"
    " deflated BLOB NOT NULL) STRICT;"
    "CREATE INDEX source_by_document ON source (document);"
    "CREATE TABLE tag (id INTEGER PRIMARY KEY, pos TEXT NOT NULL, feats TEXT NOT NULL) STRICT;"
    "CREATE TABLE word (id INTEGER PRIMARY KEY, form TEXT NOT NULL, lemma TEXT NOT NULL,"
    " headword TEXT NOT NULL, root TEXT NOT NULL) STRICT;"
    "CREATE TABLE word_tags (id INTEGER PRIMARY KEY, numbers BLOB NOT NULL) STRICT;"
    "CREATE TABLE tokens (id INTEGER PRIMARY KEY, numbers BLOB NOT NULL) STRICT;"
    "CREATE TABLE line (position INTEGER PRIMARY KEY, first_token INTEGER UNIQUE,"
    " document INTEGER NOT NULL, number INTEGER NOT NULL, refs TEXT NOT NULL, text TEXT NOT NULL,"
    " spans BLOB NOT NULL) STRICT;";

#define LINES "SELECT position, first_token, document, number, refs, text, spans FROM line "
/* The range lets the index serve, whatever the pattern is. */
#define WORDS(column)                                                                              \
    "SELECT id FROM word WHERE " column " >= ?1 AND " column " < ?2 AND +" column " GLOB ?3"

static const char *const queries[VC_N_TEXT_QUERIES] = {
    [VC_ADD_SUMMARY] = "INSERT INTO text VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
    [VC_ADD_DOCUMENT] = "INSERT INTO document VALUES (?, ?)",
    [VC_ADD_SOURCE] = "INSERT INTO source (document, size, deflated) VALUES (?, ?, ?)",
    [VC_ADD_TAG] = "INSERT INTO tag VALUES (?, ?, ?)",
    [VC_ADD_WORD] = "INSERT INTO word VALUES (?, ?, ?, ?, ?)",
    [VC_ADD_WORD_TAGS] = "INSERT INTO word_tags (numbers) VALUES (?)",
    [VC_ADD_TOKENS] = "INSERT INTO tokens (numbers) VALUES (?)",
    [VC_ADD_LINE] = "INSERT INTO line VALUES (?, ?, ?, ?, ?, ?, ?)",
    [VC_GET_SUMMARY] =
        "SELECT title, lexicon, fingerprint, revision, scheme, encoding, markup, deep,"
        " lines, tokens, words FROM text",
    [VC_GET_DOCUMENTS] = "SELECT name FROM document ORDER BY id",
    [VC_GET_SOURCE] =
        "SELECT id, size, deflated FROM source WHERE document = ? AND id > ? ORDER BY id LIMIT 1",
    [VC_GET_TAGS] = "SELECT pos, feats FROM tag ORDER BY id",
    [VC_GET_WORD_TAGS] = "SELECT numbers FROM word_tags ORDER BY id",
    [VC_GET_TOKENS] = "SELECT numbers FROM tokens ORDER BY id",
    [VC_GET_LINE_OF_TOKEN] = LINES "WHERE first_token <= ? ORDER BY first_token DESC LIMIT 1",
    [VC_GET_LINES] = LINES "WHERE position >= ? ORDER BY position LIMIT ?",
    [VC_FIND_FORM] = WORDS("form"),
    [VC_FIND_LEMMA] = WORDS("lemma"),
    [VC_FIND_HEADWORD] = WORDS("headword"),
    [VC_FIND_ROOT] = WORDS("root"),
};

const vc_sealed_kind vc_text_store = {"text", "add it again", 0x56435458 /* "VCTX" */, 1,
                                      schema, queries,        VC_N_TEXT_QUERIES};

const char *vc_utf8_column(sqlite3_stmt *row, int column, size_t *n_bytes) {
    const char *text = vc_text_column(row, column);
    *n_bytes = strlen(text);
    return vc_slice_valid((vc_slice){text, *n_bytes}) == *n_bytes ? text : NULL;
}

/* ---- The summary ---- */

static bool copy_column(sqlite3_stmt *row, int column, char *out, size_t capacity) {
    size_t n_bytes;
    const char *text = vc_utf8_column(row, column, &n_bytes);
    return text && n_bytes < capacity && memcpy(out, text, n_bytes + 1);
}

vc_status vc_text_summarize(vc_sealed *text, vc_text_summary *out, vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(text, VC_GET_SUMMARY, &row, err));
    VC_TRY(vc_sealed_row(text, row, err));
    *out = (vc_text_summary){.fingerprint = (uint64_t)sqlite3_column_int64(row, 2),
                             .revision = (uint64_t)sqlite3_column_int64(row, 3),
                             .markup = (unsigned)sqlite3_column_int(row, 6),
                             .deep = sqlite3_column_int(row, 7),
                             .n_lines = (size_t)sqlite3_column_int64(row, 8),
                             .n_tokens = (size_t)sqlite3_column_int64(row, 9),
                             .n_words = (size_t)sqlite3_column_int64(row, 10)};
    bool is_sound = copy_column(row, 0, out->title, sizeof out->title) &&
                    copy_column(row, 1, out->lexicon.text, sizeof out->lexicon.text) &&
                    copy_column(row, 4, out->from, sizeof out->from) &&
                    copy_column(row, 5, out->encoding, sizeof out->encoding) &&
                    vc_name_check(out->lexicon.text, NULL, NULL) == VC_OK &&
                    out->markup <= VC_MARKUP_HTML && out->n_words < VC_BEGINS_LINE;
    return is_sound ? VC_OK : vc_sealed_damaged(text, "its summary is not valid", err);
}

vc_status vc_text_put_summary(vc_sealed *text, const vc_text_summary *summary, vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(text, VC_ADD_SUMMARY, &row, err));
    sqlite3_bind_text(row, 1, summary->title, -1, SQLITE_STATIC);
    sqlite3_bind_text(row, 2, summary->lexicon.text, -1, SQLITE_STATIC);
    sqlite3_bind_int64(row, 3, (int64_t)summary->fingerprint);
    sqlite3_bind_int64(row, 4, (int64_t)summary->revision);
    sqlite3_bind_text(row, 5, summary->from, -1, SQLITE_STATIC);
    sqlite3_bind_text(row, 6, summary->encoding, -1, SQLITE_STATIC);
    sqlite3_bind_int64(row, 7, summary->markup);
    sqlite3_bind_int(row, 8, summary->deep);
    sqlite3_bind_int64(row, 9, (int64_t)summary->n_lines);
    sqlite3_bind_int64(row, 10, (int64_t)summary->n_tokens);
    sqlite3_bind_int64(row, 11, (int64_t)summary->n_words);
    return vc_sealed_check(text, sqlite3_step(row), err);
}

/* ---- The source ---- */

vc_status vc_text_put_source(vc_sealed *text, size_t document, const vc_buffer *block,
                             vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(text, VC_ADD_SOURCE, &row, err));
    uLongf n_deflated = compressBound(block->n_bytes);
    Bytef *deflated = malloc(n_deflated);
    if (!deflated || compress2(deflated, &n_deflated, (const Bytef *)block->bytes, block->n_bytes,
                               Z_BEST_SPEED) != Z_OK) {
        free(deflated);
        return vc_fail_memory(err);
    }
    sqlite3_bind_int64(row, 1, (int64_t)document);
    sqlite3_bind_int64(row, 2, (int64_t)block->n_bytes);
    sqlite3_bind_blob64(row, 3, deflated, n_deflated, free);
    return vc_sealed_check(text, sqlite3_step(row), err);
}

vc_status vc_text_get_source(vc_sealed *text, size_t document, int64_t *after, vc_buffer *out,
                             vc_error *err) {
    enum { LARGEST_BLOCK = 1 << 24 };
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(text, VC_GET_SOURCE, &row, err));
    sqlite3_bind_int64(row, 1, (int64_t)document);
    sqlite3_bind_int64(row, 2, *after);
    int code = sqlite3_step(row);
    if (code != SQLITE_ROW)
        return vc_sealed_check(text, code, err);
    *after = sqlite3_column_int64(row, 0);
    uLongf size = (uLongf)sqlite3_column_int64(row, 1), n_inflated = size;
    if (size <= LARGEST_BLOCK && !vc_buffer_reserve(out, size))
        return vc_fail_memory(err);
    const Bytef *deflated = sqlite3_column_blob(row, 2);
    if (size == 0 || size > LARGEST_BLOCK ||
        uncompress((Bytef *)out->bytes + out->n_bytes, &n_inflated, deflated,
                   (uLong)sqlite3_column_bytes(row, 2)) != Z_OK ||
        n_inflated != size)
        return vc_sealed_damaged(text, "its source does not inflate", err);
    out->bytes[out->n_bytes += size] = '\0';
    return VC_OK;
}
