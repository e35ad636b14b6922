# What the scripts beside this file share. It makes no request that it does not print.

base=${SAFE_LAUNCHER_URL:-http://localhost:8100}
base=${base%/}
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

step() { printf '\n# %s\n' "$1"; }

fail() {
  printf 'Failed: %s\n' "$1" >&2
  exit 1
}

# send WHO METHOD PATH [CURL OPTIONS…], where WHO has authorised, or is `anyone` for no token.
# Sets $status and $reply. A reply that is not text is in the file $scratch/reply alone.
send() {
  local who=$1 method=$2 path=$3 token="token_$1"
  shift 3
  [[ $who == anyone ]] || set -- "$@" --header "Authorization: Bearer ${!token}"
  printf '%-6s %s %s\n' "$who" "$method" "$path"
  : >"$scratch/reply"
  status=$(curl --silent --show-error --request "$method" --output "$scratch/reply" --write-out '%{http_code}' \
    "$@" "$base$path") || fail "no reply from $base"
  # `read` succeeds only if it meets a zero byte, which no text has.
  if IFS= read -r -d '' reply <"$scratch/reply"; then reply='(bytes)'; fi
  printf '       ← %s %s\n' "$status" "$reply"
}

# As `send`, for a request that must succeed.
call() {
  send "$@"
  [[ $status == 2?? ]] || fail "$2 $3 was refused"
}

# refused CODE WHO METHOD PATH…, for a request that must fail with that error code.
refused() {
  send "${@:2}"
  expect errorCode "$1"
}

# Prints a string, number or boolean of the last reply. That is all the JSON that these scripts need to read.
field() {
  local pattern="\"$1\":\"?([^\",}]*)"
  [[ $reply =~ $pattern ]] || fail "the reply has no $1"
  printf %s "${BASH_REMATCH[1]}"
}

expect() { [[ $(field "$1") == "$2" ]] || fail "$1 should be $2"; }

expect_text() { [[ $reply == "$1" ]] || fail "the reply should be \"$1\""; }

authorise() {
  call anyone POST /auth --header "Safe-Account: $1" --header 'Content-Type: application/json' --data '{
    "app": {"name": "curl examples", "id": "example.curl", "vendor": "safe-launcher-emulator", "version": "1.0.0"},
    "permissions": ["LOW_LEVEL_API"]
  }'
  local token
  token=$(field token)
  printf -v "token_$1" %s "$token"
}

encode() { printf %s "$1" | base64 | tr -d '\n'; }

# A new name each time, so that a script can run again on the same launcher.
random_name() { head -c 32 /dev/urandom | base64; }
