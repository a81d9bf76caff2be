# The functions of the package. Each turns its arguments into one request, and the reply into a result.

by_group <- function(result) {
  fits <- lapply(result$fits, new_fit, result = result)
  groups <- vapply(fits, function(fit) fit$group, "")
  lapply(split(fits, factor(groups, unique(groups))), new_fits, key = "cutoff")
}

huber_fit <- function(...) {
  if (length(list(...)[["cutoff"]]) > 1) fail("huber_fit takes one cutoff; call huber_path for several")
  paths <- by_group(call_worker("fit", list(...)))
  if (identical(names(paths), "")) paths[[1]][[1]] else new_fits(lapply(paths, `[[`, 1), "group")
}

huber_path <- function(..., cutoffs) {
  if (missing(cutoffs) || "cutoff" %in% names(list(...))) fail("huber_path takes cutoffs, such as c(Inf, 1, 0)")
  paths <- by_group(call_worker("fit", list(..., cutoff = cutoffs)))
  if (identical(names(paths), "")) paths[[1]] else paths
}

huber_transport <- function(...) {
  new_transport(call_worker("transport", list(...)))
}

huber_analyze <- function(analysis, ...) {
  result <- call_worker("analyze", list(...), list(subject = analysis))
  tables <- result[["(tables)"]]
  if (!is.list(result[["groups"]][[1]])) {
    return(new_findings(analysis, result, tables[[1]]))
  }
  findings <- Map(function(fields, columns) new_findings(analysis, fields[names(fields) != "group"], columns), result$groups, tables)
  stats::setNames(findings, vapply(result$groups, `[[`, "", "group"))
}

huber_study <- function(config, out = tempfile("huberot-"), ...) {
  rivals <- new_rivals()
  origin <- if (is.list(config)) {
    list(config = as.character(jsonlite::toJSON(plain(utils::modifyList(list(version = 1), config), rivals), auto_unbox = TRUE)))
  } else {
    list(subject = path.expand(config))
  }
  result <- call_worker("run", list(out = out, ...), origin, rivals)
  new_study(result, normalizePath(out, mustWork = FALSE))
}

huber_plugins <- function(...) {
  listed <- call_worker("plugins", list(...))$plugins
  field <- function(name) vapply(listed, `[[`, "", name)
  parameters <- vapply(listed, function(plugin) chartr("-", "_", paste(vapply(plugin$parameters, `[[`, "", "name"), collapse = ", ")), "")
  data.frame(kind = field("kind"), name = field("name"), description = field("description"), parameters = parameters)
}
