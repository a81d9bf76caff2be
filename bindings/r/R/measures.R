# What a center tells: its distribution function, density and moments, and how far other distributions lie from it.

# A mean direction that is shorter than this is rounding error.
no_direction <- 1e-12

require_fit <- function(fit) {
  if (!inherits(fit, "huber_fit")) fail("fit must be one center from huber_fit; of several, take one with [[ or use lapply")
}

require_flat <- function(fit, what) {
  require_fit(fit)
  if (!fit$surroundings$flat) fail("a center ", fit$surroundings$space, " has no ", what)
}

is_on_sphere <- function(fit) {
  identical(unlist(fit$surroundings$axes), c("latitude", "longitude"))
}

# Some points with one row each. Their coordinates are matched by name if they have names.
places_of <- function(fit, x) {
  dimension <- ncol(fit$points)
  if (dimension > 1 && is.null(dim(x))) x <- t(x)
  if (dimension > 1 && !is.null(colnames(x))) {
    if (!all(fit$coordinates %in% colnames(x))) fail("x must have the columns ", toString(fit$coordinates), "; unname it to go by position")
    x <- x[, fit$coordinates, drop = FALSE]
  }
  x <- as.matrix(x)
  if (!is.numeric(x) || (dimension > 1 && ncol(x) != dimension)) fail("x must hold numbers, with ", dimension, " for each point")
  warn_of_units(fit)
  unwrapped(matrix(x, ncol = dimension), fit$axes)
}

huber_cdf <- function(fit, x) {
  require_flat(fit, "distribution function")
  places <- places_of(fit, x)
  if (ncol(places) == 1) {
    sorted <- order(fit$points)
    sums <- c(0, cumsum(fit$masses[sorted]))
    return(sums[findInterval(places, fit$points[sorted]) + 1] / sums[length(sums)])
  }
  atoms <- t(fit$points)
  vapply(seq_len(nrow(places)), function(row) sum(fit$masses[colSums(atoms > places[row, ]) == 0]), 0) / sum(fit$masses)
}

fit_bandwidths <- function(fit) {
  if (fit$on_grid) {
    0.6 * vapply(fit$axes, `[[`, 0, "step")
  } else if (!is.null(fit$period)) {
    rule_bandwidth(unrolled(fit$points[, 1], fit$masses, fit$period), fit$masses)
  } else if (ncol(fit$points) == 1) {
    line_bandwidth(fit$points[, 1], fit$masses)
  } else {
    apply(fit$points, 2, rule_bandwidth, fit$masses, ncol(fit$points))
  }
}

checked_bandwidths <- function(fit, bandwidth) {
  widths <- if (is.null(bandwidth)) fit_bandwidths(fit) else bandwidth
  if (!is.numeric(widths) || !length(widths) %in% c(1, ncol(fit$points)) || !all(is.finite(widths) & widths > 0)) {
    fail(if (is.null(bandwidth)) "the center has no spread to choose a bandwidth from; give one" else "a bandwidth is above 0, for all or each coordinate")
  }
  rep_len(widths, ncol(fit$points))
}

huber_density <- function(fit, x, bandwidth = NULL) {
  require_fit(fit)
  if (is.null(fit$period)) require_flat(fit, "density; see its masses")
  kernel_density(fit$points, fit$masses, places_of(fit, x), checked_bandwidths(fit, bandwidth), fit$period)
}

is_number <- function(value) {
  is.numeric(value) && length(value) == 1 && is.finite(value)
}

density.huber_fit <- function(x, bw = NULL, n = 512, adjust = 1, from = NULL, to = NULL, cut = 3, ...) {
  refuse_unused(list(...), "na.rm")
  if (!x$on_line) fail("only a center on the line has a density curve; call huber_density")
  if (!all(vapply(Filter(Negate(is.null), list(n, adjust, from, to, cut)), is_number, NA))) fail("n, adjust, from, to and cut are each one finite number")
  bw <- checked_bandwidths(x, adjust * checked_bandwidths(x, bw))
  ends <- range(x$points[x$masses > 0]) + c(-cut, cut) * bw
  places <- seq(if (is.null(from)) ends[1] else from, if (is.null(to)) ends[2] else to, length.out = n)
  structure(list(x = places, y = huber_density(x, places, bw), bw = bw, n = sum(x$masses > 0), call = match.call(), data.name = x$label, has.na = FALSE),
    class = "density"
  )
}

mean.huber_fit <- function(x, ...) {
  refuse_unused(list(...), "na.rm")
  if (!is.null(x$period)) {
    arrow <- direction(x$points[, 1], x$masses, x$period)
    # The first remainder of a tiny negative angle rounds to a whole turn.
    mean <- (Arg(arrow) / (2 * pi)) %% 1 %% 1 * x$period
  } else if (is_on_sphere(x)) {
    across <- direction(x$points[, 2], x$masses * cospi(x$points[, 1] / 180), 360)
    arrow <- complex(real = Mod(across), imaginary = sum(x$masses * sinpi(x$points[, 1] / 180)))
    mean <- Arg(c(arrow, across)) * 180 / pi
  } else {
    require_flat(x, "mean")
    warn_of_units(x)
    arrow <- 1
    mean <- if (is.null(x$details[["mean"]])) colSums(x$points * x$masses) else vapply(x$details[["mean"]], number, 0)
  }
  if (Mod(arrow) < no_direction) fail("the center is balanced all around, so it has no mean direction")
  stats::setNames(mean, if (length(mean) > 1) x$coordinates)
}

mean.huber_fits <- function(x, ...) {
  means <- by_label(x, lapply(x, mean, ...))
  if (length(means[[1]]) == 1) unlist(means) else do.call(rbind, means)
}

median.huber_fit <- function(x, na.rm = FALSE, ...) { # nolint: object_name_linter. The generic names it.
  refuse_unused(list(...))
  if (!x$on_line) fail("only a center on the line has a median")
  quantile(x, 0.5, names = FALSE)
}

median.huber_fits <- function(x, na.rm = FALSE, ...) { # nolint: object_name_linter. The generic names it.
  by_label(x, vapply(x, median, 0, ...))
}

huber_covariance <- function(fit) {
  require_flat(fit, "covariance")
  rows <- fit$details[["covariance"]]
  if (is.null(rows)) {
    return(drop(crossprod(sweep(fit$points, 2, mean(fit)) * sqrt(fit$masses))))
  }
  drop(matrix(vapply(unlist(rows, recursive = FALSE), number, 0), length(rows), dimnames = rep(list(colnames(fit$points)), 2)))
}

marginals_of <- function(fit, probs) {
  require_flat(fit, "coordinates to sum up")
  quantiles <- do.call(rbind, lapply(seq_along(fit$coordinates), function(axis) named_quantiles(fit$points[, axis], fit$masses, probs)))
  spreads <- unname(apply(fit$points, 2, atom_deviation, fit$masses))
  data.frame(coordinate = fit$coordinates, center = fit$label, mean = unname(mean(fit)), sd = spreads, quantiles, check.names = FALSE)
}

# The rows of one coordinate stand together, so that the centers can be compared.
huber_marginals <- function(fit, probs = c(0.05, 0.25, 0.5, 0.75, 0.95)) {
  if (!inherits(fit, "huber_fits")) {
    return(marginals_of(fit, probs)[-2])
  }
  table <- do.call(rbind, unname(lapply(fit, marginals_of, probs)))
  as_frame(table[order(rep(seq_along(fit[[1]]$coordinates), length(fit))), ], row.names = seq_len(nrow(table)))
}

# A frame and a file take the same options, and are of one kind.
kind_of <- function(arguments) {
  c(intersect(array_kinds, names(arguments)), "table")[1]
}

huber_distance <- function(fit, ...) {
  require_fit(fit)
  arguments <- list(...)
  frames <- (keys_of(arguments) == "" & vapply(arguments, is.data.frame, NA)) | keys_of(arguments) %in% c("data", "frame")
  model <- attr(fit$arguments, "model")
  if (!is.null(model) && sum(frames) == 1 && !any(vapply(arguments, inherits, NA, "formula") | keys_of(arguments) %in% c("id", "value"))) {
    # New distributions need no groups.
    model$roles$group_by <- NULL
    frame <- arguments[[which(frames)]]
    require_from(frame, do.call(c, unname(model$roles)), model$scope)
    arguments <- c(model_arguments(model, frame), arguments[!frames])
  }
  arguments <- with_formula(arguments)
  kind <- kind_of(arguments)
  # Bins that stood in for missing labels must not replace labels that are there.
  labelled <- has_own_bins(arguments[[kind]]) && !has_own_bins(fit$arguments[[kind]])
  scale <- if (kind == "quantiles") "levels" else "bins"
  reading <- if (kind == kind_of(fit$arguments)) c(scale[!labelled], unlist(fit$surroundings$readOptions))
  carried <- setdiff(chartr("-", "_", c("plugins", "threads", unlist(fit$surroundings$spaceOptions), reading)), names(arguments))
  arguments <- c(fit$arguments[names(fit$arguments) %in% carried], arguments, list(to = fit, distance = TRUE))
  distances <- run_transport(arguments[!vapply(arguments, is.null, NA)])$distances
  stats::setNames(distances[, 1], rownames(distances))
}

coef.huber_fit <- function(object, probs = 1:19 / 20, ...) {
  refuse_unused(list(...))
  if (object$on_line || !missing(probs)) quantile(object, probs) else mean(object)
}

coef.huber_fits <- function(object, ...) {
  do.call(rbind, by_label(object, lapply(object, coef, ...)))
}

# An analysis of the data behind each of some fits. The fits to the groups of one call need it only once.
analyses_of <- function(fits, analysis, options) {
  if (isTRUE(fits[[1]]$predicted)) fail("a predicted center has no intervals or residuals of its own; call predict or residuals on its regression")
  analyze <- function(fit) {
    arguments <- fit$arguments[!names(fit$arguments) %in% c("out", "report", names(options))]
    if (length(arguments[["cutoff"]]) > 1) arguments[["cutoff"]] <- arguments[["cutoff"]][[fit$step]]
    found <- run_analyze(analysis, c(arguments, options))
    if (nzchar(fit$group)) found else list(found)
  }
  shared <- if (identical(attr(fits, "key"), "group")) analyze(fits[[1]])
  lapply(fits, function(fit) (if (is.null(shared)) analyze(fit) else shared)[[fit$group_number]])
}

intervals_of <- function(fits, parm, level, simultaneous, ...) {
  if (!fits[[1]]$on_line) fail("only a center on the line has confidence bands")
  if (is.character(parm)) parm <- suppressWarnings(as.numeric(sub("%$", "", parm))) / 100
  names <- names(quantile(fits[[1]], parm))
  # The short name would be taken for the levels of given quantiles.
  found <- analyses_of(fits, "bands", list(bands.levels = parm, confidence = level, ...))
  lapply(found, function(bands) {
    table <- bands$table[match(parm, bands$table$levels), ]
    ends <- as.matrix(table[paste0(if (simultaneous) "simultaneous_", c("lower", "upper"))])
    dimnames(ends) <- list(names, paste(signif(50 * (1 + c(-level, level)), 7), "%"))
    ends
  })
}

confint.huber_fit <- function(object, parm = 1:19 / 20, level = 0.95, simultaneous = FALSE, ...) {
  intervals_of(list(object), parm, level, simultaneous, ...)[[1]]
}

confint.huber_fits <- function(object, parm = 1:19 / 20, level = 0.95, simultaneous = FALSE, ...) {
  by_label(object, intervals_of(object, parm, level, simultaneous, ...))
}

distances_of <- function(fits) {
  Map(function(found, fit) {
    ids <- names(fit$weights)
    if (!setequal(ids, found$table$ids)) fail("the data have changed since the fit; fit them again")
    stats::setNames(found$table$distance[match(ids, found$table$ids)], ids)
  }, analyses_of(fits, "outliers", list()), fits)
}

residuals.huber_fit <- function(object, ...) {
  refuse_unused(list(...))
  distances_of(list(object))[[1]]
}

residuals.huber_fits <- function(object, ...) {
  refuse_unused(list(...))
  by_label(object, distances_of(object))
}
