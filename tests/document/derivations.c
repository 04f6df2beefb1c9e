/* vc_join and vc_check, which need no lexicon. */
#include "base/buffer.h"
#include <criterion/criterion.h>
#include <stdio.h>

static void expect_join(const char *format, const char *words, const char *wanted) {
    vc_options *options = vc_options_new();
    vc_buffer out = {0};
    vc_error err;
    cr_assert_eq(vc_options_set(options, "format", format, NULL), VC_OK);
    cr_assert_eq(vc_join(NULL, options, words, &out, &err), VC_OK, "%s", err.message);
    vc_buffer_truncate(&out, out.n_bytes - 1);
    cr_expect_str_eq(out.bytes, wanted, "%s gives %s", words, out.bytes);
    vc_buffer_release(&out);
    vc_options_free(options);
}

Test(join, words_fuse_however_their_ends_are_spelled) {
    static const char *const cases[][2] = {{"tat śrutvā", "tacchrutvā"},
                                           {"tad śrutvā", "tacchrutvā"},
                                           {"तत् श्रुत्वा", "तच्छ्रुत्वा"},
                                           {"rāmas api", "rāmo'pi"},
                                           {"punar api", "punarapi"},
                                           {"rāmaḥ iva", "rāma iva"},
                                           {"sa api", "so'pi"},
                                           {"saḥ gacchati", "sagacchati"},
                                           {"sa-agniḥ", "sāgniḥ"},
                                           {"iha ā ihi", "ihehi"},
                                           {"saṃjayaṃ uvāca", "saṃjayamuvāca"},
                                           {"ca iti // 1 // na asti", "ceti // 1 // nāsti"},
                                           {"", ""}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
        expect_join("text", cases[i][0], cases[i][1]);
}

Test(join, json_names_each_rule_and_gives_the_spaced_spelling) {
    expect_join(
        "jsonl", "tat śrutvā",
        "{\"text\": \"tacchrutvā\", \"spaced\": \"tac chrutvā\", \"scheme\": \"iast\", "
        "\"to\": \"iast\", \"joints\": [{\"words\": [\"tat\", \"śrutvā\"], \"left\": \"t\", "
        "\"right\": \"ś\", \"result\": \"cch\", \"sutra\": \"8.4.63\", \"rules\": [{"
        "\"sutra\": \"8.4.63\", \"text\": \"śaścho'ṭi\", \"meaning\": \"After a stop, ś may become "
        "ch; "
        "a t or n before it has become c or ñ.\"}], \"optional\": [{\"text\": \"tacśrutvā\", "
        "\"rule\": {\"sutra\": \"8.4.40\", \"text\": \"stoḥ ścunā ścuḥ\", \"meaning\": \"S or a "
        "dental "
        "becomes ś or a palatal next to ś or a palatal.\"}}]}]}");
}

/* Backquotes stand for double quotes. */
static const char line[] =
    "{`text`:`punarihehi ||`,`scheme`:`iast`,`to`:`iast`,`solutions`:[{`segments`:["
    "{`kind`:`word`,`form`:`punaḥ`,`start`:0,`end`:5,"
    "`sandhi`:{`left`:`ar`,`right`:`i`,`result`:`ari`,`sutra`:`1.4.109`}},"
    "{`kind`:`word`,`form`:`iha`,`start`:5,`end`:8,"
    "`sandhi`:{`left`:`a`,`right`:`e`,`result`:`e`,`sutra`:`6.1.95`}},"
    "{`kind`:`word`,`form`:`ā`,`start`:7,`end`:8,"
    "`sandhi`:{`left`:`ā`,`right`:`i`,`result`:`e`,`sutra`:`6.1.87`}},"
    "{`kind`:`word`,`form`:`ihi`,`start`:7,`end`:10},"
    "{`kind`:`other`,`form`:`||`,`start`:11,`end`:13}]}]}";

static vc_status check_with(const char *old, const char *new, vc_error *err) {
    char json[sizeof line + 100];
    const char *at = strstr(line, old);
    cr_assert_not_null(at, "%s", old);
    snprintf(json, sizeof json, "%.*s%s%s", (int)(at - line), line, new, at + strlen(old));
    for (char *quote = json; (quote = strchr(quote, '`'));)
        *quote = '"';
    size_t n_solutions;
    vc_status status = vc_check(json, strlen(json), &n_solutions, err);
    cr_expect_eq(n_solutions, status == VC_OK);
    return status;
}

Test(check, a_sound_derivation_is_accepted) {
    vc_error err;
    cr_expect_eq(check_with("", "", &err), VC_OK, "%s", err.message);
}

Test(check, the_lines_of_the_services_answer_are_each_checked) {
    char json[2 * sizeof line + 100];
    snprintf(json, sizeof json, "{`lines`:[%s,%s]}", line, line);
    for (char *quote = json; (quote = strchr(quote, '`'));)
        *quote = '"';
    size_t n_solutions;
    vc_error err;
    cr_expect_eq(vc_check(json, strlen(json), &n_solutions, &err), VC_OK, "%s", err.message);
    cr_expect_eq(n_solutions, 2);
    strstr(json + sizeof line, "\"ihi\"")[2] = 't';
    cr_expect_eq(vc_check(json, strlen(json), &n_solutions, &err), VC_ERR_INPUT);
    cr_expect(strstr(err.message, "item 2 of lines: solution 1"), "%s", err.message);
}

Test(check, each_kind_of_fault_is_refused_and_named) {
    static const char *const faults[][3] = {
        {"`ihi`", "`iti`", "segment 4 (iti): the joined words differ from the text at offset 8"},
        {"`iha`", "`aha`", "segment 1 (punaḥ): its rule does not fit"},
        {"`iha`", "`ihi`", "segment 2 (ihi): its ending is not a"},
        {"`left`:`ar`", "`left`:`aḥ`", "no rule"},
        {"6.1.87", "6.1.88", "no rule"},
        {"punarihehi ", "pu narihehi", "differ from the text"},
        {"`start`:0", "`start`:2", "its letters are not those"},
        {"`end`:5", "`end`:9", "its letters are not those"},
        {"`end`:13", "`end`:99", "\"end\" must be"},
        {"`form`:`||`", "`form`:`//`", "is not the text"},
        {"`word`,`form`:`ihi`", "`other`,`form`:`ehi`", "hides Sanskrit"},
        {" ||`", " || ca`", "no segment covers the text at offset 14"},
        {"`scheme`:`iast`", "`scheme`:`morse`", "\"scheme\" must be"},
        {"]}]}", "]}", "not JSON"},
    };
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++) {
        vc_error err = {0};
        cr_expect_eq(check_with(faults[i][0], faults[i][1], &err), VC_ERR_INPUT, "%s",
                     faults[i][1]);
        cr_expect_not_null(strstr(err.message, faults[i][2]), "%s: %s", faults[i][1], err.message);
    }
}
