/* solve.c - from the pieces of a passage to the ranked solutions of its lines.
 *
 * Each run is segmented alone, and the best solutions of the passage are the best combinations of
 * its runs' readings. A passage is nearly always one line. When it is several, each line gets its
 * own part of each solution, without duplicates.
 *
 * Before each step, the bytes of output that it will lead to are estimated and charged against
 * max-bytes. So a request that is too large stops before the time and memory are spent. */
#include "document/result/solve.h"
#include "base/hash.h"
#include "document/result/items.h"
#include "document/result/unfit.h"
#include "library/lexicons/lexicon.h"

/* The charges are in bytes of output. */
enum {
    LETTER_CHARGE = 16,      /* for each letter of each reading after the first */
    SEGMENT_CHARGE = 8,      /* for each piece of each solution after the first */
    WORD_CHARGE = 128,       /* for a candidate, or a word with its analyses */
    MIN_CHARGED_LETTERS = 64 /* a shorter text may have far fewer readings than were asked for */
};

static vc_status charge(vc_job *job, size_t count, size_t n_bytes_each, vc_error *err) {
    size_t most = job->options->max_bytes;
    if (!most || count == 0)
        return VC_OK;
    if (n_bytes_each > (most - job->n_charged) / count)
        return vc_job_fail_limit(job, err);
    job->n_charged += count * n_bytes_each;
    return VC_OK;
}

static vc_status add_lines(vc_job *job, vc_error *err) {
    vc_worker *worker = job->worker;
    const vc_passage *passage = job->passage;
    if (!VC_RESERVE(worker->lines, worker->lines.n + passage->n_lines))
        return vc_fail_memory(err);
    job->lines = &worker->lines.at[worker->lines.n];
    for (size_t i = 0; i < passage->n_lines; i++) {
        const vc_passage_line *line = &passage->lines[i];
        const char *text = vc_arena_string(&worker->arena, line->text, line->n_bytes);
        const char *ref = line->n_bytes ? vc_ref_at(passage, line->start) : "";
        ref = *ref ? vc_arena_string(&worker->arena, ref, strlen(ref)) : "";
        if (!text || !ref)
            return vc_fail_memory(err);
        job->lines[i] = (vc_item_line){
            .shown = {line->number, text, vc_scheme_name(passage->scheme), 0,
                      i == 0 ? passage->notice : NULL, ref},
            .n_bytes = line->n_bytes,
            .start_byte = (size_t)(line->text - passage->text),
            .n_readings = 1,
        };
    }
    worker->lines.n += passage->n_lines;
    return VC_OK;
}

/* A lattice can take some 60 KiB a letter. */
static vc_status check_lattice_size(const vc_job *job, const vc_stretch *run, vc_error *err) {
    enum { MAX_LETTERS = 10000 };
    if (!job->options->lattice || !job->parses || run->tape.n_letters <= MAX_LETTERS)
        return VC_OK;
    const vc_passage_line *line = &job->passage->lines[vc_line_at(job->passage, run->start)];
    uint32_t column = run->start - line->start + 1;
    vc_error_set(err, VC_ERR_LIMIT,
                 "line %zu: %zu letters without a daṇḍa or a line break, from column %u; the limit "
                 "for a lattice is %d",
                 line->number, run->tape.n_letters, column, MAX_LETTERS);
    vc_error_place(err, line->number, column, 0, "lattice");
    return VC_ERR_LIMIT;
}

/* Time and memory grow with the letters times the readings. A few readings are always allowed,
 * since a line's length has a limit of its own. */
static vc_status check_readings(const vc_job *job, size_t n_letters, vc_error *err) {
    enum { FEW_READINGS = 5, MAX_PRODUCT = 2000000 };
    size_t most = n_letters ? MAX_PRODUCT / n_letters : VC_MAX_BEST, line = job->line;
    most = most > FEW_READINGS ? most : FEW_READINGS;
    if (job->options->best <= most)
        return VC_OK;
    vc_error_set(err, VC_ERR_LIMIT,
                 "line %zu: %zu letters times %zu readings is over the limit of %d; ask for at "
                 "most %zu readings, or break the line",
                 line, n_letters, job->options->best, MAX_PRODUCT, most);
    vc_error_place(err, line, 0, 0, "best");
    return VC_ERR_LIMIT;
}

static vc_status prepare(vc_job *job, vc_error *err) {
    vc_worker *worker = job->worker;
    const vc_options *options = job->options;
    size_t line = job->passage->lines[0].number, n_letters = 0;
    VC_TRY(vc_choices_read(&worker->accepted, options->accept.at, options->accept.n, line, "accept",
                           err));
    VC_TRY(vc_choices_read(&worker->rejected, options->reject.at, options->reject.n, line, "reject",
                           err));
    for (size_t i = 0; i < worker->scan.pieces.n; i++) {
        VC_TRY(check_lattice_size(job, &worker->scan.pieces.at[i], err));
        n_letters += worker->scan.pieces.at[i].tape.n_letters;
    }
    VC_TRY(check_readings(job, n_letters, err));
    if (n_letters >= MIN_CHARGED_LETTERS)
        VC_TRY(charge(job, n_letters, (options->best - 1) * LETTER_CHARGE, err));
    if (!VC_RESIZE(worker->pieces, worker->scan.pieces.n))
        return vc_fail_memory(err);
    return add_lines(job, err);
}

static vc_status read_run(vc_job *job, const vc_stretch *run, const vc_request *request,
                          vc_sentence *found, vc_error *err) {
    vc_worker *worker = job->worker;
    VC_TRY(vc_segmenter_run(job->segmenter, worker->workspace, run->tape, request, &worker->arena,
                            found, err));
    if (request->lattice && found->n_readings > 0) {
        uint32_t last_line = vc_line_at(job->passage, run->end - 1);
        for (uint32_t i = vc_line_at(job->passage, run->start); i <= last_line; i++)
            job->lines[i].n_readings *= found->n_paths;
        job->lines[vc_line_at(job->passage, run->start)].n_omitted += found->n_omitted;
    }
    bool is_json = job->options->format == VC_FORMAT_JSONL;
    size_t n_words = is_json && found->n_readings > 0 ? found->readings[0].n_words : 0;
    return charge(job, n_words + (request->lattice ? found->n_candidates : 0), WORD_CHARGE, err);
}

/* The lexicon's corrections, and above them those of the call. */
static vc_status add_unsaved(const vc_job *job, vc_corrections *out, vc_error *err) {
    *out = *vc_segmenter_corrections(job->segmenter);
    out->at[out->n++] = (vc_correction_source){job->options->corrections, .rank = VC_MAX_LAYERS};
    return vc_lexicon_grammar(job->lexicon, &out->grammar, err);
}

/* *possible is false if the user's choices leave some piece without a reading. */
static vc_status read_pieces(vc_job *job, bool *possible, vc_error *err) {
    static const vc_reading certain = {.probability = 1};
    vc_worker *worker = job->worker;
    vc_request request = {.n_best = job->options->best,
                          .parses = job->parses,
                          .deep = job->options->deep,
                          .lattice = job->options->lattice && job->parses,
                          .compare = job->options->compare && job->parses};
    vc_corrections corrections;
    if (job->options->corrections) {
        VC_TRY(add_unsaved(job, &corrections, err));
        request.corrections = &corrections;
    }
    vc_combiner_reset(&worker->combiner);
    *possible = false;
    for (size_t i = 0; i < worker->pieces.n; i++) {
        const vc_stretch *piece = &worker->scan.pieces.at[i];
        vc_piece_readings *its = &worker->pieces.at[i];
        request.accepted = vc_choices_take(&worker->accepted, i, &request.n_accepted);
        request.rejected = vc_choices_take(&worker->rejected, i, &request.n_rejected);
        its->found = (vc_sentence){0};
        if (vc_stretch_is_run(piece))
            VC_TRY(read_run(job, piece, &request, &its->found, err));
        else if (request.n_accepted == 0)
            its->found = (vc_sentence){.readings = &certain, .n_readings = 1};
        if (!vc_stretch_is_run(piece) && (request.n_accepted || request.n_rejected))
            its->found.unfit = request.n_accepted ? request.accepted : request.rejected;
        if (its->found.unfit || its->found.n_readings == 0)
            VC_TRY(vc_report_unfit(job, i, its->found.unfit, its->found.n_readings > 0, err));
        if (its->found.n_readings == 0)
            return VC_OK;
        its->items = VC_ARENA_NEW(&worker->arena, vc_items, its->found.n_readings);
        if (!its->items ||
            !vc_combiner_add(&worker->combiner, its->found.readings, its->found.n_readings))
            return vc_fail_memory(err);
    }
    *possible = worker->accepted.n_taken == worker->accepted.sorted.n;
    const vc_choices *left = *possible ? &worker->rejected : &worker->accepted;
    const vc_choice *beyond =
        left->n_taken < left->sorted.n ? &left->sorted.at[left->n_taken] : NULL;
    return beyond ? vc_report_unfit(job, beyond->piece, &beyond->place, *possible, err) : VC_OK;
}

static bool make_solution(vc_job *job, size_t rank) {
    vc_worker *worker = job->worker;
    double probability = vc_combiner_get(&worker->combiner, rank);
    const uint32_t *taken = worker->combiner.taken.at;
    size_t n_items = 0;
    for (size_t i = 0; i < worker->pieces.n; i++) {
        const vc_piece_readings *its = &worker->pieces.at[i];
        vc_items *items = &its->items[taken[i]];
        if (!items->at && !vc_items_of_reading(job, i, &its->found.readings[taken[i]], items))
            return false;
        n_items += items->n;
    }
    const vc_item **list = VC_ARENA_NEW(&worker->arena, const vc_item *, n_items);
    if (!list || !vc_budget_work(n_items))
        return false;
    job->solutions[rank] = (vc_item_solution){{probability, n_items}, list};
    for (size_t i = 0; i < worker->pieces.n; i++) {
        vc_items items = worker->pieces.at[i].items[taken[i]];
        for (size_t j = 0; j < items.n; j++)
            *list++ = &items.at[j];
    }
    return true;
}

static vc_status make_solutions(vc_job *job, vc_error *err) {
    vc_worker *worker = job->worker;
    if (!vc_combiner_find(&worker->combiner, job->options->best))
        return vc_fail_memory(err);
    job->n_solutions = worker->combiner.found.n;
    VC_TRY(charge(job, worker->pieces.n, (job->n_solutions - 1) * SEGMENT_CHARGE, err));
    job->solutions = VC_ARENA_NEW(&worker->arena, vc_item_solution, job->n_solutions);
    if (!job->solutions)
        return vc_fail_memory(err);
    for (size_t rank = 0; rank < job->n_solutions; rank++)
        if (!make_solution(job, rank))
            return vc_fail_memory(err);
    return VC_OK;
}

/* Removes the items of this line from the front of `rest` and returns them. *hash is the hash of
 * their forms, by which duplicates are found. */
static vc_item_solution take_part(vc_item_solution *rest, size_t line, uint64_t *hash) {
    vc_item_solution part = {{rest->shown.probability, 0}, rest->items};
    *hash = 0;
    for (; rest->shown.n_segments > 0 && rest->items[0]->line == line; rest->shown.n_segments--) {
        const vc_item *item = *rest->items++;
        *hash = vc_mix(*hash + vc_hash(item->shown.form, item->n_form));
        part.shown.n_segments++;
    }
    return part;
}

static bool share_among_lines(vc_job *job) {
    vc_arena *arena = &job->worker->arena;
    size_t n_solutions = job->n_solutions;
    vc_item_solution *rests = VC_ARENA_NEW(arena, vc_item_solution, n_solutions);
    uint64_t *hashes = VC_ARENA_NEW(arena, uint64_t, n_solutions);
    if (!rests || !hashes)
        return false;
    memcpy(rests, job->solutions, n_solutions * sizeof *rests);
    for (size_t line = 0; line < job->passage->n_lines; line++) {
        vc_item_solution *parts = VC_ARENA_NEW(arena, vc_item_solution, n_solutions);
        if (!parts)
            return false;
        size_t n_parts = 0;
        for (size_t rank = 0; rank < n_solutions; rank++) {
            parts[n_parts] = take_part(&rests[rank], line, &hashes[n_parts]);
            size_t same = 0;
            while (hashes[same] != hashes[n_parts])
                same++;
            n_parts += same == n_parts;
        }
        job->lines[line].solutions = parts;
        job->lines[line].shown.n_solutions = n_parts;
    }
    return true;
}

static size_t line_of_word(const vc_job *job, size_t piece, const vc_word *word) {
    vc_tape tape = job->worker->scan.pieces.at[piece].tape;
    size_t letter = word->start < tape.n_letters ? word->start : tape.n_letters - 1;
    return vc_line_at(job->passage, tape.letters[letter].start);
}

/* Each candidate goes to the line on which it begins. */
static bool share_candidates(vc_job *job) {
    vc_worker *worker = job->worker;
    for (size_t i = 0; i < worker->pieces.n; i++) {
        const vc_sentence *found = &worker->pieces.at[i].found;
        for (size_t j = 0; j < found->n_candidates; j++)
            job->lines[line_of_word(job, i, &found->candidates[j])].candidates.n++;
    }
    for (size_t i = 0; i < job->passage->n_lines; i++) {
        vc_items *candidates = &job->lines[i].candidates;
        *candidates = (vc_items){.at = VC_ARENA_NEW(&worker->arena, vc_item, candidates->n)};
        if (!candidates->at)
            return false;
    }
    for (size_t i = 0; i < worker->pieces.n; i++) {
        const vc_sentence *found = &worker->pieces.at[i].found;
        for (size_t j = 0; j < found->n_candidates; j++) {
            const vc_word *word = &found->candidates[j];
            vc_items *candidates = &job->lines[line_of_word(job, i, word)].candidates;
            if (!vc_item_of_word(job, i, word, &candidates->at[candidates->n++]))
                return false;
        }
    }
    return true;
}

vc_status vc_job_solve(vc_job *job, vc_error *err) {
    bool possible;
    job->n_solutions = 0;
    VC_TRY(prepare(job, err));
    VC_TRY(read_pieces(job, &possible, err));
    if (!possible) {
        for (size_t i = 0; i < job->passage->n_lines; i++)
            job->lines[i].n_readings = 0;
        return VC_OK;
    }
    VC_TRY(make_solutions(job, err));
    if (job->passage->n_lines == 1) {
        job->lines[0].solutions = job->solutions;
        job->lines[0].shown.n_solutions = job->n_solutions;
    } else if (!share_among_lines(job)) {
        return vc_fail_memory(err);
    }
    if (job->options->lattice && job->parses && !share_candidates(job))
        return vc_fail_memory(err);
    return VC_OK;
}
