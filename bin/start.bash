# What the launchers of the checkout and of the archive share. They set $root before they read this.

java=$(command -v "${JAVA_HOME:+$JAVA_HOME/bin/}java") || {
  echo "huberot: cannot find ${JAVA_HOME:+$JAVA_HOME/bin/}java; install JDK 17 or newer, or set JAVA_HOME" >&2
  exit 2
}
main=org.huberot.cli.Main
options=("@$root/bin/jvm.options")
# Java refuses to start with two collectors, so ours is named only if the user has named none.
collector='-XX:\+Use[A-Za-z0-9]+GC([[:space:]]|$)'
[[ "${JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" =~ $collector ]] || options+=(-XX:+UseSerialGC)
if [[ -t 2 ]]; then options+=(-Dhuberot.terminal=true); fi
# In the C locale Java cannot open a file whose name is not ASCII.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in C | POSIX) export LC_ALL=C.UTF-8 ;; esac

# launch CLASS_PATH ARGUMENT...
launch() {
  local own
  read -r -d '' -a own <<<"${JAVA_OPTS:-}" || true
  exec "$java" "${options[@]}" ${own[@]+"${own[@]}"} -cp "$1" "$main" "${@:2}"
}

# start LIB_FOLDER CACHE_FOLDER ARGUMENT...
# Keeps an archive of loaded classes for each Java and installation. Without one, Java only starts more slowly.
start() {
  local lib=$1 cache=$2 key archive
  key=$(cksum <<<"$java $lib")
  archive=$cache/classes-${key%% *}.jsa
  if [[ ! $archive -nt $lib || ! $archive -nt $java ]] && mkdir -p "$cache" 2>/dev/null && [[ -w $cache ]]; then
    {
      "$java" "${options[@]}" "-XX:DumpLoadedClassList=$archive.$$.list" -cp "$lib/*" org.huberot.cli.WarmUp &&
        "$java" "${options[@]}" -Xshare:dump "-XX:SharedClassListFile=$archive.$$.list" "-XX:SharedArchiveFile=$archive.$$" -cp "$lib/*"
    } </dev/null >/dev/null 2>&1 || rm -f "$archive.$$"
    rm -f "$archive.$$.list"
    touch "$archive.$$"
    mv -f "$archive.$$" "$archive"
  fi
  if [[ -s $archive ]]; then options+=("-XX:SharedArchiveFile=$archive"); fi
  launch "$lib/*" "${@:3}"
}
