/* What a plan lets through. Quality is a fraction defective, from 0 to 1. */
#ifndef INSPECT_RISK_H
#define INSPECT_RISK_H

#include "inspect/plan.h"

enum distribution { DISTRIBUTION_HYPERGEOMETRIC, DISTRIBUTION_BINOMIAL, DISTRIBUTION_POISSON };

struct risk {
    enum distribution distribution;
    double acceptance_at_aql; /* a probability */
    double limiting_quality;  /* the quality accepted 10 % of the time */
    double aoql;
};

struct oc_point {
    double quality;
    double acceptance;
};

const char *distribution_name(enum distribution distribution);

/* A `lot_size` of 0 means unknown. */
struct risk risk_of_plan(const struct plan *plan, uint32_t lot_size);
/* Fills up to `capacity` points, from perfect quality to where acceptance has become rare, and
 * returns how many. */
size_t risk_oc_curve(const struct plan *plan, uint32_t lot_size, struct oc_point *points,
                     size_t capacity);

#endif
