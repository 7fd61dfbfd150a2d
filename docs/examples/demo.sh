#!/usr/bin/env bash
# Sends a text and a drawing, shuffles the segments, and receives them: demo.sh EMSKIT FOLDER
set -euo pipefail
emskit=$1
folder=$2
drawing=$(dirname "$0")/map.svg
text="Meet here at six. Cross the bridge, turn right before the house, and look for the red pin. \
The café takes cards, and coffee is 3 €. Bring the blue umbrella!"

heading() { printf '\n== %s\n' "$*"; }
mkdir -p "$folder"
rm -f "$folder"/1-1.svg

heading "A text and $drawing ($(wc -c <"$drawing") bytes) as SMS PDUs"
"$emskit" encode "$text" --from +447700900123 --attach "$drawing" | tee "$folder/sent.txt"

heading "Shuffled"
until shuf "$folder/sent.txt" >"$folder/received.txt" && ! cmp -s "$folder"/{sent,received}.txt; do :; done
cut -c "1-72" "$folder/received.txt" | sed 's/$/.../'

heading "Reassembled"
"$emskit" decode "$folder/received.txt" --extract "$folder" --html "$folder/message.html"

grep -qF "\"text\":\"$text\"" <("$emskit" decode --json "$folder/received.txt")
heading "The text is the same. The picture is in $folder/message.html"
