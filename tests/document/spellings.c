/* spellings.c - each way of typing a verse gives the words of its clean text. */
#include "base/buffer.h"
#include "base/vec.h"

#include <criterion/criterion.h>

TestSuite(spellings, .timeout = 60);

typedef struct {
    const char *typed, *clean, *from;
} spelling;

/* These spell several readings, and the built-in lexicon does not put the intended one first. */
static const spelling ambiguous[] = {
    /* With its marks left out, karmany is karmaṇi or karmāṇi. */
    {"karmany evadhikaras te ma phalesu kadacana", "karmaṇy evādhikāras te mā phaleṣu kadācana",
     "plain"},
    /* The model reads spaces as evidence, and here they decide between tadā ātmānam and
     * tat-ātmānam, which it finds almost equally likely. */
    {"अभ्युत्थानमधर्मस्य तदात्मानं सृजाम्यहम्", "abhyutthānam adharmasya tadātmānaṃ sṛjāmy aham", "auto"},
};

static const spelling certain[] = {
    {"मा ते सङ्गोस्त्वकर्मणि", "mā te saṅgo 'stv akarmaṇi", "auto"},
    {"तेपि मामेव कौन्तेय", "te 'pi mām eva kaunteya", "auto"},
    {"abhyutthānam adharmasya tadātmānaṁ sṛjāmy aham",
     "abhyutthānam adharmasya tadātmānaṃ sṛjāmy aham", "auto"},
    {"nārāyaṇaṁ namaskr̥tya naraṁ caiva narōttamam | dēvīṁ sarasvatīṁ caiva",
     "nārāyaṇaṃ namaskṛtya naraṃ caiva narottamam | devīṃ sarasvatīṃ caiva", "auto"},
    {"ma\u0304maka\u0304h\u0323 pa\u0304n\u0323d\u0323ava\u0304s\u0301 caiva kim akurvata "
     "san\u0303jaya",
     "māmakāḥ pāṇḍavāś caiva kim akurvata sañjaya", "auto"},
    {"DHARMAKṢETRE KURUKṢETRE SAMAVETĀ YUYUTSAVAḤ", "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ",
     "auto"},
    {"मामका: पाण्डवाश्चैव किमकुर्वत सञ्जय", "māmakāḥ pāṇḍavāścaiva kimakurvata sañjaya", "auto"},
    {"māmakāḫ pāṇḍavāś caiva kim akurvata sañjaya", "māmakāḥ pāṇḍavāś caiva kim akurvata sañjaya",
     "auto"},
    {"यदा यदा हि धर्मस्य ग्लानिर्भवति भारत ।\nअभ्युत्थानमधर्मस्य तदात्मानं सृजाम्यहम् ॥७॥",
     "yadā yadā hi dharmasya glānirbhavati bhārata | abhyutthānamadharmasya tadātmānaṃ sṛjāmyaham",
     "auto"},
    {"यदा यदा हि धर्मस्य ग्लानिर्भवति भारत।। ४.७ ।।", "yadā yadā hi dharmasya glānirbhavati bhārata",
     "auto"},
    {"कर्मण्येवाधिकारस्ते मा फलेषु कदाचन || 47 ||", "karmaṇyevādhikāraste mā phaleṣu kadācana", "auto"},
    {"dharmakṣetre kurukṣetre samavetā yuyutsavaḥ /\nmāmakāḥ pāṇḍavāś caiva kim akurvata sañjaya "
     "// BhG_1.1 //",
     "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ | māmakāḥ pāṇḍavāś caiva kim akurvata sañjaya",
     "auto"},
    {"mā te saṅgo'stvakarmaṇi", "mā te saṅgo 'stv akarmaṇi", "auto"},
    {"mā te saṅgo ’stv akarmaṇi", "mā te saṅgo 'stv akarmaṇi", "auto"},
    {"mā te saṅgo ʼstv akarmaṇi", "mā te saṅgo 'stv akarmaṇi", "auto"},
    {"मा ते सङ्गोऽस्त्वकर्मणि", "mā te saṅgo'stvakarmaṇi", "auto"},
    {"मा ते सङ्गोSस्त्वकर्मणि", "mā te saṅgo'stvakarmaṇi", "auto"},
    {"मामकाः पाण्\u200dडवाश्चैव किम्\u200c अकुर्वत सञ्जय", "māmakāḥ pāṇḍavāścaiva kim akurvata sañjaya",
     "auto"},
    {"\ufeffyadā yadā hi dharmasya glānir bhavati bhārata",
     "yadā yadā hi dharmasya glānir bhavati bhārata", "auto"},
    {"यदा\u00a0यदा हि धर्मस्य ग्लानिर्भवति भारत\u00a0!", "yadā yadā hi dharmasya glānirbhavati bhārata",
     "auto"},
    {"námaḥ śivā́ya ca", "namaḥ śivāya ca", "auto"},
    {"मामकाः पांडवाश्चैव किमकुर्वत संजय", "māmakāḥ pāṇḍavāścaiva kimakurvata sañjaya", "auto"},
    {"अभ्युत्थानमधर्मस्य तदात्मानं सृजाम्यहं", "abhyutthānamadharmasya tadātmānaṃ sṛjāmyaham", "auto"},
    {"यदा यदा हि धर्म्मस्य ग्लानिर्भवति भारत", "yadā yadā hi dharmasya glānirbhavati bhārata", "auto"},
    {"tasmād asaktaḥ satataṃ kāryyaṃ karmma samācara",
     "tasmād asaktaḥ satataṃ kāryaṃ karma samācara", "auto"},
    {"श्रद्धावाँल्लभते ज्ञानम्", "śraddhāvāṃl labhate jñānam", "auto"},
    {"dharma+kṣetre kuru+kṣetre samavetā yuyutsavaḥ", "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ",
     "auto"},
    {"dharma.kṣetre kuru.kṣetre samavetā yuyutsavaḥ", "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ",
     "auto"},
    {"यदा यदा हि धर्मस्य ग्लानि-\nर्भवति भारत", "yadā yadā hi dharmasya glānirbhavati bhārata", "auto"},
    {"अभ्युत्थानम् अधर्मस्य तदात्मानं सृजाम्य् अहम्", "abhyutthānam adharmasya tadātmānaṃ sṛjāmy aham", "auto"},
    {"mAmakAH pANDavAz caiva kim akurvata saJjaya", "māmakāḥ pāṇḍavāś caiva kim akurvata sañjaya",
     "hk"},
    {"maamakaa.h paa.n.davaa\"s caiva kim akurvata sa~njaya",
     "māmakāḥ pāṇḍavāś caiva kim akurvata sañjaya", "auto"},
    {"XarmakRewre kurukRewre samavewA yuyuwsavaH", "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ",
     "wx"},
    {"abhyutthaanamadharmasya tadaatmaana.n sR^ijaamyaham.h",
     "abhyutthānamadharmasya tadātmānaṃ sṛjāmyaham", "auto"},
    {"ধর্মক্ষেত্রে কুরুক্ষেত্রে সমবেতা যুযুৎসবঃ", "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ", "auto"},
    {"ధర్మక్షేత్రే కురుక్షేత్రే సమవేతా యుయుత్సవః", "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ", "auto"},
    {"യദാ യദാ ഹി ധർമസ്യ ഗ്ലാനിർഭവതി ഭാരത", "yadā yadā hi dharmasya glānirbhavati bhārata", "auto"},
    {"ધર્મક્ષેત્રે કુરુક્ષેત્રે સમવેતા યુયુત્સવઃ", "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ", "auto"},
    {"କର୍ମଣ୍ଯେବାଧିକାରସ୍ତେ ମା ଫଲେଷୁ କଦାଚନ", "karmaṇyevādhikāraste mā phaleṣu kadācana", "auto"},
    {"த⁴ர்மக்ஷேத்ரே குருக்ஷேத்ரே ஸமவேதா யுயுத்ஸவ꞉", "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ",
     "auto"},
    {"māmakā: pāṇḍavāś caiva", "māmakāḥ pāṇḍavāś caiva", "auto"},
    {"pāṇḍu-putrāṇām ā-cārya", "pāṇḍuputrāṇām ācārya", "auto"},
    {"mā te saṅgo+astv akarmaṇi", "mā te saṅgo 'stv akarmaṇi", "auto"},
    {"mā te saṅgo'astv akarmaṇi", "mā te saṅgo 'stv akarmaṇi", "auto"},
    {"अ॒ग्निमी॑ळे", "agnim īḍe", "auto"},
    {"kim akurvata sanjaya māmakāḥ", "kim akurvata sañjaya māmakāḥ", "auto"},
    {"सर्व्वं कर्म्म", "sarvaṃ karma", "auto"},
    {"dharmakshetre kurukshetre samavetaa yuyutsavah",
     "dharmakṣetre kurukṣetre samavetā yuyutsavaḥ", "auto"},
    {"ಧರ್ಮಕ್ಷೇತ್ರೇ ಕುರುಕ್ಷೇತ್ರೇ", "dharmakṣetre kurukṣetre", "auto"},
    {"ka(r)ma karoti", "karma karoti", "auto"},
    {"āgamaiḥ sadṛśārambha[ḥ]", "āgamaiḥ sadṛśārambhaḥ", "auto"},
    {"राम[ः स]ह गच्छ(ति)", "rāmaḥ saha gacchati", "auto"},
    {"samavet¯a yuyutsavah.", "samavetā yuyutsavaḥ", "auto"},
    {"samavet ¯a yuyutsavah.", "samavetā yuyutsavaḥ", "auto"},
    {"kr.s.n.a", "kṛṣṇa", "auto"},
    {"m¯amak¯ah. p¯an. d. av¯a´s caiva sam. jaya", "māmakāḥ pāṇḍavāś caiva saṃjaya", "auto"},
    {"sı̄tayā saha", "sītayā saha", "auto"},
    {"r&#257;mo vana&#7747; gacchati", "rāmo vanaṃ gacchati", "auto"},
    {"&#2352;&#2366;&#2350;&#2307;", "rāmaḥ", "auto"},
    {"çāiva gāurī", "śaiva gaurī", "auto"},
    {"tasmāi devāu", "tasmai devau", "auto"},
    {"Kṛishṇa uvācha", "kṛṣṇa uvāca", "auto"},
    {"Pragâpatir uvâka", "prajāpatir uvāca", "auto"},
    {"Ráma uvácha", "rāma uvāca", "auto"},
    {"krishna uvacha", "kṛṣṇa uvāca", "plain"},
};

static void segment(vc_worker *worker, const vc_lexicon *lexicon, const char *text,
                    const char *from) {
    vc_options *options = vc_options_new();
    vc_error err;
    cr_assert_eq(vc_options_set(options, "from", from, NULL), VC_OK);
    cr_assert_eq(vc_options_set(options, "to", "iast", NULL), VC_OK);
    cr_assert_eq(vc_options_set(options, "best", "5", NULL), VC_OK);
    cr_assert_eq(vc_segment_text(worker, lexicon, options, text, strlen(text), NULL, &err), VC_OK,
                 "%s", err.message);
    vc_options_free(options);
}

/* The forms of one reading, with a space after each. */
static const char *words_of(const vc_worker *worker, size_t rank, vc_buffer *out) {
    vc_buffer_clear(out);
    const vc_line *line;
    for (size_t i = 0; (line = vc_worker_line(worker, i)); i++) {
        const vc_solution *solution = vc_line_solution(line, rank);
        for (size_t k = 0; solution && k < solution->n_segments; k++)
            if (vc_solution_segment(solution, k)->kind != VC_SEGMENT_OTHER)
                vc_buffer_printf(out, "%s ", vc_solution_segment(solution, k)->form);
    }
    return vc_buffer_data(out);
}

static void expect_clean_words(const spelling *cases, size_t n_cases, size_t n_best) {
    vc_library *library;
    vc_lexicon *lexicon;
    vc_worker *worker = vc_worker_new();
    vc_buffer typed = {0}, clean = {0};
    cr_assert_eq(vc_library_open(BUILD_ROOT "/no-lexicons", &library, NULL), VC_OK);
    cr_assert_eq(vc_lexicon_open(library, "builtin", &lexicon, NULL), VC_OK);
    for (size_t i = 0; i < n_cases; i++) {
        segment(worker, lexicon, cases[i].clean, "iast");
        cr_assert_str_not_empty(words_of(worker, 0, &clean));
        segment(worker, lexicon, cases[i].typed, cases[i].from);
        bool found = false;
        for (size_t rank = 0; rank < n_best; rank++)
            found |= strcmp(words_of(worker, rank, &typed), clean.bytes) == 0;
        cr_expect(found, "%s gave %s, not %s", cases[i].typed, words_of(worker, 0, &typed),
                  clean.bytes);
    }
    vc_buffer_release(&typed);
    vc_buffer_release(&clean);
    vc_worker_free(worker);
    vc_lexicon_close(lexicon);
    vc_library_close(library);
}

Test(spellings, each_gives_the_words_of_its_clean_text) {
    expect_clean_words(certain, VC_COUNT(certain), 1);
}

Test(spellings, an_ambiguous_one_has_them_in_its_best_five_readings) {
    expect_clean_words(ambiguous, VC_COUNT(ambiguous), 5);
}
