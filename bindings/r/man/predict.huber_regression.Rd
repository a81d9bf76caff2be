\name{predict.huber_regression}
\alias{predict.huber_regression}
\alias{fitted.huber_regression}
\alias{coef.huber_regression}
\alias{confint.huber_regression}
\alias{residuals.huber_regression}
\alias{summary.huber_regression}
\alias{plot.huber_regression}
\title{Predictions, coefficients and pictures of a regression}
\description{
The usual methods of a model, for the result of \code{\link{huber_regress}}. Predictions, pictures and intervals at a new confidence level fit the model again
with its cutoff and bandwidth held fixed, so a file must still be there, unchanged.
}
\usage{
\method{predict}{huber_regression}(object, newdata = NULL,
  type = c("quantiles", "centers"), probs = object$probs,
  interval = c("none", "confidence"), level = 0.95, simultaneous = FALSE, ...)
\method{fitted}{huber_regression}(object, ...)
\method{coef}{huber_regression}(object, ...)
\method{confint}{huber_regression}(object, parm, level = 0.95,
  simultaneous = FALSE, ...)
\method{residuals}{huber_regression}(object,
  type = c("distance", "score", "quantiles"), ...)
\method{summary}{huber_regression}(object, ...)
\method{plot}{huber_regression}(x,
  kind = c("quantiles", "coefficients", "predictions", "residuals"),
  covariate = names(x$variables)[1], ...)
}
\arguments{
\item{object, x}{A regression.}
\item{newdata}{A data frame with the variables of the model. By default the predictions are those for the inputs.}
\item{type}{For \code{predict}, quantiles or whole centers; off the line there are only centers. For \code{residuals}, the distance W2 of each input
from its prediction, the score by which it is flagged, or its quantiles minus the predicted ones.}
\item{probs}{Quantile levels between 0 and 1.}
\item{interval}{Whether to give confidence intervals for the predicted quantiles.}
\item{level}{The confidence level.}
\item{simultaneous}{Whether the intervals hold at all quantile levels at once.}
\item{parm}{The names or positions of some terms. By default all are given.}
\item{kind}{The fitted quantiles with their bands over those of the inputs, the coefficients by level with their pointwise and simultaneous bands,
some predicted centers in order, or the distances of the inputs. A flagged input that would flatten the curves gets a star at the edge. Off the line, and without covariates, the default is the predictions.}
\item{covariate}{The variable to draw along. The others are held at their medians or commonest values. Under the fitted quantiles, at most 300 inputs
are then drawn, and each is adjusted to those values by the model.}
\item{\dots}{For \code{plot}, graphical parameters.}
}
\value{
\code{coef} gives a matrix of terms by quantile levels, and \code{as.data.frame} gives the same with standard errors and bands.
\code{confint} has a row for each level and term, named like \code{50\%:year}. A local regression has no coefficients.

\code{predict} gives a matrix with a row for each row of \code{newdata} and a column for each level. With intervals it gives a data frame of the variables
with \code{prob}, \code{fit}, \code{lwr} and \code{upr}. Centers come as a list like that of \code{\link{huber_fit}} for groups, for \code{quantile}, \code{mean},
\code{density} and \code{plot}. A prediction far outside the data comes with a warning.
}
\examples{
model <- huber_regress(weight ~ Time | Time + Diet, data = ChickWeight, probs = 1:3 / 4)
confint(model, "Time")
predict(model, data.frame(Time = 10), interval = "confidence")
plot(model)
}
