gaussian_mean <- function(...) huber_fit(..., estimator = "mean")

some_chains <- function(count) {
  set.seed(31)
  draws <- function(k) matrix(rnorm(90), 30) %*% matrix(rnorm(9), 3, dimnames = list(NULL, c("alpha", "beta", "gamma")))
  stats::setNames(lapply(seq_len(count), draws), letters[seq_len(count)])
}

test_that("the mean of commuting laws averages their standard deviations", {
  fit <- gaussian_mean(means = list(c(0, 0), c(4, 8)), covariances = list(diag(c(1, 4)), diag(c(25, 100))), weights = c(3, 1))
  expect_equal(fit$details$solver, "gaussian")
  expect_equal(unname(mean(fit)), c(1, 2))
  expect_equal(unname(huber_covariance(fit)), diag(c(4, 16)))
  expect_equal(huber_covariance(fit), cov.wt(fit$points, fit$masses, method = "ML")$cov)
  expect_equal(huber_covariance(gaussian_mean(means = c(0, 2), covariances = c(1, 9))), 4)
})

test_that("every layout of means and covariances gives one center", {
  for (count in 3:4) {
    chains <- some_chains(count)
    matrices <- lapply(chains, cov)
    wanted <- gaussian_mean(means = lapply(chains, colMeans), covariances = matrices)
    columns <- sapply(chains, colMeans)
    stacked <- simplify2array(matrices)
    draws <- as.data.frame(do.call(rbind, chains))
    layouts <- list(
      list(columns, stacked), list(t(columns), aperm(stacked, c(3, 1, 2))), list(as.data.frame(t(columns)), rev(matrices)),
      list(columns, lapply(matrices, function(each) each[3:1, c(2, 1, 3)])), list(asplit(columns, 2), unname(stacked)),
      lapply(c(colMeans, cov), by, data = draws, INDICES = rep(names(chains), each = 30))
    )
    for (layout in layouts) {
      fit <- gaussian_mean(means = layout[[1]], covariances = layout[[2]])
      expect_equal(mean(fit), rowMeans(columns))
      expect_equal(huber_covariance(fit), huber_covariance(wanted))
    }
  }
})

test_that("faults in means and covariances are named", {
  expect_error(gaussian_mean(means = rbind(1:2, 3:4), covariances = list(diag(2), diag(2))), "asplit", class = "huber_input_error")
  expect_error(gaussian_mean(means = list(a = 1:2, b = 3:4), covariances = list(diag(2), 3 - 2 * diag(2))), "'b'.*semi-definite")
  expect_error(gaussian_mean(means = list(1:2)), "needs covariances")
})

test_that("a center of clouds is summed up by coordinate", {
  corners <- cbind(height = c(0, 0, 2, 2), weight = c(0, 10, 0, 10))
  fits <- huber_path(clouds = list(corners, corners + 2), cutoffs = c(Inf, 0))
  expect_equal(fits[[1]]$spread_ratio, 1)
  expect_equal(unlist(huber_marginals(fits[[1]], c(0.25, 0.75))[2, -1]), c(mean = 6, sd = 5, "25%" = 1, "75%" = 11))
  expect_equal(huber_marginals(fits)$center, rep(c("mean", "median"), 2))
  expect_output(print(fits[[1]]), "spread_ratio.*weight +6 +5 +1 +1 +1 +11 +11")
})
