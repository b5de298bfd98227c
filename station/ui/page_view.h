/* A page to read. */
#ifndef STATION_UI_PAGE_VIEW_H
#define STATION_UI_PAGE_VIEW_H

#include "station/ui/ui.h"

void page_view(struct ui *ui, const char *title, struct document *document);

/* Adds who, when and why, if there is such a record. */
void page_add_signature(struct arena *arena, struct document *document, const char *label,
                        const struct signature *signature);
/* The time on this computer's clock, to the minute. */
const char *page_time(struct arena *arena, struct timestamp time);

#endif
