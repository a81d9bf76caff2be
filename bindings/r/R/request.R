# The arguments of a call as one request to the worker.

# The options that take distributions, and whether they take just one.
further <- c(validation = FALSE, contaminant = TRUE, center = TRUE)
# The options that name the file of a small table.
table_options <- c("distances", "edges", "covariance")
path_options <- c("out", "report", "plans", "potentials", table_options, names(further))

# Numbers keep every bit.
spell <- function(value) {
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

# A study takes a file, and the weights, as keys of its config.
with_study_data <- function(request, options) {
  parts <- with_data(request, options)
  files <- parts$request$files
  if (length(files) > 1) fail("a study reads one file or folder")
  weights <- parts$options[["weights"]]
  overrides <- c(
    if (length(files)) paste0("data.path=", normalizePath(files, mustWork = FALSE)),
    if (length(weights)) paste0("data.weights=[", paste(spell(unname(weights)), collapse = ","), "]")
  )
  parts$request$files <- parts$options[["weights"]] <- NULL
  parts$options[["set"]] <- c(overrides, if (length(parts$options[["set"]])) spell(parts$options[["set"]]))
  parts
}

with_data <- function(request, options) {
  # As one text, bins is the option that picks a run of columns.
  picks <- is.character(options[["bins"]]) && length(options[["bins"]]) == 1
  taken <- names(options) %in% setdiff(data_arguments, if (picks) "bins")
  data <- do.call(huber_data, options[taken])
  options <- options[!taken]
  if (!is.null(options[["weights"]])) options[["weights"]] <- aligned_weights(options[["weights"]], data)
  if (data$kind == "file") request$files <- I(data$paths) else request$data <- data$content
  for (name in names(options)) {
    more <- further_data(name, options[[name]], data)
    if (!is.null(more)) {
      options[[name]] <- more$paths
      if (more$kind != "file") request$more[[chartr("_", "-", name)]] <- more$content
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

# Writes a table where the worker can read it, and returns the path.
write_table <- function(value, name, folder) {
  if (inherits(value, "dist")) value <- as.matrix(value)
  if (length(dim(value)) != 2) fail(name, " must be a path, a matrix or a data frame")
  labelled <- name != "edges" && (name == "distances" || !is.null(colnames(value)))
  cells <- vapply(as.data.frame(value), spell, character(nrow(value)))
  cells <- matrix(cells, nrow(value), dimnames = if (labelled) list(rownames(value), colnames(value)) else list(NULL, colnames(value)))
  dir.create(folder, showWarnings = FALSE)
  utils::write.table(cells, file.path(folder, name), sep = ",", qmethod = "double", fileEncoding = "UTF-8",
                     row.names = labelled, col.names = if (labelled) NA else !is.null(colnames(value)))
  file.path(folder, name)
}

conclude <- function(reply, folder) {
  for (text in reply$warnings) {
    warning(warningCondition(text, class = c(if (startsWith(text, "not converged")) "huber_convergence_warning", "huber_warning")))
  }
  if (!is.null(reply$error)) {
    fail(gsub(paste0(folder, "/"), "", reply$error, fixed = TRUE), class = if (reply$kind == "input") "huber_input_error" else "huber_worker_error")
  }
  reply$result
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
  if (command %in% c("fit", "transport", "analyze") || any(names(options) %in% data_arguments)) {
    parts <- if (command == "run") with_study_data(request, options) else with_data(request, options)
    request <- parts$request
    options <- parts$options
  }
  folder <- tempfile("tables-")
  on.exit(unlink(folder, recursive = TRUE))
  tables <- names(options) %in% table_options & lengths(options) > 1
  options[tables] <- Map(write_table, options[tables], names(options)[tables], folder)
  paths <- names(options) %in% path_options
  options[paths] <- lapply(options[paths], path.expand)
  request$options <- stats::setNames(lapply(options, function(value) I(unname(spell(value)))), chartr("_", "-", names(options)))
  reply <- ask(request, progress, function(call) answer_call(rivals, call))
  conclude(reply, folder)
}
