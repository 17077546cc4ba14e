#!/usr/bin/env bash
# Checks which route .ci/toolchain.sh takes, with stand-ins for the tools so that nothing is installed.
set -euo pipefail
cd "$(dirname "$0")/.."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Usage: expect NAME WORDS STAND-IN...; runs ensure_rust where only the stand-ins exist.
expect() {
  local name=$1 words=$2 tool said
  shift 2
  mkdir "$scratch/$name"
  for tool in "$@"; do
    case $tool in
      rustc) printf '#!/bin/sh\necho %s\n' "$scratch/$name" ;;
      *) printf '#!/bin/sh\necho "ran %s $*"\n' "$tool" ;;
    esac >"$scratch/$name/$tool"
    chmod +x "$scratch/$name/$tool"
  done
  said=$(PATH="$scratch/$name" "$BASH" -c 'source .ci/toolchain.sh; ensure_rust' 2>&1) || true
  [[ $said == *"$words"* ]] || { echo "$name: expected '$words' in: $said" >&2; exit 1; }
  echo "toolchain route '$name' ... ok"
}

expect ready "already has wasm32-unknown-unknown" rustc rustup libstd-0.rlib
expect rustup "ran rustup target add wasm32-unknown-unknown" rustc rustup
expect nothing "Rust is not installed"
