/* corrections.h - users' files of corrections: TSV, CoNLL-U or JSON, in any encoding and script.
 * See docs/corrections.md.
 *
 * Invariant: what the writers here write, vc_corrections_read gives back unchanged. */
#ifndef VC_CORPUS_IMPORT_CORRECTIONS_CORRECTIONS_H
#define VC_CORPUS_IMPORT_CORRECTIONS_CORRECTIONS_H

#include "corpus/import/list/list.h"
#include "segmenter/corrections/correction.h"

/* The correction lives only during the call. `row` counts the file's corrections from 0; one whose
 * text has several runs comes once for each. */
typedef vc_status vc_correction_fn(void *context, size_t row, const vc_correction *correction,
                                   vc_error *err);
/* The error's message begins with the file and the place. */
typedef vc_status vc_bad_correction_fn(void *context, vc_list_place place, const vc_error *fault,
                                       vc_error *err);

typedef struct {
    vc_correction_fn *take;
    vc_bad_correction_fn *refuse;
    void *context;
} vc_correction_visitor;

/* Visits each row, good or bad. It fails itself only if the file as a whole cannot be read. */
vc_status vc_corrections_read(const vc_list *file, const vc_correction_visitor *visitor,
                              vc_error *err);

/* Equal for two corrections of the same letters, however they are spaced and their nasals and
 * doubled consonants are spelled. Stores keep it, so it must never change. */
uint64_t vc_correction_key(const char *text);

/* The first two write IAST. The third writes an object's members, without its braces. */
void vc_correction_write_tsv(const vc_correction *correction, vc_buffer *out);
void vc_correction_write_conllu(const vc_correction *correction, vc_buffer *out);
void vc_correction_write_members(const vc_correction *correction, vc_scheme scheme, vc_buffer *out);
/* Appends "POS|FEATS", or whichever of the two the tag has. */
void vc_write_stated_tag(vc_tag tag, vc_buffer *out);

#endif
