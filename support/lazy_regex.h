/* A regular expression that is compiled when first used, and kept:
 *     static struct lazy_regex digits = {.pattern = "^[0-9]+\\z"}; */
#ifndef SUPPORT_LAZY_REGEX_H
#define SUPPORT_LAZY_REGEX_H

#include <glib.h>
#include <stdbool.h>

struct lazy_regex {
    const char *pattern;
    GRegex *compiled;
};

/* `text` must be valid UTF-8. `match` may be NULL; otherwise free it, whatever the result. */
bool lazy_regex_match(struct lazy_regex *regex, const char *text, GMatchInfo **match);

#endif
