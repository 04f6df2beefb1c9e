/* entries.c - a lexicon's own entries: searched and paged as JSON, or exported as a list.
 *
 * The search is a scan in C and not a query. So the built-in lexicon, which has no store, answers
 * as the others do, and nothing that a user types has a special meaning. */
#include "library/lexicons/entries.h"
#include "corpus/import/list/list.h"
#include "library/lexicons/filter.h"

#include <strings.h>

typedef struct {
    const vc_options *options;
    char separator; /* of a list, or 0 for JSON */
    vc_scheme scheme;
    vc_word_filter search;
    size_t n_seen, n_found, start;
    vc_buffer *out;
} listing;

static bool contains(const char *gloss, const char *search) {
    for (size_t length = strlen(search); *gloss; gloss++)
        if (strncasecmp(gloss, search, length) == 0)
            return true;
    return false;
}

static bool is_wanted(const listing *self, const vc_entry *entry) {
    const char *search = self->options->search;
    return !search || !*search || vc_word_filter_finds(&self->search, entry->lemma) ||
           contains(entry->gloss, search);
}

static vc_status take_stored(void *context, long long id, vc_source source, const vc_entry *entry,
                             vc_error *err) {
    (void)source;
    listing *self = context;
    const vc_options *options = self->options;
    if (!is_wanted(self, entry))
        return VC_OK;
    size_t index = self->n_found++;
    if (self->separator) {
        vc_list_write_entry(entry, self->separator, self->out);
    } else if (index >= options->offset && index - options->offset < options->limit) {
        vc_buffer_printf(self->out, "%s{\"id\":%lld,", index > options->offset ? "," : "", id);
        vc_list_write_members(entry, self->scheme, self->out);
        vc_buffer_putc(self->out, '}');
    }
    if (options->max_bytes && self->out->n_bytes - self->start > options->max_bytes)
        return vc_fail(err, VC_ERR_LIMIT, "the entries are over the limit of %zu bytes",
                       options->max_bytes);
    return vc_buffer_status(self->out, err);
}

/* A built-in entry's id is its place in data/lexicon/. */
static vc_status take_builtin(void *context, const vc_entry *entry, vc_error *err) {
    listing *self = context;
    return take_stored(self, (long long)++self->n_seen, VC_SOURCE_LIST, entry, err);
}

static vc_status scan(listing *self, const char *folder, const char *name, vc_error *err) {
    if (vc_is_builtin(name))
        return vc_builtin_entries(take_builtin, self, err);
    vc_store *store = NULL;
    VC_TRY(vc_folder_store(folder, name, &store, err));
    vc_status status = vc_store_entries(store, take_stored, self, err);
    vc_store_close(store);
    return status;
}

static vc_status read_options(listing *self, vc_error *err) {
    const vc_options *options = self->options;
    if (options->format == VC_FORMAT_TSV || options->format == VC_FORMAT_CSV) {
        self->separator = options->format == VC_FORMAT_TSV ? '\t' : ',';
    } else if (options->format != VC_FORMAT_JSONL) {
        vc_error_set(err, VC_ERR_ARGUMENT, "format: expected json, tsv or csv for entries");
        vc_error_place(err, 0, 0, 0, "format");
        return VC_ERR_ARGUMENT;
    }
    VC_TRY(vc_word_filter_read(&self->search, options, err));
    return vc_scheme_target(options->to, VC_SCHEME_IAST, &self->scheme, err);
}

static vc_status write_entries(listing *self, const char *folder, const char *name, vc_error *err) {
    VC_TRY(vc_name_check(name, "name", err));
    VC_TRY(read_options(self, err));
    if (self->separator)
        vc_list_write_header(self->separator, self->out);
    else
        vc_buffer_puts(self->out, "{\"entries\":[");
    VC_TRY(scan(self, folder, name, err));
    if (!self->separator)
        vc_buffer_printf(self->out, "],\"total\":%zu,\"offset\":%zu,\"limit\":%zu}\n",
                         self->n_found, self->options->offset, self->options->limit);
    return vc_buffer_status(self->out, err);
}

vc_status vc_write_entries(vc_catalog *catalog, const char *name, const vc_options *options,
                           vc_buffer *out, vc_error *err) {
    listing self = {.options = options, .start = out->n_bytes, .out = out};
    vc_status status = write_entries(&self, catalog->folder,
                                     name ? name : vc_folder_default(catalog->folder), err);
    if (status != VC_OK)
        vc_buffer_truncate(out, self.start);
    vc_word_filter_release(&self.search);
    return status;
}
