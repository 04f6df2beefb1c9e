/* segmenter.h - ranked readings of one run of Sanskrit. All words here are SLP1.
 *
 * A vc_segmenter never changes, so threads may share it; each has its own vc_workspace. Results
 * live in the arena that the caller gives, or as long as the segmenter. */
#ifndef VC_SEGMENTER_SEGMENTER_H
#define VC_SEGMENTER_SEGMENTER_H

#include "base/arena.h"
#include "lexicon/entry.h"
#include "segmenter/corrections/sources.h"
#include "segmenter/sentence/sentence.h"
#include "text/tape.h"

enum { VC_MAX_BEST = 1000 };

typedef struct vc_segmenter vc_segmenter;
typedef struct vc_workspace vc_workspace;

/* Borrows the layers: first the one that extends no other, whose model scores the readings. */
vc_status vc_segmenter_new(const vc_layer *const *layers, size_t n_layers, vc_segmenter **out,
                           vc_error *err);
/* Makes all its readings heed some corrections, whose indexes it borrows. Call it before any
 * reading.
 */
void vc_segmenter_heed(vc_segmenter *segmenter, const vc_corrections *corrections);
const vc_corrections *vc_segmenter_corrections(const vc_segmenter *segmenter);
void vc_segmenter_free(vc_segmenter *segmenter);
const vc_sandhi *vc_segmenter_sandhi(const vc_segmenter *segmenter);

vc_workspace *vc_workspace_new(void);
void vc_workspace_free(vc_workspace *workspace);

typedef struct {
    size_t n_best;
    bool parses;   /* give each word its analyses */
    bool deep;     /* open the words that the corpus keeps whole */
    bool lattice;  /* list every candidate */
    bool unpruned; /* use no beam, even for the first readings; it shows what pruning loses */
    bool compare;  /* find the words that differ from the best reading with no corrections */
    const vc_corrections *corrections; /* in place of the segmenter's own; or NULL */
    const vc_place *accepted, *rejected;
    size_t n_accepted, n_rejected;
} vc_request;

/* The tape has at least one letter. */
vc_status vc_segmenter_run(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                           const vc_request *request, vc_arena *arena, vc_sentence *out,
                           vc_error *err);

/* The log probability of the tape's likeliest reading by frequency alone. It is quick, and serves
 * to compare the tapes that different schemes make of one text. */
vc_status vc_segmenter_fit(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                           double *out, vc_error *err);

/* Each known word that the whole tape can be, likeliest first, with its parses; maybe none. A word
 * whose rule has the ending "ar" or "Ar" ends in r. */
vc_status vc_segmenter_lookup(const vc_segmenter *segmenter, vc_workspace *workspace, vc_tape tape,
                              vc_arena *arena, const vc_word **words, size_t *n_words,
                              vc_error *err);

/* Visits the entries of a lemma or headword in every layer. */
vc_status vc_segmenter_entries(const vc_segmenter *segmenter, const char *lemma,
                               vc_listed_fn *visit, void *context, vc_error *err);

#endif
