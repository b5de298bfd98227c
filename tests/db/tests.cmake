add_library(network_share MODULE tests/db/preload/network_share.c)
