\name{confint.huber_fit}
\alias{coef.huber_fit}
\alias{coef.huber_fits}
\alias{confint.huber_fit}
\alias{confint.huber_fits}
\alias{residuals.huber_fit}
\alias{residuals.huber_fits}
\title{A center as a model}
\description{
The coefficients of a center on the line are its quantiles, and those of any other are its mean. A residual is the distance W2 from the center to an input.
\code{confint} and \code{residuals} run the analyses bands and outliers on the data of the fit, so a file must still be there.
}
\usage{
\method{coef}{huber_fit}(object, probs = 1:19 / 20, ...)
\method{coef}{huber_fits}(object, ...)
\method{confint}{huber_fit}(object, parm = 1:19 / 20, level = 0.95,
  simultaneous = FALSE, ...)
\method{confint}{huber_fits}(object, parm = 1:19 / 20, level = 0.95,
  simultaneous = FALSE, ...)
\method{residuals}{huber_fit}(object, ...)
\method{residuals}{huber_fits}(object, ...)
}
\arguments{
\item{object}{A center, or several.}
\item{probs, parm}{Levels between 0 and 1. \code{parm} also takes the names of coefficients.}
\item{level}{The confidence level.}
\item{simultaneous}{Whether the intervals hold at all levels at once.}
\item{\dots}{For \code{confint}, options of the bands, such as \code{interval} and \code{replicates}.}
}
\value{
For several centers, \code{coef} gives a matrix with a row for each, and the others give a list. A band that is not to be trusted comes with a warning.
}
\examples{
fit <- huber_fit(weight ~ Chick, data = ChickWeight)
cbind(coef(fit, 0.5), confint(fit, 0.5))
head(sort(residuals(fit), decreasing = TRUE))
}
