\name{huber_fit}
\alias{huber_fit}
\alias{huber_path}
\alias{quantile.huber_fit}
\alias{quantile.huber_fits}
\title{Fit a robust center}
\description{
Fits the Huber-Wasserstein barycenter of some distributions, or one for each of several cutoffs.
}
\usage{
huber_fit(...)
huber_path(..., cutoffs)
\method{quantile}{huber_fit}(x, probs = seq(0, 1, 0.25), ...)
\method{quantile}{huber_fits}(x, probs = seq(0, 1, 0.25), ...)
}
\arguments{
\item{\dots}{The distributions, by the arguments of \code{\link{huber_data}}, and any option of the command \code{huberot fit}, with underscores for hyphens, such as \code{cutoff}, \code{estimator} or \code{space}. \code{distances}, \code{edges} and \code{covariance} take a matrix, a data frame or a path. \code{plugins} names jars with more plugins, and \code{progress} says whether long calls show theirs.}
\item{cutoffs}{Numbers, where \code{Inf} gives the mean and 0 the median.}
\item{x}{A center on the line, or several.}
\item{probs}{Levels between 0 and 1.}
}
\section{Conditions}{
Bad input signals an error of the class \code{huber_input_error}. Warnings have the class \code{huber_warning}.
A fit that did not converge is returned with one of the class \code{huber_convergence_warning}.
}
\value{
A fit has \code{center} (an array for images, and otherwise a data frame of atoms), \code{points}, \code{masses}, \code{cutoff}, \code{objective}, \code{converged}, \code{weights} and \code{settings}.
A path, or a fit with groups, is a list of fits. Both have the methods \code{print}, \code{summary}, \code{plot}, \code{quantile} and \code{as.data.frame}.
}
\examples{
fit <- huber_fit(samples = list(c(1, 2), c(1, 2), c(90, 91)), cutoff = 1)
quantile(fit, 0.5)
}
