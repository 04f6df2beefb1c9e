/* stardict_text.c - plain text, JSON and HTML. See stardict_text.h. */
#include "library/dictionaries/stardict_text.h"
#include "base/list.h"

#include <jansson.h>
#include <libxml/HTMLparser.h>
#include <pthread.h>

static void put_string(vc_article *out, const char *text) {
    vc_article_put(out, text, strlen(text));
}

static void put_lines(const char *text, size_t n_bytes, vc_article *out) {
    for (size_t start = 0, at = 0; at <= n_bytes; at++) {
        if (at < n_bytes && text[at] != '\n' && text[at] != '\r')
            continue;
        vc_article_put(out, text + start, at - start);
        vc_article_break(out, VC_BREAK_SENSE);
        start = at + 1;
    }
}

/* ---- JSON ---- */

static bool is_strings(const json_t *value) {
    for (size_t i = 0; i < json_array_size(value); i++)
        if (!json_is_string(json_array_get(value, i)))
            return false;
    return json_is_array(value) || json_is_string(value);
}

/* False, with nothing put, unless the text is an object of strings and arrays of strings. */
static bool put_json(const char *text, size_t n_bytes, vc_article *out) {
    if (n_bytes == 0 || *text != '{')
        return false;
    json_t *object = json_loadb(text, n_bytes, JSON_REJECT_DUPLICATES, NULL), *value = NULL;
    const char *key = NULL;
    bool is_flat = json_object_size(object) > 0;
    json_object_foreach(object, key, value) is_flat &= is_strings(value);
    out->role = VC_ROLE_LABEL;
    json_t *shown = is_flat ? object : NULL;
    json_object_foreach(shown, key, value) {
        const json_t *first = json_is_array(value) ? json_array_get(value, 0) : value;
        if (json_string_length(first) == 0 && json_array_size(value) <= 1)
            continue;
        vc_article_break(out, VC_BREAK_SENSE);
        put_string(out, key);
        put_string(out, " — "); /* a colon would look like a visarga */
        put_string(out, json_is_string(value) ? json_string_value(value) : "");
        for (size_t i = 0; i < json_array_size(value); i++) {
            put_string(out, i ? ", " : "");
            put_string(out, json_string_value(json_array_get(value, i)));
        }
    }
    out->role = VC_ROLE_PROSE;
    json_decref(object);
    return is_flat;
}

/* ---- HTML ---- */

typedef struct {
    vc_article *out;
    size_t n_hidden, n_bold, n_italic; /* open elements of each kind */
} html_state;

static bool is_one_of(const xmlChar *name, const char *names) {
    return vc_has_item(names, (const char *)name);
}

static void count_open(size_t *n_open, bool opens) {
    if (opens)
        ++*n_open;
    else if (*n_open > 0)
        --*n_open;
}

static void cross_tag(html_state *state, const xmlChar *name, bool opens) {
    if (is_one_of(name, "script style title "))
        count_open(&state->n_hidden, opens);
    else if (is_one_of(name, "b strong k h1 h2 h3 h4 "))
        count_open(&state->n_bold, opens);
    else if (is_one_of(name, "i em abr "))
        count_open(&state->n_italic, opens);
    if (is_one_of(name, "br p div li dt dd tr hr h1 h2 h3 h4 h5 h6 blockquote pre ol ul k def "))
        vc_article_break(state->out, VC_BREAK_SENSE);
    else if (is_one_of(name, "td th "))
        vc_article_break(state->out, VC_BREAK_SPACE);
}

static void on_start(void *state, const xmlChar *name, const xmlChar **attributes) {
    (void)attributes;
    cross_tag(state, name, true);
}

static void on_end(void *state, const xmlChar *name) {
    cross_tag(state, name, false);
}

static void on_text(void *context, const xmlChar *text, int n_bytes) {
    html_state *state = context;
    state->out->role = state->n_bold     ? VC_ROLE_LABEL
                       : state->n_italic ? VC_ROLE_ITALIC
                                         : VC_ROLE_PROSE;
    if (state->n_hidden == 0)
        vc_article_put(state->out, (const char *)text, (size_t)n_bytes);
}

/* The parser only calls back: it builds no tree, and loads nothing that the text refers to. */
static void put_html(const char *text, size_t n_bytes, vc_article *out) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, xmlInitParser);
    htmlParserCtxtPtr parser = htmlNewParserCtxt();
    if (!parser) {
        out->text.failed = true;
        return;
    }
    html_state state = {.out = out};
    *parser->sax = (htmlSAXHandler){.startElement = on_start,
                                    .endElement = on_end,
                                    .characters = on_text,
                                    .ignorableWhitespace = on_text};
    parser->userData = &state;
    xmlFreeDoc(htmlCtxtReadMemory(parser, text, (int)n_bytes, NULL, "UTF-8",
                                  HTML_PARSE_NONET | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING |
                                      HTML_PARSE_IGNORE_ENC));
    out->text.failed |= parser->errNo == XML_ERR_NO_MEMORY;
    htmlFreeParserCtxt(parser);
    out->role = VC_ROLE_PROSE;
}

void vc_stardict_convert(char type, const char *text, size_t n_bytes, vc_article *out) {
    vc_article_break(out, VC_BREAK_SENSE);
    if (n_bytes == 0)
        return;
    if (type == 'h' || type == 'g' || type == 'x')
        put_html(text, n_bytes, out);
    else if (!put_json(text, n_bytes, out))
        put_lines(text, n_bytes, out);
}
