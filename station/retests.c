#include "station/retests.h"

#include "support/text.h"

bool retest_admit(struct bench *bench, struct arena *arena, const struct retest_request *request,
                  struct retest_admission *admission, struct error *error)
{
    *admission = (struct retest_admission){
        .source = request->source,
        .rma =
            text_is_blank(request->rma) ? "" : text_name(arena, "RMA number", request->rma, error),
        .complaint = text_note(arena, "complaint", request->complaint, error),
    };
    return admission->rma != NULL && admission->complaint != NULL &&
           module_admit(bench, arena, &request->query, &admission->module, error);
}

/* Gives NULL for an id of 0. */
static bool load_if_any(struct db *db, struct arena *arena, int64_t id,
                        const struct inspection **inspection, struct error *error)
{
    struct inspection *loaded = id != 0 ? arena_array(arena, 1, sizeof *loaded) : NULL;
    *inspection = loaded;
    return id == 0 || db_inspection_load(db, arena, id, loaded, error);
}

static bool store_retest(struct bench *bench, struct arena *arena,
                         const struct retest_admission *admission, const struct trial *trial,
                         struct recorded_retest *recorded, struct error *error)
{
    struct db *db = bench->db;
    const struct module *module = &admission->module;
    struct unit_milestones history;
    const struct inspection *previous = NULL;
    if (!module_store(db, arena, module, &recorded->unit, error) ||
        !db_unit_milestones(db, recorded->unit.id, &history, error) ||
        !load_if_any(db, arena, history.first, &recorded->first, error) ||
        !load_if_any(db, arena, history.latest, &previous, error)) {
        return false;
    }
    struct inspection *present = &recorded->present;
    *present = (struct inspection){.unit_id = recorded->unit.id, .purpose = PURPOSE_RETEST};
    if (!trial_store(bench, arena, module->spec, trial, present, error)) {
        return false;
    }
    const struct retest retest = {
        .inspection_id = present->id,
        .lot_id = recorded->unit.lot_id,
        .first_inspection_id = history.first,
        .previous_inspection_id = history.latest,
        .source = admission->source,
        .rma = admission->rma,
        .complaint = admission->complaint,
        .runs = trial->runs,
        .failed_runs = trial->failed_runs,
        .conclusion = retest_conclude(previous != NULL ? previous->assessment.verdict : VERDICT_OK,
                                      present->assessment.verdict),
        .claim = retest_claim(module->spec->part.claim_months, module->received_on, date_today()),
    };
    return db_retest_insert(db, &retest, error) &&
           db_retest_load(db, arena, present->id, &recorded->retest, error);
}

bool retest_commit(struct bench *bench, struct arena *arena,
                   const struct retest_admission *admission, const struct trial *trial,
                   struct recorded_retest *recorded, struct error *error)
{
    struct db *db = bench_db(bench, DB_FOR_CREATING, error);
    return db != NULL && db_begin(db, DB_WRITE, error) &&
           db_end(db, store_retest(bench, arena, admission, trial, recorded, error), error);
}

static bool void_latest(struct db *db, struct arena *arena, const struct unit *unit,
                        const struct signature *signature, struct inspection *voided,
                        struct error *error)
{
    struct unit_milestones history;
    if (!db_unit_milestones(db, unit->id, &history, error)) {
        return false;
    }
    if (history.latest == history.in_lot) {
        return error_set(error, ERROR_INPUT,
                         "the latest inspection of '%s' is not a re-test or a reliability test",
                         unit->serial);
    }
    return db_inspection_void(db, history.latest, signature, error) &&
           db_inspection_load(db, arena, history.latest, voided, error);
}

bool retest_void(struct bench *bench, struct arena *arena, const struct module_query *query,
                 const char *reason, struct inspection *voided, struct error *error)
{
    struct signature signature;
    struct module module;
    if (!bench_sign(bench, arena, reason, &signature, error) ||
        !module_find(bench, arena, query, &module, error)) {
        return false;
    }
    struct db *db = bench_db(bench, DB_FOR_WRITING, error);
    return db != NULL && db_begin(db, DB_WRITE, error) &&
           db_end(db, void_latest(db, arena, &module.unit, &signature, voided, error), error);
}
