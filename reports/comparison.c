#include "reports/comparison.h"

#include "reports/failures.h"
#include "reports/readings.h"
#include "support/interrupt.h"

bool comparison_load(struct db *db, struct arena *arena, int64_t first_id, int64_t present_id,
                     struct comparison *comparison, struct error *error)
{
    *comparison = (struct comparison){0};
    struct inspection *first = &comparison->first;
    struct inspection *present = &comparison->present;
    if (!interrupt_check(error) ||
        (first_id != 0 && !db_inspection_load(db, arena, first_id, first, error)) ||
        (present_id != 0 && !db_inspection_load(db, arena, present_id, present, error))) {
        return false;
    }
    const struct failures failures = failures_of(arena, present);
    comparison->findings = failures_in_words(arena, &failures);
    const int64_t unit_id = present_id != 0 ? present->unit_id : first->unit_id;
    return db_unit_load(db, arena, unit_id, &comparison->unit, error);
}

void table_put_module(struct table *table, const struct unit *unit)
{
    table_put_text(table, "serial", unit->serial);
    table_put_text(table, "lot", unit->lot);
    table_put_text(table, "part", unit->part);
    table_put_text(table, "supplier", unit->supplier);
}

struct side_notes {
    GString *over_range, *warnings;
};

static void put_side(struct arena *arena, struct table *table, const char *side,
                     const struct inspection *inspection, const struct side_notes *notes)
{
    if (inspection->id == 0) {
        return;
    }
    const struct electrical_result *result = &inspection->findings.electrical;
    table_put_text(table, arena_printf(arena, "%s_verdict", side),
                   verdict_name(inspection->assessment.verdict));
    table_put_signature(table, side, &inspection->inspected);
    for (size_t i = 0; i < CURRENT_COUNT; i++) {
        const struct reading *reading = &result->readings[currents[i].quantity];
        table_put_if(table, arena_printf(arena, "%s_%s_ma", side, currents[i].word), reading->taken,
                     reading->value);
        if (reading->over_range) {
            list_append(notes->over_range, ", ",
                        arena_printf(arena, "%s %s", side, currents[i].word));
        }
    }
    const char *warning = result->reduced                              ? "steps not run"
                          : inspection->provenance.calibration_id == 0 ? "no calibration"
                          : inspection->provenance.calibration_overdue ? "calibration overdue"
                                                                       : NULL;
    if (warning != NULL) {
        list_append(notes->warnings, "; ", arena_printf(arena, "%s: %s", side, warning));
    }
}

void table_put_comparison(struct table *table, const struct comparison *comparison)
{
    g_autoptr(arena_t) arena = arena_new();
    g_autoptr(GString) over_range = g_string_new(NULL);
    g_autoptr(GString) warnings = g_string_new(NULL);
    const struct side_notes notes = {over_range, warnings};
    put_side(arena, table, "first", &comparison->first, &notes);
    put_side(arena, table, "present", &comparison->present, &notes);
    for (size_t i = 0; i < CURRENT_COUNT; i++) {
        const enum quantity quantity = currents[i].quantity;
        const struct reading *first = &comparison->first.findings.electrical.readings[quantity];
        const struct reading *present = &comparison->present.findings.electrical.readings[quantity];
        int64_t drift = 0;
        const bool known = reading_drift(first, present, &drift);
        table_put_if(table, arena_printf(arena, "drift_%s_ma", currents[i].word), known, drift);
    }
    table_put_text(table, "findings", comparison->findings);
    table_put_text(table, "over_range", over_range->str);
    table_put_text(table, "warnings", warnings->str);
}

void comparison_print(struct page *page, const struct table *table)
{
    page_print(page, "<h3>Currents, mA</h3>\n");
    page_table(page, table,
               &(struct table_view){.columns = COLUMNS("serial", "present_at", "first_logic_ma",
                                                       "present_logic_ma", "drift_logic_ma",
                                                       "first_backlight_ma", "present_backlight_ma",
                                                       "drift_backlight_ma"),
                                    .below = COLUMNS("over_range", "warnings")});
}
