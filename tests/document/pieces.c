/* pieces.c - random documents read the same in any pieces, lose nothing, and replay. */
#include "tests/document/reading.h"

TestSuite(pieces, .init = segmenting_start, .fini = segmenting_end, .timeout = 300);

/* The word gajaḥ stands only where it must not be read. */
static void make_document(uint64_t *random, size_t kind, vc_buffer *out) {
    static const char *const parts[] = {"rāmo ",
                                        "gacchati",
                                        "tac",
                                        "chrutvā ",
                                        " ",
                                        "\n",
                                        "\r\n",
                                        "\r",
                                        "-",
                                        " | ",
                                        " || 12 || ",
                                        "सीता ",
                                        "K_1.2a ",
                                        "v&#257;",
                                        "&amp;",
                                        "&nbsp;",
                                        "<hi>ca</hi>",
                                        "<lb/>",
                                        "<br/>",
                                        "<lb break='no'/>",
                                        "<!-- gajaḥ\n -->",
                                        "<![CDATA[atra\nca]]>",
                                        "<del>gajaḥ\n\n</del>",
                                        "<hi\nrend='>gajaḥ'>iti</hi>",
                                        "<p n='3'>vanam</p>",
                                        "<q lang='en'>gajaḥ</q>"};
    static const char *const roots[][2] = {{"<TEI>", "</TEI>"}, {"<html>", ""}, {"atra\n", ""}};
    vc_buffer_clear(out);
    vc_buffer_puts(out, roots[kind][0]);
    for (size_t n = below(random, 60); n > 0; n--) {
        vc_buffer_puts(out, parts[below(random, kind == 2 ? 13 : VC_COUNT(parts))]);
        if (kind == 0 && one_in(random, 12))
            vc_buffer_puts(out, "<app>\n<rdg>gajaḥ</rdg><lem>tatra</lem></app>");
    }
    vc_buffer_puts(out, roots[kind][1]);
}

static vc_status write_segments(const vc_options *options, const vc_passage *passage,
                                vc_buffer *out, vc_error *err) {
    return vc_segment_passage(worker, lexicon, options, passage, out, err);
}

Test(pieces, any_pieces_give_the_same_result) {
    static const char *const formats[] = {"format=jsonl", "format=text", "format=conllu"};
    vc_buffer text = {0};
    for (uint64_t seed = 0; seed < 270; seed++) {
        uint64_t random = seed;
        make_document(&random, seed % 3, &text);
        const char *format = formats[seed / 3 % 3];
        char *whole = strdup(read_with(write_segments, format, text.bytes));
        cr_assert_eq(try_reading(write_segments, format, text.bytes, text.n_bytes, &random), VC_OK);
        cr_assert_str_eq(vc_buffer_data(output), whole, "seed %d", (int)seed);
        free(whole);
    }
    vc_buffer_release(&text);
}

static size_t count_of(const char *text, const char *part) {
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

Test(pieces, nothing_unread_is_read_or_lost_and_every_line_replays) {
    vc_buffer text = {0};
    for (uint64_t seed = 0; seed < 100; seed++) {
        uint64_t random = seed;
        make_document(&random, seed % 2, &text);
        cr_assert_null(strstr(segment("format=conllu", text.bytes), "gaja"), "seed %d", (int)seed);
        cr_assert_eq(count_of(segment("format=text", text.bytes), "gajaḥ"),
                     count_of(text.bytes, "gajaḥ"), "seed %d", (int)seed);
        cr_assert_eq(count_of(vc_buffer_data(output), "<"), count_of(text.bytes, "<"), "seed %d",
                     (int)seed);
        for (const char *line = segment("format=jsonl best=2", text.bytes); *line;
             line = strchr(line, '\n') + 1)
            cr_assert_eq(vc_check(line, strcspn(line, "\n"), NULL, &failure), VC_OK,
                         "seed %d: %s in %.*s", (int)seed, failure.message,
                         (int)strcspn(line, "\n"), line);
    }
    vc_buffer_release(&text);
}
