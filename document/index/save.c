#include "document/index/save.h"

#include "document/index/digest.h"
#include "library/lexicons/fingerprint.h"
#include "library/library.h"
#include "library/report/report.h"
#include "library/texts/shelf.h"
#include "library/texts/writer.h"
#include <stdio.h>

/* ---- Documents that are kept as they are read ---- */

typedef struct {
    const vc_documents *original;
    vc_text_writer writer;
} keeping;

static const char *name_of_kept(const vc_documents *self, size_t nth) {
    const vc_documents *original = ((const keeping *)self->context)->original;
    return original->name(original, nth);
}

static vc_status read_and_keep(const vc_documents *self, size_t nth, vc_buffer *block,
                               vc_error *err) {
    keeping *job = self->context;
    VC_TRY(job->original->read(job->original, nth, block, err));
    const char *name = name_of_kept(self, nth), *folder_end = strrchr(name, '/');
    return block->n_bytes
               ? vc_text_put_source(job->writer.text, nth, block, err)
               : vc_writer_add_document(&job->writer, nth, folder_end ? folder_end + 1 : name, err);
}

static vc_status fill(keeping *job, const vc_lexicon *lexicon, const vc_options *options,
                      vc_error *err) {
    vc_text_summary *summary = &job->writer.summary;
    *summary = (vc_text_summary){.lexicon = vc_lexicon_top(lexicon)->name,
                                 .fingerprint = vc_lexicon_fingerprint(lexicon),
                                 .markup = options->markup,
                                 .deep = options->deep};
    snprintf(summary->from, sizeof summary->from, "%s", options->from ? options->from : "");
    snprintf(summary->encoding, sizeof summary->encoding, "%s",
             options->encoding ? options->encoding : "");
    vc_writer_offer_title(&job->writer, options->title ? options->title : "");
    vc_documents kept = {job->original->n, name_of_kept, read_and_keep, job,
                         job->original->n_bytes};
    vc_options reading = *options; /* borrows their strings */
    reading.corrections = NULL;    /* the text could not be read again with those */
    VC_TRY(vc_sweep(lexicon, &reading, &kept,
                    &(vc_sweeper){vc_digest_lines, vc_write_digests, &job->writer}, err));
    if (summary->n_tokens == 0)
        return vc_fail(err, VC_ERR_INPUT, "%.200s%s has no Sanskrit to index",
                       name_of_kept(&kept, 0), kept.n > 1 ? ", like the others," : "");
    vc_progress_report(&options->progress, "indexing", 0, 0);
    return vc_writer_finish(&job->writer, err);
}

/* The caller holds the lock, which is `file`. Appends the text's description, without braces. */
static vc_status write_text(const vc_lexicon *lexicon, const char *name,
                            const vc_documents *documents, const vc_options *options,
                            vc_pending *file, vc_buffer *members, vc_error *err) {
    const char *data = vc_lexicon_folder(lexicon);
    keeping job = {.original = documents};
    VC_TRY(vc_sealed_create(&vc_text_store, file->path, file->target, &job.writer.text, err));
    vc_status status = fill(&job, lexicon, options, err);
    vc_sealed_close(job.writer.text);
    vc_writer_release(&job.writer);
    VC_TRY(status);
    vc_text_write_members(data, name, &job.writer.summary, members);
    VC_TRY(vc_buffer_status(members, err));
    return vc_shelf_publish(data, file, err);
}

/* The change is made by now, so a report that cannot be laid out for a person stays JSON. */
static void give_report(const vc_buffer *json, const vc_options *options, vc_buffer *report) {
    size_t start = report ? report->n_bytes : 0;
    if (report) {
        vc_buffer_append(report, json->bytes, json->n_bytes);
        vc_report_finish(report, start, options, NULL);
    }
}

vc_status vc_save_text(const vc_lexicon *lexicon, const char *name, const vc_documents *documents,
                       const vc_options *options, vc_buffer *report, vc_error *err) {
    if (documents->n == 0)
        return vc_fail(err, VC_ERR_ARGUMENT, "there is nothing to save: name a file");
    vc_pending file = {0};
    vc_buffer json = {0};
    bool exists = false;
    vc_buffer_putc(&json, '{');
    vc_status status =
        vc_shelf_lock(vc_lexicon_folder(lexicon), name, options, &file, &exists, err);
    if (status == VC_OK)
        status = write_text(lexicon, name, documents, options, &file, &json, err);
    vc_pending_discard(&file);
    vc_buffer_printf(&json, ",\"created\":%s}\n", exists ? "false" : "true");
    if (status == VC_OK)
        give_report(&json, options, report);
    vc_buffer_release(&json);
    return status;
}

/* ---- Reading a text again ---- */

typedef struct {
    vc_sealed *text;
    vc_text_summary summary;
    VC_VEC(const char *) names;
    vc_arena strings;
    int64_t block; /* the last that was read */
} old_text;

static const char *name_of_old(const vc_documents *self, size_t nth) {
    return ((const old_text *)self->context)->names.at[nth];
}

static vc_status read_old(const vc_documents *self, size_t nth, vc_buffer *block, vc_error *err) {
    old_text *old = self->context;
    return vc_text_get_source(old->text, nth, &old->block, block, err);
}

static vc_status list_documents(old_text *old, vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(old->text, VC_GET_DOCUMENTS, &row, err));
    int code;
    while ((code = sqlite3_step(row)) == SQLITE_ROW) {
        const char *name = vc_text_column(row, 0);
        if (!(name = vc_arena_string(&old->strings, name, strlen(name))) ||
            !VC_PUSH(old->names, name))
            return vc_fail_memory(err);
    }
    VC_TRY(vc_sealed_check(old->text, code, err));
    return old->names.n ? VC_OK : vc_sealed_damaged(old->text, "it has no source", err);
}

static vc_status read_again(old_text *old, const vc_lexicon *lexicon, const char *name,
                            const vc_options *options, vc_pending *file, vc_buffer *members,
                            vc_error *err) {
    const vc_text_summary *summary = &old->summary;
    vc_options reading = *options;
    reading.from = *summary->from ? summary->from : NULL;
    reading.encoding = *summary->encoding ? summary->encoding : NULL;
    reading.title = summary->title;
    reading.markup = (vc_markup)summary->markup;
    reading.deep = summary->deep;
    VC_TRY(list_documents(old, err));
    return write_text(lexicon, name, &(vc_documents){old->names.n, name_of_old, read_old, old, 0},
                      &reading, file, members, err);
}

static bool is_due(const vc_library *library, const vc_text_summary *summary,
                   const vc_lexicon *lexicon) {
    return lexicon ? vc_lexicon_fingerprint(lexicon) != summary->fingerprint
                   : vc_text_is_stale(library->folder, summary);
}

/* Appends the text's description if it is read again, with a comma before it unless it is the
 * first. */
static vc_status update(vc_library *library, const char *name, bool is_asked_for,
                        const vc_lexicon *lexicon, const vc_options *options, vc_buffer *json,
                        vc_error *err) {
    vc_pending file = {0};
    old_text old = {0};
    vc_lexicon *own = NULL;
    bool exists;
    vc_status status = vc_shelf_lock(library->folder, name, options, &file, &exists, err);
    if (status == VC_OK)
        status = vc_shelf_open(library->folder, name, &old.text, &old.summary, err);
    bool is_wanted = status == VC_OK && (is_asked_for || is_due(library, &old.summary, lexicon));
    if (is_wanted && !lexicon &&
        (status = vc_catalog_open(&library->lexicons, old.summary.lexicon.text, &own, err)) !=
            VC_OK)
        vc_error_prefix(err, "name another lexicon for the text %s: ", name);
    if (is_wanted && status == VC_OK) {
        vc_buffer_puts(json, json->n_bytes && json->bytes[json->n_bytes - 1] == '}' ? ",{" : "{");
        status = read_again(&old, own ? own : lexicon, name, options, &file, json, err);
        vc_buffer_putc(json, '}');
    }
    vc_lexicon_release(own);
    vc_sealed_close(old.text);
    VC_VEC_FREE(old.names);
    vc_arena_release(&old.strings);
    vc_pending_discard(&file);
    return status;
}

vc_status vc_update_texts(vc_library *library, const char *name, const vc_lexicon *lexicon,
                          const vc_options *options, vc_buffer *report, vc_error *err) {
    vc_buffer json = {0};
    vc_names names = {0};
    vc_buffer_puts(&json, name ? "" : "{\"updated\":[");
    vc_status status = name ? update(library, name, true, lexicon, options, &json, err)
                            : vc_shelf_names(library->folder, &names, err);
    for (size_t i = 0; status == VC_OK && i < names.n; i++)
        status = update(library, names.at[i].text, false, lexicon, options, &json, err);
    vc_buffer_puts(&json, name ? "\n" : "]}\n");
    if (status == VC_OK)
        give_report(&json, options, report);
    VC_VEC_FREE(names);
    vc_buffer_release(&json);
    return status;
}
