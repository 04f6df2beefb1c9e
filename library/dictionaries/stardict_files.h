/* stardict_files.h - finding the files of a StarDict dictionary, and reading its .ifo. */
#ifndef VC_LIBRARY_DICTIONARIES_STARDICT_FILES_H
#define VC_LIBRARY_DICTIONARIES_STARDICT_FILES_H

#include "library/dictionaries/sink.h"
#include <limits.h>

#define VC_NOT_STATED UINT64_MAX

typedef struct {
    char ifo[PATH_MAX], idx[PATH_MAX], dict[PATH_MAX];
    char syn[PATH_MAX]; /* "" if there is none */

    char title[VC_MAX_TITLE];
    char types[32];                              /* sametypesequence, or "" */
    uint64_t n_words, n_synonyms, n_index_bytes; /* each may be VC_NOT_STATED */
    size_t offset_bytes;                         /* 4 or 8 */
} vc_stardict_files;

/* Whether `path` is a folder, or by its ending one of StarDict's files. */
bool vc_is_stardict(const char *path);
/* `path` is any file of the dictionary, or a folder that holds just one. */
vc_status vc_stardict_find(const char *path, vc_stardict_files *out, vc_error *err);

#endif
