/* One kind of module, as its part file describes it. Strings are never NULL; "" means not given. */
#ifndef SPECS_PART_H
#define SPECS_PART_H

#include <stddef.h>

#include "specs/limits.h"
#include "specs/pattern.h"
#include "specs/sampling_terms.h"

enum { PART_MAX_ROWS = 4, PART_MAX_COLUMNS = 40 };

/* A character's place on the glass, counted from 1. Row 0 means that no cell was named. */
struct cell {
    uint8_t row, column;
};

/* A reliability test from the datasheet. */
struct stress_test {
    const char *name; /* "hot-storage" */
    const char *condition;
    const char *method;
    uint32_t hours;   /* until a module is due out of the chamber; 0 if it has no duration */
    uint32_t modules; /* how many the datasheet asks for; 0 if it does not say */
};

/* A value in the part file that the datasheet does not give. */
struct assumption {
    const char *what;  /* "logic current minimum" */
    const char *value; /* "0.1 mA" */
};

struct part {
    const char *name;
    const char *description;
    const char *controller;
    const char *look;
    const char *viewing; /* how the operator is to look at it */
    const char *criteria_name;
    bool criteria_assumed;

    uint8_t rows, columns;
    uint8_t address[PART_MAX_ROWS][PART_MAX_COLUMNS]; /* DDRAM address of each cell, from 0 */
    bool two_line_mode;
    bool supports_4_bit;
    bool has_backlight;
    bool backlight_reversed; /* pin 15 is the cathode */
    const char *duty;        /* "1/16"; "1/32, 1/65" if the datasheet gives two */
    struct limit dot_width_um;
    struct limit response_ms; /* the slower of the glass's rise and fall, in whole ms */

    struct limits limits[QUANTITY_COUNT];
    struct limits drive_mv; /* VDD - V0 */
    struct limit vdd_absolute_mv;
    struct limit backlight_absolute_ua;
    struct limit luminance_test_ua; /* the backlight current at which luminance is specified */

    struct sampling_terms terms;
    enum pattern patterns[PATTERN_COUNT]; /* in the order shown: the standard four, then extras */
    size_t pattern_count;
    const char *serial_pattern; /* a regular expression for the whole serial */
    uint32_t claim_months;      /* 0 if the datasheet sets no claim period */

    const struct stress_test *stress_tests;
    size_t stress_test_count;
    bool stress_rule_assumed; /* the datasheet does not say how to judge them */
    const struct assumption *assumptions;
    size_t assumption_count;
};

/* Fails, saying why, if `pattern` is not a regular expression. */
bool part_check_serial_pattern(const char *pattern, struct error *error);
/* Fails, quoting the part's serial pattern, if `serial` does not match it. */
bool part_check_serial(const struct part *part, const char *serial, struct error *error);
/* Reads "ROW.COLUMN", and refuses a cell that the part does not have. */
bool part_parse_cell(const struct part *part, const char *text, struct cell *cell,
                     struct error *error);

#endif
