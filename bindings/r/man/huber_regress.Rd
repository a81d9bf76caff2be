\name{huber_regress}
\alias{huber_regress}
\title{Robust regression of distributions on covariates}
\description{
Fits how the center of some distributions changes with covariates. On the line, each quantile is linear in them.
With \code{local = TRUE} the trend in one or two numeric covariates is smooth, and the distributions may be images, clouds or any others.
}
\usage{
huber_regress(..., data = NULL, covariates = NULL, local = NULL, bandwidth = NULL,
  probs = NULL, estimator = NULL, cutoff = NULL, confidence = NULL)
}
\arguments{
\item{\dots}{A formula such as \code{value ~ year + gdp | id} and a data frame, or the distributions as \code{\link{huber_fit}} takes them.
Then any further options of the command \code{huberot regress}, such as \code{weights}, \code{cost}, \code{dependence}, \code{leverage} and \code{report}.}
\item{data}{The data frame of the formula.}
\item{covariates}{Without a formula: a data frame, matrix or vector with a row for each distribution, or the names of columns of \code{frame} or \code{file}.
Rows are matched with the distributions by their names or by a column of ids, and otherwise by position.}
\item{local}{Whether to fit a smooth trend in a moving window.}
\item{bandwidth}{The standard deviation of that window, for each covariate. By default it is chosen by cross-validation.}
\item{probs}{The quantile levels of the coefficients, bands and tests. By default they are 0.05, 0.1, and so on to 0.95.}
\item{estimator, cutoff}{The loss, as for \code{\link{huber_fit}}. The estimator \code{"mean"} gives Frechet regression, which is not robust.}
\item{confidence}{The confidence level of the bands in \code{summary} and \code{plot}.}
}
\details{
The left of the formula has the observations, or \code{cbind(x, y)} for points. After the \code{|} come the columns that tell the distributions apart,
as in \code{| country + year}, whose ids are then joined by a slash. A covariate must have one value in each distribution, and none may be missing.

The terms before the \code{|} mean what they mean to \code{\link[stats]{lm}}, on a data frame with one row for each distribution, and the coefficients have the same names.
So \code{log(gdp)}, \code{I(year^2)}, \code{poly(year, 2)}, \code{a * b} and \code{.} all work, and a date counts in days since 1970.
Every factor, ordered or not, is compared with its first level. Offsets, other contrasts and models without an intercept are refused.
A factor gets one test, and any other term gets one for each of its columns.

As in \code{lm}, \code{subset = year > 2000} chooses rows of \code{data}, and \code{weights = size} may name a column, which must have one value in each distribution.

Without covariates, as in \code{value ~ 1 | id}, the model is the center that \code{\link{huber_fit}} gives.
\code{update(model, . ~ . + gdp)} changes the terms and keeps the ids, and \code{update(model, . ~ . | . + year)} changes the ids.
}
\value{
A list of class \code{huber_regression}, for the methods in \code{\link{predict.huber_regression}}. Among its elements are \code{cutoff}, \code{bandwidth},
the data frame \code{tests}, and the data frame \code{outliers}, which has the distance, score, flag and covariate weight of each input.
}
\examples{
model <- huber_regress(weight ~ Time + Diet | Time + Diet, data = ChickWeight)
summary(model)
predict(model, data.frame(Time = 10, Diet = c("1", "3")), probs = c(0.1, 0.5, 0.9))

dose <- 1:12
samples <- lapply(dose, function(x) rnorm(50, mean = x, sd = sqrt(x)))
coef(huber_regress(samples = samples, covariates = data.frame(dose), probs = 1:3 / 4))
}
