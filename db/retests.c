#include "db/retests.h"

#include <string.h>

#include "db/sql.h"

static const char *const stress_status_names[] = {"in progress", "due", "passed", "failed"};

bool db_retest_insert(struct db *db, const struct retest *retest, struct error *error)
{
    return sql_run(db, "INSERT INTO retests VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                   SQL(sql_int(retest->inspection_id), sql_id(retest->lot_id),
                       sql_id(retest->first_inspection_id), sql_id(retest->previous_inspection_id),
                       sql_text(return_source_name(retest->source)), sql_text(retest->rma),
                       sql_text(retest->complaint), sql_int(retest->runs),
                       sql_int(retest->failed_runs), sql_text(conclusion_name(retest->conclusion)),
                       sql_text(claim_status_name(retest->claim.status)),
                       sql_text(retest->claim.until.text), sql_int(retest->escape)),
                   error);
}

bool db_retest_load(struct db *db, struct arena *arena, int64_t inspection_id,
                    struct retest *retest, struct error *error)
{
    *retest = (struct retest){.inspection_id = inspection_id};
    struct rows rows =
        sql_query(db,
                  "SELECT lot_id, first_inspection_id, previous_inspection_id, source, rma,"
                  " complaint, runs, failed_runs, conclusion, claim, claim_until,"
                  " escaped AND NOT EXISTS (SELECT 1 FROM voids WHERE inspection_id = ?1)"
                  " FROM retests WHERE inspection_id = ?1",
                  SQL(sql_int(inspection_id)));
    if (sql_expect(&rows, "a re-test")) {
        retest->lot_id = sql_take_int(&rows);
        retest->first_inspection_id = sql_take_int(&rows);
        retest->previous_inspection_id = sql_take_int(&rows);
        return_source_parse(sql_take_word(&rows), &retest->source, &rows.problem);
        retest->rma = sql_take_text(&rows, arena);
        retest->complaint = sql_take_text(&rows, arena);
        retest->runs = sql_take_count(&rows);
        retest->failed_runs = sql_take_count(&rows);
        conclusion_parse(sql_take_word(&rows), &retest->conclusion, &rows.problem);
        claim_status_parse(sql_take_word(&rows), &retest->claim.status, &rows.problem);
        retest->claim.until = sql_take_date(&rows);
        retest->escape = sql_take_bool(&rows);
    }
    return sql_done(&rows, error);
}

bool db_retest_list(struct db *db, struct arena *arena, const struct retest_filter *filter,
                    struct id_list *list, struct error *error)
{
    const char *sql = arena_printf(
        arena,
        "SELECT i.id FROM retests r CROSS JOIN valid_inspections i ON i.id = r.inspection_id"
        " CROSS JOIN units u ON u.id = i.unit_id WHERE %s AND ?2 IN (0, u.supplier_id)"
        " AND i.recorded_at >= ?3 AND (?4 = '' OR date(i.recorded_at) <= ?4) ORDER BY 1",
        filter->lot_id != 0 ? "r.lot_id = ?1" : "true");
    return sql_ids(db, arena, sql,
                   SQL(sql_int(filter->lot_id), sql_int(filter->supplier_id),
                       sql_text(filter->from.text), sql_text(filter->to.text)),
                   list, error);
}

const char *stress_status_name(enum stress_status status)
{
    return stress_status_names[status];
}

enum stress_status stress_sample_status(const struct stress_sample *sample, struct timestamp now)
{
    if (sample->result_id != 0) {
        return sample->verdict.passed ? STRESS_PASSED : STRESS_FAILED;
    }
    return strcmp(now.text, sample->due_at.text) >= 0 ? STRESS_DUE : STRESS_IN_PROGRESS;
}

bool db_stress_enrol(struct db *db, int64_t baseline_id, const struct stress_test *test,
                     struct error *error)
{
    return sql_run(db, "INSERT INTO stress_samples VALUES (?, ?, ?, ?)",
                   SQL(sql_int(baseline_id), sql_text(test->name), sql_text(test->condition),
                       sql_int(test->hours)),
                   error);
}

bool db_stress_finish(struct db *db, int64_t baseline_id, int64_t result_id,
                      const struct stress_verdict *verdict, struct error *error)
{
    return sql_run(db, "INSERT INTO stress_results VALUES (?, ?, ?, ?)",
                   SQL(sql_int(result_id), sql_int(baseline_id), sql_int(verdict->passed),
                       sql_text(verdict->why)),
                   error);
}

static void take_sample(struct rows *rows, struct arena *arena, void *item)
{
    struct stress_sample *sample = item;
    sample->baseline_id = sql_take_int(rows);
    sample->unit_id = sql_take_int(rows);
    sample->serial = sql_take_text(rows, arena);
    sample->lot = sql_take_text(rows, arena);
    sample->part = sql_take_text(rows, arena);
    sample->supplier = sql_take_text(rows, arena);
    sample->test = sql_take_text(rows, arena);
    sample->condition = sql_take_text(rows, arena);
    sample->enrolled_at = sql_take_time(rows);
    sample->due_at = sql_take_time(rows);
    sample->result_id = sql_take_int(rows);
    sample->finished_at = sql_take_time(rows);
    sample->verdict.passed = sql_take_bool(rows);
    sample->verdict.why = sql_take_text(rows, arena);
    sample->early =
        sample->result_id != 0 && strcmp(sample->finished_at.text, sample->due_at.text) < 0;
}

bool db_stress_list(struct db *db, struct arena *arena, int64_t unit_id,
                    const struct stress_sample **samples, size_t *count, struct error *error)
{
    const char *sql = arena_printf(
        arena,
        "SELECT b.id, b.unit_id, u.serial, l.name, p.part, s.name, t.test, t.condition,"
        " b.recorded_at, strftime('%%Y-%%m-%%dT%%H:%%M:%%SZ', b.recorded_at, t.hours || ' hours'),"
        " a.id, a.recorded_at, r.passed, r.why FROM %s"
        " JOIN units u ON u.id = b.unit_id JOIN specs p ON p.id = u.spec_id"
        " JOIN suppliers s ON s.id = u.supplier_id LEFT JOIN lots l ON l.id = u.lot_id"
        " LEFT JOIN stress_results r ON r.baseline_inspection_id = b.id"
        "  AND NOT EXISTS (SELECT 1 FROM voids WHERE inspection_id = r.inspection_id)"
        " LEFT JOIN inspections a ON a.id = r.inspection_id"
        " WHERE t.baseline_inspection_id = b.id AND %s ORDER BY 1",
        unit_id != 0 ? "valid_inspections b CROSS JOIN stress_samples t"
                     : "stress_samples t CROSS JOIN valid_inspections b",
        unit_id != 0 ? "b.unit_id = ?1" : "?1 = 0");
    struct rows rows = sql_query(db, sql, SQL(sql_int(unit_id)));
    *samples = sql_collect(&rows, arena, sizeof **samples, take_sample, count);
    return sql_done(&rows, error);
}
