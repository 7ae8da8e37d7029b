#!/usr/bin/env bash
# Run, it installs what a build or a `pip install` needs on Debian 12, as root or through sudo.
# demo.sh, test.sh and CI source it, from the repository's root.

# Names with | between them are one package, as systems differ: Ubuntu 22.04 has libgeographic-dev.
# shellcheck disable=SC2034
readonly build_packages=(g++ cmake ninja-build libboost-iostreams-dev libcli11-dev libfmt-dev
  'libgeographiclib-dev|libgeographic-dev'
  libglpk-dev libgmp-dev libhwy-dev liblmdb-dev libminizip-dev libnanoflann-dev
  libpugixml-dev nlohmann-json3-dev zlib1g-dev
  git pybind11-dev python3-dev python3-build python3-pip python3-setuptools python3-venv python3-wheel)
# shellcheck disable=SC2034
readonly test_packages=(libgtest-dev libgmock-dev glpk-utils coinor-cbc libopenmpi-dev openmpi-bin
  groff-base time python3-matplotlib python3-networkx python3-numpy python3-pandas
  python3-selenium chromium chromium-driver)

is_installed() {
  local name
  for name in ${1//|/ }; do
    [[ $(dpkg-query -Wf '${db:Status-Status}' "$name" 2>/dev/null) != installed ]] || return 0
  done
  return 1
}

# Prints the first of a package's names that apt can install, or else the last.
offered_name() {
  local name
  for name in ${1//|/ }; do
    [[ $1 == *'|'* && $(LC_ALL=C apt-cache policy "$name") != *'Candidate: '[0-9]* ]] || break
  done
  echo "$name"
}

# Installs those of the named Debian packages that are missing.
install_packages() {
  local package missing=() names=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  for package; do is_installed "$package" || missing+=("$package"); done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  "${apt[@]}" update
  for package in "${missing[@]}"; do names+=("$(offered_name "$package")"); done
  echo "Installing ${names[*]}"
  "${apt[@]}" install -y --no-install-recommends "${names[@]}" >/dev/null
}

# Configures build/, passing on any options. A folder that is there keeps its generator.
configure() {
  CMAKE_GENERATOR=Ninja cmake -S . -B build --log-level=WARNING "$@"
}

build() {
  cmake --build build --parallel "$(nproc)" --target "$@"
}

if [[ ${BASH_SOURCE[0]} == "$0" ]]; then
  set -euo pipefail
  install_packages "${build_packages[@]}"
fi
