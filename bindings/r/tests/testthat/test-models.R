warmer <- transform(airquality, Temp = Temp + 100)

test_that("a formula that does not read the new frame is refused", {
  temp <- airquality$Temp
  for (formula in c(airquality$Temp ~ airquality$Month, Temp ~ airquality$Month, temp ~ Month, I(Temp - temp / 2) ~ Month, airquality[["Temp"]] ~ Month)) {
    expect_error(huber_distance(huber_fit(formula, airquality, cutoff = 1), warmer), "does not come from the new", class = "huber_input_error")
    expect_error(huber_transport(formula, airquality, to = warmer), class = "huber_input_error")
  }
  shift <- 32
  expect_equal(unname(diag(huber_transport(Temp - shift ~ Month, airquality, to = warmer, distance = TRUE)$distances)), rep(100, 5))
})

test_that("new frames are scaled as the first one was", {
  may <- subset(airquality, Month == 5)
  for (formula in c(scale(Temp) ~ Month, base::scale(Temp, TRUE)[, 1] ~ Month, poly(Temp, 1) ~ Month)) {
    fit <- huber_fit(formula, airquality, estimator = "median")
    expect_equal(huber_distance(fit, may), residuals(fit)["5"])
  }
  moved <- huber_transport(scale(Temp) ~ Month, airquality, to = warmer, distance = TRUE)
  expect_equal(moved$distances["5", "5"], 100 / sd(airquality$Temp))
})

test_that("the operators of a formula give cells", {
  cells <- function(formula) huber_fit(formula, mtcars, estimator = "mean")
  for (formula in c(mpg ~ cyl * am, mpg ~ cyl:am, mpg ~ (cyl + am) + cyl:am)) {
    expect_length(cells(formula)$weights, 6)
    expect_equal(mean(cells(formula)), mean(tapply(mtcars$mpg, mtcars[c("cyl", "am")], mean)))
  }
  expect_length(cells(mpg ~ I(cyl * am))$weights, 4)
  for (formula in c(mpg ~ cyl / am, mpg ~ cyl - 1, mpg ~ (cyl + am)^2, mpg ~ am %in% cyl, mpg ~ cyl | am | vs)) expect_error(cells(formula), "write I")
})

test_that("weights without names are judged against the levels of a factor", {
  weighted <- function(data, weights = 3:1) huber_fit(breaks ~ tension, data, weights = weights, estimator = "mean")
  alphabetical <- warpbreaks[order(as.character(warpbreaks$tension)), ]
  expect_equal(mean(expect_silent(weighted(warpbreaks))), weighted.mean(tapply(warpbreaks$breaks, warpbreaks$tension, mean), 3:1))
  expect_warning(weighted(alphabetical), "'H', 'L', 'M', which is not their sorted order", fixed = TRUE, class = "huber_warning")
  expect_silent(weighted(alphabetical, c(L = 3, M = 2, H = 1)))
  expect_silent(weighted(alphabetical, c(2, 2, 2)))
  expect_warning(weighted(transform(warpbreaks, tension = as.character(tension))), "sorted order")
})

test_that("points by coordinates by clouds are warned of", {
  for (clouds in list(iris3, unname(iris3), iris3[, , 1:2])) expect_warning(huber_data(clouds = clouds), "clouds of 50 x 4")
  expect_silent(huber_data(clouds = aperm(iris3, c(3, 1, 2))))
  expect_silent(huber_data(clouds = array(1, c(50, 20, 3))))
})

test_that("methods honour their arguments or refuse them", {
  values <- c(1, 2, 4, 8, 9)
  fit <- huber_fit(samples = list(values), estimator = "mean")
  curve <- density(fit, bw = 1, adjust = 2, from = 0, to = 3, n = 4)
  expect_equal(curve$y, vapply(0:3, function(x) mean(dnorm(x, values, 2)), 0))
  expect_equal(range(density(fit, bw = 1, cut = 0)$x), c(1, 9))
  expect_identical(c(median(fit), quantile(fit, 1, names = FALSE)), c(4, 9))
  groups <- huber_fit(samples = list(values, 10 * values), groups = c("a", "b"), estimator = "mean")
  expect_equal(unname(c(mean(groups), median(groups))), c(4.8, 48, 4, 40))
  expect_named(mean(groups), rownames(quantile(groups)))
  for (method in c(quantile, mean, median, coef, residuals, summary, as.data.frame)) {
    for (result in list(fit, groups)) expect_error(method(result, levels = 0.3), "unused argument: levels", class = "huber_input_error")
  }
  expect_error(density(fit, kernel = "cosine"), "unused argument: kernel")
  expect_identical(data.frame(fit), fit$atoms)
  expect_output(print(huber_fit(samples = list(pi), estimator = "mean"), digits = 9), "3.14159265")
})

test_that("the results of hist are histograms", {
  counted <- lapply(list(c(1, 1, 3), c(5, 7, 7)), function(x) hist(x, seq(min(x) - 1, max(x) + 1, 2), plot = FALSE))
  fit <- expect_silent(huber_fit(histograms = counted, estimator = "mean", within_bins = "midpoint"))
  expect_equal(fit$center, data.frame(value = 3:5, mass = 1 / 3))
  expect_equal(unname(huber_distance(fit, histograms = counted[[1]])), sqrt(17 / 3))
})
