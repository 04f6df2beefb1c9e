/* split.h - finds the preverbs in a prefixed root, which dictionaries list whole.
 *
 * It joins each chain that the grammar knows to the plain root, and compares. So there are no
 * rules here for undoing sandhi, and a split that it gives is one that the grammar can join. */
#ifndef VC_CORPUS_IMPORT_SPLIT_H
#define VC_CORPUS_IMPORT_SPLIT_H

#include "base/arena.h"
#include "base/vec.h"
#include "morph/grammar.h"
#include "text/phoneme.h"

typedef struct {
    const char *text, *members; /* vyA and vi-A */
} vc_chain;

typedef struct {
    VC_VEC(vc_chain) chains;
    vc_arena strings;
} vc_splitter;

/* `splitter` starts zeroed. Release it even on failure. */
vc_status vc_splitter_init(vc_splitter *splitter, const vc_grammar *grammar, vc_error *err);
void vc_splitter_release(vc_splitter *splitter);

/* Gives the preverbs that make `whole` of the root, parted by hyphens. False if there are none.
 * Words have at most VC_MAX_WORD letters. */
bool vc_splitter_preverbs(const vc_splitter *splitter, const char *whole, const char *root,
                          char prefix[VC_MAX_WORD + 1]);

/* The same; failing that, whatever stands before the root, such as a cvi stem. False if `whole`
 * does not end in the root at all. */
bool vc_splitter_find(const vc_splitter *splitter, const char *whole, const char *root,
                      char prefix[VC_MAX_WORD + 1]);

#endif
