/* command.h - a parsed command line, and the commands that act on one.
 *
 * A command returns its exit status, and has by then said on standard error what went wrong. */
#ifndef VC_CLI_COMMAND_H
#define VC_CLI_COMMAND_H

#include "viccheda.h"

enum { EXIT_USAGE = 2 };

typedef struct command command;

typedef struct {
    const command *command;
    vc_options *options; /* the flags that the library knows */
    const char **operands, **inputs;
    size_t n_operands, n_inputs;
    const char *data, *lexicon, *kind, *format, *to; /* NULL when not given */
    size_t n_threads, offset;
    bool help, eval_grammar, corrections, is_paged;
    const char *lemmas, *tags; /* correct */

    vc_library *library; /* opened for the commands that ask for them */
    vc_lexicon *open_lexicon;
} invocation;

typedef enum { NEEDS_NOTHING, NEEDS_LIBRARY, NEEDS_LEXICON } command_needs;

struct command {
    const char *name;     /* one word or two */
    const char *operands; /* as the usage line shows them */
    size_t min_operands, max_operands;
    const char *flags;   /* keys of the flag table, parted by spaces */
    const char *formats; /* parted by spaces, the default first */
    command_needs needs;
    int (*run)(const invocation *call);
    const char *summary, *details;
};

int run_segment(const invocation *call);
int run_transliterate(const invocation *call);
int run_extract(const invocation *call);
int run_vocabulary(const invocation *call);

int run_join(const invocation *call);
int run_analyze(const invocation *call);
int run_inflect(const invocation *call);
int run_define(const invocation *call);
int run_check(const invocation *call);
int run_eval(const invocation *call);

int run_correct(const invocation *call);
int run_uncorrect(const invocation *call);

int run_lexicon_import(const invocation *call);
int run_lexicon_add(const invocation *call);
int run_lexicon_train(const invocation *call);
int run_lexicon_list(const invocation *call);
int run_lexicon_export(const invocation *call);
int run_lexicon_delete(const invocation *call);

int run_text_add(const invocation *call);
int run_text_update(const invocation *call);
int run_text_list(const invocation *call);
int run_text_export(const invocation *call);
int run_text_delete(const invocation *call);
int run_search(const invocation *call);

int run_dictionary_import(const invocation *call);
int run_dictionary_list(const invocation *call);
int run_dictionary_delete(const invocation *call);

#endif
