/* transliterate.c - a passage in another scheme, with its line endings kept. */
#include "document/transliterate.h"
#include "text/transliterate.h"

/* Puts back the ending that each line had, in place of the line feeds from `start` on. */
static void restore_endings(const vc_passage *passage, size_t start, vc_buffer *out) {
    vc_buffer joined = {0};
    vc_buffer_append(&joined, vc_buffer_data(out) + start, out->n_bytes - start);
    vc_buffer_truncate(out, start);
    const char *text = vc_buffer_data(&joined), *end = text + joined.n_bytes;
    for (size_t i = 0; i + 1 < passage->n_lines; i++) {
        const char *feed = memchr(text, '\n', (size_t)(end - text));
        if (!feed)
            break;
        vc_buffer_append(out, text, (size_t)(feed - text));
        vc_buffer_puts(out, passage->lines[i].ending);
        text = feed + 1;
    }
    vc_buffer_append(out, text, (size_t)(end - text));
    out->failed |= joined.failed;
    vc_buffer_release(&joined);
}

vc_status vc_transliterate_passage(const vc_options *options, const vc_passage *passage,
                                   vc_buffer *out, vc_error *err) {
    vc_scheme to;
    size_t start = out->n_bytes;
    VC_TRY(vc_scheme_target(options->to, passage->scheme, &to, err));
    VC_TRY(vc_transliterate_text(passage->scheme, to, passage->text, passage->n_bytes, out, err));
    if (passage->n_lines > 1)
        restore_endings(passage, start, out);
    vc_buffer_puts(out, passage->lines[passage->n_lines - 1].ending);
    return vc_buffer_status(out, err);
}
