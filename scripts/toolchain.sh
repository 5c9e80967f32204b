# shellcheck shell=sh
# Sourced by ./dev. Each need_* function puts a tool on PATH, and installs it first if it is missing.
# The tools live in one cache that all clones share.

tools="${XDG_CACHE_HOME:-$HOME/.cache}/gleason-tools"

fail() {
  printf '%s\n' "$@" >&2
  exit 1
}

has() { command -v "$1" >/dev/null 2>&1; }

. scripts/lock.sh

# installing COMMAND...: one installation at a time. The command first looks whether it is still needed.
installing() { locked "$tools/install.lock" "$@"; }

# The version that environment.yml pins, so that both routes install the same.
pinned() { sed -n "s/^ *- $1=//p" environment.yml; }

create_environment() {
  [ ! -e "$prefix/.ready" ] || return 0
  # Without the marker, whatever is there is an interrupted installation.
  rm -rf "$prefix"
  micromamba create -y -p "$prefix" -f environment.yml >&2 && touch "$prefix/.ready"
}

use_conda() {
  prefix="$tools/env-$(cksum <environment.yml | cut -d ' ' -f 1)"
  if [ ! -e "$prefix/.ready" ]; then
    has micromamba && installing create_environment || return 1
  fi
  export CONDA_PREFIX="$prefix"
  # The activation script sets the linker, and reads unset variables. Only Linux has one.
  if [ -e "$prefix/etc/conda/activate.d/rust.sh" ]; then
    set +u
    # shellcheck source=/dev/null
    . "$prefix/etc/conda/activate.d/rust.sh"
    set -u
  fi
  # With its own bin folder off PATH, Cargo would prefer rustup's clippy to this one.
  export PATH="$prefix/bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"
}

use_rustup() {
  has rustup || return 1
  RUSTUP_TOOLCHAIN=$(pinned rust)
  export RUSTUP_TOOLCHAIN
  installing rustup toolchain install "$RUSTUP_TOOLCHAIN" --no-self-update --profile minimal \
    -t wasm32-unknown-unknown -c rust-src -c clippy -c rustfmt >&2
}

need_rust() {
  use_conda || use_rustup ||
    fail "Could not install Rust $(pinned rust). Gleason needs one of these two programs:" \
      "  micromamba, which brings everything else; or" \
      "  rustup with a C compiler, and Node 20 or later for the tests."
}

install_cargo_tool() {
  # A tool's own lock file can name a version that a mirror lacks.
  [ -x "$root/bin/$program" ] || cargo install --locked "$@" || cargo install "$@"
}

# cargo_tool PROGRAM CRATE VERSION [OPTION...]
cargo_tool() {
  program=$1 crate=$2 version=$3
  shift 3
  root="$tools/$program-$version"
  if [ ! -x "$root/bin/$program" ]; then
    installing install_cargo_tool "$crate@$version" --bin "$program" --debug --root "$root" "$@"
  fi
  export PATH="$root/bin:$PATH"
}

need_site_tools() {
  if [ "$(trunk --version 2>/dev/null)" != "trunk $(pinned trunk)" ]; then
    cargo_tool trunk trunk "$(pinned trunk)"
  fi
  bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/^version = "\(.*\)"$/\1/p;}' Cargo.lock)
  cargo_tool wasm-bindgen wasm-bindgen-cli "$bindgen" --no-default-features
  # Trunk runs Cargo offline, and the site's standard library is built from source, with crates of its own.
  cargo fetch --locked
  RUSTC_BOOTSTRAP=1 cargo fetch --locked -Zbuild-std=std,panic_abort --target wasm32-unknown-unknown
  export TRUNK_SKIP_VERSION_CHECK=true
}

has_node_modules() { cmp -s package-lock.json node_modules/.installed-lock; }

install_node_modules() {
  has_node_modules || { npm ci --no-audit --no-fund && cp package-lock.json node_modules/.installed-lock; }
}

need_node_modules() {
  has npm || fail "The browser tests and linters need Node 20 or later, with npm."
  has_node_modules || installing install_node_modules
}

install_python() {
  [ ! -e "$root/.ready" ] || return 0
  rm -rf "$root"
  # The tools need a newer Python than the package does, and some systems have one that cannot make an environment.
  if ! { python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' && python3 -m venv "$root"; } >/dev/null 2>&1; then
    rm -rf "$root"
    has micromamba && micromamba create -y -p "$root" -c conda-forge python=3.12 pip >&2 || return 1
  fi
  "$root/bin/python" -m pip install --quiet --no-compile -r "$requirements" >&2 && touch "$root/.ready"
}

need_python() { need_python_with dev; }

# An environment with the packages of one file of requirements.
need_python_with() {
  requirements="crates/python/requirements-$1.txt"
  root="$tools/python-$(cksum <"$requirements" | cut -d ' ' -f 1)"
  [ -e "$root/.ready" ] || installing install_python ||
    fail "The Python package's tests and linters need Python 3.11 or later with venv, or micromamba to install it."
  export PATH="$root/bin:$PATH"
}

install_actionlint() { has actionlint || micromamba create -y -p "$root" -c conda-forge actionlint >&2; }

need_actionlint() {
  root="$tools/actionlint"
  export PATH="$PATH:$root/bin"
  has actionlint || { has micromamba && installing install_actionlint; } ||
    fail "The check of the workflows needs actionlint, or micromamba to install it."
}

as_root() {
  if [ "$(id -u)" = 0 ]; then "$@"; else sudo -n "$@"; fi
}

# Tries to install Debian packages. The caller finds out whether that worked.
apt_install() {
  if has apt-get && as_root true 2>/dev/null; then
    installing as_root sh -c "apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y $*" || true
  fi
}

need_slurm() {
  as_root true 2>/dev/null || fail "The Slurm test needs root, or sudo without a password."
  export PATH="$PATH:/usr/sbin"
  has_slurm || apt_install --no-install-recommends slurmctld slurmd slurm-client munge
  has_slurm || fail "The Slurm test needs these, as Debian names them: slurmctld slurmd slurm-client munge."
}

need_arm_emulator() {
  has_arm_emulator || apt_install --no-install-recommends qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross
  has_arm_emulator || fail "The NEON test needs these, as Debian names them: qemu-user gcc-aarch64-linux-gnu."
}

has_arm_emulator() { has qemu-aarch64 && has aarch64-linux-gnu-gcc; }

has_slurm() { has slurmctld && has slurmd && has sbatch && has munged; }

has_chromium() { has node && node tests/browser/support/find-chromium.mjs >/dev/null; }

need_chromium() {
  has node || fail "The browser tests need Node 20 or later."
  has_chromium && return
  apt_install chromium
  has_chromium ||
    fail "The browser tests need Chromium or Chrome, and it could not be installed from here." \
      "Install it (on Debian: sudo apt-get install chromium), or set CHROMIUM to the program's path."
}

has_other_browsers() { has firefox-esr && has WebKitWebDriver && has Xvfb; }

need_other_browsers() {
  has_other_browsers || apt_install --no-install-recommends firefox-esr webkit2gtk-driver xvfb
  has_other_browsers ||
    fail "The tests in Firefox and WebKit need these, as Debian names them: firefox-esr webkit2gtk-driver xvfb."
  node -e WebSocket 2>/dev/null || fail "The test in Firefox needs Node 22 or later."
}
