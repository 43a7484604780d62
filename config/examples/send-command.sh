#!/bin/sh
# Signs one command and publishes it. Needs jq, openssl and mosquitto_pub, to which any further arguments go.
#   send-command.sh TOKEN_FILE t01 '{"command": "acknowledge", "who": "scada"}' -h 127.0.0.1
set -eu
token=$(cat "$1") turbine=$2 command=$3
shift 3

request=$(printf %s "$command" | jq -c --arg turbine "$turbine" --arg id "$(openssl rand -hex 8)" \
  '. + {turbine: $turbine, id: $id, expires_at: (now + 60 | todate)}')
signature=$(printf %s "$request" | openssl dgst -sha256 -hmac "$token" -r | cut -d ' ' -f 1)
mosquitto_pub "$@" -q 1 -t "fatigue/$turbine/commands" -m "{\"request\": $request, \"signature\": \"$signature\"}"
