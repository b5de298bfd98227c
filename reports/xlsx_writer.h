/* A report as a workbook, with one sheet for each table. */
#ifndef REPORTS_XLSX_WRITER_H
#define REPORTS_XLSX_WRITER_H

#include "reports/file_set.h"
#include "reports/report.h"

bool xlsx_write_report(const struct staged_file *file, const struct report *report,
                       struct error *error);

#endif
