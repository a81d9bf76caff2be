# The named axes of images. The worker computes on the grid, and the results here speak in the labels that the images came with.

# The middles of the cells that share the extent of the old ones.
resized_places <- function(places, side) {
  last <- length(places)
  padded <- c(2 * places[1] - places[2], places, 2 * places[last] - places[last - 1])
  stats::approx(seq(0, last + 1), padded, (seq_len(side) - 0.5) * last / side + 0.5)$y
}

# The name of an axis, the labels that the images had, those of its cells unless it was resized, and where each cell lies.
# Beyond a seam the places go on evenly, and so differ from the labels by the shift.
grid_axis <- function(side, step, named) {
  given <- unlist(named$texts)
  axis <- list(
    name = named$axis, given = given, labels = if (length(given) == side) given, numeric = isTRUE(named$numeric),
    shift = if (is.null(named$shift)) 0 else named$shift, places = (seq_len(side) - 1) * step, step = step
  )
  if (axis$numeric) {
    places <- as.numeric(if (axis$shift == 0) given else unlist(named$places))
    axis$places <- if (length(places) == side) places else resized_places(places, side)
    axis$step <- diff(range(places)) / (length(places) - 1) * length(places) / side
  }
  axis
}

grid_axes <- function(form, named) {
  spacing <- unpack(form$spacing)
  lapply(seq_along(spacing), function(k) grid_axis(form$shape[[k]], spacing[k], named[[k]]))
}

# What a frame shows for each cell.
cell_values <- function(axis) {
  if (is.null(axis$labels)) axis$places else if (axis$numeric) as.numeric(axis$labels) else axis$labels
}

# Whether an axis has labels that its places cannot follow, such as dates.
lacks_units <- function(axis) {
  !is.null(axis$given) && !axis$numeric
}

warn_of_units <- function(fit) {
  for (axis in Filter(lacks_units, fit$axes)) {
    caution(
      "the labels along '", axis$name, "' are not numbers, so that coordinate is measured on the grid, from 0 at the first cell to ",
      signif(max(axis$places), 4), " at the last; label it with numbers to measure in those"
    )
  }
}

# The places of some points, whose coordinates may be written as the labels beyond a seam are.
unwrapped <- function(points, axes) {
  for (k in seq_along(axes)) {
    shift <- axes[[k]]$shift
    points[, k] <- points[, k] + shift * (abs(points[, k] + shift - mean(axes[[k]]$places)) < abs(shift) / 2)
  }
  points
}

require_units <- function(fit) {
  for (axis in Filter(function(axis) lacks_units(axis) || axis$shift != 0, fit$axes)) {
    fail(
      "the labels along '", axis$name, if (axis$numeric) "' wrap around" else "' are not numbers",
      ", so the center has no distance to points; give images, or label that axis with numbers that rise"
    )
  }
}

# The labels that further images are matched to.
given_labels <- function(fit) {
  stats::setNames(lapply(fit$axes, `[[`, "given"), fit$coordinates)
}

has_named_axes <- function(fit) {
  !is.null(fit$axes[[1]]$name)
}

# What `values` gives for each axis, as one column with a row for each cell in row-major order.
by_cell <- function(axes, values) {
  rev(as.list(expand.grid(rev(lapply(axes, values)), KEEP.OUT.ATTRS = FALSE)))
}

# The center as the worker takes it back. Beside points, the cells of an image with named axes lie at their labels.
kept_center <- function(fit, as_points) {
  own <- if (!has_named_axes(fit)) {
    c(fit$form, list(coordinates = I(fit$coordinates)))
  } else if (as_points) {
    require_units(fit)
    list(masses = fit$form$masses, points = pack(t(fit$points)), dimension = ncol(fit$points), coordinates = fit$coordinates)
  } else {
    c(fit$form, list(coordinates = c("x", "y", "z")[seq_along(fit$axes)]))
  }
  c(own, list(space = fit$surroundings$space))
}
