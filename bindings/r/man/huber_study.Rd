\name{huber_study}
\alias{huber_study}
\alias{huber_plugins}
\alias{huber_stop}
\title{Run a study, and manage the worker}
\description{
\code{huber_study} runs a config and writes its results and report. \code{huber_plugins} lists the estimators, costs and other plugins.
\code{huber_stop} ends the Java process; the next call starts a new one, with the \env{JAVA_OPTS} of that time.
}
\usage{
% Generated from here by bindings/generate.py
huber_study(
  config, out = tempfile("huberot-"), ..., samples = NULL, histograms = NULL,
  quantiles = NULL, clouds = NULL, images = NULL, means = NULL, frame = NULL,
  file = NULL, bins = NULL, levels = NULL, masses = NULL, covariances = NULL,
  ids = NULL, groups = NULL, plugins = NULL, set = NULL, executor = NULL,
  no_report = NULL, dry_run = NULL, threads = NULL, progress = NULL)
% to here.
huber_plugins(...)
huber_stop()
}
\arguments{
\item{config}{A list with the keys of a config, or the path of one. Paths in a list start from the working folder.
An estimator in a list may be \code{list(label = "mine", "function" = f)}, whose other entries are further arguments of \code{f(inputs, weights)}.
Each input is a list of \code{points} and \code{masses}, or an array on a grid, and \code{f} returns one more of the kind.}
\item{out}{The folder of the run. Give it again to resume.}
\item{\dots}{The options of plugins, with underscores for hyphens. \code{huber_plugins} takes \code{plugins}.}
% Generated from here by bindings/generate.py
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
\item{groups}{The group of each distribution.}
\item{plugins}{Load more plugins.}
\item{set}{Override a key, as in data.path=my.csv.}
\item{executor}{Where tasks run: local (the default) or spark.}
\item{no_report}{Write the results without the report, and remove an earlier one.}
\item{dry_run}{Check the config and list the tasks, without running them.}
\item{threads}{How many threads to use (default: all cores). Results do not depend on it.}
\item{progress}{Whether long calls show their progress. By default they do in an interactive session.}
% to here.
}
\value{
A study has its \code{folder} and \code{report}. \code{summary} gives the means with their standard errors, \code{plot} draws those of one \code{metric}, and \code{as.data.frame} gives every measurement.
The plugins are a data frame.
}
\examples{
head(huber_plugins())
huber_stop()
}
