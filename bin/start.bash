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
# Fewer page faults on large inputs. On other systems Java refuses this option.
if [[ $OSTYPE == linux* ]]; then options+=(-XX:+UseTransparentHugePages); fi
if [[ -t 2 ]]; then options+=(-Dhuberot.terminal=true); fi
# In the C locale Java cannot open a file whose name is not ASCII, and it falls back on that locale if the named one is missing.
case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
  C | POSIX) export LC_ALL=C.UTF-8 ;;
  *) if command -v locale >/dev/null && [[ -n $(locale 2>&1 >/dev/null) ]]; then export LC_ALL=C.UTF-8; fi ;;
esac
read -r -d '' -a own <<<"${JAVA_OPTS:-}" || true

# check_own_options CACHE_FOLDER
# Java does not say where a bad option came from. It is asked once for each value, and never with an agent, which would run twice.
check_own_options() {
  local passed=$1/java-opts said
  if [[ -z ${own[*]+set} || $JAVA_OPTS =~ -(agent|javaagent|Xrun) || ($passed -nt $root/bin/jvm.options && $(<"$passed") == "$java $JAVA_OPTS") ]]; then return; fi
  if said=$("$java" "${options[@]}" "${own[@]}" -version 2>&1 </dev/null); then
    { mkdir -p "$1" && echo "$java $JAVA_OPTS" >"$passed"; } 2>/dev/null || true
  elif "$java" "${options[@]}" -version >/dev/null 2>&1 </dev/null; then
    echo "huberot: Java cannot start with JAVA_OPTS='$JAVA_OPTS'; correct or unset it" >&2
    echo "$said" >&2
    exit 2
  fi
}

# launch CLASS_PATH ARGUMENT...
launch() {
  exec "$java" "${options[@]}" ${own[@]+"${own[@]}"} -cp "$1" "$main" "${@:2}"
}

# start LIB_FOLDER CACHE_FOLDER ARGUMENT...
# Keeps an archive of loaded classes for each Java and installation. Without one, Java only starts more slowly.
start() {
  local lib=$1 cache=$2 key archive
  check_own_options "$cache"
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
