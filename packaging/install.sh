#!/bin/sh
# Usage: install.sh [--undo] [--no-override] GAME.exe
#
# Puts the d3d8.dll that fits the game beside it, and tells Wine to use it for that program alone.
# A d3d8.dll that was there is kept, in the folder d3d8sw-undo.
#
#   --undo          put everything back as it was
#   --no-override   leave Wine's registry alone
#
# The Wine prefix is $WINEPREFIX, or else the one that holds the game, or else ~/.wine.
# $WINE names the Wine that the game runs on, if that is not `wine`.
set -eu

# d3d8sw-undo holds:
#   format             the version of this layout: 1
#   checksum           of the DLL that we put there
#   original/          the DLL that was there, under its own name
#   programs/NAME.exe  for each program set up, three lines: its prefix (empty if no override was
#                      set), its Wine, and the earlier override after an `=` (empty if none)
format=1

fail() {
    printf '%s: %s\n' "${0##*/}" "$*" >&2
    exit 1
}

usage() {
    sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
}

bad_usage() {
    usage >&2
    exit 2
}

# ---- The game ----

# Prints `count` bytes from an offset, in hex.
bytes_at() {
    od -An -v -tx1 -j "$1" -N "$2" <"$game" 2>/dev/null | tr -d ' \n'
}

dll_for_game() {
    pointer=$(bytes_at 60 4 | sed -n 's/^\(..\)\(..\)\(..\)\(..\)$/0x\4\3\2\1/p')
    if [ "$(bytes_at 0 2)" != 4d5a ] || [ -z "$pointer" ]; then
        fail "$game is not a Windows program"
    fi
    case $(bytes_at $((pointer)) 6) in
    504500004c01) echo win32/d3d8.dll ;;
    504500006486) echo win64/d3d8.dll ;;
    *) fail "$game is not a 32- or 64-bit x86 Windows program" ;;
    esac
}

# Sets `foreign` to a d3d8.dll that we did not put there. Wine takes one in any letter case.
find_foreign_dll() {
    foreign=''
    for file in "$folder"/[dD]3[dD]8.[dD][lL][lL]; do
        [ -e "$file" ] || [ -L "$file" ] || continue
        if [ -f "$state/checksum" ] && [ "$(cksum <"$file")" = "$(cat "$state/checksum")" ]; then
            continue
        fi
        [ -z "$foreign" ] || fail "there is both $foreign and $file; remove one first"
        foreign=$file
    done
}

kept_dll() {
    ls "$state/original" 2>/dev/null || true
}

# ---- Wine ----

# Sets `prefix`, to nothing where we should not touch it.
choose_prefix() {
    prefix=${WINEPREFIX-}
    if [ -z "$prefix" ]; then
        case $folder/ in
        # Another Wine would rewrite Proton's prefix.
        */steamapps/*) return ;;
        */drive_c/*) prefix=$folder/ && prefix=${prefix%/drive_c/*} ;;
        *) prefix=$HOME/.wine ;;
        esac
    fi
    [ -f "$prefix/user.reg" ] || fail "$prefix is not a Wine prefix; set WINEPREFIX to the game's"
    prefix=$(cd "$prefix" && pwd)
}

# registry add|delete|query ARGUMENT...: on the program's overrides.
registry() {
    verb=$1
    shift
    WINEPREFIX=$prefix WINEDEBUG=-all "$wine" reg "$verb" \
        "HKCU\\Software\\Wine\\AppDefaults\\$program\\DllOverrides" /v d3d8 "$@" </dev/null 2>/dev/null
}

require_wine() {
    command -v "$wine" >/dev/null || fail "there is no '$wine'; set WINE to the game's Wine"
}

# Prints `=` and the override, or nothing if there is none.
current_override() {
    registry query | tr -d '\r' | sed -n 's/^ *d3d8  *REG_SZ */=/p'
}

restore_override() {
    { read -r prefix && read -r recorded_wine && read -r earlier; } <"$record" ||
        fail "$record is damaged"
    [ -n "$prefix" ] && [ -d "$prefix" ] || return 0
    wine=${WINE:-$recorded_wine}
    require_wine
    if [ -n "$earlier" ]; then
        registry add /d "${earlier#=}" /f >/dev/null || fail "$wine could not restore the override"
    elif [ -n "$(current_override)" ]; then
        registry delete /f >/dev/null || fail "$wine could not remove the override"
    fi
}

# ---- Installing and undoing ----

set_override() {
    # An earlier install may have been for another prefix.
    [ ! -f "$record" ] || (restore_override)
    printf '%s\n' "$prefix" "$wine" "$(current_override)" >"$record"
    registry add /d native,builtin /f >/dev/null ||
        fail "$wine could not set the override in $prefix; --undo removes the DLL again"
    echo "Wine now uses it for $program, in $prefix"
}

install() {
    dll=$(dll_for_game)
    [ -f "$release/$dll" ] || fail "$release/$dll is missing; run this from the unpacked release"
    prefix='' wine=${WINE:-wine}
    [ "$override" = no ] || choose_prefix
    [ -z "$prefix" ] || require_wine
    find_foreign_dll
    [ -z "$foreign" ] || [ -z "$(kept_dll)" ] ||
        fail "$foreign is not ours, and $state/original holds another; remove one first"

    mkdir -p "$state/original" "$state/programs"
    echo $format >"$state/format"
    cp "$release/$dll" "$state/new"
    [ -f "$record" ] || printf '\n\n\n' >"$record"
    if [ -n "$foreign" ]; then
        mv "$foreign" "$state/original/"
        echo "Kept ${foreign##*/} in $state/original"
    fi
    mv -f "$state/new" "$folder/d3d8.dll"
    cksum <"$folder/d3d8.dll" >"$state/checksum"
    echo "Installed $dll beside $program"

    if [ -n "$prefix" ]; then
        set_override
    else
        echo 'Start the game with WINEDLLOVERRIDES="d3d8=n,b"'
        echo "(in Steam's launch options: WINEDLLOVERRIDES=\"d3d8=n,b\" %command%)"
    fi
}

undo() {
    [ -f "$record" ] || fail "d3d8sw was not installed for $game"
    find_foreign_dll
    kept=$(kept_dll)
    [ -z "$foreign" ] || [ -z "$kept" ] ||
        fail "$foreign is not ours, and $state/original holds another; remove one first"

    restore_override
    rm "$record"
    if [ -n "$(ls "$state/programs")" ]; then
        echo "Undone for $program. The DLL stays for: $(ls -m "$state/programs")"
        return
    fi
    [ "$foreign" = "$folder/d3d8.dll" ] || rm -f "$folder/d3d8.dll"
    [ -z "$kept" ] || mv "$state/original/$kept" "$folder/"
    rm -f "$state/format" "$state/checksum" "$state/new"
    rmdir "$state/original" "$state/programs" "$state"
    echo "Undone for $program"
}

action=install override=yes game=''
for word; do
    case $word in
    -h | --help) usage && exit ;;
    --undo) action=undo ;;
    --no-override) override=no ;;
    -*) bad_usage ;;
    *) [ -z "$game" ] || bad_usage; game=$word ;;
    esac
done
[ -n "$game" ] || bad_usage
[ -f "$game" ] || [ $action = undo ] || fail "$game: no such file"

unset CDPATH
release=$(dirname "$(readlink -f "$0")")
folder=$(cd "$(dirname "$game")" && pwd) program=${game##*/}
state=$folder/d3d8sw-undo record=$folder/d3d8sw-undo/programs/$program
[ -w "$folder" ] || fail "you may not write to $folder"
[ ! -f "$state/format" ] || [ "$(cat "$state/format")" = $format ] ||
    fail "$state is from a later release; use that one's install.sh"
case $action in
install) install ;;
undo) undo ;;
esac
