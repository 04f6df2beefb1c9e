/* libFuzzer's way in to the target that FUZZ_TARGET names. */
#include "morph/sandhi/sandhi.h"
#include "tests/fuzz/targets.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t n_bytes);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t n_bytes) {
    FUZZ_TARGET(bytes, n_bytes);
    return 0;
}

/* Expanding the sandhi table would take most of the time of each input, and is always the same.
 * The linker's --wrap sends the library's calls here, where one table serves for all. */
vc_status __real_vc_sandhi_new(vc_sandhi **out, vc_error *err);
vc_status __wrap_vc_sandhi_new(vc_sandhi **out, vc_error *err);
void __wrap_vc_sandhi_free(vc_sandhi *sandhi);

vc_status __wrap_vc_sandhi_new(vc_sandhi **out, vc_error *err) {
    static vc_sandhi *table;
    vc_status status = table ? VC_OK : __real_vc_sandhi_new(&table, err);
    *out = table;
    return status;
}

void __wrap_vc_sandhi_free(vc_sandhi *sandhi) {
    (void)sandhi;
}
