/* layer.h - one lexicon compiled for the machine: its aums, lemmas, counts and model. A layer
 * never changes, so threads may share it. */
#ifndef VC_SEGMENTER_LAYER_LAYER_H
#define VC_SEGMENTER_LAYER_LAYER_H

#include "base/buffer.h"
#include "lexicon/entry.h"
#include "lexicon/image.h"
#include <stdint.h>

enum { VC_MAX_LAYERS = 8 }; /* of one lexicon: itself and those that it extends */

typedef struct vc_layer vc_layer;

/* Names what an image of this revision must have been made from. */
uint64_t vc_layer_stamp(uint64_t revision);

/* Opens an image. VC_ERR_FORMAT if it is damaged, or was not made from this revision of its store
 * by this version of the code and of data/; VC_ERR_NOT_FOUND if it is missing. */
vc_status vc_layer_open(const char *path, uint64_t revision, vc_image_access access, vc_layer **out,
                        vc_error *err);
/* The same from memory. It takes the buffer's bytes, even on failure. */
vc_status vc_layer_adopt(vc_buffer *image, uint64_t revision, vc_layer **out, vc_error *err);
void vc_layer_close(vc_layer *layer);
bool vc_layer_is_intact(const vc_layer *layer); /* as vc_image_is_intact */

typedef struct {
    vc_entry entry;
    const char *headword;
    bool is_written; /* it is built in, or comes from a word list that gives its class */
    bool is_derived; /* it is a causative, desiderative or intensive of its headword */
} vc_listing;

typedef vc_status vc_listed_fn(void *context, const vc_listing *listing, vc_error *err);

/* Visits the entries that have this lemma or headword, however its nasals are spelled. */
vc_status vc_layer_entries(const vc_layer *layer, const char *lemma, vc_listed_fn *visit,
                           void *context, vc_error *err);

/* Appends JSON members, without braces: "bytes", "lemmas", "trained" and "aums", an array of
 * {name, forms, trie_nodes, shared_nodes, bytes}. */
void vc_layer_describe(const vc_layer *layer, vc_buffer *out);

#endif
