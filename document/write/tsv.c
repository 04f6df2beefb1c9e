#include "document/write/write.h"

void vc_write_tsv(const vc_job *job) {
    (void)job;
}
