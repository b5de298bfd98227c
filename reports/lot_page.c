#include <math.h>
#include <string.h>

#include "reports/capability.h"
#include "reports/figures.h"
#include "reports/lot_draft.h"
#include "reports/readings.h"
#include "reports/returns.h"
#include "support/text.h"

/* Beyond this many, the page lists only the modules that were not good. */
enum { MOST_LISTED_UNITS = 500 };

static bool is_voided(const struct table *table, size_t row)
{
    return table_is(table, row, "role", "voided");
}

static bool rejects_module(const struct table *defects, size_t row)
{
    return !is_voided(defects, row) && !table_is(defects, row, "class", "allowed");
}

static bool is_allowed(const struct table *defects, size_t row)
{
    return !is_voided(defects, row) && table_is(defects, row, "class", "allowed");
}

static bool is_typed(const struct table *measurements, size_t row)
{
    return table_is(measurements, row, "role", "typed");
}

static bool has_steps_not_run(const struct table *units, size_t row)
{
    return !is_voided(units, row) && table_value(units, row, "steps_not_run")->present;
}

static bool is_not_good(const struct table *units, size_t row)
{
    return is_voided(units, row) || !table_is(units, row, "verdict", "ok");
}

static bool any_row(const struct table *table, bool (*matches)(const struct table *, size_t))
{
    for (size_t row = 0; row < table->row_count; row++) {
        if (matches(table, row)) {
            return true;
        }
    }
    return false;
}

static void print_verdict(struct page *page, const struct lot *lot, const struct table *summary)
{
    const bool closed = lot->status == LOT_CLOSED;
    const char *tone = lot->state.decision == DECISION_ACCEPTED ? "good" : "bad";
    const char *word = lot->status == LOT_OPEN ? "PRELIMINARY" : table_text(summary, 0, "verdict");
    page_verdict(page, closed ? tone : "neutral", arena_adopt(page->arena, g_ascii_strup(word, -1)),
                 table_text(summary, 0, "why"));
    g_auto(GStrv) warnings = g_strsplit(table_text(summary, 0, "warnings"), "\n", 0);
    for (char **warning = warnings; *warning != NULL; warning++) {
        page_print(page, "<p class=\"banner\"><b>Note</b> %s</p>\n", *warning);
    }
    page_facts(page, summary, "facts",
               COLUMNS("supplier", "part", "lot_size", "received_on", "purchase_order", "date_code",
                       "resubmission_of", "resubmitted_as", "disposition"));
    page_facts(page, summary, "figures",
               COLUMNS("units_inspected", "units_rejected", "units_in_sample", "units_screened",
                       "units_sorted", "inspections_voided"));
}

static void print_plan(struct page *page, const struct report *report, const struct lot *lot)
{
    page_section(page, SECTION_UNBROKEN, "Sampling plan and result");
    page_table(page, report_table(report, "stages"),
               &(struct table_view){.columns = COLUMNS("class", "aql", "severity", "plan", "letter",
                                                       "stage", "n", "ac", "re", "inspected",
                                                       "defectives", "decision")});
    GString *note = g_string_new(NULL);
    g_string_printf(note,
                    "MIL-STD-105E, inspection level %s%s. Up to Ac defectives accept and Re "
                    "reject. A module counts once, in its most severe class.",
                    level_name(lot->terms.level), lot->terms.assumed ? " (assumed)" : "");
    if (lot->plans[CLASS_MAJOR].stage_count > 1 || lot->plans[CLASS_MINOR].stage_count > 1) {
        g_string_append(note, " Stages are cumulative, and one without Ac cannot accept.");
    }
    const char *const *why = lot->severity_why;
    for (size_t i = 0; i < CLASS_COUNT; i++) {
        const bool shared = g_str_equal(why[CLASS_MAJOR], why[CLASS_MINOR]);
        if (*why[i] != '\0' && lot->plans[i].stage_count > 0 &&
            !(shared && i == CLASS_MINOR && lot->plans[CLASS_MAJOR].stage_count > 0)) {
            g_string_append_printf(note, " Severity%s%s: %s.", shared ? "" : ", ",
                                   shared ? "" : defect_class_name((enum defect_class)i), why[i]);
        }
    }
    page_note(page,
              text_printable(page->arena, arena_adopt(page->arena, g_string_free(note, false))));
}

static void print_display_map(struct page *page, const struct part *part,
                              const struct table *defects)
{
    struct cell_marks marks[PART_MAX_ROWS * PART_MAX_COLUMNS] = {0};
    const char *marked_by[PART_MAX_ROWS * PART_MAX_COLUMNS] = {0};
    bool placed = false;
    int64_t unplaced = 0;
    for (size_t i = 0; i < defects->row_count; i++) {
        const int64_t row = table_number(defects, i, "cell_row");
        const int64_t column = table_number(defects, i, "cell_column");
        if (is_voided(defects, i) || table_is(defects, i, "kind", "electrical")) {
            continue;
        }
        if (row < 1 || row > part->rows || column < 1 || column > part->columns) {
            unplaced++;
            continue;
        }
        const int64_t index = (row - 1) * part->columns + column - 1;
        const char *inspection = table_text(defects, i, "inspection_uid");
        struct cell_marks *cell = &marks[index];
        cell->count += g_strcmp0(marked_by[index], inspection) != 0;
        marked_by[index] = inspection;
        placed = true;
        if (cell->style == NULL || g_str_equal(cell->style, "allowed") ||
            table_is(defects, i, "class", "major")) {
            cell->style = table_text(defects, i, "class");
        }
    }
    const char *caption =
        placed ? "Modules with a defect in each cell; dark grey is within the allowance."
               : "No defect was marked in a cell.";
    if (placed && unplaced > 0) {
        caption = arena_printf(page->arena, "%s No cell was recorded for %s.", caption,
                               counted_noun(page->arena, unplaced, "visible defect"));
    }
    figure_display_map(page, part, marks, caption);
}

static void print_defects(struct page *page, const struct report *report, const struct part *part)
{
    const struct table *defects = report_table(report, "defects");
    const struct table *pareto = report_table(report, "pareto");
    page_section(page, SECTION_FLOWING, "Defects");
    if (pareto->row_count > 0 || any_row(defects, is_allowed)) {
        page_print(page, "<div class=\"pair\">\n");
        if (pareto->row_count > 0) {
            figure_pareto(page, pareto, CHART_HALF_WIDTH);
        }
        print_display_map(page, part, defects);
        page_print(page, "</div>\n");
    }
    const char *const *columns = COLUMNS("position", "serial", "code", "class", "counted",
                                         "measurement", "criterion", "cell_row", "cell_column");
    const bool inspected = report_table(report, "fixtures")->row_count > 0;
    page_table(page, defects,
               &(struct table_view){.columns = columns,
                                    .below = COLUMNS("explanation", "note"),
                                    .shows = rejects_module,
                                    .if_empty = inspected ? "No module was found defective."
                                                          : "No module has been inspected."});
    if (pareto->row_count > 0) {
        page_note(page, "“Counted” says whether the module is one of that class's defectives. A "
                        "defective module outside the class's sample is still rejected.");
    }
    if (any_row(defects, is_allowed)) {
        page_print(page, "<h3>Within the allowance</h3>\n");
        page_table(
            page, defects,
            &(struct table_view){.columns = COLUMNS("position", "serial", "code", "measurement",
                                                    "criterion", "cell_row", "cell_column", "note"),
                                 .shows = is_allowed});
    }
}

static void print_request(struct page *page, const struct report *report)
{
    static const char *const questions[][2] = {
        {"Containment.", "Which stock, work in progress and shipments can have these defects, and "
                         "what has been done with them?"},
        {"Root cause.", "For each defect above, which process step made it, and how was that "
                        "confirmed?"},
        {"Escape.", "Why did the outgoing inspection not find it?"},
        {"Corrective action.", "What has changed, who owns it, and from which date code on?"},
        {"Verification.", "What evidence shows that the action works?"},
        {"This lot.", "Will it be sorted, reworked or replaced, and by when?"},
    };
    page_section(page, SECTION_UNBROKEN, "Corrective action requested of the supplier");
    page_print(page, "<p>The lot is rejected. These defects were found, and each needs an answer, "
                     "due by <span class=\"blank\"></span>.</p>\n");
    page_table(page, report_table(report, "pareto"),
               &(struct table_view){.columns = COLUMNS("defect", "kind", "modules", "major",
                                                       "minor", "by_assumed_limit")});
    page_print(page, "<ol class=\"questions\">\n");
    for (size_t i = 0; i < G_N_ELEMENTS(questions); i++) {
        page_print(page, "<li><b>%s</b> %s</li>\n", questions[i][0], questions[i][1]);
    }
    page_print(page, "</ol>\n");
}

/* The quantity's readings that count. */
static const struct reading *readings_of(struct arena *arena, const struct table *measurements,
                                         enum quantity quantity, size_t *count)
{
    GArray *readings = g_array_new(false, false, sizeof(struct reading));
    for (size_t row = 0; row < measurements->row_count; row++) {
        if (table_is(measurements, row, "quantity", quantity_name(quantity)) &&
            !is_voided(measurements, row) && table_value(measurements, row, "value")->present) {
            const struct reading reading = table_reading(measurements, row);
            g_array_append_val(readings, reading);
        }
    }
    return arena_adopt_array(arena, readings, count);
}

static void add_statistics(struct table *table, enum quantity quantity,
                           const struct capability *capability)
{
    const struct spread *all = &capability->all;
    table_add_row(table);
    table_put_text(table, "quantity", quantity_name(quantity));
    table_put_text(table, "limits", limits_format(&capability->limits).text);
    table_put_number(table, "readings", (int64_t)capability->count);
    table_put_number(table, "outside", (int64_t)capability->outside_limits);
    table_put_if(table, "over_range", capability->over_range > 0, (int64_t)capability->over_range);
    table_put_if(table, "least", all->count > 0, all->least);
    table_put_if(table, "median", all->count > 0, capability->median);
    table_put_if(table, "most", all->count > 0, all->most);
    table_put_if(table, "mean", all->count > 0, llround(all->mean));
    table_put_if(table, "deviation", all->count > 1, llround(all->deviation));
}

static void print_currents(struct page *page, const struct table *measurements)
{
    static const struct column columns[] = {
        {"quantity", "Current, mA", COLUMN_WORD, 0},
        {"limits", "Limits", COLUMN_WORD, 0},
        {"readings", "Readings", COLUMN_WHOLE, 0},
        {"outside", "Outside", COLUMN_WHOLE, 0},
        {"over_range", "Over range", COLUMN_WHOLE, 0},
        {"least", "Lowest", COLUMN_DECIMAL, 3},
        {"median", "Median", COLUMN_DECIMAL, 3},
        {"most", "Highest", COLUMN_DECIMAL, 3},
        {"mean", "Mean", COLUMN_DECIMAL, 3},
        {"deviation", "SD", COLUMN_DECIMAL, 3},
        {0},
    };
    struct table *statistics = table_new(page->arena, "statistics", columns, "");
    page_section(page, SECTION_FLOWING, "Currents");
    page_print(page, "<div class=\"pair\">\n");
    for (size_t i = 0; i < CURRENT_COUNT; i++) {
        size_t count = 0;
        const struct reading *readings =
            readings_of(page->arena, measurements, currents[i].quantity, &count);
        if (count > 0) {
            const struct capability capability = capability_of(readings, count);
            figure_histogram(page, currents[i].title, "mA", readings, count);
            add_statistics(statistics, currents[i].quantity, &capability);
        }
    }
    page_print(page, "</div>\n");
    page_table(page, statistics,
               &(struct table_view){.columns = COLUMNS("quantity", "limits", "readings", "outside",
                                                       "over_range", "least", "median", "most",
                                                       "mean", "deviation"),
                                    .if_empty = "No current was measured."});
    if (statistics->row_count > 0) {
        page_note(page, "From every module inspected, without voided inspections; the figures "
                        "leave out over-range readings. Cpk uses the overall standard deviation "
                        "(SD) and presumes a normal distribution.");
    }
}

static void print_risk(struct page *page, const struct lot *lot)
{
    page_section(page, SECTION_UNBROKEN, "What the plan can tell");
    page_print(page, "<div class=\"pair\">\n");
    for (size_t i = 0; i < CLASS_COUNT; i++) {
        if (lot->plans[i].stage_count > 0) {
            figure_oc_curve(page, (enum defect_class)i, &lot->plans[i], lot->size);
        }
    }
    page_print(page, "</div>\n");
}

/* Modules that missed the same steps share a line. */
static void print_steps_not_run(struct page *page, const struct table *units)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t row = 0; row < units->row_count; row++) {
        const char *steps = table_text(units, row, "steps_not_run");
        if (!has_steps_not_run(units, row) || !g_hash_table_add(seen, (void *)steps)) {
            continue;
        }
        int64_t modules = 0;
        for (size_t other = row; other < units->row_count; other++) {
            modules += !is_voided(units, other) && table_is(units, other, "steps_not_run", steps);
        }
        page_print(page, "<p><b>Not run on %s:</b> %s.</p>\n",
                   modules == 1 ? table_text(units, row, "serial")
                                : counted_noun(page->arena, modules, "module"),
                   steps);
    }
    page_note(page, "A step is not run after a failure that stops the test, or on a wiring that "
                    "lacks the meters. It never counts as a pass.");
}

static void print_conditions(struct page *page, const struct report *report,
                             const struct part *part)
{
    const struct table *units = report_table(report, "units");
    page_section(page, SECTION_FLOWING, "Basis of the inspection");
    page_print(page, "<h3>Fixture and calibration</h3>\n");
    page_table(page, report_table(report, "fixtures"),
               &(struct table_view){.columns = COLUMNS("station", "fixture_serial", "wiring",
                                                       "program_version", "units", "calibration",
                                                       "calibrated_at", "calibrated_by", "due_on"),
                                    .if_empty = "No fixture has been used."});
    page_print(page, "<h3>Assumed limits and values</h3>\n");
    if (part->assumption_count > 0) {
        page_print(page,
                   "<p>The datasheet does not give these, so the supplier cannot be held to them: "
                   "%s.</p>\n",
                   table_text(report_table(report, "summary"), 0, "assumptions"));
    } else {
        page_print(page, "<p>None.</p>\n");
    }
    if (any_row(units, has_steps_not_run)) {
        page_print(page, "<h3>Steps not run</h3>\n");
        print_steps_not_run(page, units);
    }
    page_print(page, "<h3>Voided inspections</h3>\n");
    page_table(page, units,
               &(struct table_view){
                   .columns = COLUMNS("position", "serial", "verdict", "voided_at", "voided_by"),
                   .below = COLUMNS("void_reason", "findings"),
                   .shows = is_voided,
                   .if_empty = "None."});
    page_print(page, "<h3>Decisions and waivers</h3>\n");
    page_table(
        page, report_table(report, "events"),
        &(struct table_view){.columns = COLUMNS("recorded_at", "event", "recorded_by", "reason")});
}

static void print_later_evidence(struct page *page, const struct report *report)
{
    const struct table *measurements = report_table(report, "measurements");
    if (any_row(measurements, is_typed)) {
        page_section(page, SECTION_FLOWING, "Typed-in measurements");
        page_table(
            page, measurements,
            &(struct table_view){.columns = COLUMNS("serial", "quantity", "value", "unit", "limits",
                                                    "outcome", "measured_by", "measured_at"),
                                 .below = COLUMNS("remark"),
                                 .shows = is_typed});
        page_note(page, "These have no part in the lot's verdict.");
    }
    const struct table *returns = report_table(report, "returns");
    if (returns->row_count > 0) {
        page_section(page, SECTION_FLOWING, "Modules returned from this lot");
        returns_print(page, returns);
    }
}

static void print_units(struct page *page, const struct table *units)
{
    const bool abridged = units->row_count > MOST_LISTED_UNITS;
    page_section(page, units->row_count > 20 && !abridged ? SECTION_NEW_SHEET : SECTION_FLOWING,
                 "Appendix: modules inspected");
    if (abridged) {
        page_print(page, "<p>Good modules are left out here. The units table of the CSV and XLSX "
                         "reports lists all.</p>\n");
    }
    page_table(
        page, units,
        &(struct table_view){.columns = COLUMNS("position", "serial", "role", "in_sample_of",
                                                "verdict", "counted_in", "logic_ma", "backlight_ma",
                                                "over_range", "inspected_by", "inspected_at"),
                             .shows = abridged ? is_not_good : NULL});
}

void lot_page_compose(struct page *page, const struct report *report)
{
    const struct lot_draft *draft = report->source;
    const struct lot *lot = &draft->lot;
    const bool rejected = lot->status == LOT_CLOSED && lot->state.decision == DECISION_REJECTED;
    print_verdict(page, lot, report_table(report, "summary"));
    print_plan(page, report, lot);
    print_defects(page, report, draft->part);
    print_currents(page, draft->measurements);
    print_risk(page, lot);
    print_later_evidence(page, report);
    print_conditions(page, report, draft->part);
    if (rejected) {
        print_request(page, report);
    }
    page_section(page, SECTION_UNBROKEN, "Signatures");
    page_signatures(
        page, rejected ? COLUMNS("Inspected", "Approved for the buyer", "Answered for the supplier")
                       : COLUMNS("Inspected", "Approved for the buyer"));
    page_note(page, arena_printf(page->arena, "For lot record %s, which is %s.", lot->uid,
                                 lot->status == LOT_OPEN ? "still open" : lot_verdict_word(lot)));
    if (draft->units->row_count > 0) {
        print_units(page, draft->units);
    }
}
