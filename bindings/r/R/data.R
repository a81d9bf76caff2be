# Distributions as the worker takes them. Their labels go along, and the worker matches them.

array_kinds <- c("samples", "histograms", "quantiles", "clouds", "images", "means")
kinds <- c(array_kinds, "frame", "file")
# The further arguments that describe the data, with the kinds that each goes with.
extras <- list(bins = "histograms", levels = "quantiles", masses = c("samples", "clouds"), covariances = "means", ids = array_kinds, groups = array_kinds)
data_arguments <- c(kinds, names(extras))

caution <- function(...) {
  warning(warningCondition(paste0(...), class = "huber_warning"))
}

# One array for each distribution: the elements of a list, or what lies along the first axis of one array.
new_stack <- function(value, role) {
  if (is.list(value) && !is.data.frame(value)) {
    arrays <- unname(lapply(value, numbers, role = role))
    shapes <- lapply(arrays, shape_of)
    return(list(count = length(arrays), table = FALSE, arrays = arrays, shapes = shapes, names = names(value), axes = lapply(arrays, axes_of)))
  }
  if (length(dim(value)) < 2) fail(role, " must be a list, or a matrix or array with one distribution along its first axis; give file for a path")
  whole <- numbers(value, role)
  axes <- axes_of(whole)
  list(count = nrow(whole), table = TRUE, arrays = list(whole), shapes = list(dim(whole)[-1]), names = axes[[1]], axis = names(axes)[1], axes = list(axes[-1]))
}

require_axes <- function(stack, role) {
  wrong <- which(!lengths(stack$shapes) %in% switch(role, clouds = 2, images = 1:3, 1))
  if (length(wrong)) {
    wanted <- switch(role,
      clouds = "a matrix of points by coordinates", images = "an array of one to three axes", means = "a vector",
      "a vector; give clouds for points"
    )
    fail(role, "[[", wrong[1], "]] has ", length(stack$shapes[[wrong[1]]]), " axes, but each distribution must be ", wanted)
  }
  stack
}

stack_message <- function(stack) {
  labelled <- any(lengths(unlist(stack$axes, recursive = FALSE)) > 0) || any(nzchar(unlist(lapply(stack$axes, names))))
  c(
    list(count = stack$count, table = stack$table, shapes = lapply(stack$shapes, I)),
    if (!is.null(stack$names) || !is.null(stack[["axis"]])) list(names = labels_message(stack$names, stack[["axis"]])),
    if (labelled) list(axes = lapply(stack$axes, axes_message))
  )
}

points_of <- function(stack) {
  lapply(stack$axes, `[[`, 1)
}

# Observations may be many, so their labels stay here unless the masses have other ones.
need_matching <- function(data, masses) {
  !is.null(masses) && any(lengths(points_of(data)) > 0) && any(lengths(points_of(masses)) > 0) &&
    !(identical(points_of(data), points_of(masses)) && identical(data$names, masses$names))
}

without_points <- function(stack) {
  if (!is.null(stack)) stack$axes <- lapply(stack$axes, replace, 1, list(NULL))
  stack
}

# The ids, groups or weights of the distributions, with their own labels.
one_for_each <- function(value, role) {
  if (is.data.frame(value) || sum(dim(value) > 1) > 1) fail(role, " must be a vector with one entry for each distribution")
  labels <- if (length(dim(value)) > 1) names(drop(value)) else names(value)
  if (is.list(value) && !is.object(value)) value <- unlist(value, use.names = FALSE)
  list(values = if (role == "weights") I(spell(as.double(numbers(value, role)))) else texts(value), labels = labels_message(labels))
}

bins_message <- function(bins) {
  if (is.numeric(bins)) list(texts = I(spell(as.double(numbers(bins, "bins")))), numeric = TRUE) else list(texts = texts(bins))
}

slenderness <- function(sides) {
  max(sides) / min(sides)
}

# R's own functions stack matrices along the last axis, so that is what an array of three axes may mean.
may_run_along_last <- function(value, kind) {
  shape <- dim(value)
  if (kind == "clouds") {
    # Clouds seldom have so few points, or names for their points and none for themselves.
    few <- shape[2] < shape[3] || (shape[2] <= shape[3] + 1 && shape[1] > shape[2])
    return(length(shape) == 3 && (few || (is.null(rownames(value)) && !is.null(colnames(value)))))
  }
  last <- length(shape)
  by_first <- slenderness(shape[-1])
  by_last <- slenderness(shape[-last])
  kind == "images" && (by_last <= by_first || (by_first > 1 && by_last <= 2))
}

# Height by width by n is far likelier than n by height by width if only it gives square images, or much less slender ones.
likely_along_last <- function(value, kind) {
  shape <- dim(value)
  by_first <- slenderness(shape[-1])
  by_last <- slenderness(shape[-length(shape)])
  kind == "images" && by_last <= 2 && by_first > (if (by_last == 1) 1 else 2 * by_last)
}

# Unlike asplit, this makes no second copy on the way.
slices_along_last <- function(value) {
  shape <- dim(value)
  last <- length(shape)
  size <- prod(shape[-last])
  slices <- lapply(seq_len(shape[last]), function(k) {
    slice <- .subset(value, seq.int((k - 1) * size + 1, length.out = size))
    attributes(slice) <- list(dim = shape[-last], dimnames = dimnames(value)[-last])
    slice
  })
  stats::setNames(slices, dimnames(value)[[last]])
}

# Names along both of the first axes may as well be those of the rows and columns of an image.
is_named_along_first <- function(value, kind) {
  !is.null(rownames(value)) && is.null(dimnames(value)[[length(dim(value))]]) && (kind == "clouds" || is.null(colnames(value)))
}

# An array of three or more axes, as it is or as a list along its last axis. Ids, groups, masses or names may tell which; otherwise a doubt is voiced.
along_its_axis <- function(value, kind, given) {
  shape <- dim(value)
  last <- length(shape)
  count <- c(length(given$ids), length(given$groups), NROW(given$masses))
  count <- count[count > 0][1]
  if (!is.na(count) && shape[1] != shape[last]) {
    return(if (count == shape[last]) slices_along_last(numbers(value, kind)) else value)
  }
  if (is_named_along_first(value, kind) || !may_run_along_last(value, kind)) {
    return(value)
  }
  axes <- if (likely_along_last(value, kind)) c(last, 1) else c(1, last)
  readings <- vapply(axes, function(axis) paste(shape[axis], kind, "of", paste(shape[-axis], collapse = " x ")), "")
  caution(
    "the array of ", paste(shape, collapse = " x "), " was read along its ", if (axes[1] == 1) "first" else "last", " axis, as ", readings[1],
    "; give asplit(x, ", axes[2], ") if it holds ", readings[2], ", or asplit(x, ", axes[1], ") if that is right"
  )
  if (axes[1] == 1) value else slices_along_last(numbers(value, kind))
}

check_container <- function(value, kind) {
  if (is.data.frame(value) && !kind %in% c("histograms", "quantiles")) {
    fail("a data frame as ", kind, " could hold a distribution in each row or each column; give frame, or as.list of it")
  }
  if (is.list(value)) {
    if (kind == "samples" && any(vapply(value, is.table, NA))) caution("the counts in a table were taken for observations; give histograms if they are counts")
  } else if (kind == "images" && length(dim(value)) == 2) {
    fail("images has two axes, as one image has; give several, in a list or along the first axis")
  }
}

# The counts of a result of hist(), named by their intervals.
hist_counts <- function(item) {
  if (!inherits(item, "histogram")) {
    return(item)
  }
  edges <- spell(item$breaks)
  stats::setNames(item$counts, paste0("(", utils::head(edges, -1), ",", edges[-1], "]"))
}

with_hist_counts <- function(value) {
  if (inherits(value, "histogram")) value <- list(value)
  if (is.list(value) && !is.data.frame(value)) lapply(value, hist_counts) else value
}

stack_fields <- function(stack, kind, given) {
  roles <- intersect(c("ids", "groups"), names(given))
  c(list(kind = kind, first = 1), stack_message(stack), Map(one_for_each, given[roles], roles))
}

array_parcel <- function(value, kind, given) {
  if (kind == "means") {
    return(moments_parcel(value, given))
  }
  if (kind == "histograms") value <- with_hist_counts(value)
  check_container(value, kind)
  if (length(dim(value)) > 2 && kind %in% c("images", "clouds")) value <- along_its_axis(value, kind, given)
  stack <- require_axes(new_stack(value, kind), kind)
  masses <- if (!is.null(given$masses)) require_axes(new_stack(given$masses, "masses"), "masses")
  if (kind %in% extras$masses && !need_matching(stack, masses)) {
    stack <- without_points(stack)
    masses <- without_points(masses)
  }
  fields <- c(stack_fields(stack, kind, given), if (!is.null(masses)) list(masses = stack_message(masses)))
  for (role in intersect(c("bins", "levels"), names(given))) fields$bins <- bins_message(given[[role]])
  new_parcel(fields, c(stack$arrays, masses$arrays))
}

huber_data <- function(samples = NULL, histograms = NULL, clouds = NULL, images = NULL, frame = NULL, file = NULL,
                       bins = NULL, masses = NULL, ids = NULL, groups = NULL, quantiles = NULL, levels = NULL, means = NULL, covariances = NULL) {
  given <- Filter(Negate(is.null), mget(data_arguments))
  kind <- intersect(kinds, names(given))
  if (length(kind) != 1) fail("give exactly one of samples, histograms, quantiles, clouds, images, means, frame and file")
  for (name in setdiff(names(given), kind)) {
    if (!kind %in% extras[[name]]) fail(name, " goes with ", paste(extras[[name]], collapse = " or "), ", not with ", kind)
  }
  parts <- switch(kind,
    file = list(paths = path.expand(file)),
    frame = list(parcel = frame_parcel(frame)),
    list(parcel = array_parcel(given[[kind]], kind, given), scale = given[intersect(c("bins", "levels"), names(given))])
  )
  structure(c(list(kind = kind), parts), class = "huber_data")
}

# Numbers without labels lie on the input's bins.
with_bins_of <- function(more, data) {
  own <- unique(data$parcel$fields$axes)
  if (!length(data$scale) && length(own) == 1 && is.null(more$parcel$fields$axes)) more$parcel$fields$bins <- own[[1]][[1]]
  more
}

# More distributions of the data's kind, or one alone. Beside a frame, a file or means, they are a frame, numbers or points.
data_alike <- function(data, value, single) {
  wide <- data$kind %in% c("histograms", "quantiles")
  if (is.data.frame(value) && !wide) {
    return(huber_data(frame = value))
  }
  several <- if (single && !is.data.frame(value)) list(value) else value
  kind <- if (is.list(several) && length(dim(several[[1]])) == 2) "clouds" else "samples"
  if (data$kind %in% setdiff(array_kinds, "means")) kind <- data$kind
  more <- do.call(huber_data, c(stats::setNames(list(several), kind), data$scale))
  if (wide) with_bins_of(more, data) else more
}
