/* tag.h - what a form is, in 32 bits. In each field 0 means "does not apply". Trained models are
 * keyed by these values, so add new ones at the end. */
#ifndef VC_MORPH_TAG_H
#define VC_MORPH_TAG_H

#include "base/buffer.h"
#include <stdint.h>

typedef uint32_t vc_tag;

/* A field is its shift, plus 32 times its width. */
typedef enum {
    VC_POS = 0 + 32 * 4,
    VC_CASE = 4 + 32 * 4,
    VC_GENDER = 8 + 32 * 2,
    VC_NUMBER = 10 + 32 * 2,
    VC_PERSON = 12 + 32 * 2, /* 1, 2 or 3 */
    VC_TENSE = 14 + 32 * 3,
    VC_MOOD = 17 + 32 * 4,
    VC_VERB_FORM = 21 + 32 * 3,
    VC_VOICE = 24 + 32 * 2,
    VC_FORMATION = 26 + 32 * 4,
    VC_CONJUGATION = 30 + 32 * 2
} vc_field;

enum {
    VC_NOUN = 1,
    VC_ADJ,
    VC_PRON,
    VC_NUM,
    VC_VERB,
    VC_ADV,
    VC_PART,
    VC_CONJ,
    VC_SCONJ,
    VC_ADP,
    VC_INTJ
};
enum { VC_NOM = 1, VC_ACC, VC_INS, VC_DAT, VC_ABL, VC_GEN, VC_LOC, VC_VOC, VC_CPD };
enum { VC_MASC = 1, VC_FEM, VC_NEUT };
enum { VC_SING = 1, VC_DUAL, VC_PLUR };
enum { VC_PRES = 1, VC_IMPF, VC_FUT, VC_PAST, VC_PLP };
enum { VC_IND = 1, VC_IMP, VC_OPT, VC_SUB, VC_JUS, VC_PREC, VC_COND };
enum { VC_PARTICIPLE = 1, VC_GERUNDIVE, VC_ABSOLUTIVE, VC_INFINITIVE };
enum { VC_ACTIVE = 1, VC_MIDDLE, VC_PASSIVE };
/* The periphrastic perfect or future, the seven aorists, and the plain perfect. */
enum {
    VC_PERI = 1,
    VC_ROOT_AORIST,
    VC_A_AORIST,
    VC_RED_AORIST,
    VC_S_AORIST,
    VC_IS_AORIST,
    VC_SIS_AORIST,
    VC_SA_AORIST,
    VC_PERFECT
};
enum { VC_CAUSATIVE = 1, VC_DESIDERATIVE, VC_INTENSIVE };

static inline unsigned vc_tag_get(vc_tag tag, vc_field field) {
    return (tag >> (field % 32)) & ((1u << (field / 32)) - 1);
}

static inline vc_tag vc_tag_with(vc_tag tag, vc_field field, unsigned value) {
    return (tag & ~(((1u << (field / 32)) - 1) << (field % 32))) | value << (field % 32);
}

/* The fields of both tags together. No field may be set in both. */
static inline vc_tag vc_tag_merge(vc_tag a, vc_tag b) {
    return a | b;
}

/* For tables of constants: a tag with one field set, and the mask that selects that field. */
#define VC_FIELD_VALUE(field, value) ((vc_tag)(value) << (field) % 32)
#define VC_FIELD_MASK(field) VC_FIELD_VALUE(field, (1u << (field) / 32) - 1)

/* Whether the fields that `mask` selects are as in `wanted`, which has no others. */
static inline bool vc_tag_matches(vc_tag tag, vc_tag mask, vc_tag wanted) {
    return (tag & mask) == wanted;
}

/* The mask that selects the fields which are set in a tag. */
static inline vc_tag vc_tag_fields(vc_tag tag) {
    static const vc_field fields[] = {VC_POS,    VC_CASE,      VC_GENDER,     VC_NUMBER,
                                      VC_PERSON, VC_TENSE,     VC_MOOD,       VC_VERB_FORM,
                                      VC_VOICE,  VC_FORMATION, VC_CONJUGATION};
    vc_tag mask = 0;
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        mask |= vc_tag_get(tag, fields[i]) ? VC_FIELD_MASK(fields[i]) : 0;
    return mask;
}

/* The tag as the corpus would give it: without active and middle, the plain perfect's formation
 * and the conjugation. */
static inline vc_tag vc_tag_corpus(vc_tag tag) {
    if (vc_tag_get(tag, VC_VOICE) != VC_PASSIVE)
        tag = vc_tag_with(tag, VC_VOICE, 0);
    if (vc_tag_get(tag, VC_FORMATION) == VC_PERFECT)
        tag = vc_tag_with(tag, VC_FORMATION, 0);
    return vc_tag_with(tag, VC_CONJUGATION, 0);
}

/* From the corpus's UPOS and FEATS, in any order; "_" is no feature. False if one is not known. */
bool vc_tag_parse(const char *pos, const char *feats, vc_tag *out);
const char *vc_tag_pos(vc_tag tag);
void vc_tag_write_feats(vc_tag tag,
                        vc_buffer *out); /* of vc_tag_corpus(tag), in the corpus's order */
void vc_tag_write_label(vc_tag tag, vc_buffer *out);   /* traditional terms, in IAST */
void vc_tag_write_english(vc_tag tag, vc_buffer *out); /* short: "neut. acc. sg." */

#endif
