/* inih cuts long lines, takes indented keys for continuations and is silent about sections without
 * keys. So it is fed each line trimmed and only as far as the '=', while the value waits here, and
 * each heading is followed by a key without a name. */
#include "specs/ini_file.h"

#include <ini.h>
#include <string.h>

#include "support/text.h"

enum {
    HEADING_MAX_BYTES = 50, /* inih cuts a longer one short */
    KEY_MAX_BYTES = 100,
};

struct feed {
    struct arena *arena;
    const char *rest;
    uint32_t line;
    const char *text;  /* of the current line */
    const char *value; /* of the current line; NULL for a heading */
    bool heading_due;
    bool understood; /* inih has made an entry of the current line */
    GArray *entries;
};

static const char *plain_name(struct arena *arena, const char *name)
{
    char *plain = text_key(arena, name);
    char *end = plain;
    for (const char *c = plain; *c != '\0'; c++) {
        if (strchr(" \t-_", *c) == NULL) {
            *end++ = *c;
        } else if (end == plain || end[-1] != '_') {
            *end++ = '_';
        }
    }
    *end = '\0';
    return plain;
}

/* A comment needs a space before it. "#2" is not one. */
static bool starts_comment(const char *c)
{
    return g_ascii_isspace(c[0]) && (c[1] == ';' || (c[1] == '#' && !g_ascii_isdigit(c[2])));
}

static bool is_blank_or_comment(const char *text)
{
    text += strspn(text, " \t");
    return *text == '\0' || *text == ';' || *text == '#';
}

static const char *plain_value(struct arena *arena, const char *text)
{
    char *quoted = text_trim(arena, text);
    char *closing = *quoted == '"' || *quoted == '\'' ? strchr(quoted + 1, *quoted) : NULL;
    if (closing != NULL && is_blank_or_comment(closing + 1)) {
        *closing = '\0';
        return quoted + 1;
    }
    size_t length = 0;
    while (text[length] != '\0' && !starts_comment(text + length)) {
        length++;
    }
    return text_trim(arena, arena_adopt(arena, g_strndup(text, length)));
}

static bool advance_to_content(struct feed *feed)
{
    while (*feed->rest != '\0') {
        const size_t length = strcspn(feed->rest, "\n");
        g_autofree char *line = g_strndup(feed->rest, length);
        feed->rest += length + (feed->rest[length] == '\n');
        feed->line++;
        if (!is_blank_or_comment(line)) {
            feed->text = text_trim(feed->arena, line);
            if (!is_blank_or_comment(feed->text)) {
                return true;
            }
        }
    }
    return false;
}

/* Ends the file early at a line that is not understood. */
static char *feed_line(char *buffer, int size, void *stream)
{
    struct feed *feed = stream;
    if (feed->heading_due) {
        feed->heading_due = false;
        g_strlcpy(buffer, "=", (size_t)size);
        return buffer;
    }
    if (!feed->understood || !advance_to_content(feed)) {
        return NULL;
    }
    feed->understood = false;
    const bool heading = *feed->text == '[';
    const size_t length = strcspn(feed->text, heading ? "];" : "=:;");
    if (length == 0 || length > (heading ? HEADING_MAX_BYTES : KEY_MAX_BYTES) ||
        feed->text[length] == '\0' || feed->text[length] == ';') {
        return NULL;
    }
    const char *after = feed->text + length + 1;
    if (heading && !is_blank_or_comment(after)) {
        return NULL;
    }
    feed->heading_due = heading;
    feed->value = heading ? NULL : plain_value(feed->arena, after);
    g_strlcpy(buffer, feed->text, MIN(length + 2, (size_t)size));
    return buffer;
}

static int take_entry(void *user, const char *section, const char *key, const char *value)
{
    (void)value;
    struct feed *feed = user;
    const struct ini_entry entry = {
        .line = feed->line,
        .section = plain_name(feed->arena, section),
        .key = feed->value != NULL ? plain_name(feed->arena, key) : NULL,
        .value = feed->value,
    };
    g_array_append_val(feed->entries, entry);
    feed->understood = true;
    return 1;
}

bool ini_file_read(struct arena *arena, const struct text_file *file,
                   const struct ini_entry **entries, size_t *count, struct error *error)
{
    struct feed feed = {
        .arena = arena,
        .rest = file->text,
        .text = "",
        .understood = true,
        .entries = g_array_new(false, false, sizeof(struct ini_entry)),
    };
    const int status = ini_parse_stream(feed_line, &feed, take_entry, &feed);
    *entries = arena_adopt_array(arena, feed.entries, count);
    if (status != 0 || !feed.understood) {
        return error_set(error, ERROR_INPUT,
                         "%s:%u: '%.60s' is not a [section] with a short name, a 'key = value' or "
                         "a comment, which starts with ';'",
                         file->name, feed.line, feed.text);
    }
    return true;
}
