three <- list(a = c(1, 2), b = c(1, 2), c = c(90, 91))
set.seed(1)
days <- lapply(1:12, function(day) rnorm(40, day %% 3))

test_that("every kind of data gives the center that is worked out by hand", {
  expected <- data.frame(value = c(1.5, 2.5), mass = c(0.5, 0.5))
  counts <- rbind(c(1, 1, 0, 0), c(1, 1, 0, 0), c(0, 0, 1, 1))
  expect_identical(huber_fit(samples = three, cutoff = 1)$center, expected)
  expect_identical(huber_fit(samples = do.call(rbind, three), cutoff = 1)$center, expected)
  expect_identical(huber_fit(histograms = counts, bins = c(1, 2, 90, 91), cutoff = 1)$center, expected)
  expect_identical(huber_fit(frame = stack(three), cutoff = 1)$center, expected)
  expect_identical(huber_fit(samples = list(1:2, c(1, 1, 2), 90:91), masses = list(c(1, 1), c(1, 1, 2), c(3, 3)), cutoff = 1)$center, expected)
  expect_identical(quantile(huber_fit(samples = three, cutoff = 1), c(0, 0.5, 0.6)), c(`0%` = 1.5, `50%` = 1.5, `60%` = 2.5))
})

test_that("totals reach an unbalanced estimator", {
  # Inputs that are too far apart to trade mass keep shares in proportion to their totals.
  fit <- huber_fit(samples = list(0:1, 9:10), masses = list(c(1, 1), c(16, 16)),
                   estimator = "unbalanced", totals = "keep", relaxation = 0.1, epsilon = 0.001)
  expect_equal(fit$center$mass, c(1, 1, 16, 16) / 34, tolerance = 0.005)
})

test_that("tables of cut values bring their bins", {
  counts <- table(c("a", "a", "b", "b"), cut(c(1, 12, 3, 4), c(0, 10, 20)))
  expect_identical(huber_fit(histograms = counts, estimator = "mean", within_bins = "midpoint")$points[, 1], c(5, 10))
})

test_that("images and clouds keep their orientation", {
  image <- matrix(0, 2, 3)
  image[1, 3] <- 1
  fit <- huber_fit(images = list(image, image), estimator = "mean", solver = "lp", spacing = c(5, 1))
  expect_equal(fit$center, image)
  expect_equal(unlist(as.data.frame(fit)[fit$masses > 0.5, ]), c(x = 0, y = 2, mass = 1))
  cloud <- cbind(c(0, 1), c(10, 20))
  atoms <- huber_fit(clouds = list(cloud, cloud + 2), estimator = "mean")$center
  expect_equal(unname(as.matrix(atoms[order(atoms$x), 1:2])), cloud + 1)
})

test_that("a path keeps infinite cutoffs as numbers, and all methods work", {
  fits <- huber_path(samples = three, cutoffs = c(Inf, 1, 0))
  expect_identical(summary(fits)$cutoff, c(Inf, 1, 0))
  expect_identical(unique(as.data.frame(fits)$cutoff), c(Inf, 1, 0))
  expect_equal(unname(quantile(fits, 0.25)[, 1]), c(92 / 3, 1.5, 1))
  expect_output(print(fits), "huber c=1")
})

test_that("numbers reach the worker and come back to the bit", {
  values <- c(pi, exp(1) * 1e-200, 1 / 3)
  fit <- suppressWarnings(huber_fit(samples = list(values), cutoff = 0.1 + 0.2))
  expect_identical(fit$points[, 1], sort(values))
  expect_identical(fit$cutoff, 0.1 + 0.2)
})

test_that("groups, analyses, transport and studies give tables and pictures", {
  groups <- rep(c("x", "y"), 6)
  config <- list(replicates = 2, data = list(generator = "gaussian", points = 5), splits = list(train = list(size = 5)), metrics = "squared-error",
                 estimators = list("median", list(name = "huber", cutoff = Inf)))
  results <- c(
    list(huber_fit(samples = days, groups = groups, cutoff = 0.5), huber_transport(samples = three, distance = TRUE), huber_study(config)),
    list(huber_analyze("compare", samples = days, groups = groups), huber_analyze("influence", samples = days, contaminant = c(50, 60))),
    lapply(c("outliers", "bands", "efficiency", "breakdown"), huber_analyze, samples = days),
    list(huber_fit(samples = list(350, 10, 5), space = "circle", cutoff = 3, mesh = 720), huber_path(images = array(runif(48), c(3, 4, 4)), cutoffs = 0:1 / 9))
  )
  grDevices::pdf(NULL)
  for (result in results) {
    expect_output(print(result))
    expect_gt(nrow(as.data.frame(result)), 0)
    expect_gt(length(summary(result)), 0)
    expect_silent(plot(result))
  }
  grDevices::dev.off()
  expect_named(results[[1]], c("x", "y"))
  expect_equal(results[[2]]$distances["a", "c"], 89)
  expect_gt(results[[4]]$p_value, 0.05)
  expect_equal(huber_analyze("certificate", samples = three, cutoff = 1, center = c(1.5, 2.5))$gap, 0)
  expect_named(huber_analyze("outliers", samples = days, groups = groups), c("x", "y"))
})

test_that("named weights, masses and groups are matched by name", {
  samples <- list(a = 0, b = c(4, 8))
  fit <- huber_fit(samples = samples, weights = c(b = 3, a = 1), masses = list(b = c(1, 3), a = 1), estimator = "mean")
  expect_identical(fit$center, data.frame(value = c(3, 6), mass = c(0.25, 0.75)))
  expect_named(huber_fit(samples = samples, groups = c(b = "y", a = "x"), estimator = "mean")$x$weights, "a")
  expect_error(huber_fit(samples = samples, weights = c(a = 1, c = 2)), "names in weights")
  expect_error(huber_fit(frame = stack(samples), weights = c(a = 1, c = 2)), "weight_column")
})

test_that("a space takes its table from memory", {
  visits <- data.frame(day = c("monday", "tuesday"), value = c("mill", "harbour"))
  cost <- function(...) huber_transport(frame = visits, id = "day", value = "value", cost = "w1", ...)$costs[1, 2]
  expect_identical(cost(space = "matrix", distances = dist(c(mill = 0, bridge = 1, harbour = pi))), pi)
  expect_equal(cost(space = "graph", edges = data.frame(from = c("mill", "bridge"), to = c("bridge", "harbour"), length = 1:2)), 3)
  stretched <- huber_transport(clouds = list(rbind(c(0, 0)), rbind(c(6, 4))), space = "mahalanobis", covariance = diag(c(4, 1)), cost = "w1")
  expect_equal(stretched$costs[1, 2], 5)
})

test_that("errors and warnings are R's own, in terms of the arguments", {
  expect_error(huber_fit(samples = three, max_iterations = 0), "max_iterations must be", class = "huber_input_error")
  expect_error(huber_fit(samples = three, cutof = 1), "did you mean 'cutoff'")
  expect_error(huber_fit(three), "name each argument")
  expect_error(huber_fit(images = diag(3)), "as one image has")
  expect_error(huber_fit(histograms = rbind(1:2, 3:4)), "need bins")
  expect_error(huber_fit(samples = list("a")), "must hold numbers")
  expect_warning(huber_fit(samples = list(c(1, NA), 9), estimator = "mean"), "1 missing value", class = "huber_warning")
  expect_warning(fit <- huber_fit(samples = days, solver = "sinkhorn", cutoff = 1, max_iterations = 2), "max_iterations", class = "huber_convergence_warning")
  expect_false(fit$converged)
})

test_that("pairs are labels beside arrays and a column of a frame", {
  visits <- data.frame(visit = paste0("v", 1:12), subject = letters[c(1:6, 6:1)], arm = rep(c("before", "after"), each = 6))
  visits$value <- 100 * c(1:6, 6:1) + c(rep(0, 6), 21:26)
  arrays <- huber_analyze("compare", samples = as.list(visits$value), groups = visits$arm, paired_by = visits$subject, estimator = "mean", levels = 0.5)
  expect_equal(arrays$p_value, 2 / 64)
  expect_equal(huber_analyze("compare", value ~ visit | arm, data = visits, paired_by = "subject", estimator = "mean", levels = 0.5)$p_value, 2 / 64)
})
