/* VCD files, read back by sigrok. */
#include "fixture/trace.h"
#include "tests/sim/raw.h"

struct recording {
    struct raw *raw;
    struct trace *trace;
    const char *path;
};

static struct recording record(const char *description, enum wiring wiring)
{
    struct error error;
    struct recording recording = {.raw = raw_plug_in(description, wiring, "RG1604")};
    struct arena *arena = recording.raw->arena;
    recording.path = arena_printf(arena, "%s/pins.vcd", testing_folder(arena));
    recording.trace = trace_open(recording.path, wiring, &error);
    assert_ok(recording.trace, &error);
    recording.raw->link = trace_wrap(recording.trace, recording.raw->link);
    return recording;
}

static void end_recording(struct recording *recording)
{
    struct error error;
    struct raw *raw = recording->raw;
    raw_finish(raw);
    raw->link->ops->close(raw->link);
    raw->link = NULL;
    assert_ok(trace_close(recording->trace, &error), &error);
}

/* Returns what sigrok-cli prints, given these options after its input. */
static char *run_sigrok(struct recording *recording, const char *options)
{
    struct arena *arena = recording->raw->arena;
    end_recording(recording);
    char *output = NULL;
    int status = 0;
    assert_true(g_spawn_command_line_sync(
        arena_printf(arena, "sigrok-cli -I vcd -i '%s' %s", recording->path, options), &output,
        NULL, &status, NULL));
    assert_int_equal(status, 0);
    return g_strchomp(arena_adopt(arena, output));
}

/* The decoder's annotations, each after a comma. */
static const char *decode_i2c(struct recording *recording)
{
    const char *output = run_sigrok(recording, "-P i2c:scl=SCL:sda=SDA -A i2c=start:stop:ack:nack:"
                                               "address-read:address-write:data-read:data-write");
    g_autoptr(GRegex) prefix = g_regex_new("\n?i2c-1: ", 0, 0, NULL);
    return arena_adopt(recording->raw->arena,
                       g_regex_replace_literal(prefix, output, -1, 0, ",", 0, NULL));
}

/* The data lines at each fall of E, in hexadecimal, each after a comma. `e` and `first_data` are
 * columns of sigrok's CSV, which has the wires in the file's order. */
static const char *strobed_data(struct recording *recording, size_t e, size_t first_data,
                                size_t width)
{
    const char *found = "";
    bool was_high = false;
    char *rest = run_sigrok(recording, "-O csv");
    for (const char *line = NULL; (line = strsep(&rest, "\n"));) {
        if (!g_ascii_isdigit(line[0])) {
            continue;
        }
        unsigned data = 0;
        for (size_t bit = 0; bit < width; bit++) {
            data |= (unsigned)(line[2 * (first_data + bit)] == '1') << bit;
        }
        if (was_high && line[2 * e] == '0') {
            found = arena_printf(recording->raw->arena, "%s,%02x", found, data);
        }
        was_high = line[2 * e] == '1';
    }
    return found;
}

static void i2c_shows_with_its_acknowledgements_and_answers(G_GNUC_UNUSED void **state)
{
    struct recording recording = record("missing-chip=dac", WIRING_REFERENCE);
    g_autoptr(raw_t) raw = recording.raw;
    assert_string_equal(raw->link->serial, "SIMULATED");
    raw_start_mpsse(raw);
    raw_delay(raw, RAW_MS);
    raw_register(raw, RAW_LOGIC_METER, 0xFE);
    raw_i2c_write(raw, RAW_DAC, NULL, 0);
    assert_string_equal(decode_i2c(&recording),
                        ",Start,Write,Address write: 40,ACK,Data write: FE,ACK,Stop"
                        ",Start,Read,Address read: 40,ACK,Data read: 54,ACK,Data read: 49,NACK,Stop"
                        ",Start,Write,Address write: 60,NACK,Stop");
}

static void replies_that_were_flushed_do_not_shift_later_ones(G_GNUC_UNUSED void **state)
{
    struct error error;
    struct recording recording = record("", WIRING_REFERENCE);
    g_autoptr(raw_t) raw = recording.raw;
    raw_start_mpsse(raw);
    raw_queue(raw, RAW_BYTES(0xAA, 0x83));
    raw_finish(raw);
    assert_ok(raw->link->ops->flush(raw->link, &error), &error);
    raw_register(raw, RAW_LIGHT_METER, 0xFF);
    assert_contains(decode_i2c(&recording), "read: 41,ACK,Data read: 22,ACK,Data read: 60,NACK");
}

static void the_lcd_bus_shows_writes_and_reads(G_GNUC_UNUSED void **state)
{
    struct recording recording = record("", WIRING_REFERENCE);
    g_autoptr(raw_t) raw = recording.raw;
    raw_start_mpsse(raw);
    raw_set(raw, RAW_POWER_OFF, 0, RAW_OPCODE_NS);
    raw_delay(raw, 40ULL * RAW_MS);
    raw_data(raw, RAW_BYTES(0x5A));
    raw_peek(raw, 0x80);
    raw_lcd_read(raw, false);
    assert_string_equal(strobed_data(&recording, 4, 7, 8), ",5a,80,5a,01");
}

static void a_breakout_shows_what_was_sampled(G_GNUC_UNUSED void **state)
{
    struct error error;
    uint8_t samples[7];
    struct recording recording = record("", WIRING_BREAKOUT);
    g_autoptr(raw_t) raw = recording.raw;
    struct link *link = raw->link;
    assert_ok(link->ops->set_baud(link, 62500, &error), &error);
    assert_ok(link->ops->set_bit_mode(link, BIT_MODE_SYNCHRONOUS, 0xF0, &error), &error);
    assert_ok(link->ops->write(link, RAW_BYTES(0x40, 0x50, 0x50, 0x40, 0x50, 0x50, 0x40), &error),
              &error);
    assert_ok(link->ops->read(link, samples, sizeof samples, 100, &error), &error);
    /* E first falls when the chip stops being a UART. The module is still busy. */
    assert_string_equal(strobed_data(&recording, 4, 0, 4), ",0f,08,08");
}

static void a_file_that_cannot_be_written_is_an_error(G_GNUC_UNUSED void **state)
{
    struct error error;
    g_autoptr(arena_t) arena = arena_new();
    const char *path = arena_printf(arena, "%s/no/such.vcd", testing_folder(arena));
    assert_null(trace_open(path, WIRING_REFERENCE, &error));
    assert_contains(error.message, "no/such.vcd");

    struct trace *trace = trace_open("/dev/full", WIRING_REFERENCE, &error);
    assert_ok(trace, &error);
    assert_false(trace_close(trace, &error));
    assert_int_equal(error.kind, ERROR_STORAGE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(i2c_shows_with_its_acknowledgements_and_answers),
        cmocka_unit_test(replies_that_were_flushed_do_not_shift_later_ones),
        cmocka_unit_test(the_lcd_bus_shows_writes_and_reads),
        cmocka_unit_test(a_breakout_shows_what_was_sampled),
        cmocka_unit_test(a_file_that_cannot_be_written_is_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
