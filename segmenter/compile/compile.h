/* compile.h - turns a store into the image of a layer. */
#ifndef VC_SEGMENTER_COMPILE_COMPILE_H
#define VC_SEGMENTER_COMPILE_COMPILE_H

#include "base/progress.h"
#include "lexicon/store.h"
#include "morph/grammar.h"
#include "segmenter/layer/counts.h"
#include "segmenter/layer/layer.h"

/* Appends the image of `store` to `image`. A NULL store gives the built-in lexicon, whose revision
 * is 0. A store that extends no other lexicon takes in the built-in entries too. */
vc_status vc_layer_compile(vc_store *store, const vc_progress *progress, vc_buffer *image,
                           vc_error *err);

/* Bounds on what the entries from word lists may come to, and so on the compiler's memory. */
typedef struct {
    size_t n_stems;      /* groups of forms: a few for a noun, dozens for a verb */
    size_t n_text_bytes; /* of their cells, and of the glosses that are joined from them */
} vc_compile_limits;

typedef struct {
    const vc_progress *progress; /* may be NULL */
    const vc_grammar *grammar;   /* or NULL, to read one */
    /* The path of an earlier image of the store, or NULL. Entries that it has are not inflected
     * again. The result is the same bytes, whatever that file holds. */
    const char *earlier_image;
    const vc_compile_limits *limits; /* or NULL. Passing one is VC_ERR_LIMIT. */
    const vc_counts *counts;         /* or NULL for the shipped model's */
} vc_compilation;

vc_status vc_layer_compile_with(vc_store *store, vc_compilation settings, vc_buffer *image,
                                vc_error *err);

#endif
