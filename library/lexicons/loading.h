/* loading.h - getting a lexicon's layer from its image, or compiling it if that will not do. */
#ifndef VC_LIBRARY_LEXICONS_LOADING_H
#define VC_LIBRARY_LEXICONS_LOADING_H

#include "base/progress.h"
#include "library/corrections/loaded.h"
#include "library/folder.h"
#include "segmenter/layer/layer.h"

/* How a library loads its lexicons, and whom it tells when that takes long. */
typedef struct {
    vc_image_access access;
    vc_progress progress;
    vc_listener listener;
} vc_loading;

/* How long to wait while another thread or process compiles the same image. */
enum { VC_IMAGE_TIMEOUT_S = 600 };

typedef struct {
    vc_layer *layer;
    vc_name base; /* "" if it extends none */
    uint64_t revision;
    vc_loaded_corrections corrections;
} vc_loaded;

/* Loads a lexicon that has a store. An image that it had to compile is saved, if it can be.
 * `earlier` is as for vc_corrections_load. Even on failure, *out has what must be released. */
vc_status vc_load_stored(const vc_loading *loading, const char *folder, const char *name,
                         vc_settled_corrections *earlier, vc_loaded *out, vc_error *err);

/* Loads the built-in lexicon, whose image the build compiles. It is looked for relative to the code
 * that is running, so a build tree and a moved installation work with nothing set. If no sound one
 * is found, it is compiled into memory. */
vc_status vc_load_builtin(const vc_loading *loading, vc_loaded *out, vc_error *err);

#endif
