/* Writes a report in the forms asked for: all of its files, or none. */
#ifndef REPORTS_WRITE_H
#define REPORTS_WRITE_H

#include "reports/csv_writer.h"
#include "reports/report.h"

/* `formats` is a set of enum report_format. The paths live in `arena`. */
bool report_write(struct arena *arena, const struct report *report, const char *folder,
                  unsigned formats, enum dialect dialect, struct published *files,
                  struct error *error);

#endif
