/* bad_rows.h - the report of a word list that was refused for its rows. */
#ifndef VC_LIBRARY_REPORT_BAD_ROWS_H
#define VC_LIBRARY_REPORT_BAD_ROWS_H

#include "base/options.h"
#include "corpus/import/list/notes.h"

/* Appends {"errors": [...], "more_errors": N}. If the format is text or table, it appends a line
 * for each row instead, and if there are several a last line that counts them. */
void vc_report_bad_rows(const vc_list_notes *notes, vc_format format, vc_buffer *out);

#endif
