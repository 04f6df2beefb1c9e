/* library.h - opening the library for one command.
 *
 * A command maps its lexicon's images, which starts faster than reading them. If a mapped image is
 * overwritten meanwhile, the command stops with an error: it neither crashes nor prints words that
 * came from the changed bytes. The library's notices and progress go to standard error. */
#ifndef VC_CLI_LIBRARY_H
#define VC_CLI_LIBRARY_H

#include "cli/command.h"

/* Opens what the command needs, and gives an exit status. */
int open_needs(invocation *call);

#endif
