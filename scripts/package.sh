#!/usr/bin/env bash
# Makes what others take away, in build/: the site as a zip, and the core as an npm package.
# It follows scripts/build-release.sh, which compiles both.
set -euo pipefail
source scripts/site.sh

version=$(sed -n '/^\[package\]/,/^$/s/^version = "\(.*\)"/\1/p' Cargo.toml)
[ -n "$version" ] || fail "found no version in Cargo.toml"
rm -rf build
mkdir -p build/package

wasm-bindgen --target web --no-typescript --out-dir build/package "$(built release module)"
cp static/module/* LICENSE build/package
cp docs/programs.md build/package/README.md
edit build/package/package.json "s/VERSION/$version/"

(cd dist && zip -qrX ../build/resilience-site.zip .)
zip -qjX build/resilience-site.zip docs/hosting.md LICENSE
