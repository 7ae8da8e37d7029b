# shellcheck shell=bash disable=SC2154
# The stages of .ci/run that use the product as it is shipped, outside the checkout.

# Prints the lines of the fenced blocks of one language in a Markdown file.
code_blocks() {
  awk -v fence="\`\`\`$1" '$0 == fence {inside = 1; next} /^```/ {inside = 0} inside' "$2"
}

# The main job with the programs in the folder $1, on the network $2.
run_main_job() (
  cd "$(mktemp -d -p "$scratch")" || exit
  PATH=$1:$PATH
  local network=$2
  sinrsched enumerate "$network" -o campus.mdb
  sinrsched solve campus.mdb -o result.json
  sinrsched verify "$network" result.json
  sinrsched sweep --nodes 10,20 --side 1000 --instances 5 -o study.csv
  sinrsched-plot study.csv >/dev/null
  mpirun --allow-run-as-root --oversubscribe --mca btl self,vader \
    --mca btl_vader_single_copy_mechanism none -n 3 sinrsched enumerate "$network" -o ranks.mdb
)

# What is installed under the prefix $1.
check_prefix() {
  run_main_job "$1/bin" "$1/share/doc/sinrsched/examples/campus.json"
  test -s "$1/share/man/man1/sinrsched.1"
  shellcheck "$1/share/bash-completion/completions/sinrsched"
}

# Builds the example project in the folder $1 with the other arguments, and runs it.
run_library_example() {
  cmake -S "$1" -B "$1/build" -G Ninja --log-level=WARNING "${@:2}" >/dev/null
  cmake --build "$1/build" --parallel "$(nproc)"
  "$1/build/schedule" examples/campus.json "$1/campus.mdb" | grep ', proven$'
}

check_packages() {
  local package depends
  cpack --config build/CPackConfig.cmake -B "$scratch/packages" >/dev/null
  for package in "$scratch"/packages/*.deb; do dpkg-deb --extract "$package" "$scratch/deb"; done
  check_prefix "$scratch/deb/usr" >/dev/null
  depends=$(dpkg-deb --field "$scratch"/packages/sinrsched_*.deb Depends)
  echo "The package depends on $depends"
  [[ $depends == *liblmdb* && $depends == *libglpk* && $depends != *mpi* ]]
}

stage_install() {
  cmake --install build --prefix "$scratch/prefix" >/dev/null
  check_prefix "$scratch/prefix"
  diff <(code_blocks cpp docs/library.md) examples/library/schedule.cpp
  cp -r "$scratch/prefix/share/doc/sinrsched/examples/library" "$scratch/found"
  run_library_example "$scratch/found" -DCMAKE_PREFIX_PATH="$scratch/prefix"
  check_packages
}

# The wheel, of the objects in build/, in an environment with none of the optional packages.
stage_wheel() (
  SINRSCHED_BUILD_DIR=$root/build /usr/bin/python3 -m build --no-isolation --sdist --wheel \
    --outdir "$scratch/dist" >"$scratch/wheel.log" 2>&1 || { cat "$scratch/wheel.log" && false; }
  # An sdist that lacked a source would fail only for its user.
  tar -tzf "$scratch"/dist/*.tar.gz | cut -d/ -f2- | sort >"$scratch/packed"
  git ls-files -- ':!.*' | sort | comm -23 - "$scratch/packed" | diff /dev/null -
  cd "$(mktemp -d -p "$scratch")" || exit
  /usr/bin/python3 -m venv --without-pip env
  /usr/bin/python3 -m pip --python env/bin/python install --quiet --no-index "$scratch"/dist/*.whl
  run_main_job "$PWD/env/bin" "$root/examples/campus.json" >/dev/null
  env/bin/python - "$root/examples/campus.json" <<'END'
import sys, sinrsched
result = sinrsched.solve(sinrsched.enumerate(sys.argv[1], "campus.mdb"))
assert sinrsched.__file__.startswith(sys.prefix) and sinrsched.verify(sys.argv[1], result).ok
print(repr(result))
END
  # A user's type checker must find the installed annotations.
  /usr/bin/mypy --strict --cache-dir=/dev/null --python-executable env/bin/python \
    -c 'import sinrsched; matchings: int = sinrsched.count("net.json")'
)

stage_embed() {
  # The program must configure with none of the optional packages.
  cmake -S . -B "$scratch/bare" -G Ninja --log-level=WARNING \
    -DCMAKE_DISABLE_FIND_PACKAGE_{GTest,benchmark,MPI,pybind11}=ON >/dev/null
  # The example again, but with the last commit fetched from a git URL, and built by clang.
  cp -r examples/library "$scratch/fetched"
  local fetch
  fetch="include(FetchContent)
FetchContent_Declare(sinrsched GIT_REPOSITORY \"file://$root\" GIT_TAG $(git rev-parse HEAD))
FetchContent_MakeAvailable(sinrsched)"
  awk -v fetch="$fetch" '/^find_package/ {$0 = fetch} 1' examples/library/CMakeLists.txt \
    >"$scratch/fetched/CMakeLists.txt"
  run_library_example "$scratch/fetched" -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_UNITY_BUILD=ON
}
