#include <math.h>

#include "reports/figures.h"
#include "reports/readings.h"
#include "reports/returns.h"
#include "reports/scorecard.h"

/* The rows of the currents table for one part and quantity. */
static GArray *series_rows(const struct table *table, const char *part, enum quantity quantity)
{
    GArray *rows = g_array_new(false, false, sizeof(size_t));
    for (size_t row = 0; row < table->row_count; row++) {
        if (table_is(table, row, "part", part) &&
            table_is(table, row, "quantity", quantity_name(quantity))) {
            g_array_append_val(rows, row);
        }
    }
    return rows;
}

static double milliamps(const struct table *table, size_t row, const char *column)
{
    return (double)table_number(table, row, column) / 1000;
}

static struct axis drift_axis(const struct table *table, const GArray *rows,
                              const struct limits *limits)
{
    double least = limits->min.set ? limits->min.value / 1000.0 : INFINITY;
    double most = limits->max.set ? limits->max.value / 1000.0 : -INFINITY;
    for (guint i = 0; i < rows->len; i++) {
        least = fmin(least, milliamps(table, g_array_index(rows, size_t, i), "low_ma"));
        most = fmax(most, milliamps(table, g_array_index(rows, size_t, i), "high_ma"));
    }
    return chart_axis(least, most, 0.001, "mA");
}

static void draw_drift(struct page *page, const struct table *table, const char *part,
                       const struct current *current)
{
    g_autoptr(GArray) rows = series_rows(table, part, current->quantity);
    if (rows->len == 0) {
        return;
    }
    const size_t first = g_array_index(rows, size_t, 0);
    const size_t last = g_array_index(rows, size_t, rows->len - 1);
    const struct limits limits = {.min = table_limit(table, last, "min_ma", "min_assumed"),
                                  .max = table_limit(table, last, "max_ma", "max_assumed")};
    const char *title = arena_printf(page->arena, "%s: %s current", part, current->word);
    const struct axis lots = {0.5, rows->len + 0.5, chart_axis(0, rows->len, 1, "").step,
                              "lots, in the order received"};
    const struct chart chart = chart_begin(page, title, (struct point){CHART_HALF_WIDTH, 140}, lots,
                                           drift_axis(table, rows, &limits));
    chart_limit(&chart, &limits.min, "min", false);
    chart_limit(&chart, &limits.max, "max", false);
    struct point *medians = arena_array(page->arena, rows->len, sizeof *medians);
    for (guint i = 0; i < rows->len; i++) {
        const size_t row = g_array_index(rows, size_t, i);
        medians[i] = chart_place(&chart, i + 1, milliamps(table, row, "median_ma"));
        figure_line(page, chart_place(&chart, i + 1, milliamps(table, row, "low_ma")),
                    chart_place(&chart, i + 1, milliamps(table, row, "high_ma")), "range");
    }
    figure_curve(page, medians, rows->len);
    for (guint i = 0; i < rows->len && rows->len <= 50; i++) {
        figure_dot(page, medians[i], "plain");
    }
    const int64_t from = table_number(table, first, "median_ma");
    const int64_t to = table_number(table, last, "median_ma");
    figure_end(page, rows->len == 1
                         ? arena_printf(page->arena, "One lot, with a median of %s mA.",
                                        decimal_format(to, 3).text)
                         : arena_printf(
                               page->arena, "The median went from %s to %s mA (%s%s) over %u lots.",
                               decimal_format(from, 3).text, decimal_format(to, 3).text,
                               to > from ? "+" : "", decimal_format(to - from, 3).text, rows->len));
}

static void print_drift(struct page *page, const struct report *report)
{
    const struct table *parts = report_table(report, "parts");
    const struct table *table = report_table(report, "currents");
    page_section(page, SECTION_FLOWING, "Current drift from lot to lot");
    if (table->row_count == 0) {
        page_print(page, "<p>No current was measured.</p>\n");
        return;
    }
    for (size_t row = 0; row < parts->row_count; row++) {
        page_print(page, "<div class=\"pair\">\n");
        for (size_t i = 0; i < CURRENT_COUNT; i++) {
            draw_drift(page, table, table_text(parts, row, "part"), &currents[i]);
        }
        page_print(page, "</div>\n");
    }
    page_note(page, "Each dot is the median of a lot's sample, and its bar spans the readings "
                    "without gross outliers. The limits are the latest lot's.");
}

static void print_top_defects(struct page *page, const struct table *defects)
{
    page_section(page, SECTION_UNBROKEN, "Top defects");
    if (defects->row_count > 0) {
        figure_pareto(page, defects, CHART_FULL_WIDTH);
    }
    page_table(page, defects,
               &(struct table_view){.columns = COLUMNS("defect", "kind", "modules", "major",
                                                       "minor", "by_assumed_limit"),
                                    .if_empty = "No sampled module was defective."});
}

void scorecard_compose(struct page *page, const struct report *report)
{
    const struct table *summary = report_table(report, "summary");
    page_facts(page, summary, "figures",
               COLUMNS("lots_judged", "accepted_percent", "defective_ppm", "returns", "escapes"));
    page_facts(page, summary, "facts",
               COLUMNS("units_delivered", "sample_units", "sample_defectives",
                       "defectives_by_assumed_limit", "lots_open", "lots_cancelled",
                       "resubmissions", "faults_confirmed"));
    page_note(page, "PPM is defective modules per million sampled, in closed lots on original "
                    "inspection. Screening, sorting, resubmissions, voided inspections and "
                    "re-tests are left out. The supplier cannot be held to an assumed limit.");

    page_section(page, SECTION_FLOWING, "By part");
    page_table(page, report_table(report, "parts"),
               &(struct table_view){.columns = COLUMNS("part", "lots_accepted", "lots_rejected",
                                                       "sample_units", "sample_defectives",
                                                       "defective_ppm", "major_ppm", "minor_ppm",
                                                       "major_severity", "minor_severity"),
                                    .if_empty = "No lot was received."});
    print_top_defects(page, report_table(report, "defects"));

    page_section(page, SECTION_FLOWING, "Switching history");
    page_table(
        page, report_table(report, "switches"),
        &(struct table_view){.columns = COLUMNS("recorded_at", "part", "class", "from_severity",
                                                "to_severity", "recorded_by"),
                             .below = COLUMNS("why", "reason"),
                             .if_empty = "No severity changed."});
    print_drift(page, report);

    page_section(page, SECTION_FLOWING, "Returns and escapes");
    returns_print(page, report_table(report, "returns"));

    page_section(page, SECTION_FLOWING, "Lots");
    page_table(page, report_table(report, "lots"),
               &(struct table_view){.columns = COLUMNS("received_on", "lot", "part", "lot_size",
                                                       "resubmission_of", "sample_units",
                                                       "sample_defectives", "status", "verdict",
                                                       "disposition"),
                                    .if_empty = "No lot was received."});
}
