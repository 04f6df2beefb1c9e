/* privacy.c - see privacy.h. */
#include "server/privacy.h"
#include "server/problem.h"
#include "server/routes.h"

#include <string.h>

static const char builtin[] = "builtin";

static bool is_builtin(const char *name) {
    return name && strcmp(name, builtin) == 0;
}

static bool default_is_builtin(vc_library *library) {
    vc_lexicon *lexicon = NULL;
    bool is = vc_lexicon_open(library, NULL, &lexicon, NULL) == VC_OK &&
              is_builtin(vc_lexicon_name(lexicon));
    vc_lexicon_close(lexicon);
    return is;
}

static bool refuse_host(http_request *request) {
    return http_refuse(
        request, 403, "Host",
        "Host \"%.80s\" is not this server's own, so it may use only the lexicon "
        "builtin, and no dictionary or text; if the name is yours, give it to --allow-host",
        request->authority);
}

bool http_may_read(http_call *call) {
    static const char *const private_routes[] = {"/v1/define", "/v1/dictionaries", "/v1/texts",
                                                 "/v1/search"};
    static const char lexicons[] = "/v1/lexicons";
    http_request *request = call->request;
    if (request->host_trusted)
        return true;
    for (size_t i = 0; i < sizeof private_routes / sizeof *private_routes; i++)
        if (strncmp(request->route->path, private_routes[i], strlen(private_routes[i])) == 0)
            return refuse_host(request);
    if (strncmp(request->route->path, lexicons, strlen(lexicons)) == 0)
        return is_builtin(request->captures[0]) || refuse_host(request);
    if (!request->route->fields) /* the other routes without fields open no lexicon */
        return true;
    const char *name = http_field_string(call, "lexicon");
    if (name)
        return is_builtin(name) || refuse_host(request);
    if (!default_is_builtin(request->service->library))
        return refuse_host(request);
    /* It is named, because the default may change before the handler opens it. */
    return json_object_set_new(call->fields, "lexicon", json_string(builtin)) == 0 ||
           http_refuse_memory(request);
}
