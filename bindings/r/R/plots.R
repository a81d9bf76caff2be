# Centers in front of their inputs.

most_coordinates <- 5
most_labels <- 25
# A picture reaches at most this many times the span of its centers beyond them, so that a far input cannot squeeze them to a line.
most_reach <- 3

palette_of <- function(count) {
  distinct <- c("#0072B2", "#D55E00", "#000000", "#009E73", "#CC79A7", "#56B4E9", "#E69F00")
  if (count <= length(distinct)) distinct[seq_len(count)] else grDevices::hcl.colors(count, "Viridis")
}

# Empty axes, with the caller's graphical parameters over ours.
open_plot <- function(x, y, ours, ...) {
  do.call(graphics::plot, c(list(range(x, finite = TRUE), range(y, finite = TRUE), type = "n"), utils::modifyList(ours, list(...))))
}

# Some inputs of a fit, each as a matrix of atoms with equal masses.
sketch_of <- function(fit) {
  sketch <- fit$surroundings$inputs[[fit$group_number]]
  points <- matrix(unpack(sketch$points), ncol = ncol(fit$points), byrow = TRUE)
  lapply(seq(0, nrow(points) - 1, sketch$atoms), function(start) points[start + seq_len(sketch$atoms), , drop = FALSE])
}

# What a picture shows: the centers and the inputs, each with a colour. The inputs of groups have the colour of their center.
scene_of <- function(fits, inputs) {
  colours <- palette_of(length(fits))
  firsts <- which(inputs & !duplicated(vapply(fits, `[[`, "", "group")))
  sketches <- lapply(fits[firsts], sketch_of)
  shades <- if (length(firsts) > 1) grDevices::adjustcolor(colours[firsts], 0.25) else rep("#99999973", length(firsts))
  list(fits = fits, colours = colours, inputs = do.call(c, unname(sketches)), shades = rep(shades, lengths(sketches)))
}

# The range of one coordinate that holds the centers, and the inputs that are near enough.
window_of <- function(scene, axis) {
  ends <- range(vapply(scene$fits, function(fit) atom_quantiles(fit$points[, axis], fit$masses, c(0.01, 0.99)), c(0, 0)))
  spans <- vapply(scene$inputs, function(input) stats::quantile(input[, axis], c(0.05, 0.95), names = FALSE), c(0, 0))
  reach <- most_reach * max(diff(ends), stats::median(abs(spans - mean(ends))), na.rm = TRUE)
  range(ends, spans[, spans[1, ] >= ends[1] - reach & spans[2, ] <= ends[2] + reach])
}

# The legend counts the inputs that lie outside the windows, which are given for some axes.
add_legend <- function(scene, where, axes = NULL, windows = NULL, marks = list(lwd = 2)) {
  is_beyond <- function(input) any(unlist(Map(function(axis, ends) findInterval(stats::median(input[, axis]), ends, TRUE) != 1, axes, windows)))
  beyond <- sum(vapply(scene$inputs, is_beyond, NA))
  inputs <- if (beyond) paste0("inputs (", beyond, " beyond the picture)") else if (length(scene$inputs)) "inputs"
  names <- c(vapply(scene$fits, `[[`, "", "label"), inputs)
  # The colours of many centers run along a scale, which some of them explain.
  count <- length(scene$fits)
  shown <- c(round(seq(1, count, length.out = min(count, most_labels))), if (length(inputs)) count + 1)
  look <- list(bty = "n", cex = if (length(shown) > 8) 0.7 else 1, title = if (count > most_labels) paste(most_labels, "of", count, "centers"))
  do.call(graphics::legend, c(list(where, legend = names[shown], col = c(scene$colours, "grey70")[shown]), look, marks))
}

# One bandwidth for all curves, so that their heights compare. The few atoms of a sketch need some smoothing too, and the rule alone would blur two humps.
shared_bandwidth <- function(own, sketched, least, most) {
  min(max(stats::median(own), 0.6 * stats::median(vapply(sketched, rule_bandwidth, 0)), least, na.rm = TRUE), most)
}

# The densities of the inputs and then of the centers, one in each column.
scene_curves <- function(scene, axis, places, width) {
  curve <- function(values, masses = even_masses(values)) {
    if (length(values) > 2000) {
      return(curve(atom_quantiles(values, masses, (1:2000 - 0.5) / 2000)))
    }
    kernel_density(matrix(values), masses, matrix(places), width, scene$fits[[1]]$period)
  }
  # A normal law is smoothed as a whole, since the points that stand for it would give it humps.
  center_curve <- function(fit) {
    values <- fit$points[, axis]
    if (!identical(fit$details$diagnostics$question, "location-scatter")) {
      return(curve(values, fit$masses))
    }
    stats::dnorm(places, sum(fit$masses * values), sqrt(width^2 + atom_deviation(values, fit$masses)^2))
  }
  cbind(vapply(scene$inputs, function(input) curve(input[, axis]), places), vapply(scene$fits, center_curve, places))
}

add_lines <- function(scene, x, y) {
  graphics::matlines(x, y, lty = 1, col = c(scene$shades, scene$colours), lwd = rep(c(1, 2.5), c(length(scene$inputs), length(scene$fits))))
}

plot_densities <- function(scene, axis, legend, ...) {
  ends <- window_of(scene, axis)
  own <- vapply(scene$fits, function(fit) line_bandwidth(fit$points[, axis], fit$masses), 0)
  width <- shared_bandwidth(own, lapply(scene$inputs, function(input) input[, axis]), diff(ends) / 150, diff(ends) / 20)
  if (width == 0) width <- if (ends[1] == 0) 1 else abs(ends[1]) / 100
  places <- seq(ends[1] - 3 * width, ends[2] + 3 * width, length.out = 300)
  curves <- scene_curves(scene, axis, places, width)
  peaks <- apply(curves, 2, max)
  top <- max(utils::tail(peaks, length(scene$fits)), stats::quantile(peaks[seq_along(scene$inputs)], 0.9), na.rm = TRUE)
  open_plot(places, c(0, 1.15 * top), list(xlab = scene$fits[[1]]$coordinates[axis], ylab = "density"), ...)
  add_lines(scene, places, curves)
  if (legend) add_legend(scene, if (which.max(rowSums(curves)) > 150) "topleft" else "topright", axis, list(range(places)))
}

plot_steps <- function(scene, kind, ...) {
  ends <- grDevices::extendrange(r = window_of(scene, 1), f = 0.1)
  name <- scene$fits[[1]]$coordinates
  turn <- if (kind == "quantile") identity else rev
  limits <- turn(list(0:1, ends))
  open_plot(limits[[1]], limits[[2]], if (kind == "quantile") list(xlab = "quantile level", ylab = name) else list(xlab = name, ylab = "mass at or below"), ...)
  all <- c(lapply(scene$inputs, function(input) list(points = input, masses = even_masses(input))), scene$fits)
  for (k in seq_along(all)) {
    sorted <- order(all[[k]]$points)
    corners <- turn(list(utils::head(rep(c(0, cumsum(all[[k]]$masses[sorted])), each = 2)[-1], -1), rep(all[[k]]$points[sorted], each = 2)))
    graphics::lines(corners[[1]], corners[[2]], col = c(scene$shades, scene$colours)[k], lwd = if (k > length(scene$inputs)) 2.5 else 1)
  }
  add_legend(scene, if (kind == "quantile") "topleft" else "bottomright", 1, list(ends))
}

# The radius is the density, and angles run clockwise from the top.
plot_rose <- function(scene, ...) {
  period <- scene$fits[[1]]$period
  sketched <- lapply(scene$inputs, function(input) unrolled(input[, 1], even_masses(input), period))
  width <- shared_bandwidth(vapply(scene$fits, fit_bandwidths, 0), sketched, period / 120, period / 36)
  turns <- 0:240 / 120
  curves <- scene_curves(scene, 1, turns * period / 2, width)
  curves <- curves / max(curves)
  open_plot(c(-1.15, 1.15), c(-1.15, 1.15), list(xlab = scene$fits[[1]]$coordinates, ylab = "", asp = 1, axes = FALSE), ...)
  graphics::lines(sinpi(turns), cospi(turns), col = "grey")
  graphics::segments(0, 0, sinpi(0:7 / 4), cospi(0:7 / 4), col = "grey90")
  graphics::text(1.1 * sinpi(0:7 / 4), 1.1 * cospi(0:7 / 4), signif(0:7 * period / 8, 3))
  add_lines(scene, curves * sinpi(turns), curves * cospi(turns))
  add_legend(scene, "topleft")
}

# The heaviest labels, in the order of the space. A plugin's space may have numbers in their place.
plot_bars <- function(scene, ...) {
  points <- sort(unique(unlist(lapply(scene$fits, `[[`, "points"))))
  shares_of <- function(own, masses = even_masses(own)) as.vector(tapply(masses, factor(match(own, points), seq_along(points)), sum, default = 0))
  shares <- matrix(vapply(scene$fits, function(fit) shares_of(fit$points, fit$masses), points), length(points))
  shown <- sort(utils::head(order(-apply(shares, 1, max)), most_labels))
  inputs <- matrix(vapply(scene$inputs, shares_of, points), length(points))[shown, , drop = FALSE]
  title <- if (length(shown) == length(points)) "mass" else paste("mass of the", length(shown), "heaviest of", length(points), "labels")
  open_plot(c(0.5, length(shown) + 0.5), c(0, 1.15 * max(shares, inputs)), list(xlab = "", ylab = title, xaxt = "n"), ...)
  labels <- scene$fits[[1]]$labels
  graphics::axis(1, seq_along(shown), if (is.null(labels)) signif(points[shown], 4) else as.character(labels)[points[shown] + 1], las = 2)
  width <- 0.8 / ncol(shares)
  for (k in seq_len(ncol(shares))) {
    left <- seq_along(shown) - 0.4 + (k - 1) * width
    graphics::rect(left, 0, left + width, shares[shown, k], col = scene$colours[k], border = NA)
  }
  graphics::segments(row(inputs) - 0.2, inputs, row(inputs) + 0.2, col = scene$shades[col(inputs)], lwd = 2)
  add_legend(scene, "topright")
}

# The map is cut opposite the center.
recentred <- function(scene) {
  middle <- Arg(direction(scene$fits[[1]]$points[, 2], scene$fits[[1]]$masses, 360)) * 180 / pi
  placed <- function(points) cbind(points[, 1], around(points[, 2], middle, 360))
  scene$inputs <- lapply(scene$inputs, placed)
  scene$fits <- lapply(scene$fits, function(fit) replace(fit, "points", list(placed(fit$points))))
  scene
}

plot_pair <- function(scene, axes, legend, ...) {
  first <- scene$fits[[1]]
  if (is_on_sphere(first)) scene <- recentred(scene)
  windows <- lapply(axes, function(axis) grDevices::extendrange(r = window_of(scene, axis), f = 1 / 6))
  widths <- vapply(windows, diff, 0)
  # Like scales are drawn alike, so that a round cloud looks round. A degree of longitude is as long as it is at the center.
  squeeze <- if (is_on_sphere(first)) max(0.2, cospi(sum(first$masses * first$points[, 1]) / 180)) else 1
  aspect <- if (ncol(first$points) == 2 && max(widths) < 3 * min(widths)) squeeze^sign(axes[2] - axes[1]) else NA
  open_plot(windows[[1]], windows[[2]], list(xlab = first$coordinates[axes[1]], ylab = first$coordinates[axes[2]], asp = aspect), ...)
  for (k in seq_along(scene$inputs)) graphics::points(scene$inputs[[k]][, axes], pch = 16, cex = 0.35, col = scene$shades[k])
  for (k in seq_along(scene$fits)) {
    shares <- scene$fits[[k]]$masses / max(scene$fits[[k]]$masses)
    held <- shares > 1e-3
    size <- sqrt(min(1, sqrt(200 / sum(held))) * shares[held]) * (if (legend) 1 else 0.7)
    graphics::points(scene$fits[[k]]$points[held, axes, drop = FALSE], pch = 16, cex = size, col = scene$colours[k])
  }
  if (legend) add_legend(scene, "topleft", axes, split(graphics::par("usr"), c(1, 1, 2, 2)), list(pch = 16))
}

# The panels of a column share their range, so only the outer sides of the matrix need scales and names. A coordinate against itself is its density.
plot_panel <- function(scene, axes, outer, ...) {
  diagonal <- axes[1] == axes[2]
  look <- utils::modifyList(list(xlim = grDevices::extendrange(r = window_of(scene, axes[1]), f = 1 / 6), xaxt = "n", yaxt = "n", ann = FALSE), list(...))
  do.call(if (diagonal) plot_densities else plot_pair, c(list(scene, unique(axes), FALSE), look))
  names <- c(scene$fits[[1]]$coordinates[axes[1]], if (diagonal) "density" else scene$fits[[1]]$coordinates[axes[2]])
  for (side in which(outer)) {
    if (side == 1 || !diagonal) graphics::axis(side)
    room <- graphics::par("fin")[side] / graphics::strwidth(names[side], "inches")
    graphics::mtext(names[side], side, 2, cex = graphics::par("cex") * min(1, 0.95 * room), xpd = NA)
  }
}

# All pairs of coordinates, below a diagonal of densities.
plot_pairs <- function(scene, axes, remark, main = NULL, ...) {
  count <- length(axes)
  old <- graphics::par(mfrow = c(count, count), mar = rep(0.25, 4), mgp = c(1.8, 0.6, 0), oma = c(3.2, 3.2, 2 * !is.null(main), 0))
  on.exit(graphics::par(old))
  for (row in seq_len(count)) {
    for (column in seq_len(row)) plot_panel(scene, axes[c(column, row)], c(row == count, column == 1), ...)
    for (column in seq_len(count - row)) graphics::plot.new()
    if (row == 1) add_legend(scene, "topright", axes, lapply(axes, window_of, scene = scene), list(lwd = 2, xpd = NA))
    if (row == 2 && !is.null(remark)) graphics::text(1, 0, remark, adj = c(1, 0), xpd = NA)
  }
  graphics::title(main, outer = TRUE)
}

plot_clouds <- function(scene, chosen, ...) {
  names <- scene$fits[[1]]$coordinates
  axes <- match(if (is.null(chosen)) utils::head(names, most_coordinates) else chosen, names)
  if (length(axes) < 2 || anyNA(axes)) fail("coordinates must be two or more of ", toString(names))
  places <- is_on_sphere(scene$fits[[1]]) || (tolower(names[1]) %in% c("lat", "latitude") && tolower(names[2]) %in% c("lon", "lng", "long", "longitude"))
  is_part <- is.null(chosen) && length(axes) < length(names)
  remark <- if (is_part) paste("The first", length(axes), "of", length(names), "coordinates;\ncoordinates = picks others.")
  if (length(axes) > 2) plot_pairs(scene, axes, remark, ...) else plot_pair(scene, if (places && is.null(chosen)) 2:1 else axes, TRUE, ...)
}

plot_images <- function(fits, ...) {
  if (length(fits) > 1) {
    old <- graphics::par(mfrow = rev(grDevices::n2mfrow(length(fits))), mar = if (has_named_axes(fits[[1]])) c(4, 4, 3, 1) else c(1, 1, 3, 1))
    on.exit(graphics::par(old))
  }
  for (fit in fits) {
    plane <- if (length(dim(fit$center)) == 3) colSums(fit$center) else fit$center
    axes <- utils::tail(fit$axes, 2)
    look <- utils::modifyList(list(col = grDevices::gray(0:255 / 255), main = fit$label), list(...))
    if (is.null(c(axes[[1]]$given, axes[[2]]$given))) plot_picture(plane, axes, look) else plot_map(plane, axes, look)
  }
}

plot_picture <- function(plane, axes, look) {
  ours <- list(x = seq_len(ncol(plane)), y = seq_len(nrow(plane)), z = t(plane[rev(seq_len(nrow(plane))), , drop = FALSE]), asp = 1, axes = FALSE,
    xlab = toString(axes[[2]]$name), ylab = toString(axes[[1]]$name)
  )
  do.call(graphics::image, utils::modifyList(ours, look))
}

# Labels that are no numbers, or that wrap around, are written beside their cells.
has_own_ticks <- function(axis) {
  !is.null(axis$labels) && (!axis$numeric || axis$shift != 0)
}

# An image whose cells have labels is drawn at those, with the longitude across. Rows without labels go downward, as in a picture.
plot_map <- function(plane, axes, look) {
  turned <- grepl("^(lon|lng|long|longitude)$", tolower(axes[[1]]$name)) || grepl("^lat(itude)?$", tolower(axes[[2]]$name))
  up <- axes[[1 + turned]]
  across <- axes[[2 - turned]]
  cells <- if (turned) plane else t(plane)
  ours <- list(
    x = sort(across$places), y = sort(up$places), z = cells[order(across$places), order(up$places), drop = FALSE], xlab = across$name, ylab = up$name
  )
  if (is.null(up$given)) ours$ylim <- rev(range(up$places)) + c(0.5, -0.5) * up$step
  sides <- list(across, up)
  ticked <- which(vapply(sides, has_own_ticks, NA))
  ours[c("xaxt", "yaxt")[ticked]] <- "n"
  do.call(graphics::image, utils::modifyList(ours, look))
  if (isFALSE(look[["axes"]])) ticked <- NULL
  for (side in ticked) graphics::axis(side, sides[[side]]$places, sides[[side]]$labels)
}

# A few quantiles say nothing of a density: smoothing would make a mode of each.
is_from_quantiles <- function(fit) {
  fit$on_line && (kind_of(fit$arguments) == "quantiles" || grepl("\\bquantiles(,| with ids)", gsub("'[^']*'", "", fit$input)))
}

plot.huber_fit <- function(x, ...) {
  plot(new_fits(list(x), "cutoff"), ...)
  invisible(x)
}

plot.huber_fits <- function(x, kind = c("density", "quantile", "cdf"), inputs = TRUE, coordinates = NULL, ...) {
  first <- x[[1]]
  kind <- if (missing(kind) && is_from_quantiles(first)) "quantile" else match.arg(kind)
  if (!is.null(coordinates) && (first$on_grid || ncol(first$points) == 1)) fail("only a cloud has coordinates to choose from")
  if (kind != "density" && !first$on_line) fail("only a center on the line can be drawn as its ", kind, " function")
  if (first$on_grid && !first$on_line) plot_images(x, ...) else plot_scene(scene_of(x, inputs), kind, coordinates, ...)
  invisible(x)
}

plot_scene <- function(scene, kind, coordinates, ...) {
  first <- scene$fits[[1]]
  if (ncol(first$points) > 1) {
    plot_clouds(scene, coordinates, ...)
  } else if (!is.null(first$period)) {
    plot_rose(scene, ...)
  } else if (!first$on_line) {
    plot_bars(scene, ...)
  } else if (kind == "density") {
    plot_densities(scene, 1, TRUE, ...)
  } else {
    plot_steps(scene, kind, ...)
  }
}
