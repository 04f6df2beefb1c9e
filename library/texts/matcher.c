/* matcher.c - each word gets a bit for each term that it fits. The tokens then run through the
 * shift-and automaton of Baeza-Yates and Gonnet (1992), whose state has a bit for each number of
 * terms that the tokens so far end with. */
#include "library/texts/matcher.h"

typedef struct {
    vc_sealed *text;
    const vc_query *query;
    VC_VEC(uint8_t) of_word, of_tag; /* the terms that each fits */
} matching;

/* ---- Which terms each word fits ---- */

/* Makes a pattern for GLOB, and gives the number of plain letters with which it begins. `first`
 * stands for the term's first letter. */
static size_t write_pattern(const vc_term *term, unsigned first, vc_buffer *out) {
    size_t n_plain = 1;
    vc_buffer_clear(out);
    vc_buffer_putc(out, VC_PHONEMES[first]);
    for (size_t i = 1; i < term->n_letters; i++) {
        uint64_t codes = term->letters[i];
        bool is_plain = !(codes & (codes - 1));
        n_plain += is_plain && n_plain == i;
        vc_buffer_append(out, "[", !is_plain);
        for (; codes; codes &= codes - 1)
            vc_buffer_putc(out, VC_PHONEMES[__builtin_ctzll(codes)]);
        vc_buffer_append(out, "]", !is_plain);
    }
    return n_plain;
}

static vc_status mark_words(matching *job, vc_text_query which, const vc_buffer *pattern,
                            size_t n_plain, size_t term, vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_buffer_status(pattern, err));
    VC_TRY(vc_sealed_query(job->text, which, &row, err));
    /* A whole word ends at once, so its range holds nothing else. */
    char end[VC_MAX_WORD + 2] = "";
    memcpy(end, pattern->bytes, n_plain);
    end[n_plain] = n_plain == pattern->n_bytes ? ' ' : '~';
    sqlite3_bind_text(row, 1, pattern->bytes, (int)n_plain, SQLITE_TRANSIENT);
    sqlite3_bind_text(row, 2, end, -1, SQLITE_TRANSIENT);
    sqlite3_bind_text(row, 3, pattern->bytes, -1, SQLITE_TRANSIENT);
    int code;
    while ((code = sqlite3_step(row)) == SQLITE_ROW) {
        size_t id = (size_t)sqlite3_column_int64(row, 0);
        if (id < job->of_word.n)
            job->of_word.at[id] |= (uint8_t)(1u << term);
    }
    return vc_sealed_check(job->text, code, err);
}

static vc_status find_words(matching *job, size_t nth, vc_buffer *pattern, vc_error *err) {
    const vc_term *term = &job->query->terms[nth];
    for (uint64_t codes = term->by ? term->letters[0] : 0; codes; codes &= codes - 1) {
        size_t n_plain = write_pattern(term, (unsigned)__builtin_ctzll(codes), pattern);
        for (unsigned i = 0; i <= VC_FIND_ROOT - VC_FIND_FORM; i++)
            if (term->by >> i & 1)
                VC_TRY(
                    mark_words(job, (vc_text_query)(VC_FIND_FORM + i), pattern, n_plain, nth, err));
    }
    return VC_OK;
}

static vc_status read_tags(matching *job, vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(job->text, VC_GET_TAGS, &row, err));
    int code;
    while ((code = sqlite3_step(row)) == SQLITE_ROW) {
        vc_tag tag;
        unsigned fitted = 0;
        if (!vc_tag_parse(vc_text_column(row, 0), vc_text_column(row, 1), &tag))
            return vc_sealed_damaged(job->text, "a tag is not valid", err);
        for (size_t i = 0; i < job->query->n_terms; i++) {
            vc_tag wanted = job->query->terms[i].features;
            fitted |= (unsigned)vc_tag_matches(tag, vc_tag_fields(wanted), wanted) << i;
        }
        if (!VC_PUSH(job->of_tag, (uint8_t)fitted))
            return vc_fail_memory(err);
    }
    return vc_sealed_check(job->text, code, err);
}

static vc_status apply_features(matching *job, vc_error *err) {
    sqlite3_stmt *row = NULL;
    VC_TRY(read_tags(job, err));
    VC_TRY(vc_sealed_query(job->text, VC_GET_WORD_TAGS, &row, err));
    int code;
    for (size_t word = 0; (code = sqlite3_step(row)) == SQLITE_ROW;) {
        const void *tags = sqlite3_column_blob(row, 0);
        size_t n_tags = (size_t)sqlite3_column_bytes(row, 0) / sizeof(uint32_t);
        for (size_t i = 0; i < n_tags && word < job->of_word.n; i++, word++) {
            uint32_t tag = vc_number_in(tags, i);
            job->of_word.at[word] &= tag < job->of_tag.n ? job->of_tag.at[tag] : 0;
        }
    }
    return vc_sealed_check(job->text, code, err);
}

static vc_status fit_words(matching *job, size_t n_words, vc_error *err) {
    unsigned of_any_word = 0;
    bool has_features = false;
    for (size_t i = 0; i < job->query->n_terms; i++) {
        of_any_word |= (unsigned)!job->query->terms[i].by << i;
        has_features |= job->query->terms[i].features != 0;
    }
    if (!VC_RESIZE(job->of_word, n_words + 1) || !job->of_word.at)
        return vc_fail_memory(err);
    memset(job->of_word.at, (int)of_any_word, job->of_word.n);
    vc_buffer pattern = {0};
    vc_status status = VC_OK;
    for (size_t i = 0; status == VC_OK && i < job->query->n_terms; i++)
        status = find_words(job, i, &pattern, err);
    vc_buffer_release(&pattern);
    return status == VC_OK && has_features ? apply_features(job, err) : status;
}

/* ---- The tokens ---- */

static inline unsigned advance(unsigned state, uint32_t token, const uint8_t *of_word,
                               uint32_t last_word) {
    uint32_t word = token & ~VC_BEGINS_LINE;
    uint32_t in_same_line =
        token / VC_BEGINS_LINE - 1; /* a mask, since a branch would often miss */
    return ((state << 1 & in_same_line) | 1) & of_word[word < last_word ? word : last_word];
}

/* Most blocks have no hit to be listed, and are only counted, which needs no branch. */
static bool scan_block(const matching *job, const void *tokens, size_t n_tokens, size_t first_token,
                       vc_hits *hits) {
    const uint8_t *of_word = job->of_word.at;
    uint32_t last_word = (uint32_t)job->of_word.n - 1;
    size_t last_term = job->query->n_terms - 1, n_before = hits->n_found, n_found = 0;
    unsigned state = 0;
    for (size_t i = 0; i < n_tokens; i++)
        n_found +=
            (state = advance(state, vc_number_in(tokens, i), of_word, last_word)) >> last_term;
    hits->n_found += n_found;
    bool has_listed = hits->n_found > hits->first &&
                      (n_before < hits->first || n_before - hits->first < hits->n_wanted);
    state = 0;
    for (size_t i = 0; has_listed && i < n_tokens; i++) {
        state = advance(state, vc_number_in(tokens, i), of_word, last_word);
        if (state >> last_term && n_before++ >= hits->first &&
            n_before - hits->first <= hits->n_wanted &&
            !VC_PUSH(hits->listed, first_token + i - last_term))
            return false;
    }
    return vc_budget_work(n_tokens / 64);
}

static vc_status scan(const matching *job, vc_hits *hits, vc_error *err) {
    unsigned fitted = 0;
    for (size_t i = 0; i < job->of_word.n; i++)
        fitted |= job->of_word.at[i];
    if (job->query->n_terms == 0 || fitted + 1 != 1u << job->query->n_terms)
        return VC_OK; /* some term fits no word */
    sqlite3_stmt *row = NULL;
    VC_TRY(vc_sealed_query(job->text, VC_GET_TOKENS, &row, err));
    int code;
    for (size_t first = 0; (code = sqlite3_step(row)) == SQLITE_ROW;) {
        const void *tokens = sqlite3_column_blob(row, 0);
        size_t n_tokens = (size_t)sqlite3_column_bytes(row, 0) / sizeof(uint32_t);
        if (!scan_block(job, tokens, n_tokens, first, hits))
            return vc_fail_memory(err);
        first += n_tokens;
    }
    return vc_sealed_check(job->text, code, err);
}

vc_status vc_match_text(vc_sealed *text, const vc_text_summary *summary, const vc_query *query,
                        vc_hits *hits, vc_error *err) {
    matching job = {.text = text, .query = query};
    hits->listed.n = 0;
    vc_status status = fit_words(&job, summary->n_words, err);
    if (status == VC_OK)
        status = scan(&job, hits, err);
    VC_VEC_FREE(job.of_word);
    VC_VEC_FREE(job.of_tag);
    return status;
}
