#include "library/lexicons/list_corrections.h"

#include "corpus/import/corrections/corrections.h"
#include "library/corrections/rows.h"
#include "library/lexicons/filter.h"

typedef struct {
    const vc_options *options;
    vc_scheme scheme;
    vc_word_filter search;
    vc_correction_rows rows;
    size_t n_found, start;
    vc_buffer *out;
} listing;

static bool is_wanted(const listing *self, const vc_correction *correction) {
    const char *typed = self->options->search;
    bool is_found = !typed || !*typed || vc_word_filter_finds(&self->search, correction->text);
    for (size_t i = 0; i < correction->n_words && !is_found; i++)
        is_found = vc_word_filter_finds(&self->search, correction->words[i].form) ||
                   vc_word_filter_finds(&self->search, correction->words[i].lemma);
    return is_found;
}

static vc_status take_row(void *context, const vc_stored_correction *row, vc_error *err) {
    listing *self = context;
    const vc_options *options = self->options;
    vc_correction correction;
    VC_TRY(vc_correction_rows_decode(&self->rows, row, &correction, err));
    if (!is_wanted(self, &correction))
        return VC_OK;
    size_t index = self->n_found++;
    if (options->format == VC_FORMAT_TSV) {
        vc_correction_write_tsv(&correction, self->out);
    } else if (options->format == VC_FORMAT_CONLLU) {
        vc_correction_write_conllu(&correction, self->out);
    } else if (index >= options->offset &&
               (options->all || index - options->offset < options->limit)) {
        vc_buffer_printf(self->out, "%s{\"id\":%lld,", index > options->offset ? "," : "", row->id);
        vc_correction_write_members(&correction, self->scheme, self->out);
        vc_buffer_putc(self->out, '}');
    }
    if (options->max_bytes && self->out->n_bytes - self->start > options->max_bytes)
        return vc_fail(err, VC_ERR_LIMIT, "the corrections are over the limit of %zu bytes",
                       options->max_bytes);
    return vc_buffer_status(self->out, err);
}

static vc_status scan(listing *self, const char *folder, const char *name, vc_error *err) {
    vc_store *store = NULL;
    if (vc_is_builtin(name))
        return VC_OK;
    VC_TRY(vc_folder_store(folder, name, &store, err));
    vc_status status = vc_correction_rows_open(&self->rows, store, err);
    if (status == VC_OK)
        status = vc_store_corrections(store, take_row, self, err);
    vc_store_close(store);
    return status;
}

static vc_status write_all(listing *self, const char *folder, const char *name, vc_error *err) {
    const vc_options *options = self->options;
    bool is_json = options->format == VC_FORMAT_JSONL;
    if (!is_json && options->format != VC_FORMAT_TSV && options->format != VC_FORMAT_CONLLU) {
        vc_error_set(err, VC_ERR_ARGUMENT, "format: expected json, tsv or conllu for corrections");
        vc_error_place(err, 0, 0, 0, "format");
        return VC_ERR_ARGUMENT;
    }
    VC_TRY(vc_name_check(name, "name", err));
    VC_TRY(vc_scheme_target(options->to, VC_SCHEME_IAST, &self->scheme, err));
    VC_TRY(vc_word_filter_read(&self->search, options, err));
    vc_buffer_puts(self->out, is_json ? "{\"corrections\":[" : "");
    VC_TRY(scan(self, folder, name, err));
    if (is_json)
        vc_buffer_printf(self->out, "],\"total\":%zu,\"offset\":%zu,\"limit\":%zu}\n",
                         self->n_found, options->offset,
                         options->all ? self->n_found : options->limit);
    return vc_buffer_status(self->out, err);
}

vc_status vc_write_corrections(vc_catalog *catalog, const char *name, const vc_options *options,
                               vc_buffer *out, vc_error *err) {
    listing self = {.options = options, .start = out->n_bytes, .out = out};
    vc_status status =
        write_all(&self, catalog->folder, name ? name : vc_folder_default(catalog->folder), err);
    if (status != VC_OK)
        vc_buffer_truncate(out, self.start);
    vc_correction_rows_release(&self.rows);
    vc_word_filter_release(&self.search);
    return status;
}
