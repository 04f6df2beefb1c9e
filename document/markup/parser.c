/* parser.c - feeds libxml2 chunk by chunk, and bounds what it may do. See parser.h.
 *
 * The XML parser gets every chunk, so it judges the whole document. The HTML parser gets only the
 * tags, for which it supplies the missing end tags; no text of HTML can be wrong. */
#include "document/markup/parser.h"

#include "base/buffer.h"
#include <libxml/HTMLparser.h>
#include <libxml/parserInternals.h>
#include <stdio.h>
#include <unicode/ucnv.h>
#include <unicode/utf8.h>

enum {
    ENTITY_ALLOWANCE = 1 << 20, /* bytes that one chunk's entities may expand to */
    ENTITY_GROWTH = 10,         /* all entities: that allowance, and so many times the input */
    LOOKUP_COST = 16,           /* bytes; so that empty entities count too */
    MAX_INLINE_DEPTH = 200      /* of HTML, in which old pages never close <font> */
};

struct vc_markup_parser {
    bool is_html, has_begun, has_root;
    vc_markup_events events;
    xmlParserCtxt *xml;
    xmlDoc *declared; /* holds the entities */
    VC_VEC(vc_attribute) attributes;
    vc_buffer tag;
    size_t depth;
    bool in_reference;
    size_t n_fed, chunk_start; /* bytes given to libxml2: all, and before this chunk */
    size_t n_read, n_expanded, n_expanded_before;
    vc_error failure;
    size_t fault;
};

static bool has_failed(const vc_markup_parser *self) {
    return self->failure.status != VC_OK;
}

static void feed(vc_markup_parser *self, const char *bytes, size_t n_bytes, bool last) {
    if (has_failed(self))
        return;
    self->n_fed += n_bytes;
    if (self->is_html)
        htmlParseChunk(self->xml, bytes, (int)n_bytes, last);
    else
        xmlParseChunk(self->xml, bytes, (int)n_bytes, last);
}

static void feed_string(vc_markup_parser *self, const char *text) {
    feed(self, text, strlen(text), false);
}

/* ---- Elements and text ---- */

static void add_attribute(vc_markup_parser *self, const xmlChar *name, const xmlChar *value,
                          size_t n_bytes) {
    const char *colon = strchr((const char *)name, ':');
    vc_attribute one = {colon ? colon + 1 : (const char *)name, (const char *)value, n_bytes};
    if (!VC_PUSH(self->attributes, one))
        vc_error_set(&self->failure, VC_ERR_MEMORY, "out of memory");
}

static void start_element(vc_markup_parser *self, const xmlChar *name) {
    vc_element element = {(const char *)name, self->attributes.at, self->attributes.n};
    self->attributes.n = 0;
    if (!has_failed(self) && self->depth == VC_MAX_MARKUP_DEPTH)
        vc_error_set(&self->failure, VC_ERR_LIMIT,
                     "elements are nested deeper than the limit of %d", VC_MAX_MARKUP_DEPTH);
    if (has_failed(self))
        return;
    self->depth++;
    self->has_root = true;
    self->events.start(self->events.context, &element);
}

static void on_html_start(void *context, const xmlChar *name, const xmlChar **attributes) {
    for (; attributes && *attributes; attributes += 2)
        add_attribute(context, attributes[0], attributes[1] ? attributes[1] : BAD_CAST "",
                      (size_t)xmlStrlen(attributes[1]));
    start_element(context, name);
}

/* Each attribute is five pointers: its name, prefix and namespace, and the two ends of its value.
 */
static void on_xml_start(void *context, const xmlChar *name, const xmlChar *prefix,
                         const xmlChar *uri, int n_namespaces, const xmlChar **namespaces,
                         int n_attributes, int n_defaulted, const xmlChar **attributes) {
    (void)prefix, (void)uri, (void)n_namespaces, (void)namespaces, (void)n_defaulted;
    for (int i = 0; i < n_attributes; i++, attributes += 5)
        add_attribute(context, attributes[0], attributes[3],
                      (size_t)(attributes[4] - attributes[3]));
    start_element(context, name);
}

static void on_end(void *context, const xmlChar *name) {
    vc_markup_parser *self = context;
    (void)name;
    if (has_failed(self) || self->depth == 0)
        return;
    self->depth--;
    self->events.end(self->events.context);
}

static void on_xml_end(void *context, const xmlChar *name, const xmlChar *prefix,
                       const xmlChar *uri) {
    (void)prefix, (void)uri;
    on_end(context, name);
}

static void on_characters(void *context, const xmlChar *text, int n_bytes) {
    vc_markup_parser *self = context;
    if (self->in_reference && !has_failed(self))
        self->events.text(self->events.context, (const char *)text, (size_t)n_bytes,
                          VC_TYPED_AS_REFERENCE);
}

static void on_error(void *context, xmlError *error) {
    vc_markup_parser *self = context;
    if (has_failed(self))
        return;
    if (error->code == XML_ERR_NO_MEMORY) {
        vc_error_set(&self->failure, VC_ERR_MEMORY, "out of memory");
    } else if (error->code == XML_ERR_ENTITY_LOOP) {
        vc_error_set(&self->failure, VC_ERR_LIMIT,
                     "entities refer to themselves, or grow beyond the limit");
    } else if (error->level == XML_ERR_FATAL && !self->is_html) {
        const char *message = error->message ? error->message : "";
        vc_error_set(&self->failure, VC_ERR_INPUT, "the XML is not well-formed: %.*s",
                     (int)strcspn(message, "\n"), message);
        long n_parsed = xmlByteConsumed(self->xml);
        self->fault = n_parsed > (long)self->chunk_start ? (size_t)n_parsed - self->chunk_start : 0;
    } else if (error->code == XML_WAR_UNDECLARED_ENTITY && self->in_reference) {
        self->events.unloaded(self->events.context);
    }
}

/* ---- Entities ---- */

/* An outside entity is declared as an empty one, so libxml2 has nothing to open. Its system id is
 * kept only to tell it from those that are truly empty. */
static void on_entity(void *context, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id,
                      xmlChar *content) { // NOLINT(readability-non-const-parameter)
    vc_markup_parser *self = context;
    (void)public_id;
    bool is_parameter =
        type == XML_INTERNAL_PARAMETER_ENTITY || type == XML_EXTERNAL_PARAMETER_ENTITY;
    if (!is_parameter && xmlGetPredefinedEntity(name))
        return;
    xmlAddDocEntity(self->declared, name,
                    is_parameter ? XML_INTERNAL_PARAMETER_ENTITY : XML_INTERNAL_GENERAL_ENTITY,
                    NULL, system_id ? BAD_CAST "outside" : NULL, content ? content : BAD_CAST "");
}

/* libxml2 looks an entity up each time that it expands it, so this sees all their growth. */
static xmlEntity *charge(vc_markup_parser *self, xmlEntity *entity) {
    self->n_expanded += entity ? (size_t)entity->length + LOOKUP_COST : 0;
    size_t in_chunk = self->n_expanded - self->n_expanded_before;
    if (!has_failed(self) && (in_chunk > ENTITY_ALLOWANCE + self->n_fed - self->chunk_start ||
                              self->n_expanded > ENTITY_ALLOWANCE + ENTITY_GROWTH * self->n_read))
        vc_error_set(&self->failure, VC_ERR_LIMIT,
                     "entities grow beyond the limit: 1 MiB at one place, and in all %d times the "
                     "document",
                     ENTITY_GROWTH);
    return has_failed(self) ? NULL : entity;
}

static xmlEntity *find_entity(void *context, const xmlChar *name) {
    vc_markup_parser *self = context;
    xmlEntity *entity = xmlGetDocEntity(self->declared, name);
    uint32_t code = entity || self->xml->inSubset ? 0 : vc_entity_code_point((const char *)name);
    if (code) {
        xmlChar letter[U8_MAX_LENGTH + 1] = {0};
        xmlCopyCharMultiByte(letter, (int)code);
        entity =
            xmlAddDocEntity(self->declared, name, XML_INTERNAL_GENERAL_ENTITY, NULL, NULL, letter);
    }
    if (entity && entity->SystemID && self->in_reference)
        self->events.unloaded(self->events.context);
    return charge(self, entity);
}

static xmlEntity *find_parameter_entity(void *context, const xmlChar *name) {
    vc_markup_parser *self = context;
    return charge(self, xmlGetParameterEntity(self->declared, name));
}

/* The character of a reference in HTML; 0 if it is only text, as in "R&D". */
static uint32_t html_code_point(const vc_chunk *chunk) {
    char name[32], *end = NULL;
    size_t length = chunk->n_bytes - (chunk->is_unclosed ? 1 : 2);
    if (length >= sizeof name)
        return 0;
    snprintf(name, sizeof name, "%.*s", (int)length, chunk->bytes + 1);
    if (*name != '#')
        return chunk->is_unclosed && strcmp(name, "nbsp") != 0 ? 0 : vc_entity_code_point(name);
    bool is_hex = (name[1] | 0x20) == 'x';
    unsigned long code = strtoul(name + 1 + is_hex, &end, is_hex ? 16 : 10);
    if (*end || code > 0x10FFFF || U_IS_SURROGATE(code))
        return 0;
    if (code >= 0x80 && code < 0xA0) { /* browsers read these as Windows-1252 */
        UErrorCode status = U_ZERO_ERROR;
        uint16_t unit[2] = {0};
        ucnv_convert("UTF16_PlatformEndian", "windows-1252", (char *)unit, sizeof unit,
                     &(char){(char)code}, 1, &status);
        return unit[0];
    }
    return (uint32_t)code;
}

/* ---- Chunks ---- */

static bool is_left_out(const vc_markup_parser *self, const char *tag) {
    /* libxml2 reads nothing after </html>, and does not know that <wbr> is empty. */
    static const char *const idle[] = {"html", "head", "body", "wbr"};
    static const char *const styles[] = {"font", "span", "b", "i", "u", "a", "em", "strong", "div"};
    for (size_t i = 0; i < VC_COUNT(idle); i++)
        if (vc_is_tag_of(tag, idle[i]))
            return true;
    for (size_t i = 0; self->depth >= MAX_INLINE_DEPTH && i < VC_COUNT(styles); i++)
        if (tag[1] != '/' && vc_is_tag_of(tag, styles[i]))
            return true;
    return false;
}

/* A stray quote, as in <p title=it's>, would leave libxml2 waiting for its partner. So those are
 * left out. */
static void feed_html_tag(vc_markup_parser *self, const vc_chunk *tag) {
    vc_buffer *copy = &self->tag;
    char quote = '\0';
    vc_buffer_truncate(copy, 0);
    for (const char *at = tag->bytes; at < tag->bytes + tag->n_bytes; at++) {
        bool is_quote = *at == '"' || *at == '\'';
        if (quote)
            quote = *at == quote ? '\0' : quote;
        else if (is_quote && vc_opens_html_value(at))
            quote = *at;
        else if (is_quote)
            continue;
        /* An end tag is searched for its > without regard to quotes. */
        vc_buffer_putc(copy, *at == '\0' || (quote && *at == '>') ? ' ' : *at);
    }
    if (vc_buffer_status(copy, &self->failure) == VC_OK)
        feed(self, copy->bytes, copy->n_bytes, false);
}

static void parse_html(vc_markup_parser *self, const vc_chunk *chunk) {
    if (chunk->kind == VC_CHUNK_REFERENCE) {
        uint32_t code = html_code_point(chunk);
        char letter[U8_MAX_LENGTH];
        size_t n_bytes = 0;
        U8_APPEND_UNSAFE(letter, n_bytes, code);
        self->events.text(self->events.context, code ? letter : chunk->bytes,
                          code ? n_bytes : chunk->n_bytes,
                          code ? VC_TYPED_AS_REFERENCE : VC_TYPED_LITERALLY);
    }
    if (chunk->kind != VC_CHUNK_TAG || chunk->is_unclosed || is_left_out(self, chunk->bytes))
        return;
    feed_html_tag(self, chunk);
}

static void parse_xml(vc_markup_parser *self, const vc_chunk *chunk) {
    bool is_text = chunk->kind == VC_CHUNK_TEXT;
    if (!self->has_begun && is_text && strspn(chunk->bytes, " \t\r\n") >= chunk->n_bytes)
        return; /* white space before the declaration is forgiven */
    if (!self->has_begun && strncmp(chunk->bytes, "<?xml ", 6) != 0 &&
        !vc_is_tag_of(chunk->bytes, "?xml"))
        feed_string(self, "<?xml version=\"1.0\"?>");
    self->has_begun = true;
    self->chunk_start = self->n_fed;
    self->in_reference = chunk->kind == VC_CHUNK_REFERENCE;
    feed(self, chunk->bytes, chunk->n_bytes, chunk->is_unclosed);
    self->in_reference = false;
    if (is_text) /* libxml2 holds text back until markup follows */
        feed_string(self, "<!---->");
}

static void finish_xml(vc_markup_parser *self) {
    if (self->depth > 0)
        vc_error_set(&self->failure, VC_ERR_INPUT,
                     "the XML is not well-formed: it ends before <%.60s> is closed",
                     (const char *)self->xml->name);
    else if (!self->has_root)
        vc_error_set(&self->failure, VC_ERR_INPUT, "the XML is not well-formed: it has no element");
    feed(self, "", 0, true);
}

vc_status vc_markup_parse(vc_markup_parser *self, const vc_chunk *chunk, size_t *fault,
                          vc_error *err) {
    self->n_expanded_before = self->n_expanded;
    self->n_read += chunk ? chunk->n_bytes : 0;
    if (chunk)
        (self->is_html ? parse_html : parse_xml)(self, chunk);
    else if (!self->is_html)
        finish_xml(self);
    if (has_failed(self)) {
        *fault = !chunk ? 0 : self->fault < chunk->n_bytes ? self->fault : chunk->n_bytes;
        *err = self->failure;
        return err->status;
    }
    if (chunk && chunk->kind == VC_CHUNK_TEXT)
        self->events.text(self->events.context, chunk->bytes, chunk->n_bytes, VC_TYPED_LITERALLY);
    if (chunk && chunk->kind == VC_CHUNK_CDATA && !chunk->is_unclosed)
        self->events.text(self->events.context, chunk->bytes + strlen("<![CDATA["),
                          chunk->n_bytes - strlen("<![CDATA[]]>"), VC_TYPED_IN_CDATA);
    return VC_OK;
}

static bool start_xml(vc_markup_parser *self) {
    xmlSAXHandler handler = {.initialized = XML_SAX2_MAGIC,
                             .startElementNs = on_xml_start,
                             .endElementNs = on_xml_end,
                             .characters = on_characters,
                             .ignorableWhitespace = on_characters,
                             .entityDecl = on_entity,
                             .getEntity = find_entity,
                             .getParameterEntity = find_parameter_entity,
                             .serror = (xmlStructuredErrorFunc)on_error};
    self->declared = xmlNewDoc(NULL);
    if (!self->declared || !xmlCreateIntSubset(self->declared, BAD_CAST "declared", NULL, NULL))
        return false;
    self->xml = xmlCreatePushParserCtxt(&handler, self, NULL, 0, NULL);
    if (self->xml)
        xmlCtxtUseOptions(self->xml, XML_PARSE_NONET | XML_PARSE_NOENT | XML_PARSE_IGNORE_ENC);
    return self->xml != NULL;
}

static bool start_html(vc_markup_parser *self) {
    htmlSAXHandler handler = {.startElement = on_html_start, .endElement = on_end};
    self->xml = htmlCreatePushParserCtxt(&handler, self, NULL, 0, NULL, XML_CHAR_ENCODING_UTF8);
    if (!self->xml)
        return false;
    htmlCtxtUseOptions(self->xml, HTML_PARSE_RECOVER | HTML_PARSE_NOERROR | HTML_PARSE_NOWARNING |
                                      HTML_PARSE_NONET | HTML_PARSE_IGNORE_ENC);
    feed_string(self, "<html><body>");
    return true;
}

vc_status vc_markup_parser_new(vc_markup markup, vc_markup_events events, vc_markup_parser **out,
                               vc_error *err) {
    VC_TRY(vc_elements_load(err));
    vc_markup_parser *self = *out = calloc(1, sizeof *self);
    if (!self)
        return vc_fail_memory(err);
    self->is_html = markup == VC_MARKUP_HTML;
    self->events = events;
    if (self->is_html ? start_html(self) : start_xml(self))
        return VC_OK;
    vc_markup_parser_free(self);
    *out = NULL;
    return vc_fail_memory(err);
}

void vc_markup_parser_free(vc_markup_parser *self) {
    if (!self)
        return;
    if (self->xml)
        xmlFreeDoc(self->xml->myDoc); /* libxml2 makes one when an entity is declared */
    xmlFreeParserCtxt(self->xml);
    xmlFreeDoc(self->declared);
    VC_VEC_FREE(self->attributes);
    vc_buffer_release(&self->tag);
    free(self);
}
