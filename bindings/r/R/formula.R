# A formula and a piped frame, as the arguments frame, value, id and group_by.

keys_of <- function(arguments) {
  if (is.null(names(arguments))) character(length(arguments)) else names(arguments)
}

is_call_of <- function(term, name) {
  is.call(term) && identical(term[[1]], as.name(name))
}

# The terms of a + b + c.
summands <- function(term) {
  if (is_call_of(term, "+") && length(term) == 3) c(summands(term[[2]]), summands(term[[3]])) else list(term)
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

# A label has no comma or colon of ours, since the options that name columns give those a meaning.
terms_columns <- function(terms, data, scope) {
  labels <- vapply(terms, function(term) if (is.name(term)) as.character(term) else chartr(",:", ";_", deparse1(term)), "")
  if (!is.null(names(terms))) labels <- ifelse(nzchar(names(terms)), names(terms), labels)
  do.call(c, unname(Map(term_columns, terms, labels, list(data), list(scope))))
}

# The terms of each role in value ~ id | group, or cbind(x, y) ~ id.
formula_terms <- function(formula) {
  if (length(formula) != 3) fail("a formula has values on its left and ids on its right, as in value ~ id")
  left <- formula[[2]]
  right <- formula[[3]]
  grouped <- is_call_of(right, "|")
  c(
    list(value = if (is_call_of(left, "cbind")) as.list(left)[-1] else list(left), id = summands(if (grouped) right[[2]] else right)),
    if (grouped) list(group_by = summands(right[[3]]))
  )
}

# A further frame, such as to or validation, gets the columns of those terms that draw on it.
with_terms <- function(frame, formula) {
  terms <- Filter(function(term) any(all.vars(term) %in% names(frame)), do.call(c, unname(formula_terms(formula))))
  columns <- terms_columns(terms, frame, environment(formula))
  frame[names(columns)] <- columns
  frame
}

formula_arguments <- function(formula, data) {
  roles <- lapply(formula_terms(formula), terms_columns, data, environment(formula))
  columns <- do.call(c, unname(roles))
  rows <- if (is.data.frame(data)) nrow(data) else length(columns[[1]])
  wrong <- names(columns)[lengths(columns) != rows]
  if (length(wrong)) fail("the formula's ", wrong[1], " has ", length(columns[[wrong[1]]]), " values, but there are ", rows, " rows")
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
  found <- if (any(formulas)) formula_arguments(arguments[[which(formulas)]], data) else if (any(frames)) list(frame = data)
  rest <- arguments[!formulas & !frames]
  twice <- intersect(names(found), names(rest))
  if (length(twice)) fail(twice[1], " is given twice: by its name, and by the formula or the data frame")
  formula <- if (any(formulas)) arguments[[which(formulas)]]
  sides <- any(formulas) & keys_of(rest) %in% names(further) & vapply(rest, is.data.frame, NA)
  rest[sides] <- lapply(rest[sides], with_terms, formula)
  structure(c(found, rest), formula = formula)
}
