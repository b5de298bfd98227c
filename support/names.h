/* Tables of names: the words for an enum's values, and help with mistyped ones. */
#ifndef SUPPORT_NAMES_H
#define SUPPORT_NAMES_H

#include <stddef.h>

#include "support/error.h"

/* Returns the index of `text` in `names`, ignoring ASCII case, or -1. */
int names_find(const char *const *names, size_t count, const char *text);
/* The same, but -1 comes with an error that calls the value `what` and lists the choices. */
int names_parse(const char *const *names, size_t count, const char *what, const char *text,
                struct error *error);
/* Returns the name that `text` is most likely a slip for, or NULL if none is close. */
const char *names_closest(const char *const *names, size_t count, const char *text);

#endif
