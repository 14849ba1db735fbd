#!/bin/sh
# Usage: install.sh [--undo] [--no-override] GAME.exe
#
# Puts the d3d8.dll that fits the game beside it, and tells Wine to use it for that program alone;
# likewise a d3d9.dll that lies there. A d3d8.dll that was there is kept, in the folder d3d8sw-undo.
#
#   --undo          put everything back as it was
#   --no-override   leave Wine's registry alone
#
# The Wine prefix is $WINEPREFIX, or else the one that holds the game, or else the one that Lutris or
# Bottles runs it in. Failing those it is guessed, with a warning.
# Close its programs first. While they run, $WINE must name the Wine that they run on.
set -eu

# Either a game or its prefix may be copied or moved, so each has its own part of the undo data, and
# names the other by two lines: a relative path, which is tried first, and an absolute one.
#
# d3d8sw-undo, beside the game, holds:
#   format             the version of this layout: 3
#   checksum           of the DLL that we put there
#   settings           a copy of the d3d8sw.ini that we wrote, if we did
#   original/          the DLL that was there, under its own name
#   programs/NAME.exe  a record for each program: "format 3", the folder that it was installed in,
#                      and the two lines for each prefix
#
# d3d8sw-overrides/name.exe, in the prefix, is the ledger of all programs with that name, since Wine
# keeps one set of overrides for them all:
#   games              the two lines for each game's folder
#   d3d8, d3d9         for each override that we set, `=` and the earlier one, or an empty line
#
# Formats 1 and 2 had no ledger. A record had these lines, and may still lie beside newer ones:
#   1. the prefix, or nothing if no override was set
#   2. nothing; format 1 named a Wine here
#   3. `=` and the earlier override of d3d8, or nothing if there was none
#   4. nothing if d3d9's was left alone, or else `+` and the like of line 3; format 1 has no line 4
format=3

our_override='=native,builtin'
newline='
'

# Not echo, which would take a backslash in a path for an escape.
say() {
    printf '%s\n' "$*"
}

warn() {
    say "${0##*/}: warning: $*" >&2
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
    case $1 in *"$newline"*) fail "a path with a line break cannot be used: $1" ;; esac
}

# For a command that the user is to paste.
quoted() {
    say "'$(say "$1" | LC_ALL=C sed "s/'/'\\\\''/g")'"
}

# ---- Paths ----

lower_case() {
    say "$1" | LC_ALL=C tr '[:upper:]' '[:lower:]'
}

real_path() {
    readlink -f -- "$1"
}

same_file() {
    # shellcheck disable=SC3013 # dash, bash and BusyBox all have -ef
    [ "$1" -ef "$2" ]
}

# is_among PATH LINES
is_among() (
    say "$2" | while IFS= read -r line; do
        ! same_file "$1" "$line" || say yes
    done | grep -q .
)

# Prints the path and each folder above it.
ancestors() (
    path=$1
    while [ -n "$path" ]; do
        say "$path"
        path=${path%/*}
    done
)

# both_paths FROM TO: prints the path to the folder TO, relative and then absolute.
both_paths() (
    from=$(real_path "$1")/ to=$(real_path "$2") up=./
    until case $to/ in "$from"*) ;; *) false ;; esac do
        from=${from%/*/}/ up=$up../
    done
    below=$to/
    printf '%s\n' "$up${below#"$from"}" "$to"
)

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

# file_names PATTERN FILE: whether the file holds such text, in ASCII or UTF-16 and in any case.
file_names() {
    [ -f "$2" ] && [ -r "$2" ] && LC_ALL=C tr -d '\000' <"$2" | LC_ALL=C grep -aqiE "$1"
}

names_d3d8() {
    file_names 'd3d8\.dll|Direct3DCreate8' "$1"
}

# Prints the first DLL of a folder that loads Direct3D 8 for its program, as an engine's does.
engine_dll() (
    for file in "$1"/*.[dD][lL][lL]; do
        case ${file##*/} in [dD]3[dD][89xX]*) continue ;; esac
        ! names_d3d8 "$file" || { say "${file##*/}" && break; }
    done
)

# Prints the programs in a folder, or a few levels below it, that seem to use Direct3D 8.
d3d8_programs() (
    programs=$(find "$1/" -maxdepth 4 -iname '*.exe' -type f 2>/dev/null | LC_ALL=C sort)
    say "$programs" | while IFS= read -r file; do
        ! names_d3d8 "$file" || say "$file"
    done | grep -a . && exit
    say "$programs" | while IFS= read -r file; do
        [ -n "$file" ] || continue
        [ "${file%/*}" = "${searched-}" ] || searched=${file%/*} engine=$(engine_dll "${file%/*}")
        [ -z "$engine" ] || say "$file"
    done
)

# commands_for OPTIONS PROGRAMS: a line to paste for each program.
commands_for() {
    say "$2" | while IFS= read -r file; do
        say "    $(quoted "$0") $1$(quoted "$file")"
    done
}

# The override is by the program's name, so one for a launcher does nothing for its game.
warn_of_a_launcher() {
    ! names_d3d8 "$folder/$program" || return 0
    engine=$(engine_dll "$folder")
    others=$(d3d8_programs "$folder" | grep -avxF -- "$folder/$program") || true
    warn "$program does not name d3d8.dll${engine:+, though $engine beside it does}." \
        "If it is a launcher, install for the program that it starts." \
        ${others:+"These seem to use Direct3D 8:$newline$(commands_for '' "$others")"}
}

# Ends the run, for a folder that was given in place of a program.
offer_programs() {
    if [ $command = install ]; then
        found=$(d3d8_programs "$1") options=''
        [ -n "$found" ] ||
            fail "$1 is a folder, and no program in it names d3d8.dll; give the game's .exe"
    else
        found=$(records_below "$1" -maxdepth 6 | sed 's|/d3d8sw-undo/programs/|/|') options='--undo '
        [ -n "$found" ] || fail "$1 is a folder, and d3d8sw was not installed for a program in it"
    fi
    [ $override = yes ] || options="$options--no-override "
    fail "$1 is a folder. Choose one of its programs:$newline$(commands_for "$options" "$found")"
}

require_same_bits() {
    installed_programs | while IFS= read -r other; do
        other_bits=$( (bits_of "$folder/$other") 2>/dev/null) || continue
        [ "$other_bits" = "$bits" ] ||
            fail "$program is $bits-bit, but the d3d8.dll here is for the $other_bits-bit $other," \
                "and a folder holds only one; run --undo for $other first"
    done
}

has_d3d9() {
    for file in "$1"/[dD]3[dD]9.[dD][lL][lL]; do
        [ ! -f "$file" ] || return 0
    done
    return 1
}

# ---- The DLLs beside it ----

# By its version resource, which is UTF-16.
is_d3d8sw() {
    file_names ProductNamed3d8sw "$1"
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
    for kept in "$state"/original/[dD]3[dD]8.[dD][lL][lL]; do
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
    for kept in "$state"/original/[dD]3[dD]8.[dD][lL][lL]; do
        [ -e "$kept" ] || [ -L "$kept" ] || continue
        ! is_d3d8sw "$kept" || say "The ${kept##*/} that was here before is d3d8sw's too, and stays"
        mv "$kept" "$folder/"
    done
}

# ---- Mods ----

# Prints the folders, of those that ASI loaders search, that hold mods.
mod_folders() (
    cd "$folder" || exit
    for place in [sS][cC][rR][iI][pP][tT][sS] [pP][lL][uU][gG][iI][nN][sS] . [uU][pP][dD][aA][tT][eE]; do
        for file in "$place"/*.[aA][sS][iI]; do
            [ ! -f "$file" ] || { say "$place" && break; }
        done
    done
)

find_settings() {
    find "$folder/" -maxdepth 1 -iname d3d8sw.ini | head -n 1
}

# The DLL that ours replaced may be an ASI loader. Ours can load one folder of mods in its place.
keep_mods_loading() {
    set -- "$state"/original/[dD]3[dD]8.[dD][lL][lL]
    places=$(mod_folders) settings=$(find_settings)
    [ -e "$1" ] && [ -n "$places" ] || return 0
    first=${places%%"$newline"*}

    if [ -z "$settings" ] && file_names '\.asi|ASILoader' "$1"; then
        printf 'plugins = %s\r\n' "$first" >"$state/settings"
        cp "$state/settings" "$folder/d3d8sw.ini"
        say "${1##*/} was an ASI loader. A new d3d8sw.ini loads the mods: plugins = $first"
    elif ! file_names '^[^#;]*plugins *= *[^[:space:]]' "$settings"; then
        warn "if ${1##*/} loaded the .asi mods in $first, they stop loading." \
            "To load them, put this line in $folder/d3d8sw.ini:$newline    plugins = $first"
    fi
    [ "$first" = "$places" ] ||
        warn "d3d8sw loads one folder of mods, and there are more in:" \
            "$(say "${places#*"$newline"}" | paste -sd ' '). Move them to $first."
    say "Mods load as Direct3D starts. For one that needs to load sooner, see docs/installing.md"
}

remove_our_settings() {
    [ -f "$state/settings" ] && [ -f "$folder/d3d8sw.ini" ] || return 0
    if cmp -s "$state/settings" "$folder/d3d8sw.ini"; then
        rm "$folder/d3d8sw.ini"
    else
        say "d3d8sw.ini has been edited, and stays"
    fi
}

# ---- Finding the prefix ----

is_prefix() {
    [ -n "$1" ] && [ -f "$1/user.reg" ]
}

# Prints the game's folder and those above it, as its path names them and as they really lie.
folders_above() {
    ancestors "$folder"
    ancestors "$(real_path "$folder")"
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

holding_prefix() {
    folders_above | while IFS= read -r above; do
        ! is_prefix "$above" || [ ! -d "$above/drive_c" ] || { say "$above" && break; }
    done
}

# yaml_paths KEY FILE: prints each value of the key, in the forms that PyYAML writes a path in: bare
# or quoted, folded over several lines, and with escapes for what is not ASCII.
yaml_paths() {
    key=$1 LC_ALL=C awk '
        function utf8(code,    tail, limit) {
            if (code < 128)
                return sprintf("%c", code)
            for (limit = 64; code >= limit; limit /= 2) {
                tail = sprintf("%c", 128 + code % 64) tail
                code = int(code / 64)
            }
            return sprintf("%c", 256 - 2 * limit + code) tail
        }
        function unescape(text,    result, letter, digits, code, i) {
            while (match(text, /\\./)) {
                result = result substr(text, 1, RSTART - 1)
                letter = substr(text, RSTART + 1, 1)
                digits = index("xuU", letter) ? 2 ^ index("xuU", letter) : 0
                for (code = i = 0; i < digits; i++)
                    code = 16 * code + index("123456789ABCDEF", toupper(substr(text, RSTART + 2 + i, 1)))
                result = result (digits ? utf8(code) : letter)
                text = substr(text, RSTART + 2 + digits)
            }
            return result text
        }
        function finish() {
            if (value ~ /^"/)
                value = unescape(substr(value, 2, length(value) - 2))
            else if (sub(/^\047/, "", value) && sub(/\047$/, "", value))
                gsub(/\047\047/, "\047", value)
            if (value != "")
                print (value ~ /^~\// ? ENVIRON["HOME"] substr(value, 2) : value)
            value = ""
        }
        { sub(/[ \r]+$/, ""); match($0, /^ */); indent = RLENGTH; line = substr($0, indent + 1) }
        value != "" && indent > key_indent {
            value = value ~ /^"/ && sub(/\\$/, "", value) ? value line : value " " line
            next
        }
        { finish() }
        index(line, ENVIRON["key"] ": ") == 1 {
            value = substr(line, length(ENVIRON["key"]) + 3)
            key_indent = indent
        }
        END { finish() }' <"$2"
}

# config_runs_game KEY FILE: whether the key names a program in the game's folder.
config_runs_game() {
    [ -f "$2" ] && [ -r "$2" ] &&
        is_among "$folder" "$(yaml_paths "$1" "$2" | LC_ALL=C sed -n 's|^\(/.*\)/[^/]*$|\1|p')"
}

lutris_prefixes() (
    for base in "${XDG_CONFIG_HOME:-$HOME/.config}" "${XDG_DATA_HOME:-$HOME/.local/share}" \
        "$HOME/.var/app/net.lutris.Lutris/config" "$HOME/.var/app/net.lutris.Lutris/data"; do
        for file in "$base"/lutris/games/*.yml; do
            config_runs_game exe "$file" || continue
            path=$(yaml_paths prefix "$file" | head -n 1)
            ! is_prefix "$path" || real_path "$path"
        done
    done | LC_ALL=C sort -u
)

bottles_prefixes() (
    for base in "${XDG_DATA_HOME:-$HOME/.local/share}" "$HOME/.var/app/com.usebottles.bottles/data"; do
        for file in "$base"/bottles/bottles/*/bottle.yml; do
            ! config_runs_game path "$file" || ! is_prefix "${file%/*}" || real_path "${file%/*}"
        done
    done | LC_ALL=C sort -u
)

# Prints the prefixes in or near the game's folder whose names do not tie them to another game.
neighbouring_prefixes() (
    ancestors "$folder" | head -n 3 | while IFS= read -r above; do
        ! same_file "$above" "$HOME" || break
        for path in "$above"/*[pP]refix "$above/pfx" "$above/wine" "$above/.wine"; do
            ! is_prefix "$path" || say "$path"
        done
    done
)

# Sets `prefix`, to nothing for a Steam game: Proton takes its overrides from the launch options.
# Sets `doubt` to a warning, if it may be the wrong one.
choose_prefix() {
    prefix=${WINEPREFIX-}
    [ -n "$prefix" ] || ! is_in_steam_library || return 0
    holder=$(holding_prefix) launched_in=$(lutris_prefixes)
    [ -n "$holder$launched_in" ] || launched_in=$(bottles_prefixes)
    prefix=${prefix:-${holder:-${launched_in%%"$newline"*}}}

    if [ -z "$prefix" ]; then
        prefix=$({ say "$recorded" && neighbouring_prefixes; } | while IFS= read -r path; do
            ! is_prefix "$path" || say "$path"
        done | head -n 1)
        prefix=${prefix:-$HOME/.wine}
        doubt="the game lies in no Wine prefix, so $prefix is a guess."
    elif [ -n "$launched_in" ] && ! is_among "$prefix" "$launched_in"; then
        doubt="Lutris or Bottles runs the game in ${launched_in%%"$newline"*}, not in $prefix."
    elif [ -z "$launched_in" ] && [ -n "$holder" ] && ! same_file "$prefix" "$holder"; then
        doubt="WINEPREFIX is $prefix, but the game lies in the prefix $holder."
    elif [ -z "${WINEPREFIX-}$holder" ] && [ "$prefix" != "$launched_in" ]; then
        doubt="Lutris or Bottles runs the game in several prefixes, so $prefix is a guess."
    fi
    is_prefix "$prefix" || fail "$prefix is not a Wine prefix; set WINEPREFIX to the game's"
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
        { read -r title <"$process/comm"; } 2>/dev/null || continue
        case $title in wineserver*) ;; *) continue ;; esac
        for descriptor in "$process"/fd/*; do
            ! same_file "$descriptor" "$prefix" || return 0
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
    editor='file' registry=$(real_path "$prefix/user.reg")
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
        # One UTF-16 unit, in one of the forms that Wine reads.
        function escape(unit) {
            if (unit < 32 || unit > 126)
                return sprintf("\\x%04x", unit)
            return (unit >= 91 && unit <= 93 ? "\\" : "") sprintf("%c", unit)
        }
        # The name in a section heading, with each \x written as above.
        function section(line,    name, size) {
            sub(/\][^]]*$/, "", line)
            for (line = substr(line, 2); line != ""; line = substr(line, size + 1)) {
                if (match(line, /^\\x[0-9a-fA-F]+/)) {
                    size = RLENGTH < 6 ? RLENGTH : 6
                    name = name escape(number(substr(line, 3, size - 2)))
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
                key = key escape(number(substr(ENVIRON["key"], i, 4)))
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

# ---- Records, beside the game ----

line_of() {
    LC_ALL=C sed -n "$1p" <"$2"
}

is_old_record() {
    [ -f "$1" ] && [ "$(line_of 1 "$1" | tr -d '\000')" != 'format 3' ]
}

is_well_formed() {
    ! is_old_record "$1" || LC_ALL=C awk '
        NR == 1 && /^[^\/]/ || NR == 3 && /^[^=]/ { bad = 1 }
        END { exit bad || NR < 3 || NR > 4 }' <"$1"
}

# File managers and editors leave files of their own among the records.
is_record() {
    [ -f "$1" ] && is_well_formed "$1" &&
        case $1 in *.[eE][xX][eE]) ;; *) [ -f "${1%/d3d8sw-undo/*}/${1##*/}" ] ;; esac
}

# records_below FOLDER [OPTION...]: the options are find's.
records_below() (
    top=$1
    shift
    find "$top/" "$@" -path '*/d3d8sw-undo/programs/*' 2>/dev/null | while IFS= read -r file; do
        ! is_record "$file" || say "$file"
    done
)

# Prints the names of the programs that are set up, one a line.
installed_programs() {
    for file in "$state"/programs/* "$state"/programs/.*; do
        ! is_record "$file" || say "${file##*/}"
    done
}

# Prints a folder's record for a program of our name, in any letter case.
record_in() (
    for file in "$1"/d3d8sw-undo/programs/* "$1"/d3d8sw-undo/programs/.*; do
        [ ! -f "$file" ] || [ "$(lower_case "${file##*/}")" != "$name" ] || { say "$file" && break; }
    done
)

# prefix_of_old_record FOLDER PREFIX: an old record has only the prefix's absolute path. If the two
# have since been copied or moved together, prints the new prefix, and otherwise that one.
prefix_of_old_record() (
    here=$(real_path "$1")
    {
        ancestors "$2" | while IFS= read -r old_top; do
            ancestors "$here" | while IFS= read -r new_top; do
                moved=$new_top${2#"$old_top"}
                is_prefix "$moved" || continue
                if ! is_prefix "$2" || [ -n "$(record_in "$old_top${here#"$new_top"}")" ]; then
                    say "$moved"
                fi
            done
        done
        say "$2"
    } | sed -n 1p
)

# Prints where each prefix of a record is now, or else where it was.
recorded_prefixes() (
    here=${1%/d3d8sw-undo/*}
    if is_old_record "$1"; then
        path=$(line_of 1 "$1")
        [ -z "$path" ] || prefix_of_old_record "$here" "$path"
    elif [ -f "$1" ]; then
        tail -n +3 <"$1" | while IFS= read -r relative && IFS= read -r path; do
            if [ -d "$(ledger_of "$here/$relative")" ]; then
                real_path "$here/$relative"
            else
                say "$path"
            fi
        done
    fi
)

# write_record PREFIXES
write_record() {
    {
        printf '%s\n' 'format 3' "$(real_path "$folder")"
        say "$1" | while IFS= read -r path; do
            ! is_prefix "$path" || both_paths "$folder" "$path"
        done
    } >"$state/draft"
    say $format >"$state/format"
    mv "$state/draft" "$record"
}

# ---- The ledger, in the prefix ----

ledger_of() {
    say "$1/d3d8sw-overrides/$name"
}

# ledger_entries PREFIX ours|others|other-folders: prints the two lines of each such game, or for
# the last just where it is now.
ledger_entries() (
    [ -f "$(ledger_of "$1")/games" ] || exit 0
    while IFS= read -r relative && IFS= read -r absolute; do
        whose=others path=$absolute
        [ -z "$(record_in "$1/$relative")" ] || path=$(real_path "$1/$relative")
        # With no record there, the game has moved. Its record still names the old folder.
        if same_file "$path" "$folder" ||
            { [ -z "$(record_in "$path")" ] && [ "$absolute" = "$installed_in" ]; }; then
            whose=ours
        fi
        case $2/$whose in
        ours/ours | others/others) printf '%s\n' "$relative" "$absolute" ;;
        other-folders/others) say "$path" ;;
        esac
    done <"$(ledger_of "$1")/games"
)

is_in_ledger() {
    is_prefix "$1" && [ -n "$(ledger_entries "$1" ours)" ]
}

# set_our_entry PREFIX yes|no
set_our_entry() {
    ledger=$(ledger_of "$1")
    mkdir -p "$ledger"
    { ledger_entries "$1" others && { [ "$2" = no ] || both_paths "$1" "$folder"; }; } >"$ledger/draft"
    mv "$ledger/draft" "$ledger/games"
}

# import_earlier PREFIX DLL OVERRIDE. Of two programs with one name, the second that an old release
# installed took our own override for the earlier one. So any other value is the true one.
import_earlier() (
    file=$(ledger_of "$1")/$2
    if [ ! -f "$file" ] || [ "$(cat "$file")" = $our_override ]; then
        say "$3" >"$file"
    fi
)

# import_record PREFIX RECORD: gives the ledger an old record's earlier overrides.
import_record() {
    mkdir -p "$(ledger_of "$1")"
    is_old_record "$2" || return 0
    import_earlier "$1" d3d8 "$(line_of 3 "$2")"
    case $(line_of 4 "$2") in +*) import_earlier "$1" d3d9 "$(line_of 4 "$2" | cut -c 2-)" ;; esac
}

# Programs of our name that an old release installed, and copies of an installed game, use the
# override without being in the ledger. Adds those that lie in the prefix or beside the game.
import_other_games() {
    {
        records_below "$prefix/drive_c"
        for path in "${folder%/*}"/*/d3d8sw-undo; do record_in "${path%/*}"; done
    } | while IFS= read -r file; do
        path=${file%/d3d8sw-undo/*}
        if [ "$(lower_case "${file##*/}")" = "$name" ] && ! same_file "$path" "$folder" &&
            is_among "$prefix" "$(recorded_prefixes "$file")" &&
            ! is_among "$path" "$(ledger_entries "$prefix" other-folders)"; then
            import_record "$prefix" "$file"
            both_paths "$prefix" "$path" >>"$(ledger_of "$prefix")/games"
        fi
    done
}

# An old record knows nothing of a copy of its prefix, so the override there has to show it.
is_copy_of_old_prefix() {
    is_old_record "$record" && [ -n "$recorded" ] && is_prefix "$1" &&
        ! is_among "$(holding_prefix)" "$recorded" || return 1
    prefix=$1
    open_registry
    [ "$(get_override d3d8)" = $our_override ]
}

set_override() {
    [ -f "$ledger/$1" ] || { earlier=$(get_override "$1") && say "$earlier" >"$ledger/$1"; }
    put_override "$1" $our_override
}

# One that the user has changed since is theirs, and stays.
restore_override() {
    [ -f "$ledger/$1" ] || return 0
    [ "$(get_override "$1")" != $our_override ] || put_override "$1" "$(cat "$ledger/$1")"
    rm "$ledger/$1"
}

# A game that cannot be found may be on a disk that is not mounted, so it counts.
others_need_d3d9() {
    ledger_entries "$prefix" other-folders | while IFS= read -r path; do
        if [ ! -d "$path" ] || has_d3d9 "$path"; then say "$path"; fi
    done | grep -aq .
}

# ---- Installing ----

# Moves an old record's data to its prefix, and prints the record's prefixes that are still in use.
upgrade_record() {
    ! is_copy_of_old_prefix "$prefix" || import_record "$prefix" "$record"
    say "$recorded" | while IFS= read -r path; do
        if is_old_record "$record" && is_prefix "$path"; then
            import_record "$path" "$record"
        elif ! is_in_ledger "$path"; then
            continue
        fi
        set_our_entry "$path" yes
        same_file "$path" "$prefix" || say "$path"
    done
}

set_overrides() {
    import_other_games
    set_our_entry "$prefix" yes
    set_override d3d8
    say "Wine now uses it for $program, in $prefix"
    if has_d3d9 "$folder"; then
        set_override d3d9
        say "It draws through the d3d9.dll beside the game"
    else
        others_need_d3d9 || restore_override d3d9
    fi
}

explain_overrides() {
    dlls=d3d8
    ! has_d3d9 "$folder" || dlls=d3d8,d3d9
    if is_in_steam_library; then
        say "In the game's Properties in Steam, set the launch options to:"
        say "    WINEDLLOVERRIDES=\"$dlls=n,b\" %command%"
    elif [ -z "$prefix" ]; then
        say "Start the game with WINEDLLOVERRIDES=\"$dlls=n,b\""
    fi
}

install() {
    bits=$(bits_of "$game")
    dll=win$bits/d3d8.dll prefix='' doubt=''
    [ -f "$release/$dll" ] || fail "$release/$dll is missing; run this from the unpacked release"
    require_same_bits
    find_foreign_dll
    [ "$override" = no ] || choose_prefix
    [ -z "$prefix" ] || open_registry
    [ -z "$prefix" ] || [ -w "$prefix" ] || fail "you may not write to $prefix"

    mkdir -p "$state/original" "$state/programs"
    cp "$release/$dll" "$state/new"
    other_prefixes=$(upgrade_record)
    write_record "$prefix$newline$other_prefixes"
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
    keep_mods_loading
    warn_of_a_launcher
    [ -z "$doubt" ] || warn "$doubt If that is the wrong one, run this again with" \
        "WINEPREFIX=/path/to/the/right/one"
}

# ---- Undoing ----

leave_prefix() {
    prefix=$1
    open_registry
    import_other_games
    import_record "$prefix" "$record"
    others=$(ledger_entries "$prefix" other-folders) ledger=$(ledger_of "$prefix")
    others_need_d3d9 || restore_override d3d9
    if [ -n "$others" ]; then
        set_our_entry "$prefix" no
        say "The override in $prefix stays, for the $program in:$newline$others"
        return
    fi
    restore_override d3d8
    rm -f "$ledger/games"
    rmdir "$ledger" "${ledger%/*}" 2>/dev/null || true
    say "Removed our override for $program from $prefix"
}

# Prints where a prefix that is gone has moved to, if there is just one likely place.
find_moved_prefix() (
    found=$({
        printf '%s\n' "${1%/*}"/* "${1%/*}"/.[!.]* "$HOME/.wine"
        neighbouring_prefixes && lutris_prefixes && bottles_prefixes
    } | while IFS= read -r path; do
        ! is_in_ledger "$path" || is_among "$path" "$recorded" || real_path "$path"
    done | LC_ALL=C sort -u)
    case $found in *"$newline"*) ;; *) say "$found" ;; esac
)

warn_of_a_lost_prefix() {
    advice="run this again with WINEPREFIX=/where/it/is"
    ! is_old_record "$record" || advice="remove it in winecfg, under Applications and Libraries"
    warn "the prefix $1 is gone. If it has moved, its override for $program stays: $advice"
}

# Sets `only` to the prefix that the user means, if they mean just one: $WINEPREFIX, or a copied or
# moved prefix that holds the game.
choose_prefix_to_leave() {
    only=${WINEPREFIX:-$(holding_prefix)}
    if is_among "$only" "$recorded"; then
        [ -n "${WINEPREFIX-}" ] || only=''
    elif ! is_in_ledger "$only" && ! is_copy_of_old_prefix "${WINEPREFIX-}"; then
        only=''
    fi
}

# Sets `remaining` to the prefixes that still use the DLL.
leave_prefixes() {
    remaining=''
    if [ -n "$only" ] && { is_old_record "$record" || is_in_ledger "$only"; }; then
        leave_prefix "$only"
    fi
    while IFS= read -r next; do
        if [ -z "$next" ] || same_file "$next" "$only"; then
            continue
        elif ! is_prefix "$next"; then
            [ -z "$only" ] || is_among "$only" "$recorded" || continue
            moved=$(find_moved_prefix "$next")
            [ -n "$moved" ] || { warn_of_a_lost_prefix "$next" && continue; }
            next=$moved
        fi
        is_old_record "$record" || is_in_ledger "$next" || continue
        if [ -n "$only" ]; then remaining=$remaining$newline$next; else leave_prefix "$next"; fi
    done <<END
$recorded
END
}

remove_undo_folder() {
    rm -f "$state/format" "$state/checksum" "$state/settings" "$state/new" "$state/draft"
    rmdir "$state/original" "$state/programs" 2>/dev/null || true
    rmdir "$state" 2>/dev/null || say "$state stays, since it holds files that are not d3d8sw's"
}

undo() {
    choose_prefix_to_leave
    [ -f "$record" ] || [ -n "$only" ] || fail "d3d8sw was not installed for $game"
    [ ! -f "$record" ] || find_foreign_dll
    leave_prefixes
    [ -f "$record" ] || { say "Undone for $program" && return; }
    if [ -n "$remaining" ]; then
        is_old_record "$record" || ! is_among "$only" "$recorded" || write_record "$remaining"
        say "Undone in $only. The DLL stays, for $program in:$remaining"
        return
    fi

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
    remove_our_settings
    remove_undo_folder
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
unset CDPATH
[ ! -d "$game" ] || offer_programs "$(cd "$game" && pwd)"
[ -f "$game" ] || [ $command = undo ] || fail "$game: no such file"
[ -d "$(dirname "$game")" ] || fail "$game: no such folder"
# An old release installed beside the link, and that is still undone there.
if [ -L "$game" ] && [ -f "$game" ] &&
    { [ $command = install ] || [ ! -f "$(dirname "$game")/d3d8sw-undo/programs/${game##*/}" ]; }; then
    game=$(real_path "$game")
    say "Following the link to $game"
fi

release=$(dirname "$(real_path "$0")")
folder=$(cd "$(dirname "$game")" && pwd) program=${game##*/}
require_one_line "$folder/$program"
require_one_line "$(real_path "$folder")"
name=$(lower_case "$program")
state=$folder/d3d8sw-undo record=$folder/d3d8sw-undo/programs/$program
[ -w "$folder" ] || fail "you may not write to $folder"
[ ! -f "$state/format" ] || grep -qx "[1-$format]" "$state/format" ||
    fail "$state is from a later release; use that one's install.sh"
is_well_formed "$record" || fail "$record is damaged"
recorded=$(recorded_prefixes "$record") installed_in=''
[ ! -f "$record" ] || is_old_record "$record" || installed_in=$(line_of 2 "$record")

scratch=$(mktemp) draft=''
trap 'rm -f "$scratch" ${draft:+"$draft"}' EXIT
trap 'exit 1' HUP INT TERM
case $command in
install) install ;;
undo) undo ;;
esac
