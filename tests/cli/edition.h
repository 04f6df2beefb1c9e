/* edition.h - starts a test with a small edition in a.xml, and a malformed one in bad.xml. */
#ifndef VC_TESTS_CLI_EDITION_H
#define VC_TESTS_CLI_EDITION_H

#include "tests/cli/program.h"

static inline void start_with_edition(void) {
    program_start();
    expect_status("printf '<TEI>\\n<p>ca</l></TEI>\\n' >bad.xml; cat >a.xml <<END\n"
                  "<TEI><teiHeader><title>Forest</title></teiHeader><text><body>\n"
                  "<lg xml:id='V_1'><l>rāmo vanaṃ gacchati<note>gajaḥ</note></l></lg>\n"
                  "<lg xml:id='V_2'><l>sītā vane vasati</l></lg>\n"
                  "</body></text></TEI>\nEND",
                  0);
}

#endif
