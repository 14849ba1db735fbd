# shellcheck shell=bash
# The results as JUnit XML, and as one HTML page that needs no other file.
# shellcheck disable=SC2154 # the other parts set the variables

max_output_bytes=16384

# Makes any bytes fit for the text or an attribute of XML and HTML. The way through UTF-16 drops
# what is not Unicode.
escape_stream() {
    { iconv -c -f UTF-8 -t UTF-16LE 2>/dev/null || true; } | iconv -f UTF-16LE -t UTF-8 |
        tr -d '\000-\010\013-\037' |
        LC_ALL=C sed 's/\xef\xbf[\xbe\xbf]//g; s/&/\&amp;/g; s/</\&lt;/g; s/>/\&gt;/g; s/"/\&quot;/g'
}

escape() {
    printf %s "$1" | escape_stream
}

# The end of what a program printed, escaped.
program_output() {
    local file=$out/${names[$1]}/output.txt
    [[ ! -f $file ]] || tail -c $max_output_bytes "$file" | escape_stream
}

# ---- JUnit ----

write_test_case() {
    local element=error
    [[ ${statuses[$1]} != 1 ]] || element=failure
    echo "    <testcase classname=\"$2\" name=\"$(escape "${names[$1]}")\" time=\"${seconds[$1]}\">"
    [[ ${statuses[$1]} == 0 ]] ||
        echo "      <$element message=\"$(escape "${messages[$1]}")\">$(escape "${details[$1]}")</$element>"
    echo "      <system-out>$(program_output "$1")</system-out>"
    echo '    </testcase>'
}

write_junit() {
    local number title counts
    title=$(escape "${suite##*/}")
    counts="tests=\"${#selected[@]}\" failures=\"$(count_status 1)\" errors=\"$(count_status '[23]')\" time=\"$SECONDS\""
    echo '<?xml version="1.0" encoding="UTF-8"?>'
    echo "<testsuites $counts>"
    echo "  <testsuite name=\"$title\" $counts skipped=\"0\">"
    for number in "${selected[@]}"; do
        write_test_case "$number" "$title"
    done
    echo '  </testsuite>'
    echo '</testsuites>'
}

# ---- The page ----

# write_figure CAPTION FILE. The check box enlarges the picture, with no script.
write_figure() {
    echo "<figure><figcaption>$1</figcaption>"
    if [[ -f $2 ]]; then
        echo "<label><input type=\"checkbox\"><img alt=\"$1\" src=\"data:image/png;base64,$(base64 -w 0 <"$2")\"></label>"
    else
        echo '<p class="none">None</p>'
    fi
    echo '</figure>'
}

# write_comparison NAME FRAME VERDICT ACTUAL DIFFERENCE
write_comparison() {
    echo "<h3>Frame $2 <small>$(escape "$3")</small></h3><div class=\"comparison\">"
    write_figure Expected "$golden/$1/$(frame_file "$2")"
    write_figure Actual "$4"
    write_figure Difference "$5"
    echo '</div>'
}

# The frames at fault come first. Of the others, only the actual picture is shown.
write_frames() {
    local name=${names[$1]} frame verdict others=() missed=''
    for frame in ${values[$1,frames]//,/ }; do
        verdict=$(sed -n "s/^frame $frame: //p" <<<"${details[$1]}")
        case $verdict in
        different:*)
            write_comparison "$name" "$frame" "${verdict#different: }" \
                "$out/$name/$(frame_file "$frame")" "$out/$name/$(frame_file "$frame" -difference)"
            ;;
        '') missed+=${missed:+, }$frame ;;
        *) others+=("$frame: ${verdict%%:*}") ;;
        esac
    done
    [[ -z $missed ]] || echo "<p>Frames not reached: $missed</p>"
    echo '<div class="frames">'
    for frame in "${others[@]}"; do
        write_figure "Frame $frame" "$out/$name/$(frame_file "${frame%%:*}")"
    done
    echo '</div>'
}

write_section() {
    local classes=(same different failed failed) open=' open' output warnings
    [[ ${statuses[$1]} != 0 || -n $update ]] || open=''
    output=$(program_output "$1")
    warnings=$(sed -n '/^warning /p' <<<"${details[$1]}")
    echo "<details class=\"program ${classes[${statuses[$1]}]}\"$open>"
    echo "<summary><h2>$(escape "${names[$1]}")</h2> <span>$(escape "${messages[$1]}")</span> <small>${seconds[$1]} s</small></summary>"
    [[ -z $warnings ]] || echo "<pre>$(escape "$warnings")</pre>"
    write_frames "$1"
    [[ -z $output ]] || echo "<details><summary>The program's output</summary><pre>$output</pre></details>"
    echo '</details>'
}

write_page() {
    local status number title
    title=$(escape "${suite##*/}")
    cat <<END
<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>$title: $(summary)</title>
<style>
$(<"$here/suite/page.css")
</style>
<h1>$title: $(summary)</h1>
<p>d3d8: $(escape "${d3d8:-d3d8sw}") · d3d9: $(escape "$d3d9") · $(escape "$wine_version") ·
$(date '+%F %R %Z'). Click a picture to enlarge it. A difference shows the pixels at fault in red.</p>
END
    for status in '[23]' 1 0; do
        for number in "${selected[@]}"; do
            [[ ! ${statuses[number]} =~ $status ]] || write_section "$number"
        done
    done
    echo '</html>'
}
