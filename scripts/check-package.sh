#!/usr/bin/env bash
# Installs the package as its users would, outside the checkout, and tries every way of using it.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
tools=$project/node_modules/.bin
work=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$work"' EXIT

step() { echo "package: $*"; }

# Starts the installed command with these flags, and checks all that it serves from files of the package.
check_command() {
  : >ready
  node_modules/.bin/safe-launcher --port 0 "$@" >ready 2>log &
  server=$!
  until url=$(grep -o 'http://.*' ready); do
    kill -0 "$server" || { cat log && exit 1; }
    sleep 0.1
  done
  for path in /health /openapi.yaml /safe.js /_admin/; do curl -fsS -o page "$url$path"; done
  # The console's page names its script and its style sheet.
  assets=$(grep -oE '(src|href)="/_admin/[^"#]+"' page | cut -d'"' -f2)
  for path in $assets; do curl -fsS -o /dev/null "$url$path"; done
  kill "$server"
  wait "$server"
  server=
}

check_library() {
  cp "$project"/test/package/* .
  node by-import.mjs
  node by-require.cjs
  "$tools/jest" --silent --testMatch '**/under-jest.cjs'
  for module in nodenext preserve; do
    "$tools/tsc" --noEmit --strict --target es2022 --module $module --types node --typeRoots "$project/node_modules/@types" types.mts
  done
}

install_in() {
  mkdir "$work/$1"
  cd "$work/$1"
  echo '{ "private": true }' >package.json
  npm install --no-audit --no-fund --loglevel error "$2"
}

step publint
cd "$project"
"$tools/publint" --strict

step 'from a tarball'
npm pack --silent --pack-destination "$work" >/dev/null
install_in tarball "$work"/*.tgz
check_command
grep -q '"crypto":"native"' log
check_library

step 'without sodium-native'
rm -r node_modules/sodium-native
check_command
grep -q '"crypto":"portable"' log
node by-require.cjs

step 'from a git URL, at the last commit'
install_in git "git+file://$project"
check_command
check_library
