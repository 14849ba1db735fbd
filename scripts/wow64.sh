# shellcheck shell=bash
# Wine's new WoW64 mode, from Debian's packages. Source it after common.sh.
#
# In that mode a 64-bit process runs the 32-bit program. Wine takes it when it finds the 32-bit DLLs
# beside its own, and no 32-bit loader. Debian installs them otherwise, so this makes a tree of links.

check_new_wow64() {
    local obstacle version
    obstacle=$(win32_obstacle)
    [[ -z $obstacle ]] || fail "there is no new WoW64 mode here: $obstacle"
    [[ -x /usr/lib/wine/wine64 ]] ||
        fail "WINE_WOW64=new is for Debian's Wine, and there is no /usr/lib/wine/wine64"
    version=$(/usr/lib/wine/wine64 --version)
    [[ $version =~ ^wine-(9|[1-9][0-9])\. ]] ||
        fail "the new WoW64 mode needs Wine 9 or later, and this is $version"
}

# make_new_wow64_loader FOLDER: makes the tree there anew, and prints the path of its loader.
make_new_wow64_loader() {
    local tree=$1 libraries=usr/lib/x86_64-linux-gnu/wine
    rm -rf "$tree" &&
        mkdir -p "$tree"/{usr/lib/wine,usr/share,"$libraries"} &&
        ln -s /usr/share/wine "$tree/usr/share/" &&
        ln -s /usr/lib/wine/wineserver* "$tree/usr/lib/wine/" &&
        ln -s "/$libraries/x86_64-windows" /usr/lib/i386-linux-gnu/wine/i386-windows \
            "$tree/$libraries/" &&
        cp -rs "/$libraries/x86_64-unix" "$tree/$libraries/" || return
    # These two find the rest from their own real paths, so they cannot be links.
    cp --remove-destination {,"$tree"}"/$libraries/x86_64-unix/ntdll.so" &&
        cp {,"$tree"}/usr/lib/wine/wine64 &&
        echo "$tree/usr/lib/wine/wine64"
}
