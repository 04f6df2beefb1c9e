#include "segmenter/sentence/particles.h"

#include "base/table.h"

static vc_status add_particle(void *context, const vc_row *row, vc_error *err) {
    vc_particles *particles = context;
    char form[VC_MAX_WORD + 1];
    bool is_opened = strstr(row->cells[1], "open"), has_hyphen = strstr(row->cells[1], "hyphen");
    if (!vc_from_iast(row->cells[0], form, sizeof form) || !(is_opened || has_hyphen))
        return vc_fail(err, VC_ERR_FORMAT, "expected a particle in IAST, and open or hyphen");
    if ((is_opened && vc_intern_add(&particles->opened, form, strlen(form)) == VC_NO_ID) ||
        (has_hyphen && vc_intern_add(&particles->hyphenated, form, strlen(form)) == VC_NO_ID))
        return vc_fail_memory(err);
    return VC_OK;
}

vc_status vc_particles_read(vc_particles *particles, vc_error *err) {
    return vc_table_read("grammar/particles.tsv", add_particle, particles, err);
}

void vc_particles_release(vc_particles *particles) {
    vc_intern_release(&particles->opened);
    vc_intern_release(&particles->hyphenated);
}

static bool is_preverb(const vc_lattice *lattice, const vc_candidate *word) {
    const vc_piece *piece = vc_piece_of(lattice, word->last);
    return piece->role == VC_ROLE_FREE &&
           VC_ROW(vc_layer_of(lattice, piece)->costs, piece->annotation)->phases & VC_PHASE_PREVERB;
}

void vc_hyphenate_particles(const vc_particles *particles, const vc_tagging *tagging,
                            vc_word *words) {
    enum { LONGEST = 3 }; /* phonemes; this spares most words the search */
    const vc_candidates *candidates = tagging->scores->candidates;
    const vc_lattice *lattice = candidates->lattice;
    bool follows_one = false;
    for (size_t i = 0; i + 1 < tagging->slots.n; i++) {
        const vc_candidate *word = tagging->slots.at[i].word;
        bool is_prefix = (word->n_phonemes <= LONGEST &&
                          vc_intern_find(&particles->hyphenated, words[i].place.form,
                                         word->n_phonemes) != VC_NO_ID) ||
                         (follows_one && is_preverb(lattice, word));
        const vc_letter *next =
            &lattice->environment.tape.letters[vc_piece_of(lattice, word->last)->cut];
        follows_one = is_prefix && !vc_gap_is_space(next->gap) &&
                      !vc_tag_get(tagging->slots.at[i + 1].word->profile.tag, VC_PERSON);
        const vc_pin *pin = tagging->slots.at[i].pin;
        words[i].compound |= follows_one && !(pin && pin->word->joint);
    }
}
