/* access.c - who may change a lexicon, and who may read one.
 *
 * With a token, whoever has it may write. Without, only a program on this machine that addressed
 * this server itself. Origin stops another site's page; Host stops one whose name was pointed at
 * loopback (DNS rebinding), and a proxy that passes its clients' Host on; the other headers give
 * away a proxy that does not. */
#include "server/access.h"
#include "server/headers.h"
#include "server/hosts.h"
#include "server/problem.h"

#include <string.h>
#include <strings.h>

/* Its time depends on the length of the guess alone. */
static bool is_token(const char *guess, const char *token) {
    size_t n_guess = strlen(guess), n_token = strlen(token);
    volatile unsigned difference = n_guess != n_token;
    for (size_t i = 0; i < n_guess; i++)
        difference |= (unsigned char)(guess[i] ^ token[i % n_token]);
    return difference == 0;
}

/* NULL if the request has none. */
static const char *bearer_token(const http_request *request) {
    static const char scheme[] = "Bearer ";
    const char *given = http_header(request, "Authorization");
    if (!given || strncasecmp(given, scheme, strlen(scheme)) != 0)
        return NULL;
    given += strlen(scheme);
    return given + strspn(given, " ");
}

static bool has_token(http_request *request, const char *token) {
    const char *given = bearer_token(request);
    if (!given)
        return http_refuse(request, 401, "Authorization",
                           "a change needs the header Authorization: Bearer TOKEN");
    return is_token(given, token) ||
           http_refuse(request, 401, "Authorization", "the bearer token is wrong");
}

/* The name of a header that proxies add, or NULL if the request has none. */
static const char *proxy_header(const http_request *request) {
    static const char *const names[] = {"Forwarded",         "Via",
                                        "X-Forwarded-For",   "X-Forwarded-Host",
                                        "X-Forwarded-Proto", "X-Real-IP"};
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        if (http_header(request, names[i]))
            return names[i];
    return NULL;
}

static bool refuse_stranger(http_request *request, const char *header, const char *reason) {
    return http_refuse(request, 403, header,
                       "%s %s; start the server with VICCHEDA_TOKEN set to allow such changes",
                       header, reason);
}

static bool is_local(http_request *request, const http_listener *listener) {
    static const char scheme[] = "http://";
    const char *origin = http_header(request, "Origin"), *proxy = proxy_header(request);
    if (!http_listener_is_named(listener, request->authority))
        return refuse_stranger(request, "Host", "is not this server's own");
    if (origin && (strncmp(origin, scheme, strlen(scheme)) != 0 ||
                   !http_listener_is_named(listener, origin + strlen(scheme))))
        return refuse_stranger(request, "Origin", "is not this server's own");
    return !proxy || refuse_stranger(request, proxy, "shows that a proxy sent this");
}

bool http_is_trusted_reader(const http_request *request, const http_listener *listener) {
    const http_settings *settings = &request->service->settings;
    const char *given = settings->token ? bearer_token(request) : NULL;
    return (given && is_token(given, settings->token)) ||
           http_host_is_trusted(settings, listener, request->authority,
                                proxy_header(request) != NULL);
}

bool http_may_write(http_request *request, const http_listener *listener) {
    const http_settings *settings = &request->service->settings;
    if (settings->read_only)
        return http_refuse(request, 403, NULL, "this server is read-only (--read-only)");
    if (settings->token)
        return has_token(request, settings->token);
    if (!listener->loopback)
        return http_refuse(request, 403, NULL,
                           "this server listens beyond loopback, so it allows changes only if it "
                           "is started with VICCHEDA_TOKEN set");
    return is_local(request, listener);
}
