/* result.h - the lines, solutions, segments and analyses that segmenting produces.
 *
 * Each struct here begins with the public struct of viccheda.h that it extends, named `shown`, so
 * an accessor gets from the public one to this one by a cast. A result lives in a worker's arena. A
 * solution is only a list of pointers to items, so the solutions of a line share the items of every
 * run in which they agree. */
#ifndef VC_DOCUMENT_RESULT_RESULT_H
#define VC_DOCUMENT_RESULT_RESULT_H

#include "document/result/labels.h"
#include "segmenter/segmenter.h"
#include "text/scan.h"

typedef struct {
    vc_analysis shown;
    const vc_labels *labels;
} vc_item_analysis;

/* A segment, or a candidate of the lattice. */
typedef struct {
    vc_segment shown;
    const vc_item_analysis *analyses;
    const vc_word *word;           /* NULL for `other` */
    uint32_t n_form;               /* in bytes, as `other` may hold NUL */
    uint32_t line, piece;          /* indexes into the passage's lines and pieces */
    uint32_t start_byte, end_byte; /* of the passage; a broken word reaches past its line */
    uint32_t first_letter;         /* of the piece's tape */
    bool continued;                /* stands for the part of a broken word on a later line */
    bool is_markup; /* an `other` that the edition does not read; it has only its span and form */
    vc_span read;   /* once `shown` has its span in the line's source: that in the line's text */
} vc_item;

typedef struct {
    vc_item *at;
    size_t n;
} vc_items;

typedef struct {
    vc_solution shown;
    const vc_item *const *items;
} vc_item_solution;

typedef struct {
    vc_line shown;
    const vc_item_solution *solutions;
    size_t n_bytes;      /* of its text */
    size_t start_byte;   /* of the passage */
    double n_readings;   /* paths through the lattice; set with the option "lattice" */
    vc_items candidates; /* likewise */
    size_t n_omitted; /* candidates too unlikely to be listed, of the runs that begin in the line */
} vc_item_line;

#endif
