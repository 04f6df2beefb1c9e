/* source.h - checking a JSON line of an edition against its markup. */
#ifndef VC_DOCUMENT_VERIFY_SOURCE_H
#define VC_DOCUMENT_VERIFY_SOURCE_H

#include "base/error.h"
#include <jansson.h>

/* A line with "reads" has markup in its "text". This checks that its segments cover that text, and
 * that each stands for the same characters in both. It then changes the line into a plain one of
 * what is read, whose derivations can be replayed. Any other line is left as it is. */
vc_status vc_check_source(json_t *line, vc_error *err);

#endif
