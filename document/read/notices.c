/* notices.c - a reader's queue of notices. See notices.h. */
#include "document/read/notices.h"

enum { MAX_LIMITED = 20 };

vc_status vc_notices_add(vc_notices *notices, size_t line, const char *text, vc_error *err) {
    vc_error whole; /* whose message is valid UTF-8, whatever the name is */
    vc_error_set(&whole, VC_OK, "%.255s%sline %zu: %s", notices->name ? notices->name : "",
                 notices->name ? ", " : "", line, text);
    const char *copy = vc_arena_string(&notices->strings, whole.message, strlen(whole.message));
    if (!copy || !VC_PUSH(notices->queued, copy))
        return vc_fail_memory(err);
    vc_buffer_printf(&notices->of_passage, "%s%s", notices->of_passage.n_bytes ? "; " : "", text);
    return vc_buffer_status(&notices->of_passage, err);
}

vc_status vc_notices_add_limited(vc_notices *notices, size_t line, const char *text,
                                 vc_error *err) {
    if (notices->n_limited > MAX_LIMITED)
        return VC_OK;
    if (notices->n_limited++ == MAX_LIMITED)
        text = "the lines go on mixing schemes; there will be no more notices about that";
    return vc_notices_add(notices, line, text, err);
}

const char *vc_notices_take(vc_notices *notices) {
    return notices->n_taken < notices->queued.n ? notices->queued.at[notices->n_taken++] : NULL;
}

void vc_notices_release(vc_notices *notices) {
    vc_buffer_release(&notices->of_passage);
    VC_VEC_FREE(notices->queued);
    vc_arena_release(&notices->strings);
}
