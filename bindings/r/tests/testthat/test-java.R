with_java_options <- function(options, work) {
  old <- Sys.getenv("JAVA_OPTS")
  huber_stop()
  Sys.setenv(JAVA_OPTS = options)
  on.exit({
    Sys.setenv(JAVA_OPTS = old)
    huber_stop()
  })
  work
}

test_that("bad options of Java are named as the cause", {
  with_java_options("-Xmx8gb", expect_error(huber_plugins(), "JAVA_OPTS='-Xmx8gb'; correct", class = "huber_worker_error"))
})

test_that("a lack of memory has a class of its own, and the next call works", {
  with_java_options("-Xmx48m", {
    expect_error(huber_fit(images = array(1, c(30, 500, 500))), "^cannot allocate memory.*Xmx", class = "huber_memory_error")
    expect_identical(huber_fit(samples = list(1, 3), estimator = "mean")$points[[1]], 2)
  })
})
