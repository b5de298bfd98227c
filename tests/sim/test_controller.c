/* The controller, against the HD44780U and S6A0069 datasheets, and the faults that it can have. */
#include "tests/sim/raw.h"

static uint8_t status(struct raw *raw)
{
    return raw_lcd_read(raw, false);
}

static struct raw *new_powered(const char *description, uint64_t for_ns)
{
    struct raw *raw = raw_new(description, "RG1604");
    raw_set(raw, RAW_POWER_OFF, 0, RAW_OPCODE_NS);
    raw_delay(raw, for_ns);
    return raw;
}

static void it_is_busy_for_40_ms_after_power_on(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = new_powered("", 39ULL * RAW_MS);
    assert_int_equal(status(raw), 0x80);
    assert_no_problem(raw);
    raw_instruction(raw, 0x30);
    assert_problem(raw, timing_violations, "an instruction came");
    raw_delay(raw, RAW_MS);
    assert_int_equal(status(raw), 0x00);
    assert_int_equal(raw_peek(raw, 0x85), ' ');
}

static void the_first_two_function_sets_take_longer(G_GNUC_UNUSED void **state)
{
    static const struct {
        uint64_t first_us, second_us;
        uint32_t violations;
    } cases[] = {{4100, 100, 0}, {4090, 100, 1}, {4100, 95, 1}};
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(raw_t) raw = new_powered("", 40ULL * RAW_MS);
        raw_lcd_write(raw, false, 0x30, cases[i].first_us * RAW_US);
        raw_lcd_write(raw, false, 0x30, cases[i].second_us * RAW_US);
        raw_instruction(raw, 0x30);
        assert_int_equal(raw_finish(raw).timing_violations, cases[i].violations);
    }
}

static void the_line_mode_after_reset_can_be_either(G_GNUC_UNUSED void **state)
{
    for (int lines = 1; lines <= 2; lines++) {
        g_autoptr(raw_t) raw = new_powered(lines == 2 ? "reset-lines=2" : "", 40ULL * RAW_MS);
        raw_peek(raw, 0x80 | 0x27);
        assert_int_equal(status(raw), lines == 2 ? 0x40 : 0x28);
    }
}

static void busy_times_follow_the_oscillator(G_GNUC_UNUSED void **state)
{
    /* 39 us, 43 us and 1.53 ms at 270 kHz. */
    static const struct {
        const char *description;
        bool is_data;
        uint8_t byte;
        uint64_t busy_us, ready_us;
    } cases[] = {
        {"", false, 0x0C, 37, 40},        {"", true, 'A', 40, 43},
        {"", false, 0x01, 1525, 1530},    {"", false, 0x02, 1525, 1530},
        {"osc=190", true, 'A', 60, 62},   {"osc=190", false, 0x01, 2170, 2175},
        {"osc=350", false, 0x0C, 27, 30}, {"slow-oscillator", false, 0x0C, 115, 118},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(raw_t) raw = raw_new_lit(cases[i].description, "RG1604");
        raw_delay(raw, 10ULL * RAW_MS);
        raw_lcd_write(raw, cases[i].is_data, cases[i].byte, cases[i].busy_us * RAW_US);
        assert_true(status(raw) & 0x80);
        raw_lcd_write(raw, cases[i].is_data, cases[i].byte, cases[i].ready_us * RAW_US);
        assert_false(status(raw) & 0x80);
    }
}

static void the_address_moves_after_the_flag_falls(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
    raw_lcd_write(raw, true, 'A', 45ULL * RAW_US); /* 1.5 periods are 5.6 us */
    assert_int_equal(status(raw), 0x00);
    raw_lcd_write(raw, true, 'A', 50ULL * RAW_US);
    assert_int_equal(status(raw), 0x02);
}

static void a_late_flag_is_noise_for_80_us(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new_lit("late-busy", "RG1604");
    int busy_early = 0;
    for (int i = 0; i < 40; i++) {
        raw_lcd_write(raw, false, 0x0C, 75ULL * RAW_US);
        busy_early += status(raw) >> 7;
        raw_lcd_write(raw, false, 0x0C, 80ULL * RAW_US);
        assert_int_equal(status(raw), 0x00);
    }
    assert_in_range(busy_early, 5, 35);
}

static void a_busy_controller_ignores_writes_and_reads(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
    raw_lcd_write(raw, true, 'A', 0);
    raw_data(raw, RAW_BYTES('B'));
    assert_problem(raw, timing_violations, "a data write came");
    assert_int_equal(raw_peek(raw, 0x81), ' ');

    g_autoptr(raw_t) reader = raw_new_lit("", "RG1604");
    raw_lcd_write(reader, false, 0x85, 0);
    raw_lcd_read(reader, true);
    assert_int_equal(status(reader), 0x05);
    assert_problem(reader, timing_violations, "a data read came");
}

static void reads_come_from_a_register(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
    raw_data(raw, RAW_BYTES('A', 'B', 'C', 'D'));
    assert_int_equal(raw_peek(raw, 0x80), 'A');
    assert_int_equal(raw_lcd_read(raw, true), 'B');
    raw_data(raw, RAW_BYTES('x'));
    assert_int_not_equal(raw_lcd_read(raw, true), 'D');
    assert_int_equal(raw_peek(raw, 0x10), 'D'); /* a cursor shift loads it too */
    assert_no_problem(raw);
}

static void the_counter_wraps_at_the_ends_of_lines(G_GNUC_UNUSED void **state)
{
    static const struct {
        uint8_t function, entry, set_address, next;
    } cases[] = {
        {0x38, 0x06, 0xA7, 0x40}, {0x38, 0x06, 0xE7, 0x00}, {0x38, 0x04, 0xC0, 0x27},
        {0x38, 0x04, 0x80, 0x67}, {0x30, 0x06, 0xCF, 0x00}, {0x30, 0x04, 0x80, 0x4F},
        {0x30, 0x06, 0xA7, 0x28}, {0x38, 0x06, 0x7F, 0x00}, {0x38, 0x06, 0x67, 0x28},
    };
    g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        raw_instruction(raw, cases[i].function);
        raw_instruction(raw, cases[i].entry);
        raw_instruction(raw, cases[i].set_address);
        raw_data(raw, RAW_BYTES(0x15));
        assert_int_equal(status(raw), cases[i].next);
    }
    assert_no_problem(raw);
    raw_instruction(raw, 0x80 | 0x28);
    assert_problem(raw, timing_violations, "28 does not exist");
}

static void clear_blanks_and_increments_but_home_only_moves(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
    raw_instruction(raw, 0x04);
    raw_instruction(raw, 0xC5);
    raw_data(raw, RAW_BYTES('A'));
    raw_instruction(raw, 0x02);
    assert_int_equal(status(raw), 0x00);
    assert_int_equal(raw_peek(raw, 0xC5), 'A');
    assert_int_equal(status(raw), 0x44);
    raw_instruction(raw, 0x01);
    assert_int_equal(status(raw), 0x00);
    assert_int_equal(raw_peek(raw, 0xC5), ' ');
    assert_int_equal(status(raw), 0x46);
}

static void a_4_bit_bus_takes_the_high_half_first(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
    raw_instruction(raw, 0x28);
    raw->four_bit = true;
    raw_instruction(raw, 0xC3);
    raw_data(raw, RAW_BYTES(0x5A));
    assert_int_equal(status(raw), 0x44);
    assert_int_equal(raw_peek(raw, 0xC3), 0x5A);
    assert_no_problem(raw);
    raw_lcd_write(raw, true, 'A', 40ULL * RAW_US);
    raw_data(raw, RAW_BYTES('B'));
    assert_problem(raw, timing_violations, "half a byte");
}

enum interval { CONTROL_SETUP, BEFORE_DATA, DATA_SETUP, CONTROL_HOLD, INTERVALS };

static void timed_write(struct raw *raw, const uint32_t *ns)
{
    raw_set(raw, RAW_RS, RAW_RS, ns[CONTROL_SETUP]);
    raw_set(raw, RAW_E, RAW_E, ns[BEFORE_DATA]);
    for (uint32_t held_ns = 0; held_ns < ns[DATA_SETUP]; held_ns += RAW_OPCODE_NS) {
        raw_queue(raw, RAW_BYTES(0x82, 'A', 0xFF));
    }
    raw_set(raw, RAW_E, 0, ns[CONTROL_HOLD]);
    raw_set(raw, RAW_RS, 0, RAW_OPCODE_NS);
    raw_queue(raw, RAW_BYTES(0x82, 0x00, 0xFF));
    raw_delay(raw, 100ULL * RAW_US);
}

static void each_write_interval_is_held_to_its_least(G_GNUC_UNUSED void **state)
{
    static const char *const reasons[] = {
        [CONTROL_SETUP] = "RS and R/W set-up",
        [BEFORE_DATA] = "E high lasted 490",
        [DATA_SETUP] = "data set-up",
        [CONTROL_HOLD] = "RS and R/W hold",
    };
    for (size_t i = 0; i < G_N_ELEMENTS(reasons); i++) {
        uint32_t ns[INTERVALS] = {40, i == DATA_SETUP ? 500 : 420, 80, 10};
        g_autoptr(raw_t) raw = raw_new_lit("", "RG1604");
        timed_write(raw, ns);
        assert_no_problem(raw);
        ns[i] -= RAW_OPCODE_NS;
        timed_write(raw, ns);
        assert_problem(raw, timing_violations, reasons[i]);
    }
}

/* Reads the status twice, sampling `valid_ns` after E rises. */
static void timed_reads(struct raw *raw, uint32_t valid_ns, uint32_t cycle_ns)
{
    uint8_t replies[2];
    raw_queue(raw, RAW_BYTES(0x82, 0, 0));
    raw_set(raw, RAW_RW, RAW_RW, 40);
    for (size_t i = 0; i < sizeof replies; i++) {
        raw_set(raw, RAW_E, RAW_E, valid_ns);
        raw_queue(raw, RAW_BYTES(0x83));
        raw_set(raw, RAW_E, RAW_E, 500 - valid_ns);
        raw_set(raw, RAW_E, 0, cycle_ns - 510);
    }
    raw_exchange(raw, replies, sizeof replies);
}

static void each_read_interval_is_held_to_its_least(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) early = raw_new_lit("", "RG1604");
    timed_reads(early, 160, 1200);
    assert_no_problem(early);
    timed_reads(early, 150, 1200);
    assert_problem(early, timing_violations, "the wait for read data");

    g_autoptr(raw_t) quick = raw_new_lit("", "RG1604");
    timed_reads(quick, 160, 1190);
    assert_problem(quick, timing_violations, "the E cycle");

    g_autoptr(raw_t) restless = raw_new_lit("", "RG1604");
    raw_set(restless, RAW_E, RAW_E, 500);
    raw_set(restless, RAW_RS, RAW_RS, 500);
    assert_problem(restless, timing_violations, "while E was high");
}

static void data_line_faults_act_both_ways(G_GNUC_UNUSED void **state)
{
    static const struct {
        const char *fault;
        uint8_t written, read;
    } cases[] = {
        {"", 0x55, 0x55},           {"grounded=DB6", 0x55, 0x15},
        {"bridge=DB0", 0x55, 0x54}, {"bridge=DB0,bridge-high", 0x55, 0x57},
        {"bridge=DB0", 0x57, 0x57}, {"open=E", 0x55, 0xFF},
        {"vdd-short", 0x55, 0xFF},  {"empty", 0x55, 0xFF},
        {"open=VDD", 0x55, 0x55},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(raw_t) raw = raw_new_lit(cases[i].fault, "RG1604");
        raw_instruction(raw, 0x80);
        raw_data(raw, &cases[i].written, 1);
        assert_int_equal(raw_peek(raw, 0x80), cases[i].read);
    }
}

static void open_contacts_are_pulled_up(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) data = raw_new_lit("open=DB1", "RG1604");
    raw_instruction(data, 0x84);
    raw_data(data, RAW_BYTES(0, 0));
    assert_int_equal(status(data), 0x08 | 0x02); /* the address was taken as 06 */

    g_autoptr(raw_t) select = raw_new_lit("open=RS", "RG1604");
    raw_instruction(select, 0x85);
    assert_int_equal(status(select), 0x85); /* a data write, and a read of its register */

    g_autoptr(raw_t) direction = raw_new_lit("open=RW", "RG1604");
    assert_problem(direction, bus_fights, "the data translator and the module");
}

static void memory_faults_are_where_they_are_put(G_GNUC_UNUSED void **state)
{
    /* Each case fills four cells from `first` with 00, and writes 1F to the second. */
    static const struct {
        const char *fault;
        uint8_t first;
        uint8_t cells[4];
    } cases[] = {
        {"", 0xC0, {0x00, 0x1F, 0x00, 0x00}},
        {"ddram-stuck=41.2.0,ddram-stuck=43.7.1", 0xC0, {0x00, 0x1B, 0x00, 0x80}},
        {"ddram-stuck=41.2.0", 0x80, {0x00, 0x1F, 0x00, 0x00}},
        {"cgram-stuck=3C.4.1", 0x7C, {0x10, 0x1F, 0x00, 0x00}},
        {"ddram-coupled=41.43.1", 0xC0, {0x00, 0x1F, 0x00, 0x02}},
        {"cgram-coupled=01.00.3", 0x40, {0x08, 0x1F, 0x00, 0x00}},
        {"ddram-coupled=41.43.1,coupling=rise-sets", 0xC0, {0x00, 0x1F, 0x00, 0x02}},
        {"ddram-coupled=41.43.1,coupling=rise-clears", 0xC0, {0x00, 0x1F, 0x00, 0x00}},
        {"ddram-coupled=41.43.1,coupling=fall-inverts", 0xC0, {0x00, 0x1F, 0x00, 0x00}},
        {"ddram-coupled=41.40.5,coupling=fall-sets", 0xC0, {0x20, 0x1F, 0x00, 0x00}},
        {"ddram-alias=01.03", 0x80, {0x00, 0x1F, 0x00, 0x1F}},
        {"cgram-alias=02.01", 0x40, {0x00, 0x1F, 0x1F, 0x00}},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(raw_t) raw = raw_new_lit(cases[i].fault, "RG1604");
        raw_instruction(raw, cases[i].first);
        raw_data(raw, RAW_BYTES(0, 0, 0, 0));
        raw_instruction(raw, cases[i].first + 1);
        raw_data(raw, RAW_BYTES(0x1F));
        for (uint8_t cell = 0; cell < 4; cell++) {
            assert_int_equal(raw_peek(raw, cases[i].first + cell), cases[i].cells[cell]);
        }
    }
}

static void cgram_may_keep_five_bits_or_eight(G_GNUC_UNUSED void **state)
{
    for (int five = 0; five <= 1; five++) {
        g_autoptr(raw_t) raw = raw_new_lit(five ? "cgram-5-bit" : "", "RG1604");
        raw_instruction(raw, 0x40);
        raw_data(raw, RAW_BYTES(0xF5));
        assert_int_equal(raw_peek(raw, 0x40), five ? 0x15 : 0xF5);
    }
}

static void instruction_faults_show_in_the_status(G_GNUC_UNUSED void **state)
{
    static const struct {
        const char *fault;
        uint8_t instructions[2];
        uint8_t good, bad; /* the status after one more data write */
    } cases[] = {
        {"address-counter", {0x06, 0x87}, 0x08, 0x00}, {"wrap", {0x06, 0xA7}, 0x40, 0x28},
        {"entry-mode", {0x04, 0x85}, 0x04, 0x06},      {"home", {0x85, 0x02}, 0x01, 0x06},
        {"busy-stuck", {0x06, 0x85}, 0x06, 0x86},      {"no-4-bit", {0x85, 0x28}, 0x5F, 0x06},
    };
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(cases); i++) {
        const bool faulty = i % 2;
        g_autoptr(raw_t) raw = raw_new_lit(faulty ? cases[i / 2].fault : "", "RG1604");
        raw_instruction(raw, cases[i / 2].instructions[0]);
        raw_instruction(raw, cases[i / 2].instructions[1]);
        raw_data(raw, RAW_BYTES(0x55));
        assert_int_equal(status(raw), faulty ? cases[i / 2].bad : cases[i / 2].good);
    }
}

static void clear_and_the_flag_can_do_nothing(G_GNUC_UNUSED void **state)
{
    g_autoptr(raw_t) raw = raw_new_lit("clear,busy-never", "RG1604");
    raw_data(raw, RAW_BYTES('A'));
    raw_lcd_write(raw, false, 0x01, 0);
    assert_false(status(raw) & 0x80);
    raw_delay(raw, 2ULL * RAW_MS);
    assert_int_equal(raw_peek(raw, 0x80), 'A');
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_is_busy_for_40_ms_after_power_on),
        cmocka_unit_test(the_first_two_function_sets_take_longer),
        cmocka_unit_test(the_line_mode_after_reset_can_be_either),
        cmocka_unit_test(busy_times_follow_the_oscillator),
        cmocka_unit_test(the_address_moves_after_the_flag_falls),
        cmocka_unit_test(a_late_flag_is_noise_for_80_us),
        cmocka_unit_test(a_busy_controller_ignores_writes_and_reads),
        cmocka_unit_test(reads_come_from_a_register),
        cmocka_unit_test(the_counter_wraps_at_the_ends_of_lines),
        cmocka_unit_test(clear_blanks_and_increments_but_home_only_moves),
        cmocka_unit_test(a_4_bit_bus_takes_the_high_half_first),
        cmocka_unit_test(each_write_interval_is_held_to_its_least),
        cmocka_unit_test(each_read_interval_is_held_to_its_least),
        cmocka_unit_test(data_line_faults_act_both_ways),
        cmocka_unit_test(open_contacts_are_pulled_up),
        cmocka_unit_test(memory_faults_are_where_they_are_put),
        cmocka_unit_test(cgram_may_keep_five_bits_or_eight),
        cmocka_unit_test(instruction_faults_show_in_the_status),
        cmocka_unit_test(clear_and_the_flag_can_do_nothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
