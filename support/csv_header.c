#include "support/csv_header.h"

#include <string.h>

#include "support/text.h"

enum { HEADING_MAX_BYTES = 200 };

enum match { MATCH_NONE, MATCH_VAGUE, MATCH_PLAIN };

struct meaning {
    size_t column;
    enum match match;
};

struct search {
    struct arena *arena;
    const struct csv_column *columns;
    size_t column_count;
    GHashTable *meanings; /* heading key to struct meaning */
    struct csv_splitter *splitter;
};

/* A row that might be the header. */
struct candidate {
    struct csv_cursor start;
    uint32_t line;
    size_t named_count;
    const struct csv_column *missing; /* the first required column that it lacks */
};

/* Only letters and digits count: "Part No.", "part_no" and "PARTNO" are one heading. */
static char *heading_key(const char *heading)
{
    g_autofree char *normal = g_utf8_normalize(heading, -1, G_NORMALIZE_NFKC);
    g_autofree char *folded = g_utf8_casefold(normal, -1);
    GString *key = g_string_new(NULL);
    for (const char *next = folded; *next != '\0'; next = g_utf8_next_char(next)) {
        const gunichar character = g_utf8_get_char(next);
        if (g_unichar_isalnum(character)) {
            g_string_append_unichar(key, character);
        }
    }
    return g_string_free(key, false);
}

static void add_meaning(const struct search *search, const char *heading, size_t column)
{
    struct meaning *meaning = arena_array(search->arena, 1, sizeof *meaning);
    *meaning = (struct meaning){column, *heading == '?' ? MATCH_VAGUE : MATCH_PLAIN};
    g_hash_table_insert(search->meanings, heading_key(heading), meaning);
}

static const struct meaning *meaning_of(const struct search *search, const char *heading)
{
    if (*heading == '\0' || strlen(heading) > HEADING_MAX_BYTES) {
        return NULL;
    }
    g_autofree char *key = heading_key(heading);
    return g_hash_table_lookup(search->meanings, key);
}

/* Returns the best match in the row for each wanted column. */
static enum match *match_columns(const struct search *search, const struct csv_record *record)
{
    enum match *matches = arena_array(search->arena, search->column_count, sizeof *matches);
    for (size_t i = 0; i < record->filled_count; i++) {
        const struct meaning *meaning = meaning_of(search, record->cells[i].text);
        if (meaning != NULL) {
            matches[meaning->column] = MAX(matches[meaning->column], meaning->match);
        }
    }
    return matches;
}

static struct candidate rate_row(const struct search *search, struct csv_cursor start,
                                 const struct csv_record *record)
{
    struct candidate candidate = {.start = start, .line = record->line};
    const enum match *matches = match_columns(search, record);
    for (size_t i = 0; i < search->column_count; i++) {
        if (matches[i] != MATCH_NONE) {
            candidate.named_count++;
        } else if (search->columns[i].required && candidate.missing == NULL) {
            candidate.missing = &search->columns[i];
        }
    }
    return candidate;
}

static bool is_header(const struct candidate *candidate)
{
    return candidate->named_count > 0 && candidate->missing == NULL;
}

static bool is_better(const struct candidate *candidate, const struct candidate *best)
{
    if (is_header(candidate) != is_header(best)) {
        return is_header(candidate);
    }
    if (is_header(candidate) && candidate->line != best->line) {
        return candidate->line < best->line;
    }
    return candidate->named_count > best->named_count;
}

static void search_rows(const struct search *search, struct csv_cursor cursor,
                        struct candidate *best)
{
    for (unsigned row = 0; row <= CSV_TABLE_MAX_TITLE_ROWS && *cursor.next != '\0'; row++) {
        if (is_header(best) && cursor.line > best->line) {
            return;
        }
        const struct csv_cursor start = cursor;
        struct csv_record record;
        struct error ignored; /* a title need not be valid CSV */
        if (csv_record_read(search->splitter, &cursor, &record, &ignored)) {
            const struct candidate candidate = rate_row(search, start, &record);
            *best = is_better(&candidate, best) ? candidate : *best;
        }
    }
}

/* Excel's first line "sep=;" names the separator. Otherwise all the usual ones are tried. */
static const char *separators_of(struct arena *arena, const char *text)
{
    text += *text == '"';
    if (g_ascii_strncasecmp(text, "sep=", 4) == 0 && g_ascii_ispunct(text[4]) && text[4] != '"') {
        return arena_printf(arena, "%c,;\t", text[4]);
    }
    return ",;\t|";
}

static bool refuse(const struct search *search, const struct text_file *file,
                   const struct candidate *best, struct error *error)
{
    if (text_is_blank(file->text)) {
        return error_set(error, ERROR_INPUT, "%s: the file is empty", file->name);
    }
    g_autoptr(GString) required = g_string_new(NULL);
    for (size_t i = 0; i < search->column_count; i++) {
        if (search->columns[i].required) {
            g_string_append_printf(required, "%s%s", required->len > 0 ? ", " : "",
                                   search->columns[i].name);
        }
    }
    if (best->missing != NULL) {
        return error_set(error, ERROR_INPUT, "%s:%u: the header has no '%s' column; it needs: %s",
                         file->name, best->line, best->missing->name, required->str);
    }
    return error_set(error, ERROR_INPUT,
                     "%s: no header row: the table must start with a row that names its columns "
                     "(%s), separated by commas, semicolons or tabs",
                     file->name, required->str);
}

static bool read_header(const struct search *search, struct csv_cursor cursor,
                        struct csv_header *header, struct error *error)
{
    struct csv_record record;
    if (!csv_record_read(search->splitter, &cursor, &record, error)) {
        return false;
    }
    const enum match *matches = match_columns(search, &record);
    struct csv_heading *headings = arena_array(search->arena, record.cell_count, sizeof *headings);
    for (size_t i = 0; i < record.cell_count; i++) {
        const struct meaning *meaning = meaning_of(search, record.cells[i].text);
        headings[i].text = text_trim(search->arena, record.cells[i].text);
        if (meaning != NULL && meaning->match == matches[meaning->column]) {
            headings[i].column = &search->columns[meaning->column];
        }
    }
    *header = (struct csv_header){headings, record.cell_count, record.filled_count, cursor};
    return true;
}

bool csv_header_find(struct arena *arena, const struct text_file *file,
                     const struct csv_column *columns, size_t column_count,
                     struct csv_header *header, struct error *error)
{
    g_autoptr(GHashTable) meanings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    const struct search search = {arena, columns, column_count, meanings, csv_splitter_new(arena)};
    for (size_t i = 0; i < column_count; i++) {
        add_meaning(&search, columns[i].name, i);
        for (const char *const *alias = columns[i].aliases; alias != NULL && *alias != NULL;
             alias++) {
            add_meaning(&search, *alias, i);
        }
    }

    struct candidate best = {0};
    for (const char *separator = separators_of(arena, file->text); *separator != '\0';
         separator++) {
        search_rows(&search, (struct csv_cursor){file->name, file->text, 1, *separator}, &best);
    }
    return is_header(&best) ? read_header(&search, best.start, header, error)
                            : refuse(&search, file, &best, error);
}
