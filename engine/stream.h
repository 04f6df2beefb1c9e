/* stream.h - one way to read a relation, whichever of the three forms it has.
 *
 * Invariant: a closed stream waits in its pool with its cursor and buffer, so a warm pool
 * allocates nothing. An open stream never moves. */
#ifndef VCE_STREAM_H
#define VCE_STREAM_H

#include "viccheda-engine.h"

typedef struct vce_stream vce_stream;

typedef struct vce_stream_pool {
    vce_stream *idle;
} vce_stream_pool;

/* VCE_OK with *out to close, VCE_END if the stream is known to be empty, or a failure.
 * The relation must have `start` or `batch`; the lazy form is preferred. */
vce_status vce_stream_open(vce_stream_pool *pool, vce_relation relation, void *environment,
                           vce_data data, vce_stream **out);
vce_status vce_stream_next(vce_stream *stream, void *environment, vce_step *step);
void vce_stream_close(vce_stream_pool *pool, vce_stream *stream);
void vce_stream_pool_clear(vce_stream_pool *pool);

#endif
