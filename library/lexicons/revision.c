/* revision.c - writing a revision, and finding it in a list. See revision.h. */
#include "library/lexicons/revision.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

vc_revision vc_revision_of(uint64_t number) {
    vc_revision revision;
    snprintf(revision.text, sizeof revision.text, "%016" PRIx64, number);
    return revision;
}

/* An item that is no revision at all is not an error: it matches nothing. */
static bool is_listed(const char *current, const char *list) {
    static const char separators[] = ", \t";
    while (current && *(list += strspn(list, separators))) {
        size_t length = strcspn(list, separators);
        if ((length == 1 && *list == '*') ||
            (length == strlen(current) && memcmp(list, current, length) == 0))
            return true;
        list += length;
    }
    return false;
}

static vc_status refuse(const char *option, const char *list, const char *noun, const char *name,
                        const char *current, vc_error *err) {
    const char *state = !current ? "does not exist" : *current ? "is at revision " : "is damaged";
    vc_error_set(err, VC_ERR_CONFLICT,
                 "the %s %s %s%s, so the condition %s \"%.120s\" fails; nothing was changed", noun,
                 name, state, current ? current : "", option, list);
    vc_error_place(err, 0, 0, 0, option);
    return VC_ERR_CONFLICT;
}

vc_status vc_revision_check(const vc_options *options, const char *noun, const char *name,
                            const char *current, vc_error *err) {
    if (options->if_revision && !is_listed(current, options->if_revision))
        return refuse("if-revision", options->if_revision, noun, name, current, err);
    if (options->unless_revision && is_listed(current, options->unless_revision))
        return refuse("unless-revision", options->unless_revision, noun, name, current, err);
    return VC_OK;
}
