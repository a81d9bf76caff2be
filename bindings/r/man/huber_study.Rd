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
huber_study(config, out = tempfile("huberot-"), ...)
huber_plugins(...)
huber_stop()
}
\arguments{
\item{config}{A list with the keys of a config, or the path of one. Paths in a list start from the working folder.
An estimator in a list may be \code{list(label = "mine", "function" = f)}, whose other entries are further arguments of \code{f(inputs, weights)}.
Each input is a list of \code{points} and \code{masses}, or an array on a grid, and \code{f} returns one more of the kind.}
\item{out}{The folder of the run. Give it again to resume.}
\item{\dots}{\code{plugins}, \code{progress}, and for a study any option of the command \code{huberot run}, with underscores for hyphens, or its data as for \code{\link{huber_data}}.}
}
\value{
A study has its \code{folder} and \code{report}. \code{summary} gives the means with their standard errors, \code{plot} draws those of one \code{metric}, and \code{as.data.frame} gives every measurement.
The plugins are a data frame.
}
\examples{
head(huber_plugins())
huber_stop()
}
