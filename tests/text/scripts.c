/* scripts.c - the spellings that each Indic script has of its own. */
#include "tests/text/convert.h"
#include "tests/text/show.h"

TestSuite(scripts, .timeout = 60);

Test(scripts, bengali_writes_khanda_ta_where_it_has_no_conjunct) {
    expect_both_ways("iast", "bengali", "utkala tat vatsa", "উৎকল তৎ বৎস");
    expect_both_ways("iast", "bengali", "satya ātmā tatra tattva ratna", "সত্য আত্মা তত্র তত্ত্ব রত্ন");
}

Test(scripts, bengali_and_oriya_have_two_letters_for_y) {
    expect_both_ways("iast", "bengali", "yadā jaya kārya ja̍ya", "যদা জয\u09BC কার্য জ॑য\u09BC");
    expect_both_ways("iast", "oriya", "yadā jaya satya kārya", "ଯଦା ଜୟ ସତ୍ୟ କାର୍ଯ");
    expect_converted("bengali", "deva", "জ\u09DF গরু\u09DC দৃ\u09DD ৰাম দেৱ", "जय गरुड दृढ राम देव");
}

Test(scripts, om_is_written_as_each_script_has_it) {
    expect_both_ways("deva", "bengali", "ॐ", "ওঁ");
    expect_both_ways("deva", "oriya", "ॐ", "ଓଁ");
    expect_both_ways("deva", "tamil", "हरिःॐ ॐ॑ ओं", "ஹரி꞉ௐ ௐ॑ ஓம்ʼ");
}

Test(scripts, tamil_has_two_spellings_of_shri_and_two_letters_for_n) {
    expect_converted("tamil", "iast", "ஸ்ரீராம ஶ்ரீராம ஜயஸ்ரீ", "śrīrāma śrīrāma jayaśrī");
    expect_sets(VC_SCHEME_TAMIL, "ஸ்ரீ", "S[s]rI");
    expect_both_ways("iast", "tamil", "sahasrī sahasra", "ஸஹஸ்\u200Cரீ ஸஹஸ்ர");
    expect_both_ways("iast", "tamil", "nayana ananta rājan", "நயன அனந்த ராஜன்");
}

Test(scripts, tamil_figures_and_apostrophes_are_read_in_every_form) {
    expect_converted("tamil", "iast", "கீ³தா க³ீதா கீ₃தா க₃ீதா¹", "gītā gītā gītā gītā");
    expect_converted("tamil", "iast", "க்ருʼதம்ʼ க்ரு'தம்' க்ரு²தம்² க்ருʼதஂ", "kṛtaṃ kṛtaṃ kṛtaṃ kṛtaṃ");
    expect_converted("tamil", "iast", "ராம꞉ ராமஃ ராம:", "rāmaḥ rāmaḥ rāmaḥ");
    expect_sets(VC_SCHEME_TAMIL, "ஹ்ருஷி", "hr[+f]uzi");
    expect_sets(VC_SCHEME_TAMIL, "ருஷா", "ruzA");
    expect_sets(VC_SCHEME_TAMIL, "ஶ்ருணும்ʼ", "SruRuM");
}

Test(scripts, malayalam_writes_chillus_and_reads_its_older_forms) {
    expect_both_ways("iast", "malayalam", "dharma kārya rājan punar kalpa",
                     "ധർമ കാര്യ രാജൻ പുനർ കൽപ");
    expect_converted("malayalam", "iast", "ധൎമ ധര്\u200Dമ ഗൗരീ ഒൗഷധ", "dharma dharma gaurī auṣadha");
}

Test(scripts, grantha_has_vedic_marks_of_its_own) {
    expect_both_ways(
        "grantha", "deva",
        "𑌸॒𑌹𑌸𑍍𑌰᳴𑌶𑍀𑌰𑍍𑌷𑌾॒ 𑌪𑍁𑌰𑍁᳴𑌷𑌃",
        "स॒हस्र॑शीर्षा॒ पुरु॑षः");
    expect_both_ways("grantha", "deva", "𑌶𑍍𑌰𑍀॑ 𑌕𑌾\U00011367 𑌸𑍞",
                     "श्री᳚ का\uA8E1 सꣳ");
    expect_converted("grantha", "iast", "𑌓𑍝𑌮𑍍", "o3m");
    expect_scan("𑌪𑍁𑌰𑍁᳴𑌷𑌃 𑌓𑍝𑌮𑍍", "puruzaH_om");
}

Test(scripts, the_marks_of_the_vedic_blocks_go_into_any_script) {
    expect_both_ways("deva", "telugu", "अ\u1CD6ग्नि\u1CED सꣳ\uA8E8", "అ\u1CD6గ్ని\u1CED సꣳ\uA8E8");
    expect_scan("అ\u1CD6గ్ని\u1CED సꣳహితా స\u1CEFహితా", "agni_saMhitA_saMhitA");
    expect_both_ways("deva", "iast", "ओ३म्", "o3m");
    expect_both_ways("deva", "kannada", "ओ३म्", "ಓ೩ಮ್");
}

Test(scripts, vowels_built_from_parts_and_older_signs_are_read) {
    expect_scan("અાપો અેવ", "Apo_eva");
    expect_scan("অাপ", "Apa");
    expect_scan("द\u094Eव द\u094Eाष", "deva_doza");
    expect_scan("\U000111A2\U000111CE\U000111AE", "deva");
    expect_scan("ಈೞೇ ಸ\u0CF3ಹಿತಾ", "ILe_saMhitA");
}
