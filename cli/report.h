/* report.h - the library's JSON reports, laid out for a person. */
#ifndef VC_CLI_REPORT_H
#define VC_CLI_REPORT_H

#include "viccheda.h"

/* Prints the members of a JSON object as "name: value", and its lists of objects as tables.
 * False if memory ran out. */
bool print_report(const vc_buffer *json);

#endif
