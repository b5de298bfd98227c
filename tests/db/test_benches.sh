#!/usr/bin/env bash
# Four benches on one lot at once, with backups taken meanwhile.
source "$(dirname "$0")/../support/testing.sh"

# together ARGUMENT...: runs the command on four benches, with {} as each one's number, and prints
# their exit statuses in order of size.
together() {
    for bench in 1 2 3 4; do
        ("$LCDQA" --db qa.db --fixture sim "${@//\{\}/$bench}" >/dev/null 2>>err && echo 0 || echo $?) &
    done | sort | tr -d '\n'
}
work() {
    for unit in $(seq 20); do
        "$LCDQA" --db qa.db --fixture "sim:seed=$1" --operator "bench-$1" \
            unit record L "B$1-$unit" --visual pass >/dev/null 2>>err
    done
}

# Even the database's creation is raced.
same "$(together lot open L --part RG1604 --supplier S --size 500)" 0222
same "$(together unit record L SAME --visual pass)" 0222
same "$(together unit record L --visual pass)" 0000

: >err
workers=()
for bench in 1 2 3 4; do
    work $bench &
    workers+=($!)
done
for copy in 1 2 3; do
    "$LCDQA" --db qa.db db backup "copy$copy.db" >/dev/null 2>>err || fail "backup during inspection"
    "$LCDQA" --db "copy$copy.db" db check >/dev/null 2>>err || fail "backup $copy is not sound"
done
for worker in "${workers[@]}"; do wait "$worker" || fail "a bench failed"; done
same "$(cat err)" ""
same "$(sqlite3 qa.db 'SELECT count(*), count(DISTINCT position), max(position) FROM inspections')" "85|85|85"

same "$(together lot close L)" 0222
same "$(grep -c 'already closed as accepted' err)" 3
run 0 --db qa.db db check
