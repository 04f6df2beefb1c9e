#include "library/texts/shelf.h"

#include "library/lexicons/fingerprint.h"
#include "library/lexicons/revision.h"
#include "library/report/report.h"
#include "library/texts/lines.h"
#include <stdio.h>
#include <unistd.h>

static const char *folder_in(const char *data, char out[PATH_MAX]) {
    snprintf(out, PATH_MAX, "%s/texts", data);
    return out;
}

static vc_status fail_no_text(const char *name, vc_error *err) {
    vc_error_set(err, VC_ERR_NOT_FOUND, "there is no text named %s", name);
    vc_error_place(err, 0, 0, 0, "name");
    return VC_ERR_NOT_FOUND;
}

vc_status vc_shelf_names(const char *data, vc_names *out, vc_error *err) {
    char folder[PATH_MAX];
    return vc_folder_names(folder_in(data, folder), out, err);
}

vc_status vc_shelf_open(const char *data, const char *name, vc_sealed **out,
                        vc_text_summary *summary, vc_error *err) {
    char folder[PATH_MAX], path[PATH_MAX];
    *out = NULL;
    VC_TRY(vc_own_name_check(name, "text", err));
    vc_status status = vc_sealed_open(
        &vc_text_store, vc_folder_path(folder_in(data, folder), name, "db", path), out, err);
    if (status == VC_OK)
        status = vc_text_summarize(*out, summary, err);
    if (status != VC_OK) {
        vc_sealed_close(*out);
        *out = NULL;
    }
    return status == VC_ERR_NOT_FOUND ? fail_no_text(name, err) : status;
}

bool vc_text_is_stale(const char *data, const vc_text_summary *summary) {
    return vc_stored_fingerprint(data, summary->lexicon.text) != summary->fingerprint;
}

/* ---- Changing ---- */

/* A damaged text may be replaced or deleted, and one from a newer release may not. */
vc_status vc_shelf_lock(const char *data, const char *name, const vc_options *options,
                        vc_pending *file, bool *exists, vc_error *err) {
    enum { WAIT_SECONDS = 30 };
    char folder[PATH_MAX];
    VC_TRY(vc_own_name_check(name, "text", err));
    VC_TRY(vc_folder_make(folder_in(data, folder), err));
    vc_pending_sweep(folder);
    VC_TRY(vc_pending_begin(file, folder, name, "db", WAIT_SECONDS, err));
    vc_sealed *old = NULL;
    vc_text_summary summary;
    vc_status status = vc_shelf_open(data, name, &old, &summary, err);
    vc_sealed_close(old);
    *exists = status != VC_ERR_NOT_FOUND;
    if (*exists && status != VC_ERR_FORMAT)
        VC_TRY(status);
    vc_revision current = status == VC_OK ? vc_revision_of(summary.revision) : (vc_revision){""};
    return vc_revision_check(options, "text", name, *exists ? current.text : NULL, err);
}

vc_status vc_shelf_publish(const char *data, vc_pending *file, vc_error *err) {
    char folder[PATH_MAX];
    VC_TRY(vc_pending_sync(file, err));
    VC_TRY(vc_pending_publish(file, err));
    return vc_sync_folder(folder_in(data, folder), err);
}

vc_status vc_delete_text(const char *data, const char *name, const vc_options *options,
                         vc_error *err) {
    char folder[PATH_MAX], path[PATH_MAX];
    VC_TRY(vc_own_name_check(name, "text", err));
    if (access(vc_folder_path(folder_in(data, folder), name, "db", path), F_OK) != 0)
        return fail_no_text(name, err);
    vc_pending lock = {0};
    bool exists;
    vc_status status = vc_shelf_lock(data, name, options, &lock, &exists, err);
    if (status == VC_OK && unlink(path) != 0)
        status = exists ? vc_fail_system(err, "delete", path) : fail_no_text(name, err);
    vc_pending_discard(&lock);
    return status == VC_OK ? vc_sync_folder(folder, err) : status;
}

/* ---- Describing ---- */

void vc_text_write_members(const char *data, const char *name, const vc_text_summary *summary,
                           vc_buffer *out) {
    vc_buffer_printf(out,
                     "\"name\":\"%s\",\"lines\":%zu,\"words\":%zu,\"lexicon\":\"%s\",\"stale\":%s,"
                     "\"revision\":\"%s\",\"title\":",
                     name, summary->n_lines, summary->n_tokens, summary->lexicon.text,
                     vc_text_is_stale(data, summary) ? "true" : "false",
                     vc_revision_of(summary->revision).text);
    vc_buffer_json(out, summary->title, strlen(summary->title));
}

/* One that cannot be read must not hide the others, so it is listed with its error. */
static void describe(const char *data, const char *name, size_t *n_written, vc_buffer *out) {
    vc_sealed *text = NULL;
    vc_text_summary summary;
    vc_error fault;
    vc_status status = vc_shelf_open(data, name, &text, &summary, &fault);
    vc_sealed_close(text);
    if (status == VC_ERR_NOT_FOUND) /* it was deleted meanwhile */
        return;
    vc_buffer_puts(out, (*n_written)++ ? ",{" : "{");
    if (status == VC_OK) {
        vc_text_write_members(data, name, &summary, out);
    } else {
        vc_buffer_printf(out, "\"name\":\"%s\",\"error\":", name);
        vc_buffer_json(out, fault.message, strlen(fault.message));
    }
    vc_buffer_putc(out, '}');
}

static vc_status undo_on_failure(vc_status status, vc_buffer *out, size_t start) {
    if (status != VC_OK)
        vc_buffer_truncate(out, start);
    return status;
}

vc_status vc_describe_texts(const char *data, const vc_options *options, vc_buffer *out,
                            vc_error *err) {
    vc_names names = {0};
    size_t start = out->n_bytes, n_written = 0;
    vc_status status = vc_shelf_names(data, &names, err);
    vc_buffer_puts(out, "{\"texts\":[");
    for (size_t i = 0; status == VC_OK && i < names.n; i++)
        describe(data, names.at[i].text, &n_written, out);
    vc_buffer_puts(out, "]}\n");
    VC_VEC_FREE(names);
    return undo_on_failure(status == VC_OK ? vc_report_finish(out, start, options, err) : status,
                           out, start);
}

/* ---- Its lines, and its source ---- */

static vc_status write_page(vc_sealed *text, const vc_options *options, size_t start,
                            vc_buffer *out, vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(text, VC_GET_LINES, &row, err));
    sqlite3_bind_int64(row, 1, (int64_t)options->offset);
    sqlite3_bind_int64(row, 2, (int64_t)options->limit);
    vc_buffer_printf(out, ",\"offset\":%zu,\"limit\":%zu,\"page\":[", options->offset,
                     options->limit);
    int code;
    for (size_t i = 0; (code = sqlite3_step(row)) == SQLITE_ROW; i++) {
        vc_saved_line line;
        VC_TRY(vc_saved_line_read(text, row, &line, err));
        vc_slice ref = vc_saved_ref(&line, 0);
        vc_buffer_printf(out, "%s{\"position\":%zu,\"line\":%zu,\"ref\":", i ? "," : "",
                         line.position, line.number);
        vc_buffer_json(out, ref.bytes, ref.n_bytes);
        vc_buffer_puts(out, ",\"text\":");
        vc_buffer_json(out, line.text.bytes, line.text.n_bytes);
        vc_buffer_putc(out, '}');
        VC_TRY(vc_report_within_limit(out, start, options, err));
    }
    vc_buffer_puts(out, "]}\n");
    VC_TRY(vc_sealed_check(text, code, err));
    return vc_buffer_status(out, err);
}

vc_status vc_write_text_lines(const char *data, const char *name, const vc_options *options,
                              vc_buffer *out, vc_error *err) {
    vc_sealed *text = NULL;
    vc_text_summary summary;
    size_t start = out->n_bytes;
    VC_TRY(vc_shelf_open(data, name, &text, &summary, err));
    vc_buffer_putc(out, '{');
    vc_text_write_members(data, name, &summary, out);
    vc_status status = write_page(text, options, start, out, err);
    vc_sealed_close(text);
    return undo_on_failure(status, out, start);
}

static vc_status write_source(vc_sealed *text, const vc_options *options, vc_buffer *out,
                              vc_error *err) {
    sqlite3_stmt *documents = NULL;
    size_t start = out->n_bytes;
    VC_TRY(vc_sealed_query(text, VC_GET_DOCUMENTS, &documents, err));
    int code;
    for (size_t i = 0; (code = sqlite3_step(documents)) == SQLITE_ROW; i++)
        for (int64_t block = 0, before = -1; block != before;) {
            before = block;
            VC_TRY(vc_text_get_source(text, i, &block, out, err));
            VC_TRY(vc_report_within_limit(out, start, options, err));
        }
    return vc_sealed_check(text, code, err);
}

vc_status vc_write_text_source(const char *data, const char *name, const vc_options *options,
                               vc_buffer *out, vc_error *err) {
    vc_sealed *text = NULL;
    vc_text_summary summary;
    size_t start = out->n_bytes;
    VC_TRY(vc_shelf_open(data, name, &text, &summary, err));
    vc_status status = write_source(text, options, out, err);
    vc_sealed_close(text);
    return undo_on_failure(status, out, start);
}
