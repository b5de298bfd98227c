/* Reading lots. Writing them is in lots_write.c. */
#include "db/lots.h"

#include "db/sql.h"
#include "support/names.h"
#include "support/text.h"

static const char *const status_names[] = {"open", "closed", "cancelled"};
static const char *const disposition_names[DISPOSITION_COUNT] = {"release", "return", "sort",
                                                                 "use-as-is", "scrap"};

const char *lot_status_name(enum lot_status status)
{
    return status_names[status];
}

const char *disposition_name(enum disposition disposition)
{
    return disposition_names[disposition];
}

bool disposition_parse(const char *text, enum disposition *disposition, struct error *error)
{
    g_autofree char *hyphenated = g_strdelimit(g_strdup(text), " _", '-');
    const int index =
        names_parse(disposition_names, DISPOSITION_COUNT, "disposition", hyphenated, error);
    *disposition = (enum disposition)MAX(index, 0);
    return index >= 0;
}

uint32_t lot_largest_sample(const struct lot *lot)
{
    return MAX(plan_largest_sample(&lot->plans[CLASS_MAJOR]),
               plan_largest_sample(&lot->plans[CLASS_MINOR]));
}

const struct disposition_record *lot_disposition(const struct lot *lot)
{
    return lot->disposition_count > 0 ? &lot->dispositions[lot->disposition_count - 1] : NULL;
}

bool lot_is_being_sorted(const struct lot *lot)
{
    const struct disposition_record *record = lot_disposition(lot);
    return record != NULL && record->disposition == DISPOSITION_SORT;
}

bool lot_counts_for_switching(const struct lot *lot, enum defect_class defect_class)
{
    return lot->original_id == 0 && lot->state.classes[defect_class].decision != DECISION_PENDING;
}

bool db_lot_find(struct db *db, const char *name, int64_t *id, struct error *error)
{
    g_autoptr(arena_t) arena = arena_new();
    return sql_scalar(db, "SELECT max(id) FROM lots WHERE name_key = ?",
                      SQL(sql_text(text_key(arena, name))), id, error);
}

static void take_closure(struct rows *rows, struct arena *arena, struct lot *lot)
{
    const char *verdict = sql_take_word(rows);
    if (g_str_equal(verdict, "cancelled")) {
        lot->status = LOT_CANCELLED;
    } else if (*verdict != '\0') {
        lot->status = LOT_CLOSED;
        decision_parse(verdict, &lot->state.decision, &rows->problem);
    }
    lot->closed = sql_take_signature(rows, arena);
}

static bool load_header(struct db *db, struct arena *arena, struct lot *lot, struct error *error)
{
    struct rows rows = sql_query(
        db,
        "SELECT l.supplier_id, l.spec_id, l.uid, l.name, l.part, s.name, l.size, l.purchase_order,"
        " l.date_code, l.received_on, l.units_per_carton, l.pull_seed, l.original_lot_id, o.name,"
        " l.person, '', l.recorded_at, l.level, l.terms_assumed, l.plan_type,"
        " w.id, w.person, w.reason, w.recorded_at, c.verdict, c.person, c.reason, c.recorded_at"
        " FROM lots l JOIN suppliers s ON s.id = l.supplier_id"
        " LEFT JOIN lots o ON o.id = l.original_lot_id LEFT JOIN waivers w ON w.lot_id = l.id"
        " LEFT JOIN closures c ON c.lot_id = l.id WHERE l.id = ?",
        SQL(sql_int(lot->id)));
    if (sql_expect(&rows, "a lot")) {
        lot->supplier_id = sql_take_int(&rows);
        lot->spec_id = sql_take_int(&rows);
        lot->uid = sql_take_text(&rows, arena);
        lot->name = sql_take_text(&rows, arena);
        lot->part = sql_take_text(&rows, arena);
        lot->supplier = sql_take_text(&rows, arena);
        lot->size = sql_take_count(&rows);
        lot->purchase_order = sql_take_text(&rows, arena);
        lot->date_code = sql_take_text(&rows, arena);
        lot->received_on = sql_take_date(&rows);
        lot->units_per_carton = sql_take_count(&rows);
        lot->pull_seed = sql_take_count(&rows);
        lot->original_id = sql_take_int(&rows);
        lot->original = sql_take_text(&rows, arena);
        lot->opened = sql_take_signature(&rows, arena);
        level_parse(sql_take_word(&rows), &lot->terms.level, &rows.problem);
        lot->terms.assumed = sql_take_bool(&rows);
        plan_type_parse(sql_take_word(&rows), &lot->plan_type, &rows.problem);
        lot->waiver_id = sql_take_int(&rows);
        lot->waiver = sql_take_signature(&rows, arena);
        take_closure(&rows, arena, lot);
    }
    return sql_done(&rows, error);
}

static bool load_plan(struct db *db, struct arena *arena, struct lot *lot,
                      enum defect_class defect_class, struct error *error)
{
    struct plan *plan = &lot->plans[defect_class];
    const struct sql_value *key = SQL(sql_int(lot->id), sql_text(defect_class_name(defect_class)));
    struct rows rows = sql_query(db,
                                 "SELECT aql, severity, severity_why, plan_type, letter,"
                                 " plan_letter FROM lot_plans WHERE lot_id = ? AND class = ?",
                                 key);
    if (sql_expect(&rows, "a lot's plan")) {
        aql_parse(sql_take_word(&rows), &plan->aql, &rows.problem);
        severity_parse(sql_take_word(&rows), &plan->severity, &rows.problem);
        lot->severity_why[defect_class] = sql_take_text(&rows, arena);
        plan_type_parse(sql_take_word(&rows), &plan->type, &rows.problem);
        plan->letter = *sql_take_word(&rows);
        plan->plan_letter = *sql_take_word(&rows);
        lot->terms.aql[defect_class] = plan->aql;
    }
    if (!sql_done(&rows, error)) {
        return false;
    }
    rows = sql_query(
        db, "SELECT n, ac, re FROM lot_stages WHERE lot_id = ? AND class = ? ORDER BY stage", key);
    while (plan->stage_count < PLAN_MAX_STAGES && sql_next(&rows)) {
        struct stage *stage = &plan->stages[plan->stage_count++];
        stage->n = sql_take_count(&rows);
        stage->ac = (int32_t)sql_take_int(&rows);
        stage->re = (int32_t)sql_take_int(&rows);
    }
    return sql_done(&rows, error);
}

static bool load_class_result(struct db *db, struct lot *lot, enum defect_class defect_class,
                              struct error *error)
{
    struct class_state *state = &lot->state.classes[defect_class];
    struct rows rows =
        sql_query(db,
                  "SELECT decision, between_ac_and_re, stage - 1, n, ac, re, inspected, defectives"
                  " FROM class_results r JOIN closures c ON c.id = r.closure_id"
                  " WHERE c.lot_id = ? AND class = ? AND stage BETWEEN 1 AND 7",
                  SQL(sql_int(lot->id), sql_text(defect_class_name(defect_class))));
    if (sql_expect(&rows, "a closed lot's result")) {
        decision_parse(sql_take_word(&rows), &state->decision, &rows.problem);
        state->between = sql_take_bool(&rows);
        state->stage = sql_take_count(&rows);
        state->n = sql_take_count(&rows);
        state->reach = state->n;
        state->ac = (int32_t)sql_take_int(&rows);
        state->re = (int32_t)sql_take_int(&rows);
        state->inspected = sql_take_count(&rows);
        state->defectives = sql_take_count(&rows);
    }
    return sql_done(&rows, error);
}

bool db_lot_evaluate(struct db *db, const struct lot *lot, struct lot_state *state,
                     struct error *error)
{
    const uint32_t largest = lot_largest_sample(lot);
    g_autoptr(GArray) places = g_array_new(false, true, sizeof(struct place));
    struct rows rows = sql_query(db,
                                 "SELECT position, verdict = 'major', has_minor"
                                 " FROM valid_inspections WHERE lot_id = ?"
                                 " AND position BETWEEN 1 AND ? ORDER BY position",
                                 SQL(sql_int(lot->id), sql_int(largest)));
    while (sql_next(&rows)) {
        g_array_set_size(places, sql_take_count(&rows));
        struct place *place = &g_array_index(places, struct place, places->len - 1);
        place->filled = true;
        place->has_defect[CLASS_MAJOR] = sql_take_bool(&rows);
        place->has_defect[CLASS_MINOR] = sql_take_bool(&rows);
    }
    *state = lot_state_evaluate(lot->plans, (const struct place *)places->data, places->len);
    return sql_done(&rows, error);
}

static bool load_state(struct db *db, struct lot *lot, struct error *error)
{
    if (lot->status == LOT_CLOSED) {
        return load_class_result(db, lot, CLASS_MAJOR, error) &&
               load_class_result(db, lot, CLASS_MINOR, error);
    }
    const bool ok = db_lot_evaluate(db, lot, &lot->state, error);
    if (lot->status == LOT_CANCELLED) {
        lot->state.decision = DECISION_PENDING;
    }
    return ok;
}

static bool load_counts(struct db *db, struct lot *lot, struct error *error)
{
    struct rows rows = sql_query(
        db,
        "SELECT count(*), sum(verdict <> 'ok'), sum((?2 AND verdict = 'major') OR (?3 AND "
        "has_minor)),"
        " (SELECT count(*) FROM retests r JOIN valid_inspections i ON i.id = r.inspection_id"
        "  WHERE r.lot_id = ?1 AND escaped)"
        " FROM valid_inspections WHERE lot_id = ?1",
        SQL(sql_int(lot->id), sql_int(lot->plans[CLASS_MAJOR].stage_count == 0),
            sql_int(lot->plans[CLASS_MINOR].stage_count == 0)));
    if (sql_next(&rows)) {
        lot->inspected = sql_take_count(&rows);
        lot->rejected_units = sql_take_count(&rows);
        lot->unsampled_defectives = sql_take_count(&rows);
        lot->escapes = sql_take_count(&rows);
    }
    return sql_done(&rows, error);
}

static void take_disposition(struct rows *rows, struct arena *arena, void *item)
{
    struct disposition_record *record = item;
    disposition_parse(sql_take_word(rows), &record->disposition, &rows->problem);
    record->signature = sql_take_signature(rows, arena);
}

static bool load_dispositions(struct db *db, struct arena *arena, struct lot *lot,
                              struct error *error)
{
    struct rows rows = sql_query(db,
                                 "SELECT disposition, person, reason, recorded_at"
                                 " FROM dispositions WHERE lot_id = ? ORDER BY id",
                                 SQL(sql_int(lot->id)));
    lot->dispositions = sql_collect(&rows, arena, sizeof *lot->dispositions, take_disposition,
                                    &lot->disposition_count);
    return sql_done(&rows, error);
}

static bool load_lot(struct db *db, struct arena *arena, struct lot *lot, struct error *error)
{
    return load_header(db, arena, lot, error) && load_plan(db, arena, lot, CLASS_MAJOR, error) &&
           load_plan(db, arena, lot, CLASS_MINOR, error) && load_state(db, lot, error) &&
           load_counts(db, lot, error) && load_dispositions(db, arena, lot, error);
}

bool db_lot_load(struct db *db, struct arena *arena, int64_t id, struct lot *lot,
                 struct error *error)
{
    *lot = (struct lot){.id = id};
    return db_begin(db, DB_READ, error) && db_end(db, load_lot(db, arena, lot, error), error);
}

bool db_lot_load_named(struct db *db, struct arena *arena, const char *name, struct lot *lot,
                       struct error *error)
{
    int64_t id = 0;
    if (!db_lot_find(db, name, &id, error)) {
        return false;
    }
    if (id == 0 &&
        !sql_scalar(db, "SELECT id FROM lots WHERE uid = ?", SQL(sql_text(name)), &id, error)) {
        return false;
    }
    if (id == 0) {
        return error_set(error, ERROR_INPUT, "there is no lot '%s' in %s: see 'lcdqa lot list'",
                         name, db->path);
    }
    return db_lot_load(db, arena, id, lot, error);
}

bool db_lot_origin(struct db *db, int64_t id, int64_t *origin_id, struct error *error)
{
    return sql_scalar(
        db,
        "WITH RECURSIVE chain (id) AS (SELECT ? UNION"
        " SELECT original_lot_id FROM lots JOIN chain USING (id)) SELECT min(id) FROM chain",
        SQL(sql_int(id)), origin_id, error);
}

bool db_lot_list(struct db *db, struct arena *arena, const struct lot_filter *filter,
                 struct id_list *list, struct error *error)
{
    /* Written out where given, so that SQLite can use their indexes. */
    const char *sql = arena_printf(
        arena,
        "SELECT id FROM lots l WHERE %s AND %s AND (?3 IS NULL OR part_key = ?3)"
        " AND received_on >= ?4 AND (?5 = '' OR received_on <= ?5)"
        " AND NOT (?6 AND EXISTS (SELECT 1 FROM closures WHERE lot_id = l.id)) ORDER BY id",
        filter->supplier_id != 0 ? "supplier_id = ?1" : "true",
        filter->original_id != 0 ? "original_lot_id = ?2" : "true");
    return sql_ids(db, arena, sql,
                   SQL(sql_int(filter->supplier_id), sql_int(filter->original_id),
                       sql_text(filter->part != NULL ? text_key(arena, filter->part) : NULL),
                       sql_text(filter->received_from.text), sql_text(filter->received_to.text),
                       sql_int(filter->open_only)),
                   list, error);
}
