# The program's own USB code and the real libftdi, over the stand-in for libusb.
source "$(dirname "$0")/../support/testing.sh"

stand_in=$(dirname "$LCDQA")/libusb_stand_in.so
[[ -f $stand_in ]] || fail "build the target usb_stand_in first"

# Only the program gets the stand-in. A shell starts background jobs with SIGINT ignored.
cat >lcdqa <<END
#!/bin/sh
exec env --default-signal=INT LD_PRELOAD='$stand_in' '$LCDQA' "\$@"
END
chmod +x lcdqa
LCDQA=$WORK/lcdqa
export ASAN_OPTIONS=$ASAN_OPTIONS:verify_asan_link_order=0
export STAND_IN_PART=$SOURCE/specs/parts/C1601C7SGW6B.ini STAND_IN_STATE=$WORK/state
export STAND_IN_BOARDS STAND_IN_WIRING
part=(--part C1601C7SGW6B)

boards() {
    STAND_IN_BOARDS=$1
    rm -f state
}
state() { sed -n "s/^$1=//p" state | tail -n 1; }
# A breakout has no power switch.
is_safe() {
    [[ ${STAND_IN_WIRING-} == breakout ]] || same "$(state power)" 0
    same "$(state backlight) $(state lines_low)" "0 1"
}
is_clean() {
    is_safe
    same "$(state problem)" ""
}

# A good module and a bad one.
boards A1:logic-ua=2000,backlight-ua=11000,osc=190
run 0 --json test "${part[@]}" --trace usb.vcd
json_is '[.verdict, (.logic_ma * 10 | round), (.backlight_ma | round)]' '["pass",20,11]'
is_clean
boards A1:open=DB3
run 1 test "${part[@]}"
out_has 'DB3 (pin 10) open'
is_safe

# sigrok finds the four chips in the trace, and both meters' identities.
sigrok-cli -I vcd -i usb.vcd -P i2c:scl=SCL:sda=SDA \
    -A i2c=address-read:address-write:data-read:data-write >decoded
same "$(sed -n 's/.*Address [a-z]*: //p' decoded | sort -u | xargs)" "20 40 41 60"
sed -n 's/.*\(Address\|Data\) \(.\)[a-z]*: /\2/p' decoded | xargs -d '\n' printf '%s ' >out
for meter in 40 41; do
    out_has "w$meter wFE r$meter r54 r49 w$meter wFF r$meter r22 r60"
done

# The fixture's troubles are never the module's.
while IFS='|' read -r faults words; do
    boards "$faults"
    run 3 --json test "${part[@]}"
    json_is .verdict error
    err_has "$words"
done <<END
|no FT232H
A1:absent|no FT232H
A1:no-permission|udev rule
A1:busy|in use
A1:silent|does not answer
A1:empty|socket is empty
END

# The cable is pulled, or one transfer is lost, at every Nth until there is no Nth.
for fault in unplug transfer-error; do
    for ((n = 1; ; n++)); do
        boards "A1:$fault=$n"
        status=0
        "$LCDQA" test "${part[@]}" >out 2>err </dev/null || status=$?
        same "$(state power)" 0
        ((status != 0)) || break
        same "$fault=$n: exit $status" "$fault=$n: exit 3"
        err_has 'plug it in again'
    done
    (($(state transfers) < n && n > 40)) || fail "$fault=$n went unnoticed"
done

# Several boards, the first of them unreadable and the last with a blank EEPROM.
boards 'A1:no-permission;B2:backlight-open;C3;:'
run 0 --json fixture list
json_is '[.[] | [.serial, .problem != null]]' \
    '[["",true],["B2",false],["C3",false],["unnumbered",false]]'
run 3 test "${part[@]}"
err_has 'usb:SERIAL'
run 1 --fixture usb:B2 test "${part[@]}"
run 0 --fixture usb:C3 test "${part[@]}"
same "$(state serial)" C3
run 3 --fixture usb:D4 test "${part[@]}"
err_has "'D4'"
boards ''
run 0 --json fixture list
json_is . '[]'

# stop_show SIGNAL OPTION...: signals the program once the module is lit.
stop_show() {
    local signal=$1 status=0 tries=0
    shift
    boards A1
    "$LCDQA" "$@" fixture show text "${part[@]}" --seconds 120 >out 2>err </dev/null &
    local pid=$!
    until [[ -f state && $(state backlight) == 1 ]]; do
        ((++tries < 1200)) || fail "the module never lit"
        sleep 0.05
    done
    kill -s "$signal" $pid
    wait $pid 2>/dev/null || status=$?
    same "$status" $((128 + $(kill -l "$signal")))
    is_clean
}
for signal in INT TERM HUP; do
    stop_show $signal
done

# A pattern outlasts the watchdog's 2 s.
boards A1
run 0 fixture show all-on "${part[@]}" --seconds 2.5
is_clean

# The breakout wiring, at the baud rate that libftdi really asks the chip for.
STAND_IN_WIRING=breakout
for settings in osc=190 pin-rate=5,warm=half-byte; do
    boards "A1:$settings"
    run 0 --wiring breakout test "${part[@]}"
    out_has 'not run'
    is_clean
done
boards A1:bridge=DB5
run 1 --wiring breakout test "${part[@]}"
out_has 'DB5 (pin 12) bridged to DB6'
boards A1:unplug=500
run 3 --wiring breakout test "${part[@]}"
stop_show INT --wiring breakout
