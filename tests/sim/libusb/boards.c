#include "tests/sim/libusb/boards.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "specs/spec.h"
#include "support/text.h"

enum { MAX_BOARDS = 8, MISCONFIGURED = 98 };

static struct libusb_device boards[MAX_BOARDS];
static size_t board_count;
static bool built;

static bool build_board(struct libusb_device *board, const char *text, const struct part *part,
                        struct error *error)
{
    const bool breakout = g_strcmp0(g_getenv("STAND_IN_WIRING"), "breakout") == 0;
    g_auto(GStrv) halves = g_strsplit(*text ? text : ":", ":", 2);
    const char *description = halves[1] ? halves[1] : "";
    g_auto(GStrv) faults = g_strsplit(description, ",", -1);
    text_copy(board->serial, sizeof board->serial, halves[0]);
    board->absent = g_strv_contains((const char *const *)faults, "absent");
    board->forbidden = g_strv_contains((const char *const *)faults, "no-permission");
    board->has_kernel_driver = true;
    board->sim = sim_new(description, breakout ? WIRING_BREAKOUT : WIRING_REFERENCE, error);
    if (!board->sim) {
        return false;
    }
    sim_follow_wall_clock(board->sim);
    return !part || sim_seat(board->sim, part, NULL, error);
}

static bool build_boards(struct error *error)
{
    g_autoptr(arena_t) arena = arena_new();
    const char *path = g_getenv("STAND_IN_PART");
    const struct spec *spec = path ? spec_load(arena, NULL, path, error) : NULL;
    if (path && !spec) {
        return false;
    }
    const char *list = g_getenv("STAND_IN_BOARDS");
    g_auto(GStrv) texts = g_strsplit(list ? list : "", ";", -1);
    if (g_strv_length(texts) > MAX_BOARDS) {
        return error_set(error, ERROR_INPUT, "at most %d boards", MAX_BOARDS);
    }
    for (char **text = texts; *text; text++) {
        if (!build_board(&boards[board_count++], *text, spec ? &spec->part : NULL, error)) {
            return false;
        }
    }
    return true;
}

struct libusb_device *stand_in_boards(size_t *count)
{
    struct error error;
    if (!built && !build_boards(&error)) {
        /* No libusb result could tell a test that its own set-up is wrong. */
        fprintf(stderr, "libusb stand-in: %s\n", error.message);
        _exit(MISCONFIGURED);
    }
    built = true;
    *count = board_count;
    return boards;
}

void stand_in_report(struct libusb_device *device)
{
    const char *path = g_getenv("STAND_IN_STATE");
    FILE *file = path ? fopen(path, "ae") : NULL;
    if (!file) {
        return;
    }
    const struct sim_pins pins = sim_pins(device->sim);
    const struct sim_stats stats = sim_stats(device->sim);
    fprintf(file, "serial=%s\npower=%d\nbacklight=%d\nlines_low=%d\ntransfers=%u\nproblem=%s\n",
            device->serial, pins.power_on, pins.backlight_on, pins.lines_low, stats.transfers,
            stats.first_problem);
    fclose(file);
}

/* A program that leaks a device or a handle fails, as it would under a leak checker. */
__attribute__((destructor)) static void check_references(void)
{
    for (size_t i = 0; i < board_count; i++) {
        if (boards[i].references != 0) {
            fprintf(stderr, "libusb stand-in: board '%s' has %d references left\n",
                    boards[i].serial, boards[i].references);
            _exit(MISCONFIGURED);
        }
    }
}
