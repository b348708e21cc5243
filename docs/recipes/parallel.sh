#!/usr/bin/env bash
# parallel.sh SHARDS ARGS... runs `urprender ARGS...` in that many shards under GNU parallel.
# To use other machines that share this folder: PARALLEL='--sshloginfile hosts --workdir .'
set -euo pipefail
shards=$1
shift
# parallel's own {} would clash with {frame}, so the shard's number goes in as %SHARD%.
seq "$shards" | parallel --quote -I %SHARD% --halt soon,fail=1 \
    urprender --shard "%SHARD%/$shards" --jobs 1 --skip-existing "$@"
