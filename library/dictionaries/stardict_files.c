/* stardict_files.c - the names of the files, and the key=value lines of the .ifo. */
#include "library/dictionaries/stardict_files.h"
#include "base/vec.h"
#include "library/dictionaries/article.h"
#include "library/dictionaries/source.h"
#include "text/decode.h"

#include <dirent.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAGIC "StarDict's dict ifo file"

/* The length of a path without its StarDict ending, or all of it if it has none. */
static size_t stem_length(const char *path) {
    static const char *const endings[] = {".ifo",     ".idx", ".idx.gz", ".dict",  ".dict.dz",
                                          ".dict.gz", ".syn", ".syn.dz", ".syn.gz"};
    size_t length = strlen(path);
    for (size_t i = 0; i < VC_COUNT(endings); i++) {
        size_t n_ending = strlen(endings[i]);
        if (length >= n_ending && strcmp(path + length - n_ending, endings[i]) == 0)
            return length - n_ending;
    }
    return length;
}

static bool is_folder(const char *path) {
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

bool vc_is_stardict(const char *path) {
    return is_folder(path) || path[stem_length(path)];
}

static vc_status find_in_folder(const char *folder, char out[PATH_MAX], vc_error *err) {
    DIR *listing = opendir(folder);
    if (!listing)
        return vc_fail_system(err, "read the folder", folder);
    size_t n_found = 0;
    for (const struct dirent *item; (item = readdir(listing));) {
        const char *name = item->d_name;
        if (*name != '.' && strcmp(name + stem_length(name), ".ifo") == 0)
            n_found += snprintf(out, PATH_MAX, "%s/%s", folder, name) < PATH_MAX;
    }
    closedir(listing);
    if (n_found == 1)
        return VC_OK;
    return vc_fail(err, VC_ERR_INPUT,
                   "%s: the folder has %zu .ifo files; give one .ifo, or one Cologne text file",
                   folder, n_found);
}

/* Writes the path of the file with this ending, packed or not. False if there is none. */
static bool find_file(const char *sibling, const char *ending, char out[PATH_MAX]) {
    static const char *const packings[] = {"", ".dz", ".gz"};
    for (size_t i = 0; i < VC_COUNT(packings); i++)
        if (snprintf(out, PATH_MAX, "%.*s%s%s", (int)stem_length(sibling), sibling, ending,
                     packings[i]) < PATH_MAX &&
            access(out, F_OK) == 0)
            return true;
    *out = '\0';
    return false;
}

static vc_status need_file(const char *sibling, const char *ending, char out[PATH_MAX],
                           vc_error *err) {
    if (find_file(sibling, ending, out))
        return VC_OK;
    return vc_fail(err, VC_ERR_INPUT, "%.*s%s is missing; StarDict needs an .ifo, .idx and .dict",
                   (int)stem_length(sibling), sibling, ending);
}

static bool read_number(const char *value, uint64_t *out) {
    size_t length = strspn(value, "0123456789");
    *out = strtoull(value, NULL, 10);
    return length > 0 && length < 19 && !value[length];
}

static void read_title(const char *value, char out[VC_MAX_TITLE]) {
    vc_article title = {0};
    vc_article_put(&title, value, strlen(value));
    snprintf(out, VC_MAX_TITLE, "%s", vc_buffer_data(&title.text));
    vc_article_release(&title);
}

/* Gives what was expected of a value that is wrong, or NULL. */
static const char *take_setting(const char *key, const char *value, vc_stardict_files *out) {
    uint64_t *count = strcmp(key, "wordcount") == 0      ? &out->n_words
                      : strcmp(key, "synwordcount") == 0 ? &out->n_synonyms
                      : strcmp(key, "idxfilesize") == 0  ? &out->n_index_bytes
                                                         : NULL;
    if (count)
        return read_number(value, count) ? NULL : "a number";
    if (strcmp(key, "bookname") == 0) {
        read_title(value, out->title);
    } else if (strcmp(key, "idxoffsetbits") == 0) {
        out->offset_bytes = strcmp(value, "64") == 0 ? 8 : 4;
        return out->offset_bytes == 8 || strcmp(value, "32") == 0 ? NULL : "32 or 64";
    } else if (strcmp(key, "sametypesequence") == 0) {
        size_t length = strspn(value, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
        if (value[length] || length >= sizeof out->types)
            return "a few letters, such as m or h";
        memcpy(out->types, value, length + 1);
    }
    return NULL;
}

static char *trimmed(char *text) {
    size_t length = strlen(text);
    while (length > 0 && strchr(" \t", text[length - 1]))
        text[--length] = '\0';
    return text + strspn(text, " \t");
}

static vc_status read_settings(char *text, vc_stardict_files *out, vc_error *err) {
    if (!text || strncmp(text, MAGIC, strlen(MAGIC)) != 0) {
        vc_error_set(err, VC_ERR_INPUT, "%s: line 1: expected \"" MAGIC "\"", out->ifo);
        vc_error_place(err, 1, 0, 0, NULL);
        return VC_ERR_INPUT;
    }
    for (size_t number = 1; *text; number++) {
        char *line = text, *end = text + strcspn(text, "\r\n");
        text = end + (*end != '\0') + (end[0] == '\r' && end[1] == '\n');
        *end = '\0';
        char *equals = strchr(line, '=');
        if (!equals)
            continue;
        *equals = '\0';
        const char *key = trimmed(line), *value = trimmed(equals + 1);
        const char *expected = take_setting(key, value, out);
        if (expected) {
            vc_error_set(err, VC_ERR_INPUT, "%s: line %zu: %s: expected %s, not \"%.40s\"",
                         out->ifo, number, key, expected, value);
            vc_error_place(err, number, 0, 0, key);
            return VC_ERR_INPUT;
        }
    }
    return VC_OK;
}

static vc_status read_ifo(vc_stardict_files *out, vc_error *err) {
    vc_buffer bytes = {0}, text = {0};
    vc_status status = vc_packed_read_all(out->ifo, VC_MAX_ARTICLE_MIB, &bytes, err);
    if (status == VC_OK)
        status = vc_decode(NULL, out->ifo, bytes.bytes, bytes.n_bytes, &text, err);
    if (status == VC_OK)
        status = read_settings(text.bytes, out, err);
    vc_buffer_release(&bytes);
    vc_buffer_release(&text);
    return status;
}

vc_status vc_stardict_find(const char *path, vc_stardict_files *out, vc_error *err) {
    *out = (vc_stardict_files){.n_words = VC_NOT_STATED,
                               .n_synonyms = VC_NOT_STATED,
                               .n_index_bytes = VC_NOT_STATED,
                               .offset_bytes = 4};
    if (access(path, F_OK) != 0)
        return vc_fail_system(err, "open", path);
    VC_TRY(is_folder(path) ? find_in_folder(path, out->ifo, err)
                           : need_file(path, ".ifo", out->ifo, err));
    VC_TRY(read_ifo(out, err));
    VC_TRY(need_file(out->ifo, ".idx", out->idx, err));
    VC_TRY(need_file(out->ifo, ".dict", out->dict, err));
    if (!find_file(out->ifo, ".syn", out->syn) && out->n_synonyms != VC_NOT_STATED &&
        out->n_synonyms > 0)
        return vc_fail(err, VC_ERR_INPUT, "%.*s.syn is missing, though the .ifo counts synonyms",
                       (int)stem_length(out->ifo), out->ifo);
    return VC_OK;
}
