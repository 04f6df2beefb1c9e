/* store.c - the SQL of a dictionary's store. See store.h. */
#include "library/dictionaries/store.h"

#include <stdio.h>

/* The cache is 64 MiB. */
static const char schema[] =
    "PRAGMA cache_size = -65536; BEGIN;"
    "CREATE TABLE dictionary (source TEXT NOT NULL, title TEXT NOT NULL,"
    " entries INTEGER NOT NULL) STRICT;"
    "CREATE TABLE entry (id INTEGER PRIMARY KEY, headword TEXT NOT NULL, gloss TEXT NOT NULL,"
    " text TEXT NOT NULL) STRICT;"
    "CREATE TABLE lookup (key TEXT NOT NULL, entry INTEGER NOT NULL, synonym INTEGER NOT NULL,"
    " PRIMARY KEY (key, entry)) STRICT, WITHOUT ROWID;";

typedef enum { ADD_SUMMARY, ADD_ENTRY, ADD_KEY, SUMMARIZE, FETCH, SEARCH, N_QUERIES } query;

static const char *const queries[N_QUERIES] = {
    [ADD_SUMMARY] = "INSERT INTO dictionary VALUES (?1, ?2, ?3)",
    [ADD_ENTRY] = "INSERT INTO entry VALUES (?1, ?2, ?3, ?4)",
    [ADD_KEY] = "INSERT OR IGNORE INTO lookup VALUES (?1, ?2, ?3)",
    [SUMMARIZE] = "SELECT source, title, entries FROM dictionary",
    [FETCH] = "SELECT headword, text, gloss FROM entry WHERE id = ?1",
    [SEARCH] = "SELECT entry, synonym FROM lookup WHERE key = ?1",
};

const vc_sealed_kind vc_dictionary_kind = {
    "dictionary", "import it again", 0x56434443 /* "VCDC" */, 1, schema, queries, N_QUERIES};

/* ---- Reading ---- */

vc_status vc_dictionary_summarize(vc_dictionary_store *self, vc_dictionary_summary *out,
                                  vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(self, SUMMARIZE, &row, err));
    VC_TRY(vc_sealed_row(self, row, err));
    snprintf(out->source, sizeof out->source, "%s", vc_text_column(row, 0));
    snprintf(out->title, sizeof out->title, "%s", vc_text_column(row, 1));
    out->n_entries = (uint32_t)sqlite3_column_int64(row, 2);
    return VC_OK;
}

vc_status vc_dictionary_search(vc_dictionary_store *self, const char *key, vc_key_match_fn *visit,
                               void *context, vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(self, SEARCH, &row, err));
    VC_TRY(vc_sealed_check(self, sqlite3_bind_text(row, 1, key, -1, SQLITE_STATIC), err));
    int code;
    while ((code = sqlite3_step(row)) == SQLITE_ROW)
        if (!visit(context, sqlite3_column_int64(row, 0), sqlite3_column_int(row, 1) != 0))
            return vc_fail_memory(err);
    return vc_sealed_check(self, code, err);
}

vc_status vc_dictionary_fetch(vc_dictionary_store *self, int64_t id, vc_dictionary_entry *out,
                              vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(self, FETCH, &row, err));
    sqlite3_bind_int64(row, 1, id);
    VC_TRY(vc_sealed_row(self, row, err));
    *out = (vc_dictionary_entry){id, vc_text_column(row, 0), vc_text_column(row, 1),
                                 vc_text_column(row, 2)};
    return VC_OK;
}

/* ---- Writing. No text is long enough for binding it to fail ---- */

static vc_status add_entry(void *self, const vc_dictionary_entry *entry, vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(self, ADD_ENTRY, &row, err));
    sqlite3_bind_int64(row, 1, entry->id);
    sqlite3_bind_text(row, 2, entry->headword, -1, SQLITE_STATIC);
    sqlite3_bind_text(row, 3, entry->gloss, -1, SQLITE_STATIC);
    sqlite3_bind_text(row, 4, entry->text, -1, SQLITE_STATIC);
    return vc_sealed_check(self, sqlite3_step(row), err);
}

static vc_status add_key(void *self, const char *key, int64_t id, bool is_synonym, vc_error *err) {
    if (!*key)
        return VC_OK;
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(self, ADD_KEY, &row, err));
    sqlite3_bind_text(row, 1, key, -1, SQLITE_STATIC);
    sqlite3_bind_int64(row, 2, id);
    sqlite3_bind_int(row, 3, is_synonym);
    return vc_sealed_check(self, sqlite3_step(row), err);
}

vc_dictionary_sink vc_dictionary_writer(vc_dictionary_store *self) {
    return (vc_dictionary_sink){add_entry, add_key, self};
}

vc_status vc_dictionary_commit(vc_dictionary_store *self, const vc_dictionary_summary *summary,
                               vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(self, ADD_SUMMARY, &row, err));
    sqlite3_bind_text(row, 1, summary->source, -1, SQLITE_STATIC);
    sqlite3_bind_text(row, 2, summary->title, -1, SQLITE_STATIC);
    sqlite3_bind_int64(row, 3, (int64_t)summary->n_entries);
    VC_TRY(vc_sealed_check(self, sqlite3_step(row), err));
    return vc_sealed_execute(self, "COMMIT", err);
}
