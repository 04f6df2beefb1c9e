/* cologne.h - reads a text file of the Cologne Digital Sanskrit Dictionaries.
 *
 * A record runs from a line `<L>ID<pc>PAGE<k1>HEADWORD<k2>…` to `<LEND>`. The headword is SLP1, and
 * the lines between are the body (cologne_markup.h). Text between records is passed over. */
#ifndef VC_LIBRARY_DICTIONARIES_COLOGNE_H
#define VC_LIBRARY_DICTIONARIES_COLOGNE_H

#include "base/options.h"
#include "library/dictionaries/sink.h"

/* Takes the options "encoding" and progress. It holds one entry in memory at a time. */
vc_status vc_cologne_read(const char *path, const vc_options *options,
                          const vc_dictionary_sink *sink, vc_dictionary_summary *summary,
                          vc_error *err);

#endif
