#!/bin/sh
# Usage: install.sh [--undo] [--no-override] GAME.exe
#
# Puts the d3d8.dll that fits the game beside it, and tells Wine to use it for that program alone;
# likewise a d3d9.dll that lies there. A d3d8.dll that was there is kept, in the folder d3d8sw-undo.
#
#   --undo          put everything back as it was
#   --no-override   leave Wine's registry alone
#
# The Wine prefix is $WINEPREFIX, or else the one that holds the game, or else ~/.wine.
# Close its programs first. While they run, $WINE must name the Wine that they run on.
set -eu

# d3d8sw-undo holds:
#   format             the version of this layout: 2
#   checksum           of the DLL that we put there
#   original/          the DLL that was there, under its own name
#   programs/NAME.exe  for each program set up, four lines:
#     1. its prefix, or nothing if no override was set
#     2. nothing; format 1 named a Wine here
#     3. the earlier override of d3d8 after an `=`, or nothing if there was none
#     4. nothing if d3d9's was left alone, or else `+` and the like of line 3; format 1 has no line 4
format=2

# Not echo, which would take a backslash in a path for an escape.
say() {
    printf '%s\n' "$*"
}

fail() {
    say "${0##*/}: $*" >&2
    exit 1
}

usage() {
    sed -n '2,/^[^#]/s/^# \{0,1\}//p' "$0"
}

bad_usage() {
    usage >&2
    exit 2
}

require_one_line() {
    case $1 in *"
"*) fail "a path with a line break cannot be used: $1" ;; esac
}

# ---- The game ----

# bytes_at FILE OFFSET COUNT: prints them in hex.
bytes_at() {
    od -An -v -tx1 -j "$2" -N "$3" <"$1" 2>/dev/null | tr -d ' \n'
}

bits_of() {
    pointer=$(bytes_at "$1" 60 4 | sed -n 's/^\(..\)\(..\)\(..\)\(..\)$/0x\4\3\2\1/p')
    if [ "$(bytes_at "$1" 0 2)" != 4d5a ] || [ -z "$pointer" ]; then
        fail "$1 is not a Windows program"
    fi
    case $(bytes_at "$1" $((pointer)) 6) in
    504500004c01) say 32 ;;
    504500006486) say 64 ;;
    *) fail "$1 is not a 32- or 64-bit x86 Windows program" ;;
    esac
}

# Prints the names of the programs that are set up, one a line.
installed_programs() {
    for file in "$state"/programs/* "$state"/programs/.*; do
        [ ! -f "$file" ] || say "${file##*/}"
    done
}

require_same_bits() {
    installed_programs | while IFS= read -r other; do
        other_bits=$( (bits_of "$folder/$other") 2>/dev/null) || continue
        [ "$other_bits" = "$bits" ] ||
            fail "$program is $bits-bit, but the d3d8.dll here is for the $other_bits-bit $other," \
                "and a folder holds only one; run --undo for $other first"
    done
}

has_own_d3d9() {
    for file in "$folder"/[dD]3[dD]9.[dD][lL][lL]; do
        [ ! -f "$file" ] || return 0
    done
    return 1
}

# ---- The DLLs beside it ----

# By its version resource, which is UTF-16.
is_d3d8sw() {
    [ -f "$1" ] && LC_ALL=C tr -d '\000' <"$1" | LC_ALL=C grep -aq ProductNamed3d8sw
}

# Whether we put it there, or it took the place of one that we did, as an update.
is_ours() {
    [ -f "$1" ] && [ -f "$state/checksum" ] &&
        { [ "$(cksum <"$1")" = "$(cat "$state/checksum")" ] || is_d3d8sw "$1"; }
}

# Sets `foreign` to a d3d8.dll that is not ours. Wine takes one in any letter case.
find_foreign_dll() {
    foreign=''
    for file in "$folder"/[dD]3[dD]8.[dD][lL][lL]; do
        if { [ -e "$file" ] || [ -L "$file" ]; } && ! is_ours "$file"; then
            [ -z "$foreign" ] || fail "there is both $foreign and $file; remove one first"
            foreign=$file
        fi
    done
}

remove_our_dll() {
    for file in "$folder"/[dD]3[dD]8.[dD][lL][lL]; do
        ! is_ours "$file" || rm -f "$file"
    done
}

# Steam, or a patch, has put a DLL back since we kept one. The newer is now the game's own.
retire_kept_dll() {
    for kept in "$state"/original/*; do
        [ -e "$kept" ] || [ -L "$kept" ] || continue
        if [ ! -L "$foreign" ] && cmp -s "$kept" "$foreign"; then
            rm -f "$kept"
            continue
        fi
        number=1
        while [ -e "$folder/d3d8.dll.old$number" ] || [ -L "$folder/d3d8.dll.old$number" ]; do
            number=$((number + 1))
        done
        mv "$kept" "$folder/d3d8.dll.old$number"
        say "The game has a new ${foreign##*/}; the one from before is now d3d8.dll.old$number"
    done
}

restore_kept_dll() {
    for kept in "$state"/original/*; do
        [ -e "$kept" ] || [ -L "$kept" ] || continue
        ! is_d3d8sw "$kept" || say "The ${kept##*/} that was here before is d3d8sw's too, and stays"
        mv "$kept" "$folder/"
    done
}

# ---- Finding the prefix ----

# Prints the game's folder and those above it, as its path names them and as they really lie.
folders_above() {
    for path in "$folder" "$(cd "$folder" && pwd -P)"; do
        while [ -n "$path" ]; do
            say "$path"
            path=${path%/*}
        done
    done
}

is_in_steam_library() {
    while IFS= read -r above; do
        case ${above##*/} in [sS][tT][eE][aA][mM][aA][pP][pP][sS]) return 0 ;; esac
        # A folder that is steamapps only by a link to it.
        for manifest in "$above"/appmanifest_*.acf; do
            [ ! -f "$manifest" ] || [ ! -d "$above/common" ] || return 0
        done
    done <<END
$(folders_above)
END
    return 1
}

# Sets `prefix`, to nothing for a Steam game: Proton takes its overrides from the launch options.
choose_prefix() {
    prefix=${WINEPREFIX-}
    if [ -z "$prefix" ]; then
        ! is_in_steam_library || return 0
        prefix=$(folders_above | while IFS= read -r above; do
            [ ! -f "$above/user.reg" ] || [ ! -d "$above/drive_c" ] || { say "$above" && break; }
        done)
        prefix=${prefix:-$HOME/.wine}
    fi
    [ -f "$prefix/user.reg" ] || fail "$prefix is not a Wine prefix; set WINEPREFIX to the game's"
    prefix=$(cd "$prefix" && pwd)
    require_one_line "$prefix"
}

# ---- The registry ----
# A Wine of another version would rewrite the prefix, so we edit user.reg ourselves. That cannot be
# done under a running wineserver, which would write over it: then only $WINE is asked.

# A wineserver holds its prefix open. Unlike its socket, that shows from outside a sandbox too.
server_is_running() {
    [ -d /proc/self/fd ] || return 0
    for process in /proc/[0-9]*; do
        { read -r name <"$process/comm"; } 2>/dev/null || continue
        case $name in wineserver*) ;; *) continue ;; esac
        for descriptor in "$process"/fd/*; do
            # shellcheck disable=SC3013 # dash, bash and BusyBox all have -ef
            [ ! "$descriptor" -ef "$prefix" ] || return 0
        done
    done
    return 1
}

# Leaves what Wine prints in $scratch.
wine_reg() {
    WINEPREFIX=$prefix WINEDEBUG=fixme-all "$WINE" reg "$@" </dev/null >"$scratch" 2>&1
}

wine_failed() {
    cat "$scratch" >&2
    fail "$WINE could not $1 in $prefix"
}

# Sets `editor` to `file` or `wine`, or fails before anything has changed.
open_registry() {
    case $program in *\\*) fail "Wine cannot run a program with a backslash in its name" ;; esac
    key="HKCU\\Software\\Wine\\AppDefaults\\$program\\DllOverrides"

    if [ -n "${WINE-}" ] && server_is_running; then
        editor=wine
        command -v "$WINE" >/dev/null || fail "there is no '$WINE'; set WINE to the game's Wine"
        wine_reg query 'HKCU\Software' || wine_failed 'read the registry'
        return
    fi
    # A wineserver outlives its last program by three seconds.
    for second in 1 2 3 4 5; do
        server_is_running || break
        [ $second != 5 ] || fail "Wine is running in $prefix; close its programs and try again," \
            "or set WINE to the Wine that they run on"
        sleep 1
    done
    editor='file' registry=$(readlink -f "$prefix/user.reg")
    { [ -w "$registry" ] && [ -w "${registry%/*}" ]; } || fail "you may not write to $registry"
    head -n 1 "$registry" | grep -q '^WINE REGISTRY Version 2' ||
        fail "$registry is not a registry file of Wine's"
    printf %s "${key#HKCU\\}" | iconv -f UTF-8 -t UTF-16BE >"$scratch" ||
        fail "the name $program is not UTF-8; use --no-override"
    key_units=$(od -An -v -tx1 "$scratch" | tr -d ' \n')
}

# registry_text get|put DLL [=OVERRIDE]: prints the override, or the whole file with a new one.
registry_text() {
    key=$key_units action=$1 dll=$2 wanted=${3-} LC_ALL=C awk '
        function number(hex,    i, n) {
            for (i = 1; i <= length(hex); i++)
                n = 16 * n + index("0123456789abcdef", tolower(substr(hex, i, 1))) - 1
            return n
        }
        # One UTF-16 unit, in one of the spellings that Wine reads.
        function spell(unit) {
            if (unit < 32 || unit > 126)
                return sprintf("\\x%04x", unit)
            return (unit >= 91 && unit <= 93 ? "\\" : "") sprintf("%c", unit)
        }
        # The name in a section heading, with each \x spelled as above.
        function section(line,    name, size) {
            sub(/\][^]]*$/, "", line)
            for (line = substr(line, 2); line != ""; line = substr(line, size + 1)) {
                if (match(line, /^\\x[0-9a-fA-F]+/)) {
                    size = RLENGTH < 6 ? RLENGTH : 6
                    name = name spell(number(substr(line, 3, size - 2)))
                } else {
                    size = line ~ /^\\/ ? 2 : 1
                    name = name substr(line, 1, size)
                }
            }
            return tolower(name)
        }
        # Our section is held back until its end, and dropped with its last value.
        function end_section() {
            if (inside && putting && (values || entry != ""))
                printf "%s%s", held, entry
            if (inside)
                entry = ""
            inside = values = 0
        }
        BEGIN {
            for (i = 1; i < length(ENVIRON["key"]); i += 4)
                key = key spell(number(substr(ENVIRON["key"], i, 4)))
            putting = ENVIRON["action"] == "put"
            start = "\"" ENVIRON["dll"] "\"="
            if (ENVIRON["wanted"] != "") {
                for (i = 2; (letter = substr(ENVIRON["wanted"], i, 1)) != ""; i++)
                    entry = entry (letter ~ /["\\]/ ? "\\" : "") letter
                entry = start "\"" entry "\"\n"
            }
        }
        /^$/ { blanks = blanks "\n"; next }
        /^\[/ {
            end_section()
            inside = tolower($0) ~ /dlloverrides\]/ && section($0) == tolower(key)
            held = ""
        }
        inside && index(tolower($0), start) == 1 { found = $0; next }
        inside { held = held blanks $0 "\n"; values += $0 !~ /^[[#]/ }
        !inside && putting { printf "%s%s\n", blanks, $0 }
        { blanks = "" }
        END {
            end_section()
            if (putting && entry != "")
                printf "\n[%s]\n%s", key, entry
            if (putting)
                printf "%s", blanks
            else if (sub(/^[^=]*=[^"]*"/, "", found) && sub(/"[^"]*$/, "", found)) {
                for (; match(found, /\\["\\]/); found = substr(found, RSTART + 2))
                    value = value substr(found, 1, RSTART - 1) substr(found, RSTART + 1, 1)
                print "=" value found
            }
        }' <"$registry"
}

# Prints `=` and the override of a DLL, or nothing if there is none.
get_override() {
    if [ "$editor" = file ]; then
        registry_text get "$1"
    elif wine_reg query "$key" /v "$1"; then
        tr -d '\r' <"$scratch" | sed -n "s/^ *$1  *REG_SZ */=/p"
    fi
}

# put_override DLL OVERRIDE: the reverse.
put_override() {
    if [ "$editor" = file ]; then
        draft=$registry.d3d8sw
        { cp -p "$registry" "$draft" && registry_text put "$1" "$2" >"$draft" &&
            mv -f "$draft" "$registry"; } || fail "could not write $registry"
    elif [ -n "$2" ]; then
        wine_reg add "$key" /v "$1" /d "${2#=}" /f || wine_failed "set the override of $1"
    elif [ -n "$(get_override "$1")" ]; then
        wine_reg delete "$key" /v "$1" /f || wine_failed "remove the override of $1"
    fi
}

# ---- Installing and undoing ----

# Changes `prefix` to the one in the record.
restore_overrides() {
    {
        { IFS= read -r prefix && read -r _ && IFS= read -r d3d8; } || fail "$record is damaged"
        IFS= read -r d3d9 || true
    } <"$record"
    [ -n "$prefix" ] && [ -f "$prefix/user.reg" ] || return 0
    open_registry
    put_override d3d8 "$d3d8"
    [ -z "$d3d9" ] || put_override d3d9 "${d3d9#+}"
    printf '\n\n\n\n' >"$record"
}

set_overrides() {
    d3d8=$(get_override d3d8) d3d9=''
    ! has_own_d3d9 || d3d9=+$(get_override d3d9)
    printf '%s\n' "$prefix" '' "$d3d8" "$d3d9" >"$record"
    put_override d3d8 =native,builtin
    say "Wine now uses it for $program, in $prefix"
    [ -n "$d3d9" ] || return 0
    put_override d3d9 =native,builtin
    say "It draws through the d3d9.dll beside the game"
}

explain_overrides() {
    dlls=d3d8
    ! has_own_d3d9 || dlls=d3d8,d3d9
    if is_in_steam_library; then
        say "In the game's Properties in Steam, set the launch options to:"
        say "    WINEDLLOVERRIDES=\"$dlls=n,b\" %command%"
    elif [ -z "$prefix" ]; then
        say "Start the game with WINEDLLOVERRIDES=\"$dlls=n,b\""
    fi
}

install() {
    bits=$(bits_of "$game")
    dll=win$bits/d3d8.dll prefix=''
    [ -f "$release/$dll" ] || fail "$release/$dll is missing; run this from the unpacked release"
    require_same_bits
    find_foreign_dll
    [ "$override" = no ] || choose_prefix
    [ -z "$prefix" ] || open_registry
    # An earlier install may have been for another prefix.
    if [ -n "$prefix" ] && [ -f "$record" ]; then
        chosen=$prefix
        restore_overrides
        prefix=$chosen
        open_registry
    fi

    mkdir -p "$state/original" "$state/programs"
    say $format >"$state/format"
    cp "$release/$dll" "$state/new"
    [ -f "$record" ] || printf '\n\n\n\n' >"$record"
    if [ -n "$foreign" ]; then
        retire_kept_dll
        mv "$foreign" "$state/original/"
        say "Kept ${foreign##*/} in $state/original"
    fi
    remove_our_dll
    cksum <"$state/new" >"$state/checksum"
    mv "$state/new" "$folder/d3d8.dll"
    say "Installed $dll beside $program"

    [ -z "$prefix" ] || set_overrides
    explain_overrides
}

undo() {
    [ -f "$record" ] || fail "d3d8sw was not installed for $game"
    find_foreign_dll
    restore_overrides
    rm "$record"
    others=$(installed_programs)
    if [ -n "$others" ]; then
        say "Undone for $program. The DLL stays for: $others"
        return
    fi
    remove_our_dll
    if [ -n "$foreign" ]; then
        retire_kept_dll
        say "${foreign##*/} is not d3d8sw's, and stays"
    fi
    restore_kept_dll
    rm -f "$state/format" "$state/checksum" "$state/new"
    [ ! -d "$state/original" ] || rmdir "$state/original"
    rmdir "$state/programs" "$state"
    say "Undone for $program"
}

command=install override=yes game=''
for word; do
    case $word in
    -h | --help) usage && exit ;;
    --undo) command=undo ;;
    --no-override) override=no ;;
    -*) bad_usage ;;
    *) [ -z "$game" ] || bad_usage; game=$word ;;
    esac
done
[ -n "$game" ] || bad_usage
[ -f "$game" ] || [ $command = undo ] || fail "$game: no such file"
[ -d "$(dirname "$game")" ] || fail "$game: no such folder"

unset CDPATH
release=$(dirname "$(readlink -f "$0")")
folder=$(cd "$(dirname "$game")" && pwd) program=${game##*/}
require_one_line "$folder/$program"
state=$folder/d3d8sw-undo record=$folder/d3d8sw-undo/programs/$program
[ -w "$folder" ] || fail "you may not write to $folder"
[ ! -f "$state/format" ] || grep -qx "[1-$format]" "$state/format" ||
    fail "$state is from a later release; use that one's install.sh"

scratch=$(mktemp) draft=''
trap 'rm -f "$scratch" ${draft:+"$draft"}' EXIT
trap 'exit 1' HUP INT TERM
case $command in
install) install ;;
undo) undo ;;
esac
