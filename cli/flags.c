/* flags.c - one table of flags, from which both the parser and the help are made.
 *
 * Most flags are the library's options under the same name, so the library checks their values.
 * Flags and operands may come in any order, and "--" ends the flags. */
#define _GNU_SOURCE /* for sched_getaffinity */
#include "cli/flags.h"

#include "cli/output.h"
#include <sched.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef enum {
    OPTION,     /* the library's option of this name */
    OPTION_OFF, /* no-NAME: that option is false */
    PAGE,       /* an option too, which asks for a part of the hits */
    OFFSET,     /* an option too, from which all the hits are written */
    INPUT,
    DATA,
    LEXICON,
    KIND,
    FORMAT,
    TARGET,
    THREADS,
    EVAL_GRAMMAR,
    CORRECTIONS,
    LEMMAS,
    TAGS,
    HELP
} flag_effect;

typedef struct {
    const char *name;
    const char *value; /* what the help calls it; NULL for a switch */
    char letter;
    flag_effect effect;
    const char *help;
    const char *key; /* how commands list it, where two flags have one name */
} flag;

enum { MAX_DEFAULT_THREADS = 64, HELP_COLUMN = 24 };

static const flag flags[] = {
    {"input", "FILE", 'i', INPUT, "read FILE (- is standard input); may be repeated", NULL},
    {"from", "SCHEME", 'f', OPTION, "the scheme of the input (default: detected)", NULL},
    {"to", "SCHEME", 't', TARGET, "the scheme of the output (default: that of the input)", NULL},
    {"to", "SCHEME", 't', TARGET, "the scheme of the output (required)", "to-required"},
    {"encoding", "NAME", 0, OPTION, "a legacy encoding, such as iscii (default: UTF-8 or -16)",
     NULL},
    {"markup", "KIND", 0, OPTION, "tei, html or none (default: told by the content)", NULL},
    {"title", "TITLE", 0, OPTION, "its title (default: the document's own)", NULL},
    {"order", "ORDER", 0, OPTION, "frequency (the default) or appearance", NULL},
    {"skip-common", "N", 0, OPTION, "leave out the N commonest words of the language", NULL},
    {"unknown", NULL, 0, OPTION, "only the unknown words; as tsv, a word list to fill in", NULL},
    {"in", "NAMES", 0, OPTION, "search only these texts, parted by commas", NULL},
    {"offset", "N", 0, OFFSET, "skip the first N hits", NULL},
    {"hits", "N", 'n', PAGE, "give N hits (default: 50 as text, and all as tsv or jsonl)", NULL},
    {"count", NULL, 0, PAGE, "give only the number of hits in each text", NULL},
    {"lexicon", "NAME", 'l', LEXICON,
     "read with this lexicon (default: the one that it was read with)", "lexicon-again"},
    {"format", "FORMAT", 0, FORMAT, NULL, NULL},
    {"best", "N", 'n', OPTION, "give the N likeliest readings (default 1, at most 1000)", NULL},
    {"deep", NULL, 0, OPTION, "open lexicalised compounds and preverbs too", NULL},
    {"keep-sandhi", NULL, 0, OPTION, "text: mark the cuts in the text as it was typed", NULL},
    {"explain", NULL, 0, OPTION, "text, table: show each joint's rule and sūtra", NULL},
    {"explain", NULL, 0, OPTION, "text: add each joint's sūtras and its optional results",
     "join-explain"},
    {"spaced", NULL, 0, OPTION, "text: keep the spaces that printed editions have", NULL},
    {"lattice", NULL, 0, OPTION, "jsonl: add the candidate words, with their ids", NULL},
    {"accept", "ID", 0, OPTION, "keep only readings with this candidate; may be repeated", NULL},
    {"reject", "ID", 0, OPTION, "keep only readings without it; may be repeated", NULL},
    {"compare", NULL, 0, OPTION, "mark the words that corrections made elsewhere have changed",
     NULL},
    {"lemmas", "LIST", 0, LEMMAS, "a lemma or _ for each word, parted by spaces", NULL},
    {"tags", "LIST", 0, TAGS, "the same with tags, such as Case=Acc or ADV", NULL},
    {"corrections", NULL, 0, CORRECTIONS, "write its corrections, and not its entries", NULL},
    {"lexicon", "NAME", 'l', LEXICON, "the lexicon that keeps the corrections (required)",
     "lexicon-required"},
    {"grammar", "G", 0, OPTION, "inflect LEMMA as m, f, n, adj, 1P, 4Ā, 10U and so on", NULL},
    {"parts", "P", 0, OPTION, "with these principal parts, as in a word list", NULL},
    {"tense", "NAMES", 0, OPTION, "only these tenses or moods: present,aorist or laṭ,luṅ", NULL},
    {"voice", "NAMES", 0, OPTION, "only these of active, middle, passive", NULL},
    {"gender", "NAMES", 0, OPTION, "only these of masculine, feminine, neuter", NULL},
    {"conjugation", "NAMES", 0, OPTION, "only these of primary, causative, desiderative, intensive",
     NULL},
    {"all", NULL, 0, OPTION, "print every table, and rare roots beside common ones", NULL},
    {"grammar", NULL, 0, EVAL_GRAMMAR, "score the generated forms against the lexicon's corpus",
     "eval-grammar"},
    {"errors", "N", 0, OPTION, "show the first N mistakes", NULL},
    {"as", "KIND", 0, KIND, "dcs (a corpus), mw (Monier-Williams), list or corrections", NULL},
    {"extends", "NAME", 0, OPTION, "the lexicon that a new one adds to (default: the default)",
     NULL},
    {"no-compile", NULL, 0, OPTION_OFF, "leave the image to the next command that needs it", NULL},
    {"seed", "N", 0, OPTION, "seed the order of training", NULL},
    {"passes", "N", 0, OPTION, "go over the corpus N times", NULL},
    {"without", "GROUPS", 0, OPTION, "leave out these groups of features, parted by commas", NULL},
    {"weights", "FILE", 0, OPTION, "train the model that ships, and write it to FILE", NULL},
    {"lexicon", "NAME", 'l', LEXICON, "use this lexicon (default: full if it exists, else builtin)",
     NULL},
    {"threads", "N", 'j', THREADS, "use N threads (default: one for each core)", NULL},
    {"data", "DIR", 0, DATA, "where lexicons live (default: $VICCHEDA_DATA)", NULL},
    {"help", NULL, 'h', HELP, "show this help", NULL},
};
static const flag *const flags_end = flags + sizeof flags / sizeof *flags;

int usage_error(const command *which, const char *format, ...) {
    char message[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    complain("%s", message);
    fprintf(stderr, "Try 'viccheda %s%s--help'.\n", which ? which->name : "", which ? " " : "");
    return EXIT_USAGE;
}

static bool list_has(const char *list, const char *word) {
    while (*list) {
        size_t length = strcspn(list, " ");
        if (length == strlen(word) && memcmp(list, word, length) == 0)
            return true;
        list += length + (list[length] == ' ');
    }
    return false;
}

static bool command_has(const command *which, const flag *candidate) {
    if (candidate->effect == DATA || candidate->effect == HELP)
        return true;
    if (candidate->effect == FORMAT)
        return which->formats != NULL;
    return list_has(which->flags, candidate->key ? candidate->key : candidate->name);
}

/* The flag that `argument` names, among those of `which`, or among all if that is NULL.
 * *attached is the value in "--name=value" or "-n5", or NULL. */
static const flag *find_flag(const command *which, const char *argument, const char **attached) {
    bool is_long = argument[1] == '-';
    size_t length = is_long ? strcspn(argument + 2, "=") : 0;
    if (is_long)
        *attached = argument[2 + length] ? argument + 3 + length : NULL;
    else
        *attached = argument[2] ? argument + 2 : NULL;
    for (const flag *each = flags; each < flags_end; each++) {
        bool named =
            is_long ? strlen(each->name) == length && memcmp(each->name, argument + 2, length) == 0
                    : each->letter == argument[1];
        if (named && (!which || command_has(which, each)))
            return each;
    }
    return NULL;
}

static bool is_flag(const char *argument) {
    return argument[0] == '-' && argument[1];
}

bool flag_takes_next(const char *argument) {
    const char *attached = NULL;
    const flag *found = is_flag(argument) ? find_flag(NULL, argument, &attached) : NULL;
    return found && found->value && !attached;
}

static int set_option(const invocation *call, const char *name, const char *value) {
    vc_error err;
    if (vc_options_set(call->options, name, value, &err) == VC_OK)
        return EXIT_SUCCESS;
    if (err.status == VC_ERR_MEMORY)
        return report_error(NULL, &err);
    return usage_error(call->command, "--%s", err.message); /* which begins with the name */
}

static int apply(invocation *call, const flag *given, const char *value) {
    switch (given->effect) {
    case OPTION:
        return set_option(call, given->name, value ? value : "true");
    case PAGE:
        call->is_paged = true;
        return set_option(call, given->name, value ? value : "true");
    case OFFSET:
        call->offset = value ? strtoull(value, NULL, 10) : 0;
        return set_option(call, given->name, value); /* which checks it */
    case OPTION_OFF:
        return set_option(call, given->name + strlen("no-"), "false");
    case INPUT:
        call->inputs[call->n_inputs++] = value;
        break;
    case DATA:
        call->data = value;
        break;
    case LEXICON:
        call->lexicon = value;
        break;
    case KIND:
        call->kind = value;
        break;
    case FORMAT:
        call->format = value;
        break;
    case TARGET:
        call->to = value;
        return set_option(call, given->name, value);
    case THREADS:
        call->n_threads = value ? strtoul(value, NULL, 10) : 0;
        return set_option(call, given->name, value);
    case EVAL_GRAMMAR:
        call->eval_grammar = true;
        break;
    case CORRECTIONS:
        call->corrections = true;
        break;
    case LEMMAS:
        call->lemmas = value;
        break;
    case TAGS:
        call->tags = value;
        break;
    case HELP:
        call->help = true;
        break;
    }
    return EXIT_SUCCESS;
}

static int parse_arguments(invocation *call, char *const *arguments, size_t n_arguments) {
    const command *which = call->command;
    bool flags_ended = false;
    for (size_t i = 0; i < n_arguments && !call->help; i++) {
        const char *argument = arguments[i], *value = NULL;
        if (flags_ended || !is_flag(argument)) {
            call->operands[call->n_operands++] = argument;
            continue;
        }
        if (strcmp(argument, "--") == 0) {
            flags_ended = true;
            continue;
        }
        const flag *given = find_flag(which, argument, &value);
        if (!given)
            return usage_error(which, "%s has no option %s", which->name, argument);
        if (value && !given->value)
            return usage_error(which, "--%s takes no value", given->name);
        if (given->value && !value && i + 1 < n_arguments)
            value = arguments[++i];
        if (given->value && (!value || !*value))
            return usage_error(which, "--%s needs a value: %s", given->name, given->value);
        int status = apply(call, given, value);
        if (status != EXIT_SUCCESS)
            return status;
    }
    return EXIT_SUCCESS;
}

static size_t count_cores(void) {
    long n_cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        n_cores = CPU_COUNT(&allowed);
#endif
    return n_cores < 1 ? 1 : n_cores > MAX_DEFAULT_THREADS ? MAX_DEFAULT_THREADS : (size_t)n_cores;
}

static int settle_threads(invocation *call) {
    if (call->n_threads)
        return EXIT_SUCCESS;
    char number[24];
    call->n_threads = count_cores();
    snprintf(number, sizeof number, "%zu", call->n_threads);
    return set_option(call, "threads", number);
}

static int settle_format(invocation *call) {
    const char *formats = call->command->formats;
    if (!formats)
        return EXIT_SUCCESS;
    char first[16];
    snprintf(first, sizeof first, "%.*s", (int)strcspn(formats, " "), formats);
    const char *format = call->format ? call->format : first;
    bool is_json = strcmp(format, "json") == 0 || strcmp(format, "jsonl") == 0;
    bool has_json = list_has(formats, "json") || list_has(formats, "jsonl");
    if (is_json ? !has_json : !list_has(formats, format))
        return usage_error(call->command, "--format: expected one of %s; not \"%s\"", formats,
                           format);
    return set_option(call, "format", format);
}

static int count_operands(const invocation *call) {
    const command *which = call->command;
    if (call->n_operands < which->min_operands)
        return usage_error(which, "%s needs %s", which->name, which->operands);
    if (call->n_operands > which->max_operands)
        return usage_error(which, "%s does not expect \"%s\"", which->name,
                           call->operands[which->max_operands]);
    return EXIT_SUCCESS;
}

int invocation_parse(invocation *call, char *const *arguments, size_t n_arguments) {
    call->options = vc_options_new();
    call->operands = calloc(n_arguments + 1, sizeof *call->operands);
    call->inputs = calloc(n_arguments + 1, sizeof *call->inputs);
    if (!call->options || !call->operands || !call->inputs)
        return report_no_memory();
    int status = parse_arguments(call, arguments, n_arguments);
    if (status != EXIT_SUCCESS || call->help)
        return status;
    status = count_operands(call);
    if (status == EXIT_SUCCESS)
        status = settle_format(call);
    if (status == EXIT_SUCCESS)
        status = settle_threads(call);
    if (status == EXIT_SUCCESS && output_wants_color())
        status = set_option(call, "color", "true");
    return status;
}

void invocation_release(invocation *call) {
    vc_lexicon_close(call->open_lexicon);
    vc_library_close(call->library);
    vc_options_free(call->options);
    free(call->operands);
    free(call->inputs);
}

static void print_flag_help(const command *which, const flag *each) {
    int width = each->letter ? printf("  -%c, ", each->letter) : printf("      ");
    width += printf("--%s %s", each->name, each->value ? each->value : "");
    printf("%*s", width < HELP_COLUMN ? HELP_COLUMN - width : 1, "");
    if (each->effect == FORMAT)
        printf("one of: %s (default: the first)\n", which->formats);
    else
        printf("%s\n", each->help);
}

void print_command_help(const command *which) {
    printf("Usage: viccheda %s [OPTION]... %s\n\n%s\n\nOptions:\n", which->name, which->operands,
           which->details);
    for (const flag *each = flags; each < flags_end; each++)
        if (command_has(which, each))
            print_flag_help(which, each);
    if (list_has(which->flags, "from"))
        printf("\nSchemes: iast iso deva slp1 hk itrans velthuis wx baraha bengali gujarati oriya\n"
               "telugu kannada malayalam grantha sharada tamil, and for input plain (no "
               "diacritics).\n");
}
