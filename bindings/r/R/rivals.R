# Functions as the estimators of a study: the worker calls them with its draws.

digest_of <- function(parts) {
  file <- tempfile()
  on.exit(unlink(file))
  # The first 14 bytes hold the version of R.
  writeBin(serialize(parts, NULL, version = 2)[-(1:14)], file)
  substr(unname(tools::md5sum(file)), 1, 16)
}

# The names that some code assigns outside itself.
assigned_outside <- function(code) {
  if (!is.call(code)) {
    return(character())
  }
  own <- if (identical(code[[1]], as.name("<<-"))) all.vars(code[[2]])[1]
  c(own, unlist(lapply(Filter(is.call, as.list(code)), assigned_outside)))
}

# Notes the parts of a value in a record: as fixed if they make a function what it is, and as changeable if they may differ while it stays the same.
note_parts <- function(value, record, kind) {
  if (is.function(value) || is.environment(value)) {
    if (any(vapply(record$seen, identical, NA, value))) {
      return()
    }
    record$seen <- c(record$seen, value)
  }
  if (is.function(value)) {
    note_function(value, record, kind)
  } else if (is.environment(value)) {
    if (!nzchar(environmentName(value))) note_parts(as.list(value, sorted = TRUE), record, "changeable")
  } else if (is.list(value)) {
    record[[kind]] <- c(record[[kind]], list(names(value), length(value)))
    for (item in unclass(value)) note_parts(item, record, kind)
  } else {
    record[[kind]] <- c(record[[kind]], list(if (is.language(value)) deparse(value) else value))
  }
}

# The variables that a function names, and the user's functions that it reaches by a name in quotes or as methods of what it calls.
names_used <- function(f) {
  home <- environment(f)
  named <- Filter(function(name) exists(name, home), codetools::findGlobals(f))
  words <- c(named, unlist(strsplit(deparse(body(f)), "[\"']")))
  own <- sort(unique(c(ls(home), ls(globalenv()))), method = "radix")
  reached <- own[vapply(own, function(name) name %in% words || any(startsWith(name, paste0(words, "."))), NA)]
  union(named, Filter(function(name) is.function(get(name, home)), reached))
}

note_function <- function(f, record, kind) {
  home <- environment(f)
  record[[kind]] <- c(record[[kind]], list(deparse(f, control = c("keepInteger", "keepNA", "niceNames", "digits17"))))
  if (is.null(home) || isNamespace(home)) {
    return()
  }
  written <- assigned_outside(body(f))
  for (name in names_used(f)) {
    note_parts(get(name, home), record, if (name %in% written) "changeable" else kind)
  }
  for (package in intersect(all.names(body(f)), .packages(TRUE))) {
    record$changeable <- c(record$changeable, list(format(utils::packageVersion(package))))
  }
}

# The functions in a config, by the key that stands for each.
new_rivals <- function() {
  rivals <- new.env()
  rivals$functions <- list()
  rivals$states <- stats::setNames(list(), character())
  rivals
}

enter_rival <- function(rivals, f, label) {
  record <- list2env(list(seen = list(), fixed = list(), changeable = list()))
  note_parts(f, record, "fixed")
  key <- paste0(label, "@", digest_of(record$fixed))
  # Two functions may differ only in what is changeable.
  while (key %in% names(rivals$functions) && !identical(rivals$functions[[key]], f)) key <- paste0(key, "+")
  rivals$functions[[key]] <- f
  rivals$states[[key]] <- digest_of(record$changeable)
  key
}

# An array on a grid, or else a list of the points and the masses.
decode_input <- function(form, total) {
  masses <- total * unpack(form$masses)
  if (!is.null(form$shape)) {
    return(aperm(array(masses, rev(unlist(form$shape)))))
  }
  points <- unpack(form$points)
  list(points = if (form$dimension == 1) points else matrix(points, ncol = form$dimension, byrow = TRUE), masses = masses)
}

encode_center <- function(center) {
  by_rows <- function(item) pack(if (length(dim(item)) > 1) aperm(item) else item)
  if (is.numeric(center)) {
    return(list(shape = I(shape_of(center)), masses = by_rows(center)))
  }
  if (setequal(names(center), c("points", "masses"))) center <- center[c("points", "masses")]
  if (!is.list(center) || length(center) != 2 || !all(vapply(center, is.numeric, NA))) {
    fail("it must return a list of the points and the masses, an array on the grid, or a list with a center")
  }
  list(shape = I(shape_of(center[[1]])), points = by_rows(center[[1]]), masses = pack(center[[2]]))
}

encode_return <- function(returned) {
  details <- if (is.list(returned) && "center" %in% names(returned)) returned else list(center = returned)
  fields <- c("center", "converged", "iterations", "objective")
  if (!all(names(details) %in% fields)) fail("the list that it returns may have only ", paste(fields, collapse = ", "))
  reply <- c(encode_center(details$center), list(converged = is.null(details$converged) || isTRUE(details$converged), objective = pack(details$objective)))
  if (!is.null(details$iterations)) reply$iterations <- as.integer(details$iterations)
  reply
}

# A list of single values came from a vector.
rival_argument <- function(value) {
  if (!is.list(value)) {
    return(number(value))
  }
  parts <- lapply(value, rival_argument)
  if (is.null(names(value)) && all(lengths(parts) == 1)) unlist(parts) else parts
}

# Only the function itself is timed. Its error goes back as text.
answer_call <- function(rivals, call) {
  arguments <- c(list(Map(decode_input, call$inputs, unpack(call$totals)), unpack(call$weights)), lapply(call$arguments, rival_argument))
  rival <- rivals$functions[[call[["function"]]]]
  # A seed that has a default is left alone.
  if ("seed" %in% names(formals(rival)) && !nzchar(deparse(formals(rival)[["seed"]])[1]) && is.null(arguments[["seed"]])) arguments$seed <- call$seed
  tryCatch({
    processor <- sum(proc.time()[1:2])
    clock <- Sys.time()
    returned <- do.call(rival, arguments)
    seconds <- as.numeric(Sys.time() - clock, units = "secs")
    processor <- sum(proc.time()[1:2]) - processor
    c(encode_return(returned), list(seconds = pack(max(0, seconds)), processorSeconds = processor))
  }, error = function(error) list(error = conditionMessage(error)))
}
