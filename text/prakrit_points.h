/* prakrit_points.h - the points that one word gives for Prakrit and for Sanskrit, with no lexicon
 * (data/schemes/prakrit-sounds.tsv and prakrit-words.tsv). */
#ifndef VC_TEXT_PRAKRIT_POINTS_H
#define VC_TEXT_PRAKRIT_POINTS_H

#include "base/error.h"
#include "text/tape.h"

typedef struct {
    size_t prakrit, sanskrit; /* points */
} vc_prakrit_points;

enum { VC_DECISIVE = 3 }; /* points of a sign that the other language all but never has */

typedef struct vc_prakrit_tables vc_prakrit_tables;

/* They live as long as the program. */
vc_status vc_prakrit_tables_get(const vc_prakrit_tables **out, vc_error *err);

/* `letters` are those of one word, and at least one. Neither side gets more than a few points, so
 * that no single word outweighs a sentence. */
vc_prakrit_points vc_prakrit_points_of(const vc_prakrit_tables *tables, const vc_letter *letters,
                                       size_t n_letters);

/* Whether the word has a pair of sounds that is decisive for Sanskrit. This is the faster test. */
bool vc_has_sanskrit_sounds(const vc_prakrit_tables *tables, const vc_letter *letters,
                            size_t n_letters);

#endif
