# The formula of a regression. R evaluates its terms on one row for each distribution, and the worker gets them as plain covariates.

regression_form <- "value ~ year + gdp | id"

# Whether a | stands among the operators of a formula, and not inside a function such as I().
has_bar <- function(term) {
  operator <- if (is.call(term)) deparse1(term[[1]]) else ""
  operator == "|" || (operator %in% c("+", "-", "*", "/", ":", "^", "(", "%in%") && any(vapply(as.list(term)[-1], has_bar, NA)))
}

# The formula value ~ id that reads the distributions, and the right side that has the covariates.
regression_sides <- function(formula) {
  right <- formula[[length(formula)]]
  while (is_call_of(right, "(")) right <- right[[2]]
  if (length(formula) != 3 || !is_call_of(right, "|") || has_bar(right[[2]]) || has_bar(right[[3]])) {
    fail("the formula of a regression ends in one | and the columns that tell the distributions apart, as in ", regression_form)
  }
  scope <- environment(formula)
  list(reading = stats::as.formula(call("~", formula[[2]], right[[3]]), scope), right = stats::as.formula(call("~", right[[2]]), scope))
}

regression_terms <- function(sides, data) {
  others <- as.data.frame(data)[setdiff(names(data), all.vars(sides$reading))]
  terms <- tryCatch(stats::terms(sides$right, data = others), error = function(error) fail("the formula cannot be read: ", conditionMessage(error)))
  if (!attr(terms, "intercept")) fail("a regression of distributions needs its intercept; leave the 0 or -1 out of the formula")
  if (!is.null(attr(terms, "offset"))) fail("a regression takes no offset; subtract it on the left of the formula")
  # A variable that the formula takes out again must not be asked of the data.
  labels <- attr(terms, "term.labels")
  stats::terms(stats::reformulate(if (length(labels)) labels else "1", env = environment(sides$right)))
}

# The variables of some terms that have a value in each row. The others are constants, such as the degree of a polynomial.
row_variables <- function(terms, data, rows) {
  values <- lapply(stats::setNames(nm = all.vars(terms)), function(name) if (name %in% names(data)) data[[name]] else get0(name, environment(terms)))
  for (name in names(values)) {
    if (is.data.frame(values[[name]])) fail("the formula draws on the data frame ", name, "; write it with the names of columns, as in ", regression_form)
  }
  values <- Filter(function(value) !is.function(value) && NROW(value) == rows, values)
  wide <- names(Filter(function(value) length(dim(value)) > 1 && ncol(value) > 1, values))
  if (length(wide)) fail("the covariate ", wide[1], " is a matrix; give its columns one by one")
  list2DF(lapply(values, plain_variable), rows)
}

plain_variable <- function(value) {
  value <- without_value_labels(value)
  if (inherits(value, "integer64")) numbers(value, "a covariate") else if (inherits(value, "POSIXlt")) as.POSIXct(value) else drop(value)
}

# `places` names the rows.
require_complete <- function(frame, places, advice) {
  for (name in names(frame)) {
    column <- frame[[name]]
    missing <- rowSums(as.matrix(is.na(column) | (is.numeric(column) & is.infinite(unclass(column))))) > 0
    if (any(missing)) fail("the covariate ", name, " is missing or not finite for ", places[which(missing)[1]], "; ", advice)
  }
}

# For each row, the first row of its distribution.
first_rows <- function(columns) {
  if (any(vapply(columns, anyNA, NA))) fail("an id is missing in row ", which(!stats::complete.cases(list2DF(columns)))[1], "; fill it in, or drop that row")
  keys <- do.call(paste, unname(lapply(columns, function(column) match(column, column))))
  match(keys, keys)
}

require_constant <- function(variables, first, ids, id_terms) {
  changed <- Filter(length, lapply(variables, function(variable) which(variable != variable[first])))
  if (length(changed)) {
    fail(
      "the covariate ", names(changed)[1], " has several values for ", ids[changed[[1]][1]], ", but a distribution has one; write | ",
      paste(c(id_terms, names(changed)), collapse = " + "), " if each value has a distribution of its own"
    )
  }
}

model_frame <- function(terms, variables, ...) {
  tryCatch(stats::model.frame(terms, variables, na.action = stats::na.pass, ...), error = function(error) {
    fail("the formula's covariates cannot be computed: ", conditionMessage(error))
  })
}

is_category <- function(column) {
  is.factor(column) || is.character(column) || is.logical(column)
}

# The covariates for the worker, and the names that lm gives their coefficients. A factor on its own stays one covariate, so that it gets one test.
design_columns <- function(terms, frame) {
  categories <- names(Filter(is_category, frame))
  contrasts <- if (length(categories)) sapply(categories, function(name) "contr.treatment", simplify = FALSE)
  matrix <- stats::model.matrix(terms, frame, contrasts.arg = contrasts)
  labels <- attr(terms, "term.labels")
  parts <- lapply(seq_along(labels), function(k) {
    used <- which(attr(terms, "factors")[, k] > 0)
    own <- which(attr(matrix, "assign") == k)
    if (length(used) == 1 && is_category(frame[[used]])) {
      column <- frame[[used]]
      return(stats::setNames(list(if (is.logical(column)) factor(column, c(FALSE, TRUE)) else as.factor(column)), labels[k]))
    }
    stats::setNames(lapply(own, function(column) unname(matrix[, column])), colnames(matrix)[own])
  })
  list2DF(as.list(do.call(c, parts)), nrow(frame))
}

require_plain_factors <- function(frame) {
  for (name in names(Filter(is_category, frame))) {
    if (!is.null(attr(frame[[name]], "contrasts"))) fail("the factor ", name, " has contrasts, but each level is compared with the first; use relevel")
    if (length(unique(frame[[name]])) < 2) fail("the covariate ", name, " has only one value; leave it out")
  }
}

# The worker's covariates at some rows of variables.
design_at <- function(design, variables) {
  frame <- model_frame(design$terms, variables, xlev = design$levels)
  tryCatch(stats::.checkMFClasses(attr(design$terms, "dataClasses"), frame), error = function(error) fail(conditionMessage(error)))
  require_complete(frame, paste("row", seq_len(nrow(frame))), "a prediction needs all of them")
  stats::setNames(design_columns(design$terms, frame), names(design$columns))
}

# A term such as I(x - mean(x)) has another meaning in other rows, which shows when a row is evaluated alone.
is_portable <- function(design) {
  rows <- unique(round(seq(1, nrow(design$variables), length.out = 5)))
  alone <- function(row) isTRUE(all.equal(as.list(design_at(design, design$variables[row, , drop = FALSE])), lapply(design$columns, `[`, row)))
  # Two equal rows tell as much as one, and poly() of two variables needs them.
  all(vapply(rows, function(row) tryCatch(suppressWarnings(alone(c(row, row))), error = function(error) FALSE), NA))
}

new_design <- function(terms, variables, ids) {
  # Contrasts are lost with the unused levels, so they are looked for first.
  require_plain_factors(suppressWarnings(model_frame(terms, variables)))
  frame <- model_frame(terms, variables, drop.unused.levels = TRUE)
  require_complete(frame, ids, "change the term, or drop that distribution")
  terms <- attr(frame, "terms")
  columns <- design_columns(terms, frame)
  design <- list(terms = terms, levels = stats::.getXlevels(terms, frame), variables = variables, columns = columns, labels = names(columns))
  c(design, list(portable = is_portable(design), tied = is_tied(design)))
}

# Whether a variable enters several columns, as in a power or an interaction. One column cannot then vary while the others are held.
is_tied <- function(design) {
  labels <- attr(design$terms, "term.labels")
  used <- lapply(labels, function(label) intersect(all.vars(str2lang(label)), names(design$variables)))
  length(design$columns) > length(labels) || anyDuplicated(unlist(used)) > 0
}

# Several columns of ids become one, so that the inputs which the worker names can be found again.
joined_ids <- function(columns, first) {
  if (length(columns) == 1) {
    return(columns[[1]])
  }
  distinct <- unique(first)
  parts <- lapply(columns, function(column) if (is.numeric(column) && !is.object(column)) spell(column[distinct]) else texts(column[distinct]))
  make.unique(do.call(paste, c(unname(parts), sep = "/")))[match(first, distinct)]
}

# The arguments that read the distributions and their covariates from one frame, with the design as an attribute.
design_arguments <- function(formula, data, rest) {
  sides <- regression_sides(formula)
  arguments <- with_formula(c(list(sides$reading), if (!is.null(data)) list(data = data), rest))
  frame <- arguments$frame
  terms <- regression_terms(sides, data)
  first <- first_rows(as.list(frame[arguments$id]))
  ids <- joined_ids(as.list(frame[arguments$id]), first)
  variables <- row_variables(terms, data, nrow(frame))
  require_complete(variables, texts(ids), "fill it in, or drop that distribution, as na.omit does")
  require_constant(variables, first, texts(ids), arguments$id)
  distinct <- unique(first)
  design <- new_design(terms, variables[distinct, , drop = FALSE], texts(ids[distinct]))
  design$ids <- ids[distinct]
  design$reading <- sides$reading
  if (length(arguments$id) > 1) {
    arguments$id <- unused(paste(arguments$id, collapse = "/"), names(frame))
    frame[[arguments$id]] <- ids
  }
  for (k in seq_along(design$columns)) {
    name <- gsub("`", "", chartr(",:=", ";*~", design$labels[k]), fixed = TRUE)
    column <- design$columns[[k]][match(first, distinct)]
    # A column of the data keeps its name if it goes as it is. A date does not, since it goes as a number.
    same <- if (is.factor(column)) identical(as.character(frame[[name]]), as.character(column)) else is.numeric(frame[[name]]) && all(frame[[name]] == column)
    names(design$columns)[k] <- if (isTRUE(same)) name else unused(name, names(frame))
    frame[[names(design$columns)[k]]] <- column
  }
  arguments$frame <- frame
  if (length(design$columns)) arguments$covariates <- names(design$columns)
  structure(arguments, design = design)
}

# A dot stands for what the old formula has in that place. Without a | the ids stay.
updated_formula <- function(design, new) {
  if (is.null(design)) fail("this model was fitted without a formula, so update its covariates instead")
  new <- stats::as.formula(new)
  left <- if (length(new) == 3) new[[2]] else quote(.)
  right <- new[[length(new)]]
  sides <- regression_sides(stats::as.formula(call("~", left, if (has_bar(right)) right else call("|", right, quote(.)))))
  reading <- do.call(substitute, list(sides$reading[[2]], list(. = design$reading[[2]])))
  ids <- stats::update(design$reading[-2], sides$reading[-2])[[2]]
  terms <- stats::update(stats::formula(design$terms), sides$right)[[2]]
  stats::as.formula(call("~", reading, call("|", terms, ids)), environment(design$reading))
}
