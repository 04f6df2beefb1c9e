/* analyzer.h - read before each test file by clang-tidy, and by no build.
 *
 * Every assertion of Criterion asks whether the option `full_stats` is on. The static analyzer
 * cannot know, so it follows both answers each time, and spends its budget of paths on Criterion's
 * reporting. This tells it that the option is off. */
#ifndef VC_TESTS_SUPPORT_ANALYZER_H
#define VC_TESTS_SUPPORT_ANALYZER_H

#include <criterion/options.h>

#define criterion_options ((struct criterion_options){0})

#endif
