/* aum.c - building and opening an aum. See aum.h.
 *
 * Words arrive sorted, so a node that the next word leaves is complete. It is then looked up among
 * the nodes already written, children first, which makes the DAG minimal. */
#include "lexicon/aum.h"

#include "base/hash.h"
#include <assert.h>

bool vc_aum_view(const uint32_t *cells, size_t n_cells, uint32_t root, vc_aum *out) {
    *out = (vc_aum){cells, root};
    return (size_t)root + VC_AUM_PADDING <= n_cells;
}

bool vc_aum_find(const vc_aum *aum, const char *body, size_t n_body, unsigned ending,
                 uint32_t *value) {
    vc_aum_node node = vc_aum_at(aum, aum->root);
    for (size_t i = 0; i < n_body; i++) {
        if (!(node.arcs & vc_phoneme_bit(body[i])))
            return false;
        node = vc_aum_at(aum, vc_aum_child(&node, vc_phoneme_code(body[i])));
    }
    if (!(node.endings >> ending & 1))
        return false;
    *value = vc_aum_value(&node, ending);
    return true;
}

/* Marks the address of a favoured node until the others are all written. */
#define FAVOURED 0x80000000u

typedef struct {
    uint64_t arcs, endings;
    uint32_t children[64], values[64];
    size_t n_children, n_values;
    vc_aum_subtree below; /* the counts of its children so far */
    bool is_favoured;
} open_node;

typedef struct {
    uint32_t address, hash; /* address 0: empty */
} written_node;

struct vc_aum_builder {
    open_node path[VC_MAX_WORD + 1]; /* the nodes along the last word */
    uint8_t codes[VC_MAX_WORD];
    size_t depth;
    vc_aum_cells cells, favoured;
    VC_VEC(written_node) written;
    vc_aum_shape shape;
};

vc_aum_builder *vc_aum_builder_new(void) {
    vc_aum_builder *builder = calloc(1, sizeof *builder);
    if (builder && !(VC_PUSH(builder->cells, 0) && VC_PUSH(builder->cells, 0))) {
        vc_aum_builder_free(builder);
        return NULL;
    }
    return builder;
}

void vc_aum_builder_free(vc_aum_builder *builder) {
    if (!builder)
        return;
    VC_VEC_FREE(builder->cells);
    VC_VEC_FREE(builder->favoured);
    VC_VEC_FREE(builder->written);
    free(builder);
}

static bool double_slots(vc_aum_builder *builder) {
    size_t n_slots = builder->written.n ? 2 * builder->written.n : 256;
    VC_VEC(written_node) written = {0};
    if (!VC_RESIZE(written, n_slots))
        return false;
    assert(written.at);
    memset(written.at, 0, n_slots * sizeof *written.at);
    for (size_t old = 0; old < builder->written.n; old++) {
        if (!builder->written.at[old].address)
            continue;
        size_t i = builder->written.at[old].hash & (n_slots - 1);
        while (written.at[i].address)
            i = (i + 1) & (n_slots - 1);
        written.at[i] = builder->written.at[old];
    }
    VC_VEC_FREE(builder->written);
    VC_MOVE(builder->written, written);
    return true;
}

static size_t encode(const open_node *node, uint32_t *cells) {
    uint64_t head[2] = {node->arcs | (node->endings ? VC_AUM_CHOOSES : 0), node->endings};
    size_t n_head = node->endings ? 4 : 2;
    memcpy(cells, head, sizeof head);
    memcpy(cells + n_head, node->children, node->n_children * sizeof *cells);
    memcpy(cells + n_head + node->n_children, node->values, node->n_values * sizeof *cells);
    return n_head + node->n_children + node->n_values;
}

static uint32_t set_apart(vc_aum_builder *builder, const open_node *node) {
    size_t end = builder->favoured.n;
    if (end >= FAVOURED / 2 || !VC_RESERVE(builder->favoured, end + VC_AUM_PADDING))
        return 0;
    builder->favoured.n += encode(node, builder->favoured.at + end);
    builder->shape.n_shared_nodes++;
    return FAVOURED | (uint32_t)end;
}

/* The address of the node's one copy, or 0 if memory ran out. */
static uint32_t share(vc_aum_builder *builder, const open_node *node) {
    size_t end = builder->cells.n;
    if (end >= FAVOURED / 2 || !VC_RESERVE(builder->cells, end + VC_AUM_PADDING))
        return 0;
    if (2 * builder->shape.n_shared_nodes >= builder->written.n && !double_slots(builder))
        return 0;
    uint32_t *fresh = builder->cells.at + end;
    size_t n_cells = encode(node, fresh);

    uint64_t sum = 0;
    for (size_t i = 0; i < n_cells; i++)
        sum = (sum + fresh[i]) * 0x9E3779B97F4A7C15u;
    uint32_t hash = (uint32_t)vc_mix(sum);
    for (size_t i = hash;; i++) {
        written_node *slot = &builder->written.at[i & (builder->written.n - 1)];
        if (!slot->address) {
            *slot = (written_node){(uint32_t)end, hash};
            builder->cells.n += n_cells;
            builder->shape.n_shared_nodes++;
            return slot->address;
        }
        if (slot->hash == hash &&
            memcmp(builder->cells.at + slot->address, fresh, n_cells * sizeof *fresh) == 0)
            return slot->address;
    }
}

/* Writes the node, and empties it. The address is 0 if memory ran out. */
static vc_aum_subtree close_node(vc_aum_builder *builder, open_node *node) {
    vc_aum_subtree closed = {node->below.n_forms + node->n_values, node->below.n_trie_nodes + 1,
                             node->is_favoured ? set_apart(builder, node) : share(builder, node)};
    node->arcs = node->endings = node->n_children = node->n_values = 0;
    node->below = (vc_aum_subtree){0};
    node->is_favoured = false;
    return closed;
}

/* Gives the last open node a child. */
static void attach(vc_aum_builder *builder, uint8_t code, vc_aum_subtree child) {
    open_node *parent = &builder->path[builder->depth];
    parent->arcs |= (uint64_t)1 << code;
    parent->children[parent->n_children++] = child.address;
    parent->below.n_forms += child.n_forms;
    parent->below.n_trie_nodes += child.n_trie_nodes;
}

static bool close_last(vc_aum_builder *builder, vc_aum_subtree *out) {
    *out = close_node(builder, &builder->path[builder->depth--]);
    attach(builder, builder->codes[builder->depth], *out);
    return out->address != 0;
}

static bool close_down_to(vc_aum_builder *builder, size_t depth) {
    vc_aum_subtree child;
    while (builder->depth > depth)
        if (!close_last(builder, &child))
            return false;
    return true;
}

/* Makes the open nodes those along `codes`. */
static bool move_to(vc_aum_builder *builder, const uint8_t *codes, size_t n_codes) {
    size_t common = 0;
    while (common < n_codes && common < builder->depth && codes[common] == builder->codes[common])
        common++;
    if (!close_down_to(builder, common))
        return false;
    for (; builder->depth < n_codes; builder->depth++)
        builder->codes[builder->depth] = codes[builder->depth];
    return true;
}

bool vc_aum_add(vc_aum_builder *builder, const uint8_t *codes, size_t n_codes, unsigned ending,
                uint32_t value) {
    if (!move_to(builder, codes, n_codes))
        return false;
    open_node *last = &builder->path[n_codes];
    last->endings |= (uint64_t)1 << ending;
    last->values[last->n_values++] = value;
    return true;
}

bool vc_aum_close(vc_aum_builder *builder, size_t n_codes, vc_aum_subtree *out) {
    return close_down_to(builder, n_codes) && close_last(builder, out);
}

bool vc_aum_graft(vc_aum_builder *builder, const uint8_t *codes, size_t n_codes,
                  vc_aum_subtree subtree) {
    if (!move_to(builder, codes, n_codes - 1))
        return false;
    attach(builder, codes[n_codes - 1], subtree);
    return true;
}

void vc_aum_favour(vc_aum_builder *builder) {
    for (size_t depth = 0; depth <= builder->depth; depth++)
        builder->path[depth].is_favoured = true;
}

/* The parent of a favoured node is favoured too, so they can all follow the others. */
static bool append_favoured(vc_aum_builder *builder) {
    uint32_t base = (uint32_t)builder->cells.n;
    for (size_t i = 0; i < builder->favoured.n + VC_AUM_PADDING; i++)
        if (!VC_PUSH(builder->cells, i < builder->favoured.n ? builder->favoured.at[i] : 0))
            return false;
    vc_aum aum = {builder->cells.at, 0};
    for (uint32_t address = base; address < base + builder->favoured.n;) {
        vc_aum_node node = vc_aum_at(&aum, address);
        address = (uint32_t)(node.children - aum.cells);
        for (int i = 0; i < __builtin_popcountll(node.arcs); i++, address++)
            if (aum.cells[address] & FAVOURED)
                builder->cells.at[address] += base - FAVOURED;
        address += (uint32_t)__builtin_popcountll(node.endings);
    }
    if (builder->shape.root & FAVOURED)
        builder->shape.root = builder->shape.root - FAVOURED + base;
    return true;
}

bool vc_aum_finish(vc_aum_builder *builder, vc_aum_cells *out, vc_aum_shape *shape) {
    if (!close_down_to(builder, 0))
        return false;
    vc_aum_subtree whole = close_node(builder, &builder->path[0]);
    builder->shape.root = whole.address;
    builder->shape.n_forms = whole.n_forms;
    builder->shape.n_trie_nodes = whole.n_trie_nodes;
    if (!builder->shape.root || !append_favoured(builder))
        return false;
    *shape = builder->shape;
    *out = builder->cells;
    builder->cells = (vc_aum_cells){0};
    return true;
}
