# The numbers and labels in vectors, tables, arrays and data frames.

# SPSS declares some values missing. They are known by the attributes, since haven may not be loaded.
declared_missing <- function(value) {
  range <- attr(value, "na_range")
  bare <- as.vector(unclass(value))
  missing <- bare %in% attr(value, "na_values")
  if (is.null(range)) missing else missing | (!is.na(bare) & bare >= range[1] & bare <= range[2])
}

without_value_labels <- function(value) {
  if (!inherits(value, c("haven_labelled", "labelled_spss"))) {
    return(value)
  }
  stats::setNames(replace(as.vector(unclass(value)), declared_missing(value), NA), names(value))
}

# The bits of an integer64 mean nothing as a double, and only its package can convert them.
require_bit64 <- function(value) {
  if (inherits(value, "integer64") && !requireNamespace("bit64", quietly = TRUE)) fail("integer64 values need the package bit64; install it")
}

texts <- function(values) {
  require_bit64(values)
  values <- without_value_labels(values)
  text <- if (inherits(values, "POSIXt")) format(values, "%Y-%m-%d %H:%M:%OS3") else as.character(values)
  I(enc2utf8(replace(as.vector(text), is.na(values), "")))
}

# A vector or array of plain numbers with its labels. One that is plain already is not copied.
numbers <- function(value, role) {
  if (is.data.frame(value)) {
    return(frame_matrix(value, role))
  }
  require_bit64(value)
  if (inherits(value, "integer64")) {
    return(structure(as.double(value), dim = dim(value), dimnames = dimnames(value), names = if (is.null(dim(value))) names(value)))
  }
  if (inherits(value, "ftable")) value <- as.matrix(value)
  value <- without_value_labels(value)
  if (!is.numeric(value) && !is.logical(value)) fail(role, " must hold numbers, but holds ", class(value[0])[1], " values")
  value
}

frame_matrix <- function(frame, role) {
  columns <- lapply(frame, numbers, role = role)
  if (any(lengths(columns) != nrow(frame))) {
    return(as.matrix(frame))
  }
  cells <- as.double(unlist(columns, use.names = FALSE))
  dim(cells) <- dim(frame)
  dimnames(cells) <- list(if (.row_names_info(frame) > 0) row.names(frame), names(frame))
  cells
}

shape_of <- function(item) {
  if (is.null(dim(item))) length(item) else dim(item)
}

# The labels along each axis, NULL where it has none.
axes_of <- function(item) {
  if (is.null(dim(item))) list(names(item)) else if (is.null(dimnames(item))) vector("list", length(dim(item))) else dimnames(item)
}

labels_message <- function(labels, axis = NULL) {
  c(list(axis = if (is.null(axis)) "" else axis), if (!is.null(labels)) list(texts = texts(labels)))
}

axes_message <- function(axes) {
  lapply(seq_along(axes), function(k) labels_message(axes[[k]], names(axes)[k]))
}

# Numbers go as they are, and any other column as its distinct texts and a position among them for each row.
column_parcel <- function(name, column) {
  if (!is.null(dim(column)) && length(column) != NROW(column)) fail("the column '", name, "' must have one value in each row")
  require_bit64(column)
  column <- without_value_labels(column)
  # Whole numbers that a double cannot hold are ids, and must stay apart.
  if (inherits(column, "integer64")) column <- if (any(abs(column) >= 1e15, na.rm = TRUE)) as.character(column) else as.double(column)
  if (is.numeric(column)) {
    return(list(fields = list(name = name, rows = length(column)), array = column))
  }
  distinct <- unique(column)
  positions <- if (is.list(column)) match(as.character(column), as.character(distinct)) else match(unclass(column), unclass(distinct))
  list(fields = list(name = name, rows = length(column), texts = texts(distinct)), array = positions - 1L)
}

# Row names count as a column, unless they only number the rows.
frame_parcel <- function(frame, role = "frame") {
  if (is.table(frame)) frame <- as.data.frame(frame, responseName = "mass")
  if (!is.list(frame) || is.null(names(frame))) fail(role, " must be a data frame")
  if (role == "frame" && is.data.frame(frame) && is.character(.row_names_info(frame, 0)) && !all(grepl("^[0-9.]+$", row.names(frame)))) {
    frame <- c(list(row = row.names(frame)), frame)
  }
  columns <- unname(Map(column_parcel, enc2utf8(names(frame)), frame))
  new_parcel(list(kind = "frame", columns = lapply(columns, `[[`, "fields")), lapply(columns, `[[`, "array"))
}
