/* viccheda.h - the Sanskrit segmenter's library. The manual is docs/library.md.
 *
 * All text is UTF-8. A call that can fail returns a vc_status and, if `err` is not NULL, says there
 * what failed and where. Every *_free and *_close accepts NULL.
 * Threads may share a library, a lexicon and options that no one is setting. A reader, a worker and
 * a buffer belong to one thread at a time.
 * Structs that the library hands out may grow at their end, so reach them only by their pointers.
 */
#ifndef VICCHEDA_H
#define VICCHEDA_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define VC_API __attribute__((visibility("default")))

VC_API const char *vc_version(void);

/* ---- Errors ---- */

typedef enum {
    VC_OK = 0,
    VC_ERR_ARGUMENT = 1,  /* an option or a name is not valid */
    VC_ERR_INPUT = 2,     /* a text, list or corpus file is not valid */
    VC_ERR_FORMAT = 3,    /* a store or an image is damaged */
    VC_ERR_VERSION = 4,   /* a store comes from a newer release */
    VC_ERR_IO = 5,        /* the system refused */
    VC_ERR_MEMORY = 6,    /* memory ran out */
    VC_ERR_NOT_FOUND = 7, /* no such lexicon, dictionary, entry or lemma */
    VC_ERR_CONFLICT = 8,  /* the lexicon is a base, is held by a writer, or fails a condition */
    VC_ERR_READ_ONLY = 9, /* the built-in lexicon cannot change */
    VC_ERR_LIMIT = 10     /* past a stated limit */
} vc_status;

typedef struct {
    vc_status status;
    size_t line, column, byte; /* each counts from 1; 0 where it does not apply */
    char field[64];            /* the option, column or field at fault, or "" */
    char message[512];         /* whole in itself: it names the cause and the place */
} vc_error;

/* ---- Buffers: what the library writes is appended to one ---- */

typedef struct vc_buffer vc_buffer;

VC_API vc_buffer *vc_buffer_new(void); /* NULL if memory ran out */
VC_API void vc_buffer_free(vc_buffer *buffer);
VC_API const char *
vc_buffer_data(const vc_buffer *buffer); /* ends in NUL; lives until it changes */
VC_API size_t vc_buffer_size(const vc_buffer *buffer);
VC_API void vc_buffer_clear(vc_buffer *buffer);

/* ---- Options: named values. Wherever options are taken, NULL means the defaults ---- */

typedef struct vc_options vc_options;
typedef void vc_progress_fn(void *context, const char *stage, size_t done, size_t total);
typedef void vc_notice_fn(void *context, const char *message);

VC_API vc_options *vc_options_new(void); /* NULL if memory ran out */
VC_API void vc_options_free(vc_options *options);
/* Copies `value`. Switches take "true" or "false"; "accept" and "reject" add to a list. */
VC_API vc_status vc_options_set(vc_options *options, const char *name, const char *value,
                                vc_error *err);
/* Long calls report here, on the calling thread. `total` is 0 when it is not known. */
VC_API void vc_options_set_progress(vc_options *options, vc_progress_fn *report, void *context);
/* For vc_library_open_with: hears of an image that is being compiled again, or cannot be saved.
 * For vc_join in the format "text": hears the notice about the scheme. For segmenting: hears of an
 * id in "accept" or "reject" that fits nothing. */
VC_API void vc_options_set_notice(vc_options *options, vc_notice_fn *notify, void *context);

/* ---- Bounding the work of a thread ---- */

/* `n_bytes` is memory that the library is about to take, or if negative has freed; it is 0 when the
 * library only asks whether to go on, which it does many times a millisecond. */
typedef bool vc_monitor_fn(void *context, ptrdiff_t n_bytes);

/* From now on the library's calls on this thread report to `monitor`; NULL ends that. If it gives
 * false, the call stops and fails with VC_ERR_MEMORY. Opening a lexicon is not reported. */
VC_API void vc_monitor_thread(vc_monitor_fn *monitor, void *context);

/* ---- Lexicons ---- */

typedef struct vc_library vc_library; /* a folder of named lexicons */
typedef struct vc_lexicon vc_lexicon; /* one of them, as it was when opened */

/* A NULL folder means $VICCHEDA_DATA, else $XDG_DATA_HOME/viccheda. It need not exist. */
VC_API vc_status vc_library_open(const char *folder, vc_library **out, vc_error *err);
/* The same, and keeps the options' "map-images" and callbacks for all its later calls. */
VC_API vc_status vc_library_open_with(const char *folder, const vc_options *options,
                                      vc_library **out, vc_error *err);
VC_API void vc_library_close(vc_library *library); /* after its lexicons are closed */

/* A NULL name means the default. Cheap when the lexicon has not changed since it was last opened.
 */
VC_API vc_status vc_lexicon_open(vc_library *library, const char *name, vc_lexicon **out,
                                 vc_error *err);
VC_API void vc_lexicon_close(vc_lexicon *lexicon);
VC_API const char *vc_lexicon_name(const vc_lexicon *lexicon);
/* Under "map-images": VC_ERR_CONFLICT if an image of the lexicon has been overwritten in place. */
VC_API vc_status vc_lexicon_verify(const vc_lexicon *lexicon, vc_error *err);

/* Each change is all or nothing, and is durable and live when the call returns. `report`, if not
 * NULL, gets a JSON object that says what was done. `kind` is "dcs", "mw", "list" or
 * "corrections". With the option "bad-rows", the report of a list that is refused for its rows
 * names each of them. */
VC_API vc_status vc_library_import(vc_library *library, const char *name, const char *kind,
                                   const char *const *paths, size_t n_paths,
                                   const vc_options *options, vc_buffer *report, vc_error *err);
/* Makes or replaces a lexicon from a list in memory (TSV, CSV or JSON); or adds the list to it. */
VC_API vc_status vc_library_put(vc_library *library, const char *name, const char *list,
                                size_t n_bytes, const vc_options *options, vc_buffer *report,
                                vc_error *err);
VC_API vc_status vc_library_add(vc_library *library, const char *name, const char *list,
                                size_t n_bytes, const vc_options *options, vc_buffer *report,
                                vc_error *err);
/* Puts the one row of a list in the place of an entry, which keeps its id. */
VC_API vc_status vc_library_replace(vc_library *library, const char *name, long long entry_id,
                                    const char *list, size_t n_bytes, const vc_options *options,
                                    vc_buffer *report, vc_error *err);
VC_API vc_status vc_library_remove(vc_library *library, const char *name, long long entry_id,
                                   vc_error *err);
VC_API vc_status vc_library_train(vc_library *library, const char *name, const vc_options *options,
                                  vc_buffer *report, vc_error *err);
VC_API vc_status vc_library_delete(vc_library *library, const char *name, vc_error *err);
/* As vc_library_remove and vc_library_delete, under "if-revision" and "unless-revision". The report
 * of a removal has the lexicon's "name" and new "revision". */
VC_API vc_status vc_library_remove_if(vc_library *library, const char *name, long long entry_id,
                                      const vc_options *options, vc_buffer *report, vc_error *err);
VC_API vc_status vc_library_delete_if(vc_library *library, const char *name,
                                      const vc_options *options, vc_error *err);

/* JSON about one lexicon, or all if `name` is NULL. Format "text" lays it, and reports, out. */
VC_API vc_status vc_library_describe(vc_library *library, const char *name,
                                     const vc_options *options, vc_buffer *out, vc_error *err);
/* Its own entries: a page of a search as JSON, or all of them as a list that imports again. */
VC_API vc_status vc_library_entries(vc_library *library, const char *name,
                                    const vc_options *options, vc_buffer *out, vc_error *err);

/* ---- Corrections. Changes to them are like the changes above ---- */

/* Adds corrections in memory (TSV, CoNLL-U or JSON), and makes the lexicon if need be. The report
 * names those whose words do not join back into their text; if there are no others, that is
 * VC_ERR_INPUT. */
VC_API vc_status vc_library_correct(vc_library *library, const char *name, const char *corrections,
                                    size_t n_bytes, const vc_options *options, vc_buffer *report,
                                    vc_error *err);
/* Its own corrections: a page of a search as JSON, or all of them in the format "tsv" or "conllu".
 */
VC_API vc_status vc_library_corrections(vc_library *library, const char *name,
                                        const vc_options *options, vc_buffer *out, vc_error *err);
VC_API vc_status vc_library_remove_correction(vc_library *library, const char *name, long long id,
                                              const vc_options *options, vc_buffer *report,
                                              vc_error *err);

/* ---- Reading: bytes in any encoding become passages with a scheme ---- */

typedef struct vc_reader vc_reader;
typedef struct vc_passage vc_passage; /* a line, or the lines that a broken word holds together */

/* Borrows `lexicon`, which may be NULL, and `options`. `name` is for error messages. */
VC_API vc_status vc_reader_new(const vc_lexicon *lexicon, const vc_options *options,
                               const char *name, vc_reader **out, vc_error *err);
VC_API void vc_reader_free(vc_reader *reader);
/* Numbers one of several documents, from 1, so that their sentences' ids in CoNLL-U differ. */
VC_API void vc_reader_set_document(vc_reader *reader, size_t number);
/* Feeding no bytes, and not `last`, says that more is at hand. The reader may then hold a line back
 * until its verse's label has come. */
VC_API vc_status vc_reader_feed(vc_reader *reader, const void *bytes, size_t n_bytes, bool last,
                                vc_error *err);
/* *out is NULL when more must be fed, or all is read. Else it is the caller's to free. */
VC_API vc_status vc_reader_next(vc_reader *reader, vc_passage **out, vc_error *err);
/* The next notice for the user about the scheme or the encoding, or NULL. Each is given once. */
VC_API const char *vc_reader_notice(vc_reader *reader);
VC_API void vc_passage_free(vc_passage *passage);
/* Appends what a passage reads, without its markup, as "text" or as JSON lines with their
 * references. */
VC_API vc_status vc_extract(const vc_options *options, const vc_passage *passage, vc_buffer *out,
                            vc_error *err);

/* ---- Segmenting ---- */

typedef struct vc_worker vc_worker; /* one thread's working memory, and its last result */

typedef enum { VC_SEGMENT_WORD, VC_SEGMENT_UNKNOWN, VC_SEGMENT_OTHER } vc_segment_kind;
typedef enum { VC_JOINT_WORD, VC_JOINT_COMPOUND, VC_JOINT_END } vc_joint;

typedef struct {
    const char *lemma, *pos, *feats, *label, *gloss;
    const char *headword;   /* as dictionaries list it: asmad for the lemma mad */
    const char *root;       /* as grammars cite it; or "" */
    const char *derivation; /* for a person: "pra + √cud, causative, past participle"; or "" */
    double probability;     /* of this analysis, given the word and its context */
} vc_analysis;

typedef struct {
    vc_segment_kind kind;
    vc_joint joint; /* towards the next segment */
    const char *form;
    size_t start, end; /* code points of the line */
    size_t n_analyses;
    bool corrected; /* a correction decided it */
    bool learned;   /* under the option "compare": corrections made elsewhere have changed it */
} vc_segment;

typedef struct {
    double probability;
    size_t n_segments;
} vc_solution;

typedef struct {
    size_t number; /* from 1 */
    const char *text, *scheme;
    size_t n_solutions;
    const char *notice; /* for the user, about the scheme, the encoding or a choice; or NULL */
    const char *ref;    /* by which its document cites it; or "" */
} vc_line;

VC_API vc_worker *vc_worker_new(void); /* NULL if memory ran out */
VC_API void vc_worker_free(vc_worker *worker);

/* Each replaces the worker's result, and appends it to `out`, if not NULL, in the chosen format. */
VC_API vc_status vc_segment_passage(vc_worker *worker, const vc_lexicon *lexicon,
                                    const vc_options *options, const vc_passage *passage,
                                    vc_buffer *out, vc_error *err);
VC_API vc_status vc_segment_text(vc_worker *worker, const vc_lexicon *lexicon,
                                 const vc_options *options, const char *text, size_t n_bytes,
                                 vc_buffer *out, vc_error *err);

/* The result, which lives until the worker's next call. Each gives NULL past the last one. */
VC_API const vc_line *vc_worker_line(const vc_worker *worker, size_t index);
VC_API const vc_solution *vc_line_solution(const vc_line *line, size_t index);
VC_API const vc_segment *vc_solution_segment(const vc_solution *solution, size_t index);
VC_API const vc_analysis *vc_segment_analysis(const vc_segment *segment, size_t index);

/* ---- Whole documents. They are read on as many threads as the option "threads" says ---- */

/* Appends the headwords of some files ("-" is standard input), or of a document in memory. */
VC_API vc_status vc_vocabulary_of_files(const vc_lexicon *lexicon, const vc_options *options,
                                        const char *const *paths, size_t n_paths, vc_buffer *out,
                                        vc_error *err);
VC_API vc_status vc_vocabulary(const vc_lexicon *lexicon, const vc_options *options,
                               const char *document, size_t n_bytes, vc_buffer *out, vc_error *err);

/* ---- Saved texts. Each change is all or nothing, and `report` may be NULL ---- */

/* Make or replace a text in the lexicon's library: from files, or from a document in memory. */
VC_API vc_status vc_text_add(const vc_lexicon *lexicon, const char *name, const char *const *paths,
                             size_t n_paths, const vc_options *options, vc_buffer *report,
                             vc_error *err);
VC_API vc_status vc_text_put(const vc_lexicon *lexicon, const char *name, const char *document,
                             size_t n_bytes, const vc_options *options, vc_buffer *report,
                             vc_error *err);
/* Reads a text again, or with a NULL name all that are stale. A NULL lexicon means each one's own.
 */
VC_API vc_status vc_text_update(vc_library *library, const char *name, const vc_lexicon *lexicon,
                                const vc_options *options, vc_buffer *report, vc_error *err);
VC_API vc_status vc_text_delete(vc_library *library, const char *name, const vc_options *options,
                                vc_error *err);
/* JSON about all the texts; about one, with a page of its lines; and its files as they were saved.
 */
VC_API vc_status vc_text_list(vc_library *library, const vc_options *options, vc_buffer *out,
                              vc_error *err);
VC_API vc_status vc_text_lines(vc_library *library, const char *name, const vc_options *options,
                               vc_buffer *out, vc_error *err);
VC_API vc_status vc_text_source(vc_library *library, const char *name, const vc_options *options,
                                vc_buffer *out, vc_error *err);
/* Appends a page of a query's hits: a line for each, or in the format "json" one object with their
 * counts. */
VC_API vc_status vc_search(vc_library *library, const vc_options *options, const char *query,
                           vc_buffer *out, vc_error *err);

/* ---- Words. Each appends text for a person or, by default, one JSON object and a newline ---- */

/* `words` are parted by white space, hyphens or plus signs. `lexicon`, if not NULL, tells what
 * their spelling does not: a final r, a dual, missing diacritics, and how a compound is spelled. */
VC_API vc_status vc_join(const vc_lexicon *lexicon, const vc_options *options, const char *words,
                         vc_buffer *out, vc_error *err);
/* The sūtras that rules of sandhi cite, each with its words in the scheme "to" and its meaning. */
VC_API vc_status vc_sutras(const vc_options *options, vc_buffer *out, vc_error *err);
VC_API vc_status vc_analyze(const vc_lexicon *lexicon, const vc_options *options, const char *word,
                            vc_buffer *out, vc_error *err);
VC_API vc_status vc_inflect(const vc_lexicon *lexicon, const vc_options *options, const char *lemma,
                            vc_buffer *out, vc_error *err);
/* Appends the passage in the scheme "to", with the line ending that it had. */
VC_API vc_status vc_transliterate(const vc_options *options, const vc_passage *passage,
                                  vc_buffer *out, vc_error *err);

/* ---- Dictionaries. Each report or answer is JSON, or in the format "text" for a person ---- */

/* Makes or replaces a dictionary, all or nothing. `path` is a Cologne text file, or any file or the
 * folder of a StarDict dictionary. `report` may be NULL. */
VC_API vc_status vc_dictionary_import(vc_library *library, const char *name, const char *path,
                                      const vc_options *options, vc_buffer *report, vc_error *err);
VC_API vc_status vc_dictionary_list(vc_library *library, const vc_options *options, vc_buffer *out,
                                    vc_error *err);
VC_API vc_status vc_dictionary_delete(vc_library *library, const char *name, vc_error *err);
/* The entries for a word, which may be inflected, in the dictionaries that the lexicon's library
 * has now. Finding none is no failure. */
VC_API vc_status vc_define(const vc_lexicon *lexicon, const vc_options *options, const char *word,
                           vc_buffer *out, vc_error *err);

/* ---- Checking ---- */

/* Replays each solution in one JSON line, or in the service's {"lines": [...]}. VC_ERR_INPUT names
 * the first that does not give the text. */
VC_API vc_status vc_check(const char *json, size_t n_bytes, size_t *n_solutions, vc_error *err);
/* Scores the segmenter on a gold file, or with a NULL path the grammar on the lexicon's corpus. */
VC_API vc_status vc_evaluate(const vc_lexicon *lexicon, const vc_options *options,
                             const char *gold_path, vc_buffer *out, vc_error *err);

#ifdef __cplusplus
}
#endif

#endif
