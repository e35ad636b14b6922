#!/usr/bin/env bash
# A record with three owners: one of them cannot change it, and any two can.
set -euo pipefail
source "$(dirname "$0")/launcher.bash"

name=$(random_name)

step 'Each owner looks up their public key'
owners=
for account in alice bob carol; do
  authorise "$account"
  call "$account" GET /v1/identity
  owners+="${owners:+, }\"$(field signKey)\""
done

step 'alice creates the record for all three'
call alice POST /structured-data \
  --data "{\"name\": \"$name\", \"owners\": [$owners], \"data\": \"$(encode 'Budget: 100')\"}"
draft=$(field handleId)
call alice PUT "/structured-data/$draft"

step 'Her signature alone does not save a change'
call alice PATCH "/structured-data/$draft" --data "{\"data\": \"$(encode 'Budget: 250')\"}"
call alice POST "/structured-data/signatures/$draft"
expect signaturesRequired 1
refused -25 alice POST "/structured-data/$draft"

step 'So she passes the signed draft to bob, as bytes'
call alice GET "/structured-data/serialise/$draft"
cp "$scratch/reply" "$scratch/draft"
call bob POST /structured-data/deserialise --data-binary "@$scratch/draft"
proposal=$(field handleId)

step 'bob sees what he is asked to sign, signs, and saves'
call bob GET "/structured-data/signatures/$proposal"
expect contentChanged true
call bob GET "/structured-data/$proposal"
call bob POST "/structured-data/signatures/$proposal"
expect signaturesRequired 0
call bob POST "/structured-data/$proposal"

step 'carol was not needed, and finds the change made'
call carol POST /data-id/structured-data --data "{\"name\": \"$name\"}"
id=$(field handleId)
call carol GET "/structured-data/handle/$id"
expect version 1
record=$(field handleId)
call carol GET "/structured-data/$record"
expect_text 'Budget: 250'

step 'Drop the handles, and end the sessions'
call alice DELETE "/structured-data/handle/$draft"
call bob DELETE "/structured-data/handle/$proposal"
call carol DELETE "/structured-data/handle/$record"
call carol DELETE "/data-id/$id"
for account in alice bob carol; do call "$account" DELETE /auth; done
