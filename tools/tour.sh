#!/usr/bin/env bash
# tour.sh FOLDER: what sinrsched is for, on the example office, with its files in FOLDER.
set -euo pipefail
folder=${1:?usage: tour.sh FOLDER}
mkdir -p "$folder"
cp "$(dirname "$0")"/../examples/office_{nodes,traffic}.csv "$folder"
cd "$folder"

step() {
  printf '\n# %s\n$ sinrsched %s\n' "$1" "${*:2}"
  sinrsched "${@:2}" --force
}

step "54 sensors on an office floor, with a weak indoor radio." \
  import office_nodes.csv --power-dbm -25 --reference-loss-db 40 --alpha 3 --noise-dbm -100 \
  --beta-db 9 -o office.json
step "Every set of links that can send at once goes into a store." \
  enumerate office.json -o office.mdb
step "The shortest frame in which each sensor gets a packet to the gateway, routes included." \
  solve office.mdb --sinks gateway -o result.json
step "The same store serves any other traffic: here, five scenarios." \
  solve office.mdb --sinks gateway --traffic office_traffic.csv -o scenarios.json
step "A check by the SINR formula, with none of the solver's code." \
  verify office.json result.json
step "A page to open in a browser, with the map, the routes and each slot." \
  report office.json result.json -o office.html
printf '\nThe files are in %s.\n' "$folder"
