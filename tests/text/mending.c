/* mending.c - editors' brackets, text copied from a PDF or a web page, and older spellings. */
#include "base/hash.h"
#include "tests/text/show.h"
#include "text/transliterate.h"
#include <unicode/utf8.h>

TestSuite(mending, .timeout = 60);

static void expect_iast(const char *text, const char *expected) {
    expect_shown(VC_SCHEME_IAST, false, text, expected);
}

static void expect_written(vc_scheme from, vc_scheme to, const char *text, const char *expected) {
    vc_buffer out = {0};
    cr_assert_eq(vc_transliterate_text(from, to, text, strlen(text), &out, NULL), VC_OK);
    cr_expect_str_eq(vc_buffer_data(&out), expected, "%s gave %s", text, vc_buffer_data(&out));
    vc_buffer_release(&out);
}

/* ---- Brackets ---- */

Test(mending, brackets_inside_a_word_or_at_its_edge_are_read_through) {
    expect_iast("ka(r)ma ka[r]ma ka<r>ma ka{r}ma ka⟨r⟩ma ka[[r]]ma",
                "karma_karma_karma_karma_karma_karma");
    expect_iast("[a]pi rāma[ḥ] b[h]avati gaccha(ti) so[']ham", "api_rAmaH_Bavati_gacCati_so'ham");
    expect_iast("rāma[ḥ sa]ha dharma-[kṣetre]", "rAmaH_saha_Darma-kzetre");
    expect_iast("gaccha[ti | rā]maḥ ka[rma", "gacCati «|» rAmaH_karma");
    expect_scan("राम[ः] क(र्)म कर[ो]ति सो(ऽ)हम् राम[:]", "rAmaH_karma_karoti_so'ham_rAmaH");
    expect_shown(VC_SCHEME_VELTHUIS, false, "raama[.h] k[.r].s.na", "rAmaH_kfzRa");
}

Test(mending, notes_labels_whole_words_and_tags_keep_their_brackets) {
    expect_iast("rāmaḥ [ca] sītā", "rAmaH «[» ca «]» sItA");
    expect_iast("rāmaḥ[1] rāmaḥ[a] rāma[sic]", "rAmaH «[1]» rAmaH «[» a «]» rAma «[» sic «]»");
    expect_iast("gacchati(gacchanti)", "gacCati «(» gacCanti «)»");
    expect_scan("रामः(Rama)", "rAmaH «(Rama)»");
    expect_iast("<p>rāmaḥ<br>sītā", "«<p>» rAmaH «<br>» sItA");
    expect_iast("[*u][<hi>au</hi>]", "«[*» u «][<hi>» O «</hi>]»");
    expect_iast("rā<b>ma</b>", "rA «<b>» ma «</b>»");
    expect_iast("\\emph{rāma}", "«\\emph{» rAma «}»");
}

/* ---- Copied text ---- */

Test(mending, a_spacing_accent_joins_the_letter_before_or_after_it) {
    expect_iast("r¯ama ´siva sa˜njaya a˙nga s¯ıt¯a pit¯r.n", "rAma_Siva_saYjaya_aNga_sItA_pitFn");
    expect_iast("ra¯ma s´iva san˜jaya an˙ga", "rAma_Siva_saYjaya_aNga");
    expect_iast("r ¯ama sa ˜njaya r¯ ama r \u0304ama kr \u0323ta", "rAma_saYjaya_rAma_rAma_kfta");
    expect_iast("tasm¯ad ¯atm¯a", "tasmAd_AtmA");
    expect_iast("samavet ¯a", "samavet-A");
    expect_iast("ke´sava namo´stu so´ham agn´ım", "keSava_namo'stu_so'ham_agnim");
}

Test(mending, a_full_stop_is_a_dot_below_only_in_damaged_text) {
    expect_iast("kr.s.n.a", "kfzRa");
    expect_iast("yuyutsavah.", "yuyutsavaH");
    expect_iast("p¯an. d. ava kr.s.n. a vanam. gacchati", "pARqava_kfzRa_vanaM-gacCati");
    expect_iast("r¯amo bhavet. tatra vanam.", "rAmo_Bavet «.» tatra_vanam «.»");
    expect_iast("tat.puruṣa ca tat.", "tat-puruza_ca_tat «.»");
    expect_iast("tat.param gacchan. tat satyam.", "tat-param_gacCan «.» tat_satyam «.»");
    expect_scan("k.r.s.na.h uvaaca", "kfzRaH_uvAca");
}

Test(mending, ligatures_and_look_alikes_are_their_letters) {
    expect_iast("sı\u0304tā aﬆi ｒāma", "sItA_asti_rAma");
    expect_iast("r\u0430m\u043e \u0441a s\u04e3tā привет", "ramo_ca_sItA «привет»");
    expect_iast("the ﬁrst", "«the» «ﬁrst»");
    expect_iast("kŗşņa–rāja\u2212putra", "kfzRa-rAja-putra");
}

Test(mending, an_entity_is_the_character_that_it_names) {
    expect_iast("r&#257;mo&nbsp;vana&#x1E43; sa&ntilde;ja&shy;ya ra&#772;ma",
                "rAmo_vanaM_saYjaya_rAma");
    expect_scan("&#2325;&#2381;&zwj;&#2359;", "kza");
    expect_iast("&nbsp;r&amacr;ma &amp; &#10;&#xD800;&#99999999999;",
                "«&nbsp;» rAma «&amp;» «&#10;&#xD800;&#99999999999;»");
}

/* Any letters of a clean line, typed as entities, give the same tape; and each letter's span grows
 * by just the code points that were added. */
Test(mending, entities_at_random_change_only_the_spans) {
    static const uint16_t clean[] = u"dharmakṣetre ku-rukṣetre so 'pi māmakāḥ संजय किम्";
    enum { N_CODES = VC_COUNT(clean) - 1 };
    vc_scan scans[2] = {0};
    vc_buffer text = {0};
    for (uint64_t seed = 0; seed < 200; seed++) {
        uint64_t state = seed;
        uint32_t starts[N_CODES + 1] = {0};
        vc_buffer_clear(&text);
        for (size_t i = 0; i < N_CODES; i++) {
            size_t before = text.n_bytes;
            bool is_escaped = seed > 0 && vc_random(&state) % 3 == 0;
            char bytes[U8_MAX_LENGTH];
            size_t n_bytes = 0;
            U8_APPEND_UNSAFE(bytes, n_bytes, clean[i]);
            if (is_escaped)
                vc_buffer_printf(&text, seed % 2 ? "&#%u;" : "&#x%X;", clean[i]);
            else
                vc_buffer_append(&text, bytes, n_bytes);
            starts[i + 1] = starts[i] + (is_escaped ? (uint32_t)(text.n_bytes - before) : 1);
        }
        vc_scan *scan = &scans[seed > 0];
        cr_assert_eq(vc_scan_text(scan, VC_SCHEME_IAST, text.bytes, text.n_bytes, NULL), VC_OK);
        cr_assert_eq(scan->pieces.n, 1, "seed %d: %s", (int)seed, text.bytes);
        vc_tape want = scans[0].pieces.at->tape, got = scan->pieces.at->tape;
        cr_assert_eq(got.n_letters, want.n_letters, "seed %d: %s", (int)seed, text.bytes);
        for (size_t i = 0; i < want.n_letters; i++) {
            const vc_letter *a = &want.letters[i], *b = &got.letters[i];
            cr_assert(b->phonemes == a->phonemes && b->gap == a->gap &&
                          b->start == starts[a->start] && b->end == starts[a->end],
                      "seed %d, letter %zu: %s", (int)seed, i, text.bytes);
        }
    }
    vc_scan_release(&scans[0]);
    vc_scan_release(&scans[1]);
    vc_buffer_release(&text);
}

/* ---- Older spellings ---- */

Test(mending, spellings_that_iast_never_has_are_read_as_meant) {
    expect_iast("çāiva gāurī", "SEva_gOrI");
    expect_iast("Kṛishṇa pitṛīn Shiva shaṭ gachchhati", "kfzRa_pitFn_Siva_zaw_gacCati");
    expect_iast("an\u0304ga jn\u0304āna sańgha saḿsāra ṡiva", "aNga_jYAna_saNGa_saMsAra_Siva");
    expect_written(VC_SCHEME_SLP1, VC_SCHEME_IAST, "sha fi Cha", "s:ha ṛï ch:ha");
}

Test(mending, spellings_that_are_good_iast_too_only_gain_a_reading) {
    expect_sets(VC_SCHEME_IAST, "gāurī añga", "gA[+O]urI_aY[N]ga");
    expect_sets(VC_SCHEME_IAST, "ṛishi uvācha", "fz[S]i_uvAC[c]a");
    expect_sets(VC_SCHEME_IAST, "râga", "rAg[j]a");
    expect_sets(VC_SCHEME_IAST, "râgaḥ chāyā", "rAgaH_CAyA");
    expect_sets(VC_SCHEME_IAST, "Ráma", "ra[A]ma");
    expect_sets(VC_SCHEME_IAST, "devám", "devam");
}

Test(mending, transliteration_writes_the_mended_letters) {
    expect_written(VC_SCHEME_IAST, VC_SCHEME_DEVA, "kr.s.n. a uv¯aca r&amacr;ma", "कृष्ण उवाच राम");
    expect_written(VC_SCHEME_IAST, VC_SCHEME_DEVA, "çāiva saḿsāra", "शैव संसार");
}

Test(mending, transliteration_keeps_an_editors_brackets) {
    expect_written(VC_SCHEME_IAST, VC_SCHEME_DEVA, "ka(r)ma rāma[ḥ sa]ha", "क(र्)म राम[ः स]ह");
    expect_written(VC_SCHEME_IAST, VC_SCHEME_DEVA, "rām[o] [k]arma", "रा[मो] [क]र्म");
    expect_written(VC_SCHEME_DEVA, VC_SCHEME_IAST, "क(र्)म कर[ो]ति रा⟨म⟩ः",
                   "ka(r)ma kar[o]ti rā⟨ma⟩ḥ");
    expect_written(VC_SCHEME_IAST, VC_SCHEME_HK, "rāma&lt;ḥ&gt; (a-)dharma",
                   "rAma&lt;H&gt; (a-)dharma");
}
