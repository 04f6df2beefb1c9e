/* workspace.h - one thread's state while it reads a tape, and the stages that fill it:
 *     lattice.c   tabulates the machine, and weighs each piece by its frequency alone
 *     words.c     keeps the words that lie on a path near the best, and looks each one up
 *     ranking.c   scores those words and their pairs with the model
 *     tagging.c   on a chosen path, tells compound joints and chooses analyses
 * The first stage sees the most edges and must be cheap. The model sees a few dozen words. */
#ifndef VC_SEGMENTER_RANK_WORKSPACE_H
#define VC_SEGMENTER_RANK_WORKSPACE_H

#include "model/trellis.h"
#include "segmenter/machine/machine.h"
#include "segmenter/model.h"
#include "segmenter/usage.h"

struct vc_segmenter {
    vc_sandhi *sandhi;
    vc_machine machine;
    vc_model ranking, tagging;
    float probabilities[UINT8_MAX + 1]; /* by cost */
};

typedef enum {
    VC_ATTESTED,  /* the corpus has the form, or a user listed the lemma */
    VC_GENERATED, /* the grammar made it from a known lemma */
    VC_COMPOSED,  /* the automaton made it from a prefix and a verb, and their lemma is known */
    VC_COINED,    /* the same, and the lemma is new */
    VC_GUESSED
} vc_origin;

/* A word of the output: one piece, or several glued. */
typedef struct {
    uint32_t from, to;         /* cells of the lattice */
    uint32_t first, last;      /* edges of the lattice */
    uint32_t text, n_phonemes; /* in the workspace's `texts`, spelled as in the lexicon */
    vc_profile profile;
    float cost;          /* in natural logarithms, by frequency alone */
    float before, after; /* weights of the best ways to its end, and on from its start */
    uint16_t shape;      /* its likeliest tag, in brief */
    uint8_t origin;
    bool space_before, space_after;
    bool is_on_best_path; /* by frequency alone */
    bool has_twin;        /* another word has the same cells, as sutā has sutāḥ */
    uint32_t anchor;      /* how many words of the best path end before it begins */
    uint32_t tail;        /* its last three phonemes, the last one lowest */
    bool is_contested;    /* not every path has it */
} vc_candidate;

typedef struct {
    uint32_t first_word, n_words; /* that leave the cell */
    uint32_t start;               /* the letter at which they begin, after the likeliest word */
    float arrival;                /* the weight of the way here by that word */
    bool is_reached, is_start;
} vc_junction;

typedef VC_VEC(vc_evidence) vc_evidences;

/* A word on the path being tagged. */
typedef struct {
    const vc_candidate *word;
    uint32_t first, n; /* its analyses in `evidence`; the first n_rivals are in the trellis */
    uint32_t first_item, n_rivals;
    uint32_t verb; /* the nearest word that is likeliest a verb, or VC_NO_ID */
    bool compound, has_homonyms;
} vc_slot;

enum { VC_CONTEXT_MARGIN = 8 };

struct vc_workspace {
    const vc_segmenter *segmenter;
    vc_arena arena; /* for lemmas that are made up; reset with each tape */

    vc_environment environment;
    vce_lattice *lattice;
    VC_VEC(float) weights, forward, backward;
    float best; /* weights are negative costs */
    vc_path edges;
    VC_VEC(uint8_t) may_guess;

    VC_VEC(vc_junction) junctions; /* by cell */
    VC_VEC(vc_candidate) words;
    float least; /* the weight that a path must pass to be in the beam */
    VC_VEC(char) texts;
    VC_VEC(char) stem;       /* of the unknown word being spelled */
    VC_VEC(uint8_t) context; /* the letters' codes, a space as the top bit, within margins */
    unsigned spacing;        /* how long the stretches between spaces are, from 0 to 3 */
    unsigned n_unjoined;     /* joints of the best path at which sandhi was left undone, up to 3 */
    bool has_guess;          /* that path has an unknown word */
    vc_path anchors;         /* the words of the best path by frequency */
    vc_trellis ranking;
    vc_paths paths;

    vc_evidences evidence;
    VC_VEC(vc_slot) slots;
    vc_trellis tagging;
};

/* In natural logarithms: how far behind the best path a word may be and still meet the model. */
#define VC_BEAM 9.0f
/* The same for an unknown word. */
#define VC_GUESS_BEAM 5.5f

enum { VC_FREE_PHASES = (1 << VC_PHASES_IN_ROLE) - 1 };

/* How far behind the lead a path may fall before it is dropped unfinished (pace.h). */
#define VC_LAG 9

typedef enum { VC_LIKELY_WORDS, VC_ALL_WORDS, VC_KNOWN_WORDS /* all, but no guess */ } vc_extent;

/* These are false if memory ran out. */
bool vc_build_lattice(vc_workspace *workspace, const vc_segmenter *segmenter, vc_tape tape,
                      vc_extent extent);
bool vc_gather_words(vc_workspace *workspace, float beam);
/* Fills the trellis `ranking`, with an item for each word. What lies on
 * every path is left at 0, which changes no probability. */
bool vc_score_words(vc_workspace *workspace);

static inline const vc_piece *vc_piece_of(const vc_workspace *workspace, uint32_t edge) {
    return &workspace->environment.pieces.at[workspace->lattice->edges[edge].label];
}

/* Whether the ranking is kept from knowing if a space stood before a letter, not the first. Before
 * an avagraha, or a vowel after a consonant, Latin editions have one and Indic scripts have none. A
 * model that names no words would let that alone decide close calls. */
static inline bool vc_hides_space(const vc_workspace *workspace, const vc_letter *letter) {
    return !workspace->segmenter->machine.layers[0]->has_corpus &&
           (letter->phoneme == '\'' ||
            (vc_is_vowel(letter->phoneme) &&
             vc_phoneme_code(letter[-1].phoneme) >= vc_phoneme_code('k')));
}

static inline const char *vc_text_of(const vc_workspace *workspace, const vc_candidate *word) {
    return workspace->texts.at + word->text;
}

/* The form of one piece, with a NUL. */
enum { VC_PIECE_SIZE = VC_MAX_WORD + 8 };
size_t vc_piece_text(const vc_workspace *workspace, const vc_piece *piece, char out[VC_PIECE_SIZE]);
/* The form of a prefix and the verb after it, joined by the rule between them. */
size_t vc_glued_text(const vc_workspace *workspace, uint32_t prefix_edge, uint32_t verb_edge,
                     char out[2 * VC_PIECE_SIZE]);

/* ---- evidence.c. These append to the workspace's `evidence`, merging from `first` on ---- */

/* The analyses of a form in one of the given phases. */
bool vc_form_evidence(vc_workspace *workspace, const vc_piece *piece, unsigned phases,
                      size_t first);
/* Those that the ending of an unknown word suggests, with only the end of each lemma. */
bool vc_guess_tags(vc_workspace *workspace, const vc_piece *ending);
/* Those of the one path that made the word. */
bool vc_path_evidence(vc_workspace *workspace, const vc_candidate *word, size_t first);
/* Those of every path that makes the same word at the same place, likeliest first. */
bool vc_word_evidence(vc_workspace *workspace, const vc_candidate *word);

/* ---- suggest.c ---- */

/* The commonest known form that differs by one phoneme, in pause; "" if there is none. */
void vc_suggest(const vc_segmenter *segmenter, const char *form, size_t n_phonemes,
                char out[VC_PIECE_SIZE]);

/* ---- ranking.c ---- */

static inline uint16_t vc_shape_of(vc_tag tag) {
    unsigned verb =
        vc_tag_get(tag, VC_PERSON) ? 4 + vc_tag_get(tag, VC_PERSON) : vc_tag_get(tag, VC_VERB_FORM);
    return (uint16_t)((tag & 0xFFF) | verb << 12); /* part of speech, case, gender and number */
}

/* A shape without gender and number. */
static inline uint16_t vc_class_of(uint16_t shape) {
    return shape & 0xF0FF;
}

/* Four values below 256 as one, which reads as they do in hexadecimal. */
static inline uint64_t vc_pack(uint64_t a, uint64_t b, uint64_t c, uint64_t d) {
    return a << 24 | b << 16 | c << 8 | d;
}

/* Two values of any size as one. */
static inline uint64_t vc_combine(uint64_t first, uint64_t second) {
    return (first * 0x9E3779B97F4A7C15u + second) * 0xD6E8FEB86659FD93u >> 8;
}

void vc_word_features(const vc_workspace *workspace, const vc_candidate *word, vc_features *out);
/* NULL stands for the pause. */
void vc_pair_features(const vc_workspace *workspace, const vc_candidate *left,
                      const vc_candidate *right, vc_features *out);

/* ---- tagging.c ---- */

/* Makes a slot for each word of a path through the trellis `ranking`, and tells the joints. */
bool vc_place_words(vc_workspace *workspace, const uint32_t *path, size_t n_words);
/* Whether the joint after a slot is for the model to tell; if so, its features and log odds. */
bool vc_joint_features(const vc_workspace *workspace, size_t slot, vc_features *out, float *odds);

/* Finds the slots' analyses, and fills the trellis `tagging` with those that suit the joints. */
bool vc_score_analyses(vc_workspace *workspace);
void vc_analysis_features(const vc_workspace *workspace, size_t slot, size_t analysis,
                          vc_features *out);
void vc_step_features(const vc_evidence *left, const vc_evidence *right, vc_features *out);
/* Then puts each slot's analyses in order, likeliest in this context first. */
void vc_order_analyses(vc_workspace *workspace);

#endif
