/* Turns the command line into a command and its invocation. */
#ifndef STATION_CLI_ARGUMENTS_H
#define STATION_CLI_ARGUMENTS_H

#include "station/cli/command.h"

struct request {
    const struct command *command; /* NULL if the line names only a group, or nothing */
    const char *group;             /* "lot" for `lcdqa lot`; else NULL */
    bool wants_help;
};

/* Fills the invocation's operands and options. Unless help or the version is wanted, checks them
 * against the command. */
bool cli_parse(struct invocation *call, const char *const *words, size_t count,
               struct request *request, struct error *error);

/* Whether the command's first word is `group`, and more follows. */
bool cli_in_group(const struct command *command, const char *group);

#endif
