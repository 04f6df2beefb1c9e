/* folder.c - finding the data folder, and naming the files in it. See folder.h. */
#include "library/folder.h"
#include "lexicon/pending.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define ALPHANUMERIC "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789"

enum { MAX_FOLDER = PATH_MAX - 256 }; /* leaves room for any file name */

vc_status vc_name_check(const char *name, const char *field, vc_error *err) {
    if (!name)
        name = "";
    size_t length = strspn(name, ALPHANUMERIC "-_.");
    if (length > 0 && length <= VC_MAX_NAME && !name[length] && strchr(ALPHANUMERIC, name[0]))
        return VC_OK;
    vc_error_set(
        err, VC_ERR_ARGUMENT,
        "\"%.80s\" cannot name a lexicon: expected up to %d ASCII letters, digits, hyphens, "
        "underscores and dots, beginning with a letter or digit",
        name, VC_MAX_NAME);
    vc_error_place(err, 0, 0, 0, field);
    return VC_ERR_ARGUMENT;
}

vc_status vc_own_name_check(const char *name, const char *noun, vc_error *err) {
    if (vc_name_check(name, NULL, NULL) == VC_OK && !vc_is_builtin(name))
        return VC_OK;
    vc_error_set(err, VC_ERR_ARGUMENT,
                 "\"%.80s\" cannot name a %s: expected up to %d ASCII letters, digits, hyphens, "
                 "underscores and dots, beginning with a letter or digit, and not \"" VC_BUILTIN
                 "\"",
                 name ? name : "", noun, VC_MAX_NAME);
    vc_error_place(err, 0, 0, 0, "name");
    return VC_ERR_ARGUMENT;
}

vc_name vc_name_of(const char *checked) {
    vc_name name = {0};
    if (checked)
        memcpy(name.text, checked, strnlen(checked, VC_MAX_NAME));
    return name;
}

bool vc_is_builtin(const char *name) {
    return strcmp(name, VC_BUILTIN) == 0;
}

vc_status vc_fail_no_lexicon(const char *name, vc_error *err) {
    vc_error_set(err, VC_ERR_NOT_FOUND, "there is no lexicon named %s", name);
    vc_error_place(err, 0, 0, 0, "lexicon");
    return VC_ERR_NOT_FOUND;
}

static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

vc_status vc_folder_resolve(const char *given, char **out, vc_error *err) {
    const char *start = given ? given : variable("VICCHEDA_DATA");
    const char *below = "";
    if (!start) {
        start = variable("XDG_DATA_HOME");
        below = "/viccheda";
    }
    if (!start) {
        start = variable("HOME") ? variable("HOME") : "/";
        below = "/.local/share/viccheda";
    }
    if (!*start)
        return vc_fail(err, VC_ERR_ARGUMENT, "the name of the data folder is empty");
    char here[PATH_MAX] = "", path[MAX_FOLDER];
    if (*start != '/' && !getcwd(here, sizeof here))
        return vc_fail_system(err, "find", start);
    if (snprintf(path, sizeof path, "%s%s%s%s", here, *here ? "/" : "", start, below) >= MAX_FOLDER)
        return vc_fail(err, VC_ERR_ARGUMENT, "the data folder's path is too long: %s", start);
    *out = strdup(path);
    return *out ? VC_OK : vc_fail_memory(err);
}

/* A new folder is durable only once its parent is synced. */
vc_status vc_folder_make(const char *folder, vc_error *err) {
    char path[PATH_MAX] = "", parent[PATH_MAX] = "/";
    for (size_t end = 0; folder[end];) {
        end += 1 + strcspn(folder + end + 1, "/");
        memcpy(path, folder, end);
        if (access(path, F_OK) != 0) {
            if (mkdir(path, 0777) != 0 && errno != EEXIST)
                return vc_fail_system(err, "make the folder", path);
            VC_TRY(vc_sync_folder(parent, err));
        }
        memcpy(parent, folder, end);
    }
    return VC_OK;
}

char *vc_folder_path(const char *folder, const char *name, const char *suffix, char out[PATH_MAX]) {
    snprintf(out, PATH_MAX, "%s/%s.%s", folder, name, suffix);
    return out;
}

const char *vc_folder_default(const char *folder) {
    char path[PATH_MAX];
    return access(vc_folder_path(folder, VC_FULL, "db", path), F_OK) == 0 ? VC_FULL : VC_BUILTIN;
}

static bool name_of_store(const char *file, vc_name *out) {
    const char *dot = strrchr(file, '.');
    if (!dot || strcmp(dot, ".db") != 0 || dot - file > VC_MAX_NAME)
        return false;
    *out = (vc_name){0};
    memcpy(out->text, file, (size_t)(dot - file));
    return vc_name_check(out->text, NULL, NULL) == VC_OK && !vc_is_builtin(out->text);
}

static int compare_names(const void *a, const void *b) {
    return strcmp(((const vc_name *)a)->text, ((const vc_name *)b)->text);
}

vc_status vc_folder_names(const char *folder, vc_names *out, vc_error *err) {
    DIR *listing = opendir(folder);
    if (!listing)
        return errno == ENOENT ? VC_OK : vc_fail_system(err, "read the folder", folder);
    vc_status status = VC_OK;
    vc_name name;
    for (const struct dirent *item; status == VC_OK && (item = readdir(listing));)
        if (name_of_store(item->d_name, &name) && !VC_PUSH(*out, name))
            status = vc_fail_memory(err);
    closedir(listing);
    if (out->n > 0)
        qsort(out->at, out->n, sizeof *out->at, compare_names);
    return status;
}

vc_status vc_folder_store(const char *folder, const char *name, vc_store **out, vc_error *err) {
    char path[PATH_MAX];
    vc_status status =
        vc_store_open(vc_folder_path(folder, name, "db", path), VC_STORE_READ, out, err);
    return status == VC_ERR_NOT_FOUND ? vc_fail_no_lexicon(name, err) : status;
}

vc_status vc_base_of(const vc_store *store, const char *name, vc_name *out, vc_error *err) {
    const char *base = vc_store_extends(store);
    if (base && vc_name_check(base, NULL, NULL) != VC_OK)
        return vc_fail(err, VC_ERR_FORMAT, "the store %s.db is damaged: it extends \"%.80s\"", name,
                       base);
    *out = vc_name_of(base);
    return VC_OK;
}
