/* options.h - the default options. The public functions accept NULL for their options, and put the
 * defaults in its place before they call a lower layer. */
#ifndef VC_API_OPTIONS_H
#define VC_API_OPTIONS_H

#include "base/options.h"

/* `options`, or the defaults if it is NULL. */
const vc_options *vc_options_or_defaults(const vc_options *options);

#endif
