/* Descriptions: parsing them, listing them and sweeping through them. */
#include "fixture/sim/faults.h"
#include "tests/sim/raw.h"

static const char *seated(struct raw *raw, const char *faults)
{
    struct error error;
    assert_ok(sim_seat(raw->sim, raw->part, faults, &error), &error);
    return sim_module_faults(raw->sim);
}

static void a_bad_description_is_refused_with_the_choices(G_GNUC_UNUSED void **state)
{
    static const char *const cases[][2] = {
        {"opne", "use one of open, grounded"},
        {"opne", "decay-ms, gap-us"},
        {"=3", "unknown simulated fault"},
        {"open=DB8", "DB7, RS, RW, E, VDD, V0"},
        {"open=", "write it as open=DB0..DB7|RS"},
        {"bridge=DB7", "'bridge'"},
        {"wrap=1", "takes no value"},
        {"ddram-stuck=05.3", "ddram-stuck=ADDR.BIT.VALUE"},
        {"ddram-stuck=0x5.3.1", "hexadecimal"},
        {"cgram-stuck=40.3.1", "00 to 3F"},
        {"cgram-stuck=00.5.1", "BIT"},
        {"dead-dot=0.1.1.1", "ROW"},
        {"osc", "osc=KHZ"},
        {"osc=0", "KHZ"},
        {"unplug=-1", "'unplug'"},
        {"missing-chip=adc", "logic-meter, backlight-meter, dac, expander"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        struct error error;
        assert_null(sim_new(cases[i][0], WIRING_REFERENCE, &error));
        assert_int_equal(error.kind, ERROR_INPUT);
        assert_contains(error.message, cases[i][1]);
    }
}

static void there_is_a_limit_to_the_terms(G_GNUC_UNUSED void **state)
{
    struct error error;
    g_autoptr(GString) many = g_string_new("");
    for (int i = 0; i < 65; i++) {
        g_string_append(many, "wrap,");
    }
    assert_null(sim_new(many->str, WIRING_REFERENCE, &error));
    assert_contains(error.message, "at most 64");
}

static void a_fault_must_fit_the_part_and_the_wiring(G_GNUC_UNUSED void **state)
{
    static const char *const cases[][2] = {
        {"dead-dot=2.1.1.1", "no such cell"},  {"dead-row=9", "fewer rows"},
        {"dead-column=81", "fewer columns"},   {"segment-driver=2", "fewer segment drivers"},
        {"ddram-stuck=28.0.0", "00 to 27"},    {"ddram-alias=01.30", "00 to 27"},
        {"cgram-alias=01.01", "are the same"}, {"lid-open", "not to one module"},
    };
    struct error error;
    g_autoptr(raw_t) raw = raw_new("wrap", "C1601C7SGW6B");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        assert_false(sim_seat(raw->sim, raw->part, cases[i][0], &error));
        assert_contains(error.message, cases[i][1]);
        assert_string_equal(sim_module_faults(raw->sim), "wrap");
    }
    assert_false(sim_set_fixture_faults(raw->sim, "home", &error));
    assert_null(sim_new("lid-open", WIRING_BREAKOUT, &error));
    assert_contains(error.message, "needs the reference wiring");
}

static void a_module_s_faults_are_written_out_in_full(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new(" Home , osc=190,,", "RG1604");
    assert_string_equal(seated(raw, "OPEN = rw,ddram-alias=a.4f,dead-row"),
                        "home,open=RW,ddram-alias=0A.4F,dead-row=4");
    assert_string_equal(seated(raw, NULL), "home");
    sim_unseat(raw->sim);
    assert_string_equal(sim_module_faults(raw->sim), "");
}

static void every_listed_default_works_on_the_smallest_part(G_GNUC_UNUSED void **state)
{
    g_autoptr(arena_t) arena = arena_new();
    const struct part *part = raw_part(arena, "C1601C7SGW6B");
    const char *manual = testing_read(arena, LCDQA_SOURCE_DIR "/docs/simulator.md");
    for (size_t i = 0; i < sim_fault_count(); i++) {
        struct error error;
        const struct sim_fault_help help = sim_fault_help(i);
        assert_true(g_str_has_prefix(help.syntax, help.name));
        assert_contains(manual, arena_printf(arena, "`%s", help.name));
        if (help.default_value || !strchr(help.syntax, '=')) {
            struct sim *sim = sim_new(help.name, WIRING_REFERENCE, &error);
            assert_ok(sim && sim_seat(sim, part, NULL, &error), &error);
            sim_free(sim);
        }
    }
}

static unsigned count_cases(const GArray *cases, const char *name, enum sim_group group)
{
    unsigned count = 0;
    for (guint i = 0; i < cases->len; i++) {
        const struct sim_case *entry = &g_array_index(cases, struct sim_case, i);
        count += strcmp(entry->name, name) == 0 && entry->group == group;
    }
    return count;
}

static void the_sweep_has_every_location(G_GNUC_UNUSED void **state)
{
    static const struct {
        const char *name;
        enum sim_group group;
        unsigned reference, breakout;
    } expected[] = {
        {"open", SIM_ELECTRICAL, 12, 7},
        {"open", SIM_EYE_ONLY, 1, 2},
        {"grounded", SIM_ELECTRICAL, 8, 4},
        {"bridge", SIM_ELECTRICAL, 7, 3},
        {"ddram-stuck", SIM_ELECTRICAL, 80 * 8 * 2, 80 * 8 * 2},
        {"cgram-stuck", SIM_ELECTRICAL, 64 * 5 * 2, 64 * 5 * 2},
        {"ddram-coupled", SIM_ELECTRICAL, 80 * 79 * 8, 80 * 79 * 8},
        {"cgram-alias", SIM_ELECTRICAL, 64 * 63, 64 * 63},
        {"no-4-bit", SIM_ELECTRICAL, 1, 1},
        {"logic-high", SIM_ELECTRICAL, 1, 0},
        {"backlight-open", SIM_EYE_ONLY, 0, 1},
        {"dead-dot", SIM_EYE_ONLY, 64 * 40, 64 * 40},
        {"dead-row", SIM_EYE_ONLY, 32, 32},
        {"dead-column", SIM_EYE_ONLY, 80, 80},
        {"segment-driver", SIM_EYE_ONLY, 4, 4},
        {"missing-chip", SIM_FIXTURE, 4, 0},
        {"silent", SIM_FIXTURE, 1, 1},
    };
    g_autoptr(arena_t) arena = arena_new();
    const struct part *part = raw_part(arena, "RXK1604A");
    g_autoptr(GArray) reference = sim_single_faults(part, WIRING_REFERENCE, SIM_ALL_PAIRS);
    g_autoptr(GArray) breakout = sim_single_faults(part, WIRING_BREAKOUT, SIM_ALL_PAIRS);
    for (size_t i = 0; i < G_N_ELEMENTS(expected); i++) {
        assert_int_equal(count_cases(reference, expected[i].name, expected[i].group),
                         expected[i].reference);
        assert_int_equal(count_cases(breakout, expected[i].name, expected[i].group),
                         expected[i].breakout);
    }
}

static void every_swept_fault_reads_back_as_itself(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("", "C1601C7SGW6B");
    g_autoptr(GArray) cases =
        sim_single_faults(raw->part, WIRING_REFERENCE, SIM_NEIGHBOURING_PAIRS);
    /* Six single-bit neighbours each, and both ways between the 31 pairs that a carry joins. */
    assert_int_equal(count_cases(cases, "cgram-coupled", SIM_ELECTRICAL), 64 * 6 + 2 * 31);
    for (guint i = 0; i < cases->len; i++) {
        const struct sim_case *entry = &g_array_index(cases, struct sim_case, i);
        if (entry->group != SIM_FIXTURE) {
            assert_string_equal(seated(raw, entry->description), entry->description);
        }
    }
}

static void random_faults_come_now_and_then_by_seed(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) first = raw_new("random,seed=7", "RG2004");
    g_autoptr(raw_t) again = raw_new("random,seed=7", "RG2004");
    g_autoptr(raw_t) other = raw_new("random,seed=8", "RG2004");
    int faulty = 0;
    int different = 0;
    for (int i = 0; i < 200; i++) {
        const char *faults = seated(first, NULL);
        assert_string_equal(faults, seated(again, NULL));
        different += strcmp(faults, seated(other, NULL)) != 0;
        faulty += *faults != '\0';
    }
    assert_in_range(faulty, 25, 55);
    assert_true(different > 25);
}

static void an_intermittent_fault_comes_with_some_power_ups(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("intermittent", "RG1604");
    int failures = 0;
    for (int i = 0; i < 100; i++) {
        raw_set(raw, RAW_POWER_OFF, 0, RAW_OPCODE_NS);
        raw_delay(raw, 50ULL * RAW_MS);
        failures += raw_lcd_read(raw, false) != 0x00;
        raw_set(raw, RAW_RW, 0, RAW_OPCODE_NS);
        raw_queue(raw, RAW_BYTES(0x82, 0x00, 0xFF));
        raw_set(raw, RAW_POWER_OFF, RAW_POWER_OFF, RAW_OPCODE_NS);
        raw_delay(raw, 50ULL * RAW_MS);
    }
    assert_in_range(failures, 25, 55);
    assert_no_problem(raw);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_bad_description_is_refused_with_the_choices),
        cmocka_unit_test(there_is_a_limit_to_the_terms),
        cmocka_unit_test(a_fault_must_fit_the_part_and_the_wiring),
        cmocka_unit_test(a_module_s_faults_are_written_out_in_full),
        cmocka_unit_test(every_listed_default_works_on_the_smallest_part),
        cmocka_unit_test(the_sweep_has_every_location),
        cmocka_unit_test(every_swept_fault_reads_back_as_itself),
        cmocka_unit_test(random_faults_come_now_and_then_by_seed),
        cmocka_unit_test(an_intermittent_fault_comes_with_some_power_ups),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
