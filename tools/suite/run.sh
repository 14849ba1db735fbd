# shellcheck shell=bash
# Runs each selected program under d3d8run, and keeps what the reports need, by program number.
# shellcheck disable=SC2034,SC2154 # the other parts set and use the variables

statuses=() # as d3d8run's
messages=() # one line on the outcome
details=()  # d3d8run's lines: "frame 50: same" and so on, and its warnings
seconds=()

# find_dll NAME PATH PRESET
find_dll() {
    local file
    for file in "$2" "$2"/{"$3","x${3#win}",.}/"$1"; do
        [[ -f $file && $(preset_of "$file") == "$3" ]] && realpath -- "$file" && return
    done
    refuse "there is no ${3#win}-bit $1 at $2"
}

check_dlls() {
    local number preset
    declare -gA dlls=()
    for number in "${selected[@]}"; do
        preset=${presets[number]}
        [[ -f $binaries/$preset/d3d8run.exe ]] || refuse "$binaries/$preset/d3d8run.exe is missing"
        [[ $d3d8 == builtin ]] || dlls[d3d8,$preset]=$(find_dll d3d8.dll "${d3d8:-$binaries}" "$preset")
        [[ $d3d9 == builtin ]] || dlls[d3d9,$preset]=$(find_dll d3d9.dll "$d3d9" "$preset")
    done
}

# in_copy NUMBER KEY: where a path of the program's folder is in its copy.
in_copy() {
    printf %s "$stage/program${values[$1,$2]#"${values[$1,folder]}"}"
}

# Fills C:\suite, so that the program has the same path on every machine, and d3d8run needs no path
# that Windows could not spell. The copy keeps saved games and settings from reaching the next run.
stage_program() {
    local name=${names[$1]} preset=${presets[$1]} beside dll
    rm -rf "$stage" && mkdir -p "$stage" "$out/$name" &&
        cp -RL --reflink=auto --preserve=timestamps "${values[$1,folder]}" "$stage/program" &&
        chmod -R u+w "$stage/program" &&
        ln -s "$binaries/$preset" "$stage/tools" &&
        ln -s "$out/$name" "$stage/out" &&
        ln -s "$golden/$name" "$stage/golden" || return
    [[ -z ${values[$1,input]} ]] || cp "${values[$1,input]}" "$stage/input" || return

    beside=$(dirname "$(in_copy "$1" program)")
    for dll in d3d8 d3d9; do
        find "$beside" -maxdepth 1 -iname $dll.dll -delete
        [[ -z ${dlls[$dll,$preset]-} ]] || cp "${dlls[$dll,$preset]}" "$beside/$dll.dll" || return
    done
}

# Replaces the shell with d3d8run.
start_d3d8run() {
    local key dll setting program options=(--out 'C:\suite\out' --program-output 'C:\suite\out\output.txt')
    for key in frames fps timeout tolerance; do
        [[ -z ${values[$1,$key]} ]] || options+=("--$key" "${values[$1,$key]}")
    done
    [[ -z ${values[$1,input]} ]] || options+=(--input 'C:\suite\input')
    [[ -n $update || ! -d $stage/golden ]] || options+=(--golden 'C:\suite\golden')

    for dll in d3d8 d3d9; do
        [[ -n ${dlls[$dll,${presets[$1]}]-} ]] && WINEDLLOVERRIDES+=";$dll=n" || WINEDLLOVERRIDES+=";$dll=b"
    done
    export D3D8SW_LOG=${D3D8SW_LOG:-errors}
    while IFS= read -r setting; do
        [[ -z $setting ]] || export "${setting?}"
    done <<<"${values[$1,settings]}"

    split_arguments "${values[$1,arguments]}"
    program=$(in_copy "$1" program)
    cd "$(in_copy "$1" start_in)" || exit 2
    exec "$WINE" 'C:\suite\tools\d3d8run.exe' "${options[@]}" -- "C:/suite${program#"$stage"}" "${arguments[@]}"
}

frame_file() {
    printf 'frame-%05d%s.png' "$1" "${2-}"
}

update_golden() {
    local frame name=${names[$1]}
    mkdir -p "$golden/$name" || return
    for frame in ${values[$1,frames]//,/ }; do
        cp "$out/$name/$(frame_file "$frame")" "$golden/$name/" || return
    done
}

# judge NUMBER STATUS: reads d3d8run's log.
judge() {
    local name=${names[$1]} status=$2 text message
    text=$(sed -n '/^frame [0-9]*: /p; s/^d3d8run: //p' "$session/run.log")
    text=${text//'C:\suite\input'/${values[$1,input]}}
    text=${text//'C:\suite\golden'/$golden/$name}
    text=${text//'C:\suite\out'/$out/$name}
    message=${text##*$'\n'}

    if [[ $status == 0 && -n $update ]]; then
        message=updated
        update_golden "$1" || status=2 message="cannot write to $golden/$name"
    elif [[ $status == 0 && ! -d $golden/$name ]]; then
        status=1 message="no golden pictures in $golden/$name; --update saves them"
    elif [[ $status == 0 ]]; then
        message=same
    elif [[ $status == 1 && $message == different:* ]]; then
        message=${message%%;*}
    elif [[ $status != [23] || -z $message ]]; then
        message="d3d8run itself ended with status $status: $(tail -n 3 "$session/run.log")" status=3
    fi
    statuses[$1]=$status messages[$1]=$message details[$1]=$(grep -E '^(frame|warning) ' <<<"$text" || true)
}

run_program() {
    local status=0 start=$SECONDS
    with_wine_log restart_wine
    rm -f "$out/${names[$1]}/output.txt"
    if stage_program "$1" 2>"$session/run.log"; then
        interruptibly start_d3d8run "$1" &>"$session/run.log" || status=$?
        judge "$1" "$status"
    else
        statuses[$1]=2 messages[$1]="cannot copy it: $(head -n 1 "$session/run.log")" details[$1]=''
    fi
    seconds[$1]=$((SECONDS - start))
}

run_programs() {
    local number count=0 stage=$WINEPREFIX/drive_c/suite
    for number in "${selected[@]}"; do
        printf '[%d/%d] %s ... ' $((++count)) ${#selected[@]} "${names[number]}"
        run_program "$number"
        printf '%s (%d s)\n' "${messages[number]}" "${seconds[number]}"
        sed -nE 's/^(warning |frame [0-9]+: different)/    &/p' <<<"${details[number]}"
    done
}

# count_status PATTERN
count_status() {
    printf '%s\n' "${statuses[@]}" | grep -cx "$1" || true
}

summary() {
    local passed=same
    [[ -z $update ]] || passed=updated
    echo "$(count_status 0) $passed, $(count_status 1) different, $(count_status '[23]') failed"
}

worst_status() {
    local status
    for status in 2 3 1 0; do
        [[ $(count_status $status) == 0 ]] || break
    done
    echo "$status"
}
