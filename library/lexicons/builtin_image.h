/* builtin_image.h - finding the built-in lexicon's image, which the build compiles.
 *
 * It is looked for relative to the code that is running, so a build tree and a moved installation
 * work with nothing set. An image from other code or data is refused as it opens, and skipped. */
#ifndef VC_LIBRARY_LEXICONS_BUILTIN_IMAGE_H
#define VC_LIBRARY_LEXICONS_BUILTIN_IMAGE_H

#include "segmenter/layer/layer.h"

/* If no image is found, compiles one into memory. */
vc_status vc_builtin_layer(vc_layer **out, vc_error *err);

#endif
