/* Drives the simulator with raw bytes, written from the chips' documents and sharing nothing with
 * the product's driver. Any failure fails the test. */
#ifndef TESTS_SIM_RAW_H
#define TESTS_SIM_RAW_H

#include "fixture/sim/sim.h"
#include "tests/support/testing.h"

/* ADBUS in the reference wiring. */
enum {
    RAW_SCL = 0x01,
    RAW_SDA = 0x02,
    RAW_RS = 0x08,
    RAW_RW = 0x10,
    RAW_E = 0x20,
    RAW_POWER_OFF = 0x40,
    RAW_LIGHT_OFF = 0x80,
};
enum { RAW_LOGIC_METER = 0x40, RAW_LIGHT_METER = 0x41, RAW_DAC = 0x60, RAW_EXPANDER = 0x20 };

/* Unless a test says otherwise, an opcode takes 10 ns and a clock 2.5 us. */
enum { RAW_OPCODE_NS = 10, RAW_CLOCK_NS = 2500, RAW_US = 1000, RAW_MS = 1000000 };

struct raw {
    struct arena *arena;
    const struct part *part;
    struct sim *sim;
    struct link *link;
    GByteArray *queue;
    uint8_t adbus;
    bool four_bit;
};

const struct part *raw_part(struct arena *arena, const char *name);

/* Opens a link, with the chip still a UART. `part` is NULL for an empty socket. */
struct raw *raw_plug_in(const char *description, enum wiring wiring, const char *part);
/* Sets MPSSE up for the reference wiring, with everything off and low. */
void raw_start_mpsse(struct raw *raw);
/* Both of the above. */
struct raw *raw_new(const char *description, const char *part);
/* The same, then powers and initialises the module: 8 bits, two lines, on, cleared, at 4.0 V. */
struct raw *raw_new_lit(const char *description, const char *part);
void raw_free(struct raw *raw);
typedef struct raw raw_t;
G_DEFINE_AUTOPTR_CLEANUP_FUNC(raw_t, raw_free)

#define RAW_BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})

void raw_queue(struct raw *raw, const uint8_t *bytes, size_t count);
/* Sends the queue and waits for `count` replies. */
void raw_exchange(struct raw *raw, uint8_t *replies, size_t count);
uint8_t raw_reply(struct raw *raw);
/* Sends the queue, waits until it has run, and returns the statistics. */
struct sim_stats raw_finish(struct raw *raw);

/* Queues a change of ADBUS, and holds it for `hold_ns` by repeating it. */
void raw_set(struct raw *raw, unsigned mask, unsigned levels, uint32_t hold_ns);
/* Queues clocks for at least this long. */
void raw_delay(struct raw *raw, uint64_t duration_ns);

/* Each returns whether every byte was acknowledged. */
bool raw_i2c_write(struct raw *raw, uint8_t address, const uint8_t *bytes, size_t count);
bool raw_i2c_read(struct raw *raw, uint8_t address, uint8_t *bytes, size_t count);
void raw_i2c_start(struct raw *raw);
bool raw_i2c_send(struct raw *raw, uint8_t byte);
uint16_t raw_register(struct raw *raw, uint8_t address, uint8_t pointer);
/* Averages 16 conversions on a meter, and returns the given register. */
int32_t raw_measure(struct raw *raw, uint8_t meter, uint8_t pointer);
void raw_set_v0(struct raw *raw, unsigned millivolts);

/* Queues a write, and then `then_ns` of clocks. */
void raw_lcd_write(struct raw *raw, bool is_data, uint8_t byte, uint64_t then_ns);
/* These leave time for any good part to finish. */
void raw_instruction(struct raw *raw, uint8_t byte);
void raw_data(struct raw *raw, const uint8_t *bytes, size_t count);
uint8_t raw_lcd_read(struct raw *raw, bool is_data);
/* Sets an address by its instruction, and reads there. */
uint8_t raw_peek(struct raw *raw, uint8_t instruction);

/* Checks that the simulator has found nothing wrong. */
#define assert_no_problem(raw) assert_string_equal(raw_finish(raw).first_problem, "")
/* Checks that one counter has fired, and first for the given reason. */
#define assert_problem(raw, counter, reason)                                                       \
    do {                                                                                           \
        const struct sim_stats found = raw_finish(raw);                                            \
        assert_contains(found.first_problem, reason);                                              \
        assert_true(found.counter > 0);                                                            \
    } while (0)

#endif
