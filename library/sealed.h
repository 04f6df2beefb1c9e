/* sealed.h - a SQLite file that is written once and never changes, as a dictionary or a text is.
 *
 * Invariant: it is written under a temporary name, and renamed into place when it is whole. So
 * readers take no locks, and one that has it open finishes on the old file when a new one replaces
 * it. No SQL runs on a file until its header shows that it is of the right kind and not too new. */
#ifndef VC_LIBRARY_SEALED_H
#define VC_LIBRARY_SEALED_H

#include "base/error.h"
#include <sqlite3.h>
#include <stdint.h>

typedef struct {
    const char *noun, *remedy; /* for errors: "dictionary", and "import it again" */
    uint32_t application_id, format;
    const char *schema; /* begins the transaction that writes the file, and makes the tables */
    const char *const *queries;
    size_t n_queries;
} vc_sealed_kind;

typedef struct vc_sealed vc_sealed; /* belongs to one thread */

/* VC_ERR_NOT_FOUND if there is no such file, VC_ERR_VERSION if it is from a newer release, and
 * VC_ERR_FORMAT if it is not of this kind. Both borrow `kind`. */
vc_status vc_sealed_open(const vc_sealed_kind *kind, const char *path, vc_sealed **out,
                         vc_error *err);
/* Begins one in the empty file at `path`. Errors call it `name`. Nothing is synced. */
vc_status vc_sealed_create(const vc_sealed_kind *kind, const char *path, const char *name,
                           vc_sealed **out, vc_error *err);
void vc_sealed_close(vc_sealed *file); /* Accepts NULL. */
/* An older release must not overwrite what a newer one stored. A damaged file may be replaced. */
vc_status vc_sealed_refuse_newer(const vc_sealed_kind *kind, const char *path, vc_error *err);

/* Readies one of the kind's queries. It is prepared on first use, and lives as long as the file. */
vc_status vc_sealed_query(vc_sealed *file, size_t which, sqlite3_stmt **out, vc_error *err);
vc_status vc_sealed_execute(vc_sealed *file, const char *sql, vc_error *err);
/* VC_OK for a result code of SQLite's that is no failure. */
vc_status vc_sealed_check(const vc_sealed *file, int code, vc_error *err);
/* Steps to a row that must be there. */
vc_status vc_sealed_row(vc_sealed *file, sqlite3_stmt *query, vc_error *err);
void vc_sealed_set_damaged(const vc_sealed *file, const char *what, vc_error *err);
#define vc_sealed_damaged(file, what, err) (vc_sealed_set_damaged(file, what, err), VC_ERR_FORMAT)

static inline const char *vc_text_column(sqlite3_stmt *row, int column) {
    const char *text = (const char *)sqlite3_column_text(row, column);
    return text ? text : "";
}

#endif
