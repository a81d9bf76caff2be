# The one Java process of this R process, and the exchange with it.

state <- new.env()
protocol <- 4
mark <- "@huberot "
# A worker that has not stopped a cancelled call after this many seconds is replaced.
patience <- 3
# What a write leaves over is copied, so a long line goes in parts of this many bytes.
most_at_once <- 262144
java_variables <- c("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")
install_advice <- paste(
  "huberot needs Java 17 or newer: install a JDK, such as Temurin from adoptium.net or Debian's openjdk-17-jdk,",
  "and put java on the PATH or set JAVA_HOME"
)

fail <- function(..., class = "huber_input_error") {
  stop(errorCondition(paste0(...), class = c(class, "huber_error")))
}

find_java <- function() {
  home <- Sys.getenv("JAVA_HOME")
  java <- if (nzchar(home)) file.path(home, "bin", if (.Platform$OS.type == "windows") "java.exe" else "java") else Sys.which("java")
  if (!file.exists(java)) {
    fail(install_advice, if (nzchar(home)) paste0(" (JAVA_HOME is ", home, ", which has no bin/java)"), class = "huber_worker_error")
  }
  unname(java)
}

worker_command <- function() {
  java <- find_java()
  jars <- system.file("java", package = "huberot")
  if (!nzchar(jars)) {
    if (!nzchar(Sys.which("huberot"))) {
      fail("this copy of huberot has no jars; install it from a clone with R CMD INSTALL, or put the command huberot on the PATH", class = "huber_worker_error")
    }
    return(c(unname(Sys.which("huberot")), "serve"))
  }
  own <- strsplit(trimws(Sys.getenv("JAVA_OPTS")), "\\s+")[[1]]
  chosen <- any(grepl("-XX:\\+Use\\w+GC\\b", Sys.getenv(java_variables)))
  tuning <- c(if (!chosen) "-XX:+UseSerialGC", if (Sys.info()[["sysname"]] == "Linux") "-XX:+UseTransparentHugePages")
  c(java, paste0("@", file.path(jars, "jvm.options")), tuning, own, "-cp", file.path(jars, "*"), "org.huberot.cli.Main", "serve")
}

# In the C locale Java cannot open a file whose name is not ASCII, and it falls back on that locale if the named one is missing.
lacks_locale <- function() {
  Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX") ||
    (.Platform$OS.type == "unix" && nzchar(Sys.which("locale")) && nzchar(processx::run("locale", error_on_status = FALSE)$stderr))
}

# processx draws a name for each process from R's random stream.
keeping_random_stream <- function(work) {
  home <- globalenv()
  seed <- home$.Random.seed
  on.exit(if (is.null(seed)) rm(list = intersect(".Random.seed", names(home)), envir = home) else home[[".Random.seed"]] <- seed)
  work
}

start_worker <- function() {
  command <- worker_command()
  worker <- new.env()
  # processx starts it in a session of its own, so that an interrupt reaches only R.
  worker$process <- keeping_random_stream(processx::process$new(
    command[1], command[-1],
    stdin = "|", stdout = "|", stderr = "|", env = if (lacks_locale()) c("current", LC_ALL = "C.UTF-8"), encoding = "UTF-8"
  ))
  worker$owner <- Sys.getpid()
  worker$count <- 0
  worker$greeted <- FALSE
  worker$messages <- list()
  worker$pieces <- character()
  worker$last_words <- character()
  worker
}

current_worker <- function() {
  if (!is.null(state$worker) && state$worker$owner != Sys.getpid()) {
    # A fork must neither use the worker of its parent nor clean it up.
    state$inherited <- c(state$inherited, state$worker)
    state$worker <- NULL
  }
  if (is.null(state$worker) || !state$worker$process$is_alive()) {
    state$worker <- start_worker()
  }
  state$worker
}

huber_stop <- function() {
  if (!is.null(state$worker) && state$worker$owner == Sys.getpid()) {
    while (!is.null(state$worker)) {
      state$worker$process$kill()
      state$worker <- state$worker$spare
    }
  }
  invisible(NULL)
}

.onUnload <- function(libpath) { # nolint: object_name_linter.
  huber_stop()
}

# Takes in the messages that have come, and shows whatever else Java or a plugin printed.
listen <- function(worker, milliseconds) {
  process <- worker$process
  ready <- process$poll_io(milliseconds)
  lines <- character()
  if (ready[["output"]] == "ready") {
    piece <- process$read_output()
    worker$pieces <- c(worker$pieces, piece)
    if (grepl("\n", piece, fixed = TRUE)) {
      lines <- strsplit(paste0(c(worker$pieces, " "), collapse = ""), "\n", fixed = TRUE)[[1]]
      worker$pieces <- sub(" $", "", lines[length(lines)])
      lines <- lines[-length(lines)]
    }
  }
  marked <- startsWith(lines, mark)
  worker$messages <- c(worker$messages, lapply(lines[marked], function(line) jsonlite::parse_json(substr(line, nchar(mark) + 1, nchar(line)))))
  other <- c(lines[!marked], if (ready[["error"]] == "ready") process$read_error_lines())
  other <- other[nzchar(trimws(other))]
  worker$last_words <- utils::tail(c(worker$last_words, other), 10)
  if (worker$greeted && length(other)) message(paste(other, collapse = "\n"))
}

# The next message, or NULL once the worker has ended or the deadline has passed.
receive <- function(worker, deadline = Inf) {
  while (!length(worker$messages)) {
    if (!worker$process$is_incomplete_output() || as.numeric(Sys.time()) > deadline) {
      return(NULL)
    }
    listen(worker, 200)
  }
  first <- worker$messages[[1]]
  worker$messages <- worker$messages[-1]
  first
}

send <- function(worker, request) {
  for_each_piece(request, function(bytes) {
    for (from in seq(1, length(bytes), by = most_at_once)) {
      rest <- if (length(bytes) <= most_at_once) bytes else bytes[from:min(length(bytes), from + most_at_once - 1)]
      # A worker that has died is noticed when its reply does not come.
      while (length(rest <- tryCatch(worker$process$write_input(rest), error = function(e) raw()))) listen(worker, 1)
    }
  })
}

# The reply to a request that could not be read has no id.
is_reply <- function(message, id) {
  is.null(message[["task"]]) && is.null(message[["call"]]) && !isTRUE(message$id != id)
}

is_call <- function(message, id) {
  !is.null(message[["call"]]) && message$id == id
}

# The user's options are to blame if Java is recent enough and starts without them.
why_no_start <- function() {
  given <- Filter(nzchar, Sys.getenv(java_variables, names = TRUE))
  others <- Sys.getenv()[!names(Sys.getenv()) %in% java_variables]
  # Java knows this option from version 17 on.
  probe <- c("--enable-native-access=ALL-UNNAMED", "-version")
  if (length(given) && keeping_random_stream(processx::run(find_java(), probe, env = others, error_on_status = FALSE))$status == 0) {
    paste0("Java could not start the worker with ", paste0(names(given), "='", given, "'", collapse = " and "), "; correct or unset it.")
  } else {
    paste0("Java could not start the worker. ", install_advice, ".")
  }
}

mourn <- function(worker) {
  worker$process$wait(1000)
  listen(worker, 0)
  said <- paste0("\n", worker$last_words, collapse = "")
  cause <- if (worker$greeted) {
    paste0("the Java worker ended with the code ", worker$process$get_exit_status(), "; the next call starts a new one")
  } else {
    why_no_start()
  }
  fail(cause, said, class = "huber_worker_error")
}

# Leaves the worker idle, or else dead. One that got half of a request cannot be saved.
cancel <- function(worker, id) {
  idle <- FALSE
  on.exit(if (!idle) worker$process$kill())
  if (!is.null(id) && worker$process$is_alive()) {
    send(worker, list(id = id, command = "cancel"))
    deadline <- as.numeric(Sys.time()) + patience
    while (!idle && !is.null(reply <- receive(worker, deadline))) idle <- is_reply(reply, id)
  }
}

greet <- function(worker) {
  greeting <- receive(worker)
  if (is.null(greeting)) mourn(worker)
  if (!isTRUE(greeting$protocol == protocol)) {
    fail("this package and the program huberot are of different versions; install them again", class = "huber_worker_error")
  }
  worker$greeted <- TRUE
}

show_progress <- function(text) {
  cat("\r", formatC(text, width = -60), "\r", sep = "", file = stderr())
}

# A function that a study calls may use this package too, and gets a worker of its own.
with_spare_worker <- function(work) {
  busy <- state$worker
  state$worker <- busy$spare
  on.exit({
    busy$spare <- state$worker
    state$worker <- busy
  })
  work
}

# `answer` gives the return of each call that the worker makes meanwhile.
ask <- function(request, progress, answer) {
  worker <- current_worker()
  sent <- NULL
  answered <- FALSE
  shown <- FALSE
  on.exit({
    if (shown) show_progress("")
    if (!answered) cancel(worker, sent)
  })
  if (!worker$greeted) greet(worker)
  worker$count <- worker$count + 1
  request$id <- worker$count
  send(worker, request)
  sent <- worker$count
  while (!answered) {
    reply <- receive(worker)
    if (is.null(reply)) mourn(worker)
    answered <- is_reply(reply, sent)
    if (is_call(reply, sent)) {
      returned <- c(with_spare_worker(answer(reply)), list(id = sent, command = "return", call = reply[["call"]]))
      sent <- NULL
      send(worker, returned)
      sent <- returned$id
    }
    if (progress && !is.null(reply$task)) {
      shown <- TRUE
      show_progress(sprintf("%s: %.0f%%", reply$task, 100 * reply$fraction))
    }
  }
  if (isTRUE(reply$last)) worker$process$kill()
  reply
}
