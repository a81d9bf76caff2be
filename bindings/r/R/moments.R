# Means and covariances, in the layouts that R's functions give them. Each is brought to a list with one element for each distribution.

is_listed <- function(value) {
  is.list(value) && !is.data.frame(value)
}

# A result of by() or tapply() over one factor keeps its names, and loses its axis.
listed <- function(value) {
  stats::setNames(lapply(seq_along(value), function(k) value[[k]]), names(value))
}

# Matrices are stacked along the last axis, as simplify2array does, unless the shape or their symmetry says the first.
covariance_list <- function(value) {
  if (is.null(value)) fail("means needs covariances, with one matrix for each mean, or on the line one variance")
  if (is_listed(value) || length(dim(value)) < 2) {
    return(listed(value))
  }
  value <- numbers(value, "covariances")
  shape <- dim(value)
  if (length(shape) != 3) fail("covariances must be a list of matrices, or an array of three axes, with one whole matrix for each mean")
  asymmetry <- function(order) max(abs(value - aperm(value, order)))
  along_first <- if (all(shape == shape[1])) isTRUE(asymmetry(c(1, 3, 2)) < asymmetry(c(2, 1, 3))) else shape[2] == shape[3]
  slices_along_last(if (along_first) aperm(value, c(2, 3, 1)) else value)
}

# Whether each column of a matrix is a mean, as from sapply. Of a square one, only names can tell.
has_means_in_columns <- function(means, covariances, ids) {
  if (nrow(means) != ncol(means)) {
    return(ncol(means) == length(covariances))
  }
  fits <- function(labels, others) !is.null(labels) && setequal(labels, others)
  coordinates <- colnames(covariances[[1]])
  ids <- if (is.null(names(covariances))) ids else names(covariances)
  by_row <- fits(colnames(means), coordinates) || fits(rownames(means), ids)
  by_column <- fits(rownames(means), coordinates) || fits(colnames(means), ids)
  if (by_row == by_column && !isSymmetric(unname(means), tol = 0)) {
    fail("means is square, so each row or each column could be a mean; give asplit(means, 1) for rows, or asplit(means, 2) for columns")
  }
  by_column && !by_row
}

mean_list <- function(value, covariances, ids) {
  if (is_listed(value) || length(dim(value)) < 2) {
    return(listed(value))
  }
  means <- numbers(value, "means")
  if (length(dim(means)) != 2) fail("means must be a matrix, a data frame or a list, with one mean for each distribution")
  in_columns <- !is.data.frame(value) && length(covariances) > 0 && has_means_in_columns(means, covariances, ids)
  slices_along_last(if (in_columns) means else t(means))
}

moments_parcel <- function(value, given) {
  matrices <- covariance_list(given$covariances)
  means <- require_axes(new_stack(mean_list(value, matrices, given$ids), "means"), "means")
  covariances <- new_stack(matrices, "covariances")
  new_parcel(c(stack_fields(means, "means", given), list(covariances = stack_message(covariances))), c(means$arrays, covariances$arrays))
}
