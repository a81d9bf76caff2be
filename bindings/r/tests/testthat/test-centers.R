set.seed(2)
rain <- data.frame(day = rep(sprintf("d%02d", 12:1), each = 30), year = rep(c(2021L, 2020L), each = 180), depth = rgamma(360, 3), wind = rnorm(360))
sorted <- sapply(split(rain$depth, rain$day), sort)

test_that("a formula and a piped frame give the center of the averaged order statistics", {
  depth <- rain$depth
  day <- rain$day
  fits <- list(
    huber_fit(depth ~ day, data = rain, estimator = "mean"), huber_fit(depth ~ day, rain, estimator = "mean"), huber_fit(depth ~ day, estimator = "mean"),
    rain |> huber_fit(depth ~ day, estimator = "mean"), rain |> huber_fit(id = "day", value = "depth", estimator = "mean"),
    huber_fit(formula = depth ~ year + day, data = rain, estimator = "mean"), huber_path(depth ~ day, rain, cutoffs = c(Inf, 0))[[1]]
  )
  for (fit in fits) expect_equal(fit$points[, 1], rowMeans(sorted))
  expect_equal(huber_fit(log(depth, 2) ~ day, rain, estimator = "mean")$points[, 1], rowMeans(log2(sorted)))
  expect_identical(rain |> huber_analyze("outliers", depth ~ day, cutoff = 1), huber_analyze("outliers", frame = rain, id = "day", value = "depth", cutoff = 1))
  expect_equal(huber_fit(depth ~ day, rain, cost = "formula", formula = "r^2 / 2")$points[, 1], rowMeans(sorted))
  expect_error(huber_fit(deep ~ day, rain), "deep cannot be found", class = "huber_input_error")
  expect_error(huber_fit(depth ~ day, rain, id = "year"), "id is given twice")
  expect_error(huber_fit(~day, rain), "value ~ id")
})

test_that("a center on the line has the figures of its atoms", {
  fit <- huber_fit(depth ~ day, rain, estimator = "mean")
  atoms <- rowMeans(sorted)
  x <- c(-Inf, 2.5, 4, NA, 99)
  expect_equal(huber_cdf(fit, x), ecdf(atoms)(x))
  expect_equal(c(mean(fit), huber_covariance(fit)), c(mean(atoms), var(atoms) * 29 / 30))
  expect_equal(huber_density(fit, 3, bandwidth = 0.4), mean(dnorm(3, atoms, 0.4)))
  curve <- density(fit, bw = 0.4)
  expect_equal(curve[c("x", "y")], unclass(density(atoms, bw = 0.4))[c("x", "y")], tolerance = 0.005)
  expect_equal(density(fit)$bw, 0.9 * min(sqrt(var(atoms) * 29 / 30), IQR(atoms, type = 1) / 1.34) * 30^-0.2)
  expect_equal(coef(fit, c(0.25, 0.75)), quantile(atoms, c(0.25, 0.75), type = 1))
})

test_that("a cloud has named moments, and takes points by name", {
  fit <- huber_fit(cbind(wind, root = sqrt(depth)) ~ day, rain[1:120, ], cutoff = 0.3)
  moments <- cov.wt(fit$points, fit$masses, method = "ML")
  expect_named(coef(fit), c("wind", "root"))
  expect_equal(mean(fit), moments$center)
  expect_equal(huber_covariance(fit), moments$cov)
  expect_equal(huber_cdf(fit, data.frame(root = 2, wind = 0)), with(fit$atoms, sum(mass[wind <= 0 & root <= 2])))
  expect_equal(huber_density(fit, c(0, 2), c(1, 3)), with(fit$atoms, sum(mass * dnorm(0, wind, 1) * dnorm(2, root, 3))))
  expect_equal(huber_distance(fit, rain[1:120, ]), residuals(fit))
  expect_error(confint(fit), "on the line")
})

test_that("angles have a mean direction and a density that wraps around", {
  hours <- c(22, 23, 23, 3)
  fit <- huber_fit(samples = list(hours, hours), space = "circle", period = 24, mesh = 144, estimator = "mean", solver = "lp")
  expect_equal(mean(fit), 24 + atan2(sum(sinpi(hours / 12)), sum(cospi(hours / 12))) * 12 / pi)
  expect_equal(sum(huber_density(fit, 0:239 / 10, bandwidth = 5)) / 10, 1)
  expect_equal(huber_distance(fit, samples = list(next_day = hours + 24)), c(next_day = 0))
  expect_error(huber_covariance(fit), "has no covariance")
})

test_that("residuals and distances are those between sorted samples, also along a path and by group", {
  w2 <- function(fit, days = colnames(sorted)) sqrt(colMeans((sorted[, days] - quantile(fit, 1:30 / 30))^2))
  path <- huber_path(depth ~ day, rain, cutoffs = c(Inf, 0.2))
  expect_equal(unname(residuals(path)), lapply(unname(unclass(path)), w2, unique(rain$day)), ignore_attr = "key")
  groups <- huber_fit(depth ~ day | year, rain, cutoff = 0.2)
  expect_equal(residuals(groups)[[2]], w2(groups[["2020"]], sprintf("d%02d", 6:1)))
  expect_equal(residuals(groups[["2020"]]), residuals(groups)[[2]])
  expect_equal(huber_distance(groups[["2020"]], rain[c("day", "depth")]), w2(groups[["2020"]], unique(rain$day)))
})

test_that("the bins of a fit serve new histograms that have none", {
  fit <- huber_fit(histograms = rbind(c(1, 0, 0), c(1, 0, 0)), bins = c(0, 1, 5), estimator = "mean")
  expect_equal(huber_distance(fit, histograms = list(new = c(0, 0, 1))), c(new = 5))
  expect_equal(huber_distance(fit, histograms = list(new = c(`10` = 0, `20` = 0, `30` = 1))), c(new = 30))
})

test_that("the intervals of the mean center are the normal ones of its quantiles", {
  fit <- huber_fit(depth ~ day, rain, estimator = "mean")
  ends <- confint(fit, c("50%", "10%"), level = 0.9, interval = "sandwich")
  expect_identical(dimnames(ends), list(c("50%", "10%"), c("5 %", "95 %")))
  expect_equal(rowMeans(ends), coef(fit)[c("50%", "10%")])
  expect_equal(unname(ends[, 2] - ends[, 1]), 2 * qnorm(0.95) * apply(sorted[c(15, 3), ], 1, sd) * sqrt(11) / 12)
  expect_true(all(confint(fit, c(0.5, 0.1), 0.9, simultaneous = TRUE, interval = "sandwich")[, 2] > ends[, 2]))
})

test_that("groups and nodes keep their types", {
  for (names in list(c(2021L, 2020L), c(1e5, 0.5), c(TRUE, FALSE), c("NA", "007"), as.Date(c("2024-01-01", "2023-05-01")), factor(c("b", "a")))) {
    rain$year <- rep(names, each = 180)
    expect_identical(unique(as.data.frame(huber_fit(depth ~ day | year, rain, cutoff = 1))$group), names)
    compared <- huber_analyze("compare", samples = t(sorted), groups = rep(names, 6), cutoff = 1, levels = 0.5, replicates = 20, permutations = 19)
    expect_identical(compared$table$group, names[2])
  }
  edges <- data.frame(from = c(30L, 10L, 20L), to = c(40L, 20L, 30L), length = c(4, 1, 2))
  fit <- huber_fit(at ~ day, data.frame(day = c("a", "b"), at = c(10L, 40L)), space = "graph", edges = edges, estimator = "mean", solver = "lp")
  expect_identical(fit$atoms$value[which.max(fit$masses)], 30L)
  expect_equal(residuals(fit), c(a = 3, b = 4))
})

test_that("a study keeps the names of its groups and estimators", {
  config <- list(estimators = list(list(name = "huber-levelwise", label = "NA")), metrics = "mean")
  for (names in list(c("NA", "007"), c("1", "2"), 1:2)) {
    study <- huber_study(config, samples = t(sorted), groups = rep(names, 6), no_report = TRUE)
    for (frame in list(as.data.frame(study), summary(study))) {
      expect_identical(lapply(frame[c("group", "estimator")], unique), list(group = names, estimator = "NA"))
    }
  }
})

test_that("the names of other packages point to ours", {
  expect_error(huber_fit(depth ~ day, rain, maxit = 5), "here it is 'max_iterations'", class = "huber_input_error")
})

test_that("plots name their inputs, flags, bands and axes", {
  words <- function(result, ...) {
    file <- tempfile(fileext = ".pdf")
    grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
    plot(result, ...)
    grDevices::dev.off()
    gsub("\\\\", "", sub(".*? Tm \\((.*)\\) Tj$", "\\1", grep("Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)))
  }
  rain$depth[1:30] <- rain$depth[1:30] + 1000
  fit <- huber_fit(depth ~ day, rain, cutoff = 1)
  expect_true(all(c("depth", "density", "inputs (1 beyond the picture)") %in% words(fit)))
  expect_true("quantile level" %in% words(fit, kind = "quantile", inputs = FALSE))
  months <- huber_fit(depth ~ year | day, rain, estimator = "mean")
  expect_true(all(summary(months)$center %in% words(months)))
  quartiles <- t(apply(sorted, 2, quantile))
  long <- data.frame(id = rownames(quartiles), level = rep(0:4 / 4, each = 12), value = c(quartiles))
  for (table in list(huber_fit(quantiles = quartiles), huber_fit(frame = long, level = "level"), huber_fit(frame = as.data.frame(quartiles)))) {
    expect_true("quantile level" %in% words(table))
    expect_true("density" %in% words(table, kind = "density"))
  }
  expect_true("flagged: 1 of 12" %in% words(huber_analyze("outliers", depth ~ day, rain)))
  stormy <- transform(rain, depth = depth + 20 * (day == "d03"))
  expect_true("flagged: 2 of 12" %in% words(huber_analyze("outliers", depth ~ day, stormy, scores_only = TRUE)))
  expect_true("95% band, at each level" %in% words(huber_analyze("bands", depth ~ day, rain, cutoff = 1, interval = "sandwich")))
  cloud <- huber_fit(cbind(lat = wind, lon = depth, square = wind^2) ~ day, rain[31:120, ], cutoff = 1)
  expect_identical(sum(words(cloud) == "square"), 2L)
  expect_identical(intersect(words(huber_fit(cbind(lat = wind, lon = depth) ~ day, rain[31:120, ], cutoff = 1)), c("lat", "lon")), c("lon", "lat"))
})
