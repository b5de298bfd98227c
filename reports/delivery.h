/* A lot and its result as one row, in whichever report lists it. */
#ifndef REPORTS_DELIVERY_H
#define REPORTS_DELIVERY_H

#include "db/lots.h"
#include "reports/table.h"

/* "pending", "accepted", "rejected" or "cancelled". An open lot's is not final. */
const char *lot_verdict_word(const struct lot *lot);
/* "major", "minor", "both" or "". */
const char *classes_word(bool major, bool minor);
/* Units in all of the lot's samples, which begin at position 1. */
uint32_t lot_sample_size(const struct lot *lot);

// clang-format off
#define CLASS_COLUMNS(class, Class)                                                                \
    {class "_aql", Class " AQL", COLUMN_DECIMAL, 0},                                               \
    {class "_severity", Class " severity", COLUMN_WORD, 0},                                        \
    {class "_plan_type", Class " plan", COLUMN_WORD, 0},                                           \
    {class "_stage", Class " stage", COLUMN_WHOLE, 0},                                             \
    {class "_n", Class " n", COLUMN_WHOLE, 0},                                                     \
    {class "_ac", Class " Ac", COLUMN_WHOLE, 0},                                                   \
    {class "_re", Class " Re", COLUMN_WHOLE, 0},                                                   \
    {class "_inspected", Class " inspected", COLUMN_WHOLE, 0},                                     \
    {class "_defectives", Class " defectives", COLUMN_WHOLE, 0},                                   \
    {class "_decision", Class " decision", COLUMN_WORD, 0}
#define BOTH_CLASS_COLUMNS CLASS_COLUMNS("major", "Major"), CLASS_COLUMNS("minor", "Minor")
// clang-format on

/* Fills BOTH_CLASS_COLUMNS, lot, part, lot_size, received_on, status, verdict, closed_by and
 * closed_at. */
void table_put_delivery(struct table *table, const struct lot *lot);

#endif
