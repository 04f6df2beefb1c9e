#include "document/result/derivation.h"

#include <string.h>

/* The corpus gives no tense to the participles in -ta and -tavat. */
static const char *participle_name(vc_tag tag) {
    unsigned voice = vc_tag_get(tag, VC_VOICE);
    switch (vc_tag_get(tag, VC_TENSE)) {
    case VC_PRES:
        return voice == VC_PASSIVE ? "present passive participle" : "present participle";
    case VC_FUT:
        return "future participle";
    case VC_PAST:
        return "perfect participle";
    default:
        return voice == VC_ACTIVE ? "past active participle" : "past participle";
    }
}

static const char *verb_form_name(vc_tag tag) {
    switch (vc_tag_get(tag, VC_VERB_FORM)) {
    case VC_PARTICIPLE:
        return participle_name(tag);
    case VC_GERUNDIVE:
        return "gerundive";
    case VC_ABSOLUTIVE:
        return "absolutive";
    case VC_INFINITIVE:
        return "infinitive";
    default:
        return "";
    }
}

/* `start` is where the derivation began in `out`. */
static void add_term(const char *term, size_t start, vc_buffer *out) {
    if (!*term)
        return;
    if (out->n_bytes > start)
        vc_buffer_puts(out, ", ");
    vc_buffer_puts(out, term);
}

void vc_write_derivation(const vc_parse *parse, vc_scheme scheme, vc_buffer *out) {
    static const char *const conjugations[] = {"", "causative", "desiderative", "intensive",
                                               "denominative"};
    const vc_etymology *from = &parse->derivation;
    size_t start = out->n_bytes;
    if (*from->root) {
        for (const char *member = from->prefix; *member; member += *member == '-') {
            size_t n_phonemes = strcspn(member, "-");
            vc_scheme_write(scheme, member, n_phonemes, out);
            vc_buffer_puts(out, " + ");
            member += n_phonemes;
        }
        vc_buffer_puts(out, "√");
        vc_scheme_write(scheme, from->root, strlen(from->root), out);
    }
    if (from->conjugation < sizeof conjugations / sizeof *conjugations)
        add_term(conjugations[from->conjugation], start, out);
    if (out->n_bytes > start)
        add_term(*from->noun ? from->noun : verb_form_name(parse->tag), start, out);
    if (from->is_in_other_gender)
        add_term("at the end of a bahuvrīhi", start, out);
}
