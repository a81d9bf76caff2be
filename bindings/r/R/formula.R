# A formula and a piped frame, as the arguments frame, value, id and group_by.

keys_of <- function(arguments) {
  if (is.null(names(arguments))) character(length(arguments)) else names(arguments)
}

is_call_of <- function(term, name) {
  is.call(term) && identical(term[[1]], as.name(name))
}

# The terms whose combinations are the cells of a + b, a * b or a:b.
crossed_terms <- function(term) {
  operator <- if (is.call(term)) deparse1(term[[1]]) else ""
  if (operator %in% c("-", "/", "^", "%in%", "|")) {
    fail("the right of a formula joins columns by +, * or :, and has one | before the groups; write I(", deparse1(term), ") to compute it")
  }
  if (operator %in% c("+", "*", ":", "(")) unique(do.call(c, lapply(as.list(term)[-1], crossed_terms))) else list(term)
}

# The columns of one term by name. A matrix has several.
term_columns <- function(term, label, data, scope) {
  value <- tryCatch(eval(term, data, scope), error = function(error) fail("the formula's ", label, " cannot be found: ", conditionMessage(error)))
  if (!is.atomic(value) && !inherits(value, "POSIXlt")) fail("the formula's ", label, " is no column of the data")
  if (length(dim(value)) != 2) {
    return(stats::setNames(list(value), label))
  }
  names <- if (is.null(colnames(value))) paste0(label, if (ncol(value) > 1) seq_len(ncol(value))) else colnames(value)
  stats::setNames(lapply(seq_len(ncol(value)), function(k) value[, k]), names)
}

terms_columns <- function(terms, data, scope) {
  do.call(c, unname(Map(term_columns, terms, names(terms), list(data), list(scope))))
}

# A label has no comma or colon of ours, since the options that name columns give those a meaning.
with_labels <- function(terms) {
  labels <- vapply(terms, function(term) if (is.name(term)) as.character(term) else chartr(",:", ";_", deparse1(term)), "")
  stats::setNames(terms, ifelse(nzchar(keys_of(terms)), keys_of(terms), labels))
}

# The terms of each role in value ~ id | group, or cbind(x, y) ~ id, by their labels.
formula_terms <- function(formula) {
  if (length(formula) != 3) fail("a formula has values on its left and ids on its right, as in value ~ id")
  left <- formula[[2]]
  right <- formula[[3]]
  grouped <- is_call_of(right, "|")
  lapply(c(
    list(value = if (is_call_of(left, "cbind")) as.list(left)[-1] else list(left), id = crossed_terms(if (grouped) right[[2]] else right)),
    if (grouped) list(group_by = crossed_terms(right[[3]]))
  ), with_labels)
}

# A term with what it has learnt from the data, such as the center of scale(x), written into it.
trained_term <- function(term, data, scope) {
  if (!is.call(term) || is_call_of(term, "function")) {
    return(term)
  }
  for (k in which(vapply(as.list(term), is.call, NA))) term[[k]] <- trained_term(term[[k]], data, scope)
  name <- sub("^(base|stats|splines)::", "", deparse1(term[[1]]))
  if (!name %in% c("scale", "poly", "ns", "bs")) {
    return(term)
  }
  if (name == "scale") term <- as.call(c(as.name(name), as.list(match.call(scale, term))[-1]))
  # A part of a term may have a meaning only within the whole, as it has in with().
  tryCatch(stats::makepredictcall(eval(term, data, scope), term), error = function(error) term)
}

require_rows <- function(columns, rows) {
  wrong <- names(columns)[lengths(columns) != rows]
  if (length(wrong)) fail("the formula's ", wrong[1], " has ", length(columns[[wrong[1]]]), " values, but there are ", rows, " rows")
}

# A term that comes from a frame gets shorter with it, and one such as old$x does not.
require_from <- function(frame, terms, scope) {
  frame <- as.data.frame(frame)
  fewer <- utils::head(frame, min(100, nrow(frame) - 1))
  for (label in names(terms)) {
    variables <- all.vars(terms[[label]])
    if (length(variables) && all(variables %in% names(frame))) next
    rows <- tryCatch(NROW(suppressWarnings(eval(terms[[label]], fewer, scope))), error = function(error) nrow(fewer))
    if (rows != nrow(fewer)) {
      fail("the formula's ", label, " does not come from the new data frame; write it with the names of columns that both frames have, as in value ~ id")
    }
  }
}

# A further frame, such as to or validation, gets the columns of those terms that draw on it.
with_terms <- function(frame, model) {
  terms <- Filter(function(term) any(all.vars(term) %in% names(frame)), do.call(c, unname(model$roles)))
  require_from(frame, model$roles$value, model$scope)
  require_from(frame, terms, model$scope)
  columns <- terms_columns(terms, frame, model$scope)
  require_rows(columns, nrow(frame))
  frame[names(columns)] <- columns
  frame
}

# A formula as it reads its data and any later frame.
new_model <- function(formula, data) {
  scope <- environment(formula)
  list(roles = lapply(formula_terms(formula), lapply, trained_term, data, scope), scope = scope)
}

model_arguments <- function(model, data) {
  roles <- lapply(model$roles, terms_columns, data, model$scope)
  columns <- do.call(c, unname(roles))
  require_rows(columns, if (is.data.frame(data)) nrow(data) else length(columns[[1]]))
  frame <- as.list(data)
  frame[names(columns)] <- columns
  c(list(frame = list2DF(frame)), lapply(roles, names))
}

with_formula <- function(arguments) {
  keys <- keys_of(arguments)
  if (!any(keys %in% c("", "data", "formula"))) {
    return(arguments)
  }
  formulas <- keys %in% c("", "formula") & vapply(arguments, inherits, NA, "formula")
  frames <- keys == "data" | (keys == "" & vapply(arguments, is.data.frame, NA)) | (keys == "frame" & any(formulas))
  if (sum(formulas) > 1 || sum(frames) > 1) fail("give one formula and one data frame")
  data <- if (any(frames)) arguments[[which(frames)]]
  model <- if (any(formulas)) new_model(arguments[[which(formulas)]], data)
  found <- if (any(formulas)) model_arguments(model, data) else if (any(frames)) list(frame = data)
  rest <- arguments[!formulas & !frames]
  twice <- intersect(names(found), names(rest))
  if (length(twice)) fail(twice[1], " is given twice: by its name, and by the formula or the data frame")
  sides <- any(formulas) & keys_of(rest) %in% names(further) & vapply(rest, is.data.frame, NA)
  rest[sides] <- lapply(rest[sides], with_terms, model)
  structure(c(found, rest), model = model)
}
