/* stardict.c - the index, the entries and the synonyms. See stardict.h. */
#include "library/dictionaries/stardict.h"
#include "library/dictionaries/gloss.h"
#include "library/dictionaries/source.h"
#include "library/dictionaries/stardict_files.h"
#include "library/dictionaries/stardict_names.h"
#include "library/dictionaries/stardict_text.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <unicode/utf8.h>

typedef struct {
    uint64_t offset;
    uint32_t n_bytes;
    uint32_t number; /* in the .idx, from 0 */
    uint32_t place;  /* the offset of its headword in the .idx */
} index_item;

typedef struct {
    vc_stardict_files files;
    const vc_dictionary_sink *sink;
    const vc_progress *progress;
    vc_scheme from;
    vc_buffer index;
    VC_VEC(index_item) items;
    VC_VEC(bool) is_indic; /* whether each headword is, by its number */

    vc_packed_file file;
    vc_buffer window;     /* the bytes of `file` that were read last */
    uint64_t n_converted; /* entries may share their bytes, so this can outgrow the .dict */
    vc_article article, headword;
    vc_buffer gloss;
} reader;

/* `offset` counts from 0, in the unpacked file. */
VC_PRINTF(4, 5)
static vc_status refuse(vc_error *err, const char *path, uint64_t offset, const char *format, ...) {
    char problem[sizeof err->message];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(problem, sizeof problem, format, arguments);
    va_end(arguments);
    vc_error_set(err, VC_ERR_INPUT, "%s: byte %" PRIu64 ": %s", path, offset + 1, problem);
    vc_error_place(err, 0, 0, (size_t)offset + 1, NULL);
    return VC_ERR_INPUT;
}

static uint64_t big_endian(const char *bytes, size_t n_bytes) {
    uint64_t number = 0;
    for (size_t i = 0; i < n_bytes; i++)
        number = number << 8 | (uint8_t)bytes[i];
    return number;
}

/* How many bytes at the start are UTF-8. */
static size_t span_utf8(const char *text, size_t n_bytes) {
    for (size_t at = 0; at < n_bytes;) {
        size_t first = at;
        UChar32 character;
        U8_NEXT((const uint8_t *)text, at, n_bytes, character);
        if (character < 0)
            return first;
    }
    return n_bytes;
}

static vc_status check_count(const reader *self, const char *path, const char *key, uint64_t stated,
                             size_t found, vc_error *err) {
    if (stated == VC_NOT_STATED || stated == found)
        return VC_OK;
    return vc_fail(err, VC_ERR_INPUT,
                   "%s: it is cut short or is another dictionary's: expected %s=%" PRIu64
                   ", as %s says, but found %zu",
                   path, key, stated, self->files.ifo, found);
}

/* ---- The index ---- */

static int compare_offsets(const void *a, const void *b) {
    const index_item *left = a, *right = b;
    if (left->offset != right->offset)
        return left->offset < right->offset ? -1 : 1;
    return (left->number > right->number) - (left->number < right->number);
}

static vc_status read_index(reader *self, vc_error *err) {
    const vc_stardict_files *files = &self->files;
    VC_TRY(vc_packed_read_all(files->idx, VC_MAX_INDEX_MIB, &self->index, err));
    for (size_t at = 0; at < self->index.n_bytes;) {
        const char *word = self->index.bytes + at;
        size_t length = strlen(word), n_item = length + 1 + files->offset_bytes + 4;
        if (n_item > self->index.n_bytes - at)
            return refuse(err, files->idx, at, "the file ends inside an item; it is cut short");
        if (span_utf8(word, length) < length)
            return refuse(err, files->idx, at, "the headword is not UTF-8");
        index_item item = {big_endian(word + length + 1, files->offset_bytes),
                           (uint32_t)big_endian(word + n_item - 4, 4), (uint32_t)self->items.n,
                           (uint32_t)at};
        if (item.n_bytes > VC_MAX_ARTICLE_MIB << 20)
            return refuse(err, files->idx, at,
                          "the entry of \"%.60s\" has %" PRIu32 " bytes, over the limit of %d MiB",
                          word, item.n_bytes, VC_MAX_ARTICLE_MIB);
        if (!VC_PUSH(self->items, item) || !VC_PUSH(self->is_indic, vc_has_indic_letter(word)))
            return vc_fail_memory(err);
        at += n_item;
    }
    VC_TRY(check_count(self, files->idx, "wordcount", files->n_words, self->items.n, err));
    if (files->n_words == VC_NOT_STATED)
        VC_TRY(check_count(self, files->idx, "idxfilesize", files->n_index_bytes,
                           self->index.n_bytes, err));
    if (self->items.n == 0)
        return vc_fail(err, VC_ERR_INPUT, "%s: it has no entries", files->idx);
    qsort(self->items.at, self->items.n, sizeof *self->items.at, compare_offsets);
    return VC_OK;
}

/* ---- The entries ---- */

static uint64_t window_start(const reader *self) {
    return self->file.n_read - self->window.n_bytes;
}

/* Reads on until the window has `n_bytes` from `offset`, or the file ends. */
static vc_status advance(reader *self, uint64_t offset, size_t n_bytes, vc_error *err) {
    while (!self->file.ended &&
           (offset > self->file.n_read || n_bytes > self->file.n_read - offset)) {
        uint64_t keep_from = offset < self->file.n_read ? offset : self->file.n_read;
        vc_buffer_drop_front(&self->window, (size_t)(keep_from - window_start(self)));
        VC_TRY(vc_packed_read(&self->file, &self->window, err));
    }
    return VC_OK;
}

static vc_status convert_fields(reader *self, const index_item *item, vc_error *err) {
    const char *bytes = vc_buffer_data(&self->window) + (item->offset - window_start(self));
    const char *types = self->files.types, *path = self->files.dict;
    for (size_t at = 0, n_fields = 0; at < item->n_bytes && (!*types || types[n_fields]);) {
        char type = *types ? types[n_fields++] : bytes[at++];
        bool is_last = *types && !types[n_fields];
        size_t n_left = item->n_bytes - at;
        if (type >= 'A' && type <= 'Z') { /* a sound or a picture */
            if (!is_last && (n_left < 4 || big_endian(bytes + at, 4) > n_left - 4))
                return refuse(err, path, item->offset + at, "a field is longer than its entry");
            at += is_last ? n_left : 4 + big_endian(bytes + at, 4);
            continue;
        }
        if (type < 'a' || type > 'z')
            return refuse(err, path, item->offset + at - 1,
                          "expected a field's type, since the .ifo has no sametypesequence");
        size_t length = strnlen(bytes + at, n_left), n_valid = span_utf8(bytes + at, length);
        if (n_valid < length)
            return refuse(err, path, item->offset + at + n_valid,
                          "the entry of \"%.60s\" is not UTF-8", self->index.bytes + item->place);
        if (type != 'r') /* a list of resource files */
            vc_stardict_convert(type, bytes + at, length, &self->article);
        at += length + 1;
    }
    return vc_article_status(&self->article, err);
}

static vc_status send_entry(reader *self, const index_item *item, vc_error *err) {
    const char *word = self->index.bytes + item->place;
    VC_TRY(advance(self, item->offset, item->n_bytes, err));
    if (item->offset > self->file.n_read || item->n_bytes > self->file.n_read - item->offset)
        return refuse(err, self->files.idx, item->place,
                      "the entry of \"%.60s\" has %" PRIu32 " bytes at offset %" PRIu64
                      ", but %s has only %zu",
                      word, item->n_bytes, item->offset, self->files.dict, self->file.n_read);
    if ((self->n_converted += item->n_bytes) > (uint64_t)VC_MAX_UNPACKED_MIB << 20)
        return vc_fail(err, VC_ERR_LIMIT, "%s: its entries together are over the limit of %d MiB",
                       self->files.idx, VC_MAX_UNPACKED_MIB);
    vc_article_clear(&self->article);
    VC_TRY(convert_fields(self, item, err));
    vc_buffer_truncate(&self->gloss, 0);
    vc_article_gloss(&self->article, word, &self->gloss);
    VC_TRY(vc_buffer_status(&self->gloss, err));
    vc_article_clear(&self->headword);
    vc_stardict_headword(word, self->from, &self->headword);
    VC_TRY(vc_article_status(&self->headword, err));
    vc_dictionary_entry entry = {item->number, vc_buffer_data(&self->headword.text),
                                 vc_buffer_data(&self->article.text), vc_buffer_data(&self->gloss)};
    VC_TRY(self->sink->add_entry(self->sink->context, &entry, err));
    return vc_stardict_add_keys(self->sink,
                                &(vc_stardict_name){word, self->from, entry.id, false, true}, err);
}

static vc_status open_file(reader *self, const char *path, const char *stage, vc_error *err) {
    vc_packed_close(&self->file);
    vc_buffer_truncate(&self->window, 0);
    VC_TRY(vc_packed_open(&self->file, path, VC_MAX_UNPACKED_MIB, err));
    self->file.progress = self->progress;
    self->file.stage = stage;
    return VC_OK;
}

static vc_status read_entries(reader *self, vc_error *err) {
    VC_TRY(open_file(self, self->files.dict, "reading entries", err));
    for (size_t i = 0; i < self->items.n; i++)
        VC_TRY(send_entry(self, &self->items.at[i], err));
    return advance(self, UINT64_MAX, 0, err); /* the checksum is at the end */
}

/* ---- The synonyms ---- */

static vc_status read_synonyms(reader *self, vc_error *err) {
    enum { MAX_ITEM = 4096 };
    const char *path = self->files.syn;
    VC_TRY(open_file(self, path, "reading synonyms", err));
    size_t n_synonyms = 0;
    for (uint64_t at = 0;; n_synonyms++) {
        VC_TRY(advance(self, at, MAX_ITEM, err));
        size_t n_left = self->file.n_read - at;
        if (n_left == 0)
            break;
        const char *word = self->window.bytes + (at - window_start(self));
        size_t length = strlen(word);
        if (length + 5 > MAX_ITEM)
            return refuse(err, path, at, "the synonym is too long to be a word");
        if (length + 5 > n_left)
            return refuse(err, path, at, "the file ends inside an item; it is cut short");
        if (span_utf8(word, length) < length)
            return refuse(err, path, at, "the synonym is not UTF-8");
        uint64_t number = big_endian(word + length + 1, 4);
        if (number >= self->items.n)
            return refuse(err, path, at, "\"%.60s\" points to entry %" PRIu64 " of only %zu", word,
                          number + 1, self->items.n);
        /* Beside an Indic headword, Latin synonyms are the same words again in many schemes. */
        bool reads_latin = !self->is_indic.at[number];
        vc_stardict_name name = {word, self->from, (int64_t)number, true, reads_latin};
        VC_TRY(vc_stardict_add_keys(self->sink, &name, err));
        at += length + 5;
    }
    return check_count(self, path, "synwordcount", self->files.n_synonyms, n_synonyms, err);
}

static vc_status read_all(reader *self, const char *path, const char *from, vc_error *err) {
    VC_TRY(vc_scheme_source(from, &self->from, err));
    VC_TRY(vc_stardict_find(path, &self->files, err));
    VC_TRY(read_index(self, err));
    VC_TRY(read_entries(self, err));
    return *self->files.syn ? read_synonyms(self, err) : VC_OK;
}

vc_status vc_stardict_read(const char *path, const vc_options *options,
                           const vc_dictionary_sink *sink, vc_dictionary_summary *summary,
                           vc_error *err) {
    reader self = {.sink = sink, .progress = &options->progress};
    vc_status status = read_all(&self, path, options->from, err);
    *summary = (vc_dictionary_summary){.source = "stardict", .n_entries = self.items.n};
    memcpy(summary->title, self.files.title, sizeof summary->title);
    vc_packed_close(&self.file);
    vc_buffer_release(&self.index);
    vc_buffer_release(&self.window);
    vc_buffer_release(&self.gloss);
    vc_article_release(&self.article);
    vc_article_release(&self.headword);
    VC_VEC_FREE(self.items);
    VC_VEC_FREE(self.is_indic);
    return status;
}
