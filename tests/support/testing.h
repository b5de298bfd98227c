/* cmocka, and the helpers that most tests want. */
#ifndef TESTS_SUPPORT_TESTING_H
#define TESTS_SUPPORT_TESTING_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "support/arena.h"
#include "support/error.h"

/* Fails the test. Unlike cmocka's own checks, analysers know that it does not return. */
_Noreturn void testing_fail(const char *file, int line, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* Checks that a call succeeded, and shows its error if not. */
#define assert_ok(call, error)                                                                     \
    ((call) ? (void)0 : testing_fail(__FILE__, __LINE__, "%s: %s", #call, (error)->message))

#define assert_contains(text, wanted) testing_contains(__FILE__, __LINE__, text, wanted)
void testing_contains(const char *file, int line, const char *text, const char *wanted);

/* Makes an empty folder that goes, with all in it, when the arena is freed. */
const char *testing_folder(struct arena *arena);
/* Writes a file and returns its path. */
const char *testing_write(struct arena *arena, const char *folder, const char *name,
                          const char *text);
const char *testing_read(struct arena *arena, const char *path);

#endif
