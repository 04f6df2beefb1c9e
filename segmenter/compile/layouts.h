/* layouts.h - what the grammar made of each entry, in a form that many entries share.
 *
 * An entry's forms fall into groups, each of which is a stem followed by the suffixes of a
 * *pattern*. Its *layout* lists the groups, and spells their stems and lemmas from the entry's own
 * lemma. So all nouns like deva have one layout.
 *
 * Running the grammar is most of the work of compiling. An image therefore keeps the layouts of its
 * entries as a cache, and the next compilation runs the grammar only for entries that are new.
 * Invariant: the cache changes no byte of the result. Patterns and layouts are numbered in the
 * order of their first use, wherever they came from.
 *
 * The cache is itself an image (lexicon/image.h), with its own checksum and stamp. Its sections are
 * an array of vc_entry_layout, the patterns, and the layouts. Each pattern or layout is its size in
 * 8 bytes, its struct, and its text, padded to a multiple of 8. */
#ifndef VC_SEGMENTER_COMPILE_LAYOUTS_H
#define VC_SEGMENTER_COMPILE_LAYOUTS_H

#include "base/hash_index.h"
#include "segmenter/layer/tables.h"

enum { VC_NO_ENDING = UINT8_MAX };

typedef struct {
    vc_tag tag;
    uint16_t phases, rarity;
    uint8_t n_dropped; /* phonemes after the stem */
    uint8_t ending;    /* for sandhi; VC_NO_ENDING if no word can end so */
    uint16_t n_text;   /* phonemes from the pattern's start to the ending */
} vc_pattern_form;

/* The forms' texts follow it, end to end. */
typedef struct {
    uint64_t signature; /* of its paradigm: a hash of the suffixes and tags */
    uint32_t n_forms;
    uint32_t n_overlap; /* the pattern starts so far before the stem's end, as an ending may */
    vc_pattern_form forms[];
} vc_group_pattern;

typedef struct {
    uint32_t pattern;
    uint16_t kind;
    uint8_t n_stem, n_lemma; /* phonemes that each adds to what is kept of the entry's lemma */
} vc_layout_group;

/* The groups' texts follow it, end to end: for each, what its stem adds and what its lemma adds. */
typedef struct {
    uint32_t n_groups;
    uint32_t n_cut; /* phonemes at the end of the entry's lemma that are not kept */
    vc_layout_group groups[];
} vc_layout;

typedef struct {
    uint64_t key, layout; /* the key is a hash of all that the grammar was given */
} vc_entry_layout;

typedef struct {
    const void *bytes;
    size_t n_bytes;
    uint32_t id; /* in the new book, or VC_NO_ID until it is used */
} vc_cached_record;

typedef VC_VEC(vc_cached_record) vc_cached_records;

/* `vc_layout_book book = {0}` is empty. */
typedef struct {
    vc_intern patterns, layouts;
    VC_VEC(vc_entry_layout) entries;

    vc_image cache;
    vc_hash_index cached_entries;
    size_t next_entry; /* the one after the last that was recalled, which is likely to be next */
    vc_cached_records cached_patterns, cached_layouts;
    vc_buffer scratch;
} vc_layout_book;

static inline const vc_group_pattern *vc_pattern_at(const vc_layout_book *book, uint32_t id) {
    return (const vc_group_pattern *)book->patterns.keys.at[id].bytes;
}

static inline const vc_layout *vc_layout_at(const vc_layout_book *book, uint32_t id) {
    return (const vc_layout *)book->layouts.keys.at[id].bytes;
}

/* Takes the buffer's bytes. A cache that is empty, damaged or from another release is ignored. */
vc_status vc_layouts_load(vc_layout_book *book, vc_buffer *cache, vc_error *err);
/* Copies an entry's layout from the cache into the book. *id is VC_NO_ID if the cache has none. */
vc_status vc_layouts_recall(vc_layout_book *book, uint64_t key, size_t n_lemma, uint32_t *id,
                            vc_error *err);
/* Appends a cache of the book's entries, and releases the book. */
vc_status vc_layouts_save(vc_layout_book *book, vc_buffer *out, vc_error *err);
void vc_layouts_release(vc_layout_book *book);

#endif
