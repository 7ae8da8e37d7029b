# shellcheck shell=bash
# The set-up that demo.sh, test.sh and CI share. Source it from the repository's root.

# shellcheck disable=SC2034
readonly build_packages=(g++ cmake ninja-build libboost-iostreams-dev libcli11-dev libfmt-dev
  libgeographiclib-dev libglpk-dev libgmp-dev libhwy-dev liblmdb-dev nlohmann-json3-dev zlib1g-dev)
# shellcheck disable=SC2034
readonly test_packages=(libgtest-dev libgmock-dev glpk-utils coinor-cbc libopenmpi-dev openmpi-bin
  groff-base python3-matplotlib python3-selenium chromium chromium-driver)

# Installs those of the named Debian packages that are missing.
install_packages() {
  local package missing=() apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  for package; do
    [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || apt=(sudo "${apt[@]}")
  echo "Installing ${missing[*]}"
  "${apt[@]}" update
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null
}

# Configures build/, passing on any options. A folder that is there keeps its generator.
configure() {
  CMAKE_GENERATOR=Ninja cmake -S . -B build --log-level=WARNING "$@"
}

build() {
  cmake --build build --parallel "$(nproc)" --target "$@"
}
