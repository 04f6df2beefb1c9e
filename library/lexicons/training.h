/* training.h - training a stored lexicon's model on the corpus that was imported into it. */
#ifndef VC_LIBRARY_LEXICONS_TRAINING_H
#define VC_LIBRARY_LEXICONS_TRAINING_H

#include "base/options.h"
#include "library/lexicons/catalog.h"

/* All or nothing. `report` may be NULL. */
vc_status vc_train_lexicon(vc_catalog *catalog, const char *name, const vc_options *options,
                           vc_buffer *report, vc_error *err);

#endif
