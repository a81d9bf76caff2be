spot <- function(labels, cell) {
  image <- matrix(0, 2, length(labels), dimnames = list(lat = c(10, 20), lon = labels))
  image[2, cell] <- 1
  image
}
exact_mean <- function(images, ...) huber_fit(images = images, estimator = "mean", solver = "lp", ...)

test_that("dates and intervals are sorted, are written on the plot, and give no units", {
  for (labels in list(format(as.Date("2021-03-29") + 0:4), levels(cut(9, 8:13)))) {
    fit <- exact_mean(lapply(c(1, 5), function(cell) spot(labels, cell)[, c(4, 1, 5, 3, 2)]))
    expect_equal(fit$center, spot(labels, 3))
    expect_warning(mean(fit), "'lon' are not numbers")
    expect_error(huber_distance(fit, clouds = list(cbind(20, 0))), "'lon' are not numbers")
    file <- tempfile(fileext = ".pdf")
    grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
    plot(fit)
    grDevices::dev.off()
    expect_true(any(grepl(substring(labels[3], 2), readLines(file, warn = FALSE), fixed = TRUE, useBytes = TRUE)))
  }
})

test_that("numbers that wrap around keep their order", {
  labels <- c(350, 355, 0, 5, 10)
  fit <- exact_mean(list(spot(labels, 1), spot(labels, 5)))
  expect_equal(fit$center, spot(labels, 3))
  expect_equal(mean(fit), c(lat = 20, lon = 360))
  expect_equal(as.data.frame(fit)$lon, rep(labels, 2))
  expect_equal(huber_cdf(fit, cbind(20, c(355, 5, 365, Inf))), c(0, 1, 1, 1))
  expect_error(huber_distance(fit, clouds = list(cbind(20, 0))), "'lon' wrap around")
})

test_that("resized cells lie among the labels", {
  image <- spot(c(30, 20, 10, 0), 1)
  fit <- exact_mean(list(image), resize = "2x2")
  expect_equal(mean(fit), c(lat = 20, lon = 25))
  expect_equal(unname(huber_distance(fit, clouds = list(data.frame(lon = 28, lat = 24)))), 5)
  expect_equal(unname(huber_distance(fit, images = list(image[, 4:1]))), 0)
})

test_that("a stack that begins with a spatial axis is warned of", {
  for (lon in list(1:6, NULL)) {
    expect_warning(exact_mean(array(1, c(6, 2, 2), list(lon = lon, lat = 1:2, time = 1:2))), "one image for each 'lon'; put 'time' first")
  }
})
