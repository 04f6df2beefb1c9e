/* output.h - standard output, and messages on standard error.
 *
 * A reader that has gone away (`| head`) is no failure: the command stops, and says nothing.
 * Any other refused write, as on a full disk, is one. */
#ifndef VC_CLI_OUTPUT_H
#define VC_CLI_OUTPUT_H

#include "viccheda.h"

/* From now on, output is refused once an image of this lexicon, which may be NULL, is overwritten.
 */
void output_depends_on(const vc_lexicon *lexicon);
/* Writes and flushes. False if the command should stop; output_finish says why. */
bool output_write(const vc_buffer *buffer);
/* Flushes what printf has left, and gives `status`, or failure if any output was lost. */
int output_finish(int status);
bool output_wants_color(void);

/* "viccheda: ", the message and a newline. */
void complain(const char *format, ...) __attribute__((format(printf, 1, 2)));
/* These say what failed, and give the exit status for it. `place` may be NULL. */
int report_error(const char *place, const vc_error *err);
int report_no_memory(void);

/* Fills `err` with "cannot ACTION PATH: " and the text of errno, and gives its status. */
vc_status system_error(vc_error *err, const char *action, const char *path);
vc_status memory_error(vc_error *err);
/* A vc_notice_fn that complains. */
void complain_of(void *unused, const char *notice);

#endif
