/* stardict.h - reads a dictionary in StarDict's format.
 *
 * Numbers are big-endian. The .idx repeats a headword, NUL, an offset into the .dict (32 bits, or
 * 64 if the .ifo says so) and a size (32 bits). The .syn repeats a word, NUL and the number of an
 * item of the .idx (32 bits). An entry is a row of fields, each of a type that is one letter. A
 * field of a lower-case type ends in NUL, and one of an upper-case type begins with its size (32
 * bits). Each begins with its type, unless the .ifo has a sametypesequence; the last field then has
 * neither NUL nor size. */
#ifndef VC_LIBRARY_DICTIONARIES_STARDICT_H
#define VC_LIBRARY_DICTIONARIES_STARDICT_H

#include "base/options.h"
#include "library/dictionaries/sink.h"

/* Takes the options "from", for headwords in Latin letters, and progress. The entries are read in
 * the order of their offsets, so the .dict is never unpacked as a whole. */
vc_status vc_stardict_read(const char *path, const vc_options *options,
                           const vc_dictionary_sink *sink, vc_dictionary_summary *summary,
                           vc_error *err);

#endif
