# The further arguments of methods, which are honoured or refused.

refuse_unused <- function(dots, taken = character()) {
  keys <- keys_of(dots)
  left <- keys[!keys %in% taken]
  if (length(left)) fail("unused argument: ", toString(ifelse(nzchar(left), left, "one without a name")))
}

print_table <- function(table, ...) {
  do.call(print, c(list(table), utils::modifyList(c(list(digits = 5), if (is.data.frame(table)) list(row.names = FALSE)), list(...))))
}

# data.frame() passes optional and stringsAsFactors to every method of as.data.frame.
as_frame <- function(frame, ...) {
  dots <- list(...)
  refuse_unused(dots, c("row.names", "optional", "stringsAsFactors"))
  if (isTRUE(dots[["stringsAsFactors"]])) frame[] <- lapply(frame, function(column) if (is.character(column)) factor(column) else column)
  if (!is.null(dots[["row.names"]])) row.names(frame) <- dots[["row.names"]]
  frame
}
