/* tsv.c - the format `tsv`: a header, and a row for each Sanskrit word with its first analysis. */
#include "document/write/cell.h"
#include "document/write/gloss.h"
#include "document/write/notation.h"
#include "document/write/write.h"

enum { PROBABILITY_DIGITS = 3 };

static const char header[] =
    "ref\tline\tform\theadword\tlemma\troot\tgrammar\tgloss\tpos\tfeats\tjoint\tstart\tend\t"
    "probability\tunknown\tcorrected\tdocument\treading\treading_probability\tcite\n";

static void write_row(const vc_job *job, const vc_item *item, size_t rank, double probability,
                      vc_glossary *glossary) {
    static const char *const joints[] = {"word", "compound", "end"};
    static const vc_analysis none = {
        .headword = "", .lemma = "", .root = "", .pos = "", .feats = ""};
    vc_buffer *out = job->out;
    const vc_passage_line *line = &job->passage->lines[item->line];
    const char *ref = vc_ref_at(job->passage, line->start + (uint32_t)item->shown.start);
    const vc_analysis *best = item->shown.n_analyses ? &item->analyses->shown : &none;
    const char *texts[] = {item->shown.form,
                           best->headword,
                           best->lemma,
                           best->root,
                           item->shown.n_analyses ? item->analyses->labels->english : "",
                           vc_gloss_of_word(glossary, item->word, job->to),
                           best->pos,
                           best->feats,
                           joints[item->shown.joint]};
    vc_write_cell(ref, '\t', out);
    vc_buffer_printf(out, "%zu\t", line->number);
    for (size_t i = 0; i < VC_COUNT(texts); i++)
        vc_write_cell(texts[i], '\t', out);
    vc_buffer_printf(out, "%zu\t%zu\t", item->shown.start, item->shown.end);
    vc_write_real(best->probability, PROBABILITY_DIGITS, out);
    vc_buffer_printf(out, "\t%s\t%s\t%zu\t%zu\t", item->word->unknown ? "true" : "false",
                     item->shown.corrected ? "true" : "false",
                     job->passage->document ? job->passage->document : 1, rank + 1);
    vc_write_real(probability, PROBABILITY_DIGITS, out);
    vc_buffer_putc(out, '\t');
    vc_write_citation_cell(ref, line->number, '\n', out);
}

void vc_write_tsv(const vc_job *job) {
    vc_glossary glossary = {.data_folder = job->data_folder};
    if (vc_header_is_due(job))
        vc_buffer_puts(job->out, header);
    for (const vc_item_line *line = job->lines; line < job->lines + job->passage->n_lines; line++) {
        for (size_t rank = 0; rank < line->shown.n_solutions; rank++) {
            const vc_item_solution *solution = &line->solutions[rank];
            for (size_t i = 0; i < solution->shown.n_segments && !vc_job_overflowed(job); i++)
                if (solution->items[i]->word)
                    write_row(job, solution->items[i], rank, solution->shown.probability,
                              &glossary);
        }
    }
    vc_glossary_close(&glossary, job->out);
}
