/* matches.c - searching each dictionary for each citation form. See matches.h. */
#include "document/words/matches.h"
#include "library/dictionaries/display.h"

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

typedef struct {
    vc_entry_matches *matches;
    vc_entry_match next;
} search;

static bool keep(void *context, int64_t id, bool is_synonym) {
    search *self = context;
    self->next.id = id;
    self->next.is_synonym = is_synonym;
    return VC_PUSH(*self->matches, self->next);
}

static int compare_ranks(const void *a, const void *b) {
    const vc_entry_match *left = a, *right = b;
    int order = COMPARE(left->group, right->group);
    order = order ? order : COMPARE(left->is_synonym, right->is_synonym);
    order = order ? order : COMPARE(left->form, right->form);
    order = order ? order : COMPARE(left->dictionary, right->dictionary);
    return order ? order : COMPARE(left->id, right->id);
}

static int compare_entries(const void *a, const void *b) {
    const vc_entry_match *left = a, *right = b;
    int order = COMPARE(left->dictionary, right->dictionary);
    order = order ? order : COMPARE(left->id, right->id);
    return order ? order : compare_ranks(a, b);
}

static void rank(vc_entry_matches *matches) {
    if (matches->n == 0)
        return;
    qsort(matches->at, matches->n, sizeof *matches->at, compare_entries);
    size_t n_kept = 1;
    for (size_t i = 1; i < matches->n; i++) {
        const vc_entry_match *last = &matches->at[n_kept - 1], *next = &matches->at[i];
        if (next->dictionary != last->dictionary || next->id != last->id)
            matches->at[n_kept++] = *next;
    }
    matches->n = n_kept;
    qsort(matches->at, matches->n, sizeof *matches->at, compare_ranks);
}

/* Whether a match from `first` on is an entry of `via`. */
static bool has_entry(const vc_entry_matches *matches, size_t first, const vc_citation_forms *forms,
                      const char *via) {
    for (size_t i = first; i < matches->n; i++)
        if (!matches->at[i].is_synonym && strcmp(forms->list.at[matches->at[i].form].via, via) == 0)
            return true;
    return false;
}

vc_status vc_find_matches(const vc_dictionaries *dictionaries, const vc_citation_forms *forms,
                          vc_entry_matches *out, vc_error *err) {
    enum { STEPS_PER_SEARCH = 50 };
    out->n = 0;
    if (forms->failed)
        return vc_fail_memory(err);
    for (size_t d = 0; d < dictionaries->n; d++) {
        size_t first = out->n;
        for (size_t f = 0; f < forms->list.n; f++) {
            const vc_citation_form *form = &forms->list.at[f];
            if (form->is_fallback && has_entry(out, first, forms, form->via))
                continue;
            if (!vc_budget_work(STEPS_PER_SEARCH))
                return vc_fail_memory(err);
            search self = {out, {.dictionary = d, .form = f, .group = form->group}};
            VC_TRY(
                vc_dictionary_search(dictionaries->at[d].store, form->key.text, keep, &self, err));
        }
    }
    rank(out);
    return VC_OK;
}

vc_status vc_write_dictionary_gloss(const vc_dictionaries *dictionaries, const char *form,
                                    const vc_parse *parse, vc_scheme to, vc_buffer *out,
                                    vc_error *err) {
    vc_citation_forms forms = {0};
    vc_entry_matches matches = {0};
    vc_cite_parse(&forms, form, parse);
    vc_status status = vc_find_matches(dictionaries, &forms, &matches, err);
    for (size_t i = 0; i < matches.n && status == VC_OK; i++) {
        const vc_named_dictionary *dictionary = &dictionaries->at[matches.at[i].dictionary];
        vc_dictionary_entry entry;
        status = vc_dictionary_fetch(dictionary->store, matches.at[i].id, &entry, err);
        if (status == VC_OK && *entry.gloss && !strchr(entry.gloss, '\n')) {
            vc_article_display(entry.gloss, to, out);
            vc_buffer_printf(out, " [%s]", dictionary->name.text);
            break;
        }
    }
    VC_VEC_FREE(forms.list);
    VC_VEC_FREE(matches);
    return status;
}
