#include "reports/scorecard.h"

#include <math.h>
#include <string.h>

#include "db/report_queries.h"
#include "reports/capability.h"
#include "reports/delivery.h"
#include "reports/failures.h"
#include "reports/readings.h"
#include "reports/returns.h"
#include "support/interrupt.h"
#include "support/text.h"

// clang-format off
#define FIRST_PASS_COLUMNS                                                                         \
    {"sample_units", "Sampled", COLUMN_WHOLE, 0},                                                  \
    {"sample_defectives", "Defective", COLUMN_WHOLE, 0},                                           \
    {"defective_ppm", "First-pass PPM", COLUMN_WHOLE, 0}

#define SCORE_COLUMNS                                                                              \
    {"lots_judged", "Lots judged", COLUMN_WHOLE, 0},                                               \
    {"lots_accepted", "Accepted", COLUMN_WHOLE, 0},                                                \
    {"lots_rejected", "Rejected", COLUMN_WHOLE, 0},                                                \
    {"accepted_percent", "Lots accepted, %", COLUMN_DECIMAL, 0},                                   \
    {"lots_open", "Lots still open", COLUMN_WHOLE, 0},                                             \
    {"lots_cancelled", "Lots cancelled", COLUMN_WHOLE, 0},                                         \
    {"resubmissions", "Resubmissions", COLUMN_WHOLE, 0},                                           \
    {"units_delivered", "Modules in judged lots", COLUMN_WHOLE, 0},                                \
    FIRST_PASS_COLUMNS,                                                                            \
    {"defectives_by_assumed_limit", "Defective only by assumed limits", COLUMN_WHOLE, 0},          \
    {"major_ppm", "Major PPM", COLUMN_WHOLE, 0},                                                   \
    {"minor_ppm", "Minor PPM", COLUMN_WHOLE, 0}
// clang-format on

static const struct column summary_columns[] = {
    {"supplier", "Supplier", COLUMN_TEXT, 0},
    {"from_date", "From", COLUMN_WORD, 0},
    {"to_date", "To", COLUMN_WORD, 0},
    SCORE_COLUMNS,
    {"returns", "Returns re-tested", COLUMN_WHOLE, 0},
    {"faults_confirmed", "Faults confirmed", COLUMN_WHOLE, 0},
    {"escapes", "Escapes", COLUMN_WHOLE, 0},
    {0},
};

static const struct column part_columns[] = {
    {"part", "Part", COLUMN_TEXT, 0},
    SCORE_COLUMNS,
    {"major_severity", "Major severity", COLUMN_WORD, 0},
    {"minor_severity", "Minor severity", COLUMN_WORD, 0},
    {0},
};

static const struct column lot_columns[] = {
    {"lot", "Lot", COLUMN_TEXT, 0},
    {"part", "Part", COLUMN_TEXT, 0},
    {"lot_size", "Size", COLUMN_WHOLE, 0},
    {"received_on", "Received", COLUMN_WORD, 0},
    {"status", "Status", COLUMN_WORD, 0},
    {"verdict", "Verdict", COLUMN_WORD, 0},
    {"resubmission_of", "Resubmits", COLUMN_TEXT, 0},
    FIRST_PASS_COLUMNS,
    BOTH_CLASS_COLUMNS,
    {"disposition", "Disposition", COLUMN_WORD, 0},
    {"closed_by", "Closed by", COLUMN_TEXT, 0},
    {"closed_at", "Closed", COLUMN_TIME, 0},
    {0},
};

static const struct column switch_columns[] = {
    {"part", "Part", COLUMN_TEXT, 0},
    {"class", "Class", COLUMN_TEXT, 0},
    {"from_severity", "From", COLUMN_WORD, 0},
    {"to_severity", "To", COLUMN_WORD, 0},
    {"why", "Why", COLUMN_TEXT, 0},
    {"reason", "Reason given", COLUMN_TEXT, 0},
    {"recorded_by", "By", COLUMN_TEXT, 0},
    {"recorded_at", "When", COLUMN_TIME, 0},
    {0},
};

static const struct column current_columns[] = {
    {"part", "Part", COLUMN_TEXT, 0},
    {"quantity", "Quantity", COLUMN_WORD, 0},
    {"lot", "Lot", COLUMN_TEXT, 0},
    {"received_on", "Received", COLUMN_WORD, 0},
    {"readings", "Readings", COLUMN_WHOLE, 0},
    {"outside_limits", "Outside", COLUMN_WHOLE, 0},
    {"median_ma", "Median", COLUMN_DECIMAL, 3},
    {"drift_ma", "Drift", COLUMN_DECIMAL, 3},
    {"low_ma", "Low", COLUMN_DECIMAL, 3},
    {"high_ma", "High", COLUMN_DECIMAL, 3},
    {"min_ma", "Min", COLUMN_DECIMAL, 0},
    {"min_assumed", "Min assumed", COLUMN_WORD, 0},
    {"max_ma", "Max", COLUMN_DECIMAL, 0},
    {"max_assumed", "Max assumed", COLUMN_WORD, 0},
    {0},
};

/* All but the first three count closed lots on original inspection only. */
struct score {
    int64_t open, cancelled, resubmissions;
    int64_t accepted, rejected, delivered;
    int64_t sampled, defective, assumed;
    int64_t class_inspected[CLASS_COUNT], class_defectives[CLASS_COUNT];
};

struct part_score {
    const char *name, *key;
    struct score score;
    enum severity severity[CLASS_COUNT];
    bool has_median[CURRENT_COUNT];
    int32_t last_median[CURRENT_COUNT];
};

struct scorecard {
    struct db *db;
    struct arena *arena;
    struct score total;
    GArray *parts;
    struct pareto *pareto;
    struct table *lots, *currents;
};

bool supplier_for_report(struct db *db, struct arena *arena, const char *name,
                         struct supplier *supplier, struct error *error)
{
    const char *closest = NULL;
    if (!db_supplier_find(db, arena, name, supplier, error)) {
        return false;
    }
    if (supplier->id != 0 || !db_supplier_closest(db, arena, name, &closest, error)) {
        return supplier->id != 0;
    }
    return error_set(error, ERROR_INPUT, "there is no supplier '%s' in %s: %s", name, db_path(db),
                     closest != NULL ? arena_printf(arena, "did you mean '%s'?", closest)
                                     : "see 'lcdqa lot list'");
}

static struct part_score *part_score_of(struct scorecard *card, const char *part)
{
    g_autoptr(arena_t) scratch = arena_new();
    const char *key = text_key(scratch, part);
    for (guint i = 0; i < card->parts->len; i++) {
        if (g_str_equal(g_array_index(card->parts, struct part_score, i).key, key)) {
            return &g_array_index(card->parts, struct part_score, i);
        }
    }
    const struct part_score fresh = {.name = arena_strdup(card->arena, part),
                                     .key = arena_strdup(card->arena, key)};
    g_array_append_val(card->parts, fresh);
    return &g_array_index(card->parts, struct part_score, card->parts->len - 1);
}

static void score_add(struct score *sum, const struct score *more)
{
    sum->open += more->open;
    sum->cancelled += more->cancelled;
    sum->resubmissions += more->resubmissions;
    sum->accepted += more->accepted;
    sum->rejected += more->rejected;
    sum->delivered += more->delivered;
    sum->sampled += more->sampled;
    sum->defective += more->defective;
    sum->assumed += more->assumed;
    for (size_t i = 0; i < CLASS_COUNT; i++) {
        sum->class_inspected[i] += more->class_inspected[i];
        sum->class_defectives[i] += more->class_defectives[i];
    }
}

/* With nothing to divide by there is no figure, which is not the same as 0. */
static void put_share(struct table *table, const char *column, int64_t part, int64_t whole,
                      int64_t scale, int64_t grain)
{
    const double share = (double)part / (double)MAX(whole, 1);
    table_put_if(table, column, whole > 0, llround(share * (double)scale / (double)grain) * grain);
}

static void put_first_pass(struct table *table, const struct score *score)
{
    table_put_number(table, "sample_units", score->sampled);
    table_put_number(table, "sample_defectives", score->defective);
    put_share(table, "defective_ppm", score->defective, score->sampled, 1000000, 1);
}

static void put_score(struct table *table, const struct score *score)
{
    static const char *const class_ppm[CLASS_COUNT] = {"major_ppm", "minor_ppm"};
    const int64_t judged = score->accepted + score->rejected;
    table_put_number(table, "lots_judged", judged);
    table_put_number(table, "lots_accepted", score->accepted);
    table_put_number(table, "lots_rejected", score->rejected);
    put_share(table, "accepted_percent", score->accepted, judged, 100000, 100);
    table_put_number(table, "lots_open", score->open);
    table_put_number(table, "lots_cancelled", score->cancelled);
    table_put_number(table, "resubmissions", score->resubmissions);
    table_put_number(table, "units_delivered", score->delivered);
    put_first_pass(table, score);
    table_put_number(table, "defectives_by_assumed_limit", score->assumed);
    for (size_t i = 0; i < CLASS_COUNT; i++) {
        put_share(table, class_ppm[i], score->class_defectives[i], score->class_inspected[i],
                  1000000, 1);
    }
}

static bool add_current(struct scorecard *card, struct arena *scratch, const struct lot *lot,
                        size_t current, struct error *error)
{
    const struct sample sample = {lot->id, lot_sample_size(lot)};
    const struct reading *readings = NULL;
    size_t count = 0;
    if (!db_report_sample_readings(card->db, scratch, &sample, currents[current].quantity,
                                   &readings, &count, error)) {
        return false;
    }
    const struct capability capability = capability_of(readings, count);
    if (capability.bulk.count == 0) {
        return true;
    }
    struct part_score *part = part_score_of(card, lot->part);
    struct table *table = card->currents;
    table_add_row(table);
    table_put_text(table, "part", part->name);
    table_put_text(table, "quantity", quantity_name(currents[current].quantity));
    table_put_text(table, "lot", lot->name);
    table_put_text(table, "received_on", lot->received_on.text);
    table_put_number(table, "readings", (int64_t)count);
    table_put_number(table, "outside_limits", (int64_t)capability.outside_limits);
    table_put_number(table, "median_ma", capability.median);
    table_put_if(table, "drift_ma", part->has_median[current],
                 (int64_t)capability.median - part->last_median[current]);
    table_put_number(table, "low_ma", capability.bulk.least);
    table_put_number(table, "high_ma", capability.bulk.most);
    table_put_limit(table, "min_ma", "min_assumed", &capability.limits.min);
    table_put_limit(table, "max_ma", "max_assumed", &capability.limits.max);
    part->has_median[current] = true;
    part->last_median[current] = capability.median;
    return true;
}

static bool score_sample(struct scorecard *card, struct arena *scratch, const struct lot *lot,
                         struct score *score, struct error *error)
{
    const struct sample sample = {lot->id, lot_sample_size(lot)};
    struct id_list defective = {0};
    if (!db_report_sample_units(card->db, scratch, &sample, &score->sampled, &defective, error)) {
        return false;
    }
    score->accepted = lot->state.decision == DECISION_ACCEPTED;
    score->rejected = lot->state.decision == DECISION_REJECTED;
    score->delivered = lot->size;
    score->defective = (int64_t)defective.count;
    for (size_t i = 0; i < CLASS_COUNT; i++) {
        score->class_inspected[i] = lot->state.classes[i].inspected;
        score->class_defectives[i] = lot->state.classes[i].defectives;
    }
    for (size_t i = 0; i < defective.count; i++) {
        struct inspection inspection;
        if (!db_inspection_load(card->db, scratch, defective.ids[i], &inspection, error)) {
            return false;
        }
        const struct failures failures = failures_of(scratch, &inspection);
        pareto_add_module(card->pareto, &failures);
        score->assumed += failures_all_assumed(&failures, VERDICT_MAJOR) &&
                          failures_all_assumed(&failures, VERDICT_MINOR);
    }
    put_first_pass(card->lots, score);
    return add_current(card, scratch, lot, 0, error) && add_current(card, scratch, lot, 1, error);
}

static bool add_lot(struct scorecard *card, int64_t id, struct error *error)
{
    g_autoptr(arena_t) scratch = arena_new();
    struct lot lot;
    if (!interrupt_check(error) || !db_lot_load(card->db, scratch, id, &lot, error)) {
        return false;
    }
    table_add_row(card->lots);
    table_put_delivery(card->lots, &lot);
    table_put_text(card->lots, "resubmission_of", lot.original);
    const struct disposition_record *disposed = lot_disposition(&lot);
    if (disposed != NULL) {
        table_put_text(card->lots, "disposition", disposition_name(disposed->disposition));
    }
    struct score score = {0};
    if (lot.status == LOT_CANCELLED) {
        score.cancelled = 1;
    } else if (lot.original_id != 0) {
        score.resubmissions = 1;
    } else if (lot.status == LOT_OPEN) {
        score.open = 1;
    } else if (!score_sample(card, scratch, &lot, &score, error)) {
        return false;
    }
    score_add(&card->total, &score);
    score_add(&part_score_of(card, lot.part)->score, &score);
    return true;
}

/* Also leaves each part with the severities that held at the end of the period. */
static bool add_switches(struct scorecard *card, int64_t supplier_id, const struct period *period,
                         struct table *table, struct error *error)
{
    const struct switch_record *records = NULL;
    size_t count = 0;
    if (!db_switch_list(card->db, card->arena, &(struct supply){.supplier_id = supplier_id},
                        &records, &count, error)) {
        return false;
    }
    for (size_t i = 0; i < count; i++) {
        const struct switch_record *record = &records[i];
        if (period_holds(&(struct period){.to = period->to}, record->signature.at.text)) {
            part_score_of(card, record->part)->severity[record->defect_class] = record->to;
        }
        if (period_holds(period, record->signature.at.text)) {
            table_add_row(table);
            table_put_text(table, "part", record->part);
            table_put_text(table, "class", defect_class_name(record->defect_class));
            table_put_text(table, "from_severity", severity_name(record->from));
            table_put_text(table, "to_severity", severity_name(record->to));
            table_put_text(table, "why", record->why);
            table_put_text(table, "reason", record->signature.reason);
            table_put_signature(table, "recorded", &record->signature);
        }
    }
    return true;
}

static void add_parts(const struct scorecard *card, struct table *table)
{
    for (guint i = 0; i < card->parts->len; i++) {
        const struct part_score *part = &g_array_index(card->parts, struct part_score, i);
        table_add_row(table);
        table_put_text(table, "part", part->name);
        put_score(table, &part->score);
        table_put_text(table, "major_severity", severity_name(part->severity[CLASS_MAJOR]));
        table_put_text(table, "minor_severity", severity_name(part->severity[CLASS_MINOR]));
    }
}

bool scorecard_build(struct db *db, const char *supplier_name, const struct period *period,
                     struct report *report, struct error *error)
{
    struct arena *arena = report->arena;
    struct supplier supplier;
    struct id_list lots = {0};
    if (!supplier_for_report(db, arena, supplier_name, &supplier, error) ||
        !db_report_deliveries(db, arena, supplier.id, period->from, period->to, &lots, error)) {
        return false;
    }
    const char *word = report_file_word(arena, supplier.name, NULL);
    report->stem =
        report_stem(arena, report->simulated, arena_printf(arena, "supplier-%s", word), period);
    report->title = arena_printf(arena, "Supplier scorecard, %s", period_words(arena, period));
    report->subject = supplier.name;
    report->compose = scorecard_compose;

    g_autoptr(GArray) part_scores = g_array_new(false, false, sizeof(struct part_score));
    struct scorecard card = {db, arena, .parts = part_scores, .pareto = pareto_new(arena)};
    struct table *summary = report_add_table(report, "summary", summary_columns);
    struct table *parts = report_add_table(report, "parts", part_columns);
    card.lots = report_add_table(report, "lots", lot_columns);
    struct table *defects = report_add_table(report, "defects", pareto_columns);
    struct table *switches = report_add_table(report, "switches", switch_columns);
    struct table *returns = report_add_table(report, "returns", return_columns);
    card.currents = report_add_table(report, "currents", current_columns);
    for (size_t i = 0; i < lots.count; i++) {
        if (!add_lot(&card, lots.ids[i], error)) {
            return false;
        }
    }
    const struct retest_filter returned = {0, supplier.id, period->from, period->to};
    if (!add_switches(&card, supplier.id, period, switches, error) ||
        !returns_fill(db, &returned, returns, error)) {
        return false;
    }
    add_parts(&card, parts);
    pareto_fill(card.pareto, defects);

    table_add_row(summary);
    table_put_text(summary, "supplier", supplier.name);
    table_put_text(summary, "from_date", period->from.text);
    table_put_text(summary, "to_date", period->to.text);
    put_score(summary, &card.total);
    table_put_number(summary, "returns", (int64_t)returns->row_count);
    table_put_number(
        summary, "faults_confirmed",
        (int64_t)table_count(returns, "conclusion", conclusion_name(CONCLUSION_FAULT_CONFIRMED)));
    table_put_number(summary, "escapes", returns_escapes(returns));
    return true;
}
