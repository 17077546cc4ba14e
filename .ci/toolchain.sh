# shellcheck shell=bash
# Finds or installs the tools that ./run needs. Sourced from the project's root.

TRUNK_VERSION=0.21.14 # 0.22 needs a newer compiler than Debian's
SPLITTER_VERSION=0.2.4
RUFF_VERSION=0.17.8
NUMPY_VERSION=2.4.6
WASM_TARGET=wasm32-unknown-unknown
DEBIAN_RUST=(rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web lld-22)
CACHE="${RESILIENCE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/resilience}"

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null; }

as_root() {
  if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

apt_installed() {
  [ "$(dpkg-query -W -f='${db:Status-Status}' "$1" 2>/dev/null)" = installed ]
}

apt_refresh() {
  [ -z "${apt_refreshed:-}" ] || return 0
  say "Refreshing the system's package lists"
  as_root apt-get update -qq
  apt_refreshed=1
}

apt_install() {
  local package missing=()
  for package in "$@"; do
    apt_installed "$package" || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  have apt-get || fail "install ${missing[*]} with your system's package manager, then run this again"
  apt_refresh
  say "Installing system packages: ${missing[*]}"
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "${missing[@]}"
}

active_rust_has_wasm() {
  local libraries
  libraries=$(rustc --print target-libdir --target $WASM_TARGET 2>/dev/null) || return 1
  compgen -G "$libraries/libstd-*.rlib" >/dev/null
}

debian_rust_is_offered() {
  have apt-get || return 1
  apt_installed rustc-web && return 0
  apt_refresh
  apt-cache show rustc-web >/dev/null 2>&1
}

# Debian ships this compiler without a WebAssembly standard library, but with its source.
build_wasm_sysroot() {
  local sysroot=$1 scratch
  local libraries="$sysroot.partial/lib/rustlib/$WASM_TARGET/lib"
  say "Building Rust's standard library for WebAssembly (once, about 2 minutes)"
  scratch=$(mktemp -d)
  mkdir -p "$scratch/src" "$libraries"
  printf '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n' >"$scratch/Cargo.toml"
  : >"$scratch/src/lib.rs"
  (cd "$scratch" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
    cargo build --release --target $WASM_TARGET --target-dir target -Zbuild-std=std,panic_abort)
  cp "$scratch/target/$WASM_TARGET/release/deps/"*.{rlib,rmeta} "$libraries"
  rm -rf "$scratch" "$libraries"/libempty-*
  mv "$sysroot.partial" "$sysroot"
}

use_debian_rust() {
  local tool sysroot
  apt_install "${DEBIAN_RUST[@]}" gcc libc6-dev ca-certificates
  # rustup's proxies usually come first on PATH, so Debian's tools go ahead of them.
  mkdir -p "$CACHE/debian-rust"
  for tool in rustc rustdoc cargo cargo-clippy clippy-driver cargo-fmt rustfmt; do
    ln -sf "/usr/bin/$tool" "$CACHE/debian-rust/$tool"
  done
  export PATH="$CACHE/debian-rust:$PATH"
  sysroot="$CACHE/sysroot-$(dpkg-query -W -f='${Version}' rustc-web)"
  [ -d "$sysroot" ] || build_wasm_sysroot "$sysroot"
  wasm_flags="--sysroot=$sysroot"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
}

ensure_rust() {
  local registry wasm_flags=
  if active_rust_has_wasm; then
    say "Rust: the active toolchain, which already has $WASM_TARGET"
  elif debian_rust_is_offered; then
    say "Rust: Debian's rustc-web, with a standard library built for $WASM_TARGET"
    use_debian_rust
  elif have rustup; then
    say "Rust: the active toolchain; adding $WASM_TARGET with rustup"
    rustup target add $WASM_TARGET
  else
    fail "Rust is not installed. Install it with rustup, then run this again"
  fi
  # wasm-bindgen reads the list of features, which stripping would otherwise remove.
  wasm_flags+=" -Ctarget-feature=+simd128 -Clink-arg=--keep-section=target_features"
  # So that the site does not carry the paths of the machine that built it.
  cargo fetch --locked --quiet
  for registry in "${CARGO_HOME:-$HOME/.cargo}"/registry/src/*/; do
    [[ $registry == *" "* ]] || wasm_flags+=" --remap-path-prefix=$registry="
  done
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=$wasm_flags
}

# Usage: ensure_cargo_tool CRATE BINARY VERSION [CARGO-INSTALL-FLAG...]
ensure_cargo_tool() {
  local crate=$1 binary=$2 version=$3
  local root="$CACHE/$binary-$version"
  shift 3
  if [ ! -x "$root/bin/$binary" ]; then
    say "Installing $crate $version into $root (once, a few minutes)"
    CARGO_PROFILE_DEV_DEBUG=0 cargo install --debug --root "$root" --version "$version" --bin "$binary" "$@" "$crate"
  fi
  export PATH="$root/bin:$PATH"
}

ensure_build_tools() {
  local bindgen_version
  ensure_rust
  # The tool and the library must be the same version exactly.
  bindgen_version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  ensure_cargo_tool trunk trunk $TRUNK_VERSION --locked
  ensure_cargo_tool wasm-bindgen-cli wasm-bindgen "$bindgen_version"
  ensure_cargo_tool wasm_split_cli_support wasm-split-cli $SPLITTER_VERSION --locked --features build-binary
}

ensure_browser_tools() {
  have npm || apt_install nodejs npm
  if [ -z "${CHROMIUM:-}" ]; then
    have chromium || apt_install chromium fonts-liberation
    CHROMIUM=$(command -v chromium)
  fi
  export CHROMIUM
  if ! cmp -s tests/browser/package-lock.json tests/browser/node_modules/installed-lock.json; then
    say "Installing the browser tests' packages"
    (cd tests/browser && npm ci --no-audit --no-fund && cp package-lock.json node_modules/installed-lock.json)
  fi
}

ensure_firefox() {
  if [ -z "${FIREFOX:-}" ]; then
    have firefox-esr || have firefox || apt_install firefox-esr
    FIREFOX=$(command -v firefox-esr || command -v firefox)
  fi
  export FIREFOX
}

# Usage: ensure_python_package NAME VERSION
ensure_python_package() {
  local root="$CACHE/python-$1-$2"
  if [ ! -e "$root/installed" ]; then
    say "Installing $1 $2 into $root"
    python3 -m venv "$root" 2>/dev/null || { apt_install python3 python3-venv && /usr/bin/python3 -m venv --clear "$root"; }
    "$root/bin/python" -m pip install --quiet --disable-pip-version-check "$1==$2"
    : >"$root/installed"
  fi
  export PATH="$root/bin:$PATH"
}

ensure_numpy() {
  ensure_python_package numpy $NUMPY_VERSION
}

# The tests have LibreOffice recalculate our workbooks, and write the older formats.
ensure_spreadsheet() {
  have soffice || apt_install libreoffice-calc
}

ensure_linters() {
  have shellcheck || apt_install shellcheck
  ensure_python_package ruff $RUFF_VERSION
  if ! { cargo fmt --version && cargo clippy --version; } >/dev/null 2>&1; then
    say "Adding rustfmt and clippy with rustup"
    rustup component add rustfmt clippy
  fi
}
