#include "db/report_queries.h"

#include "db/reading_columns.h"
#include "db/sql.h"

#define IN_SAMPLE "i.lot_id = ?1 AND i.position BETWEEN 1 AND ?2"

bool db_report_name_is_reused(struct db *db, int64_t lot_id, bool *reused, struct error *error)
{
    int64_t earlier = 0;
    const bool asked = sql_scalar(db,
                                  "SELECT count(*) FROM lots l CROSS JOIN lots e"
                                  " WHERE l.id = ? AND e.name_key = l.name_key AND e.id < l.id",
                                  SQL(sql_int(lot_id)), &earlier, error);
    *reused = earlier > 0;
    return asked;
}

bool db_report_resubmitted_as(struct db *db, struct arena *arena, int64_t lot_id,
                              const char **names, struct error *error)
{
    struct rows rows = sql_query(db,
                                 "SELECT group_concat(l.name, ', ') FROM lots l"
                                 " LEFT JOIN closures c ON c.lot_id = l.id"
                                 " WHERE l.original_lot_id = ? AND c.verdict IS NOT 'cancelled'",
                                 SQL(sql_int(lot_id)));
    *names = sql_next(&rows) ? sql_take_text(&rows, arena) : "";
    return sql_done(&rows, error);
}

bool db_report_resubmissions(struct db *db, struct arena *arena, struct id_list *lots,
                             struct error *error)
{
    return sql_ids(db, arena, "SELECT id FROM lots WHERE original_lot_id > 0 ORDER BY +id", NULL,
                   lots, error);
}

bool db_report_deliveries(struct db *db, struct arena *arena, int64_t supplier_id,
                          struct date first, struct date last, struct id_list *lots,
                          struct error *error)
{
    return sql_ids(db, arena,
                   "SELECT id FROM lots WHERE supplier_id = ?"
                   " AND received_on BETWEEN ? AND ? || '~' ORDER BY received_on, id",
                   SQL(sql_int(supplier_id), sql_text(first.text), sql_text(last.text)), lots,
                   error);
}

bool db_report_unit_uid(struct db *db, struct arena *arena, int64_t unit_id, const char **uid,
                        struct error *error)
{
    struct rows rows = sql_query(db, "SELECT uid FROM units WHERE id = ?", SQL(sql_int(unit_id)));
    *uid = sql_expect(&rows, "a module") ? sql_take_text(&rows, arena) : "";
    return sql_done(&rows, error);
}

bool db_report_sample_units(struct db *db, struct arena *arena, const struct sample *sample,
                            int64_t *unit_count, struct id_list *defective, struct error *error)
{
    const struct sql_value *key = SQL(sql_int(sample->lot_id), sql_int(sample->n));
    return sql_scalar(db, "SELECT count(*) FROM valid_inspections i WHERE " IN_SAMPLE, key,
                      unit_count, error) &&
           sql_ids(db, arena,
                   "SELECT id FROM valid_inspections i WHERE verdict <> 'ok' AND " IN_SAMPLE, key,
                   defective, error);
}

static void take_reading(struct rows *rows, struct arena *arena, void *item)
{
    (void)arena;
    sql_take_reading(rows, item);
}

bool db_report_sample_readings(struct db *db, struct arena *arena, const struct sample *sample,
                               enum quantity quantity, const struct reading **readings,
                               size_t *count, struct error *error)
{
    struct rows rows = sql_query(
        db,
        "SELECT " READING_COLUMNS " FROM valid_inspections i"
        " CROSS JOIN readings r ON r.inspection_id = i.id WHERE quantity = ?3 AND " IN_SAMPLE,
        SQL(sql_int(sample->lot_id), sql_int(sample->n), sql_text(quantity_name(quantity))));
    *readings = sql_collect(&rows, arena, sizeof **readings, take_reading, count);
    return sql_done(&rows, error);
}
