/* The commands behind the menu and the function keys, and when each applies. */
#ifndef STATION_UI_COMMANDS_H
#define STATION_UI_COMMANDS_H

#include "station/ui/session.h"

/* The ACTION_BITs of those that do not apply now. */
uint64_t commands_disabled(const struct session *session);
/* Whether the current lot is open, and lacks the waiver that this bench's wiring needs. */
bool commands_need_waiver(const struct session *session);
/* Ignores an action that is no command. */
void commands_run(struct session *session, enum action action);

#endif
