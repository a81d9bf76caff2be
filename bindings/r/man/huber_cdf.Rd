\name{huber_cdf}
\alias{huber_cdf}
\alias{huber_density}
\alias{huber_covariance}
\alias{huber_marginals}
\alias{huber_distance}
\alias{density.huber_fit}
\alias{mean.huber_fit}
\alias{mean.huber_fits}
\alias{median.huber_fit}
\alias{median.huber_fits}
\title{Work with a center}
\description{
The distribution function, the smoothed density and the moments of a center, and its distance to more distributions.
}
\usage{
huber_cdf(fit, x)
huber_density(fit, x, bandwidth = NULL)
\method{density}{huber_fit}(x, bw = NULL, n = 512, adjust = 1,
  from = NULL, to = NULL, cut = 3, ...)
\method{mean}{huber_fit}(x, ...)
\method{mean}{huber_fits}(x, ...)
\method{median}{huber_fit}(x, na.rm = FALSE, ...)
\method{median}{huber_fits}(x, na.rm = FALSE, ...)
huber_covariance(fit)
huber_marginals(fit, probs = c(0.05, 0.25, 0.5, 0.75, 0.95))
huber_distance(fit, ...)
}
\arguments{
\item{fit}{One center, or for \code{huber_marginals} several.}
\item{probs}{The levels of the quantiles.}
\item{x}{Numbers, or points in the rows of a matrix or data frame, whose columns are matched by name. For the methods, one center, or several for \code{mean} and \code{median}.}
\item{bandwidth, bw}{The standard deviation of the Gaussian kernel, or one for each coordinate. By default it follows Silverman's rule, and is 0.6 of the spacing on a grid.}
\item{n}{The number of points on the curve.}
\item{adjust}{A factor for the bandwidth.}
\item{from, to, cut}{The ends of the curve, which by default lie \code{cut} bandwidths beyond the atoms.}
\item{na.rm}{Has no effect, since a center has no missing values.}
\item{\dots}{The methods refuse further arguments. For \code{huber_distance}, the distributions and other arguments of \code{\link{huber_transport}}. They lie in the space of the fit. If they are of the kind of its inputs, they are read with its formula or options too; \code{NULL} drops one.}
}
\value{
\code{huber_cdf} gives the mass at or below each point in all coordinates. \code{density} gives a curve of the class that \code{stats::density} returns.
\code{median} is the quantile at 0.5. Several centers give a vector, or beyond the line a matrix of means with a row for each.
On the circle and the sphere, \code{mean} is the mean direction. The covariance is that of the atoms, with no correction for their number, and on the line it is the variance.
\code{huber_marginals} gives a data frame with the mean, the standard deviation and the quantiles of each coordinate.
\code{huber_distance} gives W2 to each distribution, or W1 with \code{cost = "w1"}.
}
\examples{
fit <- huber_fit(samples = list(1:5, 2:6, 41:45), cutoff = 1)
c(mean(fit), huber_cdf(fit, 4), huber_density(fit, 4))
huber_distance(fit, samples = list(new = 3:7))
}
