/* Recognising a database, and bringing its schema up to date. */
#ifndef DB_MIGRATE_H
#define DB_MIGRATE_H

#include "db/db.h"

/* scripts[v] takes a database from schema v to v + 1; schema 0 is an empty file. */
struct migrations {
    const char *const *scripts;
    uint32_t latest;
};

extern const struct migrations db_migrations;

/* Gives the schema version without writing. Refuses a foreign database or a newer one. */
bool db_schema_version(struct db *db, const struct migrations *migrations, uint32_t *version,
                       struct error *error);

/* Copies an existing database to PATH.schema-V.backup, then runs the missing scripts in one
 * transaction, and gives every table its triggers against UPDATE, DELETE and REPLACE. */
bool db_migrate(struct db *db, const struct migrations *migrations, struct error *error);

#endif
