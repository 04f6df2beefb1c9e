/* survey.h - what the characters of a line show of its scheme, before it is read in any. */
#ifndef VC_TEXT_SURVEY_H
#define VC_TEXT_SURVEY_H

#include "text/scheme.h"

typedef struct {
    vc_scheme script; /* the Indic one that the line is written in, or auto */
    bool latin;
    bool marked;    /* has a diacritic that Sanskrit uses */
    bool iso, iast; /* has a letter that only the one uses */
} vc_survey;

/* `after_indic` says that the line before was in an Indic script. */
vc_survey vc_survey_line(const char *text, size_t n_bytes, bool after_indic);

/* Whether ASCII has what IAST would not: a capital inside a word, or the marks of Velthuis. */
bool vc_has_ascii_marks(const char *text, size_t n_bytes);

#endif
