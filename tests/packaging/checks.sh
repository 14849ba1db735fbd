# shellcheck shell=bash
# What the release tests share. Source it.

# shellcheck source=scripts/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../../scripts/common.sh"

# Goes to a new folder outside the checkout, with spaces in its name, which is removed at the end.
enter_scratch_folder() {
    scratch=$(mktemp -d -t 'd3d8sw release test.XXXXXX')
    trap 'cd / && rm -rf "$scratch"' EXIT
    cd "$scratch" || exit
}

# prints TEXT COMMAND...: the command succeeds, and its output holds the text.
prints() {
    local output
    output=$("${@:2}" 2>&1) || fail "'${*:2}' failed: $output"
    [[ $output == *"$1"* ]] || fail "'${*:2}' did not print '$1', but: $output"
}

# refuses TEXT COMMAND...: the command fails, and its standard error holds the text.
refuses() {
    local output
    output=$("${@:2}" 2>&1 >/dev/null) && fail "'${*:2}' succeeded"
    [[ $output == *"$1"* ]] || fail "'${*:2}' did not say '$1', but: $output"
}
