/* files.c - the reader page and the OpenAPI document.
 *
 * Invariant: only what the build embedded is served. No path of a client's reaches the disk. */
#include "base/file.h"
#include "server/problem.h"
#include "server/routes.h"

#include <string.h>

extern const vc_file http_page_files[], http_api_files[];

static const struct {
    const char *suffix, *type;
} types[] = {
    {".html", "text/html; charset=utf-8"},
    {".js", "text/javascript; charset=utf-8"},
    {".css", "text/css; charset=utf-8"},
    {".json", "application/json"},
    {".svg", "image/svg+xml"},
    {".png", "image/png"},
    {".txt", "text/plain; charset=utf-8"},
};

static const char *type_of(const char *name) {
    const char *suffix = strrchr(name, '.');
    for (size_t i = 0; suffix && i < sizeof types / sizeof *types; i++)
        if (strcmp(suffix, types[i].suffix) == 0)
            return types[i].type;
    return "application/octet-stream";
}

static void answer_file(http_request *request, const vc_file *file, const char *name) {
    while (file->name && strcmp(file->name, name) != 0)
        file++;
    if (!file->name)
        http_refuse(request, 404, NULL, "the page has no file \"%.100s\"", name);
    else if (!http_answer_append(&request->answer, file->bytes, file->n_bytes))
        http_refuse_memory(request);
    else
        http_request_finish(request, 200, type_of(name));
}

void http_page(http_call *call) {
    const char *name = call->request->captures[0];
    answer_file(call->request, http_page_files, name ? name : "index.html");
}

void http_openapi(http_call *call) {
    answer_file(call->request, http_api_files, "openapi.json");
}
