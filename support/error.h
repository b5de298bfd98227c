/* The one way that failures travel: a function returns false or NULL and fills a struct error. */
#ifndef SUPPORT_ERROR_H
#define SUPPORT_ERROR_H

#include <stdbool.h>

enum error_kind {
    ERROR_NONE,
    ERROR_INPUT,       /* bad input, or not allowed; nothing changed */
    ERROR_FIXTURE,     /* the fixture failed; says nothing about the module */
    ERROR_STORAGE,     /* the database or an output file failed */
    ERROR_INTERRUPTED, /* a signal asked the program to stop */
};

struct error {
    enum error_kind kind;
    char message[1024]; /* for the user: the cause and what to do, without a final full stop */
};

void error_format(struct error *error, enum error_kind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void error_format_prefix(struct error *error, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

static inline bool error_result(void)
{
    return false;
}

/* Both yield false, for `return error_set(...)`. They are macros so that analysers see that. */
#define error_set(error, kind, ...) (error_format(error, kind, __VA_ARGS__), error_result())
/* Puts "PREFIX: " before the message, to say where it happened. */
#define error_prefix(error, ...) (error_format_prefix(error, __VA_ARGS__), error_result())

#endif
