\name{huber_analyze}
\alias{huber_analyze}
\title{Examine a center}
\description{
Finds out how far to trust a center.
}
\usage{
% Generated from here by bindings/generate.py
huber_analyze(
  analysis, ..., data = NULL, samples = NULL, histograms = NULL, quantiles = NULL,
  clouds = NULL, images = NULL, means = NULL, frame = NULL, file = NULL, bins = NULL,
  levels = NULL, masses = NULL, covariances = NULL, ids = NULL, groups = NULL,
  plugins = NULL, out = NULL, report = NULL, estimator = NULL, cost = NULL,
  cutoff = NULL, space = NULL, standardize = NULL, solver = NULL, threads = NULL,
  confidence = NULL, interval = NULL, replicates = NULL, draws = NULL, seed = NULL,
  dependence = NULL, center = NULL, permutations = NULL, paired_by = NULL,
  test = NULL, observations = NULL, contaminant = NULL, contamination = NULL,
  rank_by = NULL, scores_only = NULL, model = NULL, noise = NULL, jump = NULL,
  tail = NULL, contaminated_share = NULL, scale_multiple = NULL, tolerance = NULL,
  max_iterations = NULL, relaxation = NULL, totals = NULL, epsilon = NULL,
  eta = NULL, acceleration = NULL, trim = NULL, asymmetry = NULL, formula = NULL,
  exponent = NULL, candidates = NULL, folds = NULL, keep = NULL, trimming = NULL,
  target_efficiency = NULL, validation = NULL, atoms = NULL, split = NULL,
  transport = NULL, strays = NULL, ties = NULL, gap = NULL, debias = NULL,
  directions = NULL, cohesion = NULL, period = NULL, mesh = NULL, edges = NULL,
  covariance = NULL, distances = NULL, layout = NULL, weights = NULL, select = NULL,
  group_by = NULL, id = NULL, where = NULL, lower = NULL, upper = NULL,
  within_bins = NULL, value = NULL, mass = NULL, level = NULL, between_levels = NULL,
  day_start = NULL, weight_column = NULL, positions = NULL, sheet = NULL,
  header_row = NULL, delimiter = NULL, decimal = NULL, encoding = NULL,
  no_comments = NULL, array = NULL, single = NULL, resize = NULL, invert = NULL,
  spacing = NULL, progress = NULL)
% to here.
}
\arguments{
\item{analysis}{One of outliers, influence, bands, compare, efficiency, breakdown, certificate and theory, or the name of a plugin. A piped data frame may come before it.}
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
\item{levels}{The quantile levels to report (default: 0.05, 0.1, ..., 0.95). For quantiles, the level of each.}
\item{masses}{For samples and clouds, the mass of each observation.}
\item{covariances}{For means, the covariance matrix of each law, or on the line its variance.}
\item{ids}{A name for each distribution.}
\item{groups}{The group of each distribution.}
\item{plugins}{Load more plugins.}
\item{out}{Write the main table as CSV.}
\item{report}{Write a page with the figures and tables, and their files in a folder beside it.}
\item{estimator}{How the center is defined. Default: huber. Built in: huber, huber-levelwise, mean, median, outside-huber, semi-unbalanced, trimmed, unbalanced, w2-median.}
\item{cost}{The price of moving mass, by distance. Default: huber. Built in: biweight, cauchy, expectile, formula, huber, power, pseudo-huber, quadratic, quantile, truncated, w1, welsch.}
\item{cutoff}{The distance, in the units of the data (radians on the sphere), at which the loss turns from quadratic to linear. Default: auto. Built in: auto, cv, efficiency, validation. Infinity gives the mean, and 0 the median.}
\item{space}{Where the points lie, which gives their distances. Default: euclidean. Built in: circle, euclidean, graph, mahalanobis, matrix, sphere.}
\item{standardize}{Measure each coordinate of clouds in units of its robust spread, which are then the cutoff's too; the center keeps the units of the data.}
\item{solver}{The algorithm; auto picks one that suits the data. Default: auto. Built in: free-support, gaussian, lp, quantile, quantile-grid, sharp, sinkhorn, sliced.}
\item{threads}{How many threads to use (default: all cores). Results do not depend on it.}
\item{confidence}{The confidence level of the bands. Default: 0.95.}
\item{interval}{How bands are made. Only auto allows for a chosen cutoff and for few inputs. Takes one of auto, sandwich, bootstrap, two-stage. Default: auto.}
\item{replicates}{The number of bootstrap or Monte Carlo draws (default: as suits the analysis).}
\item{draws}{The observations behind each distribution, for the two-stage bootstrap (default: told from the masses).}
\item{seed}{The seed of all random draws. Default: 1.}
\item{dependence}{Whether the inputs follow one another in time, in the order of their ids if those are dates or times. auto takes them so if they are, and neighbours are alike. Takes one of auto, none, serial. Default: auto.}
\item{center}{A center to certify in place of the fitted one. Give distributions of the data's kind, a fit or a path.}
\item{permutations}{How often the inputs are dealt into groups again (default: 999, or 199 where each deal is fitted beyond the line).}
\item{paired_by}{What matches inputs across the groups into pairs or blocks: a column, 'id' for their ids, or 'order' for their places in their groups. Beside arrays, give one label for each distribution.}
\item{test}{How groups are tested. auto allows for unequal spreads; distance deals out the inputs as they are and compares W2 between their centers. Takes one of auto, distance. Default: auto.}
\item{observations}{Whether samples are thinned at random until the groups have the same numbers of observations. Keep them if the inputs are not samples. Takes one of match, keep. Default: match.}
\item{contaminant}{The one distribution whose influence is wanted. Give distributions of the data's kind, a fit or a path.}
\item{contamination}{Measure influence by giving the contaminant this share of the weight and refitting.}
\item{rank_by}{What orders the inputs: how odd they are, or W2 to the center. Takes one of score, distance. Default: score.}
\item{scores_only}{Give only the scores and flags, which need no center and no transport and so are quick.}
\item{model}{Gaussian translations whose contaminated ones have a tail shifted, or the two-block model with uniform noise. Takes one of translations, two-block. Default: translations.}
\item{noise}{The standard deviation of the translations, or the bound on the lower block's noise. Default: 1.0.}
\item{jump}{How far the contamination moves the tail, or the upper block either way. Default: 0.0.}
\item{tail}{The share of the mass that the contamination of a translation moves. Default: 1.0.}
\item{contaminated_share}{The share of the inputs that are contaminated; a study gives its own. Default: 0.0.}
\item{scale_multiple}{The cutoff at each level, in robust standard deviations of that level. Default: 1.345.}
\item{tolerance}{An iteration stops when its residual is below this. Default: 1.0E-7.}
\item{max_iterations}{An iteration gives up after this many steps. Default: 20000.}
\item{relaxation}{The price of a mismatch in the marginals, in units of the cost r^2 / 2 (default: the square of the automatic cutoff).}
\item{totals}{Whether an unbalanced estimator rescales each input to the mass 1 or keeps its total. Takes one of rescale, keep. Default: rescale.}
\item{epsilon}{The strength of entropic smoothing, in units of the cost.}
\item{eta}{Sets epsilon, if that is not given, as a share of the 0.9-quantile of the positive costs. Default: 0.006.}
\item{acceleration}{How Sinkhorn's iteration is sped up; none is the plain iteration of the paper. Takes one of anderson, none. Default: anderson.}
\item{trim}{The share of the weight that the trimmed estimator drops. Default: 0.25.}
\item{asymmetry}{The share of the price that falls on moves up; above 0.5 the center lies higher. Default: 0.5.}
\item{formula}{The cost in the distance r and the cutoff c, such as 'c^2 * log(cosh(r / c))'.}
\item{exponent}{The power p of the power cost. Default: 1.5.}
\item{candidates}{The cutoffs that cv and validation compare (default: 1/16 to 8 times the automatic one).}
\item{folds}{The number of folds of cross-validation. Default: 4.}
\item{keep}{The share of the smallest held-out distances that a loss averages (default: 0.85 in cross-validation, else 1).}
\item{trimming}{Whether cross-validation trims all held-out distances together, or, as the paper does, those of each random fold. Takes one of pooled, per-fold. Default: pooled.}
\item{target_efficiency}{The Gaussian efficiency that the cutoff rule efficiency aims at. Default: 0.95.}
\item{validation}{The distributions by which the cutoff rule validation judges. Give distributions of the data's kind, a fit or a path.}
\item{atoms}{The number of atoms of a free-support or sliced center; with split, the most that it may have.}
\item{split}{Split the atoms of a free-support center where that lowers the objective (default: unless atoms is given).}
\item{transport}{The transport solver inside the free-support solver. Default: auto.}
\item{strays}{The largest share of each input that the gaussian solver may leave out of its mean and covariance as stray points. Default: 0.0.}
\item{ties}{Which center to report on the line where several are optimal. Takes one of midpoint, lower, upper. Default: midpoint.}
\item{gap}{The sharp solver stops once it has proven its objective to be within this share of the least. Default: 0.001.}
\item{debias}{Remove the blur that entropic smoothing adds.}
\item{directions}{The number of directions of the sliced solver, rounded up to a multiple of the dimension (default: 40 for each coordinate, and at least 300).}
\item{cohesion}{The share of a sliced center's atoms that move together, which keeps its clusters tighter; with 0 each moves alone. Default: 0.02.}
\item{period}{The length of a whole turn, such as 24 for hours or 6.283185307179586 for radians. Default: 360.0.}
\item{mesh}{Ties the center to so many even points of the circle or the sphere (default: its atoms move freely, or keep to shared bins).}
\item{edges}{A table of undirected edges, with the columns from, to and length. Give the table itself or its path.}
\item{covariance}{A square table with the covariance of the coordinates, in their order. Give the table itself or its path.}
\item{distances}{A square table of distances, with labels in its header and first column. Give the table itself or its path.}
\item{layout}{How the table or array is arranged (default: detected). Takes one of long, wide, samples, columns, quantiles, histograms, rows, gaussians.}
\item{weights}{One weight for each distribution, in order. Weights with names are matched to the ids.}
\item{select}{The distributions to keep, by id or counted from 0, such as Ash,Elm or 0-8,15.}
\item{group_by}{The column or columns, given as for id, that sort the distributions into groups. With several files or folders, 'input' makes each a group.}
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
% to here.
}
\value{
Findings have each value under its name, such as \code{p_value}, the main \code{table}, all \code{tables}, \code{notes} and \code{converged}. With groups, every analysis but compare gives a list of them.
They have the methods \code{print}, \code{summary}, \code{plot} and \code{as.data.frame}.
}
\examples{
days <- list(a = 1:5, b = 2:6, c = c(1, 2, 4, 4, 7), d = 41:45)
huber_analyze("outliers", samples = days)
}
