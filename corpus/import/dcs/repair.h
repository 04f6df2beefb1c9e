/* repair.h - tests each sentence of a treebank against its text, and mends those that it can. */
#ifndef VC_CORPUS_IMPORT_DCS_REPAIR_H
#define VC_CORPUS_IMPORT_DCS_REPAIR_H

#include "base/progress.h"
#include "corpus/import/dcs/treebank.h"

/* Sets each sentence's state, the readings of the tokens that it repairs, and each reading's
 * n_joined. */
vc_status vc_treebank_repair(vc_treebank *bank, const vc_progress *progress, vc_error *err);

#endif
