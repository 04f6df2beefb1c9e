/* The readers of dictionaries. What they accept must show as UTF-8 with no control character. */
#include "library/dictionaries/article.h"
#include "library/dictionaries/cologne.h"
#include "library/dictionaries/display.h"
#include "library/dictionaries/stardict.h"
#include "tests/fuzz/targets.h"

#include <limits.h>
#include <unicode/utf8.h>
#include <unistd.h>

/* A StarDict input is its .ifo, .idx, .dict and .syn, with this between them. */
#define SEPARATOR "\n====\n"

static void check_article(const char *article, vc_scheme to) {
    vc_buffer shown = {0};
    vc_article_display(article, to, &shown);
    for (size_t at = 0; at < shown.n_bytes;) {
        UChar32 character;
        U8_NEXT((const uint8_t *)shown.bytes, at, shown.n_bytes, character);
        REQUIRE(character == '\n' || !vc_is_unprintable(character), article);
    }
    vc_buffer_release(&shown);
}

static vc_status check_entry(void *context, const vc_dictionary_entry *entry, vc_error *err) {
    (void)context;
    (void)err;
    REQUIRE(!strchr(entry->gloss, '\n') && !strchr(entry->headword, '\n'), entry->text);
    REQUIRE(!strstr(entry->text, "\n\n") && !strstr(entry->text, "  "), entry->text);
    check_article(entry->headword, VC_SCHEME_ITRANS);
    check_article(entry->gloss, VC_SCHEME_DEVA);
    check_article(entry->text, VC_SCHEME_IAST);
    return VC_OK;
}

static vc_status check_key(void *context, const char *key, int64_t id, bool is_synonym,
                           vc_error *err) {
    (void)context;
    (void)is_synonym;
    (void)err;
    REQUIRE(id >= 0, key);
    return VC_OK;
}

static size_t part_length(const uint8_t *bytes, size_t n_bytes) {
    for (size_t at = 0; at + strlen(SEPARATOR) <= n_bytes; at++)
        if (memcmp(bytes + at, SEPARATOR, strlen(SEPARATOR)) == 0)
            return at;
    return n_bytes;
}

typedef vc_status reader_fn(const char *path, const vc_options *options,
                            const vc_dictionary_sink *sink, vc_dictionary_summary *summary,
                            vc_error *err);

/* Deals the bytes out to temporary files with these endings, and reads the first. */
static bool read_as_files(reader_fn *read_files, const char *const *endings, size_t n_files,
                          const uint8_t *bytes, size_t n_bytes) {
    char folder[PATH_MAX / 2], paths[4][PATH_MAX];
    const char *parent = getenv("TMPDIR");
    snprintf(folder, sizeof folder, "%s/viccheda-XXXXXX", parent ? parent : "/tmp");
    REQUIRE(mkdtemp(folder), folder);
    for (size_t i = 0, at = 0; i < n_files; i++) {
        size_t length = i + 1 < n_files ? part_length(bytes + at, n_bytes - at) : n_bytes - at;
        snprintf(paths[i], PATH_MAX, "%s/input.%s", folder, endings[i]);
        FILE *file = fopen(paths[i], "wb");
        REQUIRE(file && fwrite(bytes + at, 1, length, file) == length && !fclose(file), paths[i]);
        at = at + length < n_bytes ? at + length + strlen(SEPARATOR) : n_bytes;
    }
    vc_dictionary_summary summary;
    vc_error err = {0};
    vc_status status =
        read_files(paths[0], &(vc_options){0}, &(vc_dictionary_sink){check_entry, check_key, NULL},
                   &summary, &err);
    for (size_t i = 0; i < n_files; i++)
        unlink(paths[i]);
    rmdir(folder);
    if (status != VC_OK)
        REQUIRE((status == VC_ERR_INPUT || status == VC_ERR_LIMIT) &&
                    strstr(err.message, "/input."),
                err.message);
    return status == VC_OK;
}

bool fuzz_cologne(const uint8_t *bytes, size_t n_bytes) {
    return read_as_files(vc_cologne_read, (const char *[]){"txt"}, 1, bytes, n_bytes);
}

bool fuzz_stardict(const uint8_t *bytes, size_t n_bytes) {
    return read_as_files(vc_stardict_read, (const char *[]){"ifo", "idx", "dict", "syn"}, 4, bytes,
                         n_bytes);
}
