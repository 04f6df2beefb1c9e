/* Textbook paradigms. A row of nine cells is asserted exactly: a cell must hold the forms given,
 * parted by /, and no other. Cells run from the third person singular to the first plural. */
#include "tests/morph/verb_forms.h"

TestSuite(verbs, .init = open_grammar, .fini = close_grammar);

enum { P = VC_ACTIVE, A = VC_MIDDLE, PASS = VC_PASSIVE };

typedef struct {
    unsigned tense, mood, formation, conjugation;
} kind;

static const kind present = {VC_PRES, VC_IND, 0, 0}, imperfect = {VC_IMPF, VC_IND, 0, 0},
                  imperative = {VC_PRES, VC_IMP, 0, 0}, optative = {VC_PRES, VC_OPT, 0, 0},
                  future = {VC_FUT, VC_IND, 0, 0}, second_future = {VC_FUT, VC_IND, VC_PERI, 0},
                  conditional = {VC_FUT, VC_COND, 0, 0}, perfect = {VC_PAST, VC_IND, VC_PERFECT, 0},
                  second_perfect = {VC_PAST, VC_IND, VC_PERI, 0},
                  injunctive = {VC_PAST, VC_JUS, 0, 0}, benedictive = {VC_PAST, VC_PREC, 0, 0};

static kind aorist(unsigned formation) {
    return (kind){VC_PAST, VC_IND, formation, 0};
}

static void expect_cell(vc_tag tag, char *choices) {
    word wanted[4];
    size_t n_wanted = 0;
    for (const char *each; (each = strsep(&choices, "/"));) {
        wanted[n_wanted] = spelled(each);
        bool is_there = false;
        for (size_t i = 0; i < forms.n; i++)
            is_there |= forms.at[i].tag == tag && !strcmp(forms.at[i].text.at, wanted[n_wanted].at);
        cr_expect(is_there, "%s is missing", each);
        n_wanted++;
    }
    for (size_t i = 0; i < forms.n; i++) {
        bool is_allowed = forms.at[i].tag != tag;
        for (size_t j = 0; j < n_wanted; j++)
            is_allowed |= strcmp(forms.at[i].text.at, wanted[j].at) == 0;
        cr_expect(is_allowed, "%s stands beside %s", forms.at[i].text.at, wanted[0].at);
    }
}

static void row(kind of, unsigned voice, const char *cells) {
    vc_tag tag = vc_tag_with(vc_tag_with(0, VC_POS, VC_VERB), VC_VOICE, voice);
    tag = vc_tag_with(vc_tag_with(tag, VC_TENSE, of.tense), VC_MOOD, of.mood);
    tag = vc_tag_with(vc_tag_with(tag, VC_FORMATION, of.formation), VC_CONJUGATION, of.conjugation);
    char *copy = strdup(cells), *rest = copy;
    unsigned cell = 0;
    for (char *choices; (choices = strsep(&rest, " ")); cell++)
        expect_cell(vc_tag_with(vc_tag_with(tag, VC_PERSON, 3 - cell / 3), VC_NUMBER, 1 + cell % 3),
                    choices);
    cr_expect_eq(cell, 9);
    free(copy);
}

static void verb(const char *lemma, const char *classes) {
    inflect(lemma, classes, VC_PARADIGM);
}

static void has(const char *lemma, const char *classes, const char *words) {
    verb(lemma, classes);
    expect_in(0, words);
}

Test(verbs, bhu_has_all_ten_tenses_and_moods) {
    verb("bhū", "1P");
    row(present, P,
        "bhavati bhavataḥ bhavanti bhavasi bhavathaḥ bhavatha bhavāmi bhavāvaḥ bhavāmaḥ");
    row(imperfect, P,
        "abhavat abhavatām abhavan abhavaḥ abhavatam abhavata abhavam abhavāva abhavāma");
    row(imperative, P, "bhavatu bhavatām bhavantu bhava bhavatam bhavata bhavāni bhavāva bhavāma");
    row(optative, P, "bhavet bhavetām bhaveyuḥ bhaveḥ bhavetam bhaveta bhaveyam bhaveva bhavema");
    row(future, P,
        "bhaviṣyati bhaviṣyataḥ bhaviṣyanti bhaviṣyasi bhaviṣyathaḥ bhaviṣyatha bhaviṣyāmi "
        "bhaviṣyāvaḥ bhaviṣyāmaḥ");
    row(second_future, P,
        "bhavitā bhavitārau bhavitāraḥ bhavitāsi bhavitāsthaḥ bhavitāstha bhavitāsmi bhavitāsvaḥ "
        "bhavitāsmaḥ");
    row(conditional, P,
        "abhaviṣyat abhaviṣyatām abhaviṣyan abhaviṣyaḥ abhaviṣyatam abhaviṣyata abhaviṣyam "
        "abhaviṣyāva abhaviṣyāma");
    row(perfect, P,
        "babhūva babhūvatuḥ babhūvuḥ babhūvitha babhūvathuḥ babhūva babhūva babhūviva babhūvima");
    row(aorist(VC_ROOT_AORIST), P,
        "abhūt abhūtām abhūvan abhūḥ abhūtam abhūta abhūvam abhūva abhūma");
    row(injunctive, P, "bhūt bhūtām bhūvan bhūḥ bhūtam bhūta bhūvam bhūva bhūma");
    row(benedictive, P,
        "bhūyāt bhūyāstām bhūyāsuḥ bhūyāḥ bhūyāstam bhūyāsta bhūyāsam bhūyāsva bhūyāsma");
    expect_in(0, "*bhavante *bhoti *bubhāva *bhavita");
}

Test(verbs, labh_has_the_middle_and_the_passive) {
    verb("labh", "1Ā");
    row(present, A,
        "labhate labhete labhante labhase labhethe labhadhve labhe labhāvahe labhāmahe");
    row(imperfect, A,
        "alabhata alabhetām alabhanta alabhathāḥ alabhethām alabhadhvam alabhe alabhāvahi "
        "alabhāmahi");
    row(imperative, A,
        "labhatām labhetām labhantām labhasva labhethām labhadhvam labhai labhāvahai labhāmahai");
    row(optative, A,
        "labheta labheyātām labheran labhethāḥ labheyāthām labhedhvam labheya labhevahi labhemahi");
    row(perfect, A, "lebhe lebhāte lebhire lebhiṣe lebhāthe lebhidhve lebhe lebhivahe lebhimahe");
    row(aorist(VC_S_AORIST), A,
        "alabdha alapsātām alapsata alabdhāḥ alapsāthām alabdhvam alapsi alapsvahi alapsmahi");
    row(present, PASS,
        "labhyate labhyete labhyante labhyase labhyethe labhyadhve labhye labhyāvahe labhyāmahe");
    expect_in(0, "lapsyate labdhā lapsīṣṭa *labhati *labhiṣyate *lalabhe");
}

Test(verbs, the_root_class_joins_its_endings_by_internal_sandhi) {
    verb("dviṣ", "2U");
    row(present, P, "dveṣṭi dviṣṭaḥ dviṣanti dvekṣi dviṣṭhaḥ dviṣṭha dveṣmi dviṣvaḥ dviṣmaḥ");
    row(imperfect, P,
        "adveṭ adviṣṭām adviṣan/adviṣuḥ adveṭ adviṣṭam adviṣṭa adveṣam adviṣva adviṣma");
    row(imperative, P, "dveṣṭu dviṣṭām dviṣantu dviḍḍhi dviṣṭam dviṣṭa dveṣāṇi dveṣāva dveṣāma");
    verb("duh", "2U");
    row(present, P, "dogdhi dugdhaḥ duhanti dhokṣi dugdhaḥ dugdha dohmi duhvaḥ duhmaḥ");
    row(present, A, "dugdhe duhāte duhate dhukṣe duhāthe dhugdhve duhe duhvahe duhmahe");
    row(imperfect, P, "adhok adugdhām aduhan adhok adugdham adugdha adoham aduhva aduhma");
    verb("lih", "2U");
    row(present, P, "leḍhi līḍhaḥ lihanti lekṣi līḍhaḥ līḍha lehmi lihvaḥ lihmaḥ");
}

Test(verbs, as_i_han_and_bru_are_irregular) {
    verb("as", "2P");
    row(present, P, "asti staḥ santi asi sthaḥ stha asmi svaḥ smaḥ");
    row(imperfect, P, "āsīt āstām āsan āsīḥ āstam āsta āsam āsva āsma");
    row(imperative, P, "astu stām santu edhi stam sta asāni asāva asāma");
    row(optative, P, "syāt syātām syuḥ syāḥ syātam syāta syām syāva syāma");
    verb("i", "2P");
    row(present, P, "eti itaḥ yanti eṣi ithaḥ itha emi ivaḥ imaḥ");
    row(imperfect, P, "ait aitām āyan aiḥ aitam aita āyam aiva aima");
    verb("han", "2P");
    row(present, P, "hanti hataḥ ghnanti haṃsi hathaḥ hatha hanmi hanvaḥ hanmaḥ");
    row(imperative, P, "hantu hatām ghnantu jahi hatam hata hanāni hanāva hanāma");
    verb("brū", "2U");
    row(imperfect, P, "abravīt abrūtām abruvan abravīḥ abrūtam abrūta abravam abrūva abrūma");
}

Test(verbs, the_third_class_reduplicates) {
    verb("hu", "3P");
    row(present, P, "juhoti juhutaḥ juhvati juhoṣi juhuthaḥ juhutha juhomi juhuvaḥ juhumaḥ");
    row(imperfect, P, "ajuhot ajuhutām ajuhavuḥ ajuhoḥ ajuhutam ajuhuta ajuhavam ajuhuva ajuhuma");
    verb("dā", "3U");
    row(imperative, P, "dadātu dattām dadatu dehi dattam datta dadāni dadāva dadāma");
    verb("dhā", "3U");
    row(present, A, "dhatte dadhāte dadhate dhatse dadhāthe dhaddhve dadhe dadhvahe dadhmahe");
}

Test(verbs, the_nasal_classes_have_a_strong_and_a_weak_stem) {
    verb("su", "5U");
    row(present, P,
        "sunoti sunutaḥ sunvanti sunoṣi sunuthaḥ sunutha sunomi sunuvaḥ/sunvaḥ sunumaḥ/sunmaḥ");
    verb("āp", "5P");
    row(imperative, P, "āpnotu āpnutām āpnuvantu āpnuhi āpnutam āpnuta āpnavāni āpnavāva āpnavāma");
    verb("rudh", "7U");
    row(present, P,
        "ruṇaddhi runddhaḥ rundhanti ruṇatsi runddhaḥ runddha ruṇadhmi rundhvaḥ rundhmaḥ");
    verb("yuj", "7U");
    row(present, A, "yuṅkte yuñjāte yuñjate yuṅkṣe yuñjāthe yuṅgdhve yuñje yuñjvahe yuñjmahe");
    verb("kṛ", "8U");
    row(present, P, "karoti kurutaḥ kurvanti karoṣi kuruthaḥ kurutha karomi kurvaḥ kurmaḥ");
    row(optative, A,
        "kurvīta kurvīyātām kurvīran kurvīthāḥ kurvīyāthām kurvīdhvam kurvīya kurvīvahi kurvīmahi");
    verb("krī", "9U");
    row(present, P,
        "krīṇāti krīṇītaḥ krīṇanti krīṇāsi krīṇīthaḥ krīṇītha krīṇāmi krīṇīvaḥ krīṇīmaḥ");
    has("grah", "9U", "gṛhṇāti gṛhāṇa gṛhṇīyāt *gṛhṇīhi *gṛhnāti");
    has("tan", "8U", "tanoti tanvanti tanu tanute *tanuhi");
}

Test(verbs, the_fourth_sixth_and_tenth_classes_are_thematic) {
    verb("dīv", "4P");
    row(present, P,
        "dīvyati dīvyataḥ dīvyanti dīvyasi dīvyathaḥ dīvyatha dīvyāmi dīvyāvaḥ dīvyāmaḥ");
    verb("tud", "6U");
    row(present, P, "tudati tudataḥ tudanti tudasi tudathaḥ tudatha tudāmi tudāvaḥ tudāmaḥ");
    verb("cur", "10U");
    row(present, P,
        "corayati corayataḥ corayanti corayasi corayathaḥ corayatha corayāmi corayāvaḥ corayāmaḥ");
    expect_in(0, "coryate acūcurat corayāmāsa coritaḥ corayitvā *corati *cucora");
    cr_expect_str_eq(find("corayati", 0)->lemma.at, "coray");
}

Test(verbs, the_perfect_is_reduplicated_or_periphrastic) {
    verb("kṛ", "8U");
    row(perfect, P, "cakāra cakratuḥ cakruḥ cakartha cakrathuḥ cakra cakāra/cakara cakṛva cakṛma");
    row(perfect, A, "cakre cakrāte cakrire cakṛṣe cakrāthe cakṛḍhve cakre cakṛvahe cakṛmahe");
    verb("pac", "1U");
    row(perfect, P,
        "papāca pecatuḥ pecuḥ pecitha/papaktha pecathuḥ peca papāca/papaca peciva pecima");
    verb("dā", "3U");
    row(perfect, P, "dadau dadatuḥ daduḥ dadātha/daditha dadathuḥ dada dadau dadiva dadima");
    verb("vac", "2P");
    row(perfect, P, "uvāca ūcatuḥ ūcuḥ uvacitha/uvaktha ūcathuḥ ūca uvāca/uvaca ūciva ūcima");
    verb("āp", "5P");
    row(perfect, P, "āpa āpatuḥ āpuḥ āpitha āpathuḥ āpa āpa āpiva āpima");
    verb("īkṣ", "1Ā");
    row(second_perfect, A,
        "īkṣāṃcakre īkṣāṃcakrāte īkṣāṃcakrire īkṣāṃcakṛṣe īkṣāṃcakrāthe īkṣāṃcakṛḍhve īkṣāṃcakre "
        "īkṣāṃcakṛvahe īkṣāṃcakṛmahe");
    has("stu", "2U", "tuṣṭāva tuṣṭuvuḥ tuṣṭuma *tustāva");
    has("chid", "7U", "ciccheda acchinat");
    has("ṛdh", "5P", "ānardha ānṛdhuḥ");
}

Test(verbs, there_are_seven_aorists) {
    verb("dā", "3U");
    row(aorist(VC_ROOT_AORIST), P, "adāt adātām aduḥ adāḥ adātam adāta adām adāva adāma");
    verb("gam", "1P");
    row(aorist(VC_A_AORIST), P,
        "agamat agamatām agaman agamaḥ agamatam agamata agamam agamāva agamāma");
    verb("jan", "4Ā");
    row((kind){VC_PAST, VC_IND, VC_RED_AORIST, VC_CAUSATIVE}, P,
        "ajījanat ajījanatām ajījanan ajījanaḥ ajījanatam ajījanata ajījanam ajījanāva ajījanāma");
    verb("nī", "1U");
    row(aorist(VC_S_AORIST), P,
        "anaiṣīt anaiṣṭām anaiṣuḥ anaiṣīḥ anaiṣṭam anaiṣṭa anaiṣam anaiṣva anaiṣma");
    row(aorist(VC_S_AORIST), A,
        "aneṣṭa aneṣātām aneṣata aneṣṭhāḥ aneṣāthām aneḍhvam aneṣi aneṣvahi aneṣmahi");
    verb("rudh", "7U");
    row(aorist(VC_S_AORIST), P,
        "arautsīt arauddhām arautsuḥ arautsīḥ arauddham arauddha arautsam arautsva arautsma");
    verb("pū", "9U");
    row(aorist(VC_IS_AORIST), P,
        "apāvīt apāviṣṭām apāviṣuḥ apāvīḥ apāviṣṭam apāviṣṭa apāviṣam apāviṣva apāviṣma");
    verb("yā", "2P");
    row(aorist(VC_SIS_AORIST), P,
        "ayāsīt ayāsiṣṭām ayāsiṣuḥ ayāsīḥ ayāsiṣṭam ayāsiṣṭa ayāsiṣam ayāsiṣva ayāsiṣma");
    verb("diś", "6U");
    row(aorist(VC_SA_AORIST), P,
        "adikṣat adikṣatām adikṣan adikṣaḥ adikṣatam adikṣata adikṣam adikṣāva adikṣāma");
    has("hu", "3P", "ajūhavat ahāvi *ajīhavat");
}

Test(verbs, the_aorist_follows_the_linking_vowel) {
    verb("grah", "9U");
    row(aorist(VC_IS_AORIST), P,
        "agrahīt agrahīṣṭām agrahīṣuḥ agrahīḥ agrahīṣṭam agrahīṣṭa agrahīṣam agrahīṣva agrahīṣma");
    has("guh", "1U", "aghukṣat agūhīt aghukṣata agūḍha");
    has("diś", "6U", "adikṣata *adiṣṭa");
    has("paṭh", "1P", "apaṭhīt apāṭhīt");
    has("has", "1P", "ahasīt *ahāsīt");
    has("ru", "2P", "arāvīt ravitā *arauṣīt");
    has("śā", "4P", "aśuḥ aśāsīt *śiśanti");
}

Test(verbs, the_passive_aorist_lengthens_a_root_in_m_that_takes_no_i) {
    has("ram", "1Ā", "arāmi");
    inflect_parts("gam", "1P", "anit caus=-", VC_PARADIGM);
    expect_in(0, "agāmi *agami");
    has("śam", "4P", "aśami");
    has("rabh", "1Ā", "arambhi *arābhi");
}

Test(verbs, the_causative_has_a_reduplicated_aorist) {
    has("sthā", "1P", "atiṣṭhipat *atiṣṭhapat");
    has("pā", "1P", "apīpyat *apīpayat");
    has("smṛ", "1P", "asasmarat *asiṣmarat");
    has("sev", "1Ā", "asiṣevat *asīṣivat");
    has("śru", "5P", "aśiśravat aśuśravat");
    has("arc", "1P", "ārcicat");
    has("kath", "10U", "acakathat *acīkathat *kathati");
}

Test(verbs, a_suppletive_stem_is_printed_but_is_an_unlikely_reading) {
    has("han", "2P", "avadhīt vadhyāt *ahānīt");
    has("ad", "2P", "aghasat jighatsati");
    has("i", "2P", "agāt");
    inflect("han", "2P", VC_EVERYTHING);
    cr_expect_gt(find("avadhīt", 0)->rarity, find("jaghāna", 0)->rarity);
}

Test(verbs, optional_forms_stand_side_by_side) {
    has("stu", "2U", "stautu stavītu stutaḥ stuvītaḥ astāvīt");
    has("tṛ", "1P", "tariṣyati tarīṣyati");
    has("rudh", "7U", "aruṇat aruṇaḥ");
    has("vṛt", "1Ā", "vartiṣyate vartsyati *vartsyase");
    has("sṛj", "6P", "sasarjitha sasraṣṭha");
}

Test(verbs, a_root_of_two_classes_does_not_mix_their_stems) {
    has("iṣ", "4P,9P", "iṣyanti iṣṇanti *iṣṇiyanti *iṣṇīhi");
    has("hā", "3Ā", "jihīte *jahāhi");
}

Test(verbs, any_root_has_an_intensive_and_a_desiderative) {
    has("hu", "3P", "johūyate juhūṣati");
    has("kṛ", "8U", "cekrīyate");
    has("pac", "1U", "pāpacyate");
    has("vṛt", "1Ā", "varīvṛtyate");
    has("yam", "1P", "yaṃyamyate");
    has("aṭ", "1P", "aṭiṭiṣati");
    has("sic", "6U", "sisikṣati seṣicyate *siṣikṣati");
    has("cur", "10U", "cucorayiṣati");
    inflect("bhū", "1P", VC_EVERYTHING);
    expect_in(0, "bobhavīti bobhoti bobhuvati");
    cr_expect_eq(vc_tag_get(find("bobhavīti", 0)->tag, VC_CONJUGATION), VC_INTENSIVE);
}

Test(verbs, vedic_epic_and_shortened_forms_are_read_but_not_printed) {
    static const char *const cases[][3] = {{"śru", "5P", "śrudhī"},   {"dah", "1P", "dahyati"},
                                           {"pā", "1P", "pibā"},      {"dhā", "3U", "dhīmahi"},
                                           {"chid", "7U", "chindhi"}, {"tyaj", "1P", "tyajiṣyati"},
                                           {"dā", "3U", "ttaḥ"}};
    for (size_t i = 0; i < VC_COUNT(cases); i++) {
        inflect(cases[i][0], cases[i][1], VC_EVERYTHING);
        cr_expect_not_null(find(cases[i][2], VC_PHASE_BOUND), "%s", cases[i][2]);
        verb(cases[i][0], cases[i][1]);
        cr_expect_null(find(cases[i][2], 0), "%s", cases[i][2]);
    }
    inflect("dā", "4P", VC_EVERYTHING);
    expect_in(VC_PHASE_NOUN, "ditaḥ *ttaḥ");
    expect_in(0, "*ttvā *ttavān");
}

Test(verbs, an_entry_may_add_a_rare_stem_beside_the_regular_one) {
    inflect_parts("ghuṭ", "1P", "pres-rare=GuRwa", VC_COMMON);
    cr_expect_eq(find("ghoṭati", 0)->rarity, 0);
    cr_expect_eq(find("ghuṇṭati", 0)->rarity, 2);
}

Test(verbs, the_tenth_class_is_not_a_causative) {
    inflect("bhakṣ", "1U", VC_EVERYTHING);
    cr_expect_eq(vc_tag_get(find("bhakṣayati", 0)->tag, VC_CONJUGATION), 0);
    inflect("pat", "1P", VC_EVERYTHING);
    cr_expect_eq(vc_tag_get(find("pātayati", 0)->tag, VC_CONJUGATION), VC_CAUSATIVE);
}

Test(verbs, suffixes_in_s_and_t_change_the_root) {
    has("vah", "1U", "vakṣyati voḍhum ūḍhaḥ ūḍhvā uhyate *vahitum");
    has("budh", "4Ā", "bhotsyate boddhum buddhaḥ bubhutsate *botsyate");
    has("sṛj", "6P", "srakṣyati sraṣṭum sṛṣṭaḥ *sṛktaḥ");
    has("dṛś", "1P", "paśyati drakṣyati draṣṭum dṛṣṭvā adrākṣīt *darśati");
    has("vas", "1P", "vatsyati avātsīt uṣitaḥ uṣitvā");
    has("nah", "4U", "natsyati naddhaḥ *nāḍhaḥ");
    has("bhid", "7U", "bhinnaḥ bhittvā bhetsyati *bhittaḥ");
    has("tṛ", "1P", "tīrṇaḥ tīrtvā tīryate teruḥ *tṛtaḥ");
}

Test(verbs, participles_are_declined_in_three_genders) {
    has("gam", "1P",
        "gacchan gacchantau gacchatā gacchantī gacchat gataḥ gatayā gatāni gatavān gatavatī "
        "gamiṣyan gamyamānaḥ jagmivān jagmuṣā gantavyam gamanīyā gamyaḥ gantā *gacchatī");
    has("kṛ", "8U",
        "kurvan kurvatī kurvāṇaḥ kriyamāṇena cakṛvān cakruṣī cakrāṇaḥ karaṇīyam kāryeṇa *kurvantī "
        "*kriyamānaḥ");
    has("tud", "6U", "tudatī tudantī");
    has("yā", "2P", "yān yāntī yātī");
    has("dā", "3U", "dadat dadatau dadānaḥ deyam *dadan *dadantau");
    has("krī", "9U", "cikrīvān cikriyuṣā *cikryuṣā");
}

Test(verbs, a_secondary_conjugation_has_its_own_lemma) {
    verb("kṛ", "8U");
    row((kind){VC_PRES, VC_IND, 0, VC_CAUSATIVE}, P,
        "kārayati kārayataḥ kārayanti kārayasi kārayathaḥ kārayatha kārayāmi kārayāvaḥ kārayāmaḥ");
    row((kind){VC_PRES, VC_IND, 0, VC_DESIDERATIVE}, P,
        "cikīrṣati cikīrṣataḥ cikīrṣanti cikīrṣasi cikīrṣathaḥ cikīrṣatha cikīrṣāmi cikīrṣāvaḥ "
        "cikīrṣāmaḥ");
    cr_expect_str_eq(find("kārayati", 0)->lemma.at, "kAray");
    cr_expect_str_eq(find("cikīrṣati", 0)->lemma.at, "cikIrz");
    cr_expect_str_eq(find("cikīrṣuḥ", 0)->lemma.at, "cikIrzu");
    cr_expect_str_eq(find("kartrā", 0)->lemma.at, "kartf");
    has("bhū", "1P", "bobhūyate bobhūyamānaḥ *bobhūyati");
    has("namasy", "denP", "namasyati anamasyat namasyan namasitaḥ");
    has("sthā", "1P", "sthāpayati sthāpyate sthāpitaḥ");
}

Test(verbs, a_new_root_is_conjugated_by_rule) {
    has("ghuṭ", "1P", "ghoṭati aghoṭat ghoṭiṣyati jughoṭa jughuṭuḥ ghuṭitaḥ ghoṭitum ghoṭayati");
    inflect_parts("ghuṭ", "6P", "pp=Guwwa fut=-", VC_PARADIGM);
    expect_in(0, "ghuṭati ghuṭṭaḥ ghuṭṭavān ghuṭṭvā *ghuṭitaḥ *ghoṭiṣyati");
}

Test(verbs, a_verb_of_no_class_gives_only_what_its_parts_show) {
    inflect_parts("ghuṭ", "v", "pres=GuRwa", VC_COMMON);
    expect_in(0, "ghuṇṭati ghuṇṭate ghuṭyate *ghoṭati *ghuṭitaḥ *jughoṭa");
    inflect("ghoṭay", "v", VC_COMMON);
    expect_in(0, "ghoṭayati ghoṭyate ghoṭitaḥ ghoṭayitvā ghoṭayāmāsa");
}

Test(verbs, the_other_voice_is_rarer_and_not_in_the_paradigm) {
    inflect("labh", "1Ā", VC_COMMON);
    cr_expect_eq(find("labhate", 0)->rarity, 0);
    cr_expect_eq(find("labhati", 0)->rarity, 2);
    has("mṛ", "6Ā", "mriyate mariṣyati mamāra *mriyati *mariṣyante");
}

static void refuse(const char *lemma, const char *classes, const char *parts, const char *field,
                   const char *named) {
    vc_error err;
    cr_assert_eq(vc_grammar_check(grammar, &(vc_entry){lemma, classes, parts, "", 0}, &err),
                 VC_ERR_INPUT, "%s %s %s", lemma, classes, parts);
    cr_expect_str_eq(err.field, field);
    cr_expect_not_null(strstr(err.message, named), "%s", err.message);
}

Test(verbs, the_perfect_participle_keeps_the_vowel_of_its_root) {
    has("ji", "1P", "jigivān jigyuṣī *jiguṣī");
    has("kṣi", "5P", "cikṣiyuṣī *cikṣuṣī");
    has("pū", "9U", "pupūvān pupuvuṣī *pupūvuṣī");
    has("bhū", "1P", "babhūvuṣī");
    has("kṛ", "6P", "cikīrvān cikiruṣī *cakarvān");
    has("bandh", "9P", "babadhvān *babandhvān");
}

Test(verbs, an_intensive_is_long_before_ry_only) {
    has("car", "1P", "cañcūryate cañcuritvā cañcurāñcakre *cañcūritvā");
    has("kṛ", "6P", "cekīryate cekiritum *cekīritum");
}

Test(verbs, the_absolutive_in_itva_takes_guna_unless_the_root_is_excepted) {
    has("hṛṣ", "4P", "harṣitvā *hṛṣitvā");
    has("vṛt", "1Ā", "vṛttvā vartitvā");
    has("muh", "4P", "mohitvā muhitvā");
    has("tṛṣ", "4P", "tṛṣitvā tarṣitvā");
    has("mṛd", "9P", "mṛditvā *marditvā");
    has("rud", "2P", "ruditvā *roditvā");
}

Test(verbs, an_optional_i_is_optional_in_the_perfect_and_the_desiderative) {
    has("muh", "4P", "mumuhiva mumuhva mumohiṣati mumukṣati");
    has("aś", "5Ā", "ānaśiṣe ānakṣe ānaḍḍhve");
    has("lubh", "4P", "lulubhiva *lulubhva *lulupsati");
    has("jṛ", "4P", "jijīrṣati jijariṣati jijarīṣati");
    has("vṛt", "1Ā", "vivartiṣate vivṛtsati vartsyan *vivṛtsase");
}

Test(verbs, derived_stems_have_all_their_auxiliaries_and_both_futures) {
    has("labh", "1Ā", "lipsiṣyate lipsāñcakre *lipsāñcakāra");
    has("kathay", "10U", "kathayāmbabhūva kathayiṣīdhvam kathayiṣīḍhvam");
    has("śam", "4P", "śamayati śamitaḥ");
    has("jñā", "9U", "ajñāpi *ajñapi jñaptaḥ");
}

Test(verbs, an_aorist_has_the_forms_that_are_prescribed_for_its_root) {
    has("jṛ", "4P", "ajārīt *ajarīt");
    has("grah", "9U", "agrahīdhvam agrahīḍhvam grahīṣṭa");
    has("klam", "4P", "aklamat *aklamīt");
    has("budh", "4Ā", "abuddha abodhi");
}

static void is_read_but_not_printed(const char *lemma, const char *classes, const char *form) {
    verb(lemma, classes);
    cr_expect_null(find(form, 0), "%s is printed", form);
    inflect(lemma, classes, VC_EVERYTHING);
    const kept_form *found = find(form, 0);
    cr_expect(found && found->rarity > 0, "%s is not read as a rare form", form);
}

Test(verbs, older_and_epic_forms_are_read_but_not_printed) {
    is_read_but_not_printed("rudh", "7U", "rundhasi");
    is_read_but_not_printed("śī", "2Ā", "śayate");
    is_read_but_not_printed("muc", "6U", "amok");
    is_read_but_not_printed("kṛ", "8U", "akrātām");
    is_read_but_not_printed("dah", "1P", "adhāk");
    is_read_but_not_printed("hā", "3P", "ahāsma");
    is_read_but_not_printed("tan", "8U", "tatantha");
    is_read_but_not_printed("kṛ", "8U", "cakṛdhve");
}

Test(verbs, a_bad_entry_is_refused_with_its_field_and_cause) {
    refuse("gam", "11P", "", "grammar", "11P");
    refuse("gam", "0P", "", "grammar", "0P");
    refuse("gam", "1", "", "grammar", "P, Ā or U");
    refuse("gam", "1P,m", "", "grammar", "'m'");
    refuse("gm", "1P", "", "lemma", "vowel");
    refuse("gam", "1P", "past=gata", "parts", "past");
    refuse("gam", "1P", "anitt", "parts", "anitt");
    refuse("gam", "1P", "pp=", "parts", "pp");
    refuse("gam", "1P", "pp=gata,", "parts", "pp");
    refuse("gam", "1P", "pp=ga7a", "parts", "pp");
    refuse("gam", "v", "split=gam", "parts", "hyphens");
    refuse("gam", "v", "split=A--gam", "parts", "hyphens");
}

static vc_status check_builtin(void *context, const vc_entry *entry, vc_error *err) {
    size_t *n_roots = context;
    char root[VC_MAX_WORD];
    if (!vc_is_verb(entry))
        return VC_OK;
    forms.n = 0;
    if (vc_verb_split_root(entry, root, sizeof root)) {
        VC_TRY(vc_verb_inflect_split(vc_grammar_verbs(grammar), entry, NULL, VC_COMMON, keep, NULL,
                                     err));
    } else {
        VC_TRY(vc_grammar_inflect(grammar, entry, VC_COMMON, keep, NULL, err));
        *n_roots += vc_tag_get(forms.at[0].tag, VC_CONJUGATION) == 0 && entry->grammar[1] != '0' &&
                    entry->grammar[0] != 'd';
    }
    return forms.n ? VC_OK : vc_fail(err, VC_ERR_INPUT, "%s has no forms", entry->lemma);
}

Test(verbs, every_builtin_verb_has_forms) {
    size_t n_roots = 0;
    vc_error err;
    cr_assert_eq(vc_builtin_entries(check_builtin, &n_roots, &err), VC_OK, "%s", err.message);
    cr_expect_geq(n_roots, 700);
}
