/* settings.c - the flags of `viccheda serve`. One table gives the parser and the help. */
#include "server/settings.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define MIB ((size_t)1 << 20)
#define AT(member) offsetof(http_settings, member)

enum { MAX_THREADS = 1024, MAX_COUNT = 1000000, DAY = 86400 };

typedef enum { SWITCH, STRING, HOSTS, NUMBER, SIZE } flag_kind;

typedef struct {
    const char *name, *value;
    flag_kind kind;
    size_t offset;
    size_t least, most;
    const char *help;
} flag;

static const flag flags[] = {
    {"--host", "HOST", STRING, AT(host), 0, 0, "the address to listen on (127.0.0.1)"},
    {"--port", "PORT", NUMBER, AT(port), 0, 65535, "0 picks a free one (8108)"},
    {"--data", "DIR", STRING, AT(data), 0, 0, "the folder of lexicons ($VICCHEDA_DATA)"},
    {"--threads", "N", NUMBER, AT(threads), 1, MAX_THREADS,
     "workers for short requests (one a core)"},
    {"--read-only", "", SWITCH, AT(read_only), 0, 0, "refuse every change to a lexicon or a text"},
    {"--cors", "", SWITCH, AT(cors), 0, 0, "let pages of any site use the reading routes"},
    {"--allow-host", "NAMES", HOSTS, AT(allowed_hosts), 0, 0,
     "the server's public names, separated by commas"},
    {"--max-text", "SIZE", SIZE, AT(max_text), 1, 256 * MIB, "text in one request (4M)"},
    {"--max-upload", "SIZE", SIZE, AT(max_upload), 1, 1024 * MIB, "a word list (64M)"},
    {"--max-answer", "SIZE", SIZE, AT(max_answer), 1, 2048 * MIB, "one answer, unpacked (1G)"},
    {"--max-memory", "SIZE", SIZE, AT(max_memory), 1, 2048 * MIB,
     "all requests at once: bodies, work, answers (256M)"},
    {"--max-connections", "N", NUMBER, AT(max_connections), 1, MAX_COUNT,
     "open connections (1024)"},
    {"--max-queue", "N", NUMBER, AT(max_queue), 1, MAX_COUNT,
     "short requests that wait for a worker (256)"},
    {"--max-time", "SECONDS", NUMBER, AT(max_time), 1, DAY,
     "waiting and work for one request (300)"},
    {"--client-timeout", "SECONDS", NUMBER, AT(client_timeout), 1, DAY,
     "patience with an idle or slow client (30)"},
};

enum { N_FLAGS = sizeof flags / sizeof *flags };

static void print_help(void) {
    puts("usage: viccheda serve [OPTION]...\n\n"
         "Serves the reader page and the HTTP API, which /openapi.json describes.\n");
    for (size_t i = 0; i < N_FLAGS; i++)
        printf("  %s %-*s %s\n", flags[i].name, 25 - (int)strlen(flags[i].name), flags[i].value,
               flags[i].help);
    puts("\nA SIZE is in bytes, or ends in K, M or G.\n"
         "With VICCHEDA_TOKEN set, a change to a lexicon needs that bearer token. Without it,\n"
         "changes are allowed only on loopback, and not from other sites or through a proxy.");
}

static bool parse_number(const flag *which, const char *text, size_t *out) {
    static const char units[] = "KMG";
    size_t n_digits = strspn(text, "0123456789");
    const char *unit = text[n_digits] ? strchr(units, text[n_digits]) : NULL;
    unsigned shift = unit && which->kind == SIZE ? 10 * (unsigned)(unit - units + 1) : 0;
    unsigned long long number = strtoull(text, NULL, 10);
    if (n_digits == 0 || text[n_digits + (shift > 0)] || number > which->most >> shift)
        return false;
    *out = (size_t)number << shift;
    return *out >= which->least;
}

static bool set_hosts(const flag *which, const char *value, const char **member) {
    static const char allowed[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._,";
    if (*member || (value[strspn(value, allowed)] && strcmp(value, "*") != 0)) {
        fprintf(stderr,
                "viccheda serve: %s: expected one list of names without scheme or port, such as "
                "a.example,b.example, or * for any; not %s\"%s\"\n",
                which->name, *member ? "a second list, " : "", value);
        return false;
    }
    *member = value;
    return true;
}

static bool set_flag(const flag *which, const char *value, http_settings *settings) {
    void *member = (char *)settings + which->offset;
    if (which->kind == SWITCH && !value) {
        *(bool *)member = true;
    } else if (which->kind == SWITCH) {
        fprintf(stderr, "viccheda serve: %s takes no value\n", which->name);
        return false;
    } else if (!value || !*value) {
        fprintf(stderr, "viccheda serve: %s needs a value: %s\n", which->name, which->value);
        return false;
    } else if (which->kind == STRING) {
        *(const char **)member = value;
    } else if (which->kind == HOSTS) {
        return set_hosts(which, value, member);
    } else if (!parse_number(which, value, member)) {
        fprintf(stderr, "viccheda serve: %s: expected a %s from %zu to %zu, not \"%s\"\n",
                which->name, which->kind == SIZE ? "size" : "whole number", which->least,
                which->most, value);
        return false;
    }
    return true;
}

static const flag *find_flag(const char *name, size_t n_bytes) {
    for (size_t i = 0; i < N_FLAGS; i++)
        if (strlen(flags[i].name) == n_bytes && memcmp(flags[i].name, name, n_bytes) == 0)
            return &flags[i];
    return NULL;
}

static http_settings defaults(void) {
    long n_cores = sysconf(_SC_NPROCESSORS_ONLN);
    const char *token = getenv("VICCHEDA_TOKEN");
    return (http_settings){.host = "127.0.0.1",
                           .port = 8108,
                           .token = token && *token ? token : NULL,
                           .threads = n_cores > 0 ? (size_t)n_cores : 1,
                           .max_text = 4 * MIB,
                           .max_upload = 64 * MIB,
                           .max_answer = 1024 * MIB,
                           .max_memory = 256 * MIB,
                           .max_connections = 1024,
                           .max_queue = 256,
                           .max_time = 300,
                           .client_timeout = 30};
}

http_settings_result http_settings_parse(int argc, char **argv, http_settings *out) {
    *out = defaults();
    for (int i = 1; i < argc; i++) {
        if (strcmp(argv[i], "--help") == 0 || strcmp(argv[i], "-h") == 0) {
            print_help();
            return HTTP_SETTINGS_HELP;
        }
        size_t n_name = strcspn(argv[i], "=");
        const flag *which = find_flag(argv[i], n_name);
        if (!which) {
            fprintf(stderr, "viccheda serve: unknown option \"%s\"; try viccheda serve --help\n",
                    argv[i]);
            return HTTP_SETTINGS_WRONG;
        }
        const char *value = argv[i][n_name] ? argv[i] + n_name + 1 : NULL;
        if (!value && which->kind != SWITCH && i + 1 < argc)
            value = argv[++i];
        if (!set_flag(which, value, out))
            return HTTP_SETTINGS_WRONG;
    }
    return HTTP_SETTINGS_OK;
}
