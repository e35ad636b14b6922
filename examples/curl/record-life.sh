#!/usr/bin/env bash
# A structured record's whole life, by handles: created, read, updated, deleted and claimed again.
set -euo pipefail
source "$(dirname "$0")/launcher.bash"

name=$(random_name)
authorise alice

step 'A new record is only a draft until its first save'
call alice POST /structured-data --data "{\"name\": \"$name\", \"typeTag\": 15001, \"data\": \"$(encode 'First words')\"}"
draft=$(field handleId)
call alice PUT "/structured-data/$draft"

step 'Reading needs no token: name → data id → record → content'
call anyone POST /data-id/structured-data --data "{\"name\": \"$name\", \"typeTag\": 15001}"
id=$(field handleId)
call anyone GET "/structured-data/handle/$id"
expect version 0
copy=$(field handleId)
call anyone GET "/structured-data/$copy"
expect_text 'First words'

step 'An update edits the draft, then saves it as the next version'
call alice PATCH "/structured-data/$draft" --data "{\"data\": \"$(encode 'Second thoughts')\"}"
call alice POST "/structured-data/$draft"
call alice GET "/structured-data/metadata/$draft"
expect version 1

step 'A handle is a copy: the older one still has version 0, and is too stale to save'
call anyone GET "/structured-data/$copy"
expect_text 'First words'
refused -25 alice POST "/structured-data/$copy"
call anyone DELETE "/structured-data/handle/$copy"

step 'A delete clears the content, and leaves the version readable'
call alice DELETE "/structured-data/$draft"
call alice DELETE "/structured-data/handle/$draft"
call anyone GET "/structured-data/handle/$id"
expect version 2
deleted=$(field handleId)
refused -18 anyone GET "/structured-data/$deleted"
call anyone DELETE "/structured-data/handle/$deleted"

step 'The name is free to claim again, at the next version'
call alice POST /structured-data \
  --data "{\"name\": \"$name\", \"typeTag\": 15001, \"version\": 3, \"data\": \"$(encode 'A new life')\"}"
draft=$(field handleId)
call alice PUT "/structured-data/$draft"

step 'Drop the handles, and end the session'
call alice DELETE "/structured-data/handle/$draft"
call anyone DELETE "/data-id/$id"
call alice DELETE /auth
