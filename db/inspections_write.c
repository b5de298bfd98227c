#include "db/inspections.h"

#include "db/reading_columns.h"

static bool insert_electrical(struct db *db, int64_t id, const struct electrical_result *result,
                              struct error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < result->step_count; i++) {
        const struct step_result *step = &result->steps[i];
        ok = sql_run(db, "INSERT INTO steps VALUES (?, ?, ?, ?, ?)",
                     SQL(sql_int(id), sql_int((int64_t)i + 1), sql_text(step->name),
                         sql_text(outcome_name(step->outcome)), sql_text(step->detail)),
                     error);
    }
    for (size_t i = 0; ok && i < QUANTITY_FIXTURE_COUNT; i++) {
        const struct reading *reading = &result->readings[i];
        ok = !reading->taken ||
             sql_run(db,
                     "INSERT INTO readings (inspection_id, " READING_COLUMNS
                     ") VALUES (?, " READING_SLOTS ")",
                     SQL(sql_int(id), READING_VALUES((enum quantity)i, reading)), error);
    }
    return ok;
}

static bool insert_patterns(struct db *db, int64_t id, const struct findings *findings,
                            struct error *error)
{
    bool ok = true;
    for (size_t slot = 0; ok && slot < PATTERN_SLOTS; slot++) {
        const struct pattern_result *result = &findings->patterns[slot];
        const bool failed = result->outcome == OUTCOME_FAIL;
        ok = result->outcome == OUTCOME_NOT_RUN ||
             sql_run(db, "INSERT INTO pattern_results VALUES (?, ?, ?, ?, ?, ?)",
                     SQL(sql_int(id), sql_text(pattern_slot_name(slot)),
                         sql_text(outcome_name(result->outcome)),
                         sql_text(failed ? symptom_name(result->symptom) : NULL),
                         sql_id(result->cell.row), sql_id(result->cell.column)),
                     error);
    }
    return ok;
}

static bool insert_defects(struct db *db, int64_t id, const struct judgement *cosmetic,
                           struct error *error)
{
    bool ok = true;
    for (size_t i = 0; ok && i < cosmetic->defect_count; i++) {
        const struct judged_defect *defect = &cosmetic->defects[i];
        ok = sql_run(db, "INSERT INTO defects VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                     SQL(sql_int(id), sql_int((int64_t)i + 1), sql_text(defect->code),
                         sql_text(defect->entry), sql_text(defect->measurement),
                         sql_text(defect->criterion), sql_int(defect->assumed),
                         sql_text(defect->explanation), sql_text(defect->note),
                         sql_id(defect->cell.row), sql_id(defect->cell.column),
                         sql_text(verdict_name(defect->verdict))),
                     error);
    }
    return ok;
}

bool db_inspection_insert(struct db *db, struct inspection *inspection, struct error *error)
{
    const struct findings *findings = &inspection->findings;
    const struct assessment *assessment = &inspection->assessment;
    const struct provenance *provenance = &inspection->provenance;
    return sql_insert(
               db,
               "INSERT INTO inspections (unit_id, purpose, lot_id, position, verdict, has_minor,"
               " reduced_test, waiver_id, station, fixture_serial, wiring, calibration_id,"
               " calibration_overdue, program_version, person)"
               " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
               SQL(sql_int(inspection->unit_id), sql_text(purpose_name(inspection->purpose)),
                   sql_id(inspection->lot_id), sql_id(inspection->position),
                   sql_text(verdict_name(assessment->verdict)), sql_int(assessment->has_minor),
                   sql_int(findings->electrical.reduced), sql_id(inspection->waiver_id),
                   sql_text(provenance->station), sql_text(provenance->fixture_serial),
                   sql_text(provenance->wiring), sql_id(provenance->calibration_id),
                   sql_int(provenance->calibration_overdue), sql_text(provenance->program_version),
                   sql_text(inspection->inspected.person)),
               &inspection->id, error) &&
           insert_electrical(db, inspection->id, &findings->electrical, error) &&
           insert_patterns(db, inspection->id, findings, error) &&
           insert_defects(db, inspection->id, &assessment->cosmetic, error);
}

bool db_inspection_void(struct db *db, int64_t id, const struct signature *signature,
                        struct error *error)
{
    return sql_run(db, "INSERT INTO voids (inspection_id, person, reason) VALUES (?, ?, ?)",
                   SQL(sql_int(id), sql_text(signature->person), sql_text(signature->reason)),
                   error);
}

bool db_inspection_disown(struct db *db, int64_t id, const struct signature *signature,
                          struct error *error)
{
    return sql_run(db, "INSERT INTO wrong_serials (inspection_id, person, reason) VALUES (?, ?, ?)",
                   SQL(sql_int(id), sql_text(signature->person), sql_text(signature->reason)),
                   error);
}
