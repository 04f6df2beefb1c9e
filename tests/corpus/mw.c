#include "corpus/import/mw/mw.h"
#include "tests/scratch.h"

static vc_grammar *grammar;
static vc_store *store;
static vc_buffer seen, report;
static vc_error err;

static void set_up(void) {
    char path[SCRATCH_PATH];
    scratch_make();
    cr_assert_eq(vc_grammar_new(&grammar, &err), VC_OK);
    cr_assert_eq(vc_store_draft(NULL, scratch_path(path, "mw.db"), &store, &err), VC_OK);
}

static void tear_down(void) {
    vc_store_close(store);
    vc_grammar_free(grammar);
    vc_buffer_release(&seen);
    vc_buffer_release(&report);
    scratch_remove();
}

TestSuite(mw, .init = set_up, .fini = tear_down, .timeout = 120);

static void write_file(const char *name, const char *text) {
    char path[SCRATCH_PATH];
    scratch_write(scratch_path(path, name), text, strlen(text));
}

static vc_status import(void) {
    const char *folder = scratch;
    return vc_import_mw(store, grammar, &folder, 1, NULL, &report, &err);
}

static vc_status print_entry(void *out, long long id, vc_source source, const vc_entry *entry,
                             vc_error *error) {
    cr_assert(id > 0 && source == VC_SOURCE_MW && entry->band == VC_BAND_UNKNOWN);
    vc_buffer_printf(out, "%s %s%s%s; ", entry->lemma, entry->grammar, *entry->parts ? " " : "",
                     entry->parts);
    return vc_buffer_status(out, error);
}

static void assert_imports(const char *expected) {
    cr_assert_eq(import(), VC_OK, "%s", err.message);
    cr_assert_eq(vc_store_entries(store, print_entry, &seen, &err), VC_OK);
    cr_assert_str_eq(vc_buffer_data(&seen), expected, "%s", vc_buffer_data(&seen));
}

Test(mw, rows_of_one_lemma_become_one_entry) {
    write_file("nominal-stems.csv",
               "stem,stem_genders\r\nsita,mfn\r\ndf|a,mn\r\nsita,m\r\nsita,m\r\n\r\n");
    write_file("indeclinables.csv", "name\nsahasA");
    write_file("unprefixed-roots.csv", "root,hom,class,voice\nvid,1,2,para\nvid,2,6,para\n"
                                       "vid,2,6,atma\nputrIya,,denom,para\nk,,1,para\n");
    assert_imports("sita adj,m; dfLha m,n; sahasA ind; vid 2P; vid 6P,6Ā; putrIy denP; ");
    cr_assert_str_eq(report.bytes, "\"stems\":2,\"indeclinables\":1,\"roots\":3,"
                                   "\"prefixed_roots\":0,\"skipped\":1");
}

Test(mw, prefixed_roots_get_their_preverbs) {
    write_file(
        "prefixed-roots.csv",
        "prefixed_root,unprefixed_root,hom\nvyAKyA,KyA,\nanve,i,\naByudDA,hA,\n"
        "aBipraRu,nu,\nsaMlaNG,laNG,\nsvasTIBU,BU,\nalaMkf,kf,\nparyaBigam,gam,\npaW,gam,\n");
    assert_imports("vyAKyA v split=vi-A-KyA; anve v split=anu-A-i; aByudDA v split=aBi-ud-hA; "
                   "aBipraRu v split=aBi-pra-nu; saMlaNG v split=sam-laNG; "
                   "svasTIBU v split=svasTI-BU; alaMkf v split=alam-kf; "
                   "paryaBigam v split=pari-aBi-gam; ");
}

Test(mw, what_is_no_such_list_is_refused_with_its_place) {
    cr_assert_eq(import(), VC_ERR_INPUT);
    cr_assert_not_null(strstr(err.message, scratch));
    write_file("nominal-stems.csv", "stem,stem_genders\nsita,m\nrāma,m\n");
    cr_assert_eq(import(), VC_ERR_INPUT);
    cr_assert_not_null(strstr(err.message, "nominal-stems.csv: line 3: "), "%s", err.message);
    write_file("nominal-stems.csv", "");
    cr_assert_eq(import(), VC_ERR_INPUT);
    cr_assert_eq(err.line, 1);
}
