# Fitted centers: one, or a list of them by cutoff or by group.

# JSON spells the infinities as text, and what is undefined as null.
number <- function(value) {
  if (is.null(value)) NA_real_ else if (identical(value, "inf")) Inf else if (identical(value, "-inf")) -Inf else value
}

center_of <- function(form, coordinates) {
  masses <- unpack(form$masses)
  axes <- if (form$dimension == 1) "value" else coordinates
  if (!is.null(form$shape)) {
    shape <- unlist(form$shape)
    center <- aperm(array(masses, rev(shape)))
    points <- sweep(arrayInd(seq_along(masses), rev(shape))[, rev(seq_along(shape)), drop = FALSE] - 1, 2, unpack(form$spacing), "*")
  } else {
    points <- matrix(unpack(form$points), ncol = form$dimension, byrow = TRUE)
  }
  colnames(points) <- axes
  atoms <- data.frame(points, mass = masses, check.names = FALSE)
  if (!is.null(form$labels)) atoms$value <- factor(unlist(form$labels)[points[, 1] + 1], unlist(form$labels))
  list(center = if (is.null(form$shape)) atoms else center, atoms = atoms, points = points, masses = masses)
}

new_fit <- function(details, result) {
  form <- details$center
  details$center <- NULL
  group <- if (is.null(details$group)) "" else details$group
  ids <- unlist(result$ids)[if (nzchar(group)) unlist(result$groups) == group else TRUE]
  structure(c(center_of(form, unlist(result$coordinates)), list(
    label = details$label, group = group, cutoff = as.double(number(details[["cutoff"]])), objective = number(details$objective),
    converged = details$converged, iterations = details$iterations, residual = number(details$residual),
    weights = stats::setNames(unlist(details$weights), ids), settings = unlist(details$settings), notes = as.character(details$notes),
    on_line = form$onLine, on_grid = !is.null(form$shape), period = form$period, input = result$input, details = details
  )), class = "huber_fit")
}

new_fits <- function(fits, key) {
  structure(fits, key = key, class = "huber_fits")
}

fit_as_data <- function(fit) {
  if (fit$on_grid) huber_data(images = list(fit$center)) else huber_data(clouds = list(fit$points), masses = list(fit$masses))
}

quantile.huber_fit <- function(x, probs = seq(0, 1, 0.25), ...) {
  if (!x$on_line) fail("only a center on the line has quantiles")
  if (!is.numeric(probs) || anyNA(probs) || any(probs < 0 | probs > 1)) fail("probs must lie between 0 and 1")
  atoms <- x$atoms[x$masses > 0, ]
  atoms <- atoms[order(atoms$value), ]
  # A level that is the end of an atom belongs to it, whatever the rounding of the sum.
  index <- ifelse(probs == 1, nrow(atoms), findInterval(probs * (1 - 1e-13), cumsum(atoms$mass), left.open = TRUE) + 1)
  stats::setNames(atoms$value[pmin(index, nrow(atoms))], paste0(signif(100 * probs, 7), "%"))
}

quantile.huber_fits <- function(x, probs = seq(0, 1, 0.25), ...) {
  do.call(rbind, stats::setNames(lapply(x, quantile, probs = probs), vapply(x, `[[`, "", "label")))
}

summary.huber_fit <- function(object, ...) {
  shape <- if (object$on_line) as.list(quantile(object, c(0.05, 0.25, 0.5, 0.75, 0.95))) else list(atoms = sum(object$masses > 0))
  data.frame(center = object$label, cutoff = object$cutoff, shape, objective = object$objective, converged = object$converged, check.names = FALSE)
}

summary.huber_fits <- function(object, ...) {
  do.call(rbind, unname(lapply(object, summary)))
}

print_notes <- function(notes) {
  if (length(notes)) writeLines(strwrap(paste0("Note: ", unique(notes), "."), exdent = 2))
}

print.huber_fit <- function(x, ...) {
  print(new_fits(list(x), "cutoff"))
  invisible(x)
}

print.huber_fits <- function(x, ...) {
  writeLines(strwrap(paste("Fitted to", x[[1]]$input), exdent = 2))
  print(summary(x)[-2], digits = 5, row.names = FALSE)
  print_notes(unlist(lapply(x, `[[`, "notes")))
  invisible(x)
}

as.data.frame.huber_fit <- function(x, ...) {
  x$atoms
}

as.data.frame.huber_fits <- function(x, ...) {
  key <- attr(x, "key")
  do.call(rbind, unname(lapply(x, function(fit) data.frame(fit[key], fit$atoms, check.names = FALSE))))
}

# The line that stands for a center which is not an image.
outline <- function(fit) {
  if (fit$on_line) {
    atoms <- fit$atoms[order(fit$atoms$value), ]
    return(list(x = c(0, cumsum(atoms$mass)), y = atoms$value[c(seq_len(nrow(atoms)), nrow(atoms))], type = "s", axes = c("quantile level", "value")))
  }
  if (!is.null(fit$period)) {
    shares <- tapply(fit$masses, factor(floor(24 * fit$points / fit$period), 0:23), sum, default = 0)[c(1:24, 1)]
    angles <- 2 * pi * (0:24 + 0.5) / 24
    return(list(x = sqrt(shares) * sin(angles), y = sqrt(shares) * cos(angles), type = "l", axes = c("root of the mass, clockwise from 0 at the top", "")))
  }
  if (ncol(fit$points) == 1) {
    return(list(x = fit$points[, 1], y = fit$masses, type = "p", axes = c("", "mass")))
  }
  held <- fit$masses > 0.01 * max(fit$masses)
  list(x = fit$points[held, 1], y = fit$points[held, 2], type = "p", axes = colnames(fit$points))
}

plot_images <- function(fits) {
  if (length(fits) > 1) {
    old <- graphics::par(mfrow = rev(grDevices::n2mfrow(length(fits))), mar = c(1, 1, 3, 1))
    on.exit(graphics::par(old))
  }
  for (fit in fits) {
    plane <- if (length(dim(fit$center)) == 3) colSums(fit$center) else fit$center
    graphics::image(seq_len(ncol(plane)), seq_len(nrow(plane)), t(plane[rev(seq_len(nrow(plane))), , drop = FALSE]),
      col = grDevices::gray(0:255 / 255), asp = 1, axes = FALSE, xlab = "", ylab = "", main = fit$label
    )
  }
}

palette_of <- function(count) {
  distinct <- c("#0072B2", "#D55E00", "#000000", "#009E73", "#CC79A7", "#56B4E9", "#E69F00")
  if (count <= length(distinct)) distinct[seq_len(count)] else grDevices::hcl.colors(count, "Viridis")
}

# Empty axes, with the caller's graphical parameters over ours.
open_plot <- function(x, y, ours, ...) {
  do.call(graphics::plot, c(list(range(x, finite = TRUE), range(y, finite = TRUE), type = "n"), utils::modifyList(ours, list(...))))
}

plot.huber_fit <- function(x, ...) {
  plot(new_fits(list(x), "cutoff"), ...)
  invisible(x)
}

plot.huber_fits <- function(x, ...) {
  first <- x[[1]]
  if (first$on_grid && !first$on_line) {
    plot_images(x)
    return(invisible(x))
  }
  lines <- lapply(x, outline)
  labels <- levels(first$atoms$value)
  square <- ncol(first$points) > 1 || !is.null(first$period)
  ours <- list(xlab = lines[[1]]$axes[1], ylab = lines[[1]]$axes[2], asp = if (square) 1 else NA, xaxt = if (length(labels)) "n" else "s")
  across <- unlist(lapply(lines, `[[`, "x"))
  up <- unlist(lapply(lines, `[[`, "y"))
  if (!is.null(first$period)) across <- up <- c(-1, 1) * max(abs(c(across, up)))
  open_plot(across, up, ours, ...)
  if (!is.null(first$period)) graphics::abline(h = 0, v = 0, col = "grey")
  if (length(labels)) graphics::axis(1, seq_along(labels) - 1, labels, las = 2)
  colours <- palette_of(length(x))
  for (k in seq_along(x)) graphics::lines(lines[[k]]$x, lines[[k]]$y, type = lines[[k]]$type, col = colours[k], lwd = 2)
  graphics::legend("topleft", vapply(x, `[[`, "", "label"), col = colours, lwd = 2, bty = "n")
  invisible(x)
}
