/* scheme.c - the schemes' names, and the width of text on a terminal. */
#include "text/scheme.h"

#include "base/vec.h"
#include <strings.h>
#include <unicode/uchar.h>
#include <unicode/utf8.h>

enum { MAX_NAMES = 4, MAX_QUOTED = 60 };

static const char *const names[][MAX_NAMES] = {
    [VC_SCHEME_IAST] = {"iast"},
    [VC_SCHEME_ISO] = {"iso", "iso15919", "iso-15919"},
    [VC_SCHEME_SLP1] = {"slp1", "slp"},
    [VC_SCHEME_HK] = {"hk", "harvard-kyoto", "kh"},
    [VC_SCHEME_ITRANS] = {"itrans"},
    [VC_SCHEME_VELTHUIS] = {"velthuis", "vh"},
    [VC_SCHEME_WX] = {"wx"},
    [VC_SCHEME_BARAHA] = {"baraha"},
    [VC_SCHEME_PLAIN] = {"plain"},
    [VC_SCHEME_DEVA] = {"deva", "devanagari", "nagari"},
    [VC_SCHEME_BENGALI] = {"bengali", "beng", "bangla"},
    [VC_SCHEME_GUJARATI] = {"gujarati", "gujr"},
    [VC_SCHEME_ORIYA] = {"oriya", "orya", "odia"},
    [VC_SCHEME_TELUGU] = {"telugu", "telu"},
    [VC_SCHEME_KANNADA] = {"kannada", "knda"},
    [VC_SCHEME_MALAYALAM] = {"malayalam", "mlym"},
    [VC_SCHEME_GRANTHA] = {"grantha", "gran"},
    [VC_SCHEME_SHARADA] = {"sharada", "shrd", "sarada"},
    [VC_SCHEME_TAMIL] = {"tamil", "taml"},
    [VC_SCHEME_AUTO] = {"auto"},
};

const char *vc_scheme_name(vc_scheme scheme) {
    return names[scheme][0];
}

vc_status vc_scheme_source(const char *name, vc_scheme *out, vc_error *err) {
    *out = VC_SCHEME_AUTO;
    if (!name)
        return VC_OK;
    for (size_t i = 0; i < VC_COUNT(names); i++) {
        for (size_t k = 0; k < MAX_NAMES && names[i][k]; k++) {
            if (strcasecmp(name, names[i][k]) == 0) {
                *out = (vc_scheme)i;
                return VC_OK;
            }
        }
    }
    vc_buffer list = {0};
    for (size_t i = 0; i < VC_N_SCHEMES; i++)
        vc_buffer_printf(&list, "%s%s", i ? ", " : "", names[i][0]);
    vc_error_set(err, VC_ERR_ARGUMENT, "there is no scheme \"%.*s\"; the schemes are %s",
                 MAX_QUOTED, name, vc_buffer_data(&list));
    vc_buffer_release(&list);
    return VC_ERR_ARGUMENT;
}

vc_status vc_scheme_target(const char *name, vc_scheme source, vc_scheme *out, vc_error *err) {
    VC_TRY(vc_scheme_source(name, out, err));
    if (*out == VC_SCHEME_PLAIN)
        return vc_fail(err, VC_ERR_ARGUMENT,
                       "plain is for input only; choose another, such as iast");
    if (*out == VC_SCHEME_AUTO)
        *out = source == VC_SCHEME_PLAIN || source == VC_SCHEME_AUTO ? VC_SCHEME_IAST : source;
    return VC_OK;
}

/* As wcwidth has it, but in any locale. */
static size_t columns_of(UChar32 code) {
    if (code < 0x300)
        return code >= ' ' && (code < 0x7F || code >= 0xA0);
    if (U_GET_GC_MASK(code) & (U_GC_MN_MASK | U_GC_ME_MASK | U_GC_CF_MASK))
        return 0;
    int32_t width = u_getIntPropertyValue(code, UCHAR_EAST_ASIAN_WIDTH);
    return width == U_EA_WIDE || width == U_EA_FULLWIDTH ? 2 : 1;
}

size_t vc_display_width(const char *text, size_t n_bytes) {
    size_t n_columns = 0;
    for (size_t i = 0; i < n_bytes;) {
        UChar32 code;
        U8_NEXT_OR_FFFD(text, i, n_bytes, code);
        n_columns += columns_of(code);
    }
    return n_columns;
}
