# Runs steps, which are functions of the calling script, on two cores. That script has set -e.

# step NAME: runs it, and then prints its whole log at once. The log stays in target/ci.
step() {
  local log=target/ci/$1.log began=$SECONDS code=0
  echo "== $1 began"
  # A function that is tested by || would go on after a failure, and one in the background does not.
  "$1" >"$log" 2>&1 </dev/null &
  wait $! || code=$?
  { flock 9 && cat "$log" && echo "== $1 ended with $code after $((SECONDS - began)) s"; } 9>target/ci/lock
  return $code
}

# side_by_side LANE...: each lane is a list of steps, and stops at its first failure. This fails, once all have ended, if any lane did.
side_by_side() {
  local lane name running=() failed=()
  mkdir -p target/ci
  for lane in "$@"; do
    for name in $lane; do step "$name"; done &
    running+=($!)
  done
  for lane in "$@"; do
    wait "${running[0]}" || failed+=("$lane")
    running=("${running[@]:1}")
  done
  if ((${#failed[@]})); then
    printf 'A step failed in the lane: %s\n' "${failed[@]}" >&2
    return 1
  fi
}
