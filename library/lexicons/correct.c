#include "library/lexicons/correct.h"

#include "corpus/import/corrections/corrections.h"
#include "corpus/import/whole_file.h"
#include "library/corrections/rows.h"
#include "library/lexicons/change.h"
#include "library/report/report.h"

enum { MOST_REPORTED = 1000 }; /* ids, and bad rows */

typedef struct {
    const char *const *paths; /* NULL for bytes in memory */
    size_t n_paths;
    const char *bytes;
    size_t n_bytes;
} input;

typedef struct {
    vc_change change;
    const vc_options *options;
    vc_correction_rows rows;
    size_t n_taken, n_outcomes[VC_PUT_UNCHANGED + 1], n_rejected;
    vc_buffer ids, errors; /* items of the report's arrays */
    vc_error first_fault;
} correcting;

static vc_status take(void *context, size_t row, const vc_correction *correction, vc_error *err) {
    enum { ROWS_PER_REPORT = 4096 };
    correcting *self = context;
    vc_put_outcome outcome;
    long long id;
    VC_TRY(vc_correction_rows_put(&self->rows, correction, &outcome, &id, err));
    self->n_outcomes[outcome]++;
    if (self->n_taken++ < MOST_REPORTED)
        vc_buffer_printf(&self->ids, "%s%lld", self->ids.n_bytes ? "," : "", id);
    if (self->n_taken % ROWS_PER_REPORT == 0)
        vc_progress_report(&self->options->progress, "corrections read", row, 0);
    return VC_OK;
}

static vc_status refuse(void *context, vc_list_place place, const vc_error *fault, vc_error *err) {
    correcting *self = context;
    if (self->n_rejected++ == 0)
        self->first_fault = *fault;
    if (self->n_rejected > MOST_REPORTED)
        return VC_OK;
    vc_buffer_printf(&self->errors, "%s{\"row\":%zu,", self->errors.n_bytes ? "," : "", place.row);
    if (place.line)
        vc_buffer_printf(&self->errors, "\"line\":%zu,", place.line);
    vc_buffer_puts(&self->errors, "\"detail\":");
    vc_buffer_json(&self->errors, fault->message, strlen(fault->message));
    vc_buffer_putc(&self->errors, '}');
    return vc_buffer_status(&self->errors, err);
}

static vc_status read_bytes(correcting *self, const char *name, const char *bytes, size_t n_bytes,
                            vc_error *err) {
    vc_list file = {name, bytes, n_bytes, self->options->encoding, self->options->from};
    return vc_corrections_read(&file, &(vc_correction_visitor){take, refuse, self}, err);
}

static vc_status read_all(correcting *self, const input *what, vc_error *err) {
    vc_status status =
        what->paths ? VC_OK : read_bytes(self, NULL, what->bytes, what->n_bytes, err);
    for (size_t i = 0; status == VC_OK && what->paths && i < what->n_paths; i++) {
        vc_buffer bytes = {0};
        status = vc_read_whole_file(what->paths[i], &bytes, err);
        if (status == VC_OK)
            status = read_bytes(self, what->paths[i], vc_buffer_data(&bytes), bytes.n_bytes, err);
        vc_buffer_release(&bytes);
    }
    if (status != VC_OK || self->n_taken > 0 || self->n_rejected == 0)
        return status;
    if (err)
        *err = self->first_fault;
    if (self->n_rejected > 1)
        vc_error_prefix(err,
                        "none of the %zu corrections can be kept; the first: ", self->n_rejected);
    return VC_ERR_INPUT;
}

static vc_status write_report(const correcting *self, size_t n_corrections, vc_buffer *report,
                              vc_error *err) {
    VC_TRY(vc_buffer_status(&self->ids, err));
    size_t start = report->n_bytes;
    vc_buffer_printf(
        report,
        "{\"name\":\"%s\",\"created\":%s,\"corrections\":%zu,\"added\":%zu,\"updated\":%zu,"
        "\"unchanged\":%zu,\"rejected\":%zu,\"revision\":\"%s\",\"ids\":[%s],\"errors\":[%s]}\n",
        self->change.name, self->change.created ? "true" : "false", n_corrections,
        self->n_outcomes[VC_PUT_ADDED], self->n_outcomes[VC_PUT_UPDATED],
        self->n_outcomes[VC_PUT_UNCHANGED], self->n_rejected, self->change.revision.text,
        vc_buffer_data(&self->ids), vc_buffer_data(&self->errors));
    return vc_report_finish(report, start, self->options, err);
}

static vc_status apply(correcting *self, const input *what, vc_buffer *report, vc_error *err) {
    vc_change *change = &self->change;
    change->keeps_words = !change->created && !self->options->extends;
    VC_TRY(vc_change_extend(change, self->options->extends, err));
    VC_TRY(vc_correction_rows_open(&self->rows, change->store, err));
    VC_TRY(read_all(self, what, err));
    size_t n_corrections;
    VC_TRY(vc_store_count_corrections(change->store, &n_corrections, err));
    if (self->n_outcomes[VC_PUT_ADDED] > 0 && n_corrections > VC_MAX_CORRECTIONS)
        return vc_fail(
            err, VC_ERR_LIMIT,
            "%s would have %zu corrections, over the limit of %d; put the rest in a lexicon "
            "that extends it",
            change->name, n_corrections, VC_MAX_CORRECTIONS);
    VC_TRY(vc_change_seal(change, err));
    if (report)
        VC_TRY(write_report(self, n_corrections, report, err));
    return vc_change_commit(change, self->options, err);
}

static vc_status run(vc_catalog *catalog, const char *name, const input *what,
                     const vc_options *options, vc_buffer *report, vc_error *err) {
    correcting self = {.options = options};
    size_t n_reported = report ? report->n_bytes : 0;
    vc_status status = vc_change_begin(&self.change, catalog, name, true, options, err);
    if (status == VC_OK)
        status = apply(&self, what, report, err);
    if (status != VC_OK && report)
        vc_buffer_truncate(report, n_reported);
    vc_correction_rows_release(&self.rows);
    vc_change_end(&self.change);
    vc_buffer_release(&self.ids);
    vc_buffer_release(&self.errors);
    return status;
}

vc_status vc_correct_from_files(vc_catalog *catalog, const char *name, const char *const *paths,
                                size_t n_paths, const vc_options *options, vc_buffer *report,
                                vc_error *err) {
    if (n_paths == 0)
        return vc_fail(err, VC_ERR_ARGUMENT, "there is nothing to import: name a file");
    return run(catalog, name, &(input){.paths = paths, .n_paths = n_paths}, options, report, err);
}

vc_status vc_correct_from_memory(vc_catalog *catalog, const char *name, const char *bytes,
                                 size_t n_bytes, const vc_options *options, vc_buffer *report,
                                 vc_error *err) {
    return run(catalog, name, &(input){.bytes = bytes, .n_bytes = n_bytes}, options, report, err);
}
