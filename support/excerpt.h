/* The start of a user's value, for a message. Unlike "%.40s" it never cuts a character in two. */
#ifndef SUPPORT_EXCERPT_H
#define SUPPORT_EXCERPT_H

#include "support/text.h"

struct excerpt {
    char text[64];
};

/* The result lives until the end of the statement: printf("%s", excerpt_of(value).text). */
static inline struct excerpt excerpt_of(const char *value)
{
    struct excerpt excerpt;
    text_copy(excerpt.text, sizeof excerpt.text, value);
    return excerpt;
}

#endif
