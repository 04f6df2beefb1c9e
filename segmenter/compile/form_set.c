/* form_set.c - a depth-first walk over the trie that all the families would make. See form_set.h.
 *
 * At each node the walk has the families whose prefixes lead further down, which it radix-sorts by
 * their next letter, and a cursor into the suffix list of each family whose prefix has ended.
 * A text is held as its phonemes' codes, each plus LETTER, and then a byte that is less: a suffix's
 * ending, or 0 after a prefix. So texts sort as their bytes do. */
#include "segmenter/compile/form_set.h"

enum {
    LETTER = 64,
    N_BYTES = 2 * LETTER,
    MAX_INSERTION_SORT = 24,
    MAX_REMEMBERED = 1 << 17 /* subtrees; more would only save time */
};

typedef struct {
    const uint8_t *text;
    uint32_t value;
} suffix;

typedef struct {
    uint32_t first, end; /* in `suffixes`, sorted */
    size_t n_longest;
} suffix_list;

typedef struct {
    const uint8_t *prefix;
    uint32_t list, base;
} family;

/* The suffixes of one family that pass through a node, and how many of their letters are read. */
typedef struct {
    uint32_t first, end, n_read, base;
} cursor;

struct vc_form_set {
    vc_arena texts;
    VC_VEC(suffix) suffixes;
    VC_VEC(suffix_list) lists;
    suffix_list open;         /* the list that is being made */
    uint32_t singles[LETTER]; /* by ending: 1 + the list of just the empty suffix, or 0 */
    VC_VEC(family) families, spare;

    vc_aum_builder *builder;
    vc_sorted_fn *visit;
    void *context;
    uint8_t path[VC_MAX_WORD + 1];
    VC_VEC(cursor) cursors; /* a stack: those of each node on the path */
    VC_VEC(uint64_t) ended; /* at one node: an ending in the high half, and a value in the low */
    VC_VEC(uint32_t) values;
    vc_intern seen;                  /* arrays of cursors */
    VC_VEC(vc_aum_subtree) subtrees; /* what each of those made */
};

vc_form_set *vc_form_set_new(void) {
    return calloc(1, sizeof(vc_form_set));
}

void vc_form_set_free(vc_form_set *set) {
    if (!set)
        return;
    vc_arena_release(&set->texts);
    VC_VEC_FREE(set->suffixes);
    VC_VEC_FREE(set->lists);
    VC_VEC_FREE(set->families);
    VC_VEC_FREE(set->spare);
    VC_VEC_FREE(set->cursors);
    VC_VEC_FREE(set->ended);
    VC_VEC_FREE(set->values);
    vc_intern_release(&set->seen);
    VC_VEC_FREE(set->subtrees);
    free(set);
}

/* ---- Adding ---- */

static bool are_phonemes(const char *text, size_t n_phonemes) {
    for (size_t i = 0; i < n_phonemes; i++)
        if (vc_phoneme_code(text[i]) >= VC_N_PHONEMES)
            return false;
    return true;
}

static const uint8_t *encode(vc_form_set *set, const char *text, size_t n_phonemes, unsigned last) {
    uint8_t *bytes = vc_arena_alloc(&set->texts, n_phonemes + 1, 1);
    if (!bytes)
        return NULL;
    for (size_t i = 0; i < n_phonemes; i++)
        bytes[i] = (uint8_t)(LETTER + vc_phoneme_code(text[i]));
    bytes[n_phonemes] = (uint8_t)last;
    return bytes;
}

bool vc_form_set_suffix(vc_form_set *set, const char *text, size_t n_phonemes, unsigned ending,
                        uint32_t value) {
    if (ending >= LETTER || !are_phonemes(text, n_phonemes))
        return true;
    if (n_phonemes > set->open.n_longest)
        set->open.n_longest = n_phonemes;
    suffix added = {encode(set, text, n_phonemes, ending), value};
    return added.text && set->suffixes.n < VC_NO_ID && VC_PUSH(set->suffixes, added);
}

static int by_text(const void *left, const void *right) {
    const uint8_t *a = ((const suffix *)left)->text, *b = ((const suffix *)right)->text;
    for (; *a == *b && *a >= LETTER; a++)
        b++;
    return *a - *b;
}

uint32_t vc_form_set_end_list(vc_form_set *set) {
    suffix_list list = set->open;
    list.end = (uint32_t)set->suffixes.n;
    set->open = (suffix_list){.first = list.end};
    if (list.end > list.first)
        qsort(set->suffixes.at + list.first, list.end - list.first, sizeof(suffix), by_text);
    return VC_PUSH(set->lists, list) ? (uint32_t)set->lists.n - 1 : VC_NO_ID;
}

bool vc_form_set_family(vc_form_set *set, const char *prefix, size_t n_phonemes, uint32_t list,
                        uint32_t base) {
    const suffix_list *suffixes = &set->lists.at[list];
    if (suffixes->first == suffixes->end || n_phonemes + suffixes->n_longest > VC_MAX_WORD ||
        !are_phonemes(prefix, n_phonemes))
        return true;
    family added = {encode(set, prefix, n_phonemes, 0), list, base};
    return added.prefix && VC_PUSH(set->families, added);
}

bool vc_form_set_single(vc_form_set *set, const char *body, size_t n_phonemes, unsigned ending,
                        uint32_t value) {
    if (!set->singles[ending] && vc_form_set_suffix(set, "", 0, ending, 0))
        set->singles[ending] = vc_form_set_end_list(set) + 1;
    return set->singles[ending] &&
           vc_form_set_family(set, body, n_phonemes, set->singles[ending] - 1, value);
}

/* ---- Walking ---- */

typedef struct {
    size_t depth;
    family *families, *families_end; /* those that lead further down */
    size_t first_cursor, end_cursor;
} trie_node;

static bool sort_families(vc_form_set *set, family *families, size_t n, size_t depth) {
    if (n <= MAX_INSERTION_SORT) {
        for (size_t i = 1; i < n; i++) {
            family moved = families[i];
            size_t j = i;
            for (; j > 0 && families[j - 1].prefix[depth] > moved.prefix[depth]; j--)
                families[j] = families[j - 1];
            families[j] = moved;
        }
        return true;
    }
    if (!VC_RESERVE(set->spare, n))
        return false;
    size_t next[N_BYTES + 1] = {0};
    for (size_t i = 0; i < n; i++)
        next[families[i].prefix[depth] + 1]++;
    for (size_t byte = 1; byte < N_BYTES; byte++)
        next[byte] += next[byte - 1];
    for (size_t i = 0; i < n; i++)
        set->spare.at[next[families[i].prefix[depth]]++] = families[i];
    memcpy(families, set->spare.at, n * sizeof *families);
    return true;
}

/* Turns the families whose prefixes end at the node into cursors. */
static bool start_cursors(vc_form_set *set, trie_node *node) {
    if (!sort_families(set, node->families, (size_t)(node->families_end - node->families),
                       node->depth))
        return false;
    for (; node->families < node->families_end && !node->families->prefix[node->depth];
         node->families++) {
        const suffix_list *list = &set->lists.at[node->families->list];
        if (!VC_PUSH(set->cursors, (cursor){list->first, list->end, 0, node->families->base}))
            return false;
    }
    node->end_cursor = set->cursors.n;
    return true;
}

/* The next byte of the cursor's first suffix, or N_BYTES if it has none left. */
static unsigned next_byte(const vc_form_set *set, const cursor *at) {
    return at->first < at->end ? set->suffixes.at[at->first].text[at->n_read] : N_BYTES;
}

static int by_number(const void *left, const void *right) {
    uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

static void sort_numbers(uint64_t *numbers, size_t n) {
    if (n > MAX_INSERTION_SORT) {
        qsort(numbers, n, sizeof *numbers, by_number);
        return;
    }
    for (size_t i = 1; i < n; i++) {
        uint64_t moved = numbers[i];
        size_t j = i;
        for (; j > 0 && numbers[j - 1] > moved; j--)
            numbers[j] = numbers[j - 1];
        numbers[j] = moved;
    }
}

/* Visits the forms that end at the node, and moves its cursors past them. */
static vc_status visit_forms(vc_form_set *set, const trie_node *node, vc_error *err) {
    set->ended.n = 0;
    for (size_t i = node->first_cursor; i < node->end_cursor; i++) {
        cursor *at = &set->cursors.at[i];
        for (uint64_t ending; (ending = next_byte(set, at)) < LETTER; at->first++)
            if (!VC_PUSH(set->ended, ending << 32 | (at->base + set->suffixes.at[at->first].value)))
                return vc_fail_memory(err);
    }
    if (set->ended.n == 0)
        return VC_OK;
    if (!VC_RESERVE(set->values, set->ended.n))
        return vc_fail_memory(err);
    const uint64_t *ended = set->ended.at;
    sort_numbers(set->ended.at, set->ended.n);
    for (size_t i = 0; i < set->ended.n;) {
        vc_sorted_form form = {set->path, node->depth, (unsigned)(ended[i] >> 32), set->values.at,
                               0};
        for (; i < set->ended.n && ended[i] >> 32 == form.ending; i++)
            if (i == 0 || ended[i] != ended[i - 1])
                set->values.at[form.n_values++] = (uint32_t)ended[i];
        VC_TRY(set->visit(set->context, &form, err));
    }
    return VC_OK;
}

/* Takes from a cursor the suffixes that go on with the same letter as its first. */
static cursor split_off(const vc_form_set *set, cursor *at) {
    unsigned letter = next_byte(set, at);
    cursor child = {at->first, at->first + 1, at->n_read + 1, at->base};
    for (uint32_t high = at->end; child.end < high;) {
        uint32_t middle = child.end + (high - child.end) / 2;
        if (set->suffixes.at[middle].text[at->n_read] == letter)
            child.end = middle + 1;
        else
            high = middle;
    }
    at->first = child.end;
    return child;
}

static vc_status walk(vc_form_set *set, trie_node node, bool may_repeat, vc_error *err);

/* NOLINTNEXTLINE(misc-no-recursion): no deeper than VC_MAX_WORD */
static vc_status expand(vc_form_set *set, trie_node node, vc_error *err) {
    VC_TRY(visit_forms(set, &node, err));
    for (bool has_families = node.families < node.families_end;;) {
        unsigned letter =
            node.families < node.families_end ? node.families->prefix[node.depth] : N_BYTES;
        for (size_t i = node.first_cursor; i < node.end_cursor; i++)
            if (next_byte(set, &set->cursors.at[i]) < letter)
                letter = next_byte(set, &set->cursors.at[i]);
        if (letter == N_BYTES)
            return VC_OK;
        trie_node child = {node.depth + 1, node.families, NULL, node.end_cursor, 0};
        while (node.families < node.families_end && node.families->prefix[node.depth] == letter)
            node.families++;
        child.families_end = node.families;
        set->cursors.n = node.end_cursor;
        for (size_t i = node.first_cursor; i < node.end_cursor; i++)
            if (next_byte(set, &set->cursors.at[i]) == letter &&
                !VC_PUSH(set->cursors, split_off(set, &set->cursors.at[i])))
                return vc_fail_memory(err);
        set->path[node.depth] = (uint8_t)(letter - LETTER);
        bool has_fewer = set->cursors.n - node.end_cursor < node.end_cursor - node.first_cursor;
        VC_TRY(walk(set, child, has_families || has_fewer, err));
    }
}

static bool is_repeatable(const vc_form_set *set, const trie_node *node) {
    for (size_t i = node->first_cursor; i < node->end_cursor; i++)
        if (set->cursors.at[i].base & VC_UNSHARED_VALUE)
            return false;
    return node->families == node->families_end;
}

/* Subtrees are remembered only where families have just parted (`may_repeat`). Below that point the
 * same families go on together, so their nodes would not be met again without it. */
/* NOLINTNEXTLINE(misc-no-recursion): no deeper than VC_MAX_WORD */
static vc_status walk(vc_form_set *set, trie_node node, bool may_repeat, vc_error *err) {
    if (!start_cursors(set, &node))
        return vc_fail_memory(err);
    if (!may_repeat || !is_repeatable(set, &node))
        return expand(set, node, err);
    const cursor *key = set->cursors.at + node.first_cursor;
    size_t n_bytes = (node.end_cursor - node.first_cursor) * sizeof *key;
    uint32_t id = vc_intern_find(&set->seen, key, n_bytes);
    if (id != VC_NO_ID)
        return vc_aum_graft(set->builder, set->path, node.depth, set->subtrees.at[id])
                   ? VC_OK
                   : vc_fail_memory(err);
    if (set->subtrees.n == MAX_REMEMBERED)
        return expand(set, node, err);
    id = vc_intern_add(&set->seen, key, n_bytes);
    if (id == VC_NO_ID || !VC_PUSH(set->subtrees, (vc_aum_subtree){0}))
        return vc_fail_memory(err);
    VC_TRY(expand(set, node, err));
    return vc_aum_close(set->builder, node.depth, &set->subtrees.at[id]) ? VC_OK
                                                                         : vc_fail_memory(err);
}

vc_status vc_form_set_build(vc_form_set *set, vc_aum_builder *builder, vc_sorted_fn *visit,
                            void *context, vc_error *err) {
    if (set->families.n == 0)
        return VC_OK;
    set->builder = builder;
    set->visit = visit;
    set->context = context;
    trie_node root = {0, set->families.at, set->families.at + set->families.n, 0, 0};
    return walk(set, root, false, err);
}
