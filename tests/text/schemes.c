/* schemes.c - writing each scheme, reading it back, and telling which it is by its letters. */
#include "base/hash.h"
#include "base/vec.h"
#include "tests/text/convert.h"
#include "text/phoneme.h"

TestSuite(schemes, .timeout = 60);

Test(schemes, each_spells_a_phrase_as_its_users_do_and_is_detected) {
    static const char *const spelled[][2] = {
        {"iast", "kṛṣṇaḥ śaṅkhaṃ dadhmau sañjayo 'ced"},
        {"iso", "kr̥ṣṇaḥ śaṅkhaṁ dadhmau sañjayō 'cēd"},
        {"slp1", "kfzRaH SaNKaM daDmO saYjayo 'ced"},
        {"hk", "kRSNaH zaGkhaM dadhmau saJjayo 'ced"},
        {"itrans", "kRRiShNaH sha~NkhaM dadhmau sa~njayo .ached"},
        {"velthuis", "k.r.s.na.h \"sa\"nkha.m dadhmau sa~njayo .aced"},
        {"wx", "kqRNaH SafKaM xaXmO saFjayo Zcex"},
        {"baraha", "kRuShNaH sha~gkhaM dadhmau sa~jjayO &chEd"},
        {"devanagari", "कृष्णः शङ्खं दध्मौ सञ्जयो ऽचेद्"},
        {"bengali", "কৃষ্ণঃ শঙ্খং দধ্মৌ সঞ্জয়ো ঽচেদ্"},
        {"gujarati", "કૃષ્ણઃ શઙ્ખં દધ્મૌ સઞ્જયો ઽચેદ્"},
        {"odia", "କୃଷ୍ଣଃ ଶଙ୍ଖଂ ଦଧ୍ମୌ ସଞ୍ଜୟୋ ଽଚେଦ୍"},
        {"telugu", "కృష్ణః శఙ్ఖం దధ్మౌ సఞ్జయో ఽచేద్"},
        {"kannada", "ಕೃಷ್ಣಃ ಶಙ್ಖಂ ದಧ್ಮೌ ಸಞ್ಜಯೋ ಽಚೇದ್"},
        {"malayalam", "കൃഷ്ണഃ ശങ്ഖം ദധ്മൌ സഞ്ജയോ ഽചേദ്"},
        {"Tamil", "க்ருʼஷ்ண꞉ ஶங்க²ம்ʼ த³த்⁴மௌ ஸஞ்ஜயோ ऽசேத்³"},
    };
    for (size_t i = 0; i < VC_COUNT(spelled); i++) {
        expect_both_ways("iast", spelled[i][0], spelled[0][1], spelled[i][1]);
        cr_expect_eq(vc_scheme_detect(spelled[i][1], strlen(spelled[i][1])), named(spelled[i][0]),
                     "%s", spelled[i][0]);
    }
    expect_both_ways("iast", "grantha", "rāmaḥ", "\U00011330\U0001133E\U0001132E\U00011303");
    expect_both_ways("iast", "sharada", "rāmaḥ", "\U000111AB\U000111B3\U000111A9\U00011182");
}

Test(schemes, without_a_lexicon_ascii_that_is_good_iast_is_taken_for_iast) {
    static const char *const words[] = {"gacchati iti", "chandas", "icchat", "bhakti"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        cr_expect_eq(vc_scheme_detect(words[i], strlen(words[i])), VC_SCHEME_IAST, "%s", words[i]);
    cr_expect_eq(vc_scheme_detect("gachChati", 9), VC_SCHEME_ITRANS);
}

/* Random syllables, with hiatus and any cluster. IAST and ISO tell ḷ from ḷ by its neighbours, so
 * vocalic l gets a consonant on each side, and the consonant L a vowel after it. */
static void make_word(uint64_t *state, vc_buffer *word) {
    static const char consonants[] = "kKgGNcCjJYwWqQRtTdDnpPbBmyrlvSzsh", vowels[] = "aAiIuUfFeEoO";
    vc_buffer_clear(word);
    for (size_t n_syllables = 1 + vc_random(state) % 4; n_syllables > 0; n_syllables--) {
        if (vc_random(state) % 20 == 0)
            vc_buffer_puts(word, (const char *[]){"kxp", "kXp", "L"}[vc_random(state) % 3]);
        else
            for (size_t n = vc_random(state) % 3; n > 0; n--)
                vc_buffer_putc(word, consonants[vc_random(state) % (sizeof consonants - 1)]);
        vc_buffer_putc(word, vowels[vc_random(state) % (sizeof vowels - 1)]);
        vc_buffer_puts(word, (const char *[]){"", "", "", "", "M", "H", "t"}[vc_random(state) % 7]);
    }
}

Test(schemes, random_words_read_back_from_every_scheme) {
    vc_buffer word = {0}, written = {0};
    for (uint64_t seed = 1; seed <= 40000; seed++) {
        vc_scheme scheme = (vc_scheme)(seed % VC_N_SCHEMES);
        uint64_t state = seed;
        make_word(&state, &word);
        if (scheme == VC_SCHEME_PLAIN || (scheme == VC_SCHEME_BENGALI && strpbrk(word.bytes, "bL")))
            continue;
        vc_buffer_clear(&written);
        vc_scheme_write(scheme, word.bytes, word.n_bytes, &written);
        char read[VC_MAX_WORD];
        vc_scheme_read(scheme, written.bytes, written.n_bytes, read, sizeof read, NULL);
        if (strcmp(read, word.bytes) != 0)
            cr_assert_fail("seed %d: %s is %s in %s, which reads %s", (int)seed, word.bytes,
                           written.bytes, vc_scheme_name(scheme), read);
    }
    vc_buffer_release(&word);
    vc_buffer_release(&written);
}

/* Each vowel of a random word may get an accent. The word starts in Devanagari, and must return
 * there unchanged. */
Test(schemes, random_accented_words_return_from_every_scheme) {
    static const char *const accents[] = {"", "\u0951", "\u0952", "\u1CDA", "\u0954"};
    vc_buffer word = {0}, accented = {0}, there = {0}, back = {0};
    for (uint64_t seed = 1; seed <= 20000; seed++) {
        vc_scheme scheme = (vc_scheme)(seed % VC_N_SCHEMES);
        uint64_t state = seed;
        vc_buffer_clear(&accented);
        for (size_t n_parts = 1 + vc_random(&state) % 3; n_parts > 0; n_parts--) {
            static const char consonants[] = "kGcYwRtdnpmyrlvSzsh", vowels[] = "aAiIuUfeEoO";
            vc_buffer_clear(&word);
            for (size_t n = 1 + vc_random(&state) % 2; n > 0; n--)
                vc_buffer_putc(&word, consonants[vc_random(&state) % (sizeof consonants - 1)]);
            vc_buffer_putc(&word, vowels[vc_random(&state) % (sizeof vowels - 1)]);
            vc_buffer_puts(&word, (const char *[]){"", "", "M", "H"}[vc_random(&state) % 4]);
            vc_scheme_write(VC_SCHEME_DEVA, word.bytes, word.n_bytes, &accented);
            /* The last has an accent, so that no word is taken for English. */
            size_t accent = n_parts == 1 ? 1 + vc_random(&state) % 4 : vc_random(&state) % 5;
            vc_buffer_puts(&accented, accents[accent]);
        }
        if (scheme == VC_SCHEME_PLAIN)
            continue;
        vc_buffer_clear(&there);
        vc_buffer_clear(&back);
        vc_transliterate_text(VC_SCHEME_DEVA, scheme, accented.bytes, accented.n_bytes, &there,
                              NULL);
        vc_transliterate_text(scheme, VC_SCHEME_DEVA, there.bytes, there.n_bytes, &back, NULL);
        if (strcmp(vc_buffer_data(&back), accented.bytes) != 0)
            cr_assert_fail("seed %d: %s is %s in %s, which reads %s", (int)seed, accented.bytes,
                           there.bytes, vc_scheme_name(scheme), vc_buffer_data(&back));
    }
    vc_buffer_release(&word);
    vc_buffer_release(&accented);
    vc_buffer_release(&there);
    vc_buffer_release(&back);
}

Test(schemes, letters_that_would_run_together_are_parted) {
    expect_both_ways("deva", "iast", "प्रउग वाक्हरि", "praüga vāk:hari");
    expect_both_ways("deva", "iso", "प्रउग", "pra:uga");
    expect_both_ways("deva", "itrans", "प्रउग", "pra_uga");
}

Test(schemes, dandas_and_numbers_change_script_with_the_sanskrit) {
    expect_both_ways("deva", "iast", "रामः । गतः ॥ १.२ ॥", "rāmaḥ | gataḥ || 1.2 ||");
    expect_both_ways("deva", "slp1", "रामः । गतः ॥ १.२ ॥", "rAmaH . gataH .. 1.2 ..");
    expect_both_ways("deva", "telugu", "॥ १२ ॥", "॥ ౧౨ ॥");
    expect_converted("iast", "deva", "varam // Ram_1.1 //", "वरम् ॥ Ram_1.1 ॥");
    expect_converted("iast", "hk", "rāmaḥ / gataḥ. 1", "rAmaH / gataH. 1");
}

Test(schemes, what_is_not_sanskrit_stays) {
    expect_converted("iast", "deva", "Revised by Jan 1/2/2020", "Revised by Jan 1/2/2020");
    expect_both_ways("iast", "deva", "<b>rāma-rājyam</b>, 'ca' 中", "<b>राम-राज्यम्</b>, 'च' 中");
}

Test(schemes, signs_that_segmenting_ignores_are_kept) {
    expect_both_ways("deva", "iast", "ॐ ताँल्", "oṃ tām̐l");
    expect_both_ways("deva", "iast", "अ॒ग्निं॑", "a̱gni̍ṃ");
    expect_both_ways("iast", "iso", "Kṛṣṇa agním RĀMAḤ", "Kr̥ṣṇa agním RĀMAḤ");
}

Test(schemes, a_bad_name_or_word_is_named) {
    vc_scheme scheme;
    vc_error err;
    char word[4];
    cr_expect_eq(vc_scheme_source("klingon", &scheme, &err), VC_ERR_ARGUMENT);
    cr_expect(strstr(err.message, "klingon") && strstr(err.message, "velthuis"));
    cr_expect_eq(vc_scheme_target("plain", VC_SCHEME_IAST, &scheme, &err), VC_ERR_ARGUMENT);
    cr_expect_eq(vc_scheme_target(NULL, VC_SCHEME_PLAIN, &scheme, &err), VC_OK);
    cr_expect_eq(scheme, VC_SCHEME_IAST);
    cr_expect_eq(vc_scheme_read(VC_SCHEME_IAST, "ra?", 3, word, sizeof word, &err), VC_ERR_INPUT);
    cr_expect_not_null(strstr(err.message, "\"?\""));
    cr_expect_eq(vc_scheme_read(VC_SCHEME_IAST, "na ca", 5, word, sizeof word, &err), VC_ERR_INPUT);
    cr_expect_eq(vc_scheme_read(VC_SCHEME_IAST, "nara", 4, word, sizeof word, &err), VC_ERR_LIMIT);
}

Test(schemes, marks_take_no_column_and_wide_characters_two) {
    const char *text = "ā\u0301क्中";
    cr_expect_eq(vc_display_width(text, strlen(text)), 4);
}
