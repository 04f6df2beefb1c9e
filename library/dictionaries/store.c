/* store.c - the SQL of a dictionary's store. See store.h. */
#include "library/dictionaries/store.h"

#include <errno.h>
#include <sqlite3.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define APPLICATION_ID 0x56434443 /* "VCDC" */
#define FORMAT 1
#define QUOTED(number) #number
#define TEXT_OF(number) QUOTED(number)

/* A failed import removes the whole file, so it needs no journal. The cache is 64 MiB. */
static const char schema[] =
    "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -65536; BEGIN;"
    "PRAGMA application_id = " TEXT_OF(APPLICATION_ID) "; PRAGMA user_version = " TEXT_OF(
        FORMAT) ";"
                "CREATE TABLE dictionary (source TEXT NOT NULL, title TEXT NOT NULL,"
                " entries INTEGER NOT NULL) STRICT;"
                "CREATE TABLE entry (id INTEGER PRIMARY KEY, headword TEXT NOT NULL, gloss TEXT "
                "NOT NULL,"
                " text TEXT NOT NULL) STRICT;"
                "CREATE TABLE lookup (key TEXT NOT NULL, entry INTEGER NOT NULL, synonym INTEGER "
                "NOT NULL,"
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

struct vc_dictionary_store {
    sqlite3 *db;
    sqlite3_stmt *statements[N_QUERIES]; /* prepared on first use */
    bool writable;
    char name[]; /* for errors */
};

static vc_status damaged(const vc_dictionary_store *self, const char *what, vc_error *err) {
    return vc_fail(err, VC_ERR_FORMAT, "the dictionary %s is damaged (%s); import it again",
                   self->name, what);
}

static vc_status check(const vc_dictionary_store *self, int code, vc_error *err) {
    switch (code & 0xFF) {
    case SQLITE_OK:
    case SQLITE_ROW:
    case SQLITE_DONE:
        return VC_OK;
    case SQLITE_NOMEM:
        return vc_fail_memory(err);
    case SQLITE_CANTOPEN:
    case SQLITE_FULL:
    case SQLITE_IOERR:
    case SQLITE_PERM:
    case SQLITE_READONLY: {
        int number = 0;
        if ((code & 0xFF) == SQLITE_IOERR)
            sqlite3_file_control(self->db, "main", SQLITE_FCNTL_LAST_ERRNO, &number);
        number = code == SQLITE_FULL ? ENOSPC : number ? number : sqlite3_system_errno(self->db);
        if (number == ENOENT && !self->writable)
            return vc_fail(err, VC_ERR_NOT_FOUND, "there is no dictionary %s", self->name);
        errno = number ? number : EIO;
        return vc_fail_system(err, self->writable ? "write" : "read", self->name);
    }
    default:
        return damaged(self, sqlite3_errmsg(self->db), err);
    }
}

static vc_status open_file(const char *path, const char *name, bool writable,
                           vc_dictionary_store **out, vc_error *err) {
    vc_dictionary_store *self = *out = calloc(1, sizeof *self + strlen(name) + 1);
    if (!self)
        return vc_fail_memory(err);
    memcpy(self->name, name, strlen(name) + 1);
    self->writable = writable;
    int flags = (writable ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY) | SQLITE_OPEN_NOMUTEX;
    VC_TRY(check(self, sqlite3_open_v2(path, &self->db, flags, "unix-none"), err));
    /* A store may come from anywhere, so none of its own SQL may run. */
    sqlite3_db_config(self->db, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    sqlite3_db_config(self->db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    return VC_OK;
}

void vc_dictionary_close(vc_dictionary_store *self) {
    if (!self)
        return;
    for (size_t i = 0; i < N_QUERIES; i++)
        sqlite3_finalize(self->statements[i]);
    sqlite3_close(self->db);
    free(self);
}

static vc_status close_on_failure(vc_dictionary_store **self, vc_status status) {
    if (status != VC_OK) {
        vc_dictionary_close(*self);
        *self = NULL;
    }
    return status;
}

static vc_status begin_query(vc_dictionary_store *self, query which, sqlite3_stmt **out,
                             vc_error *err) {
    sqlite3_stmt **kept = &self->statements[which];
    if (!*kept)
        VC_TRY(check(self, sqlite3_prepare_v2(self->db, queries[which], -1, kept, NULL), err));
    sqlite3_reset(*kept);
    *out = *kept;
    return VC_OK;
}

/* ---- Reading ---- */

static uint32_t number_at(const unsigned char *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

/* No SQL runs before this. The offsets are those of https://sqlite.org/fileformat.html, 1.3. */
static vc_status check_header(vc_dictionary_store *self, vc_error *err) {
    enum { USER_VERSION_AT = 60, APPLICATION_ID_AT = 68, HEADER_SIZE = 100 };
    unsigned char header[HEADER_SIZE];
    sqlite3_file *file = NULL;
    VC_TRY(
        check(self, sqlite3_file_control(self->db, "main", SQLITE_FCNTL_FILE_POINTER, &file), err));
    if (file->pMethods->xRead(file, header, HEADER_SIZE, 0) != SQLITE_OK ||
        number_at(header + APPLICATION_ID_AT) != APPLICATION_ID)
        return damaged(self, "it is no dictionary's store", err);
    uint32_t format = number_at(header + USER_VERSION_AT);
    if (format > FORMAT)
        return vc_fail(err, VC_ERR_VERSION,
                       "the dictionary %s has format %u, from a newer release; this one reads "
                       "up to format %d",
                       self->name, format, FORMAT);
    return VC_OK;
}

/* One transaction for all the queries spares SQLite a look at the file before each. */
vc_status vc_dictionary_open(const char *path, vc_dictionary_store **out, vc_error *err) {
    vc_status status = open_file(path, path, false, out, err);
    if (status == VC_OK)
        status = check_header(*out, err);
    if (status == VC_OK)
        status = check(*out, sqlite3_exec((*out)->db, "BEGIN", NULL, NULL, NULL), err);
    return close_on_failure(out, status);
}

static vc_status step_to_row(vc_dictionary_store *self, sqlite3_stmt *statement, vc_error *err) {
    int code = sqlite3_step(statement);
    return code == SQLITE_DONE ? damaged(self, "a row is missing", err) : check(self, code, err);
}

static const char *text_in(sqlite3_stmt *row, int column) {
    const char *text = (const char *)sqlite3_column_text(row, column);
    return text ? text : "";
}

vc_status vc_dictionary_summarize(vc_dictionary_store *self, vc_dictionary_summary *out,
                                  vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(begin_query(self, SUMMARIZE, &row, err));
    VC_TRY(step_to_row(self, row, err));
    snprintf(out->source, sizeof out->source, "%s", text_in(row, 0));
    snprintf(out->title, sizeof out->title, "%s", text_in(row, 1));
    out->n_entries = (uint32_t)sqlite3_column_int64(row, 2);
    return VC_OK;
}

vc_status vc_dictionary_search(vc_dictionary_store *self, const char *key, vc_key_match_fn *visit,
                               void *context, vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(begin_query(self, SEARCH, &row, err));
    VC_TRY(check(self, sqlite3_bind_text(row, 1, key, -1, SQLITE_STATIC), err));
    int code;
    while ((code = sqlite3_step(row)) == SQLITE_ROW)
        if (!visit(context, sqlite3_column_int64(row, 0), sqlite3_column_int(row, 1) != 0))
            return vc_fail_memory(err);
    return check(self, code, err);
}

vc_status vc_dictionary_fetch(vc_dictionary_store *self, int64_t id, vc_dictionary_entry *out,
                              vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(begin_query(self, FETCH, &row, err));
    sqlite3_bind_int64(row, 1, id);
    VC_TRY(step_to_row(self, row, err));
    *out = (vc_dictionary_entry){id, text_in(row, 0), text_in(row, 1), text_in(row, 2)};
    return VC_OK;
}

/* ---- Writing. No text is long enough for binding it to fail ---- */

vc_status vc_dictionary_create(const char *path, const char *name, vc_dictionary_store **out,
                               vc_error *err) {
    vc_status status = open_file(path, name, true, out, err);
    if (status == VC_OK)
        status = check(*out, sqlite3_exec((*out)->db, schema, NULL, NULL, NULL), err);
    return close_on_failure(out, status);
}

static vc_status add_entry(void *self, const vc_dictionary_entry *entry, vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(begin_query(self, ADD_ENTRY, &row, err));
    sqlite3_bind_int64(row, 1, entry->id);
    sqlite3_bind_text(row, 2, entry->headword, -1, SQLITE_STATIC);
    sqlite3_bind_text(row, 3, entry->gloss, -1, SQLITE_STATIC);
    sqlite3_bind_text(row, 4, entry->text, -1, SQLITE_STATIC);
    return check(self, sqlite3_step(row), err);
}

static vc_status add_key(void *self, const char *key, int64_t id, bool is_synonym, vc_error *err) {
    if (!*key)
        return VC_OK;
    sqlite3_stmt *row = NULL;
    VC_TRY(begin_query(self, ADD_KEY, &row, err));
    sqlite3_bind_text(row, 1, key, -1, SQLITE_STATIC);
    sqlite3_bind_int64(row, 2, id);
    sqlite3_bind_int(row, 3, is_synonym);
    return check(self, sqlite3_step(row), err);
}

vc_dictionary_sink vc_dictionary_writer(vc_dictionary_store *self) {
    return (vc_dictionary_sink){add_entry, add_key, self};
}

vc_status vc_dictionary_commit(vc_dictionary_store *self, const vc_dictionary_summary *summary,
                               vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(begin_query(self, ADD_SUMMARY, &row, err));
    sqlite3_bind_text(row, 1, summary->source, -1, SQLITE_STATIC);
    sqlite3_bind_text(row, 2, summary->title, -1, SQLITE_STATIC);
    sqlite3_bind_int64(row, 3, (int64_t)summary->n_entries);
    VC_TRY(check(self, sqlite3_step(row), err));
    return check(self, sqlite3_exec(self->db, "COMMIT", NULL, NULL, NULL), err);
}
