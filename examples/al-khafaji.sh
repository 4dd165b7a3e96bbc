#!/bin/sh
# Repeats Al-Khafaji's study over his ranges: 540 one-way and 648 two-way slabs.
# It writes a table of each kind, and a chart of the one-way slabs, in the current folder.
set -e
file="$(dirname "$0")/al-khafaji.slab"

study() {
  slab sweep "$file" --vary "n = 10, 12, 15" --vary "fs_over_fc = 20, 25, 32" "$@"
}
one_way() {
  study --floor one-way --vary "fs = 16 ksi to 20 ksi step 2 ksi" --vary "span = 5 ft to 20 ft step 5 ft" \
    --vary "live = 50 psf, 100 psf to 400 psf step 100 psf" "$@"
}
two_way() {
  study --floor two-way --vary "m = 0.5, 0.75, 1" --vary "fs = 16 ksi, 20 ksi" \
    --vary "span = 10 ft, 15 ft, 20 ft, 35 ft" --vary "live = 50 psf, 200 psf, 400 psf" "$@"
}

one_way --show fs_over_W --show L_over_d --show L_over_d_estimated -o one-way.csv
two_way --show fs_over_W --show L_over_d --show L_over_d_estimated -o two-way.csv
one_way -x fs_over_W --show L_over_d --by n,fs_over_fc -o one-way.svg
