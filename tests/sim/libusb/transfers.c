/* The FT232H's vendor requests and bulk endpoints. */
#include <glib.h>

#include "fixture/sim/ft232h.h"
#include "fixture/sim/sim_link.h"
#include "tests/sim/libusb/boards.h"

enum { VENDOR_OUT = 0x40, BULK_OUT = 0x02, BULK_IN = 0x81 };
enum { RESET = 0x00, SET_FLOW = 0x02, SET_BAUD = 0x03, SET_LATENCY = 0x09, SET_BIT_MODE = 0x0B };
enum { RESET_BOTH, PURGE_COMMANDS, PURGE_REPLIES };

/* Transfers return at once, until a board has been silent for longer than any batch lasts. */
enum { QUICK_EMPTY_READS = 100, EMPTY_READ_US = 2000 };

static int result(struct link *link, bool succeeded, int otherwise)
{
    if (succeeded) {
        return LIBUSB_SUCCESS;
    }
    return sim_link_is_connected(link) ? otherwise : LIBUSB_ERROR_NO_DEVICE;
}

/* AN_120: a 14-bit divisor, three scrambled bits of eighths, and a bit that picks 12 MHz in place
 * of 3 MHz. An H-series chip has the last two bits in the index's high byte. */
static uint32_t decode_baud(uint16_t value, uint16_t index)
{
    static const uint32_t eighths[] = {0, 4, 2, 1, 3, 5, 6, 7};
    const uint32_t code = value | (uint32_t)(index >> 8) << 16;
    const uint32_t base = code & 0x20000 ? 12000000 : 3000000;
    const uint32_t divisor = code & 0x1FFFF;
    if (divisor < 2) {
        return divisor == 0 ? base : base / 3 * 2;
    }
    return base * 8 / ((divisor & 0x3FFF) * 8 + eighths[divisor >> 14]);
}

static bool is_modelled(unsigned mode)
{
    return mode == BIT_MODE_RESET || mode == BIT_MODE_MPSSE || mode == BIT_MODE_SYNCHRONOUS;
}

int libusb_control_transfer(libusb_device_handle *dev_handle, uint8_t request_type,
                            uint8_t bRequest, uint16_t wValue, uint16_t wIndex,
                            G_GNUC_UNUSED unsigned char *data, uint16_t wLength,
                            G_GNUC_UNUSED unsigned int timeout)
{
    struct error error;
    struct link *link = dev_handle->link;
    bool done = false;
    if (!link || request_type != VENDOR_OUT || wLength != 0) {
        return LIBUSB_ERROR_PIPE;
    }
    if (bRequest == RESET && wValue <= PURGE_REPLIES) {
        done = sim_link_purge(link, wValue != PURGE_REPLIES, wValue != PURGE_COMMANDS, &error);
    } else if (bRequest == SET_FLOW) {
        done = sim_link_purge(link, false, false, &error); /* a transfer that changes nothing */
    } else if (bRequest == SET_BAUD) {
        done = link->ops->set_baud(link, decode_baud(wValue, wIndex), &error);
    } else if (bRequest == SET_LATENCY && (uint8_t)wValue > 0) {
        done = sim_link_set_latency(link, (uint8_t)wValue, &error);
    } else if (bRequest == SET_BIT_MODE && is_modelled(wValue >> 8)) {
        done = link->ops->set_bit_mode(link, wValue >> 8, (uint8_t)wValue, &error);
    } else {
        return LIBUSB_ERROR_PIPE;
    }
    return result(link, done, LIBUSB_ERROR_IO);
}

/* Every packet starts with the modem and line status, and a short one ends the transfer. */
static int bulk_in(libusb_device_handle *handle, unsigned char *data, int length, int *transferred)
{
    struct error error;
    size_t count = 0;
    do {
        unsigned char *packet = data + *transferred;
        if (length - *transferred < FT232H_PACKET_SIZE) {
            return *transferred == length ? LIBUSB_SUCCESS : LIBUSB_ERROR_OVERFLOW;
        }
        if (!sim_link_poll(handle->link, packet + FT232H_STATUS_SIZE, FT232H_PACKET_SIZE, &count,
                           &error)) {
            return result(handle->link, false, LIBUSB_ERROR_IO);
        }
        packet[0] = 0x32;
        packet[1] = 0x60;
        *transferred += (int)count + FT232H_STATUS_SIZE;
    } while (count + FT232H_STATUS_SIZE == FT232H_PACKET_SIZE);
    handle->empty_reads = *transferred == FT232H_STATUS_SIZE ? handle->empty_reads + 1 : 0;
    if (handle->empty_reads == 0) {
        stand_in_report(handle->device);
    } else if (handle->empty_reads > QUICK_EMPTY_READS) {
        g_usleep(EMPTY_READ_US);
    }
    return LIBUSB_SUCCESS;
}

int libusb_bulk_transfer(libusb_device_handle *dev_handle, unsigned char endpoint,
                         unsigned char *data, int length, int *actual_length,
                         G_GNUC_UNUSED unsigned int timeout)
{
    struct error error;
    struct link *link = dev_handle->link;
    *actual_length = 0;
    if (!link || (endpoint != BULK_IN && endpoint != BULK_OUT)) {
        return LIBUSB_ERROR_NOT_FOUND;
    }
    if (endpoint == BULK_IN) {
        return bulk_in(dev_handle, data, length, actual_length);
    }
    const bool written = link->ops->write(link, data, (size_t)length, &error);
    *actual_length = written ? length : 0;
    return result(link, written, LIBUSB_ERROR_TIMEOUT);
}
