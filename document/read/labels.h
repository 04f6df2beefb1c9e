/* labels.h - the labels and verse numbers by which an e-text cites itself.
 *
 * Most close their verse: "// Ram_1.1 //", "॥ १२ ॥", "||1|2||". Some open a line: "Ram_1.1ab",
 * "01001001a", "1.2", "12.". Any other number is only a number. */
#ifndef VC_DOCUMENT_READ_LABELS_H
#define VC_DOCUMENT_READ_LABELS_H

#include <stdbool.h>
#include <stddef.h>

enum { VC_MAX_LABEL = 64 }; /* bytes, with the NUL */

typedef struct {
    char ref[VC_MAX_LABEL]; /* in ASCII digits */
    bool opens;
    size_t end; /* the byte after it, and after the daṇḍas and white space that follow */
} vc_text_label;

/* The first label from byte `from` on. `text` is valid UTF-8, with a NUL after it. */
bool vc_find_label(const char *text, size_t n_bytes, size_t from, vc_text_label *out);
/* 2 if the line ends in a double daṇḍa, 1 if in a single one, and otherwise 0. */
int vc_final_dandas(const char *text, size_t n_bytes);

#endif
