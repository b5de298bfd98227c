/* Running statements; for db/ only. Values always travel as bound parameters.
 *
 *     struct rows rows = sql_query(db, "SELECT name FROM lots WHERE id = ?", SQL(sql_int(id)));
 *     while (sql_next(&rows)) { name = sql_take_text(&rows, arena); }
 *     return sql_done(&rows, error);
 */
#ifndef DB_SQL_H
#define DB_SQL_H

#include <sqlite3.h>
#include <sys/stat.h>

#include "db/db.h"

struct db {
    sqlite3 *connection;
    char *path;
    GHashTable *statements; /* prepared once, by their text */
    unsigned depth;         /* of nested transactions */
    bool read_only;
    /* A read-only file with no log is read without locks, and trusted only while it stays so. */
    bool unlocked;
    struct stat when_opened;
};

/* Fails if the file is read without locks and has been written to since it was opened. */
bool db_check_unchanged(const struct db *db, struct error *error);
/* Keeps closing from folding the write-ahead log into a file that is damaged or not ours. */
void db_leave_untouched(struct db *db);
/* Connects without looking at the schema, and so with db_leave_untouched. */
struct db *db_connect(const char *path, enum db_opening opening, struct error *error);

struct sql_value {
    enum { SQL_END, SQL_NULL, SQL_INTEGER, SQL_TEXT } type;
    int64_t integer;
    const char *text;
};

#define SQL(...) ((const struct sql_value[]){__VA_ARGS__, {.type = SQL_END}})

struct sql_value sql_int(int64_t value);
struct sql_value sql_int_if(bool present, int64_t value); /* else NULL */
struct sql_value sql_id(int64_t id);                      /* 0 is NULL */
struct sql_value sql_text(const char *text);              /* NULL is NULL; not copied */

struct rows {
    struct db *db;
    sqlite3_stmt *statement;
    bool cached;
    int column; /* the next one to take */
    /* The first failure, which ends the rows. Give it to whatever parses a column's text. */
    struct error problem;
};

/* `values` may be NULL. Every query must be ended with sql_done. */
struct rows sql_query(struct db *db, const char *sql, const struct sql_value *values);
bool sql_next(struct rows *rows);
/* As sql_next, for a row that other records refer to: its absence means damage. */
bool sql_expect(struct rows *rows, const char *what);
bool sql_done(struct rows *rows, struct error *error);

/* These take the row's columns from left to right. NULL gives 0 or "". */
bool sql_next_is_null(const struct rows *rows);
int64_t sql_take_int(struct rows *rows);
uint32_t sql_take_count(struct rows *rows);
bool sql_take_bool(struct rows *rows);
const char *sql_take_word(struct rows *rows); /* valid until the next row */
const char *sql_take_text(struct rows *rows, struct arena *arena);
struct date sql_take_date(struct rows *rows);
struct timestamp sql_take_time(struct rows *rows);
/* The index of the column's text in `names`. */
int sql_take_name(struct rows *rows, const char *const *names, size_t count);
/* Three columns: person, reason and time. */
struct signature sql_take_signature(struct rows *rows, struct arena *arena);

/* One statement that gives no rows. */
bool sql_run(struct db *db, const char *sql, const struct sql_value *values, struct error *error);
bool sql_insert(struct db *db, const char *sql, const struct sql_value *values, int64_t *id,
                struct error *error);
/* The first column of the first row; 0 if there is none. */
bool sql_scalar(struct db *db, const char *sql, const struct sql_value *values, int64_t *value,
                struct error *error);

/* Calls `take` for each row, on a zeroed item, and returns the items. sql_done follows. */
typedef void sql_row_taker(struct rows *rows, struct arena *arena, void *item);
void *sql_collect(struct rows *rows, struct arena *arena, size_t item_size, sql_row_taker *take,
                  size_t *count);
/* The first column of every row. */
bool sql_ids(struct db *db, struct arena *arena, const char *sql, const struct sql_value *values,
             struct id_list *list, struct error *error);
bool sql_texts(struct db *db, struct arena *arena, const char *sql, const struct sql_value *values,
               const char *const **texts, size_t *count, struct error *error);

/* Several statements, without parameters. */
bool sql_script(struct db *db, const char *script, struct error *error);
/* Turns the connection's last failure into a sentence for the user. Returns false. */
bool sql_failure(struct db *db, struct error *error);

#endif
