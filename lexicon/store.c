/* store.c - opening, versioning and committing a store. docs/lexicons.md gives the format.
 *
 * Invariant: no SQL runs on a file until its header shows that it is ours and not too new, so a
 * foreign or newer file is never written, not even by SQLite's own recovery.
 * The revision mixes a random token, drawn at each commit, with SQLite's change counter: the token
 * tells apart stores with equal histories, and the counter shows an edit made with other tools. */
#include "base/hash.h"
#include "lexicon/file_stamp.h"
#include "lexicon/store_sql.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

enum { APPLICATION_ID = 0x56434844 /* "VCHD" */, BUSY_MILLISECONDS = 10000 };

/* Step N takes a store from format N to N + 1. A new format is one more step at the end: the
 * steps that are here must never change, for users' files were made by them. A store that is only
 * read is not migrated, so a step may only add tables, which readers then do without. */
static const char *const migrations[] = {
    "CREATE TABLE lexicon (id INTEGER PRIMARY KEY CHECK (id = 1), token INTEGER NOT NULL,"
    " extends TEXT) STRICT;"
    "INSERT INTO lexicon VALUES (1, random(), NULL);"
    "CREATE TABLE entry (id INTEGER PRIMARY KEY AUTOINCREMENT, source INTEGER NOT NULL,"
    " lemma TEXT NOT NULL, grammar TEXT NOT NULL, parts TEXT NOT NULL, gloss TEXT NOT NULL,"
    " band INTEGER NOT NULL) STRICT;"
    "CREATE TABLE attested (id INTEGER PRIMARY KEY, form TEXT NOT NULL, lemma TEXT NOT NULL,"
    " pos TEXT NOT NULL, feats TEXT NOT NULL, count INTEGER NOT NULL) STRICT;"
    "CREATE TABLE sentence (id INTEGER PRIMARY KEY, work INTEGER NOT NULL,"
    " chapter INTEGER NOT NULL, text TEXT NOT NULL, words BLOB NOT NULL) STRICT;"
    "CREATE TABLE model (name TEXT PRIMARY KEY, bytes BLOB NOT NULL) STRICT;",

    "CREATE TABLE correction (id INTEGER PRIMARY KEY AUTOINCREMENT, letters INTEGER NOT NULL "
    "UNIQUE,"
    " text TEXT NOT NULL, words TEXT NOT NULL) STRICT;"
    "CREATE TABLE tag (id INTEGER PRIMARY KEY, name TEXT NOT NULL) STRICT;"
    "CREATE TABLE unchanged_words (revision INTEGER NOT NULL, words_revision INTEGER NOT NULL) "
    "STRICT;",
};

enum { FORMAT = sizeof migrations / sizeof *migrations };

/* ---- Statements ---- */

static vc_status system_failure(const vc_store *store, int code, vc_error *err) {
    int number = 0;
    sqlite3_file_control(store->db, "main", SQLITE_FCNTL_LAST_ERRNO, &number);
    if (number == 0)
        number = sqlite3_system_errno(store->db);
    if (code == SQLITE_FULL)
        number = ENOSPC;
    const char *action = store->writable ? "write" : "read";
    if (number == 0)
        return vc_fail(err, VC_ERR_IO, "cannot %s %s: %s", action, store->path,
                       sqlite3_errstr(code));
    errno = number;
    return vc_fail_system(err, action, store->path);
}

vc_status vc_store_failure(const vc_store *store, int code, vc_error *err) {
    switch (code & 0xFF) {
    case SQLITE_NOMEM:
        return vc_fail_memory(err);
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
        return vc_fail(err, VC_ERR_CONFLICT, "another program holds %s", store->path);
    case SQLITE_TOOBIG:
        return vc_fail(err, VC_ERR_LIMIT, "a value is too large for %s", store->path);
    case SQLITE_READONLY:
        return vc_fail(err, VC_ERR_IO, "cannot write %s: it is read-only", store->path);
    case SQLITE_CANTOPEN:
    case SQLITE_FULL:
    case SQLITE_IOERR:
    case SQLITE_PERM:
        return system_failure(store, code, err);
    default:
        return vc_store_damaged(
            store, sqlite3_errcode(store->db) ? sqlite3_errmsg(store->db) : sqlite3_errstr(code),
            err);
    }
}

static vc_status check(const vc_store *store, int code, vc_error *err) {
    return code == SQLITE_OK ? VC_OK : vc_store_failure(store, code, err);
}

bool vc_store_is_in_place(const vc_store *store) {
    struct stat now;
    return store->has_stamp && stat(store->path, &now) == 0 && vc_same_file(&now, &store->stamp) &&
           vc_same_contents(&now, &store->stamp);
}

/* Gives `status`, unless the file has been written to since it was opened to read. What was read
 * may then be a mixture of two stores. A file that was only renamed or removed still reads true. */
static vc_status unless_overwritten(const vc_store *store, vc_status status, vc_error *err) {
    struct stat now;
    if (!store->has_stamp || stat(store->path, &now) != 0 || !vc_same_file(&now, &store->stamp) ||
        vc_same_contents(&now, &store->stamp))
        return status;
    return vc_fail(err, VC_ERR_CONFLICT,
                   "the store %s was overwritten while it was being read; try again", store->path);
}

vc_status vc_store_execute(vc_store *store, const char *sql, vc_error *err) {
    return check(store, sqlite3_exec(store->db, sql, NULL, NULL, NULL), err);
}

vc_status vc_store_prepare(vc_store *store, const char *sql, sqlite3_stmt **out, vc_error *err) {
    return check(store, sqlite3_prepare_v2(store->db, sql, -1, out, NULL), err);
}

vc_status vc_store_run(vc_store *store, sqlite3_stmt *statement, int bound, vc_error *err) {
    int code = bound == SQLITE_OK ? sqlite3_step(statement) : SQLITE_TOOBIG;
    vc_status status = code == SQLITE_DONE ? VC_OK : vc_store_failure(store, code, err);
    sqlite3_reset(statement);
    return status;
}

vc_status vc_store_run_once(vc_store *store, const char *sql, const char *parameter,
                            vc_error *err) {
    sqlite3_stmt *statement = NULL;
    VC_TRY(vc_store_prepare(store, sql, &statement, err));
    vc_status status = vc_store_run(
        store, statement, sqlite3_bind_text(statement, 1, parameter, -1, SQLITE_STATIC), err);
    sqlite3_finalize(statement);
    return status;
}

vc_status vc_store_select(vc_store *store, const char *sql, const char *parameter,
                          vc_store_row_fn *visit, void *context, vc_error *err) {
    sqlite3_stmt *statement = NULL;
    vc_status status = vc_store_prepare(store, sql, &statement, err);
    if (status == VC_OK && parameter)
        status = check(store, sqlite3_bind_text(statement, 1, parameter, -1, SQLITE_STATIC), err);
    while (status == VC_OK) {
        int code = sqlite3_step(statement);
        if (code == SQLITE_DONE)
            break;
        status = code == SQLITE_ROW ? visit(store, statement, context, err)
                                    : vc_store_failure(store, code, err);
    }
    sqlite3_finalize(statement);
    return unless_overwritten(store, status, err);
}

/* ---- The file's header (https://sqlite.org/fileformat.html, section 1.3) ---- */

typedef struct {
    uint32_t n_changes, format; /* both are 0 in an empty file */
} file_header;

static uint32_t big_endian(const unsigned char *bytes) {
    return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

/* Reads through SQLite's own descriptor, since closing another would drop its locks. */
static vc_status read_header(const vc_store *store, file_header *out, vc_error *err) {
    sqlite3_file *file = NULL;
    sqlite3_int64 n_bytes = 0;
    unsigned char bytes[100];
    *out = (file_header){0};
    int code = sqlite3_file_control(store->db, "main", SQLITE_FCNTL_FILE_POINTER, (void *)&file);
    if (code != SQLITE_OK)
        return vc_store_failure(store, code, err);
    VC_TRY(check(store, file->pMethods->xFileSize(file, &n_bytes), err));
    if (n_bytes == 0)
        return VC_OK;
    if (n_bytes < (sqlite3_int64)sizeof bytes)
        return vc_store_damaged(store, "it ends inside its header", err);
    VC_TRY(check(store, file->pMethods->xRead(file, bytes, sizeof bytes, 0), err));
    if (memcmp(bytes, "SQLite format 3", 16) != 0)
        return vc_store_damaged(store, "it is not a SQLite file", err);
    *out = (file_header){.n_changes = big_endian(bytes + 24), .format = big_endian(bytes + 60)};
    if (big_endian(bytes + 68) != APPLICATION_ID || out->format == 0)
        return vc_fail(err, VC_ERR_FORMAT, "%s is a database, but not a lexicon", store->path);
    if (out->format > FORMAT)
        return vc_fail(err, VC_ERR_VERSION,
                       "the store %s has format %u, from a newer release; this one reads up to %d",
                       store->path, out->format, FORMAT);
    return VC_OK;
}

/* ---- Opening ---- */

static vc_status connect_to(vc_store *store, const char *path, int flags, const char *vfs,
                            vc_error *err) {
    /* SQLite may be built to take a name that begins with "file:" as a URI. */
    char *name = sqlite3_mprintf("%s%s", *path && *path != '/' ? "./" : "", path);
    if (!name)
        return vc_fail_memory(err);
    int code = sqlite3_open_v2(name, &store->db, flags | SQLITE_OPEN_NOMUTEX, vfs);
    sqlite3_free(name);
    if (!store->db)
        return vc_fail_memory(err);
    VC_TRY(check(store, code, err));
    sqlite3_busy_timeout(store->db, BUSY_MILLISECONDS);
    /* A store may come from anyone, so its schema must run nothing. */
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_TRUSTED_SCHEMA, 0, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_TRIGGER, 0, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_ENABLE_VIEW, 0, NULL);
    sqlite3_db_config(store->db, SQLITE_DBCONFIG_DQS_DML, 0, NULL);
    return VC_OK;
}

static vc_status copy_pages(vc_store *store, vc_store *original, vc_error *err) {
    sqlite3_backup *backup = sqlite3_backup_init(store->db, "main", original->db, "main");
    if (!backup)
        return vc_store_failure(store, sqlite3_errcode(store->db), err);
    int code = sqlite3_backup_step(backup, -1);
    sqlite3_backup_finish(backup);
    vc_status status = code == SQLITE_DONE
                           ? VC_OK
                           : vc_store_failure(code == SQLITE_CORRUPT ? original : store, code, err);
    return unless_overwritten(original, status, err);
}

static vc_status migrate(vc_store *store, uint32_t format, vc_error *err) {
    store->format = FORMAT;
    if (format == FORMAT)
        return VC_OK;
    for (; format < FORMAT; format++)
        VC_TRY(vc_store_execute(store, migrations[format], err));
    char sql[96];
    snprintf(sql, sizeof sql, "PRAGMA application_id = %d; PRAGMA user_version = %d",
             APPLICATION_ID, FORMAT);
    return vc_store_execute(store, sql, err);
}

static vc_status remember_extends(vc_store *store, const char *name, vc_error *err) {
    char *copy = name ? strdup(name) : NULL;
    if (name && !copy)
        return vc_fail_memory(err);
    free(store->extends);
    store->extends = copy;
    return VC_OK;
}

static uint64_t revision_of(uint64_t token, uint32_t n_changes) {
    uint64_t revision = vc_mix(token + n_changes);
    return revision ? revision : 1;
}

static vc_status take_identity(vc_store *store, sqlite3_stmt *row, void *context, vc_error *err) {
    const file_header *header = context;
    store->revision = revision_of((uint64_t)sqlite3_column_int64(row, 0), header->n_changes);
    store->words_revision = store->revision;
    return remember_extends(store, (const char *)sqlite3_column_text(row, 1), err);
}

/* The row speaks of one revision alone, so any later change, even by another tool, makes it void.
 */
static vc_status take_words_revision(vc_store *store, sqlite3_stmt *row, void *context,
                                     vc_error *err) {
    (void)context, (void)err;
    if ((uint64_t)sqlite3_column_int64(row, 0) == store->revision)
        store->words_revision = (uint64_t)sqlite3_column_int64(row, 1);
    return VC_OK;
}

static vc_status read_identity(vc_store *store, file_header *header, vc_error *err) {
    store->revision = 0;
    VC_TRY(vc_store_select(store, "SELECT token, extends FROM lexicon", NULL, take_identity, header,
                           err));
    if (!store->revision)
        return vc_store_damaged(store, "the table lexicon is empty", err);
    return store->format < VC_FORMAT_WITH_CORRECTIONS
               ? VC_OK
               : vc_store_select(store, "SELECT revision, words_revision FROM unchanged_words",
                                 NULL, take_words_revision, NULL, err);
}

static const char begin_writing[] = "PRAGMA secure_delete = OFF; BEGIN IMMEDIATE";

static vc_status open_file(vc_store *store, vc_store_mode mode, vc_error *err) {
    struct stat facts;
    if (mode != VC_STORE_CREATE && stat(store->path, &facts) != 0 && errno == ENOENT)
        return vc_fail(err, VC_ERR_NOT_FOUND, "there is no store %s", store->path);
    /* A reader too asks for write access, to roll back what a killed writer left. SQLite does
     * without if the system refuses. */
    int flags = SQLITE_OPEN_READWRITE | (mode == VC_STORE_CREATE ? SQLITE_OPEN_CREATE : 0);
    file_header header;
    VC_TRY(connect_to(store, store->path, flags, NULL, err));
    VC_TRY(read_header(store, &header, err));
    VC_TRY(vc_store_execute(store, store->writable ? begin_writing : "BEGIN; PRAGMA schema_version",
                            err));
    store->has_stamp = !store->writable && stat(store->path, &store->stamp) == 0;
    VC_TRY(read_header(store, &header, err)); /* again, now that the lock holds it still */
    if (header.format == 0 && mode != VC_STORE_CREATE)
        return vc_store_damaged(store, "it is empty", err);
    store->format = header.format;
    if (store->writable)
        VC_TRY(migrate(store, header.format, err));
    VC_TRY(read_identity(store, &header, err));
    return store->writable ? VC_OK : vc_store_execute(store, "PRAGMA query_only = ON", err);
}

static vc_status open_draft(vc_store *store, vc_store *original, vc_error *err) {
    static const char unsafe[] = "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF";
    file_header header;
    VC_TRY(connect_to(store, store->path, SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE, "unix-none",
                      err));
    VC_TRY(vc_store_execute(store, unsafe, err));
    if (original)
        VC_TRY(copy_pages(store, original, err));
    VC_TRY(read_header(store, &header, err));
    VC_TRY(vc_store_execute(store, begin_writing, err));
    VC_TRY(migrate(store, header.format, err));
    return read_identity(store, &header, err);
}

static vc_store *new_store(const char *path, bool writable) {
    vc_store *store = calloc(1, sizeof *store);
    if (!store)
        return NULL;
    store->writable = writable;
    store->path = strdup(path);
    if (store->path)
        return store;
    free(store);
    return NULL;
}

static vc_status hand_over(vc_store *store, vc_status status, vc_store **out) {
    if (status != VC_OK)
        vc_store_close(store);
    *out = status == VC_OK ? store : NULL;
    return status;
}

vc_status vc_store_open(const char *path, vc_store_mode mode, vc_store **out, vc_error *err) {
    vc_store *store = new_store(path, mode != VC_STORE_READ);
    return hand_over(store, store ? open_file(store, mode, err) : vc_fail_memory(err), out);
}

vc_status vc_store_draft(vc_store *original, const char *path, vc_store **out, vc_error *err) {
    vc_store *store = new_store(path, true);
    return hand_over(store, store ? open_draft(store, original, err) : vc_fail_memory(err), out);
}

/* SQLite's counter rises by one with the commit, so the new revision is known before it. */
static vc_status commit(vc_store *store, const vc_store *same_words, vc_error *err) {
    file_header header;
    sqlite3_int64 token;
    char sql[256];
    sqlite3_randomness(sizeof token, &token);
    snprintf(sql, sizeof sql, "UPDATE lexicon SET token = %lld; DELETE FROM unchanged_words",
             token);
    VC_TRY(vc_store_execute(store, sql, err));
    if (same_words) {
        VC_TRY(read_header(store, &header, err));
        snprintf(sql, sizeof sql, "INSERT INTO unchanged_words VALUES (%lld, %lld)",
                 (long long)revision_of((uint64_t)token, header.n_changes + 1),
                 (long long)same_words->words_revision);
        VC_TRY(vc_store_execute(store, sql, err));
    }
    VC_TRY(vc_store_execute(store, "COMMIT", err));
    store->writable = false;
    VC_TRY(vc_store_execute(store, "PRAGMA query_only = ON; BEGIN; PRAGMA schema_version", err));
    VC_TRY(read_header(store, &header, err));
    return read_identity(store, &header, err);
}

vc_status vc_store_commit(vc_store *store, vc_error *err) {
    return commit(store, NULL, err);
}

vc_status vc_store_commit_corrections(vc_store *draft, const vc_store *original, vc_error *err) {
    return commit(draft, original, err);
}

void vc_store_close(vc_store *store) {
    if (!store)
        return;
    sqlite3_finalize(store->add_entry);
    sqlite3_finalize(store->add_attested);
    sqlite3_finalize(store->add_sentence);
    sqlite3_finalize(store->find_correction);
    sqlite3_finalize(store->put_correction);
    sqlite3_close(store->db);
    free(store->extends);
    free(store->path);
    free(store);
}

uint64_t vc_store_revision(const vc_store *store) {
    return store->revision;
}

uint64_t vc_store_words_revision(const vc_store *store) {
    return store->words_revision;
}

const char *vc_store_extends(const vc_store *store) {
    return store->extends;
}

vc_status vc_store_set_extends(vc_store *store, const char *name, vc_error *err) {
    VC_TRY(vc_store_run_once(store, "UPDATE lexicon SET extends = ?1", name, err));
    return remember_extends(store, name, err);
}
