/* StarDict files: their variants and their faults. */
#include "tests/dictionaries/fixture.h"

#include <zlib.h>

static vc_buffer idx, dict, syn;
static size_t offset_bytes = 4;

static void release_files(void) {
    vc_buffer_release(&idx);
    vc_buffer_release(&dict);
    vc_buffer_release(&syn);
    tear_down();
}

TestSuite(stardict, .init = set_up, .fini = release_files, .timeout = 60);

static void put_number(vc_buffer *file, uint64_t number, size_t n_bytes) {
    while (n_bytes-- > 0)
        vc_buffer_putc(file, (char)(number >> 8 * n_bytes));
}

static void add_item(const char *word, uint64_t offset, size_t n_bytes) {
    vc_buffer_append(&idx, word, strlen(word) + 1);
    put_number(&idx, offset, offset_bytes);
    put_number(&idx, n_bytes, 4);
}

#define ADD(word, literal)                                                                         \
    (add_item(word, dict.n_bytes, sizeof(literal) - 1),                                            \
     vc_buffer_append(&dict, literal, sizeof(literal) - 1))

static void add_synonym(const char *word, size_t number) {
    vc_buffer_append(&syn, word, strlen(word) + 1);
    put_number(&syn, number, 4);
}

static void write_files(const char *settings) {
    char ifo[256];
    snprintf(ifo, sizeof ifo, "StarDict's dict ifo file\r\nbookname=Made\033 up\r\n%s", settings);
    scratch_write("s.ifo", ifo, strlen(ifo));
    scratch_write("s.idx", vc_buffer_data(&idx), idx.n_bytes);
    scratch_write("s.dict", vc_buffer_data(&dict), dict.n_bytes);
    if (syn.n_bytes)
        scratch_write("s.syn", syn.bytes, syn.n_bytes);
}

static void pack(const char *path, const char *packed, const vc_buffer *bytes) {
    gzFile file = gzopen(packed, "wb");
    cr_assert_eq(gzwrite(file, bytes->bytes, (unsigned)bytes->n_bytes), (int)bytes->n_bytes);
    gzclose(file);
    unlink(path);
}

static void expect_refused(const char *settings, const char *part) {
    write_files(settings);
    expect_error(import("d", "s.ifo"), VC_ERR_INPUT, part);
}

Test(stardict, it_is_given_by_any_file_or_its_folder_packed_or_not) {
    ADD("देवः", "a god; सुरः\n\nshining");
    write_files("wordcount=1\nsametypesequence=m\n");
    const char *paths[] = {"s.ifo", "s.idx", "s.dict", ".", "s.dict.dz", "s.idx.gz"};
    for (size_t i = 0; i < 6; i++) {
        if (i == 4) {
            pack("s.dict", "s.dict.dz", &dict);
            pack("s.idx", "s.idx.gz", &idx);
        }
        OK(import("d", paths[i]));
        expect_entries("devena", "iast", "text", "a god; suraḥ\nshining");
        OK(vc_dictionary_delete(library, "d", &err));
    }
    vc_buffer_clear(&out);
    OK(vc_dictionary_import(library, "d", "s.ifo", NULL, &out, &err));
    cr_expect_str_eq(
        out.bytes,
        "{\"name\":\"d\",\"source\":\"stardict\",\"entries\":1,\"title\":\"Made up\"}\n");
}

Test(stardict, headwords_and_synonyms_may_be_in_any_script) {
    ADD("kṛṣṇa", "dark");
    ADD("ವನ", "wood");
    ADD("rAma", "pleasing");
    ADD("fox", "no Sanskrit");
    ADD("लड़का", "Hindi");
    add_synonym("अरण्य", 1);
    write_files("sametypesequence=m\nsynwordcount=1\n");
    OK(import("d", "s.ifo"));
    expect_entries("कृष्णेन", NULL, "headword", "कृष्ण");
    expect_entries("araṇyāni", NULL, "headword", "vana");
    expect_entries("rāmasya", NULL, "headword", "rāma");
    expect_entries("fox", "deva", "headword", "fox");
    expect_entries("लड़का", NULL, "text", "Hindi");
}

Test(stardict, html_becomes_text) {
    ADD("देव", "<b>देव</b> <i>m.</i> a god &amp; a&nbsp;king<br>1 < 2<script>alert(1)</script>"
              "<style>b{}</style><ol><li>one<li>t<u>w</u>o &#x92E;</ol>");
    write_files("sametypesequence=h\n");
    OK(import("d", "s.ifo"));
    expect_entries("देव", NULL, "text", "देव m. a god & a king\n1 < 2\none\ntwo म");
    expect_entries("देव", NULL, "gloss", "a god & a king");
}

Test(stardict, fields_may_name_their_types_and_offsets_be_wide_and_in_any_order) {
    offset_bytes = 8;
    ADD("deva", "m<plain>\0W\0\0\0\2\xFF\xFFh<p>marked</p>\0");
    ADD("agni", "m{\"धातुः\": [\"a\", \"b\"], \"none\": [\"\"]}\0");
    add_item("sura", 0, 9);
    write_files("idxoffsetbits=64\n");
    OK(import("d", "s.ifo"));
    expect_entries("deva", NULL, "text", "<plain>\nmarked");
    expect_entries("sura", NULL, "text", "<plain>");
    expect_entries("agni", "iast", "text", "dhātuḥ — a, b");
}

Test(stardict, entries_are_read_across_blocks) {
    for (size_t i = 0; i < 3000; i++) {
        ADD("deva", "some sixty bytes of text, so that the entries fill a few blocks");
        add_synonym("a synonym that is long enough to fill more than one block", i);
    }
    ADD("agni", "last");
    add_synonym("vahni", 3000);
    write_files("sametypesequence=m\n");
    OK(import("d", "s.ifo"));
    expect_entries("vahninā", NULL, "text", "last");
}

Test(stardict, a_fault_names_its_file_and_place) {
    const char *text = "sametypesequence=m\n";
    ADD("deva", "a god");
    expect_refused("wordcount=many\n", "s.ifo: line 3: wordcount: expected a number");
    expect_refused("wordcount=2\n", "s.idx: it is cut short or is another dictionary's");
    expect_refused("synwordcount=2\n", "s.syn is missing");
    add_synonym("sura", 1);
    expect_refused(text, "s.syn: byte 1: \"sura\" points to entry 2 of only 1");
    syn.n_bytes--;
    expect_refused(text, "s.syn: byte 1: the file ends inside an item");
    dict.bytes[0] = 'W';
    expect_refused("", "s.dict: byte 2: a field is longer than its entry");
    dict.bytes[2] = '\xFF';
    expect_refused(text, "s.dict: byte 3: the entry of \"deva\" is not UTF-8");
    dict.n_bytes = 2;
    expect_refused(text, "s.idx: byte 1: the entry of \"deva\" has 5 bytes at offset 0, but");
    add_item("agni", 0, 1 << 30);
    expect_refused(text, "s.idx: byte 14: the entry of \"agni\" has 1073741824 bytes, over the");
    idx.n_bytes--;
    expect_refused(text, "s.idx: byte 14: the file ends inside an item");
    unlink("s.dict");
    expect_error(import("d", "s.idx"), VC_ERR_INPUT, "s.dict is missing");
    expect_error(import("d", "data"), VC_ERR_INPUT, "data: the folder has 0 .ifo files");
    expect_entries("deva", NULL, "text", "");
}

Test(stardict, an_error_quotes_no_control_character) {
    add_item("a\033\302\233b", 0, 4);
    expect_refused("", "the entry of \"a???b\"");
}

Test(stardict, the_largest_offset_does_not_wrap_round) {
    offset_bytes = 8;
    add_item("deva", UINT64_MAX - 1, 4);
    vc_buffer_puts(&dict, "a god");
    expect_refused("idxoffsetbits=64\n", "at offset 18446744073709551614");
}

Test(stardict, packed_files_are_checked_to_their_end_and_have_a_limit) {
    ADD("deva", "a god");
    write_files("sametypesequence=m\n");
    pack("s.dict", "s.dict.dz", &dict);
    struct stat facts;
    cr_assert(stat("s.dict.dz", &facts) == 0 && truncate("s.dict.dz", facts.st_size - 2) == 0);
    expect_error(import("d", "s.ifo"), VC_ERR_INPUT, "the packed data is cut short");
    cr_assert_eq(truncate("s.idx", 129 << 20), 0);
    expect_error(import("d", "s.ifo"), VC_ERR_LIMIT,
                 "s.idx: unpacked, it is over the limit of 128");
}
