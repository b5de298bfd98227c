#include "support/typed_count.h"
#include "tests/support/testing.h"

static void spellings_are_read(void **state)
{
    (void)state;
    const struct {
        const char *text;
        uint64_t value;
    } cases[] = {
        {"1200", 1200},       {"1,200", 1200},      {"1.200", 1200},      {"1 200", 1200},
        {"1\u00A0200", 1200}, {"1\u202F200", 1200}, {"1'200", 1200},      {"1’200", 1200},
        {"1200.0", 1200},     {"1,200.00", 1200},   {"1.200,00", 1200},   {"1 200,000", 1200},
        {"1200.000", 1200},   {"1200 PCS", 1200},   {"1.200 Stk.", 1200}, {"１，２００", 1200},
        {"001200", 1200},     {"1.000", 1000},      {"12.00", 12},        {"1,200,000", 1200000},
        {"1,20,000", 120000},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        struct typed_count count;
        struct error error;
        assert_ok(typed_count_parse("n", cases[i].text, &count, &error), &error);
        assert_int_equal(count.value, cases[i].value);
    }
}

static void anything_else_is_refused(void **state)
{
    (void)state;
    const char *const cases[] = {
        "",   "1.5", "1,20",    "12,00,0", "0.200",      "1200,500", "1,200.500", "1.200.00",
        "-5", "(5)", "1.2E+03", "1.2k",    "12 cartons", "2 x 600",  "12 34",     "\xff"};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        struct typed_count count;
        struct error error;
        assert_false(typed_count_parse("quantity", cases[i], &count, &error));
        assert_contains(error.message, "the quantity");
    }
}

static void a_huge_count_does_not_wrap(void **state)
{
    (void)state;
    struct typed_count count;
    struct error error;
    assert_ok(typed_count_parse("n", "18446744073709551621", &count, &error), &error);
    assert_true(count.value > UINT32_MAX);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spellings_are_read),
        cmocka_unit_test(anything_else_is_refused),
        cmocka_unit_test(a_huge_count_does_not_wrap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
