/* The image's container: what is written is read back, and all else is refused. */
#include "lexicon/image.h"
#include "tests/random.h"
#include "tests/scratch.h"

enum { STAMP = 1234, LARGEST = 100, FIRST_OFFSET = 24 };

static char contents[VC_MAX_SECTIONS][LARGEST];
static vc_section sections[VC_MAX_SECTIONS];
static vc_buffer written;
static vc_error err;

static void write_random(uint64_t seed) {
    for (size_t i = 0; i < VC_MAX_SECTIONS; i++) {
        sections[i] = (vc_section){contents[i], one_in(&seed, 3) ? 0 : below(&seed, LARGEST)};
        for (size_t k = 0; k < LARGEST; k++)
            contents[i][k] = (char)vc_random(&seed);
    }
    vc_buffer_clear(&written);
    cr_assert_eq(vc_image_write(sections, STAMP, &written, &err), VC_OK);
}

static void set_up(void) {
    scratch_make();
    write_random(1);
}

static void tear_down(void) {
    vc_buffer_release(&written);
    scratch_remove();
}

TestSuite(image, .init = set_up, .fini = tear_down);

static bool has_the_sections(const vc_image *image) {
    for (size_t i = 0; i < VC_MAX_SECTIONS; i++) {
        const vc_section *found = &image->sections[i];
        if (found->n_bytes != sections[i].n_bytes ||
            memcmp(found->bytes, sections[i].bytes, found->n_bytes) != 0 ||
            ((const char *)found->bytes - (const char *)image->bytes) % 64)
            return false;
    }
    return true;
}

/* Of the first n_bytes of `written`. */
static vc_status adopt(size_t n_bytes, uint64_t stamp) {
    vc_buffer copy = {0};
    vc_buffer_append(&copy, written.bytes, n_bytes);
    vc_image image;
    vc_status status = vc_image_adopt(&copy, stamp, &image, &err);
    cr_assert(!copy.bytes && (status == VC_OK ? has_the_sections(&image) : !image.bytes));
    vc_image_release(&image);
    return status;
}

Test(image, sections_come_back_aligned_from_memory_and_from_a_file) {
    for (unsigned seed = 0; seed < 20; seed++) {
        write_random(seed);
        cr_assert_eq(adopt(written.n_bytes, STAMP), VC_OK, "seed %u: %s", seed, err.message);
        char path[SCRATCH_PATH];
        scratch_write(scratch_path(path, "a.img"), written.bytes, written.n_bytes);
        vc_image image;
        vc_image_access access = seed % 2 ? VC_IMAGE_MAP : VC_IMAGE_READ;
        cr_assert_eq(vc_image_open(path, STAMP, access, &image, &err), VC_OK, "%s", err.message);
        cr_assert(image.is_mapped == (access == VC_IMAGE_MAP) && has_the_sections(&image),
                  "seed %u", seed);
        vc_image_release(&image);
    }
}

Test(image, any_changed_byte_is_refused) {
    for (size_t i = 0; i < written.n_bytes; i++) {
        char byte = written.bytes[i];
        written.bytes[i] = (char)(byte ^ 1 << i % 8);
        cr_assert_eq(adopt(written.n_bytes, STAMP), VC_ERR_FORMAT, "byte %zu", i);
        written.bytes[i] = byte;
    }
    cr_assert_eq(adopt(written.n_bytes, STAMP), VC_OK);
}

Test(image, any_cut_is_refused_even_with_a_fresh_checksum) {
    for (size_t n_bytes = written.n_bytes; n_bytes-- > 0;) {
        cr_assert_eq(adopt(n_bytes, STAMP), VC_ERR_FORMAT, "%zu bytes", n_bytes);
        vc_image_seal(written.bytes, n_bytes);
        cr_assert_eq(adopt(n_bytes, STAMP), VC_ERR_FORMAT, "%zu bytes, sealed", n_bytes);
    }
}

Test(image, another_stamp_means_stale) {
    cr_assert_eq(adopt(written.n_bytes, STAMP + 1), VC_ERR_FORMAT);
    cr_assert_not_null(strstr(err.message, "stale"), "%s", err.message);
}

Test(image, a_section_that_is_misaligned_or_wraps_round_is_refused) {
    static const uint64_t places[][2] = {{1, 0}, {64, UINT64_MAX - 63}, {UINT64_MAX - 63, 128}};
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        memcpy(written.bytes + FIRST_OFFSET, places[i], sizeof places[i]);
        vc_image_seal(written.bytes, written.n_bytes);
        cr_assert_eq(adopt(written.n_bytes, STAMP), VC_ERR_FORMAT);
        cr_assert_not_null(strstr(err.message, "section 0"), "%s", err.message);
    }
}

Test(image, equal_input_builds_equal_bytes_whatever_the_buffer_held) {
    vc_buffer again = {0};
    cr_assert(vc_buffer_reserve(&again, 2 * written.n_bytes));
    memset(again.bytes, 0xAA, again.capacity);
    vc_buffer_puts(&again, "odd");
    cr_assert_eq(vc_image_write(sections, STAMP, &again, &err), VC_OK);
    cr_assert_eq(again.n_bytes, 3 + written.n_bytes);
    cr_assert_arr_eq(again.bytes + 3, written.bytes, written.n_bytes);
    vc_buffer_release(&again);
}

Test(image, a_missing_or_empty_file_is_named) {
    char path[SCRATCH_PATH];
    vc_image image;
    cr_assert_eq(vc_image_open(scratch_path(path, "a.img"), STAMP, VC_IMAGE_READ, &image, &err),
                 VC_ERR_NOT_FOUND);
    cr_assert_not_null(strstr(err.message, path));
    scratch_write(path, "", 0);
    cr_assert_eq(vc_image_open(path, STAMP, VC_IMAGE_MAP, &image, &err), VC_ERR_FORMAT);
    cr_assert_not_null(strstr(err.message, path));
}
