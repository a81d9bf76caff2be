mean_fit <- function(...) huber_fit(..., estimator = "mean")
average <- function(fit) sum(fit$masses * fit$points)

shuffled <- function(value) {
  if (is.null(dim(value))) {
    value <- value[sample(length(value))]
    return(if (is.list(value)) lapply(value, shuffled) else value)
  }
  value[sample(nrow(value)), sample(ncol(value))]
}

atoms_of <- function(fit, columns) {
  atoms <- round(as.matrix(as.data.frame(fit)[fit$masses > 1e-9, columns]), 9)
  unname(atoms[do.call(order, as.data.frame(atoms)), ])
}

test_that("shuffling all that has labels leaves the center", {
  set.seed(29)
  for (ids in list(letters[1:6], as.character(6:1))) {
    each <- function(make) stats::setNames(lapply(1:6, function(k) make()), ids)
    clouds <- each(function() matrix(runif(12), 4, dimnames = list(1:4, c("x", "y", "z"))))
    values <- lapply(clouds, function(cloud) cloud[, 1])
    masses <- each(function() stats::setNames(runif(4, 1, 2), 1:4))
    about <- list(weights = stats::setNames(runif(6, 1, 3), ids), groups = stats::setNames(rep(c("g", "h"), 3), ids))
    quantiles <- t(vapply(values, quantile, numeric(5)))
    rows <- data.frame(id = rep(ids, each = 4), group = rep(about$groups, each = 4), value = unlist(values), mass = unlist(masses), row.names = NULL)
    cases <- list(
      list(data = list(samples = values, masses = masses)),
      list(data = list(histograms = masses), plain = list(bins = 1:4)),
      list(data = list(quantiles = quantiles), plain = list(levels = 0:4 / 4)),
      list(data = list(clouds = clouds, masses = masses), both = list(solver = "lp")),
      list(data = list(images = lapply(clouds, `colnames<-`, 1:3)), both = list(epsilon = 0.01, tolerance = 1e-12))
    )
    bare <- function(value) if (is.list(value)) unname(lapply(value, unname)) else unname(value)
    for (case in cases) {
      expected <- do.call(mean_fit, c(lapply(c(case$data, about), bare), case$plain, case$both))
      fits <- expect_silent(do.call(mean_fit, c(lapply(c(case$data, about), shuffled), case$both)))
      columns <- names(as.data.frame(expected$g))
      for (group in c("g", "h")) expect_equal(atoms_of(fits[[group]], columns), atoms_of(expected[[group]], columns))
    }
    fits <- mean_fit(frame = shuffled(rows), group_by = "group", weights = shuffled(about$weights))
    expect_equal(fits$g$center, do.call(mean_fit, lapply(c(cases[[1]]$data, about), bare))$g$center)
  }
})

test_that("tables may each have bins of their own", {
  counts <- lapply(list(c(1, 1, 2), c(11, 11, 12), c(21, 21, 22)), table)
  expect_equal(mean_fit(histograms = counts)$center, data.frame(value = c(11, 12), mass = c(2, 1) / 3))
  expect_equal(average(mean_fit(histograms = list(table(1e5), table(c(1e5, 3e5))))), 1.5e5)
  expect_equal(average(mean_fit(samples = list(b = 0, a = 8), weights = table(c("a", "b", "b", "b")))), 2)
  expect_equal(average(mean_fit(frame = table(id = c("a", "a", "b"), value = c(1, 3, 8)))), 5)
  expect_warning(mean_fit(samples = counts), "give histograms")
})

test_that("labels that cannot be matched are an error", {
  expect_error(mean_fit(clouds = list(data.frame(x = 0, y = 1), data.frame(x = 0, z = 1))), "lack 'y' and they have 'z'", class = "huber_input_error")
  expect_error(mean_fit(samples = list(c(p = 1)), masses = list(c(q = 1))), "masses of '1'")
  expect_error(mean_fit(quantiles = sapply(list(a = 1:9, b = 2:20), quantile)), "transpose")
})

test_that("an array is read along the axis that fits, with a warning unless something settles it", {
  images <- array(0, c(4, 4, 2))
  images[1, 2, ] <- 1
  expect_warning(fit <- mean_fit(images = images, solver = "lp"), "last axis, as 2 images of 4 x 4; give asplit(x, 1)", fixed = TRUE, class = "huber_warning")
  settled <- list(list(images = asplit(images, 3)), list(images = aperm(images, c(3, 1, 2))), list(images = images, ids = c("a", "b")))
  for (each in c(list(fit), lapply(settled, function(data) expect_silent(do.call(mean_fit, c(data, solver = "lp")))))) expect_equal(each$center, images[, , 1])
  expect_warning(huber_data(images = array(1, c(48, 64, 5))), "as 5 images of 48 x 64")
  expect_warning(huber_data(images = array(1, c(10, 20, 30))), "as 10 images of 20 x 30")
  expect_warning(huber_data(clouds = array(1, c(10, 2, 5))), "5 clouds of 10 x 2")
})

test_that("images keep the names of their axes and the labels along them", {
  image <- matrix(c(0, 0, 0, 0, 1, 0), 2, dimnames = list(lat = c(50, 40), lon = c(1, 2, 3)))
  fit <- mean_fit(images = list(image, t(image)), solver = "lp")
  expect_equal(fit$center, image)
  expect_equal(mean(fit), c(lat = 50, lon = 3))
  expect_equal(as.data.frame(fit), data.frame(lat = rep(c(50, 40), each = 3), lon = c(1, 2, 3), mass = c(0, 0, 1, 0, 0, 0)))
  expect_equal(unname(huber_distance(fit, images = list(t(image)[3:1, ]))), 0)
  expect_equal(unname(huber_distance(fit, clouds = list(data.frame(lon = 6, lat = 54)))), 5)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  plot(fit)
  expect_equal(graphics::par("usr"), c(0.5, 3.5, 35, 55))
})

test_that("a large array goes out in row-major order", {
  for (shape in list(40001, c(3, 20001), c(4001, 7), c(3, 150, 170), c(700, 6, 5), c(2, 3, 2, 17000))) {
    cells <- array(seq_len(prod(shape)), shape)
    runs <- list()
    huberot:::for_each_run(cells, function(run) runs[[length(runs) + 1]] <<- run)
    expect_identical(unlist(runs), as.vector(aperm(cells)))
  }
  rows <- matrix(rep(c(1, 2, 6), 1e5), 3)
  expect_equal(mean_fit(samples = rows, weights = c(3, 0, 2))$points[[1]], 3)
})

test_that("tibbles, integer64 and labelled missing values give their numbers", {
  for (package in c("bit64", "haven", "tibble")) skip_if_not_installed(package)
  long <- bit64::as.integer64
  expect_equal(average(mean_fit(samples = list(long(10), long(20)), weights = long(c(1, 3)))), 17.5)
  expect_equal(mean_fit(clouds = list(tibble::tibble(x = long(4), y = 1), tibble::tibble(y = 3, x = 0)))$points, cbind(x = 2, y = 2))
  ids <- c("1152921504606846976", "1152921504606846977")
  expect_named(mean_fit(frame = tibble::tibble(id = long(ids), value = long(1:2)), id = "id")$weights, ids)
  answers <- haven::labelled_spss(c(1, 999, -8, 3), na_values = 999, na_range = c(-9, -1))
  expect_warning(fit <- mean_fit(frame = tibble::tibble(id = c("a", "a", "b", "b"), value = answers)), "2 missing values")
  expect_equal(average(fit), 2)
  expect_warning(expect_equal(average(mean_fit(samples = list(answers, haven::labelled(c(4, haven::tagged_na("r")))))), 3), "3 missing values")
})

test_that("a call leaves the random stream alone", {
  huber_stop()
  set.seed(1)
  before <- .Random.seed
  mean_fit(samples = list(1, 3))
  expect_identical(.Random.seed, before)
  huber_stop()
  rm(".Random.seed", envir = globalenv())
  mean_fit(samples = list(1, 3))
  expect_false(exists(".Random.seed", globalenv()))
})

test_that("options travel as values", {
  frame <- data.frame(
    id = c("a", "b\\\"", "c"), value = c(1, 50, 90), town = c("Ash, North", "Ash", "North"), ok = c(TRUE, FALSE, FALSE), dose = c(1, 1e-5, 1e5),
    day = as.Date("2024-01-01") + 0:2
  )
  kept <- function(where) names(mean_fit(frame = frame, id = "id", value = "value", where = where)$weights)
  expect_identical(kept(list(town = "Ash, North")), "a")
  expect_identical(kept(c(town = "Ash", town = "North")), frame$id[2:3])
  expect_identical(kept(list(ok = TRUE)), "a")
  expect_identical(kept(list(dose = c(1e-5, 1e5))), frame$id[2:3])
  expect_identical(kept(list(day = as.Date("2024-01-03"))), "c")
})
