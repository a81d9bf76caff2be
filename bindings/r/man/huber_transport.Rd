\name{huber_transport}
\alias{huber_transport}
\alias{huber_plan}
\alias{huber_potentials}
\title{Compare distributions}
\description{
\code{huber_transport} gives the transport cost between each pair of distributions, or from each to each of a second set.
\code{huber_plan} and \code{huber_potentials} take those of one pair from a result that has kept them.
}
\usage{
% Generated from here by bindings/generate.py
huber_transport(
  ..., data = NULL, samples = NULL, histograms = NULL, quantiles = NULL,
  clouds = NULL, images = NULL, means = NULL, frame = NULL, file = NULL, bins = NULL,
  levels = NULL, masses = NULL, covariances = NULL, ids = NULL, plugins = NULL,
  distance = NULL, to = NULL, out = NULL, plans = NULL, potentials = NULL,
  cost = NULL, cutoff = NULL, space = NULL, solver = NULL, threads = NULL,
  asymmetry = NULL, formula = NULL, exponent = NULL, candidates = NULL, folds = NULL,
  keep = NULL, trimming = NULL, seed = NULL, target_efficiency = NULL,
  validation = NULL, epsilon = NULL, eta = NULL, debias = NULL, tolerance = NULL,
  max_iterations = NULL, acceleration = NULL, period = NULL, mesh = NULL,
  edges = NULL, covariance = NULL, distances = NULL, layout = NULL, weights = NULL,
  select = NULL, id = NULL, where = NULL, lower = NULL, upper = NULL,
  within_bins = NULL, value = NULL, mass = NULL, level = NULL, between_levels = NULL,
  day_start = NULL, weight_column = NULL, positions = NULL, sheet = NULL,
  header_row = NULL, delimiter = NULL, decimal = NULL, encoding = NULL,
  no_comments = NULL, array = NULL, single = NULL, resize = NULL, invert = NULL,
  spacing = NULL, progress = NULL, cost_matrix = NULL)
% to here.
huber_plan(x, source = 1, target = NULL)
huber_potentials(x, source = 1, target = NULL)
}
\arguments{
\item{\dots}{A formula, a data frame and the options of plugins, as for \code{\link{huber_fit}}.}
% Generated from here by bindings/generate.py
\item{data}{The data frame in which a formula finds its variables.}
\item{samples}{Raw observations, one list or row for each distribution. They may differ in number.}
\item{histograms}{Counts or masses over bins, one row for each distribution.}
\item{quantiles}{Quantiles at levels, one row for each distribution.}
\item{clouds}{One table of points by coordinates for each distribution.}
\item{images}{One array of masses for each distribution, with one to three axes.}
\item{means}{The mean of each normal law, one row for each. They go with covariances, and make gaussian the default solver.}
\item{frame}{A data frame, which is read as a table in a file is.}
\item{file}{The paths of files or folders.}
\item{bins}{For histograms, the position or label of each bin, or their edges. For a wide table, its bin columns as FIRST..LAST.}
\item{levels}{For quantiles, the level of each.}
\item{masses}{For samples and clouds, the mass of each observation.}
\item{covariances}{For means, the covariance matrix of each law, or on the line its variance.}
\item{ids}{A name for each distribution.}
\item{plugins}{Load more plugins.}
\item{distance}{Give the distance W1, W2 or Wp of the cost w1, quadratic (the default here) or power, in place of T.}
\item{to}{A second set of distributions, read like the first. Transport then goes from each of the first set to each of these. Give distributions of the data's kind, a fit or a path.}
\item{out}{Write the matrix of costs, or of distances, as CSV.}
\item{plans}{Write every move of every plan as CSV. True keeps the plans in the result instead.}
\item{potentials}{Write the dual potentials and barycentric maps as CSV. True keeps the potentials in the result instead.}
\item{cost}{The price of moving mass, by distance. Default: huber. Built in: biweight, cauchy, expectile, formula, huber, power, pseudo-huber, quadratic, quantile, truncated, w1, welsch.}
\item{cutoff}{The distance, in the units of the data (radians on the sphere), at which the loss turns from quadratic to linear. Default: auto. Built in: auto, cv, efficiency, validation. Infinity gives the mean, and 0 the median.}
\item{space}{Where the points lie, which gives their distances. Default: euclidean. Built in: circle, euclidean, graph, mahalanobis, matrix, sphere.}
\item{solver}{The algorithm; auto picks one that suits the data. Default: auto. Built in: quantile, simplex, sinkhorn.}
\item{threads}{How many threads to use (default: all cores). Results do not depend on it.}
\item{asymmetry}{The share of the price that falls on moves up; above 0.5 the center lies higher. Default: 0.5.}
\item{formula}{The cost in the distance r and the cutoff c, such as 'c^2 * log(cosh(r / c))'.}
\item{exponent}{The power p of the power cost. Default: 1.5.}
\item{candidates}{The cutoffs that cv and validation compare (default: 1/16 to 8 times the automatic one).}
\item{folds}{The number of folds of cross-validation. Default: 4.}
\item{keep}{The share of the smallest held-out distances that a loss averages (default: 0.85 in cross-validation, else 1).}
\item{trimming}{Whether cross-validation trims all held-out distances together, or, as the paper does, those of each random fold. Takes one of pooled, per-fold. Default: pooled.}
\item{seed}{The seed of all random draws. Default: 1.}
\item{target_efficiency}{The Gaussian efficiency that the cutoff rule efficiency aims at. Default: 0.95.}
\item{validation}{The distributions by which the cutoff rule validation judges. Give distributions of the data's kind, a fit or a path.}
\item{epsilon}{The strength of entropic smoothing, in units of the cost.}
\item{eta}{Sets epsilon, if that is not given, as a share of the 0.9-quantile of the positive costs. Default: 0.006.}
\item{debias}{Remove the blur that entropic smoothing adds.}
\item{tolerance}{An iteration stops when its residual is below this. Default: 1.0E-7.}
\item{max_iterations}{An iteration gives up after this many steps. Default: 20000.}
\item{acceleration}{How Sinkhorn's iteration is sped up; none is the plain iteration of the paper. Takes one of anderson, none. Default: anderson.}
\item{period}{The length of a whole turn, such as 24 for hours or 6.283185307179586 for radians. Default: 360.0.}
\item{mesh}{Ties the center to so many even points of the circle or the sphere (default: its atoms move freely, or keep to shared bins).}
\item{edges}{A table of undirected edges, with the columns from, to and length. Give the table itself or its path.}
\item{covariance}{A square table with the covariance of the coordinates, in their order. Give the table itself or its path.}
\item{distances}{A square table of distances, with labels in its header and first column. Give the table itself or its path.}
\item{layout}{How the table or array is arranged (default: detected). Takes one of long, wide, samples, columns, quantiles, histograms, rows, gaussians.}
\item{weights}{One weight for each distribution, in order. Weights with names are matched to the ids.}
\item{select}{The distributions to keep, by id or counted from 0, such as Ash,Elm or 0-8,15.}
\item{id}{The column that names the distribution, or several with commas. COLUMN:year, :month, :day or :hour cuts a date short. 'file' is the name of the file.}
\item{where}{The rows to keep, as COLUMN=A,B, COLUMN!=A or COLUMN<900. Further conditions follow after a comma. It may also map the names of columns to their values.}
\item{lower}{The column with the lower edge of each bin.}
\item{upper}{The column with the upper edge of each bin.}
\item{within_bins}{Where the mass of a bin lies. Takes one of midpoint, uniform. Default: midpoint.}
\item{value}{The column of values; several, separated by commas, make point clouds.}
\item{mass}{The column with the mass or count of each row.}
\item{level}{The column of levels in a table of quantiles.}
\item{between_levels}{How given quantiles are joined (default: by steps if all inputs have the same levels, else linearly). Takes one of step, linear.}
\item{day_start}{The hour at which a day of clock times begins; earlier times are counted on past 24 (default: detected).}
\item{weight_column}{The column with the weight of each distribution.}
\item{positions}{Where bins lie: as their headers say, or evenly over [0, 1]. Takes one of header, unit. Default: header.}
\item{sheet}{The sheet of a workbook, by name or by number from 1.}
\item{header_row}{The row with the column names, or 0 for none (default: detected).}
\item{delimiter}{What separates cells (default: detected). Takes one of tab, semicolon, bar, comma, space, none.}
\item{decimal}{The decimal mark (default: detected). Takes one of point, comma.}
\item{encoding}{The character encoding (default: detected).}
\item{no_comments}{Read lines that begin with # as data.}
\item{array}{The array to read from an .npz file.}
\item{single}{A lone array or a TIFF of several pages is one distribution, not a stack of them.}
\item{resize}{A new grid shape, such as 32x48, or the new longest side. Mass is conserved.}
\item{invert}{Take darkness as mass, for dark ink on white.}
\item{spacing}{The distance between grid cells, or one for each axis (default: the longest axis spans [0, 1]).}
\item{progress}{Whether long calls show their progress. By default they do in an interactive session.}
\item{cost_matrix}{The cost of each move, from a row to a column, in place of a space and a cost. The histograms are over its rows, and those of the second set over its columns.}
% to here.
\item{x}{The result of a call with \code{plans = TRUE} or \code{potentials = TRUE}.}
\item{source, target}{A position from 1, or an id as text. By default they are the first pair.}
}
\value{
Transport has the matrix \code{costs}, and with \code{distance = TRUE} also \code{distances}. It has the methods \code{print}, \code{summary}, \code{plot}, \code{as.matrix}, \code{as.dist} and \code{as.data.frame}.

A plan is a matrix with a row for each atom of the source and a column for each atom of the target. The potentials are a list of two vectors, \code{source} and \code{target}.
The atoms are the data frames in \code{x$sources} and \code{x$targets}. Points keep their order, grids go row by row, and numbers on the line are sorted, with equal ones merged.
}
\examples{
days <- list(a = 1:5, b = 2:6, c = c(1, 2, 4, 4, 7), d = 41:45)
moves <- huber_transport(samples = days, distance = TRUE, plans = TRUE)
hclust(as.dist(moves))
huber_plan(moves, "a", "c")
}
