/* mojibake.c - text that was misread as Latin-1 or Windows-1252 is mended, and no other. */
#include "text/mojibake.h"
#include "base/vec.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <unicode/ucnv.h>

static vc_buffer mended;

static void tear_down(void) {
    vc_buffer_release(&mended);
}

TestSuite(mojibake, .fini = tear_down, .timeout = 60);

enum { ROOM = 2048 };

static void misread(const char *encoding, char text[ROOM]) {
    char garbled[ROOM];
    UErrorCode code = U_ZERO_ERROR;
    int32_t length = ucnv_convert("utf-8", encoding, garbled, ROOM, text, -1, &code);
    cr_assert(U_SUCCESS(code));
    memcpy(text, garbled, (size_t)length + 1);
}

static void expect_mended(const char *line, vc_mojibake kind, const char *right) {
    cr_expect_eq(vc_mend_mojibake(line, strlen(line), false, &mended), kind, "%s", line);
    cr_expect_str_eq(vc_buffer_data(&mended), right, "%s", vc_buffer_data(&mended));
}

Test(mojibake, either_misreading_is_undone_once_or_twice_over) {
    const char *encodings[] = {"latin1", "windows-1252"};
    const char *texts[] = {"rāmo",
                           "ātmā",
                           "śiva",
                           "Nīla",
                           "sañjaya",
                           "“pāṇḍavāḥ” ṭīkā pitṝn kḷpta",
                           "ra\u0304mah\u0323",
                           "râmah çiva",
                           "रामो वनं गच्छति । कुरु पाठ",
                           "రామః 𑌰𑌾𑌮𑌃"};
    for (size_t i = 0; i < 4 * VC_COUNT(texts); i++) {
        char line[ROOM];
        snprintf(line, sizeof line, "%s", texts[i / 4]);
        misread(encodings[i % 2], line);
        expect_mended(line, VC_MOJIBAKE_MENDED, texts[i / 4]);
        misread(encodings[i / 2 % 2], line);
        expect_mended(line, VC_MOJIBAKE_MENDED, texts[i / 4]);
    }
}

Test(mojibake, a_lost_byte_is_restored_if_only_one_letter_fits) {
    expect_mended("rÄmo", VC_MOJIBAKE_MENDED, "rāmo");
    expect_mended("rÄ?mo rÄ\uFFFDmo", VC_MOJIBAKE_MENDED, "rāmo rāmo");
    expect_mended("ÄtmÄ garuá¸a", VC_MOJIBAKE_MENDED, "ātmā garuḍa");
    expect_mended("rÃ„Âmo", VC_MOJIBAKE_MENDED, "rāmo");
    expect_mended("à¤•à¥à¤°", VC_MOJIBAKE_LOSSY, "क\uFFFDर"); /* a virāma, or the sign of u */
}

Test(mojibake, sound_letters_beside_garbled_ones_stay) {
    expect_mended("Änderung: rāmo sÄ«tÄ", VC_MOJIBAKE_MENDED, "Änderung: rāmo sītā");
    expect_mended("ï»¿rÄmo", VC_MOJIBAKE_MENDED, "rāmo");
}

Test(mojibake, the_languages_of_europe_are_left_alone) {
    const char *lines[] = {"Änderungen für Götter", "RÂMÂ’ «CAFÉ» râmâ…”", "voilà\u00A0» São Paulo",
                           "sañjaya uvāca", "aï aü Âtman"};
    for (size_t i = 0; i < VC_COUNT(lines); i++)
        cr_expect_eq(vc_mend_mojibake(lines[i], strlen(lines[i]), true, &mended), VC_MOJIBAKE_NONE,
                     "%s", lines[i]);
}

Test(mojibake, a_lone_capital_is_mended_only_in_a_garbled_document) {
    cr_expect_eq(vc_mend_mojibake("Äha", 4, false, &mended), VC_MOJIBAKE_SUSPECTED);
    cr_expect_eq(vc_mend_mojibake("Äha", 4, true, &mended), VC_MOJIBAKE_MENDED);
    cr_expect_str_eq(mended.bytes, "āha");
}
