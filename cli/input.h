/* input.h - the passages of a command's operands, files or standard input, in that order.
 *
 * Memory is a block and the longest line, whatever the size of the input. One thread at a time may
 * read; any may interrupt. */
#ifndef VC_CLI_INPUT_H
#define VC_CLI_INPUT_H

#include "cli/command.h"

typedef struct input input;

typedef struct {
    const char *name;     /* lives as long as the invocation */
    size_t done, n_bytes; /* of a regular file; else n_bytes is 0 */
} input_position;

vc_status input_open(const invocation *call, input **out, vc_error *err);
void input_close(input *source);

/* Gives up to `capacity` passages of one file, which are the caller's even on failure; none at the
 * end. It waits only while it has none, so a line that is typed is answered at once. */
vc_status input_read(input *source, vc_passage **passages, size_t capacity, size_t *n_passages,
                     vc_error *err);
input_position input_where(const input *source);

/* Ends the input, even if another thread is waiting for it. */
void input_interrupt(input *source);

/* What messages call a path, where "-" is standard input. */
const char *input_name(const char *path);
/* The operands parted by spaces, with `end` after them; the caller frees it. NULL: no memory. */
char *join_operands(const invocation *call, const char *end);

#endif
