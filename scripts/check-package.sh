#!/usr/bin/env bash
# Packs the last build, installs it as its users would, outside the checkout, and tries every way of using it.
# Each argument is the bin folder of a further Node to try it on.
set -euo pipefail
project=$(cd "$(dirname "$0")/.." && pwd)
tools=$project/node_modules/.bin
work=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill "$server"; rm -rf "$work"' EXIT

step() { echo "package, Node $(node -p process.versions.node): $*"; }
fail() { echo "package: $*" >&2 && exit 1; }
has_sqlite() { node --no-warnings -e 'require("node:sqlite")' 2>/dev/null; }

start() {
  : >ready
  node_modules/.bin/safe-launcher --port 0 "$@" >ready 2>log &
  server=$!
  until url=$(grep -o 'http://.*' ready); do
    kill -0 "$server" || fail "$(cat log)"
    sleep 0.1
  done
}

stop() {
  kill "$server"
  wait "$server"
  server=
  if grep -v '^{' log; then fail 'the command printed more than its log'; fi
}

# Starts the installed command with these flags, and checks all that it serves from files of the package.
check_command() {
  start "$@"
  for path in /health /openapi.yaml /safe.js /client.js /_admin/; do curl -fsS -o page "$url$path"; done
  # The console's page names its script and its style sheet.
  assets=$(grep -oE '(src|href)="/_admin/[^"#]+"' page | cut -d'"' -f2)
  for path in $assets; do curl -fsS -o /dev/null "$url$path"; done
  stop
}

# The default store passes from one install to the next, so each driver reads what the other wrote.
records=0
check_restart() {
  rm -rf .safe-launcher
  [ ! -d "$work/store" ] || mv "$work/store" .safe-launcher
  start
  app='{"name": "Notes", "id": "notes", "vendor": "me", "version": "1"}'
  token=$(curl -fsS "$url/auth" -d "{\"permissions\": [\"LOW_LEVEL_API\"], \"app\": $app}" | cut -d'"' -f4)
  records=$((records + 1))
  curl -fsS -o /dev/null -X PUT "$url/v1/structured-data/$records" -H "Authorization: Bearer $token" -d "note $records"
  stop
  start
  for n in $(seq $records); do
    [ "$(curl -fsS "$url/v1/structured-data/$n" -H "Authorization: Bearer $token")" = "note $n" ] || fail "note $n is lost"
  done
  stop
  mv .safe-launcher "$work/store"
}

check_lack_of_sqlite() {
  if has_sqlite; then return; fi
  if timeout 20 node_modules/.bin/safe-launcher --port 0 2>log; then fail 'it started with no SQLite'; fi
  [ "$(wc -l <log)" = 1 ] && grep -q -- '22\.13.*--memory.*npm rebuild' log || fail "$(cat log)"
}

check_loading() {
  cp "$project"/test/package/* .
  node by-import.mjs
  node by-require.cjs
}

check_types() {
  for module in nodenext preserve; do
    "$tools/tsc" --noEmit --strict --target es2022 --module $module --types node --typeRoots "$project/node_modules/@types" types.mts
  done
}

# A new app has the newest Vite and TypeScript. The client must compile without Node's types, and without the DOM's.
check_new_app() {
  step 'as the client of a new app'
  install_fresh --ignore-scripts "$work"/*.tgz vite@latest typescript@latest @types/node@20
  cp "$project"/test/package/*.mts "$project"/examples/board/{index.html,style.css,board.ts,dom.ts,main.ts} .
  node_modules/.bin/vite build --logLevel warn 2>&1 | tee log
  [ ! -s log ] || fail 'Vite warned'
  [ "$(cat dist/assets/*.js | wc -c)" -lt 40000 ] || fail 'the board has more than the client in it'
  echo "export { connect } from 'safe-launcher-emulator/client';" >by-require.cts
  local tsc='node_modules/.bin/tsc --noEmit --strict --target es2022'
  $tsc --module preserve --lib es2022,dom --types '' client-types.mts board.ts
  $tsc --module nodenext --lib es2022 --types node client-types.mts types.mts by-require.cts
  # These are the manual's commands for generating a client.
  grep -E '^(npm install|npx) openapi-' "$project/docs/reference/v1.md" | npm_config_yes=true npm_config_loglevel=error bash -e >/dev/null
  $tsc --module preserve --lib es2022,dom --types '' launcher-api.d.ts
}

# An argument narrows the files that Jest and Vitest run.
check_runners() {
  ln -s "$project/node_modules/supertest" node_modules/
  node --test-reporter dot under-node-test.cjs
  "$tools/jest" "$@" 2>&1 | tee log
  if grep 'SQLite is an experimental' log; then fail 'Node warned under Jest'; fi
  "$tools/vitest" run --reporter dot "$@"
}

enter_new_project() {
  cd "$(mktemp -d "$work/install-XXXX")"
  echo '{ "private": true }' >package.json
}

install_fresh() {
  enter_new_project
  npm install --no-audit --no-fund --prefer-offline --loglevel error "$@"
}

check_tarball() {
  if has_sqlite; then scripts=--ignore-scripts; else scripts=--no-ignore-scripts; fi
  step "from a tarball, with $scripts"
  install_fresh "$scripts" "$work"/*.tgz
  test -f node_modules/safe-launcher-emulator/docs/guide/testing.md
  check_restart
  grep -q '"crypto":"native"' log
  check_loading
  check_runners "$@"
}

# pnpm fails unless it is told whether to build better-sqlite3. These are the two flags that the manual gives.
check_pnpm() {
  if has_sqlite; then build='!better-sqlite3'; else build=better-sqlite3; fi
  step "under pnpm, with --allow-build=$build"
  enter_new_project
  "$pnpm" add --reporter append-only --store-dir "$work/pnpm-store" --allow-build="$build" "$work"/*.tgz >log 2>&1 || fail "$(cat log)"
  check_restart
  grep -q '"crypto":"native"' log
  check_command
  check_loading
}

# Where it can download no binary, each install of better-sqlite3 compiles for two minutes. This offers its install
# script the checkout's binary instead, under the name of the download.
offer_sqlite_binary() {
  local addon=$project/node_modules/better-sqlite3 binary=build/Release/better_sqlite3.node version target
  [ -f "$addon/$binary" ] || return 0
  version=$(node -p 'require(process.argv[1]).version' "$addon/package.json")
  target=$(node -p '[process.versions.modules, process.platform, process.arch].join("-")')
  tar -czf "$work/better-sqlite3-v$version-node-v$target.tar.gz" -C "$addon" $binary
  export npm_config_better_sqlite3_local_prebuilds=$work
}

step publint
cd "$project"
npm pack --silent --ignore-scripts --pack-destination "$work" >/dev/null
"$tools/publint" run --strict "$work"/*.tgz
offer_sqlite_binary

check_tarball
node --enable-source-maps stack-traces.cjs "$project"
check_command
check_types
first=$PWD
check_new_app

for folder in "$@"; do PATH=$folder:$PATH check_tarball fakes-before-load; done

install_fresh --ignore-scripts pnpm@12
pnpm=$PWD/node_modules/.bin/pnpm
check_pnpm
for folder in "$@"; do PATH=$folder:$PATH check_pnpm; done

step 'on the store that the others have written to'
cd "$first"
check_restart

step 'without sodium-native, and with better-sqlite3 unbuilt'
rm -rf node_modules/sodium-native node_modules/better-sqlite3/build
check_lack_of_sqlite
check_command --memory
grep -q '"crypto":"portable"' log
node by-require.cjs

step 'from a git URL, at the last commit, without the optional dependencies'
install_fresh --omit optional "git+file://$project"
check_lack_of_sqlite
check_command --memory
check_loading
check_types
