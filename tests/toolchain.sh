#!/usr/bin/env bash
# Checks what ./run would install on each kind of machine. Every tool that could change the machine
# is a stand-in that only says how it was run, and the real ones are not on PATH.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Usage: stand_in TOOL SHELL-CODE
stand_in() {
  printf '#!/bin/sh\n%s\n' "$2" >"$machine/bin/$1"
  chmod +x "$machine/bin/$1"
}

# Usage: with_rust VERSION
with_rust() {
  stand_in rustc "if [ \$1 = --version ]; then echo rustc $1; else echo '$machine'; fi"
}

# shellcheck disable=SC2016 # The stand-ins expand their own arguments.
with_apt() {
  stand_in apt-cache "[ ! -e '$machine/not-offered' ]"
  stand_in dpkg-query "[ ! -e '$machine/installed' ] || echo installed"
  stand_in dpkg-deb 'echo "ran dpkg-deb $1"'
  stand_in gcc 'echo x86_64-linux-gnu'
  stand_in apt-get "conflict='$machine/conflict'"'
    case "$*" in
      *--simulate*--no-remove*) [ ! -e "$conflict" ] ;;
      *--simulate*) printf "Remv rustc [1.63]\nInst libllvm22 (22.1)\n" ;;
      download*) echo "ran apt-get $*"; : >some.deb ;;
      *) echo "ran apt-get $*" ;;
    esac'
}

# Usage: machine NAME TRAIT...; starts a case, by default as an ordinary user of Linux.
# shellcheck disable=SC2016 # The stand-ins expand their own arguments.
machine() {
  local tool trait
  [ -z "${name:-}" ] || echo "toolchain: $name ... ok"
  name=$1
  shift
  machine=$(mktemp -d "$scratch/XXXXXX")
  mkdir "$machine/bin"
  for tool in cat chmod cmp env ln mkdir mv rm sed sort; do
    ln -s "$(command -v $tool)" "$machine/bin/$tool"
  done
  stand_in id 'echo 1000'
  stand_in uname 'echo Linux'
  stand_in sudo 'echo "ran sudo"; "$@"'
  for trait in "$@"; do
    case $trait in
      root) stand_in id 'echo 0' ;;
      macos) stand_in uname 'echo Darwin' ;;
      apt) with_apt ;;
      rustup) stand_in rustup 'echo "ran rustup $*"' ;;
      rust) with_rust 1.999.0 ;;
      old-rust) with_rust 1.63.0 ;;
      wasm) : >"$machine/libstd-0.rlib" ;;
      installed | conflict | not-offered) : >"$machine/$trait" ;;
      *) echo "$name: unknown trait $trait" >&2 && exit 1 ;;
    esac
  done
}

# Usage: unattended SHELL-CODE; runs it on the machine, and keeps all that is printed in $said.
unattended() {
  said=$(typed "" "$1")
}

# Usage: answering ANSWER SHELL-CODE; the same, as if on a terminal.
answering() {
  said=$(typed "$1" "on_terminal() { true; }; $2")
}

typed() {
  local script="set -euo pipefail; source scripts/tools.sh; $2; echo finished"
  env -i PATH="$machine/bin" RESILIENCE_CACHE="$machine/cache" "$BASH" -c "$script" 2>&1 <<<"$1" ||
    echo stopped
}

says() {
  local words
  for words in "$@"; do
    [[ $said == *"$words"* ]] || { echo "$name: no '$words' in: $said" >&2 && exit 1; }
  done
}

never() {
  local words
  for words in "$@"; do
    [[ $said != *"$words"* ]] || { echo "$name: '$words' in: $said" >&2 && exit 1; }
  done
}

INSTALLS="ran apt-get install -y --no-remove --no-install-recommends"
ADDS_TARGET="ran rustup target add wasm32-unknown-unknown"

machine "a Rust that has the target is used" rust wasm rustup apt root
unattended choose_rust
says "already has wasm32-unknown-unknown" finished
never "ran "

machine "Debian's packages are used if they are there" rust rustup apt installed
answering "" choose_rust
says "Debian's rustc-web" finished
never "ran " "Which?"

machine "root with no terminal takes Debian's route" rust rustup apt root
unattended choose_rust
says "$INSTALLS rustc-web" finished
never "ran sudo" "ran rustup"

machine "a conflict unpacks the packages, once, and removes none" old-rust wasm apt root conflict
unattended choose_rust
says "ran apt-get download cargo-web libllvm22" "ran dpkg-deb --extract" "unpacked in" finished
never "$INSTALLS rustc-web"
unattended 'choose_rust; command -v cargo'
says "$machine/cache/unpacked-rust/debian-rust/cargo" finished
never "ran "

machine "anyone else with no terminal is given both routes" rust rustup apt
unattended choose_rust
says "rustup target add" "sudo apt-get install --no-remove rustc-web" stopped
never "ran "

machine "a terminal is shown both routes, and may take either or neither" rust rustup apt
answering "" choose_rust
says "with sudo and apt" "rustc-web cargo-web" "rustup target add" "nothing was installed" stopped
never "ran "
answering r choose_rust
says "$ADDS_TARGET" finished
never "ran sudo" "ran apt-get"
answering d choose_rust
says "ran sudo" "$INSTALLS rustc-web" finished
never "ran rustup"

machine "root is asked too" apt root
answering "" choose_rust
says "Which?" stopped
never "$INSTALLS"
answering r choose_rust
says "sh.rustup.rs" stopped

machine "where apt has no rustc-web, rustup adds the target" rust rustup apt root not-offered
unattended choose_rust
says "$ADDS_TARGET" finished
never "$INSTALLS"

machine "on macOS rustup adds the target, after a yes" rust rustup macos
answering n choose_rust
says "This would run: rustup target add" stopped
never "ran "
answering y choose_rust
says "$ADDS_TARGET" finished

machine "an old Rust is not updated unasked" old-rust wasm rustup
unattended choose_rust
says "rustup update stable" stopped
never "ran "

machine "macOS is given the command for each missing tool" macos
unattended choose_rust
says "sh.rustup.rs" stopped
unattended "want_linker; want_linters; want_browser_tools; want_test_tools; install_wanted"
says "xcode-select --install" "brew install shellcheck" "brew install node" \
  "brew install --cask libreoffice" stopped
never "ran "

machine "other packages wait for one yes" apt
unattended "want_zip; want_linker; install_wanted"
says "sudo apt-get install --no-remove zip gcc" stopped
never "ran "
answering "" "want_zip; want_linker; install_wanted"
says "with sudo and apt: zip gcc" stopped
never "ran "
answering y "want_zip; want_linker; install_wanted"
says "ran sudo" "$INSTALLS zip gcc" finished

machine "root with no terminal installs them" apt root
unattended "want_zip; install_wanted"
says "$INSTALLS zip" finished

machine "another Linux is told what is missing" root
unattended "want_zip; install_wanted"
says "your package manager" zip stopped

machine "an edit that changes nothing stops the build"
echo before >"$machine/text"
unattended "edit '$machine/text' s/before/after/; cat '$machine/text'"
says after finished
unattended "edit '$machine/text' s/before/after/"
says "found nothing to edit" stopped

machine "a failure on either side of two steps stops the build"
unattended "bad() { false; echo went on; }; side_by_side bad true"
says stopped
never "went on"
unattended "side_by_side true false"
says stopped

echo "toolchain: $name ... ok"
