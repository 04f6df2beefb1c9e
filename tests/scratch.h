/* scratch.h - a temporary folder for one test, and the files in it. */
#ifndef VC_TESTS_SCRATCH_H
#define VC_TESTS_SCRATCH_H

#include "base/buffer.h"
#include "base/hash.h"

#include <criterion/criterion.h>
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SCRATCH_PATH = 512 };

static char scratch[SCRATCH_PATH / 4];

static inline void scratch_make(void) {
    const char *parent = getenv("TMPDIR");
    snprintf(scratch, sizeof scratch, "%s/viccheda-XXXXXX", parent ? parent : "/tmp");
    cr_assert_not_null(mkdtemp(scratch));
}

static inline char *scratch_path(char out[SCRATCH_PATH], const char *name) {
    snprintf(out, SCRATCH_PATH, "%s/%s", scratch, name);
    return out;
}

static inline int scratch_is_file(const struct dirent *item) {
    return strcmp(item->d_name, ".") != 0 && strcmp(item->d_name, "..") != 0;
}

static inline void scratch_remove_tree(const char *path) {
    struct dirent **items = NULL;
    int n_items = scandir(path, &items, scratch_is_file, alphasort);
    for (int i = 0; i < n_items; i++) {
        char inner[2 * SCRATCH_PATH];
        cr_assert_lt(snprintf(inner, sizeof inner, "%s/%s", path, items[i]->d_name),
                     (int)sizeof inner);
        if (unlink(inner) != 0)
            scratch_remove_tree(inner);
        free(items[i]);
    }
    free(items);
    rmdir(path);
}

static inline void scratch_remove(void) {
    chmod(scratch, 0700);
    scratch_remove_tree(scratch);
}

/* `expected` is the folder's names in order, parted by spaces. */
static inline void scratch_assert_files(const char *expected) {
    vc_buffer names = {0};
    struct dirent **items = NULL;
    int n_items = scandir(scratch, &items, scratch_is_file, alphasort);
    for (int i = 0; i < n_items; i++) {
        vc_buffer_printf(&names, "%s%s", i ? " " : "", items[i]->d_name);
        free(items[i]);
    }
    free(items);
    cr_assert_str_eq(vc_buffer_data(&names), expected, "the folder has %s", vc_buffer_data(&names));
    vc_buffer_release(&names);
}

static inline void scratch_write(const char *path, const void *bytes, size_t n_bytes) {
    FILE *file = fopen(path, "wb");
    cr_assert_not_null(file, "cannot write %s", path);
    cr_assert_eq(fwrite(bytes, 1, n_bytes, file), n_bytes);
    cr_assert_eq(fclose(file), 0);
}

static inline vc_buffer scratch_read(const char *path) {
    vc_buffer bytes = {0};
    FILE *file = fopen(path, "rb");
    cr_assert_not_null(file, "cannot read %s", path);
    char block[4096];
    for (size_t n_bytes; (n_bytes = fread(block, 1, sizeof block, file)) > 0;)
        vc_buffer_append(&bytes, block, n_bytes);
    fclose(file);
    if (!vc_buffer_reserve(&bytes, 1)) /* an empty file is a string too */
        abort();
    return bytes;
}

static inline void scratch_copy(const char *from, const char *to) {
    vc_buffer bytes = scratch_read(from);
    scratch_write(to, vc_buffer_data(&bytes), bytes.n_bytes);
    vc_buffer_release(&bytes);
}

static inline uint64_t scratch_digest(const char *path) {
    vc_buffer bytes = scratch_read(path);
    uint64_t digest = vc_hash(vc_buffer_data(&bytes), bytes.n_bytes);
    vc_buffer_release(&bytes);
    return digest;
}

#endif
