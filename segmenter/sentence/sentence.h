/* sentence.h - what the segmenter says of one run of Sanskrit: its readings, with their words,
 * joints, analyses and probabilities. It is all that the writers see. All words here are SLP1. */
#ifndef VC_SEGMENTER_SENTENCE_SENTENCE_H
#define VC_SEGMENTER_SENTENCE_SENTENCE_H

#include "morph/sandhi/sandhi.h"
#include "morph/tag.h"
#include "segmenter/candidates/place.h"

/* How a word comes from its root. A string that does not apply is "". */
typedef struct {
    const char *root, *prefix, *noun; /* these and `conjugation` are as in a vc_headword */
    uint8_t conjugation;
    bool is_in_other_gender; /* a noun in a gender that is not its own */
} vc_etymology;

/* One analysis of a word. */
typedef struct {
    const char *lemma, *gloss; /* the gloss may be "" */
    vc_tag tag;
    const char *headword;
    vc_etymology derivation;
    float probability; /* given the word, and its context if it has one */
} vc_parse;

/* The correction that decided a word. */
typedef struct {
    bool is_set;
    const char *lexicon; /* that keeps it; NULL if it came with the request */
    long long id;
} vc_corrected_by;

/* `lattice` and `parses` are members of the vc_request that was made. */
typedef struct {
    vc_place place;         /* its form is in pause: punaH, saH, vAk */
    uint32_t start, end;    /* letters of the tape; neighbours overlap where they share one */
    const vc_rule *rule;    /* towards the next word or the pause */
    bool unknown;           /* a guess: its parses are guesses too */
    bool compound;          /* the next word goes on with the same compound */
    float probability;      /* that the right reading has this word here; with `lattice` alone */
    const char *suggestion; /* with `parses`: a known word a letter from an unknown one, or NULL */
    const vc_parse *parses; /* likeliest in this context first; with `parses` alone */
    size_t n_parses;
    vc_corrected_by correction;
    bool is_learned; /* with `compare`: it is not corrected, but corrections have changed it */
} vc_word;

typedef struct {
    double probability;
    const vc_word *words;
    size_t n_words;
} vc_reading;

typedef struct {
    const vc_reading *readings; /* best first; none only if the choices contradict each other */
    size_t n_readings;
    const vc_word *candidates;      /* with `lattice`: the words of some path, by place */
    size_t n_candidates, n_omitted; /* those that are listed, and those too unlikely to be */
    const vc_place *unfit;          /* an accepted or rejected place that has no word, or NULL */
    double n_paths; /* with `lattice`: how many readings there are; it may be infinity */
} vc_sentence;

/* How many of the likeliest candidates are listed, besides the words of the readings. Text with its
 * diacritics has two to four for each letter; without them it may have fifty. */
static inline size_t vc_most_candidates(size_t n_letters) {
    return 500 + 4 * n_letters;
}

#endif
