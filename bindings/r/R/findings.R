# The results of analyses and studies.

snake <- function(names) {
  tolower(gsub("([a-z])([A-Z])", "\\1_\\2", names))
}

# Names stay text, even one that is spelt "inf".
column_of <- function(name, cells) {
  if (!length(cells)) numeric() else unlist(if (name %in% c("ids", "group")) cells else lapply(cells, number))
}

new_findings <- function(analysis, fields, columns, coordinates, groups = NULL) {
  tables <- Map(function(table, wanted) {
    holder <- if (table == names(columns)[1]) fields else fields[[table]]
    frame <- data.frame(stats::setNames(lapply(unlist(wanted), function(name) column_of(name, holder[[name]])), snake(unlist(wanted))))
    if (!is.null(frame[["group"]])) frame[["group"]] <- retyped(frame[["group"]], groups)
    frame
  }, names(columns), columns)
  taken <- c("converged", "notes", "input", "(tables)", "(coordinates)", names(columns)[-1], if (length(columns)) unlist(columns[[1]]))
  values <- lapply(fields[!names(fields) %in% taken], number)
  names(values) <- snake(names(values))
  structure(c(values, list(
    analysis = analysis, values = values, table = if (length(tables)) tables[[1]], tables = tables,
    converged = fields$converged, notes = as.character(fields$notes), coordinates = coordinates
  )), class = "huber_findings")
}

print.huber_findings <- function(x, ...) {
  values <- vapply(x$values, format, "", digits = c(list(...)[["digits"]], 5)[1])
  writeLines(strwrap(paste0(x$analysis, ": ", paste0(names(values), "=", values, collapse = ", ")), exdent = 2))
  if (NROW(x[["table"]])) print_table(utils::head(x[["table"]], 20), ...)
  print_notes(c(if (NROW(x[["table"]]) > 20) "these are the first 20 rows", x$notes, if (!x$converged) "it did not converge"))
  invisible(x)
}

summary.huber_findings <- function(object, ...) {
  refuse_unused(list(...))
  data.frame(object$values, converged = object$converged)
}

as.data.frame.huber_findings <- function(x, ...) {
  as_frame(if (is.null(x[["table"]])) data.frame(x$values) else x[["table"]], ...)
}

# The bands of a table: their columns, and what to call them. The one band of a comparison holds at all levels at once.
bands_of <- function(table, confidence) {
  bands <- list(
    list(ends = c("simultaneous_lower", "simultaneous_upper"), words = "at all levels at once", alpha = 0.15),
    list(ends = c("lower", "upper"), words = if (is.null(table[["difference"]])) "at each level" else "at all levels at once", alpha = 0.3)
  )
  share <- if (!is.null(confidence)) paste0(signif(100 * confidence, 7), "% ")
  lapply(Filter(function(band) all(band$ends %in% names(table)), bands), function(band) c(band, label = paste0(share, "band, ", band$words)))
}

add_band <- function(x, lower, upper, colour) {
  if (length(x) > 1) graphics::polygon(c(x, rev(x)), c(lower, rev(upper)), col = colour, border = NA)
  if (length(x) == 1) graphics::segments(x, lower, x, upper, col = colour, lwd = 10, lend = 1)
}

plot_series <- function(x, across, up, ...) {
  table <- x[["table"]]
  series <- if (!is.null(table[["group"]])) as.character(table[["group"]]) else if (!is.null(table[["count"]])) paste(table[["count"]], "replaced") else up
  parts <- split(table, factor(series, unique(series)))
  bands <- bands_of(table, x[["confidence"]])
  heights <- c(unlist(table[c(up, unlist(lapply(bands, `[[`, "ends")))]), if (up == "difference") 0)
  titles <- c(levels = "quantile level", estimate = x$coordinates[1], difference = paste("difference in", x$coordinates[1], "from", x[["reference"]]))
  titles <- c(titles, stats::setNames(nm = c(across, up)))
  open_plot(table[[across]], heights, list(xlab = titles[[across]], ylab = titles[[up]], log = if (up == "bias" && all(heights > 0)) "xy" else ""), ...)
  colours <- palette_of(length(parts))
  for (k in seq_along(parts)) {
    part <- parts[[k]]
    for (band in bands) add_band(part[[across]], part[[band$ends[1]]], part[[band$ends[2]]], grDevices::adjustcolor(colours[k], band$alpha))
    graphics::lines(part[[across]], part[[up]], type = "o", pch = 20, col = colours[k])
  }
  if (up == "difference") graphics::abline(h = 0, lty = 2)
  doubted <- which(table[["trusted"]] == FALSE)
  graphics::points(table[[across]][doubted], table[[up]][doubted], pch = 4, col = "#CC0000")
  series_legend(names(parts), colours, bands, length(doubted) > 0)
}

series_legend <- function(names, colours, bands, doubts) {
  counts <- c(length(names), length(bands), doubts)
  graphics::legend("topleft", c(names, vapply(bands, `[[`, "", "label"), if (doubts) "band not to be trusted"),
    col = c(colours, vapply(bands, function(band) grDevices::adjustcolor(colours[1], band$alpha), ""), "#CC0000"),
    lwd = rep(c(2, 10, NA), counts), pch = rep(c(NA, NA, 4), counts), bty = "n"
  )
}

plot_ranking <- function(table, column, limit, ...) {
  rows <- rev(seq_len(min(20, nrow(table))))
  scores <- table[[column]][rows]
  flagged <- if ("flagged" %in% names(table)) table$flagged else logical(nrow(table))
  ours <- list(
    xlab = column, xlim = range(0, scores, limit, finite = TRUE),
    color = ifelse(flagged[rows], "#CC0000", "grey30"), pch = ifelse(flagged[rows], 19, 1)
  )
  do.call(graphics::dotchart, c(list(scores, table$ids[rows]), utils::modifyList(ours, list(...))))
  if (!is.null(limit)) {
    graphics::abline(v = limit, lty = 2, col = "#CC0000")
    names <- c(paste("flagged above", limit), paste("flagged:", sum(flagged), "of", length(flagged)))
    graphics::legend("bottomright", names, lty = c(2, NA), pch = c(NA, 19), col = "#CC0000", bg = "white")
  }
}

plot.huber_findings <- function(x, ...) {
  table <- x[["table"]]
  numeric <- setdiff(names(Filter(is.numeric, table)), "group")
  ranked <- "ids" %in% names(table)
  if (length(numeric) < 2 - ranked || !NROW(table)) fail("these findings of ", x$analysis, " have no table to draw")
  if (ranked) {
    plot_ranking(table, numeric[1], x[["flagged_above"]], ...)
  } else if ("bias" %in% numeric) {
    plot_series(x, "distance", "bias", ...)
  } else {
    plot_series(x, numeric[1], if ("efficiency" %in% numeric) "efficiency" else numeric[2], ...)
  }
  invisible(x)
}

# Groups that were read from a file are whole numbers if all of them are spelt as such.
study_groups <- function(result, column) {
  names <- setdiff(vapply(result$cells, `[[`, "", "group"), "")
  whole <- as.integer(grep("^(-?[1-9][0-9]{0,8}|0)$", names, value = TRUE))
  list(names = names, values = if (is.null(column) && length(whole) < length(names)) names else retyped(names, if (is.null(column)) whole else column))
}

with_typed_groups <- function(frame, groups) {
  found <- match(frame[["group"]], groups$names)
  if (length(found) && !anyNA(found)) frame[["group"]] <- groups$values[found]
  frame
}

new_study <- function(result, folder, column) {
  groups <- study_groups(result, column)
  rows <- lapply(result$cells, function(cell) {
    lapply(cell$statistics, function(each) {
      data.frame(c(cell$sweep, if (nzchar(cell$group)) cell["group"], list(
        estimator = each$estimator, metric = each$metric, mean = number(each$mean), standard_error = number(each$standardError)
      ), if (result$unconverged > 0) each["unconverged"], if (result$failed > 0) each["n"]), check.names = FALSE)
    })
  })
  structure(list(
    folder = folder, report = file.path(folder, "report.html"), means = with_typed_groups(do.call(rbind, do.call(c, rows)), groups), groups = groups,
    converged = isTRUE(result$failed + result$unconverged == 0), details = result
  ), class = "huber_study")
}

print.huber_study <- function(x, ...) {
  writeLines(paste("A study of", x$details$tasks, "tasks, in", x$folder))
  print_table(utils::head(x$means, 40), ...)
  invisible(x)
}

summary.huber_study <- function(object, ...) {
  refuse_unused(list(...))
  object$means
}

as.data.frame.huber_study <- function(x, ...) {
  frame <- utils::read.csv(file.path(x$folder, "results.csv"), check.names = FALSE, encoding = "UTF-8", colClasses = "character", na.strings = character())
  # Names stay as they are, even NA and 007. In the other columns, NA is a number that is missing.
  others <- !names(frame) %in% c("scenario", "group", "estimator", "metric")
  frame[others] <- lapply(frame[others], utils::type.convert, as.is = TRUE)
  as_frame(with_typed_groups(frame, x$groups), ...)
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
