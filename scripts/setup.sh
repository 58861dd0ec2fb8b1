#!/bin/sh
# Installs the missing packages of the groups named (see packages.txt) with apt.
# With QAPBENCH_NO_INSTALL=1, or without apt, it prints the command to type instead.
set -eu

PATH=$PATH:/usr/sbin:/sbin
compiler=${CC:-cc}

has() {
    case $1 in
    compiler) command -v "${compiler%% *}" ;;
    program) command -v "$2" ;;
    header)
        # shellcheck disable=SC2086 # both hold several words
        echo "#include <$2>" | $compiler ${CPPFLAGS:-} -E -x c -
        ;;
    python) "${PYTHON:-/usr/bin/python3}" -c "import importlib.util as u; raise SystemExit(not u.find_spec('$2'))" ;;
    r) Rscript -e "quit(status = !nzchar(system.file(package = '$2')))" ;;
    tex) kpsewhich "$2" ;;
    debian) ! command -v dpkg-query || dpkg-query -W -f '${Status}' "$3" | grep -q 'ok installed' ;;
    esac >/dev/null 2>&1
}

missing_packages() {
    while read -r group package kind name; do
        case " $* " in
        *" $group "*) has "$kind" "$name" "$package" </dev/null || echo "$package" ;;
        esac
    done <"$(dirname "$0")/packages.txt" | sort -u | xargs
}

advise() {
    if command -v apt-get >/dev/null; then
        echo "Missing packages. Install them with:"
        echo "  sudo apt-get install $missing"
    elif command -v dnf >/dev/null; then
        echo "Missing packages, by their Debian names: $missing. For the build and the charts, type:"
        echo "  sudo dnf install gcc libyaml-devel libcsv-devel gsl-devel xxhash-devel CUnit-devel gnuplot curl"
    else
        echo "Missing packages. Install your system's equivalents of what Debian gets with:"
        echo "  sudo apt-get install $missing"
    fi >&2
}

missing=$(missing_packages "$@")
[ -n "$missing" ] || exit 0

as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
if [ "${QAPBENCH_NO_INSTALL:-0}" != 0 ] || ! command -v apt-get >/dev/null || ! command -v "${as_root:-true}" >/dev/null; then
    advise
    # Tables need neither charts nor downloads.
    for group; do
        case $group in
        charts | fetch) ;;
        *) [ -z "$(missing_packages "$group")" ] || exit 1 ;;
        esac
    done
    exit 0
fi

echo "Installing with apt${as_root:+ through sudo}: $missing" >&2
echo "(To install nothing, set QAPBENCH_NO_INSTALL=1.)" >&2
apt() {
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 -o Dpkg::Use-Pty=0 "$@" >/dev/null
}
apt update || echo "apt-get update failed; trying the lists at hand." >&2
# shellcheck disable=SC2086 # one word for each package
apt install -y --no-install-recommends $missing || {
    advise
    exit 1
}
