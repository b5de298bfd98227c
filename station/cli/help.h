/* Help, made from the command table. */
#ifndef STATION_CLI_HELP_H
#define STATION_CLI_HELP_H

#include <stdio.h>

#include "station/cli/command.h"

/* Lists the commands of one group, or with NULL all of them and the global options. */
void cli_help_overview(FILE *stream, const char *group);
void cli_help_command(FILE *stream, const struct command *command);

#endif
