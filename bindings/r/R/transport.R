# The transport between distributions: the call, and its result.

has_own_bins <- function(histograms) {
  !is.null(if (length(dim(histograms)) == 2) colnames(histograms) else if (is.list(histograms) && length(histograms)) names(histograms[[1]]))
}

# The labels of a cost matrix become the bins of histograms that have none. Without names, its rows and columns are counted from 1.
with_matrix <- function(arguments, sides) {
  if (!is.null(arguments[["histograms"]])) {
    if (is.null(arguments[["bins"]]) && !has_own_bins(arguments[["histograms"]])) arguments[["bins"]] <- sides[[1]]
    second <- arguments[["to"]]
    if (!is.null(second) && !is.character(second) && !inherits(second, "huber_data")) {
      arguments[["to"]] <- huber_data(histograms = second, bins = if (!has_own_bins(second)) sides[[2]])
    }
  }
  arguments[names(arguments) != "cost_matrix"]
}

cost_entries <- function(arguments) {
  if (inherits(arguments[["to"]], "huber_fit") || !kind_of(arguments) %in% c("histograms", "table")) {
    fail("under a cost matrix, give the masses of its rows and columns as histograms, or its labels in a frame")
  }
  costs <- arguments[["cost_matrix"]]
  entries <- numbers(if (inherits(costs, "dist")) as.matrix(costs) else costs, "cost_matrix")
  if (length(dim(entries)) != 2) fail("cost_matrix must have rows and columns")
  entries
}

# What the command has no option for goes into an order, which is the subject of the request.
run_transport <- function(arguments) {
  arguments <- with_formula(arguments)
  flags <- keys_of(arguments) %in% c("plans", "potentials") & vapply(arguments, is.logical, NA)
  order <- arguments[flags]
  options <- arguments[!flags]
  center <- options[["to"]]
  fields <- list()
  if (inherits(center, "huber_fit")) {
    as_points <- any(c("clouds", "means", "frame") %in% names(options))
    order$center <- kept_center(center, as_points)
    if (has_named_axes(center)) fields$axes <- axes_message(if (as_points) dimnames(center$points) else given_labels(center))
    options[["to"]] <- NULL
  }
  sides <- NULL
  if (!is.null(options[["cost_matrix"]])) {
    entries <- cost_entries(arguments)
    sides <- lapply(1:2, function(side) if (is.null(dimnames(entries)[[side]])) as.character(seq_len(dim(entries)[side])) else dimnames(entries)[[side]])
    order$matrix <- list(rows = I(sides[[1]]), columns = I(sides[[2]]), values = pack(t(entries)))
    options <- with_matrix(options, sides)
  }
  if (length(order)) fields$subject <- as.character(jsonlite::toJSON(order, auto_unbox = TRUE, digits = NA))
  new_transport(call_worker("transport", options, fields), arguments, sides)
}

# The atoms of some distributions, as data frames.
atoms_of <- function(forms, ids, details, arguments, labels) {
  coordinates <- unlist(details[["(arrays)"]]$coordinates)
  atoms <- lapply(forms, function(form) center_of(form, coordinates, typed_labels(form, arguments), details[["(axes)"]])$atoms)
  if (!is.null(labels)) atoms <- lapply(atoms, function(each) data.frame(value = factor(labels, labels), mass = each$mass))
  stats::setNames(atoms, ids)
}

# A symmetric matrix comes as the rows below its diagonal, which in R's order are the columns above it. One value stands for all.
unpack_matrix <- function(packed, rows, columns) {
  values <- unpack(packed$values)
  if (!packed$triangle) {
    return(matrix(values, length(rows), length(columns), byrow = TRUE, dimnames = list(rows, columns)))
  }
  upper <- matrix(0, length(rows), length(rows), dimnames = list(rows, columns))
  upper[upper.tri(upper)] <- values
  upper + t(upper)
}

new_transport <- function(details, arguments, sides) {
  ids <- unlist(details$ids)
  two_sets <- !is.null(details$targetIds)
  target_ids <- if (two_sets) unlist(details$targetIds) else ids
  filled <- function(packed) if (!is.null(packed)) unpack_matrix(packed, ids, target_ids)
  arrays <- details[["(arrays)"]]
  sources <- targets <- if (!is.null(arrays)) atoms_of(arrays$sources, ids, details, arguments, sides[[1]])
  if (!is.null(arrays$targets)) targets <- atoms_of(arrays$targets, target_ids, details, arguments, sides[[2]])
  structure(list(
    costs = filled(details$costs), distances = filled(details$distances), cost = details[["cost"]], cutoff = as.double(number(details$cutoff)),
    converged = details$converged, approximate = details$approximate, input = details$input, sources = sources, targets = targets,
    one_set = is.null(arguments[["to"]]), kept = Filter(function(name) isTRUE(arguments[[name]]), c("plans", "potentials")),
    pairs = stats::setNames(as.list(arrays$pairs), vapply(arrays$pairs, function(pair) paste(pair$source + 1, pair$target + 1), ""))
  ), class = "huber_transport")
}

position_in <- function(key, ids) {
  found <- match(key, if (is.numeric(key)) seq_along(ids) else ids)
  if (length(found) != 1 || is.na(found)) fail(toString(key), " is neither a position from 1 to ", length(ids), " nor one of the ids, such as '", ids[1], "'")
  found
}

# The row and the column of a pair. One set has its first pair beside the diagonal.
pair_of <- function(x, wanted, source, target) {
  if (!inherits(x, "huber_transport") || !wanted %in% x$kept) fail("this result has no ", wanted, "; call huber_transport with ", wanted, " = TRUE")
  if (is.null(target)) target <- if (x$one_set) min(2, ncol(x$costs)) else 1
  c(position_in(source, rownames(x$costs)), position_in(target, colnames(x$costs)))
}

atom_names <- function(atoms) {
  if (ncol(atoms) == 2) as.character(atoms[[1]])
}

huber_plan <- function(x, source = 1, target = NULL) {
  ends <- pair_of(x, "plans", source, target)
  pair <- x$pairs[[paste(ends[1], ends[2])]]
  if (is.null(pair) && ends[1] != ends[2]) {
    return(t(huber_plan(x, ends[2], ends[1])))
  }
  rows <- x$sources[[ends[1]]]
  columns <- x$targets[[ends[2]]]
  if (is.null(pair)) {
    plan <- diag(rows[[ncol(rows)]], nrow(rows))
  } else {
    cells <- unpack(pair$cells)
    by_rows <- matrix(0, nrow(columns), nrow(rows))
    by_rows[unique(cells) + 1] <- rowsum(unpack(pair$masses), cells, reorder = FALSE)
    plan <- t(by_rows)
  }
  if (ncol(rows) == 2) dimnames(plan) <- list(atom_names(rows), atom_names(columns))
  plan
}

huber_potentials <- function(x, source = 1, target = NULL) {
  ends <- pair_of(x, "potentials", source, target)
  pair <- x$pairs[[paste(ends[1], ends[2])]]
  if (is.null(pair) && ends[1] != ends[2]) {
    return(stats::setNames(rev(huber_potentials(x, ends[2], ends[1])), c("source", "target")))
  }
  side <- function(packed, atoms) stats::setNames(if (is.null(packed)) numeric(nrow(atoms)) else unpack(packed), atom_names(atoms))
  list(source = side(pair$sourcePotential, x$sources[[ends[1]]]), target = side(pair$targetPotential, x$targets[[ends[2]]]))
}

main_matrix <- function(x) {
  if (is.null(x$distances)) x$costs else x$distances
}

as.matrix.huber_transport <- function(x, ...) {
  refuse_unused(list(...))
  main_matrix(x)
}

as.dist.huber_transport <- function(m, diag = FALSE, upper = FALSE) {
  values <- main_matrix(m)
  if (!m$one_set || !isSymmetric(values)) fail("only transport within one set, under a cost without a direction, is a dist; use as.matrix")
  stats::as.dist(values, diag, upper)
}

print.huber_transport <- function(x, ...) {
  between <- if (x$one_set) paste("between", x$input) else paste("from", x$input, "to", ncol(x$costs), "more")
  writeLines(strwrap(paste(if (is.null(x$distances)) "Transport costs" else "Distances", "under the", x$cost, "cost,", between), exdent = 2))
  print_table(utils::head(main_matrix(x), c(8, 8)), ...)
  print_notes(c(if (any(dim(x$costs) > 8)) "these are the first 8", if (x$approximate) "the values are approximate"))
  invisible(x)
}

as.data.frame.huber_transport <- function(x, ...) {
  pairs <- data.frame(source = rownames(x$costs)[row(x$costs)], target = colnames(x$costs)[col(x$costs)], cost = as.vector(x$costs))
  if (!is.null(x$distances)) pairs$distance <- as.vector(x$distances)
  as_frame(pairs, ...)
}

summary.huber_transport <- function(object, ...) {
  refuse_unused(list(...))
  values <- main_matrix(object)
  summary(values[row(values) != col(values) | !object$one_set])
}

plot.huber_transport <- function(x, ...) {
  values <- main_matrix(x)
  across <- seq_len(ncol(values))
  up <- seq_len(nrow(values))
  graphics::image(c(0, across) + 0.5, c(0, up) + 0.5, t(values[rev(up), , drop = FALSE]), axes = FALSE, xlab = "", ylab = "", ...)
  graphics::mtext(paste("from", format(min(values), digits = 3), "(light) to", format(max(values), digits = 3), "(dark)"), cex = graphics::par("cex"))
  graphics::axis(1, across, colnames(values), las = 2)
  graphics::axis(2, up, rev(rownames(values)), las = 1)
  invisible(x)
}
