/* Exact decimals, held as integers in thousandths: mm as um, mA as uA, V as mV. */
#ifndef SUPPORT_DECIMAL_H
#define SUPPORT_DECIMAL_H

#include <stdint.h>

#include "support/error.h"

/* Reads "0.15", "0,15", ".15" or, if `unit` is "mm", "0.15 mm" as 150. `unit` may be NULL.
 * Refuses, calling it `what`, a value that is empty, malformed, too large or finer than a
 * thousandth. Nothing is rounded. */
bool decimal_parse_signed(const char *what, const char *text, const char *unit,
                          int32_t *thousandths, struct error *error);
/* The same, and refuses a negative value. */
bool decimal_parse(const char *what, const char *text, const char *unit, int32_t *thousandths,
                   struct error *error);

/* Reads a whole number of plain digits from `least` to `most`. */
bool decimal_parse_whole(const char *what, const char *text, uint32_t least, uint32_t most,
                         uint32_t *value, struct error *error);

struct decimal_text {
    char text[32];
};

/* Formats thousandths exactly, with at least `least_places` (0 to 3) after the point. The result
 * lives until the end of the statement: printf("%s", decimal_format(150, 2).text). */
struct decimal_text decimal_format(int64_t thousandths, unsigned least_places);

#endif
