#include "db/backup.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "db/sql.h"
#include "support/interrupt.h"

enum { PAGES_PER_STEP = 2048 };

static bool copy_pages(struct db *source, struct db *copy, const struct progress *progress,
                       struct error *error)
{
    /* Reading starts the snapshot; without one, each write by another bench restarts the copy. */
    if (!sql_run(source, "SELECT count(*) FROM sqlite_schema", NULL, error) ||
        !sql_script(copy, "PRAGMA journal_mode = OFF; PRAGMA synchronous = FULL", error)) {
        return false;
    }
    sqlite3_backup *backup =
        sqlite3_backup_init(copy->connection, "main", source->connection, "main");
    if (backup == NULL) {
        return sql_failure(copy, error);
    }
    int status = SQLITE_OK;
    while (status == SQLITE_OK && interrupt_signal() == 0) {
        status = sqlite3_backup_step(backup, PAGES_PER_STEP);
        const int total = sqlite3_backup_pagecount(backup);
        progress_update(progress, "copying", (uint64_t)(total - sqlite3_backup_remaining(backup)),
                        (uint64_t)total);
    }
    sqlite3_backup_finish(backup);
    return status == SQLITE_DONE ||
           (interrupt_check(error) &&
            error_set(error, ERROR_STORAGE, "the backup failed: %s", sqlite3_errstr(status)));
}

static bool write_copy(struct db *db, const char *path, const struct progress *progress,
                       struct error *error)
{
    struct db *copy = db_connect(path, DB_EXISTING, error);
    const bool ok = copy != NULL && db_begin(db, DB_READ, error) &&
                    db_end(db, copy_pages(db, copy, progress, error), error);
    db_close(copy);
    return ok;
}

static bool cannot_write(const char *path, struct error *error)
{
    return error_set(error, ERROR_STORAGE, "cannot write %s: %s", path, strerror(errno));
}

static bool put_in_place(const char *partial, const char *path, struct error *error)
{
    if (rename(partial, path) != 0) {
        return cannot_write(path, error);
    }
    g_autofree char *folder = g_path_get_dirname(path);
    const int descriptor = open(folder, O_RDONLY | O_DIRECTORY);
    if (descriptor >= 0) {
        fsync(descriptor);
        close(descriptor);
    }
    return true;
}

bool db_backup(struct db *db, const char *path, const struct progress *progress,
               struct error *error)
{
    if (g_regex_match_simple("-(wal|shm|journal)$", path, G_REGEX_RAW, 0)) {
        return error_set(
            error, ERROR_INPUT,
            "SQLite would take %s for a log of its own, and delete it: give another name", path);
    }
    if (db_exists(path)) {
        return error_set(error, ERROR_INPUT,
                         "%s exists, and a backup never replaces a file: give a new name", path);
    }
    g_autofree char *partial = g_strconcat(path, ".partial-XXXXXX", NULL);
    const int descriptor = g_mkstemp_full(partial, O_WRONLY, 0666);
    if (descriptor < 0) {
        return cannot_write(path, error);
    }
    close(descriptor);
    if (write_copy(db, partial, progress, error) && put_in_place(partial, path, error)) {
        return true;
    }
    unlink(partial);
    return false;
}
