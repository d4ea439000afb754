# shellcheck shell=bash
# What the scripts that build Kiteflow share. KITEFLOW_BUILD_DIR overrides the build folder.

source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build_dir=${KITEFLOW_BUILD_DIR:-$source_dir/build}

# list_packages PURPOSE...
list_packages() {
    local purpose
    for purpose; do
        sed -n "s/^$purpose  *//p" "$source_dir/build-aux/packages.txt"
    done | tr ' ' '\n'
}

is_installed() {
    dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -x installed >/dev/null
}

as_root() {
    if ((EUID == 0)); then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "There is no sudo here. Install those packages as root, then try again." >&2
        return 1
    fi
}

# install_packages PURPOSE...
install_packages() {
    if ! command -v apt-get >/dev/null; then
        echo "There is no apt-get here, so nothing is installed. See build-aux/packages.txt." >&2
        return
    fi

    local package missing=()
    for package in $(list_packages "$@"); do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0

    echo "Installing ${missing[*]}" >&2
    as_root apt-get update
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install --yes --no-install-recommends "${missing[@]}"
}

configure() {
    [[ -f $build_dir/build.ninja ]] || meson setup "$build_dir" "$source_dir"
}
