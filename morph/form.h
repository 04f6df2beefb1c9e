/* form.h - an inflected form, as declension and conjugation hand it to their caller. */
#ifndef VC_MORPH_FORM_H
#define VC_MORPH_FORM_H

#include "base/error.h"
#include "morph/tag.h"

/* A phase is a class of forms that may stand in the same places in a word (Huet's term). Phases are
 * the symbols of the word automaton, data/words.regex. A form may be in several. They come in
 * groups of five bits (segmenter/layer/tables.h), and the first group has one to spare. */
typedef enum {
    VC_PHASE_NOUN = 1 << 0,         /* declined: nouns, adjectives, pronouns, participles */
    VC_PHASE_MEMBER = 1 << 1,       /* a stem as it stands inside a compound */
    VC_PHASE_INDECLINABLE = 1 << 2, /* also -tvā absolutives and infinitives */
    VC_PHASE_VERB = 1 << 3,         /* finite */
    VC_PHASE_BOUND = 1 << 5,        /* may follow any preverb: finite forms, participles, -ya */
    VC_PHASE_BOUND_S = 1 << 6,      /* the same with ṣ for s (ṣīdati), after PREVERB_S alone */
    VC_PHASE_BOUND_N = 1 << 7,      /* the same with ṇ for n (ṇamati), after PREVERB_N alone */
    VC_PHASE_AUXILIARY = 1 << 8,    /* a bound form of kṛ, bhū or as */
    VC_PHASE_SUFFIX = 1 << 9,       /* an inflected suffix, after a BASE */
    VC_PHASE_PREVERB = 1 << 10,     /* one or more preverbs, joined */
    VC_PHASE_PREVERB_S = 1 << 11,   /* one that can turn s to ṣ */
    VC_PHASE_PREVERB_N = 1 << 12,   /* one that can turn n to ṇ */
    VC_PHASE_CVI = 1 << 13,    /* a stem in ī or ū, or a word like namas, before an auxiliary */
    VC_PHASE_BASE = 1 << 14,   /* the stem of a noun or adjective, before a SUFFIX */
    VC_PHASE_ENDING = 1 << 15, /* what ends an unknown word */
    VC_PHASE_LETTER = 1 << 16, /* a letter of an unknown stem; a form's phases fit 16 bits */
    VC_N_PHASES = 17
} vc_phase;

typedef struct {
    const char *text; /* SLP1, as vc_spell_form leaves it; lives only during the call */
    size_t n_phonemes;
    const char *lemma; /* the corpus's lemma for it: the entry's, or a derived one such as kAray */
    vc_tag tag;
    uint32_t phases;
    /* How much rarer this is than its tag suggests, in powers of e: 0 in the textbook paradigm,
     * more for a Vedic variant, a voice that the root seldom takes, a noun in another gender. */
    unsigned rarity;
} vc_form;

typedef vc_status vc_form_fn(void *context, const vc_form *form, vc_error *err);

/* How many of an entry's forms to generate. Each reach includes those before it. */
typedef enum {
    VC_PARADIGM,  /* what a grammar book prints */
    VC_COMMON,    /* also compound stems and usual variants: enough for a rare lemma */
    VC_EVERYTHING /* also other genders at a compound's end, cvi forms, all derived verbs */
} vc_reach;

#endif
