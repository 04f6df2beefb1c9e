/* sections.h - divides a document into sections, each in one ASCII scheme.
 *
 * It is a hidden Markov model whose states are the schemes. Each line has a cost in each scheme,
 * and a change of scheme between two lines costs VC_CHANGE_COST. A line is given the scheme on the
 * cheapest path through all the lines added so far, both those before it and those after it. So a
 * heading or a misprint changes nothing, and a real change is found at the line where it is. */
#ifndef VC_TEXT_SECTIONS_H
#define VC_TEXT_SECTIONS_H

#include "base/vec.h"

enum { VC_N_ASCII_SCHEMES = 8, VC_CHANGE_COST = 25 /* nats */ };

/* A cost in nats for each scheme, above that of the cheapest. */
typedef struct {
    float of[VC_N_ASCII_SCHEMES];
} vc_scheme_costs;

typedef struct {
    size_t number;
    vc_scheme_costs own, after; /* of this line; of the cheapest path through the later ones */
    bool is_clear;              /* its best reading has nothing that Sanskrit would not */
    bool is_partial;            /* it was not tried in every scheme */
    bool in_long_run;           /* it is one of many lines in a row that have no diacritic */
} vc_weighed_line;

/* `vc_sections sections = {0}` is empty. */
typedef struct {
    VC_VEC(vc_weighed_line) lines;
    size_t n_taken;         /* of `lines` */
    size_t n_smoothed;      /* lines whose `after` was set, though later lines may change it */
    vc_scheme_costs added;  /* of the cheapest path through all the lines */
    vc_scheme_costs behind; /* and through those that were taken */
} vc_sections;

/* Lines come in order. False if memory ran out. */
bool vc_sections_add(vc_sections *sections, vc_weighed_line line);

/* Takes the lines whose number is below `end`, and gives the costs of the schemes at that point.
 * Returns the last of them, which lives until the next call, or NULL if there was none. */
const vc_weighed_line *vc_sections_take(vc_sections *sections, size_t end, vc_scheme_costs *out);

/* Replaces the line that was last taken, and corrects the `costs` that were given for it. */
void vc_sections_revise(vc_sections *sections, vc_weighed_line line, vc_scheme_costs *costs);

void vc_sections_release(vc_sections *sections);

#endif
