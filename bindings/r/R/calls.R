# What the public functions do. Each gets the arguments that were given, makes one request, and turns the reply into a result.

# The named arguments of a public function that are not NULL, apart from some of its own, and then its dots.
given <- function(frame, dots, ...) {
  tryCatch(frame[["weights"]], error = function(error) {
    fail("weights cannot be computed: ", conditionMessage(error), "; for a column of the data, write weight_column = \"NAME\"")
  })
  named <- as.list(frame)
  named <- named[!vapply(named, is.null, NA)]
  c(named[!names(named) %in% c(...)], dots[!vapply(dots, is.null, NA)])
}

by_group <- function(arguments) {
  result <- call_worker("fit", arguments)
  groups <- vapply(result$fits, function(fit) if (is.null(fit$group)) "" else fit$group, "")
  distinct <- unique(groups)
  typed <- retyped(distinct, group_columns(arguments))
  paths <- lapply(seq_along(distinct), function(number) {
    own <- result$fits[groups == distinct[number]]
    new_fits(lapply(seq_along(own), function(step) {
      new_fit(own[[step]], result, arguments, list(step = step, group_number = number, group_value = typed[number]))
    }), "cutoff")
  })
  stats::setNames(paths, distinct)
}

run_fit <- function(arguments) {
  if (length(arguments[["cutoff"]]) > 1) fail("huber_fit takes one cutoff; call huber_path for several")
  paths <- by_group(with_formula(arguments))
  if (identical(names(paths), "")) paths[[1]][[1]] else new_fits(lapply(paths, `[[`, 1), "group")
}

run_path <- function(arguments) {
  if (is.null(arguments[["cutoffs"]]) || "cutoff" %in% names(arguments)) fail("huber_path takes cutoffs, such as c(Inf, 1, 0)")
  names(arguments)[names(arguments) == "cutoffs"] <- "cutoff"
  paths <- by_group(with_formula(arguments))
  if (identical(names(paths), "")) paths[[1]] else paths
}

run_analyze <- function(analysis, arguments) {
  if (!is.character(analysis)) {
    # A piped frame has pushed the name of the analysis into the dots.
    found <- which(keys_of(arguments) == "" & vapply(arguments, is.character, NA))
    if (length(found) != 1) fail("name the analysis, as in huber_analyze(\"outliers\", value ~ id, data = d)")
    return(run_analyze(arguments[[found]], c(list(analysis), arguments[-found])))
  }
  arguments <- with_formula(arguments)
  result <- call_worker("analyze", arguments, list(subject = analysis))
  result[["(axes)"]] <- NULL
  tables <- result[["(tables)"]]
  coordinates <- unlist(result[["(coordinates)"]])
  if (!is.list(result[["groups"]][[1]])) {
    return(new_findings(analysis, result, tables[[1]], coordinates, group_columns(arguments)))
  }
  findings <- Map(function(fields, columns) new_findings(analysis, fields[names(fields) != "group"], columns, coordinates), result$groups, tables)
  stats::setNames(findings, vapply(result$groups, `[[`, "", "group"))
}

run_study <- function(config, out, arguments) {
  rivals <- new_rivals()
  origin <- if (is.list(config)) {
    list(config = as.character(jsonlite::toJSON(plain(utils::modifyList(list(version = 1), config), rivals), auto_unbox = TRUE)))
  } else {
    list(subject = path.expand(config))
  }
  result <- call_worker("run", c(list(out = out), arguments), origin, rivals)
  if (is.list(config) && is.list(config[["data"]])) arguments[["group_by"]] <- config[["data"]][["group-by"]]
  new_study(result, normalizePath(out, mustWork = FALSE), group_columns(arguments))
}

huber_plugins <- function(...) {
  listed <- call_worker("plugins", list(...))$plugins
  field <- function(name) vapply(listed, `[[`, "", name)
  parameters <- vapply(listed, function(plugin) chartr("-", "_", paste(vapply(plugin$parameters, `[[`, "", "name"), collapse = ", ")), "")
  data.frame(kind = field("kind"), name = field("name"), description = field("description"), parameters = parameters)
}
