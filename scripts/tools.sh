# shellcheck shell=bash
# Sourced by the other scripts. Installs tools without root into .local/venv, and puts them on PATH.
#
#     . "$(dirname "$0")/tools.sh"
#     need_tools cmake ninja

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/.local/venv
PATH=$venv/bin:$PATH

fail() {
    echo "error: $*" >&2
    exit 1
}

# need_command COMMAND ADVICE: stops unless the machine has what no script can install.
need_command() {
    command -v "$1" >/dev/null || fail "$1 is not on PATH. $2"
}

make_venv() {
    # A virtual environment holds absolute paths, so one that was moved is made again.
    [[ -x $venv/bin/python && $(cat "$venv/made-at" 2>/dev/null) == "$venv" ]] && return
    need_command python3 "Install Python 3."
    rm -rf "$venv"
    python3 -m venv "$venv" || fail "python3 cannot make a virtual environment. Install python3-venv."
    mkdir "$venv/installed"
    echo "$venv" >"$venv/made-at"
}

# need_tools PACKAGE...: installs those that are missing, at the versions in tool-versions.txt.
need_tools() (
    local package pin missing=()
    # Scripts may run side by side.
    mkdir -p "$root/.local"
    exec 9>"$root/.local/tools.lock"
    ! command -v flock >/dev/null || flock 9
    make_venv
    for package in "$@"; do
        pin=$(grep "^$package==" "$root/scripts/tool-versions.txt") ||
            fail "$package is not in scripts/tool-versions.txt"
        [[ -e $venv/installed/$pin ]] || missing+=("$pin")
    done
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]} into .local/venv" >&2
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check "${missing[@]}" >&2
    for pin in "${missing[@]}"; do
        rm -f "$venv/installed/${pin%%==*}=="*
        touch "$venv/installed/$pin"
    done
)

# add_script NAME COMMAND: puts NAME on PATH, to run COMMAND with its arguments and no Python path of
# the caller's.
add_script() {
    printf '#!/bin/sh\nunset PYTHONPATH\nexec %s "$@"\n' "$2" >"$venv/bin/$1.$BASHPID"
    chmod +x "$venv/bin/$1.$BASHPID"
    mv "$venv/bin/$1.$BASHPID" "$venv/bin/$1"
}

# need_zig TARGET: puts clang for Zig's TARGET on PATH, as zig-cc-TARGET and zig-c++-TARGET. PyPI has
# no clang by itself. cargo-zigbuild translates the flags that rustc gives a linker.
need_zig() {
    local driver
    need_tools ziglang cargo-zigbuild
    export ZIG_GLOBAL_CACHE_DIR=$root/.local/zig CARGO_ZIGBUILD_PYTHON_PATH=$venv/bin/python
    for driver in cc c++; do
        add_script "zig-$driver-$1" "cargo-zigbuild zig $driver -- -target $1"
    done
    add_script zig-ar "'$venv/bin/python' -m ziglang ar"
}

# Shows what a command printed only if it fails.
quietly() {
    local printed
    printed=$("$@" 2>&1) || { echo "$printed" >&2 && fail "$*"; }
}

need_command cargo "Install Rust, with rustup for example."

step_name=

# Says how long the step under way took. A script calls it after its last one.
end_step() {
    [[ -z $step_name ]] || printf -- '-- %d s: %s\n' $((SECONDS - step_start)) "$step_name"
    step_name=
}

# Ends the step under way, and announces the next.
step() {
    end_step
    step_name=$* step_start=$SECONDS
    printf '\n== %s\n' "$*"
}

# snapshot FOLDER: makes a git repository of the working tree as it is now.
snapshot() {
    mkdir "$1"
    project_files . | tar -C "$root" --null -T - -cf - | tar -C "$1" -xf -
    git -C "$1" init --quiet --initial-branch main
    git -C "$1" add --all
    git -C "$1" -c user.name=test -c user.email= -c commit.gpgsign=false \
        commit --quiet --no-verify --message Snapshot
}

# side_by_side FIRST SECOND: runs two commands at once, as an optimised build keeps one core busy.
# What the second prints follows when both have ended.
side_by_side() {
    local log first second failed=0
    log=$(mktemp)
    end_step
    { "$1"; end_step; } &
    first=$!
    { "$2"; end_step; } >"$log" 2>&1 &
    second=$!
    wait "$first" || failed=1
    wait "$second" || failed=1
    cat "$log"
    rm "$log"
    ((failed == 0)) || fail "$1 or $2 failed; see above"
}

# Lists the files of the working tree that git does not ignore, and that match any of the patterns.
project_files() {
    local file
    git -C "$root" ls-files -z --cached --others --exclude-standard -- "$@" |
        while IFS= read -r -d '' file; do
            [[ ! -e $root/$file ]] || printf '%s\0' "$file"
        done
}
