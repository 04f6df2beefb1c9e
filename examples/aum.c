/* aum.c - draws the aum of some words, as Graphviz: `aum deva devaH senA | dot -Tsvg`.
 *
 * The words are SLP1. Solid arcs are the skeleton, in which equal subtrees are one node. A dashed
 * arc is a choice point: it names the word's ending, which selects the sandhi rules. */
#include "lexicon/aum.h"
#include "morph/sandhi/sandhi.h"
#include "viccheda-engine.h"
#include <stdio.h>

enum { MAX_WORDS = 256, NEXT_WORD = 0 };

typedef struct {
    uint8_t codes[VC_MAX_WORD + 1]; /* each plus 1, and then 0s */
    uint8_t ending;
} word;

static int in_order(const void *left, const void *right) {
    return memcmp(left, right, sizeof(word));
}

static bool read_word(const vc_sandhi *sandhi, const char *text, word *out) {
    size_t n_phonemes = strlen(text), n_endings;
    if (n_phonemes == 0 || n_phonemes > VC_MAX_WORD || strspn(text, VC_PHONEMES) < n_phonemes)
        return false;
    int ending = vc_sandhi_ending(sandhi, text, n_phonemes);
    if (ending < 0)
        return false;
    out->ending = (uint8_t)ending;
    for (size_t i = 0; i < n_phonemes - vc_sandhi_endings(sandhi, &n_endings)[ending].n_phonemes;
         i++)
        out->codes[i] = (uint8_t)(vc_phoneme_code(text[i]) + 1);
    return true;
}

static bool build(word *words, size_t n_words, vc_aum_cells *cells, vc_aum_shape *shape) {
    vc_aum_builder *builder = vc_aum_builder_new();
    bool built = builder != NULL;
    qsort(words, n_words, sizeof *words, in_order);
    for (size_t i = 0; built && i < n_words; i++) {
        uint8_t codes[VC_MAX_WORD];
        size_t n_codes = 0;
        for (; words[i].codes[n_codes]; n_codes++)
            codes[n_codes] = words[i].codes[n_codes] - 1;
        if (i == 0 || in_order(&words[i - 1], &words[i]) != 0)
            built = vc_aum_add(builder, codes, n_codes, words[i].ending, 0);
    }
    built = built && vc_aum_finish(builder, cells, shape);
    vc_aum_builder_free(builder);
    return built;
}

/* Nodes lie one after another, from the empty one to the root. */
static bool draw(const vc_aum *aum, const vc_sandhi *sandhi) {
    size_t n_endings;
    const vc_ending *endings = vc_sandhi_endings(sandhi, &n_endings);
    vce_dot_begin(stdout);
    vce_dot_state(stdout, NEXT_WORD, "next word", VCE_TERMINAL);
    for (uint32_t address = 2; address <= aum->root;) {
        vc_aum_node node = vc_aum_at(aum, address);
        vce_dot_state(stdout, address, "", address == aum->root ? VCE_INITIAL : 0);
        for (unsigned code = 0; code < VC_N_PHONEMES; code++)
            if (node.arcs >> code & 1)
                vce_dot_arc(stdout, address, vc_aum_child(&node, code),
                            (char[]){VC_PHONEMES[code], '\0'}, false);
        for (size_t ending = 0; ending < n_endings; ending++)
            if (node.endings >> ending & 1)
                vce_dot_arc(stdout, address, NEXT_WORD, endings[ending].text, true);
        address = (uint32_t)(node.children - aum->cells) +
                  (uint32_t)(__builtin_popcountll(node.arcs) + __builtin_popcountll(node.endings));
    }
    return vce_dot_end(stdout);
}

static const char *run(const vc_sandhi *sandhi, char **texts, size_t n_words) {
    static word words[MAX_WORDS];
    if (n_words == 0 || n_words > MAX_WORDS)
        return "expected from 1 to 256 words";
    for (size_t i = 0; i < n_words; i++) {
        if (!read_word(sandhi, texts[i], &words[i])) {
            fprintf(stderr, "aum: word %zu: ", i + 1);
            return "expected SLP1 in pause form";
        }
    }
    vc_aum_cells cells = {0};
    vc_aum_shape shape;
    bool drawn = build(words, n_words, &cells, &shape) &&
                 draw(&(vc_aum){cells.at, (uint32_t)shape.root}, sandhi);
    VC_VEC_FREE(cells);
    return drawn ? NULL : "could not build or write the aum";
}

int main(int argc, char **argv) {
    vc_sandhi *sandhi;
    vc_error err;
    const char *fault = vc_sandhi_new(&sandhi, &err) == VC_OK
                            ? run(sandhi, argv + 1, (size_t)argc - 1)
                            : err.message;
    if (fault)
        fprintf(stderr, "%s\n", fault);
    vc_sandhi_free(sandhi);
    return fault ? 1 : 0;
}
