# shellcheck shell=bash
# Which d3d9.dll a Windows program gets. Source it after common.sh.
#
# The choice is linked into the prefix's system folder, so nothing is written beside the program.
# scripts/with-wine sets d3d9=b, which keeps it from the programs that did not ask for it.

# system_folder win32|win64
system_folder() {
    local windows=$WINEPREFIX/drive_c/windows
    [[ $1 == win32 && -d $windows/syswow64 ]] && echo "$windows/syswow64" || echo "$windows/system32"
}

# Puts Wine's own d3d9.dll back, where Wine can bring it up to date.
restore_d3d9() {
    local kept
    for kept in "$WINEPREFIX"/drive_c/windows/sys*/d3d9_wine.dll; do
        [[ ! -f $kept ]] || mv -f "$kept" "${kept%/*}/d3d9.dll"
    done
}

preset_of() {
    [[ $(objdump -f "$1" 2>/dev/null) == *pei-i386* ]] && echo win32 || echo win64
}

# Prints the file that WINE_D3D9 names for a preset.
given_d3d9() {
    local file=$WINE_D3D9
    [[ ! -d $file ]] || file+=/$1/d3d9.dll
    [[ -f $file ]] || fail "$file: no such d3d9.dll"
    [[ $(objdump -f "$file" 2>/dev/null) == *pei-* && $(preset_of "$file") == "$1" ]] ||
        fail "$file is not a DLL for $1"
    realpath "$file"
}

# use_d3d9 win32|win64 strict|bare: for the programs that this shell starts.
use_d3d9() {
    local preset=$1 rules=$2 system given='' strict
    unset STRICT_HOST_WRAPS
    [[ -z ${WINE_D3D9-} ]] || given=$(given_d3d9 "$preset") || exit
    [[ $rules == strict || -n $given ]] || return 0

    system=$(system_folder "$preset")
    [[ -f $system/d3d9_wine.dll ]] || mv "$system/d3d9.dll" "$system/d3d9_wine.dll"
    WINEDLLOVERRIDES=${WINEDLLOVERRIDES/d3d9=b/d3d9=n}
    if [[ $rules == bare ]]; then
        ln -sf "$given" "$system/d3d9.dll"
        return
    fi

    # shellcheck disable=SC2154
    strict=$root/build/$preset/tests/hosts/strict/d3d9.dll
    [[ -f $strict ]] ||
        fail "the strict host is not built: cmake --build --preset $preset --target strict_d3d9"
    ln -sf "$strict" "$system/d3d9.dll"
    export STRICT_HOST_WRAPS=d3d9_wine.dll
    if [[ -n $given ]]; then
        ln -sf "$given" "$system/d3d9_given.dll"
        STRICT_HOST_WRAPS=d3d9_given.dll
    fi
}
