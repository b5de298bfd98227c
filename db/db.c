#include "db/db.h"

#include <errno.h>
#include <linux/magic.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "db/migrate.h"
#include "db/sql.h"
#include "support/interrupt.h"

enum { LOCK_WAIT_MS = 60000, LOCK_WAIT_AFTER_SIGNAL_MS = 2000, LOCK_RETRY_MS = 5 };

bool db_exists(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return errno != ENOENT;
    }
    return status.st_size > 0 || !S_ISREG(status.st_mode);
}

/* The mode bits count for root too: they are how a person marks an archive. */
static bool is_read_only(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0) {
        return false;
    }
    g_autofree char *real = realpath(path, NULL);
    g_autofree char *folder = g_path_get_dirname(real != NULL ? real : path);
    return (status.st_mode & (S_IWUSR | S_IWGRP | S_IWOTH)) == 0 || access(path, W_OK) != 0 ||
           access(folder, W_OK) != 0;
}

static char *log_path(const char *path)
{
    g_autofree char *real = realpath(path, NULL);
    return g_strconcat(real != NULL ? real : path, "-wal", NULL);
}

/* Always a URI, so that no file name can be taken for one, or for ":memory:". */
static char *uri_of(const struct db *db)
{
    g_autofree char *escaped = g_uri_escape_string(db->path, "/", false);
    return g_strconcat(*db->path == '/' ? "file://" : "file:./", escaped,
                       db->unlocked ? "?immutable=1" : "", NULL);
}

bool db_check_unchanged(const struct db *db, struct error *error)
{
    struct stat now;
    const struct stat *then = &db->when_opened;
    return !db->unlocked ||
           (stat(db->path, &now) == 0 && now.st_size == then->st_size &&
            now.st_mtim.tv_sec == then->st_mtim.tv_sec &&
            now.st_mtim.tv_nsec == then->st_mtim.tv_nsec) ||
           error_set(error, ERROR_STORAGE,
                     "the database %s is read-only for you, and changed while it was being read: "
                     "try again, or run as a user who may write to it",
                     db->path);
}

/* A steady short wait gives each bench its turn; SQLite's own backs off and can starve one. */
static int wait_for_lock(void *context, int tries)
{
    (void)context;
    sqlite3_sleep(LOCK_RETRY_MS);
    const int patience_ms = interrupt_signal() != 0 ? LOCK_WAIT_AFTER_SIGNAL_MS : LOCK_WAIT_MS;
    return tries < patience_ms / LOCK_RETRY_MS;
}

static void finalize(void *statement)
{
    sqlite3_finalize(statement);
}

void db_leave_untouched(struct db *db)
{
    /* An empty log has nothing to fold in, and closing as usual removes it. */
    g_autofree char *log = log_path(db->path);
    sqlite3_db_config(db->connection, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, db_exists(log), NULL);
}

struct db *db_connect(const char *path, enum db_opening opening, struct error *error)
{
    struct db *db = g_new0(struct db, 1);
    db->path = g_strdup(path);
    db->statements = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, finalize);
    db->read_only = opening != DB_IN_MEMORY && is_read_only(path);

    /* Locking would need files beside it, which a reader may not create or must not own. */
    g_autofree char *log = log_path(path);
    db->unlocked =
        db->read_only && stat(path, &db->when_opened) == 0 && !g_file_test(log, G_FILE_TEST_EXISTS);

    int flags = SQLITE_OPEN_READONLY;
    if (!db->read_only) {
        flags = SQLITE_OPEN_READWRITE | (opening != DB_EXISTING ? SQLITE_OPEN_CREATE : 0);
    }
    g_autofree char *uri = uri_of(db);
    if (sqlite3_open_v2(opening == DB_IN_MEMORY ? ":memory:" : uri, &db->connection,
                        flags | SQLITE_OPEN_URI | SQLITE_OPEN_NOMUTEX, NULL) != SQLITE_OK) {
        sql_failure(db, error);
        db_close(db);
        return NULL;
    }
    sqlite3_busy_handler(db->connection, wait_for_lock, NULL);
    sqlite3_db_config(db->connection, SQLITE_DBCONFIG_ENABLE_FKEY, 1, NULL);
    db_leave_untouched(db);
    return db;
}

/* A write-ahead log lets reports and backups read while benches write. Changing to it does not
 * wait for locks by itself. */
static bool use_write_ahead_log(struct db *db, struct error *error)
{
    for (int tries = 0;; tries++) {
        const int status =
            sqlite3_exec(db->connection, "PRAGMA journal_mode = WAL", NULL, NULL, NULL);
        if (status != SQLITE_BUSY || !wait_for_lock(NULL, tries)) {
            return status == SQLITE_OK || sql_failure(db, error);
        }
    }
}

static bool make_ready(struct db *db, struct error *error)
{
    uint32_t version = 0;
    if (!db_schema_version(db, &db_migrations, &version, error) ||
        !sql_script(db, "PRAGMA synchronous = FULL", error)) {
        return false;
    }
    sqlite3_db_config(db->connection, SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, 0, NULL);
    if (version < db_migrations.latest && !db_migrate(db, &db_migrations, error)) {
        return false;
    }
    return db->read_only || use_write_ahead_log(db, error);
}

struct db *db_open(const char *path, enum db_opening opening, struct error *error)
{
    if (opening == DB_EXISTING && !db_exists(path)) {
        error_format(error, ERROR_INPUT,
                     "there is no database at %s: open a lot first, or check --db", path);
        return NULL;
    }
    struct db *db = db_connect(path, opening, error);
    if (db != NULL && !make_ready(db, error)) {
        db_close(db);
        return NULL;
    }
    return db;
}

void db_close(struct db *db)
{
    if (db != NULL) {
        g_hash_table_unref(db->statements);
        sqlite3_close(db->connection);
        g_free(db->path);
        g_free(db);
    }
}

const char *db_path(const struct db *db)
{
    return db->path;
}

bool db_check_writable(const struct db *db, struct error *error)
{
    return !db->read_only ||
           error_set(error, ERROR_STORAGE,
                     "the database %s is read-only: allow writing to it and to its folder, or "
                     "choose another with --db",
                     db->path);
}

const char *db_network_share(const char *path)
{
    static const struct {
        uint32_t magic;
        const char *name;
    } shares[] = {
        {NFS_SUPER_MAGIC, "NFS"},   {SMB_SUPER_MAGIC, "SMB"},
        {CIFS_SUPER_MAGIC, "SMB"},  {SMB2_SUPER_MAGIC, "SMB"},
        {CEPH_SUPER_MAGIC, "Ceph"}, {AFS_FS_MAGIC, "AFS"},
        {AFS_SUPER_MAGIC, "AFS"},   {CODA_SUPER_MAGIC, "Coda"},
        {V9FS_MAGIC, "9P"},         {FUSE_SUPER_MAGIC, "FUSE, as used by sshfs and desktop shares"},
    };
    g_autofree char *folder = g_path_get_dirname(path);
    struct statfs status;
    if (statfs(path, &status) != 0 && statfs(folder, &status) != 0) {
        return NULL;
    }
    for (size_t i = 0; i < G_N_ELEMENTS(shares); i++) {
        if ((uint32_t)status.f_type == shares[i].magic) {
            return shares[i].name;
        }
    }
    return NULL;
}

bool db_begin(struct db *db, enum db_access access, struct error *error)
{
    if (access == DB_WRITE && !db_check_writable(db, error)) {
        return false;
    }
    if (db->depth == 0 &&
        !sql_run(db, access == DB_WRITE ? "BEGIN IMMEDIATE" : "BEGIN", NULL, error)) {
        return false;
    }
    db->depth++;
    return true;
}

bool db_end(struct db *db, bool succeeded, struct error *error)
{
    if (--db->depth > 0) {
        return succeeded;
    }
    if (succeeded && sql_run(db, "COMMIT", NULL, error)) {
        return true;
    }
    if (!sqlite3_get_autocommit(db->connection)) {
        sqlite3_exec(db->connection, "ROLLBACK", NULL, NULL, NULL);
    }
    return false;
}
