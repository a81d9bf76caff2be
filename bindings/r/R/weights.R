# The worker doubts weights without names if the ids do not appear in sorted order. Factors sort by their levels, which only R knows.

# The columns that tell the distributions of a long frame apart, if a factor is among them.
factor_keys <- function(arguments) {
  frame <- arguments[["frame"]]
  if (!is.data.frame(frame)) {
    return(NULL)
  }
  id <- arguments[["id"]]
  if (is.null(id) && ncol(frame) == 2) id <- names(Filter(is.factor, frame))
  names <- unlist(lapply(as.character(c(arguments[["group_by"]], id)), function(name) if (name %in% names(frame)) name else strsplit(name, ",")))
  keys <- if (length(id) && all(names %in% names(frame))) as.data.frame(frame)[names]
  if (any(vapply(keys, is.factor, NA)) && anyDuplicated(keys)) keys
}

with_level_order <- function(reply, arguments) {
  weights <- arguments[["weights"]]
  keys <- if (is.numeric(weights) && is.null(names(drop(weights))) && is.null(reply$error)) factor_keys(arguments)
  if (is.null(keys)) {
    return(reply)
  }
  opening <- "the weights have no names and were taken in the order in which the ids first appear"
  reply$warnings <- Filter(function(text) !startsWith(text, opening), reply$warnings)
  cells <- stats::na.omit(unique(keys))
  sorted <- do.call(order, unname(cells))
  # If some distributions were left out, it is not known here which weight is whose.
  matters <- if (length(weights) == length(sorted)) any(weights[sorted] != weights) else is.unsorted(sorted) && any(weights != weights[1])
  if (matters) {
    ids <- toString(do.call(paste, unname(cells)), width = 60)
    reply$warnings <- c(reply$warnings, paste0(opening, " (", ids, "), which is not the order of their levels; name each weight by its id"))
  }
  reply
}
