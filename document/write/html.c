/* html.c - a page's head, and escaping. See html.h. */
#include "document/write/html.h"
#include "base/table.h"
#include "library/report/printable.h"

void vc_html_text(const char *text, size_t n_bytes, vc_buffer *out) {
    size_t n_done = 0;
    for (size_t i = 0; i < n_bytes; i++) {
        const char *entity = text[i] == '&'   ? "&amp;"
                             : text[i] == '<' ? "&lt;"
                             : text[i] == '>' ? "&gt;"
                             : text[i] == '"' ? "&quot;"
                                              : NULL;
        if (!entity)
            continue;
        vc_write_printable(text + n_done, i - n_done, true, out);
        vc_buffer_puts(out, entity);
        n_done = i + 1;
    }
    vc_write_printable(text + n_done, n_bytes - n_done, true, out);
}

void vc_html_wrap(const char *before, const char *text, const char *after, vc_buffer *out) {
    vc_buffer_puts(out, before);
    vc_html_text(text, strlen(text), out);
    vc_buffer_puts(out, after);
}

void vc_html_begin(const char *title, const char *kind, vc_buffer *out) {
    bool has_title = title && *title;
    vc_buffer_puts(out,
                   "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                   "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n");
    vc_html_wrap("<title>", has_title ? title : kind, "</title>\n<style>\n", out);
    vc_buffer_puts(out, vc_data_file("handout/style.css")->bytes);
    vc_buffer_puts(out, "</style>\n</head>\n<body>\n");
    if (has_title)
        vc_html_wrap("<h1>", title, "</h1>\n", out);
}
