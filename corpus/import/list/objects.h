/* objects.h - reads a list in JSON, each of whose objects is a row. */
#ifndef VC_CORPUS_IMPORT_LIST_OBJECTS_H
#define VC_CORPUS_IMPORT_LIST_OBJECTS_H

#include "corpus/import/list/fields.h"

/* As vc_list_rows. */
vc_status vc_list_objects(const char *text, size_t n_bytes, const vc_list_visitor *visitor,
                          vc_error *err);

#endif
