# The least mean cost of an assignment, by trying all of them.
best_assignment <- function(costs) {
  orders <- as.matrix(expand.grid(rep(list(seq_len(nrow(costs))), nrow(costs))))
  min(apply(orders[!apply(orders, 1, anyDuplicated), ], 1, function(order) mean(costs[cbind(seq_along(order), order)])))
}

expect_optimal <- function(result, source, target, costs, best) {
  plan <- huber_plan(result, source, target)
  dual <- huber_potentials(result, source, target)
  a <- result$sources[[source]]$mass
  b <- result$targets[[target]]$mass
  testthat::expect_equal(unname(c(rowSums(plan), colSums(plan))), c(a, b))
  testthat::expect_equal(c(result$costs[source, target], sum(plan * costs), sum(a * dual$source) + sum(b * dual$target)), rep(best, 3))
  testthat::expect_true(all(outer(dual$source, dual$target, "+") <= costs + 1e-12))
}

set.seed(3)
clouds <- list(a = matrix(rnorm(8), 4), b = matrix(rnorm(8), 4), c = matrix(rnorm(8), 4))
between <- function(i, j) unname(as.matrix(dist(rbind(clouds[[i]], clouds[[j]])))[1:4, 5:8])

test_that("plans and potentials of clouds are optimal in both directions, and the distances are a dist", {
  result <- huber_transport(clouds = clouds, cost = "w1", distance = TRUE, plans = TRUE, potentials = TRUE)
  for (i in 1:3) for (j in 1:3) expect_optimal(result, i, j, between(i, j), best_assignment(between(i, j)))
  expect_identical(huber_plan(result), huber_plan(result, "a", "b"))
  expect_equal(as.matrix(as.dist(result))["c", "a"], best_assignment(between(1, 3)))
  expect_error(huber_plan(huber_transport(clouds = clouds, cutoff = 1)), "plans = TRUE")
  expect_error(as.dist(huber_transport(samples = list(1, 2), cost = "quantile", asymmetry = 0.9)), "without a direction")
})

test_that("two sets give a rectangle", {
  result <- huber_transport(clouds = clouds[1], to = clouds[2:3], cost = "w1")
  expect_equal(as.matrix(result), rbind(a = c(b = best_assignment(between(1, 2)), c = best_assignment(between(1, 3)))))
  expect_identical(as.data.frame(result)$target, c("b", "c"))
  expect_error(as.dist(result), "within one set")
})

test_that("a formula serves the second set too", {
  sizes <- data.frame(id = c("a", "b"), size = c(2, 16))
  expect_equal(as.vector(huber_transport(log2(size) ~ id, sizes[1, ], to = sizes, cost = "w1")$costs), c(0, 3))
})

test_that("a cost matrix may be oblong, negative and labelled", {
  costs <- matrix(rnorm(20), 5, dimnames = list(letters[5:1], LETTERS[1:4]))
  result <- huber_transport(histograms = list(c(1, 1, 0, 1, 1)), to = list(rep(1, 4)), cost_matrix = costs, plans = TRUE, potentials = TRUE)
  expect_optimal(result, 1, 1, costs, best_assignment(costs[-3, ]))
  expect_equal(huber_transport(histograms = list(c(a = 1)), to = list(c(C = 1)), cost_matrix = costs)$costs[[1]], costs["a", "C"])
  expect_error(huber_transport(histograms = list(c(u = 1, v = 1, w = 1, x = 1, y = 1)), to = list(c(C = 1)), cost_matrix = costs), "'u'")
  expect_identical(dimnames(huber_plan(result)), dimnames(costs))
  expect_equal(huber_transport(histograms = diag(2), cost_matrix = rbind(c(1, 2), c(4, 3)))$costs, rbind(c(1, 2), c(4, 3)), ignore_attr = TRUE)
})

test_that("all pairs of equal samples are those of sorted rows", {
  samples <- lapply(1:8, function(k) round(5 * sin(k * 1:12)))
  expected <- unname(as.matrix(stats::dist(t(sapply(samples, sort))))) / sqrt(12)
  expect_equal(unname(huber_transport(samples = samples, distance = TRUE)$distances), expected)
  expect_equal(unname(huber_transport(samples = samples[1:5], to = samples, distance = TRUE)$distances), expected[1:5, ])
})
