/* The importer, on corpora of a few sentences. */
#include "base/vec.h"
#include "corpus/import/conllu.h"
#include "corpus/import/dcs/dcs.h"
#include "tests/scratch.h"
#include <archive.h>
#include <archive_entry.h>

#define WORD(id, form, lemma, pos, feats, given)                                                   \
    id "\t" form "\t" lemma "\t" pos "\t_\t" feats "\t_\t_\t_\tLemmaId=1|Unsandhied=" given "\n"
#define RANGE(ids, form) ids "\t" form "\t_\t_\t_\t_\t_\t_\t_\t_\n"
#define NOM "Case=Nom|Gender=Masc|Number=Sing"
#define GEN "Number=Sing|Case=Gen"

/* clang-format off */
static const char sound[] =
    "# text = sa punarapi\n"
    WORD("1", "sa", "tad", "PRON", NOM, "sa")
    RANGE("2-3", "punarapi")
    WORD("2", "punaḥ", "punar", "ADV", "", "punaḥ")
    WORD("3", "api", "api", "PART", "_", "api")
    "\n# text = me 'śvaḥ\n"
    WORD("1", "me", "mad", "PRON", GEN, "me")
    WORD("2", "'śvaḥ", "aśva", "NOUN", NOM, "aśvaḥ");
static const char faulty[] =
    "# text = aśvo me\n"
    WORD("1", "aśvo", "aśva", "NOUN", NOM, "aśvaḥ")
    WORD("2", "me", "mad", "PRON", GEN, "mama")
    "\n# text = gajo 'tra tiṣṭhati\n"
    WORD("1", "gajo", "gaja", "NOUN", NOM, "gajaḥ")
    WORD("2", "tiṣṭhati", "sthā", "VERB", "Person=3", "tiṣṭhati");
/* clang-format on */

static vc_buffer report, dump;
static vc_error err;

static void clean_up(void) {
    vc_buffer_release(&report);
    vc_buffer_release(&dump);
    scratch_remove();
}

TestSuite(import, .init = scratch_make, .fini = clean_up);

static void put(const char *name, const char *text) {
    char path[SCRATCH_PATH];
    scratch_path(path, name);
    for (char *slash = path + strlen(scratch) + 1; (slash = strchr(slash, '/')); *slash++ = '/') {
        *slash = '\0';
        mkdir(path, 0700);
    }
    scratch_write(path, text, strlen(text));
}

static vc_status dump_form(void *out, const vc_attested *row, vc_error *error) {
    vc_buffer_printf(out, "<%s %s %s %u>\n", row->form, row->lemma, row->feats, row->count);
    return vc_buffer_status(out, error);
}

static vc_status dump_sentence(void *out, const vc_corpus_sentence *row, vc_error *error) {
    vc_buffer_printf(out, "<%u.%u %s:", row->work, row->chapter, row->text);
    for (size_t i = 0; i < row->n_words; i++)
        vc_buffer_printf(out, " %u", row->words[i]);
    vc_buffer_puts(out, ">\n");
    return vc_buffer_status(out, error);
}

static vc_status dump_entry(void *out, long long id, vc_source source, const vc_entry *entry,
                            vc_error *error) {
    cr_expect(id > 0 && source == VC_SOURCE_DCS);
    vc_buffer_printf(out, "<%s/%s/%s/%s>\n", entry->lemma, entry->grammar, entry->parts,
                     entry->gloss);
    return vc_buffer_status(out, error);
}

/* Leaves the store's contents in `dump`. */
static vc_status import(const char *name) {
    char store_path[SCRATCH_PATH], path[SCRATCH_PATH];
    vc_store *store;
    unlink(scratch_path(store_path, "store.db"));
    cr_assert_eq(vc_store_open(store_path, VC_STORE_CREATE, &store, &err), VC_OK, "%s",
                 err.message);
    vc_buffer_clear(&report);
    vc_buffer_clear(&dump);
    vc_status status =
        vc_import_dcs(store, (const char *[]){scratch_path(path, name)}, 1, NULL, &report, &err);
    if (status == VC_OK) {
        cr_assert_eq(vc_store_attested(store, dump_form, &dump, &err), VC_OK);
        cr_assert_eq(vc_store_sentences(store, dump_sentence, &dump, &err), VC_OK);
        cr_assert_eq(vc_store_entries(store, dump_entry, &dump, &err), VC_OK);
    }
    vc_store_close(store);
    return status;
}

static void import_text(const char *text) {
    put("one.conllu", text);
    cr_assert_eq(import("one.conllu"), VC_OK, "%s", err.message);
}

static void expect_in(const vc_buffer *text, const char *part) {
    cr_expect_not_null(strstr(vc_buffer_data(text), part), "no %s in\n%s", part,
                       vc_buffer_data(text));
}

static void put_corpus(void) {
    put("dcs/data/files/B/1.conllu", faulty);
    put("dcs/data/files/A/1.conllu", sound);
    put("dcs/data/files/A/1.conllu_parsed", sound);
    put("dcs/papers/other.conllu", "not a corpus");
}

Test(import, forms_are_spelled_as_sandhi_needs_them) {
    import_text(sound);
    expect_in(&dump, "<saH tad " NOM " 1>\n<punar punar  1>\n<api api  1>\n");
    expect_in(&dump, "<me mad Case=Gen|Number=Sing 1>");
    expect_in(&dump, "<0.0 sa punarapi: 0 1 2>\n<0.0 me 'SvaH: 3 4>");
}

Test(import, a_wrong_form_is_repaired_and_a_missing_word_drops_its_sentence) {
    put_corpus();
    cr_assert_eq(import("dcs"), VC_OK, "%s", err.message);
    expect_in(&report, "\"sentences\": 4, \"joined\": 2, \"repaired\": 1, \"dropped\": 1");
    expect_in(&dump, "<1.1 aSvo me: 4 3>");
    expect_in(&dump, "<me mad Case=Gen|Number=Sing 2>");
    expect_in(&dump, "<gaja/m//>");
    expect_in(&dump, "<sTA/v//>");
    cr_expect_null(strstr(dump.bytes, "mama"));
    cr_expect_null(strstr(dump.bytes, "gajaH"));
}

static void add_member(struct archive *archive, const char *name, const char *text) {
    struct archive_entry *entry = archive_entry_new();
    archive_entry_set_pathname(entry, name);
    archive_entry_set_filetype(entry, AE_IFREG);
    archive_entry_set_size(entry, (la_int64_t)strlen(text));
    cr_assert_eq(archive_write_header(archive, entry), ARCHIVE_OK);
    archive_write_data(archive, text, strlen(text));
    archive_entry_free(entry);
}

Test(import, an_archive_gives_the_same_store_as_its_folder_unless_it_is_cut_short) {
    char path[SCRATCH_PATH];
    struct archive *archive = archive_write_new();
    archive_write_add_filter_xz(archive);
    archive_write_set_format_gnutar(archive);
    cr_assert_eq(archive_write_open_filename(archive, scratch_path(path, "c.tar.xz")), ARCHIVE_OK);
    add_member(archive, "files/B/1.conllu", faulty);
    add_member(archive, "files/A/1.conllu_parsed", sound);
    add_member(archive, "files/A/1.conllu", sound);
    archive_write_free(archive);
    put_corpus();
    cr_assert_eq(import("dcs"), VC_OK);
    vc_buffer of_folder = dump;
    dump = (vc_buffer){0};
    cr_assert_eq(import("c.tar.xz"), VC_OK, "%s", err.message);
    cr_expect_str_eq(dump.bytes, of_folder.bytes);
    vc_buffer_release(&of_folder);

    cr_assert_eq(truncate(path, 200), 0);
    cr_expect_eq(import("c.tar.xz"), VC_ERR_INPUT);
    cr_expect_not_null(strstr(err.message, "c.tar.xz"), "%s", err.message);
}

Test(import, the_dictionary_adds_glosses_and_unattested_lemmas) {
    put_corpus();
    put("dcs/data/lookup/dictionary.csv", "id\tword\tgrammar\tpreverbs\tmeanings\n"
                                          "7\taśva\tm\t\thorse; b\xFF"
                                          "d; steed\n"
                                          "8\tlatā\tf\t\t\n"
                                          "9\tgam\t1.P.\t\tto go\n");
    cr_assert_eq(import("dcs"), VC_OK, "%s", err.message);
    expect_in(&dump, "<aSva/m//horse; steed>");
    expect_in(&dump, "<latA/f//>");
    expect_in(&dump, "<gam/1P//to go>");
    expect_in(&report, "\"dictionary_rows_skipped\": 0");
}

Test(import, the_dictionary_s_genders_and_verb_classes_are_read) {
    put_corpus();
    put("dcs/data/lookup/dictionary.csv", "id\tword\tgrammar\tpreverbs\tmeanings\n"
                                          "20\tkarpaṭa\tmn\t\trag\n"
                                          "21\tmasṛṇa\tmfn\t\tsmooth\n"
                                          "22\tkuṭṭay\t10.Ā.,10.P.\t\tto pound\n"
                                          "23\tputrīy\tDenom. P.\t\tto want a son\n"
                                          "24\tpratyupaviś\t6. Ā.\tprati upa\tto sit facing\n"
                                          "25\tabhyupe\t2.P.\tabhi upa\tto approach\n"
                                          "26\thaḥ\tind\t\ta syllable\n"
                                          "27\tjhaṭiti\tind\t\tat once\n"
                                          "28\tkhaṭa\t11.Q.\t\tnothing\n");
    cr_assert_eq(import("dcs"), VC_OK, "%s", err.message);
    expect_in(&dump, "<karpawa/m,n//rag>");
    expect_in(&dump, "<masfRa/adj//smooth>");
    expect_in(&dump, "<kuwway/10Ā,10P//to pound>");
    expect_in(&dump, "<putrIy/denP//to want a son>");
    expect_in(&dump, "<pratyupaviS/6Ā/split=prati-upa-viS/to sit facing>");
    expect_in(&dump, "<aByupe/2P/split=aBi-upa-i/to approach>");
    expect_in(&dump, "<Jawiti/ind//at once>");
    cr_expect_null(strstr(vc_buffer_data(&dump), "<haH/"));
    expect_in(&report, "\"dictionary_rows_skipped\": 2");
}

Test(import, grammar_comes_from_tags_or_else_from_the_shape) {
    /* clang-format off */
    import_text(RANGE("1-2", "senāpatiḥ")
                WORD("1", "senā", "senā", "NOUN", "Case=Cpd", "senā")
                WORD("2", "patiḥ", "pati", "NOUN", NOM, "patiḥ")
                WORD("3", "sundarī", "sundara", "ADJ", "Case=Nom|Gender=Fem", "sundarī")
                WORD("4", "priyā", "priya", "ADJ", "Case=Nom|Gender=Fem", "priyā")
                WORD("5", "prabhaḥ", "prabhā", "NOUN", NOM, "prabhaḥ"));
    /* clang-format on */
    expect_in(&dump,
              "<pati/m//>\n<praBA/f//>\n<priya/adj//>\n<senA/f//>\n<sundara/adj/fem=sundarI/>");
}

Test(import, a_word_of_one_letter_may_fuse_on_both_sides) {
    /* clang-format off */
    import_text("# text = ihehi\n" RANGE("1-3", "ihehi")
                WORD("1", "iha", "iha", "ADV", "", "iha")
                WORD("2", "ā", "ā", "ADP", "", "ā")
                WORD("3", "ihi", "i", "VERB", "Person=2", "ihi"));
    /* clang-format on */
    expect_in(&dump, "<0.0 ihehi: 0 1 2>");
}

Test(import, the_corpus_s_own_letters_are_respelled) {
    /* clang-format off */
    import_text(WORD("1", "devāṁ", "deva", "NOUN", "Case=Acc|Gender=Masc|Number=Plur", "devāṁ")
                WORD("2", "ī\uFFB1e", "īḍ", "VERB", "Person=1", "ī\uFFB1e")
                WORD("3", "k\uFFB1ptam", "k\uFFB1p", "VERB", "Case=Acc", "k\uFFB1ptam"));
    /* clang-format on */
    expect_in(&dump, "<devAn deva ");
    expect_in(&dump, "<ILe Iq Person=1 1>\n<kxptam kxp ");
}

Test(import, a_space_inside_a_word_drops_its_sentence) {
    import_text("# text = aś vaḥ\n" WORD("1", "aśvaḥ", "aśva", "NOUN", NOM, "aśvaḥ"));
    expect_in(&report, "\"dropped\": 1");
}

Test(import, punctuation_parts_a_sentence_and_unknown_words_are_not_attested) {
    import_text("# text = न। झ्लो न\n# scheme = deva\n"
                "1\tन\tन\tPART\t_\t_\t_\t_\t_\tSpaceAfter=No|Unsandhied=न\n"
                "2\t।\t।\tPUNCT\t_\t_\t_\t_\t_\t_\n"
                "3\tझ्लो\tझ्ल\tNOUN\t_\tCase=Nom\t_\t_\t_\tUnknown=Yes|Unsandhied=झ्लः\n"
                "4\tन\tन\tPART\t_\t_\t_\t_\t_\tUnsandhied=न\n");
    cr_expect_str_eq(dump.bytes, "<na na  2>\n<0.0 na: 0>\n<na/part//>\n");
    expect_in(&report, "\"with_unknown_words\": 1");
}

Test(import, a_broken_file_is_refused_with_its_name_and_line) {
    static const char *const files[][2] = {
        {"# text = na\n1\tna\tna\n", "found 3"},
        {"\nx\tna\tna\tPART\t_\t_\t_\t_\t_\t_\n", "a word's number"},
        {"\n" WORD("2", "na", "na", "PART", "", "na"), "expected word 1"},
        {RANGE("1-2", "nāpi") WORD("1", "na", "na", "PART", "", "na"), "ends before word 2"},
        {RANGE("1-2", "nāpi") RANGE("1-2", "nāpi"), "inside another"},
        {"\n# text = n\xC3\n", "byte 11"},
        {"# scheme = morse\n" WORD("1", "na", "na", "PART", "", "na"), "morse"},
    };
    for (size_t i = 0; i < VC_COUNT(files); i++) {
        put("bad.conllu", files[i][0]);
        cr_assert_eq(import("bad.conllu"), VC_ERR_INPUT, "%s", files[i][0]);
        cr_expect(err.line == 2 && strstr(err.message, "bad.conllu:2: ") &&
                      strstr(err.message, files[i][1]),
                  "%s", err.message);
    }
    put("empty/notes.txt", "");
    cr_expect_eq(import("empty"), VC_ERR_INPUT);
    cr_expect_eq(import("missing"), VC_ERR_IO);
}
