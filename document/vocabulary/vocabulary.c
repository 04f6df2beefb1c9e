/* vocabulary.c - counts the words, chooses and orders their entries, and lists them. */
#include "document/vocabulary/vocabulary.h"
#include "document/vocabulary/common.h"
#include "document/vocabulary/listing.h"

static int compare_frequencies(const void *left, const void *right) {
    const vc_vocabulary_entry *a = left, *b = right;
    if (a->count != b->count)
        return a->count < b->count ? 1 : -1;
    return (a->rank > b->rank) - (a->rank < b->rank);
}

static void keep_unknown(vc_tally *tally) {
    size_t n_kept = 0;
    for (size_t i = 0; i < tally->entries.n; i++)
        if (tally->entries.at[i].unknown)
            tally->entries.at[n_kept++] = tally->entries.at[i];
    tally->entries.n = n_kept;
}

static vc_status list(const vc_lexicon *lexicon, const vc_options *options, vc_tally *tally,
                      vc_buffer *out, vc_error *err) {
    if (options->unknown)
        keep_unknown(tally);
    else if (options->skip_common > 0)
        VC_TRY(vc_drop_common_words(lexicon, options->skip_common, tally, err));
    if (options->order == VC_ORDER_FREQUENCY && tally->entries.n > 0)
        qsort(tally->entries.at, tally->entries.n, sizeof *tally->entries.at, compare_frequencies);
    return vc_list_tally(lexicon, options, tally, out, err);
}

vc_status vc_write_vocabulary(const vc_lexicon *lexicon, const vc_options *options,
                              const vc_documents *documents, vc_buffer *out, vc_error *err) {
    if (options->format == VC_FORMAT_CONLLU || options->format == VC_FORMAT_CSV) {
        vc_error_set(err, VC_ERR_ARGUMENT, "format: a vocabulary is table, tsv, html or json");
        vc_error_place(err, 0, 0, 0, "format");
        return VC_ERR_ARGUMENT;
    }
    vc_tally tally = {0};
    size_t start = out->n_bytes;
    vc_status status = vc_tally_documents(lexicon, options, documents, &tally, err);
    if (status == VC_OK)
        status = list(lexicon, options, &tally, out, err);
    if (status != VC_OK)
        vc_buffer_truncate(out, start);
    vc_tally_release(&tally);
    return status;
}
