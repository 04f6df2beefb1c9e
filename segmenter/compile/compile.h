/* compile.h - turns a store into the image of a layer. */
#ifndef VC_SEGMENTER_COMPILE_COMPILE_H
#define VC_SEGMENTER_COMPILE_COMPILE_H

#include "base/progress.h"
#include "lexicon/store.h"
#include "segmenter/layer/layer.h"

/* Appends the image of `store` to `image`. A NULL store gives the built-in lexicon, whose revision
 * is 0. A store that extends no other lexicon takes in the built-in entries too. */
vc_status vc_layer_compile(vc_store *store, const vc_progress *progress, vc_buffer *image,
                           vc_error *err);

#endif
