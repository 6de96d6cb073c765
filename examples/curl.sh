#!/bin/sh
# Verifies a beam, and saves its report and its N–M curve in the current folder. Usage: curl.sh [URL]
set -eu
url=${1:-http://127.0.0.1:8000}
beam=$(dirname "$0")/requests/beam.json

post() {
  curl --silent --show-error --fail-with-body --header 'Content-Type: application/json' --data-binary "@$beam" "$@"
}

post "$url/v1/verification"
post --header 'Accept: text/html' --output beam.html "$url/v1/verification"
post --header 'Accept: image/svg+xml' --output beam-curve.svg "$url/v1/interaction-curve"
