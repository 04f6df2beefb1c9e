/* prolog.c - looks at the first tags of a document. See prolog.h. */
#include "document/markup/prolog.h"

#include "document/markup/chunks.h"
#include <string.h>
#include <strings.h>

enum { MAX_PROLOG = 1 << 16 }; /* bytes before the first element */

/* `name` is that of the first element, or the one that the document type gives it. */
static vc_markup markup_of_root(const char *name, bool is_xml) {
    static const struct {
        const char *name;
        vc_markup markup;
    } roots[] = {{"TEI", VC_MARKUP_TEI},       {"TEI.2", VC_MARKUP_TEI},
                 {"teiCorpus", VC_MARKUP_TEI}, {"teiCorpus.2", VC_MARKUP_TEI},
                 {"html", VC_MARKUP_HTML},     {"meta", VC_MARKUP_HTML}};
    size_t length = strcspn(name, " \t\r\n/>[:");
    if (name[length] == ':') {
        name += length + 1;
        length = strcspn(name, " \t\r\n/>[");
    }
    for (size_t i = 0; i < VC_COUNT(roots); i++)
        if (strlen(roots[i].name) == length && strncasecmp(name, roots[i].name, length) == 0)
            return roots[i].markup;
    /* A part of a page. Plain e-texts have tags too, but begin with none of these. */
    static const char *const parts[] = {"head", "body",    "title",   "link", "script", "style",
                                        "div",  "article", "section", "main", "h1",     "table"};
    for (size_t i = 0; !is_xml && i < VC_COUNT(parts); i++)
        if (strlen(parts[i]) == length && strncasecmp(name, parts[i], length) == 0)
            return VC_MARKUP_HTML;
    return is_xml ? VC_MARKUP_TEI : VC_MARKUP_NONE;
}

vc_markup vc_tell_markup(const char *text, size_t n_bytes, bool last) {
    vc_chunker chunker = {.is_html = true};
    bool is_xml = false;
    last |= n_bytes > MAX_PROLOG;
    n_bytes = n_bytes > MAX_PROLOG ? MAX_PROLOG : n_bytes;
    for (size_t at = 0; (at += strspn(text + at, " \t\r\n")) < n_bytes;) {
        const char *next = text + at;
        if (*next != '<')
            return is_xml ? VC_MARKUP_TEI : VC_MARKUP_NONE;
        size_t n_name = strcspn(next, " \t\r\n>");
        if (next[1] != '!' && next[1] != '?' && (at + n_name < n_bytes || last))
            return markup_of_root(next + 1, is_xml);
        vc_chunk chunk;
        if (!vc_next_chunk(&chunker, next, n_bytes - at, last, &chunk))
            break;
        if (strncasecmp(next, "<!DOCTYPE", 9) == 0)
            return markup_of_root(next + 9 + strspn(next + 9, " \t\r\n"), is_xml);
        is_xml |= strncmp(next, "<?xml", 5) == 0;
        at += chunk.n_bytes;
    }
    return !last ? VC_MARKUP_AUTO : is_xml ? VC_MARKUP_TEI : VC_MARKUP_NONE;
}

static bool begins_with(const char *at, const char *end, const char *word) {
    return (size_t)(end - at) >= strlen(word) && strncasecmp(at, word, strlen(word)) == 0;
}

const char *vc_declared_encoding(const char *text, size_t n_bytes, size_t *length) {
    const char *end = text + n_bytes, *key = NULL; /* that names it in the present tag */
    for (const char *at = text; at < end; at++) {
        if (*at == '<' || *at == '>')
            key = begins_with(at, end, "<?xml")   ? "encoding"
                  : begins_with(at, end, "<meta") ? "charset"
                                                  : NULL;
        if (!key || !begins_with(at, end, key))
            continue;
        const char *name = at + strlen(key);
        while (name < end && *name && strchr(" =\"'", *name))
            name++;
        for (at = name; at<end && * at> ' ' && !strchr("\"';/>?", *at);)
            at++;
        *length = (size_t)(at - name);
        return at < end && at > name ? name : NULL;
    }
    return NULL;
}
