/* The command line, from arguments to exit status. */
#ifndef STATION_CLI_CLI_H
#define STATION_CLI_CLI_H

#include <stddef.h>

enum exit_status {
    EXIT_GOOD = 0,
    EXIT_REJECTED = 1,
    EXIT_BAD_INPUT = 2,
    EXIT_FAULT = 3, /* of the fixture or the storage */
    EXIT_BY_SIGNAL =
        128, /* the work was stopped tidily, and the signal is now to take its course */
};

/* `words` does not include the program's name. */
enum exit_status cli_run(const char *const *words, size_t count);

#endif
