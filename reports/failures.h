/* What was wrong with a module, whichever test found it; and how often across many modules. */
#ifndef REPORTS_FAILURES_H
#define REPORTS_FAILURES_H

#include "db/inspections.h"
#include "reports/readings.h"

/* Strings are "" where there is nothing to say. */
struct failure {
    const char *kind; /* "electrical", "pattern" or "cosmetic" */
    const char *code; /* the step, pattern or defect */
    const char *symptom;
    enum verdict verdict; /* VERDICT_OK for a cosmetic defect within its allowance */
    const char *measurement, *criterion, *explanation, *note;
    struct cell cell;
    enum assumption_role assumption;
};

struct failures {
    const struct failure *items;
    size_t count;
};

struct failures failures_of(struct arena *arena, const struct inspection *inspection);
/* Whether an assumed limit decides each of those that have the verdict. */
bool failures_all_assumed(const struct failures *failures, enum verdict verdict);
/* The explanations of those that reject the module, as one text. */
const char *failures_in_words(struct arena *arena, const struct failures *failures);

/* Counts modules by defect. A failed pattern goes by its symptom, if the operator gave one. */
struct pareto;

extern const struct column pareto_columns[];

struct pareto *pareto_new(struct arena *arena);
void pareto_add_module(struct pareto *pareto, const struct failures *failures);
/* Adds a row for each defect, most frequent first. */
void pareto_fill(struct pareto *pareto, struct table *table);

#endif
