/* main.c - the table of commands, and the way from the arguments to one of them.
 *
 * The program is a user of viccheda.h like any other. It exits with 0 on success, 1 on failure and
 * 2 on wrong usage. */
#include "cli/flags.h"
#include "cli/library.h"
#include "cli/output.h"
#include "server/server.h"

#include <signal.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MANY SIZE_MAX

static const command commands[] = {
    {"segment", "[TEXT]...", 0, MANY,
     "input from to encoding markup title best deep keep-sandhi explain lattice accept reject "
     "compare "
     "lexicon threads",
     "text table jsonl conllu tsv html", NEEDS_LEXICON, run_segment, "split text into words",
     "Undoes sandhi, and splits each line into words. The TEXTs make one line; with no TEXT\n"
     "or FILE, reads standard input. In the format text, - joins the members of a compound,\n"
     "? stands before an unknown word, and tabs part the readings of a line.\n\n"
     "  viccheda segment tacchrutvā\n"
     "  viccheda segment -i gita.txt --format table --to iast"},
    {"correct", "TEXT WORDS...", 2, MANY, "lemmas tags from extends lexicon-required", "text json",
     NEEDS_LIBRARY, run_correct, "say what the words of a text are",
     "Keeps a correction in a lexicon, which is made if need be. TEXT is a line or a part of one;\n"
     "braces in it mark the part that the WORDS cover, and the rest is context. The WORDS must "
     "join\n"
     "back into it. Other lines learn from it.\n\n"
     "  viccheda correct --lexicon mine rājendur rāja-induḥ\n"
     "  viccheda correct --lexicon mine 'mā {te} saṅgo' te --lemmas tvad --tags Case=Gen"},
    {"uncorrect", "ID", 1, 1, "lexicon-required", NULL, NEEDS_LIBRARY, run_uncorrect,
     "remove a correction",
     "Removes a correction, and all that was learned from it. Its ID is in the JSON of segment, "
     "and of\n"
     "lexicon export --corrections."},
    {"join", "[WORD]...", 0, MANY, "input from to spaced join-explain lexicon", "text json",
     NEEDS_LEXICON, run_join, "apply sandhi",
     "Joins the WORDs by sandhi. A hyphen stands after a preverb or a member of a compound,\n"
     "and + at any joint. With no WORD or FILE, joins each line of standard input.\n\n"
     "  viccheda join tat śrutvā\n"
     "  viccheda join --explain rāma + ayanam"},
    {"analyze", "[WORD]...", 0, MANY, "input from to lexicon", "text json", NEEDS_LEXICON,
     run_analyze, "give every reading of a word",
     "Gives every lemma and tag that a WORD can have or, if it is no single word, its best\n"
     "split. With no WORD or FILE, reads a word from each line of standard input.\n\n"
     "  viccheda analyze rāmeṇa"},
    {"inflect", "[LEMMA]...", 0, MANY,
     "input from to grammar parts tense voice gender conjugation all lexicon", "text json",
     NEEDS_LEXICON, run_inflect, "give the paradigm of a lemma",
     "Gives the paradigm of a LEMMA, headword or root of the lexicon or, with --grammar, of any\n"
     "stem. Text has a verb's common tables and names the rest; JSON has them all. With no\n"
     "LEMMA or FILE, reads one from each line of standard input.\n\n"
     "  viccheda inflect gam\n"
     "  viccheda inflect kṛ --tense aorist --voice middle\n"
     "  viccheda inflect saṅgaṇaka --grammar n"},
    {"define", "[WORD]...", 0, MANY, "input from to lexicon", "text json", NEEDS_LEXICON,
     run_define, "look a word up in the dictionaries",
     "Gives the entries for a WORD in every installed dictionary, best match first. The WORD may\n"
     "be inflected, or a compound. With no WORD or FILE, reads one from each line of standard\n"
     "input.\n\n"
     "  viccheda define rāmeṇa\n"
     "  viccheda define --to deva agacchat"},
    {"transliterate", "[TEXT]...", 0, MANY,
     "input from to-required encoding markup lexicon threads", NULL, NEEDS_LEXICON,
     run_transliterate, "write text in another script or scheme",
     "Writes the Sanskrit of a text in another scheme, and leaves the rest as it is. The TEXTs\n"
     "make one line; with no TEXT or FILE, reads standard input.\n\n"
     "  viccheda transliterate --to deva tacchrutvā"},
    {"extract", "", 0, 0, "input from encoding markup lexicon", "text jsonl", NEEDS_LEXICON,
     run_extract, "give the text that an edition reads",
     "Writes the text of a TEI or HTML file without its markup, header, notes and variants.\n"
     "jsonl has each line's number and reference. With no FILE, reads standard input.\n\n"
     "  viccheda extract -i raghuvamsa.xml"},
    {"vocabulary", "[TEXT]...", 0, MANY,
     "input from to encoding markup title order skip-common unknown deep lexicon threads",
     "table tsv html json", NEEDS_LEXICON, run_vocabulary, "list the headwords of a text",
     "Lists the headwords of a text, each with its count, gloss and first reference.\n"
     "With no TEXT or FILE, reads standard input.\n\n"
     "  viccheda vocabulary -i canto.xml --skip-common 300 --format html > words.html\n"
     "  viccheda vocabulary -i canto.xml --unknown --format tsv > new.tsv"},
    {"check", "[FILE]...", 0, MANY, "input", NULL, NEEDS_NOTHING, run_check,
     "replay the derivations in JSON lines",
     "Joins the words of each solution by the rules that it names, and compares the result\n"
     "with its text. Exits with 1 if one fails. With no FILE, reads standard input.\n\n"
     "  viccheda segment -n 5 --format jsonl tacchrutvā | viccheda check"},
    {"eval", "GOLD.tsv | --grammar", 0, 1, "best errors eval-grammar from lexicon threads",
     "text json", NEEDS_LEXICON, run_eval, "score the segmenter or the grammar",
     "Scores the segmenter on a gold file, whose tab-separated columns are the text, its words\n"
     "and, if present, their lemmas and tags.\n\n"
     "  viccheda eval dev.tsv -n 5 --errors 20"},
    {"lexicon import", "NAME --as KIND PATH...", 2, MANY, "as extends no-compile from encoding",
     "text json", NEEDS_LIBRARY, run_lexicon_import, "make a lexicon from a list or a corpus",
     "Makes or replaces the lexicon NAME; mw and corrections add to it. A failed import changes\n"
     "nothing, but corrections that do not join back into their text are only named and left out.\n"
     "A list has a header that names the columns lemma, grammar and gloss.\n\n"
     "  viccheda lexicon import mine --as list words.tsv\n"
     "  viccheda segment --lexicon mine saṅgaṇakena"},
    {"lexicon add", "NAME PATH", 2, 2, "extends from encoding", "text json", NEEDS_LIBRARY,
     run_lexicon_add, "add a list's words to a lexicon",
     "Adds the entries of a list (- is standard input) to the lexicon NAME, all or none."},
    {"lexicon train", "[NAME]", 0, 1, "seed passes without weights", "text json", NEEDS_LIBRARY,
     run_lexicon_train, "fit a lexicon's model to its corpus",
     "Fits the ranking model of the lexicon NAME (default: full) to the corpus imported into it."},
    {"lexicon list", "[NAME]", 0, 1, "", "text json", NEEDS_LIBRARY, run_lexicon_list,
     "describe the lexicons, or one of them",
     "Lists the lexicons. With NAME, describes that one, and the size of each of its automata."},
    {"lexicon export", "NAME", 1, 1, "to corrections", "tsv csv conllu json", NEEDS_LIBRARY,
     run_lexicon_export, "write a lexicon's entries or corrections",
     "Writes the entries of the lexicon NAME as a list that imports again (tsv, csv), or its\n"
     "corrections (tsv, conllu; json also has their ids)."},
    {"lexicon delete", "NAME", 1, 1, "", NULL, NEEDS_LIBRARY, run_lexicon_delete,
     "delete a lexicon", "Deletes the lexicon NAME, unless another extends it."},
    {"text add", "NAME FILE...", 2, MANY, "from encoding markup title deep lexicon threads",
     "text json", NEEDS_LEXICON, run_text_add, "read a work into the index",
     "Makes or replaces the saved text NAME, from plain, TEI or HTML files (- is standard input).\n"
     "A failure changes nothing.\n\n"
     "  viccheda text add raghu raghuvamsa.xml"},
    {"text update", "[NAME]", 0, 1, "lexicon-again threads", "text json", NEEDS_LIBRARY,
     run_text_update, "read saved texts again",
     "Reads the text NAME again or, with no NAME, all whose lexicon or corrections have changed."},
    {"text list", "", 0, 0, "", "text json", NEEDS_LIBRARY, run_text_list, "list the saved texts",
     "Lists the saved texts. One is stale if its lexicon or corrections have changed since."},
    {"text export", "NAME", 1, 1, "", NULL, NEEDS_LIBRARY, run_text_export,
     "write a text as it was saved",
     "Writes the files of the text NAME as they were saved, one after another."},
    {"text delete", "NAME", 1, 1, "", NULL, NEEDS_LIBRARY, run_text_delete, "delete a saved text",
     "Deletes the saved text NAME."},
    {"search", "QUERY", 1, MANY, "in from offset hits count", "text tsv jsonl json", NEEDS_LIBRARY,
     run_search, "find words in the saved texts",
     "Finds words in a row, inside sandhi and compounds too. Each is a headword or lemma,\n"
     "root:ROOT, form:FORM or *, and may have features after it. --from plain ignores\n"
     "diacritics.\n\n"
     "  viccheda search giri Case=Loc\n"
     "  viccheda search root:dṛś VerbForm=Conv --in raghu"},
    {"dictionary import", "NAME PATH", 2, 2, "from encoding", "text json", NEEDS_LIBRARY,
     run_dictionary_import, "install a Cologne or StarDict dictionary",
     "Makes or replaces the dictionary NAME. PATH is a Cologne text file (- is standard input),\n"
     "or any file or the folder of a StarDict dictionary. --from names the scheme of StarDict\n"
     "headwords in Latin letters. A failed import changes nothing.\n\n"
     "  viccheda dictionary import mw mw.txt\n"
     "  viccheda dictionary import apte-hi apte-hi.ifo"},
    {"dictionary list", "", 0, 0, "", "text json", NEEDS_LIBRARY, run_dictionary_list,
     "list the dictionaries", "Lists the installed dictionaries."},
    {"dictionary delete", "NAME", 1, 1, "", NULL, NEEDS_LIBRARY, run_dictionary_delete,
     "delete a dictionary", "Deletes the dictionary NAME."},
    {.name = "serve", .summary = "run the HTTP service and the reader page"},
};
/* The first words of the commands that have two. */
static const char *const groups[] = {"lexicon ", "dictionary ", "text "};
static const command *const commands_end = commands + sizeof commands / sizeof *commands;

/* Lists the commands whose names begin with `prefix`. */
static void print_commands(FILE *stream, const char *prefix) {
    fprintf(stream, "Usage: viccheda %sCOMMAND [OPTION]... [OPERAND]...\n\nCommands:\n", prefix);
    for (const command *each = commands; each < commands_end; each++)
        if (strncmp(each->name, prefix, strlen(prefix)) == 0)
            fprintf(stream, "  %-18s %s\n", each->name + strlen(prefix), each->summary);
    fprintf(stream, "\n'viccheda %sCOMMAND --help' describes one command.\n", prefix);
    if (!*prefix)
        fprintf(stream, "'viccheda --version' gives the release.\n\n"
                        "  viccheda segment tacchrutvā\n");
}

static const command *find_command(const char *prefix, const char *word) {
    size_t length = strlen(prefix);
    for (const command *each = commands; each < commands_end; each++)
        if (strncmp(each->name, prefix, length) == 0 && strcmp(each->name + length, word) == 0)
            return each;
    return NULL;
}

typedef struct {
    char **at; /* ends in NULL; at[0] is the program */
    size_t n;
} argument_list;

/* Takes the first operand out of the list; NULL if there is none. */
static char *take_word(argument_list *list) {
    for (size_t i = 1; i < list->n; i += flag_takes_next(list->at[i]) ? 2 : 1) {
        char *word = list->at[i];
        if (word[0] == '-')
            continue;
        memmove(&list->at[i], &list->at[i + 1], (list->n - i) * sizeof *list->at);
        list->n--;
        return word;
    }
    return NULL;
}

static bool list_holds(const argument_list *list, const char *one, const char *other) {
    for (size_t i = 1; i < list->n; i++)
        if (strcmp(list->at[i], one) == 0 || strcmp(list->at[i], other) == 0)
            return true;
    return false;
}

static int answer_without_command(const argument_list *list, const char *prefix, bool help) {
    if (list_holds(list, "--version", "-V")) {
        printf("viccheda %s\n", vc_version());
        return EXIT_SUCCESS;
    }
    help = help || list_holds(list, "--help", "-h");
    print_commands(help ? stdout : stderr, prefix);
    return help ? EXIT_SUCCESS : EXIT_USAGE;
}

static int run_command(const command *which, const argument_list *list, bool help) {
    invocation call = {.command = which, .help = help};
    int status = invocation_parse(&call, list->at + 1, list->n - 1);
    if (status == EXIT_SUCCESS && call.help) {
        print_command_help(which);
    } else if (status == EXIT_SUCCESS) {
        status = open_needs(&call);
        if (status == EXIT_SUCCESS)
            status = which->run(&call);
    }
    invocation_release(&call);
    return status;
}

static int dispatch(argument_list *list) {
    const char *prefix = "";
    char *word = take_word(list);
    bool help = word && strcmp(word, "help") == 0;
    if (help)
        word = take_word(list);
    for (size_t i = 0; word && i < sizeof groups / sizeof *groups; i++)
        if (strlen(word) + 1 == strlen(groups[i]) && strncmp(word, groups[i], strlen(word)) == 0)
            prefix = groups[i];
    if (*prefix) {
        word = take_word(list);
    }
    if (!word)
        return answer_without_command(list, prefix, help);
    const command *which = find_command(prefix, word);
    if (!which)
        return usage_error(NULL, "there is no command \"%s%s\"", prefix, word);
    if (which->run)
        return run_command(which, list, help);

    /* The service reads its own flags. */
    char help_flag[] = "--help";
    list->at[0] = word;
    return help ? vc_serve_main(2, (char *[]){word, help_flag, NULL})
                : vc_serve_main((int)list->n, list->at);
}

int main(int argc, char **argv) {
    /* A closed pipe or a file at its size limit is then an error of write(), like any other. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    argument_list list = {argv, (size_t)argc};
    return output_finish(dispatch(&list));
}
