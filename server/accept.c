/* accept.c - see accept.h. */
#include "server/accept.h"
#include "server/headers.h"

#include <string.h>

enum { FULL_WEIGHT = 1000, N_PATTERNS = 3 };

typedef struct {
    int weight;  /* in thousandths */
    int pattern; /* the index of the pattern that gave it, or N_PATTERNS if none did */
} preference;

/* A weight that is not a number is ignored. */
static int weight_of(const char *item) {
    const char *text = http_item_parameter(item, "q=");
    if (!text || (*text != '0' && *text != '.'))
        return FULL_WEIGHT;
    text += strspn(text, "0");
    if (*text != '.')
        return 0;
    int weight = 0;
    for (int unit = FULL_WEIGHT / 10; unit > 0 && *++text >= '0' && *text <= '9'; unit /= 10)
        weight += unit * (*text - '0');
    return weight;
}

/* `patterns` go from the most specific to the least; the first that the header lists decides. */
static preference preference_for(const http_request *request, const char *header,
                                 const char *const patterns[N_PATTERNS]) {
    preference found = {0, N_PATTERNS};
    http_bytes list = http_header_list(request, header);
    for (const char *item = http_bytes_text(&list); *item; item = http_item_end(item, ",")) {
        item += strspn(item, ", \t");
        for (int i = 0; i < found.pattern; i++)
            if (patterns[i] && http_item_is(item, patterns[i]))
                found = (preference){weight_of(item), i};
    }
    http_bytes_release(&list);
    return found;
}

/* Of equal weights, a type that is named wins over one that a wildcard covers. */
static http_media choose_list_type(const http_request *request) {
    static const struct {
        http_media media;
        const char *patterns[N_PATTERNS];
    } offers[] = {
        {HTTP_MEDIA_JSON, {"application/json", "application/*", "*/*"}},
        {HTTP_MEDIA_TSV, {"text/tab-separated-values", "text/*", "*/*"}},
        {HTTP_MEDIA_CSV, {"text/csv", "text/*", "*/*"}},
    };
    http_media chosen = HTTP_MEDIA_JSON;
    preference best = {0, 0};
    for (size_t i = 0; i < sizeof offers / sizeof *offers; i++) {
        preference each = preference_for(request, "Accept", offers[i].patterns);
        if (each.weight > best.weight ||
            (each.weight == best.weight && each.pattern < best.pattern)) {
            best = each;
            chosen = offers[i].media;
        }
    }
    return chosen;
}

void http_accept_read(http_request *request) {
    static const char *const gzip_patterns[N_PATTERNS] = {"gzip", "x-gzip", "*"};
    static const char *const identity_patterns[N_PATTERNS] = {"identity", "*"};
    preference gzip = preference_for(request, "Accept-Encoding", gzip_patterns);
    preference identity = preference_for(request, "Accept-Encoding", identity_patterns);
    request->gzip_accepted = gzip.weight > 0 && gzip.weight >= identity.weight;
    request->gzip_required =
        gzip.weight > 0 && identity.weight == 0 && identity.pattern < N_PATTERNS;
    request->list_accepted = choose_list_type(request);
}
