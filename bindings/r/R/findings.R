# The results of transport, analyses and studies.

snake <- function(names) {
  tolower(gsub("([a-z])([A-Z])", "\\1_\\2", names))
}

# Names stay text, even one that is spelt "inf".
column_of <- function(name, cells) {
  if (!length(cells)) numeric() else unlist(if (name %in% c("ids", "group")) cells else lapply(cells, number))
}

new_transport <- function(details) {
  ids <- unlist(details$ids)
  square <- function(rows) if (!is.null(rows)) matrix(column_of("", do.call(c, rows)), length(ids), byrow = TRUE, dimnames = list(ids, ids))
  structure(list(
    costs = square(details$costs), distances = square(details$distances), cost = details[["cost"]], cutoff = as.double(number(details$cutoff)),
    converged = details$converged, approximate = details$approximate, input = details$input
  ), class = "huber_transport")
}

main_matrix <- function(x) {
  if (is.null(x$distances)) x$costs else x$distances
}

print.huber_transport <- function(x, ...) {
  writeLines(strwrap(paste(if (is.null(x$distances)) "Transport costs" else "Distances", "under the", x$cost, "cost, between", x$input), exdent = 2))
  shown <- seq_len(min(8, nrow(x$costs)))
  print(main_matrix(x)[shown, shown], digits = 5)
  print_notes(c(if (length(shown) < nrow(x$costs)) "these are the first 8", if (x$approximate) "the values are approximate"))
  invisible(x)
}

as.data.frame.huber_transport <- function(x, ...) {
  pairs <- stats::setNames(as.data.frame(as.table(x$costs), stringsAsFactors = FALSE), c("source", "target", "cost"))
  if (!is.null(x$distances)) pairs$distance <- as.vector(x$distances)
  pairs
}

summary.huber_transport <- function(object, ...) {
  values <- main_matrix(object)
  summary(values[row(values) != col(values)])
}

plot.huber_transport <- function(x, ...) {
  values <- main_matrix(x)
  places <- seq_len(nrow(values))
  graphics::image(places, places, t(values[rev(places), , drop = FALSE]), axes = FALSE, xlab = "", ylab = "", ...)
  graphics::mtext(paste("from", format(min(values), digits = 3), "(light) to", format(max(values), digits = 3), "(dark)"), cex = graphics::par("cex"))
  graphics::axis(1, places, colnames(values), las = 2)
  graphics::axis(2, places, rev(rownames(values)), las = 1)
  invisible(x)
}

new_findings <- function(analysis, fields, columns) {
  tables <- Map(function(table, wanted) {
    holder <- if (table == names(columns)[1]) fields else fields[[table]]
    data.frame(stats::setNames(lapply(unlist(wanted), function(name) column_of(name, holder[[name]])), snake(unlist(wanted))))
  }, names(columns), columns)
  taken <- c("converged", "notes", "input", "(tables)", names(columns)[-1], if (length(columns)) unlist(columns[[1]]))
  values <- lapply(fields[!names(fields) %in% taken], number)
  names(values) <- snake(names(values))
  structure(c(values, list(
    analysis = analysis, values = values, table = if (length(tables)) tables[[1]], tables = tables,
    converged = fields$converged, notes = as.character(fields$notes)
  )), class = "huber_findings")
}

print.huber_findings <- function(x, ...) {
  values <- vapply(x$values, format, "", digits = 5)
  writeLines(strwrap(paste0(x$analysis, ": ", paste0(names(values), "=", values, collapse = ", ")), exdent = 2))
  if (NROW(x[["table"]])) print(utils::head(x[["table"]], 20), digits = 5, row.names = FALSE)
  print_notes(c(if (NROW(x[["table"]]) > 20) "these are the first 20 rows", x$notes, if (!x$converged) "it did not converge"))
  invisible(x)
}

summary.huber_findings <- function(object, ...) {
  data.frame(object$values, converged = object$converged)
}

as.data.frame.huber_findings <- function(x, ...) {
  if (is.null(x[["table"]])) data.frame(x$values) else x[["table"]]
}

plot_series <- function(table, across, up, ...) {
  series <- if (!is.null(table[["group"]])) table[["group"]] else if (!is.null(table[["count"]])) paste(table[["count"]], "replaced") else ""
  parts <- split(table, factor(series, unique(series)))
  bands <- Filter(function(ends) all(ends %in% names(table)), list(c("simultaneous_lower", "simultaneous_upper"), c("lower", "upper")))
  heights <- c(unlist(table[c(up, unlist(bands))]), if (up == "difference") 0)
  open_plot(table[[across]], heights, list(xlab = across, ylab = up, log = if (up == "bias" && all(heights > 0)) "xy" else ""), ...)
  colours <- palette_of(length(parts))
  for (k in seq_along(parts)) {
    part <- parts[[k]]
    for (ends in bands) {
      graphics::polygon(c(part[[across]], rev(part[[across]])), c(part[[ends[1]]], rev(part[[ends[2]]])), col = paste0(colours[k], "33"), border = NA)
    }
    graphics::lines(part[[across]], part[[up]], type = "o", pch = 20, col = colours[k])
  }
  if (up == "difference") graphics::abline(h = 0, lty = 2)
  if (nzchar(series[1])) graphics::legend("topleft", names(parts), col = colours, lwd = 2, bty = "n")
}

plot.huber_findings <- function(x, ...) {
  table <- x[["table"]]
  numeric <- names(Filter(is.numeric, table))
  if (length(numeric) < 2 || !NROW(table)) fail("these findings of ", x$analysis, " have no table to draw")
  if ("ids" %in% names(table)) {
    rows <- rev(seq_len(min(20, nrow(table))))
    graphics::dotchart(table[rows, numeric[1]], table$ids[rows], xlab = numeric[1], ...)
  } else if ("bias" %in% numeric) {
    plot_series(table, "distance", "bias", ...)
  } else {
    plot_series(table, numeric[1], if ("efficiency" %in% numeric) "efficiency" else numeric[2], ...)
  }
  invisible(x)
}

new_study <- function(result, folder) {
  rows <- lapply(result$cells, function(cell) {
    lapply(cell$statistics, function(each) {
      data.frame(c(cell$sweep, if (nzchar(cell$group)) cell["group"], list(
        estimator = each$estimator, metric = each$metric, mean = number(each$mean), standard_error = number(each$standardError)
      ), if (result$unconverged > 0) each["unconverged"], if (result$failed > 0) each["n"]), check.names = FALSE)
    })
  })
  structure(list(
    folder = folder, report = file.path(folder, "report.html"), means = do.call(rbind, do.call(c, rows)),
    converged = isTRUE(result$failed + result$unconverged == 0), details = result
  ), class = "huber_study")
}

print.huber_study <- function(x, ...) {
  writeLines(paste("A study of", x$details$tasks, "tasks, in", x$folder))
  print(utils::head(x$means, 40), digits = 5, row.names = FALSE)
  invisible(x)
}

summary.huber_study <- function(object, ...) {
  object$means
}

as.data.frame.huber_study <- function(x, ...) {
  utils::read.csv(file.path(x$folder, "results.csv"), check.names = FALSE, encoding = "UTF-8")
}

plot.huber_study <- function(x, metric = NULL, ...) {
  if (is.null(metric)) metric <- c(setdiff(x$means$metric, "cutoff"), "cutoff")[1]
  means <- x$means[x$means$metric == metric & is.finite(x$means$mean), ]
  if (!nrow(means)) fail("the study has no metric '", metric, "'; it has ", paste(unique(x$means$metric), collapse = ", "))
  means <- means[rev(seq_len(nrow(means))), ]
  reach <- 2 * ifelse(is.na(means$standard_error), 0, means$standard_error)
  labels <- do.call(paste, c(unname(means[seq_len(match("estimator", names(means)))]), sep = ", "))
  graphics::dotchart(means$mean, labels, xlim = range(means$mean - reach, means$mean + reach), xlab = metric, ...)
  graphics::segments(means$mean - reach, seq_along(reach), means$mean + reach)
  invisible(x)
}
