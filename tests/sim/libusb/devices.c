/* The calls by which libftdi finds, describes and opens a device. */
#include <glib.h>
#include <string.h>

#include "tests/sim/libusb/boards.h"

enum { STRING_MAKER = 1, STRING_PRODUCT, STRING_SERIAL };

int libusb_init(libusb_context **ctx)
{
    static char context;
    if (ctx) {
        *ctx = (libusb_context *)&context;
    }
    return LIBUSB_SUCCESS;
}

void libusb_exit(G_GNUC_UNUSED libusb_context *ctx)
{
}

libusb_device *libusb_ref_device(libusb_device *dev)
{
    dev->references++;
    return dev;
}

void libusb_unref_device(libusb_device *dev)
{
    dev->references--;
}

ssize_t libusb_get_device_list(G_GNUC_UNUSED libusb_context *ctx, libusb_device ***list)
{
    size_t count = 0;
    struct libusb_device *boards = stand_in_boards(&count);
    ssize_t listed = 0;
    *list = g_new0(libusb_device *, count + 1);
    for (size_t i = 0; i < count; i++) {
        if (!boards[i].absent) {
            (*list)[listed++] = libusb_ref_device(&boards[i]);
        }
    }
    return listed;
}

void libusb_free_device_list(libusb_device **list, int unref_devices)
{
    for (size_t i = 0; list && unref_devices && list[i]; i++) {
        libusb_unref_device(list[i]);
    }
    g_free(list);
}

int libusb_get_device_descriptor(libusb_device *dev, struct libusb_device_descriptor *desc)
{
    *desc = (struct libusb_device_descriptor){
        .bcdUSB = 0x0200,
        .bMaxPacketSize0 = 64,
        .idVendor = 0x0403,
        .idProduct = 0x6014,
        .bcdDevice = 0x0900,
        .iManufacturer = STRING_MAKER,
        .iProduct = STRING_PRODUCT,
        .iSerialNumber = dev->serial[0] ? STRING_SERIAL : 0,
        .bNumConfigurations = 1,
    };
    return LIBUSB_SUCCESS;
}

int libusb_get_config_descriptor(G_GNUC_UNUSED libusb_device *dev, uint8_t config_index,
                                 struct libusb_config_descriptor **config)
{
    static const struct libusb_endpoint_descriptor endpoints[] = {
        {.bEndpointAddress = 0x81,
         .bmAttributes = LIBUSB_TRANSFER_TYPE_BULK,
         .wMaxPacketSize = 512},
        {.bEndpointAddress = 0x02,
         .bmAttributes = LIBUSB_TRANSFER_TYPE_BULK,
         .wMaxPacketSize = 512},
    };
    static const struct libusb_interface_descriptor setting = {.bNumEndpoints = 2,
                                                               .endpoint = endpoints};
    static const struct libusb_interface interface = {&setting, 1};
    static const struct libusb_config_descriptor only = {
        .bNumInterfaces = 1, .bConfigurationValue = 1, .interface = &interface};
    if (config_index != 0) {
        return LIBUSB_ERROR_NOT_FOUND;
    }
    *config = g_memdup2(&only, sizeof only);
    return LIBUSB_SUCCESS;
}

void libusb_free_config_descriptor(struct libusb_config_descriptor *config)
{
    g_free(config);
}

int libusb_open(libusb_device *dev, libusb_device_handle **dev_handle)
{
    if (dev->forbidden) {
        return LIBUSB_ERROR_ACCESS;
    }
    *dev_handle = g_new0(libusb_device_handle, 1);
    (*dev_handle)->device = libusb_ref_device(dev);
    return LIBUSB_SUCCESS;
}

void libusb_close(libusb_device_handle *dev_handle)
{
    if (dev_handle) {
        libusb_release_interface(dev_handle, 0);
        libusb_unref_device(dev_handle->device);
        g_free(dev_handle);
    }
}

int libusb_get_string_descriptor_ascii(libusb_device_handle *dev_handle, uint8_t desc_index,
                                       unsigned char *data, int length)
{
    const char *const strings[] = {NULL, "FTDI", "Single RS232-HS", dev_handle->device->serial};
    if (desc_index == 0 || desc_index > STRING_SERIAL) {
        return desc_index == 0 ? LIBUSB_ERROR_INVALID_PARAM : LIBUSB_ERROR_PIPE;
    }
    g_strlcpy((char *)data, strings[desc_index], (size_t)length);
    return (int)strlen((char *)data);
}

int libusb_get_configuration(G_GNUC_UNUSED libusb_device_handle *dev, int *config)
{
    *config = 1;
    return LIBUSB_SUCCESS;
}

int libusb_detach_kernel_driver(libusb_device_handle *dev_handle,
                                G_GNUC_UNUSED int interface_number)
{
    const bool had_one = dev_handle->device->has_kernel_driver;
    dev_handle->device->has_kernel_driver = false;
    return had_one ? LIBUSB_SUCCESS : LIBUSB_ERROR_NOT_FOUND;
}

int libusb_claim_interface(libusb_device_handle *dev_handle, int interface_number)
{
    struct error error;
    if (interface_number != 0) {
        return LIBUSB_ERROR_NOT_FOUND;
    }
    if (!dev_handle->link && !dev_handle->device->has_kernel_driver) {
        dev_handle->link = sim_link_open(dev_handle->device->sim, &error);
    }
    return dev_handle->link ? LIBUSB_SUCCESS : LIBUSB_ERROR_BUSY;
}

int libusb_release_interface(libusb_device_handle *dev_handle, G_GNUC_UNUSED int interface_number)
{
    struct link *link = g_steal_pointer(&dev_handle->link);
    if (!link) {
        return LIBUSB_ERROR_NOT_FOUND;
    }
    link->ops->close(link);
    stand_in_report(dev_handle->device);
    return LIBUSB_SUCCESS;
}
