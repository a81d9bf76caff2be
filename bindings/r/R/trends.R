# The pictures of a regression.

curve_points <- 41
# Adjusting an input takes two predictions, each of which is a fit of its own in a local regression.
most_adjusted <- 300
most_named <- 3
flag_colour <- "#D55E00"

# The median of each variable, or its commonest value.
typical_row <- function(variables) {
  list2DF(lapply(variables, function(column) {
    if (is_category(column)) column[which.max(tabulate(match(column, column)))] else sort(column)[ceiling(length(column) / 2)]
  }), 1)
}

# Whether the model knows a variable only by its distinct values, as it does in factor(year).
is_discrete <- function(object, name) {
  terms <- names(attr(object$arguments, "design")$levels)
  is_category(object$variables[[name]]) || any(vapply(terms, function(term) term %in% paste0(c("factor(", "as.factor("), name, ")"), NA))
}

# Values along a variable. The range leaves out flagged inputs, whose covariates may be wrong.
values_along <- function(object, name, count) {
  column <- object$variables[[name]]
  if (is_discrete(object, name)) {
    return(sort(unique(column)))
  }
  ends <- range(column[setdiff(seq_along(column), flagged_rows(object))])
  unique(seq(ends[1], ends[2], length.out = count))
}

# Rows in which one variable has these values, and the others are typical.
rows_along <- function(object, name, values) {
  rows <- typical_row(object$variables)[rep(1, length(values)), , drop = FALSE]
  rows[[name]] <- values
  rows
}

others_in_words <- function(object, name) {
  others <- typical_row(object$variables[names(object$variables) != name])
  paste(names(others), vapply(others, format, "", digits = 4), sep = "=", collapse = ", ")
}

# Axes along a variable. The result turns its values into places.
open_along <- function(object, name, heights, ylab, ...) {
  column <- object$variables[[name]]
  xlab <- paste0(name, if (name %in% names(object$units)) paste0(" (", object$units[[name]], ")"))
  if (!is_discrete(object, name)) {
    open_plot(column, heights, list(xlab = xlab, ylab = ylab), ...)
    return(as.numeric)
  }
  values <- sort(unique(column))
  open_plot(c(0.5, length(values) + 0.5), heights, list(xlab = xlab, ylab = ylab, xaxt = "n"), ...)
  graphics::axis(1, seq_along(values), as.character(values))
  function(own) match(own, values)
}

# The flagged ones among some inputs get crosses at all their heights, and the worst a name at the one that is given.
mark_flagged <- function(object, rows, places, heights, named, symbols = array(4, dim(heights))) {
  flagged <- stats::na.omit(match(flagged_rows(object), rows))
  graphics::points(rep(places[flagged], ncol(heights)), heights[flagged, ], pch = symbols[flagged, ], cex = 0.7, col = flag_colour)
  worst <- utils::head(flagged, most_named)
  sides <- ifelse(places[worst] > mean(graphics::par("usr")[1:2]), 2, 4)
  if (length(worst)) graphics::text(places[worst], named[worst], object$ids[rows[worst]], pos = sides, cex = 0.8)
}

# The range of the needed values, and of those wanted ones that at most triple it. Others would flatten the curves.
near_range <- function(needed, wanted) {
  ends <- range(needed)
  range(ends, wanted[abs(wanted - mean(ends)) <= 1.5 * diff(ends)], finite = TRUE)
}

plot_trend <- function(object, name, ...) {
  shown <- nearest_probs(object, c(0.1, 0.5, 0.9))
  probs <- object$probs[shown]
  adjusted <- length(object$variables) > 1
  rows <- seq_along(object$ids)
  if (adjusted) rows <- union(utils::head(flagged_rows(object), most_named), round(seq(1, length(rows), length.out = min(length(rows), most_adjusted))))
  own <- object$variables[rows, , drop = FALSE]
  # These points were not the caller's choice, so a warning that one is far from the data would only puzzle.
  quietly <- function(...) suppressWarnings(predict(object, probs = probs, ...), "huber_warning")
  moved <- quietly(rows_along(object, name, own[[name]]))
  heights <- object$quantiles[rows, shown, drop = FALSE] + if (adjusted) moved - quietly(own) else 0
  values <- values_along(object, name, curve_points)
  level <- if (is.na(object$confidence)) 0.95 else object$confidence
  curves <- quietly(rows_along(object, name, values), interval = "confidence", level = level)
  curves <- lapply(utils::tail(as.list(curves), 3), matrix, ncol = length(probs), byrow = TRUE)
  ends <- near_range(c(heights[!rows %in% flagged_rows(object), ], curves[[1]]), c(heights, unlist(curves)))
  place <- open_along(object, name, ends + c(0, 0.15 * diff(ends)), object$coordinates, ...)
  if (adjusted) graphics::mtext(paste("Adjusted to", others_in_words(object, name)), cex = 0.8, line = 0.2)
  colours <- c("#0072B2", "#000000", "#009E73")[seq_along(probs)]
  discrete <- is_discrete(object, name)
  places <- place(own[[name]]) + if (discrete) 0.5 * ((rows * (sqrt(5) - 1) / 2) %% 1 - 0.5) else 0
  graphics::matpoints(places, heights, pch = 16, cex = 0.5, col = grDevices::adjustcolor(colours, 0.35))
  for (k in seq_along(probs)) add_fit(place(values), lapply(curves, function(part) part[, k]), colours[k], discrete)
  pinned <- pmin(pmax(heights, ends[1]), ends[2])
  mark_flagged(object, rows, places, pinned, pinned[cbind(seq_along(rows), max.col(abs(heights - moved), "first"))], ifelse(pinned == heights, 4, 8))
  flags <- length(flagged_rows(object)) > 0
  graphics::legend("top", c(percents(probs), if (flags) "flagged", if (any(pinned != heights)) "beyond"),
    col = c(colours, flag_colour, flag_colour), lwd = c(rep(2, length(probs)), NA, NA), pch = c(rep(NA, length(probs)), 4, 8), horiz = TRUE, bty = "n",
    cex = 0.85, seg.len = 1, x.intersp = 0.5
  )
}

# An estimate and the ends of its band, as a curve or as a step for each category.
add_fit <- function(places, parts, colour, discrete) {
  shade <- grDevices::adjustcolor(colour, 0.25)
  if (discrete) {
    graphics::rect(places - 0.35, parts[[2]], places + 0.35, parts[[3]], col = shade, border = NA)
    graphics::segments(places - 0.35, parts[[1]], places + 0.35, col = colour, lwd = 2)
  } else {
    held <- is.finite(parts[[2]] + parts[[3]])
    for (run in split(which(held), cumsum(!held)[held])) add_band(places[run], parts[[2]][run], parts[[3]][run], shade)
    graphics::lines(places, parts[[1]], col = colour, lwd = 2, type = if (length(places) > 1) "l" else "p")
  }
}

plot_coefficients <- function(object, ...) {
  require_coefficients(object)
  terms <- rownames(object$bands$estimate)
  if (length(terms) > 1) terms <- terms[-1]
  if (length(terms) > 1) {
    old <- graphics::par(mfrow = grDevices::n2mfrow(min(length(terms), 12)), mar = c(3.5, 3.5, 1, 1), mgp = c(2.2, 0.7, 0))
    on.exit(graphics::par(old))
  }
  for (term in terms) {
    parts <- lapply(object$bands, function(matrix) matrix[term, ])
    open_plot(0:1, c(0, unlist(parts[names(parts) != "standard_error"])), list(xlab = "quantile level", ylab = term), ...)
    graphics::abline(h = 0, lty = 2)
    add_fit(object$probs, parts[c("estimate", "simultaneous_lower", "simultaneous_upper")], "#0072B2", FALSE)
    add_fit(object$probs, parts[c("estimate", "lower", "upper")], "#0072B2", FALSE)
  }
}

plot_predictions <- function(object, name, ...) {
  values <- values_along(object, name, 6)
  if (is.numeric(values) && !is_discrete(object, name) && length(values) > 1) values <- round(values, 1 - floor(log10(values[2] - values[1])))
  centers <- predict(object, rows_along(object, name, values), type = "centers")
  for (k in seq_along(centers)) centers[[k]]$label <- paste0(name, "=", values[k])
  if (centers[[1]]$on_grid && !object$on_line) {
    return(plot_images(centers, ...))
  }
  scene <- scene_of(centers, FALSE)
  if (!is_category(values)) scene$colours <- grDevices::hcl.colors(length(centers) + 1, "Viridis")[seq_along(centers)]
  plot_scene(scene, "density", NULL, ...)
  if (length(object$variables) > 1) graphics::mtext(paste("At", others_in_words(object, name)), cex = 0.8, line = 0.2)
}

plot_residuals <- function(object, name, ...) {
  distances <- residuals(object)
  wide <- min(distances) > 0 && max(distances) > 30 * stats::median(distances)
  axes <- function(..., log = if (wide) "y" else "") open_along(object, name, c(if (log == "") 0, distances), "distance from the prediction", log = log, ...)
  places <- axes(...)(object$variables[[name]])
  graphics::points(places, distances, pch = 16, cex = 0.6, col = "#66666699")
  mark_flagged(object, seq_along(distances), places, as.matrix(distances), distances)
}

# Without covariates there is one center, and the residuals go by the order of the inputs.
plot_intercept <- function(object, kind, ...) {
  switch(kind,
    quantiles = fail("this model has no covariate to draw along; choose another kind"), coefficients = plot_coefficients(object, ...),
    predictions = plot(predict(object, data.frame(row.names = 1), type = "centers")[[1]], ...),
    residuals = plot_residuals(replace(object, "variables", list(data.frame(input = seq_along(object$ids)))), "input", ...)
  )
}

plot.huber_regression <- function(x, kind = c("quantiles", "coefficients", "predictions", "residuals"), covariate = names(x$variables)[1], ...) {
  kind <- if (!missing(kind)) match.arg(kind) else if (!x$on_line || !length(x$variables)) "predictions" else "quantiles"
  if (!length(x$variables)) {
    plot_intercept(x, kind, ...)
    return(invisible(x))
  }
  if (!isTRUE(covariate %in% names(x$variables))) fail("covariate must be one of ", toString(names(x$variables)))
  if (kind == "quantiles" && !x$on_line) fail("only distributions on the line have quantiles")
  switch(kind,
    quantiles = plot_trend(x, covariate, ...), coefficients = plot_coefficients(x, ...),
    predictions = plot_predictions(x, covariate, ...), residuals = plot_residuals(x, covariate, ...)
  )
  invisible(x)
}
