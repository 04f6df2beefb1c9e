#include "base/vec.h"
#include "morph/tag.h"
#include <criterion/criterion.h>

static void expect_written(void (*write)(vc_tag, vc_buffer *), vc_tag tag, const char *wanted) {
    vc_buffer out = {0};
    write(tag, &out);
    cr_expect_str_eq(vc_buffer_data(&out), wanted);
    vc_buffer_release(&out);
}

static vc_tag parsed(const char *pos, const char *feats) {
    vc_tag tag;
    cr_assert(vc_tag_parse(pos, feats, &tag), "%s", feats);
    return tag;
}

Test(tags, features_come_back_in_the_usual_order_with_their_names) {
    static const char *const tags[][4] = {
        {"PRON", "Case=Acc|Gender=Neut|Number=Sing", "napuṃsakaliṅga dvitīyā ekavacana",
         "neut. acc. sg."},
        {"NOUN", "Case=Cpd", "samāsa", "in compound"},
        {"VERB", "Tense=Pres|Mood=Opt|Voice=Pass|Person=3|Number=Plur",
         "vidhiliṅ karmaṇi prathamapuruṣa bahuvacana", "opt. pass. 3rd pl."},
        {"VERB", "Tense=Past|Mood=Ind|Formation=is|Person=1|Number=Dual",
         "luṅ uttamapuruṣa dvivacana", "iṣ-aor. 1st du."},
        {"VERB", "Case=Ins|Gender=Fem|Number=Sing|Tense=Pres|VerbForm=Part|Voice=Pass",
         "śānac karmaṇi strīliṅga tṛtīyā ekavacana", "pres. ptc. pass. fem. ins. sg."},
        {"VERB", "VerbForm=Inf", "tumun", "inf."},
        {"ADV", "", "avyaya", "adv."},
    };
    for (size_t i = 0; i < VC_COUNT(tags); i++) {
        vc_tag tag = parsed(tags[i][0], tags[i][1]);
        cr_expect_str_eq(vc_tag_pos(tag), tags[i][0]);
        expect_written(vc_tag_write_feats, tag, tags[i][1]);
        expect_written(vc_tag_write_label, tag, tags[i][2]);
        expect_written(vc_tag_write_english, tag, tags[i][3]);
    }
}

Test(tags, the_label_tells_what_the_corpus_does_not) {
    vc_tag tag = parsed("VERB", "Tense=Pres|Mood=Ind|Person=2|Number=Sing");
    tag = vc_tag_with(vc_tag_with(tag, VC_VOICE, VC_MIDDLE), VC_CONJUGATION, VC_CAUSATIVE);
    expect_written(vc_tag_write_label, tag, "ṇic laṭ ātmanepada madhyamapuruṣa ekavacana");
    expect_written(vc_tag_write_feats, tag, "Tense=Pres|Mood=Ind|Person=2|Number=Sing");
    tag = vc_tag_with(parsed("VERB", "VerbForm=Part"), VC_VOICE, VC_ACTIVE);
    expect_written(vc_tag_write_label, tag, "ktavatu");
}

Test(tags, other_orders_and_names_give_the_same_tag) {
    cr_expect_eq(parsed("VERB", "Mood=Pot|Tense=Fut"), parsed("VERB", "Tense=Fut|Mood=Cond"));
    cr_expect_eq(parsed("VERB", "Tense=Pqp"), parsed("VERB", "Tense=Plp"));
    cr_expect_eq(parsed("VERB", "_|VerbForm=Conv"), parsed("VERB", "VerbForm=Conv"));
    cr_expect_eq(parsed("PART", "_"), parsed("PART", ""));
}

Test(tags, an_unknown_name_is_refused) {
    static const char *const bad[] = {"Case", "Case=", "Case=No", "Case=Nomx", "Aspect=Perf", "="};
    vc_tag tag;
    for (size_t i = 0; i < VC_COUNT(bad); i++)
        cr_expect_not(vc_tag_parse("NOUN", bad[i], &tag), "%s", bad[i]);
    cr_expect_not(vc_tag_parse("NOUNS", "", &tag));
}
