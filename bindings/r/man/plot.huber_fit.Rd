\name{plot.huber_fit}
\alias{plot.huber_fit}
\alias{plot.huber_fits}
\title{Draw centers in front of their inputs}
\description{
Numbers and angles are drawn as densities, labels as bars, clouds by pairs of coordinates, and places with the longitude across.
Up to 24 inputs of each group stand behind the centers. Images are drawn alone, and a volume is summed along its first axis.
}
\usage{
\method{plot}{huber_fit}(x, ...)
\method{plot}{huber_fits}(x, kind = c("density", "quantile", "cdf"),
  inputs = TRUE, coordinates = NULL, ...)
}
\arguments{
\item{x}{A center, or several.}
\item{kind}{On the line, what to draw. A fit to a table of quantiles is drawn as its quantile function by default.}
\item{inputs}{Whether to draw the inputs.}
\item{coordinates}{The names of the coordinates of a cloud to draw, by default its first five.}
\item{\dots}{Graphical parameters, and for one center the arguments above.}
}
\examples{
plot(huber_fit(weight ~ Chick, data = ChickWeight))
}
