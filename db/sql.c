#include "db/sql.h"

#include <errno.h>
#include <string.h>

#include "support/names.h"
#include "support/text.h"

struct sql_value sql_int(int64_t value)
{
    return (struct sql_value){.type = SQL_INTEGER, .integer = value};
}

struct sql_value sql_int_if(bool present, int64_t value)
{
    return present ? sql_int(value) : (struct sql_value){.type = SQL_NULL};
}

struct sql_value sql_id(int64_t id)
{
    return sql_int_if(id != 0, id);
}

struct sql_value sql_text(const char *text)
{
    return (struct sql_value){.type = text != NULL ? SQL_TEXT : SQL_NULL, .text = text};
}

static bool damaged(struct db *db, const char *cause, struct error *error)
{
    db_leave_untouched(db);
    return error_set(error, ERROR_STORAGE,
                     "the database %s is damaged (%s): keep the file, and restore a backup",
                     db->path, cause);
}

bool sql_failure(struct db *db, struct error *error)
{
    const char *cause = sqlite3_errmsg(db->connection);
    const int system_error = sqlite3_system_errno(db->connection);
    const char *advice = "run 'lcdqa db check'";
    switch (sqlite3_errcode(db->connection) & 0xFF) {
    case SQLITE_CORRUPT:
        return damaged(db, cause, error);
    case SQLITE_NOTADB:
        return error_set(error, ERROR_STORAGE,
                         "%s is not an lcdqa database, or its header is damaged: check --db",
                         db->path);
    case SQLITE_FULL:
        advice = "free some disk space and try again";
        break;
    case SQLITE_IOERR:
        advice = "check the disk and its free space, then try again";
        break;
    case SQLITE_READONLY:
    case SQLITE_PERM:
    case SQLITE_CANTOPEN:
        cause = system_error != 0 && system_error != ENOENT ? strerror(system_error) : cause;
        advice = "check that the file and its folder exist and may be written";
        break;
    case SQLITE_BUSY:
        advice = "another program has kept it locked; close that and try again";
        break;
    default:
        break;
    }
    return error_set(error, ERROR_STORAGE, "database %s: %s: %s", db->path, cause, advice);
}

/* A statement that is still being stepped cannot be shared, so a nested use gets its own. */
static bool prepare(struct rows *rows, const char *sql)
{
    struct db *db = rows->db;
    sqlite3_stmt *known = g_hash_table_lookup(db->statements, sql);
    if (known != NULL && !sqlite3_stmt_busy(known)) {
        rows->statement = known;
        rows->cached = true;
        return true;
    }
    if (sqlite3_prepare_v2(db->connection, sql, -1, &rows->statement, NULL) != SQLITE_OK) {
        return false;
    }
    rows->cached = known == NULL;
    if (rows->cached) {
        g_hash_table_insert(db->statements, g_strdup(sql), rows->statement);
    }
    return true;
}

static int bind_value(sqlite3_stmt *statement, int index, const struct sql_value *value)
{
    switch (value->type) {
    case SQL_INTEGER:
        return sqlite3_bind_int64(statement, index, value->integer);
    case SQL_TEXT:
        return sqlite3_bind_text(statement, index, value->text, -1, SQLITE_STATIC);
    default:
        return sqlite3_bind_null(statement, index);
    }
}

struct rows sql_query(struct db *db, const char *sql, const struct sql_value *values)
{
    struct rows rows = {.db = db};
    bool ready = prepare(&rows, sql);
    for (int i = 0; ready && values != NULL && values[i].type != SQL_END; i++) {
        ready = bind_value(rows.statement, i + 1, &values[i]) == SQLITE_OK;
    }
    if (!ready) {
        sql_failure(db, &rows.problem);
    }
    return rows;
}

bool sql_next(struct rows *rows)
{
    if (rows->problem.kind != ERROR_NONE) {
        return false;
    }
    rows->column = 0;
    const int status = sqlite3_step(rows->statement);
    if (status != SQLITE_ROW && status != SQLITE_DONE) {
        sql_failure(rows->db, &rows->problem);
    }
    return status == SQLITE_ROW;
}

bool sql_done(struct rows *rows, struct error *error)
{
    if (rows->cached) {
        sqlite3_reset(rows->statement);
        sqlite3_clear_bindings(rows->statement);
    } else {
        sqlite3_finalize(rows->statement);
    }
    const bool concludes = rows->db->depth == 0 || rows->problem.kind != ERROR_NONE;
    if (concludes && !db_check_unchanged(rows->db, error)) {
        return false;
    }
    if (rows->problem.kind == ERROR_INPUT) {
        return damaged(rows->db, rows->problem.message, error);
    }
    if (rows->problem.kind != ERROR_NONE) {
        *error = rows->problem;
        return false;
    }
    return true;
}

bool sql_next_is_null(const struct rows *rows)
{
    return sqlite3_column_type(rows->statement, rows->column) == SQLITE_NULL;
}

int64_t sql_take_int(struct rows *rows)
{
    return sqlite3_column_int64(rows->statement, rows->column++);
}

uint32_t sql_take_count(struct rows *rows)
{
    return (uint32_t)sql_take_int(rows);
}

bool sql_take_bool(struct rows *rows)
{
    return sql_take_int(rows) != 0;
}

const char *sql_take_word(struct rows *rows)
{
    const unsigned char *text = sqlite3_column_text(rows->statement, rows->column++);
    return text != NULL ? (const char *)text : "";
}

const char *sql_take_text(struct rows *rows, struct arena *arena)
{
    const char *text = sql_take_word(rows);
    return *text != '\0' ? arena_adopt(arena, g_utf8_make_valid(text, -1)) : "";
}

struct date sql_take_date(struct rows *rows)
{
    struct date date;
    text_copy(date.text, sizeof date.text, sql_take_word(rows));
    return date;
}

struct timestamp sql_take_time(struct rows *rows)
{
    struct timestamp time;
    text_copy(time.text, sizeof time.text, sql_take_word(rows));
    return time;
}

int sql_take_name(struct rows *rows, const char *const *names, size_t count)
{
    const int index = names_parse(names, count, "value", sql_take_word(rows), &rows->problem);
    return MAX(index, 0);
}

struct signature sql_take_signature(struct rows *rows, struct arena *arena)
{
    const bool exists = !sql_next_is_null(rows);
    const char *person = sql_take_text(rows, arena);
    struct signature signature = {.person = exists ? person : NULL};
    signature.reason = sql_take_text(rows, arena);
    signature.at = sql_take_time(rows);
    return signature;
}

bool sql_expect(struct rows *rows, const char *what)
{
    if (sql_next(rows)) {
        return true;
    }
    return rows->problem.kind == ERROR_NONE &&
           error_set(&rows->problem, ERROR_INPUT, "%s is missing", what);
}

bool sql_run(struct db *db, const char *sql, const struct sql_value *values, struct error *error)
{
    struct rows rows = sql_query(db, sql, values);
    sql_next(&rows);
    return sql_done(&rows, error);
}

bool sql_insert(struct db *db, const char *sql, const struct sql_value *values, int64_t *id,
                struct error *error)
{
    const bool inserted = sql_run(db, sql, values, error);
    *id = inserted ? sqlite3_last_insert_rowid(db->connection) : 0;
    return inserted;
}

bool sql_scalar(struct db *db, const char *sql, const struct sql_value *values, int64_t *value,
                struct error *error)
{
    struct rows rows = sql_query(db, sql, values);
    *value = sql_next(&rows) ? sql_take_int(&rows) : 0;
    return sql_done(&rows, error);
}

void *sql_collect(struct rows *rows, struct arena *arena, size_t item_size, sql_row_taker *take,
                  size_t *count)
{
    GArray *items = g_array_new(false, true, (guint)item_size);
    while (sql_next(rows)) {
        const size_t offset = items->len * item_size;
        g_array_set_size(items, items->len + 1);
        take(rows, arena, items->data + offset);
    }
    return arena_adopt_array(arena, items, count);
}

static void take_id(struct rows *rows, struct arena *arena, void *item)
{
    (void)arena;
    *(int64_t *)item = sql_take_int(rows);
}

bool sql_ids(struct db *db, struct arena *arena, const char *sql, const struct sql_value *values,
             struct id_list *list, struct error *error)
{
    struct rows rows = sql_query(db, sql, values);
    list->ids = sql_collect(&rows, arena, sizeof *list->ids, take_id, &list->count);
    return sql_done(&rows, error);
}

static void take_text(struct rows *rows, struct arena *arena, void *item)
{
    *(const char **)item = sql_take_text(rows, arena);
}

bool sql_texts(struct db *db, struct arena *arena, const char *sql, const struct sql_value *values,
               const char *const **texts, size_t *count, struct error *error)
{
    struct rows rows = sql_query(db, sql, values);
    *texts = sql_collect(&rows, arena, sizeof **texts, take_text, count);
    return sql_done(&rows, error);
}

bool sql_script(struct db *db, const char *script, struct error *error)
{
    return sqlite3_exec(db->connection, script, NULL, NULL, NULL) == SQLITE_OK ||
           sql_failure(db, error);
}
