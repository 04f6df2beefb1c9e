/* Textbook paradigms, cell by cell: each cell must hold the forms written here and no others. */
#include "base/vec.h"
#include "morph/grammar.h"
#include "morph/noun/noun.h"
#include "morph/sandhi/retroflex.h"
#include "morph/sandhi/spell.h"
#include "text/phoneme.h"
#include <criterion/criterion.h>
#include <stdio.h>

typedef struct {
    char text[VC_MAX_WORD + 1], lemma[VC_MAX_WORD + 1];
    vc_tag tag;
    uint32_t phases;
    unsigned rarity;
} kept_form;

static vc_nouns *nouns;
static VC_VEC(kept_form) forms;

static void set_up(void) {
    vc_error err;
    cr_assert_eq(vc_nouns_new(&nouns, &err), VC_OK, "%s", err.message);
}

static void tear_down(void) {
    vc_nouns_free(nouns);
    VC_VEC_FREE(forms);
}

TestSuite(nouns, .init = set_up, .fini = tear_down);

static vc_status keep(void *context, const vc_form *form, vc_error *err) {
    (void)context;
    (void)err;
    kept_form kept = {.tag = form->tag, .phases = form->phases, .rarity = form->rarity};
    cr_assert(form->n_phonemes > 0 && form->n_phonemes <= VC_MAX_WORD);
    cr_assert_eq(strlen(form->text), form->n_phonemes);
    memcpy(kept.text, form->text, form->n_phonemes);
    vc_spell_form(kept.text, form->n_phonemes);
    cr_assert_str_eq(kept.text, form->text);
    snprintf(kept.lemma, sizeof kept.lemma, "%s", form->lemma);
    cr_assert(VC_PUSH(forms, kept));
    return VC_OK;
}

/* The lemma is IAST; the parts are SLP1, as in an entry. */
static void inflect(const char *lemma, const char *grammar, const char *parts, vc_reach reach) {
    char slp1[VC_MAX_WORD + 1];
    cr_assert(vc_from_iast(lemma, slp1, sizeof slp1));
    vc_entry entry = {slp1, grammar, parts, "", 0};
    forms.n = 0;
    cr_assert_eq(vc_noun_check(nouns, &entry, NULL), VC_OK, "%s", lemma);
    cr_assert_eq(vc_noun_inflect(nouns, &entry, reach, keep, NULL, NULL), VC_OK);
}

static const kept_form *find(const char *iast, vc_tag tag) {
    char text[VC_MAX_WORD + 1];
    cr_assert(vc_from_iast(iast, text, sizeof text));
    vc_spell_nasals(text, strlen(text));
    const kept_form *best = NULL;
    for (const kept_form *form = forms.at; forms.n && form < forms.at + forms.n; form++)
        if (vc_tag_with(form->tag, VC_POS, 0) == tag && strcmp(form->text, text) == 0 &&
            (!best || form->rarity < best->rarity))
            best = form;
    return best;
}

static vc_tag cell(unsigned case_, unsigned gender, unsigned number) {
    return vc_tag_with(vc_tag_with(vc_tag_with(0, VC_CASE, case_), VC_GENDER, gender), VC_NUMBER,
                       number);
}

/* Eight cases of the singular, the dual, then the plural. / parts alternatives; - is no form. */
static void expect_table(unsigned gender, const char *table) {
    for (unsigned i = 0; i < 24; i++) {
        vc_tag tag = cell(i % 8 + 1, gender, i / 8 + 1);
        size_t n_wanted = 0, n_given = 0;
        char word[200] = "";
        do {
            size_t n_bytes = strcspn(++table, " /");
            cr_assert(n_bytes > 0, "the table is short");
            snprintf(word, sizeof word, "%.*s", (int)n_bytes, table);
            table += n_bytes;
            n_wanted += word[0] != '-';
            cr_expect(word[0] == '-' || find(word, tag), "cell %u lacks %s", i, word);
        } while (*table == '/');
        for (size_t j = 0; j < forms.n; j++)
            n_given += vc_tag_with(forms.at[j].tag, VC_POS, 0) == tag;
        cr_expect_eq(n_given, n_wanted, "cell %u (%s) has %zu forms", i, word, n_given);
    }
    cr_assert_str_eq(table, "");
}

static void expect_paradigm(const char *lemma, const char *grammar, unsigned gender,
                            const char *table) {
    inflect(lemma, grammar, "", VC_PARADIGM);
    expect_table(gender, table);
}

#define NONE " - - - - - - - -"

Test(nouns, stems_in_a_decline_as_the_books_have_them) {
    expect_paradigm("rāma", "m", VC_MASC,
                    " rāmaḥ rāmam rāmeṇa rāmāya rāmāt rāmasya rāme rāma"
                    " rāmau rāmau rāmābhyām rāmābhyām rāmābhyām rāmayoḥ rāmayoḥ rāmau"
                    " rāmāḥ rāmān rāmaiḥ rāmebhyaḥ rāmebhyaḥ rāmāṇām rāmeṣu rāmāḥ");
    expect_paradigm("phala", "n", VC_NEUT,
                    " phalam phalam phalena phalāya phalāt phalasya phale phala"
                    " phale phale phalābhyām phalābhyām phalābhyām phalayoḥ phalayoḥ phale"
                    " phalāni phalāni phalaiḥ phalebhyaḥ phalebhyaḥ phalānām phaleṣu phalāni");
    expect_paradigm("senā", "f", VC_FEM,
                    " senā senām senayā senāyai senāyāḥ senāyāḥ senāyām sene"
                    " sene sene senābhyām senābhyām senābhyām senayoḥ senayoḥ sene"
                    " senāḥ senāḥ senābhiḥ senābhyaḥ senābhyaḥ senānām senāsu senāḥ");
}

Test(nouns, stems_in_i_and_u_decline_as_the_books_have_them) {
    expect_paradigm("hari", "m", VC_MASC,
                    " hariḥ harim hariṇā haraye hareḥ hareḥ harau hare"
                    " harī harī haribhyām haribhyām haribhyām haryoḥ haryoḥ harī"
                    " harayaḥ harīn haribhiḥ haribhyaḥ haribhyaḥ harīṇām hariṣu harayaḥ");
    expect_paradigm("mati", "f", VC_FEM,
                    " matiḥ matim matyā mataye/matyai mateḥ/matyāḥ mateḥ/matyāḥ matau/matyām mate"
                    " matī matī matibhyām matibhyām matibhyām matyoḥ matyoḥ matī"
                    " matayaḥ matīḥ matibhiḥ matibhyaḥ matibhyaḥ matīnām matiṣu matayaḥ");
    expect_paradigm("vāri", "n", VC_NEUT,
                    " vāri vāri vāriṇā vāriṇe vāriṇaḥ vāriṇaḥ vāriṇi vāri/vāre"
                    " vāriṇī vāriṇī vāribhyām vāribhyām vāribhyām vāriṇoḥ vāriṇoḥ vāriṇī"
                    " vārīṇi vārīṇi vāribhiḥ vāribhyaḥ vāribhyaḥ vārīṇām vāriṣu vārīṇi");
    expect_paradigm("guru", "m", VC_MASC,
                    " guruḥ gurum guruṇā gurave guroḥ guroḥ gurau guro"
                    " gurū gurū gurubhyām gurubhyām gurubhyām gurvoḥ gurvoḥ gurū"
                    " guravaḥ gurūn gurubhiḥ gurubhyaḥ gurubhyaḥ gurūṇām guruṣu guravaḥ");
    expect_paradigm(
        "dhenu", "f", VC_FEM,
        " dhenuḥ dhenum dhenvā dhenave/dhenvai dhenoḥ/dhenvāḥ dhenoḥ/dhenvāḥ dhenau/dhenvām dheno"
        " dhenū dhenū dhenubhyām dhenubhyām dhenubhyām dhenvoḥ dhenvoḥ dhenū"
        " dhenavaḥ dhenūḥ dhenubhiḥ dhenubhyaḥ dhenubhyaḥ dhenūnām dhenuṣu dhenavaḥ");
    expect_paradigm("madhu", "n", VC_NEUT,
                    " madhu madhu madhunā madhune madhunaḥ madhunaḥ madhuni madhu/madho"
                    " madhunī madhunī madhubhyām madhubhyām madhubhyām madhunoḥ madhunoḥ madhunī"
                    " madhūni madhūni madhubhiḥ madhubhyaḥ madhubhyaḥ madhūnām madhuṣu madhūni");
}

Test(nouns, long_vowels_tell_derived_stems_from_roots) {
    expect_paradigm("nadī", "f", VC_FEM,
                    " nadī nadīm nadyā nadyai nadyāḥ nadyāḥ nadyām nadi"
                    " nadyau nadyau nadībhyām nadībhyām nadībhyām nadyoḥ nadyoḥ nadyau"
                    " nadyaḥ nadīḥ nadībhiḥ nadībhyaḥ nadībhyaḥ nadīnām nadīṣu nadyaḥ");
    expect_paradigm("vadhū", "f", VC_FEM,
                    " vadhūḥ vadhūm vadhvā vadhvai vadhvāḥ vadhvāḥ vadhvām vadhu"
                    " vadhvau vadhvau vadhūbhyām vadhūbhyām vadhūbhyām vadhvoḥ vadhvoḥ vadhvau"
                    " vadhvaḥ vadhūḥ vadhūbhiḥ vadhūbhyaḥ vadhūbhyaḥ vadhūnām vadhūṣu vadhvaḥ");
    expect_paradigm("dhī", "f", VC_FEM,
                    " dhīḥ dhiyam dhiyā dhiye/dhiyai dhiyaḥ/dhiyāḥ dhiyaḥ/dhiyāḥ dhiyi/dhiyām dhīḥ"
                    " dhiyau dhiyau dhībhyām dhībhyām dhībhyām dhiyoḥ dhiyoḥ dhiyau"
                    " dhiyaḥ dhiyaḥ dhībhiḥ dhībhyaḥ dhībhyaḥ dhiyām/dhīnām dhīṣu dhiyaḥ");
    expect_paradigm("bhū", "f", VC_FEM,
                    " bhūḥ bhuvam bhuvā bhuve/bhuvai bhuvaḥ/bhuvāḥ bhuvaḥ/bhuvāḥ bhuvi/bhuvām bhūḥ"
                    " bhuvau bhuvau bhūbhyām bhūbhyām bhūbhyām bhuvoḥ bhuvoḥ bhuvau"
                    " bhuvaḥ bhuvaḥ bhūbhiḥ bhūbhyaḥ bhūbhyaḥ bhuvām/bhūnām bhūṣu bhuvaḥ");
    expect_paradigm(
        "senānī", "m", VC_MASC,
        " senānīḥ senānyam senānyā senānye senānyaḥ senānyaḥ senānyām senānīḥ"
        " senānyau senānyau senānībhyām senānībhyām senānībhyām senānyoḥ senānyoḥ senānyau"
        " senānyaḥ senānyaḥ senānībhiḥ senānībhyaḥ senānībhyaḥ senānyām senānīṣu senānyaḥ");
}

Test(nouns, stems_in_r_and_diphthongs_decline_as_the_books_have_them) {
    expect_paradigm("kartṛ", "m", VC_MASC,
                    " kartā kartāram kartrā kartre kartuḥ kartuḥ kartari kartar"
                    " kartārau kartārau kartṛbhyām kartṛbhyām kartṛbhyām kartroḥ kartroḥ kartārau"
                    " kartāraḥ kartṝn kartṛbhiḥ kartṛbhyaḥ kartṛbhyaḥ kartṝṇām kartṛṣu kartāraḥ");
    expect_paradigm("mātṛ", "f", VC_FEM,
                    " mātā mātaram mātrā mātre mātuḥ mātuḥ mātari mātar"
                    " mātarau mātarau mātṛbhyām mātṛbhyām mātṛbhyām mātroḥ mātroḥ mātarau"
                    " mātaraḥ mātṝḥ mātṛbhiḥ mātṛbhyaḥ mātṛbhyaḥ mātṝṇām mātṛṣu mātaraḥ");
    expect_paradigm("go", "m", VC_MASC,
                    " gauḥ gām gavā gave goḥ goḥ gavi gauḥ"
                    " gāvau gāvau gobhyām gobhyām gobhyām gavoḥ gavoḥ gāvau"
                    " gāvaḥ gāḥ gobhiḥ gobhyaḥ gobhyaḥ gavām goṣu gāvaḥ");
    expect_paradigm("nau", "f", VC_FEM,
                    " nauḥ nāvam nāvā nāve nāvaḥ nāvaḥ nāvi nauḥ"
                    " nāvau nāvau naubhyām naubhyām naubhyām nāvoḥ nāvoḥ nāvau"
                    " nāvaḥ nāvaḥ naubhiḥ naubhyaḥ naubhyaḥ nāvām nauṣu nāvaḥ");
}

Test(nouns, a_final_consonant_adapts_to_its_ending) {
    expect_paradigm("vāc", "f", VC_FEM,
                    " vāk vācam vācā vāce vācaḥ vācaḥ vāci vāk"
                    " vācau vācau vāgbhyām vāgbhyām vāgbhyām vācoḥ vācoḥ vācau"
                    " vācaḥ vācaḥ vāgbhiḥ vāgbhyaḥ vāgbhyaḥ vācām vākṣu vācaḥ");
    expect_paradigm("marut", "m", VC_MASC,
                    " marut marutam marutā marute marutaḥ marutaḥ maruti marut"
                    " marutau marutau marudbhyām marudbhyām marudbhyām marutoḥ marutoḥ marutau"
                    " marutaḥ marutaḥ marudbhiḥ marudbhyaḥ marudbhyaḥ marutām marutsu marutaḥ");
    expect_paradigm(
        "samrāj", "m", VC_MASC,
        " samrāṭ samrājam samrājā samrāje samrājaḥ samrājaḥ samrāji samrāṭ"
        " samrājau samrājau samrāḍbhyām samrāḍbhyām samrāḍbhyām samrājoḥ samrājoḥ samrājau"
        " samrājaḥ samrājaḥ samrāḍbhiḥ samrāḍbhyaḥ samrāḍbhyaḥ samrājām samrāṭsu samrājaḥ");
    expect_paradigm("diś", "f", VC_FEM,
                    " dik diśam diśā diśe diśaḥ diśaḥ diśi dik"
                    " diśau diśau digbhyām digbhyām digbhyām diśoḥ diśoḥ diśau"
                    " diśaḥ diśaḥ digbhiḥ digbhyaḥ digbhyaḥ diśām dikṣu diśaḥ");
    expect_paradigm("goduh", "m", VC_MASC,
                    " godhuk goduham goduhā goduhe goduhaḥ goduhaḥ goduhi godhuk"
                    " goduhau goduhau godhugbhyām godhugbhyām godhugbhyām goduhoḥ goduhoḥ goduhau"
                    " goduhaḥ goduhaḥ godhugbhiḥ godhugbhyaḥ godhugbhyaḥ goduhām godhukṣu goduhaḥ");
    expect_paradigm("gir", "f", VC_FEM,
                    " gīḥ giram girā gire giraḥ giraḥ giri gīḥ"
                    " girau girau gīrbhyām gīrbhyām gīrbhyām giroḥ giroḥ girau"
                    " giraḥ giraḥ gīrbhiḥ gīrbhyaḥ gīrbhyaḥ girām gīrṣu giraḥ");
    expect_paradigm("manas", "n", VC_NEUT,
                    " manaḥ manaḥ manasā manase manasaḥ manasaḥ manasi manaḥ"
                    " manasī manasī manobhyām manobhyām manobhyām manasoḥ manasoḥ manasī"
                    " manāṃsi manāṃsi manobhiḥ manobhyaḥ manobhyaḥ manasām manaḥsu manāṃsi");
    expect_paradigm("havis", "n", VC_NEUT,
                    " haviḥ haviḥ haviṣā haviṣe haviṣaḥ haviṣaḥ haviṣi haviḥ"
                    " haviṣī haviṣī havirbhyām havirbhyām havirbhyām haviṣoḥ haviṣoḥ haviṣī"
                    " havīṃṣi havīṃṣi havirbhiḥ havirbhyaḥ havirbhyaḥ haviṣām haviḥṣu havīṃṣi");
    expect_paradigm(
        "cakṣus", "n", VC_NEUT,
        " cakṣuḥ cakṣuḥ cakṣuṣā cakṣuṣe cakṣuṣaḥ cakṣuṣaḥ cakṣuṣi cakṣuḥ"
        " cakṣuṣī cakṣuṣī cakṣurbhyām cakṣurbhyām cakṣurbhyām cakṣuṣoḥ cakṣuṣoḥ cakṣuṣī"
        " cakṣūṃṣi cakṣūṃṣi cakṣurbhiḥ cakṣurbhyaḥ cakṣurbhyaḥ cakṣuṣām cakṣuḥṣu cakṣūṃṣi");
}

Test(nouns, strong_cases_take_the_strong_stem) {
    expect_paradigm("rājan", "m", VC_MASC,
                    " rājā rājānam rājñā rājñe rājñaḥ rājñaḥ rājñi/rājani rājan"
                    " rājānau rājānau rājabhyām rājabhyām rājabhyām rājñoḥ rājñoḥ rājānau"
                    " rājānaḥ rājñaḥ rājabhiḥ rājabhyaḥ rājabhyaḥ rājñām rājasu rājānaḥ");
    expect_paradigm("karman", "n", VC_NEUT,
                    " karma karma karmaṇā karmaṇe karmaṇaḥ karmaṇaḥ karmaṇi karma/karman"
                    " karmaṇī karmaṇī karmabhyām karmabhyām karmabhyām karmaṇoḥ karmaṇoḥ karmaṇī"
                    " karmāṇi karmāṇi karmabhiḥ karmabhyaḥ karmabhyaḥ karmaṇām karmasu karmāṇi");
    expect_paradigm(
        "nāman", "n", VC_NEUT,
        " nāma nāma nāmnā nāmne nāmnaḥ nāmnaḥ nāmni/nāmani nāma/nāman"
        " nāmnī/nāmanī nāmnī/nāmanī nāmabhyām nāmabhyām nāmabhyām nāmnoḥ nāmnoḥ nāmnī/nāmanī"
        " nāmāni nāmāni nāmabhiḥ nāmabhyaḥ nāmabhyaḥ nāmnām nāmasu nāmāni");
    expect_paradigm("yogin", "m", VC_MASC,
                    " yogī yoginam yoginā yogine yoginaḥ yoginaḥ yogini yogin"
                    " yoginau yoginau yogibhyām yogibhyām yogibhyām yoginoḥ yoginoḥ yoginau"
                    " yoginaḥ yoginaḥ yogibhiḥ yogibhyaḥ yogibhyaḥ yoginām yogiṣu yoginaḥ");
    expect_paradigm(
        "dhīmat", "adj", VC_MASC,
        " dhīmān dhīmantam dhīmatā dhīmate dhīmataḥ dhīmataḥ dhīmati dhīman"
        " dhīmantau dhīmantau dhīmadbhyām dhīmadbhyām dhīmadbhyām dhīmatoḥ dhīmatoḥ dhīmantau"
        " dhīmantaḥ dhīmataḥ dhīmadbhiḥ dhīmadbhyaḥ dhīmadbhyaḥ dhīmatām dhīmatsu dhīmantaḥ");
    expect_paradigm("mahat", "adj", VC_MASC,
                    " mahān mahāntam mahatā mahate mahataḥ mahataḥ mahati mahan"
                    " mahāntau mahāntau mahadbhyām mahadbhyām mahadbhyām mahatoḥ mahatoḥ mahāntau"
                    " mahāntaḥ mahataḥ mahadbhiḥ mahadbhyaḥ mahadbhyaḥ mahatām mahatsu mahāntaḥ");
    expect_paradigm("jagant", "n", VC_NEUT,
                    " jagat jagat jagatā jagate jagataḥ jagataḥ jagati jagat"
                    " jagatī jagatī jagadbhyām jagadbhyām jagadbhyām jagatoḥ jagatoḥ jagatī"
                    " jaganti jaganti jagadbhiḥ jagadbhyaḥ jagadbhyaḥ jagatām jagatsu jaganti");
    expect_paradigm(
        "vidvas", "adj", VC_MASC,
        " vidvān vidvāṃsam viduṣā viduṣe viduṣaḥ viduṣaḥ viduṣi vidvan"
        " vidvāṃsau vidvāṃsau vidvadbhyām vidvadbhyām vidvadbhyām viduṣoḥ viduṣoḥ vidvāṃsau"
        " vidvāṃsaḥ viduṣaḥ vidvadbhiḥ vidvadbhyaḥ vidvadbhyaḥ viduṣām vidvatsu vidvāṃsaḥ");
    expect_paradigm(
        "śreyas", "adj", VC_MASC,
        " śreyān śreyāṃsam śreyasā śreyase śreyasaḥ śreyasaḥ śreyasi śreyan"
        " śreyāṃsau śreyāṃsau śreyobhyām śreyobhyām śreyobhyām śreyasoḥ śreyasoḥ śreyāṃsau"
        " śreyāṃsaḥ śreyasaḥ śreyobhiḥ śreyobhyaḥ śreyobhyaḥ śreyasām śreyaḥsu śreyāṃsaḥ");
    expect_paradigm(
        "pratyañc", "adj", VC_MASC,
        " pratyaṅ pratyañcam pratīcā pratīce pratīcaḥ pratīcaḥ pratīci pratyaṅ"
        " pratyañcau pratyañcau pratyagbhyām pratyagbhyām pratyagbhyām pratīcoḥ pratīcoḥ pratyañcau"
        " pratyañcaḥ pratīcaḥ pratyagbhiḥ pratyagbhyaḥ pratyagbhyaḥ pratīcām pratyakṣu pratyañcaḥ");
}

Test(nouns, irregular_nouns_decline_as_the_books_have_them) {
    expect_paradigm("sakhi", "m", VC_MASC,
                    " sakhā sakhāyam sakhyā sakhye sakhyuḥ sakhyuḥ sakhyau sakhe"
                    " sakhāyau sakhāyau sakhibhyām sakhibhyām sakhibhyām sakhyoḥ sakhyoḥ sakhāyau"
                    " sakhāyaḥ sakhīn sakhibhiḥ sakhibhyaḥ sakhibhyaḥ sakhīnām sakhiṣu sakhāyaḥ");
    expect_paradigm("pati", "m", VC_MASC,
                    " patiḥ patim patyā patye patyuḥ patyuḥ patyau pate"
                    " patī patī patibhyām patibhyām patibhyām patyoḥ patyoḥ patī"
                    " patayaḥ patīn patibhiḥ patibhyaḥ patibhyaḥ patīnām patiṣu patayaḥ");
    expect_paradigm("akṣi", "n", VC_NEUT,
                    " akṣi akṣi akṣṇā akṣṇe akṣṇaḥ akṣṇaḥ akṣṇi/akṣaṇi akṣi/akṣe"
                    " akṣiṇī akṣiṇī akṣibhyām akṣibhyām akṣibhyām akṣṇoḥ akṣṇoḥ akṣiṇī"
                    " akṣīṇi akṣīṇi akṣibhiḥ akṣibhyaḥ akṣibhyaḥ akṣṇām akṣiṣu akṣīṇi");
    expect_paradigm("strī", "f", VC_FEM,
                    " strī striyam/strīm striyā striyai striyāḥ striyāḥ striyām stri"
                    " striyau striyau strībhyām strībhyām strībhyām striyoḥ striyoḥ striyau"
                    " striyaḥ striyaḥ/strīḥ strībhiḥ strībhyaḥ strībhyaḥ strīṇām strīṣu striyaḥ");
    expect_paradigm("pathin", "m", VC_MASC,
                    " panthāḥ panthānam pathā pathe pathaḥ pathaḥ pathi panthāḥ"
                    " panthānau panthānau pathibhyām pathibhyām pathibhyām pathoḥ pathoḥ panthānau"
                    " panthānaḥ pathaḥ pathibhiḥ pathibhyaḥ pathibhyaḥ pathām pathiṣu panthānaḥ");
    expect_paradigm("puṃs", "m", VC_MASC,
                    " pumān pumāṃsam puṃsā puṃse puṃsaḥ puṃsaḥ puṃsi puman"
                    " pumāṃsau pumāṃsau pumbhyām pumbhyām pumbhyām puṃsoḥ puṃsoḥ pumāṃsau"
                    " pumāṃsaḥ puṃsaḥ pumbhiḥ pumbhyaḥ pumbhyaḥ puṃsām puṃsu pumāṃsaḥ");
    expect_paradigm("śvan", "m", VC_MASC,
                    " śvā śvānam śunā śune śunaḥ śunaḥ śuni śvan"
                    " śvānau śvānau śvabhyām śvabhyām śvabhyām śunoḥ śunoḥ śvānau"
                    " śvānaḥ śunaḥ śvabhiḥ śvabhyaḥ śvabhyaḥ śunām śvasu śvānaḥ");
    expect_paradigm(
        "vṛtrahan", "m", VC_MASC,
        " vṛtrahā vṛtrahaṇam vṛtraghnā vṛtraghne vṛtraghnaḥ vṛtraghnaḥ vṛtraghni/vṛtrahaṇi vṛtrahan"
        " vṛtrahaṇau vṛtrahaṇau vṛtrahabhyām vṛtrahabhyām vṛtrahabhyām vṛtraghnoḥ vṛtraghnoḥ "
        "vṛtrahaṇau"
        " vṛtrahaṇaḥ vṛtraghnaḥ vṛtrahabhiḥ vṛtrahabhyaḥ vṛtrahabhyaḥ vṛtraghnām vṛtrahasu "
        "vṛtrahaṇaḥ");
    expect_paradigm("ahar", "n", VC_NEUT,
                    " ahar ahar ahnā ahne ahnaḥ ahnaḥ ahni/ahani ahar"
                    " ahnī/ahanī ahnī/ahanī ahobhyām ahobhyām ahobhyām ahnoḥ ahnoḥ ahnī/ahanī"
                    " ahāni ahāni ahobhiḥ ahobhyaḥ ahobhyaḥ ahnām ahaḥsu ahāni");
    expect_paradigm(
        "anaḍuh", "m", VC_MASC,
        " anaḍvān anaḍvāham anaḍuhā anaḍuhe anaḍuhaḥ anaḍuhaḥ anaḍuhi anaḍvan"
        " anaḍvāhau anaḍvāhau anaḍudbhyām anaḍudbhyām anaḍudbhyām anaḍuhoḥ anaḍuhoḥ anaḍvāhau"
        " anaḍvāhaḥ anaḍuhaḥ anaḍudbhiḥ anaḍudbhyaḥ anaḍudbhyaḥ anaḍuhām anaḍutsu anaḍvāhaḥ");
    expect_paradigm("div", "f", VC_FEM,
                    " dyauḥ divam divā dive divaḥ divaḥ divi dyauḥ"
                    " divau divau dyubhyām dyubhyām dyubhyām divoḥ divoḥ divau"
                    " divaḥ divaḥ dyubhiḥ dyubhyaḥ dyubhyaḥ divām dyuṣu divaḥ");
    expect_paradigm("ap", "f", VC_FEM,
                    NONE NONE " āpaḥ apaḥ adbhiḥ adbhyaḥ adbhyaḥ apām apsu āpaḥ");
}

Test(nouns, pronouns_decline_as_the_books_have_them) {
    expect_paradigm("mad", "pron", 0,
                    " aham mām/mā mayā mahyam/me mat mama/me mayi -"
                    " āvām āvām/nau āvābhyām āvābhyām/nau āvābhyām āvayoḥ/nau āvayoḥ -"
                    " vayam asmān/naḥ asmābhiḥ asmabhyam/naḥ asmat asmākam/naḥ asmāsu -");
    expect_paradigm("tvad", "pron", 0,
                    " tvam tvām/tvā tvayā tubhyam/te tvat tava/te tvayi -"
                    " yuvām yuvām/vām yuvābhyām yuvābhyām/vām yuvābhyām yuvayoḥ/vām yuvayoḥ -"
                    " yūyam yuṣmān/vaḥ yuṣmābhiḥ yuṣmabhyam/vaḥ yuṣmat yuṣmākam/vaḥ yuṣmāsu -");
    expect_paradigm("tad", "pron", VC_MASC,
                    " saḥ tam tena tasmai tasmāt tasya tasmin -"
                    " tau tau tābhyām tābhyām tābhyām tayoḥ tayoḥ -"
                    " te tān taiḥ tebhyaḥ tebhyaḥ teṣām teṣu -");
    expect_paradigm("etad", "pron", VC_FEM,
                    " eṣā etām etayā etasyai etasyāḥ etasyāḥ etasyām -"
                    " ete ete etābhyām etābhyām etābhyām etayoḥ etayoḥ -"
                    " etāḥ etāḥ etābhiḥ etābhyaḥ etābhyaḥ etāsām etāsu -");
    expect_paradigm("ka", "pron", VC_NEUT,
                    " kim kim kena kasmai kasmāt kasya kasmin -"
                    " ke ke kābhyām kābhyām kābhyām kayoḥ kayoḥ -"
                    " kāni kāni kaiḥ kebhyaḥ kebhyaḥ keṣām keṣu -");
    expect_paradigm("idam", "pron", VC_NEUT,
                    " idam idam anena asmai asmāt asya asmin -"
                    " ime ime ābhyām ābhyām ābhyām anayoḥ anayoḥ -"
                    " imāni imāni ebhiḥ ebhyaḥ ebhyaḥ eṣām eṣu -");
    expect_paradigm("adas", "pron", VC_MASC,
                    " asau amum amunā amuṣmai amuṣmāt amuṣya amuṣmin -"
                    " amū amū amūbhyām amūbhyām amūbhyām amuyoḥ amuyoḥ -"
                    " amī amūn amībhiḥ amībhyaḥ amībhyaḥ amīṣām amīṣu -");
    expect_paradigm("kaścit", "pron", VC_MASC,
                    " kaścit kaṃcit kenacit kasmaicit kasmāccit kasyacit kasmiṃścit -"
                    " kaucit kaucit kābhyāṃcit kābhyāṃcit kābhyāṃcit kayościt kayościt -"
                    " kecit kāṃścit kaiścit kebhyaścit kebhyaścit keṣāṃcit keṣucit -");
    expect_paradigm("sarva", "pron", VC_MASC,
                    " sarvaḥ sarvam sarveṇa sarvasmai sarvasmāt sarvasya sarvasmin sarva"
                    " sarvau sarvau sarvābhyām sarvābhyām sarvābhyām sarvayoḥ sarvayoḥ sarvau"
                    " sarve sarvān sarvaiḥ sarvebhyaḥ sarvebhyaḥ sarveṣām sarveṣu sarve");
}

Test(nouns, numerals_keep_to_their_number) {
    expect_paradigm("dvi", "num", VC_FEM,
                    NONE " dve dve dvābhyām dvābhyām dvābhyām dvayoḥ dvayoḥ dve" NONE);
    expect_paradigm("tri", "num", VC_NEUT,
                    NONE NONE " trīṇi trīṇi tribhiḥ tribhyaḥ tribhyaḥ trayāṇām triṣu trīṇi");
    expect_paradigm("tri", "num", VC_FEM,
                    NONE NONE " tisraḥ tisraḥ tisṛbhiḥ tisṛbhyaḥ tisṛbhyaḥ tisṛṇām tisṛṣu tisraḥ");
    expect_paradigm("catur", "num", VC_MASC,
                    NONE NONE
                    " catvāraḥ caturaḥ caturbhiḥ caturbhyaḥ caturbhyaḥ caturṇām caturṣu catvāraḥ");
    expect_paradigm("pañcan", "num", VC_MASC,
                    NONE NONE
                    " pañca pañca pañcabhiḥ pañcabhyaḥ pañcabhyaḥ pañcānām pañcasu pañca");
    expect_paradigm("ṣaṣ", "num", VC_NEUT,
                    NONE NONE " ṣaṭ ṣaṭ ṣaḍbhiḥ ṣaḍbhyaḥ ṣaḍbhyaḥ ṣaṇṇām ṣaṭsu ṣaṭ");
    expect_paradigm("aṣṭan", "num", VC_MASC,
                    NONE NONE " aṣṭa/aṣṭau aṣṭa/aṣṭau aṣṭabhiḥ/aṣṭābhiḥ aṣṭabhyaḥ/aṣṭābhyaḥ "
                              "aṣṭabhyaḥ/aṣṭābhyaḥ aṣṭānām aṣṭasu/aṣṭāsu aṣṭa/aṣṭau");
    expect_paradigm("viṃśati", "num", VC_MASC, NONE NONE NONE);
}

Test(nouns, wrong_forms_are_refused_at_any_reach) {
    static const char *const wrong[][3] = {
        {"rāma", "m", "rāmena"},     {"deva", "m", "deveṇa"},      {"rāma", "m", "rāmāṇ"},
        {"ratha", "m", "ratheṇa"},   {"agni", "m", "agnisu"},      {"rājan", "m", "rājnā"},
        {"ātman", "m", "ātmnā"},     {"pitṛ", "m", "pitāram"},     {"vāc", "f", "vācsu"},
        {"manas", "n", "manasbhiḥ"}, {"vidvas", "adj", "vidvasā"}, {"bhūpati", "m", "bhūpatyuḥ"},
        {"tad", "pron", "taḥ"},      {"yad", "pron", "yāya"},      {"vṛtrahan", "m", "vṛtraghṇā"},
        {"pathin", "m", "pathinā"},  {"oṣadhī", "f", "oṣadhiyam"}, {"plīhan", "m", "plīghnā"},
        {"ghna", "adj", "ghniyam"},  {"tri", "num", "triḥ"},       {"śravas", "n", "śrauṣā"},
    };
    for (size_t i = 0; i < VC_COUNT(wrong); i++) {
        char text[VC_MAX_WORD + 1];
        cr_assert(vc_from_iast(wrong[i][2], text, sizeof text));
        inflect(wrong[i][0], wrong[i][1], "", VC_EVERYTHING);
        cr_assert_gt(forms.n, 0);
        for (size_t j = 0; j < forms.n; j++)
            cr_expect_str_neq(forms.at[j].text, text);
    }
}

Test(nouns, each_class_has_its_feminine_and_its_compound_stem) {
    static const char *const stems[][3] = {
        {"priya", "priyā", "priya"},        {"kāraka", "kārikā", "kāraka"},
        {"kārin", "kāriṇī", "kāri"},        {"kartṛ", "kartrī", "kartṛ"},
        {"mahat", "mahatī", "mahā"},        {"vidvas", "viduṣī", "vidvat"},
        {"garīyas", "garīyasī", "garīyaḥ"}, {"tiryañc", "tiraścī", "tiryak"},
        {"udañc", "udīcī", "udak"},         {"rājan", "rājñī", "rāja"},
        {"pañcama", "pañcamī", "pañcama"},  {"ghna", "ghnī", "ghna"},
    };
    for (size_t i = 0; i < VC_COUNT(stems); i++) {
        inflect(stems[i][0], "adj", "", VC_COMMON);
        const kept_form *feminine = find(stems[i][1], cell(VC_NOM, VC_FEM, VC_SING));
        const kept_form *member = find(stems[i][2], cell(VC_CPD, 0, 0));
        cr_expect(feminine && feminine->rarity == 0, "%s", stems[i][1]);
        cr_expect(member && (member->phases & ~VC_PHASE_BASE) == VC_PHASE_MEMBER, "%s",
                  stems[i][2]);
    }
    inflect("mad", "pron", "", VC_COMMON);
    cr_expect(find("asmat", cell(VC_CPD, 0, 0)));
}

Test(nouns, a_noun_takes_other_genders_only_as_a_rarer_form) {
    inflect("senā", "f", "", VC_COMMON);
    cr_expect_not(find("senaḥ", cell(VC_NOM, VC_MASC, VC_SING)));
    inflect("senā", "f", "", VC_EVERYTHING);
    cr_expect_eq(find("senaḥ", cell(VC_NOM, VC_MASC, VC_SING))->rarity, 2);
    inflect("tejas", "n", "final", VC_EVERYTHING);
    cr_expect_eq(find("tejāḥ", cell(VC_NOM, VC_MASC, VC_SING))->rarity, 0);
    inflect("nadī", "f", "", VC_EVERYTHING);
    cr_expect(find("nadi", cell(VC_ACC, VC_NEUT, VC_SING)));
    inflect("ātman", "m", "", VC_EVERYTHING);
    cr_expect(find("ātmam", cell(VC_ACC, VC_NEUT, VC_SING)));
}

Test(nouns, derivatives_and_variants_come_with_the_widest_reach) {
    inflect("śukla", "adj", "", VC_EVERYTHING);
    cr_expect_eq(find("śuklī", 0)->phases, VC_PHASE_CVI);
    cr_expect_str_eq(find("śuklataraḥ", cell(VC_NOM, VC_MASC, VC_SING))->lemma, "Suklatara");
    cr_expect_geq(find("śuklāsaḥ", cell(VC_NOM, VC_MASC, VC_PLUR))->rarity, 4);
    inflect("karmayoga", "m", "", VC_EVERYTHING);
    cr_expect(find("karmayogena", cell(VC_INS, VC_MASC, VC_SING)));
    cr_expect(find("karmayogataḥ", cell(VC_ABL, VC_MASC, VC_SING)));
    inflect("pattra", "n", "", VC_COMMON);
    cr_expect(find("patrāṇi", cell(VC_NOM, VC_NEUT, VC_PLUR)));
}

Test(nouns, parts_override_the_rules) {
    inflect("sundara", "adj", "fem=sundarI", VC_PARADIGM);
    cr_expect(find("sundarī", cell(VC_NOM, VC_FEM, VC_SING)));
    cr_expect_not(find("sundarā", cell(VC_NOM, VC_FEM, VC_SING)));
    inflect("danta", "m", "ins.sg=datA pl", VC_PARADIGM);
    cr_expect(find("datā", cell(VC_INS, VC_MASC, VC_SING)));
    cr_expect(find("dantāḥ", cell(VC_NOM, VC_MASC, VC_PLUR)));
    cr_expect_not(find("dantena", cell(VC_INS, VC_MASC, VC_SING)));
    cr_expect_not(find("dantaḥ", cell(VC_NOM, VC_MASC, VC_SING)));
    inflect("kośa", "m", "stem=koza member=koSA", VC_COMMON);
    cr_expect(find("koṣeṇa", cell(VC_INS, VC_MASC, VC_SING)));
    cr_expect(find("kośā", cell(VC_CPD, 0, 0)));
}

Test(nouns, prefixes_begin_compounds_and_other_indeclinables_do_not) {
    inflect("an", "part", "", VC_COMMON);
    cr_expect_eq(find("an", 0)->phases, VC_PHASE_MEMBER);
    inflect("punar", "ind", "", VC_COMMON);
    cr_expect_eq(find("punar", 0)->phases, VC_PHASE_MEMBER | VC_PHASE_INDECLINABLE);
    inflect("tatas", "ind", "", VC_COMMON);
    cr_expect_eq(find("tataḥ", 0)->phases, VC_PHASE_INDECLINABLE);
}

static void decline(vc_participle participle, vc_reach reach) {
    participle.lemma = "x";
    participle.phases = VC_PHASE_NOUN | VC_PHASE_BOUND;
    forms.n = 0;
    cr_assert_eq(vc_decline_participle(nouns, &participle, reach, keep, NULL, NULL), VC_OK);
}

Test(nouns, a_participle_declines_by_its_kind) {
    decline((vc_participle){.kind = VC_PARTICIPLE_ANT, .stem = "Bavat"}, VC_PARADIGM);
    expect_table(
        VC_MASC,
        " bhavan bhavantam bhavatā bhavate bhavataḥ bhavataḥ bhavati bhavan"
        " bhavantau bhavantau bhavadbhyām bhavadbhyām bhavadbhyām bhavatoḥ bhavatoḥ bhavantau"
        " bhavantaḥ bhavataḥ bhavadbhiḥ bhavadbhyaḥ bhavadbhyaḥ bhavatām bhavatsu bhavantaḥ");
    cr_expect(find("bhavantī", cell(VC_NOM, VC_NEUT, VC_DUAL)));
    cr_expect_not(find("bhavatī", cell(VC_NOM, VC_NEUT, VC_DUAL)));
    decline((vc_participle){.kind = VC_PARTICIPLE_AT, .stem = "dadat"}, VC_PARADIGM);
    cr_expect(find("dadatau", cell(VC_NOM, VC_MASC, VC_DUAL)));
    cr_expect_not(find("dadan", cell(VC_NOM, VC_MASC, VC_SING)));
    decline((vc_participle){.kind = VC_PARTICIPLE_VAS, .stem = "ninIvas", .weak = "ninyuz"},
            VC_PARADIGM);
    expect_table(
        VC_MASC,
        " ninīvān ninīvāṃsam ninyuṣā ninyuṣe ninyuṣaḥ ninyuṣaḥ ninyuṣi ninīvan"
        " ninīvāṃsau ninīvāṃsau ninīvadbhyām ninīvadbhyām ninīvadbhyām ninyuṣoḥ ninyuṣoḥ ninīvāṃsau"
        " ninīvāṃsaḥ ninyuṣaḥ ninīvadbhiḥ ninīvadbhyaḥ ninīvadbhyaḥ ninyuṣām ninīvatsu ninīvāṃsaḥ");
    cr_expect(find("ninyuṣī", cell(VC_NOM, VC_FEM, VC_SING)));
    decline((vc_participle){.stem = "gatavat"}, VC_COMMON);
    cr_expect(find("gatavān", cell(VC_NOM, VC_MASC, VC_SING)));
    cr_expect_eq(find("gatavat", cell(VC_CPD, 0, 0))->phases, VC_PHASE_MEMBER | VC_PHASE_BOUND);
}

Test(nouns, a_bad_entry_is_refused_by_its_field) {
    static const char *const bad[][4] = {
        {"deva", "x", "", "grammar"},        {"deva", "m,", "", "grammar"},
        {"deva", "", "", "grammar"},         {"deva", "m,1P", "", "grammar"},
        {"deva", "m", "fem", "parts"},       {"deva", "m", "fem=", "parts"},
        {"deva", "m", "fem=deva", "parts"},  {"deva", "m", "ins.xx=devA", "parts"},
        {"deva", "m", "stem=d3va", "parts"}, {"devaH", "m", "", "lemma"},
    };
    for (size_t i = 0; i < VC_COUNT(bad); i++) {
        vc_error err;
        vc_entry entry = {bad[i][0], bad[i][1], bad[i][2], "", 0};
        cr_assert_eq(vc_noun_check(nouns, &entry, &err), VC_ERR_INPUT, "row %zu", i);
        cr_expect_str_eq(err.field, bad[i][3], "row %zu", i);
        cr_expect(strstr(err.message, "expected"));
    }
}

static vc_status check_spelling(void *context, const vc_form *form, vc_error *err) {
    char text[VC_MAX_WORD + 1];
    (void)err;
    ++*(size_t *)context;
    if (form->n_phonemes == 0 || form->n_phonemes > VC_MAX_WORD)
        return VC_ERR_LIMIT;
    memcpy(text, form->text, form->n_phonemes + 1);
    vc_spell_form(text, form->n_phonemes);
    return strcmp(text, form->text) == 0 ? VC_OK : VC_ERR_FORMAT;
}

Test(nouns, any_stem_gives_only_well_spelled_forms) {
    size_t n_forms = 0;
    for (unsigned i = 0; i < VC_N_PHONEMES * VC_N_PHONEMES * 3; i++) {
        char stem[VC_MAX_WORD + 1] = "";
        size_t n_before = (size_t[]){0, 3, VC_MAX_WORD - 2}[i % 3];
        memset(stem, 'a', n_before);
        stem[n_before] = VC_PHONEMES[i / 3 % VC_N_PHONEMES];
        stem[n_before + 1] = VC_PHONEMES[i / 3 / VC_N_PHONEMES];
        vc_entry entry = {stem, "f,adj,pron,num,ind", "", "", 0};
        cr_assert_eq(vc_noun_inflect(nouns, &entry, VC_EVERYTHING, check_spelling, &n_forms, NULL),
                     VC_OK, "%s", stem);
    }
    cr_expect_gt(n_forms, 0);
}

Test(nouns, n_and_s_become_retroflex_only_in_reach) {
    static const char *const words[][2] = {
        {"rAmena", "rAmeRa"},   {"raTena", "raTena"},   {"rAmAn", "rAmAn"},
        {"karanti", "karanti"}, {"agnisu", "agnizu"},   {"senAsu", "senAsu"},
        {"tisraH", "tisraH"},   {"tisTati", "tizWati"}, {"havIMsi", "havIMzi"},
        {"nisanna", "nizaRRa"},
    };
    for (size_t i = 0; i < VC_COUNT(words); i++) {
        char word[16];
        snprintf(word, sizeof word, "%s", words[i][0]);
        vc_retroflex_s(word, strlen(word), 0);
        vc_retroflex_n(word, strlen(word), 0);
        cr_expect_str_eq(word, words[i][1]);
    }
}
