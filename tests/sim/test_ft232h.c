/* The FT232H and its cable, against FTDI's AN_108 and AN_135. */
#include "tests/sim/raw.h"

static bool try_write(struct raw *raw, struct error *error)
{
    return raw->link->ops->write(raw->link, RAW_BYTES(0x81, 0x87), error);
}

static bool try_read(struct raw *raw, size_t count, struct error *error)
{
    uint8_t bytes[4096];
    return raw->link->ops->read(raw->link, bytes, count, 100, error);
}

static uint64_t time_taken_ns(struct raw *raw)
{
    const uint64_t before_ns = sim_stats(raw->sim).now_ns;
    return raw_finish(raw).now_ns - before_ns - 125000;
}

static void pins_start_as_inputs_with_the_enables_high(G_GNUC_UNUSED void **state)
{
    struct error error;
    g_autoptr(raw_t) raw = raw_plug_in("", WIRING_REFERENCE, "RG1604");
    assert_false(sim_pins(raw->sim).power_on || sim_pins(raw->sim).lines_low);
    assert_ok(raw->link->ops->set_bit_mode(raw->link, BIT_MODE_MPSSE, 0, &error), &error);
    raw_queue(raw, RAW_BYTES(0x81));
    assert_int_equal(raw_reply(raw), 0xFF & ~RAW_E);
    assert_no_problem(raw);
}

static void a_bad_opcode_is_echoed(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("", NULL);
    uint8_t replies[4];
    raw_queue(raw, RAW_BYTES(0xAA, 0xAB));
    raw_exchange(raw, replies, sizeof replies);
    assert_memory_equal(replies, "\xFA\xAA\xFA\xAB", sizeof replies);
}

static void a_command_may_span_transfers(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("", NULL);
    static const uint8_t bytes[] = {0x82, 0x5A, 0xFF, 0x83};
    for (size_t i = 0; i < sizeof bytes; i++) {
        raw_queue(raw, &bytes[i], 1);
        raw_exchange(raw, NULL, 0);
    }
    assert_int_equal(raw_reply(raw), 0x5A);
}

static void bits_shift_in_beside_stale_ones(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("", NULL);
    uint8_t replies[4];
    raw_set(raw, RAW_SCL, 0, RAW_OPCODE_NS);
    raw_queue(raw, RAW_BYTES(0x84, 0x31, 1, 0, 0x12, 0xC3)); /* looped back: two bytes */
    raw_queue(raw, RAW_BYTES(0x33, 0, 0x00));                /* one bit, MSB first */
    raw_queue(raw, RAW_BYTES(0x3B, 1, 0x01));                /* two bits, LSB first */
    raw_exchange(raw, replies, sizeof replies);
    assert_memory_equal(replies, "\x12\xC3\x86\x61", sizeof replies);
}

static void clocks_follow_the_divisor(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("", NULL);
    raw_queue(raw, RAW_BYTES(0x8F, 99, 0, 0x8E, 4));
    assert_int_equal(time_taken_ns(raw), 805 * 2500);
    raw_queue(raw, RAW_BYTES(0x8B, 0x8E, 0)); /* from 12 MHz */
    assert_int_equal(time_taken_ns(raw), 12500);
    raw_queue(raw, RAW_BYTES(0x8A, 0x11, 0, 0, 0xFF)); /* three phases */
    assert_int_equal(time_taken_ns(raw), 8 * 3750);
    raw_queue(raw, RAW_BYTES(0x8D, 0x11, 0, 0, 0xFF));
    assert_int_equal(time_taken_ns(raw), 8 * 2500);
}

static void the_unconfirmed_times_can_be_chosen(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("three-phase-stretch,opcode-ns=2000", NULL);
    raw_queue(raw, RAW_BYTES(0x8F, 99, 0));
    assert_int_equal(time_taken_ns(raw), 800 * 3750);
    raw_queue(raw, RAW_BYTES(0x82, 0, 0xFF, 0x82, 0, 0xFF));
    assert_int_equal(time_taken_ns(raw), 4000);

    g_autoptr(raw_t) late = raw_new("gap-us=1000", NULL);
    uint64_t total_ns = 0;
    for (int i = 0; i < 100; i++) {
        raw_queue(late, RAW_BYTES(0x85));
        total_ns += time_taken_ns(late);
    }
    assert_in_range(total_ns / 100, 400 * RAW_US, 600 * RAW_US);
}

static void a_reply_waits_for_send_immediate_or_the_latency(G_GNUC_UNUSED void **state)
{
    struct error error;
    g_autoptr(raw_t) raw = raw_new("", NULL);
    const struct sim_stats before = sim_stats(raw->sim);
    assert_ok(try_write(raw, &error) && try_read(raw, 1, &error), &error);
    const struct sim_stats after = sim_stats(raw->sim);
    assert_int_equal(after.now_ns - before.now_ns, 250 * RAW_US);
    assert_int_equal(after.transfers - before.transfers, 2);
    assert_int_equal(after.round_trips - before.round_trips, 1);

    raw_queue(raw, RAW_BYTES(0x81));
    raw_exchange(raw, NULL, 0);
    assert_ok(try_read(raw, 1, &error), &error);
    assert_int_equal(sim_stats(raw->sim).now_ns - after.now_ns, 2250 * RAW_US);
    assert_false(try_read(raw, 1, &error));
    assert_contains(error.message, "does not answer");
}

static void a_full_reply_fifo_stalls_the_engine(G_GNUC_UNUSED void **state)
{
    struct error error;
    uint8_t samples[2049];
    memset(samples, 0x83, sizeof samples);
    g_autoptr(raw_t) raw = raw_new("", NULL);
    raw_queue(raw, samples, 1025);
    raw_set(raw, RAW_RS, RAW_RS, RAW_OPCODE_NS);
    raw_finish(raw);
    assert_true(sim_pins(raw->sim).lines_low);
    assert_ok(try_read(raw, 1025, &error), &error);
    assert_false(sim_pins(raw->sim).lines_low);

    assert_ok(raw->link->ops->write(raw->link, samples, 2048, &error), &error);
    assert_ok(try_read(raw, 2048, &error), &error);
    assert_no_problem(raw);
    assert_false(raw->link->ops->write(raw->link, samples, 2049, &error));
    assert_problem(raw, timing_violations, "a write hung");
}

static void a_flush_drops_what_has_not_run(G_GNUC_UNUSED void **state)
{
    struct error error;
    g_autoptr(raw_t) raw = raw_new("", NULL);
    raw_queue(raw, RAW_BYTES(0x81));
    raw_delay(raw, RAW_MS);
    raw_set(raw, RAW_POWER_OFF, 0, RAW_OPCODE_NS);
    raw_exchange(raw, NULL, 0);
    assert_ok(raw->link->ops->flush(raw->link, &error), &error);
    assert_false(sim_pins(raw->sim).power_on);
    assert_false(try_read(raw, 1, &error));
}

static void pins_outlive_a_link_but_not_a_mode_reset(G_GNUC_UNUSED void **state)
{
    struct error error;
    g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
    assert_null(sim_link_open(raw->sim, &error));
    assert_contains(error.message, "in use");
    raw->link->ops->close(raw->link);
    raw->link = sim_link_open(raw->sim, &error);
    assert_ok(raw->link, &error);
    assert_true(sim_pins(raw->sim).power_on);
    assert_ok(raw->link->ops->set_bit_mode(raw->link, BIT_MODE_RESET, 0, &error), &error);
    assert_false(sim_pins(raw->sim).power_on);
}

static void a_board_can_refuse_to_open(G_GNUC_UNUSED void **state)
{
    static const char *const cases[][2] = {
        {"absent", "no FT232H"}, {"no-permission", "udev rule"}, {"busy", "in use"}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        struct error error;
        struct sim *sim = sim_new(cases[i][0], WIRING_REFERENCE, &error);
        assert_null(sim_link_open(sim, &error));
        assert_int_equal(error.kind, ERROR_FIXTURE);
        assert_contains(error.message, cases[i][1]);
        sim_free(sim);
    }
}

static void an_unplugged_board_loses_power_and_its_link(G_GNUC_UNUSED void **state)
{
    struct error error;
    g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
    assert_ok(sim_set_fixture_faults(raw->sim, "unplug=2", &error), &error);
    assert_true(try_write(raw, &error));
    assert_false(try_write(raw, &error));
    assert_contains(error.message, "unplugged");
    assert_false(try_write(raw, &error));
    assert_false(sim_pins(raw->sim).power_on);

    raw->link->ops->close(raw->link);
    raw->link = sim_link_open(raw->sim, &error);
    assert_ok(raw->link, &error);
    raw_start_mpsse(raw);
    uint8_t dac[2];
    assert_true(raw_i2c_read(raw, RAW_DAC, dac, sizeof dac));
    assert_int_equal(dac[1], 0x80);
    assert_no_problem(raw);
}

static void a_lost_transfer_or_silence_leaves_the_power_on(G_GNUC_UNUSED void **state)
{
    struct error error;
    g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
    assert_ok(sim_set_fixture_faults(raw->sim, "transfer-error=1", &error), &error);
    assert_false(try_write(raw, &error));
    assert_ok(try_write(raw, &error) && try_read(raw, 1, &error), &error);

    assert_ok(sim_set_fixture_faults(raw->sim, "silent", &error), &error);
    assert_true(try_write(raw, &error));
    assert_false(try_read(raw, 1, &error));
    assert_true(sim_pins(raw->sim).power_on);
}

static void the_virtual_clock_can_follow_the_wall(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new("", NULL);
    const uint64_t before_ns = raw->link->ops->now_ns(raw->link);
    g_usleep(2000);
    assert_int_equal(raw->link->ops->now_ns(raw->link), before_ns);
    sim_follow_wall_clock(raw->sim);
    g_usleep(2000);
    assert_true(raw->link->ops->now_ns(raw->link) >= before_ns + 2ULL * RAW_MS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pins_start_as_inputs_with_the_enables_high),
        cmocka_unit_test(a_bad_opcode_is_echoed),
        cmocka_unit_test(a_command_may_span_transfers),
        cmocka_unit_test(bits_shift_in_beside_stale_ones),
        cmocka_unit_test(clocks_follow_the_divisor),
        cmocka_unit_test(the_unconfirmed_times_can_be_chosen),
        cmocka_unit_test(a_reply_waits_for_send_immediate_or_the_latency),
        cmocka_unit_test(a_full_reply_fifo_stalls_the_engine),
        cmocka_unit_test(a_flush_drops_what_has_not_run),
        cmocka_unit_test(pins_outlive_a_link_but_not_a_mode_reset),
        cmocka_unit_test(a_board_can_refuse_to_open),
        cmocka_unit_test(an_unplugged_board_loses_power_and_its_link),
        cmocka_unit_test(a_lost_transfer_or_silence_leaves_the_power_on),
        cmocka_unit_test(the_virtual_clock_can_follow_the_wall),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
