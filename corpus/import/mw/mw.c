/* mw.c - see mw.h. The files give a stem once for each of its senses, and a root once for each
 * class and voice, so rows are gathered into one entry for each lemma of each kind. */
#include "corpus/import/mw/mw.h"

#include "base/intern.h"
#include "corpus/import/csv.h"
#include "corpus/import/split.h"
#include "corpus/import/whole_file.h"
#include "text/decode.h"
#include <limits.h>
#include <stdio.h>
#include <sys/stat.h>

typedef enum { STEMS, INDECLINABLES, ROOTS, PREFIXED_ROOTS, PREFIXES, N_KINDS } file_kind;

static const struct {
    const char *file, *header, *member; /* `member` is its count's name in the report */
} kinds[N_KINDS] = {
    {"nominal-stems.csv", "stem,stem_genders", "stems"},
    {"indeclinables.csv", "name", "indeclinables"},
    {"unprefixed-roots.csv", "root,hom,class,voice", "roots"},
    {"prefixed-roots.csv", "prefixed_root,unprefixed_root,hom", "prefixed_roots"},
    {"verb-prefixes.csv", "name,prefix_type", NULL}, /* skipped: the prefixed roots suffice */
};

enum { MAX_GRAMMAR = 96, MAX_PARTS = 4 * VC_MAX_WORD };

typedef struct {
    file_kind kind;
    const char *lemma, *parts;
    char grammar[MAX_GRAMMAR];
} gathered;

typedef struct {
    vc_splitter splitter;
    vc_intern keys;
    VC_VEC(gathered) entries; /* by the id of their key */
    vc_arena strings;
    size_t n_added[N_KINDS], n_skipped;
} importer;

/* Adds `value` to the grammar of the entry that the other arguments name. */
static vc_status gather(importer *self, file_kind kind, const char *lemma, const char *homonym,
                        const char *parts, const char *value, vc_error *err) {
    char key[VC_MAX_WORD + MAX_PARTS + 32];
    int n_key = snprintf(key, sizeof key, "%d %s %.8s %s", kind, lemma, homonym, parts);
    uint32_t id = vc_intern_add(&self->keys, key, (size_t)n_key);
    if (id == self->entries.n) {
        gathered fresh = {kind, vc_arena_string(&self->strings, lemma, strlen(lemma)),
                          vc_arena_string(&self->strings, parts, strlen(parts)), ""};
        if (!fresh.lemma || !fresh.parts || !VC_PUSH(self->entries, fresh))
            return vc_fail_memory(err);
    }
    if (id >= self->entries.n)
        return vc_fail_memory(err);
    char *grammar = self->entries.at[id].grammar;
    for (const char *rest = grammar; *rest;) {
        size_t length = strcspn(rest, ",");
        if (length == strlen(value) && memcmp(rest, value, length) == 0)
            return VC_OK;
        rest += length + (rest[length] == ',');
    }
    size_t used = strlen(grammar);
    if (used + 1 + strlen(value) < MAX_GRAMMAR)
        snprintf(grammar + used, MAX_GRAMMAR - used, "%s%s", used ? "," : "", value);
    return VC_OK;
}

/* The dictionary writes | for the Vedic ḷh. */
static vc_status read_word(const char *cell, char out[VC_MAX_WORD + 1], vc_error *err) {
    size_t length = 0;
    for (const char *at = cell; *at; at++) {
        if (length + 2 > VC_MAX_WORD || (*at != '|' && vc_phoneme_code(*at) >= VC_PAUSE)) {
            length = 0;
            break;
        }
        if (*at == '|')
            out[length++] = 'L';
        out[length++] = *at == '|' ? 'h' : *at;
    }
    out[length] = '\0';
    return length ? VC_OK
                  : vc_fail(err, VC_ERR_INPUT, "expected a word in SLP1, not \"%.60s\"", cell);
}

static vc_status take_stem(importer *self, const char *stem, const char *genders, vc_error *err) {
    if (strcmp(genders, "mfn") == 0)
        return gather(self, STEMS, stem, "", "", "adj", err);
    if (!*genders || genders[strspn(genders, "mfn")])
        return vc_fail(err, VC_ERR_INPUT, "expected genders out of m, f and n, not \"%.60s\"",
                       genders);
    for (; *genders; genders++)
        VC_TRY(gather(self, STEMS, stem, "", "", (char[]){*genders, '\0'}, err));
    return VC_OK;
}

static vc_status take_root(importer *self, char *root, const vc_csv *row, vc_error *err) {
    const char *class = vc_csv_cell(row, 2), *voice = vc_csv_cell(row, 3);
    bool is_denominative = strcmp(class, "denom") == 0;
    bool is_number = *class && strlen(class) <= 2 && !class[strspn(class, "0123456789")];
    if ((!is_denominative && !is_number) ||
        (strcmp(voice, "para") != 0 && strcmp(voice, "atma") != 0))
        return vc_fail(err, VC_ERR_INPUT,
                       "expected a class (1 to 10 or denom) and a voice (para or atma), not "
                       "\"%.30s\" and \"%.30s\"",
                       class, voice);
    size_t length = strlen(root);
    if (is_denominative && length > 2 && root[length - 1] == 'a')
        root[length - 1] = '\0'; /* the corpus cites putrīya as putrīy */
    char value[16];
    snprintf(value, sizeof value, "%.3s%s", class, *voice == 'p' ? "P" : "Ā");
    return gather(self, ROOTS, root, vc_csv_cell(row, 1), "", value, err);
}

static vc_status take_prefixed(importer *self, const char *whole, const char *cell, vc_error *err) {
    char root[VC_MAX_WORD + 1], prefix[VC_MAX_WORD + 1], parts[MAX_PARTS];
    VC_TRY(read_word(cell, root, err));
    if (!vc_splitter_find(&self->splitter, whole, root, prefix)) {
        self->n_skipped++;
        return VC_OK;
    }
    snprintf(parts, sizeof parts, "split=%s-%s", prefix, root);
    return gather(self, PREFIXED_ROOTS, whole, "", parts, "v", err);
}

static vc_status take_row(importer *self, file_kind kind, const vc_csv *row, vc_error *err) {
    char word[VC_MAX_WORD + 1];
    if (kind == PREFIXES || (row->starts.n == 1 && !*vc_csv_cell(row, 0)))
        return VC_OK;
    VC_TRY(read_word(vc_csv_cell(row, 0), word, err));
    if (kind == STEMS)
        return take_stem(self, word, vc_csv_cell(row, 1), err);
    if (kind == ROOTS)
        return take_root(self, word, row, err);
    if (kind == PREFIXED_ROOTS)
        return take_prefixed(self, word, vc_csv_cell(row, 1), err);
    return gather(self, INDECLINABLES, word, "", "", "ind", err);
}

static vc_status take_rows(importer *self, vc_csv *csv, vc_error *err) {
    size_t n_header = strcspn(csv->next, "\r\n");
    file_kind kind = 0;
    while (kind < N_KINDS && (strlen(kinds[kind].header) != n_header ||
                              memcmp(csv->next, kinds[kind].header, n_header) != 0))
        kind++;
    VC_TRY(vc_csv_read(csv, err));
    if (kind == N_KINDS)
        return vc_fail(err, VC_ERR_INPUT,
                       "expected the header of a Monier-Williams list, such as \"%s\"",
                       kinds[STEMS].header);
    while (csv->next < csv->end) {
        VC_TRY(vc_csv_read(csv, err));
        VC_TRY(take_row(self, kind, csv, err));
    }
    return VC_OK;
}

static vc_status take_text(importer *self, const char *path, const vc_buffer *text, vc_error *err) {
    const char *start = vc_buffer_data(text);
    if (strlen(start) != text->n_bytes)
        return vc_fail(err, VC_ERR_INPUT, "%s: expected text, not a NUL character", path);
    vc_csv csv = {.next = start, .end = start + text->n_bytes, .separator = ','};
    vc_status status = take_rows(self, &csv, err);
    if (status == VC_ERR_INPUT) {
        vc_error_prefix(err, "%.200s: line %zu: ", path, csv.line);
        vc_error_place(err, csv.line, 0, 0, NULL);
    }
    vc_csv_release(&csv);
    return status;
}

static vc_status take_file(importer *self, const char *path, vc_error *err) {
    vc_buffer bytes = {0}, text = {0};
    vc_status status = vc_read_whole_file(path, &bytes, err);
    if (status == VC_OK)
        status = vc_decode(NULL, path, vc_buffer_data(&bytes), bytes.n_bytes, &text, err);
    if (status == VC_OK)
        status = take_text(self, path, &text, err);
    vc_buffer_release(&bytes);
    vc_buffer_release(&text);
    return status;
}

static vc_status take_path(importer *self, const char *path, vc_error *err) {
    struct stat facts;
    if (stat(path, &facts) != 0 || !S_ISDIR(facts.st_mode))
        return take_file(self, path, err);
    size_t n_files = 0;
    for (file_kind kind = 0; kind < PREFIXES; kind++) {
        char file[PATH_MAX];
        if (snprintf(file, sizeof file, "%s/%s", path, kinds[kind].file) >= PATH_MAX ||
            stat(file, &facts) != 0)
            continue;
        VC_TRY(take_file(self, file, err));
        n_files++;
    }
    if (n_files == 0)
        return vc_fail(err, VC_ERR_INPUT,
                       "%s: expected a folder of Monier-Williams lists, such as %s", path,
                       kinds[STEMS].file);
    return VC_OK;
}

static vc_status store_entries(importer *self, vc_store *store, const vc_grammar *grammar,
                               const vc_progress *progress, vc_error *err) {
    enum { PROGRESS_STEP = 10000 };
    for (size_t i = 0; i < self->entries.n; i++) {
        const gathered *next = &self->entries.at[i];
        vc_entry entry = {next->lemma, next->grammar, next->parts, "", VC_BAND_UNKNOWN};
        bool usable = vc_grammar_check(grammar, &entry, NULL) == VC_OK;
        if (usable)
            VC_TRY(vc_store_add_entry(store, VC_SOURCE_MW, &entry, NULL, err));
        self->n_added[next->kind] += usable;
        self->n_skipped += !usable;
        if (i % PROGRESS_STEP == 0 || i + 1 == self->entries.n)
            vc_progress_report(progress, "importing the dictionary", i + 1, self->entries.n);
    }
    return VC_OK;
}

vc_status vc_import_mw(vc_store *store, const vc_grammar *grammar, const char *const *paths,
                       size_t n_paths, const vc_progress *progress, vc_buffer *report,
                       vc_error *err) {
    importer self = {0};
    vc_status status = vc_splitter_init(&self.splitter, grammar, err);
    for (size_t i = 0; status == VC_OK && i < n_paths; i++)
        status = take_path(&self, paths[i], err);
    if (status == VC_OK)
        status = store_entries(&self, store, grammar, progress, err);
    if (status == VC_OK && report) {
        for (file_kind kind = 0; kind < PREFIXES; kind++)
            vc_buffer_printf(report, "\"%s\":%zu,", kinds[kind].member, self.n_added[kind]);
        vc_buffer_printf(report, "\"skipped\":%zu", self.n_skipped);
    }
    vc_splitter_release(&self.splitter);
    vc_intern_release(&self.keys);
    vc_arena_release(&self.strings);
    VC_VEC_FREE(self.entries);
    return status;
}
