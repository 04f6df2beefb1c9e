/* revision.h - a store's revision as text, and the conditions that a change may set on it. */
#ifndef VC_LIBRARY_LEXICONS_REVISION_H
#define VC_LIBRARY_LEXICONS_REVISION_H

#include "base/error.h"
#include "base/options.h"
#include <stdint.h>

/* Reports give a revision as a string, since JavaScript would round so large a number. */
typedef struct {
    char text[17];
} vc_revision;

vc_revision vc_revision_of(uint64_t number);

/* Checks the options "if-revision" and "unless-revision" against `name`, which `noun` says is a
 * lexicon or a text. `current` is NULL if it does not exist, and "" if its store is too damaged to
 * have a revision. The caller must hold the store's lock. VC_ERR_CONFLICT names the option that
 * does not hold. */
vc_status vc_revision_check(const vc_options *options, const char *noun, const char *name,
                            const char *current, vc_error *err);

#endif
