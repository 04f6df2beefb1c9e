/* selector.c - applies the role and the language of each element. See selector.h. */
#include "document/markup/selector.h"

#include <strings.h>

enum { MAX_REF = 200, MAX_TITLE = 500 }; /* bytes */

static void add(vc_selector *self, vc_fragment fragment, const char *text) {
    fragment.text = self->texts.n_bytes;
    fragment.in_verse = self->open[self->depth].in_verse;
    vc_buffer_append(&self->texts, text, fragment.n_bytes);
    self->failed |= self->texts.failed || !VC_PUSH(self->fragments, fragment);
}

static void add_mark(vc_selector *self, vc_fragment_kind kind) {
    add(self, (vc_fragment){.kind = kind}, "");
}

/* Appends text on one line, with single spaces. It stops at a character's edge near `most` bytes.
 */
static void append_tidily(vc_buffer *out, size_t start, const char *text, size_t n_bytes,
                          size_t most) {
    for (size_t i = 0; i < n_bytes; i++) {
        size_t length = out->n_bytes - start;
        bool is_inside = (text[i] & 0xC0) == 0x80;
        if (length >= most && !is_inside)
            break;
        if ((uint8_t)text[i] > ' ')
            vc_buffer_putc(out, text[i]);
        else if (length > 0 && out->bytes[out->n_bytes - 1] != ' ')
            vc_buffer_putc(out, ' ');
    }
}

/* ---- References ---- */

static const char *ref_at(const vc_selector *self, size_t offset) {
    return vc_buffer_data(&self->refs) + offset;
}

/* Keeps `value`, after the string at `before` and a dot. A number such as 1.2 inside the division 1
 * already has that part. */
static size_t keep_ref(vc_selector *self, size_t before, const vc_attribute *value) {
    vc_buffer *refs = &self->refs;
    size_t start = refs->n_bytes, n_before = strlen(ref_at(self, before));
    bool repeats = value->n_bytes > n_before && value->value[n_before] == '.' &&
                   memcmp(value->value, ref_at(self, before), n_before) == 0;
    if (n_before > 0 && !repeats && vc_buffer_reserve(refs, n_before + 1)) {
        vc_buffer_append(refs, ref_at(self, before), n_before);
        vc_buffer_append(refs, ".", n_before < MAX_REF);
    }
    append_tidily(refs, start, value->value, value->n_bytes, MAX_REF);
    vc_buffer_putc(refs, '\0');
    self->failed |= refs->failed;
    return refs->failed ? 0 : start;
}

static void set_ref(vc_selector *self, vc_open_element *own, const vc_element *element) {
    bool is_line = own->role == VC_ELEMENT_VERSE_LINE;
    if (!is_line && own->role != VC_ELEMENT_VERSE && own->role != VC_ELEMENT_DIVISION)
        return;
    if (is_line && own->has_id)
        return;
    const vc_attribute *id = vc_element_attribute(element, "id");
    const vc_attribute *number = vc_element_attribute(element, "n");
    if (number && number->n_bytes && !(is_line && own->has_number)) {
        own->path = keep_ref(self, own->path, number);
        own->has_number = own->role == VC_ELEMENT_VERSE;
        own->ref = own->has_id ? own->ref : own->path;
    }
    if (id && id->n_bytes && own->role != VC_ELEMENT_DIVISION) {
        own->ref = keep_ref(self, 0, id);
        own->has_id = true;
    }
}

static void add_ref(vc_selector *self, size_t offset) {
    const char *ref = ref_at(self, offset);
    add(self, (vc_fragment){.kind = VC_FRAGMENT_REF, .n_bytes = strlen(ref)}, ref);
}

/* ---- Elements ---- */

/* A language that is left open, with "" or und, is judged by its letters like unmarked text. */
static bool may_be_sanskrit(const vc_attribute *language) {
    static const char *const codes[] = {"sa", "san", "skt", "sanskrit", "vsn", "cls", "", "und"};
    size_t length = 0;
    while (length < language->n_bytes && !strchr("-_ ", language->value[length]))
        length++;
    for (size_t i = 0; i < VC_COUNT(codes); i++)
        if (strlen(codes[i]) == length && strncasecmp(codes[i], language->value, length) == 0)
            return true;
    return false;
}

/* Whether a child of a choice is read. */
static bool choose(vc_selector *self, vc_open_element *choice, vc_markup_role role) {
    bool is_preferred = role == VC_ELEMENT_PREFERRED;
    if (choice->chosen == VC_CHOSEN || (choice->chosen == VC_CHOSEN_FOR_NOW && !is_preferred))
        return false;
    if (choice->chosen == VC_CHOSEN_FOR_NOW) {
        self->fragments.n = choice->n_fragments;
        self->n_unsettled--;
    }
    choice->chosen = is_preferred ? VC_CHOSEN : VC_CHOSEN_FOR_NOW;
    choice->n_fragments = self->fragments.n;
    self->n_unsettled += !is_preferred;
    return true;
}

static bool is_skipped(vc_selector *self, const vc_open_element *parent, vc_markup_role role) {
    if (parent->is_skipped || role == VC_ELEMENT_SKIP || role == VC_ELEMENT_HEADER ||
        (role == VC_ELEMENT_TITLE && self->markup == VC_MARKUP_HTML))
        return true;
    if (!parent->choice)
        return role == VC_ELEMENT_VARIANT;
    bool is_empty = role == VC_ELEMENT_SPACE || role == VC_ELEMENT_JOIN;
    return role != VC_ELEMENT_GROUP && !is_empty &&
           !choose(self, &self->open[parent->choice], role);
}

/* Marks the start or the end of an element that is read. */
static void add_edge(vc_selector *self, const vc_open_element *own) {
    if (own->role == VC_ELEMENT_VERSE || own->role == VC_ELEMENT_DIVISION ||
        own->role == VC_ELEMENT_HEADING) {
        /* The half-verses of one verse may be groups of their own. */
        bool is_part = own[-1].role == VC_ELEMENT_VERSE && own[-1].ref == own->ref;
        add_mark(self, is_part ? VC_FRAGMENT_LINE : VC_FRAGMENT_VERSE);
    } else if (own->role == VC_ELEMENT_LINE || own->role == VC_ELEMENT_VERSE_LINE ||
               own->role == VC_ELEMENT_GAP) {
        add_mark(self, VC_FRAGMENT_LINE);
    }
}

static void on_start(void *context, const vc_element *element) {
    vc_selector *self = context;
    if (self->refs.n_bytes == 0)
        vc_buffer_putc(&self->refs, '\0');
    const vc_open_element *parent = &self->open[self->depth];
    vc_open_element *own = &self->open[++self->depth];
    vc_markup_role role = vc_element_role(self->markup, element);
    bool skipped = is_skipped(self, parent, role);
    *own = *parent;
    own->role = role;
    own->is_skipped = skipped;
    own->chosen = VC_CHOSEN_NONE;
    own->n_refs = self->refs.n_bytes;
    own->choice = role == VC_ELEMENT_CHOICE  ? self->depth
                  : role == VC_ELEMENT_GROUP ? own->choice
                                             : 0;
    own->in_header |= role == VC_ELEMENT_HEADER;
    own->in_title = role == VC_ELEMENT_TITLE && self->title.n_bytes == 0
                        ? own->in_header || self->markup == VC_MARKUP_HTML
                        : own->in_title && role != VC_ELEMENT_SKIP;
    if (skipped)
        return;
    const vc_attribute *language = vc_element_attribute(element, "lang");
    if (language && role != VC_ELEMENT_ROOT && self->depth > 1)
        own->is_foreign = !may_be_sanskrit(language);
    own->in_verse |= role == VC_ELEMENT_VERSE;
    set_ref(self, own, element);
    add_edge(self, own);
    if (own->ref != parent->ref)
        add_ref(self, own->ref);
    if (role == VC_ELEMENT_SPACE || role == VC_ELEMENT_JOIN)
        add_mark(self, role == VC_ELEMENT_SPACE ? VC_FRAGMENT_SPACE : VC_FRAGMENT_JOIN);
    own->is_skipped = role == VC_ELEMENT_GAP;
}

static void on_end(void *context) {
    vc_selector *self = context;
    const vc_open_element *own = &self->open[self->depth--], *parent = own - 1;
    self->n_unsettled -= own->chosen == VC_CHOSEN_FOR_NOW;
    size_t n_title = self->title.n_bytes;
    if (own->in_title && !parent->in_title && n_title && self->title.bytes[n_title - 1] == ' ')
        vc_buffer_truncate(&self->title, n_title - 1);
    if (!own->is_skipped)
        add_edge(self, own);
    if (own->ref != parent->ref)
        add_ref(self, parent->ref);
    vc_buffer_truncate(&self->refs, own->n_refs);
}

static void on_text(void *context, const char *text, size_t n_bytes, vc_typed_as typed) {
    vc_selector *self = context;
    const vc_open_element *own = &self->open[self->depth];
    if (own->in_title)
        append_tidily(&self->title, 0, text, n_bytes, MAX_TITLE);
    if (own->is_skipped || own->role == VC_ELEMENT_CHOICE || own->role == VC_ELEMENT_GROUP)
        return;
    if (own->is_foreign) {
        add_mark(self, VC_FRAGMENT_LINE);
        return;
    }
    bool is_reference = typed == VC_TYPED_AS_REFERENCE;
    size_t start = self->chunk_start + (is_reference ? 0 : (size_t)(text - self->chunk->bytes));
    add(self,
        (vc_fragment){.kind = VC_FRAGMENT_TEXT,
                      .typed = typed,
                      .n_bytes = n_bytes,
                      .source_start = start,
                      .source_end = start + (is_reference ? self->chunk->n_bytes : n_bytes)},
        text);
}

static void on_unloaded(void *context) {
    vc_selector *self = context;
    if (self->open[self->depth].is_skipped)
        return;
    self->has_unloaded = true;
    add_mark(self, VC_FRAGMENT_LINE);
}

vc_markup_events vc_selector_events(vc_selector *self) {
    return (vc_markup_events){on_start, on_end, on_text, on_unloaded, self};
}

void vc_selector_clear(vc_selector *self) {
    for (size_t i = 1; self->n_unsettled > 0 && i <= self->depth; i++)
        if (self->open[i].chosen == VC_CHOSEN_FOR_NOW)
            self->open[i].chosen = VC_CHOSEN;
    self->fragments.n = self->n_unsettled = 0;
    vc_buffer_truncate(&self->texts, 0);
}

void vc_selector_release(vc_selector *self) {
    VC_VEC_FREE(self->fragments);
    vc_buffer_release(&self->texts);
    vc_buffer_release(&self->title);
    vc_buffer_release(&self->refs);
}
