#!/usr/bin/env bash
# A private inbox: anyone can write to alice, and only she can read what they wrote.
set -euo pipefail
source "$(dirname "$0")/launcher.bash"

name=$(random_name)
message='Lunch at noon?'
authorise alice
authorise bob

# Fetches the inbox as the account $1, and leaves its handle in $inbox.
fetch_inbox() {
  call "$1" POST /data-id/appendable-data --data "{\"name\": \"$name\", \"isPrivate\": true}"
  local id
  id=$(field handleId)
  call "$1" GET "/appendable-data/handle/$id"
  inbox=$(field handleId)
  call "$1" DELETE "/data-id/$id"
}

step 'alice makes the inbox'
call alice POST /appendable-data --data "{\"name\": \"$name\", \"isPrivate\": true}"
draft=$(field handleId)
call alice PUT "/appendable-data/$draft"
call alice DELETE "/appendable-data/handle/$draft"

step 'bob finds it by name, and takes the key to encrypt to'
fetch_inbox bob
call bob GET "/appendable-data/encrypt-key/$inbox"
key=$(field handleId)
call bob GET "/cipher-opts/ASYMMETRIC/$key"
cipher=$(field handleId)

step 'An item is only a data id, so he stores the message first and then appends its id'
call bob GET /immutable-data/writer
writer=$(field handleId)
call bob POST "/immutable-data/$writer" --data-binary "$message"
call bob PUT "/immutable-data/$writer/$cipher"
item=$(field handleId)
call bob PUT "/appendable-data/$inbox/$item"

step 'The item is sealed: not even bob can open it now'
refused -11 bob GET "/appendable-data/$inbox/0"
call bob DELETE "/data-id/$item"
call bob DELETE "/immutable-data/writer/$writer"
call bob DELETE "/cipher-opts/$cipher"
call bob DELETE "/appendable-data/encrypt-key/$key"
call bob DELETE "/appendable-data/handle/$inbox"

step 'alice opens the item, and reads what it points to'
fetch_inbox alice
call alice GET "/appendable-data/$inbox/0"
item=$(field handleId)
call alice GET "/immutable-data/reader/$item"
reader=$(field handleId)
call alice GET "/immutable-data/$reader"
expect_text "$message"

step 'Drop the handles, and end the sessions'
call alice DELETE "/immutable-data/reader/$reader"
call alice DELETE "/data-id/$item"
call alice DELETE "/appendable-data/handle/$inbox"
call alice DELETE /auth
call bob DELETE /auth
