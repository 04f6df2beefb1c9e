/* The model's hashed counts, and the search for the built-in forms that they belong to. */
#include "base/table.h"
#include "segmenter/compile/attest.h"
#include "segmenter/layer/keys.h"
#include "segmenter/layer/model.h"
#include "tests/random.h"

#include <criterion/criterion.h>

TestSuite(counts, .timeout = 300);

Test(counts, a_form_s_rows_are_those_of_a_plain_list) {
    enum { N_FORMS = 400, N_KEYS = 12 };
    for (uint64_t seed = 0; seed < 20; seed++) {
        uint64_t random = seed;
        vc_counted_form forms[N_FORMS];
        for (size_t i = 0; i < N_FORMS; i++)
            forms[i] = (vc_counted_form){(uint32_t)vc_mix(below(&random, N_KEYS)),
                                         (uint32_t)vc_mix(below(&random, N_KEYS)), (vc_tag)i,
                                         (uint32_t)(1 + below(&random, 1u << below(&random, 20)))};
        vc_counts_memory memory = {0};
        vc_counts counts;
        cr_assert(vc_counts_build(forms, N_FORMS, &memory, &counts));
        for (size_t pair = 0; pair < (size_t)(N_KEYS + 1) * (N_KEYS + 1); pair++) {
            uint32_t lemma = (uint32_t)vc_mix(pair / (N_KEYS + 1)),
                     form = (uint32_t)vc_mix(pair % (N_KEYS + 1));
            vc_row_range rows =
                vc_counts_of_form(&counts, vc_counts_of_lemma(&counts, lemma), form);
            for (const vc_counted_form *one = forms; one < forms + N_FORMS; one++) {
                if (one->lemma_key != lemma || one->form_key != form)
                    continue;
                cr_assert_lt(rows.first, rows.end, "seed %zu", (size_t)seed);
                cr_assert_eq(vc_counts_tag(&counts, rows.first), one->tag);
                double n_tokens = vc_counts_tokens(&counts, rows.first++);
                cr_assert_float_eq(n_tokens, one->n_tokens,
                                   one->n_tokens <= 64 ? 0 : 0.035 * one->n_tokens);
            }
            cr_assert_eq(rows.first, rows.end, "seed %zu", (size_t)seed);
        }
        vc_counts_release(&memory);
    }
}

static vc_status note(void *found, const char *form, const char *lemma, vc_tag tag,
                      uint32_t n_tokens, vc_error *err) {
    (void)tag, (void)err;
    vc_buffer_printf(found, "<%s %s %u>", form, lemma, n_tokens);
    return VC_OK;
}

Test(counts, only_the_forms_that_the_built_in_entries_make_are_found) {
    static const struct {
        const char *form, *lemma, *pos, *feats;
        bool is_made;
    } rows[] = {{"devAn", "deva", "NOUN", "Case=Acc|Gender=Masc|Number=Plur", true},
                {"gacCati", "gam", "VERB", "Person=3|Number=Sing", true},
                {"pratyAgacCat", "pratyAgam", "VERB", "Person=3|Number=Sing", true},
                {"nizIdanti", "nizad", "VERB", "Person=3|Number=Plur", true},
                {"kArayati", "kAray", "VERB", "Person=3|Number=Sing", true},
                {"devAk", "deva", "NOUN", "Case=Nom", false},
                {"JawwumBaH", "JawwumBa", "NOUN", "Case=Nom", false}};
    vc_counted_form forms[VC_COUNT(rows)];
    for (size_t i = 0; i < VC_COUNT(rows); i++) {
        forms[i] =
            (vc_counted_form){vc_lemma_key(rows[i].lemma, *rows[i].pos == 'V'),
                              vc_form_key(rows[i].form, strlen(rows[i].form)), 0, (uint32_t)i + 1};
        cr_assert(vc_tag_parse(rows[i].pos, rows[i].feats, &forms[i].tag));
    }
    vc_counts_memory memory = {0};
    vc_counts counts;
    vc_grammar *grammar;
    vc_buffer found = {0}, expected = {0};
    cr_assert(vc_counts_build(forms, VC_COUNT(forms), &memory, &counts));
    cr_assert_eq(vc_grammar_new(&grammar, NULL), VC_OK);
    cr_assert_eq(vc_attest_builtin(grammar, &counts, note, &found, NULL), VC_OK);
    size_t n_bytes = 0;
    for (size_t i = 0; i < VC_COUNT(rows); i++) {
        vc_buffer_clear(&expected);
        note(&expected, rows[i].form, rows[i].lemma, 0, (uint32_t)i + 1, NULL);
        cr_expect_eq(strstr(vc_buffer_data(&found), expected.bytes) != NULL, rows[i].is_made, "%s",
                     rows[i].form);
        n_bytes += rows[i].is_made ? expected.n_bytes : 0;
    }
    cr_expect_eq(found.n_bytes, n_bytes, "%s", vc_buffer_data(&found));
    vc_buffer_release(&found);
    vc_buffer_release(&expected);
    vc_grammar_free(grammar);
    vc_counts_release(&memory);
}

Test(counts, the_shipped_model_fits_its_limit_and_is_written_back_as_it_is) {
    const vc_file *file = vc_data_file("model/model.bin");
    size_t n_bytes = 0;
    for (const vc_file *one = vc_data_files; one->name; one++)
        n_bytes += strstr(one->name, "model/") == one->name ? one->n_bytes : 0;
    cr_expect_leq(n_bytes, 12 << 20);
    vc_model model;
    vc_buffer again = {0};
    cr_assert_eq(vc_shipped_model(&model, NULL), VC_OK);
    vc_model_write(&model, &again);
    cr_expect(again.n_bytes == file->n_bytes &&
              memcmp(again.bytes, file->bytes, again.n_bytes) == 0);
    cr_expect_eq(vc_model_view(file->bytes, file->n_bytes - 64, &model, NULL), VC_ERR_FORMAT);
    cr_expect_eq(vc_model_view(file->bytes, 3, &model, NULL), VC_ERR_FORMAT);
    vc_buffer_release(&again);
}
