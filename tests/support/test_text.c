#include "support/names.h"
#include "support/text.h"
#include "tests/support/testing.h"

static void keys_ignore_case_form_and_spacing(void **state)
{
    (void)state;
    g_autoptr(arena_t) arena = arena_new();
    const char *key = text_key(arena, "M\u00FCller Displays");
    assert_string_equal(text_key(arena, "\u00A0M\u00DCLLER  displays\t"), key);
    assert_string_equal(text_key(arena, "Mu\u0308ller\u3000Displays"), key);
    assert_string_not_equal(text_key(arena, "Muller Displays"), key);
}

static void printable_text_cannot_control_a_terminal(void **state)
{
    (void)state;
    g_autoptr(arena_t) arena = arena_new();
    assert_string_equal(
        text_printable(arena, "a\033[2J\xC2\x9B\n\xFF\xE2\x80\xAE\xE2\x80\xAC\u6DB2"),
        "a?[2J? ???\u6DB2");
    assert_int_equal(text_width("\u6DB2\u6676e\u0301"), 5);
}

static void names_are_trimmed_and_checked(void **state)
{
    (void)state;
    g_autoptr(arena_t) arena = arena_new();
    struct error error;
    assert_string_equal(text_name(arena, "serial", " A 1\r\n", &error), "A 1");
    const char *const refused[] = {NULL, " ", "a\tb", "a\xFF",
                                   arena_adopt(arena, g_strnfill(TEXT_NAME_MAX + 1, 'x'))};
    for (size_t i = 0; i < G_N_ELEMENTS(refused); i++) {
        assert_null(text_name(arena, "serial", refused[i], &error));
        assert_contains(error.message, "the serial");
    }
    assert_string_equal(text_note(arena, "reason", "two\nlines", &error), "two\nlines");
}

static void copies_end_between_characters(void **state)
{
    (void)state;
    char buffer[6];
    text_copy(buffer, sizeof buffer, "\u6DB2\u6676");
    assert_string_equal(buffer, "\u6DB2");
}

static void slips_get_the_nearest_name(void **state)
{
    (void)state;
    const char *const names[] = {"report", "retest", "station"};
    assert_string_equal(names_closest(names, 3, "reprot"), "report");
    assert_string_equal(names_closest(names, 3, "stat"), "station");
    assert_null(names_closest(names, 3, "frobnicate"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(keys_ignore_case_form_and_spacing),
        cmocka_unit_test(printable_text_cannot_control_a_terminal),
        cmocka_unit_test(names_are_trimmed_and_checked),
        cmocka_unit_test(copies_end_between_characters),
        cmocka_unit_test(slips_get_the_nearest_name),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
