#include "support/decimal.h"
#include "tests/support/testing.h"

static void spellings_are_one_value(void **state)
{
    (void)state;
    const char *const spellings[] = {"0.15", "0,15", ".15", "0.15mm", " 0.1500 MM ", "０．１５"};
    for (size_t i = 0; i < G_N_ELEMENTS(spellings); i++) {
        struct error error;
        int32_t value = 0;
        assert_ok(decimal_parse("l", spellings[i], "mm", &value, &error), &error);
        assert_int_equal(value, 150);
    }
}

static void bad_values_are_refused_by_name(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {"", "width is empty"},   {"-0.1", "negative"},      {".", "not a number"},
        {"1e3", "not a number"},  {"1.2.3", "not a number"}, {"0.1cm", "not a number in mm"},
        {"0.1001", "3 decimal"},  {"2147484", "too large"},  {"99999999999999999999", "too large"},
        {"\xff", "not a number"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        struct error error;
        int32_t value = 0;
        assert_false(decimal_parse("width", cases[i][0], "mm", &value, &error));
        assert_contains(error.message, "width");
        assert_contains(error.message, cases[i][1]);
    }
}

static void whole_numbers_keep_to_their_range(void **state)
{
    (void)state;
    struct error error;
    uint32_t value = 0;
    assert_ok(decimal_parse_whole("size", "10", 1, 10, &value, &error), &error);
    assert_int_equal(value, 10);
    const char *const refused[] = {"0", "11", "", "-1", "1.0", "4294967297"};
    for (size_t i = 0; i < G_N_ELEMENTS(refused); i++) {
        assert_false(decimal_parse_whole("size", refused[i], 1, 10, &value, &error));
    }
}

static void formatting_is_exact(void **state)
{
    (void)state;
    assert_string_equal(decimal_format(150, 0).text, "0.15");
    assert_string_equal(decimal_format(15000, 0).text, "15");
    assert_string_equal(decimal_format(200, 2).text, "0.20");
    assert_string_equal(decimal_format(-5, 1).text, "-0.005");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spellings_are_one_value),
        cmocka_unit_test(bad_values_are_refused_by_name),
        cmocka_unit_test(whole_numbers_keep_to_their_range),
        cmocka_unit_test(formatting_is_exact),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
