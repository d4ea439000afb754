# shellcheck shell=bash
# Clean Debian systems, for checks that run as root. They stay in KITEFLOW_ROOTS, or build-roots/,
# so that the next check need not build anew. With KITEFLOW_QUICK=1, builds are not optimised.

# shellcheck source=build-aux/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../build-aux/common.sh"
roots=${KITEFLOW_ROOTS:-$source_dir/build-roots}
install_packages clean

within() {
    "$source_dir/.ci/within" "$@"
}

# copy_base SUITE ROOT: a minimal system, from the mirror that apt uses here.
copy_base() {
    local base=$roots/$1 mirror
    if [[ ! -d $base ]]; then
        # shellcheck disable=SC2016
        mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
        rm -rf --one-file-system "$base.new"
        mkdir -p "$roots"
        debootstrap --variant=minbase "$1" "$base.new" ${mirror:+"$mirror"}
        mv "$base.new" "$base"
    fi
    rm -rf --one-file-system "$2"
    cp -a "$base" "$2"
    echo force-unsafe-io >"$2/etc/dpkg/dpkg.cfg.d/unsafe-io"
}

# check_out SUITE ROOT: a system with the last commit in /kiteflow.
check_out() {
    [[ -d $2 ]] || copy_base "$1" "$2"
    git init --quiet "$2/kiteflow"
    git -C "$2/kiteflow" fetch --quiet "$source_dir" HEAD
    git -C "$2/kiteflow" checkout --quiet --force --detach FETCH_HEAD
}

# check_window ROOT COMMAND...: the command opens a window that draws a sample. The display is
# outside the root, since its packages would bring the libraries that a clean system lacks.
check_window() {
    # shellcheck disable=SC2016
    "$source_dir/tests/app/in-display" bash -ec '
        cp "$XAUTHORITY" "$2/root/.Xauthority"
        "$1/within" "$2" DISPLAY="$DISPLAY" G_DEBUG=fatal-criticals GTK_A11Y=none "${@:3}" &
        trap "kill -KILL $! || true" EXIT
        /usr/bin/python3 "$1/find-picture.py" --await-window $!' bash "$source_dir/.ci" "$@"
}
