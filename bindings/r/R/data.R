# Lists, matrices and data frames as the worker takes them.

kinds <- c("samples", "histograms", "clouds", "images", "frame", "file")
data_arguments <- c(kinds, "bins", "masses", "ids", "groups")

pack <- function(numbers) {
  gsub("\n", "", jsonlite::base64_enc(writeBin(as.double(numbers), raw(), endian = "little")), fixed = TRUE)
}

unpack <- function(text) {
  bytes <- jsonlite::base64_dec(text)
  readBin(bytes, "double", length(bytes) / 8, endian = "little")
}

# I() keeps a vector of length one an array in JSON.
texts <- function(values) {
  text <- if (inherits(values, "POSIXt")) format(values, "%Y-%m-%d %H:%M:%OS3") else as.character(values)
  I(enc2utf8(ifelse(is.na(values), "", text)))
}

numbers <- function(value, role) {
  if (is.data.frame(value)) value <- as.matrix(value)
  if (!is.numeric(value) && !is.logical(value)) fail(role, " must hold numbers, but holds ", class(value[0])[1], " values")
  value
}

# One entry for each distribution, matched by name if both sides have names.
aligned <- function(value, ids, role) {
  if (is.null(ids) || is.null(names(value)) || identical(names(value), ids)) {
    return(value)
  }
  if (!identical(sort(names(value)), sort(ids)) || anyDuplicated(ids)) {
    fail("the names in ", role, " must be those of the distributions, each once; unname it to go by position")
  }
  value[ids]
}

# The ids in a table are known only once it has been read.
aligned_weights <- function(weights, data) {
  if (!data$kind %in% kinds[1:4] && !is.null(names(weights))) {
    fail("weights with names cannot be matched to a ", data$kind, "; give weight_column, or unnamed weights in the order of the distributions")
  }
  as.vector(unlist(aligned(weights, data$named, "weights")))
}

frame_columns <- function(frame) {
  if (!is.list(frame) || is.null(names(frame))) fail("frame must be a data frame")
  if (is.data.frame(frame) && is.character(attr(frame, "row.names")) && !all(grepl("^[0-9.]+$", row.names(frame)))) {
    frame <- c(list(row = row.names(frame)), frame)
  }
  unname(Map(function(name, column) {
    if (is.numeric(column) && !inherits(column, "integer64")) list(name = name, numbers = pack(column)) else list(name = name, texts = texts(column))
  }, names(frame), frame))
}

# A list has one distribution in each element, and a matrix or array one along its first axis.
split_first <- function(value, kind) {
  if (is.data.frame(value) && kind != "histograms") {
    fail("a data frame as ", kind, " could hold a distribution in each row or each column; give frame, or as.list of it")
  }
  if (is.data.frame(value)) value <- as.matrix(value)
  if (is.list(value)) {
    return(lapply(value, numbers, role = kind))
  }
  if (length(dim(value)) < 2) fail(kind, " must be a list, or a matrix or array with one distribution along its first axis; give file for a path")
  if (kind == "images" && length(dim(value)) == 2) fail("images has two axes, as one image has; give several, in a list or along the first axis")
  asplit(unclass(numbers(value, kind)), 1)
}

shape_of <- function(item) {
  if (is.null(dim(item))) length(item) else dim(item)
}

array_message <- function(items, kind) {
  axes <- switch(kind, clouds = 2, images = 1:3, 1)
  wrong <- which(!lengths(lapply(items, shape_of)) %in% axes)
  if (length(wrong)) {
    wanted <- switch(kind, clouds = "a matrix of points by coordinates", images = "an array of one to three axes", "a vector; give clouds for points")
    fail(kind, "[[", wrong[1], "]] has ", length(shape_of(items[[wrong[1]]])), " axes, but each distribution must be ", wanted)
  }
  by_rows <- lapply(items, function(item) if (length(dim(item)) > 1) aperm(item) else item)
  list(kind = kind, shapes = unname(lapply(items, function(item) I(shape_of(item)))), values = pack(unlist(by_rows, use.names = FALSE)))
}

bins_message <- function(bins, items) {
  if (length(unique(lengths(items))) > 1) fail("the histograms differ in length; give their positions as samples and their counts as masses")
  if (is.null(bins)) fail("histograms need bins, with the position or label of each bin, or their edges; give samples if the rows are raw observations")
  if (is.numeric(bins)) pack(bins) else texts(bins)
}

masses_message <- function(masses, items) {
  rows <- aligned(split_first(masses, "masses"), names(items), "masses")
  if (!identical(as.numeric(lengths(rows)), as.numeric(vapply(items, NROW, 0)))) fail("masses must have one number for each observation")
  pack(unlist(rows, use.names = FALSE))
}

require_fitting <- function(kind, extras) {
  suited <- list(bins = "histograms", masses = c("samples", "clouds"), ids = kinds[1:4], groups = kinds[1:4])
  for (name in names(Filter(Negate(is.null), extras))) {
    if (!kind %in% suited[[name]]) fail(name, " goes with ", paste(suited[[name]], collapse = " or "), ", not with ", kind)
  }
}

arrays_data <- function(value, kind, bins, masses, ids, groups) {
  items <- split_first(value, kind)
  named <- if (is.null(ids)) names(items) else as.character(aligned(ids, names(items), "ids"))
  ids <- if (is.null(named)) seq_along(items) else named
  content <- c(array_message(items, kind), list(ids = texts(ids)))
  if (kind == "histograms") {
    if (is.null(bins) && length(items)) bins <- names(items[[1]])
    content$bins <- bins_message(bins, items)
  }
  if (!is.null(masses)) content$masses <- masses_message(masses, items)
  if (!is.null(groups)) content$groups <- texts(aligned(groups, named, "groups"))
  list(content = content, bins = bins, named = named)
}

huber_data <- function(samples = NULL, histograms = NULL, clouds = NULL, images = NULL, frame = NULL, file = NULL,
                       bins = NULL, masses = NULL, ids = NULL, groups = NULL) {
  given <- Filter(Negate(is.null), list(samples = samples, histograms = histograms, clouds = clouds, images = images, frame = frame, file = file))
  if (length(given) != 1) fail("give exactly one of samples, histograms, clouds, images, frame and file")
  kind <- names(given)
  require_fitting(kind, list(bins = bins, masses = masses, ids = ids, groups = groups))
  parts <- switch(kind,
    file = list(paths = path.expand(file)),
    frame = list(content = list(kind = kind, columns = frame_columns(frame))),
    arrays_data(given[[1]], kind, bins, masses, ids, groups)
  )
  structure(c(list(kind = kind), parts), class = "huber_data")
}

# More distributions of the data's kind, or one alone. Beside a frame or a file, they are a frame, numbers or points.
data_alike <- function(data, value, single) {
  if (is.data.frame(value) && data$kind != "histograms") {
    return(huber_data(frame = value))
  }
  several <- if (single) list(value) else value
  kind <- if (data$kind %in% kinds[1:4]) data$kind else if (is.list(several) && is.matrix(several[[1]])) "clouds" else "samples"
  do.call(huber_data, c(stats::setNames(list(several), kind), list(bins = data$bins)))
}
