/* selection.c - the values of the filters, and which of them a tag has. See selection.h.
 *
 * "Tense" is meant as a student's grammar means it: one of the ten lakāras, moods included. */
#include "document/words/selection.h"

#include "base/vec.h"
#include "text/phoneme.h"
#include "text/scheme.h"

enum { MAX_NAME = 63, MAX_OTHER_NAMES = 4 };

typedef struct {
    const char *english, *sanskrit;      /* the names that messages give; the second is IAST */
    const char *others[MAX_OTHER_NAMES]; /* abbreviations, and spellings without diacritics */
} value_names;

enum {
    PRESENT,
    IMPERFECT,
    IMPERATIVE,
    OPTATIVE,
    FUTURE,
    PERFECT,
    PARTICIPLES,
    AORIST,
    PERIPHRASTIC_FUTURE,
    CONDITIONAL,
    BENEDICTIVE,
    INJUNCTIVE,
    NO_TENSE
};
enum { N_COMMON_TENSES = AORIST };

static const value_names tenses[] = {
    [PRESENT] = {"present", "laṭ", {"pres", "lat"}},
    [IMPERFECT] = {"imperfect", "laṅ", {"impf", "lan", "lang"}},
    [IMPERATIVE] = {"imperative", "loṭ", {"impv", "lot"}},
    [OPTATIVE] = {"optative", "vidhiliṅ", {"opt", "vidhilin", "liṅ", "potential"}},
    [FUTURE] = {"future", "lṛṭ", {"fut", "lrt", "lrit"}},
    [PERFECT] = {"perfect", "liṭ", {"perf", "lit"}},
    [PARTICIPLES] = {"participles", "kṛdanta", {"participle", "krdanta"}},
    [AORIST] = {"aorist", "luṅ", {"aor", "lun", "lung"}},
    [PERIPHRASTIC_FUTURE] = {"periphrastic-future", "luṭ", {"lut"}},
    [CONDITIONAL] = {"conditional", "lṛṅ", {"cond", "lrn", "lring"}},
    [BENEDICTIVE] = {"benedictive", "āśīrliṅ", {"bened", "asirlin", "precative"}},
    [INJUNCTIVE] = {"injunctive", "aḍabhāva", {"inj", "adabhava"}},
};

/* These three are in the order of their values in morph/tag.h. */
static const value_names voices[] = {
    {"active", "parasmaipada", {"act", "p"}},
    {"middle", "ātmanepada", {"mid", "atmanepada", "ā", "a"}},
    {"passive", "karmaṇi", {"pass", "karmani"}},
};
static const value_names genders[] = {
    {"masculine", "puṃliṅga", {"masc", "m", "pumlinga", "pulliṅga"}},
    {"feminine", "strīliṅga", {"fem", "f", "strilinga"}},
    {"neuter", "napuṃsakaliṅga", {"neut", "n", "napumsakalinga", "napuṃsaka"}},
};
static const value_names conjugations[] = {
    {"primary", "śuddha", {"suddha"}},
    {"causative", "ṇic", {"caus", "nic"}},
    {"desiderative", "san", {"desid"}},
    {"intensive", "yaṅ", {"intens", "yan"}},
};

static const struct {
    const char *name;
    const value_names *values;
    size_t n_values;
} filters[VC_N_FILTERS] = {
    [VC_BY_TENSE] = {"tense", tenses, VC_COUNT(tenses)},
    [VC_BY_VOICE] = {"voice", voices, VC_COUNT(voices)},
    [VC_BY_GENDER] = {"gender", genders, VC_COUNT(genders)},
    [VC_BY_CONJUGATION] = {"conjugation", conjugations, VC_COUNT(conjugations)},
};

/* ---- Reading the options ---- */

/* The Sanskrit name may be in any scheme that can be detected. */
static bool is_named(const value_names *value, const char *name) {
    char given[MAX_NAME + 1], known[MAX_NAME + 1];
    if (strcmp(name, value->english) == 0 || strcmp(name, value->sanskrit) == 0)
        return true;
    for (size_t i = 0; i < MAX_OTHER_NAMES && value->others[i]; i++)
        if (strcmp(name, value->others[i]) == 0)
            return true;
    return vc_scheme_read(VC_SCHEME_AUTO, name, strlen(name), given, sizeof given, NULL) == VC_OK &&
           vc_from_iast(value->sanskrit, known, sizeof known) && strcmp(given, known) == 0;
}

static vc_status refuse(vc_filter filter, const char *name, vc_error *err) {
    vc_buffer good = {0};
    for (size_t i = 0; i < filters[filter].n_values; i++)
        vc_buffer_printf(&good, "%s/%s, ", filters[filter].values[i].english,
                         filters[filter].values[i].sanskrit);
    vc_status status = good.failed ? vc_fail_memory(err)
                                   : vc_fail(err, VC_ERR_ARGUMENT, "expected %snot \"%s\"",
                                             vc_buffer_data(&good), name);
    vc_buffer_release(&good);
    return status;
}

static vc_status read_values(vc_filter filter, const char *list, uint32_t *out, vc_error *err) {
    do {
        char name[MAX_NAME + 1];
        list += strspn(list, " ");
        size_t n_bytes = strcspn(list, ","), n_kept = n_bytes < MAX_NAME ? n_bytes : MAX_NAME;
        while (n_kept < n_bytes && n_kept > 0 && (list[n_kept] & 0xC0) == 0x80)
            n_kept--; /* so that a long name is cut between two characters */
        memcpy(name, list, n_kept);
        name[n_kept] = '\0';
        size_t i = 0;
        while (i < filters[filter].n_values && !is_named(&filters[filter].values[i], name))
            i++;
        if (i == filters[filter].n_values)
            return refuse(filter, name, err);
        *out |= 1u << i;
        list += n_bytes;
    } while (*list++);
    return VC_OK;
}

vc_status vc_selection_check(const char *name, const char *value, vc_error *err) {
    uint32_t values = 0;
    for (vc_filter filter = 0; filter < VC_N_FILTERS; filter++)
        if (strcmp(name, filters[filter].name) == 0)
            return read_values(filter, value, &values, err);
    return vc_fail(err, VC_ERR_ARGUMENT, "there is no such filter");
}

vc_status vc_selection_read(const vc_options *options, vc_selection *out, vc_error *err) {
    const char *lists[VC_N_FILTERS] = {[VC_BY_TENSE] = options->tense,
                                       [VC_BY_VOICE] = options->voice,
                                       [VC_BY_GENDER] = options->gender,
                                       [VC_BY_CONJUGATION] = options->conjugation};
    *out = (vc_selection){0};
    for (vc_filter filter = 0; filter < VC_N_FILTERS; filter++)
        if (lists[filter])
            VC_TRY(read_values(filter, lists[filter], &out->values[filter], err));
    return VC_OK;
}

bool vc_selection_is_set(const vc_selection *selection) {
    for (vc_filter filter = 0; filter < VC_N_FILTERS; filter++)
        if (selection->values[filter])
            return true;
    return false;
}

/* ---- Testing a tag ---- */

static unsigned tense_of(vc_tag tag) {
    unsigned formation = vc_tag_get(tag, VC_FORMATION);
    if (vc_tag_get(tag, VC_VERB_FORM))
        return PARTICIPLES;
    switch (vc_tag_get(tag, VC_MOOD)) {
    case VC_IMP:
        return IMPERATIVE;
    case VC_OPT:
        return OPTATIVE;
    case VC_JUS:
        return INJUNCTIVE;
    case VC_PREC:
        return BENEDICTIVE;
    case VC_COND:
        return CONDITIONAL;
    case VC_IND:
        break;
    default:
        return NO_TENSE;
    }
    switch (vc_tag_get(tag, VC_TENSE)) {
    case VC_PRES:
        return PRESENT;
    case VC_IMPF:
        return IMPERFECT;
    case VC_FUT:
        return formation == VC_PERI ? PERIPHRASTIC_FUTURE : FUTURE;
    default:
        return formation == VC_PERI || formation == VC_PERFECT ? PERFECT : AORIST;
    }
}

/* A finite form with no voice (kathayāmāsa) serves for the active and the middle, and a declined
 * form with no gender (aham) for all three. */
static vc_selection values_of(vc_tag tag) {
    enum { ACTIVE_AND_MIDDLE = 3, ALL_GENDERS = 7 };
    unsigned voice = vc_tag_get(tag, VC_VOICE), gender = vc_tag_get(tag, VC_GENDER);
    bool is_finite = vc_tag_get(tag, VC_MOOD), is_declined = vc_tag_get(tag, VC_CASE);
    bool is_verb = vc_tag_get(tag, VC_POS) == VC_VERB;
    vc_selection has = {0};
    has.values[VC_BY_TENSE] = 1u << tense_of(tag);
    has.values[VC_BY_VOICE] = voice ? 1u << (voice - 1) : is_finite ? ACTIVE_AND_MIDDLE : 0;
    has.values[VC_BY_GENDER] = gender ? 1u << (gender - 1) : is_declined ? ALL_GENDERS : 0;
    has.values[VC_BY_CONJUGATION] = is_verb ? 1u << vc_tag_get(tag, VC_CONJUGATION) : 0;
    return has;
}

bool vc_selection_has(const vc_selection *selection, vc_tag tag) {
    vc_selection has = values_of(tag);
    for (vc_filter filter = 0; filter < VC_N_FILTERS; filter++)
        if (selection->values[filter] && !(selection->values[filter] & has.values[filter]))
            return false;
    return true;
}

static bool keep_values(vc_selection *selection, vc_filter filter, uint32_t kept) {
    uint32_t *values = &selection->values[filter];
    *values = *values ? *values & kept : kept;
    return *values != 0;
}

bool vc_selection_keep_voice(vc_selection *selection, unsigned voice, bool is_partial) {
    const uint32_t partial =
        1u << PRESENT | 1u << IMPERFECT | 1u << IMPERATIVE | 1u << OPTATIVE | 1u << PERFECT;
    return keep_values(selection, VC_BY_VOICE, 1u << (voice - 1)) &&
           keep_values(selection, VC_BY_CONJUGATION, 1) &&
           (!is_partial || keep_values(selection, VC_BY_TENSE, partial));
}

bool vc_selection_is_common(const vc_selection *selection, vc_tag own, vc_tag tag,
                            vc_selection *rest) {
    const uint32_t *asked = selection->values;
    unsigned tense = tense_of(tag), conjugation = vc_tag_get(tag, VC_CONJUGATION);
    bool is_other_passive =
        vc_tag_get(tag, VC_VOICE) == VC_PASSIVE && tense != PRESENT && tense != PARTICIPLES;
    if (!asked[VC_BY_CONJUGATION] && conjugation != vc_tag_get(own, VC_CONJUGATION))
        rest->values[VC_BY_CONJUGATION] |= 1u << conjugation;
    else if (!asked[VC_BY_TENSE] && tense >= N_COMMON_TENSES && tense != NO_TENSE)
        rest->values[VC_BY_TENSE] |= 1u << tense;
    else if (!asked[VC_BY_TENSE] && !asked[VC_BY_VOICE] && is_other_passive)
        rest->values[VC_BY_VOICE] |= values_of(tag).values[VC_BY_VOICE];
    else
        return true;
    return false;
}

void vc_selection_write(const vc_selection *selection, vc_buffer *out) {
    for (vc_filter filter = 0; filter < VC_N_FILTERS; filter++) {
        if (!selection->values[filter])
            continue;
        const char *before = " ";
        vc_buffer_printf(out, "  --%s", filters[filter].name);
        for (size_t i = 0; i < filters[filter].n_values; i++) {
            if (selection->values[filter] >> i & 1) {
                vc_buffer_printf(out, "%s%s", before, filters[filter].values[i].english);
                before = ",";
            }
        }
        vc_buffer_putc(out, '\n');
    }
}
