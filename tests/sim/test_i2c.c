/* The I2C bus against UM10204's fast mode, and each chip against its datasheet. */
#include "tests/sim/raw.h"

enum { CONFIG = 0, SHUNT = 1, BUS = 2, FLAGS = 6, READY = 0x08 };

enum interval { FREE, START_SETUP, START_HOLD, HOLD, SETUP, HIGH, STOP_SETUP, INTERVALS };

/* Addresses the expander pin by pin, twice over, with a repeated START and a STOP each time. */
static void bang_bits(struct raw *raw, const uint32_t *ns)
{
    for (int round = 0; round < 4; round++) {
        raw_set(raw, RAW_SDA, 0, ns[START_HOLD]);
        for (int bit = 8; bit >= 0; bit--) {
            raw_set(raw, RAW_SCL, 0, ns[HOLD]);
            raw_set(raw, RAW_SDA, (RAW_EXPANDER << 2 | 1) >> bit & 1 ? RAW_SDA : 0, ns[SETUP]);
            raw_set(raw, RAW_SCL, RAW_SCL, ns[HIGH]);
        }
        raw_set(raw, RAW_SCL, 0, 1000);
        raw_set(raw, RAW_SDA, round % 2 ? 0 : RAW_SDA, 1000);
        raw_set(raw, RAW_SCL, RAW_SCL, round % 2 ? ns[STOP_SETUP] : ns[START_SETUP]);
        raw_set(raw, RAW_SDA, RAW_SDA, round % 2 ? ns[FREE] : 0);
    }
}

static void each_interval_is_held_to_its_least(G_GNUC_UNUSED void **state)
{
    /* Every row is legal, and stops being so when one interval loses 10 ns. */
    static const struct {
        uint32_t ns[INTERVALS];
        enum interval shortened;
        const char *reason;
    } cases[] = {
        {{1300, 600, 600, 10, 1290, 1200, 600}, FREE, "the free bus"},
        {{1300, 600, 600, 10, 1290, 1200, 600}, START_SETUP, "START set-up"},
        {{1300, 700, 600, 10, 1290, 1200, 600}, START_HOLD, "START hold"},
        {{1300, 600, 600, 10, 1290, 1200, 600}, STOP_SETUP, "STOP set-up"},
        {{1300, 600, 600, 10, 1290, 1200, 600}, HIGH, "the SCL period"},
        {{1300, 600, 600, 10, 1290, 1300, 600}, SETUP, "SCL low"},
        {{1300, 600, 600, 10, 2000, 600, 600}, HIGH, "SCL high"},
        {{1300, 600, 600, 10, 2000, 600, 600}, HOLD, "data hold"},
        {{1300, 600, 600, 2000, 100, 600, 600}, SETUP, "data set-up"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(raw_t) raw = raw_new("", NULL);
        uint32_t ns[INTERVALS];
        memcpy(ns, cases[i].ns, sizeof ns);
        bang_bits(raw, ns);
        assert_no_problem(raw);
        ns[cases[i].shortened] -= RAW_OPCODE_NS;
        bang_bits(raw, ns);
        assert_problem(raw, timing_violations, cases[i].reason);
    }
}

static void two_phase_clocking_breaks_the_timing(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("", NULL);
    raw_queue(raw, RAW_BYTES(0x8D));
    raw_i2c_write(raw, RAW_EXPANDER, NULL, 0);
    assert_problem(raw, timing_violations, "data hold");
}

static void delay_clocks_matter_only_if_fast_or_inside_a_transfer(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("", NULL);
    raw_delay(raw, RAW_MS);
    assert_int_equal(raw_register(raw, RAW_LOGIC_METER, 0xFE), 0x5449);
    assert_no_problem(raw);

    /* Eight clocks with SDA high are a byte to a chip that is listening. */
    assert_true(raw_i2c_write(raw, RAW_EXPANDER, RAW_BYTES(1, 0x00)));
    raw_i2c_start(raw);
    assert_true(raw_i2c_send(raw, RAW_EXPANDER << 1) && raw_i2c_send(raw, 1));
    raw_delay(raw, 9ULL * RAW_CLOCK_NS);
    assert_int_equal(raw_register(raw, RAW_EXPANDER, 1), 0xFFFF);

    g_autoptr(raw_t) fast = raw_new("", NULL);
    raw_queue(fast, RAW_BYTES(0x86, 73, 0, 0x8E, 7));
    assert_problem(fast, timing_violations, "a delay's SCL period");
}

static void nine_clocks_free_a_bus_left_in_mid_read(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("", NULL);
    assert_true(raw_i2c_write(raw, RAW_EXPANDER, RAW_BYTES(2)));
    raw_i2c_start(raw);
    assert_true(raw_i2c_send(raw, RAW_EXPANDER << 1 | 1));
    raw_queue(raw, RAW_BYTES(0x81));
    assert_int_equal(raw_reply(raw) & 0x04, 0);
    raw_delay(raw, 9ULL * RAW_CLOCK_NS);
    raw_queue(raw, RAW_BYTES(0x81));
    assert_int_equal(raw_reply(raw) & 0x04, 0x04);
}

static void a_meter_drops_a_transfer_that_stands_still_for_28_ms(G_GNUC_UNUSED void **state)
{
    for (uint64_t pause_ms = 27; pause_ms <= 28; pause_ms++) {
        g_autoptr(raw_t) raw = raw_new("", NULL);
        raw_i2c_start(raw);
        assert_true(raw_i2c_send(raw, RAW_LOGIC_METER << 1 | 1));
        sim_wait(raw->sim, pause_ms * RAW_MS);
        raw_queue(raw, RAW_BYTES(0x20, 0, 0));
        assert_int_equal(raw_reply(raw), pause_ms == 27 ? 0x41 : 0xFF);
    }
}

static void sda_must_be_open_drain_and_its_input_an_input(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("", NULL);
    raw_queue(raw, RAW_BYTES(0x9E, 0, 0));
    raw_i2c_write(raw, RAW_EXPANDER, NULL, 0);
    assert_problem(raw, bus_fights, "an I2C chip");

    g_autoptr(raw_t) other = raw_new("", NULL);
    raw_queue(other, RAW_BYTES(0x80, other->adbus, 0xFF));
    assert_problem(other, bus_fights, "AD2");
}

static void only_the_four_chips_answer(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("", NULL);
    for (uint8_t address = 0; address < 0x80; address++) {
        const bool fitted =
            address == 0x20 || address == 0x40 || address == 0x41 || address == 0x60;
        assert_int_equal(raw_i2c_write(raw, address, NULL, 0), fitted);
    }
    assert_no_problem(raw);
}

static void chips_can_be_missing_or_wrong(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw =
        raw_new("missing-chip=dac,wrong-chip=backlight-meter,wrong-chip=expander", NULL);
    assert_false(raw_i2c_write(raw, RAW_DAC, NULL, 0));
    assert_int_equal(raw_register(raw, RAW_LOGIC_METER, 0xFF), 0x2260);
    assert_int_not_equal(raw_register(raw, RAW_LIGHT_METER, 0xFF), 0x2260);
    assert_int_not_equal(raw_register(raw, RAW_EXPANDER, 3), 0xFFFF);
}

static void the_meter_resets_to_its_datasheet_values(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("", NULL);
    assert_int_equal(raw_register(raw, RAW_LOGIC_METER, CONFIG), 0x4127);
    assert_true(raw_i2c_write(raw, RAW_LOGIC_METER, RAW_BYTES(CONFIG, 0x00, 0x03)));
    assert_int_equal(raw_register(raw, RAW_LOGIC_METER, CONFIG), 0x4003);
    assert_true(raw_i2c_write(raw, RAW_LOGIC_METER, RAW_BYTES(CONFIG, 0x80, 0x00)));
    assert_int_equal(raw_register(raw, RAW_LOGIC_METER, CONFIG), 0x4127);
}

static bool is_ready(struct raw *raw)
{
    return raw_register(raw, RAW_LOGIC_METER, FLAGS) & READY;
}

static void a_result_is_stale_until_its_conversions_end(G_GNUC_UNUSED void **state)
{
    /* 16 x (8.244 + 4.156) ms is 198.4 ms, or 218.2 ms at worst. */
    static const struct {
        const char *description;
        uint64_t early_ms;
    } cases[] = {{"", 194}, {"slow-adc", 214}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(raw_t) raw = raw_new(cases[i].description, NULL);
        assert_in_range(raw_measure(raw, RAW_LOGIC_METER, BUS), 0, 8);
        raw_set(raw, RAW_POWER_OFF, 0, RAW_OPCODE_NS);
        assert_true(raw_i2c_write(raw, RAW_LOGIC_METER, RAW_BYTES(CONFIG, 0x45, 0xBB)));
        raw_delay(raw, cases[i].early_ms * RAW_MS);
        assert_in_range(raw_register(raw, RAW_LOGIC_METER, BUS), 0, 8);
        assert_false(is_ready(raw));
        raw_delay(raw, 4ULL * RAW_MS);
        assert_true(is_ready(raw));
        assert_false(is_ready(raw)); /* reading clears it, and a single shot does not repeat */
        assert_in_range(raw_register(raw, RAW_LOGIC_METER, BUS), 4000 - 8, 4000 + 8);
    }
}

static void a_result_is_the_mean_over_its_conversion(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("backlight-ua=16000", "RG1604");
    assert_true(raw_i2c_write(raw, RAW_LIGHT_METER, RAW_BYTES(CONFIG, 0x40, 0x39)));
    raw_set(raw, RAW_LIGHT_OFF, 0, RAW_OPCODE_NS);
    raw_delay(raw, 8244 * RAW_US / 4);
    raw_set(raw, RAW_LIGHT_OFF, RAW_LIGHT_OFF, RAW_OPCODE_NS);
    raw_delay(raw, 8ULL * RAW_MS);
    assert_in_range(raw_register(raw, RAW_LIGHT_METER, SHUNT), 1600 - 10, 1600 + 10);
}

static void continuous_conversions_follow_the_input(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("supply=4500", NULL);
    raw_set(raw, RAW_POWER_OFF, 0, RAW_OPCODE_NS);
    raw_delay(raw, 1000ULL * RAW_MS);
    assert_in_range(raw_register(raw, RAW_LOGIC_METER, BUS), 3600 - 8, 3600 + 8);
    assert_true(is_ready(raw));
}

static void the_dac_takes_both_kinds_of_write(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("", NULL);
    uint8_t bytes[5];
    assert_true(raw_i2c_write(raw, RAW_DAC, RAW_BYTES(0x0A, 0xBC)));
    assert_true(raw_i2c_read(raw, RAW_DAC, bytes, sizeof bytes));
    assert_memory_equal(bytes, "\xC0\xAB\xC0\x08\x00", sizeof bytes);
    assert_true(raw_i2c_write(raw, RAW_DAC, RAW_BYTES(0x42, 0x12, 0x30)));
    assert_true(raw_i2c_read(raw, RAW_DAC, bytes, sizeof bytes));
    assert_memory_equal(bytes, "\xC2\x12\x30\x08\x00", sizeof bytes);
    assert_no_problem(raw);
    assert_true(raw_i2c_write(raw, RAW_DAC, RAW_BYTES(0x60, 0x12, 0x30)));
    assert_problem(raw, hazards, "EEPROM");
}

static void the_expander_reads_the_lid_and_lights_the_lamps(G_GNUC_UNUSED void **state)
{
    struct error error;
    struct sim_view view;
    g_autoptr(raw_t) raw = raw_new("", NULL);
    assert_int_equal(raw_register(raw, RAW_EXPANDER, 1), 0xFFFF);
    assert_int_equal(raw_register(raw, RAW_EXPANDER, 3), 0xFFFF);
    assert_true(raw_i2c_write(raw, RAW_EXPANDER, RAW_BYTES(1, 0x04)));
    sim_look(raw->sim, &view);
    assert_false(view.fail_lamp);
    assert_true(raw_i2c_write(raw, RAW_EXPANDER, RAW_BYTES(3, 0xF8)));
    sim_look(raw->sim, &view);
    assert_true(view.fail_lamp && !view.pass_lamp);

    assert_int_equal(raw_register(raw, RAW_EXPANDER, 0) & 0x0F, 0x04);
    assert_ok(sim_set_fixture_faults(raw->sim, "lid-opens=2", &error), &error);
    assert_int_equal(raw_register(raw, RAW_EXPANDER, 0) & 0x0F, 0x0C);
    assert_true(raw_i2c_write(raw, RAW_EXPANDER, RAW_BYTES(2, 0x08)));
    assert_int_equal(raw_register(raw, RAW_EXPANDER, 0) & 0x0F, 0x04);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_interval_is_held_to_its_least),
        cmocka_unit_test(two_phase_clocking_breaks_the_timing),
        cmocka_unit_test(delay_clocks_matter_only_if_fast_or_inside_a_transfer),
        cmocka_unit_test(nine_clocks_free_a_bus_left_in_mid_read),
        cmocka_unit_test(a_meter_drops_a_transfer_that_stands_still_for_28_ms),
        cmocka_unit_test(sda_must_be_open_drain_and_its_input_an_input),
        cmocka_unit_test(only_the_four_chips_answer),
        cmocka_unit_test(chips_can_be_missing_or_wrong),
        cmocka_unit_test(the_meter_resets_to_its_datasheet_values),
        cmocka_unit_test(a_result_is_stale_until_its_conversions_end),
        cmocka_unit_test(a_result_is_the_mean_over_its_conversion),
        cmocka_unit_test(continuous_conversions_follow_the_input),
        cmocka_unit_test(the_dac_takes_both_kinds_of_write),
        cmocka_unit_test(the_expander_reads_the_lid_and_lights_the_lamps),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
