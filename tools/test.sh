#!/usr/bin/env bash
# From a fresh Debian 12 to the test summary: installs the packages, builds, and runs every test.
# Arguments go to CMake.
set -euo pipefail
cd "$(dirname "$0")/.."
source tools/setup.sh

install_packages "${build_packages[@]}" "${test_packages[@]}"
configure "$@"
build all tests
ctest --test-dir build --parallel "$(nproc)" --output-on-failure --no-tests=error --progress
