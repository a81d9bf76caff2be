# The worker knows groups and nodes as text. These functions give them back the types that they came with.

# The values of a column that some texts stand for. Unless each has one, the texts stay.
retyped <- function(names, column) {
  if (is.null(column) || is.list(column) || is.character(column)) {
    return(names)
  }
  values <- unname(column[!duplicated(column)])
  found <- if (is.numeric(values) && !is.object(values)) match(suppressWarnings(as.numeric(names)), values) else match(names, as.character(values))
  if (anyNA(found)) found <- match(names, texts(values))
  if (anyNA(found) || anyDuplicated(found[!duplicated(names)])) names else values[found]
}

# The column that the groups of a call came from, if it is one column in memory.
group_columns <- function(arguments) {
  name <- arguments[["group_by"]]
  if (!is.null(arguments[["groups"]])) arguments[["groups"]] else if (is.character(name) && length(name) == 1) arguments[["frame"]][[name]]
}

# The labels of a space: numbers if its edges have those, and otherwise a factor in the order of the space.
typed_labels <- function(form, arguments) {
  labels <- unlist(form$labels)
  if (is.null(labels)) {
    return(NULL)
  }
  edges <- arguments[["edges"]]
  nodes <- NULL
  if (length(dim(edges)) == 2) {
    ends <- match(c("from", "to"), tolower(colnames(edges)))
    nodes <- unlist(as.data.frame(edges)[if (anyNA(ends)) 1:2 else ends], use.names = FALSE)
  }
  typed <- retyped(labels, nodes)
  if (is.numeric(typed)) typed else factor(labels, labels)
}
