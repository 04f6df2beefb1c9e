/* describe.c - counting and describing lexicons, as JSON. See describe.h. */
#include "library/lexicons/describe.h"
#include "base/table.h"
#include "library/lexicons/revision.h"
#include "library/report/report.h"

static vc_status count_entry(void *context, const vc_entry *entry, vc_error *err) {
    (void)entry;
    (void)err;
    ++*(size_t *)context;
    return VC_OK;
}

/* *revision is that of the store that was counted. */
static vc_status count(const char *folder, const char *name, vc_store_counts *out,
                       uint64_t *revision, vc_error *err) {
    *out = (vc_store_counts){0};
    *revision = 0;
    if (vc_is_builtin(name))
        return vc_builtin_entries(count_entry, &out->n_entries, err);
    vc_store *store = NULL;
    VC_TRY(vc_folder_store(folder, name, &store, err));
    *revision = vc_store_revision(store);
    vc_status status = vc_store_count(store, out, err);
    vc_store_close(store);
    return status;
}

static const char *truth(bool value) {
    return value ? "true" : "false";
}

static void write_lexicon(const vc_shared_layer *top, const vc_store_counts *counts,
                          const char *default_name, vc_buffer *out) {
    const char *name = top->name.text;
    vc_buffer_printf(out, "{\"name\":\"%s\",\"extends\":", name);
    vc_buffer_printf(out, *top->base.text ? "\"%s\"" : "null%s", top->base.text);
    vc_buffer_printf(out, ",\"read_only\":%s,\"default\":%s,\"entries\":%zu,\"sentences\":%zu,",
                     truth(vc_is_builtin(name)), truth(strcmp(name, default_name) == 0),
                     counts->n_entries, counts->n_sentences);
    vc_buffer_printf(out, "\"corrections\":%zu,", counts->n_corrections);
    if (vc_is_builtin(name))
        vc_buffer_printf(out, "\"revision\":\"%.16s\",", vc_data_files_digest);
    else
        vc_buffer_printf(out, "\"revision\":\"%s\",", vc_revision_of(top->revision).text);
    vc_layer_describe(top->layer, out);
    vc_buffer_putc(out, '}');
}

/* The layer and the counts must be of the same revision. If a change came between them, both are
 * read again. */
static vc_status describe_one(vc_catalog *catalog, const char *name, const char *default_name,
                              vc_buffer *out, vc_error *err) {
    enum { MAX_ATTEMPTS = 8 };
    for (int attempt = 1;; attempt++) {
        vc_lexicon *lexicon = NULL;
        vc_store_counts counts;
        uint64_t revision = 0;
        VC_TRY(vc_catalog_open(catalog, name, &lexicon, err));
        vc_status status = count(catalog->folder, name, &counts, &revision, err);
        bool settled = revision == vc_lexicon_top(lexicon)->revision || attempt == MAX_ATTEMPTS;
        if (status == VC_OK && settled)
            write_lexicon(vc_lexicon_top(lexicon), &counts, default_name, out);
        vc_lexicon_release(lexicon);
        if (status != VC_OK || settled)
            return status;
    }
}

/* One lexicon that does not open must not hide the others, so it is listed with its error. */
static vc_status describe_listed(vc_catalog *catalog, const char *name, const char *default_name,
                                 vc_buffer *out, vc_error *err) {
    vc_error fault;
    char path[PATH_MAX];
    struct stat facts;
    size_t start = out->n_bytes;
    vc_buffer_putc(out, ',');
    vc_status status = describe_one(catalog, name, default_name, out, &fault);
    if (status == VC_ERR_MEMORY)
        return vc_fail_memory(err);
    if (status == VC_OK)
        return VC_OK;
    if (status == VC_ERR_NOT_FOUND &&
        stat(vc_folder_path(catalog->folder, name, "db", path), &facts) != 0) {
        vc_buffer_truncate(out, start); /* it was deleted after the folder was listed */
        return VC_OK;
    }
    vc_buffer_printf(out, "{\"name\":\"%s\",\"error\":", name);
    vc_buffer_json(out, fault.message, strlen(fault.message));
    vc_buffer_putc(out, '}');
    return VC_OK;
}

static vc_status describe_all(vc_catalog *catalog, const char *default_name, vc_buffer *out,
                              vc_error *err) {
    vc_names names = {0};
    vc_buffer_puts(out, "{\"lexicons\":[");
    vc_status status = vc_folder_names(catalog->folder, &names, err);
    if (status == VC_OK)
        status = describe_one(catalog, VC_BUILTIN, default_name, out, err);
    for (size_t i = 0; status == VC_OK && i < names.n; i++)
        status = describe_listed(catalog, names.at[i].text, default_name, out, err);
    vc_buffer_printf(out, "],\"default\":\"%s\"}", default_name);
    VC_VEC_FREE(names);
    return status;
}

vc_status vc_describe_lexicons(vc_catalog *catalog, const char *name, const vc_options *options,
                               vc_buffer *out, vc_error *err) {
    size_t start = out->n_bytes;
    const char *default_name = vc_folder_default(catalog->folder);
    vc_status status = name ? describe_one(catalog, name, default_name, out, err)
                            : describe_all(catalog, default_name, out, err);
    vc_buffer_putc(out, '\n');
    if (status == VC_OK)
        status = vc_report_finish(out, start, options, err);
    if (status != VC_OK)
        vc_buffer_truncate(out, start);
    return status;
}
