# The arguments of a call as one request to the worker.

# The options that take distributions, and whether they take just one.
further <- c(validation = FALSE, to = FALSE, contaminant = TRUE, center = TRUE)
# The options that name the file of a small table.
table_options <- c("distances", "edges", "covariance")
path_options <- c("out", "report", "plans", "potentials", table_options, names(further))

# Numbers keep every bit.
spell <- function(value) {
  require_bit64(value)
  if (is.list(value)) {
    parts <- lapply(value, spell)
    return(if (is.null(names(value))) unlist(parts) else paste0(names(value), "=", vapply(parts, paste, "", collapse = ",")))
  }
  if (is.double(value) && !is.object(value)) {
    short <- sprintf("%.15g", value)
    return(tolower(ifelse(!is.na(value) & suppressWarnings(as.numeric(short)) != value, sprintf("%.17g", value), short)))
  }
  if (is.logical(value)) tolower(value) else enc2utf8(as.character(value))
}

# A config with its numbers as text, since JSON has no infinity.
plain <- function(value, rivals, key = "", label = "function") {
  if (is.function(value)) {
    entered <- enter_rival(rivals, value, label)
    return(if (grepl("(^|[.])function$", key)) entered else list("function" = entered))
  }
  if (!is.list(value)) {
    return(if (inherits(value, "AsIs")) I(spell(unclass(value))) else unname(spell(value)))
  }
  if (is.function(value[["function"]]) && !is.null(value[["name"]])) fail("an estimator with a function has no name; call it by a label")
  keys <- if (is.null(names(value))) rep(key, length(value)) else names(value)
  own <- if (is.null(value[["label"]])) label else spell(value[["label"]])
  Map(function(item, name) plain(item, rivals, name, own), value, keys)
}

# A study takes a file, and weights without names, as keys of its config.
with_study_data <- function(request, options) {
  parts <- with_data(request, options)
  files <- parts$request$files
  if (length(files) > 1) fail("a study reads one file or folder")
  if (length(files) && !is.null(parts$request$weights)) {
    fail("a study cannot match weights with names to a file; give it as frame, or weight-column in the block data")
  }
  weights <- parts$options[["weights"]]
  overrides <- c(
    if (length(files)) paste0("data.path=", normalizePath(files, mustWork = FALSE)),
    if (length(weights)) paste0("data.weights=[", paste(weights, collapse = ","), "]")
  )
  parts$request$files <- parts$options[["weights"]] <- NULL
  parts$options[["set"]] <- c(overrides, if (length(parts$options[["set"]])) spell(parts$options[["set"]]))
  parts
}

# The names of the options that describe the input, and the input.
input_of <- function(options) {
  kind <- intersect(kinds, names(options))
  if (length(kind) == 1 && inherits(options[[kind]], "huber_data") && options[[kind]]$kind == kind) {
    return(list(taken = kind, data = options[[kind]]))
  }
  # As one text, bins is the option that picks a run of columns. Without quantiles, levels is an option too.
  picks <- is.character(options[["bins"]]) && length(options[["bins"]]) == 1
  taken <- setdiff(data_arguments, c(if (picks) "bins", if (!"quantiles" %in% kind) "levels"))
  list(taken = taken, data = do.call(huber_data, options[names(options) %in% taken]))
}

# The worker doubts weights without names if the ids do not appear in sorted order, which for a factor is that of its levels.
sorting_of <- function(options) {
  if (!is.null(options[["weights"]]) && is.data.frame(options[["frame"]])) {
    list(levels = lapply(Filter(is.factor, as.list(options[["frame"]])), function(column) texts(levels(column))))
  }
}

with_data <- function(request, options) {
  input <- input_of(options)
  data <- input$data
  request$sorting <- sorting_of(options)
  options <- options[!names(options) %in% input$taken]
  if (!is.null(options[["weights"]]) && !is.character(options[["weights"]])) {
    weights <- one_for_each(options[["weights"]], "weights")
    named <- !is.null(weights$labels$texts)
    request$weights <- if (named) weights
    options[["weights"]] <- if (!named) unclass(weights$values)
  }
  if (length(options[["paired_by"]]) > 1) {
    if (data$kind %in% c("frame", "file")) fail("with a frame or a file, paired_by is the name of one column")
    data$parcel$fields$pairs <- one_for_each(options[["paired_by"]], "paired_by")
    options[["paired_by"]] <- "(pairs)"
  }
  if (data$kind == "file") request$files <- I(data$paths) else request <- with_parcel(request, "data", data$parcel)
  for (name in names(options)) {
    more <- further_data(name, options[[name]], data)
    if (!is.null(more)) {
      options[[name]] <- more$paths
      if (more$kind != "file") request <- with_parcel(request, c("more", chartr("_", "-", name)), more$parcel)
    }
  }
  list(request = request, options = options)
}

further_data <- function(name, value, data) {
  if (inherits(value, "huber_data")) {
    value
  } else if (inherits(value, "huber_fit")) {
    fit_as_data(value)
  } else if (name %in% names(further) && !is.character(value)) {
    data_alike(data, value, further[[name]])
  }
}

table_parcel <- function(value, name) {
  if (inherits(value, "dist")) value <- as.matrix(value)
  if (length(dim(value)) != 2) fail(name, " must be a path, a matrix or a data frame")
  if (name == "edges") {
    return(frame_parcel(as.data.frame(value), name))
  }
  stack <- new_stack(value, name)
  new_parcel(stack_message(stack), stack$arrays)
}

# With names, `where` has the values that each column may have, and they travel apart.
option_message <- function(value, name) {
  if (name == "where" && !is.null(names(value)) && all(nzchar(names(value)))) {
    by_column <- split(as.list(value), factor(names(value), unique(names(value))))
    return(lapply(by_column, function(parts) unname(do.call(c, lapply(parts, allowed_values)))))
  }
  I(unname(spell(if (name %in% path_options) path.expand(value) else value)))
}

# The worker writes a number as it writes the column's.
allowed_values <- function(values) {
  exact <- is.double(values) && !is.object(values) && all(is.finite(values))
  as.list(if (exact) values else if (is.object(values) && !is.list(values)) unclass(texts(values)) else spell(values))
}

conclude <- function(reply) {
  for (text in reply$warnings) {
    warning(warningCondition(text, class = c(if (startsWith(text, "not converged")) "huber_convergence_warning", "huber_warning")))
  }
  if (!is.null(reply$error)) {
    # R's own error for a lack of memory has no class, and is known by these words.
    memory <- reply$kind %in% c("memory", "too-large")
    class <- if (reply$kind %in% c("input", "too-large")) "huber_input_error" else "huber_worker_error"
    fail(if (memory) "cannot allocate memory: ", reply$error, class = c(if (memory) "huber_memory_error", class))
  }
  c(reply$result, if (!is.null(reply[["axes"]])) list("(axes)" = reply[["axes"]]))
}

# Sends one request, signals its error or its warnings, and returns its result.
call_worker <- function(command, arguments, fields = list(), rivals = new_rivals()) {
  if (length(arguments) && (is.null(names(arguments)) || !all(nzchar(names(arguments))))) {
    fail("name each argument, such as samples = or images =, since the name says what the numbers are")
  }
  options <- Filter(Negate(is.null), arguments)
  progress <- if (is.null(options[["progress"]])) interactive() else options[["progress"]]
  request <- c(list(command = command, folder = getwd(), true = "TRUE", plugins = I(path.expand(as.character(options[["plugins"]])))), fields)
  options[c("progress", "plugins")] <- NULL
  request$functions <- rivals$states
  if (command %in% c("fit", "transport", "analyze", "regress") || any(names(options) %in% data_arguments)) {
    parts <- if (command == "run") with_study_data(request, options) else with_data(request, options)
    request <- parts$request
    options <- parts$options
  }
  for (name in names(options)[names(options) %in% table_options & lengths(options) > 1]) {
    request <- with_parcel(request, c("tables", name), table_parcel(options[[name]], name))
    options[[name]] <- NULL
  }
  request$options <- stats::setNames(Map(option_message, options, names(options)), chartr("_", "-", names(options)))
  conclude(ask(request, progress, function(call) answer_call(rivals, call)))
}
