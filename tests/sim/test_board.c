/* The reference board's supplies, watchdog and hazards, and the breakout wiring. */
#include "tests/sim/raw.h"

enum { SHUNT = 1, BUS = 2 };

/* The meters' steps are 2.5 uV over 10 or 1 ohms, and 1.25 mV. */
static int32_t logic_ua(struct raw *raw)
{
    return raw_measure(raw, RAW_LOGIC_METER, SHUNT) / 4;
}

static int32_t light_ua(struct raw *raw)
{
    return raw_measure(raw, RAW_LIGHT_METER, SHUNT) * 5 / 2;
}

static int32_t millivolts(struct raw *raw, uint8_t meter)
{
    return raw_measure(raw, meter, BUS) * 5 / 4;
}

static void switch_on(struct raw *raw, unsigned off_pins)
{
    raw_set(raw, off_pins, 0, RAW_OPCODE_NS);
    raw_delay(raw, RAW_CLOCK_NS);
}

static void release_bus(struct raw *raw)
{
    raw_queue(raw, RAW_BYTES(0x82, 0, 0));
    raw_set(raw, RAW_RS | RAW_RW, RAW_RS | RAW_RW, RAW_OPCODE_NS);
}

static void set_relay(struct raw *raw, bool reversed)
{
    assert_true(raw_i2c_write(raw, RAW_EXPANDER, RAW_BYTES(1, reversed)));
    assert_true(raw_i2c_write(raw, RAW_EXPANDER, RAW_BYTES(3, 0xF8)));
}

/* Powers a module in the way that the fixture's rules ask for. */
static void power_for_measuring(struct raw *raw)
{
    set_relay(raw, raw->part && raw->part->backlight_reversed);
    raw_delay(raw, 10ULL * RAW_MS);
    switch_on(raw, RAW_POWER_OFF | RAW_LIGHT_OFF);
    release_bus(raw);
}

static void lines_held_low_add_to_the_logic_current(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("logic-ua=700", "RG1604");
    switch_on(raw, RAW_POWER_OFF);
    const int32_t held_low_ua = logic_ua(raw);
    release_bus(raw);
    const int32_t released_ua = logic_ua(raw);
    assert_in_range(released_ua, 706, 725);
    assert_in_range(held_low_ua - released_ua, 10 * 50, 10 * 250);
    assert_in_range(millivolts(raw, RAW_LOGIC_METER), 4993 - 9, 4993 + 9);
    assert_no_problem(raw);
}

static void currents_follow_faults_and_settings(G_GNUC_UNUSED void **state)
{
    /* RG1604 allows 0.1 to 1.0 mA and 5 to 20 mA. */
    static const struct {
        const char *description;
        int32_t logic_ua, light_ua;
    } cases[] = {
        {"empty", 0, 0},
        {"logic-high,backlight-high", 1500, 25000},
        {"logic-low,backlight-low", 50, 2500},
        {"open=VDD,backlight-open", 0, 0},
        {"logic-ua=500,backlight-reversed", 500, 0},
        {"logic-ua=500,backlight-ua=10000,meter-gain=1100", 550, 11000},
        {"logic-ua=500,backlight-ua=200000", 500, 75000},
        {"logic-ua=500,backlight-ua=10000,supply=4500", 450, 7500},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(raw_t) raw = raw_new(cases[i].description, "RG1604");
        power_for_measuring(raw);
        assert_in_range(logic_ua(raw) - cases[i].logic_ua, 6, 27);
        assert_in_range(light_ua(raw) - cases[i].light_ua + 10, 0, 50);
        assert_no_problem(raw);
    }
}

static void good_modules_differ_within_their_limits(G_GNUC_UNUSED void **state)
{
    static const char *const parts[] = {"RG1604", "RG2004", "RXK1604A", "C1601C7SGW6B"};
    for (size_t i = 0; i < G_N_ELEMENTS(parts); i++) {
        struct error error;
        g_autoptr(raw_t) raw = raw_new("", parts[i]);
        const struct limits *logic = &raw->part->limits[QUANTITY_LOGIC_CURRENT];
        const struct limits *light = &raw->part->limits[QUANTITY_BACKLIGHT_CURRENT];
        int32_t least_ua = INT32_MAX;
        int32_t most_ua = 0;
        power_for_measuring(raw);
        for (int module = 0; module < 25; module++) {
            assert_ok(sim_seat(raw->sim, raw->part, NULL, &error), &error);
            const int32_t current_ua = logic_ua(raw);
            assert_in_range(current_ua, logic->min.value, logic->max.value);
            assert_in_range(light_ua(raw), light->min.value, light->max.value);
            least_ua = MIN(least_ua, current_ua);
            most_ua = MAX(most_ua, current_ua);
        }
        assert_true(most_ua - least_ua > least_ua / 10);
    }
}

static void a_short_reads_the_switch_limit_and_is_timed(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("vdd-short,backlight-short", "RG1604");
    switch_on(raw, RAW_POWER_OFF);
    raw_delay(raw, 3ULL * RAW_MS);
    raw_set(raw, RAW_POWER_OFF, RAW_POWER_OFF, RAW_OPCODE_NS);
    raw_delay(raw, 3ULL * RAW_MS);
    assert_int_equal(raw_finish(raw).short_fed_ns / (10ULL * RAW_US), 300);

    power_for_measuring(raw);
    assert_int_equal(raw_measure(raw, RAW_LOGIC_METER, SHUNT), 0x7FFF);
    assert_in_range(millivolts(raw, RAW_LOGIC_METER), 0, 100);
    assert_in_range(light_ua(raw), 74900, 75100);
    assert_in_range(millivolts(raw, RAW_LIGHT_METER), 0, 100);

    g_autoptr(raw_t) bright = raw_new("backlight-high", "RG1604");
    switch_on(bright, RAW_LIGHT_OFF);
    raw_delay(bright, 3ULL * RAW_MS);
    assert_int_equal(raw_finish(bright).overdriven_ns / (10ULL * RAW_US), 300);
}

static void the_watchdog_cuts_everything_after_2_s(G_GNUC_UNUSED void **state)
{
    struct sim_view view;
    g_autoptr(raw_t) raw = raw_new("", "RG1604");
    raw_set(raw, RAW_POWER_OFF | RAW_LIGHT_OFF, 0, RAW_OPCODE_NS);
    raw_finish(raw);
    assert_false(sim_pins(raw->sim).power_on); /* until SCL first moves */
    assert_true(raw_i2c_write(raw, RAW_EXPANDER, RAW_BYTES(1, 0x02)));
    assert_true(raw_i2c_write(raw, RAW_EXPANDER, RAW_BYTES(3, 0xF8)));
    raw_delay(raw, 5000ULL * RAW_MS);
    raw_finish(raw);
    sim_wait(raw->sim, 1999ULL * RAW_MS);
    sim_look(raw->sim, &view);
    assert_true(view.powered && view.backlight_lit && view.pass_lamp);
    assert_no_problem(raw);

    sim_wait(raw->sim, 2ULL * RAW_MS);
    sim_look(raw->sim, &view);
    assert_false(view.powered || view.backlight_lit || view.pass_lamp);
    assert_problem(raw, watchdog_timeouts, "watchdog");
    raw_delay(raw, RAW_CLOCK_NS);
    raw_finish(raw);
    assert_true(sim_pins(raw->sim).power_on);
}

static void the_controller_resets_only_after_vdd_has_decayed(G_GNUC_UNUSED void **state)
{
    /* With a time constant of 5 ms, 5 V falls to 0.2 V in 16.1 ms. */
    for (uint64_t off_ms = 15; off_ms <= 17; off_ms += 2) {
        g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
        raw_instruction(raw, 0x85);
        raw_queue(raw, RAW_BYTES(0x82, 0x00, 0xFF));
        raw_set(raw, RAW_POWER_OFF, RAW_POWER_OFF, RAW_OPCODE_NS);
        raw_delay(raw, off_ms * RAW_MS);
        switch_on(raw, RAW_POWER_OFF);
        assert_int_equal(raw_lcd_read(raw, false), off_ms == 15 ? 0x05 : 0x80);
        assert_int_equal(raw_finish(raw).hazards, off_ms == 15);
    }
}

static void lines_must_be_low_without_power(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) driven = raw_new("", "RG1604");
    raw_set(driven, RAW_RS, RAW_RS, RAW_OPCODE_NS);
    assert_problem(driven, hazards, "while the module had no power");

    g_autoptr(raw_t) floating = raw_new("", "RG1604");
    raw_queue(floating, RAW_BYTES(0x82, 0, 0));
    switch_on(floating, RAW_POWER_OFF);
    assert_problem(floating, hazards, "power came on with LCD lines high");

    g_autoptr(raw_t) hasty = raw_new_lit("", "RG1604");
    raw_set(hasty, RAW_POWER_OFF, RAW_POWER_OFF, RAW_OPCODE_NS);
    assert_problem(hasty, hazards, "power went off with LCD lines high");
}

static void the_backlight_needs_a_settled_relay_the_right_way(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) reversed = raw_new("", "C1601C7SGW6B");
    switch_on(reversed, RAW_LIGHT_OFF);
    assert_problem(reversed, hazards, "reversed");
    assert_true(light_ua(reversed) < 50);

    g_autoptr(raw_t) early = raw_new("", "C1601C7SGW6B");
    set_relay(early, true);
    raw_delay(early, 9ULL * RAW_MS);
    switch_on(early, RAW_LIGHT_OFF);
    assert_problem(early, hazards, "while the relay moved");

    /* The output register resets to 0xFF, so setting the direction first moves the relay. */
    g_autoptr(raw_t) lit = raw_new("", "RG1604");
    switch_on(lit, RAW_LIGHT_OFF);
    assert_true(raw_i2c_write(lit, RAW_EXPANDER, RAW_BYTES(3, 0xF8)));
    assert_problem(lit, hazards, "while the relay moved");
}

static void reading_with_acbus_driven_is_a_fight(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
    raw_set(raw, RAW_RW, RAW_RW, 100);
    assert_problem(raw, bus_fights, "the FT232H and the data translator");
    assert_int_equal(raw_finish(raw).bus_fights, 1);
}

enum { BANG_E = 0x10, BANG_RW = 0x40, BANG_LIGHT = 0x80 };

static void bang_direction(struct raw *raw, uint8_t outputs)
{
    struct error error;
    assert_ok(raw->link->ops->set_bit_mode(raw->link, BIT_MODE_SYNCHRONOUS, outputs, &error),
              &error);
}

/* At 16 times 62,500 baud a byte lasts 1 us. */
static struct raw *new_breakout(const char *description)
{
    struct error error;
    struct raw *raw = raw_plug_in(description, WIRING_BREAKOUT, "RXK1604A");
    bang_direction(raw, 0xFF);
    assert_ok(raw->link->ops->set_baud(raw->link, 62500, &error), &error);
    return raw;
}

/* Returns the last sample. */
static uint8_t bang(struct raw *raw, const uint8_t *bytes, size_t count)
{
    struct error error;
    uint8_t samples[8];
    assert_ok(raw->link->ops->write(raw->link, bytes, count, &error), &error);
    assert_ok(raw->link->ops->read(raw->link, samples, count, 100, &error), &error);
    return samples[count - 1];
}

static void bang_half(struct raw *raw, uint8_t pins)
{
    bang(raw, RAW_BYTES(pins, pins | BANG_E, pins));
    sim_wait(raw->sim, 3ULL * RAW_MS);
}

static void a_sample_comes_before_its_byte(G_GNUC_UNUSED void **state)
{
    for (uint64_t rate = 5; rate <= 16; rate += 11) {
        g_autoptr(raw_t) raw = new_breakout(rate == 5 ? "pin-rate=5" : "");
        assert_int_equal(bang(raw, RAW_BYTES(0x05, BANG_LIGHT)), 0x05);
        assert_true(sim_pins(raw->sim).backlight_on);
        const uint64_t before_ns = sim_stats(raw->sim).now_ns;
        raw_queue(raw, RAW_BYTES(0, 0, 0, 0, 0));
        assert_int_equal(raw_finish(raw).now_ns - before_ns, 125000 + 5 * (16000 / rate));
        assert_true(sim_pins(raw->sim).lines_low);
    }
}

static void three_threes_wake_a_module_in_any_state(G_GNUC_UNUSED void **state)
{
    static const char *const states[] = {"", "warm=8-bit", "warm=4-bit", "warm=half-byte"};
    static const uint8_t halves[] = {3, 3, 3, 2, 0x2, 0x8, 0x0, 0x6, 0xC, 0x5};
    for (size_t i = 0; i < G_N_ELEMENTS(states); i++) {
        g_autoptr(raw_t) raw = new_breakout(states[i]);
        sim_wait(raw->sim, i == 0 ? 40ULL * RAW_MS : 0);
        for (size_t half = 0; half < sizeof halves; half++) {
            bang_half(raw, halves[half]);
        }
        bang_direction(raw, 0xF0);
        assert_int_equal(bang(raw, RAW_BYTES(BANG_RW, BANG_RW | BANG_E, BANG_RW)) & 0x0F, 0x4);
        assert_int_equal(bang(raw, RAW_BYTES(BANG_RW | BANG_E, BANG_RW)) & 0x0F, 0x5);
        assert_no_problem(raw);
    }
}

static void a_breakout_is_held_to_the_same_rules(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) cold = new_breakout("");
    bang_half(cold, 3);
    assert_problem(cold, timing_violations, "before the controller was ready");

    g_autoptr(raw_t) hasty = new_breakout("warm=8-bit");
    bang(hasty, RAW_BYTES(0x08, 0x08 | BANG_E, 0x00));
    assert_problem(hasty, timing_violations, "data hold");

    g_autoptr(raw_t) stubborn = new_breakout("warm=8-bit");
    bang_half(stubborn, BANG_RW);
    assert_problem(stubborn, bus_fights, "the FT232H and the module");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_held_low_add_to_the_logic_current),
        cmocka_unit_test(currents_follow_faults_and_settings),
        cmocka_unit_test(good_modules_differ_within_their_limits),
        cmocka_unit_test(a_short_reads_the_switch_limit_and_is_timed),
        cmocka_unit_test(the_watchdog_cuts_everything_after_2_s),
        cmocka_unit_test(the_controller_resets_only_after_vdd_has_decayed),
        cmocka_unit_test(lines_must_be_low_without_power),
        cmocka_unit_test(the_backlight_needs_a_settled_relay_the_right_way),
        cmocka_unit_test(reading_with_acbus_driven_is_a_fight),
        cmocka_unit_test(a_sample_comes_before_its_byte),
        cmocka_unit_test(three_threes_wake_a_module_in_any_state),
        cmocka_unit_test(a_breakout_is_held_to_the_same_rules),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
