/* sources.c - folders through readdir, all else through libarchive.
 *
 * Invariant: one file is in memory at a time, so an archive is never unpacked. */
#include "corpus/import/dcs/sources.h"

#include "base/arena.h"
#include "base/buffer.h"
#include "base/vec.h"
#include <archive.h>
#include <archive_entry.h>
#include <dirent.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BLOCK_BYTES = 1 << 16, MAX_FILE_BYTES = 1 << 30 };
static const char stage[] = "reading";

typedef struct {
    const vc_progress *progress;
    vc_corpus_file_fn *visit;
    void *context;
    vc_buffer bytes, name;
    vc_arena arena;
    VC_VEC(const char *) folders, files;
} walk;

static const char *base_name(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static vc_corpus_file kind_of(const char *path) {
    return strcmp(base_name(path), "dictionary.csv") == 0 ? VC_FILE_DICTIONARY : VC_FILE_CONLLU;
}

static bool is_wanted(const char *path) {
    const char *name = base_name(path), *extension = strrchr(name, '.');
    return *name != '.' &&
           (kind_of(name) == VC_FILE_DICTIONARY || (extension && !strcmp(extension, ".conllu")));
}

static vc_status make_room(walk *w, const char *name, vc_error *err) {
    if (w->bytes.n_bytes > MAX_FILE_BYTES)
        return vc_fail(err, VC_ERR_LIMIT, "%s is larger than 1 GiB; split it", name);
    return vc_buffer_reserve(&w->bytes, BLOCK_BYTES) ? VC_OK : vc_fail_memory(err);
}

static vc_status hand_over(walk *w, const char *name, vc_error *err) {
    w->bytes.bytes[w->bytes.n_bytes] = '\0';
    vc_file file = {name, w->bytes.bytes, w->bytes.n_bytes};
    w->bytes.n_bytes = 0;
    return w->visit(w->context, kind_of(name), &file, err);
}

/* ---- Archives and single files ---- */

static vc_status fail_archive(struct archive *archive, const char *name, vc_error *err) {
    const char *why = archive_error_string(archive);
    return vc_fail(err, VC_ERR_INPUT, "cannot read %s: %s", name, why ? why : "it is damaged");
}

static vc_status read_member(walk *w, struct archive *archive, const char *name, vc_error *err) {
    for (;;) {
        VC_TRY(make_room(w, name, err));
        la_ssize_t n_read =
            archive_read_data(archive, w->bytes.bytes + w->bytes.n_bytes, BLOCK_BYTES);
        if (n_read < 0)
            return fail_archive(archive, name, err);
        if (n_read == 0)
            return hand_over(w, name, err);
        w->bytes.n_bytes += (size_t)n_read;
    }
}

static vc_status read_members(walk *w, struct archive *archive, const char *path, size_t n_bytes,
                              vc_error *err) {
    archive_read_support_filter_xz(archive);
    archive_read_support_filter_gzip(archive);
    archive_read_support_filter_bzip2(archive);
    archive_read_support_format_tar(archive);
    archive_read_support_format_empty(archive);
    archive_read_support_format_raw(archive);
    if (archive_read_open_filename(archive, path, BLOCK_BYTES) != ARCHIVE_OK)
        return fail_archive(archive, path, err);
    for (;;) {
        struct archive_entry *entry;
        int result = archive_read_next_header(archive, &entry);
        if (result == ARCHIVE_EOF)
            return VC_OK;
        /* A name that the locale cannot spell is only a warning. */
        if (result != ARCHIVE_OK && result != ARCHIVE_WARN)
            return fail_archive(archive, path, err);
        if (archive_format(archive) == ARCHIVE_FORMAT_RAW)
            return read_member(w, archive, path, err);
        const char *member = archive_entry_pathname(entry);
        member = member ? member : archive_entry_pathname_utf8(entry);
        if (!member || archive_entry_filetype(entry) != AE_IFREG || !is_wanted(member))
            continue;
        vc_buffer_truncate(&w->name, 0);
        vc_buffer_printf(&w->name, "%s/%s", path, member);
        VC_TRY(vc_buffer_status(&w->name, err));
        VC_TRY(read_member(w, archive, w->name.bytes, err));
        vc_progress_report(w->progress, stage, (size_t)archive_filter_bytes(archive, -1) >> 10,
                           n_bytes >> 10);
    }
}

static vc_status read_archive(walk *w, const char *path, size_t n_bytes, vc_error *err) {
    struct archive *archive = archive_read_new();
    if (!archive)
        return vc_fail_memory(err);
    vc_status status = read_members(w, archive, path, n_bytes, err);
    archive_read_free(archive);
    return status;
}

/* ---- Folders ---- */

static vc_status read_file(walk *w, const char *path, vc_error *err) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return vc_fail_system(err, "open", path);
    vc_status status;
    while ((status = make_room(w, path, err)) == VC_OK) {
        ssize_t n_read = read(file, w->bytes.bytes + w->bytes.n_bytes, BLOCK_BYTES);
        if (n_read < 0)
            status = vc_fail_system(err, "read", path);
        if (n_read <= 0)
            break;
        w->bytes.n_bytes += (size_t)n_read;
    }
    close(file);
    return status == VC_OK ? hand_over(w, path, err) : status;
}

/* Links to folders are not followed, since they may make a loop. */
static vc_status list_entry(walk *w, const char *folder, const char *name, vc_error *err) {
    vc_buffer_truncate(&w->name, 0);
    vc_buffer_printf(&w->name, "%s/%s", folder, name);
    VC_TRY(vc_buffer_status(&w->name, err));
    struct stat about;
    if (lstat(w->name.bytes, &about) != 0)
        return vc_fail_system(err, "read", w->name.bytes);
    bool is_folder = S_ISDIR(about.st_mode);
    if (!is_folder && !is_wanted(name))
        return VC_OK;
    const char *path = vc_arena_string(&w->arena, w->name.bytes, w->name.n_bytes);
    bool added = path && (is_folder ? VC_PUSH(w->folders, path) : VC_PUSH(w->files, path));
    return added ? VC_OK : vc_fail_memory(err);
}

static vc_status list_folder(walk *w, const char *path, vc_error *err) {
    DIR *folder = opendir(path);
    if (!folder)
        return vc_fail_system(err, "open", path);
    vc_status status = VC_OK;
    for (const struct dirent *entry; status == VC_OK && (entry = readdir(folder));)
        if (entry->d_name[0] != '.')
            status = list_entry(w, path, entry->d_name, err);
    closedir(folder);
    return status;
}

static int by_name(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static vc_status read_folder(walk *w, const char *path, vc_error *err) {
    VC_TRY(list_folder(w, path, err));
    for (size_t i = 0; i < w->folders.n; i++)
        VC_TRY(list_folder(w, w->folders.at[i], err));
    if (w->files.n > 0)
        qsort(w->files.at, w->files.n, sizeof *w->files.at, by_name);
    size_t n_root = strlen(path);
    bool has_layout = false;
    for (size_t i = 0; i < w->files.n; i++)
        has_layout |= kind_of(w->files.at[i]) == VC_FILE_CONLLU &&
                      strstr(w->files.at[i] + n_root, "/files/") != NULL;
    for (size_t i = 0; i < w->files.n; i++) {
        const char *file = w->files.at[i];
        if (!has_layout || kind_of(file) == VC_FILE_DICTIONARY || strstr(file + n_root, "/files/"))
            VC_TRY(read_file(w, file, err));
        vc_progress_report(w->progress, stage, i + 1, w->files.n);
    }
    return VC_OK;
}

vc_status vc_corpus_files(const char *path, const vc_progress *progress, vc_corpus_file_fn *visit,
                          void *context, vc_error *err) {
    struct stat about;
    if (stat(path, &about) != 0 || access(path, R_OK) != 0)
        return vc_fail_system(err, "open", path);
    walk w = {.progress = progress, .visit = visit, .context = context};
    vc_status status = S_ISDIR(about.st_mode) ? read_folder(&w, path, err)
                                              : read_archive(&w, path, (size_t)about.st_size, err);
    vc_buffer_release(&w.bytes);
    vc_buffer_release(&w.name);
    vc_arena_release(&w.arena);
    VC_VEC_FREE(w.folders);
    VC_VEC_FREE(w.files);
    return status;
}
