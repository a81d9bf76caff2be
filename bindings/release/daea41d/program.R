# A program written against the R package of release daea41d, which must keep working unchanged.
# It uses every public function, argument, element and method, and compares what it gets with r.json.
# With --record, under the package of that release, it writes that file.
library(huberot)

here <- dirname(normalizePath(sub("--file=", "", grep("^--file=", commandArgs(), value = TRUE))))
fixtures <- file.path(here, "../../../cli/src/test/resources/release")
input <- function(name) file.path(fixtures, "inputs", name)
plugin <- file.path(fixtures, "daea41d/plugin.jar")
samples <- list(a = c(0.1, 1.3, 2.2), b = c(0.6, 1.1, 3.4), c = c(-0.4, 0.9, 1.8), d = c(0.3, 2.1, 2.7), e = c(9.2, 11.5, 12.1), f = c(1, 1.7, 3.9))
groups <- rep(c("x", "y"), each = 3)
clouds <- list(rbind(c(0, 0.1), c(1, 0.4)), rbind(c(0.2, 0), c(1.3, 0.6)), rbind(c(4, 3), c(5, 3.7)))
images <- list(rbind(c(9, 2, 1), c(3, 1, 1)), rbind(c(2, 8, 1), c(1, 4, 1)), rbind(c(1, 1, 3), c(1, 2, 7)))
visits <- data.frame(id = rep(c("p", "q", "r"), each = 2), value = c("mill", "ford", "mill", "bridge", "ford", "harbour"), count = c(3, 1, 2, 5, 4, 1))
seen <- new.env()

# A value in the types that JSON has, with its names and shape.
plain <- function(value) {
  if (is.list(value)) {
    lapply(value, plain)
  } else if (is.matrix(value)) {
    list(dim = dim(value), names = dimnames(value), cells = as.vector(value))
  } else if (is.null(names(value))) {
    as.vector(value)
  } else {
    as.list(unclass(value))
  }
}

see <- function(name, value) {
  stopifnot(!exists(name, seen, inherits = FALSE))
  seen[[name]] <- jsonlite::toJSON(plain(value), auto_unbox = TRUE, digits = NA, null = "null", na = "string")
}

# The text and the plot exist and have content. Their wording and looks may change.
shown <- function(result, class, word, ...) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  grDevices::dev.control("enable")
  plot(result, ...)
  stopifnot(inherits(result, class), any(grepl(word, utils::capture.output(print(result)))), length(grDevices::recordPlot()[[1]]) > 2)
}

fits <- function() {
  fit <- huber_fit(samples = samples, weights = c(f = 2, a = 1, b = 1, c = 1, d = 1, e = 1), progress = FALSE)
  stopifnot(is.numeric(fit$iterations), fit$residual < 1e-6, is.character(fit$notes), grepl("6", fit$input), nzchar(fit$details$cutoffChoice$reason))
  see("fit", fit[c("center", "atoms", "points", "masses", "label", "group", "cutoff", "objective", "converged", "weights", "settings", "on_line", "on_grid")])
  see("fit details", fit$details[c("estimator", "cost", "cutoff", "solver", "epsilon", "blur", "gap", "keptMass")])
  see("fit views", list(quantile(fit), quantile(fit, probs = 0.4), summary(fit), as.data.frame(fit)))
  shown(fit, "huber_fit", "huber", main = "A center")

  path <- huber_path(samples = samples, cutoffs = c(Inf, 1, 0))
  see("path", list(path[[2]]$cutoff, quantile(path, probs = c(0.1, 0.9)), summary(path), as.data.frame(path)))
  shown(path, "huber_fits", "median")
  by_group <- huber_fit(samples = samples, groups = groups, cutoff = 1)
  see("groups", list(names(by_group), by_group$y$group, by_group$y$weights, as.data.frame(by_group)))
  shown(by_group, "huber_fits", "y: huber")
  see("paths by group", lapply(huber_path(samples = samples, groups = groups, cutoffs = c(2, 1)), as.data.frame))

  see("plugin", huber_fit(samples = samples, plugins = plugin, cost = "log-cosh", cutoff = 1, solver = "bisection", steps = 50)[c("center", "objective")])
  see("no cutoff", huber_fit(samples = samples, estimator = "huber-levelwise", scale_multiple = 1.1)[c("center", "cutoff")])
  listed <- huber_plugins(plugins = plugin)
  see("plugins", listed[listed$name == "bisection", c("kind", "name", "parameters")])
  stopifnot(nzchar(listed$description), !"bisection" %in% huber_plugins()$name)
}

kinds_of_data <- function() {
  counts <- rbind(c(3, 9, 6), c(5, 11, 4), c(1, 2, 7))
  kinds <- list(
    samples = list(samples = rbind(c(1, 2), c(1.5, 4), c(8, 9)), masses = list(c(1, 3), c(1, 1), c(2, 1)), ids = c("u", "v", "w"), groups = rep("g", 3)),
    positions = list(histograms = counts, bins = c(1, 2, 4)),
    edges = list(histograms = counts, bins = c(0, 2, 4, 8)),
    labels = list(histograms = stats::setNames(as.data.frame(counts), c("0-2", "2-4", "4-6"))),
    clouds = list(clouds = clouds, masses = rep(list(c(1, 2)), 3)),
    images = list(images = images),
    frame = list(frame = utils::read.csv(input("line.csv"))),
    file = list(file = input("line.csv"))
  )
  for (name in names(kinds)) {
    data <- do.call(huber_data, kinds[[name]])
    stopifnot(inherits(data, "huber_data"), data$kind == names(kinds[[name]])[1])
    see(name, as.data.frame(do.call(huber_fit, c(kinds[[name]], cutoff = 0.7, solver = if (name == "images") "lp"))))
  }
  image <- huber_fit(images = images, cutoff = 0.7, eta = 0.05)
  see("image", image[c("center", "points", "on_grid", "settings")])
  shown(image, "huber_fit", "huber")
  table <- data.frame(day = rep(letters[1:4], each = 2), site = rep(c("n", "s"), each = 4), t = c(1, 2, 2, 4, 5, 7, 6, 9), n = 1:2)
  see("frame options", as.data.frame(huber_fit(frame = table, id = "day", value = "t", mass = "n", group_by = "site", cutoff = 1)))
  see("run of columns", huber_fit(file = input("wide.csv"), bins = "0-10..30-40", cutoff = 5)$center)
  held <- list(c(0.2, 1.2, 2.5), c(0.5, 1.6, 2.9))
  see("validation", lapply(list(held, huber_data(samples = held), input("line.csv")), function(validation) {
    huber_fit(samples = samples, cutoff = "validation", validation = validation, candidates = c(0.2, 1, 5))$details$cutoffChoice$losses
  }))
}

spaces <- function() {
  graph <- huber_fit(frame = visits, space = "graph", edges = utils::read.csv(input("edges.csv")), cutoff = 1, solver = "lp")
  see("graph", list(levels(graph$atoms$value), graph$center, summary(graph)))
  shown(graph, "huber_fit", "huber")
  distances <- stats::as.dist(utils::read.csv(input("distances.csv"), row.names = 1))
  see("matrix", huber_fit(frame = visits, space = "matrix", distances = distances, cutoff = 1, solver = "lp")$objective)
  cloud <- huber_fit(clouds = clouds, space = "mahalanobis", covariance = rbind(c(2, 0.5), c(0.5, 1)), cutoff = 1)
  see("mahalanobis", cloud[c("center", "objective")])
  shown(cloud, "huber_fit", "huber")
  circle <- huber_fit(samples = list(23.2, 0.9, 1.4), space = "circle", period = 24, mesh = 12, estimator = "mean", solver = "lp")
  see("circle", circle[c("center", "period", "on_line")])
  shown(circle, "huber_fit", "mean")
}

transports <- function() {
  files <- tempfile(c("plans", "potentials"), fileext = ".csv")
  costs <- huber_transport(clouds = clouds, cutoff = 1, plans = files[1], potentials = files[2])
  stopifnot(grepl("3", costs$input))
  see("transport", costs[c("costs", "distances", "cost", "cutoff", "converged", "approximate")])
  see("transport files", lapply(files, utils::read.csv))
  shown(costs, "huber_transport", "huber")
  distances <- huber_transport(samples = samples, select = "0-2", distance = TRUE)
  see("distances", list(distances$distances, as.data.frame(distances), summary(distances)))
  see("entropic", huber_transport(clouds = clouds, cost = "quadratic", epsilon = 0.5)[c("costs", "approximate")])
}

analyses <- function() {
  asked <- list(
    bands = list(levels = c(0.25, 0.5), confidence = 0.9, replicates = 40),
    breakdown = list(),
    certificate = list(center = huber_fit(samples = samples, estimator = "median")),
    compare = list(groups = groups, levels = c(0.25, 0.5), replicates = 40),
    efficiency = list(levels = c(0.25, 0.5), replicates = 20),
    influence = list(contaminant = c(20, 30), levels = c(0.25, 0.5)),
    outliers = list(),
    theory = list(jump = 5, contaminated_share = 0.2)
  )
  without_prose <- function(table) table[names(table) != "where"]
  for (name in names(asked)) {
    found <- do.call(huber_analyze, c(list(analysis = name, samples = samples, cutoff = 1), asked[[name]]))
    stopifnot(is.character(found$notes), identical(found[names(found$values)], found$values))
    see(name, list(found[c("analysis", "converged", "values")], lapply(found$tables, without_prose), summary(found), without_prose(as.data.frame(found))))
    if (length(found$tables)) {
      stopifnot(identical(found$table, found$tables[[1]]))
      shown(found, "huber_findings", name)
    }
  }
  see("findings by group", lapply(huber_analyze("influence", samples = samples, groups = groups, cutoff = 2, levels = 0.5), as.data.frame))
}

studies <- function() {
  config <- list(
    replicates = 5, data = list(generator = "gaussian", points = 4), contamination = list(shift = 10), splits = list(train = list(size = 5, share = 0.2)),
    estimators = list(list(name = "huber", cutoff = 1), "mean"), metrics = list(list(name = "w2", split = "clean-mean"))
  )
  out <- tempfile("run")
  study <- huber_study(config = config, out = out, set = "replicates=2", threads = 1, plugins = plugin, progress = FALSE)
  stopifnot(study$folder == normalizePath(out), any(grepl("<svg", readLines(study$report, warn = FALSE))))
  see("study", list(study[c("converged", "means")], study$details[c("tasks", "cells")], summary(study), as.data.frame(study)))
  shown(study, "huber_study", "huber")
  shown(study, "huber_study", "huber", metric = "cutoff")
  see("study from a file", as.data.frame(huber_study(file.path(out, "provenance.json"), plugins = plugin)))
}

faults <- function() {
  see("input error", class(tryCatch(huber_fit(samples = samples, cutoff = -1), error = identity)))
  see("warning", class(tryCatch(huber_fit(samples = samples, cutoff = 1, trim = 0.1), warning = identity)))
  see("unconverged", class(tryCatch(huber_fit(images = images, cutoff = 0.7, max_iterations = 1), huber_convergence_warning = identity)))
  huber_stop()
  see("after stop", quantile(huber_fit(samples = samples, cutoff = 1), 0.5))
  huber_stop()
  Sys.setenv(JAVA_HOME = tempdir())
  see("no Java", class(tryCatch(huber_plugins(), error = identity)))
}

# Last digits and the name of a kernel depend on the processor.
is_same <- function(released, now) {
  if (is.list(released) || is.list(now) || is.null(released) || mode(released) != mode(now)) {
    return(identical(released, now))
  }
  numbers <- suppressWarnings(as.numeric(c(released, now)))
  released == sub("-scalar", "-vector", now) || isTRUE(abs(diff(numbers)) <= 1e-6 * abs(numbers[1]) + 1e-9)
}

by_id <- function(table) lapply(table[c("distance", "clipped_share")], stats::setNames, unlist(table$ids))

# Added names are no loss.
losses <- function(released, now, place) {
  # A correction: outliers are now ranked by their score, and the outside weight is the one that outside-huber gives.
  if (place %in% c("/outliers/2/outliers", "/outliers/4")) {
    released <- by_id(released)
    now <- by_id(now)
  }
  if (is.list(now) && !is.null(names(released))) {
    unlist(lapply(names(released), function(key) losses(released[[key]], if (key %in% names(now)) now[[key]] else "(absent)", paste0(place, "/", key))))
  } else if (is.list(released) && is.list(now) && length(released) == length(now)) {
    unlist(Map(losses, released, now, paste0(place, "/", seq_along(now), recycle0 = TRUE)))
  } else if (!is_same(released, now)) {
    paste(place, "was", toString(released), "and is", toString(now))
  }
}

suppressWarnings(classes = "huber_warning", for (part in c(fits, kinds_of_data, spaces, transports, analyses, studies, faults)) part())
results <- sort(ls(seen), method = "radix")
text <- paste0("{\n", paste0("\"", results, "\": ", mget(results, seen), collapse = ",\n"), "\n}")
if (identical(commandArgs(TRUE), "--record")) writeLines(text, file.path(here, "r.json"))
recorded <- jsonlite::read_json(file.path(here, "r.json"))
# A correction: compare now studentises its test, which rejected too often under unequal spreads.
recorded$compare[[1]]$values$p_value <- recorded$compare[[3]]$p_value <- 0.173347255
lost <- losses(recorded, jsonlite::parse_json(text), "")
if (length(lost)) stop(paste(lost, collapse = "\n"))
cat("The R program of daea41d got its", length(results), "results.\n")
