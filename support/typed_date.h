/* Dates as people and spreadsheets write them. */
#ifndef SUPPORT_TYPED_DATE_H
#define SUPPORT_TYPED_DATE_H

#include "support/date.h"

enum date_order { DATE_ORDER_UNKNOWN, DATE_ORDER_DMY, DATE_ORDER_MDY, DATE_ORDER_YMD };

/* Reads "dmy", "mdy" or "ymd". */
bool date_order_parse(const char *text, enum date_order *order, struct error *error);

/* Reads 2026-03-31, 31.3.26, 3/31/2026, 31-Mar-26, March 31st 2026, 20260331, 2026年3月31日, a
 * spreadsheet's day number and the like. A weekday before it and a time after it are ignored.
 * Digits that could be two different days are refused unless `order` is known; the error calls
 * the value `what` and names --date-order. */
bool typed_date_parse(const char *what, const char *text, enum date_order order, struct date *date,
                      struct error *error);

#endif
