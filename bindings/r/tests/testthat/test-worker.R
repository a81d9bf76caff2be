mean_of <- function(value) huber_fit(samples = list(value, value + 2), estimator = "mean")$points[[1]]
worker_id <- function() huberot:::state$worker$process$get_pid()

test_that("a worker starts without a word, and one that died is replaced", {
  huber_stop()
  expect_silent(mean_of(1))
  huberot:::state$worker$process$kill()
  expect_identical(mean_of(1), 2)
})

test_that("an interrupt cancels the call and leaves the same worker usable", {
  skip_on_os("windows")
  mean_of(1)
  before <- worker_id()
  signal <- processx::process$new("sh", c("-c", paste("sleep 2; kill -INT", Sys.getpid())))
  shown <- capture.output(type = "message", outcome <- tryCatch(
    huber_analyze("bands", samples = lapply(1:200, function(k) k + 1:50), replicates = 1e6, progress = TRUE),
    interrupt = function(condition) "interrupted"
  ))
  signal$wait()
  expect_identical(outcome, "interrupted")
  expect_match(paste(shown, collapse = ""), "bootstrap: ")
  expect_identical(mean_of(5), 6)
  expect_identical(worker_id(), before)
})

test_that("forks have workers of their own", {
  skip_on_os("windows")
  mean_of(1)
  before <- worker_id()
  expect_identical(unlist(parallel::mclapply(1:6, mean_of, mc.cores = 2)), 2:7 + 0)
  expect_identical(mean_of(1), 2)
  expect_identical(worker_id(), before)
})

test_that("a missing JDK is named with what to install", {
  huber_stop()
  old <- Sys.getenv("JAVA_HOME")
  Sys.setenv(JAVA_HOME = tempdir())
  on.exit(Sys.setenv(JAVA_HOME = old))
  expect_error(mean_of(1), "install a JDK", class = "huber_worker_error")
})
