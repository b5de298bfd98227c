#!/usr/bin/env bash
source "$(dirname "$0")/../support/testing.sh"

ASAN_OPTIONS+=:verify_asan_link_order=0
share=$(dirname "$LCDQA")/libnetwork_share.so
LD_PRELOAD=$share run 0 --db qa.db lot open L --part RG1604 --supplier S --size 5
err_has "network share (NFS)"
err_has "lose records"
