/* reader.c - the public functions that turn bytes into passages, and transliterate them. */
#include "document/read/reader.h"
#include "api/options.h"
#include "document/extract.h"
#include "document/transliterate.h"

vc_status vc_reader_new(const vc_lexicon *lexicon, const vc_options *options, const char *name,
                        vc_reader **out, vc_error *err) {
    return vc_reader_create(lexicon, vc_options_or_defaults(options), name, out, err);
}

void vc_reader_free(vc_reader *reader) {
    vc_reader_destroy(reader);
}

void vc_reader_set_document(vc_reader *reader, size_t number) {
    vc_reader_number_document(reader, number);
}

vc_status vc_reader_feed(vc_reader *reader, const void *bytes, size_t n_bytes, bool last,
                         vc_error *err) {
    return vc_reader_push(reader, bytes, n_bytes, last, err);
}

vc_status vc_reader_next(vc_reader *reader, vc_passage **out, vc_error *err) {
    return vc_reader_pull(reader, out, err);
}

const char *vc_reader_notice(vc_reader *reader) {
    return vc_reader_take_notice(reader);
}

void vc_passage_free(vc_passage *passage) {
    free(passage);
}

vc_status vc_transliterate(const vc_options *options, const vc_passage *passage, vc_buffer *out,
                           vc_error *err) {
    return vc_transliterate_passage(vc_options_or_defaults(options), passage, out, err);
}

vc_status vc_extract(const vc_options *options, const vc_passage *passage, vc_buffer *out,
                     vc_error *err) {
    return vc_extract_passage(vc_options_or_defaults(options), passage, out, err);
}
