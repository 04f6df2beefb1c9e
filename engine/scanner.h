/* scanner.h - the tokens of a regular expression, in either syntax, with their places. */
#ifndef VCE_SCANNER_H
#define VCE_SCANNER_H

#include "viccheda-engine.h"

/* An operator or a constant is its own character; union is '|' in both syntaxes. */
enum { VCE_TOKEN_END = 256, VCE_TOKEN_NAME, VCE_TOKEN_WEIGHT, VCE_TOKEN_BAD };

typedef struct vce_token {
    int kind;
    const char *text; /* Not terminated. A weight's text is without its brackets. */
    size_t n_bytes;
    uint32_t line, column;
} vce_token;

/* A value: copy it to look ahead. */
typedef struct vce_scanner {
    const char *at, *end;
    uint32_t line, column;
    vce_syntax syntax;
} vce_scanner;

vce_token vce_scan(vce_scanner *scanner);

#endif
