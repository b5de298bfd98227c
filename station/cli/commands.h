/* The table of all commands, and the options that every command takes. */
#ifndef STATION_CLI_COMMANDS_H
#define STATION_CLI_COMMANDS_H

#include "station/cli/command.h"

/* Ended by {0}. */
extern const struct cli_option cli_global_options[];

/* Commands in the order that help lists them; NULL past the last. */
const struct command *cli_command_at(size_t index);

#endif
