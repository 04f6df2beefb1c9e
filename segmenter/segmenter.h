/* segmenter.h - ranked readings of one run of Sanskrit. All words here are SLP1.
 *
 * A vc_segmenter never changes, so threads may share it; each has its own vc_workspace. Results
 * live in the arena that the caller gives, or as long as the segmenter. */
#ifndef VC_SEGMENTER_SEGMENTER_H
#define VC_SEGMENTER_SEGMENTER_H

#include "base/arena.h"
#include "lexicon/entry.h"
#include "morph/sandhi/sandhi.h"
#include "morph/tag.h"
#include "segmenter/layer.h"
#include "text/tape.h"

enum { VC_MAX_LAYERS = 8, VC_MAX_BEST = 1000 };

typedef struct vc_segmenter vc_segmenter;
typedef struct vc_workspace vc_workspace;

/* Borrows the layers: first the one that extends no other, whose model ranks. */
vc_status vc_segmenter_new(const vc_layer *const *layers, size_t n_layers, vc_segmenter **out,
                           vc_error *err);
void vc_segmenter_free(vc_segmenter *segmenter);
const vc_sandhi *vc_segmenter_sandhi(const vc_segmenter *segmenter);

vc_workspace *vc_workspace_new(void);
void vc_workspace_free(vc_workspace *workspace);

typedef struct {
    const char *lemma, *gloss; /* the gloss may be "" */
    vc_tag tag;
} vc_parse;

/* Names a candidate word of one tape: by two places on the tape, near its ends, and its form. */
typedef struct {
    uint32_t from, to;
    const char *form;
} vc_place;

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
} vc_word;

typedef struct {
    double probability;
    const vc_word *words;
    size_t n_words;
} vc_reading;

typedef struct {
    size_t n_best;
    bool parses, deep, lattice;
    const vc_place *accepted, *rejected;
    size_t n_accepted, n_rejected;
} vc_request;

typedef struct {
    const vc_reading *readings; /* best first; none only if the choices contradict each other */
    size_t n_readings;
    const vc_word *candidates; /* with `lattice`: every word of some reading, by place */
    size_t n_candidates;
    double n_paths; /* with `lattice`: how many readings there are; it may be infinity */
} vc_sentence;

/* The tape has at least one letter. */
vc_status vc_segmenter_run(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                           const vc_request *request, vc_arena *arena, vc_sentence *out,
                           vc_error *err);

/* The log probability of the tape's likeliest reading, roughly and quickly: to compare the tapes
 * that different schemes make of one text. */
vc_status vc_segmenter_fit(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                           double *out, vc_error *err);

/* Each known word that the whole tape can be, likeliest first, with its parses; maybe none. A word
 * whose rule has the ending "ar" or "Ar" ends in r. */
vc_status vc_segmenter_lookup(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                              vc_arena *arena, const vc_word **words, size_t *n_words,
                              vc_error *err);

/* Visits the entries of a lemma in every layer. */
vc_status vc_segmenter_entries(const vc_segmenter *segmenter, const char *lemma, vc_entry_fn *visit,
                               void *context, vc_error *err);

#endif
