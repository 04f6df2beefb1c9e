/* elements.h - what an element means for the text that is read, by the tables in data/markup/. */
#ifndef VC_DOCUMENT_MARKUP_ELEMENTS_H
#define VC_DOCUMENT_MARKUP_ELEMENTS_H

#include "base/options.h"

/* data/markup/tei.tsv explains them. */
typedef enum {
    VC_ROLE_INLINE,
    VC_ROLE_ROOT,
    VC_ROLE_HEADER,
    VC_ROLE_TITLE,
    VC_ROLE_SKIP,
    VC_ROLE_GAP,
    VC_ROLE_DIVISION,
    VC_ROLE_VERSE,
    VC_ROLE_VERSE_LINE,
    VC_ROLE_HEADING,
    VC_ROLE_LINE,
    VC_ROLE_SPACE,
    VC_ROLE_JOIN,
    VC_ROLE_CHOICE,
    VC_ROLE_PREFERRED,
    VC_ROLE_VARIANT,
    VC_ROLE_GROUP
} vc_role;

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
vc_role vc_element_role(vc_markup markup, const vc_element *element);
const vc_attribute *vc_element_attribute(const vc_element *element, const char *name); /* or NULL */
/* The code point of a named entity that needs no declaration, such as nbsp or amacr; or 0. */
uint32_t vc_entity_code_point(const char *name);

#endif
