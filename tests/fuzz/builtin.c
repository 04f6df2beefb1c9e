#include "tests/fuzz/targets.h"

const vc_lexicon *fuzz_builtin(void) {
    static vc_library *library;
    static vc_lexicon *lexicon;
    vc_error err;
    if (!lexicon) {
        REQUIRE(vc_library_open(BUILD_ROOT "/no-lexicons", &library, &err) == VC_OK, err.message);
        REQUIRE(vc_lexicon_open(library, "builtin", &lexicon, &err) == VC_OK, err.message);
    }
    return lexicon;
}
