/* prakrit.c - unmarked Prakrit is `other`, and the Sanskrit around it is not. */
#include "tests/text/show.h"
#include "text/transliterate.h"
#include <stdio.h>

TestSuite(prakrit, .timeout = 60);

/* Expects the runs of `text`, as typed and with | between them. */
static void expect_runs_in(vc_scheme scheme, const char *text, const char *expected) {
    vc_scan scan = {0};
    vc_buffer runs = {0};
    cr_assert_eq(vc_scan_text(&scan, scheme, text, strlen(text), NULL), VC_OK);
    for (size_t i = 0; i < scan.pieces.n; i++) {
        const vc_stretch *piece = &scan.pieces.at[i];
        if (vc_stretch_is_run(piece))
            vc_buffer_printf(&runs, "%s%.*s", runs.n_bytes ? "|" : "",
                             (int)(piece->end_byte - piece->start_byte), text + piece->start_byte);
    }
    cr_expect_str_eq(vc_buffer_data(&runs), expected, "%s gave %s, not %s", text,
                     vc_buffer_data(&runs), expected);
    vc_buffer_release(&runs);
    vc_scan_release(&scan);
}

static void expect_runs(const char *text, const char *expected) {
    expect_runs_in(VC_SCHEME_AUTO, text, expected);
}

static void expect_sanskrit(const char *text) {
    expect_runs(text, text);
}

Test(prakrit, each_dialect_of_the_plays_is_left_as_typed) {
    expect_scan("ṇa mae diṭṭho vaasso", "«ṇa» «mae» «diṭṭho» «vaasso»");
    expect_runs("gaaṇammi sohai miaṅko", "");
    expect_runs("hage ṇaalaṃ gaścāmi", "");
    expect_runs("kiṃ edam uvaṭṭhidam", "");
}

Test(prakrit, it_is_found_in_every_scheme_that_transliteration_writes) {
    const char *text = "vayasyaḥ (vihasya) ṇa mae ajja diṭṭho vaasso";
    for (vc_scheme scheme = VC_SCHEME_IAST; scheme < VC_N_SCHEMES; scheme++) {
        if (scheme == VC_SCHEME_PLAIN)
            continue;
        vc_buffer line = {0}, expected = {0};
        const char *runs = "vayasyaḥ (vihasya";
        cr_assert_eq(vc_transliterate_text(VC_SCHEME_IAST, scheme, text, strlen(text), &line, NULL),
                     VC_OK);
        cr_assert_eq(
            vc_transliterate_text(VC_SCHEME_IAST, scheme, runs, strlen(runs), &expected, NULL),
            VC_OK);
        const char *written = vc_buffer_data(&expected), *bracket = strstr(written, " (");
        char wanted[200];
        snprintf(wanted, sizeof wanted, "%.*s|%s", (int)(bracket - written), written, bracket + 2);
        expect_runs_in(scheme, vc_buffer_data(&line), wanted);
        vc_buffer_release(&line);
        vc_buffer_release(&expected);
    }
}

Test(prakrit, text_with_no_diacritics_is_not_judged) {
    expect_runs_in(VC_SCHEME_IAST, "ettha atthi pupphaṃ", "");
    expect_runs_in(VC_SCHEME_PLAIN, "ettha atthi puppham", "ettha atthi puppham");
}

Test(prakrit, transliteration_still_writes_it_in_the_new_script) {
    const char *text = "ṇa mae diṭṭho vaasso";
    vc_buffer out = {0};
    cr_assert_eq(
        vc_transliterate_text(VC_SCHEME_IAST, VC_SCHEME_DEVA, text, strlen(text), &out, NULL),
        VC_OK);
    cr_expect_str_eq(vc_buffer_data(&out), "ण मए दिट्ठो वअस्सो");
    vc_buffer_release(&out);
}

Test(prakrit, a_speakers_name_stays_sanskrit) {
    expect_runs("mālatī -- ṇa mae diṭṭho", "mālatī");
    expect_runs("mālatī  ṇa mae diṭṭho", "mālatī");
    expect_runs("mālatī\tṇa mae diṭṭho", "mālatī");
    expect_runs("mālatī: ṇa mae diṭṭho", "mālatī:");
    expect_runs("मालती—ण मए दिट्ठो", "मालती");
    expect_runs("ceṭaḥ ṇa mae diṭṭho", "ceṭaḥ");
}

Test(prakrit, a_name_is_cut_from_the_word_that_a_dash_joins_it_to) {
    expect_scan("चेटः-ण मए दिट्ठो", "cewaH «-ण» «मए» «दिट्ठो»");
    expect_scan("radanikā–ṇa, mae diṭṭho", "radanikA «–ṇa,» «mae» «diṭṭho»");
    expect_runs("pia-vaasso ṇa diṭṭho", "");
    expect_runs("kamala-vaṇaṃ ṇa diṭṭhaṃ", "");
}

Test(prakrit, stage_directions_and_a_sanskrit_rendering_stay_sanskrit) {
    expect_runs("(salajjam) ṇa mae diṭṭho (utthāya)", "salajjam|utthāya");
    expect_runs("ण मए दिट्ठो । न मया दृष्टः ।", "न मया दृष्टः");
    expect_runs("ṇa mae diṭṭho [na mayā dṛṣṭaḥ]", "na mayā dṛṣṭaḥ");
    expect_runs("ṇa mae diṭṭho\nkamalaṃ phalaṃ ca", "kamalaṃ phalaṃ ca");
}

Test(prakrit, short_sentences_of_one_line_are_judged_together) {
    expect_runs("pekkha / kamalaṃ / ṇatthi", "kamalaṃ");
    expect_runs("pekkha\nṇatthi", "pekkha|ṇatthi");
    expect_runs("pekkha / rāmaḥ sītayā lakṣmaṇena ca saha ghoraṃ vanaṃ gacchati / ṇatthi",
                "pekkha|rāmaḥ sītayā lakṣmaṇena ca saha ghoraṃ vanaṃ gacchati|ṇatthi");
}

Test(prakrit, a_word_alone_or_repeated_is_never_enough) {
    expect_sanskrit("aṇuciṭṭhīadu");
    expect_sanskrit("ṇamo ṇamo ṇamo");
    expect_sanskrit("tatra ṇamo vadati");
    expect_sanskrit("pia-vaasso");
}

Test(prakrit, one_sure_word_is_enough_where_nothing_speaks_for_sanskrit) {
    expect_runs("kamalaṃ pekkha", "");
    expect_sanskrit("nalinaṃ pekkha");
}

Test(prakrit, a_retroflex_n_counts_only_if_no_r_explains_it) {
    expect_runs("jaṇo vaṇe gāṇaṃ kuṇadi", "");
    expect_sanskrit("raṇe maraṇaṃ varaṇaṃ karuṇā");
}

Test(prakrit, sanskrit_that_shares_its_sounds_is_kept) {
    expect_sanskrit("lajjā sajjanānāṃ bhūṣaṇam");
    expect_sanskrit("halā sajjā bhava");
    expect_sanskrit("titaunā saktuṃ punanti praüge");
    expect_sanskrit("ṇvul ṇic ṇyat iti pratyayāḥ");
    expect_sanskrit("oṃ ṭaṃ ṭhaṃ ḍaṃ ḍhaṃ ṇaṃ hili hili mili mili svāhā");
    expect_sanskrit("mahā-īsa gaja-ānana rāja-udaya");
    expect_sanskrit("ṇatthi pekkha iti prākṛte rūpadvayaṃ bhavati");
}
