/* shared_grammar.h - one grammar for all threads, parsed when it is first needed. Segmenting never
 * needs it, so most runs do not pay for the parsing. */
#ifndef VC_LIBRARY_SHARED_GRAMMAR_H
#define VC_LIBRARY_SHARED_GRAMMAR_H

#include "morph/grammar.h"
#include <pthread.h>

/* Initialise with `{.mutex = PTHREAD_MUTEX_INITIALIZER}`. */
typedef struct {
    pthread_mutex_t mutex;
    vc_grammar *parsed; /* NULL until first use */
} vc_shared_grammar;

/* *out lives until vc_shared_grammar_release. */
vc_status vc_shared_grammar_get(vc_shared_grammar *shared, const vc_grammar **out, vc_error *err);
void vc_shared_grammar_release(vc_shared_grammar *shared);

#endif
