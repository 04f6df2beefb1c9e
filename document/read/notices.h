/* notices.h - what a reader has to tell the user, kept until it is asked for.
 *
 * Invariant: their number is bounded, so a caller that never asks loses no memory by it. */
#ifndef VC_DOCUMENT_READ_NOTICES_H
#define VC_DOCUMENT_READ_NOTICES_H

#include "base/arena.h"
#include "base/buffer.h"
#include "base/vec.h"

/* Set `name`, which is borrowed and may be NULL, and zero the rest. */
typedef struct {
    const char *name;
    vc_buffer of_passage;        /* those added since it was emptied, without their places */
    VC_VEC(const char *) queued; /* each begins with the name and the line */
    size_t n_taken, n_limited;
    vc_arena strings;
} vc_notices;

/* For a kind of notice that the caller gives only once. */
vc_status vc_notices_add(vc_notices *notices, size_t line, const char *text, vc_error *err);
/* For notices about the scheme, which any line may have. After 20, one more says that the rest
 * are left out. */
vc_status vc_notices_add_limited(vc_notices *notices, size_t line, const char *text, vc_error *err);
/* The oldest that has not been taken, or NULL. It lives until the release. */
const char *vc_notices_take(vc_notices *notices);
void vc_notices_release(vc_notices *notices);

#endif
