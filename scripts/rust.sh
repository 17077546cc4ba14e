# shellcheck shell=bash
# Finds or installs a Rust that can build for WebAssembly. docs/building.md lists the routes.

DEBIAN_LLD=22
DEBIAN_RUST=(rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web "lld-$DEBIAN_LLD")
DEBIAN_BASICS=(gcc libc6-dev ca-certificates)
DEBIAN_TOOLS=(rustc rustdoc cargo cargo-clippy clippy-driver cargo-fmt rustfmt "wasm-ld-$DEBIAN_LLD")
UNPACKED_RUST=$CACHE/unpacked-rust
INSTALL_RUSTUP="curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh"
ADD_TARGET="rustup target add $WASM_TARGET"

rust_is_recent() {
  local needed found
  needed=$(sed -n 's/^rust-version = "1\.\([0-9]*\).*/\1/p' Cargo.toml)
  found=$(rustc --version 2>/dev/null | sed -n 's/^rustc 1\.\([0-9]*\).*/\1/p') || return 1
  [ "${found:-0}" -ge "$needed" ]
}

rust_has_wasm() {
  local libraries
  libraries=$(rustc --print target-libdir --target "$WASM_TARGET" 2>/dev/null) || return 1
  compgen -G "$libraries/libstd-*.rlib" >/dev/null
}

# Adds the target to the user's own toolchain. Installing or updating that is left to the user.
take_rustup_route() {
  have rustup ||
    fail "this needs a recent Rust. Install rustup, then run this again:" "$INSTALL_RUSTUP"
  rust_is_recent ||
    fail "the active Rust is too old. Update it, then run this again:" \
      "rustup update stable && rustup override set stable"
  say "Rust: the active toolchain. Adding $WASM_TARGET with rustup (under a minute)"
  $ADD_TARGET
}

# Debian ships its compiler without a standard library for WebAssembly, but with the source of one.
build_wasm_sysroot() {
  local sysroot=$1 scratch
  local libraries="$sysroot.partial/lib/rustlib/$WASM_TARGET/lib"
  say "Building Rust's standard library for WebAssembly (once, about a minute)"
  scratch=$(mktemp -d)
  mkdir -p "$scratch/src" "$libraries"
  printf '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n' >"$scratch/Cargo.toml"
  : >"$scratch/src/lib.rs"
  (
    cd "$scratch" || exit
    RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
      cargo build --release --target "$WASM_TARGET" --target-dir target -Zbuild-std=std,panic_abort
  )
  cp "$scratch/target/$WASM_TARGET/release/deps/"*.{rlib,rmeta} "$libraries"
  rm -rf "$scratch" "$libraries"/libempty-*
  mv "$sysroot.partial" "$sysroot"
}

# Usage: use_debian_tools FOLDER SYSROOT; the folder goes first on PATH, ahead of rustup's proxies.
use_debian_tools() {
  export PATH="$1:$PATH"
  wasm_sysroot=$2
  # Cargo adds these flags to those in .cargo/config.toml.
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot=$wasm_sysroot"
  export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-$DEBIAN_LLD
}

use_installed_debian_rust() {
  local tool folder=$CACHE/debian-rust
  say "Rust: Debian's rustc-web"
  mkdir -p "$folder"
  for tool in "${DEBIAN_TOOLS[@]}"; do
    ln -sf "/usr/bin/$tool" "$folder/$tool"
  done
  use_debian_tools "$folder" "$CACHE/sysroot-$(dpkg-query -W -f='${Version}' rustc-web)"
}

# Each tool gets a wrapper that shows it the unpacked libraries, so that nothing else sees them.
use_unpacked_debian_rust() {
  local tool libraries folder=$UNPACKED_RUST/debian-rust
  say "Rust: Debian's rustc-web, unpacked in $UNPACKED_RUST"
  libraries=$UNPACKED_RUST/usr/lib:$UNPACKED_RUST/usr/lib/$(gcc -print-multiarch)
  mkdir -p "$folder"
  for tool in "${DEBIAN_TOOLS[@]}"; do
    # shellcheck disable=SC2016 # The wrapper expands these, not this script.
    printf '#!/bin/sh\nLD_LIBRARY_PATH="%s${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}" exec "%s" "$@"\n' \
      "$libraries" "$UNPACKED_RUST/usr/bin/$tool" >"$folder/$tool"
    chmod +x "$folder/$tool"
  done
  use_debian_tools "$folder" "$UNPACKED_RUST/sysroot"
}

# rustc-web conflicts with Debian's rustc, cargo and rustup. Beside those it is only unpacked.
take_debian_route() {
  local basics
  apt_refresh
  if apt_can_add "${DEBIAN_RUST[@]}"; then
    apt_install "${DEBIAN_RUST[@]}" "${DEBIAN_BASICS[@]}"
    use_installed_debian_rust
    return
  fi
  read -ra basics <<<"$(apt_missing "${DEBIAN_BASICS[@]}")"
  [ ${#basics[@]} -eq 0 ] || apt_install "${basics[@]}"
  say "Installing rustc-web would remove other packages, so unpacking it instead (about a minute)"
  apt_unpack "$UNPACKED_RUST" "${DEBIAN_RUST[@]}"
  use_unpacked_debian_rust
}

debian_rust_is_offered() {
  have apt-get || return 1
  # Anyone else would need sudo for this, and so goes by the lists as they stand.
  if is_root; then apt_refresh; fi
  apt-cache show rustc-web >/dev/null 2>&1
}

ask_which_route() {
  local rustup_route=$ADD_TARGET
  have rustup || rustup_route="stop here, and show how to install rustup"
  cat >&2 <<TEXT
This needs a Rust that can build for WebAssembly. There are two ways to get one.

  d  Debian's packages, with $(apt_in_words), and whatever they depend on:
       $(apt_missing "${DEBIAN_RUST[@]}" "${DEBIAN_BASICS[@]}")
     Nothing is removed. If they conflict with a package that you have, they are
     unpacked in $CACHE instead.
  r  rustup, which needs no root and is quicker:
       $rustup_route

Either way, wasm-bindgen is then built in $CACHE.
TEXT
  case $(ask "Which? [d/r, or Enter for neither]") in
    d | D) take_debian_route ;;
    r | R) take_rustup_route ;;
    *) fail "nothing was installed" ;;
  esac
}

# Puts a suitable Rust on PATH. Debian's also needs ensure_wasm_sysroot.
choose_rust() {
  if rust_is_recent && rust_has_wasm; then
    say "Rust: the active toolchain, which already has $WASM_TARGET"
  elif have apt-get && [ -z "$(apt_missing "${DEBIAN_RUST[@]}")" ]; then
    use_installed_debian_rust
  elif [ -d "$UNPACKED_RUST" ]; then
    use_unpacked_debian_rust
  elif ! debian_rust_is_offered; then
    if have rustup && rust_is_recent; then confirm "This would run: $ADD_TARGET"; fi
    take_rustup_route
  elif on_terminal; then
    ask_which_route
  elif is_root; then
    take_debian_route
  else
    fail "Rust cannot build for WebAssembly yet, and there is no terminal to ask on. Run one of:" \
      "$ADD_TARGET" "sudo apt-get install --no-remove ${DEBIAN_RUST[*]}"
  fi
}

ensure_wasm_sysroot() {
  if [ -n "${wasm_sysroot:-}" ] && [ ! -d "$wasm_sysroot" ]; then
    build_wasm_sysroot "$wasm_sysroot"
  fi
}
