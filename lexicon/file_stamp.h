/* file_stamp.h - telling from two calls of stat(2) whether a file was replaced or written to. */
#ifndef VC_LEXICON_FILE_STAMP_H
#define VC_LEXICON_FILE_STAMP_H

#include <stdbool.h>
#include <sys/stat.h>

static inline bool vc_same_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino;
}

static inline bool vc_same_time(struct timespec a, struct timespec b) {
    return a.tv_sec == b.tv_sec && a.tv_nsec == b.tv_nsec;
}

/* Of one file. A write sets the time before it changes any byte, so bytes that were read before
 * this was found true are the old ones. */
static inline bool vc_same_contents(const struct stat *a, const struct stat *b) {
    return a->st_size == b->st_size && vc_same_time(a->st_mtim, b->st_mtim);
}

#endif
