/* options.c - named values, parsed and checked as they are set.
 *
 * Invariant: a vc_options holds only valid values, and a refused one changes nothing. So the
 * command line, the service and the bindings share one set of names, ranges and messages. */
#include "api/options.h"
#include "base/error.h"
#include "document/words/selection.h"
#include "library/corrections/unsaved.h"
#include "segmenter/segmenter.h"
#include "text/decode.h"
#include "text/scheme.h"

#include <stdint.h>
#include <string.h>

typedef enum {
    SWITCH,
    NUMBER,
    STRING,
    SOURCE,
    TARGET,
    ENCODING,
    FORMAT,
    MARKUP,
    ORDER,
    FILTER,
    ACCEPT,
    REJECT,
    CORRECTIONS
} option_kind;

typedef struct {
    const char *name;
    option_kind kind;
    size_t offset;
    size_t least, most; /* the range of a NUMBER */
} option;

enum { MAX_THREADS = 1024 };

#define AT(member) .offset = offsetof(vc_options, member)

static const option known[] = {
    {"format", FORMAT, AT(format)},
    {"from", SOURCE, AT(from)},
    {"to", TARGET, AT(to)},
    {"encoding", ENCODING, AT(encoding)},
    {"markup", MARKUP, AT(markup)},
    {"order", ORDER, AT(order)},
    {"unknown", SWITCH, AT(unknown)},
    {"skip-common", NUMBER, AT(skip_common), .most = SIZE_MAX / 2},
    {"title", STRING, AT(title)},
    {"in", STRING, AT(in)},
    {"count", SWITCH, AT(count)},
    {"hits", NUMBER, AT(hits), .least = 1, .most = SIZE_MAX / 2},
    {"best", NUMBER, AT(best), .least = 1, .most = VC_MAX_BEST},
    {"deep", SWITCH, AT(deep)},
    {"lattice", SWITCH, AT(lattice)},
    {"keep-sandhi", SWITCH, AT(keep_sandhi)},
    {"explain", SWITCH, AT(explain)},
    {"spaced", SWITCH, AT(spaced)},
    {"color", SWITCH, AT(color)},
    {"accept", ACCEPT, AT(accept)},
    {"reject", REJECT, AT(reject)},
    {"corrections", CORRECTIONS, AT(corrections)},
    {"compare", SWITCH, AT(compare)},
    {"max-bytes", NUMBER, AT(max_bytes), .most = SIZE_MAX},
    {"max-ms", NUMBER, AT(max_ms), .most = SIZE_MAX},
    {"grammar", STRING, AT(grammar)},
    {"parts", STRING, AT(parts)},
    {"tense", FILTER, AT(tense)},
    {"voice", FILTER, AT(voice)},
    {"gender", FILTER, AT(gender)},
    {"conjugation", FILTER, AT(conjugation)},
    {"all", SWITCH, AT(all)},
    {"extends", STRING, AT(extends)},
    {"compile", SWITCH, AT(compile)},
    {"bad-rows", SWITCH, AT(bad_rows)},
    {"map-images", SWITCH, AT(map_images)},
    {"if-revision", STRING, AT(if_revision)},
    {"unless-revision", STRING, AT(unless_revision)},
    {"search", STRING, AT(search)},
    {"offset", NUMBER, AT(offset), .most = SIZE_MAX / 2},
    {"limit", NUMBER, AT(limit), .least = 1, .most = VC_MAX_PAGE},
    {"errors", NUMBER, AT(errors), .most = SIZE_MAX},
    {"threads", NUMBER, AT(threads), .least = 1, .most = MAX_THREADS},
    {"seed", NUMBER, AT(seed), .most = SIZE_MAX},
    {"passes", NUMBER, AT(passes), .most = 100},
    {"without", STRING, AT(without)},
    {"weights", STRING, AT(weights)},
};

static const struct {
    const char *name;
    vc_format format;
} formats[] = {
    {"jsonl", VC_FORMAT_JSONL}, {"json", VC_FORMAT_JSONL},    {"text", VC_FORMAT_TEXT},
    {"table", VC_FORMAT_TABLE}, {"conllu", VC_FORMAT_CONLLU}, {"tsv", VC_FORMAT_TSV},
    {"csv", VC_FORMAT_CSV},     {"html", VC_FORMAT_HTML},
};

static const vc_options defaults = {
    .format = VC_FORMAT_JSONL, .best = 1, .compile = true, .limit = VC_DEFAULT_PAGE, .threads = 1};

const vc_options *vc_options_or_defaults(const vc_options *options) {
    return options ? options : &defaults;
}

vc_options *vc_options_new(void) {
    vc_options *options = malloc(sizeof *options);
    if (options)
        *options = defaults;
    return options;
}

void vc_options_free(vc_options *options) {
    if (!options)
        return;
    VC_VEC_FREE(options->accept);
    VC_VEC_FREE(options->reject);
    vc_unsaved_free(options->corrections);
    vc_arena_release(&options->strings);
    free(options);
}

void vc_options_set_progress(vc_options *options, vc_progress_fn *report, void *context) {
    options->progress = (vc_progress){.report = report, .context = context};
}

void vc_options_set_notice(vc_options *options, vc_notice_fn *notify, void *context) {
    options->listener = (vc_listener){.notify = notify, .context = context};
}

static vc_status set_switch(const char *value, bool *out, vc_error *err) {
    if (strcmp(value, "true") != 0 && strcmp(value, "false") != 0)
        return vc_fail(err, VC_ERR_ARGUMENT, "expected true or false, not \"%.60s\"", value);
    *out = value[0] == 't';
    return VC_OK;
}

static vc_status set_number(const option *which, const char *value, size_t *out, vc_error *err) {
    if (!*value || value[strspn(value, "0123456789")])
        return vc_fail(err, VC_ERR_ARGUMENT, "expected a whole number from %zu up, not \"%.60s\"",
                       which->least, value);
    size_t number = 0;
    for (const char *next = value; *next; next++) {
        size_t digit = (size_t)(*next - '0');
        if (number > (which->most - digit) / 10)
            return vc_fail(err, VC_ERR_LIMIT, "%.60s is over the limit of %zu", value, which->most);
        number = number * 10 + digit;
    }
    if (number < which->least)
        return vc_fail(err, VC_ERR_ARGUMENT, "expected at least %zu, not %zu", which->least,
                       number);
    *out = number;
    return VC_OK;
}

static vc_status set_format(vc_options *options, const char *value, vc_error *err) {
    for (size_t i = 0; i < VC_COUNT(formats); i++) {
        if (strcmp(value, formats[i].name) == 0) {
            options->format = formats[i].format;
            options->is_one_object = strcmp(value, "json") == 0;
            return VC_OK;
        }
    }
    return vc_fail(err, VC_ERR_ARGUMENT,
                   "expected text, table, jsonl, json, conllu, tsv, csv or html, not \"%.60s\"",
                   value);
}

/* `names` are those of an enum's values, in their order, parted by a comma and a space. */
static vc_status set_choice(const char *names, const char *value, unsigned *out, vc_error *err) {
    const char *name = names;
    for (unsigned i = 0; *name; i++) {
        size_t length = strcspn(name, ",");
        if (strlen(value) == length && memcmp(name, value, length) == 0) {
            *out = i;
            return VC_OK;
        }
        name += length + strspn(name + length, ", ");
    }
    return vc_fail(err, VC_ERR_ARGUMENT, "expected one of %s; not \"%.60s\"", names, value);
}

static vc_status set_string(vc_options *options, const char *value, const char **out,
                            vc_error *err) {
    const char *copy = vc_arena_string(&options->strings, value, strlen(value));
    if (!copy)
        return vc_fail_memory(err);
    *out = copy;
    return VC_OK;
}

static vc_status set_corrections(vc_options *options, const char *value, vc_error *err) {
    vc_correction_index *index = NULL;
    VC_TRY(vc_unsaved_read(value, &index, err));
    vc_unsaved_free(options->corrections);
    options->corrections = index;
    return VC_OK;
}

static vc_status set_value(vc_options *options, const option *which, const char *value,
                           vc_error *err) {
    if (!value)
        return vc_fail(err, VC_ERR_ARGUMENT, "expected a value");
    void *member = (char *)options + which->offset;
    const char *item = NULL;
    vc_scheme scheme;
    vc_decoder *decoder = NULL;
    switch (which->kind) {
    case SWITCH:
        return set_switch(value, member, err);
    case NUMBER:
        return set_number(which, value, member, err);
    case FORMAT:
        return set_format(options, value, err);
    case MARKUP:
        return set_choice("auto, none, tei, html", value, member, err);
    case ORDER:
        return set_choice("frequency, appearance", value, member, err);
    case ACCEPT:
        VC_TRY(set_string(options, value, &item, err));
        return VC_PUSH(options->accept, item) ? VC_OK : vc_fail_memory(err);
    case REJECT:
        VC_TRY(set_string(options, value, &item, err));
        return VC_PUSH(options->reject, item) ? VC_OK : vc_fail_memory(err);
    case CORRECTIONS:
        return set_corrections(options, value, err);
    case SOURCE:
        VC_TRY(vc_scheme_source(value, &scheme, err));
        break;
    case TARGET:
        VC_TRY(vc_scheme_target(value, VC_SCHEME_IAST, &scheme, err));
        break;
    case ENCODING:
        VC_TRY(vc_decoder_new(value, NULL, &decoder, err));
        vc_decoder_free(decoder);
        break;
    case FILTER:
        VC_TRY(vc_selection_check(which->name, value, err));
        break;
    case STRING:
        break;
    }
    return set_string(options, value, member, err);
}

vc_status vc_options_set(vc_options *options, const char *name, const char *value, vc_error *err) {
    const option *which = NULL;
    for (size_t i = 0; i < VC_COUNT(known) && !which; i++)
        if (strcmp(name, known[i].name) == 0)
            which = &known[i];
    vc_status status = which ? set_value(options, which, value, err)
                             : vc_fail(err, VC_ERR_ARGUMENT, "there is no such option");
    if (status != VC_OK && err) {
        vc_error_prefix(err, "%.60s: ", name);
        vc_error_place(err, err->line, err->column, 0, name);
    }
    return status;
}
