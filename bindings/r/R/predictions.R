# What a regression tells: its coefficients, predictions and residuals.

require_coefficients <- function(object) {
  if (is.null(object$bands)) fail("this ", object$regressor, " regression has no coefficients; call predict")
}

coef.huber_regression <- function(object, ...) {
  refuse_unused(list(...))
  require_coefficients(object)
  object$bands$estimate
}

require_level <- function(level) {
  if (!is_number(level) || level <= 0 || level >= 1) fail("level must be one number between 0 and 1")
}

confint.huber_regression <- function(object, parm, level = 0.95, simultaneous = FALSE, ...) {
  refuse_unused(list(...))
  require_coefficients(object)
  require_level(level)
  terms <- rownames(object$bands$estimate)
  chosen <- if (missing(parm)) terms else if (is.numeric(parm)) terms[parm] else parm
  if (!all(chosen %in% terms)) fail("parm must be among ", toString(terms))
  bands <- object$bands
  if (level != object$confidence) bands <- new_regression(refit(object, NULL, options = list(confidence = level)), object$arguments, NULL)$bands
  ends <- lapply(bands[paste0(if (simultaneous) "simultaneous_", c("lower", "upper"))], function(end) as.vector(t(end[chosen, , drop = FALSE])))
  names <- paste0(percents(object$probs), ":", rep(chosen, each = length(object$probs)))
  matrix(unlist(ends), ncol = 2, dimnames = list(names, paste(signif(50 * (1 + c(-level, level)), 7), "%")))
}

# The variables of the model in some new data, and the worker's covariates there.
new_rows <- function(object, newdata) {
  if (!is.list(newdata)) fail("newdata must be a data frame")
  newdata <- as.data.frame(newdata, check.names = FALSE)
  # A covariate such as date:month also goes by the name of its column.
  columns <- sub(":[^:]*$", "", names(object$variables))
  cut <- !names(object$variables) %in% names(newdata) & columns %in% names(newdata) & !columns %in% columns[duplicated(columns)]
  newdata[names(object$variables)[cut]] <- newdata[columns[cut]]
  lacking <- setdiff(names(object$variables), names(newdata))
  if (length(lacking)) fail("newdata has no column ", lacking[1])
  if (!nrow(newdata)) fail("newdata has no rows")
  variables <- newdata[names(object$variables)]
  variables[] <- lapply(variables, plain_variable)
  require_complete(variables, paste("row", seq_len(nrow(variables)), "of newdata"), "a prediction needs all of them")
  design <- attr(object$arguments, "design")
  if (!is.null(design) && !design$portable) {
    fail("a term of the formula depends on all rows, as x - mean(x) does, so it would mean something else in newdata; compute it as a column, or use scale")
  }
  for (name in if (!is.null(design)) names(variables)) {
    # A date and a time are both numbers to a formula, but in other units.
    kinds <- vapply(list(variables[[name]], object$variables[[name]]), function(column) c(intersect(class(column), c("Date", "POSIXct")), "no date")[1], "")
    if (kinds[1] != kinds[2]) fail(name, " was ", kinds[2], " in the fit, but is ", kinds[1], " in newdata")
  }
  list(variables = variables, at = if (is.null(design)) variables else design_at(design, variables))
}

# The worker's prediction for each row. Equal rows are asked for once.
predictions_at <- function(object, at, probs, options) {
  first <- if (length(at)) first_rows(as.list(at)) else rep(1, nrow(at))
  result <- refit(object, at[unique(first), , drop = FALSE], probs, options)
  result$predictions <- result$predictions[match(first, unique(first))]
  result
}

# One field of all predictions, as a matrix of rows by levels.
predicted_matrix <- function(result, field, probs) {
  columns <- match(probs, doubles(result[["levels"]]))
  do.call(rbind, lapply(result$predictions, function(prediction) doubles(prediction[[field]])[columns]))
}

predicted_centers <- function(object, result, variables) {
  cells <- Map(function(name, column) paste0(name, "=", if (is.numeric(column)) signif(column, 7) else column), names(variables), variables)
  labels <- if (length(cells)) do.call(paste, c(unname(cells), sep = ", ")) else rep("center", nrow(variables))
  fits <- lapply(seq_along(labels), function(row) {
    details <- replace(result$predictions[[row]], "label", labels[row])
    new_fit(details, result, object$arguments, list(step = 1, group_number = 1, group_value = "", row = row, predicted = TRUE))
  })
  new_fits(stats::setNames(fits, row.names(variables)), "row")
}

require_predictable <- function(object, type, banded, has_probs) {
  if (!object$on_line && any(type == "quantiles", banded, has_probs)) fail("only predictions on the line have quantiles and intervals")
  if (banded && type == "centers") fail("intervals go with type = \"quantiles\"")
}

predict.huber_regression <- function(object, newdata = NULL, type = c("quantiles", "centers"), probs = object$probs,
                                     interval = c("none", "confidence"), level = 0.95, simultaneous = FALSE, ...) {
  refuse_unused(list(...))
  type <- if (missing(type) && !object$on_line) "centers" else match.arg(type)
  if (identical(interval, "prediction")) fail("there are confidence intervals for the center, but no prediction intervals for a new distribution")
  banded <- match.arg(interval) == "confidence"
  require_predictable(object, type, banded, !missing(probs))
  require_level(level)
  rows <- if (is.null(newdata)) list(variables = object$variables, at = object$covariates) else new_rows(object, newdata)
  result <- predictions_at(object, rows$at, probs, if (banded) list(confidence = level, no_inference = NULL) else list(no_inference = TRUE))
  if (type == "centers") {
    return(predicted_centers(object, result, rows$variables))
  }
  fit <- structure(predicted_matrix(result, "quantiles", probs), dimnames = list(row.names(rows$variables), percents(probs)))
  if (banded) with_intervals(fit, result, rows$variables, probs, simultaneous) else fit
}

# A row for each row of the data and each level.
with_intervals <- function(fit, result, variables, probs, simultaneous) {
  fields <- if (simultaneous) c("simultaneousLower", "simultaneousUpper") else c("lower", "upper")
  if (is.null(result$predictions[[1]][[fields[1]]])) fail("this model has no confidence intervals")
  ends <- lapply(fields, function(field) predicted_matrix(result, field, probs))
  columns <- c(list(rep(probs, nrow(fit))), lapply(c(list(fit), ends), function(matrix) as.vector(t(matrix))))
  names(columns) <- vapply(c("prob", "fit", "lwr", "upr"), unused, "", names(variables))
  list2DF(c(lapply(variables, rep, each = length(probs)), columns))
}

fitted.huber_regression <- function(object, ...) {
  refuse_unused(list(...))
  predict(object)
}

residuals.huber_regression <- function(object, type = c("distance", "score", "quantiles"), ...) {
  refuse_unused(list(...))
  type <- match.arg(type)
  if (type == "quantiles") {
    if (!object$on_line) fail("only distributions on the line have quantiles")
    return(object$quantiles - predict(object))
  }
  if (is.null(object$outliers)) fail("this model was fitted without residuals")
  stats::setNames(object$outliers[[type]], object$ids)
}

nobs.huber_regression <- function(object, ...) {
  length(object$ids)
}

# The positions of the levels that are nearest to some.
nearest_probs <- function(object, wanted) {
  unique(vapply(wanted, function(prob) which.min(abs(object$probs - prob)), 0L))
}

# The flagged inputs, the worst first.
flagged_rows <- function(object) {
  if (is.null(object$outliers)) integer() else intersect(order(-object$outliers$score), which(object$outliers$flagged))
}

print_model <- function(x) {
  writeLines(strwrap(paste0("A ", x$regressor, " regression (", x$label, ") of ", x$input), exdent = 2))
  if (length(x$units)) writeLines(paste0(names(x$units), " is in ", x$units, "."))
  if (length(x$bandwidth)) writeLines(paste("Bandwidth:", toString(paste(signif(x$bandwidth, 4), "for", names(x$bandwidth)))))
}

print_flagged <- function(ids, count) {
  named <- paste0(": ", paste(utils::head(ids, 5), collapse = ", "), if (length(ids) > 5) " and others")
  sentence <- paste0(length(ids), " of ", count, " inputs ", if (length(ids) == 1) "is" else "are", " flagged", if (length(ids)) named, ".")
  writeLines(c("", strwrap(sentence, exdent = 2)))
}

print.huber_regression <- function(x, ...) {
  print_model(x)
  if (!is.null(x$bands)) {
    writeLines(c("", "Coefficients, by quantile level:"))
    print_table(x$bands$estimate[, nearest_probs(x, c(0.1, 0.25, 0.5, 0.75, 0.9)), drop = FALSE], ...)
  }
  if (!is.null(x$outliers)) print_flagged(x$ids[flagged_rows(x)], length(x$ids))
  print_notes(c(x$notes, if (!x$converged) "it did not converge"))
  invisible(x)
}

as.data.frame.huber_regression <- function(x, ...) {
  require_coefficients(x)
  terms <- rownames(x$bands$estimate)
  keys <- list(term = rep(terms, each = length(x$probs)), prob = rep(x$probs, length(terms)))
  as_frame(list2DF(c(keys, lapply(x$bands, function(matrix) as.vector(t(matrix))))), ...)
}

summary.huber_regression <- function(object, ...) {
  refuse_unused(list(...))
  kept <- c("regressor", "label", "input", "units", "bandwidth", "confidence", "tests", "ids", "notes", "converged")
  structure(c(object[kept], list(
    coefficients = if (!is.null(object$bands)) as.data.frame(object), shown = object$probs[nearest_probs(object, c(0.1, 0.5, 0.9))],
    flagged = object$outliers[flagged_rows(object), ]
  )), class = "summary.huber_regression")
}

print.summary.huber_regression <- function(x, ...) {
  print_model(x)
  if (!is.null(x$coefficients)) {
    writeLines(c("", paste0("Coefficients, with ", percents(x$confidence), " intervals at each level:")))
    table <- x$coefficients[x$coefficients$prob %in% x$shown, !startsWith(names(x$coefficients), "simultaneous")]
    table[] <- lapply(table, function(column) if (is.numeric(column)) vapply(column, format, "", digits = c(list(...)[["digits"]], 4)[1]) else column)
    print_table(table, ...)
  }
  if (!is.null(x$tests)) {
    writeLines(c("", "Tests that a covariate changes nothing at any level:"))
    print_table(replace(x$tests, "p_value", list(format.pval(x$tests$p_value, 2, eps = 1e-4))), ...)
  }
  if (!is.null(x$flagged)) print_flagged(row.names(x$flagged), length(x$ids))
  print_notes(c(x$notes, if (!x$converged) "it did not converge"))
  invisible(x)
}
