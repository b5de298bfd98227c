/* Times the electrical test of a good module on the simulator's clock: as the driver batches it,
 * and with the same bytes sent one pin change per USB transfer. */
#include <stdio.h>
#include <string.h>

#include "fixture/fixture.h"
#include "fixture/sim/sim.h"
#include "specs/spec.h"

enum { PIN_RS = 0x08, PIN_RW = 0x10, PIN_E = 0x20, PIN_POWER_OFF = 0x40 };
enum { SET_ADBUS = 0x80, SET_ACBUS = 0x82, REPLY_NOW = 0x87 };

/* The datasheets' times at 270 kHz. A status read takes none. */
enum { POWER_UP_US = 40000, INSTRUCTION_US = 37, DATA_US = 43, CLEAR_OR_HOME_US = 1520 };

/* The serial engine's commands that the driver uses; any other is one byte with no reply. */
static const struct opcode {
    uint8_t arguments, replies;
    bool shifts;
} opcodes[256] = {
    [0x11] = {3, 0, true},  [0x13] = {2, 0, true},  [0x20] = {2, 1, true},  [0x22] = {1, 1, true},
    [0x80] = {2, 0, false}, [0x81] = {0, 1, false}, [0x82] = {2, 0, false}, [0x83] = {0, 1, false},
    [0x86] = {2, 0, false}, [0x8E] = {1, 0, false}, [0x8F] = {2, 0, false}, [0x9E] = {2, 0, false},
    [0xAA] = {0, 2, false},
};

/* Sits in the simulator's link, follows the bytes, and splits them up if asked to. */
struct probe {
    struct link_ops ops; /* first, so that the link's ops pointer leads here */
    const struct link_ops *inner;
    struct sim *sim;
    bool splits;
    GByteArray *unsent, *replies;

    uint8_t adbus, acbus, acbus_outputs;
    bool four_bit, second_half;
    uint8_t first_half;

    struct sim_stats at_power_on;
    uint32_t operations;
    uint64_t floor_us;
};

static struct probe *probe_of(struct link *link)
{
    return (struct probe *)link->ops;
}

static void count_strobe(struct probe *probe)
{
    uint8_t byte = probe->acbus;
    if (probe->four_bit) {
        probe->second_half = !probe->second_half;
        if (probe->second_half) {
            probe->first_half = byte;
            return;
        }
        byte = (uint8_t)((probe->first_half & 0xF0) | byte >> 4);
    }
    probe->operations++;
    if (probe->adbus & PIN_RS) {
        probe->floor_us += DATA_US;
    } else if (!(probe->adbus & PIN_RW)) {
        probe->floor_us += byte < 0x04 ? CLEAR_OR_HOME_US : INSTRUCTION_US;
        if ((byte & 0xE0) == 0x20) {
            probe->four_bit = !(byte & 0x10);
        }
    }
}

/* Returns whether the command changes a pin. */
static bool follow(struct probe *probe, const uint8_t *command)
{
    bool changes = opcodes[command[0]].shifts;
    if (command[0] == SET_ACBUS) {
        changes = probe->acbus != command[1] || probe->acbus_outputs != command[2];
        probe->acbus = command[1];
        probe->acbus_outputs = command[2];
    } else if (command[0] == SET_ADBUS) {
        const unsigned fallen = probe->adbus & ~(unsigned)command[1];
        changes = probe->adbus != command[1];
        probe->adbus = command[1];
        if (fallen & PIN_POWER_OFF) {
            probe->at_power_on = sim_stats(probe->sim);
        }
        if (fallen & PIN_E) {
            count_strobe(probe);
        }
    }
    return changes;
}

static bool send_unsent(struct link *link, struct error *error)
{
    GByteArray *unsent = probe_of(link)->unsent;
    const bool sent =
        unsent->len == 0 || probe_of(link)->inner->write(link, unsent->data, unsent->len, error);
    g_byte_array_set_size(unsent, 0);
    return sent;
}

static bool fetch_replies(struct link *link, size_t count, struct error *error)
{
    struct probe *probe = probe_of(link);
    uint8_t replies[2];
    g_byte_array_append(probe->unsent, (const uint8_t[]){REPLY_NOW}, 1);
    if (!send_unsent(link, error) || !probe->inner->read(link, replies, count, 1000, error)) {
        return false;
    }
    g_byte_array_append(probe->replies, replies, (guint)count);
    return true;
}

/* Delays and holds travel with the pin change before them. */
static bool probe_write(struct link *link, const uint8_t *bytes, size_t count, struct error *error)
{
    struct probe *probe = probe_of(link);
    for (size_t at = 0; at < count; at += 1U + opcodes[bytes[at]].arguments) {
        const struct opcode *opcode = &opcodes[bytes[at]];
        if (follow(probe, &bytes[at]) && probe->splits && !send_unsent(link, error)) {
            return false;
        }
        if (!probe->splits || bytes[at] != REPLY_NOW) {
            g_byte_array_append(probe->unsent, &bytes[at], 1U + opcode->arguments);
        }
        if (probe->splits && opcode->replies > 0 && !fetch_replies(link, opcode->replies, error)) {
            return false;
        }
    }
    return send_unsent(link, error);
}

static bool probe_read(struct link *link, uint8_t *bytes, size_t count, uint32_t timeout_ms,
                       struct error *error)
{
    struct probe *probe = probe_of(link);
    if (!probe->splits) {
        return probe->inner->read(link, bytes, count, timeout_ms, error);
    }
    g_assert(probe->replies->len == count);
    memcpy(bytes, probe->replies->data, count);
    g_byte_array_set_size(probe->replies, 0);
    return true;
}

static void probe_insert(struct probe *probe, struct link *link, enum wiring wiring)
{
    probe->inner = link->ops;
    probe->ops = *link->ops;
    if (wiring == WIRING_REFERENCE) {
        probe->ops.write = probe_write;
        probe->ops.read = probe_read;
    }
    link->ops = &probe->ops;
}

static const struct variant {
    const char *title;
    const char *settings;
    enum wiring wiring;
    bool splits;
} variants[] = {
    {"batched", "", WIRING_REFERENCE, false},
    {"batched, slowest case", "osc=190,opcode-ns=2000,three-phase-stretch,slow-adc",
     WIRING_REFERENCE, false},
    {"one pin change per transfer", "", WIRING_REFERENCE, true},
    {"breakout, pins at 16 x baud", "", WIRING_BREAKOUT, false},
    {"breakout, pins at 5 x baud", "pin-rate=5", WIRING_BREAKOUT, false},
};

static bool time_test(struct probe *probe, const struct part *part, const struct variant *variant,
                      struct error *error)
{
    struct link *link = sim_link_open(probe->sim, error);
    if (link == NULL) {
        return false;
    }
    probe_insert(probe, link, variant->wiring);
    struct fixture *fixture = fixture_open(link, variant->wiring, error);
    if (fixture == NULL) {
        return false;
    }
    struct electrical_result result;
    const struct sim_stats before = probe->at_power_on = sim_stats(probe->sim);
    const bool tested = fixture_test(fixture, part, THEN_POWER_OFF, &result, error);
    const struct sim_stats after = sim_stats(probe->sim);
    fixture_close(fixture);
    if (!tested) {
        return false;
    }
    if (electrical_failure(&result) != NULL || after.first_problem[0] != '\0') {
        return error_set(error, ERROR_FIXTURE, "the good module did not pass cleanly: %s",
                         after.first_problem);
    }
    printf("%-14s %-29s %8.1f %11u %9u", part->name, variant->title,
           (double)(after.now_ns - probe->at_power_on.now_ns) / 1e6,
           after.round_trips - before.round_trips, after.transfers - before.transfers);
    if (probe->operations > 0) {
        printf(" %10u %8.1f", probe->operations, (double)(POWER_UP_US + probe->floor_us) / 1e3);
    }
    putchar('\n');
    return true;
}

static bool measure(const struct part *part, const struct variant *variant, struct error *error)
{
    g_autoptr(GByteArray) unsent = g_byte_array_new();
    g_autoptr(GByteArray) replies = g_byte_array_new();
    struct probe probe = {.sim = sim_new(variant->settings, variant->wiring, error),
                          .splits = variant->splits,
                          .unsent = unsent,
                          .replies = replies,
                          .adbus = PIN_POWER_OFF};
    const bool measured = probe.sim != NULL && sim_seat(probe.sim, part, NULL, error) &&
                          time_test(&probe, part, variant, error);
    sim_free(probe.sim);
    return measured;
}

int main(void)
{
    g_autoptr(arena_t) arena = arena_new();
    struct error error;
    const char *const *names = NULL;
    size_t count = 0;
    bool ok = spec_list(arena, NULL, &names, &count, &error);
    printf("Simulated, at 125 us a USB transfer. Time runs from power-on to power-off.\n\n"
           "%-14s %-29s %8s %11s %9s %10s %8s\n",
           "part", "sent", "ms", "round trips", "transfers", "operations", "floor ms");
    for (size_t i = 0; ok && i < count; i++) {
        const struct spec *spec = spec_load(arena, NULL, names[i], &error);
        ok = spec != NULL;
        for (size_t v = 0; ok && v < G_N_ELEMENTS(variants); v++) {
            ok = measure(&spec->part, &variants[v], &error);
        }
    }
    if (!ok) {
        fprintf(stderr, "bench_fixture: %s\n", error.message);
    }
    return ok ? 0 : 1;
}
