#include "support/error.h"

#include <glib.h>
#include <stdarg.h>

#include "support/text.h"

void error_format(struct error *error, enum error_kind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *valid = g_utf8_make_valid(message, -1);
    error->kind = kind;
    text_copy(error->message, sizeof error->message, valid);
}

void error_format_prefix(struct error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *prefix = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    error_format(error, error->kind, "%s: %s", prefix, error->message);
}
