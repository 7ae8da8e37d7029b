#!/usr/bin/env bash
# From a fresh Debian 12 to a proven schedule: installs the packages, builds build/sinrsched, and
# enumerates and solves the example campus. Arguments go to CMake.
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/setup.sh

show_and_run() {
  printf '\n$ %s\n' "$*"
  "$@"
}

install_packages "${build_packages[@]}"
configure "$@"
build all

mkdir -p build/demo
show_and_run build/sinrsched enumerate examples/campus.json -o build/demo/campus.mdb --force
show_and_run build/sinrsched solve build/demo/campus.mdb -o build/demo/result.json --force
