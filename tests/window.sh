#!/usr/bin/env bash
# Opens the real program under Xvfb and drives it with keys. Usage: tests/window.sh BINARY
#
# Every check waits for a state rather than for a time, so a busy machine only makes it slower.
set -euo pipefail
binary=$(realpath "${1:?usage: tests/window.sh BINARY}")
source "$(dirname "$0")/display.sh"

# A still picture is not enough: a stalled program shows one too.
is_at_rest_on() {
    is_still && ! differs_from "$1"
}

has_come_to_rest_elsewhere() {
    is_still && differs_from "$1"
}

# Three different pictures in a row, which one redraw cannot explain.
expect_motion() {
    for _ in 1 2 3; do
        eventually "$1" differs_from "$(picture)"
    done
}

has_title() {
    [[ "$(xdotool getwindowname "$window")" == "$1"*Shockscope ]]
}

start_display 1280 800
cd "$scratch"
start_program "$binary"
eventually "the title does not name the scenario" has_title "Two shocks"

# With the loop on, the run cannot stop by itself.
xdotool key l
expect_motion "the picture does not move"
xdotool key space
eventually "Space does not stop the picture" is_still
eventually "the paused window uses the processor" is_idle
echo "ok: it moves, stops, and is idle while paused"

xdotool key Home
eventually "the window does not come to rest at the start" is_idle
start=$(picture)
xdotool key Right
eventually "the right arrow does not step" has_come_to_rest_elsewhere "$start"
xdotool key Left
eventually "the left arrow does not step back to the same picture" is_at_rest_on "$start"
echo "ok: it restarts and steps"

xdotool key space
expect_motion "Space does not start it again"
quit_program
echo "ok: it plays again, and quits"
