/* store_corrections.c - writing and reading a store's corrections and their tags.
 *
 * A store of format 1 that is opened to read has no such tables, and so no corrections. */
#include "lexicon/store_sql.h"

/* ---- Writing ---- */

vc_status vc_store_add_tag(vc_store *store, const char *name, vc_error *err) {
    return vc_store_run_once(store, "INSERT INTO tag (name) VALUES (?)", name, err);
}

static int bind_row(sqlite3_stmt *statement, uint64_t key, const vc_stored_correction *row) {
    return sqlite3_bind_int64(statement, 1, (sqlite3_int64)key) |
           sqlite3_bind_text(statement, 2, row->words, -1, SQLITE_STATIC);
}

/* Finds the row that has the key, and whether it has the same words. */
static vc_status compare(vc_store *store, uint64_t key, vc_stored_correction *row,
                         vc_put_outcome *outcome, vc_error *err) {
    if (!store->find_correction)
        VC_TRY(vc_store_prepare(store, "SELECT id, words = ?2 FROM correction WHERE letters = ?1",
                                &store->find_correction, err));
    sqlite3_stmt *find = store->find_correction;
    int code = bind_row(find, key, row) == SQLITE_OK ? sqlite3_step(find) : SQLITE_TOOBIG;
    *outcome = VC_PUT_ADDED;
    if (code == SQLITE_ROW) {
        row->id = sqlite3_column_int64(find, 0);
        *outcome = sqlite3_column_int(find, 1) ? VC_PUT_UNCHANGED : VC_PUT_UPDATED;
    }
    vc_status status =
        code == SQLITE_ROW || code == SQLITE_DONE ? VC_OK : vc_store_failure(store, code, err);
    sqlite3_reset(find);
    return status;
}

/* Even a row that is unchanged is written again, so that it is the latest and wins its conflicts.
 */
vc_status vc_store_put_correction(vc_store *store, uint64_t key, vc_stored_correction *row,
                                  vc_put_outcome *outcome, vc_error *err) {
    VC_TRY(compare(store, key, row, outcome, err));
    if (!store->put_correction)
        VC_TRY(vc_store_prepare(store,
                                "REPLACE INTO correction (letters, words, text) VALUES (?, ?, ?)",
                                &store->put_correction, err));
    sqlite3_stmt *put = store->put_correction;
    VC_TRY(vc_store_run(
        store, put,
        bind_row(put, key, row) | sqlite3_bind_text(put, 3, row->text, -1, SQLITE_STATIC), err));
    row->id = sqlite3_last_insert_rowid(store->db);
    return VC_OK;
}

vc_status vc_store_remove_correction(vc_store *store, long long id, vc_error *err) {
    VC_TRY(vc_store_delete_rows(store, "DELETE FROM correction WHERE id = ?", id, err));
    if (sqlite3_changes(store->db) == 0)
        return vc_fail(err, VC_ERR_NOT_FOUND, "there is no correction %lld", id);
    return VC_OK;
}

/* ---- Reading ---- */

typedef struct {
    vc_stored_tag_fn *tag;
    vc_stored_correction_fn *correction;
    void *context;
} row_visitor;

static vc_status take_row(vc_store *store, sqlite3_stmt *row, void *context, vc_error *err) {
    const row_visitor *visit = context;
    vc_stored_correction found = {sqlite3_column_int64(row, 0),
                                  (const char *)sqlite3_column_text(row, 1),
                                  visit->tag ? "" : (const char *)sqlite3_column_text(row, 2)};
    if (!found.text || !found.words)
        return vc_store_bad_row(store, visit->tag ? "tag" : "correction", found.id, err);
    return visit->tag ? visit->tag(visit->context, found.id, found.text, err)
                      : visit->correction(visit->context, &found, err);
}

static vc_status visit_rows(vc_store *store, const char *sql, row_visitor visitor, vc_error *err) {
    return store->format < VC_FORMAT_WITH_CORRECTIONS
               ? VC_OK
               : vc_store_select(store, sql, NULL, take_row, &visitor, err);
}

vc_status vc_store_tags(vc_store *store, vc_stored_tag_fn *visit, void *context, vc_error *err) {
    return visit_rows(store, "SELECT id, name FROM tag ORDER BY id",
                      (row_visitor){.tag = visit, .context = context}, err);
}

vc_status vc_store_corrections(vc_store *store, vc_stored_correction_fn *visit, void *context,
                               vc_error *err) {
    return visit_rows(store, "SELECT id, text, words FROM correction ORDER BY id",
                      (row_visitor){.correction = visit, .context = context}, err);
}
