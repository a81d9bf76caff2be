# Regression of distributions on covariates: the call, and the model that it returns.

huber_regress <- function(..., data = NULL, covariates = NULL, local = NULL, bandwidth = NULL, probs = NULL, estimator = NULL, cutoff = NULL,
                          confidence = NULL) {
  # As in lm, the weights and the subset may be written with the names of columns, so they wait for the data.
  dots <- as.list(substitute(list(...)))[-1]
  late <- keys_of(dots) %in% c("weights", "subset")
  for (.k in which(!late)) dots[.k] <- list(...elt(.k))
  arguments <- given(environment(), dots[!late], "probs", "dots", "late")
  arguments <- regression_arguments(with_rows(arguments, dots[late], function(key) ...elt(match(key, keys_of(dots))), parent.frame()))
  new_regression(ask_regression(with_probs(arguments, probs)), arguments, named_call(match.call(), dots))
}

# Adds the weights and takes the subset. `plain` evaluates one of them where it was written, which serves if it names no column.
with_rows <- function(arguments, expressions, plain, scope) {
  at <- which(keys_of(arguments) %in% c("", "data", "frame") & vapply(arguments, is.data.frame, NA))[1]
  data <- if (!is.na(at)) arguments[[at]]
  in_data <- function(key) !is_call_of(expressions[[key]], "$") && any(all.vars(expressions[[key]]) %in% names(data))
  value_of <- function(key) {
    if (key %in% names(expressions)) {
      tryCatch(if (in_data(key)) eval(expressions[[key]], data, scope) else plain(key), error = function(error) {
        fail(key, " cannot be computed: ", conditionMessage(error))
      })
    }
  }
  weights <- value_of("weights")
  rows <- value_of("subset")
  if (all(in_data("weights"), length(weights) == NROW(data), is.null(names(weights)))) {
    arguments$weight_column <- unused("weights", names(data))
    data[[arguments$weight_column]] <- weights
  } else {
    arguments$weights <- weights
  }
  if (!is.null(rows)) data <- subset_rows(data, rows)
  if (!is.null(data)) arguments[[at]] <- data
  arguments
}

subset_rows <- function(data, rows) {
  if (is.null(data)) fail("subset chooses rows of a data frame; without one, give select or where")
  if (!is.numeric(rows) && !(is.logical(rows) && length(rows) == nrow(data))) fail("subset must be TRUE or FALSE for each row, or the numbers of rows")
  data[if (is.logical(rows)) which(rows) else rows, , drop = FALSE]
}

# The formula and its data get their names, so that update can replace them. The dots come first in a matched call.
named_call <- function(call, dots) {
  keys <- keys_of(as.list(call))
  unnamed <- function(test) 1 + which(keys_of(dots) == "" & vapply(dots, test, NA))
  keys[unnamed(function(value) inherits(value, "formula"))] <- "formula"
  if ("formula" %in% keys) keys[unnamed(is.data.frame)] <- "data"
  stats::setNames(call, keys)
}

update.huber_regression <- function(object, formula, ..., evaluate = TRUE) {
  changes <- as.list(match.call(expand.dots = FALSE)$...)
  if (any(keys_of(changes) == "")) fail("name the arguments to change, as in data = other")
  if (!missing(formula)) changes$formula <- updated_formula(attr(object$arguments, "design"), formula)
  call <- as.call(utils::modifyList(as.list(object$call), changes))
  if (evaluate) eval(call, parent.frame()) else call
}

regression_arguments <- function(arguments) {
  keys <- keys_of(arguments)
  refused <- intersect(c("at", "group_by", "groups"), keys)
  if (length(refused)) fail("huber_regress takes no ", refused[1], if (refused[1] == "at") "; give newdata to predict" else "; make the groups a covariate")
  formulas <- keys %in% c("", "formula") & vapply(arguments, inherits, NA, "formula")
  if (!any(formulas)) {
    if (!any(keys %in% c("covariates", "covariate_table", kinds))) fail("give a formula such as ", regression_form, ", or distributions and covariates")
    return(with_formula(arguments))
  }
  frames <- keys %in% c("data", "frame") | (keys == "" & vapply(arguments, is.data.frame, NA))
  if (sum(formulas) > 1 || sum(frames) > 1) fail("give one formula and one data frame")
  twice <- intersect(c("covariates", "covariate_table", "categorical", kinds), keys[!frames])
  if (length(twice)) fail("a formula takes the distributions and their covariates from data, so it does not go with ", twice[1])
  design_arguments(arguments[[which(formulas)]], if (any(frames)) arguments[[which(frames)]], arguments[!formulas & !frames])
}

# The short name of the option would be taken for the levels of given quantiles.
with_probs <- function(arguments, probs) {
  if (!is.null(probs)) {
    if (!is.numeric(probs) || !length(probs) || anyNA(probs) || any(probs <= 0 | probs >= 1)) fail("probs must lie strictly between 0 and 1")
    regressor <- if (isTRUE(arguments[["local"]])) "local" else c(arguments[["regressor"]], "linear")[1]
    arguments[[paste0(regressor, ".levels")]] <- probs
  }
  arguments
}

# Covariates in memory as a data frame. The names of a vector, and of the rows of a matrix, are ids.
covariate_frame <- function(covariates) {
  if (is.data.frame(covariates)) {
    return(covariates)
  }
  if (all(is.list(covariates), !is.null(names(covariates)), length(unique(lengths(covariates))) == 1)) {
    return(do.call(data.frame, c(covariates, list(check.names = FALSE))))
  }
  if (!is.atomic(covariates) || length(dim(covariates)) > 2) fail("covariates must be a data frame with a row for each distribution, or the names of columns")
  if (length(dim(covariates)) < 2) {
    return(data.frame(x = unname(covariates), row.names = names(covariates)))
  }
  stats::setNames(as.data.frame(covariates), if (is.null(colnames(covariates))) paste0("x", seq_len(ncol(covariates))) else colnames(covariates))
}

columns_message <- function(frame) {
  unname(Map(function(name, column) {
    if (NCOL(column) > 1) fail("the covariate ", name, " is a matrix; give its columns one by one")
    column <- plain_variable(column)
    list(name = name, values = if (is.numeric(column)) I(replace(spell(as.double(column)), is.na(column), "")) else texts(column))
  }, enc2utf8(names(frame)), frame))
}

# Factors and logical columns keep the order of their levels. Text is read as in a file, since it may be ids or dates.
categories_message <- function(frame) {
  lapply(Filter(function(column) is.factor(column) || is.logical(column), as.list(frame)), function(column) texts(levels(as.factor(column))))
}

ask_regression <- function(arguments, at = NULL) {
  covariates <- arguments[["covariates"]]
  fields <- if (length(at)) list(at = list(columns = columns_message(at)))
  if (is.character(covariates) && is.null(dim(covariates))) {
    own <- as.list(arguments[["frame"]])
    categories <- categories_message(own[names(own) %in% covariates])
  } else if (length(covariates)) {
    frame <- covariate_frame(covariates)
    # Row names are ids, unless they only number the rows.
    named <- is.character(.row_names_info(frame, 0)) && (!is.data.frame(covariates) || !all(grepl("^[0-9.]+$", row.names(frame))))
    fields$covariates <- list(columns = columns_message(frame), labels = labels_message(if (named) row.names(frame)))
    categories <- categories_message(frame)
    arguments[["covariates"]] <- NULL
  } else {
    categories <- NULL
    arguments[["covariates"]] <- NULL
  }
  if (isTRUE(attr(arguments, "design")$tied)) fields$tiedCovariates <- TRUE
  if (length(categories)) fields$categories <- categories
  call_worker("regress", arguments, fields)
}

doubles <- function(cells) {
  vapply(cells, function(cell) as.double(number(cell)), 0)
}

percents <- function(probs) {
  paste0(signif(100 * probs, 7), "%", recycle0 = TRUE)
}

# The covariates of the inputs as the worker read them.
read_covariates <- function(result, ids) {
  columns <- Map(function(name, cells) {
    categories <- unlist(result$categories[[name]])
    if (is.null(categories)) unpack(cells) else factor(unlist(cells), categories)
  }, names(result$covariates), result$covariates)
  structure(list2DF(columns, length(ids)), row.names = ids)
}

# What lm would call the terms of the worker.
term_names <- function(terms, covariates, labels) {
  ours <- Map(function(name, column) if (is.factor(column)) paste0(name, "=", levels(column)) else name, names(covariates), covariates)
  theirs <- Map(function(label, column) paste0(label, levels(column)), labels, covariates)
  found <- c("(Intercept)", unlist(theirs, use.names = FALSE))[match(terms, c("(intercept)", unlist(ours)))]
  ifelse(is.na(found), terms, found)
}

# The estimates and their bands, each as a matrix of terms by levels. A model without coefficients has none.
coefficient_matrices <- function(result, covariates, labels) {
  terms <- names(result[["coefficients"]])
  if (!length(terms)) {
    return(NULL)
  }
  as_matrix <- function(rows) {
    structure(do.call(rbind, lapply(rows, doubles)), dimnames = list(term_names(terms, covariates, labels), percents(doubles(result[["levels"]]))))
  }
  bands <- result[["coefficientBands"]][terms]
  parts <- stats::setNames(names(bands[[1]]), snake(names(bands[[1]])))
  c(list(estimate = as_matrix(result[["coefficients"]])), lapply(parts, function(part) as_matrix(lapply(bands, `[[`, part))))
}

# The variables of the formula for each input, in the worker's order.
input_variables <- function(design, ids) {
  rows <- match(retyped(ids, design$ids), design$ids)
  if (anyNA(rows)) rows <- match(ids, trimws(texts(design$ids)))
  if (anyNA(rows)) fail("the id ", ids[is.na(rows)][1], " cannot be found in the data again; give ids that are plain text or numbers")
  structure(design$variables[rows, , drop = FALSE], row.names = ids)
}

loss_label <- function(prediction) {
  settings <- prediction$settings
  cutoff <- if (!is.null(prediction[["cutoff"]])) paste0("c=", signif(as.double(number(prediction[["cutoff"]])), 4))
  paste(c(unique(c(settings[["estimator"]], if (!is.null(cutoff)) settings[["cost"]])), cutoff), collapse = " ")
}

# Those of the files that the data come from, which each prediction reads again.
checksums <- function(arguments) {
  paths <- as.character(unlist(Filter(is.character, arguments[names(arguments) %in% c("file", "covariate_table")])))
  unname(tools::md5sum(c(paths[!dir.exists(paths)], list.files(paths, full.names = TRUE, recursive = TRUE))))
}

new_regression <- function(result, arguments, call) {
  design <- attr(arguments, "design")
  ids <- as.character(unlist(result$ids))
  covariates <- read_covariates(result, ids)
  labels <- if (is.null(design)) names(covariates) else design$labels[match(names(covariates), names(design$columns))]
  label_of <- function(names) labels[match(names, names(covariates))]
  first <- result$predictions[[1]]
  probs <- doubles(result[["levels"]])
  tests <- result[["tests"]]
  quantiles <- unpack(result[["inputQuantiles"]])
  residuals <- lapply(result[["residuals"]], function(cells) if (is.character(cells)) unpack(cells) else unlist(lapply(cells, number)))
  structure(list(
    call = call, label = loss_label(first), regressor = first$settings$regressor, input = result$input, ids = ids, on_line = first$center$onLine,
    coordinates = unlist(result$coordinates), probs = probs, confidence = number(result[["confidence"]]), cutoff = as.double(number(first[["cutoff"]])),
    bandwidth = if (length(result[["bandwidth"]])) stats::setNames(doubles(result[["bandwidth"]]), label_of(names(result[["bandwidth"]]))),
    bands = coefficient_matrices(result, covariates, labels),
    tests = if (length(tests)) {
      data.frame(
        covariate = label_of(vapply(tests, `[[`, "", "covariate")), statistic = doubles(lapply(tests, `[[`, "statistic")),
        p_value = doubles(lapply(tests, `[[`, "pValue"))
      )
    },
    outliers = if (length(residuals)) data.frame(stats::setNames(residuals, snake(names(residuals))), row.names = ids),
    variables = if (is.null(design)) covariates else input_variables(design, ids), covariates = covariates, units = unlist(result[["covariateUnits"]]),
    quantiles = if (length(quantiles)) matrix(quantiles, length(ids), byrow = TRUE, dimnames = list(ids, percents(probs))),
    converged = result$converged, notes = setdiff(as.character(result$notes), as.character(result$pointNotes)), warnings = as.character(result$warnings),
    settings = unlist(first$settings), arguments = arguments, checksums = checksums(arguments)
  ), class = "huber_regression")
}

# The same model again, with what was chosen for it held fixed. Only new warnings are signalled.
refit <- function(object, at, probs = object$probs, options = list()) {
  arguments <- object$arguments
  if (!identical(checksums(arguments), object$checksums)) fail("the data's file has changed or gone since the fit; fit it again")
  arguments[c("out", "report")] <- NULL
  pinned <- as.list(object$settings[names(object$settings) %in% c("cutoff", "bandwidth")])
  arguments[c(names(pinned), names(options))] <- c(pinned, options)
  withCallingHandlers(ask_regression(with_probs(arguments, if (object$on_line) probs), at), huber_warning = function(warning) {
    # The options of the searches have no effect now that their results are fixed.
    if (conditionMessage(warning) %in% object$warnings || grepl("no effect", conditionMessage(warning), fixed = TRUE)) invokeRestart("muffleWarning")
  })
}
