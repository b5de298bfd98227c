#include "tests/sim/raw.h"

#include "specs/spec.h"

enum { ADBUS_OUTPUTS = 0xFB, SAFE_NS = 80 * RAW_US, I2C_HOLD_NS = 1300 };

const struct part *raw_part(struct arena *arena, const char *name)
{
    struct error error;
    const char *path = arena_printf(arena, "%s/specs/parts/%s.ini", LCDQA_SOURCE_DIR, name);
    const struct spec *spec = spec_load(arena, NULL, path, &error);
    assert_ok(spec, &error);
    return &spec->part;
}

struct raw *raw_plug_in(const char *description, enum wiring wiring, const char *part)
{
    struct error error;
    struct arena *arena = arena_new();
    struct raw *raw = arena_array(arena, 1, sizeof *raw);
    raw->arena = arena;
    raw->queue = g_byte_array_new();
    raw->sim =
        sim_new(arena_printf(arena, "opcode-ns=%d,%s", RAW_OPCODE_NS, description), wiring, &error);
    assert_ok(raw->sim, &error);
    if (part) {
        raw->part = raw_part(arena, part);
        assert_ok(sim_seat(raw->sim, raw->part, NULL, &error), &error);
    }
    raw->link = sim_link_open(raw->sim, &error);
    assert_ok(raw->link, &error);
    return raw;
}

void raw_start_mpsse(struct raw *raw)
{
    struct error error;
    assert_ok(raw->link->ops->set_bit_mode(raw->link, BIT_MODE_MPSSE, 0, &error), &error);
    /* 60 MHz / (2 x 75) is 400 kHz. */
    raw_queue(raw, RAW_BYTES(0x8A, 0x86, 74, 0, 0x8C, 0x9E, RAW_SCL | RAW_SDA, 0));
    raw_set(raw, 0xFF, RAW_SCL | RAW_SDA | RAW_POWER_OFF | RAW_LIGHT_OFF, RAW_OPCODE_NS);
    raw_queue(raw, RAW_BYTES(0x82, 0x00, 0xFF));
    raw_finish(raw);
}

struct raw *raw_new(const char *description, const char *part)
{
    struct raw *raw = raw_plug_in(description, WIRING_REFERENCE, part);
    raw_start_mpsse(raw);
    return raw;
}

struct raw *raw_new_lit(const char *description, const char *part)
{
    struct raw *raw = raw_new(description, part);
    raw_set_v0(raw, 1000);
    raw_set(raw, RAW_POWER_OFF, 0, RAW_OPCODE_NS);
    raw_delay(raw, 40ULL * RAW_MS);
    raw_lcd_write(raw, false, 0x30, 5ULL * RAW_MS);
    raw_lcd_write(raw, false, 0x30, RAW_MS);
    static const uint8_t instructions[] = {0x30, 0x38, 0x0C, 0x01, 0x06};
    for (size_t i = 0; i < sizeof instructions; i++) {
        raw_instruction(raw, instructions[i]);
    }
    raw_finish(raw);
    return raw;
}

void raw_free(struct raw *raw)
{
    if (raw->link) {
        raw->link->ops->close(raw->link);
    }
    sim_free(raw->sim);
    g_byte_array_unref(raw->queue);
    arena_free(raw->arena);
}

void raw_queue(struct raw *raw, const uint8_t *bytes, size_t count)
{
    g_byte_array_append(raw->queue, bytes, (guint)count);
}

void raw_exchange(struct raw *raw, uint8_t *replies, size_t count)
{
    struct error error;
    struct link *link = raw->link;
    if (count > 0) {
        raw_queue(raw, RAW_BYTES(0x87));
    }
    assert_ok(link->ops->write(link, raw->queue->data, raw->queue->len, &error), &error);
    g_byte_array_set_size(raw->queue, 0);
    assert_ok(count == 0 || link->ops->read(link, replies, count, 60000, &error), &error);
}

uint8_t raw_reply(struct raw *raw)
{
    uint8_t reply = 0;
    raw_exchange(raw, &reply, 1);
    return reply;
}

struct sim_stats raw_finish(struct raw *raw)
{
    if (raw->queue->len > 0) {
        raw_exchange(raw, NULL, 0);
    }
    sim_pins(raw->sim);
    return sim_stats(raw->sim);
}

void raw_set(struct raw *raw, unsigned mask, unsigned levels, uint32_t hold_ns)
{
    raw->adbus = (uint8_t)((raw->adbus & ~mask) | levels);
    for (uint32_t held_ns = 0; held_ns < hold_ns; held_ns += RAW_OPCODE_NS) {
        raw_queue(raw, RAW_BYTES(0x80, raw->adbus, ADBUS_OUTPUTS));
    }
}

void raw_delay(struct raw *raw, uint64_t duration_ns)
{
    uint64_t clocks = (duration_ns + RAW_CLOCK_NS - 1) / RAW_CLOCK_NS;
    while (clocks >= 8) {
        const uint64_t length = MIN(clocks / 8, 0x10000) - 1;
        raw_queue(raw, RAW_BYTES(0x8F, (uint8_t)length, (uint8_t)(length >> 8)));
        clocks -= 8 * (length + 1);
    }
    if (clocks > 0) {
        raw_queue(raw, RAW_BYTES(0x8E, (uint8_t)(clocks - 1)));
    }
}

void raw_i2c_start(struct raw *raw)
{
    raw_set(raw, RAW_SCL | RAW_SDA, RAW_SCL | RAW_SDA, I2C_HOLD_NS);
    raw_set(raw, RAW_SDA, 0, I2C_HOLD_NS);
    raw_set(raw, RAW_SCL, 0, I2C_HOLD_NS);
}

static void i2c_stop(struct raw *raw)
{
    raw_set(raw, RAW_SDA, 0, I2C_HOLD_NS);
    raw_set(raw, RAW_SCL, RAW_SCL, I2C_HOLD_NS);
    raw_set(raw, RAW_SDA, RAW_SDA, I2C_HOLD_NS);
    raw_exchange(raw, NULL, 0);
}

bool raw_i2c_send(struct raw *raw, uint8_t byte)
{
    raw_queue(raw, RAW_BYTES(0x11, 0, 0, byte));
    raw_set(raw, RAW_SDA, RAW_SDA, RAW_OPCODE_NS);
    raw_queue(raw, RAW_BYTES(0x22, 0));
    return (raw_reply(raw) & 1) == 0;
}

bool raw_i2c_write(struct raw *raw, uint8_t address, const uint8_t *bytes, size_t count)
{
    raw_i2c_start(raw);
    bool acknowledged = raw_i2c_send(raw, (uint8_t)(address << 1));
    for (size_t i = 0; i < count; i++) {
        acknowledged &= raw_i2c_send(raw, bytes[i]);
    }
    i2c_stop(raw);
    return acknowledged;
}

bool raw_i2c_read(struct raw *raw, uint8_t address, uint8_t *bytes, size_t count)
{
    raw_i2c_start(raw);
    const bool acknowledged = raw_i2c_send(raw, (uint8_t)(address << 1 | 1));
    for (size_t i = 0; i < count; i++) {
        raw_set(raw, RAW_SDA, RAW_SDA, RAW_OPCODE_NS);
        raw_queue(raw, RAW_BYTES(0x20, 0, 0, 0x13, 0, i + 1 < count ? 0x00 : 0x80));
        bytes[i] = raw_reply(raw);
    }
    i2c_stop(raw);
    return acknowledged;
}

uint16_t raw_register(struct raw *raw, uint8_t address, uint8_t pointer)
{
    uint8_t bytes[2];
    assert_true(raw_i2c_write(raw, address, &pointer, 1));
    assert_true(raw_i2c_read(raw, address, bytes, sizeof bytes));
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}

int32_t raw_measure(struct raw *raw, uint8_t meter, uint8_t pointer)
{
    /* 16 x (1.1 ms + 1.1 ms), once. */
    assert_true(raw_i2c_write(raw, meter, RAW_BYTES(0x00, 0x45, 0x23)));
    raw_delay(raw, 40ULL * RAW_MS);
    return (int16_t)raw_register(raw, meter, pointer);
}

void raw_set_v0(struct raw *raw, unsigned millivolts)
{
    const unsigned code = millivolts * 4096 / 3300;
    assert_true(raw_i2c_write(raw, RAW_DAC, RAW_BYTES((uint8_t)(code >> 8), (uint8_t)code)));
}

static void strobe_out(struct raw *raw, uint8_t byte)
{
    raw_queue(raw, RAW_BYTES(0x82, byte, 0xFF));
    raw_set(raw, RAW_E, 0, 700);
    raw_set(raw, RAW_E, RAW_E, 500);
    raw_set(raw, RAW_E, 0, RAW_OPCODE_NS);
}

void raw_lcd_write(struct raw *raw, bool is_data, uint8_t byte, uint64_t then_ns)
{
    raw_set(raw, RAW_RS | RAW_RW, is_data ? RAW_RS : 0, RAW_OPCODE_NS);
    strobe_out(raw, byte);
    if (raw->four_bit) {
        strobe_out(raw, (uint8_t)(byte << 4));
    }
    raw_delay(raw, then_ns);
}

void raw_instruction(struct raw *raw, uint8_t byte)
{
    raw_lcd_write(raw, false, byte, byte < 0x04 ? 3 * RAW_MS : SAFE_NS);
}

void raw_data(struct raw *raw, const uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        raw_lcd_write(raw, true, bytes[i], SAFE_NS);
    }
}

uint8_t raw_lcd_read(struct raw *raw, bool is_data)
{
    uint8_t replies[2] = {0};
    const size_t strobes = raw->four_bit ? 2 : 1;
    raw_queue(raw, RAW_BYTES(0x82, 0x00, 0x00));
    raw_set(raw, RAW_RS | RAW_RW, RAW_RW | (is_data ? RAW_RS : 0), RAW_OPCODE_NS);
    for (size_t i = 0; i < strobes; i++) {
        raw_set(raw, RAW_E, 0, 700);
        raw_set(raw, RAW_E, RAW_E, 500);
        raw_queue(raw, RAW_BYTES(0x83));
        raw_set(raw, RAW_E, 0, RAW_OPCODE_NS);
    }
    raw_exchange(raw, replies, strobes);
    return raw->four_bit ? (uint8_t)((replies[0] & 0xF0) | replies[1] >> 4) : replies[0];
}

uint8_t raw_peek(struct raw *raw, uint8_t instruction)
{
    raw_instruction(raw, instruction);
    return raw_lcd_read(raw, true);
}
