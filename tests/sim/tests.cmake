# The stand-in exports libusb's functions alone, so that its copy of the simulator stays its own.
pkg_check_modules(LIBUSB REQUIRED libusb-1.0)
file(GLOB stand_in_sources CONFIGURE_DEPENDS tests/sim/libusb/*.c)
add_library(usb_stand_in SHARED ${stand_in_sources})
target_include_directories(usb_stand_in SYSTEM PRIVATE ${LIBUSB_INCLUDE_DIRS})
target_link_libraries(usb_stand_in PRIVATE lcdqa_fixture)
target_link_options(usb_stand_in PRIVATE LINKER:--exclude-libs,ALL)
