/* elements.h - what an element means for the text that is read, by the tables in data/markup/. */
#ifndef VC_DOCUMENT_MARKUP_ELEMENTS_H
#define VC_DOCUMENT_MARKUP_ELEMENTS_H

#include "base/options.h"

/* data/markup/tei.tsv explains them. */
typedef enum {
    VC_ELEMENT_INLINE,
    VC_ELEMENT_ROOT,
    VC_ELEMENT_HEADER,
    VC_ELEMENT_TITLE,
    VC_ELEMENT_SKIP,
    VC_ELEMENT_GAP,
    VC_ELEMENT_DIVISION,
    VC_ELEMENT_VERSE,
    VC_ELEMENT_VERSE_LINE,
    VC_ELEMENT_HEADING,
    VC_ELEMENT_LINE,
    VC_ELEMENT_SPACE,
    VC_ELEMENT_JOIN,
    VC_ELEMENT_CHOICE,
    VC_ELEMENT_PREFERRED,
    VC_ELEMENT_VARIANT,
    VC_ELEMENT_GROUP
} vc_markup_role;

/* Names are without their prefixes, so xml:id is id. */
typedef struct {
    const char *name, *value; /* the value has no NUL after it */
    size_t n_bytes;
} vc_attribute;

typedef struct {
    const char *name;
    const vc_attribute *attributes;
    size_t n_attributes;
} vc_element;

/* Reads the tables. It must succeed once before the calls below. */
vc_status vc_elements_load(vc_error *err);
vc_markup_role vc_element_role(vc_markup markup, const vc_element *element);
const vc_attribute *vc_element_attribute(const vc_element *element, const char *name); /* or NULL */
/* The code point of a named entity that needs no declaration, such as nbsp or amacr; or 0. */
uint32_t vc_entity_code_point(const char *name);

#endif
