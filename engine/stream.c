/* stream.c - pooled cursors, and batches read as streams. See stream.h. */
#include "stream.h"

#include <stdlib.h>

#include "support.h"

struct vce_stream {
    vce_stream *next_idle;
    vce_relation relation;
    vce_steps batch; /* For a relation with no lazy form. */
    size_t n_delivered;
    size_t cursor_capacity;
    max_align_t cursor[];
};

bool vce_steps_grow(vce_steps *steps, size_t n_more) {
    if (n_more > SIZE_MAX - steps->n)
        return false;
    vce_step *items = vce_grow(steps->items, &steps->capacity, steps->n + n_more, sizeof *items);
    if (items)
        steps->items = items;
    return items != NULL;
}

static void destroy(vce_stream *stream) {
    free(stream->batch.items);
    free(stream);
}

static vce_stream *take(vce_stream_pool *pool, size_t cursor_size) {
    vce_stream *stream = pool->idle;
    if (stream) {
        pool->idle = stream->next_idle;
        if (stream->cursor_capacity >= cursor_size)
            return stream;
        destroy(stream);
    }
    if (cursor_size > SIZE_MAX - sizeof *stream)
        return NULL;
    stream = calloc(1, sizeof *stream + cursor_size);
    if (stream)
        stream->cursor_capacity = cursor_size;
    return stream;
}

static void give_back(vce_stream_pool *pool, vce_stream *stream) {
    stream->next_idle = pool->idle;
    pool->idle = stream;
}

vce_status vce_stream_open(vce_stream_pool *pool, vce_relation relation, void *environment,
                           vce_data data, vce_stream **out) {
    const vce_relation_ops *ops = relation.ops;
    vce_stream *stream = take(pool, ops->cursor_size);
    if (!stream)
        return VCE_ERR_MEMORY;
    stream->relation = relation;
    stream->batch.n = stream->n_delivered = 0;
    vce_status status = ops->start
                            ? ops->start(relation.context, environment, data, stream->cursor)
                            : ops->batch(relation.context, environment, data, &stream->batch);
    if (status == VCE_OK) {
        *out = stream;
        return VCE_OK;
    }
    give_back(pool, stream);
    return status == VCE_PENDING ? VCE_ERR_ARGUMENT : status;
}

vce_status vce_stream_next(vce_stream *stream, void *environment, vce_step *step) {
    const vce_relation_ops *ops = stream->relation.ops;
    if (ops->start) {
        *step = (vce_step){0, VCE_NONE, VCE_NONE};
        return ops->next(stream->relation.context, environment, stream->cursor, step);
    }
    if (stream->n_delivered == stream->batch.n)
        return VCE_END;
    *step = stream->batch.items[stream->n_delivered++];
    return VCE_OK;
}

void vce_stream_close(vce_stream_pool *pool, vce_stream *stream) {
    const vce_relation_ops *ops = stream->relation.ops;
    if (ops->start && ops->release)
        ops->release(stream->relation.context, stream->cursor);
    give_back(pool, stream);
}

void vce_stream_pool_clear(vce_stream_pool *pool) {
    while (pool->idle) {
        vce_stream *stream = pool->idle;
        pool->idle = stream->next_idle;
        destroy(stream);
    }
}
