/* installed.c - opening, listing, importing and deleting dictionaries. See installed.h. */
#include "library/dictionaries/installed.h"
#include "lexicon/pending.h"
#include "library/dictionaries/cologne.h"
#include "library/dictionaries/display.h"
#include "library/dictionaries/stardict.h"
#include "library/dictionaries/stardict_files.h"
#include "library/report/report.h"

#include <errno.h>
#include <stdio.h>
#include <unistd.h>

enum { WAIT_SECONDS = 30 }; /* for another import of the same name */

static const char *folder_in(const char *data, char out[PATH_MAX]) {
    snprintf(out, PATH_MAX, "%s/dictionaries", data);
    return out;
}

/* ---- Opening ---- */

vc_status vc_dictionaries_open(const char *data, vc_dictionaries *out, vc_error *err) {
    char folder[PATH_MAX], path[PATH_MAX];
    vc_names names = {0};
    vc_status status = vc_folder_names(folder_in(data, folder), &names, err);
    if (status == VC_OK && !VC_RESERVE(*out, names.n))
        status = vc_fail_memory(err);
    for (size_t i = 0; i < names.n && status == VC_OK; i++) {
        vc_named_dictionary *next = &out->at[out->n];
        next->name = names.at[i];
        status =
            vc_sealed_open(&vc_dictionary_kind, vc_folder_path(folder, next->name.text, "db", path),
                           &next->store, err);
        out->n += status == VC_OK;
        if (status == VC_ERR_NOT_FOUND) /* it was deleted meanwhile */
            status = VC_OK;
    }
    VC_VEC_FREE(names);
    return status;
}

void vc_dictionaries_close(vc_dictionaries *dictionaries) {
    for (size_t i = 0; i < dictionaries->n; i++)
        vc_sealed_close(dictionaries->at[i].store);
    VC_VEC_FREE(*dictionaries);
}

/* ---- Describing ---- */

static void write_member(const char *key, const char *stored, vc_buffer *out) {
    vc_buffer text = {0};
    vc_article_display(stored, VC_SCHEME_DEVA, &text);
    for (size_t i = 0; i < text.n_bytes; i++)
        text.bytes[i] = text.bytes[i] == '\n' ? ' ' : text.bytes[i];
    vc_buffer_printf(out, ",\"%s\":", key);
    vc_buffer_json(out, vc_buffer_data(&text), text.n_bytes);
    out->failed |= text.failed;
    vc_buffer_release(&text);
}

/* `fault`, if not NULL, says why the dictionary cannot be read. */
static void write_summary(const char *name, const vc_dictionary_summary *summary, const char *fault,
                          vc_buffer *out) {
    vc_buffer_printf(out, "{\"name\":\"%s\"", name);
    write_member("source", summary->source, out);
    vc_buffer_printf(out, ",\"entries\":%zu", summary->n_entries);
    write_member("title", *summary->title ? summary->title : name, out);
    if (fault)
        write_member("error", fault, out);
    vc_buffer_putc(out, '}');
}

static vc_status read_summary(const char *folder, const char *name, vc_dictionary_summary *out,
                              vc_error *err) {
    char path[PATH_MAX];
    vc_dictionary_store *store = NULL;
    VC_TRY(
        vc_sealed_open(&vc_dictionary_kind, vc_folder_path(folder, name, "db", path), &store, err));
    vc_status status = vc_dictionary_summarize(store, out, err);
    vc_sealed_close(store);
    return status;
}

vc_status vc_describe_dictionaries(const char *data, const vc_options *options, vc_buffer *out,
                                   vc_error *err) {
    char folder[PATH_MAX];
    vc_names names = {0};
    size_t start = out->n_bytes, n_written = 0;
    vc_status status = vc_folder_names(folder_in(data, folder), &names, err);
    vc_buffer_puts(out, "{\"dictionaries\":[");
    for (size_t i = 0; i < names.n && status == VC_OK; i++) {
        vc_dictionary_summary summary = {0};
        vc_error fault;
        vc_status read = read_summary(folder, names.at[i].text, &summary, &fault);
        if (read == VC_ERR_NOT_FOUND)
            continue;
        vc_buffer_puts(out, n_written++ ? "," : "");
        write_summary(names.at[i].text, &summary, read == VC_OK ? NULL : fault.message, out);
    }
    vc_buffer_puts(out, "]}\n");
    VC_VEC_FREE(names);
    if (status == VC_OK)
        status = vc_report_finish(out, start, options, err);
    if (status != VC_OK)
        vc_buffer_truncate(out, start);
    return status;
}

/* ---- Changing ---- */

static vc_status write_store(const vc_pending *file, const char *path, const vc_options *options,
                             vc_dictionary_summary *summary, vc_error *err) {
    vc_dictionary_store *store = NULL;
    VC_TRY(vc_sealed_refuse_newer(&vc_dictionary_kind, file->target, err));
    VC_TRY(vc_sealed_create(&vc_dictionary_kind, file->path, file->target, &store, err));
    vc_dictionary_sink sink = vc_dictionary_writer(store);
    vc_status status = vc_is_stardict(path) ? vc_stardict_read(path, options, &sink, summary, err)
                                            : vc_cologne_read(path, options, &sink, summary, err);
    if (status == VC_OK) {
        vc_progress_report(&options->progress, "saving", 0, 0);
        status = vc_dictionary_commit(store, summary, err);
    }
    vc_sealed_close(store);
    return status;
}

vc_status vc_install_dictionary(const char *data, const char *name, const char *path,
                                const vc_options *options, vc_buffer *report, vc_error *err) {
    char folder[PATH_MAX];
    VC_TRY(vc_own_name_check(name, "dictionary", err));
    VC_TRY(vc_folder_make(folder_in(data, folder), err));
    vc_pending_sweep(folder);
    vc_pending file;
    vc_dictionary_summary summary;
    VC_TRY(vc_pending_begin(&file, folder, name, "db", WAIT_SECONDS, err));
    vc_status status = write_store(&file, path, options, &summary, err);
    if (status == VC_OK)
        status = vc_pending_sync(&file, err);
    if (status == VC_OK)
        status = vc_pending_publish(&file, err);
    vc_pending_discard(&file);
    if (status == VC_OK)
        status = vc_sync_folder(folder, err);
    if (status != VC_OK || !report)
        return status;
    size_t start = report->n_bytes;
    write_summary(name, &summary, NULL, report);
    vc_buffer_putc(report, '\n');
    return vc_report_finish(report, start, options, err);
}

vc_status vc_uninstall_dictionary(const char *data, const char *name, vc_error *err) {
    char folder[PATH_MAX], path[PATH_MAX];
    VC_TRY(vc_own_name_check(name, "dictionary", err));
    vc_pending_sweep(folder_in(data, folder));
    if (unlink(vc_folder_path(folder, name, "db", path)) == 0)
        return vc_sync_folder(folder, err);
    if (errno != ENOENT)
        return vc_fail_system(err, "delete", path);
    vc_error_set(err, VC_ERR_NOT_FOUND, "there is no dictionary named %s", name);
    vc_error_place(err, 0, 0, 0, "name");
    return VC_ERR_NOT_FOUND;
}
