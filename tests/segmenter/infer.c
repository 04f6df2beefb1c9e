/* What is inferred about verbs from a corpus. */
#include "base/vec.h"
#include "segmenter/compile/infer_verbs.h"
#include <criterion/criterion.h>

static vc_grammar *grammar;

static vc_status list_entry(void *context, const vc_entry *entry, vc_error *err) {
    vc_buffer_printf(context, "%s: %s;", entry->lemma, entry->parts);
    return vc_grammar_check(grammar, entry, err);
}

#define THIRD "Mood=Ind|Number=Sing|Person=3|Tense="
#define NOMINATIVE "Case=Nom|Gender=Masc|Number=Sing|VerbForm=Part"

Test(infer, splits_and_stems_are_inferred_from_attested_forms) {
    const vc_entry known[] = {{"gam", "1P", "", "", 1},
                              {"sTA", "1P", "", "", 2},
                              {"Agam", "v", "split=A-gam", "", 3},
                              {"deva", "m", "", "", 1}};
    const vc_attested rows[] = {
        {"gacCati", "gam", "VERB", THIRD "Pres", 9},
        {"gamitaH", "gam", "VERB", NOMINATIVE, 4},
        {"AgacCat", "Agam", "VERB", THIRD "Impf", 5},
        {"upAgataH", "upAgam", "VERB", NOMINATIVE, 5},
        {"parAgataH", "parAgam", "VERB", NOMINATIVE, 5},
        {"samutTitaH", "samutTA", "VERB", NOMINATIVE, 5},
        {"vyaGuRwat", "viGuw", "VERB", THIRD "Impf", 1},
        {"praGuwitaH", "praGuw", "VERB", NOMINATIVE, 1},
        {"SuklIkftaH", "SuklIkf", "VERB", NOMINATIVE, 1},
        {"devaH", "deva", "NOUN", "Case=Nom|Gender=Masc|Number=Sing", 7},
    };
    vc_buffer listed = {0};
    vc_error err;
    cr_assert_eq(vc_grammar_new(&grammar, &err), VC_OK, "%s", err.message);
    cr_assert_eq(vc_infer_verbs(grammar, rows, VC_COUNT(rows), known, VC_COUNT(known), list_entry,
                                &listed, &err),
                 VC_OK, "%s", err.message);
    cr_expect_str_eq(listed.bytes,
                     "upAgam: split=upa-A-gam;parAgam: split=parA-gam;samutTA: split=sam-ud-sTA;"
                     "viGuw: split=vi-Guw;praGuw: split=pra-Guw;SuklIkf: split=SuklI-kf;"
                     "gam: extra pp=gamita;kf: bound pp=kfta;Guw: bound pp=Guwita pres=GuRwa;");
    vc_buffer_release(&listed);
    vc_grammar_free(grammar);
}
