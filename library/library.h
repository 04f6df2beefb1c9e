/* library.h - the insides of a vc_library: the layers and lexicons that it has open.
 *
 * Invariant: `mutex` is held only to search and change the two lists, never across a system call
 * that may be slow or a compilation. So no lexicon waits for another. */
#ifndef VC_LIBRARY_LIBRARY_H
#define VC_LIBRARY_LIBRARY_H

#include "library/folder.h"
#include "library/lexicons/lexicon.h"
#include <pthread.h>

typedef struct vc_shared_layer vc_shared_layer;

/* Past this many, the lexicon that was opened longest ago is forgotten. */
enum { VC_MAX_CACHED = 64 };

struct vc_library {
    char *folder;

    pthread_mutex_t mutex;
    pthread_cond_t loaded;             /* a layer has finished loading */
    vc_shared_layer *layers;           /* a list of all that are in use or loading */
    vc_lexicon *cached[VC_MAX_CACHED]; /* latest first; each holds a reference */
    size_t n_cached;

    pthread_mutex_t grammar_mutex;
    vc_grammar *grammar;
};

vc_status vc_library_grammar(vc_library *library, const vc_grammar **out, vc_error *err);
/* Drops a lexicon from the cache, or all if `name` is NULL. Those who have it open keep it. */
void vc_library_forget(vc_library *library, const char *name);
/* The layer that is the lexicon's own. */
const vc_shared_layer *vc_lexicon_top(const vc_lexicon *lexicon);

#endif
