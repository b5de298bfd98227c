/* The database file: opening, transactions, and whether it holds practice or production records. */
#ifndef DB_DB_H
#define DB_DB_H

#include "support/arena.h"
#include "support/date.h"

struct db;

/* Who recorded something, when and why. `person` is NULL if there is no such record. */
struct signature {
    const char *person;
    const char *reason;
    struct timestamp at;
};

struct id_list {
    const int64_t *ids;
    size_t count;
};

enum db_opening {
    DB_EXISTING,
    DB_CREATE_IF_MISSING,
    DB_IN_MEMORY, /* an empty stand-in for `path`, which is not touched */
};

/* Brings an older database up to date, after backing it up. Refuses, and leaves untouched, a
 * newer, foreign or damaged one. Use the result from one thread at a time. */
struct db *db_open(const char *path, enum db_opening opening, struct error *error);
void db_close(struct db *db); /* accepts NULL */

/* Whether `path` holds anything: an empty file is no database yet. */
bool db_exists(const char *path);

const char *db_path(const struct db *db);
/* Fails, saying why, if the database can only be read. */
bool db_check_writable(const struct db *db, struct error *error);
/* The network file system that `path` or its folder is on, or NULL. */
const char *db_network_share(const char *path);

enum db_access { DB_READ, DB_WRITE };

/* Reading sees one moment's records; writing waits for other benches' writes. Transactions nest,
 * and only the outermost commits:
 *     return db_begin(db, DB_WRITE, error) && db_end(db, work(db, error), error); */
bool db_begin(struct db *db, enum db_access access, struct error *error);
/* Commits durably if `succeeded`, else rolls back. Returns whether it committed. */
bool db_end(struct db *db, bool succeeded, struct error *error);

enum db_kind { DB_KIND_UNSET, DB_KIND_PRACTICE, DB_KIND_PRODUCTION };

bool db_kind(struct db *db, enum db_kind *kind, struct error *error);
/* Fails if the database is of the other kind. */
bool db_kind_allows(struct db *db, enum db_kind kind, struct error *error);
/* The same, and fixes the kind if it was unset. */
bool db_kind_claim(struct db *db, enum db_kind kind, struct error *error);

#endif
