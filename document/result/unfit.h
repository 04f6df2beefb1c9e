/* unfit.h - tells the user of an accepted or rejected id that fits nothing, or of choices that
 * leave a line with no reading. */
#ifndef VC_DOCUMENT_RESULT_UNFIT_H
#define VC_DOCUMENT_RESULT_UNFIT_H

#include "document/result/job.h"

/* `place` is NULL if each id fits, but they contradict each other. The line gets a notice. Only
 * JSON can show a line that has no reading, so in the other formats that is VC_ERR_ARGUMENT
 * instead. */
vc_status vc_report_unfit(vc_job *job, size_t piece, const vc_place *place, bool has_reading,
                          vc_error *err);

#endif
