/* write.h - the formats of a solved passage, and what they share.
 *
 * A writer appends to job->out and reports nothing: vc_job_output_status does, after it. It runs
 * while the passage and its scan still live. */
#ifndef VC_DOCUMENT_WRITE_WRITE_H
#define VC_DOCUMENT_WRITE_WRITE_H

#include "document/result/result.h"
#include "library/report/printable.h"

void vc_write_text(const vc_job *job);
void vc_write_table(const vc_job *job);
void vc_write_json(const vc_job *job);
void vc_write_conllu(const vc_job *job);

/* Parts of the JSON format: an array of segments, and an analysis without its braces. */
void vc_write_json_segments(const vc_job *job, const vc_item_solution *solution);
void vc_write_json_analysis(const vc_item_analysis *analysis, vc_buffer *out);

/* ---- In notation.c ---- */

/* A rule as users see it, in SLP1. At a pause `right` is empty. */
typedef struct {
    char left[4], right[2], result[VC_MAX_RESULT + 1];
    const char *sutra;
} vc_shown_rule;

/* The rule after an item. False if there is none, or it leaves a word in pause as it is. */
bool vc_rule_after(const vc_job *job, const vc_item *item, vc_shown_rule *out);
/* "t + ś → cch", without the sūtra. */
void vc_write_rule(const vc_job *job, const vc_shown_rule *rule, vc_buffer *out);

/* Whether what was typed can stand in the output as it is. */
bool vc_keeps_scheme(const vc_job *job);
/* Letters first <= i < end of a run as they were typed, but in the output's scheme. A gap among
 * them becomes a space or a hyphen. */
void vc_write_letters(const vc_job *job, const vc_stretch *run, size_t first, size_t end,
                      vc_buffer *out);

/* With a full stop, whatever the locale. */
void vc_write_real(double number, int n_digits, vc_buffer *out);

#endif
