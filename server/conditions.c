/* conditions.c - see conditions.h. The tags have these forms:
 *
 *   "REVISION"                  the description of a user's lexicon, and the answer to a write
 *   "REVISION-SIZE-CRC[-gzip]"  entries, and the description of builtin
 *   W/"SIZE-CRC"                any other answer, compressed or not */
#include "server/conditions.h"
#include "server/headers.h"
#include "server/problem.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

void http_tag_write(const http_request *request, char out[HTTP_TAG_SIZE]) {
    const http_answer *answer = &request->answer;
    const char *coding = answer->packed && request->gzip_accepted ? "-gzip" : "";
    if (!*request->revision)
        snprintf(out, HTTP_TAG_SIZE, "W/\"%zx-%08" PRIx32 "\"", answer->n_bytes,
                 http_answer_checksum(answer));
    else if (request->revision_is_tag)
        snprintf(out, HTTP_TAG_SIZE, "\"%s%s\"", request->revision, coding);
    else
        snprintf(out, HTTP_TAG_SIZE, "\"%s-%zx-%08" PRIx32 "%s\"", request->revision,
                 answer->n_bytes, http_answer_checksum(answer), coding);
}

/* ---- Lists of tags ---- */

typedef struct {
    const char *text; /* between the quotes */
    size_t n_bytes;
    bool weak;
} entity_tag;

/* Moves *at past the next tag. False at the list's end, where **at is NUL, or at what is no tag. */
static bool next_tag(const char **at, entity_tag *out) {
    *at += strspn(*at, ", \t");
    bool weak = strncmp(*at, "W/", 2) == 0;
    const char *opening = *at + (weak ? 2 : 0);
    const char *closing = *opening == '"' ? strchr(opening + 1, '"') : NULL;
    if (!closing)
        return false;
    *out = (entity_tag){opening + 1, (size_t)(closing - opening - 1), weak};
    *at = closing + 1;
    return true;
}

static bool is_wildcard(const char *list) {
    return *list == '*' && !list[1 + strspn(list + 1, " \t")];
}

bool http_tag_is_known(const http_request *request, const char *tag) {
    entity_tag own = {"", 0, false}, each;
    next_tag(&tag, &own);
    http_bytes list = http_header_list(request, "If-None-Match");
    const char *at = http_bytes_text(&list);
    bool known = is_wildcard(at);
    while (!known && next_tag(&at, &each))
        known = each.n_bytes == own.n_bytes && memcmp(each.text, own.text, own.n_bytes) == 0;
    http_bytes_release(&list);
    return known;
}

/* ---- Conditions on writes ---- */

static bool has_revision(const entity_tag *tag) {
    size_t n_digits = strspn(tag->text, "0123456789abcdef");
    return n_digits == HTTP_REVISION_SIZE - 1 &&
           (n_digits == tag->n_bytes || tag->text[n_digits] == '-');
}

/* A list with none of the server's tags becomes ",", which matches no revision. False if `list` is
 * malformed. */
static bool list_revisions(const char *list, bool weak_too, http_bytes *out) {
    if (is_wildcard(list)) {
        http_bytes_printf(out, "*");
        return true;
    }
    http_bytes_printf(out, ",");
    for (entity_tag tag; next_tag(&list, &tag);)
        if (has_revision(&tag) && (weak_too || !tag.weak))
            http_bytes_printf(out, "%.*s,", HTTP_REVISION_SIZE - 1, tag.text);
    return !*list;
}

static bool read_condition(http_request *request, const char *header, bool negated,
                           http_bytes *out) {
    if (!http_header(request, header))
        return true;
    http_bytes list = http_header_list(request, header);
    bool well_formed = list_revisions(http_bytes_text(&list), negated, out);
    /* By the RFC, a malformed If-Match is false. A malformed If-None-Match would be true, but the
     * client meant to guard its change, so that is refused too. */
    if (list.failed || out->failed)
        http_refuse_memory(request);
    else if (!well_formed)
        http_refuse(request, negated ? 400 : 412, header,
                    "%s: expected * or entity tags in double quotes, not %.80s", header,
                    http_bytes_text(&list));
    http_bytes_release(&list);
    return request->status == 0;
}

bool http_conditions_read(http_request *request) {
    return read_condition(request, "If-Match", false, &request->if_match) &&
           read_condition(request, "If-None-Match", true, &request->if_none_match);
}

void http_conditions_release(http_request *request) {
    http_bytes_release(&request->if_match);
    http_bytes_release(&request->if_none_match);
}
