# shellcheck shell=bash
# Finds or installs the tools that ./run needs. Those that it builds are kept in $CACHE.

source scripts/common.sh
source scripts/packages.sh
source scripts/rust.sh

TRUNK_VERSION=0.21.14 # 0.22 needs a newer compiler than Debian's
SPLITTER_VERSION=0.2.4
RUFF_VERSION=0.17.8
NUMPY_VERSION=2.4.6
# The tool must be the same version as the library, exactly.
BINDGEN_VERSION=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)

# System tools. Each of these notes what is missing, and install_wanted then gets it all.

want_linker() {
  if is_macos; then
    # macOS always has a cc, which may do no more than offer to install the real one.
    xcode-select --print-path >/dev/null 2>&1 || want gcc "xcode-select --install"
  else
    have cc || want "gcc libc6-dev" "xcode-select --install"
  fi
}

want_zip() {
  have zip || want zip "brew install zip"
}

# Usage: first_found PROGRAM...; prints the path of the first that exists.
first_found() {
  local program
  for program in "$@"; do
    if command -v "$program"; then return 0; fi
  done
  return 1
}

find_chromium() {
  first_found "${CHROMIUM:-chromium}" chromium google-chrome chromium-browser \
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"
}

find_firefox() {
  first_found "${FIREFOX:-firefox-esr}" firefox-esr firefox \
    /Applications/Firefox.app/Contents/MacOS/firefox
}

want_browser_tools() {
  have npm || want "nodejs npm" "brew install node"
  find_chromium >/dev/null || want "chromium fonts-liberation" "brew install --cask google-chrome"
}

want_python() {
  python3 -c 'import ensurepip' 2>/dev/null || want "python3 python3-venv" "brew install python"
}

want_linters() {
  have shellcheck || want shellcheck "brew install shellcheck"
  want_python
}

want_test_tools() {
  have git || want git "brew install git"
  find_firefox >/dev/null || want firefox-esr "brew install --cask firefox"
  # Safari's engine. Its driver needs a display, even if no one looks at it.
  if ! is_macos; then
    have WebKitWebDriver || want webkit2gtk-driver ""
    have xvfb-run || want "xvfb xauth" ""
  fi
  # LibreOffice recalculates our workbooks, and writes the older formats.
  have soffice || want libreoffice-calc "brew install --cask libreoffice"
}

# Tools from crates.io, PyPI and npm, none of which needs root.

# Usage: install_cargo_tool CRATE BINARY VERSION HOW-LONG [CARGO-INSTALL-FLAG...]
# Unoptimised, since each takes far longer to compile than to run. It yields to any other build.
install_cargo_tool() {
  local crate=$1 binary=$2 version=$3 how_long=$4
  local root=$CACHE/$binary-$version
  shift 4
  [ ! -x "$root/bin/$binary" ] || return 0
  say "Building $crate $version in $root (once, $how_long)"
  CARGO_PROFILE_DEV_DEBUG=0 \
    nice cargo install --debug --root "$root" --version "$version" --bin "$binary" "$@" "$crate"
}

install_bindgen() {
  [ "$(wasm-bindgen --version 2>/dev/null)" != "wasm-bindgen $BINDGEN_VERSION" ] || return 0
  # Its default feature is TLS, for a test runner that we do not use.
  install_cargo_tool wasm-bindgen-cli wasm-bindgen "$BINDGEN_VERSION" "a few minutes" \
    --no-default-features
}

# Rust, and whatever system tools have been wanted so far.
ensure_rust() {
  choose_rust
  want_linker
  install_wanted
  export PATH="$CACHE/wasm-bindgen-$BINDGEN_VERSION/bin:$PATH"
}

ensure_build_tools() {
  ensure_rust
  # The standard library's crates compile one after another, which leaves a core free.
  side_by_side ensure_wasm_sysroot install_bindgen
}

ensure_splitter() {
  install_cargo_tool wasm_split_cli_support wasm-split-cli "$SPLITTER_VERSION" "about a minute" \
    --locked --features build-binary
  export PATH="$CACHE/wasm-split-cli-$SPLITTER_VERSION/bin:$PATH"
}

ensure_trunk() {
  have trunk || install_cargo_tool trunk trunk "$TRUNK_VERSION" "about 5 minutes" --locked
  export PATH="$CACHE/trunk-$TRUNK_VERSION/bin:$PATH"
}

ensure_browser_packages() {
  local folder=tests/browser
  CHROMIUM=$(find_chromium)
  export CHROMIUM
  if ! cmp -s $folder/package-lock.json $folder/node_modules/installed-lock.json; then
    say "Installing the browser tests' packages (under a minute)"
    (cd $folder && npm ci --no-audit --no-fund)
    cp $folder/package-lock.json $folder/node_modules/installed-lock.json
  fi
}

# Usage: ensure_python_package NAME VERSION
ensure_python_package() {
  local name=$1 version=$2
  local root=$CACHE/python-$name-$version
  if [ ! -e "$root/installed" ]; then
    say "Installing $name $version in $root (once, under a minute)"
    python3 -m venv --clear "$root" 2>/dev/null || /usr/bin/python3 -m venv --clear "$root"
    "$root/bin/python" -m pip install --quiet --disable-pip-version-check "$name==$version"
    : >"$root/installed"
  fi
  export PATH="$root/bin:$PATH"
}

ensure_numpy() {
  ensure_python_package numpy "$NUMPY_VERSION"
}

ensure_linters() {
  ensure_python_package ruff "$RUFF_VERSION"
  if ! { cargo fmt --version && cargo clippy --version; } >/dev/null 2>&1; then
    have rustup || fail "install rustfmt and clippy for your Rust, then run this again"
    confirm "This would run: rustup component add rustfmt clippy"
    rustup component add rustfmt clippy
  fi
}
