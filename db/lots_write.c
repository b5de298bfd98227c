#include "db/lots.h"

#include "db/sql.h"
#include "support/text.h"

static bool insert_plan(struct db *db, int64_t lot_id, enum defect_class defect_class,
                        const struct lot *lot, struct error *error)
{
    const struct plan *plan = &lot->plans[defect_class];
    const char *class_name = defect_class_name(defect_class);
    const char letter[] = {plan->letter, '\0'};
    const char plan_letter[] = {plan->plan_letter, '\0'};
    bool ok = sql_run(
        db, "INSERT INTO lot_plans VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
        SQL(sql_int(lot_id), sql_text(class_name), sql_text(aql_name(plan->aql)),
            sql_text(severity_name(plan->severity)), sql_text(lot->severity_why[defect_class]),
            sql_text(plan_type_name(plan->type)), sql_text(letter), sql_text(plan_letter)),
        error);
    for (size_t i = 0; ok && i < plan->stage_count; i++) {
        const struct stage *stage = &plan->stages[i];
        ok = sql_run(db, "INSERT INTO lot_stages VALUES (?, ?, ?, ?, ?, ?)",
                     SQL(sql_int(lot_id), sql_text(class_name), sql_int((int64_t)i + 1),
                         sql_int(stage->n), sql_int(stage->ac), sql_int(stage->re)),
                     error);
    }
    return ok;
}

bool db_lot_insert(struct db *db, const struct lot *lot, int64_t *id, struct error *error)
{
    g_autoptr(arena_t) arena = arena_new();
    return sql_insert(
               db,
               "INSERT INTO lots (name, name_key, supplier_id, spec_id, part, part_key, size,"
               " level, terms_assumed, plan_type, purchase_order, date_code, received_on,"
               " units_per_carton, pull_seed, original_lot_id, person)"
               " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
               SQL(sql_text(lot->name), sql_text(text_key(arena, lot->name)),
                   sql_int(lot->supplier_id), sql_int(lot->spec_id), sql_text(lot->part),
                   sql_text(text_key(arena, lot->part)), sql_int(lot->size),
                   sql_text(level_name(lot->terms.level)), sql_int(lot->terms.assumed),
                   sql_text(plan_type_name(lot->plan_type)), sql_text(lot->purchase_order),
                   sql_text(lot->date_code), sql_text(lot->received_on.text),
                   sql_id(lot->units_per_carton), sql_int(lot->pull_seed), sql_id(lot->original_id),
                   sql_text(lot->opened.person)),
               id, error) &&
           insert_plan(db, *id, CLASS_MAJOR, lot, error) &&
           insert_plan(db, *id, CLASS_MINOR, lot, error);
}

bool db_lot_waive(struct db *db, int64_t id, const struct signature *signature, struct error *error)
{
    return sql_run(db, "INSERT INTO waivers (lot_id, person, reason) VALUES (?, ?, ?)",
                   SQL(sql_int(id), sql_text(signature->person), sql_text(signature->reason)),
                   error);
}

bool db_lot_close(struct db *db, const struct lot *lot, enum lot_status status,
                  const struct signature *signature, int64_t *closure_id, struct error *error)
{
    const char *verdict =
        status == LOT_CANCELLED ? lot_status_name(status) : decision_name(lot->state.decision);
    bool ok =
        sql_insert(db, "INSERT INTO closures (lot_id, verdict, person, reason) VALUES (?, ?, ?, ?)",
                   SQL(sql_int(lot->id), sql_text(verdict), sql_text(signature->person),
                       sql_text(signature->reason)),
                   closure_id, error);
    for (enum defect_class each = 0; ok && status == LOT_CLOSED && each <= CLASS_MINOR; each++) {
        const struct class_state *state = &lot->state.classes[each];
        ok = sql_run(db, "INSERT INTO class_results VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
                     SQL(sql_int(*closure_id), sql_text(defect_class_name(each)),
                         sql_text(decision_name(state->decision)), sql_int(state->between),
                         sql_int((int64_t)state->stage + 1), sql_int(state->n), sql_int(state->ac),
                         sql_int(state->re), sql_int(state->inspected), sql_int(state->defectives)),
                     error);
    }
    return ok;
}

bool db_lot_dispose(struct db *db, int64_t id, const struct disposition_record *record,
                    struct error *error)
{
    return sql_run(
        db, "INSERT INTO dispositions (lot_id, disposition, person, reason) VALUES (?, ?, ?, ?)",
        SQL(sql_int(id), sql_text(disposition_name(record->disposition)),
            sql_text(record->signature.person), sql_text(record->signature.reason)),
        error);
}
