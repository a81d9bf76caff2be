\name{huber_data}
\alias{huber_data}
\title{Say what some numbers are}
\description{
Every call takes these arguments itself. Call this function only for a further set of distributions, such as \code{validation}.
Give exactly one of the first six, \code{quantiles} or \code{means}. Whatever has names is matched by them.
A list has one distribution in each element, and a matrix or array one along its first axis.
Images that are evidently height by width by n are read along the last axis, with a warning that \code{ids} or \code{asplit} avoids.
}
\usage{
huber_data(samples = NULL, histograms = NULL, clouds = NULL, images = NULL,
  frame = NULL, file = NULL, bins = NULL, masses = NULL, ids = NULL,
  groups = NULL, quantiles = NULL, levels = NULL, means = NULL,
  covariances = NULL)
}
\arguments{
\item{samples}{Raw observations. They may differ in length, and \code{NA} is missing.}
\item{histograms}{Counts or masses. Tables and vectors with names may each have bins of their own.}
\item{clouds}{Matrices or data frames of points by coordinates.}
\item{images}{Arrays of masses with one to three axes.}
\item{frame}{A data frame, which is read as a table in a file is, with options such as \code{id}, \code{value} and \code{group_by}.}
\item{file}{The paths of files or folders.}
\item{bins}{For histograms, the position or label of each bin, or their edges. By default they are the names of the columns.}
\item{masses}{For samples and clouds, the mass of each observation.}
\item{ids}{A name for each distribution. By default they are the names of the list, or counted from 1.}
\item{groups}{The group of each distribution.}
\item{quantiles}{The quantiles of each distribution, in a row or an element of a list.}
\item{levels}{For quantiles, the level of each. By default they are the names, such as \code{25\%}.}
\item{means}{The means of normal laws: a list, a data frame, or a matrix with one in each row or each column. Of a square matrix, names must tell which.}
\item{covariances}{For means, a list of matrices, an array with one along its last or first axis, or on the line the variances.}
}
\value{
An object for another call.
}
\examples{
huber_data(histograms = rbind(c(1, 3), c(2, 2)), bins = c(0, 10, 20))
}
