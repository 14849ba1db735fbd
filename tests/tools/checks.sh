# shellcheck shell=bash
# What vstool's tests share. Source it with the command that starts vstool as the arguments.

# shellcheck source=tests/packaging/checks.sh
source "$(dirname "${BASH_SOURCE[0]}")/../packaging/checks.sh"

vstool_command=("$@")
if [[ $1 == *.exe ]]; then
    skip_unless_runnable "$1"
    [[ -n ${WITH_WINE_SCREEN-} ]] || exec "$root/scripts/with-wine" "$0" "$@"
    vstool_command=("$WINE" "$@")
fi
unset D3D8SW_EXECUTOR
enter_scratch_folder

vstool() {
    "${vstool_command[@]}" "$@"
}

# expect STATUS OUTPUT ERRORS ARGUMENT...: vstool exits so, and prints exactly these.
expect() {
    local status=0
    vstool "${@:4}" >.output 2>.errors || status=$?
    [[ $status == "$1" && $(<.output) == "$2" && $(<.errors) == "$3" ]] ||
        fail "vstool ${*:4}"$'\n'"wanted status $1 and:"$'\n'"$2$3"$'\n'"got $status and:"$'\n'"$(cat .output .errors)"
}

gives() {
    expect 0 "$1" '' "${@:2}"
}

fails() {
    expect 1 '' "$1" "${@:2}"
}
