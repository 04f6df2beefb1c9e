/* inflector.h - runs the grammar on an entry, and writes down the result as a layout.
 *
 * An entry's forms are parted into groups that are likely to share a stem (one lemma, tense and
 * voice); the stem is simply their common prefix. Groups with the same suffixes and tags are one
 * paradigm, and have one signature. */
#ifndef VC_SEGMENTER_COMPILE_INFLECTOR_H
#define VC_SEGMENTER_COMPILE_INFLECTOR_H

#include "morph/sandhi/sandhi.h"
#include "segmenter/compile/layouts.h"

typedef struct vc_inflector vc_inflector;

/* Borrows its arguments. NULL if memory ran out. */
vc_inflector *vc_inflector_new(const vc_grammar *grammar, const vc_sandhi *sandhi,
                               vc_layout_book *book);
void vc_inflector_free(vc_inflector *inflector);

/* Adds the entry to the book, and gives its layout. The grammar runs unless the cache has one. */
vc_status vc_inflector_layout(vc_inflector *inflector, const vc_entry *entry, vc_reach reach,
                              uint32_t *layout, vc_error *err);

/* The sandhi ending of a word, or of the last part of one, and how many phonemes come before it.
 * VC_NO_ENDING if no word can be spelled so. */
unsigned vc_ending_of(const vc_sandhi *sandhi, const char *text, size_t n_phonemes, bool is_whole,
                      size_t *n_body);

#endif
