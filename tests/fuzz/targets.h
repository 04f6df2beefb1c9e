/* targets.h - the readers of outside bytes, each as one function for a fuzzer to call.
 *
 * A target takes any bytes, and aborts if the library breaks a promise. It says whether the bytes
 * were accepted, by which the ordinary suite knows that its seeds still reach past the first check.
 */
#ifndef VC_TESTS_FUZZ_TARGETS_H
#define VC_TESTS_FUZZ_TARGETS_H

#include "base/buffer.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

typedef bool fuzz_target(const uint8_t *bytes, size_t n_bytes);
fuzz_target fuzz_text, fuzz_markup, fuzz_list, fuzz_corrections, fuzz_conllu, fuzz_image,
    fuzz_cologne, fuzz_stardict;

/* Opened on first use, and never closed. */
const vc_lexicon *fuzz_builtin(void);

#define REQUIRE(condition, detail)                                                                 \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fprintf(stderr, "%s:%d: %s fails: %s\n", __FILE__, __LINE__, #condition, detail);      \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

#endif
