# shellcheck shell=bash
# Reads a suite file, and refuses a bad one with its line and the cause. Programs are numbered in
# the file's order. ${values[NUMBER,KEY]} is a checked value, and paths there are absolute.
# shellcheck disable=SC2034 # the other parts use the variables

names=() presets=() suite_folder=''
declare -A number_of=() values=() lines=()

suite_keys='program folder start_in arguments frames input settings fps timeout tolerance'
max_suite_bytes=262144

# refuse_line LINE CAUSE
refuse_line() {
    refuse "$suite_file:$1: $2"
}

# Prints a file as UTF-8 with LF, however it was saved.
decode_text() {
    local encoding=UTF-8
    case $(od -An -N4 -tx1 <"$1" | tr -d ' ') in
    fffe0000 | ??000000) encoding=UTF-32LE ;;
    0000*) encoding=UTF-32BE ;;
    fffe* | ??00*) encoding=UTF-16LE ;;
    feff* | 00*) encoding=UTF-16BE ;;
    *) iconv -f UTF-8 -t UTF-8 <"$1" &>/dev/null || encoding=CP1252 ;;
    esac
    iconv -f "$encoding" -t UTF-8 <"$1" 2>/dev/null |
        LC_ALL=C sed -E 's/\xef\xbb\xbf//g; s/\xc2\xa0/ /g; s/\r*$//; s/\x1a$//; s/\r/\n/g; s/\x00/\x01/g'
}

# trim VARIABLE
trim() {
    [[ ${!1} =~ ^[[:space:]]*(.*[^[:space:]])? ]]
    printf -v "$1" %s "${BASH_REMATCH[1]}"
}

# Prints win32 or win64 for a Windows program or DLL, and nothing for another file.
preset_of() {
    local offset
    [[ $(od -An -N2 -tx1 <"$1") == ' 4d 5a' ]] || return 0
    offset=$(od -An -j60 -N4 -tu4 <"$1" 2>/dev/null) || return 0
    case $(od -An -j"$((offset))" -N6 -tx1 <"$1" 2>/dev/null) in
    ' 50 45 00 00 4c 01') echo win32 ;;
    ' 50 45 00 00 64 86') echo win64 ;;
    esac
}

# split_arguments TEXT: into the array `arguments`. Double quotes group words, as on Windows.
split_arguments() {
    local rest=$1 word='^[[:space:]]*(([^"[:space:]]|"[^"]*")+)(.*)$'
    arguments=()
    while [[ $rest =~ $word ]]; do
        arguments+=("${BASH_REMATCH[1]//\"/}")
        rest=${BASH_REMATCH[3]}
    done
    [[ $rest != *\"* ]]
}

# in_range NUMBER LEAST MOST
in_range() {
    [[ $1 =~ ^([0-9]+\.?[0-9]*|\.[0-9]+)$ ]] && awk "BEGIN { exit !($1 >= $2 && $1 <= $3) }"
}

# check_value LINE KEY: checks the variable `value`, and puts it in its plain form.
check_value() {
    local frame='0*[1-9][0-9]{0,7}' setting
    case $2 in
    program | folder | start_in | input)
        value=${value//\\//}
        [[ $value != \~/* ]] || value=$HOME/${value:2}
        ;;
    arguments) split_arguments "$value" || refuse_line "$1" 'a quote is not closed' ;;
    frames)
        [[ $value =~ ^$frame([[:space:],]+$frame)*$ ]] ||
            refuse_line "$1" "frames takes whole numbers from 1 to 99999999, such as 1,50,100, not '$value'"
        value=$(tr -s ', \t' '\n' <<<"$value" | sed 's/^0*//' | sort -nu | paste -sd ,)
        ;;
    fps) in_range "$value" 0.001 10000 ||
        refuse_line "$1" "fps takes a number from 0.001 to 10000, not '$value'" ;;
    timeout) in_range "$value" 0.1 604800 ||
        refuse_line "$1" "timeout takes seconds from 0.1 to 604800, not '$value'" ;;
    tolerance)
        value=${value//[[:space:]]/}
        [[ $value == *,* ]] || value+=,0
        { [[ ${value%%,*} != *.* ]] && in_range "${value%%,*}" 0 255 && in_range "${value#*,}" 0 100; } ||
            refuse_line "$1" "tolerance takes levels from 0 to 255 and a percentage, such as 2,0.1"
        ;;
    settings)
        [[ $value =~ ^([A-Za-z0-9_]+)[[:space:]]*=[[:space:]]*(.*)$ ]] ||
            refuse_line "$1" "settings takes one key=value of d3d8sw.ini, not '$value'"
        setting=${BASH_REMATCH[1]} value=D3D8SW_${BASH_REMATCH[1]^^}=${BASH_REMATCH[2]}
        grep -qiE "^#?$setting *=" "$example_settings" ||
            refuse_line "$1" "d3d8sw.ini has no key '$setting'"
        ;;
    esac
}

# add_value LINE SECTION KEY VALUE. The section before the first program is "defaults".
add_value() {
    local key=${3,,} value=$4
    trim key
    trim value
    [[ $key == arguments || $value != \"*\" ]] || value=${value:1:-1}
    [[ $key =~ ^(${suite_keys// /|})$ ]] ||
        refuse_line "$1" "there is no key '$key'; the keys are ${suite_keys// /, }"
    [[ -n $value || $key == @(arguments|input) ]] || refuse_line "$1" "$key needs a value"
    check_value "$1" "$key"
    if [[ $key == settings ]]; then
        values[$2,settings]+=$value$'\n'
    else
        [[ -z ${lines[$2,$key]-} ]] ||
            refuse_line "$1" "$key was already given, on line ${lines[$2,$key]}"
        values[$2,$key]=$value lines[$2,$key]=$1
    fi
}

# add_section LINE NAME
add_section() {
    local name=$2 number=${#names[@]}
    trim name
    [[ -n $name && $name != .* && $name != */* && ${#name} -le 60 ]] ||
        refuse_line "$1" "a name is also a folder's: 1 to 60 characters, with no '/' and no '.' first"
    [[ -z ${number_of[${name,,}]-} ]] ||
        refuse_line "$1" "[$name] is already on line ${lines[${number_of[${name,,}]},name]}"
    names+=("$name")
    number_of[${name,,}]=$number lines[$number,name]=$1
}

# resolve NUMBER KEY BASE -f|-d: makes a path absolute, and checks that it is there.
resolve() {
    local path=${values[$1,$2]} kind=file
    [[ $path == /* ]] || path=$3/$path
    [[ $4 == -f ]] || kind=folder
    test "$4" "$path" || refuse_line "${lines[$1,$2]}" "there is no $kind $path"
    values[$1,$2]=$(realpath -s -- "$path")
}

# finish_section NUMBER: fills in the defaults, and finds the files.
finish_section() {
    local key folder
    values[$1,settings]=${values[defaults,settings]-}${values[$1,settings]-}
    for key in ${suite_keys/settings/}; do
        [[ -n ${lines[$1,$key]-} ]] ||
            values[$1,$key]=${values[defaults,$key]-} lines[$1,$key]=${lines[defaults,$key]-}
    done
    for key in program frames; do
        [[ -n ${values[$1,$key]} ]] || refuse_line "${lines[$1,name]}" "[${names[$1]}] has no $key"
    done

    [[ -z ${values[$1,input]} ]] || resolve "$1" input "$suite_folder" -f
    [[ -z ${values[$1,folder]} ]] || resolve "$1" folder "$suite_folder" -d
    resolve "$1" program "${values[$1,folder]:-$suite_folder}" -f
    folder=${values[$1,folder]:=${values[$1,program]%/*}}
    : "${values[$1,start_in]:=${values[$1,program]%/*}}"
    resolve "$1" start_in "$folder" -d
    for key in program start_in; do
        [[ ${values[$1,$key]}/ == "$folder"/* ]] ||
            refuse_line "${lines[$1,$key]}" "$key must lie in the folder, $folder"
    done
    presets[$1]=$(preset_of "${values[$1,program]}")
    [[ -n ${presets[$1]} ]] ||
        refuse_line "${lines[$1,program]}" "${values[$1,program]} is no Windows program for x86"
}

# read_suite FILE EXAMPLE-SETTINGS
read_suite() {
    local text line count=0 section=defaults number
    local commented='^(([^"]|"[^"]*")*[[:space:]])[#;]([[:space:]].*)?$'
    suite_file=$1 example_settings=$2
    [[ -f $1 && -r $1 ]] || refuse "cannot read the suite file $1"
    [[ -f $2 ]] || refuse "$2 is missing"
    [[ $(wc -c <"$1") -le $max_suite_bytes ]] ||
        refuse "$1: a suite file may have $((max_suite_bytes / 1024)) KiB at most"
    text=$(decode_text "$1") || refuse "$1 is not a text file"
    suite_folder=$(realpath -- "$(dirname -- "$1")")

    while IFS= read -r line; do
        count=$((count + 1))
        [[ ${line//$'\t'/} != *[[:cntrl:]]* ]] || refuse_line $count 'this is not text'
        while [[ $line =~ $commented ]]; do line=${BASH_REMATCH[1]}; done
        trim line
        case $line in
        '' | '#'* | ';'*) ;;
        '['*']') section=${#names[@]} && add_section $count "${line:1:-1}" ;;
        '['*) refuse_line $count "a section's line must end with ']'" ;;
        *=*) add_value $count "$section" "${line%%=*}" "${line#*=}" ;;
        *) refuse_line $count "expected [name] or key = value, not '${line:0:60}'" ;;
        esac
    done <<<"$text"

    [[ ${#names[@]} -gt 0 ]] || refuse "$1 lists no program; each begins with a line like [name]"
    for number in "${!names[@]}"; do
        finish_section "$number"
    done
}
