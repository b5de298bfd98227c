/* What the parts of a lot report share while it is built. For reports/lot_*.c only. */
#ifndef REPORTS_LOT_DRAFT_H
#define REPORTS_LOT_DRAFT_H

#include "reports/delivery.h"
#include "reports/failures.h"
#include "reports/lot_report.h"
#include "specs/spec.h"

struct lot_draft {
    struct db *db;
    struct arena *arena;
    struct lot lot;
    const struct part *part;
    struct table *units, *measurements, *defects, *fixtures;
    struct pareto *pareto;

    /* These leave voided inspections out. */
    int64_t reduced, overdue, uncalibrated;
    uint32_t assumed_defectives[CLASS_COUNT]; /* counted only for breaking assumed limits */
};

extern const struct column lot_unit_columns[], lot_measurement_columns[], lot_defect_columns[],
    lot_fixture_columns[];

/* Fills the draft's tables and counts from the lot's inspections. */
bool lot_draft_add_units(struct lot_draft *draft, struct error *error);

/* The report's source is the draft. */
void lot_page_compose(struct page *page, const struct report *report);

#endif
