#include "document/write/write.h"

void vc_write_handout(const vc_job *job) {
    (void)job;
}
