#!/bin/sh
# Installs the missing packages of the groups named (see packages.txt) with apt.
# With QAPBENCH_NO_INSTALL=1, or without apt, it prints the command to type instead.
set -eu

PATH=$PATH:/usr/sbin:/sbin
compiler=${CC:-cc}

preprocess() {
    # shellcheck disable=SC2086 # both hold several words
    $compiler ${CPPFLAGS:-} -E -x c -
}

has() {
    case $1 in
    compiler) command -v "${compiler%% *}" ;;
    program) command -v "$2" ;;
    header)
        if has compiler; then
            echo "#include <$2>" | preprocess
        else
            [ -f "/usr/include/$2" ] || [ -f "/usr/local/include/$2" ]
        fi
        ;;
    python) "${PYTHON:-/usr/bin/python3}" -c "import importlib.util as u; raise SystemExit(not u.find_spec('$2'))" ;;
    r) Rscript -e "quit(status = !nzchar(system.file(package = '$2')))" ;;
    tex) kpsewhich "$2" ;;
    debian) ! command -v dpkg-query || dpkg-query -W -f '${Status}' "$3" | grep -q 'ok installed' ;;
    esac >/dev/null 2>&1
}

# Prints "Debian-name dnf-name" for each package that the groups lack.
missing_pairs() {
    while read -r group package dnf_package kind name; do
        case " $* " in
        *" $group "*) has "$kind" "$name" "$package" </dev/null || echo "$package $dnf_package" ;;
        esac
    done <"$(dirname "$0")/packages.txt" | sort -u
}

missing_packages() {
    missing_pairs "$@" | while read -r package _; do echo "$package"; done | xargs
}

# dnf installs nothing if one name is unknown, so the doubtful ones get lines of their own.
advise_dnf() {
    usual='' unnamed='' lacks_libcsv=''
    while read -r package dnf_package; do
        case $dnf_package in
        -) unnamed="$unnamed $package" ;;
        libcsv-devel) lacks_libcsv=yes ;;
        *) usual="$usual $dnf_package" ;;
        esac
    done <<END
$(missing_pairs "$@")
END
    echo "Missing packages, by their Debian names: $missing"
    if [ -n "$usual" ]; then
        echo "Under dnf they usually have these names, which we have not tested:"
        echo "  sudo dnf install $(echo "$usual" | xargs -n 1 | sort -u | xargs)"
        case $usual in
        *libyaml-devel*) echo "On Rocky 9, libyaml-devel is not in the default repositories but in CRB." ;;
        esac
        echo "RHEL and its rebuilds keep some in CRB and EPEL. On Rocky 9, turn those on first with:"
        echo "  sudo dnf install dnf-plugins-core epel-release && sudo dnf config-manager --set-enabled crb"
    fi
    if [ -n "$lacks_libcsv" ]; then
        echo "We could not confirm that RHEL or Rocky has libcsv. Try, with EPEL turned on:"
        echo "  sudo dnf install libcsv-devel"
        echo "Failing that, build it from source; see Set-up in docs/library.md."
    fi
    [ -z "$unnamed" ] || echo "We know no dnf package for:$unnamed"
}

advise() {
    if command -v apt-get >/dev/null; then
        echo "Missing packages. Install them with:"
        echo "  sudo apt-get install $missing"
    elif command -v dnf >/dev/null; then
        advise_dnf "$@"
    else
        echo "Missing packages. Install your system's equivalents of what Debian gets with:"
        echo "  sudo apt-get install $missing"
    fi >&2
}

# A system whose xxHash is too old has no newer package to install, so this only advises.
check_xxhash() {
    case " $* " in
    *" build "*) ;;
    *) return 0 ;;
    esac
    if printf '#include <xxhash.h>\n#if XXH_VERSION_NUMBER < 800\nxxhash_is_too_old\n#endif\n' |
        preprocess 2>/dev/null | grep -q xxhash_is_too_old; then
        has header xxhash.h || return 0
        echo "qapbench needs xxHash 0.8 or later, and this system's is older." >&2
        echo "Build a newer one from source; see Set-up in docs/library.md." >&2
        return 1
    fi
}

missing=$(missing_packages "$@")
if [ -z "$missing" ]; then
    check_xxhash "$@"
    exit 0
fi

as_root=
[ "$(id -u)" = 0 ] || as_root=sudo
if [ "${QAPBENCH_NO_INSTALL:-0}" != 0 ] || ! command -v apt-get >/dev/null || ! command -v "${as_root:-true}" >/dev/null; then
    advise "$@"
    check_xxhash "$@"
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
    advise "$@"
    exit 1
}
check_xxhash "$@"
