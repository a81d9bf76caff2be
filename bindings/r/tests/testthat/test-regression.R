# Each unit has the observations middle - 1, middle and middle + 1, so least squares on its median is lm on the middles.
set.seed(1)
units <- data.frame(
  id = sample(30), year = 1991:2020, gdp = exp(rnorm(30)), sex = factor(rep(c("m", "f", "x"), 10), c("m", "f", "x", "unused")),
  urban = rnorm(30) > 0, day = as.Date("2024-01-01") + sample(30)
)
units$middle <- 0.5 * (units$year - 2000) + 2 * log(units$gdp) + 3 * (units$sex == "f") + rnorm(30, sd = 0.2)
long <- transform(units[rep(1:30, 3), ], value = middle + rep(-1:1, each = 30))
fresh <- transform(units[c(9, 2, 9), ], year = year + 0.5, sex = as.character(sex))
least_squares <- function(right) huber_regress(as.formula(paste("value ~", right, "| id")), long, estimator = "mean", dependence = "none")

test_that("terms mean what they mean to lm", {
  for (right in c("year + log(gdp) + sex", "poly(year, 2) + urban", "sex * gdp + I(gdp^2)", "day + scale(gdp):urban", "factor(id %% 2) + year + gdp - gdp")) {
    model <- least_squares(right)
    plain <- lm(as.formula(paste("middle ~", right)), units)
    expect_equal(setNames(coef(model)[, "50%"], rownames(coef(model))), coef(plain), tolerance = 1e-7)
    expect_equal(predict(model, fresh, probs = c(0.9, 0.5)), cbind("90%" = predict(plain, fresh) + 1, "50%" = predict(plain, fresh)), tolerance = 1e-7)
    expect_equal(unname(residuals(model)[as.character(units$id)]), unname(abs(residuals(plain))), tolerance = 1e-6)
  }
  expect_equal(rownames(coef(huber_regress(value ~ . | id, long[c("id", "value", "year", "sex")]))), c("(Intercept)", "year", "sexf", "sexx"))
})

test_that("what cannot be read as lm reads it is refused", {
  refusals <- list(
    "ends in one" = value ~ year, "ends in one" = value ~ year + (1 | id), "ends in one" = value ~ year | sex | id, "intercept" = value ~ 0 + year | id,
    "offset" = value ~ year + offset(gdp) | id, "write | sex + year" = value ~ year | sex, "names of columns" = value ~ long$year | id,
    "cannot be computed" = value ~ height | id, "not finite" = value ~ log(year - 1991) | id, "contrasts" = value ~ C(sex, sum) | id
  )
  for (k in seq_along(refusals)) expect_error(huber_regress(refusals[[k]], long), names(refusals)[k], fixed = TRUE, class = "huber_input_error")
  expect_error(huber_regress(value ~ gdp | id, transform(long, gdp = replace(gdp, 32, NA))), paste("gdp is missing or not finite for", units$id[2]))
  expect_error(predict(least_squares("I(year - mean(year))"), fresh), "depends on all rows")

  model <- least_squares("year + sex")
  year <- 1:3
  expect_error(predict(model, fresh["sex"]), "no column year")
  expect_error(predict(model, transform(fresh, sex = "y")), "new level")
  expect_error(predict(model, transform(fresh, year = "2000")), "fitted with type")
  expect_error(predict(model, transform(fresh, year = NA)), "row 1 of newdata")
  expect_error(predict(model, fresh, interval = "prediction"), "no prediction intervals")
  expect_warning(predict(model, transform(fresh[1, ], year = 3000)), "extrapolation", class = "huber_warning")
})

test_that("a robust model flags a far input, and predicts with the coefficients that it reported", {
  spoilt <- transform(long, value = value + 100 * (year == 2010))
  model <- expect_no_warning(spoilt |> huber_regress(value ~ year + log(gdp) + sex | sex + year))
  expect_equal(coef(model)["year", "50%"], 0.5, tolerance = 0.05)
  expect_equal(names(which.max(residuals(model, "score"))), "f/2010")
  expect_equal(residuals(model, "quantiles")["f/2010", "50%"], 100, tolerance = 0.01)
  expect_equal(model$variables[paste0(units$sex, "/", units$year), "gdp"], units$gdp)
  expect_equal(model$tests$covariate, c("year", "log(gdp)", "sex"))
  expect_equal(unname(fitted(model)[, "50%"]), as.vector(model.matrix(~ year + log(gdp) + sex, droplevels(model$variables)) %*% coef(model)[, "50%"]))
  expect_output(print(summary(model)), "flagged: f/2010")
  expect_output(print(model), "A linear regression (huber c=", fixed = TRUE)
  expect_false(any(grepl("held at", model$notes)))

  narrow <- confint(model, "year", level = 0.5)["50%:year", ]
  usual <- confint(model)["50%:year", ]
  whole <- confint(model, 2, simultaneous = TRUE)["50%:year", ]
  expect_named(usual, c("2.5 %", "97.5 %"))
  expect_false(is.unsorted(c(whole[1], usual[1], narrow[1], coef(model)["year", "50%"], narrow[2], usual[2], whole[2])))
  bands <- expect_no_warning(predict(model, fresh, probs = c(0.1, 0.5), interval = "confidence"))
  expect_equal(bands$year, rep(fresh$year, each = 2))
  expect_true(all(bands$lwr < bands$fit & bands$fit < bands$upr))
  centers <- predict(model, fresh, type = "centers")
  expect_equal(unname(median(centers)), bands$fit[bands$prob == 0.5])
  expect_error(confint(centers[[1]]), "predicted center")

  pdf(NULL)
  on.exit(dev.off())
  for (kind in c("quantiles", "predictions", "residuals")) for (name in c("gdp", "sex")) expect_no_warning(plot(model, kind, name))
  expect_identical(plot(model, "coefficients"), model)
})

test_that("without covariates the model is the center of huber_fit", {
  model <- expect_no_warning(huber_regress(value ~ 1 | id, data = long))
  center <- huber_fit(value ~ id, data = long)
  expected <- unname(quantile(center, model$probs))
  expect_equal(unname(coef(model)["(Intercept)", ]), expected, tolerance = 1e-6)
  expect_equal(unname(predict(model, fresh)), rbind(expected, expected, expected, deparse.level = 0), tolerance = 1e-6)
  expect_equal(unname(median(predict(model, fresh, type = "centers"))), rep(unname(median(center)), 3), tolerance = 1e-6)
  expect_equal(predict(model, fresh[1, ], interval = "confidence")$lwr, unname(confint(model)[, 1]), tolerance = 1e-6)
  expect_equal(dim(residuals(model, "quantiles")), c(30, 19))
  expect_equal(coef(huber_regress(samples = split(long$value, long$id))), coef(model))
  expect_output(print(summary(model)), "(Intercept)", fixed = TRUE)
  pdf(NULL)
  on.exit(dev.off())
  expect_identical(plot(model), model)
  for (kind in c("coefficients", "residuals")) expect_no_warning(plot(model, kind))
})

test_that("update changes the terms, the ids or the arguments", {
  model <- huber_regress(value ~ year | id, long, estimator = "mean", dependence = "none")
  expected <- coef(least_squares("year + gdp"))
  for (new in c(. ~ . + gdp | id, . ~ . + gdp, ~ . + gdp | ., value ~ year + gdp | id)) expect_equal(coef(update(model, new)), expected)
  expect_equal(coef(update(model, I(2 * .) ~ . - year))[, "50%"], 2 * mean(units$middle))
  expect_equal(nobs(update(model, data = long[long$year > 2000, ])), 20)
  expect_match(update(model, . ~ . | . + year, estimator = NULL)$ids[1], "/1991")
})

test_that("a model predicts as it was fitted, or not at all if its file has changed", {
  path <- tempfile(fileext = ".csv")
  write.csv(long[c("id", "gdp", "value")], path, row.names = FALSE)
  model <- suppressWarnings(huber_regress(file = path, id = "id", covariates = "gdp", cutoff = "cv", folds = 3, dependence = "none"))
  predicted <- expect_no_warning(predict(model, data.frame(gdp = 1), probs = 0.5))
  expect_equal(predicted[[1]], sum(coef(model)[, "50%"]))
  write.csv(transform(long[c("id", "gdp", "value")], value = -value), path, row.names = FALSE)
  expect_error(predict(model), "has changed")
})

test_that("samples and images take their covariates from a frame, by name or by position", {
  samples <- split(long$value, long$id)
  expected <- coef(least_squares("year + sex"))
  regress <- function(covariates) coef(huber_regress(samples = samples, covariates = covariates, estimator = "mean"))
  expect_equal(regress(units[order(units$id), c("year", "sex")]), expected)
  expect_equal(regress(units[c("id", "year", "sex")]), expected)
  expect_equal(coef(huber_regress(frame = long, id = "id", value = "value", covariates = c("year", "sex"), estimator = "mean")), expected)
  expect_equal(regress(setNames(units$year, units$id))["x", ], coef(least_squares("year"))["year", ])

  images <- lapply(1:8, function(k) outer(dnorm(1:12, 6), dnorm(1:12, 2 + k)))
  model <- huber_regress(images = images, covariates = data.frame(time = 1:8), local = TRUE, bandwidth = 0.7, estimator = "mean", debias = TRUE)
  columns <- vapply(predict(model, data.frame(time = c(3, 6))), function(center) sum(colSums(center$center) * 1:12), 0)
  expect_equal(unname(columns), c(5, 8), tolerance = 0.02)
  expect_error(coef(model), "no coefficients")
})

test_that("powers and interactions draw no warning of points that nobody asked for", {
  page <- tempfile(fileext = ".html")
  expect_no_warning(huber_regress(weight ~ Time + I(Time^2) | Time, data = ChickWeight, dependence = "none", report = page))
  expect_match(paste(readLines(page), collapse = " "), "combinations that no input has")
  expect_no_warning(huber_regress(value ~ gdp * urban | id, long, dependence = "none"))
})

test_that("weights and a subset may name columns, as in lm", {
  model <- huber_regress(value ~ year | id, long, weights = 2 * gdp, subset = year > 1995, estimator = "mean", dependence = "none")
  expect_equal(coef(model)[, "50%"], coef(lm(middle ~ year, units, weights = gdp, subset = year > 1995)), tolerance = 1e-7)
  expect_error(huber_regress(value ~ year | id, long, subset = height > 1), "subset cannot be computed", class = "huber_input_error")
  expect_error(huber_fit(value ~ id, long, weights = gdp), "weight_column", class = "huber_input_error")
})

test_that("a cut date goes by the name of its column in newdata", {
  model <- huber_regress(frame = transform(long, day = as.Date("2024-01-01") + 9 * id), id = "id", value = "value", covariates = "day:month")
  day <- as.Date("2024-03-01")
  expect_equal(predict(model, data.frame(day)), predict(model, list("day:month" = day)))
})
