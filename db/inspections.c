/* Reading inspections. Writing them is in inspections_write.c. */
#include "db/inspections.h"

#include "db/reading_columns.h"
#include "support/text.h"

/* How far back queries look: enough to tell, and few enough to cost the same after years. */
enum { DEFECTS_TALLIED = 2000, INSPECTIONS_COMPARED = 200 };

static const char *const purpose_names[] = {"incoming", "sorting", "retest", "baseline",
                                            "after-stress"};

const char *purpose_name(enum purpose purpose)
{
    return purpose_names[purpose];
}

static struct cell take_cell(struct rows *rows)
{
    struct cell cell = {.row = (uint8_t)sql_take_int(rows)};
    cell.column = (uint8_t)sql_take_int(rows);
    return cell;
}

static bool load_header(struct db *db, struct arena *arena, struct inspection *inspection,
                        struct error *error)
{
    struct rows rows = sql_query(
        db,
        "SELECT i.unit_id, i.uid, u.serial, i.purpose, i.lot_id, i.position, i.waiver_id,"
        " i.verdict, i.has_minor, i.reduced_test, i.station, i.fixture_serial, i.wiring,"
        " i.calibration_id, i.calibration_overdue, i.program_version, i.person, '', i.recorded_at,"
        " v.person, v.reason, v.recorded_at"
        " FROM inspections i JOIN units u ON u.id = i.unit_id"
        " LEFT JOIN voids v ON v.inspection_id = i.id WHERE i.id = ?",
        SQL(sql_int(inspection->id)));
    if (sql_expect(&rows, "an inspection")) {
        inspection->unit_id = sql_take_int(&rows);
        inspection->uid = sql_take_text(&rows, arena);
        inspection->serial = sql_take_text(&rows, arena);
        inspection->purpose =
            (enum purpose)sql_take_name(&rows, purpose_names, G_N_ELEMENTS(purpose_names));
        inspection->lot_id = sql_take_int(&rows);
        inspection->position = sql_take_count(&rows);
        inspection->waiver_id = sql_take_int(&rows);
        verdict_parse(sql_take_word(&rows), &inspection->assessment.verdict, &rows.problem);
        inspection->assessment.has_minor = sql_take_bool(&rows);
        inspection->findings.electrical.reduced = sql_take_bool(&rows);
        struct provenance *provenance = &inspection->provenance;
        provenance->station = sql_take_text(&rows, arena);
        provenance->fixture_serial = sql_take_text(&rows, arena);
        provenance->wiring = sql_take_text(&rows, arena);
        provenance->calibration_id = sql_take_int(&rows);
        provenance->calibration_overdue = sql_take_bool(&rows);
        provenance->program_version = sql_take_text(&rows, arena);
        inspection->inspected = sql_take_signature(&rows, arena);
        inspection->voided = sql_take_signature(&rows, arena);
    }
    return sql_done(&rows, error);
}

static bool load_steps(struct db *db, int64_t id, struct electrical_result *result,
                       struct error *error)
{
    struct rows rows = sql_query(
        db, "SELECT name, outcome, detail FROM steps WHERE inspection_id = ? ORDER BY ordinal",
        SQL(sql_int(id)));
    while (result->step_count < ELECTRICAL_MAX_STEPS && sql_next(&rows)) {
        struct step_result *step = &result->steps[result->step_count++];
        text_copy(step->name, sizeof step->name, sql_take_word(&rows));
        outcome_parse(sql_take_word(&rows), &step->outcome, &rows.problem);
        text_copy(step->detail, sizeof step->detail, sql_take_word(&rows));
    }
    return sql_done(&rows, error);
}

static bool load_readings(struct db *db, int64_t id, struct electrical_result *result,
                          struct error *error)
{
    struct rows rows = sql_query(
        db, "SELECT " READING_COLUMNS " FROM readings WHERE inspection_id = ?", SQL(sql_int(id)));
    while (sql_next(&rows)) {
        struct reading reading;
        const size_t quantity = sql_take_reading(&rows, &reading);
        if (quantity < QUANTITY_FIXTURE_COUNT) {
            result->readings[quantity] = reading;
        }
    }
    return sql_done(&rows, error);
}

static bool load_patterns(struct db *db, int64_t id, struct findings *findings, struct error *error)
{
    struct rows rows = sql_query(db,
                                 "SELECT pattern, outcome, symptom, cell_row, cell_column"
                                 " FROM pattern_results WHERE inspection_id = ?",
                                 SQL(sql_int(id)));
    size_t slot = 0;
    while (sql_next(&rows) && pattern_slot_parse(sql_take_word(&rows), &slot, &rows.problem)) {
        struct pattern_result *result = &findings->patterns[slot];
        outcome_parse(sql_take_word(&rows), &result->outcome, &rows.problem);
        const char *symptom = sql_take_word(&rows);
        if (*symptom != '\0') {
            symptom_parse(symptom, &result->symptom, &rows.problem);
        }
        result->cell = take_cell(&rows);
    }
    return sql_done(&rows, error);
}

static void take_defect(struct rows *rows, struct arena *arena, void *item)
{
    struct judged_defect *defect = item;
    defect->code = sql_take_text(rows, arena);
    defect->entry = sql_take_text(rows, arena);
    defect->measurement = sql_take_text(rows, arena);
    defect->criterion = sql_take_text(rows, arena);
    defect->assumed = sql_take_bool(rows);
    defect->explanation = sql_take_text(rows, arena);
    defect->note = sql_take_text(rows, arena);
    defect->cell = take_cell(rows);
    verdict_parse(sql_take_word(rows), &defect->verdict, &rows->problem);
}

static bool load_defects(struct db *db, struct arena *arena, struct inspection *inspection,
                         struct error *error)
{
    struct judgement *cosmetic = &inspection->assessment.cosmetic;
    struct rows rows = sql_query(
        db,
        "SELECT code, entry, measurement, criterion, criterion_assumed, explanation, note,"
        " cell_row, cell_column, verdict FROM defects"
        " WHERE inspection_id = ? ORDER BY ordinal",
        SQL(sql_int(inspection->id)));
    cosmetic->defects =
        sql_collect(&rows, arena, sizeof *cosmetic->defects, take_defect, &cosmetic->defect_count);
    const char **entries = arena_array(arena, cosmetic->defect_count, sizeof *entries);
    for (size_t i = 0; i < cosmetic->defect_count; i++) {
        entries[i] = cosmetic->defects[i].entry;
        cosmetic->verdict = MAX(cosmetic->verdict, cosmetic->defects[i].verdict);
    }
    inspection->findings.entries = entries;
    inspection->findings.entry_count = cosmetic->defect_count;
    return sql_done(&rows, error);
}

bool db_inspection_load(struct db *db, struct arena *arena, int64_t id,
                        struct inspection *inspection, struct error *error)
{
    *inspection = (struct inspection){.id = id};
    struct findings *findings = &inspection->findings;
    return load_header(db, arena, inspection, error) &&
           load_steps(db, id, &findings->electrical, error) &&
           load_readings(db, id, &findings->electrical, error) &&
           load_patterns(db, id, findings, error) && load_defects(db, arena, inspection, error);
}

bool db_inspections_of_lot(struct db *db, struct arena *arena, int64_t lot_id, struct id_list *list,
                           struct error *error)
{
    return sql_ids(db, arena, "SELECT id FROM inspections WHERE lot_id = ? ORDER BY id",
                   SQL(sql_int(lot_id)), list, error);
}

bool db_inspections_of_unit(struct db *db, struct arena *arena, int64_t unit_id,
                            struct id_list *list, struct error *error)
{
    return sql_ids(db, arena, "SELECT id FROM inspections WHERE unit_id = ? ORDER BY id",
                   SQL(sql_int(unit_id)), list, error);
}

bool db_unit_milestones(struct db *db, int64_t unit_id, struct unit_milestones *milestones,
                        struct error *error)
{
    *milestones = (struct unit_milestones){0};
    struct rows rows = sql_query(db,
                                 "SELECT min(id), max(id), max(iif(lot_id IS NULL, NULL, id)),"
                                 " max(verdict <> 'ok' OR purpose = 'baseline')"
                                 " FROM valid_inspections WHERE unit_id = ?",
                                 SQL(sql_int(unit_id)));
    if (sql_next(&rows)) {
        milestones->first = sql_take_int(&rows);
        milestones->latest = sql_take_int(&rows);
        milestones->in_lot = sql_take_int(&rows);
        milestones->suspect = sql_take_bool(&rows);
    }
    return sql_done(&rows, error);
}

bool db_alike_failures(struct db *db, const char *fixture_serial, const struct step_result *step,
                       uint32_t latest, uint32_t *count, struct error *error)
{
    int64_t alike = 0;
    const bool ok = sql_scalar(
        db,
        "SELECT count(*) FROM steps WHERE name = ? AND outcome = 'fail' AND inspection_id IN"
        " (SELECT id FROM (SELECT id, fixture_serial FROM inspections ORDER BY id DESC LIMIT ?)"
        "  WHERE fixture_serial = ? ORDER BY id DESC LIMIT ?)",
        SQL(sql_text(step->name), sql_int(INSPECTIONS_COMPARED), sql_text(fixture_serial),
            sql_int(latest)),
        &alike, error);
    *count = (uint32_t)alike;
    return ok;
}

static void take_tally(struct rows *rows, struct arena *arena, void *item)
{
    struct defect_tally *tally = item;
    tally->code = sql_take_text(rows, arena);
    tally->count = sql_take_count(rows);
}

bool db_defect_tallies(struct db *db, struct arena *arena, const struct defect_tally **tallies,
                       size_t *count, struct error *error)
{
    struct rows rows =
        sql_query(db,
                  "SELECT code, count(*) FROM (SELECT code FROM defects"
                  " ORDER BY inspection_id DESC LIMIT ?) GROUP BY code ORDER BY 2 DESC, 1",
                  SQL(sql_int(DEFECTS_TALLIED)));
    *tallies = sql_collect(&rows, arena, sizeof **tallies, take_tally, count);
    return sql_done(&rows, error);
}
