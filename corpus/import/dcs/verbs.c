#include "corpus/import/dcs/verbs.h"

#include "corpus/import/split.h"
#include "morph/verb/verb.h"
#include <stdio.h>

typedef struct {
    vc_grammar *grammar;
    vc_splitter splitter;
    vc_intern roots; /* the plain verbs of the dictionary and of the built-in lexicon */
} importer;

static vc_status note_root(void *context, const vc_entry *entry, vc_error *err) {
    importer *job = context;
    bool is_plain = vc_is_verb(entry) && !strstr(entry->parts, "split=");
    return is_plain && vc_intern_add(&job->roots, entry->lemma, strlen(entry->lemma)) == VC_NO_ID
               ? vc_fail_memory(err)
               : VC_OK;
}

/* Writes the part split= for the longest root that makes the verb with a chain of preverbs. The
 * joint may have changed the root's first sound, or added one. False if there is no such root. */
static bool find_split(const importer *job, const char *verb, char *parts, size_t capacity) {
    char root[VC_MAX_WORD + 2], prefix[VC_MAX_WORD + 1];
    size_t n_verb = strlen(verb);
    for (size_t n_rest = n_verb - 1; n_rest-- > 0;) {
        memcpy(root + 1, verb + n_verb - n_rest, n_rest + 1);
        for (unsigned code = 0; code < VC_PAUSE; code++) {
            root[0] = VC_PHONEMES[code];
            if (vc_intern_find(&job->roots, root, n_rest + 1) != VC_NO_ID &&
                vc_splitter_preverbs(&job->splitter, verb, root, prefix))
                return (size_t)snprintf(parts, capacity, "split=%s-%s", prefix, root) < capacity;
        }
    }
    return false;
}

static vc_status visit_verbs(importer *job, vc_dictionary *dictionary, const vc_treebank *bank,
                             vc_entry_fn *visit, void *context, vc_error *err) {
    for (size_t i = 0; i < dictionary->rows.n; i++) {
        const vc_dcs_headword *row = &dictionary->rows.at[i];
        if (!row->is_verb)
            continue;
        char parts[2 * VC_MAX_WORD + sizeof "split=-"] = "";
        vc_entry entry = {vc_treebank_string(bank, row->lemma),
                          vc_treebank_string(bank, row->grammar), parts,
                          vc_treebank_string(bank, row->gloss), VC_BAND_UNKNOWN};
        /* Conjugated whole, a verb with unknown preverbs would get its augment before them. */
        if (row->has_preverbs && !find_split(job, entry.lemma, parts, sizeof parts))
            entry.grammar = "v";
        if (vc_grammar_check(job->grammar, &entry, NULL) == VC_OK)
            VC_TRY(visit(context, &entry, err));
        else
            dictionary->n_skipped++;
    }
    return VC_OK;
}

static vc_status prepare(importer *job, const vc_dictionary *dictionary, const vc_treebank *bank,
                         vc_error *err) {
    VC_TRY(vc_grammar_new(&job->grammar, err));
    VC_TRY(vc_splitter_init(&job->splitter, job->grammar, err));
    for (size_t i = 0; i < dictionary->rows.n; i++) {
        const vc_dcs_headword *row = &dictionary->rows.at[i];
        vc_entry plain = {vc_treebank_string(bank, row->lemma), "v", "", "", VC_BAND_UNKNOWN};
        if (row->is_verb && !row->has_preverbs)
            VC_TRY(note_root(job, &plain, err));
    }
    return vc_builtin_entries(note_root, job, err);
}

vc_status vc_dictionary_verbs(vc_dictionary *dictionary, const vc_treebank *bank,
                              vc_entry_fn *visit, void *context, vc_error *err) {
    if (dictionary->rows.n == 0)
        return VC_OK;
    importer job = {0};
    vc_status status = prepare(&job, dictionary, bank, err);
    if (status == VC_OK)
        status = visit_verbs(&job, dictionary, bank, visit, context, err);
    vc_splitter_release(&job.splitter);
    vc_intern_release(&job.roots);
    vc_grammar_free(job.grammar);
    return status;
}
