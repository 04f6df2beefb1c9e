/* Setting options: what is accepted, and what is refused. */
#include "api/options.h"

#include <criterion/criterion.h>

TestSuite(options, .timeout = 60);

Test(options, take_valid_values_and_copy_them) {
    vc_options *options = vc_options_new();
    char choice[] = "first";
    const char *settings[][2] = {{"best", "1000"}, {"keep-sandhi", "true"}, {"format", "conllu"},
                                 {"to", "deva"},   {"accept", choice},      {"accept", "second"}};
    for (size_t i = 0; i < VC_COUNT(settings); i++)
        cr_assert_eq(vc_options_set(options, settings[i][0], settings[i][1], NULL), VC_OK);
    choice[0] = 'x';
    cr_assert(options->best == 1000 && options->keep_sandhi && options->format == VC_FORMAT_CONLLU);
    cr_assert_str_eq(options->to, "deva");
    cr_assert_eq(options->accept.n, 2);
    cr_assert_str_eq(options->accept.at[0], "first");
    vc_options_free(options);
}

Test(options, a_bad_value_names_its_field_and_changes_nothing) {
    const struct {
        const char *name, *value;
        vc_status status;
    } cases[] = {
        {"best", "1001", VC_ERR_LIMIT},       {"best", "18446744073709551617", VC_ERR_LIMIT},
        {"best", "0", VC_ERR_ARGUMENT},       {"best", "-1", VC_ERR_ARGUMENT},
        {"best", "", VC_ERR_ARGUMENT},        {"best", NULL, VC_ERR_ARGUMENT},
        {"limit", "1001", VC_ERR_LIMIT},      {"deep", "yes", VC_ERR_ARGUMENT},
        {"format", "xml", VC_ERR_ARGUMENT},   {"from", "greek", VC_ERR_ARGUMENT},
        {"to", "greek", VC_ERR_ARGUMENT},     {"encoding", "morse", VC_ERR_ARGUMENT},
        {"unheard-of", "1", VC_ERR_ARGUMENT},
    };
    vc_options *options = vc_options_new();
    for (size_t i = 0; i < VC_COUNT(cases); i++) {
        vc_error err;
        cr_assert_eq(vc_options_set(options, cases[i].name, cases[i].value, &err), cases[i].status);
        cr_assert_str_eq(err.field, cases[i].name);
    }
    cr_assert(options->best == 1 && options->limit == 50 && !options->from && !options->encoding);
    vc_options_free(options);
}
