/* The simulated boards behind the stand-in for libusb. docs/simulator.md lists the variables. */
#ifndef TESTS_SIM_LIBUSB_BOARDS_H
#define TESTS_SIM_LIBUSB_BOARDS_H

#include <libusb.h>

#include "fixture/sim/sim.h"

/* libusb leaves these two opaque, so they are the stand-in's to define. */
struct libusb_device {
    struct sim *sim;
    char serial[64]; /* empty if the EEPROM is blank */
    bool absent, forbidden;
    bool has_kernel_driver;
    int references;
};

struct libusb_device_handle {
    struct libusb_device *device;
    struct link *link;    /* while the interface is claimed */
    unsigned empty_reads; /* in a row */
};

/* Builds the boards when first called. Ends the process if the environment is wrong. */
struct libusb_device *stand_in_boards(size_t *count);
/* Appends the board's pins and counts to the file that STAND_IN_STATE names. */
void stand_in_report(struct libusb_device *device);

#endif
