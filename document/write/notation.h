/* notation.h - how every format writes sandhi rules, typed letters and numbers. */
#ifndef VC_DOCUMENT_WRITE_NOTATION_H
#define VC_DOCUMENT_WRITE_NOTATION_H

#include "document/result/job.h"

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

/* To `n_digits` significant digits, with a decimal point whatever the locale. */
void vc_write_real(double number, int n_digits, vc_buffer *out);

#endif
