/* store_rows.c - writing and reading a store's entries, attested forms, sentences and models.
 *
 * Invariant: a row is checked before anyone sees it. SQLite keeps no checksums, so a damaged file
 * may still answer; its rows must not reach code that trusts text to be UTF-8 or an index to be
 * in range. Users' text is always bound, never pasted into SQL. */
#include "base/vec.h"
#include "lexicon/store_sql.h"

#include <stdio.h>
#include <unicode/utf8.h>

enum { WORD_BYTES = 4 }; /* a sentence's words are little-endian numbers of this size */

static bool is_utf8(const char *text) {
    const uint8_t *bytes = (const uint8_t *)text;
    UChar32 character = 1;
    for (int32_t i = 0; character > 0;)
        U8_NEXT(bytes, i, -1, character);
    return character == 0;
}

/* ---- Writing ---- */

static vc_status prepare_once(vc_store *store, const char *sql, sqlite3_stmt **kept,
                              vc_error *err) {
    return *kept ? VC_OK : vc_store_prepare(store, sql, kept, err);
}

/* Binds the first parameters, and runs the statement. */
static vc_status insert(vc_store *store, sqlite3_stmt *statement, const char *const *texts,
                        int n_texts, int bound, vc_error *err) {
    for (int i = 0; i < n_texts; i++) {
        if (!is_utf8(texts[i]))
            return vc_fail(err, VC_ERR_INPUT, "\"%s\" is not UTF-8", texts[i]);
        bound |= sqlite3_bind_text(statement, i + 1, texts[i], -1, SQLITE_STATIC);
    }
    return vc_store_run(store, statement, bound, err);
}

vc_status vc_store_add_entry(vc_store *store, vc_source source, const vc_entry *entry,
                             long long *id, vc_error *err) {
    if (entry->band > VC_BAND_RAREST)
        return vc_fail(err, VC_ERR_INPUT, "band %u is over %d", entry->band, VC_BAND_RAREST);
    VC_TRY(prepare_once(store,
                        "INSERT INTO entry (lemma, grammar, parts, gloss, band, source)"
                        " VALUES (?, ?, ?, ?, ?, ?)",
                        &store->add_entry, err));
    const char *texts[] = {entry->lemma, entry->grammar, entry->parts, entry->gloss};
    int bound = sqlite3_bind_int64(store->add_entry, 5, entry->band) |
                sqlite3_bind_int64(store->add_entry, 6, source);
    VC_TRY(insert(store, store->add_entry, texts, VC_COUNT(texts), bound, err));
    if (id)
        *id = sqlite3_last_insert_rowid(store->db);
    return VC_OK;
}

vc_status vc_store_amend_entry(vc_store *store, long long id, const char *gloss, unsigned band,
                               vc_error *err) {
    sqlite3_stmt *statement = NULL;
    VC_TRY(vc_store_prepare(store,
                            "UPDATE entry SET gloss = coalesce(nullif(?, ''), gloss),"
                            " band = coalesce(nullif(?, 0), band) WHERE id = ?",
                            &statement, err));
    int bound = sqlite3_bind_int64(statement, 2, band) | sqlite3_bind_int64(statement, 3, id);
    vc_status status = insert(store, statement, &gloss, 1, bound, err);
    sqlite3_finalize(statement);
    return status;
}

vc_status vc_store_replace_entry(vc_store *store, long long id, const vc_entry *entry,
                                 vc_error *err) {
    sqlite3_stmt *statement = NULL;
    VC_TRY(
        vc_store_prepare(store,
                         "UPDATE entry SET lemma = ?, grammar = ?, parts = ?, gloss = ?, band = ?"
                         " WHERE id = ?",
                         &statement, err));
    const char *texts[] = {entry->lemma, entry->grammar, entry->parts, entry->gloss};
    int bound =
        sqlite3_bind_int64(statement, 5, entry->band) | sqlite3_bind_int64(statement, 6, id);
    vc_status status = insert(store, statement, texts, VC_COUNT(texts), bound, err);
    sqlite3_finalize(statement);
    return status == VC_OK && sqlite3_changes(store->db) == 0
               ? vc_fail(err, VC_ERR_NOT_FOUND, "there is no entry %lld", id)
               : status;
}

/* SQLite numbers rows from 1, and none is ever removed alone, so form N is row N + 1. */
vc_status vc_store_add_attested(vc_store *store, const vc_attested *attested, vc_error *err) {
    VC_TRY(prepare_once(
        store, "INSERT INTO attested (form, lemma, pos, feats, count) VALUES (?, ?, ?, ?, ?)",
        &store->add_attested, err));
    const char *texts[] = {attested->form, attested->lemma, attested->pos, attested->feats};
    int bound = sqlite3_bind_int64(store->add_attested, 5, attested->count);
    return insert(store, store->add_attested, texts, VC_COUNT(texts), bound, err);
}

vc_status vc_store_add_sentence(vc_store *store, const vc_corpus_sentence *sentence,
                                vc_error *err) {
    VC_TRY(prepare_once(store,
                        "INSERT INTO sentence (text, work, chapter, words) VALUES (?, ?, ?, ?)",
                        &store->add_sentence, err));
    uint8_t *bytes = calloc(sentence->n_words + 1, WORD_BYTES);
    if (!bytes)
        return vc_fail_memory(err);
    size_t n_bytes = sentence->n_words * WORD_BYTES;
    for (size_t i = 0; i < n_bytes; i++)
        bytes[i] = (uint8_t)(sentence->words[i / WORD_BYTES] >> (8 * (i % WORD_BYTES)));
    int bound = sqlite3_bind_int64(store->add_sentence, 2, sentence->work) |
                sqlite3_bind_int64(store->add_sentence, 3, sentence->chapter) |
                sqlite3_bind_blob64(store->add_sentence, 4, bytes, n_bytes, SQLITE_STATIC);
    vc_status status = insert(store, store->add_sentence, &sentence->text, 1, bound, err);
    free(bytes);
    return status;
}

vc_status vc_store_put_model(vc_store *store, const char *name, const void *bytes, size_t n_bytes,
                             vc_error *err) {
    sqlite3_stmt *statement = NULL;
    VC_TRY(vc_store_prepare(store, "REPLACE INTO model VALUES (?, ?)", &statement, err));
    int bound = sqlite3_bind_blob64(statement, 2, n_bytes ? bytes : "", n_bytes, SQLITE_STATIC);
    vc_status status = insert(store, statement, &name, 1, bound, err);
    sqlite3_finalize(statement);
    return status;
}

vc_status vc_store_delete_rows(vc_store *store, const char *sql, long long key, vc_error *err) {
    sqlite3_stmt *statement = NULL;
    VC_TRY(vc_store_prepare(store, sql, &statement, err));
    vc_status status = vc_store_run(store, statement, sqlite3_bind_int64(statement, 1, key), err);
    sqlite3_finalize(statement);
    return status;
}

vc_status vc_store_remove_entry(vc_store *store, long long id, vc_error *err) {
    VC_TRY(vc_store_delete_rows(store, "DELETE FROM entry WHERE id = ?", id, err));
    if (sqlite3_changes(store->db) == 0)
        return vc_fail(err, VC_ERR_NOT_FOUND, "there is no entry %lld", id);
    return VC_OK;
}

vc_status vc_store_clear(vc_store *store, vc_source source, vc_error *err) {
    VC_TRY(vc_store_delete_rows(store, "DELETE FROM entry WHERE source = ?", source, err));
    if (source != VC_SOURCE_DCS)
        return VC_OK;
    return vc_store_execute(store, "DELETE FROM attested; DELETE FROM sentence; DELETE FROM model",
                            err);
}

/* ---- Reading ---- */

/* Reads the columns of one row in turn, and remembers whether all were sound. */
typedef struct {
    sqlite3_stmt *row;
    int column;
    bool damaged;
} row_cursor;

static const char *next_text(row_cursor *at) {
    const char *text = (const char *)sqlite3_column_text(at->row, at->column++);
    at->damaged |= !text || !is_utf8(text);
    return text;
}

static uint32_t next_number(row_cursor *at, uint32_t most) {
    sqlite3_int64 number = sqlite3_column_int64(at->row, at->column++);
    at->damaged |= number < 0 || number > most;
    return (uint32_t)number;
}

vc_status vc_store_bad_row(vc_store *store, const char *table, long long id, vc_error *err) {
    if (sqlite3_errcode(store->db) == SQLITE_NOMEM)
        return vc_fail_memory(err);
    char what[96];
    snprintf(what, sizeof what, "row %lld of the table %s is not valid", id, table);
    return vc_store_damaged(store, what, err);
}

/* Each query that can find a bad row has the row's id as its first column. */
static vc_status bad_row(vc_store *store, const char *table, sqlite3_stmt *row, vc_error *err) {
    return vc_store_bad_row(store, table, sqlite3_column_int64(row, 0), err);
}

typedef struct {
    vc_stored_entry_fn *entry;
    vc_attested_fn *attested;
    vc_sentence_fn *sentence;
    void *context;
    size_t n_attested;
    VC_VEC(uint32_t) words;
} row_visitor;

static vc_status take_entry(vc_store *store, sqlite3_stmt *row, void *context, vc_error *err) {
    const row_visitor *visit = context;
    row_cursor at = {.row = row, .column = 1};
    vc_source source = next_number(&at, VC_SOURCE_MW);
    vc_entry entry;
    entry.lemma = next_text(&at);
    entry.grammar = next_text(&at);
    entry.parts = next_text(&at);
    entry.gloss = next_text(&at);
    entry.band = next_number(&at, VC_BAND_RAREST);
    if (at.damaged)
        return bad_row(store, "entry", row, err);
    return visit->entry(visit->context, sqlite3_column_int64(row, 0), source, &entry, err);
}

vc_status vc_store_entries(vc_store *store, vc_stored_entry_fn *visit, void *context,
                           vc_error *err) {
    return vc_store_select(
        store, "SELECT id, source, lemma, grammar, parts, gloss, band FROM entry ORDER BY id", NULL,
        take_entry, &(row_visitor){.entry = visit, .context = context}, err);
}

static vc_status take_attested(vc_store *store, sqlite3_stmt *row, void *context, vc_error *err) {
    row_visitor *visit = context;
    row_cursor at = {.row = row};
    size_t id = next_number(&at, UINT32_MAX);
    vc_attested attested;
    attested.form = next_text(&at);
    attested.lemma = next_text(&at);
    attested.pos = next_text(&at);
    attested.feats = next_text(&at);
    attested.count = next_number(&at, UINT32_MAX);
    if (at.damaged || id != ++visit->n_attested)
        return bad_row(store, "attested", row, err);
    return visit->attested(visit->context, &attested, err);
}

vc_status vc_store_attested(vc_store *store, vc_attested_fn *visit, void *context, vc_error *err) {
    return vc_store_select(
        store, "SELECT id, form, lemma, pos, feats, count FROM attested ORDER BY id", NULL,
        take_attested, &(row_visitor){.attested = visit, .context = context}, err);
}

static vc_status take_sentence(vc_store *store, sqlite3_stmt *row, void *context, vc_error *err) {
    row_visitor *visit = context;
    row_cursor at = {.row = row, .column = 1};
    vc_corpus_sentence sentence;
    sentence.work = next_number(&at, UINT32_MAX);
    sentence.chapter = next_number(&at, UINT32_MAX);
    sentence.text = next_text(&at);
    const uint8_t *bytes = sqlite3_column_blob(row, at.column);
    size_t n_bytes = (size_t)sqlite3_column_bytes(row, at.column);
    sentence.n_words = n_bytes / WORD_BYTES;
    if (!VC_RESERVE(visit->words, sentence.n_words))
        return vc_fail_memory(err);
    for (size_t i = 0; i < sentence.n_words; i++) {
        uint32_t word = 0;
        for (size_t k = 0; k < WORD_BYTES; k++)
            word |= (uint32_t)bytes[i * WORD_BYTES + k] << (8 * k);
        visit->words.at[i] = word;
        at.damaged |= word >= visit->n_attested;
    }
    sentence.words = visit->words.at;
    if (at.damaged || n_bytes % WORD_BYTES != 0)
        return bad_row(store, "sentence", row, err);
    return visit->sentence(visit->context, &sentence, err);
}

static vc_status take_size(vc_store *store, sqlite3_stmt *row, void *context, vc_error *err) {
    (void)store;
    (void)err;
    *(size_t *)context = (size_t)sqlite3_column_int64(row, 0);
    return VC_OK;
}

vc_status vc_store_select_size(vc_store *store, const char *sql, size_t *out, vc_error *err) {
    return vc_store_select(store, sql, NULL, take_size, out, err);
}

vc_status vc_store_sentences(vc_store *store, vc_sentence_fn *visit, void *context, vc_error *err) {
    row_visitor reader = {.sentence = visit, .context = context};
    VC_TRY(vc_store_select_size(store, "SELECT max(id) FROM attested", &reader.n_attested, err));
    vc_status status =
        vc_store_select(store, "SELECT id, work, chapter, text, words FROM sentence ORDER BY id",
                        NULL, take_sentence, &reader, err);
    VC_VEC_FREE(reader.words);
    return status;
}

vc_status vc_store_count_corrections(vc_store *store, size_t *out, vc_error *err) {
    *out = 0;
    return store->format < VC_FORMAT_WITH_CORRECTIONS
               ? VC_OK
               : vc_store_select_size(store, "SELECT count(*) FROM correction", out, err);
}

vc_status vc_store_count(vc_store *store, vc_store_counts *out, vc_error *err) {
    VC_TRY(vc_store_count_corrections(store, &out->n_corrections, err));
    VC_TRY(vc_store_select_size(store, "SELECT count(*) FROM entry", &out->n_entries, err));
    VC_TRY(vc_store_select_size(store, "SELECT count(*) FROM entry WHERE source <> 0",
                                &out->n_imported, err));
    VC_TRY(vc_store_select_size(store, "SELECT max(id) FROM attested", &out->n_attested, err));
    return vc_store_select_size(store, "SELECT max(id) FROM sentence", &out->n_sentences, err);
}

static vc_status take_model(vc_store *store, sqlite3_stmt *row, void *context, vc_error *err) {
    const void *bytes = sqlite3_column_blob(row, 0);
    if (!bytes && sqlite3_errcode(store->db) == SQLITE_NOMEM)
        return vc_fail_memory(err);
    if (bytes)
        vc_buffer_append(context, bytes, (size_t)sqlite3_column_bytes(row, 0));
    return vc_buffer_status(context, err);
}

vc_status vc_store_get_model(vc_store *store, const char *name, vc_buffer *out, vc_error *err) {
    return vc_store_select(store, "SELECT bytes FROM model WHERE name = ?1", name, take_model, out,
                           err);
}

static vc_status copy_model(vc_store *from, sqlite3_stmt *row, void *context, vc_error *err) {
    row_cursor at = {.row = row, .column = 1};
    const char *name = next_text(&at);
    const void *bytes = sqlite3_column_blob(row, at.column);
    if (at.damaged || sqlite3_errcode(from->db) == SQLITE_NOMEM)
        return bad_row(from, "model", row, err);
    return vc_store_put_model(context, name, bytes, (size_t)sqlite3_column_bytes(row, at.column),
                              err);
}

vc_status vc_store_copy_models(vc_store *store, vc_store *from, vc_error *err) {
    return vc_store_select(from, "SELECT rowid, name, bytes FROM model", NULL, copy_model, store,
                           err);
}
