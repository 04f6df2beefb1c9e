#include "library/sealed.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct vc_sealed {
    const vc_sealed_kind *kind;
    sqlite3 *db;
    sqlite3_stmt **statements;
    bool writable;
    char name[]; /* for errors */
};

void vc_sealed_set_damaged(const vc_sealed *self, const char *what, vc_error *err) {
    vc_error_set(err, VC_ERR_FORMAT, "the %s %s is damaged (%s); %s", self->kind->noun, self->name,
                 what, self->kind->remedy);
}

vc_status vc_sealed_check(const vc_sealed *self, int code, vc_error *err) {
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
            return vc_fail(err, VC_ERR_NOT_FOUND, "there is no %s %s", self->kind->noun,
                           self->name);
        errno = number ? number : EIO;
        return vc_fail_system(err, self->writable ? "write" : "read", self->name);
    }
    default:
        return vc_sealed_damaged(self, sqlite3_errmsg(self->db), err);
    }
}

vc_status vc_sealed_execute(vc_sealed *self, const char *sql, vc_error *err) {
    return vc_sealed_check(self, sqlite3_exec(self->db, sql, NULL, NULL, NULL), err);
}

vc_status vc_sealed_query(vc_sealed *self, size_t which, sqlite3_stmt **out, vc_error *err) {
    sqlite3_stmt **kept = &self->statements[which];
    if (!*kept)
        VC_TRY(vc_sealed_check(
            self, sqlite3_prepare_v2(self->db, self->kind->queries[which], -1, kept, NULL), err));
    sqlite3_reset(*kept);
    *out = *kept;
    return VC_OK;
}

vc_status vc_sealed_row(vc_sealed *self, sqlite3_stmt *query, vc_error *err) {
    int code = sqlite3_step(query);
    return code == SQLITE_DONE ? vc_sealed_damaged(self, "a row is missing", err)
                               : vc_sealed_check(self, code, err);
}

/* ---- Opening ---- */

static vc_status open_file(const vc_sealed_kind *kind, const char *path, const char *name,
                           bool writable, vc_sealed **out, vc_error *err) {
    vc_sealed *self = *out = calloc(1, sizeof *self + strlen(name) + 1);
    if (!self || !(self->statements = calloc(kind->n_queries, sizeof(sqlite3_stmt *))))
        return vc_fail_memory(err);
    memcpy(self->name, name, strlen(name) + 1);
    self->kind = kind;
    self->writable = writable;
    int flags = (writable ? SQLITE_OPEN_READWRITE : SQLITE_OPEN_READONLY) | SQLITE_OPEN_NOMUTEX;
    VC_TRY(vc_sealed_check(self, sqlite3_open_v2(path, &self->db, flags, "unix-none"), err));
    /* A file may come from anywhere, so none of its own SQL may run. */
    sqlite3_db_config(self->db, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    sqlite3_db_config(self->db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    return VC_OK;
}

void vc_sealed_close(vc_sealed *self) {
    if (!self)
        return;
    for (size_t i = 0; self->statements && i < self->kind->n_queries; i++)
        sqlite3_finalize(self->statements[i]);
    sqlite3_close(self->db);
    free(self->statements);
    free(self);
}

static vc_status close_on_failure(vc_sealed **self, vc_status status) {
    if (status != VC_OK) {
        vc_sealed_close(*self);
        *self = NULL;
    }
    return status;
}

static uint32_t number_at(const unsigned char *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

/* The offsets are those of https://sqlite.org/fileformat.html, 1.3. */
static vc_status check_header(vc_sealed *self, vc_error *err) {
    enum { USER_VERSION_AT = 60, APPLICATION_ID_AT = 68, HEADER_SIZE = 100 };
    unsigned char header[HEADER_SIZE];
    char what[64];
    sqlite3_file *file = NULL;
    VC_TRY(vc_sealed_check(
        self, sqlite3_file_control(self->db, "main", SQLITE_FCNTL_FILE_POINTER, &file), err));
    snprintf(what, sizeof what, "it is no %s's store", self->kind->noun);
    if (file->pMethods->xRead(file, header, HEADER_SIZE, 0) != SQLITE_OK ||
        number_at(header + APPLICATION_ID_AT) != self->kind->application_id)
        return vc_sealed_damaged(self, what, err);
    uint32_t format = number_at(header + USER_VERSION_AT);
    if (format > self->kind->format)
        return vc_fail(
            err, VC_ERR_VERSION,
            "the %s %s has format %u, from a newer release; this one reads up to format %u",
            self->kind->noun, self->name, format, self->kind->format);
    return VC_OK;
}

/* One transaction for all the queries spares SQLite a look at the file before each. */
vc_status vc_sealed_open(const vc_sealed_kind *kind, const char *path, vc_sealed **out,
                         vc_error *err) {
    vc_status status = open_file(kind, path, path, false, out, err);
    if (status == VC_OK)
        status = check_header(*out, err);
    if (status == VC_OK)
        status = vc_sealed_execute(*out, "BEGIN", err);
    return close_on_failure(out, status);
}

/* A failure removes the whole file, so it needs no journal. */
vc_status vc_sealed_create(const vc_sealed_kind *kind, const char *path, const char *name,
                           vc_sealed **out, vc_error *err) {
    char header[96];
    snprintf(header, sizeof header, "PRAGMA application_id = %u; PRAGMA user_version = %u",
             kind->application_id, kind->format);
    const char *const steps[] = {"PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF",
                                 kind->schema, header};
    vc_status status = open_file(kind, path, name, true, out, err);
    for (size_t i = 0; status == VC_OK && i < sizeof steps / sizeof *steps; i++)
        status = vc_sealed_execute(*out, steps[i], err);
    return close_on_failure(out, status);
}

vc_status vc_sealed_refuse_newer(const vc_sealed_kind *kind, const char *path, vc_error *err) {
    vc_sealed *old = NULL;
    vc_error fault;
    vc_status status = vc_sealed_open(kind, path, &old, &fault);
    vc_sealed_close(old);
    return status == VC_ERR_VERSION ? vc_fail(err, VC_ERR_VERSION, "%s", fault.message) : VC_OK;
}
