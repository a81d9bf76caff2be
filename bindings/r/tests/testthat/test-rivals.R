line <- list(replicates = 3, data = list(generator = "gaussian", points = 5), splits = list(train = list(size = 4), test = list(size = 2)))

race <- function(estimators, config = line, ...) {
  config$estimators <- estimators
  huber_study(config, no_report = TRUE, ...)
}

scores <- function(study, estimator, metric) {
  rows <- as.data.frame(study)
  rows$value[rows$estimator == estimator & rows$metric == metric]
}

average <- function(inputs, weights, by = 0) {
  list(points = drop(sapply(inputs, `[[`, "points") %*% weights) + by, masses = inputs[[1]]$masses)
}

test_that("a function gets the same draws, its arguments and a time", {
  config <- c(line, list(metrics = c("w2", "mean", "seconds")))
  study <- race(list("mean", list(label = "mine", "function" = average), list(label = "moved", "function" = average, by = 2)), config)
  expect_length(unique(scores(study, "mine", "test-w2")), 3)
  expect_equal(scores(study, "mine", "test-w2"), scores(study, "mean", "test-w2"))
  expect_equal(scores(study, "moved", "mean"), scores(study, "mean", "mean") + 2)
  expect_true(all(scores(study, "mine", "seconds") > 0))
})

test_that("images and clouds in memory keep their axes and weights", {
  seen <- NULL
  first <- function(inputs, weights) {
    seen <<- inputs[[1]]
    list(center = inputs[[1]], iterations = 7)
  }
  config <- list(metrics = list(list(name = "exact-objective", cost = "w1"), "iterations"))
  images <- list(matrix(1:6, 2), matrix(c(9, 1, 1, 2, 0, 8), 2))
  study <- race(list(list(label = "first", "function" = first)), config, images = images, weights = c(1, 3))
  expect_equal(seen, images[[1]] / 21)
  expect_equal(scores(study, "first", "exact-objective"), 0.75 * huber_transport(images = images, cost = "w1")$costs[1, 2])
  expect_equal(scores(study, "first", "iterations"), 7)
  study <- race(list(list(label = "first", "function" = first)), config, clouds = list(matrix(1:6, 3), matrix(1:6, 3)))
  expect_equal(seen$points, matrix(1:6, 3))
  expect_equal(scores(study, "first", "exact-objective"), 0)
})

test_that("an error fails its own task with its text, and a function may call the package", {
  nested <- function(inputs, weights) huber_fit(samples = lapply(inputs, `[[`, "points"), estimator = "median")[c("points", "masses")]
  config <- utils::modifyList(line, list(replicates = 1))
  estimators <- list("median", list(label = "nested", "function" = nested), list(label = "bad", "function" = function(...) stop("no luck")))
  expect_warning(study <- race(estimators, config), "the function bad: no luck")
  expect_equal(study$details$failed, 1)
  expect_equal(scores(study, "nested", "test-w2"), scores(study, "median", "test-w2"))
})

test_that("resuming never mixes two functions silently", {
  out <- tempfile()
  shift <- 0
  calls <- 0
  rival <- function(inputs, weights) {
    calls <<- calls + 1
    average(inputs, weights, shift)
  }
  resume <- function(count) race(list(list(label = "mine", "function" = rival)), utils::modifyList(line, list(replicates = count)), out = out)
  resume(2)
  calls <- 0
  expect_silent(resume(3))
  expect_equal(calls, 1)
  expect_warning(resume(3), "a changeable value")
  shift <- 1
  expect_error(resume(4), "function mine differs")
})

test_that("a helper that is called by its name or as a method is part of a function", {
  key <- function(by_name, method) {
    helper <- by_name # nolint: object_usage_linter.
    summary.mine <- method # nolint: object_name_linter, object_usage_linter.
    huberot:::enter_rival(huberot:::new_rivals(), function(inputs, weights) do.call("helper", list(summary(inputs))), "f")
  }
  keys <- c(key(function(x) 1, function(x) 1), key(function(x) 1, function(x) 1), key(function(x) 2, function(x) 1), key(function(x) 1, function(x) 2))
  expect_equal(match(keys, keys), c(1, 1, 3, 4))
})

test_that("a function may ask for the totals and a seed", {
  seen <- NULL
  rival <- function(inputs, weights, seed) {
    seen <<- c(sapply(inputs, sum), seed)
    inputs[[1]]
  }
  race(list(list("function" = rival, totals = "keep")), list(), images = list(c(1, 2), c(5, 3)))
  expect_equal(seen[1:2], c(3, 8))
  expect_length(seen, 3)
})
