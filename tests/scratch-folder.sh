#!/bin/sh
# Prints where the tests should work. qapbench waits for the disk after each file that it writes, which in memory
# takes no time. A container's /dev/shm may be small, or forbid programs.
set -u

memory=/dev/shm
least_free_kib=2000000

memory_serves() {
    free_kib=$(df -Pk "$memory" | awk 'NR == 2 { print $4 }')
    [ "${free_kib:-0}" -ge "$least_free_kib" ] || return 1
    probe=$(mktemp -p "$memory") || return 1
    trap 'rm -f "$probe"' EXIT
    chmod +x "$probe" && "$probe"
}

if [ -z "${TMPDIR:-}" ] && memory_serves 2>/dev/null; then
    echo "$memory"
else
    echo "${TMPDIR:-/tmp}"
fi
