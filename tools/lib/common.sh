# shellcheck shell=bash
# Sourced by every script in tools/: moves to the checkout and sets the toolchain's environment.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/../.."

# Downloads are kept outside the checkout, so that a second clone need not fetch them again.
cache="${ARATE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/arate}"
export PATH="$cache/node/node_modules/node/bin:$PATH"
# Debian's Emscripten finds its JavaScript optimiser's modules only here.
export NODE_PATH="${NODE_PATH:+$NODE_PATH:}/usr/share/nodejs"

# Emscripten starts Python for every file, and a version manager's shim doubles what that takes.
EMSDK_PYTHON=${EMSDK_PYTHON:-$(python3 -c 'import sys; print(sys.executable)' 2>/dev/null || true)}
export EMSDK_PYTHON

say() { printf 'arate: %s\n' "$*" >&2; }
fail() { say "$@"; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }
cores() { getconf _NPROCESSORS_ONLN; }

# configure PRESET: makes build/PRESET, or brings it up to date.
configure() {
  local command=(cmake --preset "$1" --log-level=WARNING)
  if [[ $1 == wasm ]]; then command=(emcmake "${command[@]}"); fi
  "${command[@]}"
}

# compile PRESET [TARGET...]: configures build/PRESET if need be, then builds the targets.
compile() {
  local preset=$1
  shift
  [[ -f build/$preset/build.ninja ]] || configure "$preset"
  cmake --build "build/$preset" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(cores)}" \
    --target "${@:-all}"
}
