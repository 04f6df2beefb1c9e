/* scan.c - what becomes of each kind of spelling, and of all that is not Sanskrit. */
#include "tests/text/show.h"

TestSuite(scan, .timeout = 60);

Test(scan, accents_capitals_and_joiners_change_no_letter) {
    expect_scan("ma\u0304maka\u0304h\u0323 s\u0301iva kr\u0323\u0304", "mAmakAH_Siva_kF");
    expect_scan("ŚIVĀYA Namaḥ", "SivAya_namaH");
    expect_scan("agním ī́ḷe puróhitaṁ kṛ́ṣṇa dèva", "agnim_ILe_purohitaM_kfzRa_deva");
    expect_scan("अ॒ग्निमी॑ळे पु॒रोहि॑तं", "agnimILe_purohitaM");
    expect_scan("\ufeffपाण्\u200dडव किम्\u200c अ\u00adत्र", "pARqava_kim_atra");
    expect_scan("râmaḥ çivaḥ", "rAmaH_SivaH");
    expect_scan("kr̥ṣṇaḥ pitr̥̄n kl̥pta dēvō", "kfzRaH_pitFn_kxpta_devo");
    expect_scan("ज\u093cरा \u095bरा", "jarA_jarA");
}

Test(scan, rare_signs_read_as_anusvara_and_visarga) {
    expect_scan("tām̐l lokān tā̐l", "tAMl_lokAn_tAMl");
    expect_scan("ॐ हरिःॐ ताँल् सꣳहिता", "oM_hariH-oM_tAMl_saMhitA");
    expect_scan("kaẖ karoti kaḫ pacati", "kaH_karoti_kaH_pacati");
    expect_scan("o3m tatsat", "om_tatsat");
}

Test(scan, l_with_a_dot_is_a_consonant_beside_a_vowel) {
    expect_sets(VC_SCHEME_IAST, "kḷpta īḷe mīḷhuṣe", "kxpta_IL[ql]e_mIL[ql+Q]huze");
}

Test(scan, nasals_and_doubled_letters_gain_the_lexicons_spelling) {
    expect_sets(VC_SCHEME_IAST, "saṃjaya samvat hansa sanga",
                "saM[Y]jaya_sam[M]vat_han[M]sa_san[N]ga");
    expect_sets(VC_SCHEME_IAST, "karmma arddha taṃ ca", "karm[+m]ma_ard[+D]Da_taM_ca");
}

Test(scan, any_apostrophe_is_an_avagraha_where_an_a_can_be_lost) {
    expect_scan("so 'pi so’pi so ʼpi so ‘pi so`pi", "so_'pi_so'pi_so_'pi_so_'pi_so'pi");
    expect_scan("te' pi tathā''ha", "te'_pi_taTA''ha");
    expect_scan("सोऽपि सोSपि सो'पि तथाSSह", "so'pi_so'pi_so'pi_taTA''ha");
    expect_sets(VC_SCHEME_IAST, "asaṅgo+asi", "asaNgo-'[a]si");
    expect_sets(VC_SCHEME_IAST, "so'aham", "so'[+']aham");
    expect_sets(VC_SCHEME_IAST, "'pi ca", "'[a+p]pi_ca");
}

Test(scan, quotation_marks_are_not_avagrahas) {
    expect_scan("'rāmaḥ' iti", "«'» rAmaH «'» iti");
    expect_scan("rāmo 'gaccha' iti", "rAmo «'» gacCa «'» iti");
    expect_scan("‘so ’pi gataḥ।’ iti", "«‘» so_'pi_gataH «।’» iti");
    expect_scan("‘रामः गतः", "«‘» rAmaH_gataH");
    expect_scan("\"rāme\" ca", "«\"» rAme «\"» ca");
}

Test(scan, a_colon_is_a_visarga_unless_it_introduces) {
    expect_scan("मामका: पाण्डवा: दु:खम्", "mAmakAH_pARqavAH_duHKam");
    expect_sets(VC_SCHEME_IAST, "rāma: du:kha", "rAma[+a]H_duHKa");
    expect_scan("अर्जुन उवाच: कथम्", "arjuna_uvAca «:» kaTam");
    expect_scan("rāmaḥ vadati: gaccha", "rAmaH_vadati «:» gacCa");
    expect_shown(VC_SCHEME_ISO, false, "pra:uga", "prauga");
}

Test(scan, editors_marks_are_hints_inside_a_word_and_other_outside) {
    expect_scan("dharma-kṣetre kuru.kṣetre rāja+putra", "Darma-kzetre_kuru-kzetre_rAja-putra");
    expect_scan("śuśrāva- rāmaḥ - gataḥ.", "SuSrAva «-» rAmaH «-» gataH «.»");
}

Test(scan, a_broken_word_goes_on_in_the_next_line) {
    expect_scan("ग्लानि- \n  र्भवति", "glAnirBavati");
    expect_scan("glāni\u00ad\nrbhavati", "glAnirBavati");
    expect_scan("glāniḥ\nbhavati", "glAniH Bavati");
    expect_scan("glāni-\n12", "glAni «-» «12»");
}

Test(scan, a_space_that_tears_a_word_is_only_a_hint) {
    expect_scan("ग्लानि र्भवति राम श्च स्तु", "glAni-rBavati_rAma-Sca_stu");
}

Test(scan, labels_numbers_and_markup_are_other) {
    expect_scan("varam // Ram_1.1ab //", "varam «//» «Ram_1.1ab» «//»");
    expect_scan("ṚV_1,001.01a agnim īḍe", "«ṚV_1,001.01a» agnim_Iqe");
    expect_scan("BhG 2.47 mā phaleṣu (Manu 1.1)", "«BhG» «2.47» mA_Palezu «(Manu» «1.1)»");
    expect_scan("1.1cd rāmaḥ uvāca||1|2||", "«1.1cd» rAmaH_uvAca «||1|2||»");
    expect_scan("<l n=\"a\">rāmaḥ</l>&nbsp;[ca]", "«<l» «n=\"a\">» rAmaH «</l>&nbsp;[» ca «]»");
    expect_scan("rāmaḥ https://a.in/na a@b.in", "rAmaH «https://a.in/na» «a@b.in»");
    expect_scan("रामः (Rama) गतः।।१.८ ।।", "rAmaH «(Rama)» gataH «।।१.८» «।।»");
    expect_scan("\033[1;32mrāmaḥ\033[0m 5 µm", "«\033[1;32m» rAmaH «\033[0m» «5» «µm»");
    expect_scan("rāmaḥ中文😀ca", "rAmaH «中文😀» ca");
}

Test(scan, english_is_other) {
    expect_scan("Input by Anna Smith", "«Input» «by» «Anna» «Smith»");
    expect_scan("This is a test", "«This» «is» «a» «test»");
    expect_scan("Vyasa: Mahabharata", "«Vyasa:» «Mahabharata»");
    expect_scan("Chapter 1: na ca tat", "«Chapter» «1:» na_ca_tat");
    expect_scan("Hitopadeśa of Nārāyaṇa", "hitopadeSa «of» nArAyaRa");
    expect_scan("rāmo gacchati (he goes) vanam", "rAmo_gacCati «(he» «goes)» vanam");
    expect_shown(VC_SCHEME_SLP1, false, "The first chapter", "«The» «first» «chapter»");
}

Test(scan, sanskrit_without_diacritics_is_not_english) {
    expect_scan("na ca tat", "na_ca_tat");
    expect_scan("sa me no name same", "sa_me_no_name_same");
    expect_scan("na named iha", "na_named_iha");
    expect_scan("k kh g gh", "k_K_g_G");
    expect_shown(VC_SCHEME_WX, false, "we was", "te_tas");
}

Test(scan, plain_letters_are_sets_that_their_neighbours_narrow) {
    expect_sets(VC_SCHEME_PLAIN, "krsna", "kr[fF]s[Sz]n[R]a[A]");
    expect_sets(VC_SCHEME_PLAIN, "krishne", "kr[+fF]i[I]S[z]n[R]e");
    expect_sets(VC_SCHEME_PLAIN, "geetaa he hareh", "gIt[w]A_he_ha[A]reh[H]");
    expect_sets(VC_SCHEME_PLAIN, "swe gye jne", "s[Sz]ve_g[j]y[Y]e_jn[YR]e");
}

Test(scan, a_script_that_merges_letters_gives_both) {
    expect_sets(VC_SCHEME_BENGALI, "বলবৎ", "v[b]alav[b]at");
    expect_sets(VC_SCHEME_ORIYA, "ଏବ", "eb[v]a");
    expect_sets(VC_SCHEME_TAMIL, "கீ", "k[KgG]I");
    expect_sets(VC_SCHEME_TAMIL, "கீ³தா க³ீ", "gItA_gI");
    expect_sets(VC_SCHEME_MALAYALAM, "ധർമ", "Darma");
}

Test(scan, offsets_are_those_of_what_was_typed) {
    const char *text = " ma\u0304 कि";
    vc_scan scan = {0};
    cr_assert_eq(vc_scan_text(&scan, VC_SCHEME_IAST, text, strlen(text), NULL), VC_OK);
    cr_assert_eq(scan.pieces.n, 1);
    const vc_stretch *run = scan.pieces.at;
    const uint32_t expected[][4] = {{1, 2, 1, 2}, {2, 4, 2, 5}, {5, 6, 6, 9}, {6, 7, 9, 12}};
    cr_assert_eq(run->tape.n_letters, VC_COUNT(expected));
    for (size_t i = 0; i < VC_COUNT(expected); i++) {
        cr_expect_eq(run->tape.letters[i].start, expected[i][0]);
        cr_expect_eq(run->tape.letters[i].end, expected[i][1]);
        cr_expect_eq(run->letter_bytes[i].start, expected[i][2]);
        cr_expect_eq(run->letter_bytes[i].end, expected[i][3]);
    }
    vc_scan_release(&scan);
}

Test(scan, a_run_past_the_limit_is_refused_by_name) {
    vc_buffer text = {0};
    vc_scan scan = {0};
    vc_error err;
    for (size_t i = 0; i < VC_MAX_RUN / 2; i++)
        vc_buffer_puts(&text, "क");
    cr_assert_eq(vc_scan_text(&scan, VC_SCHEME_DEVA, text.bytes, text.n_bytes, &err), VC_OK);
    vc_buffer_puts(&text, " अ");
    cr_assert_eq(vc_scan_text(&scan, VC_SCHEME_DEVA, text.bytes, text.n_bytes, &err), VC_ERR_LIMIT);
    cr_expect_not_null(strstr(err.message, "100000"));
    vc_buffer_release(&text);
    vc_scan_release(&scan);
}
