/* notice.h - telling the library's user of what is no error, but should not happen in silence. */
#ifndef VC_LIBRARY_NOTICE_H
#define VC_LIBRARY_NOTICE_H

#include "base/error.h"
#include "base/progress.h"

/* Formats one line for a person, and gives it to the listener, if there is one. */
void vc_notify(const vc_listener *listener, const char *format, ...) VC_PRINTF(2, 3);

#endif
