/* The questions that only reports ask. Each reads through an index. */
#ifndef DB_REPORT_QUERIES_H
#define DB_REPORT_QUERIES_H

#include "db/db.h"
#include "specs/limits.h"

/* Whether an earlier lot, since cancelled, had the same name. */
bool db_report_name_is_reused(struct db *db, int64_t lot_id, bool *reused, struct error *error);
/* The names of the lots that resubmit this one, as a list in one text; without cancelled ones. */
bool db_report_resubmitted_as(struct db *db, struct arena *arena, int64_t lot_id,
                              const char **names, struct error *error);
/* Every lot that resubmits another, oldest first. */
bool db_report_resubmissions(struct db *db, struct arena *arena, struct id_list *lots,
                             struct error *error);

/* The supplier's lots in the order received, within those days; an empty one is an open end. */
bool db_report_deliveries(struct db *db, struct arena *arena, int64_t supplier_id,
                          struct date first, struct date last, struct id_list *lots,
                          struct error *error);
bool db_report_unit_uid(struct db *db, struct arena *arena, int64_t unit_id, const char **uid,
                        struct error *error);

/* A lot's inspections that count, at positions 1 to `n`. */
struct sample {
    int64_t lot_id;
    uint32_t n;
};

bool db_report_sample_units(struct db *db, struct arena *arena, const struct sample *sample,
                            int64_t *unit_count, struct id_list *defective, struct error *error);
bool db_report_sample_readings(struct db *db, struct arena *arena, const struct sample *sample,
                               enum quantity quantity, const struct reading **readings,
                               size_t *count, struct error *error);

#endif
