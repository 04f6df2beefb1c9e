/* notes.h - what reading a list has to tell the user: its bad rows, and what was guessed, skipped
 * or kept with a doubt. Several lists may share one set of notes. */
#ifndef VC_CORPUS_IMPORT_LIST_NOTES_H
#define VC_CORPUS_IMPORT_LIST_NOTES_H

#include "base/buffer.h"

enum { VC_LIST_MAX_NOTED = 20 }; /* of bad rows, and of notices; the rest are only counted */

/* Each counts from 1. */
typedef struct {
    size_t row;  /* as a spreadsheet numbers it; in JSON, the number of the entry */
    size_t line; /* where the row begins in the file; 0 in JSON */
} vc_list_place;

typedef struct {
    const char *file; /* or NULL */
    size_t row;
    vc_error error; /* its message begins with the file and the place */
} vc_list_fault;

/* It starts zeroed. */
typedef struct {
    const char *file;   /* the name of the list being read, borrowed; or NULL */
    const char *scheme; /* of the ASCII words, if their letters showed that it is not IAST */
    vc_buffer skipped;  /* headings of unknown columns: JSON strings, parted by commas */
    vc_buffer notices;  /* likewise */
    size_t n_notices, n_faults;
    vc_list_fault faults[VC_LIST_MAX_NOTED];
} vc_list_notes;

/* Puts the place before the message of an error that is set, and keeps its field. `column` may be
 * 0. Gives VC_ERR_INPUT. */
vc_status vc_list_locate(vc_error *err, vc_list_place place, size_t column);

/* These three do nothing if `notes` is NULL. A fault's `error` has been located. */
void vc_list_note_fault(vc_list_notes *notes, vc_list_place place, const vc_error *error);
void vc_list_note(vc_list_notes *notes, vc_list_place place, const char *format, ...)
    VC_PRINTF(3, 4);
void vc_list_note_skipped(vc_list_notes *notes, const char *heading);

/* VC_OK if no row was bad. Else the first one's error, with the numbers of the others. */
vc_status vc_list_fail_on_faults(const vc_list_notes *notes, vc_error *err);

void vc_list_notes_release(vc_list_notes *notes);

#endif
