/* settings.h - what the operator chose, on the command line and in the environment. */
#ifndef VC_SERVER_SETTINGS_H
#define VC_SERVER_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *host;
    const char *data;          /* NULL for the library's default folder */
    const char *allowed_hosts; /* separated by commas; NULL if none were given */
    const char *token;         /* NULL if there is none */
    size_t port, threads;
    bool read_only, cors;
    size_t max_text, max_upload, max_answer, max_memory; /* bytes */
    size_t max_connections, max_queue;
    size_t max_time, client_timeout; /* seconds */
} http_settings;

typedef enum { HTTP_SETTINGS_OK, HTTP_SETTINGS_HELP, HTTP_SETTINGS_WRONG } http_settings_result;

/* Prints the help, or what is wrong. Strings are borrowed from `argv` and the environment. */
http_settings_result http_settings_parse(int argc, char **argv, http_settings *out);

#endif
