# Quantiles and Gaussian kernel densities of weighted atoms.

# The least value with at least each mass at or below it.
atom_quantiles <- function(values, masses, levels) {
  held <- which(masses > 0)
  held <- held[order(values[held])]
  # A level that is the end of an atom belongs to it, whatever the rounding of the sum.
  index <- ifelse(levels == 1, length(held), findInterval(levels * (1 - 1e-13), cumsum(masses[held]), left.open = TRUE) + 1)
  unname(values[held[pmin(index, length(held))]])
}

even_masses <- function(values) {
  rep(1 / NROW(values), NROW(values))
}

# The standard deviation. The norm is taken without a square that could overflow.
atom_deviation <- function(values, masses) {
  offsets <- values - values[which.max(masses)]
  norm(matrix(sqrt(masses) * (offsets - sum(masses * offsets))), "F")
}

# Silverman's rule for one coordinate, with Kish's effective number of atoms. It is 0 if the coordinate does not vary.
rule_bandwidth <- function(values, masses = even_masses(values), dimension = 1) {
  deviation <- atom_deviation(values, masses)
  spread <- min(deviation, diff(atom_quantiles(values, masses, c(0.25, 0.75))) / 1.34)
  0.9 * (if (spread > 0) spread else deviation) * sum(masses^2)^(1 / (4 + dimension))
}

# Evenly spaced atoms are the bins of a histogram, and need only enough smoothing to join them.
line_bandwidth <- function(values, masses) {
  gaps <- diff(sort(unique(values)))
  rule <- rule_bandwidth(values, masses)
  if (length(gaps) > 1 && stats::median(gaps) <= 1.001 * min(gaps)) min(rule, 0.6 * min(gaps)) else rule
}

# The same angles, each within half a turn of a middle.
around <- function(angles, middle, period) {
  middle + (angles - middle + period / 2) %% period - period / 2
}

# The mean of the angles as points of the unit circle.
direction <- function(angles, masses, period) {
  sum(masses * exp(2i * pi * angles / period))
}

# The angles as numbers, with the circle cut opposite their mean direction.
unrolled <- function(angles, masses, period) {
  around(angles, Arg(direction(angles, masses, period)) * period / (2 * pi), period)
}

# At each row of places, for atoms in the rows of points and a bandwidth for each coordinate. With a period, the kernel wraps around.
kernel_density <- function(points, masses, places, widths, period = NULL) {
  atoms <- t(points[masses > 0, , drop = FALSE])
  masses <- masses[masses > 0]
  turns <- if (!is.null(period)) period * seq(-ceiling(9 * widths / period), ceiling(9 * widths / period))
  sums <- vapply(seq_len(nrow(places)), function(row) {
    gaps <- atoms - places[row, ]
    squares <- if (is.null(period)) colSums((gaps / widths)^2) else (outer(around(gaps[1, ], 0, period), turns, "+") / widths)^2
    sum(masses * exp(-squares / 2))
  }, 0)
  sums / prod(widths * sqrt(2 * pi))
}
