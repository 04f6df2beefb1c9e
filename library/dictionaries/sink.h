/* sink.h - where the reader of a dictionary's files sends what it reads, and the limits on them. */
#ifndef VC_LIBRARY_DICTIONARIES_SINK_H
#define VC_LIBRARY_DICTIONARIES_SINK_H

#include "base/error.h"
#include <stdint.h>

enum {
    VC_MAX_UNPACKED_MIB = 1024, /* of one file, and of all the articles made from it */
    VC_MAX_INDEX_MIB = 128,     /* of StarDict's .idx, which is held in memory */
    VC_MAX_ARTICLE_MIB = 4      /* of one entry, with its markup */
};

/* The strings have the form of an article (article.h). */
typedef struct {
    int64_t id; /* unique; it orders the entries of one headword */
    const char *headword, *text, *gloss;
} vc_dictionary_entry;

typedef struct {
    vc_status (*add_entry)(void *context, const vc_dictionary_entry *entry, vc_error *err);
    /* `key` is the text of a vc_search_key, and may be "". */
    vc_status (*add_key)(void *context, const char *key, int64_t id, bool is_synonym,
                         vc_error *err);
    void *context;
} vc_dictionary_sink;

enum { VC_MAX_TITLE = 512 };

typedef struct {
    char source[16];          /* "cologne" or "stardict" */
    char title[VC_MAX_TITLE]; /* as an article; "" if the files give none */
    size_t n_entries;         /* as the source counts them */
} vc_dictionary_summary;

#endif
