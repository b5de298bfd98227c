#include "support/csv_table.h"

#include <string.h>

#include "support/csv_header.h"
#include "support/excerpt.h"
#include "support/text.h"

struct reading {
    struct arena *arena;
    const char *file_name;
    const struct csv_column *columns;
    size_t column_count;
    struct csv_header header;

    bool has_short_rows;
    bool has_unfilled_end;  /* a row as wide as the header leaves its last cell empty */
    uint32_t wide_row_line; /* of the first row with more cells than the header, or 0 */
};

/* Returns the number of digits in an unquoted cell that holds nothing else, or 0. */
static size_t bare_digits(const struct csv_record *record, size_t index)
{
    if (index >= record->cell_count || record->cells[index].quoted) {
        return 0;
    }
    const char *text = record->cells[index].text;
    const size_t count = strspn(text, "0123456789");
    return text[count] == '\0' ? count : 0;
}

static bool may_be_split(const struct reading *reading, const struct csv_record *record,
                         size_t index)
{
    const size_t digits = bare_digits(record, index);
    return reading->header.body.separator == ',' && digits >= 1 && digits <= 3 &&
           bare_digits(record, index + 1) == 3;
}

static bool refuse_wide_row(const struct reading *reading, uint32_t line, struct error *error)
{
    const bool comma = reading->header.body.separator == ',';
    return error_set(error, ERROR_INPUT,
                     "%s:%u: the row has more cells than the header's %zu: remove the extra ones, "
                     "or put quotes around a value that holds %s",
                     reading->file_name, line, reading->header.heading_count,
                     comma ? "a comma, such as \"1,200\"" : "the separator");
}

/* A separator too many at the end of a row is harmless, unless it may be an empty last cell that
 * an unquoted separator pushed out. */
static bool check_width(struct reading *reading, const struct csv_record *record,
                        struct error *error)
{
    const size_t width = reading->header.heading_count;
    bool slipped = record->filled_count > width;
    if (record->cell_count > width) {
        for (size_t i = 0; i < width; i++) {
            slipped |= may_be_split(reading, record, i);
        }
        if (slipped || reading->wide_row_line == 0) {
            reading->wide_row_line = record->line;
        }
    }
    reading->has_short_rows |= record->cell_count < width;
    reading->has_unfilled_end |= record->cell_count == width && record->filled_count < width;
    if (slipped || (reading->wide_row_line != 0 && reading->has_unfilled_end)) {
        return refuse_wide_row(reading, reading->wide_row_line, error);
    }
    return true;
}

static size_t count_byte(const char *start, const char *end, char byte)
{
    size_t count = 0;
    for (; start < end; start++) {
        count += *start == byte;
    }
    return count;
}

/* Two stray quotes in one column, such as ditto marks, are valid CSV for one cell that holds the
 * rows between them. Its separators then fall exactly as those rows' would. */
static bool check_swallowed_rows(const struct reading *reading, const struct csv_record *record,
                                 struct error *error)
{
    const char separator = reading->header.body.separator;
    for (size_t i = 0; i < record->cell_count && record->cell_count > 1; i++) {
        const char *text = record->cells[i].text;
        const char *last_line = strrchr(text, '\n');
        if (last_line != NULL &&
            count_byte(text, strchr(text, '\n'), separator) == record->cell_count - 1 - i &&
            count_byte(last_line, strchr(last_line, '\0'), separator) == i) {
            return error_set(error, ERROR_INPUT,
                             "%s:%u: a quote in column %zu is only closed in a later row: remove "
                             "the stray quotes, or keep the cell on one line",
                             reading->file_name, record->line, i + 1);
        }
    }
    return true;
}

/* Printed and joined lists repeat their header. */
static bool repeats_header(const struct csv_header *header, const struct csv_record *record)
{
    if (record->filled_count != header->filled_count) {
        return false;
    }
    g_autoptr(arena_t) scratch = arena_new();
    for (size_t i = 0; i < record->filled_count; i++) {
        if (strcmp(text_trim(scratch, record->cells[i].text), header->headings[i].text) != 0) {
            return false;
        }
    }
    return true;
}

static bool pick_cells(const struct reading *reading, const struct csv_record *record,
                       struct csv_row *row, struct error *error)
{
    const char **cells = arena_array(reading->arena, reading->column_count, sizeof *cells);
    bool *split = arena_array(reading->arena, reading->column_count, sizeof *split);
    for (size_t i = 0; i < MIN(reading->header.heading_count, record->cell_count); i++) {
        const struct csv_heading *heading = &reading->header.headings[i];
        if (heading->column == NULL) {
            continue;
        }
        const ptrdiff_t column = heading->column - reading->columns;
        const char *text = text_trim(reading->arena, record->cells[i].text);
        if (cells[column] != NULL && strcmp(cells[column], text) != 0) {
            return error_set(error, ERROR_INPUT,
                             "%s:%u: two columns give the %s, as '%s' and, under '%s', as "
                             "'%s': rename or remove the one that is not meant",
                             reading->file_name, record->line, heading->column->name,
                             excerpt_of(cells[column]).text, heading->text, excerpt_of(text).text);
        }
        cells[column] = text;
        split[column] = may_be_split(reading, record, i);
    }
    for (size_t i = 0; i < reading->column_count; i++) {
        cells[i] = cells[i] != NULL ? cells[i] : "";
    }
    *row = (struct csv_row){record->line, cells, split};
    return true;
}

static bool read_rows(struct reading *reading, GArray *rows, struct error *error)
{
    struct csv_splitter *splitter = csv_splitter_new(reading->arena);
    struct csv_cursor cursor = reading->header.body;
    for (struct csv_record record; csv_record_read(splitter, &cursor, &record, error);) {
        if (record.filled_count == 0) {
            return true;
        }
        if (repeats_header(&reading->header, &record)) {
            continue;
        }
        if (rows->len == CSV_TABLE_MAX_ROWS) {
            return error_set(error, ERROR_INPUT, "%s:%u: the table has more than %d rows",
                             reading->file_name, record.line, CSV_TABLE_MAX_ROWS);
        }
        struct csv_row row;
        if (!check_width(reading, &record, error) ||
            !check_swallowed_rows(reading, &record, error) ||
            !pick_cells(reading, &record, &row, error)) {
            return false;
        }
        g_array_append_val(rows, row);
    }
    return false;
}

bool csv_table_read(struct arena *arena, const struct text_file *file,
                    const struct csv_column *columns, size_t column_count, struct csv_table *table,
                    struct error *error)
{
    struct reading reading = {
        .arena = arena, .file_name = file->name, .columns = columns, .column_count = column_count};
    if (!csv_header_find(arena, file, columns, column_count, &reading.header, error)) {
        return false;
    }
    GArray *rows = g_array_new(false, false, sizeof(struct csv_row));
    const bool ok = read_rows(&reading, rows, error);
    table->rows = arena_adopt_array(arena, rows, &table->row_count);
    table->separator = reading.header.body.separator;
    table->has_short_rows = reading.has_short_rows;
    return ok;
}
