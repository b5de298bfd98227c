#include "reports/lot_report.h"

#include "db/report_queries.h"
#include "db/specs.h"
#include "reports/lot_draft.h"
#include "reports/readings.h"
#include "reports/returns.h"

static const struct column summary_columns[] = {
    {"lot", "Lot", COLUMN_TEXT, 0},
    {"part", "Part", COLUMN_TEXT, 0},
    {"supplier", "Supplier", COLUMN_TEXT, 0},
    {"lot_size", "Lot size", COLUMN_WHOLE, 0},
    {"status", "Status", COLUMN_WORD, 0},
    {"verdict", "Verdict", COLUMN_WORD, 0},
    {"why", "Why", COLUMN_TEXT, 0},
    {"warnings", "Warnings", COLUMN_TEXT, 0},
    {"purchase_order", "Purchase order", COLUMN_TEXT, 0},
    {"date_code", "Supplier's lot or date code", COLUMN_TEXT, 0},
    {"received_on", "Received", COLUMN_WORD, 0},
    {"resubmission_of", "Resubmission of", COLUMN_TEXT, 0},
    {"resubmitted_as", "Resubmitted as", COLUMN_TEXT, 0},
    {"level", "Inspection level", COLUMN_WORD, 0},
    {"terms_assumed", "Level and AQLs assumed", COLUMN_WORD, 0},
    BOTH_CLASS_COLUMNS,
    {"units_inspected", "Modules inspected", COLUMN_WHOLE, 0},
    {"units_rejected", "Found defective", COLUMN_WHOLE, 0},
    {"units_in_sample", "In the sample", COLUMN_WHOLE, 0},
    {"units_screened", "Screened beyond it", COLUMN_WHOLE, 0},
    {"units_sorted", "Sorted after closing", COLUMN_WHOLE, 0},
    {"inspections_voided", "Inspections voided", COLUMN_WHOLE, 0},
    {"escapes", "Escapes", COLUMN_WHOLE, 0},
    {"assumptions", "Assumed values", COLUMN_TEXT, 0},
    {"waiver_reason", "Waiver", COLUMN_TEXT, 0},
    {"waived_by", "Waived by", COLUMN_TEXT, 0},
    {"waived_at", "Waived", COLUMN_TIME, 0},
    {"disposition", "Disposition", COLUMN_WORD, 0},
    {"disposition_reason", "Reason", COLUMN_TEXT, 0},
    {"disposed_by", "Decided by", COLUMN_TEXT, 0},
    {"disposed_at", "Decided", COLUMN_TIME, 0},
    {"opened_by", "Opened by", COLUMN_TEXT, 0},
    {"opened_at", "Opened", COLUMN_TIME, 0},
    {"closed_by", "Closed by", COLUMN_TEXT, 0},
    {"closed_at", "Closed", COLUMN_TIME, 0},
    {"lot_uid", "Record id", COLUMN_TEXT, 0},
    {0},
};

static const struct column stage_columns[] = {
    {"class", "Class", COLUMN_TEXT, 0},
    {"aql", "AQL", COLUMN_WORD, 0},
    {"severity", "Severity", COLUMN_WORD, 0},
    {"plan", "Plan", COLUMN_WORD, 0},
    {"letter", "Code letter", COLUMN_WORD, 0},
    {"stage", "Stage", COLUMN_WHOLE, 0},
    {"n", "Sample n", COLUMN_WHOLE, 0},
    {"ac", "Ac", COLUMN_WHOLE, 0},
    {"re", "Re", COLUMN_WHOLE, 0},
    {"inspected", "Inspected", COLUMN_WHOLE, 0},
    {"defectives", "Defectives", COLUMN_WHOLE, 0},
    {"decision", "Decision", COLUMN_WORD, 0},
    {0},
};

static const struct column event_columns[] = {
    {"recorded_at", "When", COLUMN_TIME, 0},
    {"event", "What", COLUMN_WORD, 0},
    {"recorded_by", "By", COLUMN_TEXT, 0},
    {"reason", "Reason", COLUMN_TEXT, 0},
    {0},
};

static const char *class_why(struct arena *arena, const struct lot *lot,
                             enum defect_class defect_class)
{
    const char *name = defect_class == CLASS_MAJOR ? "Major" : "Minor";
    const struct class_state *state = &lot->state.classes[defect_class];
    if (lot->plans[defect_class].stage_count == 0) {
        return arena_printf(arena, "%s: not inspected again in this resubmission.", name);
    }
    const char *count = counted_noun(arena, state->defectives, "defective");
    count = state->inspected == state->n
                ? arena_printf(arena, "%s in the sample of %u", count, state->n)
                : arena_printf(arena, "%s in %u inspected of a sample of %u", count,
                               state->inspected, state->n);
    if (state->decision == DECISION_REJECTED) {
        return arena_printf(arena, "%s: %s, and the plan rejects at %d.", name, count, state->re);
    }
    if (state->decision == DECISION_PENDING) {
        return arena_printf(arena, "%s: undecided, with %s.", name, count);
    }
    if (state->between) {
        return arena_printf(arena,
                            "%s: %s, between Ac %d and Re %d, which accepts the lot and ends "
                            "reduced inspection.",
                            name, count, state->ac, state->re);
    }
    return arena_printf(arena, "%s: %s, and the plan accepts %s%d.", name, count,
                        state->ac > 0 ? "up to " : "", state->ac);
}

static const char *lot_why(struct arena *arena, const struct lot *lot)
{
    static const char *const while_open[] = {
        [DECISION_PENDING] = "Inspection is not finished. ",
        [DECISION_ACCEPTED] = "The sample accepts the lot, which has not been closed yet. ",
        [DECISION_REJECTED] = "The sample rejects the lot, which has not been closed yet. ",
    };
    if (lot->status == LOT_CANCELLED) {
        return arena_printf(arena, "Cancelled without a verdict: %s", lot->closed.reason);
    }
    return arena_printf(arena, "%s%s %s",
                        lot->status == LOT_OPEN ? while_open[lot->state.decision] : "",
                        class_why(arena, lot, CLASS_MAJOR), class_why(arena, lot, CLASS_MINOR));
}

static void warn_of_assumed_limits(const struct lot_draft *draft, GString *warnings)
{
    uint32_t assumed = 0;
    bool stands_without = false;
    for (size_t i = 0; i < CLASS_COUNT; i++) {
        const struct class_state *state = &draft->lot.state.classes[i];
        assumed += draft->assumed_defectives[i];
        stands_without |= state->decision == DECISION_REJECTED &&
                          (int64_t)state->defectives - draft->assumed_defectives[i] >= state->re;
    }
    if (assumed == 0) {
        return;
    }
    list_append(warnings, "\n", counted_noun(draft->arena, assumed, "counted defective"));
    g_string_append(warnings, " broke only assumed limits, which the supplier cannot be held to.");
    if (draft->lot.state.decision == DECISION_REJECTED) {
        g_string_append(warnings, stands_without ? " The rejection stands without those limits."
                                                 : " The rejection rests on those limits.");
    }
}

/* One sentence a line. */
static const char *lot_warnings(const struct lot_draft *draft)
{
    const struct {
        int64_t modules;
        const char *what;
    } cases[] = {
        {draft->reduced, draft->lot.waiver_id != 0
                             ? "under a waiver, with steps not run and no current measured"
                             : "with steps not run and no current measured"},
        {draft->overdue, "on a fixture whose calibration was overdue"},
        {draft->uncalibrated, "on a fixture that had not been calibrated"},
    };
    GString *warnings = g_string_new(NULL);
    warn_of_assumed_limits(draft, warnings);
    if (draft->lot.unsampled_defectives > 0) {
        list_append(warnings, "\n",
                    counted_noun(draft->arena, draft->lot.unsampled_defectives, "module"));
        g_string_append(warnings, " had defects of the class that this resubmission does not "
                                  "sample, which the verdict leaves out.");
    }
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        if (cases[i].modules > 0) {
            list_append(warnings, "\n", counted_noun(draft->arena, cases[i].modules, "module"));
            g_string_append_printf(warnings, " %s tested %s.",
                                   cases[i].modules == 1 ? "was" : "were", cases[i].what);
        }
    }
    return arena_adopt(draft->arena, g_string_free(warnings, false));
}

static void put_assumptions(struct table *table, const struct part *part)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (size_t i = 0; i < part->assumption_count; i++) {
        list_append(list, "; ", part->assumptions[i].what);
        g_string_append_printf(list, ": %s", part->assumptions[i].value);
    }
    table_put_text(table, "assumptions", list->str);
}

static bool put_resubmissions(const struct lot_draft *draft, struct table *table,
                              struct error *error)
{
    const char *names = NULL;
    if (!db_report_resubmitted_as(draft->db, draft->arena, draft->lot.id, &names, error)) {
        return false;
    }
    table_put_text(table, "resubmission_of", draft->lot.original);
    table_put_text(table, "resubmitted_as", names);
    return true;
}

static void put_counts(const struct lot_draft *draft, struct table *table)
{
    static const char *const columns[][2] = {{"units_in_sample", "sample"},
                                             {"units_screened", "screening"},
                                             {"units_sorted", "sorting"},
                                             {"inspections_voided", "voided"}};
    table_put_number(table, "units_inspected", draft->lot.inspected);
    table_put_number(table, "units_rejected", draft->lot.rejected_units);
    for (size_t i = 0; i < G_N_ELEMENTS(columns); i++) {
        table_put_number(table, columns[i][0],
                         (int64_t)table_count(draft->units, "role", columns[i][1]));
    }
    table_put_number(table, "escapes", draft->lot.escapes);
}

static bool fill_summary(const struct lot_draft *draft, struct table *table, struct error *error)
{
    const struct lot *lot = &draft->lot;
    table_add_row(table);
    table_put_text(table, "supplier", lot->supplier);

    table_put_text(table, "why", lot_why(draft->arena, lot));
    table_put_text(table, "warnings", lot_warnings(draft));
    table_put_text(table, "purchase_order", lot->purchase_order);
    table_put_text(table, "date_code", lot->date_code);
    table_put_text(table, "level", level_name(lot->terms.level));
    table_put_flag(table, "terms_assumed", lot->terms.assumed);
    table_put_delivery(table, lot);
    put_counts(draft, table);
    put_assumptions(table, draft->part);
    table_put_text(table, "waiver_reason", lot->waiver.reason);
    table_put_signature(table, "waived", &lot->waiver);
    const struct disposition_record *last = lot_disposition(lot);
    if (last != NULL) {
        table_put_text(table, "disposition", disposition_name(last->disposition));
        table_put_text(table, "disposition_reason", last->signature.reason);
        table_put_signature(table, "disposed", &last->signature);
    }
    table_put_signature(table, "opened", &lot->opened);
    table_put_text(table, "lot_uid", lot->uid);
    return put_resubmissions(draft, table, error);
}

static void add_stages(struct table *table, const struct lot *lot, enum defect_class defect_class)
{
    const struct plan *plan = &lot->plans[defect_class];
    const struct class_state *state = &lot->state.classes[defect_class];
    uint32_t n = 0;
    for (size_t i = 0; i < plan->stage_count; i++) {
        n += plan->stages[i].n;
        table_add_row(table);
        if (i == 0) {
            table_put_text(table, "class", defect_class_name(defect_class));
            table_put_format(table, "aql", "%s%s", aql_name(plan->aql),
                             lot->terms.assumed ? " (assumed)" : "");
            table_put_text(table, "severity", severity_name(plan->severity));
            table_put_text(table, "plan", plan_type_name(plan->type));
            table_put_format(table, "letter", plan->letter == plan->plan_letter ? "%c" : "%c → %c",
                             plan->letter, plan->plan_letter);
        }
        table_put_if(table, "stage", plan->stage_count > 1, (int64_t)i + 1);
        table_put_number(table, "n", n);
        table_put_if(table, "ac", plan->stages[i].ac >= 0, plan->stages[i].ac);
        table_put_number(table, "re", plan->stages[i].re);
        if (i == state->stage) {
            table_put_number(table, "inspected", state->inspected);
            table_put_number(table, "defectives", state->defectives);
            table_put_text(table, "decision",
                           lot->status != LOT_CANCELLED ? decision_name(state->decision) : NULL);
        }
    }
}

static void add_event(struct table *table, const char *event, const struct signature *signature)
{
    if (signature->person != NULL) {
        table_add_row(table);
        table_put_text(table, "event", event);
        table_put_signature(table, "recorded", signature);
        table_put_text(table, "reason", signature->reason);
    }
}

static void add_events(struct arena *arena, struct table *table, const struct lot *lot)
{
    add_event(table, "lot opened", &lot->opened);
    add_event(table, "waiver: tests without current readings count", &lot->waiver);
    add_event(table, arena_printf(arena, "lot %s", lot_verdict_word(lot)), &lot->closed);
    for (size_t i = 0; i < lot->disposition_count; i++) {
        const struct disposition_record *record = &lot->dispositions[i];
        add_event(table,
                  arena_printf(arena, "disposition: %s", disposition_name(record->disposition)),
                  &record->signature);
    }
}

static bool name_report(struct db *db, const struct lot *lot, struct report *report,
                        struct error *error)
{
    static const char *const standings[] = {
        [LOT_OPEN] = "PRELIMINARY", [LOT_CLOSED] = NULL, [LOT_CANCELLED] = "CANCELLED"};
    struct arena *arena = report->arena;
    /* A cancelled lot frees its name, but its report keeps its files. */
    bool reused = false;
    if (!db_report_name_is_reused(db, lot->id, &reused, error)) {
        return false;
    }
    const char *word = report_file_word(arena, lot->name, reused ? lot->uid : NULL);
    report->stem = report_stem(arena, report->simulated, arena_printf(arena, "lot-%s", word), NULL);
    report->title = lot->status == LOT_CLOSED && lot->state.decision == DECISION_REJECTED
                        ? "Inspection report and corrective-action request"
                        : "Incoming inspection report";
    report->subject = arena_printf(arena, "Lot %s", lot->name);
    report->standing = standings[lot->status];
    return true;
}

bool lot_report_build(struct db *db, const char *lot, struct report *report, struct error *error)
{
    struct arena *arena = report->arena;
    struct lot_draft *draft = arena_array(arena, 1, sizeof *draft);
    *draft = (struct lot_draft){.db = db, .arena = arena, .pareto = pareto_new(arena)};
    if (!db_lot_load_named(db, arena, lot, &draft->lot, error) ||
        !name_report(db, &draft->lot, report, error)) {
        return false;
    }
    const struct spec *spec = db_spec_load(db, arena, draft->lot.spec_id, error);
    if (spec == NULL) {
        return false;
    }
    draft->part = &spec->part;
    report->compose = lot_page_compose;
    report->source = draft;

    struct table *summary = report_add_table(report, "summary", summary_columns);
    draft->units = report_add_table(report, "units", lot_unit_columns);
    draft->measurements = report_add_table(report, "measurements", lot_measurement_columns);
    draft->defects = report_add_table(report, "defects", lot_defect_columns);
    draft->fixtures = report_add_digest(report, "fixtures", lot_fixture_columns);
    const struct retest_filter returned = {.lot_id = draft->lot.id};
    if (!lot_draft_add_units(draft, error) || !fill_summary(draft, summary, error) ||
        !returns_fill(db, &returned, report_add_digest(report, "returns", return_columns), error)) {
        return false;
    }
    pareto_fill(draft->pareto, report_add_digest(report, "pareto", pareto_columns));
    struct table *stages = report_add_digest(report, "stages", stage_columns);
    add_stages(stages, &draft->lot, CLASS_MAJOR);
    add_stages(stages, &draft->lot, CLASS_MINOR);
    add_events(arena, report_add_digest(report, "events", event_columns), &draft->lot);
    return true;
}
