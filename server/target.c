/* target.c - see target.h. */
#include "server/target.h"
#include "server/headers.h"
#include "server/problem.h"

#include <microhttpd.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"
#define NAME_BYTES DIGITS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-._~%!$&'()*+,;="

size_t http_host_length(const char *authority) {
    if (*authority != '[')
        return strspn(authority, NAME_BYTES);
    size_t n_inside = strspn(authority + 1, NAME_BYTES ":");
    return n_inside > 0 && authority[n_inside + 1] == ']' ? n_inside + 2 : 0;
}

static bool keep_authority(http_request *request, const char *text, size_t n_bytes) {
    if (n_bytes >= sizeof request->authority)
        return false;
    memcpy(request->authority, text, n_bytes);
    request->authority[n_bytes] = '\0';
    const char *rest = request->authority + http_host_length(request->authority);
    if (rest == request->authority)
        return false;
    return *rest == ':' ? !rest[1 + strspn(rest + 1, DIGITS)] : !*rest;
}

static bool read_host(http_request *request, const char *version) {
    const char *host = http_header(request, "Host");
    if (!host)
        return strcmp(version, MHD_HTTP_VERSION_1_0) == 0 ||
               http_refuse(request, 400, "Host", "Host: HTTP/1.1 requires this header");
    if (http_header_count(request, "Host") > 1)
        return http_refuse(request, 400, "Host", "Host: given more than once");
    size_t n_bytes = strlen(host);
    while (n_bytes > 0 && strchr(" \t", host[n_bytes - 1]))
        n_bytes--;
    return keep_authority(request, host, n_bytes) ||
           http_refuse(request, 400, "Host", "Host: expected HOST or HOST:PORT, not \"%.80s\"",
                       host);
}

/* NULL unless the target is absolute. */
static const char *after_scheme(const char *target) {
    static const char *const schemes[] = {"http://", "https://"};
    for (size_t i = 0; i < sizeof schemes / sizeof *schemes; i++)
        if (strncasecmp(target, schemes[i], strlen(schemes[i])) == 0)
            return target + strlen(schemes[i]);
    return NULL;
}

const char *http_target_read(http_request *request, const char *target, const char *version) {
    if (!read_host(request, version))
        return NULL;
    const char *authority = after_scheme(target);
    if (!authority)
        return target;
    size_t n_bytes = strcspn(authority, "/");
    if (keep_authority(request, authority, n_bytes))
        return authority[n_bytes] ? authority + n_bytes : "/";
    http_refuse(request, 400, NULL,
                "the request's target: expected HOST or HOST:PORT after the scheme");
    return NULL;
}
