/* edit.c - the ways to fill a lexicon: from a list, the corpus or Monier-Williams.
 *
 * Invariant: each source replaces only its own entries. So importing the corpus again keeps the
 * words that a user added, and a list can never wipe out a corpus. */
#include "library/lexicons/edit.h"
#include "corpus/import/dcs/dcs.h"
#include "corpus/import/list/list.h"
#include "corpus/import/mw/mw.h"
#include "corpus/import/whole_file.h"
#include "library/lexicons/change.h"
#include "library/lexicons/merge.h"
#include "library/report/bad_rows.h"
#include "library/report/report.h"

typedef struct {
    vc_source source;
    bool replace;
    const char *const *paths; /* NULL for a list in memory */
    size_t n_paths;
    const char *list;
    size_t n_bytes;
    const long long *entry; /* whose place the list's one row takes; or NULL */
} edit_request;

typedef struct {
    vc_change change;
    const vc_options *options;
    vc_list_notes notes;
    bool has_bad_rows; /* and is refused for them */
    const long long *entry;
    vc_merge merge;
    vc_buffer members; /* of the importer's report, as JSON */
} edit;

/* ---- Lists ---- */

/* The commit checks the limit exactly. This stops a far longer list before it fills the memory. */
static vc_status gather_row(void *context, const vc_entry *entry, vc_error *err) {
    vc_merge *merge = context;
    VC_TRY(vc_merge_gather(merge, entry, err));
    if (merge->n_listed <= VC_MAX_LISTED_ENTRIES)
        return VC_OK;
    return vc_fail(err, VC_ERR_LIMIT,
                   "the list is over the limit of %d entries for one lexicon; put the rest in "
                   "another that extends it",
                   VC_MAX_LISTED_ENTRIES);
}

static vc_status replace_entry(void *context, const vc_entry *entry, vc_error *err) {
    edit *self = context;
    if (self->merge.n_updated++ > 0)
        return VC_OK;
    return vc_store_replace_entry(self->change.store, *self->entry, entry, err);
}

static vc_status add_list(edit *self, const char *name, const char *bytes, size_t n_bytes,
                          vc_error *err) {
    vc_list list = {.name = name,
                    .bytes = bytes,
                    .n_bytes = n_bytes,
                    .encoding = self->options->encoding,
                    .scheme = self->options->from};
    const vc_grammar *grammar = NULL;
    VC_TRY(vc_shared_grammar_get(self->change.catalog->grammar, &grammar, err));
    return self->entry ? vc_list_read(&list, grammar, replace_entry, self, &self->notes, err)
                       : vc_list_read(&list, grammar, gather_row, &self->merge, &self->notes, err);
}

static vc_status add_list_file(edit *self, const char *path, vc_error *err) {
    vc_buffer bytes = {0};
    vc_status status = vc_read_whole_file(path, &bytes, err);
    if (status == VC_OK)
        status = add_list(self, path, vc_buffer_data(&bytes), bytes.n_bytes, err);
    vc_buffer_release(&bytes);
    return status;
}

static vc_status add_lists(edit *self, const edit_request *what, vc_error *err) {
    if (!what->paths)
        VC_TRY(add_list(self, NULL, what->list, what->n_bytes, err));
    for (size_t i = 0; what->paths && i < what->n_paths; i++)
        VC_TRY(add_list_file(self, what->paths[i], err));
    self->has_bad_rows = self->notes.n_faults > 0;
    VC_TRY(vc_list_fail_on_faults(&self->notes, err));
    if (self->entry && self->merge.n_updated != 1)
        return vc_fail(err, VC_ERR_INPUT, "an entry is replaced by one row, but the list has %zu",
                       self->merge.n_updated);
    return self->entry ? VC_OK : vc_merge_apply(&self->merge, self->change.store, err);
}

static vc_status refuse_to_replace_a_corpus(const edit *self, vc_error *err) {
    const char *name = self->change.name;
    vc_store_counts counts;
    VC_TRY(vc_store_count(self->change.store, &counts, err));
    if (counts.n_imported == 0 && counts.n_attested == 0)
        return VC_OK;
    return vc_fail(err, VC_ERR_CONFLICT,
                   "%s was imported from a corpus or dictionary, so a list will not replace it: "
                   "give the list another name and let it extend %s, or delete %s first",
                   name, name, name);
}

/* ---- Any source ---- */

static vc_status prepare(edit *self, const edit_request *what, vc_error *err) {
    const char *base = self->options->extends;
    if (what->source == VC_SOURCE_DCS) {
        if (base && strcmp(base, VC_NO_BASE) != 0) {
            vc_error_set(err, VC_ERR_ARGUMENT,
                         "a corpus makes a base lexicon, which cannot extend %.80s", base);
            vc_error_place(err, 0, 0, 0, "extends");
            return VC_ERR_ARGUMENT;
        }
        base = VC_NO_BASE;
    }
    self->change.is_limited = what->source == VC_SOURCE_LIST;
    VC_TRY(vc_change_extend(&self->change, base, err));
    if (!what->replace)
        return VC_OK;
    if (what->source == VC_SOURCE_LIST)
        VC_TRY(refuse_to_replace_a_corpus(self, err));
    return vc_store_clear(self->change.store, what->source, err);
}

static vc_status fill(edit *self, const edit_request *what, vc_error *err) {
    vc_store *store = self->change.store;
    const vc_progress *progress = &self->options->progress;
    if (what->source == VC_SOURCE_DCS)
        return vc_import_dcs(store, what->paths, what->n_paths, progress, &self->members, err);
    if (what->source == VC_SOURCE_MW) {
        const vc_grammar *grammar = NULL;
        VC_TRY(vc_shared_grammar_get(self->change.catalog->grammar, &grammar, err));
        return vc_import_mw(store, grammar, what->paths, what->n_paths, progress, &self->members,
                            err);
    }
    return add_lists(self, what, err);
}

static void write_list_members(const edit *self, vc_buffer *report) {
    const vc_list_notes *notes = &self->notes;
    vc_buffer_printf(report, "\"updated\":%zu,\"unchanged\":%zu,", self->merge.n_updated,
                     self->merge.n_unchanged);
    if (notes->scheme)
        vc_buffer_printf(report, "\"scheme\":\"%s\",", notes->scheme);
    if (notes->skipped.n_bytes > 0)
        vc_buffer_printf(report, "\"skipped_columns\":[%s],", notes->skipped.bytes);
    if (notes->n_notices > 0)
        vc_buffer_printf(report, "\"notices\":[%s],", notes->notices.bytes);
    if (notes->n_notices > VC_LIST_MAX_NOTED)
        vc_buffer_printf(report, "\"more_notices\":%zu,", notes->n_notices - VC_LIST_MAX_NOTED);
}

static vc_status write_report(const edit *self, vc_source source, size_t n_entries, size_t n_added,
                              vc_buffer *report, vc_error *err) {
    VC_TRY(vc_buffer_status(&self->notes.notices, err));
    VC_TRY(vc_buffer_status(&self->notes.skipped, err));
    VC_TRY(vc_buffer_status(&self->members, err));
    if (!report)
        return VC_OK;
    size_t start = report->n_bytes;
    vc_buffer_printf(report, "{\"name\":\"%s\",\"created\":%s,\"entries\":%zu,\"added\":%zu,",
                     self->change.name, self->change.created ? "true" : "false", n_entries,
                     n_added);
    if (source == VC_SOURCE_LIST)
        write_list_members(self, report);
    vc_buffer_printf(report, "\"revision\":\"%s\",", self->change.revision.text);
    vc_buffer_puts(report, "\"ids\":[");
    if (self->entry)
        vc_buffer_printf(report, "%lld", *self->entry);
    vc_merge_write_ids(&self->merge, report);
    vc_buffer_printf(report, "]%s%s}\n", self->members.n_bytes ? "," : "",
                     vc_buffer_data(&self->members));
    return vc_report_finish(report, start, self->options, err);
}

/* The report is written before the commit, so that failing to write it cannot turn a committed
 * change into an error. */
static vc_status apply(edit *self, const edit_request *what, vc_buffer *report, vc_error *err) {
    vc_store_counts before, after;
    VC_TRY(prepare(self, what, err));
    VC_TRY(vc_store_count(self->change.store, &before, err));
    VC_TRY(fill(self, what, err));
    VC_TRY(vc_store_count(self->change.store, &after, err));
    VC_TRY(vc_change_seal(&self->change, err));
    VC_TRY(write_report(self, what->source, after.n_entries, after.n_entries - before.n_entries,
                        report, err));
    vc_merge_release(&self->merge); /* compiling needs the memory */
    return vc_change_commit(&self->change, self->options, err);
}

static vc_status run(vc_catalog *catalog, const char *name, const edit_request *what,
                     const vc_options *options, vc_buffer *report, vc_error *err) {
    edit self = {.options = options, .entry = what->entry};
    size_t n_reported = report ? report->n_bytes : 0;
    vc_status status = vc_change_begin(&self.change, catalog, name, what->replace, options, err);
    if (status == VC_OK)
        status = apply(&self, what, report, err);
    if (status != VC_OK && report)
        vc_buffer_truncate(report, n_reported);
    if (self.has_bad_rows && report && options->bad_rows)
        vc_report_bad_rows(&self.notes, options->format, report);
    vc_change_end(&self.change);
    vc_merge_release(&self.merge);
    vc_list_notes_release(&self.notes);
    vc_buffer_release(&self.members);
    return status;
}

vc_status vc_edit_from_files(vc_catalog *catalog, const char *name, const char *kind,
                             const char *const *paths, size_t n_paths, const vc_options *options,
                             vc_buffer *report, vc_error *err) {
    static const char *const kinds[] = {
        [VC_SOURCE_LIST] = "list", [VC_SOURCE_DCS] = "dcs", [VC_SOURCE_MW] = "mw"};
    if (n_paths == 0)
        return vc_fail(err, VC_ERR_ARGUMENT, "there is nothing to import: name a file or folder");
    for (vc_source source = 0; kind && source < VC_COUNT(kinds); source++) {
        edit_request what = {.source = source, .replace = true, .paths = paths, .n_paths = n_paths};
        if (strcmp(kind, kinds[source]) == 0)
            return run(catalog, name, &what, options, report, err);
    }
    vc_error_set(err, VC_ERR_ARGUMENT,
                 "expected to import as dcs, mw, list or corrections, not as \"%.60s\"",
                 kind ? kind : "");
    vc_error_place(err, 0, 0, 0, "kind");
    return VC_ERR_ARGUMENT;
}

vc_status vc_edit_from_list(vc_catalog *catalog, const char *name, bool replace, const char *list,
                            size_t n_bytes, const vc_options *options, vc_buffer *report,
                            vc_error *err) {
    edit_request what = {
        .source = VC_SOURCE_LIST, .replace = replace, .list = list, .n_bytes = n_bytes};
    return run(catalog, name, &what, options, report, err);
}

vc_status vc_edit_replace_entry(vc_catalog *catalog, const char *name, long long id,
                                const char *list, size_t n_bytes, const vc_options *options,
                                vc_buffer *report, vc_error *err) {
    edit_request what = {.source = VC_SOURCE_LIST, .list = list, .n_bytes = n_bytes, .entry = &id};
    return run(catalog, name, &what, options, report, err);
}

vc_status vc_edit_remove(vc_catalog *catalog, const char *name, vc_removal what, long long id,
                         const vc_options *options, vc_buffer *report, vc_error *err) {
    vc_change change;
    vc_status status = vc_change_begin(&change, catalog, name, false, options, err);
    change.keeps_words = what == VC_REMOVE_CORRECTION;
    if (status == VC_OK)
        status = what == VC_REMOVE_ENTRY ? vc_store_remove_entry(change.store, id, err)
                                         : vc_store_remove_correction(change.store, id, err);
    if (status == VC_OK)
        status = vc_change_seal(&change, err);
    size_t n_reported = report ? report->n_bytes : 0;
    if (status == VC_OK && report) {
        vc_buffer_printf(report, "{\"name\":\"%s\",\"revision\":\"%s\"}\n", name,
                         change.revision.text);
        status = vc_buffer_status(report, err);
    }
    if (status == VC_OK)
        status = vc_change_commit(&change, options, err);
    if (status != VC_OK && report)
        vc_buffer_truncate(report, n_reported);
    vc_change_end(&change);
    return status;
}
