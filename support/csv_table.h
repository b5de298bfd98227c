/* Tables as spreadsheets and people save them. */
#ifndef SUPPORT_CSV_TABLE_H
#define SUPPORT_CSV_TABLE_H

#include <stdint.h>

#include "support/text_file.h"

struct csv_column {
    const char *name;
    const char *const *aliases; /* other headings, ended by NULL; may be NULL */
    bool required;
};

struct csv_row {
    uint32_t line;      /* where the row starts in the file, from 1 */
    const char **cells; /* one per wanted column, trimmed; "" if empty or absent */
};

struct csv_table {
    const struct csv_row *rows;
    size_t row_count;
    char separator;
};

/* Finds the separator and the header row, which may stand below a title, and returns the wanted
 * columns of every row that is not empty. Headings match whatever their case, order and
 * punctuation; other columns are ignored. Errors name the file and line. */
bool csv_table_read(struct arena *arena, const struct text_file *file,
                    const struct csv_column *columns, size_t column_count, struct csv_table *table,
                    struct error *error);

#endif
