/* options.h - the settings of one call, as plain values. A string is NULL when it is not set.
 *
 * The public functions parse and check the values, and supply the defaults. So the layers below
 * them always get a valid vc_options, never NULL. */
#ifndef VC_BASE_OPTIONS_H
#define VC_BASE_OPTIONS_H

#include "base/arena.h"
#include "base/progress.h"
#include "base/vec.h"

typedef enum {
    VC_FORMAT_JSONL,
    VC_FORMAT_TEXT,
    VC_FORMAT_TABLE,
    VC_FORMAT_CONLLU,
    VC_FORMAT_TSV,
    VC_FORMAT_CSV,
    VC_FORMAT_HTML
} vc_format;

typedef enum { VC_MARKUP_AUTO, VC_MARKUP_NONE, VC_MARKUP_TEI, VC_MARKUP_HTML } vc_markup;
typedef enum { VC_ORDER_FREQUENCY, VC_ORDER_APPEARANCE } vc_order;

enum { VC_DEFAULT_PAGE = 50, VC_MAX_PAGE = 1000 }; /* of `limit` */

struct vc_options {
    vc_format format;
    vc_markup markup;
    vc_order order;     /* vocabulary */
    bool unknown;       /* vocabulary: only the unknown words */
    bool count;         /* search: only the counts */
    bool is_one_object; /* the format was named "json", and not "jsonl" */
    const char *from, *to, *encoding;
    size_t best;
    bool deep, lattice, keep_sandhi, explain, color;
    bool compare; /* mark what corrections have taught */
    bool spaced;  /* join: the text has the spaces of printed editions */
    VC_VEC(const char *) accept, reject;
    struct vc_correction_index *corrections; /* for this call alone; or NULL */
    size_t max_bytes;                        /* the most that one call may append; 0 for no bound */
    size_t max_ms;                           /* how long one call may take; 0 for no bound */

    const char *grammar, *parts; /* inflect: an entry that is not in the lexicon */
    const char *tense, *voice, *gender, *conjugation; /* inflect: values parted by commas */
    bool all;            /* inflect: every table; corrections: no limit */
    const char *extends; /* import, put, add */
    bool compile;        /* import: false leaves the image to the next open */
    bool bad_rows;       /* import, put, add: a refused list still gets a report */
    const char *search;  /* entries, corrections: part of a word or of a gloss */
    const char *in;      /* search: names of texts, parted by commas */
    const char *title;   /* of a handout or a vocabulary */
    size_t skip_common;  /* vocabulary: leave out so many of the language's commonest words */
    size_t offset, limit;
    size_t hits;                               /* search: in place of `limit`, unless it is 0 */
    const char *if_revision, *unless_revision; /* changes: revisions parted by commas, or * */
    size_t errors;                             /* evaluate: how many wrong sentences to show */
    size_t threads;
    size_t seed, passes; /* train */
    const char *without; /* train: groups of features to leave out */
    const char *weights; /* train: write the model that ships to this file instead */

    bool map_images; /* opening a library */

    vc_progress progress;
    vc_listener listener;
    vc_arena strings;
};

#endif
