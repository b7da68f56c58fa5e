#!/usr/bin/env bash
# Installs the package outside the checkout, from `npm pack` and from a git URL, and signs in to each.
# The client package, under the user's own Node, then verifies the token.
# A tarball that is packed already can be given as the argument.
set -euo pipefail

project=$(pwd)
scratch=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill -- "$server"; rm -rf "$scratch"' EXIT
# The check itself imports TypeScript, so it keeps the Node of this checkout.
checking_node=$(command -v node)
# A user has their own Node, not the one that npm scripts of this checkout run on.
PATH=$(tr ':' '\n' <<<"$PATH" | grep -v 'node_modules/\.bin' | paste -sd:)

try() {
  local folder="$scratch/$1"
  mkdir "$folder" && cd "$folder"
  echo '{ "private": true }' >package.json
  npm install --no-audit --no-fund --prefer-offline --loglevel=error "$2" >/dev/null
  node --input-type=module --eval "import 'iam-service/offline'; import 'iam-service/client'; import 'iam-service/service'"

  # In a process group of its own, because npx does not pass signals on to what it starts.
  set -m
  npx --no-install iam dev --port 0 >output 2>&1 &
  local group=$!
  set +m
  server=-$group
  for _ in $(seq 480); do grep -q 'curl ' output && break || sleep 0.5; done
  local answer
  answer=$("$checking_node" "$project/scripts/check-sign-in.js" .iam/dev.json "$scratch/client/token.json") ||
    { cat output; exit 1; }
  (cd "$scratch/client" && node --input-type=module --eval "
    import { readFileSync } from 'node:fs';
    import { TokenVerifier } from 'iam-client/service';
    const { url, accessToken } = JSON.parse(readFileSync('token.json', 'utf8'));
    await new TokenVerifier({ url }).accessToken(accessToken);")

  kill -- "$server"
  for _ in $(seq 60); do kill -0 -- "$server" 2>/dev/null && sleep 0.5 || break; done
  server=
  echo "installed from $1: $answer"
}

mkdir "$scratch/client"
npm run -s pack:client -- --silent --pack-destination "$scratch/client"
(
  cd "$scratch/client"
  echo '{ "private": true }' >package.json
  npm install --no-audit --no-fund --prefer-offline --loglevel=error ./iam-client-*.tgz >/dev/null
  [ "$(du -sm node_modules | cut -f1)" -lt 30 ] || { echo 'The client takes 30 MB or more.'; exit 1; }
)

try pack "${1:-$scratch/$(npm pack --silent --pack-destination "$scratch" | tail -n 1)}"
try git "git+file://$project"
