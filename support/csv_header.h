/* Finds a table's separator and header row, for csv_table.c. */
#ifndef SUPPORT_CSV_HEADER_H
#define SUPPORT_CSV_HEADER_H

#include "support/csv_record.h"
#include "support/csv_table.h"

struct csv_heading {
    const char *text;                /* trimmed */
    const struct csv_column *column; /* the wanted column that it stands for, or NULL */
};

struct csv_header {
    const struct csv_heading *headings;
    size_t heading_count;
    size_t filled_count;    /* up to and including the last heading that is not blank */
    struct csv_cursor body; /* just below the header */
};

/* The header is the first row that names every required column, under any separator. */
bool csv_header_find(struct arena *arena, const struct text_file *file,
                     const struct csv_column *columns, size_t column_count,
                     struct csv_header *header, struct error *error);

#endif
