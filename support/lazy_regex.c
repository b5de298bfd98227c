#include "support/lazy_regex.h"

static const GRegex *compile(struct lazy_regex *regex)
{
    static GMutex lock;
    g_mutex_lock(&lock);
    if (regex->compiled == NULL) {
        regex->compiled = g_regex_new(regex->pattern, 0, 0, NULL);
    }
    g_mutex_unlock(&lock);
    return regex->compiled;
}

bool lazy_regex_match(struct lazy_regex *regex, const char *text, GMatchInfo **match)
{
    return g_regex_match(compile(regex), text, 0, match);
}
