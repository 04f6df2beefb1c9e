/* sources.h - finds the files of a corpus in a folder or an archive, and reads them one by one. */
#ifndef VC_CORPUS_IMPORT_DCS_SOURCES_H
#define VC_CORPUS_IMPORT_DCS_SOURCES_H

#include "base/error.h"
#include "base/file.h"
#include "base/progress.h"

typedef enum { VC_FILE_CONLLU, VC_FILE_DICTIONARY } vc_corpus_file;

/* `file` lives only during the call. */
typedef vc_status vc_corpus_file_fn(void *context, vc_corpus_file kind, const vc_file *file,
                                    vc_error *err);

/* In a folder or a tar archive, visits each *.conllu and dictionary.csv at any depth, except hidden
 * ones. If a folder has CoNLL-U under a subfolder named files, as the DCS does, any other CoNLL-U
 * in it is skipped. A path that is neither is read as CoNLL-U, which may be compressed. */
vc_status vc_corpus_files(const char *path, const vc_progress *progress, vc_corpus_file_fn *visit,
                          void *context, vc_error *err);

#endif
