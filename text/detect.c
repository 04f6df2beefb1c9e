/* detect.c - keeps the evidence of a document's lines, and chooses each line's scheme by it.
 *
 * Lines are observed ahead of being chosen for, so a choice can rest on the lines after it. */
#include "text/detect.h"

#include "text/survey.h"
#include <math.h>
#include <stdio.h>

enum {
    MAX_SAMPLE = 400, /* bytes of a line that are weighed */
    /* These three say how far one scheme is behind another, in nats. */
    FAR_BEHIND = 200, /* over a section, so that it is no longer tried on every line */
    CLOSE = 3,
    STRAY = 12,         /* by one line, which is then no longer read in that scheme in silence */
    LONG_RUN_LINES = 3, /* with no diacritic in them, in a document that has diacritics */
    LONG_RUN_BYTES = 100
};

static bool uses_diacritics(const vc_detector *detector) {
    return detector->n_marked_lines > 0 && 4 * detector->n_marked_lines >= detector->n_ascii_lines;
}

static vc_scheme marked_scheme(const vc_detector *detector) {
    return detector->n_iso_lines > detector->n_iast_lines ? VC_SCHEME_ISO : VC_SCHEME_IAST;
}

static bool is_allowed(const vc_detector *detector, size_t candidate) {
    return vc_weigher_allows(&detector->weigher, candidate);
}

/* Whether every line is weighed in this scheme, and not only a line that looks out of place. */
static bool is_running(const vc_detector *detector, size_t candidate) {
    return is_allowed(detector, candidate) &&
           (detector->totals[candidate] < FAR_BEHIND ||
            detector->sections.added.of[candidate] < VC_CHANGE_COST);
}

static double standing(const vc_detector *detector, const vc_scheme_costs *costs,
                       size_t candidate) {
    return is_allowed(detector, candidate)
               ? costs->of[candidate] + vc_ascii_schemes[candidate].handicap
               : INFINITY;
}

static size_t leader(const vc_detector *detector, const vc_scheme_costs *costs) {
    size_t best = 0;
    for (size_t i = 1; i < VC_N_ASCII_SCHEMES; i++)
        if (standing(detector, costs, i) < standing(detector, costs, best))
            best = i;
    return best;
}

static size_t sample_of(const char *text, size_t n_bytes) {
    if (n_bytes <= MAX_SAMPLE)
        return n_bytes;
    size_t end = MAX_SAMPLE;
    while (end > MAX_SAMPLE / 2 && text[end] != ' ')
        end--;
    return end;
}

/* Notes that the line just added is Sanskrit with no diacritic. Enough of those in a row show that
 * a document has stopped using diacritics. */
static void extend_run(vc_detector *detector, size_t n_bytes) {
    detector->run.n_lines++;
    detector->run.n_bytes += n_bytes;
    if (detector->run.n_lines < LONG_RUN_LINES || detector->run.n_bytes < LONG_RUN_BYTES)
        return;
    vc_weighed_line *lines = detector->sections.lines.at;
    for (size_t i = detector->sections.lines.n;
         i-- > 0 && lines[i].number >= detector->run.first && !lines[i].in_long_run;)
        lines[i].in_long_run = true;
}

/* Weighs the line in the leading scheme and its rivals, or with `all` in every scheme. */
static vc_status weigh(vc_detector *detector, const char *text, size_t n_bytes, bool all,
                       vc_weighed_line *line, bool *sanskrit, vc_error *err) {
    vc_contenders contenders = {.leader = leader(detector, &detector->sections.added)};
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++)
        contenders.is_running[i] = all ? is_allowed(detector, i) : is_running(detector, i);
    return vc_weigh_line(&detector->weigher, text, n_bytes, &contenders, line, sanskrit, err);
}

static vc_status add_line(vc_detector *detector, const char *text, size_t n_bytes, vc_error *err) {
    vc_weighed_line line = {.number = detector->n_observed};
    bool sanskrit;
    VC_TRY(weigh(detector, text, n_bytes, false, &line, &sanskrit, err));
    if (!sanskrit)
        return VC_OK;
    size_t before = leader(detector, &detector->sections.added);
    if (!vc_sections_add(&detector->sections, line))
        return vc_fail_memory(err);
    size_t after = leader(detector, &detector->sections.added);
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++)
        detector->totals[i] = after == before
                                  ? detector->totals[i] + line.own.of[i] - line.own.of[after]
                                  : detector->sections.added.of[i];
    detector->n_ascii_lines++;
    if (line.is_clear)
        extend_run(detector, n_bytes);
    return VC_OK;
}

/* Among lines with diacritics, a lone line that happens to have none is not worth weighing. */
static vc_status observe_ascii(vc_detector *detector, const char *text, size_t n_bytes,
                               vc_error *err) {
    bool is_lone = detector->run.is_empty;
    detector->run.is_empty = false;
    if (!is_lone || detector->n_marked_lines < 2 || !uses_diacritics(detector) ||
        vc_has_ascii_marks(text, n_bytes))
        return add_line(detector, text, sample_of(text, n_bytes), err);
    vc_weighed_line line = {.number = detector->n_observed, .is_partial = true};
    if (!vc_sections_add(&detector->sections, line))
        return vc_fail_memory(err);
    extend_run(detector, n_bytes < LONG_RUN_BYTES / 2 ? n_bytes : LONG_RUN_BYTES / 2);
    return VC_OK;
}

vc_status vc_detector_observe(vc_detector *detector, const char *text, size_t n_bytes,
                              vc_error *err) {
    vc_survey found = vc_survey_line(text, n_bytes, false);
    if (found.script != VC_SCHEME_AUTO) {
        if (!detector->has_last)
            detector->last = found.script;
        detector->has_last = true;
    } else if (found.marked) {
        detector->n_marked_lines++;
        detector->n_iso_lines += found.iso;
        detector->n_iast_lines += found.iast;
        detector->run = (vc_ascii_run){.first = detector->n_observed + 1, .is_empty = true};
    } else if (found.latin) {
        VC_TRY(observe_ascii(detector, text, n_bytes, err));
    }
    detector->n_observed++;
    return VC_OK;
}

/* ---- Choosing ---- */

/* The passage that a scheme is being chosen for. */
typedef struct {
    const char *text;
    size_t n_bytes, n_sample;
    vc_scheme_costs costs;       /* by the whole document, at this point */
    const vc_weighed_line *line; /* NULL if it has no Sanskrit */
} ascii_passage;

/* Words the doubt, if a scheme close behind the chosen one reads this line differently. */
static vc_status note_doubt(vc_detector *detector, const ascii_passage *passage, size_t chosen,
                            vc_error *err) {
    double bound = standing(detector, &passage->costs, chosen) + CLOSE;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES && !detector->doubted; i++) {
        if (i == chosen || standing(detector, &passage->costs, i) > bound)
            continue;
        VC_TRY(vc_schemes_differ(&detector->weigher, passage->text, passage->n_sample,
                                 vc_ascii_schemes[chosen].scheme, vc_ascii_schemes[i].scheme,
                                 &detector->doubted, err));
        const char *name = vc_scheme_name(vc_ascii_schemes[chosen].scheme);
        const char *rival = vc_scheme_name(vc_ascii_schemes[i].scheme);
        if (detector->doubted)
            snprintf(detector->notice, sizeof detector->notice,
                     "the scheme is ambiguous: read as %s, but it may be %s; choose with --from %s "
                     "or --from %s",
                     name, rival, name, rival);
    }
    return VC_OK;
}

/* Words the notice, if this line is the first that shows a change of scheme. */
static vc_status note_change(vc_detector *detector, const ascii_passage *passage, vc_scheme scheme,
                             vc_error *err) {
    vc_scheme old = detector->has_section ? detector->section : VC_SCHEME_IAST;
    bool differs = scheme == VC_SCHEME_PLAIN && old != scheme;
    if (old != scheme && !differs)
        VC_TRY(vc_schemes_differ(&detector->weigher, passage->text, passage->n_sample, scheme, old,
                                 &differs, err));
    if (!differs)
        return VC_OK;
    if (detector->has_section)
        snprintf(detector->notice, sizeof detector->notice,
                 "the scheme changes here from %s to %s; --from reads every line in one scheme",
                 vc_scheme_name(old), vc_scheme_name(scheme));
    detector->section = scheme;
    detector->has_section = true;
    return VC_OK;
}

/* Words the notice, if this line fits another scheme far better, though too few lines round it do
 * for the scheme to change. */
static void note_stray(vc_detector *detector, const vc_weighed_line *line, size_t chosen) {
    size_t best = leader(detector, &line->own);
    /* Plain allows the most readings, so it also suits a line that only has rare words. */
    float bound = vc_ascii_schemes[best].scheme == VC_SCHEME_PLAIN ? VC_MAX_LOSS : STRAY;
    if (line->is_clear && line->own.of[chosen] > bound)
        snprintf(detector->notice, sizeof detector->notice,
                 "read as %s like the lines round it, but this line looks like %s",
                 vc_scheme_name(vc_ascii_schemes[chosen].scheme),
                 vc_scheme_name(vc_ascii_schemes[best].scheme));
}

/* The scheme for a line with no Sanskrit in it. */
static vc_scheme prevailing(const vc_detector *detector, const vc_scheme_costs *costs) {
    if (detector->has_last)
        return detector->last;
    return uses_diacritics(detector) ? marked_scheme(detector)
                                     : vc_ascii_schemes[leader(detector, costs)].scheme;
}

/* Whether the passage belongs with the document's lines that have diacritics. */
static bool joins_marked_lines(const vc_detector *detector, const ascii_passage *passage,
                               vc_scheme best) {
    if (!uses_diacritics(detector))
        return false;
    const vc_weighed_line *line = passage->line;
    if (line && best != VC_SCHEME_IAST &&
        (line->in_long_run ||
         (!vc_is_iast_like(best) && line->is_clear && line->own.of[0] >= STRAY)))
        return false;
    return vc_is_iast_like(best) || !vc_has_ascii_marks(passage->text, passage->n_bytes);
}

/* A line just after a change may pass for the old scheme, and so not be tried in the new one. Then
 * the lines round it leave the two schemes level, and it is weighed again in all of them. */
static vc_status break_tie(vc_detector *detector, ascii_passage *passage, vc_error *err) {
    const vc_weighed_line *line = passage->line;
    if (!line || !line->is_partial || (uses_diacritics(detector) && !line->in_long_run))
        return VC_OK;
    size_t n_close = 0;
    for (size_t i = 0; i < VC_N_ASCII_SCHEMES; i++)
        n_close += is_allowed(detector, i) && passage->costs.of[i] <= CLOSE;
    if (n_close <= 1)
        return VC_OK;
    bool sanskrit;
    vc_weighed_line whole = *line;
    VC_TRY(weigh(detector, passage->text, passage->n_sample, true, &whole, &sanskrit, err));
    vc_sections_revise(&detector->sections, whole, &passage->costs);
    return VC_OK;
}

static vc_status choose_ascii(vc_detector *detector, ascii_passage *passage, vc_scheme *out,
                              vc_error *err) {
    VC_TRY(break_tie(detector, passage, err));
    size_t best = leader(detector, &passage->costs);
    bool marked = joins_marked_lines(detector, passage, vc_ascii_schemes[best].scheme);
    *out = marked ? marked_scheme(detector) : vc_ascii_schemes[best].scheme;
    if (detector->has_last && vc_scheme_is_indic(detector->last) &&
        passage->n_sample == passage->n_bytes) {
        bool sanskrit;
        VC_TRY(vc_has_sanskrit(&detector->weigher, passage->text, passage->n_sample, *out,
                               &sanskrit, err));
        if (!sanskrit) { /* English is no change of script */
            *out = detector->last;
            return VC_OK;
        }
    }
    if (marked || !passage->line || detector->is_silent)
        return VC_OK;
    detector->n_marked_in_a_row = 0;
    note_stray(detector, passage->line, best);
    VC_TRY(note_change(detector, passage, *out, err));
    return *detector->notice ? VC_OK : note_doubt(detector, passage, best, err);
}

/* Diacritics show their scheme to anyone, so a change to them needs no notice. One line with them
 * may be a title, and begins no section. */
static vc_scheme choose_marked(vc_detector *detector) {
    if (++detector->n_marked_in_a_row > 1) {
        detector->section = marked_scheme(detector);
        detector->has_section = true;
    }
    return marked_scheme(detector);
}

vc_status vc_detector_choose(vc_detector *detector, const char *text, size_t n_bytes,
                             size_t n_lines, vc_scheme *out, vc_error *err) {
    bool after_indic = vc_scheme_is_indic(detector->last) &&
                       (detector->n_chosen > 0 || detector->n_marked_lines <= 1);
    vc_survey found = vc_survey_line(text, n_bytes, after_indic);
    ascii_passage passage = {text, n_bytes, .n_sample = sample_of(text, n_bytes)};
    detector->n_chosen += n_lines;
    detector->notice[0] = '\0';
    passage.line = vc_sections_take(&detector->sections, detector->n_chosen, &passage.costs);
    if (found.script != VC_SCHEME_AUTO)
        *out = found.script;
    else if (found.marked)
        *out = choose_marked(detector);
    else if (found.latin)
        VC_TRY(choose_ascii(detector, &passage, out, err));
    else
        *out = prevailing(detector, &passage.costs);
    detector->last = *out;
    detector->has_last = true;
    return VC_OK;
}

void vc_detector_release(vc_detector *detector) {
    vc_sections_release(&detector->sections);
    vc_scan_release(&detector->weigher.scan);
}

vc_scheme vc_scheme_detect(const char *text, size_t n_bytes) {
    vc_detector detector = {.is_silent = true};
    vc_scheme scheme = VC_SCHEME_IAST;
    if (vc_detector_observe(&detector, text, n_bytes, NULL) == VC_OK)
        vc_detector_choose(&detector, text, n_bytes, 1, &scheme, NULL);
    vc_detector_release(&detector);
    return scheme;
}
