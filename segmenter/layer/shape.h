/* shape.h - a tag cut down to the 16 bits that the features use: its part of speech, case, gender
 * and number, and what kind of verb form it is. Trained models are keyed by these values. */
#ifndef VC_SEGMENTER_LAYER_SHAPE_H
#define VC_SEGMENTER_LAYER_SHAPE_H

#include "morph/tag.h"

typedef uint16_t vc_shape;

/* The parts of a shape. The first four lie where they do in a tag. */
enum {
    VC_SHAPE_POS = VC_FIELD_MASK(VC_POS),
    VC_SHAPE_CASE = VC_FIELD_MASK(VC_CASE),
    VC_SHAPE_GENDER = VC_FIELD_MASK(VC_GENDER),
    VC_SHAPE_NUMBER = VC_FIELD_MASK(VC_NUMBER),
    VC_SHAPE_NOMINAL = VC_SHAPE_POS | VC_SHAPE_CASE | VC_SHAPE_GENDER | VC_SHAPE_NUMBER,
    VC_SHAPE_VERB = UINT16_MAX - VC_SHAPE_NOMINAL /* a finite verb's person, or else its VerbForm */
};

static inline vc_shape vc_shape_of(vc_tag tag) {
    unsigned person = vc_tag_get(tag, VC_PERSON);
    unsigned verb = person ? VC_INFINITIVE + person : vc_tag_get(tag, VC_VERB_FORM);
    return (vc_shape)((tag & VC_SHAPE_NOMINAL) | verb * (VC_SHAPE_NOMINAL + 1));
}

/* A shape without gender and number. */
static inline vc_shape vc_class_of(vc_shape shape) {
    return shape & (VC_SHAPE_POS | VC_SHAPE_CASE | VC_SHAPE_VERB);
}

#endif
