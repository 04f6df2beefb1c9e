/* store_sql.h - what the files of the store share. Nothing else includes it. */
#ifndef VC_LEXICON_STORE_SQL_H
#define VC_LEXICON_STORE_SQL_H

#include "lexicon/store.h"
#include <sqlite3.h>
#include <sys/stat.h>

enum { VC_FORMAT_WITH_CORRECTIONS = 2 };

struct vc_store {
    sqlite3 *db;
    char *path, *extends;
    uint64_t revision, words_revision;
    uint32_t format;   /* one that is opened to read keeps its own */
    struct stat stamp; /* of a file that is opened to read, once it is locked */
    bool has_stamp;
    bool writable;
    /* Prepared on first use and kept, since an import runs each a million times. */
    sqlite3_stmt *add_entry, *add_attested, *add_sentence, *find_correction, *put_correction;
};

/* Fills `err` from a SQLite result code that is a failure. */
vc_status vc_store_failure(const vc_store *store, int code, vc_error *err);
#define vc_store_damaged(store, what, err)                                                         \
    vc_fail(err, VC_ERR_FORMAT, "the store %s is damaged: %s", (store)->path, what)

vc_status vc_store_execute(vc_store *store, const char *sql, vc_error *err);
vc_status vc_store_prepare(vc_store *store, const char *sql, sqlite3_stmt **out, vc_error *err);
/* Runs a statement that gives no rows, and resets it. `bound` is its bind calls' results, ORed. */
vc_status vc_store_run(vc_store *store, sqlite3_stmt *statement, int bound, vc_error *err);
/* Prepares and runs such a statement once, with `parameter` bound to ?1. */
vc_status vc_store_run_once(vc_store *store, const char *sql, const char *parameter, vc_error *err);

typedef vc_status vc_store_row_fn(vc_store *store, sqlite3_stmt *row, void *context, vc_error *err);
/* `parameter`, if not NULL, is bound to ?1. */
vc_status vc_store_select(vc_store *store, const char *sql, const char *parameter,
                          vc_store_row_fn *visit, void *context, vc_error *err);
/* Runs a query whose answer is one number. */
vc_status vc_store_select_size(vc_store *store, const char *sql, size_t *out, vc_error *err);
/* Runs a statement whose one parameter is `key`. */
vc_status vc_store_delete_rows(vc_store *store, const char *sql, long long key, vc_error *err);

#endif
