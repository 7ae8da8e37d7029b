#!/usr/bin/env bash
# From a fresh Debian 12 to proven schedules: installs the packages, builds build/sinrsched, and
# runs tools/tour.sh. Arguments go to CMake.
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/setup.sh

install_packages "${build_packages[@]}"
configure "$@"
build all
PATH=$PWD/build:$PATH tools/tour.sh build/demo
