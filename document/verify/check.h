/* check.h - checking that the words in a line of JSON output join back into that line's text. */
#ifndef VC_DOCUMENT_VERIFY_CHECK_H
#define VC_DOCUMENT_VERIFY_CHECK_H

#include "viccheda.h"

/* VC_ERR_INPUT names the first solution that does not. *n_solutions, unless NULL, gets the number
 * of solutions that passed. */
vc_status vc_check_json_line(const char *json, size_t n_bytes, size_t *n_solutions, vc_error *err);

#endif
