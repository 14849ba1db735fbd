# shellcheck shell=bash
# What all of the project's scripts share. Source it.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)

fail() {
    echo "$0: $*" >&2
    exit 1
}

heading() {
    printf '\n== %s\n' "$*"
}

# Prints the comment at the top of the running script.
usage() {
    sed -n '2,/^[^#]/s/^# \?//p' "$0"
}

bad_usage() {
    usage >&2
    exit 2
}

# build PRESET [TARGET...], quietly unless it fails.
build() {
    local preset=$1 log=$root/build/$1.log
    shift
    mkdir -p "$root/build"
    echo "Building $preset"
    (
        cd "$root" || exit
        [[ -f build/$preset/build.ninja ]] || cmake --preset "$preset" || exit
        cmake --build --preset "$preset" --target "${@:-all}"
    ) >"$log" 2>&1 || {
        grep -v '^\[[0-9]*/[0-9]*\] ' "$log" >&2
        fail "the $preset build failed"
    }
}

kernel_starts_32_bit_code() {
    # There qemu-user would start it in the kernel's place, and Wine is not safe under qemu-user.
    grep -qsx enabled /proc/sys/fs/binfmt_misc/qemu-i386 && return 1
    local probe=$root/build/exit32
    if [[ ! -x $probe ]]; then
        mkdir -p "$root/build"
        # shellcheck disable=SC2016
        echo '.globl _start; _start: mov $1, %eax; xor %ebx, %ebx; int $0x80' |
            as --32 -o "$probe.$$.o" && ld -m elf_i386 -o "$probe" "$probe.$$.o"
        rm -f "$probe.$$.o"
    fi
    "$probe" 2>/dev/null
}

# Prints why 32-bit Windows programs cannot run here, or nothing if they can.
win32_obstacle() {
    if ! kernel_starts_32_bit_code; then
        echo "this kernel cannot start 32-bit code (tests/run --vm brings one that can)"
    elif [[ -d /usr/lib/wine && -x /usr/lib/wine/wine64 && ! -x /usr/lib/wine/wine ]]; then
        echo "wine32 is not installed"
    fi
}

# Exits with the status that CTest reports as skipped, if this Windows program cannot start here.
skip_unless_runnable() {
    local obstacle=''
    [[ $(objdump -f "$1") != *pei-i386* ]] || obstacle=$(win32_obstacle)
    [[ -n $obstacle ]] || return 0
    echo "Skipped: $obstacle"
    exit 77
}

# The presets whose Windows programs run here.
runnable_windows_presets() {
    [[ -n $(win32_obstacle) ]] || echo win32
    echo win64
}
