# The named axes of images. The worker computes on the grid, and the results here speak in the labels that the images came with.

# For each axis of a grid its name, its labels if it has any, and where each cell lies. An axis that was resized keeps only its name.
grid_axes <- function(form, named) {
  spacing <- unpack(form$spacing)
  lapply(seq_along(spacing), function(k) {
    side <- form$shape[[k]]
    labels <- if (length(named[[k]]$texts) == side) unlist(named[[k]]$texts)
    numeric <- !is.null(labels) && named[[k]]$numeric
    places <- if (numeric) as.numeric(labels) else (seq_len(side) - 1) * spacing[k]
    list(name = named[[k]]$axis, labels = labels, numeric = numeric, places = places, step = if (numeric) diff(range(places)) / (side - 1) else spacing[k])
  })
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
    list(masses = fit$form$masses, points = pack(t(fit$points)), dimension = ncol(fit$points), coordinates = fit$coordinates)
  } else {
    c(fit$form, list(coordinates = c("x", "y", "z")[seq_along(fit$axes)]))
  }
  c(own, list(space = fit$surroundings$space))
}
