/* Writing reports from a bench's database. */
#ifndef STATION_PUBLISH_H
#define STATION_PUBLISH_H

#include "station/bench.h"

enum report_format { REPORT_CSV = 1, REPORT_XLSX = 2, REPORT_HTML = 4, REPORT_ALL = 7 };

struct publish_options {
    const char *folder; /* created if missing; NULL for the bench's report folder */
    unsigned formats;   /* of enum report_format */
};

struct published {
    const char *const *paths;
    size_t count;
};

bool publish_lot(struct bench *bench, struct arena *arena, const char *lot,
                 const struct publish_options *options, struct published *files,
                 struct error *error);

#endif
