#include "reports/returns.h"

#include "db/report_queries.h"
#include "reports/comparison.h"
#include "reports/readings.h"

const struct column return_columns[] = {
    MODULE_COLUMNS,
    {"source", "From", COLUMN_WORD, 0},
    {"rma", "RMA", COLUMN_TEXT, 0},
    {"complaint", "Complaint", COLUMN_TEXT, 0},
    {"conclusion", "Conclusion", COLUMN_WORD, 0},
    {"escape", "Escape", COLUMN_WORD, 0},
    {"runs", "Runs", COLUMN_WHOLE, 0},
    {"failed_runs", "Failed runs", COLUMN_WHOLE, 0},
    {"claim", "Claim", COLUMN_WORD, 0},
    {"claim_until", "Claim until", COLUMN_WORD, 0},
    COMPARISON_COLUMNS,
    {"unit_uid", "Id", COLUMN_TEXT, 0},
    {0},
};

static bool add_return(struct db *db, int64_t id, struct table *table, struct error *error)
{
    g_autoptr(arena_t) scratch = arena_new();
    struct retest retest;
    struct comparison comparison;
    const char *unit_uid = NULL;
    if (!db_retest_load(db, scratch, id, &retest, error) ||
        !comparison_load(db, scratch, retest.first_inspection_id, id, &comparison, error) ||
        !db_report_unit_uid(db, scratch, comparison.unit.id, &unit_uid, error)) {
        return false;
    }
    table_add_row(table);
    table_put_module(table, &comparison.unit);
    table_put_text(table, "source", return_source_name(retest.source));
    table_put_text(table, "rma", retest.rma);
    table_put_text(table, "complaint", retest.complaint);
    table_put_text(table, "conclusion", conclusion_name(retest.conclusion));
    table_put_flag(table, "escape", retest.escape);
    table_put_number(table, "runs", retest.runs);
    table_put_number(table, "failed_runs", retest.failed_runs);
    table_put_text(table, "claim", claim_status_name(retest.claim.status));
    table_put_text(table, "claim_until", retest.claim.until.text);
    table_put_comparison(table, &comparison);
    table_put_text(table, "unit_uid", unit_uid);
    return true;
}

bool returns_fill(struct db *db, const struct retest_filter *filter, struct table *table,
                  struct error *error)
{
    g_autoptr(arena_t) arena = arena_new();
    struct id_list retests = {0};
    bool added = db_retest_list(db, arena, filter, &retests, error);
    for (size_t i = 0; added && i < retests.count; i++) {
        added = add_return(db, retests.ids[i], table, error);
    }
    return added;
}

int64_t returns_escapes(const struct table *table)
{
    g_autoptr(GHashTable) modules = g_hash_table_new(g_str_hash, g_str_equal);
    for (size_t row = 0; row < table->row_count; row++) {
        if (table_is(table, row, "escape", "yes")) {
            g_hash_table_add(modules, (void *)table_text(table, row, "unit_uid"));
        }
    }
    return g_hash_table_size(modules);
}

void returns_print(struct page *page, const struct table *table)
{
    page_table(page, table,
               &(struct table_view){.columns = COLUMNS("serial", "lot", "part", "source", "rma",
                                                       "conclusion", "escape", "claim"),
                                    .below = COLUMNS("complaint", "findings"),
                                    .if_empty = "No module was returned."});
    if (table->row_count > 0) {
        page_note(page, "An escape is a confirmed fault in a module from an accepted lot. A "
                        "re-test never changes a lot's verdict.");
        comparison_print(page, table);
    }
}
