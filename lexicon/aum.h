/* aum.h - a lexicon as a mixed automaton (Huet and Razet, 2008).
 *
 * The skeleton is a trie over phoneme codes that spells each word up to its ending. There a choice
 * point names the ending u and holds a value. u is a virtual address: it selects the sandhi rules
 * u|v → w, each of which goes on at the path v from the root of the next aum. No node points at
 * its continuation, so equal subtrees are equal values, and are stored once: a minimal DAG.
 *
 * Layout, in 32-bit cells of the host's byte order. A node is
 *     2 cells    a bit for each phoneme that has an arc, and VC_AUM_CHOOSES
 *     2 cells    if it chooses: a bit for each ending
 *     1 cell     for each arc, the child's first cell
 *     1 cell     for each ending, its value
 * Invariant: a child lies before its parent, and cell 0 is a node with nothing in it. A walk turns
 * an arc that breaks this to cell 0, and VC_AUM_PADDING cells follow the root; so damaged bytes
 * can neither loop nor be read out of bounds. */
#ifndef VC_LEXICON_AUM_H
#define VC_LEXICON_AUM_H

#include "base/vec.h"
#include "text/phoneme.h"
#include <string.h>

#define VC_AUM_CHOOSES ((uint64_t)1 << 62)
enum { VC_AUM_PADDING = 4 + 2 * 64 };

typedef struct {
    const uint32_t *cells;
    uint32_t root;
} vc_aum;

typedef struct {
    uint64_t arcs, endings;
    const uint32_t *children;
    uint32_t address;
} vc_aum_node;

static inline vc_aum_node vc_aum_at(const vc_aum *aum, uint32_t address) {
    const uint32_t *cells = aum->cells + address;
    uint64_t head[2];
    memcpy(head, cells, sizeof head);
    uint64_t chooses = head[0] / VC_AUM_CHOOSES % 2;
    return (vc_aum_node){head[0] % VC_AUM_CHOOSES, head[1] & -chooses, cells + 2 + 2 * chooses,
                         address};
}

static inline unsigned vc_bits_below(uint64_t set, unsigned bit) {
    return (unsigned)__builtin_popcountll(set & (((uint64_t)1 << bit) - 1));
}

/* The node has this arc. */
static inline uint32_t vc_aum_child(const vc_aum_node *node, unsigned code) {
    uint32_t child = node->children[vc_bits_below(node->arcs, code)];
    return child < node->address ? child : 0;
}

/* One for each ending, in their order. */
static inline const uint32_t *vc_aum_values(const vc_aum_node *node) {
    return node->children + __builtin_popcountll(node->arcs);
}

/* The node has this ending. */
static inline uint32_t vc_aum_value(const vc_aum_node *node, unsigned ending) {
    return vc_aum_values(node)[vc_bits_below(node->endings, ending)];
}

/* False if the cells cannot hold a root there. */
bool vc_aum_view(const uint32_t *cells, size_t n_cells, uint32_t root, vc_aum *out);
/* `body` is SLP1. */
bool vc_aum_find(const vc_aum *aum, const char *body, size_t n_body, unsigned ending,
                 uint32_t *value);

/* ---- Building ---- */

typedef struct {
    uint64_t n_forms, n_trie_nodes, n_shared_nodes, root;
} vc_aum_shape;

typedef VC_VEC(uint32_t) vc_aum_cells;
typedef struct vc_aum_builder vc_aum_builder;

vc_aum_builder *vc_aum_builder_new(void);
void vc_aum_builder_free(vc_aum_builder *builder);

/* `codes` are at most VC_MAX_WORD phoneme codes. Words come in order of their codes, a prefix
 * first, and then of their endings; none comes twice. These are false if memory ran out. */
bool vc_aum_add(vc_aum_builder *builder, const uint8_t *codes, size_t n_codes, unsigned ending,
                uint32_t value);
/* Asks that the nodes along the word just added lie together with those of other common words, to
 * spare the cache. They are not shared, so the word's value should be its own. */
void vc_aum_favour(vc_aum_builder *builder);

/* The words below one node, without the codes that lead to it. */
typedef struct {
    uint64_t n_forms, n_trie_nodes;
    uint32_t address;
} vc_aum_subtree;

/* Declares that no more words begin with the first `n_codes` (at least 1) of the word just added,
 * and gives the subtree there. */
bool vc_aum_close(vc_aum_builder *builder, size_t n_codes, vc_aum_subtree *out);
/* Adds all the words of such a subtree, which has no favoured word, again after other codes (at
 * least 1). No other word may begin with them, and the order is that of vc_aum_add. */
bool vc_aum_graft(vc_aum_builder *builder, const uint8_t *codes, size_t n_codes,
                  vc_aum_subtree subtree);

bool vc_aum_finish(vc_aum_builder *builder, vc_aum_cells *out, vc_aum_shape *shape);

#endif
