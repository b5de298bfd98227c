#include "tests/support/testing.h"

#include <ftw.h>
#include <stdio.h>

void testing_fail(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
    print_error("\n");
    _fail(file, line);
    abort();
}

void testing_contains(const char *file, int line, const char *text, const char *wanted)
{
    if (text == NULL || strstr(text, wanted) == NULL) {
        testing_fail(file, line, "\"%s\" is not in \"%s\"", wanted, text != NULL ? text : "(null)");
    }
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk)
{
    (void)status;
    (void)type;
    (void)walk;
    return remove(path);
}

static void remove_folder(void *path)
{
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *testing_folder(struct arena *arena)
{
    char *path = arena_adopt(arena, g_dir_make_tmp("lcdqa-test-XXXXXX", NULL));
    assert_non_null(path);
    arena_defer(arena, remove_folder, path);
    return path;
}

const char *testing_write(struct arena *arena, const char *folder, const char *name,
                          const char *text)
{
    const char *path = arena_printf(arena, "%s/%s", folder, name);
    assert_true(g_file_set_contents(path, text, -1, NULL));
    return path;
}

const char *testing_read(struct arena *arena, const char *path)
{
    char *text = NULL;
    if (!g_file_get_contents(path, &text, NULL, NULL)) {
        testing_fail(__FILE__, __LINE__, "cannot read %s", path);
    }
    return arena_adopt(arena, text);
}
