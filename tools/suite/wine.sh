# shellcheck shell=bash
# The suite's own X screen and Wine prefix. They live in $session, a folder of the user's cache.

session='' x_server='' running=''

# What a program may change in the prefix, and the next must not see.
prefix_state=(system.reg user.reg userdef.reg drive_c/users drive_c/ProgramData)

find_wine() {
    local tool
    if [[ -z ${WINE-} ]]; then
        WINE=wine
        # Debian's `wine` starts the 32-bit loader, which some kernels cannot run.
        wine --version &>/dev/null || [[ ! -x /usr/lib/wine/wine64 ]] || WINE=/usr/lib/wine/wine64
    fi
    for tool in "$WINE" Xvfb xauth flock mcookie; do
        command -v -- "$tool" >/dev/null ||
            refuse "$tool is not installed; on Debian: apt install wine wine32:i386 xvfb xauth"
    done
    WINE=$(realpath -s -- "$(command -v -- "$WINE")")
    wine_server=${WINE%/*}/wineserver
    [[ -x $wine_server ]] || wine_server=wineserver
    wine_version=$("$WINE" --version 2>/dev/null) || refuse "$WINE does not start"
}

# Each Wine has its own prefix, and so has each of several suites that run at once.
claim_session() {
    local cache=${XDG_CACHE_HOME:-$HOME/.cache}/d3d8suite number=0 wine_id
    wine_id=$(cksum <<<"$WINE $wine_version")
    until [[ -n $session ]] && flock -n 9; do
        session=$cache/${wine_id%% *}-$((number++))
        mkdir -p "$session/home" || refuse "cannot create $session; XDG_CACHE_HOME can move it"
        exec 9>"$session/lock"
    done
}

isolate_environment() {
    # Debian 13's Wine aborts if TMPDIR is set.
    unset TMPDIR WAYLAND_DISPLAY WINEARCH WINELOADER WINESERVER
    unset XDG_{CACHE,CONFIG,DATA}_HOME
    # With its own home, the prefix has no links to the user's documents.
    export HOME=$session/home WINEPREFIX=$session/prefix XAUTHORITY=$session/xauthority TZ=UTC
    export WINEDEBUG=${WINEDEBUG-fixme-all,err-vulkan} DXVK_STATE_CACHE=0
    export WINEDLLOVERRIDES='mscoree,mshtml,winepulse.drv=;winedbg.exe,winemenubuilder.exe=d'
    # A silent sound card: some programs give up without one.
    export ALSA_CONFIG_PATH=$session/alsa.conf
    echo 'pcm.!default { type null }' >"$ALSA_CONFIG_PATH"
}

start_x_server() {
    local secret announced=$session/display
    secret=$(mcookie)
    rm -f "$announced" && mkfifo "$announced"
    : >"$XAUTHORITY"
    # Xvfb takes any cookie in the file, whatever its display. Clients need the true number.
    xauth -q source - <<<"add :0 . $secret"
    Xvfb -screen 0 1920x1200x24 -noreset -nolisten tcp -auth "$XAUTHORITY" -displayfd 3 \
        3>"$announced" &>"$session/xvfb.log" 9>&- &
    x_server=$!
    DISPLAY=:$(head -n 1 "$announced")
    [[ $DISPLAY != : ]] || refuse "Xvfb did not start: $(tail -n 5 "$session/xvfb.log")"
    export DISPLAY
    xauth -q source - <<<"add $DISPLAY . $secret"
}

stop_wine() {
    "$wine_server" -k 2>/dev/null || true
    "$wine_server" -w 2>/dev/null || true
}

# Runs a command so that a signal to this script is handled at once.
interruptibly() {
    local status=0
    "$@" </dev/null 9>&- &
    running=$!
    wait "$running" || status=$?
    running=''
    return "$status"
}

# The virtual desktop gives Xvfb display modes to switch between.
create_prefix() {
    local key='HKCU\Software\Wine\Explorer'
    rm -rf "$WINEPREFIX" "$session/clean.tar"
    interruptibly "$WINE" wineboot --init &&
        interruptibly "$WINE" reg add "$key" /v Desktop /d Default /f &&
        interruptibly "$WINE" reg add "$key\\Desktops" /v Default /d 1024x768 /f || return
    stop_wine
    tar -C "$WINEPREFIX" -cf "$session/clean.new" "${prefix_state[@]}" &&
        mv "$session"/clean.{new,tar}
}

# Starts Wine on a clean prefix. On a busy machine its desktop may miss Wine's own time limit, so
# this tries until a window can be made, while an idle cmd keeps the desktop open.
restart_wine() {
    local attempt
    stop_wine
    rm -rf "${prefix_state[@]/#/$WINEPREFIX/}"
    tar -C "$WINEPREFIX" -xf "$session/clean.tar" && "$wine_server" -p 9>&- || return
    [[ -p $session/no-input ]] || mkfifo "$session/no-input"
    "$WINE" cmd <>"$session/no-input" 9>&- &
    disown
    for attempt in {1..10}; do
        WINEDEBUG=-all,err+winediag interruptibly "$WINE" rundll32 2>"$session/desktop.log"
        grep -q nodrv "$session/desktop.log" || return 0
    done
    echo "No window could be made in $attempt attempts"
    return 1
}

# with_wine_log COMMAND: Wine's services inherit the output, and would keep a pipe open.
with_wine_log() {
    "$@" &>"$session/wine.log" || refuse "Wine did not start: $(tail -n 5 "$session/wine.log")"
}

end_session() {
    trap '' HUP INT TERM
    [[ -z $running ]] || kill "$running" 2>/dev/null || true
    stop_wine
    [[ -z $x_server ]] || { kill "$x_server" && wait "$x_server"; } 2>/dev/null || true
    rm -rf "$WINEPREFIX/drive_c/suite"
}

start_session() {
    find_wine
    claim_session
    isolate_environment
    trap end_session EXIT
    trap 'exit 130' HUP INT TERM
    start_x_server
    [[ ! -f $session/clean.tar ]] || return 0
    echo "Creating a Wine prefix in $session, once"
    stop_wine
    with_wine_log create_prefix
}
