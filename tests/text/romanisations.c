/* romanisations.c - the alternate spellings, accents and signs of the ASCII schemes. */
#include "tests/text/convert.h"
#include "tests/text/show.h"

TestSuite(romanisations, .timeout = 60);

static void expect_read(const char *scheme, const char *text, const char *expected) {
    expect_shown(named(scheme), false, text, expected);
}

static void expect_detected(const char *text, const char *scheme) {
    cr_expect_str_eq(vc_scheme_name(vc_scheme_detect(text, strlen(text))), scheme, "%s", text);
}

Test(romanisations, itrans_reads_every_alternate_spelling) {
    expect_read("itrans", "axaraM akSharaM aksharaM akshharaM", "akzaraM_akzaraM_akzaraM_akzaraM");
    expect_read("itrans", "GYAnena dnyAnena j~nAnena jJNAnena", "jYAnena_jYAnena_jYAnena_jYAnena");
    expect_read("itrans", "a~Nga aN^ga ChAyA chhAyA shhaT twam", "aNga_aNga_CAyA_CAyA_zaw_tvam");
    expect_read("itrans", "raajaa giitaa geetaa bhuuH bhooH", "rAjA_gItA_gItA_BUH_BUH");
    expect_read("itrans", "RRiShi R^iShi RiShi pitR^In kLLipta kL^ipta",
                "fzi_fzi_fzi_pitFn_kxpta_kxpta");
    expect_read("itrans", "ILe Ilde ta.n ta.m tA.Nl vAk.h so.aham OM AUM",
                "ILe_ILe_taM_taM_tAMl_vAk_so'ham_oM_oM");
    expect_sets(VC_SCHEME_ITRANS, "kshe icche", "kz[S]e_icc[C]e");
}

Test(romanisations, itrans_parts_only_the_letters_that_would_run_together) {
    expect_both_ways("deva", "itrans", "वाक्शूर उद्न्य उद्न गल्दा दिक्सु",
                     "vAk_shUra ud_nya udna gal_dA diksu");
    expect_converted("itrans", "deva", "a{}i k_ShA rAma{}H", "अइ क्षा रामः");
}

Test(romanisations, a_nukta_or_a_candra_is_kept_where_the_target_has_one) {
    const char *deva = "क\u093Cलम ज\u093Cरा बड\u093Cा पढ\u093Cना फ\u093Cल डॉक्टर";
    expect_both_ways("deva", "itrans", deva, "qalama zarA ba.DA pa.DhanA fala DA.ckTara");
    expect_both_ways("deva", "wx", deva, "kZalama jZarA badZA paDZanA PZala dOYktara");
    expect_both_ways("deva", "baraha", deva, "kxalama zarA baDxA paDhxanA fala D~okTara");
    expect_converted("deva", "itrans", "\u095Bरा", "zarA");
    expect_converted("itrans", "iast", "zarA KAnA GamA", "jarā khānā gamā");
    expect_read("itrans", "falaM", "PalaM");
    expect_read("itrans", "Proofread by Jan", "«Proofread» «by» «Jan»");
}

Test(romanisations, accents_are_kept_in_each_schemes_own_spelling) {
    const char *deva = "अ॒ग्निमी॑ळे भूमिं॑ पुरु॑षः";
    expect_both_ways("deva", "itrans", deva, "a\\_gnimI\\'Le bhUmi\\'M puru\\'ShaH");
    expect_both_ways("deva", "slp1", deva, "a\\gnimI^Le BUmi^M puru^zaH");
    expect_both_ways("deva", "baraha", deva, "aqgnimI#LE bhUmi#M puru#ShaH");
    expect_both_ways("itrans", "baraha", "shrI\\\"H ga{\\m+}", "shrI$H ga(gm)");
    expect_both_ways("deva", "itrans", "श्रीः᳚ गꣳ अ॒इ तम्॑", "shrI\\\"H ga{\\m+} a\\_i tam\\'");
    expect_both_ways("iast", "slp1", "agním puróhitam devá", "agni/m puro/hitam deva/");
    expect_converted("itrans", "deva", "a\\`gni namaH\\'", "अ॒ग्नि नमः॑");
    expect_converted("iast", "slp1", "kvà", "kva^");
    expect_converted("hk", "deva", "a\\_gnimI\\'Le", "अ॒ग्निमी॑ळे");
}

Test(romanisations, accents_change_no_letter) {
    expect_read("slp1", "agni/m a\\gnimI^Le deva/M", "agnim_agnimILe_devaM");
    expect_read("itrans", "so 'pi a\\_gnimI\\'Le nama\\' iti", "so_'pi_agnimILe_nama_iti");
    expect_read("baraha", "aqgnimI#LE shrI$H", "agnimILe_SrIH");
}

Test(romanisations, itrans_leaves_verbatim_text_and_commands_alone) {
    expect_converted("itrans", "deva", "##OM##", "OM");
    expect_converted("itrans", "deva", "rAmaH ##na ca## vanaM ##iti", "रामः na ca वनं iti");
    expect_converted("itrans", "itrans", "raamaH ##raama##", "rAmaH ##raama##");
    expect_converted("itrans", "deva", "#sanskrit rAmaH #endsanskrit",
                     "#sanskrit रामः #endsanskrit");
    expect_converted("itrans", "deva", "## rAmaH", "## रामः");
    expect_converted("itrans", "deva", "#### rAmaH", "#### रामः");
    expect_read("itrans", "rAmaH ##na ca## vanam", "rAmaH «##na» «ca##» vanam");
}

Test(romanisations, a_full_stop_in_itrans_is_a_danda_unless_it_is_escaped) {
    expect_converted("itrans", "deva", "rAmaH . gataH .. 1..", "रामः । गतः ॥ १॥");
    expect_converted("itrans", "deva", "1. rAma\\-rAjyam\\. iti...", "१. राम-राज्यम्. इति...");
}

Test(romanisations, the_bar_and_the_slash_of_slp1_are_still_dandas_outside_a_word) {
    expect_both_ways("slp1", "deva", "vo|ave mI^|uze", "वोळ्हवे मी॑ळ्हुषे");
    expect_sets(VC_SCHEME_SLP1, "vo|e", "voL[ql+Q]he");
    expect_converted("slp1", "deva", "vo|ave| rAmaH|iti ||", "वोळ्हवे। रामः।इति ॥");
    expect_converted("slp1", "deva", "rAmo gacCati/ vanaM/ ca//", "रामो गच्छति। वनं। च॥");
    expect_both_ways("slp1", "iast", "kaZ kaV tA~l", "kaẖ kaḫ tām̐l");
}

Test(romanisations, velthuis_capitals_are_letters_unless_the_text_capitalises) {
    expect_converted("velthuis", "iast", "pit.Rn pit.rrn k.Lp k.llp", "pitṝn pitṝn kḹp kḹp");
    expect_converted("velthuis", "iast", "BagavAn aDUnA pI.Ta", "bhagavān adhūnā pīṭha");
    expect_converted("velthuis", "iast", "K.r.s.na Arjuna Dharma", "Kṛṣṇa Arjuna Dharma");
    expect_converted("velthuis", "iast", "RAAMA.H", "RĀMAḤ");
}

Test(romanisations, velthuis_has_om_and_two_candrabindus) {
    expect_both_ways("velthuis", "deva", ".o taa~ml pra{}uga", "ॐ ताँल् प्रउग");
    expect_converted("velthuis", "deva", "taa/llokaan", "ताँल्लोकान्");
    expect_converted("velthuis", "deva", "raamo gacchati/", "रामो गच्छति।");
}

Test(romanisations, harvard_kyoto_has_om_and_both_uses_of_capital_l) {
    expect_both_ways("hk", "deva", "OM namaH klRpta ILe tA~l", "ॐ नमः कॢप्त ईळे ताँल्");
    expect_converted("hk", "deva", "kLpta tA&l ca&nbsp;na", "कॢप्त ताँल् च&nbsp;न");
}

Test(romanisations, baraha_is_read_and_written) {
    expect_both_ways("baraha", "iast", "nArAyaNaM namaskRutya naraM chaiva narOttamam",
                     "nārāyaṇaṃ namaskṛtya naraṃ caiva narottamam");
    expect_both_ways("baraha", "deva", "oum sO&haM j~jAna a~gga k~lupta pitRUn tA~Ml",
                     "ॐ सोऽहं ज्ञान अङ्ग कॢप्त पितॄन् ताँल्");
    expect_converted("baraha", "deva", "soumya Bakti Siva & deva", "सौम्य भक्ति शिव & देव");
}

Test(romanisations, baraha_is_detected_and_takes_nothing_from_the_others) {
    expect_detected("nArAyaNaM namaskRutya naraM chaiva narOttamam", "baraha");
    expect_detected("dharmakShEtrE kurukShEtrE samavEtA yuyutsavaH", "baraha");
    expect_detected("dharmakShetre kurukShetre samavetA yuyutsavaH", "itrans");
    expect_detected("paSyEtAM", "slp1");
    expect_detected("rAmaH upayacchati", "hk");
    expect_detected("tasmE SrIgurave namaH", "slp1");
    expect_detected("zivaH kRSNaz ca", "hk");
}
