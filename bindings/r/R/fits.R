# Fitted centers: one, or a list of them by cutoff or by group.

# Enough printed rows for two centers of 30 coordinates.
most_marginals <- 60

# JSON spells the infinities as text, and what is undefined as null.
number <- function(value) {
  if (is.null(value)) NA_real_ else if (identical(value, "inf")) Inf else if (identical(value, "-inf")) -Inf else value
}

# The name for a column of ours beside the user's.
unused <- function(name, taken) {
  if (name %in% taken) unused(paste0(name, "_"), taken) else name
}

center_of <- function(form, coordinates, labels, named_axes = NULL) {
  masses <- unpack(form$masses)
  grid <- if (!is.null(form$shape)) grid_axes(form, named_axes)
  named <- !is.null(grid[[1]]$name)
  if (named) coordinates <- vapply(grid, `[[`, "", "name")
  axes <- if (form$dimension == 1) "value" else coordinates
  if (!is.null(grid)) {
    center <- aperm(array(masses, rev(unlist(form$shape))))
    if (named) dimnames(center) <- stats::setNames(lapply(grid, `[[`, "labels"), axes)
    points <- do.call(cbind, by_cell(grid, function(axis) axis$places))
    columns <- by_cell(grid, cell_values)
  } else {
    points <- matrix(unpack(form$points), ncol = form$dimension, byrow = TRUE)
    columns <- lapply(seq_along(axes), function(axis) points[, axis])
  }
  colnames(points) <- axes
  atoms <- list2DF(stats::setNames(c(columns, list(masses)), c(axes, unused("mass", axes))))
  if (!is.null(labels)) atoms$value <- labels[points[, 1] + 1]
  list(center = if (is.null(grid)) atoms else center, atoms = atoms, points = points, masses = masses, coordinates = coordinates, axes = grid)
}

# A fit keeps the arguments of its call, as a linear model keeps its frame, for confint and residuals. It is one step of the path of one group.
new_fit <- function(details, result, arguments, place) {
  form <- details$center
  details$center <- NULL
  if (is.character(details$weights)) details$weights <- as.list(unpack(details$weights))
  group <- if (is.null(details$group)) "" else details$group
  ids <- unlist(result$ids)[if (nzchar(group)) unlist(result$groups) == group else TRUE]
  labels <- typed_labels(form, arguments)
  structure(c(center_of(form, unlist(result$coordinates), labels, result[["(axes)"]]), place, list(
    label = details$label, group = group, cutoff = as.double(number(details[["cutoff"]])), objective = number(details$objective),
    converged = details$converged, iterations = details$iterations, residual = number(details$residual),
    spread_ratio = as.double(number(details$spreadRatio)),
    weights = stats::setNames(unlist(details$weights), ids), settings = unlist(details$settings), notes = as.character(details$notes),
    on_line = form$onLine, on_grid = !is.null(form$shape), period = form$period, input = result$input, details = details,
    labels = labels, form = form, surroundings = result$surroundings, arguments = arguments
  )), class = "huber_fit")
}

new_fits <- function(fits, key) {
  structure(fits, key = key, class = "huber_fits")
}

by_label <- function(fits, values) {
  stats::setNames(values, vapply(fits, `[[`, "", "label"))
}

fit_as_data <- function(fit) {
  if (fit$on_grid) {
    return(huber_data(images = list(fit$center)))
  }
  if (!is.null(fit$labels)) {
    return(huber_data(histograms = list(fit$masses), bins = unlist(fit$form$labels)[fit$points + 1]))
  }
  # The names that unnamed coordinates get would not match those of other data.
  unnamed <- grepl("^(value|x,y(,z)?|x1(,x[0-9]+)+)$", paste(colnames(fit$points), collapse = ","))
  huber_data(clouds = list(if (unnamed) unname(fit$points) else fit$points), masses = list(fit$masses))
}

named_quantiles <- function(values, masses, probs, named = TRUE) {
  if (!is.numeric(probs) || anyNA(probs) || any(probs < 0 | probs > 1)) fail("probs must lie between 0 and 1")
  stats::setNames(atom_quantiles(values, masses, probs), if (named) paste0(signif(100 * probs, 7), "%"))
}

is_cloud <- function(fit) {
  !is.null(fit$details[["mean"]]) && !fit$on_line
}

quantile.huber_fit <- function(x, probs = seq(0, 1, 0.25), ...) {
  dots <- list(...)
  refuse_unused(dots, c("names", "na.rm", if (isTRUE(dots[["type"]] == 1)) "type"))
  if (!x$on_line) fail("only a center on the line has quantiles")
  named_quantiles(x$points[, 1], x$masses, probs, !isFALSE(dots[["names"]]))
}

quantile.huber_fits <- function(x, probs = seq(0, 1, 0.25), ...) {
  do.call(rbind, by_label(x, lapply(x, quantile, probs = probs, ...)))
}

summary.huber_fit <- function(object, ...) {
  refuse_unused(list(...))
  shape <- if (object$on_line) as.list(quantile(object, c(0.05, 0.25, 0.5, 0.75, 0.95))) else list(atoms = sum(object$masses > 0))
  if (is_cloud(object)) shape$spread_ratio <- object$spread_ratio
  data.frame(center = object$label, cutoff = object$cutoff, shape, objective = object$objective, converged = object$converged, check.names = FALSE)
}

summary.huber_fits <- function(object, ...) {
  refuse_unused(list(...))
  do.call(rbind, unname(lapply(object, summary)))
}

print_notes <- function(notes) {
  if (length(notes)) writeLines(strwrap(paste0("Note: ", unique(notes), "."), exdent = 2))
}

# Each number has its own digits, since the coordinates of a column may be on any scales.
print_marginals <- function(table, digits = 4, ...) {
  shown <- utils::head(table, most_marginals)
  shown[] <- lapply(shown, function(column) if (is.numeric(column)) vapply(column, format, "", digits = digits) else column)
  writeLines("")
  print_table(shown, ...)
  if (nrow(table) > most_marginals) writeLines(paste("These are", most_marginals, "of", nrow(table), "rows; huber_marginals gives all."))
}

print.huber_fit <- function(x, ...) {
  print(new_fits(list(x), "cutoff"), ...)
  invisible(x)
}

print.huber_fits <- function(x, ...) {
  writeLines(strwrap(paste("Fitted to", x[[1]]$input), exdent = 2))
  print_table(summary(x)[-2], ...)
  if (is_cloud(x[[1]])) print_marginals(huber_marginals(if (length(x) > 1) x else x[[1]]), ...)
  print_notes(unlist(lapply(x, `[[`, "notes")))
  invisible(x)
}

as.data.frame.huber_fit <- function(x, ...) {
  as_frame(x$atoms, ...)
}

as.data.frame.huber_fits <- function(x, ...) {
  key <- attr(x, "key")
  atoms <- do.call(rbind, unname(lapply(x, `[[`, "atoms")))
  values <- do.call(c, unname(lapply(x, `[[`, if (key == "group") "group_value" else key)))
  as_frame(cbind(list2DF(stats::setNames(list(rep(values, lengths(lapply(x, `[[`, "masses")))), unused(key, names(atoms)))), atoms), ...)
}
