# A message as bytes: one line of JSON, and then its arrays as little-endian doubles in row-major order.

numbers_at_once <- 16384
# R would let the pieces of a large array pile up to about its own size before it collects them.
pieces_between_collections <- 32

pack <- function(numbers) {
  gsub("\n", "", jsonlite::base64_enc(writeBin(as.double(numbers), raw(), endian = "little")), fixed = TRUE)
}

unpack <- function(text) {
  bytes <- jsonlite::base64_dec(text)
  readBin(bytes, "double", length(bytes) / 8, endian = "little")
}

json_strings <- function(text) {
  quoted <- paste0("\"", enc2utf8(text), "\"", recycle0 = TRUE)
  special <- grepl("[\"\\\\\001-\037]", text, useBytes = TRUE)
  if (any(special)) quoted[special] <- vapply(text[special], function(each) jsonlite::toJSON(each, auto_unbox = TRUE), "")
  quoted
}

# jsonlite takes as long over the many small parts of a request as the worker takes over a small fit. I() keeps a vector of length one an array.
as_json <- function(value) {
  if (is.list(value)) {
    parts <- vapply(value, as_json, "")
    if (is.null(names(value))) {
      return(paste0("[", paste(parts, collapse = ","), "]"))
    }
    return(paste0("{", paste0(json_strings(names(value)), ":", parts, collapse = ",", recycle0 = TRUE), "}"))
  }
  parts <- switch(typeof(value), character = json_strings(value), logical = tolower(value), sprintf("%.17g", as.double(value)))
  parts[is.na(value)] <- "null"
  if (length(value) == 1 && !inherits(value, "AsIs")) parts else paste0("[", paste(parts, collapse = ","), "]")
}

# A part of a message with the arrays that belong to it.
new_parcel <- function(fields, arrays) {
  list(fields = fields, arrays = arrays)
}

# Puts a parcel into a message, under a name or a name within a name. Its field `start` says where its arrays begin among those of the message.
with_parcel <- function(message, place, parcel) {
  arrays <- attr(message, "arrays")
  fields <- c(parcel$fields, list(start = count_numbers(arrays)))
  if (length(place) == 1) message[[place]] <- fields else message[[place[1]]] <- c(message[[place[1]]], stats::setNames(list(fields), place[2]))
  attr(message, "arrays") <- c(arrays, parcel$arrays)
  message
}

count_numbers <- function(arrays) {
  sum(as.double(lengths(arrays)))
}

# Calls a function with each small run of an array. Subscripts pick the cells, so the array is never copied or transposed as a whole.
for_each_run <- function(array, visit) {
  shape <- shape_of(array)
  if (length(array) <= numbers_at_once) {
    return(visit(if (length(shape) > 1) aperm(unclass(array)) else array))
  }
  # A run is a stretch of one axis, with all of the axes after it.
  inner <- rev(cumprod(c(1, rev(shape[-1]))))
  axis <- which(inner <= numbers_at_once)[1]
  step <- numbers_at_once %/% inner[axis]
  strides <- cumprod(c(1, shape))
  offsets <- function(axes) Reduce(function(before, k) as.vector(outer((seq_len(shape[k]) - 1) * strides[k], before, "+")), axes, 0)
  within <- offsets(seq_along(shape)[-seq_len(axis)])
  cells <- as.vector(outer(within + 1, (seq_len(step) - 1) * strides[axis], "+"))
  for (base in offsets(seq_len(axis - 1))) {
    for (from in seq(0, shape[axis] - 1, by = step)) {
      last <- shape[axis] - from < step
      visit(.subset(array, base + from * strides[axis] + if (last) cells[seq_len((shape[axis] - from) * inner[axis])] else cells))
    }
  }
}

# Hands the bytes of a message to a function, piece by piece.
for_each_piece <- function(message, write) {
  arrays <- attr(message, "arrays")
  line <- as_json(c(message, list(numbers = count_numbers(arrays))))
  waiting <- list(charToRaw(enc2utf8(paste0(line, "\n"))))
  size <- 0
  written <- 0
  add <- function(run) {
    waiting[[length(waiting) + 1]] <<- writeBin(as.double(unclass(run)), raw(), endian = "little")
    size <<- size + length(run)
    if (size >= numbers_at_once / 2) {
      write(if (length(waiting) == 1) waiting[[1]] else unlist(waiting))
      waiting <<- list()
      size <<- 0
      written <<- written + 1
      if (written %% pieces_between_collections == 0) gc(full = FALSE)
    }
  }
  for (array in arrays) for_each_run(array, add)
  if (length(waiting)) write(unlist(waiting))
}
