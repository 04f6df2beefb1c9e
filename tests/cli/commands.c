/* Each command, as a user types it. */
#include "base/vec.h"
#include "tests/cli/program.h"

TestSuite(usage, .init = program_start, .fini = program_end, .timeout = 120);
TestSuite(commands, .init = program_start, .fini = program_end, .timeout = 120);

static const char *const names[] = {"segment",
                                    "join",
                                    "analyze",
                                    "inflect",
                                    "transliterate",
                                    "check",
                                    "eval",
                                    "lexicon import",
                                    "lexicon add",
                                    "lexicon train",
                                    "lexicon list",
                                    "lexicon export",
                                    "lexicon delete",
                                    "serve",
                                    "define",
                                    "correct",
                                    "uncorrect",
                                    "dictionary import",
                                    "dictionary list",
                                    "dictionary delete",
                                    "extract",
                                    "vocabulary",
                                    "text add",
                                    "text update",
                                    "text list",
                                    "text export",
                                    "text delete",
                                    "search"};

static void expect_flags_documented(const char *help, const char *path) {
    vc_buffer page = scratch_read(path), plain = {0};
    for (const char *byte = page.bytes; *byte; byte++) /* a manual page writes \- */
        vc_buffer_append(&plain, byte, *byte != '\\');
    for (const char *flag = help; (flag = strstr(flag, " --")); flag++) {
        char name[40];
        snprintf(name, sizeof name, "%.*s", (int)strspn(flag + 1, "abcdefghijklmnopqrstuvwxyz-"),
                 flag + 1);
        cr_expect_not_null(strstr(vc_buffer_data(&plain), name), "%s lacks %s", path, name);
    }
    vc_buffer_release(&page);
    vc_buffer_release(&plain);
}

Test(usage, each_command_has_help_whose_flags_the_manual_page_has_too) {
    for (size_t i = 0; i < VC_COUNT(names); i++) {
        char script[80];
        expect_mention("viccheda --help", names[i]);
        snprintf(script, sizeof script, "viccheda %s --help", names[i]);
        expect_mention(script, names[i]);
        expect_flags_documented(printed.bytes, SOURCE_ROOT "/cli/viccheda.1");
    }
    expect_mention("viccheda help lexicon", "import");
    expect_output("viccheda --version", "viccheda " VC_VERSION "\n");
}

Test(usage, wrong_usage_exits_with_2_and_names_the_fault) {
    static const char *const cases[][2] = {
        {"viccheda", "Usage"},
        {"viccheda lexicon", "import"},
        {"viccheda split", "split"},
        {"viccheda segment --fast ca", "--fast"},
        {"viccheda join --deep ca", "--deep"},
        {"viccheda segment --deep=yes ca", "--deep"},
        {"viccheda segment ca --to", "--to"},
        {"viccheda segment --to klingon", "klingon"},
        {"viccheda segment --from klingon", "klingon"},
        {"viccheda segment --to plain ca", "plain"},
        {"viccheda segment --encoding morse", "morse"},
        {"viccheda segment --format csv", "conllu"},
        {"viccheda segment -n 0 ca", "at least 1"},
        {"viccheda segment -n 1001 ca", "1000"},
        {"viccheda segment --threads many ca", "many"},
        {"viccheda segment --accept nonsense ca", "nonsense"},
        {"viccheda transliterate ca", "--to"},
        {"viccheda eval", "GOLD"},
        {"viccheda lexicon import mine words.tsv", "--as"},
        {"viccheda lexicon import mine --as xml words.tsv", "xml"},
        {"viccheda lexicon delete", "NAME"},
        {"viccheda lexicon delete one two", "two"},
    };
    for (size_t i = 0; i < VC_COUNT(cases); i++) {
        expect_failure(cases[i][0], 2, cases[i][1]);
        expect_printed("");
    }
}

Test(usage, flags_may_stand_anywhere_and_take_attached_values) {
    expect_output("viccheda --data other segment tacchrutvā --to=deva -n1", "तत् श्रुत्वा\n");
    expect_output("viccheda segment -- -1 tacchrutvā", "-1 tat śrutvā\n");
}

Test(usage, a_file_name_given_as_text_gets_a_hint) {
    expect_failure("echo ca >a.txt; viccheda segment a.txt", 0, "-i");
}

Test(usage, bash_completes_commands_flags_and_values) {
    setenv("COMPLETION", SOURCE_ROOT "/cli/completion.bash", 1);
    expect_output("bash -c '. \"$COMPLETION\"; for line in seg \"lexicon exp\" \"segment --keep\" "
                  "\"segment --format con\" \"join --to dev\" \"analyze --lexicon bui\" "
                  "unc \"correct --lem\" \"lexicon import a --as cor\"; do "
                  "COMP_WORDS=(\"$PROGRAM\" $line); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); "
                  "_viccheda; echo \"${COMPREPLY[@]}\"; done'",
                  "segment\nexport\n--keep-sandhi\nconllu\ndeva\nbuiltin\n"
                  "uncorrect\n--lemmas\ncorrections\n");
}

Test(commands, dictionaries_are_imported_listed_used_and_deleted) {
    expect_mention("viccheda define agni", "no dictionary is installed");
    expect_mention("viccheda dictionary import mine - <'" SOURCE_ROOT
                   "/tests/dictionaries/made-up.txt'",
                   "entries: 10\n");
    expect_holds(&complained, "reading entries");
    expect_mention("viccheda dictionary list", "mine  cologne  10");
    expect_output("printf 'rājñā\\nnadī\\n' | viccheda define",
                  "rājā  [mine]\n  rājā m. One who wears the crown.\n\nnadī is in no dictionary\n");
    expect_output("viccheda dictionary delete mine", "");
    expect_failure("viccheda dictionary delete mine", 1, "no dictionary named mine");
    expect_failure("viccheda dictionary import mine", 2, "dictionary import");
}

Test(commands, segment_reads_operands_files_or_standard_input) {
    expect_output("viccheda segment rāmo \"'pi\"", "rāmaḥ api\n");
    expect_output("printf 'tacchrutvā\\r\\n\\nnāsti' | viccheda segment",
                  "tat śrutvā\n\nna asti\n");
    expect_output("echo nāsti >a; echo तच्छ्रुत्वा >b; echo ca | viccheda segment -i a -i - -i b",
                  "na asti\nca\nतत् श्रुत्वा\n");
    expect_output("viccheda segment", "");
    expect_failure("viccheda segment --lexicon absent ca", 1, "absent");
}

Test(commands, segment_reads_utf16_and_legacy_encodings) {
    expect_output("echo tacchrutvā | iconv -f utf-8 -t utf-16 | viccheda segment", "tat śrutvā\n");
    expect_output("printf '\\306\\332\\327\\350\\302\\333\\n' | viccheda segment --encoding iscii",
                  "न अस्ति\n");
}

Test(commands, the_word_commands_answer_operands_or_lines) {
    expect_output("viccheda join tat śrutvā", "tacchrutvā\n");
    expect_output("printf 'na asti\\r\\n\\nca iti' | viccheda join", "nāsti\n\nceti\n");
    expect_output("viccheda join --spaced tat + śrutvā", "tac chrutvā\n");
    expect_mention("viccheda join --explain iti api", "6.1.77 iko yaṇaci");
    expect_mention("viccheda join --format json na asti", "\"nāsti\"");
    expect_mention("viccheda analyze gajena", "tṛtīyā");
    expect_mention("printf 'ca\\n\\ngajena\\n' | viccheda analyze --format json", "\"gaja\"");
    expect_mention("viccheda inflect gaja", "gajānām");
    expect_mention("viccheda inflect saṅgaṇaka --grammar n", "saṅgaṇakāni");
    expect_output("viccheda transliterate --to deva tacchrutvā", "तच्छ्रुत्वा\n");
}

Test(commands, the_word_commands_refuse_what_is_not_utf8) {
    const char *const commands[] = {"join", "analyze", "inflect"};
    for (size_t i = 0; i < VC_COUNT(commands); i++) {
        char script[80];
        snprintf(script, sizeof script, "printf 'r\\377ma\\n' | viccheda %s", commands[i]);
        expect_failure(script, 1, "line 1");
        expect_printed("");
    }
}

Test(commands, a_word_that_fails_does_not_stop_the_rest) {
    expect_failure("printf 'ṭhuṅghi\\ngaja\\n' | viccheda inflect", 1, "line 1");
    expect_holds(&printed, "gajānām");
}

Test(commands, check_accepts_what_segment_writes_and_no_changed_word) {
    expect_output("viccheda segment -n 2 --format jsonl tacchrutvā nāsti >a; viccheda check a",
                  "ok: 2 solutions in 1 line\n");
    expect_failure("{ cat a; sed 's/\"śrutvā\"/\"smṛtvā\"/' a; } | viccheda check", 1, "line 2");
    expect_failure("echo '{' | viccheda check", 1, "line 1");
}

Test(commands, eval_scores_a_gold_file) {
    expect_mention("printf 'tacchrutvā\\ttat śrutvā\\nnāsti\\tnāsti ca\\n' >gold.tsv;"
                   "viccheda eval gold.tsv --errors 1",
                   "exact=50.00");
    expect_holds(&printed, "nāsti ca");
    expect_failure("viccheda eval absent.tsv", 1, "absent.tsv");
}

Test(commands, a_lexicon_is_imported_used_added_to_exported_and_deleted) {
    expect_status("printf 'lemma\\tgrammar\\tgloss\\nṭhuṅghi\\tm\\twidget\\n' >a.tsv;"
                  "viccheda lexicon import mine --as list a.tsv",
                  0);
    expect_output("viccheda segment --lexicon mine ṭhuṅghināpi", "ṭhuṅghinā api\n");
    expect_status("printf 'lemma,grammar\\nphaṭhuka,n\\n' | viccheda lexicon add mine -", 0);
    expect_mention("viccheda lexicon export mine --format csv", "ṭhuṅghi,m,widget");
    expect_holds(&printed, "phaṭhuka,n");
    expect_mention("viccheda lexicon list", "mine");
    expect_mention("viccheda lexicon list mine", "shared nodes");
    expect_mention("viccheda lexicon list --format json", "\"builtin\"");
    expect_failure("printf 'lemma,grammar\\nx1,q\\n' >bad.csv; viccheda lexicon add mine bad.csv",
                   1, "bad.csv");
    cr_expect_neq(run("viccheda lexicon train mine"), 0);
    expect_holds(&complained, "no sentences");
    expect_failure("viccheda lexicon delete builtin", 1, "builtin");
    expect_output("viccheda lexicon delete mine", "");
    expect_failure("viccheda lexicon export mine", 1, "mine");
}
