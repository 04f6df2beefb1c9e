/* The fuzz targets without a fuzzer: on their seeds, and on seeded damage to them. */
#include "tests/fuzz/targets.h"
#include "tests/scratch.h"

#include <glob.h>

TestSuite(fuzz, .timeout = 300);

static void damage(vc_buffer *bytes, uint64_t *random) {
    if (bytes->n_bytes == 0)
        return;
    for (size_t n_left = 1 + vc_random(random) % 4; n_left > 0; n_left--) {
        char *byte = &bytes->bytes[vc_random(random) % bytes->n_bytes];
        char other = bytes->bytes[vc_random(random) % bytes->n_bytes];
        *byte = vc_random(random) % 2 ? other : (char)(*byte ^ 1 << vc_random(random) % 8);
    }
    if (vc_random(random) % 4 == 0)
        bytes->n_bytes = vc_random(random) % bytes->n_bytes;
}

/* A target aborts on a fault, with its own message. */
static void replay(fuzz_target *target, const char *pattern) {
    enum { N_MUTANTS = 40 };
    glob_t seeds;
    size_t n_refused = 0;
    cr_assert_eq(glob(pattern, 0, NULL, &seeds), 0, "no seed matches %s", pattern);
    for (size_t i = 0; i < seeds.gl_pathc; i++) {
        for (uint64_t mutant = 0; mutant <= N_MUTANTS; mutant++) {
            vc_buffer bytes = scratch_read(seeds.gl_pathv[i]);
            uint64_t random = mutant;
            if (mutant)
                damage(&bytes, &random);
            bool accepted = target((const uint8_t *)bytes.bytes, bytes.n_bytes);
            cr_expect(accepted || mutant, "%s is refused", seeds.gl_pathv[i]);
            n_refused += !accepted;
            vc_buffer_release(&bytes);
        }
    }
    cr_expect_gt(n_refused, 0, "no damage to %s is noticed", pattern);
    globfree(&seeds);
}

Test(fuzz, the_text_reader_takes_its_seeds_and_survives_damage) {
    replay(fuzz_text, SOURCE_ROOT "/tests/fuzz/seeds/text/*");
}

Test(fuzz, the_markup_reader_takes_its_seeds_and_survives_damage) {
    replay(fuzz_markup, SOURCE_ROOT "/tests/fuzz/seeds/markup/*");
}

Test(fuzz, the_list_reader_takes_its_seeds_and_survives_damage) {
    replay(fuzz_list, SOURCE_ROOT "/tests/fuzz/seeds/list/*");
}

Test(fuzz, the_corrections_reader_takes_its_seeds_and_survives_damage) {
    replay(fuzz_corrections, SOURCE_ROOT "/tests/fuzz/seeds/corrections/*");
}

Test(fuzz, the_conllu_reader_takes_its_seeds_and_survives_damage) {
    replay(fuzz_conllu, SOURCE_ROOT "/tests/fuzz/seeds/conllu/*");
}

Test(fuzz, the_image_loader_takes_its_seeds_and_survives_damage) {
    replay(fuzz_image, BUILD_ROOT "/tests/fuzz/*.img");
}

Test(fuzz, the_cologne_reader_takes_its_seeds_and_survives_damage) {
    replay(fuzz_cologne, SOURCE_ROOT "/tests/fuzz/seeds/cologne/*");
}

Test(fuzz, the_stardict_reader_takes_its_seeds_and_survives_damage) {
    replay(fuzz_stardict, SOURCE_ROOT "/tests/fuzz/seeds/stardict/*");
}
