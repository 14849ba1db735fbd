# shellcheck shell=bash
# Made-up games and prefixes for install.sh, with no Wine. `archive` tries it with a real one.

# shellcheck source=tests/packaging/checks.sh
source "$(dirname "${BASH_SOURCE[0]}")/checks.sh"

script=$(realpath "$0")
enter_scratch_folder
unset WINE WINEPREFIX XDG_CONFIG_HOME XDG_DATA_HOME
home="$PWD/it's \"my\" \\n\\c Größe \$(x) *"
folder="$home/Spiel [1] & co " release="$home/release" prefix="$home/.wine"
game="$folder/Größe 2.exe" installer=$release/install.sh
key='[Software\\Wine\\AppDefaults\\Gr\x00f6\x00dfe 2.exe\\DllOverrides]'
export HOME=$home PATH=$PWD/bin:$PATH

mkdir bin
for name in wine wine64 wineserver wineboot; do
    # shellcheck disable=SC2016
    printf '#!/bin/sh\ntouch "$HOME/wine was started"\n' >bin/$name
    chmod +x bin/$name
done

# make_program PATH BITS [IMPORTED-DLL]
make_program() {
    local machine='\x4c\x01'
    [[ $2 == 32 ]] || machine='\x64\x86'
    mkdir -p "${1%/*}"
    printf 'MZ%58s\x40\0\0\0PE\0\0%b%s\0' '' "$machine" "${3-d3d8.dll}" >"$1"
}

make_dll() {
    printf 'ProductName\0d3d8sw\0%s' "$2" | iconv -t UTF-16LE >"$1"
}

make_prefix() {
    mkdir -p "$1/drive_c"
    printf '%s\n' 'WINE REGISTRY Version 2' '' '#arch=win64' '' '[Software\\Wine\\DllOverrides] 1' \
        '#time=1' '"d3d8"="builtin"' '' '[Z] 1' '"a"=hex:01,'\\ '  02' >"$1/user.reg"
}

start_afresh() {
    rm -rf "$home"
    mkdir -p "$release"/win{32,64}
    cp "$root/packaging/install.sh" "$installer"
    make_dll "$release/win32/d3d8.dll" 32
    make_dll "$release/win64/d3d8.dll" 64
    make_program "$game" 32
    make_prefix "$prefix"
}

# everything FOLDER
everything() {
    (cd "$1" && find . -type f -exec cksum {} + -o -print | sort)
}

remember() {
    before=$(everything "$home")
}

expect_as_before() {
    diff <(echo "$before") <(everything "$home") || fail "the files are not as they were"
}

# expect_section PREFIX LINE...: the game's section of the registry holds just these values.
expect_section() {
    diff <(printf '%s\n' "${@:2}") <(grep -F -A 9 -- "$key" "$1/user.reg" | sed -n '/^$/q; /^"/p') ||
        fail "the overrides in $1 are not the expected ones"
}

# shellcheck disable=SC2034 # for the tests
ours='"d3d8"="native,builtin"'

expect_no_override() {
    ! grep -F AppDefaults "$1/user.reg" || fail "an override is left in $1"
}

# warns TEXT COMMAND...: the command succeeds, and its standard error holds the text.
warns() {
    local errors
    errors=$("${@:2}" 2>&1 >/dev/null) || fail "'${*:2}' failed: $errors"
    [[ $errors == *"warning: "*"$1"* ]] || fail "'${*:2}' did not warn '$1', but: $errors"
}

# quietly COMMAND...: it succeeds, with no warning.
quietly() {
    local errors
    errors=$("$@" 2>&1 >/dev/null) || fail "'$*' failed: $errors"
    [[ -z $errors ]] || fail "'$*' said: $errors"
}

# Runs every test_ function of the calling script, each in a new home folder.
run_tests() {
    local test tests
    mapfile -t tests < <(sed -n 's/^\(test_[a-z0-9_]*\)() .*/\1/p' "$script")
    [[ ${#tests[@]} -gt 0 ]] || fail "there are no tests"
    for test in "${tests[@]}"; do
        echo "$test"
        start_afresh
        "$test"
        [[ ! -e "$home/wine was started" ]] || fail "install.sh started a Wine"
    done
}
