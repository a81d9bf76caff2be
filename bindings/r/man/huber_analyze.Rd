\name{huber_analyze}
\alias{huber_analyze}
\alias{huber_transport}
\title{Examine a center, or compare distributions}
\description{
\code{huber_analyze} finds out how far to trust a center. \code{huber_transport} gives the transport cost between each pair of distributions.
}
\usage{
huber_analyze(analysis, ...)
huber_transport(...)
}
\arguments{
\item{analysis}{One of outliers, influence, bands, compare, efficiency, breakdown, certificate and theory, or the name of a plugin.}
\item{\dots}{The distributions, by the arguments of \code{\link{huber_data}}, and any option of the command \code{huberot analyze}, with underscores for hyphens; or of \code{huberot transport}. \code{contaminant} and \code{center} take one distribution, a fit or a path.}
}
\value{
Findings have each value under its name, such as \code{p_value}, the main \code{table}, all \code{tables}, \code{notes} and \code{converged}. With groups, every analysis but compare gives a list of them.
Transport has the matrix \code{costs}, and with \code{distance = TRUE} also \code{distances}. Both have the methods \code{print}, \code{summary}, \code{plot} and \code{as.data.frame}.
}
\examples{
days <- list(a = 1:5, b = 2:6, c = c(1, 2, 4, 4, 7), d = 41:45)
huber_analyze("outliers", samples = days)
huber_transport(samples = days, distance = TRUE)
}
