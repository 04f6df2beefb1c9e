/* plain.c - finds the end of a line. See plain.h. */
#include "document/read/plain.h"

vc_status vc_plain_read(vc_plain_text *plain, vc_input *input, vc_line_queue *queue,
                        vc_error *err) {
    const char *text = vc_input_at(input, input->n_used);
    size_t n_left = vc_input_end(input) - input->n_used, n_bytes = plain->n_searched;
    while ((n_bytes += strcspn(text + n_bytes, "\r\n")) < n_left && text[n_bytes] == '\0')
        n_bytes++;
    plain->n_searched = n_bytes;
    if (n_bytes > (size_t)VC_MAX_LINE_MIB << 20) {
        vc_error_set(err, VC_ERR_LIMIT, "is longer than the limit of %d MiB", VC_MAX_LINE_MIB);
        return vc_input_place(input, plain->n_lines + 1, 0, err);
    }
    bool no_more = input->ended || input->failed;
    if (n_bytes == n_left ? !input->ended || n_left == 0
                          : text[n_bytes] == '\r' && n_bytes + 1 == n_left && !no_more)
        return VC_OK;
    vc_queued_line line = {
        .shown = {.number = ++plain->n_lines, .text = text, .n_bytes = n_bytes, .ending = ""},
        .is_broken = vc_ends_in_broken_word(text, n_bytes)};
    if (n_bytes < n_left)
        line.shown.ending = text[n_bytes] == '\n'       ? "\n"
                            : text[n_bytes + 1] == '\n' ? "\r\n"
                                                        : "\r";
    input->n_used += n_bytes + strlen(line.shown.ending);
    plain->n_searched = 0;
    return vc_line_queue_add(queue, &line, err);
}
