#include "reports/failures.h"

#include <string.h>

#include "reports/report.h"

static struct failure major_failure(const char *kind, const char *code, const char *criterion,
                                    const char *explanation)
{
    return (struct failure){.kind = kind,
                            .code = code,
                            .symptom = "",
                            .verdict = VERDICT_MAJOR,
                            .measurement = "",
                            .criterion = criterion,
                            .explanation = explanation,
                            .note = ""};
}

/* Adds the reading and its limits, if it failed. */
static void describe_current(struct arena *arena, const struct electrical_result *result,
                             enum quantity quantity, struct failure *failure)
{
    const struct reading *reading = &result->readings[quantity];
    if (reading_outcome(reading) == OUTCOME_FAIL) {
        failure->measurement =
            arena_printf(arena, "%s mA%s", decimal_format(reading->value, 1).text,
                         reading->over_range ? " or more" : "");
        failure->criterion = arena_printf(arena, "%s mA", limits_format(&reading->limits).text);
        failure->assumption = reading_assumption(quantity, reading);
    }
}

static struct failure step_failure(struct arena *arena, const struct electrical_result *result,
                                   const struct step_result *step)
{
    static const struct {
        const char *step;
        enum quantity quantity;
    } measuring[] = {
        {"supply", QUANTITY_LOGIC_CURRENT},
        {"logic-current", QUANTITY_LOGIC_CURRENT},
        {"backlight", QUANTITY_BACKLIGHT_CURRENT},
    };
    struct failure failure = major_failure("electrical", step->name, "must pass", step->detail);
    for (size_t i = 0; i < G_N_ELEMENTS(measuring); i++) {
        if (g_str_equal(step->name, measuring[i].step)) {
            describe_current(arena, result, measuring[i].quantity, &failure);
        }
    }
    return failure;
}

static void add_electrical(struct arena *arena, const struct electrical_result *result,
                           GArray *list)
{
    for (size_t i = 0; i < result->step_count; i++) {
        if (result->steps[i].outcome == OUTCOME_FAIL) {
            const struct failure failure = step_failure(arena, result, &result->steps[i]);
            g_array_append_val(list, failure);
        }
    }
    /* A failed step already tells of its reading. */
    for (size_t i = 0; electrical_failure(result) == NULL && i < CURRENT_COUNT; i++) {
        const char *name = quantity_name(currents[i].quantity);
        struct failure failure =
            major_failure("electrical", name, "",
                          arena_printf(arena, "%s current outside its limits", currents[i].word));
        describe_current(arena, result, currents[i].quantity, &failure);
        if (*failure.measurement != '\0') {
            g_array_append_val(list, failure);
        }
    }
}

static struct failure pattern_failure(struct arena *arena, size_t slot,
                                      const struct pattern_result *result)
{
    const char *name = pattern_slot_name(slot);
    struct failure failure = major_failure(
        "pattern", name, "every dot shows as driven",
        arena_printf(arena, "%s %s failed", name, slot == PATTERN_UNNAMED ? "check" : "pattern"));
    failure.cell = result->cell;
    if (result->symptom != SYMPTOM_UNSPECIFIED) {
        failure.symptom = symptom_name(result->symptom);
        failure.explanation =
            arena_printf(arena, "%s: %s", failure.explanation,
                         g_strdelimit(arena_strdup(arena, failure.symptom), "-", ' '));
    }
    return failure;
}

static struct failure cosmetic_failure(const struct judged_defect *defect)
{
    return (struct failure){.kind = "cosmetic",
                            .code = defect->code,
                            .symptom = "",
                            .verdict = defect->verdict,
                            .measurement = defect->measurement,
                            .criterion = defect->criterion,
                            .explanation = defect->explanation,
                            .note = defect->note,
                            .cell = defect->cell,
                            .assumption = defect->assumed ? ASSUMPTION_DECIDES : ASSUMPTION_NONE};
}

struct failures failures_of(struct arena *arena, const struct inspection *inspection)
{
    GArray *list = g_array_new(false, false, sizeof(struct failure));
    add_electrical(arena, &inspection->findings.electrical, list);
    for (size_t slot = 0; slot < PATTERN_SLOTS; slot++) {
        const struct pattern_result *result = &inspection->findings.patterns[slot];
        if (result->outcome == OUTCOME_FAIL) {
            const struct failure failure = pattern_failure(arena, slot, result);
            g_array_append_val(list, failure);
        }
    }
    const struct judgement *cosmetic = &inspection->assessment.cosmetic;
    for (size_t i = 0; i < cosmetic->defect_count; i++) {
        const struct failure failure = cosmetic_failure(&cosmetic->defects[i]);
        g_array_append_val(list, failure);
    }
    for (guint i = 0; i < list->len; i++) {
        struct failure *failure = &g_array_index(list, struct failure, i);
        if (failure->assumption != ASSUMPTION_NONE && failure->verdict != VERDICT_OK) {
            failure->explanation = arena_printf(arena, "%s; %s", failure->explanation,
                                                assumption_caveat(failure->assumption));
        }
    }
    struct failures failures = {0};
    failures.items = arena_adopt_array(arena, list, &failures.count);
    return failures;
}

bool failures_all_assumed(const struct failures *failures, enum verdict verdict)
{
    for (size_t i = 0; i < failures->count; i++) {
        if (failures->items[i].verdict == verdict &&
            failures->items[i].assumption != ASSUMPTION_DECIDES) {
            return false;
        }
    }
    return true;
}

const char *failures_in_words(struct arena *arena, const struct failures *failures)
{
    GString *words = g_string_new(NULL);
    for (size_t i = 0; i < failures->count; i++) {
        if (failures->items[i].verdict != VERDICT_OK) {
            list_append(words, " | ", failures->items[i].explanation);
        }
    }
    return arena_adopt(arena, g_string_free(words, false));
}

const struct column pareto_columns[] = {
    {"kind", "Found by", COLUMN_WORD, 0},
    {"defect", "Defect", COLUMN_TEXT, 0},
    {"modules", "Modules", COLUMN_WHOLE, 0},
    {"major", "Major", COLUMN_WHOLE, 0},
    {"minor", "Minor", COLUMN_WHOLE, 0},
    {"by_assumed_limit", "Only by an assumed limit", COLUMN_WHOLE, 0},
    {0},
};

struct tally {
    const char *kind, *defect;
    int64_t major, minor, assumed;
    /* Of the module being added: its worst such defect, and whether a datasheet's limit broke. */
    enum verdict verdict;
    bool by_datasheet;
};

struct pareto {
    struct arena *arena;
    GArray *tallies;
};

static void release_tallies(void *tallies)
{
    g_array_unref(tallies);
}

struct pareto *pareto_new(struct arena *arena)
{
    struct pareto *pareto = arena_array(arena, 1, sizeof *pareto);
    *pareto = (struct pareto){arena, g_array_new(false, false, sizeof(struct tally))};
    arena_defer(arena, release_tallies, pareto->tallies);
    return pareto;
}

static struct tally *tally_of(struct pareto *pareto, const struct failure *failure)
{
    const char *defect = *failure->symptom != '\0' ? failure->symptom : failure->code;
    for (guint i = 0; i < pareto->tallies->len; i++) {
        struct tally *tally = &g_array_index(pareto->tallies, struct tally, i);
        if (strcmp(tally->defect, defect) == 0 && strcmp(tally->kind, failure->kind) == 0) {
            return tally;
        }
    }
    const struct tally fresh = {.kind = failure->kind,
                                .defect = arena_strdup(pareto->arena, defect)};
    g_array_append_val(pareto->tallies, fresh);
    return &g_array_index(pareto->tallies, struct tally, pareto->tallies->len - 1);
}

void pareto_add_module(struct pareto *pareto, const struct failures *failures)
{
    for (size_t i = 0; i < failures->count; i++) {
        const struct failure *failure = &failures->items[i];
        if (failure->verdict != VERDICT_OK) {
            struct tally *tally = tally_of(pareto, failure);
            tally->verdict = MAX(tally->verdict, failure->verdict);
            tally->by_datasheet |= failure->assumption != ASSUMPTION_DECIDES;
        }
    }
    for (guint i = 0; i < pareto->tallies->len; i++) {
        struct tally *tally = &g_array_index(pareto->tallies, struct tally, i);
        tally->major += tally->verdict == VERDICT_MAJOR;
        tally->minor += tally->verdict == VERDICT_MINOR;
        tally->assumed += tally->verdict != VERDICT_OK && !tally->by_datasheet;
        tally->verdict = VERDICT_OK;
        tally->by_datasheet = false;
    }
}

static int most_frequent_first(const void *left, const void *right)
{
    const struct tally *first = left;
    const struct tally *second = right;
    const int64_t by_count = second->major + second->minor - first->major - first->minor;
    const int64_t order = by_count != 0 ? by_count : second->major - first->major;
    return order != 0 ? (order > 0) - (order < 0) : strcmp(first->defect, second->defect);
}

void pareto_fill(struct pareto *pareto, struct table *table)
{
    g_array_sort(pareto->tallies, most_frequent_first);
    for (guint i = 0; i < pareto->tallies->len; i++) {
        const struct tally *tally = &g_array_index(pareto->tallies, struct tally, i);
        table_add_row(table);
        table_put_text(table, "kind", tally->kind);
        table_put_text(table, "defect", tally->defect);
        table_put_number(table, "modules", tally->major + tally->minor);
        table_put_number(table, "major", tally->major);
        table_put_number(table, "minor", tally->minor);
        table_put_number(table, "by_assumed_limit", tally->assumed);
    }
}
